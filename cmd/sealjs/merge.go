package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
	"github.com/sealjs/sealjs/internal/format"
)

func mergeCommand() *cobra.Command {
	var s projectSettings
	cmd := &cobra.Command{
		Use:   "merge [flags] FILE...",
		Short: "Give the report of check from all its shards",
		Long: `Give the report and the exit status that one run of 'sealjs check' would, from the files
that 'sealjs check --shard' wrote. Each shard must be there once.`,
		Example: "  sealjs merge --format=sarif -o sealjs.sarif shard-*.json",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name the shards; see 'sealjs merge --help'")
			}
			if s.output == "-" {
				s.output = ""
			}
			part, err := check.Join(args)
			if err != nil {
				return err
			}
			if err := s.configure(cmd, &part.Survey.Config, part.Dir); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			baseline, err := s.prepareReport(args)
			if err != nil {
				return err
			}
			return s.report(cmd, part, baseline, args)
		},
	}
	s.addReportFlags(cmd, "confirmed")
	s.addBaselineFlags(cmd)
	return cmd
}

// prepareReport reads the baseline, if there is one, and refuses what would otherwise fail only after the analysis.
func (s *projectSettings) prepareReport(inputs []string) (*check.Baseline, error) {
	if err := s.checkProjectOutputs(inputs); err != nil || s.baseline == "" || s.writeBaseline != "" {
		return nil, err
	}
	return check.ReadBaseline(s.baseline)
}

func (s *projectSettings) checkProjectOutputs(inputs []string) error {
	if s.writeBaseline != "" {
		if filepath.Clean(s.writeBaseline) == filepath.Clean(s.output) {
			return errors.New("--output and --write-baseline name the same file")
		}
		if err := checkOutput(s.writeBaseline, inputs); err != nil {
			return err
		}
	}
	return s.checkOutputs(append(slices.Clip(inputs), s.baseline))
}

// report writes the one report of all programs, and returns the exit status.
func (s *projectSettings) report(cmd *cobra.Command, part *check.Part, baseline *check.Baseline, inputs []string) error {
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	result := check.Summarize(part)
	if len(result.Programs) == 0 {
		return nothingToAnalyse(stderr, part.Dir, result)
	}
	if err := s.checkProjectOutputs(inputs); err != nil {
		return err
	}
	explainProject(stderr, result)
	if s.writeBaseline != "" {
		baseline = result.Baseline()
		if err := writeFile(s.writeBaseline, baseline.Write); err != nil {
			return err
		}
		complain(stderr, fmt.Sprintf("findings recorded in %s: %d", s.writeBaseline, len(baseline.Findings)))
	}
	if baseline != nil {
		result.Apply(baseline)
	}
	s.style.Version, s.style.Project = version, result
	s.style.Color = s.color == colorAlways || s.color == colorAuto && s.output == "" && wantsColor(stdout)
	if err := s.emitReports(stdout, []*sealjs.Report{result.Report}); err != nil {
		return err
	}
	return exitStatus(s.statusOfProject(result))
}

func explainProject(stderr io.Writer, result *check.Result) {
	for _, warning := range result.Report.Warnings {
		complain(stderr, "warning: "+warning)
	}
	for _, line := range format.Mishaps(result) {
		complain(stderr, line)
	}
}

func (s *projectSettings) statusOfProject(result *check.Result) int {
	switch {
	case result.Has(check.GaveUp, check.Incomplete):
		return statusIncomplete
	case result.Has(check.Failed):
		return statusBadInput
	case s.failOn.report(result.WithoutBaselined()):
		return statusFindings
	}
	return statusClean
}
