package witness_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
)

func confirm(t *testing.T, options sealjs.Options) *sealjs.Report {
	t.Helper()
	options.Confirm = 20_000
	report, err := sealjs.Analyze(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// expectation ends each line of testdata/programs that has a finding. "witness" and "caught" give its input as the text
// report does, with " / " between lines and … for any text. "none" is for a finding without one, and "any" for whatever.
var expectation = regexp.MustCompile(`// (witness|caught|none|any)(?:: (.*))?$`)

func TestPrograms(t *testing.T) {
	t.Chdir("testdata/programs")
	names, _ := filepath.Glob("*.*js")
	if len(names) == 0 {
		t.Fatal("there are no programs")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			options := sealjs.Options{Entries: []string{name}, Library: strings.HasPrefix(string(text), "// as: library")}
			report := confirm(t, options)
			for i, line := range strings.Split(string(text), "\n") {
				here := slices.DeleteFunc(format.ByWorth(report), func(f sealjs.Finding) bool { return f.Line != i+1 })
				if want := expectation.FindStringSubmatch(line); want == nil && len(here) > 0 && here[0].Witness != nil {
					t.Errorf("line %d has the witness %q", i+1, format.WitnessLines(here[0], name))
				} else if want != nil && want[1] != "any" {
					checkLine(t, i+1, here, want[1], want[2])
				}
			}
			t.Run("on Node", func(t *testing.T) { replay(t, report, options) })
		})
	}
}

func checkLine(t *testing.T, line int, findings []sealjs.Finding, kind, input string) {
	t.Helper()
	if len(findings) == 0 {
		t.Errorf("line %d has no finding", line)
		return
	}
	f := findings[0]
	got := strings.Join(format.WitnessLines(f, f.File), " / ")
	want := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(input), "…", ".*") + "$")
	if !want.MatchString(got) || f.Caught != (kind == "caught") || (f.Evidence == sealjs.ByWitness) != (kind != "none") {
		t.Errorf("line %d: caught %t, evidence %s, input %q; want %s: %q", line, f.Caught, f.Evidence, got, kind, input)
	}
}

// replay runs the script of each witness, which ends with status 1 if the error happens.
func replay(t *testing.T, report *sealjs.Report, options sealjs.Options) {
	node, err := exec.LookPath("node")
	if err != nil {
		t.Skip(err)
	}
	dir := t.TempDir()
	for _, script := range format.Scripts([]*sealjs.Report{report}, format.Options{}, options, dir) {
		path := filepath.Join(dir, script.Name)
		if err := os.WriteFile(path, []byte(script.Text), 0o666); err != nil {
			t.Fatal(err)
		}
		output, err := exec.Command(node, path).CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 || !strings.Contains(string(output), "\nReproduced: ") {
			t.Errorf("%s: %v\n%s", script.Name, err, output)
		}
	}
}
