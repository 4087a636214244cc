package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

// The hashes are those that GitHub's upload action gives.
func TestLineHashes(t *testing.T) {
	four := []string{"271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"}
	for text, want := range map[string][]string{
		"":                       {"c129715d7a2bc9a3:1"},
		" a\nb\n  \t\tc\n d":     four,
		"a \r\nb\r  \t\tc\r\n d": four,
	} {
		if got := lineHashes(text); !slices.Equal(got, want) {
			t.Errorf("%q: got %q", text, got)
		}
	}
	if got := lineHashes(strings.Repeat(strings.Repeat("a", 100)+"\n", 2)); got[1] != strings.TrimSuffix(got[0], "1")+"2" {
		t.Errorf("got %q", got)
	}
}

func TestSARIFAsGitHubReadsIt(t *testing.T) {
	t.Chdir("/")
	if log := render(t, writeSARIF, Options{}, sample()); !strings.Contains(log, "\"%SRCROOT%\": {\n          \"uri\": \"file:///\"") {
		t.Errorf("no base in %s", log)
	}
	result := sarifResults(t, sample())[2]
	if result.Locations[0].Physical.Region != (sarifRegion{2, 11, 2, 15}) ||
		result.Fingerprints["primaryLocationLineHash"] != lineHashes(sample().Sources[0].Text)[1] {
		t.Errorf("got %+v", result)
	}
}

func TestSARIFKeepsTheBestResults(t *testing.T) {
	r := sample()
	for line := range mostResults {
		r.Findings = append(r.Findings, sealjs.Finding{Rule: sealjs.NullAccess, Place: at("a.js", line+1, 1), Evidence: sealjs.ByImprecision})
	}
	r.Caught = []sealjs.Finding{{Rule: sealjs.NotCallable, Place: at("z.js", 1, 1), Caught: true, Kind: sealjs.Bug, Witness: &sealjs.Witness{Argv: []string{"--boom"}}}}
	results := sarifResults(t, r)
	if first := results[0]; len(results) != mostResults || first.Level != "error" || !strings.Contains(first.Message.Text, "--boom") || results[1].RuleID != "undefined-variable" {
		t.Errorf("got %d results, first %+v", len(results), results[:2])
	}
}
