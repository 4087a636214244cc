// Package interp is the transfer functions: what each instruction does to a path, and how
// the paths through one call fork, wait and join. How a call is made, and how often a loop
// goes round, is left to a Solver.
package interp

import (
	"errors"

	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Solver decides how far calls and loops are followed.
type Solver interface {
	// Call makes a call from the frame's instruction on the heap h, which it takes over.
	// Exceptions go to their handlers. The result is Bottom if it does not return.
	Call(f *Frame, h *heap.Heap, c *Call) (value.Value, *heap.Heap)
	// Round is called at the head of a loop, and reports whether the frame goes on from where it then is.
	Round(f *Frame, l *Loop, first bool) bool
	// Birth says which of the objects that the frame's instruction makes may share a summary.
	// It is 0 if none ever will.
	Birth(f *Frame) uint64
	// Splits says how freely an instruction is run once for each part of a value.
	Splits() policy.Splits
	// NeedKnown is called where the library relies on values being known, and they are not.
	NeedKnown(f *Frame, why string)
	// Mixed hears that an instruction finds, calls or writes to the objects of v, of which limit may be built-ins.
	Mixed(f *Frame, v value.Value, limit int)
}

// Unwind is a reason for all frames to return at once, until whoever knows it takes it back.
type Unwind interface {
	// Leaving is called in each frame on the way, and may end the unwinding there.
	Leaving(f *Frame)
}

// Stop is the Unwind that ends the analysis: with an error, or without one because it has given up.
type Stop struct{ Err error }

// Leaving implements Unwind.
func (Stop) Leaving(*Frame) {}

// Machine interprets one program.
type Machine struct {
	*machine.State
	D       *value.Domain
	Objects object.Model
	Helpers contract.Helpers
	Solver  Solver
	// Unwinding is nil while the frames run.
	Unwinding Unwind

	// Terse is set by the Solver while paths are not worth keeping apart, nor values worth naming.
	Terse bool
	// TakeOver, while the Solver has set it, finishes the running path of a frame of the user's from the start of its block.
	TakeOver  func(f *Frame)
	Forks     int64 // how often one state became several
	Fixpoints int   // the loops in progress that are no longer unrolled
	// PossibleErrors holds one summary for each kind of error that may, but need not, be raised.
	PossibleErrors map[string]value.Value

	functions      []*Function // by ID
	summarySymbols map[uint64]value.Value
	spareFrames    []*Frame
	spareCalls     [][]Call
	arguments      []value.Value // a stack of the arguments of calls in progress
	effects        effects
	leaves         leaves
	blur
	recorder recorder
}

// New returns a machine that still needs its Solver, and a frame without code. That
// holds the heap, with the roots in it, and the library and the program are called from it.
func New(state *machine.State, native machine.Leaves, profile bool) (*Machine, *Frame) {
	m := &Machine{
		State: state, D: state.Domain, Helpers: contract.HelpersOf(&state.Program.Library),
		PossibleErrors: map[string]value.Value{}, summarySymbols: map[uint64]value.Value{},
		leaves:   leaves{Leaves: native, results: make([]value.Value, len(state.Program.Library.Leaves))},
		recorder: newRecorder(profile),
	}
	root := &Frame{profile: -1}
	root.Library, root.Heap = true, m.Objects.Init(state)
	m.Constants = make([]value.Value, max(len(m.Program.Library.Constants), int(code.RootCount)))
	objectPrototype := root.Heap.Add(0, &heap.Object{Proto: value.Null}).Value()
	for name := range code.RootCount {
		o, bits := &heap.Object{Proto: objectPrototype}, value.Addr(0)
		switch name {
		case code.ObjectPrototype:
			m.Constants[name] = objectPrototype
			continue
		case code.FunctionPrototype:
			bits = value.Callable
		case code.ArrayPrototype:
			o.Class, o.Length = heap.Array, value.Zero
		}
		m.Constants[name] = root.Heap.Add(bits, o).Value()
	}
	return m, root
}

// Boot runs the library's top-level code.
func (m *Machine) Boot(root *Frame) {
	call := func(c Call) value.Value {
		result, h := m.Invoke(root, root.Heap, &c)
		if result == value.Bottom {
			m.Fail(errors.New("the library did not start"))
		} else {
			root.Heap = h
		}
		return result
	}
	for _, file := range m.Program.Library.Boot {
		call(PlainCall(file))
	}
	m.Objects.Builtins = m.Objects.Space.Born()
	for _, name := range []string{typeError, referenceError, rangeError} {
		if sample := call(m.HelperCall(contract.EngineError, m.literal(name))); sample.IsObject() {
			m.PossibleErrors[name] = m.Objects.AddInFlight(root.Heap, root.Heap.Object(sample.Addr()))
		}
	}
}

// Work measures all that has been done so far. It is the same on every run.
func (m *Machine) Work() int64 {
	return policy.Work(m.Objects.Steps, m.Objects.Space.Merged, m.Forks, m.D.Work())
}

// Unwind makes the frames return, unless the analysis has stopped already.
func (m *Machine) Unwind(reason Unwind) {
	if !m.Stopped() {
		m.Unwinding = reason
	}
}

// Stopped reports whether the analysis has failed or given up.
func (m *Machine) Stopped() bool {
	_, stopped := m.Unwinding.(Stop)
	return stopped
}

// Fail ends the analysis with an error.
func (m *Machine) Fail(err error) { m.Unwind(Stop{err}) }

// GiveUp ends the analysis with the answer that anything may happen.
func (m *Machine) GiveUp(f *Frame, why string) {
	m.Lose(f.Place(), "the analysis stopped following the program: "+why)
	m.Facts.GaveUp = true
	m.Unwind(Stop{})
}
