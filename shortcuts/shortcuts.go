// Package shortcuts runs parts of the analysed program on V8, where that is exact
// and far faster than abstract interpretation. Values that are not known become
// seals; a run stops before the first step whose outcome depends on one, and hands
// its frames back. See docs/shortcuts.md.
package shortcuts

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// Mode says when shortcuts are taken.
type Mode uint8

// The modes.
const (
	On         Mode = iota // where they are expected to pay
	Off                    // never; V8 only evaluates the library's pure native functions
	WholeCalls             // as On, but only calls, and a run that stops is thrown away
	Eager                  // at every place, whether it pays or not, which is for testing
)

// The limits that a zero in Options stands for.
const (
	defaultAfter     = 125_000
	defaultFuel      = 500_000_000
	defaultTimeout   = 5 * time.Second
	defaultHeapBytes = 1 << 30
)

// Options are the mode and the limits of each run.
type Options struct {
	Mode Mode
	// After is how many steps the abstract interpreter takes before the first run, beyond
	// some for each instruction that it has met: V8 is slower than it on code that is cold.
	// A program that has shown no large data waits 8 times After.
	// If After is negative, the whole program is the first run.
	After int64
	// Fuel is how many calls and turns of loops a run may make before it is stopped, at most 2^31-1.
	Fuel int64
	// A run is thrown away after Timeout of processor time, or when V8's heap has grown to HeapBytes, at most 1 GiB.
	Timeout   time.Duration
	HeapBytes int64
	// Deadline is that of the analysis, if any. A run is thrown away after two fifths of the time that is left.
	Deadline time.Time
}

type engine struct {
	ctx     context.Context
	state   *machine.State
	options Options
	costs   *costModel

	leafTimeout time.Duration
	warmsUp     bool // the last offer was wanted only for its heap

	started chan struct{} // closed when leaves is set
	leaves  *leaves

	realm *realm // nil until a run is in sight
}

// New starts V8 in the background. When ctx ends, so does whatever runs there.
// The state needs its Program only from the first use on. The caller must close the engine.
func New(ctx context.Context, state *machine.State, options Options) machine.Engine {
	options.After = cmp.Or(options.After, defaultAfter)
	options.Fuel = min(cmp.Or(options.Fuel, defaultFuel), math.MaxInt32)
	options.Timeout = cmp.Or(options.Timeout, defaultTimeout)
	options.HeapBytes = min(cmp.Or(options.HeapBytes, defaultHeapBytes), defaultHeapBytes)
	e := &engine{
		ctx: ctx, state: state, options: options, costs: newCostModel(state, options),
		leafTimeout: options.Timeout, started: make(chan struct{}),
	}
	go func() {
		defer close(e.started)
		e.leaves = newLeaves(state, options.HeapBytes)
	}()
	if options.Mode == Eager || options.Mode != Off && options.After < 0 {
		e.realm = startRealm(e, nil)
	}
	return e
}

// Close implements machine.Engine.
func (e *engine) Close() {
	<-e.started
	e.leaves.isolate.Close()
	e.dropRealm()
}

// Apply implements machine.Leaves.
func (e *engine) Apply(leaf int32, args []value.Value) (result value.Value, list []value.Value, err error) {
	<-e.started
	ctx, cancel := e.withTimeLimit(e.leaves.isolate, e.leafTimeout)
	defer cancel()
	result, list, err = e.leaves.apply(ctx, leaf, args)
	if errors.Is(err, errTimeout) {
		e.leafTimeout = shorter(e.leafTimeout)
	}
	if errors.Is(err, errDeaf) {
		e.leaves = newLeaves(e.state, e.options.HeapBytes)
	}
	e.costs.noteLeaf(e.state.Domain, args, result)
	return result, list, err
}

// Wants implements machine.Shortcuts.
func (e *engine) Wants(offer machine.Offer) bool {
	wanted := e.costs.wants(offer)
	e.warmsUp = !wanted && e.realm == nil && e.costs.wantsWarmUp(offer)
	return wanted || e.warmsUp
}

// Call implements machine.Shortcuts.
func (e *engine) Call(h *heap.Heap, call *machine.Call) (machine.Outcome, error) {
	kind := int(call.Function.Kind)
	if call.Callee == value.Undefined {
		kind = runtime.HelperKind
	}
	return e.run(h, &request{
		place: place{call.Function.ID, 0}, site: call.Site, final: call.Final, callers: call.Callers, closed: call.Closed,
		inputs: append([]value.Value{call.Callee, call.Env, call.This, call.NewTarget}, call.Args...),
		code:   []v8bridge.Value{number(call.Function.ID), number(kind), v8bridge.Boolean(call.Final)},
	})
}

// Loop implements machine.Shortcuts.
func (e *engine) Loop(h *heap.Heap, frame machine.Frame) (machine.Outcome, error) {
	body := frame.Body
	head := body.BlockAt(frame.PC)
	inputs := make([]value.Value, body.Registers)
	for r := range code.Operand(body.Registers) {
		if body.Live(head).Has(r) {
			inputs[r] = frame.Registers[r]
		}
	}
	return e.run(h, &request{
		place: place{body.Function.ID, head}, site: frame.Site, callers: frame.Callers, closed: frame.Closed, inputs: inputs,
		code: []v8bridge.Value{
			number(body.Function.ID), number(body.Function.Kind), number(frame.PC), number(body.Blocks[body.Blocks[head].LoopEnd-1].End),
		},
	})
}

func number[T ~int | ~int32 | ~int64 | ~uint8 | ~uint32 | ~uint64](n T) v8bridge.Value {
	return v8bridge.Number(float64(n))
}
