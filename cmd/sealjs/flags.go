package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/pkg/profile"
	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
)

// settings holds the flags of analyze.
type settings struct {
	analysis sealjs.Options
	jobs     int
	failOn   failOn

	format format.Format
	style  format.Options
	color  colorMode
	output string

	witnessDir string

	profile    func(*profile.Profile)
	profileDir string
	jsProfile  string
}

func addProgramFlags(cmd *cobra.Command, script *bool, env *sealjs.Env, node *int) {
	cmd.Flags().BoolVar(script, "script", false, "the entries are classic scripts, run in order in one global scope")
	addChoice(cmd, env, "env", "node", "the host, if any",
		map[string]sealjs.Env{"node": sealjs.EnvNode, "none": sealjs.EnvNone})
	addNodeFlag(cmd, node)
}

func addNodeFlag(cmd *cobra.Command, node *int) {
	addChoice(cmd, node, "node", "auto", "the version of Node; auto is that of .nvmrc, .node-version or the node on the path",
		map[string]int{"auto": sealjs.NodeInUse, "20": 20, "22": 22, "24": 24})
}

func (s *settings) addFlags(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &s.analysis
	flags.SortFlags = false

	addProgramFlags(cmd, &o.Script, &o.Env, &o.Node)
	flags.BoolVar(&o.Library, "library", false, "after the entry has run, use its exports in any order with unknown arguments")
	s.addProcessFlags(cmd)
	s.addReportFlags(cmd, "possible")
	addConfirm(cmd, &o.Confirm)
	s.addLimitFlags(cmd)
	s.addExperimentFlags(cmd)
}

func (s *settings) addProcessFlags(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &s.analysis
	addChoice(cmd, &o.CurrentProcess, "process-env", "unknown", "environment variables, platform and working directory",
		map[string]bool{"unknown": false, "current": true})
	o.Variables = map[string]string{}
	flags.Var(variables(o.Variables), "setenv", "fix one environment variable; may be repeated")
	addChoice(cmd, &o.UnknownFiles, "package-files", "known", "the files of its own packages that the program reads with fs",
		map[string]bool{"known": false, "unknown": true})
}

func (s *settings) addReportFlags(cmd *cobra.Command, failOn string) {
	flags := cmd.Flags()
	flags.SortFlags = false
	formats := map[string]format.Format{}
	for _, f := range format.All() {
		formats[f.Name] = f
	}
	addChoice(cmd, &s.format, "format", format.All()[0].Name, "the kind of report", formats)
	flags.StringVarP(&s.output, "output", "o", "", "write the report to `FILE` instead of standard output")
	addFailOn(cmd, &s.failOn, failOn)
	flags.StringVar(&s.witnessDir, "witness-dir", "", "write a script for each witness to `DIR`, which runs the program on Node with that input")
	flags.BoolVar(&s.style.Unfold, "unfold", false, "show each finding in full, and the dead functions of dependencies")
	flags.BoolVarP(&s.style.Verbose, "verbose", "v", false, "shorten no list, and show the stack of an internal error")
	addChoice(cmd, &s.color, "color", "auto", "when to colour the text report",
		map[string]colorMode{"auto": colorAuto, "always": colorAlways, "never": colorNever})
}

func (s *settings) addLimitFlags(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &s.analysis
	flags.DurationVar(&o.Timeout, "timeout", sealjs.DefaultTimeout, "wall time for one program, such as 30s; precision gives way first")
	o.MaxMemory = sealjs.DefaultMaxMemory
	flags.Var((*size)(&o.MaxMemory), "max-memory", "memory in all, V8 included; precision gives way first")
	flags.IntVarP(&s.jobs, "jobs", "j", runtime.GOMAXPROCS(0), "analyse `N` programs side by side")
}

func (s *settings) addExperimentFlags(cmd *cobra.Command) {
	flags, t := cmd.Flags(), &s.analysis.Tuning
	addChoice(cmd, &s.analysis.Shortcuts, "shortcuts", "on", "run on V8 what looks at no unknown value", map[string]sealjs.ShortcutMode{
		"on": sealjs.ShortcutsOn, "off": sealjs.ShortcutsOff, "whole-calls": sealjs.ShortcutsWholeCalls, "eager": sealjs.ShortcutsEager,
	})
	addChoice(cmd, &t.Precision, "precision", "full", "the level of precision to start on",
		map[string]sealjs.Precision{"full": sealjs.PrecisionFull, "shared": sealjs.PrecisionShared, "weak": sealjs.PrecisionWeak, "least": sealjs.PrecisionLeast, "outline": sealjs.PrecisionOutline})
	flags.Var((*depth)(&t.CallDepth), "call-depth", "once contexts are shared, tell them apart by this many call sites")
	flags.Var((*depth)(&t.Unroll), "unroll", "keep this many turns apart of a loop with an unknown end")
	flags.Int64Var(&t.ShortcutAfter, "shortcut-after", 0, "take the first shortcut after `N` abstract steps; -1 is at once")
	flags.Int64Var(&t.ShortcutFuel, "shortcut-fuel", 0, "cut a shortcut off after `N` calls and loop turns")
	flags.DurationVar(&t.ShortcutTimeout, "shortcut-timeout", 0, "cut a shortcut off after this time")
	flags.Var((*size)(&t.ShortcutMemory), "shortcut-memory", "cut a shortcut off at this size of V8's heap")
	flags.BoolVar(&s.style.Stats, "stats", false, "show the time split, the costliest functions and where shortcuts stopped")
	flags.StringVar(&s.jsProfile, "js-profile", "", "write a pprof profile by analysed function to `FILE`")
	addChoice(cmd, &s.profile, "profile", "", "profile the analyzer itself", map[string]func(*profile.Profile){
		"cpu": profile.CPUProfile, "mem": profile.MemProfile, "allocs": profile.MemProfileAllocs, "trace": profile.TraceProfile,
		"block": profile.BlockProfile, "mutex": profile.MutexProfile, "clock": profile.ClockProfile,
	})
	flags.StringVar(&s.profileDir, "profile-dir", ".", "put that profile in `DIR`")
}

// choice is a flag that takes one of a few words.
type choice[T any] struct {
	target *T
	word   string
	values map[string]T
}

func addChoice[T any](cmd *cobra.Command, target *T, name, initial, usage string, values map[string]T) {
	c := &choice[T]{target, initial, values}
	*target = values[initial]
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.words(), ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words(), cobra.ShellCompDirectiveNoFileComp)))
}

func (c *choice[T]) words() []string { return slices.Sorted(maps.Keys(c.values)) }
func (c *choice[T]) String() string  { return c.word }
func (c *choice[T]) Type() string    { return "WORD" }

func (c *choice[T]) Set(word string) error {
	value, ok := c.values[word]
	if !ok {
		return fmt.Errorf("want one of %s", strings.Join(c.words(), ", "))
	}
	*c.target, c.word = value, word
	return nil
}

// variables is a flag that collects NAME=VALUE pairs.
type variables map[string]string

func (v variables) String() string { return "" }
func (v variables) Type() string   { return "NAME=VALUE" }

func (v variables) Set(pair string) error {
	name, value, ok := strings.Cut(pair, "=")
	if !ok || name == "" {
		return errors.New("want NAME=VALUE")
	}
	v[name] = value
	return nil
}

// depth is a flag for a sealjs.Tuning count, where 0 is the default and a negative one is none.
type depth int

func (d *depth) String() string { return "" }
func (d *depth) Type() string   { return "N" }

func (d *depth) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return errors.New("want a whole number, 0 or more")
	}
	*d = depth(cmp.Or(n, -1))
	return nil
}

// size is a flag that takes bytes, with units that are powers of 1024.
type size int64

func (s *size) Type() string { return "SIZE" }

func (s *size) String() string {
	if *s == 0 {
		return "0"
	}
	return strconv.FormatFloat(float64(*s)/(1<<30), 'g', -1, 64) + "GB"
}

func (s *size) Set(text string) error {
	shifts := map[string]int{"": 0, "b": 0, "k": 10, "kb": 10, "kib": 10, "m": 20, "mb": 20, "mib": 20, "g": 30, "gb": 30, "gib": 30}
	digits := strings.TrimRightFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	shift, known := shifts[strings.ToLower(strings.TrimSpace(text[len(digits):]))]
	number, err := strconv.ParseFloat(digits, 64)
	bytes := math.Ldexp(number, shift)
	if err != nil || !known || bytes < 1<<20 || bytes >= math.MaxInt64 {
		return errors.New("want a size of at least 1MB, such as 512MB or 4GB")
	}
	*s = size(bytes)
	return nil
}
