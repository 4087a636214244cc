package shortcuts_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sealjs/sealjs/absint"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/ir"
	"github.com/sealjs/sealjs/shortcuts"
)

const atOnce = -1

func load(t *testing.T, source string) *machine.State {
	t.Helper()
	path := filepath.Join(t.TempDir(), "main.js")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	program, err := ir.Load(ir.Options{Entries: []string{path}, Script: true})
	if err != nil {
		t.Fatal(err)
	}
	return machine.New(program)
}

func tryAnalysis(ctx context.Context, t *testing.T, source string, options shortcuts.Options) (*machine.State, error) {
	t.Helper()
	state := load(t, source)
	engine := shortcuts.New(ctx, state, options)
	defer engine.Close()
	return state, absint.Run(ctx, state, absint.Options{Leaves: engine, Shortcuts: engine})
}

func analyse(t *testing.T, source string, options shortcuts.Options) *machine.State {
	t.Helper()
	state, err := tryAnalysis(t.Context(), t, source, options)
	if err != nil {
		t.Fatal(err)
	}
	return state
}

func expectProved(t *testing.T, found *facts.Facts, count int) {
	t.Helper()
	for _, outcomes := range found.Assertions {
		if outcomes.Held && !outcomes.Failed {
			count--
		}
	}
	if count != 0 || found.GaveUp {
		t.Errorf("%d assertions are left unproved; gave up: %v", count, found.GaveUp)
	}
}

// summary lists the facts by place, since the numbers of sites depend on the order of lowering.
func summary(state *machine.State) (lines []string) {
	place := func(site code.Site) string {
		if site == 0 {
			return "host"
		}
		body, instr := state.Program.At(site)
		return fmt.Sprint(body.Function.ID, ":", site-body.Base, " ", instr.Op)
	}
	found := state.Facts
	for site, mark := range found.Sites {
		if mark != 0 {
			lines = append(lines, fmt.Sprint(place(code.Site(site)), " completes: ", mark&facts.Completed != 0))
		}
	}
	for id, mark := range found.Functions {
		if mark != 0 && !state.Program.Functions[id].Unit.Library {
			lines = append(lines, fmt.Sprint("function ", id))
		}
	}
	for edge := range found.Edges {
		lines = append(lines, fmt.Sprint(place(edge.Site), " calls ", edge.Callee))
	}
	for site, outcomes := range found.Assertions {
		lines = append(lines, fmt.Sprint(place(site), outcomes))
	}
	for origin, e := range found.Errors {
		if e.Uncaught {
			lines = append(lines, fmt.Sprint(place(origin.Site()), " raises ", origin.Cause(), e.Subject, e.Value, len(e.Trace)))
		}
	}
	slices.Sort(lines)
	return lines
}

const variedProgram = `
class Shape {
	#sides;
	constructor(sides) { this.#sides = sides; }
	get sides() { return this.#sides; }
	valueOf() { return this.sides * 10; }
}
function* count(n) { for (let i = 0; i < n; i++) yield i; }
function unused() {}
function careful(f) { try { return f(); } catch (e) { return e instanceof TypeError; } finally { careful.calls++; } }
careful.calls = 0;
let total = 0;
outer: for (const i of count(300)) {
	for (let j = 0; j < 3; j++) {
		if (j > i % 4) continue outer;
		total += new Shape(j) + [i].map((x) => x & 1)[0] * 0.5;
		if (i === 299 && j === 2) careful(() => total());
	}
}
sealjs.assert(careful(() => null.x) && total > 0);
const trapped = new Proxy({}, { get: (target, key) => key });
sealjs.assert(trapped.name === 'name');
if (sealjs.boolean()) careful(() => missing);
(function last(o) { return o.absent.size; })({});
`

// expectSameFacts holds the facts of a program under each of the options against those without shortcuts.
func expectSameFacts(t *testing.T, source string, variants map[string]shortcuts.Options) {
	t.Helper()
	want := summary(analyse(t, source, shortcuts.Options{Mode: shortcuts.Off}))
	for name, options := range variants {
		state := analyse(t, source, options)
		got := summary(state)
		for _, line := range slices.Concat(got, want) {
			if slices.Contains(got, line) != slices.Contains(want, line) {
				t.Errorf("%s: %q is found with shortcuts: %v", name, line, slices.Contains(got, line))
			}
		}
		if stats := state.Facts.Stats; stats.Finished+stats.Resumed+stats.Abandoned == 0 {
			t.Errorf("%s: no run was made", name)
		}
	}
}

func TestRunsGiveTheFactsOfTheAbstractInterpreter(t *testing.T) {
	expectSameFacts(t, variedProgram, map[string]shortcuts.Options{
		"at once":     {After: atOnce},
		"eager":       {Mode: shortcuts.Eager},
		"whole calls": {Mode: shortcuts.WholeCalls, After: atOnce},
		"little fuel": {Mode: shortcuts.Eager, Fuel: 7},
	})
}

// Each of these programs has V8 make a guess, or take a quick way, and then meet a case that does not fit.
func TestGuessesThatFail(t *testing.T) {
	for _, name := range []string{"guesses", "settled", "quick"} {
		t.Run(name, func(t *testing.T) {
			source, err := os.ReadFile("testdata/" + name + ".js")
			if err != nil {
				t.Fatal(err)
			}
			expectSameFacts(t, string(source), map[string]shortcuts.Options{"at once": {After: atOnce}, "soon": {After: 1}, "eager": {Mode: shortcuts.Eager}})
			state := analyse(t, string(source), shortcuts.Options{After: atOnce})
			for site, outcomes := range state.Facts.Assertions {
				if _, instr := state.Program.At(site); outcomes.Failed {
					t.Errorf("the assertion on line %d may fail", 1+bytes.Count(source[:instr.Pos], []byte("\n")))
				}
			}
		})
	}
}

func TestALongRunGoesOnInItsCallers(t *testing.T) {
	const hot = "function hot(x) { let sum = 0; for (let i = 0; i < 1e5; i++) sum += i & 1; return { sum, x }; }"
	for name, rest := range map[string]string{
		"to the end":   "const kept = { a: 1 }; sealjs.assert([kept].map((x) => hot(x))[0].x === kept);",
		"to a stop":    "const x = sealjs.boolean(); (function (o) { o.r = hot(x); if (x) o.n = 1; sealjs.assert(o.r.sum === 5e4); })({});",
		"to a handler": "try { (() => hot(null).x.y)(); } catch (e) { sealjs.assert(e instanceof TypeError); }",
		"to an error":  "sealjs.assert(true); (() => hot(null).x.y)();",
		"after an effect": "let calls = 0; const x = sealjs.boolean();" +
			"function once() { calls++; for (let i = 0; i < 1e5; i++); return x ? 1 : 2; } once(); sealjs.assert(calls === 1);",
	} {
		t.Run(name, func(t *testing.T) {
			expectSameFacts(t, hot+rest, map[string]shortcuts.Options{"soon": {After: 1}})
			found := analyse(t, hot+rest, shortcuts.Options{After: 1}).Facts
			expectProved(t, found, 1)
			if name == "to the end" && (found.Stats.Finished != 1 || found.Stats.Resumed != 0) {
				t.Errorf("%+v", found.Stats)
			}
		})
	}
}

const sumProgram = `
let sum = 0;
const unknown = sealjs.number();
for (let i = 0; i < 3e6; i++) sum += i & 1;
sealjs.assert(sum === 15e5);
`

func TestWhenRunsAreMade(t *testing.T) {
	for _, c := range []struct {
		name, source string
		options      shortcuts.Options
		want         func(facts.Stats) bool
	}{
		{"a short program takes none", "sealjs.assert(1)", shortcuts.Options{}, func(s facts.Stats) bool { return s.Sealed == 0 }},
		{"a long loop moves to V8", sumProgram, shortcuts.Options{}, func(s facts.Stats) bool { return s.Finished > 0 && s.Steps < 2e6 }},
		{
			"a seal is only carried along", sumProgram, shortcuts.Options{After: atOnce},
			func(s facts.Stats) bool { return s.Finished == 1 && s.Resumed == 0 },
		},
		{
			"a stop keeps the work", sumProgram + "if (unknown) sum = 0;", shortcuts.Options{After: atOnce},
			func(s facts.Stats) bool { return s.Resumed == 1 && s.Steps < 1e5 },
		},
		{
			"a stop throws a whole call away", "if (sealjs.boolean()) Math.abs(1); (() => {" + sumProgram + "})()",
			shortcuts.Options{Mode: shortcuts.WholeCalls, After: atOnce},
			func(s facts.Stats) bool { return s.Abandoned > 0 && s.Resumed == 0 && s.Finished > 0 },
		},
		{
			"a place that does not pay is tried ever more rarely",
			"const x = sealjs.boolean(), f = () => x ? Math.abs(1) : 1; for (let i = 0; i < 200; i++) f(); sealjs.assert(1)",
			shortcuts.Options{After: atOnce}, func(s facts.Stats) bool { return s.Resumed < 20 },
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			found := analyse(t, c.source, c.options).Facts
			if expectProved(t, found, 1); !c.want(found.Stats) {
				t.Errorf("%+v", found.Stats)
			}
		})
	}
}
