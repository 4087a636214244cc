package shortcuts_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sealjs/sealjs/absint"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/ir"
	"github.com/sealjs/sealjs/shortcuts"
	"github.com/sealjs/sealjs/v8bridge"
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

func TestRunsGiveTheFactsOfTheAbstractInterpreter(t *testing.T) {
	want := summary(analyse(t, variedProgram, shortcuts.Options{Mode: shortcuts.Off}))
	for name, options := range map[string]shortcuts.Options{
		"at once":     {After: atOnce},
		"eager":       {Mode: shortcuts.Eager},
		"whole calls": {Mode: shortcuts.WholeCalls, After: atOnce},
		"little fuel": {Mode: shortcuts.Eager, Fuel: 7},
	} {
		state := analyse(t, variedProgram, options)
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

func TestRunsPastALimitAreCutOff(t *testing.T) {
	for _, c := range []struct {
		reason, source string
		options        shortcuts.Options
	}{
		{"fuel", "for (let i = 0; i < 1e5; i++);", shortcuts.Options{Fuel: 1000}},
		{"time limit", "/(a+)+b/.test('a'.repeat(99));", shortcuts.Options{Timeout: 300 * time.Millisecond}},
		{"stack", "(function deep() { deep(); })();", shortcuts.Options{}},
	} {
		t.Run(c.reason, func(t *testing.T) {
			c.options.After = atOnce
			found := analyse(t, "sealjs.assert(1);"+c.source, c.options).Facts
			expectProved(t, found, 1)
			for note := range found.Stats.Stops {
				if strings.Contains(note.Message, c.reason) {
					return
				}
			}
			t.Errorf("the runs stopped for %v", found.Stats.Stops)
		})
	}
}

// firstRunOnly ends the analysis after one run, by way of a leaf, to show that V8 still serves.
type firstRunOnly struct {
	*shortcuts.Engine
	state *machine.State
}

var errStillServing = errors.New("V8 still serves")

func (f firstRunOnly) Call(h *heap.Heap, call *machine.Call) (machine.Outcome, error) {
	outcome, err := f.Engine.Call(h, call)
	if err != nil || outcome.Ending != machine.Declined {
		return outcome, err
	}
	abs := slices.IndexFunc(f.state.Program.Library.Leaves, func(l code.Leaf) bool { return l.Name == "nativeAbs" })
	if result, _, err := f.Apply(int32(abs), []value.Value{value.Int(-1)}); result != value.Int(1) {
		return outcome, fmt.Errorf("a leaf fails: %w", err)
	}
	return outcome, errStillServing
}

func TestARunThatFillsTheHeapIsThrownAway(t *testing.T) {
	state := load(t, "for (let list; ; ) list = [list];")
	engine := shortcuts.New(t.Context(), state, shortcuts.Options{After: atOnce, HeapBytes: 16 << 20})
	defer engine.Close()
	err := absint.Run(t.Context(), state, absint.Options{Leaves: engine, Shortcuts: firstRunOnly{engine, state}})
	if stops := state.Facts.Stats.Stops; !errors.Is(err, errStillServing) || stops[facts.Note{Message: v8bridge.ErrHeapLimit.Error()}] != 1 {
		t.Errorf("the analysis ended with %v after the stops %v", err, stops)
	}
}

func TestCancellingEndsARun(t *testing.T) {
	cause := errors.New("no longer wanted")
	ctx, cancel := context.WithTimeoutCause(t.Context(), 500*time.Millisecond, cause)
	defer cancel()
	_, err := tryAnalysis(ctx, t, "/(a+)+b/.test('a'.repeat(99))", shortcuts.Options{After: atOnce, Timeout: time.Hour})
	if !errors.Is(err, cause) {
		t.Errorf("the analysis ended with %v", err)
	}
}
