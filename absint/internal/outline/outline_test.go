package outline_test

import (
	"slices"
	"testing"

	"github.com/sealjs/sealjs/absint/internal/absinttest"
	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/outline"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// outlineOf returns that of the function f, in the scope of the variables a and b.
func outlineOf(t *testing.T, f string) *outline.Outline {
	t.Helper()
	state := absinttest.Load(t, "(function () { let a, b; (() => [a, b]); "+f+" })")
	m, _ := interp.New(state, absinttest.NoLeaves{}, false)
	for i := 0; i < len(state.Program.Functions); i++ {
		function := state.Program.Functions[i]
		if function.Unit.Library {
			continue
		}
		if state.Program.Body(function); function.Listed && function.Name == "f" {
			return outline.Of(outline.Library{Program: state.Program, Helpers: m.Helpers[:]}, function)
		}
	}
	t.Fatal("there is no function f")
	return nil
}

func TestItFindsTheVariablesOutside(t *testing.T) {
	for _, f := range []string{
		"function f() { b = a; }",
		"function f(own) { let more; return () => { more = own; return function () { b = a + more; }; }; }",
		"async function f(own) { for (let i = 0; i < 2; i++) { await (() => i + own); try { await 0; } finally { (() => { b = a + i; })(); } } }",
		"function* f() { let own; yield () => own; b = a; }",
	} {
		o := outlineOf(t, f)
		if o == nil {
			t.Fatalf("%s has no outline", f)
		}
		// The write looks whether b has been declared yet.
		if !slices.Equal(o.Writes, []outline.Variable{{Slot: 1}}) || !slices.Contains(o.Reads, outline.Variable{}) || len(o.Reads) > 2 {
			t.Errorf("%s reads %v and writes %v", f, o.Reads, o.Writes)
		}
	}
}

func TestItListsGlobalsAndInnerFunctions(t *testing.T) {
	o := outlineOf(t, "function f() { return function inner() { return Math.max(typeof missing, Math.PI); }; }")
	names := []jsstr.String{}
	for _, body := range o.Bodies {
		names = append(names, body.Function.Name)
	}
	if !slices.Equal(o.Globals, []jsstr.String{"Math", "missing"}) || !slices.Equal(names, []jsstr.String{"f", "inner"}) {
		t.Errorf("the globals are %v, and the functions %v", o.Globals, names)
	}
}

func TestWhatUnknownCodeCannotDoHasNoOutline(t *testing.T) {
	for _, body := range []string{
		"undeclared = 1", "globalThis.x = 1", "eval(a)", "new Function(a)", "a('./file')", "Object.freeze(a)",
		"return class { #hidden; }", "return () => { with (a) b; }",
	} {
		if outlineOf(t, "function f() { "+body+" }") != nil {
			t.Errorf("%s has an outline", body)
		}
	}
}
