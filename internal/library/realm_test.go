package library_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/v8bridge"
)

// TestRealmMatchesV8 fails if a property of a pristine V8 realm is missing from
// the library, or differs in its attributes, name, length or value.
func TestRealmMatchesV8(t *testing.T) {
	script := generate(t, "describe_realm.js", "")
	expectVerdicts(t, script, sealjs.ShortcutsOff, 3000, func(v sealjs.Verdict) bool { return v == sealjs.Proved })
}

// TestCallsAgreeWithV8 checks that the analyzer proves what V8 gives for known
// arguments, and still allows it when they are unknown.
func TestCallsAgreeWithV8(t *testing.T) {
	for _, group := range []string{"String", "RegExp", "Number", "Date", "JSON", "TypedArray", "Buffer"} {
		t.Run(group, func(t *testing.T) {
			known := generate(t, "sample_calls.js", fmt.Sprintf("(%q, false, 12)", group))
			for _, mode := range []sealjs.ShortcutMode{sealjs.ShortcutsOff, sealjs.ShortcutsEager} {
				expectVerdicts(t, known, mode, 20, func(v sealjs.Verdict) bool { return v == sealjs.Proved })
			}
			open := generate(t, "sample_calls.js", fmt.Sprintf("(%q, true, 6)", group))
			expectVerdicts(t, open, sealjs.ShortcutsOff, 10, func(v sealjs.Verdict) bool { return v == sealjs.Proved || v == sealjs.MayFail })
		})
	}
}

// generate runs a file of testdata, followed by suffix, on V8, and returns the script that it gives.
func generate(t *testing.T, name, suffix string) string {
	t.Helper()
	source, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	defer isolate.Close()
	realm, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	script, err := realm.Eval(context.Background(), fmt.Sprintf("eval(%q)%s", source, suffix))
	if err != nil {
		t.Fatal(err)
	}
	return script
}

func expectVerdicts(t *testing.T, script string, mode sealjs.ShortcutMode, atLeast int, allowed func(sealjs.Verdict) bool) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "generated.js")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	options := sealjs.Options{Entries: []string{path}, Script: true, Env: sealjs.EnvNone, Shortcuts: mode, Node: nodeOfV8(t)}
	report, err := sealjs.Analyze(context.Background(), options)
	if err != nil {
		t.Fatal(err)
	}
	if report.Status != sealjs.Complete || len(report.Assertions) < atLeast {
		t.Fatalf("the report is %s (%s), with %d assertions", report.Status, report.Reason, len(report.Assertions))
	}
	for _, assertion := range report.Assertions {
		if !allowed(assertion.Verdict) {
			t.Errorf("%s: %s", assertion.Verdict, assertion.Label)
		}
	}
}

// nodeOfV8 returns the oldest modelled Node that has all the built-ins of the embedded V8.
func nodeOfV8(t *testing.T) int {
	t.Helper()
	var major int
	if _, err := fmt.Sscanf(v8bridge.Version(), "%d.", &major); err != nil {
		t.Fatal(err)
	}
	switch {
	case major >= 13:
		return 24
	case major == 12:
		return 22
	}
	return 20
}
