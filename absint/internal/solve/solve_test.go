package solve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sealjs/sealjs/absint/internal/absinttest"
	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/solve"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/policy"
)

func try(ctx context.Context, t *testing.T, script string, options solve.Options) (*interp.Machine, error) {
	t.Helper()
	m, root := interp.New(absinttest.Load(t, script), absinttest.NoLeaves{}, false)
	return m, solve.Run(ctx, m, root, options)
}

func onLevel(level int) solve.Options {
	return solve.Options{Level: level, CallDepth: 1, Unroll: policy.DefaultUnroll}
}

func analyse(t *testing.T, script string, options solve.Options) *interp.Machine {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // one that does not end fails by its name
	defer cancel()
	m, err := try(ctx, t, script, options)
	if err != nil || m.Facts.GaveUp {
		t.Fatalf("the analysis did not finish: %v, %v", err, m.Facts.Losses)
	}
	return m
}

func everyLevel(t *testing.T, script string, check func(t *testing.T, found *facts.Facts)) {
	t.Helper()
	for level := range policy.LevelCount + 1 {
		t.Run(fmt.Sprint("level ", level), func(t *testing.T) { check(t, analyse(t, script, onLevel(level)).Facts) })
	}
}

func mustShow(t *testing.T, found *facts.Facts, want ...string) {
	t.Helper()
	if shown := absinttest.Shown(found); !slices.Equal(shown, want) {
		t.Errorf("it shows %q, not %q", shown, want)
	}
}

func mustThrow(t *testing.T, found *facts.Facts, want ...facts.Cause) {
	t.Helper()
	if causes := absinttest.Uncaught(found); !slices.Equal(causes, want) {
		t.Errorf("the uncaught errors are %v, not %v", causes, want)
	}
}

func usedRegion(found *facts.Facts) bool {
	for loss := range found.Losses {
		if strings.Contains(loss.Message, "weak heap") {
			return true
		}
	}
	return false
}

// tree recurses under an unknown condition, so its call becomes a region.
const tree = `function tree(visit) { if (sealjs.boolean()) return null; visit(); return { left: tree(visit), right: tree(visit) }; }`

func TestKnownCodeLosesNothing(t *testing.T) {
	found := analyse(t, `
		function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
		let sum = 0;
		for (let i = 0; i < 2000; i++) sum += i;
		sealjs.show(fib(15));
		sealjs.show(sum);`, onLevel(0)).Facts
	if mustShow(t, found, "610", "1999000"); len(found.Losses) > 0 {
		t.Errorf("precision was given up: %v", found.Losses)
	}
}

func TestRecursionUnderAnUnknownConditionEnds(t *testing.T) {
	everyLevel(t, tree+`
		let visits = 0;
		const root = tree(() => { visits++; });
		sealjs.show(root?.left?.right?.left);
		sealjs.show(visits === 0);
		sealjs.show(visits > 1000);`, func(t *testing.T, found *facts.Facts) {
		mustShow(t, found, "undefined | null | object", "boolean", "boolean")
		if mustThrow(t, found); len(found.Losses) == 0 {
			t.Error("the report would not say where precision was given up")
		}
	})
}

func TestPrecisionIsBackAfterARegion(t *testing.T) {
	found := analyse(t, tree+`
		const untouched = { x: 1 }, touched = { x: 1 };
		tree(() => { touched.x = null; });
		sealjs.show(untouched.x);
		sealjs.show(touched.x);
		touched.x = 2;
		sealjs.show(touched.x);
		sealjs.show([1, 2].map((x) => x * 2)[1]);`, onLevel(0)).Facts
	if mustShow(t, found, "1", "null | 1", "2", "4"); !usedRegion(found) {
		t.Error("there was no region")
	}
}

func TestAContextRunsAgainWhenWhatItReadChanges(t *testing.T) {
	everyLevel(t, tree+`
		const o = { a: null, b: null, c: null };
		tree(() => { o.c = o.b; o.b = o.a; o.a = true; });
		sealjs.show(o.c);`, func(t *testing.T, found *facts.Facts) { mustShow(t, found, "null | true") })
}

func TestACaughtErrorStaysCaught(t *testing.T) {
	const risky = tree + `function risky() { if (sealjs.boolean()) risky(); sealjs.oneOf(null, {}).x; }`
	const guarded = `try { risky(); } catch (error) { sealjs.show(error instanceof TypeError); }`
	for where, script := range map[string]string{"outside the region": guarded, "within it": `tree(() => {` + guarded + `});`} {
		t.Run(where, func(t *testing.T) {
			everyLevel(t, risky+script, func(t *testing.T, found *facts.Facts) {
				mustShow(t, found, "true")
				mustThrow(t, found)
			})
		})
	}
	t.Run("by only one of its callers", func(t *testing.T) {
		everyLevel(t, risky+`(function () { try { risky(); } catch {} risky(); })();`, func(t *testing.T, found *facts.Facts) {
			mustThrow(t, found, facts.NullAccess)
		})
	})
}

func TestALoopWithAnUnknownTestIsSoonSummarised(t *testing.T) {
	const start = `
		function more() { return sealjs.number() > 0; }
		function next() { if (sealjs.boolean()) return null; return {}; }
		const source = { get hasNext() { return more(); } };
		let rounds = 0;`
	for _, test := range []string{"sealjs.boolean()", "more()", "!more()", "next() !== null", "source.hasNext"} {
		open := analyse(t, start+`while (`+test+`) rounds++; sealjs.show(rounds > 1e6);`, onLevel(0))
		counted := analyse(t, start+`for (let i = 0; i < 50; i++) if (`+test+`) rounds++; sealjs.show(rounds > 1e6);`, onLevel(0))
		if mustShow(t, open.Facts, "boolean"); open.Objects.Steps >= counted.Objects.Steps {
			t.Errorf("while (%s) takes %d steps, and 50 rounds take %d", test, open.Objects.Steps, counted.Objects.Steps)
		}
	}
}

func TestALoopThatMayBeLeftEarlyIsUnrolledUpToTheLimit(t *testing.T) {
	const script = `let even = 0; for (let i = 0; i < 6; i++) { if (sealjs.boolean()) break; even += 2; } sealjs.show(even === 7);`
	options := onLevel(0)
	mustShow(t, analyse(t, script, options).Facts, "false")
	options.Unroll = -1
	mustShow(t, analyse(t, script, options).Facts, "boolean")
}

func TestStandInsAreReported(t *testing.T) {
	const script = `function find(name) { return {}[name]; } sealjs.show(typeof find(sealjs.string()) === 'function');`
	for level := range policy.LevelCount + 1 {
		found := analyse(t, script, onLevel(level)).Facts
		if mustShow(t, found, "boolean"); (len(found.Assumptions) > 0) != (level > 0) {
			t.Errorf("level %d assumes %v", level, found.Assumptions)
		}
	}
}

func TestCancellingEndsIt(t *testing.T) {
	for level := range 2 {
		cause := errors.New("enough")
		ctx, cancel := context.WithCancelCause(t.Context())
		cancel(cause)
		if _, err := try(ctx, t, `for (let i = 0; i < 1e6; i++);`, onLevel(level)); !errors.Is(err, cause) {
			t.Errorf("level %d ends with %v", level, err)
		}
	}
}

func TestItGivesUpPastALimit(t *testing.T) {
	for shortage, options := range map[string]solve.Options{"time": {Deadline: time.Now().Add(-time.Hour)}, "memory": {MaxMemory: 1}} {
		m, err := try(t.Context(), t, `for (let i = 0; i < 1e6; i++);`, options)
		if err != nil || !m.Facts.GaveUp || m.Facts.Shortage != shortage {
			t.Errorf("short of %s: error %v, gave up %v, shortage %q", shortage, err, m.Facts.GaveUp, m.Facts.Shortage)
		}
	}
}
