package format

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

func at(file string, line, column int) sealjs.Place {
	return sealjs.Place{File: file, Line: line, Column: column}
}

func sample() *sealjs.Report {
	const dep = "node_modules/dep/index.js"
	via := at("a b.js", 4, 1)
	return &sealjs.Report{
		Version: 1, Node: 22, Entries: []string{"a b.js"}, Status: sealjs.Complete, MayThrow: true,
		Sources: []sealjs.Source{
			{File: "a b.js", Text: "function f(o) {\r\n\treturn o.name;\r\n}\r\ndep(f);\r\nsealjs.assert(nope);\r\nfunction g() {}", Coverage: []sealjs.Coverage{1, 3, 0, 2, 1, 4}},
			{File: dep, Text: "o.x", Dependency: "dep"},
		},
		Findings: []sealjs.Finding{
			{Rule: sealjs.NullAccess, Certainty: sealjs.Possible, Place: at("a b.js", 2, 11), Message: "may be null", Value: "null | object", Trace: []sealjs.Place{via}},
			{Rule: sealjs.NotCallable, Certainty: sealjs.Definite, Place: via, Message: "hushed", Trace: []sealjs.Place{}, Silenced: true},
			{Rule: sealjs.UndefinedVariable, Certainty: sealjs.Definite, Place: at("a b.js", 5, 15), Message: "no such name", Trace: []sealjs.Place{}},
			{Rule: sealjs.NullAccess, Certainty: sealjs.Definite, Place: at(dep, 1, 3), Message: "is null", Trace: []sealjs.Place{via}, Dependency: "dep", Via: &via},
		},
		Assertions:      []sealjs.Assertion{{Place: at("a b.js", 5, 1), Label: "x", Verdict: sealjs.MayFail}},
		Functions:       []sealjs.Function{{ID: 0, Name: "f", Place: at("a b.js", 1, 1), Reached: true}, {ID: 1, Name: "g", Place: at("a b.js", 6, 1)}},
		Calls:           []sealjs.Call{{Place: via, Caller: sealjs.TopLevel, Callees: []int{0}, Builtins: []string{}, Unknown: true}},
		Assumptions:     []sealjs.Note{{Place: via, Message: "harmless"}, {Place: at(dep, 1, 1), Message: "harmless"}},
		Values:          []sealjs.Value{},
		PrecisionLosses: []sealjs.Note{},
	}
}

const hostile = "</script><img src=x onerror=alert(1)>\x1b[2J\u009b\u202e\x7f\"\\N&amp;{0}[a](1){{script}}"

// hostileSample has markup and control characters wherever the user's text can stand.
func hostileSample() *sealjs.Report {
	place := at(hostile+".js", 1, 3)
	r := sample()
	r.Entries = []string{place.File}
	r.Sources = []sealjs.Source{{File: place.File, Text: hostile}}
	r.Findings = []sealjs.Finding{{Rule: sealjs.NullAccess, Certainty: sealjs.Definite, Place: place, Message: hostile, Value: hostile, Trace: []sealjs.Place{place}}}
	texts := map[string]string{"A": hostile}
	r.Caught = []sealjs.Finding{{Rule: sealjs.NotCallable, Place: place, Caught: true, Misused: hostile, Witness: &sealjs.Witness{
		Answers: []string{hostile}, Argv: []string{hostile}, Env: texts, Stdin: hostile, Files: texts, Calls: []string{hostile},
		Requests: []sealjs.Request{{Method: "POST", URL: hostile, Headers: texts, Body: hostile}},
	}}}
	r.Assertions = []sealjs.Assertion{{Place: place, Label: hostile, Verdict: sealjs.Fails}}
	r.Functions = []sealjs.Function{{Name: hostile, Place: place, Reached: true}, {ID: 1, Name: hostile, Place: place}}
	r.Calls[0].Place = place
	r.Values = []sealjs.Value{{Place: place, Value: hostile}}
	r.Assumptions = []sealjs.Note{{Place: place, Message: hostile}}
	r.Stops = []sealjs.Stop{{Note: r.Assumptions[0], Count: 1}}
	r.Costs = []sealjs.Cost{{Name: hostile, Place: place}}
	return r
}

func render(t *testing.T, write func(io.Writer, []*sealjs.Report, Options) error, options Options, reports ...*sealjs.Report) string {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out, reports, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestText(t *testing.T) {
	const want = `a b.js:5:15: error: no such name [undefined-variable]
  5 | sealjs.assert(nope);
    |               ^^^^
    = help: check the spelling, or declare the variable before this point

a b.js:2:11: warning: may be null [null-access]
  2 |     return o.name;
    |              ^^^^
    = the value can be: null | object
    = called from a b.js:4:1
    = help: test the value first, or use ?. where it may be missing

a b.js:4:1: warning: this call leads to 1 finding in dep
  4 | dep(f);
    | ^^^
    = node_modules/dep/index.js:1:3: error: is null [null-access]
    = help: --unfold shows each in full

a b.js:5:1: warning: assertion 'x' may fail
  5 | sealjs.assert(nope);
    | ^^^^^^

Dead functions:
  a b.js:6:1: g

Assumptions:
  a b.js:4:1: harmless (and at 1 other place)

Node:       22
Findings:   2 definite, 1 possible, 1 silenced (1 in dependencies)
Assertions: 1 may-fail
Functions:  1 reached, 1 dead, in 2 files
Some run may end in an uncaught error.
`
	if got := render(t, writeText, Options{}, sample()); got != want {
		t.Errorf("got\n%s", got)
	}
	if got := render(t, writeText, Options{Unfold: true}, sample()); !strings.Contains(got, "is null [null-access]\n  1 | o.x\n") {
		t.Errorf("unfolded:\n%s", got)
	}
}

func TestTextNamesFunctionsAndKeepsOwnCalls(t *testing.T) {
	r := sample()
	deep := &r.Findings[3]
	for column := range 9 {
		deep.Trace = slices.Insert(deep.Trace, 0, at(deep.File, 1, column+1))
	}
	r.Calls[0].Caller, deep.Value = 0, "unknown"
	r.Functions[1].Name = ""
	r.Functions = append(r.Functions, sealjs.Function{ID: 2, Name: "spare", Place: deep.Place})
	got := render(t, writeText, Options{Unfold: true}, r)
	for _, want := range []string{
		"= and 4 more (--verbose lists them)\n    = called from a b.js:4:1, in f\n",
		"a b.js:6:1: (anonymous) in: function g() {}\n",
		"= the value is unknown, so it can be anything\n",
		"2 dead (1 in dependencies), in 2 files",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestEveryFormatNamesTheVersionOfNode(t *testing.T) {
	named := regexp.MustCompile(`(?i)node"?:? *22`)
	for _, format := range All() {
		if got := render(t, format.Write, Options{}, sample()); !named.MatchString(got) {
			t.Errorf("%s does not name Node 22", format.Name)
		}
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("a,", 100)
	for _, c := range []struct {
		line         string
		column       int
		text, marker string
	}{
		{"'😀'.été", 6, "'😀'.été", "     ^^^"},
		{"名.x", 3, "名.x", "   ^"},
		{"'\x1b'()", 4, `'\x1b'()`, "      ^"},
		{"ab", 9, "ab", "  ^"},
		{long, 101, "..." + long[:120] + "...", strings.Repeat(" ", 73) + "^"},
	} {
		if text, marker := excerpt(c.line, sourcesOf(&sealjs.Report{}).offsetOf(sealjs.Place{Column: c.column}, c.line)); text != c.text || marker != c.marker {
			t.Errorf("%q at %d:\n%s\n%s", c.line, c.column, text, marker)
		}
	}
}

func TestDOT(t *testing.T) {
	const want = `digraph calls {
  rankdir=LR;
  node [shape=box, fontname="monospace"];
  label="Node 22";
  f0 [label="f\na b.js:1"];
  top0 [shape=note, label="a b.js"];
  top0 -> f0;
  unknown [shape=octagon, label="unknown code"];
  top0 -> unknown [style=dashed];
}
`
	if got := render(t, writeDOT, Options{}, sample()); got != want {
		t.Errorf("got\n%s", got)
	}
}

func sarifResults(t *testing.T, reports ...*sealjs.Report) []sarifResult {
	t.Helper()
	var log sarifLog
	if err := json.Unmarshal([]byte(render(t, writeSARIF, Options{}, reports...)), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0].Results
}

func TestSARIF(t *testing.T) {
	var got []string
	for _, r := range sarifResults(t, sample(), sample()) {
		got = append(got, r.RuleID+" "+r.Level+" "+r.Locations[0].Physical.Artifact.URI)
	}
	const want = "undefined-variable error a%20b.js, null-access warning a%20b.js, null-access warning a%20b.js, assertion warning a%20b.js"
	if strings.Join(got, ", ") != want {
		t.Errorf("got %q", got)
	}
}

func TestFingerprintsSurviveEditsElsewhere(t *testing.T) {
	moved := sample()
	moved.Sources[0].Text = "// new\n" + strings.ReplaceAll(moved.Sources[0].Text, "\t", "  ")
	moved.Findings[0].Place = at("a b.js", 3, 12)
	before, after := sarifResults(t, sample()), sarifResults(t, moved)
	print := func(r sarifResult) string { return r.Fingerprints["sealjs/v1"] }
	if print(before[2]) != print(after[2]) || print(before[2]) == print(before[1]) {
		t.Errorf("before: %v\nafter: %v", before, after)
	}
}

func TestSARIFHasOneAlertForEachRuleUnderACall(t *testing.T) {
	more := sample()
	more.Sources[1].Text += "\no.y"
	other := more.Findings[3]
	other.Line = 2
	more.Findings = slices.Insert(more.Findings, 3, other)
	before, after := sarifResults(t, sample()), sarifResults(t, more)
	if len(after) != len(before) || !maps.Equal(before[1].Fingerprints, after[1].Fingerprints) ||
		!strings.HasSuffix(after[1].Message.Text, "(and at 1 other place)") {
		t.Errorf("before: %v\nafter: %v", before, after)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	incomplete := hostileSample()
	incomplete.Status, incomplete.Reason = sealjs.Incomplete, hostile
	for _, f := range All() {
		out := render(t, f.Write, Options{Stats: true}, hostileSample(), incomplete)
		if i := strings.IndexFunc(out, func(r rune) bool { return r != '\n' && isHidden(r) }); i >= 0 {
			t.Errorf("%s has a raw control character: %q", f.Name, out[max(0, i-20):i+3])
		}
		if f.Name == "html" && (strings.Contains(out, "<img") || strings.Count(out, "</script>") != 2) {
			t.Error("the page has the user's markup")
		}
	}
	var back sealjs.Report
	if err := json.Unmarshal([]byte(render(t, writeJSON, Options{}, hostileSample())), &back); err != nil || back.Functions[0].Name != hostile {
		t.Errorf("JSON gives back %+v, %v", back.Functions, err)
	}
}
