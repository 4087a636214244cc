package main

import (
	"os"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/format"
)

func TestFailOnConfirmed(t *testing.T) {
	enter(t, map[string]string{
		"caught.js":     "try { process.argv[2].trim(); } catch {}",
		"deliberate.js": "if (process.argv.length < 3) throw new Error('usage');",
		"chance.js":     "if (Math.random() > 0.5) null.x;",
	})
	expect(t, "analyze --fail-on=confirmed caught.js", 1, "(caught)", "witness: node caught.js")
	expect(t, "analyze --confirm caught.js", 0, "Witnesses:  1 for bugs")
	expect(t, "analyze --fail-on=confirmed deliberate.js", 0, "witness: node deliberate.js")
	expect(t, "analyze --fail-on=confirmed chance.js", 0, "[null-access]", "Witnesses:  none")
	expect(t, "analyze --confirm=0 chance.js", 2)
}

func TestWitnessDirReplacesOnlyItsOwnScripts(t *testing.T) {
	const script = "out/a.js-1-6-null-access.cjs"
	enter(t, map[string]string{"a.js": "null.x;"})
	for range 2 {
		expect(t, "analyze --witness-dir=out a.js", 1)
	}
	if text, err := os.ReadFile(script); err != nil || !strings.HasPrefix(string(text), format.ScriptMark) {
		t.Fatalf("got %.80q, %v", text, err)
	}
	put(t, map[string]string{script: "mine"})
	expect(t, "analyze --witness-dir=out a.js", 2, "witness: node a.js")
	if text, _ := os.ReadFile(script); string(text) != "mine" {
		t.Errorf("the file now holds %.80q", text)
	}
	expect(t, "analyze --witness-dir=a.js a.js", 2)
}
