package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/pkg/profile"
	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/supervise"
)

func analyzeCommand() *cobra.Command {
	var s settings
	cmd := &cobra.Command{
		Use:   "analyze [flags] ENTRY...",
		Short: "Analyse programs and report what can go wrong",
		Long: `Analyse each entry as a program of its own, loaded as Node would load it. A folder
stands for the entry of its package.json.

Exit status: 0 nothing found, 1 findings, 2 bad usage or input, 3 incomplete.`,
		Example: `  sealjs analyze server.js                        # a Node program and its dependencies
  sealjs analyze --setenv NODE_ENV=production .   # the package in this folder
  sealjs analyze --library src/index.ts           # every use of a library's exports
  sealjs analyze --script --env=none a.js b.js    # two scripts in one global scope
  sealjs analyze --format=sarif -o sealjs.sarif --fail-on=definite cli.js server.js`,
		Args: needsEntry,
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.analyze(cmd.Context(), args, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	s.addFlags(cmd)
	return cmd
}

func (s *settings) analyze(ctx context.Context, entries []string, stdout, stderr io.Writer) error {
	if s.output == "-" {
		s.output = ""
	}
	if err := s.check(entries); err != nil {
		return err
	}
	if s.profile != nil {
		defer profile.Start(s.profile, profile.ProfilePath(s.profileDir), profile.NoShutdownHook).Stop()
	}
	s.analysis.Details = s.format.Details || s.style.Stats || s.jsProfile != ""
	if (s.failOn.confirmed || s.witnessDir != "") && s.analysis.Confirm == 0 {
		s.analysis.Confirm = sealjs.DefaultConfirm
	}
	s.style.Version = version
	s.style.Color = s.color == colorAlways || s.color == colorAuto && s.output == "" && wantsColor(stdout)

	status := statusClean
	var reports []*sealjs.Report
	var inputs []string
	for _, o := range s.analyzeAll(ctx, programsOf(entries, s.analysis.Script), stderr) {
		s.explain(o, stderr)
		status, inputs = max(status, s.statusOf(o.Report)), append(inputs, o.Inputs...)
		if o.Report != nil {
			reports = append(reports, o.Report)
		}
	}
	if len(reports) > 0 {
		if err := s.write(reports, inputs, stdout); err != nil {
			return err
		}
	}
	return exitStatus(status)
}

// check refuses what would otherwise fail only after the analysis.
func (s *settings) check(entries []string) error {
	switch {
	case s.jobs < 1:
		return errors.New("--jobs must be at least 1")
	case s.analysis.Timeout <= 0:
		return errors.New("--timeout must be above 0")
	case s.output != "" && s.output == s.jsProfile:
		return errors.New("--output and --js-profile name the same file")
	}
	if s.profile != nil {
		if err := os.MkdirAll(s.profileDir, 0o777); err != nil {
			return fmt.Errorf("--profile-dir: %w", err)
		}
	}
	return s.checkOutputs(entries)
}

func (s *settings) checkOutputs(inputs []string) error {
	if err := checkFolder(s.witnessDir); err != nil {
		return err
	}
	for _, path := range []string{s.output, s.jsProfile} {
		if path == "" {
			continue
		}
		if err := checkOutput(path, inputs); err != nil {
			return err
		}
	}
	return nil
}

// programsOf groups the entries by program.
func programsOf(entries []string, script bool) [][]string {
	if script {
		return [][]string{entries}
	}
	return slices.Collect(slices.Chunk(entries, 1))
}

func (s *settings) analyzeAll(ctx context.Context, entries [][]string, stderr io.Writer) []supervise.Outcome {
	programs := make([]sealjs.Options, len(entries))
	for i := range programs {
		programs[i] = s.analysis
		programs[i].Entries = entries[i]
	}
	return s.runAll(ctx, programs, stderr, func(int, supervise.Outcome) {})
}

// runAll analyses programs within the limits, and shows the progress.
func (s *settings) runAll(ctx context.Context, programs []sealjs.Options, stderr io.Writer, ended func(int, supervise.Outcome)) []supervise.Outcome {
	progress := startProgress(stderr, len(programs))
	defer progress.stop()
	programs = slices.Clone(programs)
	for i := range programs {
		programs[i].Searching = func(percent, witnesses int) { progress.searching(i, percent, witnesses) }
	}
	return supervise.Run(ctx, programs, supervise.Options{
		Jobs:   s.jobs,
		Inline: s.profile != nil,
		Began: func(i int) {
			progress.begin(i, report.RelativeTo(report.WorkDir(), programs[i].Entries[len(programs[i].Entries)-1]))
		},
		Ended: func(i int, o supervise.Outcome) {
			progress.end(i)
			ended(i, o)
		},
	})
}

func (s *settings) explain(o supervise.Outcome, stderr io.Writer) {
	if o.Report == nil {
		complain(stderr, o.Err.Error())
		return
	}
	for _, warning := range o.Report.Warnings {
		complain(stderr, "warning: "+warning)
	}
	if o.Err != nil {
		complain(stderr, fmt.Sprintf("%s: incomplete: %v", o.Report.Entries[len(o.Report.Entries)-1], o.Err))
	}
	if internal, ok := errors.AsType[*sealjs.InternalError](o.Err); ok && s.style.Verbose {
		fmt.Fprintln(stderr, internal.Stack)
	}
}

func (s *settings) statusOf(report *sealjs.Report) int {
	switch {
	case report == nil:
		return statusBadInput
	case report.Status != sealjs.Complete:
		return statusIncomplete
	case s.failOn.report(report):
		return statusFindings
	}
	return statusClean
}

func (s *settings) write(reports []*sealjs.Report, inputs []string, stdout io.Writer) error {
	if err := s.checkOutputs(inputs); err != nil {
		return err
	}
	if s.jsProfile != "" {
		if err := writeFile(s.jsProfile, func(w io.Writer) error { return format.WriteProfile(w, reports) }); err != nil {
			return err
		}
	}
	return s.emitReports(stdout, reports)
}

// emitReports writes the reports, even if their witnesses cannot be written.
func (s *settings) emitReports(stdout io.Writer, reports []*sealjs.Report) error {
	return errors.Join(s.emit(stdout, func(w io.Writer) error { return s.format.Write(w, reports, s.style) }), s.writeWitnesses(reports))
}

// emit writes to the output file, or else to stdout.
func (s *settings) emit(stdout io.Writer, write func(io.Writer) error) error {
	if s.output == "" {
		return write(stdout)
	}
	return writeFile(s.output, write)
}
