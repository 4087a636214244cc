package sealjs_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

// project writes files into a fresh working directory.
func project(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func script(t *testing.T, lines ...string) sealjs.Options {
	t.Helper()
	project(t, map[string]string{"a.js": strings.Join(lines, "\n")})
	return sealjs.Options{Entries: []string{"a.js"}, Script: true, Env: sealjs.EnvNone}
}

func module(t *testing.T, lines ...string) sealjs.Options {
	t.Helper()
	options := script(t, lines...)
	options.Script, options.Env = false, sealjs.EnvNode
	return options
}

// inBothModes checks a list that describe makes of the report, with shortcuts and without.
func inBothModes(t *testing.T, options sealjs.Options, describe func(*sealjs.Report) []string, want ...string) {
	t.Helper()
	options.Tuning = atOnce
	for _, options.Shortcuts = range []sealjs.ShortcutMode{sealjs.ShortcutsOff, sealjs.ShortcutsOn} {
		if got := describe(analyze(t, options)); !slices.Equal(got, want) {
			t.Errorf("shortcut mode %d:\n got %q\nwant %q", options.Shortcuts, got, want)
		}
	}
}

func findingsOf(report *sealjs.Report) (list []string) {
	for _, f := range report.Findings {
		text := fmt.Sprintf("%s:%d %s %s", f.File, f.Line, f.Certainty, f.Rule)
		for _, call := range f.Trace {
			text += fmt.Sprintf(" <%d", call.Line)
		}
		if f.Via != nil {
			text += fmt.Sprintf(" in %s via %s:%d", f.Dependency, f.Via.File, f.Via.Line)
		}
		if f.Silenced {
			text += " silenced"
		}
		list = append(list, text)
	}
	return list
}

func verdictsOf(report *sealjs.Report) (list []string) {
	for _, a := range report.Assertions {
		list = append(list, fmt.Sprintf("%d %s", a.Line, a.Verdict))
	}
	return list
}

func TestFindings(t *testing.T) {
	for source, want := range map[string][]string{
		"null.x":                        {"a.js:1 definite null-access"},
		"sealjs.oneOf(null, {}).x":      {"a.js:1 possible null-access"},
		"({}).f()":                      {"a.js:1 definite not-callable"},
		"missing":                       {"a.js:1 definite undefined-variable"},
		"early;\nlet early":             {"a.js:1 definite undefined-variable"},
		"1n + 1":                        {"a.js:1 definite type-error"},
		"new Array(sealjs.number())":    {"a.js:1 possible type-error"},
		"function f() { throw 1 }\nf()": {"a.js:1 definite uncaught-throw <2"},
		"async function f() {\nif (sealjs.boolean()) throw 1\n}\nf()": {"a.js:2 definite unhandled-rejection <4"},
		"Promise.reject(1)":                           {"a.js:1 possible unhandled-rejection"},
		"try { null.x } catch {}":                     nil,
		"\neval('\\n\\n\\nnull.x')":                   {"a.js:2 possible null-access"},
		"function f(o) { o.x }\nf({});\nf(null)":      {"a.js:1 possible null-access <3"},
		"null.x // sealjs-ignore":                     {"a.js:1 definite null-access silenced"},
		"// sealjs-ignore null-access -- why\nnull.x": {"a.js:2 definite null-access silenced"},
		"null.x // sealjs-ignore not-callable":        {"a.js:1 definite null-access"},
		"null['// sealjs-ignore ']":                   {"a.js:1 definite null-access"},
		"0; // sealjs-ignore\nnull.x":                 {"a.js:2 definite null-access"},
		"/* a */ null.x /* sealjs-ignore */":          {"a.js:1 definite null-access silenced"},
		"const [a] = null":                            {"a.js:1 definite null-access"},
		// These test first, and only then go to an instruction that always fails.
		"const [a] = sealjs.oneOf(null, 'x')":                                          {"a.js:1 possible null-access"},
		"delete sealjs.oneOf(null, {}).x":                                              {"a.js:1 possible null-access"},
		"with (sealjs.oneOf({ x: 1 }, {})) x":                                          {"a.js:1 possible undefined-variable"},
		"class A { #p; static of(o) { o.#p } }; A.of(sealjs.oneOf({}, new A))":         {"a.js:1 possible type-error <1"},
		"new class extends Object { constructor() { if (sealjs.boolean()) super() } }": {"a.js:1 possible undefined-variable <1"},
		// These never complete, but need not raise the error.
		"sealjs.oneOf(1, process.exit)()":    {"a.js:1 possible not-callable"},
		"process.exit(sealjs.oneOf(1, 'x'))": {"a.js:1 possible type-error"},
		// After an await, the call graph knows the way, if there is only one.
		"async function f() { await 0; null.x }\nf()":       {"a.js:1 definite null-access <2"},
		"async function f() { await 0; null.x }\nf();\nf()": {"a.js:1 definite null-access"},
		"function f(o) { o.x }\nf({});\nsetTimeout(f)":      {"a.js:1 possible null-access"},
		// The finalizer has two copies, and one of them completes.
		"let o = null;\ntry { if (sealjs.boolean()) throw 0; o = {} }\nfinally { o.x }": {"a.js:3 possible null-access"},
	} {
		t.Run(source, func(t *testing.T) {
			describe := func(report *sealjs.Report) []string {
				if report.MayThrow != (want != nil) {
					t.Errorf("MayThrow is %v", report.MayThrow)
				}
				return findingsOf(report)
			}
			inBothModes(t, module(t, source), describe, want...)
		})
	}
}

func TestExamplesHaveTheirFindings(t *testing.T) {
	inBothModes(t, sealjs.Options{Entries: []string{"examples/server.js"}}, findingsOf,
		"examples/server.js:5 possible null-access", "examples/server.js:7 possible type-error")
	inBothModes(t, sealjs.Options{Entries: []string{"examples/library.ts"}, Library: true}, findingsOf,
		"examples/library.ts:5 possible null-access")
}

func TestFindingsInDependencies(t *testing.T) {
	project(t, map[string]string{
		"a.js":                         "const size = require('@s/dep');\nif (sealjs.boolean()) size(null);",
		"node_modules/@s/dep/index.js": "const inner = (o) => o.length;\n\nmodule.exports = (o) => inner(o);",
	})
	inBothModes(t, sealjs.Options{Entries: []string{"a.js"}}, findingsOf,
		"node_modules/@s/dep/index.js:1 definite null-access <3 <2 in @s/dep via a.js:2")
}

func TestFindingsFoldUnderACallThatHasReturned(t *testing.T) {
	project(t, map[string]string{
		"a.js":                      "const dep = require('dep');\ndep();\ndep();",
		"node_modules/dep/index.js": "async function later() { await 0; null.x }\nmodule.exports = () => { later() };",
	})
	inBothModes(t, sealjs.Options{Entries: []string{"a.js"}}, findingsOf,
		"node_modules/dep/index.js:1 definite null-access <2 <2 in dep via a.js:2")
}

func TestMessages(t *testing.T) {
	for source, want := range map[string]string{
		"sealjs.oneOf(null, {}).x":    "property 'x' may be used on null or undefined",
		"[...null]":                   "iteration is used on null or undefined",
		"const {} = null":             "destructuring is used on null or undefined",
		"throw 1":                     "this exception can go uncaught",
		"[].size()":                   "'size' is not a function",
		"new Math.abs()":              "'abs' is not a constructor",
		"JSON.parse('')":              "JSON.parse raises an error that can go uncaught",
		"const f = JSON.parse; f('')": "this call raises an error that can go uncaught",
		"(async () => { throw 1 })()": "this throw causes a rejection that can go unhandled",
	} {
		if got := analyze(t, module(t, source)).Findings; len(got) != 1 || got[0].Message != want {
			t.Errorf("%s: got %+v, want %q", source, got, want)
		}
	}
}

func TestVerdicts(t *testing.T) {
	inBothModes(t, script(t,
		"sealjs.assert(true);",
		"sealjs.assert(sealjs.boolean());",
		"sealjs.assert(0);",
		"function never() { sealjs.assert(true); }",
		"sealjs.assert(true, 'shared');",
		"sealjs.assert(false, 'shared');",
		"const check = sealjs.assert; check(1);",
		"eval('sealjs.assert(false)');",
	), verdictsOf, "1 proved", "2 may-fail", "3 fails", "4 unreachable", "5 may-fail", "6 may-fail", "7 proved", "8 fails")
}

func TestCallGraph(t *testing.T) {
	options := script(t,
		"function twice(n) { return n * 2; }",
		"function all(list) {",
		"  return list.map(twice);",
		"}",
		"function unused() {}",
		"all([1]);",
	)
	inBothModes(t, options, func(report *sealjs.Report) (list []string) {
		for _, f := range report.Functions {
			list = append(list, fmt.Sprint(f.ID, " ", f.Name, " ", f.Position(), " ", f.Reached))
		}
		for _, c := range report.Calls {
			list = append(list, fmt.Sprint(c.Line, c.Caller, c.Callees, c.Builtins, c.Unknown))
		}
		return list
	}, "0 twice a.js:1:1 true", "1 all a.js:2:1 true", "2 unused a.js:5:1 false",
		"3 1 [0] [Array.prototype.map] false", "6 -1 [1] [] false")
}

func TestCoverage(t *testing.T) {
	options := script(t,
		"// nothing",
		"var n = sealjs.number();",
		"if (typeof n !== 'number') {",
		"  n = [n];",
		"}",
		"var f = function () {",
		"  // inside",
		"};",
	)
	options.Details, options.Shortcuts = true, sealjs.ShortcutsOff
	got := analyze(t, options).Sources[0].Coverage
	for line, want := range map[int]sealjs.Coverage{2: sealjs.RanAbstractly, 4: sealjs.Dead, 5: 0, 6: sealjs.RanAbstractly, 7: sealjs.Dead} {
		if got[line-1] != want {
			t.Errorf("line %d has the coverage %d, want %d", line, got[line-1], want)
		}
	}
}

func TestListsAreNeverNull(t *testing.T) {
	for _, source := range []string{"", "(function () { [].pop(); null.x })()"} {
		data, err := json.Marshal(analyze(t, script(t, source)))
		if err != nil || strings.Contains(string(data), ":null") {
			t.Errorf("%q gives %s, %v", source, data, err)
		}
	}
}

func TestReportsRepeat(t *testing.T) {
	options := module(t,
		"const table = { a: () => 1, b: () => null, c: 3 };",
		"for (let i = 0; i < sealjs.number(); i++) sealjs.show(table[sealjs.string()]().x);",
	)
	options.Tuning = atOnce
	timeless := func() *sealjs.Report {
		report := analyze(t, options)
		report.Stats = sealjs.Stats{Steps: report.Stats.Steps, Shortcuts: report.Stats.Shortcuts}
		return report
	}
	first := timeless()
	for range 4 {
		if next := timeless(); !reflect.DeepEqual(first, next) {
			t.Fatalf("two runs differ:\n%+v\n%+v", first, next)
		}
	}
}
