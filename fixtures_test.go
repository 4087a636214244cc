package sealjs_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

// atOnce sends a program to V8 however short it is.
var atOnce = sealjs.Tuning{ShortcutAfter: -1}

// TestFixtures analyses the programs under testdata. A line that ends in
// "// expect: WORD, ..." must have just those verdicts and rules; any other
// line has only proved assertions. Names that start with _ are not entries.
// Those in dissolving start on the last rung.
func TestFixtures(t *testing.T) {
	files, _ := filepath.Glob("testdata/*/[^_]*.*[jt]s")
	withJSX, _ := filepath.Glob("testdata/*/[^_]*.[jt]sx")
	folders, _ := filepath.Glob("testdata/*/*/main.*")
	if len(files) == 0 {
		t.Fatal("no fixtures")
	}
	modes := map[string]sealjs.ShortcutMode{"off": sealjs.ShortcutsOff, "on": sealjs.ShortcutsOn, "eager": sealjs.ShortcutsEager}
	for _, path := range slices.Concat(files, withJSX, folders) {
		name := strings.TrimPrefix(filepath.ToSlash(path), "testdata/")
		options := sealjs.Options{Entries: []string{path}, Tuning: atOnce}
		if !strings.HasPrefix(name, "node/") && !strings.HasPrefix(name, "modules/") {
			options.Script, options.Env = true, sealjs.EnvNone
		}
		if strings.HasPrefix(name, "dissolving/") {
			options.Tuning.Precision = sealjs.PrecisionLeast
		}
		for _, node := range versionsOf(t, path) {
			for mode, shortcuts := range modes {
				t.Run(fmt.Sprintf("%s/%s/%d", name, mode, node), func(t *testing.T) {
					t.Parallel()
					options := options
					options.Node, options.Shortcuts = node, shortcuts
					checkExpectations(t, analyze(t, options))
				})
			}
		}
	}
}

// versionsOf returns the versions of Node that a first line such as "// node: 22 24" names, or else 20.
func versionsOf(t *testing.T, path string) (versions []int) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	first, _, _ := strings.Cut(string(text), "\n")
	words, named := strings.CutPrefix(first, "// node: ")
	if !named {
		return []int{20}
	}
	for word := range strings.SplitSeq(words, " ") {
		version, err := strconv.Atoi(word)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		versions = append(versions, version)
	}
	return versions
}

func checkExpectations(t *testing.T, report *sealjs.Report) {
	key := func(file string, line int, word string) string { return fmt.Sprintf("%s:%d: %s", file, line, word) }
	got := map[string]string{}
	for _, a := range report.Assertions {
		if a.Verdict != sealjs.Proved {
			got[key(a.File, a.Line, string(a.Verdict))] = a.Label
		}
	}
	for _, f := range report.Findings {
		got[key(f.File, f.Line, string(f.Rule))] = f.Message + ": " + f.Value
	}
	for _, source := range report.Sources {
		for i, line := range source.Lines() {
			_, words, _ := strings.Cut(line, "// expect: ")
			for _, word := range strings.Fields(strings.ReplaceAll(words, ",", " ")) {
				want := key(source.File, i+1, word)
				if _, ok := got[want]; !ok {
					t.Errorf("%s was expected", want)
				}
				delete(got, want)
			}
		}
	}
	for _, unexpected := range slices.Sorted(maps.Keys(got)) {
		t.Errorf("%s was not expected %s", unexpected, got[unexpected])
	}
}

// analyze returns a complete report, or ends the test.
func analyze(t *testing.T, options sealjs.Options) *sealjs.Report {
	t.Helper()
	report, err := sealjs.Analyze(t.Context(), options)
	if internal := (*sealjs.InternalError)(nil); errors.As(err, &internal) {
		t.Fatalf("%v\n%s", err, internal.Stack)
	}
	if err != nil {
		t.Fatal(err)
	}
	return report
}
