package interp_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/sealjs/sealjs/absint/internal/absinttest"
	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// stub is the simplest solver. It follows every call, and unrolls a loop until an exit is undecided.
type stub struct {
	*interp.Machine
	splits policy.Splits
	// instead, if it is set, takes the place of each call of the script's function "hook".
	instead func(h *heap.Heap) (value.Value, *heap.Heap)
}

func (s *stub) Call(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	if s.instead != nil && c.Function.Name == "hook" {
		return s.instead(h)
	}
	callee := s.Push(f, s.InfoOf(c.Function), h)
	s.Enter(callee, c)
	s.Run(callee, true)
	return s.Pop(callee)
}

func (s *stub) Round(f *interp.Frame, l *interp.Loop, _ bool) bool {
	switch {
	case l.Fixpoint != nil:
		return s.Iterate(f, l.Fixpoint, false)
	case l.Leaky:
		s.StartFixpoint(f, l, nil)
	default:
		l.Unroll()
	}
	return true
}

func (s *stub) Birth(f *interp.Frame) uint64 {
	if s.Fixpoints == 0 {
		return 0
	}
	return value.Mix(uint64(f.Body.Base), uint64(f.PC))
}

func (s *stub) Splits() policy.Splits                 { return s.splits }
func (s *stub) NeedKnown(f *interp.Frame, why string) { s.GiveUp(f, why) }
func (*stub) Mixed(*interp.Frame, value.Value, int)   {}

func (s *stub) run(t *testing.T, script string) *facts.Facts {
	t.Helper()
	m, root := interp.New(absinttest.Load(t, script), absinttest.NoLeaves{}, false)
	s.Machine, m.Solver = m, s
	if m.Boot(root); m.Unwinding != nil {
		t.Fatal(m.Unwinding)
	}
	main := m.HelperCall(contract.Main)
	m.Invoke(root, root.Heap, &main)
	return m.Facts
}

// inFunction makes the variables of a script local, and gives it a boolean c and a string s that are unknown.
func inFunction(body string) string {
	return "(function (c, s, show) {" + body + "})(sealjs.boolean(), sealjs.string(), sealjs.show);"
}

func TestValues(t *testing.T) {
	for _, test := range []struct{ name, body, want string }{
		{"known code", `let n = 0; for (let i = 1; i <= 4; i++) n += i; show(n)`, "10"},
		{"paths join", `const o = { x: 1 }; if (c) o.x = 2; show(o.x)`, "1 | 2"},
		{"a path has its own heap", `const o = { x: 1 }; if (c) o.x = 2; else show(o.x)`, "1"},
		{"a closure has its own variables", `const make = (n) => () => n; const f = make(1); make(2); show(f())`, "1"},
		{"either function is called", `show((c ? () => 1 : () => 2)())`, "1 | 2"},
		{"accessors run", `const o = { set x(v) { this.y = v + 1; }, get x() { return this.y; } }; o.x = 1; show(o.x)`, "2"},
		{"objects are converted", `show({ valueOf: () => 2 } * 3)`, "6"},
		{"a test narrows a variable", `const x = c ? null : 1; if (x !== null) show(x)`, "1"},
		{"typeof does too", `const x = c ? s : 1; if (typeof x !== 'string') show(x)`, "1"},
		{"a test narrows a property", `const o = { x: c ? null : 1 }; if (o.x) show(o.x)`, "1"},
		{"or is remembered", `const o = [{ x: null }, { x: 1 }][+c]; o.x = c ? null : 1; if (o.x) show(o.x)`, "1"},
		{"until a callee may write", `const a = { x: 1 }, o = c ? a : { x: sealjs.oneOf(0, 1) }; if (o.x) { (() => { a.x = null; })(); show(o.x); }`, "null | 0 | 1"},
		{"a test in a callee narrows", `const x = c ? null : 1, isSet = (v) => v !== null; if (isSet(x)) show(x)`, "1"},
		{"a key that was written is there", `const o = Object.create(null); if (s in o) return; o[s] = 1; show(o[s])`, "1"},
		{"another need not be", `const o = Object.create(null); if (s in o) return; o[s] = 1; show(o[sealjs.string()])`, "undefined | 1"},
		{"nor one that was deleted", `const o = Object.create(null); if (s in o) return; o[s] = 1; delete o[sealjs.string()]; show(o[s])`, "undefined | 1"},
		{"a flag keeps paths apart", `let x = null, ok = false; if (c) { x = 1; ok = true; } if (ok) s = 0; if (ok) show(x)`, "1"},
		{"a fixpoint covers every round", `let a = null, b = null, d = null; while (sealjs.boolean()) { d = b; b = a; a = true; } show(d)`, "null | true"},
		{"and ends on a growing list", `let l = null; while (sealjs.boolean()) l = { next: l }; show(l?.next?.next?.next)`, "undefined | null | object"},
		{"a handler has the heap of the throw", `const o = { x: 1 }; try { o.x = 2; if (c) throw 0; o.x = 3; } catch { show(o.x); }`, "2"},
		{"finally sees both ways", `let x = 1, seen; try { try { if (c) throw 0; x = 2; } finally { seen = x; } } catch {} show(seen)`, "1 | 2"},
	} {
		t.Run(test.name, func(t *testing.T) {
			found := (&stub{splits: policy.AllSplits}).run(t, inFunction(test.body))
			if shown := absinttest.Shown(found); !slices.Equal(shown, []string{test.want}) || absinttest.Uncaught(found) != nil {
				t.Errorf("it shows %q, not %q, and throws %v", shown, test.want, absinttest.Uncaught(found))
			}
		})
	}
}

func TestErrors(t *testing.T) {
	for _, test := range []struct {
		body   string
		causes []facts.Cause
		goesOn bool
	}{
		{`null.x`, []facts.Cause{facts.NullAccess}, false},
		{`const o = c ? null : {}; o.x; o.y`, []facts.Cause{facts.NullAccess}, true},
		{`(c ? 1 : () => {})()`, []facts.Cause{facts.NotCallable}, true},
		{`new (() => {})()`, []facts.Cause{facts.NotCallable}, false},
		{`missing`, []facts.Cause{facts.UndefinedVariable}, false},
		{`early; let early`, []facts.Cause{facts.UndefinedVariable}, false},
		{`1n + 1`, []facts.Cause{facts.Builtin}, false},
		{`if (c) throw 1`, []facts.Cause{facts.Thrown}, true},
		{`try { (() => null.x)(); } catch {}`, nil, true},
		{`try { null.x; } finally { s = 1; }`, []facts.Cause{facts.NullAccess}, false},
	} {
		found := (&stub{splits: policy.AllSplits}).run(t, inFunction(test.body+"; show(1)"))
		if causes, goesOn := absinttest.Uncaught(found), len(found.Values) > 0; !slices.Equal(causes, test.causes) || goesOn != test.goesOn {
			t.Errorf("%s: it throws %v, not %v; goes on: %v", test.body, causes, test.causes, goesOn)
		}
	}
}

func TestTheSolverSaysWhetherToSplit(t *testing.T) {
	script := inFunction(`const from = { a: 1, b: 2 }, to = { a: 0, b: 0 }, key = c ? 'a' : 'b'; to[key] = from[key]; show(to.a)`)
	for splits, want := range map[policy.Splits]string{policy.NoSplits: "0 | 1 | 2", policy.AllSplits: "0 | 1"} {
		if shown := absinttest.Shown((&stub{splits: splits}).run(t, script)); !slices.Equal(shown, []string{want}) {
			t.Errorf("with the freedom %d it shows %q, not %q", splits, shown, want)
		}
	}
}

func TestTheSolverMakesTheCalls(t *testing.T) {
	s := &stub{instead: func(h *heap.Heap) (value.Value, *heap.Heap) { return value.Int(7), h }}
	if shown := absinttest.Shown(s.run(t, `function hook() { return 1; } sealjs.show(hook());`)); !slices.Equal(shown, []string{"7"}) {
		t.Errorf("it shows %q", shown)
	}
}

func TestAFailureUnwindsPastHandlersAndWaitingPaths(t *testing.T) {
	s, first := &stub{}, errors.New("first")
	s.instead = func(h *heap.Heap) (value.Value, *heap.Heap) {
		s.Fail(first)
		s.Fail(errors.New("second"))
		return value.Bottom, nil
	}
	found := s.run(t, inFunction(`function hook() {} show(1); try { if (c) hook(); } finally { show(2); } show(3)`))
	if shown := absinttest.Shown(found); !slices.Equal(shown, []string{"1"}) || s.Unwinding != (interp.Stop{Err: first}) {
		t.Errorf("it shows %q and ends with %v", shown, s.Unwinding)
	}
}
