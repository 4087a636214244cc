package sealjs_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

func TestKindsAndCaughtErrors(t *testing.T) {
	project(t, map[string]string{
		"node_modules/dep/index.js": "try { null.x; } catch {}",
		"a.js": `require('dep');
try { sealjs.oneOf(null, {}).x; } catch {}
try { JSON.parse(sealjs.string()); } catch {}
if (sealjs.boolean()) throw new Error('no');
if (sealjs.boolean()) require('fs').readFileSync('data');
new Array(sealjs.number());`,
	})
	inBothModes(t, sealjs.Options{Entries: []string{"a.js"}}, func(r *sealjs.Report) (list []string) {
		for _, f := range slices.Concat(r.Caught, r.Findings) {
			list = append(list, fmt.Sprint(f.Line, " ", f.Kind, " ", f.Evidence, " ", f.Caught))
		}
		return list
	}, "2 bug analysis true", "4 deliberate analysis false", "5 environment analysis false", "6 bug analysis false")
}

func TestNothingIsSearchedWithoutAFinding(t *testing.T) {
	options := module(t, "sealjs.string().trim();")
	options.Confirm = sealjs.DefaultConfirm
	if stats := analyze(t, options).Stats; stats.Runs != 0 || stats.SearchMs != 0 {
		t.Errorf("got %+v", stats)
	}
}

func TestRunThatTheReportRulesOutIsAnInternalError(t *testing.T) {
	// Only a run of the search has this name, so it stands in for a fault of the analysis.
	options := module(t,
		"function dead() {}",
		"const text = sealjs.string();",
		"if (typeof __sealjs_count === 'function' && text === 'wake') dead();",
		"if (text.toLowerCase() === 'A') null.x;",
	)
	options.Confirm = 5000
	report, err := sealjs.Analyze(t.Context(), options)
	if _, internal := errors.AsType[*sealjs.InternalError](err); !internal || report.Status != sealjs.Incomplete ||
		!strings.Contains(err.Error(), `a.js:1:1: a run on the input {"values":["wake"]`) {
		t.Errorf("got the status %s and the error %v", report.Status, err)
	}
}

func TestLibrariesTellBugsFromWrongTypes(t *testing.T) {
	options := module(t,
		"exports.first = (text) => text.match(/\\w/)[0];",
		"exports.each = (list, options) => options.visit === undefined ? 0 : options.visit(list);",
	)
	options.Library, options.Confirm = true, 10_000
	var got []string
	for _, f := range analyze(t, options).Findings {
		if f.Witness != nil {
			got = append(got, fmt.Sprint(f.Line, " ", f.Rule, " ", f.Misused))
		}
	}
	if want := []string{"1 null-access first", "1 not-callable first", "1 null-access ", "2 null-access each", "2 not-callable each"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
