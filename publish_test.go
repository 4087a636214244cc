package sealjs

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

func TestEveryRuleIsPublished(t *testing.T) {
	want := []Rule{NullAccess, NotCallable, UndefinedVariable, TypeError, UncaughtThrow, UnhandledRejection}
	if got := Rules(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestGivingUpIsComplete(t *testing.T) {
	found := facts.New()
	found.GaveUp = true
	if r := buildReport(&code.Program{}, found, Options{Entries: []string{"a.js"}}, nil); r.Status != Complete || !r.GaveUp {
		t.Errorf("got %+v", r)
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
