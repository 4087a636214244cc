package report

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/ir"
)

// load lowers text as the script a.js. It returns the site of its first call, and its function f.
func load(t *testing.T, text string) (program *code.Program, call code.Site, f *code.Function) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("a.js", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	program, err := ir.Load(ir.Options{Entries: []string{"a.js"}, Script: true})
	if err != nil {
		t.Fatal(err)
	}
	unit := program.Units[slices.IndexFunc(program.Units, func(u *code.Unit) bool { return u.Source != nil })]
	body := program.Body(unit.Main)
	pc := slices.IndexFunc(body.Instrs, func(i code.Instr) bool { return i.Op == code.Call })
	f = unit.Functions[slices.IndexFunc(unit.Functions, func(f *code.Function) bool { return f.Name.Go() == "f" })]
	return program, code.Site(int(body.Base) + pc), f
}

const sample = "function f() {}\nf();\nsealjs.assert(true);\nfunction g() {}"

func options() Options { return Options{Entries: []string{"a.js"}} }

func TestEdgesBecomeCalls(t *testing.T) {
	program, call, f := load(t, sample)
	found := facts.New()
	found.Edges[facts.Edge{Site: call, Callee: f.ID}] = struct{}{}
	found.Functions.Add(int(f.ID), facts.Abstract)
	r := Build(program, found, options())
	if len(r.Calls) != 1 || r.Calls[0].Place != (Place{"a.js", 2, 1}) || r.Calls[0].Caller != TopLevel || !slices.Equal(r.Calls[0].Callees, []int{0}) {
		t.Errorf("got the calls %+v", r.Calls)
	}
	if len(r.Functions) != 2 || !r.Functions[0].Reached || r.Functions[1].Reached || r.Assertions[0].Verdict != Unreachable {
		t.Errorf("got %+v and %+v", r.Functions, r.Assertions)
	}
}

func TestErrorsBecomeFindings(t *testing.T) {
	program, call, _ := load(t, sample)
	found := facts.New()
	raised := &facts.Error{Subject: "f"}
	found.Errors[facts.OriginOf(call, facts.NotCallable)] = raised
	expect := func(message string) {
		t.Helper()
		r := Build(program, found, options())
		if !r.MayThrow || len(r.Findings) != 1 || r.Findings[0].Rule != NotCallable || r.Findings[0].Line != 2 || r.Findings[0].Message != message {
			t.Errorf("got %+v, want %q", r.Findings, message)
		}
	}
	if r := Build(program, found, options()); r.MayThrow || len(r.Findings) != 0 {
		t.Errorf("an error that is caught gives %+v", r.Findings)
	}
	raised.Uncaught = true
	expect("'f' is not a function")
	found.Sites.Add(int(call), facts.Completed)
	expect("'f' may not be a function")
}

func TestGivingUpAllowsEverything(t *testing.T) {
	program, _, _ := load(t, sample)
	found := facts.New()
	found.GaveUp = true
	r := Build(program, found, options())
	if !r.MayThrow || len(r.Findings) != 1 || len(r.Assumptions) != 1 || r.Assertions[0].Verdict != MayFail {
		t.Errorf("got %+v", r)
	}
	for _, f := range r.Functions {
		if !f.Reached {
			t.Errorf("%s is said to be dead", f.Name)
		}
	}
}

func TestIncompleteReportClaimsNothing(t *testing.T) {
	program, _, _ := load(t, sample)
	r := Build(program, facts.New(), Options{Entries: []string{"a.js"}, Incomplete: true})
	if !r.MayThrow || r.Assertions[0].Verdict != Unknown || !r.Functions[1].Reached {
		t.Errorf("got %+v", r)
	}
}

func TestPackageOf(t *testing.T) {
	for path, want := range map[string]string{"/a/b.js": "", "/node_modules/a/node_modules/b/c.js": "b", "/node_modules/@a/b/c.js": "@a/b"} {
		if _, got := packageOf(filepath.FromSlash(path)); got != want {
			t.Errorf("%s is in %q, want %q", path, got, want)
		}
	}
}
