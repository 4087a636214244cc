// Package sealjs is a sound whole-program analyzer for JavaScript and TypeScript.
//
// An abstract interpreter follows the program for all inputs at once. Wherever
// the program does not look at an unknown value, it takes a shortcut on an
// embedded V8. So analysed code runs inside this process, though it gets no
// file system, network or process.
package sealjs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/sealjs/sealjs/absint"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/ir"
	"github.com/sealjs/sealjs/shortcuts"
)

// InternalError is a fault of the analyzer itself.
type InternalError struct {
	Cause string
	Stack string // of the goroutine that failed
}

func (e *InternalError) Error() string { return "internal error: " + e.Cause }

// Analyze analyses one program. Several calls may run at once.
//
// For bad options or bad input (an *ir.InputError) it returns an error alone.
// If the analysis cannot complete, because ctx ended, a limit was reached or an
// InternalError happened, it returns an Incomplete report and that error.
func Analyze(ctx context.Context, options Options) (*Report, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	a := &analysis{options: options, start: time.Now(), program: &code.Program{}, facts: facts.New(), opened: map[string]bool{}}
	ctx, cancel := context.WithTimeoutCause(ctx, options.Timeout,
		fmt.Errorf("the time limit of %v was reached: %w", options.Timeout, context.DeadlineExceeded))
	defer cancel()
	return a.completeOrAbandon(ctx)
}

// complete does the work of Analyze, however long that takes.
func (a *analysis) complete(ctx context.Context) (*Report, error) {
	a.chooseNode(ctx)
	err := guard(func() error { return a.run(ctx) })
	if bad, ok := errors.AsType[*ir.InputError](err); ok {
		bad.File = report.RelativeTo(report.WorkDir(), bad.File)
		return nil, bad
	}
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	r, err := a.report(err)
	if err == nil && a.options.Confirm > 0 {
		return a.confirm(ctx, r)
	}
	return r, err
}

// analysis is one call of Analyze.
type analysis struct {
	options  Options
	program  *code.Program
	facts    *facts.Facts
	warnings []string
	looked   []string
	opened   map[string]bool

	start            time.Time
	loading, running time.Duration
}

// chooseNode puts a version in place of NodeInUse.
func (a *analysis) chooseNode(ctx context.Context) {
	o := &a.options
	if o.Node != NodeInUse {
		return
	}
	choice := nodeversion.InUse(ctx, o.Entries[0])
	o.Node = choice.Major
	if choice.File != "" && o.Opened != nil {
		o.Opened(choice.File)
	}
	if choice.Warning != "" {
		a.warnings = append(a.warnings, choice.Warning)
	}
}

// run starts again where the loader takes an answer back.
func (a *analysis) run(ctx context.Context) error {
	err := a.attempt(ctx)
	for errors.Is(err, code.ErrRetracted) {
		err = a.attempt(ctx)
	}
	return err
}

func (a *analysis) attempt(ctx context.Context) error {
	o := a.options
	// The last tenth is left for giving way and for the report.
	deadline := a.start.Add(o.Timeout - o.Timeout/10)
	// V8 starts while the program loads.
	state := machine.New(nil)
	state.Domain.MaxStringBytes = int(min(o.MaxMemory/8, int64(state.Domain.MaxStringBytes)))
	engine := shortcuts.New(ctx, state, shortcuts.Options{
		Mode:      shortcuts.Mode(o.Shortcuts),
		After:     o.Tuning.ShortcutAfter,
		Fuel:      o.Tuning.ShortcutFuel,
		Timeout:   o.Tuning.ShortcutTimeout,
		Deadline:  deadline,
		HeapBytes: cmp.Or(o.Tuning.ShortcutMemory, o.MaxMemory/4),
	})
	// The report need not wait for that.
	defer func() { go engine.Close() }()

	if err := a.load(); err != nil {
		return err
	}
	state.Program, a.facts = a.program, state.Facts
	defer func() { a.running = time.Since(a.start) - a.loading }()

	if err := context.Cause(ctx); err != nil {
		return err
	}
	return absint.Run(ctx, state, absint.Options{
		Leaves:    engine,
		Shortcuts: engine,
		Rung:      int(o.Tuning.Precision),
		CallDepth: o.Tuning.CallDepth,
		Unroll:    o.Tuning.Unroll,
		Deadline:  deadline,
		MaxMemory: o.MaxMemory,
		Profile:   o.Details,
	})
}

// load reads the program, unless that has been done.
func (a *analysis) load() error {
	if a.program.Host != nil {
		return nil
	}
	o := a.options
	program, err := ir.Load(ir.Options{
		Entries:        o.Entries,
		Script:         o.Script,
		Node:           o.Env == EnvNode,
		NodeMajor:      o.Node,
		Library:        o.Library,
		CurrentProcess: o.CurrentProcess,
		Variables:      o.Variables,
		Workspace:      o.Workspace,
		UnknownFiles:   o.UnknownFiles,
		Warn:           func(warning string) { a.warnings = append(a.warnings, warning) },
		Opened:         a.open,
		Looked:         func(path string) { a.looked = append(a.looked, path) },
	})
	a.loading = time.Since(a.start)
	if err == nil {
		a.program = program
	}
	return err
}

func (a *analysis) open(path string) {
	if a.opened[path] = true; a.options.Opened != nil {
		a.options.Opened(path)
	}
}

const reportVersion = 1

// report makes the report. failure is why the analysis did not complete, if it did not.
func (a *analysis) report(failure error) (*Report, error) {
	var r *Report
	if err := guard(func() error {
		r = buildReport(a.program, a.facts, a.options, failure)
		return nil
	}); err != nil {
		if failure == nil {
			failure = err
		}
		r = buildReport(&code.Program{}, facts.New(), a.options, failure)
	}
	slices.Sort(a.looked)
	r.Looked = slices.Compact(a.looked)
	slices.Sort(a.warnings)
	for _, warning := range slices.Compact(a.warnings) {
		// It starts with the path of its file.
		r.Warnings = append(r.Warnings, strings.TrimPrefix(warning, report.WorkDir()+string(filepath.Separator)))
	}
	r.Stats.LoadMs = milliseconds(a.loading)
	r.Stats.AbstractMs = milliseconds(max(0, a.running-a.facts.Stats.Sealed-a.facts.Stats.Bridge))
	r.Stats.TotalMs = milliseconds(time.Since(a.start))
	return r, failure
}

func buildReport(program *code.Program, found *facts.Facts, o Options, failure error) *Report {
	r := publish(report.Build(program, found, report.Options{
		Entries:         o.Entries,
		RejectionsThrow: o.Env == EnvNode,
		Library:         o.Library,
		Incomplete:      failure != nil,
		Details:         o.Details,
	}))
	r.Shortage = found.Shortage
	r.Version, r.Entries, r.Status, r.GaveUp, r.Warnings = reportVersion, o.Entries, Complete, found.GaveUp, []string{}
	r.Node = o.Node
	if failure != nil {
		r.Status, r.Reason = Incomplete, failure.Error()
	}
	r.Stats = Stats{
		SealedMs:  milliseconds(found.Stats.Sealed),
		BridgeMs:  milliseconds(found.Stats.Bridge),
		Steps:     found.Stats.Steps,
		Shortcuts: ShortcutCounts{found.Stats.Finished, found.Stats.Resumed, found.Stats.Abandoned},
	}
	return r
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

// guard turns a panic into an InternalError.
func guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &InternalError{fmt.Sprint(cause), string(debug.Stack())}
		}
	}()
	return work()
}
