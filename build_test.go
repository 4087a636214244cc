package sealjs

import (
	"errors"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/ir"
)

func TestGivingUpAllowsEverything(t *testing.T) {
	options := Options{Entries: []string{"examples/orders.js"}}
	program, err := ir.Load(ir.Options{Entries: options.Entries, Script: true})
	if err != nil {
		t.Fatal(err)
	}
	found := facts.New()
	found.GaveUp = true
	r := buildReport(program, found, options, nil)
	if r.Status != Complete || !r.MayThrow || !r.GaveUp || len(r.Findings) != 1 || len(r.Assumptions) != 1 || r.Assertions[0].Verdict != MayFail {
		t.Errorf("got %+v", r)
	}
	for _, f := range r.Functions {
		if !f.Reached {
			t.Errorf("%s is said to be dead", f.Name)
		}
	}
}

func TestFaultInReportingGivesIncompleteReport(t *testing.T) {
	a := &analysis{options: Options{Entries: []string{"a.js"}}, program: &code.Program{}, facts: facts.New()}
	a.facts.Values[7] = "a site that does not exist"
	report, err := a.report(nil)
	var internal *InternalError
	if !errors.As(err, &internal) || report.Status != Incomplete || !report.MayThrow || strings.Contains(report.Reason, "goroutine") {
		t.Errorf("got the report %+v and the error %v", report, err)
	}
}
