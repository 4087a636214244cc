package sealjs_test

import (
	"errors"
	"fmt"
	"iter"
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
func TestFixtures(t *testing.T) {
	modes := map[string]sealjs.ShortcutMode{"off": sealjs.ShortcutsOff, "on": sealjs.ShortcutsOn, "eager": sealjs.ShortcutsEager}
	for name, options := range fixtures(t) {
		for mode, shortcuts := range modes {
			t.Run(name+"/"+mode, func(t *testing.T) {
				t.Parallel()
				options := options
				options.Shortcuts = shortcuts
				if report := analyze(t, options); strings.HasPrefix(name, "relations/") && shortcuts != sealjs.ShortcutsOff {
					checkSoundness(t, report) // a run on V8 drops what a path has learnt
				} else {
					checkExpectations(t, report)
				}
			})
		}
	}
}

// TestFixturesOnEveryLevel starts the same programs on each lower level of precision. The report may
// then allow more, but never less. Those in the folder levels must give just what they expect there too, as long as functions are followed.
func TestFixturesOnEveryLevel(t *testing.T) {
	levels := map[string]sealjs.Precision{"shared": sealjs.PrecisionShared, "weak": sealjs.PrecisionWeak, "least": sealjs.PrecisionLeast, "outline": sealjs.PrecisionOutline}
	for name, options := range fixtures(t) {
		for level, precision := range levels {
			t.Run(name+"/"+level, func(t *testing.T) {
				t.Parallel()
				options := options
				options.Shortcuts, options.Tuning.Precision = sealjs.ShortcutsOff, precision
				if report := analyze(t, options); strings.HasPrefix(name, "levels/") && precision != sealjs.PrecisionOutline {
					checkExpectations(t, report)
				} else {
					checkSoundness(t, report)
				}
			})
		}
	}
}

// fixtures yields how to analyse each fixture on each of its versions of Node.
func fixtures(t *testing.T) iter.Seq2[string, sealjs.Options] {
	files, _ := filepath.Glob("testdata/*/[^_]*.*[jt]s")
	withJSX, _ := filepath.Glob("testdata/*/[^_]*.[jt]sx")
	folders, _ := filepath.Glob("testdata/*/*/main.*")
	if len(files) == 0 {
		t.Fatal("no fixtures")
	}
	return func(yield func(string, sealjs.Options) bool) {
		for _, path := range slices.Concat(files, withJSX, folders) {
			name := strings.TrimPrefix(filepath.ToSlash(path), "testdata/")
			options := sealjs.Options{Entries: []string{path}, Tuning: atOnce}
			if folder, _, _ := strings.Cut(name, "/"); !slices.Contains([]string{"node", "modules", "levels", "relations"}, folder) {
				options.Script, options.Env = true, sealjs.EnvNone
			}
			for _, options.Node = range versionsOf(t, path) {
				if !yield(fmt.Sprintf("%s/%d", name, options.Node), options) {
					return
				}
			}
		}
	}
}

// checkSoundness holds a report to what the fixture expects, where that is true of real runs.
func checkSoundness(t *testing.T, report *sealjs.Report) {
	if report.GaveUp {
		t.Fatalf("gave up: %v", report.PrecisionLosses)
	}
	if slices.ContainsFunc(report.Assumptions, func(a sealjs.Note) bool { return strings.HasPrefix(a.Message, "changes to module.paths") }) {
		return // the fixture breaks that on purpose
	}
	expected := func(place sealjs.Place) string {
		i := slices.IndexFunc(report.Sources, func(s sealjs.Source) bool { return s.File == place.File })
		_, words, _ := strings.Cut(report.Sources[i].Lines()[place.Line-1], "// expect: ")
		return words
	}
	for _, a := range report.Assertions {
		words := expected(a.Place)
		holds, fails := words == "", words == string(sealjs.Fails)
		if holds && (a.Verdict == sealjs.Fails || a.Verdict == sealjs.Unreachable) || fails && (a.Verdict == sealjs.Proved || a.Verdict == sealjs.Unreachable) {
			t.Errorf("%s:%d is %s", a.File, a.Line, a.Verdict)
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
