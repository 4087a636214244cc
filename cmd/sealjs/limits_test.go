package main

import (
	"os"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/format"
)

func writeProgram(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestNoFormatShowsTheValueOfAVariable(t *testing.T) {
	t.Chdir(t.TempDir())
	const secret = "Kq0Zr7TmWv2L"
	t.Setenv("TOKEN", "ghp_"+strings.Repeat(secret, 20))
	writeProgram(t, "a.js", `
		const token = process.env.TOKEN;
		sealjs.show(token);
		sealjs.show(Symbol(token));
		sealjs.show(token + sealjs.string());
		try { null[token]; } catch {}
		try { require(token); } catch {}
		eval('(function ' + token + '() { for (let i = 0; i < 9; i++); sealjs.assert(false, "' + token + '"); })()');
		if (sealjs.boolean()) sealjs.oneOf(null, {})[token];
		if (sealjs.boolean()) eval(token);
		if (sealjs.boolean()) Promise.reject(new Error('bad ' + token.slice(4)));
		if (sealjs.boolean()) require('fs').readFileSync(token);
		if (sealjs.string() === token) token();`)
	t.Setenv("TOKEN2", secret)
	writeProgram(t, "b.js", "if (sealjs.string() === process.env.TOKEN2) sealjs.oneOf(null).x;")
	for _, f := range format.All() {
		status, stdout, stderr := execute(t.Context(), "analyze --process-env=current --confirm=50 --stats -v --format="+f.Name+" a.js")
		if at := strings.Index(stdout+stderr, secret); status != statusFindings || at >= 0 {
			t.Errorf("%s: status %d; %.300s", f.Name, status, (stdout + stderr)[max(0, at-200):])
		}
		if f.Name != "dot" && !strings.Contains(stdout, "$TOKEN") {
			t.Errorf("%s does not name the variable", f.Name)
		}
		status, stdout, _ = execute(t.Context(), "analyze --process-env=current --confirm --witness-dir=w --format="+f.Name+" b.js")
		if script, _ := os.ReadFile("w/b.js-1-64-null-access.cjs"); status != statusFindings || len(script) == 0 || strings.Contains(stdout+string(script), secret) {
			t.Errorf("%s: status %d, or the witness is missing or has the value:\n%.2000s", f.Name, status, script)
		}
	}
}

func TestCostlyBuiltinsGiveWay(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, source := range []string{
		`'x'.padEnd(5e8, 'y€')`,
		`('a' + '\u0301\u0316'.repeat(3e5)).normalize('NFC')`,
		`(() => { let s = 'x'.repeat(1e5); for (let i = 0; i < 5000; i++) s = s.concat('y').toUpperCase(); return s; })()`,
	} {
		writeProgram(t, "a.js", "sealjs.assert(typeof "+source+" === 'string');")
		status, stdout, _ := execute(t.Context(), "analyze --shortcuts=off --shortcut-timeout=300ms --max-memory=256MB a.js")
		if status != statusClean || !strings.Contains(stdout, "1 proved") {
			t.Errorf("%s: status %d\n%s", source, status, stdout)
		}
	}
}
