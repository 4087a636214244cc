package witness

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
	"github.com/sealjs/sealjs/ir"
)

// load returns a program of one file, and its path.
func load(tb testing.TB, text string) (*code.Program, string) {
	dir, err := filepath.EvalSymlinks(tb.TempDir())
	path := filepath.Join(dir, "main.js")
	if err := errors.Join(err, os.WriteFile(path, []byte(text), 0o666)); err != nil {
		tb.Fatal(err)
	}
	program, err := ir.Load(ir.Options{Entries: []string{path}, Node: true, NodeMajor: 20})
	if err != nil {
		tb.Fatal(err)
	}
	return program, path
}

func hosted(runs int) Options {
	all := func(string) bool { return true }
	return Options{Options: sandbox.Options{NodeMajor: 20, Hosted: true, WasRead: all, IsOwn: all}, Runs: runs, HeapBytes: 1 << 28}
}

func TestRunsRefuteFalseClaims(t *testing.T) {
	program, path := load(t, `const text = sealjs.string();
function dead() {}
if (text === 'call') dead();
sealjs.assert(text !== 'assert');
if (text === 'crash') null.x;
if (text === 'throw') throw 1;
`+strings.Repeat("\n", 5)+"if (text * 0 === 1) null.y;")
	at := func(line, column int) Place { return Place{path, code.Position{Line: line, Column: column}} }
	result, err := Search(t.Context(), program, Claims{
		Targets: []Target{{Place: at(12, 26), Rule: report.NullAccess, Bug: true}},
		Reached: func(f *code.Function) bool { return f.Name != "dead" },
		Proved:  []Place{at(4, 1)},
	}, hosted(5000))
	got := map[int]string{}
	for _, c := range result.Contradictions {
		got[c.Place.Line] = c.Input.Values[0]
	}
	if want := map[int]string{2: "call", 4: "assert", 5: "crash", 6: "throw"}; err != nil || !reflect.DeepEqual(got, want) || len(result.Witnesses) > 0 {
		t.Errorf("got the contradictions %v, the witnesses %v and the error %v", got, result.Witnesses, err)
	}
}

func TestSearchIsBoundedAndRepeats(t *testing.T) {
	const runs = 3000
	program, path := load(t, "const text = sealjs.string();\nif (/^a.*\\d$/.test(text)) null.x;\nif (text * 0 === 1) null.y;")
	var claims Claims
	for line := 2; line <= 3; line++ {
		claims.Targets = append(claims.Targets, Target{Place: Place{path, code.Position{Line: line, Column: 20}}, Rule: report.NullAccess, Bug: true})
	}
	options, percents := hosted(runs), 0
	options.Progress = func(percent, _ int) { percents = percent }
	first, err := Search(t.Context(), program, claims, options)
	if err != nil || len(first.Witnesses) != 1 || first.Runs > runs || percents != 100 {
		t.Fatalf("got %+v and the error %v, at %d%%", first, err, percents)
	}
	if second, _ := Search(t.Context(), program, claims, options); !reflect.DeepEqual(first, second) {
		t.Errorf("got %+v, and then %+v", first, second)
	}

	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	options.Runs, options.Progress = 1<<30, func(int, int) { cancel(cause) }
	if _, err := Search(ctx, program, claims, options); !errors.Is(err, cause) {
		t.Errorf("cancelling gives %v", err)
	}
}

func TestRunsHaveNoEffects(t *testing.T) {
	target := filepath.Join(t.TempDir(), "written")
	for text, obstacle := range map[string]string{
		"require('fs').writeFileSync('" + target + "', '')":         "",
		"require('child_process').execSync('touch " + target + "')": "child_process.execSync",
		"process.binding('fs')":                                     "process.binding",
		"require('internal/engine'); require('fs').fsync()":         "none",
	} {
		program, _ := load(t, text)
		result, err := Search(t.Context(), program, Claims{}, hosted(100))
		if _, missing := os.Stat(target); err != nil || missing == nil {
			t.Errorf("%s: the error is %v, and that of the file %v", text, err, missing)
		}
		if (result.Obstacle == "") != (obstacle == "none") || obstacle != "none" && !strings.Contains(result.Obstacle, obstacle) {
			t.Errorf("%s: the obstacle is %q", text, result.Obstacle)
		}
	}
}
