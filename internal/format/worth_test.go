package format

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

// ofEachWorth has its findings in the reverse of their worth.
func ofEachWorth() *sealjs.Report {
	blurred := at("a.js", 20, 1)
	r := &sealjs.Report{Node: 22, Entries: []string{"a.js"}, Status: sealjs.Complete, MayThrow: true, Sources: []sealjs.Source{{File: "a.js", Text: strings.Repeat("a.b(c).d;\n", 20)}}}
	for i, f := range []sealjs.Finding{
		{Message: "blurred", Kind: sealjs.Bug, Evidence: sealjs.ByImprecision, Blurred: &blurred},
		{Message: "blurred too", Kind: sealjs.Bug, Evidence: sealjs.ByImprecision, Blurred: &blurred},
		{Message: "thrown", Kind: sealjs.Deliberate, Witness: &sealjs.Witness{Argv: []string{"-h"}}},
		{Message: "no file", Kind: sealjs.Environment},
		{Message: "misused", Kind: sealjs.Bug, Misused: "parse"},
		{Message: "misused too", Kind: sealjs.Bug, Misused: "parse"},
		{Message: "possible", Kind: sealjs.Bug},
		{Message: "real", Kind: sealjs.Bug, Caught: true, Witness: &sealjs.Witness{Requests: []sealjs.Request{{Method: "GET", URL: "/a"}}}},
	} {
		f.Rule, f.Certainty, f.Place = sealjs.NullAccess, sealjs.Possible, at("a.js", i+1, 3)
		if f.Caught {
			r.Caught = append(r.Caught, f)
		} else {
			r.Findings = append(r.Findings, f)
		}
	}
	r.Findings = append(r.Findings, sealjs.Finding{Message: "same chain", Kind: sealjs.Bug, Rule: sealjs.NotCallable, Certainty: sealjs.Possible, Place: at("a.js", 7, 8)})
	return r
}

func TestTextIsOrderedByWorth(t *testing.T) {
	const want = `a.js:8:3: error: real (caught) [null-access]
  8 | a.b(c).d;
    |   ^
    = witness: GET /a

a.js:7:3: warning: possible [null-access]
  7 | a.b(c).d;
    |   ^
    = also: same chain [not-callable]
    = help: test the value first, or use ?. where it may be missing

Arguments of the wrong type:
  parse: a.js:5:3: misused [null-access] (and 1 more)

Failures of the environment:
  a.js:4:3: no file [null-access]

Deliberate throws:
  a.js:3:3: thrown [null-access]
      witness: node a.js -h

Findings that may come from imprecision alone:
  a.js:20:1: 2 findings from values that are merged or unknown here
      a.js:1:3: blurred [null-access]
      a.js:2:3: blurred too [null-access]

`
	if got := render(t, writeText, Options{}, ofEachWorth()); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s", got)
	}
	if got := render(t, writeText, Options{Unfold: true}, ofEachWorth()); strings.Count(got, "| a.b(c).d;") != 8 {
		t.Errorf("unfolded:\n%s", got)
	}
}

func TestSARIFIsOrderedByWorth(t *testing.T) {
	var got []string
	for _, result := range sarifResults(t, ofEachWorth()) {
		got = append(got, result.Level+" "+result.Message.Text)
	}
	want := []string{
		"error real; the program catches the error\n\nThis input triggers it:\nGET /a",
		"warning possible",
		"warning same chain",
		"warning misused (and at 1 other place); this seems to come from calling parse with an argument of the wrong type",
		"warning no file",
		"warning thrown\n\nThis input triggers it:\nnode a.js -h",
		"warning blurred (and at 1 other place); this seems to come from values that are merged or unknown at a.js:20:1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestCommandLinesGiveAShellTheirText(t *testing.T) {
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Skip(err)
	}
	for _, text := range []string{"", "a b", "it's", "$HOME `x` * ~", "-n %s\\n\n", "\x1b[0m'é\u2028", "a=b"} {
		line := commandLine(&sealjs.Witness{Argv: []string{text}, Env: map[string]string{"V": text}, Stdin: text}, "a.js")
		output, err := exec.Command(bash, "-c", `node() { printf '%s|%s|' "$2" "$V"; cat; }; `+line).Output()
		if err != nil || string(output) != text+"|"+text+"|"+text || Visible(line) != line {
			t.Errorf("%s gives %q, %v", line, output, err)
		}
	}
}
