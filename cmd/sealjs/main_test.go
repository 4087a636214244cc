package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/pprof/profile"

	"github.com/sealjs/sealjs/internal/supervise"
)

func TestMain(m *testing.M) {
	supervise.Main()
	os.Exit(m.Run())
}

const cleanSource = "require('./data.json'); sealjs.assert(require('./part.js') === 1);"

func enterProject(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"package.json": `{"main": "clean.js"}`,
		"clean.js":     cleanSource,
		"part.js":      "module.exports = 1;",
		"data.json":    "{}",
		"possible.js":  "sealjs.oneOf(null, {}).x;",
		"definite.js":  "null.x;",
		"silenced.js":  "null.x; // sealjs-ignore",
		"unproved.js":  "sealjs.assert(sealjs.boolean());",
		"env.js":       "sealjs.assert(process.env.MODE === 'a=b,c');",
		"library.js":   "exports.size = (o) => o.length;",
		"broken.js":    "\nlet = = 1;",
		"latin1.js":    "// caf\xe9",
		"spoilt.js":    "require('./part.js'); require('./broken.js');",
		"busy.js":      "function spin(n) { while (n < 9) n++; } spin(sealjs.number());",
		"long.js":      "const all = []; for (let i = 0; i < 1e5; i++) all.push({ i });",
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func execute(ctx context.Context, line string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	status = run(ctx, append([]string{}, strings.Fields(line)...), &out, &errs)
	return status, out.String(), errs.String()
}

func TestCommandLines(t *testing.T) {
	enterProject(t)
	t.Setenv("MODE", "a=b,c")
	for _, c := range []struct {
		line           string
		status         int
		stdout, stderr string
	}{
		{"analyze clean.js", 0, "No run ends in an uncaught error", ""},
		{"analyze .", 0, "1 proved", ""},
		{"analyze possible.js", 1, "possible.js:1:24: warning:", ""},
		{"analyze --fail-on=definite possible.js unproved.js", 0, "== unproved.js", ""},
		{"analyze --fail-on=definite definite.js", 1, "definite.js:1:6: error:", ""},
		{"analyze --fail-on=never definite.js", 0, "1 definite", ""},
		{"analyze silenced.js", 0, "1 silenced", ""},
		{"analyze unproved.js", 1, "assertion may fail", ""},
		{"analyze env.js", 1, "1 may-fail", ""},
		{"analyze --setenv MODE=a=b,c env.js", 0, "1 proved", ""},
		{"analyze --process-env=current env.js", 0, "1 proved", ""},
		{"analyze library.js", 0, "library.js:1:16", ""},
		{"analyze --library library.js", 1, "[null-access]", ""},
		{"analyze --color=always definite.js", 1, "\x1b[1;31merror:", ""},
		{"analyze --stats -v --shortcuts=off busy.js", 0, "spin (busy.js:1:1)", ""},
		{"analyze --shortcuts=whole-calls --unroll=2 --call-depth=2 --max-memory=1.5GB busy.js", 0, "1 reached", ""},
		{"analyze --precision=weak busy.js", 0, "Precision was given up", ""},
		{"analyze --shortcut-after=-1 --stats busy.js", 0, "Where shortcuts stopped", ""},
		{"analyze --format=json --node=20 -j2 broken.js clean.js", 2, `"entries":["clean.js"],"node":20,"status":"complete"`, "broken.js:2:"},
		{"analyze --format=json --timeout=1ns clean.js", 3, `"verdict":"unknown"`, "time limit"},
		{"analyze absent.js", 2, "", "absent.js"},
		{"analyze", 2, "", "name a file"},
		{"analyze --format=xml clean.js", 2, "", "dot, html, json, sarif, text"},
		{"analyze --max-memory=lots clean.js", 2, "", "such as 512MB"},
		{"analyze --setenv MODE clean.js", 2, "", "NAME=VALUE"},
		{"analyze --jobs=0 clean.js", 2, "", "--jobs"},
		{"analyze -o absent/out clean.js", 2, "", "cannot write absent/out"},
		{"clean.js --script", 2, "", "sealjs analyze FILE"},
		{"", 2, "", "Usage:"},
		{"--help", 0, "Examples:", ""},
		{"version", 0, "\nV8 1", ""},
		{"--version", 0, "\nV8 1", ""},
		{"completion csh", 2, "", "name a shell"},
		{"analyze -o - clean.js", 0, "1 proved", ""},
		{"analyze latin1.js", 0, "Findings:   none", "warning: latin1.js:1:7: bytes that are not UTF-8"},
		{"analyze --max-memory=1MB long.js", 1, "Gave up:", ""},
		{"ir --script busy.js", 0, "branch", ""},
		{"completion bash", 0, "__start_sealjs", ""},
	} {
		status, stdout, stderr := execute(t.Context(), c.line)
		matches := func(got, want string) bool { return strings.Contains(got, want) && (want != "" || got == "") }
		if status != c.status || !matches(stdout, c.stdout) || !matches(stderr, c.stderr) {
			t.Errorf("sealjs %s: status %d, want %d\nstdout, want %q:\n%s\nstderr, want %q:\n%s", c.line, status, c.status, c.stdout, stdout, c.stderr, stderr)
		}
	}
}

func TestInterruptStillWritesAReport(t *testing.T) {
	enterProject(t)
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("interrupted"))
	if status, stdout, _ := execute(ctx, "analyze clean.js"); status != statusIncomplete || !strings.Contains(stdout, "Incomplete: interrupted") {
		t.Errorf("status %d:\n%s", status, stdout)
	}
}

func TestOutputNeverReplacesAnInput(t *testing.T) {
	enterProject(t)
	if err := os.Symlink("clean.js", "link"); err != nil {
		t.Fatal(err)
	}
	for output, entries := range map[string]string{
		"clean.js": ".", "link": ".", "./part.js": ".", "data.json": ".", "package.json": ".",
		// What a program has read counts even if it gives no report.
		"part.js": "spoilt.js busy.js", "broken.js": "spoilt.js busy.js",
	} {
		before, _ := os.ReadFile(output)
		status, _, stderr := execute(t.Context(), "analyze -o "+output+" "+entries)
		if after, _ := os.ReadFile(output); status != statusBadInput || !bytes.Equal(before, after) {
			t.Errorf("-o %s: status %d, %s; the file holds %q", output, status, stderr, after)
		}
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "report")
	writer := func(text string, failure error) func(io.Writer) error {
		return func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		}
	}
	if err := writeFile(path, writer("old", nil)); err != nil {
		t.Fatal(err)
	}
	err := writeFile(path, writer("half", errors.New("disk full")))
	text, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(dir); err == nil || string(text) != "old" || len(files) != 1 {
		t.Errorf("got the error %v, the text %q and the files %v", err, text, files)
	}
}

func TestProfiles(t *testing.T) {
	enterProject(t)
	if status, _, stderr := execute(t.Context(), "analyze --shortcuts=off --js-profile=js.pprof --profile=mem --profile-dir=out busy.js"); status != 0 {
		t.Fatal(stderr)
	}
	for path, want := range map[string]string{"js.pprof": "spin busy.js:1:1", "out/mem.pprof": "inuse_space"} {
		data, _ := os.ReadFile(path)
		if parsed, err := profile.ParseData(data); err != nil || !strings.Contains(parsed.String(), want) {
			t.Errorf("%s lacks %q: %v", path, want, err)
		}
	}
}
