package sealjs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/witness"
	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// confirm searches for witnesses of the findings of a complete report.
func (a *analysis) confirm(ctx context.Context, r *Report) (*Report, error) {
	targets := slices.Concat(r.Findings, r.Caught)
	if len(targets) == 0 {
		return r, nil
	}
	began, o := time.Now(), a.options
	outOfTime := errors.New("the time limit was reached")
	limited, cancel := context.WithDeadlineCause(ctx, a.start.Add(o.Timeout-o.Timeout/20), outOfTime)
	defer cancel()

	var result witness.Result
	err := guard(func() (err error) {
		result, err = witness.Search(limited, a.program, a.claimsOf(r, targets), a.searchOptions(r))
		return err
	})
	var warnings []string
	switch fault, panicked := errors.AsType[*witness.Fault](err); {
	case errors.Is(err, outOfTime):
		warnings, err = []string{fmt.Sprintf("the search for witnesses was cut short by the time limit, after %d runs", result.Runs)}, nil
	case panicked:
		err = &InternalError{fault.Cause, fault.Stack}
	case result.Obstacle != "" && len(result.Witnesses) < len(targets):
		warnings = []string{"the search for witnesses could not follow the program: " + result.Obstacle}
	}
	for _, c := range result.Contradictions {
		text := describeContradiction(c, a.publishWitness(c.Witness))
		if len(r.Assumptions) > 0 {
			warnings = append(warnings, text+"; either an assumption of the report does not hold, or this is a fault of sealjs")
		} else if err == nil {
			err = &InternalError{Cause: text}
		}
	}
	if err != nil {
		r, err = a.report(err)
	}
	for _, index := range slices.Sorted(maps.Keys(result.Witnesses)) {
		a.attach(r, targets[index], result.Witnesses[index])
	}
	r.Warnings = append(r.Warnings, warnings...)
	r.Stats.Runs, r.Stats.SearchMs, r.Stats.TotalMs = result.Runs, milliseconds(time.Since(began)), milliseconds(time.Since(a.start))
	return r, err
}

func absolute(file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(report.WorkDir(), file)
}

func (a *analysis) claimsOf(r *Report, targets []Finding) witness.Claims {
	paths := map[string]string{}
	for _, source := range r.Sources {
		paths[source.File] = absolute(source.File)
	}
	placeOf := func(p Place) witness.Place {
		return witness.Place{Path: paths[p.File], Position: code.Position{Line: p.Line, Column: p.Column}}
	}
	var claims witness.Claims
	for _, f := range targets {
		claims.Targets = append(claims.Targets, witness.Target{Place: placeOf(f.Place), Rule: report.Rule(f.Rule), Message: f.Message, Caught: f.Caught, Bug: f.Kind == Bug})
	}
	// V8 has another column for a call, so a failure is known only by its line.
	doubtful := map[Place]bool{}
	for _, assertion := range r.Assertions {
		if assertion.Verdict != Proved && assertion.Verdict != Unreachable {
			doubtful[Place{File: assertion.File, Line: assertion.Line}] = true
		}
	}
	for _, assertion := range r.Assertions {
		if !doubtful[Place{File: assertion.File, Line: assertion.Line}] {
			claims.Proved = append(claims.Proved, placeOf(assertion.Place))
		}
	}
	if !r.GaveUp {
		claims.Reached = func(f *code.Function) bool { return a.facts.Functions.At(int(f.ID)) != 0 }
	}
	return claims
}

func (a *analysis) searchOptions(r *Report) witness.Options {
	o, opened, own := a.options, maps.Clone(a.opened), map[string]bool{}
	for _, source := range r.Sources {
		own[absolute(source.File)] = source.Dependency == ""
	}
	return witness.Options{
		Options: sandbox.Options{
			NodeMajor: o.Node, Hosted: o.Env == EnvNode, Script: o.Script, Library: o.Library, CurrentProcess: o.CurrentProcess,
			WasRead: func(path string) bool { return opened[path] },
			IsOwn:   func(path string) bool { return own[path] },
		},
		Runs: o.Confirm, HeapBytes: o.MaxMemory / 4, Progress: o.Searching,
	}
}

// attach gives a finding its witness. One whose error the run catches is listed among the caught ones too.
func (a *analysis) attach(r *Report, target Finding, w witness.Witness) {
	list := &r.Findings
	if target.Caught || w.Caught {
		list = &r.Caught
	}
	at, found := slices.BinarySearchFunc(*list, target, func(f, target Finding) int {
		return report.ComparePlaces(report.Place(f.Place), report.Place(target.Place))
	})
	for found && (*list)[at].Rule != target.Rule {
		at++
		found = at < len(*list) && (*list)[at].Place == target.Place
	}
	if !found {
		target.Caught, target.Certainty = list == &r.Caught, Possible
		*list = slices.Insert(*list, at, target)
	}
	f := &(*list)[at]
	f.Evidence, f.Witness, f.Blurred, f.Misused = ByWitness, a.publishWitness(w), nil, ""
	if w.IllTyped && f.Kind == Bug {
		f.Misused = report.ExportName(strings.Join(w.Input.Calls[0].Path, "."))
	}
}

func (a *analysis) publishWitness(w witness.Witness) *Witness {
	byName := func(pairs []input.Pair) map[string]string {
		if len(pairs) == 0 {
			return nil
		}
		named := map[string]string{}
		for _, pair := range pairs {
			named[pair.Name] = pair.Value
		}
		return named
	}
	in := w.Input.Clone()
	for name, value := range a.options.Variables {
		in.Env = append(in.Env, input.Pair{Name: name, Value: value})
	}
	return &Witness{
		Values: in.ValuesAsJSON(w.Kinds), Answers: in.Answers(w.Kinds, w.Choices), Entry: a.resolvedEntry(),
		Argv: in.Argv, Env: byName(in.Env), Stdin: in.Stdin, Files: byName(in.Files), Calls: in.Statements(),
		Requests: each(in.Requests, func(r input.Request) Request { return Request{r.Method, r.URL, byName(r.Headers), r.Body} }),
	}
}

// resolvedEntry gives the file that the entry stands for, unless it is one.
func (a *analysis) resolvedEntry() string {
	if info, err := os.Stat(a.options.Entries[0]); err == nil && !info.IsDir() {
		return ""
	}
	path, _ := a.program.Host("entryPath", nil) // this question cannot fail
	return report.RelativeTo(report.WorkDir(), path.Text.Go())
}

func describeContradiction(c witness.Contradiction, w *Witness) string {
	text, _ := json.Marshal(w) // it holds only text and valid JSON
	place := Place{report.RelativeTo(report.WorkDir(), c.Place.Path), c.Place.Line, c.Place.Column}
	return fmt.Sprintf("%s: a run on the input %s %s", place.Position(), text, c.What)
}
