package shortcuts_test

import (
	"context"
	"errors"
	"fmt"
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
	"github.com/sealjs/sealjs/shortcuts"
	"github.com/sealjs/sealjs/v8bridge"
)

func TestRunsPastALimitAreCutOff(t *testing.T) {
	for _, c := range []struct {
		reason, source string
		options        shortcuts.Options
	}{
		{"fuel", "for (let i = 0; i < 1e5; i++);", shortcuts.Options{Fuel: 1000}},
		{"time limit", "/(a+)+b/.test('a'.repeat(99));", shortcuts.Options{Timeout: 300 * time.Millisecond}},
		{"time limit", "/(a+)+c/.test('a'.repeat(99));", shortcuts.Options{Timeout: time.Hour, Deadline: time.Now().Add(time.Second)}},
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
	machine.Engine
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

func TestWhatNeverEndsIsNotFollowedTwice(t *testing.T) {
	for _, source := range []string{
		"for (;;);",
		"let n = 0; for (;;) for (;;) if (++n % 1000 === 0) break;",
		"function f(n) { return n < 2 ? 1 : f(n - 1) + f(n - 2); } f(100);",
		"const list = []; for (;;) list.push({ x: [1] });",
		"for (let i = 0; i < 1e5; i++); for (const list = []; ; ) list.push({ x: [1] });",
	} {
		found := analyse(t, "sealjs.assert(1);"+source, shortcuts.Options{After: 1, Fuel: 4e6, HeapBytes: 16 << 20}).Facts
		if expectProved(t, found, 1); found.Stats.Steps > 3e6 || found.Stats.Resumed+found.Stats.Abandoned > 20 {
			t.Errorf("%s: %+v", source, found.Stats)
		}
	}
}
