package shortcuts_test

import (
	"fmt"
	"testing"

	"github.com/sealjs/sealjs/absint"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/shortcuts"
)

// The loop around each computation ends for an unknown reason, and its other state grows for several rounds.
const rounds = "let count = 0, a = 0, b = 0, c = 0; while (sealjs.boolean()) { count++; c = b; b = a; a = count; %s }"

func analyseOn(t *testing.T, level int, source string, options shortcuts.Options) *facts.Facts {
	t.Helper()
	state := load(t, "(function () {"+source+"})()")
	engine := shortcuts.New(t.Context(), state, options)
	defer engine.Close()
	if err := absint.Run(t.Context(), state, absint.Options{Leaves: engine, Shortcuts: engine, Rung: level, Unroll: -1}); err != nil {
		t.Fatal(err)
	}
	return state.Facts
}

func TestAKnownComputationIsExactInFixpointsAndRegions(t *testing.T) {
	for name, c := range map[string]struct{ before, each string }{
		"a loop":      {"", "let sum = 0; for (let i = 0; i < 1e6; i++) sum += i & 1; sealjs.assert(sum === 5e5);"},
		"a recursion": {"const fib = (n) => n < 2 ? n : fib(n - 1) + fib(n - 2);", "sealjs.assert(fib(27) === 196418);"},
		"new objects": {
			"function tally(n) { const t = { odd: [0], even: [0] }; for (let i = 0; i < n; i++) t[i & 1 ? 'odd' : 'even'][0] += i; return t.odd[0] - t.even[0]; }",
			"sealjs.assert(tally(1e5) === 5e4);",
		},
	} {
		for level, where := range []string{"a fixpoint", "a region"} {
			t.Run(name+" in "+where, func(t *testing.T) {
				found := analyseOn(t, level, c.before+fmt.Sprintf(rounds, c.each), shortcuts.Options{After: atOnce})
				if expectProved(t, found, 1); found.Stats.Steps > 3e5 || found.Stats.Finished == 0 || found.Stats.Finished > 20 {
					t.Errorf("%+v", found.Stats)
				}
			})
		}
	}
}

// Each program changes, in a later round, something that the computation reads in a way of its own.
func TestARunIsNotRepeatedOnceWhatItReadHasChanged(t *testing.T) {
	for name, c := range map[string]struct{ before, read, change string }{
		"a variable":             {"let x = 1;", "x", "x = 2"},
		"a property":             {"const o = { in: { x: 1 } };", "o.in.x", "o.in.x = 2"},
		"a global":               {"globalThis.x = 1;", "x", "x = 2"},
		"a missing global":       {"", "(typeof x === 'undefined' ? 1 : 2)", "globalThis.x = 2"},
		"a primitive's property": {"", "((5).x ?? 1)", "Number.prototype.x = 2"},
		"through a callback":     {"let x = 1; const get = () => x;", "[0].map(get)[0]", "x = 2"},
		"through a getter":       {"let x = 1; const o = { get x() { return x; } };", "o.x", "x = 2"},
		"through a conversion":   {"let x = 1; const o = { valueOf: () => x };", "+o", "x = 2"},
		"through a proxy":        {"let x = 1; const o = new Proxy({}, { get: () => x });", "o.x", "x = 2"},
		"a collection":           {"const m = new Map([[0, 1]]);", "m.get(0)", "m.set(0, 2)"},
		"the library's state":    {"/(.)/.test('1');", "+RegExp.$1", "/(.)/.test('2')"},
	} {
		for level, where := range []string{"a fixpoint", "a region"} {
			t.Run(name+" in "+where, func(t *testing.T) {
				source := c.before + "function total() { let sum = 0; for (let i = 0; i < 600; i++) sum += " + c.read + "; return sum; }" +
					fmt.Sprintf(rounds, "sealjs.assert(total() === 600); if (c > 0) "+c.change+";")
				found := analyseOn(t, level, source, shortcuts.Options{After: atOnce})
				for _, outcomes := range found.Assertions {
					if !outcomes.Failed || !outcomes.Held {
						t.Errorf("the assertion has %+v", outcomes)
					}
				}
				if found.Stats.Finished == 0 || len(found.Assertions) != 1 {
					t.Errorf("%+v, and %d assertions", found.Stats, len(found.Assertions))
				}
			})
		}
	}
}
