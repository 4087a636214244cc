package nodeapi_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/nodeapi"
)

// TestEveryNameExists fails if the model lacks a name that the real Node has, gives it
// another type or another constant value, or has a name that only other versions have.
func TestEveryNameExists(t *testing.T) {
	for _, major := range []int{20, 22, 24} {
		t.Run(fmt.Sprint(major), func(t *testing.T) {
			t.Parallel()
			program, count := questions(nodeapi.Of(major))
			path := filepath.Join(t.TempDir(), "names.js")
			if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
				t.Fatal(err)
			}
			report, err := sealjs.Analyze(t.Context(), sealjs.Options{Entries: []string{path}, Node: major, Shortcuts: sealjs.ShortcutsOff})
			if err != nil {
				t.Fatal(err)
			}
			if report.GaveUp || len(report.PrecisionLosses) > 0 || len(report.Assertions) != count {
				t.Fatalf("%d of %d assertions; gave up: %v; losses: %v", len(report.Assertions), count, report.GaveUp, report.PrecisionLosses)
			}
			for _, assertion := range report.Assertions {
				if assertion.Verdict != sealjs.Proved && assertion.Verdict != sealjs.MayFail {
					t.Errorf("%s: %s", assertion.Verdict, assertion.Label)
				}
			}
		})
	}
}

// questions returns a program with an assertion for each name, and their number.
func questions(list nodeapi.List) (string, int) {
	var program strings.Builder
	count := 0
	assert := func(label, name, condition string) {
		count++
		fmt.Fprintf(&program, "sealjs.assert(%s, %q);\n", strings.ReplaceAll(condition, "NAME", fmt.Sprintf("%q", name)), label+" "+name+": "+condition)
	}
	program.WriteString("let it;\n")
	for _, label := range list.Holders() {
		fmt.Fprintf(&program, "it = %s;\n", expressionFor(label))
		for _, member := range list.AllMembers(label) {
			assert(label, member.Name, conditionFor(member))
		}
		for _, name := range list.Absent(label) {
			if !strings.HasPrefix(label, "(") {
				assert(label, name, "!Object.hasOwn(it, NAME)")
			}
		}
	}
	program.WriteString("process.reallyExit(0);\n")
	return program.String(), count
}

func expressionFor(label string) string {
	if strings.HasPrefix(label, "(") || strings.HasPrefix(label, "globalThis") {
		return label
	}
	module, path, _ := strings.Cut(label+".", ".")
	return strings.TrimSuffix(fmt.Sprintf("require('node:%s').%s", module, path), ".")
}

func conditionFor(member nodeapi.Member) string {
	switch member.Kind {
	case nodeapi.Function:
		return "typeof it[NAME] === 'function'"
	case nodeapi.Global:
		return "it[NAME] === globalThis[NAME]"
	case nodeapi.Object:
		return "typeof it[NAME] === 'object'"
	case nodeapi.Constant:
		return strings.Replace(fmt.Sprintf("it[NAME] === %v", member.Number), "+Inf", "Infinity", 1)
	}
	return "NAME in it"
}
