package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
	"github.com/sealjs/sealjs/internal/format"
	"github.com/sealjs/sealjs/internal/project"
	"github.com/sealjs/sealjs/internal/supervise"
)

// projectSettings holds the flags of the commands that work on a whole project.
type projectSettings struct {
	settings
	cacheDir string
	noCache  bool
	watch    bool
	shard    shard

	baseline, writeBaseline string
}

func checkCommand() *cobra.Command {
	var s projectSettings
	cmd := &cobra.Command{
		Use:   "check [flags] [DIR]",
		Short: "Find the programs of a project, analyse them all, and give one report",
		Long: `Find the programs of the project in DIR, by default this folder: the "bin", "main", "exports"
and scripts of its package.json and of its workspaces, or the entries of its sealjs.json.
Report their findings, and the functions, files and dependencies that none of them needs.

Exit status: 0 nothing found, 1 findings, 2 bad usage or input, 3 a program was given up.`,
		Example: `  sealjs check                                  # fails on a bug that has a witness
  sealjs check --write-baseline baseline.json   # accept what there is today,
  sealjs check --baseline baseline.json         # and fail only on what is new
  sealjs check --format=html -o report.html
  sealjs check --shard=2/4 -o shard-2.json      # see 'sealjs merge'`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := append(args, ".")[0]
			if err := s.checkCombinations(cmd); err != nil {
				return err
			}
			if s.watch {
				return s.watchProject(cmd, dir)
			}
			return s.checkProject(cmd, dir, nil)
		},
	}
	s.addReportFlags(cmd, "confirmed")
	s.addBaselineFlags(cmd)
	addConfirm(cmd, &s.analysis.Confirm)
	s.analysis.Confirm = sealjs.DefaultConfirm
	s.addAnalysisFlags(cmd)
	cmd.Flags().BoolVar(&s.watch, "watch", false, "check again whenever a file changes")
	cmd.Flags().Var(&s.shard, "shard", "analyse one part of the programs, and write it for 'sealjs merge'")
	return cmd
}

func (s *projectSettings) addBaselineFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&s.baseline, "baseline", "", "leave the findings that `FILE` records out of the exit status")
	cmd.Flags().StringVar(&s.writeBaseline, "write-baseline", "", "record all findings in `FILE`")
}

func (s *projectSettings) addAnalysisFlags(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	addNodeFlag(cmd, &s.analysis.Node)
	s.addProcessFlags(cmd)
	s.addLimitFlags(cmd)
	cmd.Flags().StringVar(&s.cacheDir, "cache-dir", "", "keep analyses in `DIR` instead of the user's folder for caches")
	cmd.Flags().BoolVar(&s.noCache, "no-cache", false, "neither read nor write the cache")
}

func (s *projectSettings) checkCombinations(cmd *cobra.Command) error {
	for _, name := range []string{"format", "fail-on", "baseline", "write-baseline", "unfold"} {
		if s.shard.count > 0 && cmd.Flags().Changed(name) {
			return fmt.Errorf("a shard is not a report: give --%s to 'sealjs merge'", name)
		}
	}
	switch {
	case s.watch && (s.shard.count > 0 || s.writeBaseline != ""):
		return errors.New("--watch goes with neither --shard nor --write-baseline")
	case s.shard.count > 0 && s.output == "":
		return errors.New("--shard needs -o FILE")
	}
	return nil
}

// configure takes from a project's configuration what the command line leaves open.
func (s *projectSettings) configure(cmd *cobra.Command, config *project.Config, dir string) error {
	number := func(n *int) string {
		if n == nil {
			return ""
		}
		return strconv.Itoa(*n)
	}
	for _, setting := range [][3]string{
		{"node", "node", number(config.Node)}, {"timeout", "timeout", config.Timeout}, {"max-memory", "maxMemory", config.MaxMemory},
		{"confirm", "confirm", number(config.Confirm)}, {"fail-on", "failOn", config.FailOn},
	} {
		flag, member, value := cmd.Flags().Lookup(setting[0]), setting[1], setting[2]
		if flag == nil || flag.Changed || value == "" {
			continue
		}
		err := flag.Value.Set(value)
		if member == "timeout" && (err != nil || s.analysis.Timeout <= 0) {
			err = errors.New("want a time above 0, such as 30s or 5m")
		}
		if err != nil {
			return config.ErrorAt(fmt.Sprintf("%q cannot be %q: %v", member, value, err), member)
		}
	}
	if config.Baseline != "" && !cmd.Flags().Changed("baseline") {
		s.baseline = filepath.Join(dir, config.Baseline)
	}
	return nil
}

// open reads a project and its configuration.
func (s *projectSettings) open(cmd *cobra.Command, dir string) (*project.Project, error) {
	p, err := project.Open(cmd.Context(), dir)
	if err == nil {
		err = s.configure(cmd, &p.Config, dir)
	}
	if err != nil {
		return nil, err
	}
	if len(p.Programs) == 0 {
		return nil, nothingToAnalyse(cmd.ErrOrStderr(), dir, check.Summarize(&check.Part{Dir: dir, Survey: p.Survey}))
	}
	return p, s.check(nil)
}

func nothingToAnalyse(stderr io.Writer, dir string, result *check.Result) error {
	for _, line := range format.SkippedLines(result, false) {
		complain(stderr, "skipped "+line)
	}
	return fmt.Errorf(`%s: no program to analyse; name one under "entries" in %s`, filepath.Join(dir, "package.json"), project.ConfigName)
}

// checkProject is one run of check. watcher, if there is one, learns what it depends on.
func (s *projectSettings) checkProject(cmd *cobra.Command, dir string, watcher *check.Watcher) error {
	if s.output == "-" {
		s.output = ""
	}
	p, err := s.open(cmd, dir)
	if err != nil {
		return err
	}
	inputs := []string{p.Absolute(project.ConfigName)}
	for _, pkg := range p.Packages {
		inputs = append(inputs, p.Absolute(filepath.Join(pkg.Dir, "package.json")))
	}
	for name := range p.Files {
		if filepath.Ext(name) != ".html" { // such as the last report
			inputs = append(inputs, p.Absolute(name))
		}
	}
	if s.shard.count > 0 {
		s.baseline = "" // the configuration's, which merge reads
	}
	if watcher != nil && s.baseline != "" {
		watcher.Add(s.baseline)
	}
	baseline, err := s.prepareReport(inputs)
	if err != nil {
		return err
	}
	runner := s.runner(cmd.ErrOrStderr())
	runner.Watch = func(read, looked []string) {
		if inputs = append(inputs, read...); watcher != nil {
			watcher.Add(slices.Concat(read, looked)...)
		}
	}
	part := runner.Run(cmd.Context(), p, max(1, s.shard.index), max(1, s.shard.count))
	if s.shard.count > 0 {
		return s.writeShard(cmd, part, inputs)
	}
	if watcher != nil && cmd.Context().Err() != nil {
		return nil
	}
	if kept := len(slices.DeleteFunc(slices.Clone(part.Outcomes), func(o check.Outcome) bool { return !o.Cached })); kept > 0 && s.format.Name == "text" {
		complain(cmd.ErrOrStderr(), fmt.Sprintf("unchanged, and taken from the cache: %d of %d", kept, len(part.Outcomes)))
	}
	return s.report(cmd, part, baseline, inputs)
}

func (s *projectSettings) runner(stderr io.Writer) *check.Runner {
	runner := &check.Runner{Options: s.analysis}
	runner.Analyze = func(ctx context.Context, programs []sealjs.Options, ended func(int, supervise.Outcome)) {
		s.runAll(ctx, programs, stderr, ended)
	}
	warn := func(err error) { complain(stderr, "warning: the cache cannot be used: "+err.Error()) }
	if !s.noCache {
		var err error
		if runner.Cache, err = check.OpenCache(s.cacheDir, warn); err != nil {
			warn(err)
		}
	}
	return runner
}

func (s *projectSettings) watchProject(cmd *cobra.Command, dir string) error {
	flags := *s
	for {
		*s = flags // without what the last configuration set
		watcher := check.NewWatcher(dir, s.output)
		if err := s.checkProject(cmd, dir, watcher); err != nil && !errors.As(err, new(exitStatus)) {
			complain(cmd.ErrOrStderr(), err.Error())
		}
		complain(cmd.ErrOrStderr(), "watching for changes; Ctrl-C ends")
		if !watcher.Wait(cmd.Context()) {
			return nil
		}
		if columnsOf(cmd.OutOrStdout()) > 0 {
			const clearScreen = "\x1b[H\x1b[2J"
			fmt.Fprint(cmd.OutOrStdout(), clearScreen)
		}
	}
}

// shard is the flag --shard. Its zero value is all programs.
type shard struct{ index, count int }

func (s *shard) String() string { return "" }
func (s *shard) Type() string   { return "I/N" }

func (s *shard) Set(text string) error {
	first, second, _ := strings.Cut(text, "/")
	index, _ := strconv.Atoi(first)
	count, _ := strconv.Atoi(second)
	if index < 1 || index > count || count > check.MaxShards {
		return fmt.Errorf("want I/N with I from 1 to N, such as 2/4, and N at most %d", check.MaxShards)
	}
	*s = shard{index, count}
	return nil
}

// writeShard leaves the verdict to merge, so that a CI matrix gets that far.
func (s *projectSettings) writeShard(cmd *cobra.Command, part *check.Part, inputs []string) error {
	o := s.analysis
	part.Settings = fmt.Sprintf("sealjs %s, node %d, confirm %d, unknown files %t, current process %t, variables %q",
		version, max(0, o.Node), o.Confirm, o.UnknownFiles, o.CurrentProcess, slices.Sorted(maps.Keys(o.Variables)))
	if err := s.checkOutputs(inputs); err != nil {
		return err
	}
	if err := s.emit(cmd.OutOrStdout(), part.Write); err != nil {
		return err
	}
	if cmd.Context().Err() != nil {
		return exitStatus(statusIncomplete)
	}
	return nil
}
