// Package fuzz is the differential tester. It generates programs with unknown inputs,
// runs them as plain source on V8 with sampled inputs, or on a real Node, and checks
// that the analysis allows everything that those runs did.
package fuzz

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/sealjs/sealjs"
)

// Mode is one way to analyse a program.
type Mode struct {
	Name      string
	Shortcuts sealjs.ShortcutMode
	Tuning    sealjs.Tuning
}

// Modes returns the modes that are worth testing. In the last four the analysis gives
// up precision at once, as it otherwise does only on large programs.
func Modes() []Mode {
	atOnce := sealjs.Tuning{ShortcutAfter: -1} // the programs are too small to reach V8 otherwise
	return []Mode{
		{Name: "off", Shortcuts: sealjs.ShortcutsOff},
		{Name: "on", Shortcuts: sealjs.ShortcutsOn, Tuning: atOnce},
		{Name: "eager", Shortcuts: sealjs.ShortcutsEager},
		{Name: "whole-calls", Shortcuts: sealjs.ShortcutsWholeCalls, Tuning: atOnce},
		{Name: "coarse", Shortcuts: sealjs.ShortcutsOff, Tuning: sealjs.Tuning{CallDepth: 1, Unroll: 1}},
		{Name: "shared", Shortcuts: sealjs.ShortcutsOff, Tuning: sealjs.Tuning{Precision: sealjs.PrecisionShared}},
		{Name: "weak", Shortcuts: sealjs.ShortcutsOff, Tuning: sealjs.Tuning{Precision: sealjs.PrecisionWeak}},
		{Name: "shared-eager", Shortcuts: sealjs.ShortcutsEager, Tuning: sealjs.Tuning{Precision: sealjs.PrecisionShared}},
		{Name: "weak-eager", Shortcuts: sealjs.ShortcutsEager, Tuning: sealjs.Tuning{Precision: sealjs.PrecisionWeak}},
		{Name: "coarse-eager", Shortcuts: sealjs.ShortcutsEager, Tuning: sealjs.Tuning{CallDepth: 1, Unroll: 1}},
		{Name: "least", Shortcuts: sealjs.ShortcutsOff, Tuning: sealjs.Tuning{Precision: sealjs.PrecisionLeast}},
		{Name: "outline", Shortcuts: sealjs.ShortcutsOff, Tuning: sealjs.Tuning{Precision: sealjs.PrecisionOutline}},
	}
}

// Fault is a program on which the analysis is wrong.
type Fault struct {
	Seed   uint64
	Mode   string
	Kind   Kind
	Detail string
	Source string // a script for --env=none, or a module for Node
}

func (f *Fault) String() string {
	return fmt.Sprintf("seed %d, %s: %s: %s", f.Seed, f.Mode, f.Kind, f.Detail)
}

// Tally counts what a Tester has checked.
type Tally struct {
	Programs int
	Values   int // observed values held against a report
	Exact    int // those that the report gave as the only possible one
	Excused  int // wrong reports that list an assumption which the programs can break
}

// An oracle runs programs for real.
type oracle interface {
	observe(ctx context.Context, p *program, seed uint64) (*truth, error)
	// options says how to analyse the program of a seed.
	options(seed uint64) sealjs.Options
	// excuses reports whether the programs can break an assumption.
	excuses(assumption sealjs.Note) bool
	close()
}

// Tester checks one program at a time.
type Tester struct {
	Modes      []Mode
	Timeout    time.Duration // for one analysis
	ShrinkTime time.Duration // for one fault
	MaxSteps   int64         // for one analysis; 0 for no limit
	Tally      Tally

	analyze func(context.Context, sealjs.Options) (*sealjs.Report, error)
	grammar *grammar
	oracle  oracle
	file    string
}

// NewTester returns a tester that writes the program under test to a file in dir. The caller must close it.
func NewTester(dir string) (*Tester, error) {
	return testerFor(dir, languageGrammar, newEngine())
}

func testerFor(dir, rules string, truth oracle) (*Tester, error) {
	g, err := loadGrammar(rules)
	if err != nil {
		truth.close()
		return nil, err
	}
	return &Tester{
		Modes: Modes()[:3], Timeout: time.Minute, ShrinkTime: time.Minute,
		analyze: sealjs.Analyze, grammar: g, oracle: truth, file: filepath.Join(dir, "program.js"),
	}, nil
}

// Close frees the tester's V8.
func (t *Tester) Close() { t.oracle.close() }

// generate returns the first of a seed's programs whose real runs all end.
func (t *Tester) generate(ctx context.Context, seed uint64) (*phrase, *truth, error) {
	for attempt := uint64(0); ; attempt++ {
		root := t.grammar.generate(rand.New(rand.NewPCG(seed, attempt)))
		observed, err := t.oracle.observe(ctx, render(root), seed)
		if errors.Is(err, errSyntax) {
			err = fmt.Errorf("seed %d: %w\n%s", seed, err, render(root).text)
		}
		if !errors.Is(err, errExhausted) {
			return root, observed, err
		}
	}
}

// Source returns the program of a seed, as the analysis gets it.
func (t *Tester) Source(ctx context.Context, seed uint64) (string, error) {
	root, observed, err := t.generate(ctx, seed)
	if err != nil {
		return "", err
	}
	return render(root).source(observed), nil
}

// Check tests the program of a seed in each mode, and returns its first fault, shrunk, or nil.
func (t *Tester) Check(ctx context.Context, seed uint64) (*Fault, error) {
	root, observed, err := t.generate(ctx, seed)
	if err != nil {
		return nil, err
	}
	t.Tally.Programs++
	p := render(root)
	for _, mode := range t.Modes {
		found, err := t.try(ctx, seed, p, observed, mode, &t.Tally)
		if err != nil {
			return nil, err
		}
		if found != nil {
			fault := &Fault{seed, mode.Name, found.kind, found.detail, p.source(observed)}
			if fault.Kind != TimedOut {
				t.reduce(ctx, fault, root, found.probe, mode)
			}
			return fault, nil
		}
	}
	return nil, nil
}

func (t *Tester) try(ctx context.Context, seed uint64, p *program, observed *truth, mode Mode, tally *Tally) (*complaint, error) {
	if err := os.WriteFile(t.file, []byte(p.source(observed)), 0o600); err != nil {
		return nil, err
	}
	options := t.oracle.options(seed)
	options.Entries, options.Shortcuts, options.Tuning, options.Timeout = []string{t.file}, mode.Shortcuts, mode.Tuning, t.Timeout
	report, err := t.analyze(ctx, options)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if internal := (*sealjs.InternalError)(nil); errors.As(err, &internal) {
		return &complaint{kind: Incomplete, detail: fmt.Sprintf("%v\n%s", err, internal.Stack)}, nil
	} else if err != nil {
		return &complaint{kind: Incomplete, detail: err.Error()}, nil
	}
	for _, assertion := range report.Assertions {
		if tally.Values++; assertion.Verdict == sealjs.Fails {
			tally.Exact++
		}
	}
	if report.Status != sealjs.Complete && report.Stats.TotalMs >= float64(t.Timeout.Milliseconds())*0.99 {
		return &complaint{kind: TimedOut, detail: report.Reason}, nil
	}
	found := p.judge(observed, report)
	if found != nil && found.kind != Incomplete && slices.ContainsFunc(report.Assumptions, t.oracle.excuses) {
		tally.Excused++
		found = nil
	}
	if steps := report.Stats.Steps; found == nil && t.MaxSteps > 0 && steps > t.MaxSteps {
		found = &complaint{kind: Costly, detail: fmt.Sprintf("%d steps in %.0f ms", steps, report.Stats.TotalMs)}
	}
	return found, nil
}

// reduce replaces the fault's program by the smallest that it finds with a fault of the same kind.
func (t *Tester) reduce(ctx context.Context, fault *Fault, root, culprit *phrase, mode Mode) {
	ctx, cancel := context.WithTimeout(ctx, t.ShrinkTime)
	defer cancel()
	shrink(root, culprit, func() (*phrase, bool) {
		if ctx.Err() != nil {
			return nil, false
		}
		p := render(root)
		observed, err := t.oracle.observe(ctx, p, fault.Seed)
		if err != nil {
			return nil, false
		}
		found, err := t.try(ctx, fault.Seed, p, observed, mode, &Tally{})
		if err != nil || found == nil || found.kind != fault.Kind {
			return nil, false
		}
		fault.Detail, fault.Source = found.detail, p.source(observed)
		return found.probe, true
	})
}
