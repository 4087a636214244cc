package interp

import (
	"fmt"
	"math"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// waiting is a state at the start of a block. States run in the order of their
// blocks, so paths have joined before they go on; one that goes round a loop runs
// after the rest of that loop.
type waiting struct {
	path.State
	order int64
	block int32
	back  bool
}

func (f *Frame) orderOf(target int32) (order int64, back bool) {
	if target > f.Block {
		return int64(target) << 33, false
	}
	return int64(f.Body.Blocks[target].LoopEnd)<<33 - int64(target) - 1, true
}

func (f *Frame) firstWaiting() int64 {
	if len(f.pending) == 0 {
		return math.MaxInt64
	}
	return f.pending[len(f.pending)-1].order
}

// Run interprets the frame from its instruction, if running is set, and then all that waits.
func (m *Machine) Run(f *Frame, running bool) {
	for {
		for running && m.Unwinding == nil {
			running = m.straight(f, f.Body.Blocks[f.Block].End-1) && m.terminate(f)
		}
		if m.Unwinding != nil {
			m.Unwinding.Leaving(f)
		}
		if m.Unwinding != nil || len(f.pending) == 0 {
			return
		}
		next := f.pending[len(f.pending)-1]
		f.pending = f.pending[:len(f.pending)-1]
		f.State = next.State
		running = m.Arrive(f, next.block, next.back)
	}
}

// terminate ends the block, and reports whether the frame is now running another.
func (m *Machine) terminate(f *Frame) bool {
	in := f.Instr()
	m.Objects.Steps++
	if len(m.Objects.Moved) > 0 {
		m.resolveOperands(f, in)
	}
	switch in.Op {
	case code.Jump:
		f.ForgetBranch()
		return m.goTo(f, in.X)
	case code.Branch:
		ends := f.plainReturn(in)
		if ends == nil || !f.Fate.IsTested {
			return m.branch(f, in)
		}
		// In this block the path still knows what the result was made from.
		block := f.Block
		f.Block = in.Y
		m.Mark(f, f.Body.Blocks[in.Y].End)
		f.Block = block
		m.returnOperand(f, ends.Args[0])
	case code.Return:
		m.Mark(f, f.PC+1)
		m.returnOperand(f, in.Args[0])
	case code.Throw:
		m.throwStatement(f, f.Read(in.Args[0]))
	default:
		m.Throw(f, f.Heap, f.Read(in.Args[0]), f.Read(in.Args[1]))
	}
	return false
}

// ReturnFrom ends the running path with a result.
func (m *Machine) ReturnFrom(f *Frame, result value.Value) { f.returned.add(result, f.Heap) }

func (m *Machine) branch(f *Frame, in *code.Instr) bool {
	truth := f.Read(in.Args[0])
	if truth != value.True && truth != value.False {
		truth = m.D.Truthy(truth)
	}
	if len(f.Loops) > 0 {
		f.noteExit(in, truth)
	}
	f.ForgetBranch()
	switch truth {
	case value.True:
		return m.goTo(f, in.X)
	case value.False:
		return m.goTo(f, in.Y)
	case value.Bottom:
		return false
	}
	m.Forks++
	otherwise := f.Fork()
	if f.Assume(in.Args[0], true) {
		m.Wait(f, in.X, f.State)
	}
	f.State = otherwise
	return f.Assume(in.Args[0], false) && m.goTo(f, in.Y)
}

// goTo moves the running state to a block, and reports whether it runs on at once.
func (m *Machine) goTo(f *Frame, target int32) bool {
	order, back := f.orderOf(target)
	if f.Splits == 0 && order < f.firstWaiting() && !f.leavesBoundary(target) {
		return m.Arrive(f, target, back)
	}
	m.Wait(f, target, f.State)
	f.Regs = nil
	return false
}

// Wait queues s, which it takes over, at a successor of the frame's block.
func (m *Machine) Wait(f *Frame, target int32, s path.State) {
	order, back := f.orderOf(target)
	if !isCatch(f.Body, target) {
		forgetDead(f.Body, target, s.Regs)
	}
	if f.leavesBoundary(target) {
		f.Boundary.Exit(target, s)
		return
	}
	at := len(f.pending)
	for at > 0 && f.pending[at-1].order <= order {
		at--
	}
	for i := at; i < len(f.pending) && f.pending[i].order == order; i++ {
		if i-at+1 == policy.MostApart || !m.staysApart(f, target, &f.pending[i].State, &s) {
			f.pending[i].Merge(&s, heap.Join)
			return
		}
	}
	f.pending = slices.Insert(f.pending, at, waiting{State: s, order: order, block: target, back: back})
}

func forgetDead(body *code.Body, block int32, regs []value.Value) {
	live := body.Live(block)
	for i := range regs {
		if !live.Has(code.Operand(i)) {
			regs[i] = value.Bottom
		}
	}
}

func (f *Frame) leavesBoundary(block int32) bool {
	return f.Boundary != nil && !f.Boundary.Holds(block)
}

// Arrive starts a block, and reports whether there is anything to run.
func (m *Machine) Arrive(f *Frame, target int32, back bool) bool {
	if m.Unwinding != nil {
		return false // a loop that is to be redone must stay
	}
	f.Arrive(target)
	f.resumedAt = 0
	if len(f.Loops) > 0 {
		m.leaveLoops(f, target)
	}
	if m.TakeOver != nil && !f.Library && !isCatch(f.Body, target) {
		forgetDead(f.Body, target, f.Regs)
		m.TakeOver(f)
		return false
	}
	return f.Body.Blocks[target].LoopEnd == 0 || m.atLoopHead(f, back)
}

// target returns the frame at which an exception from this one's instruction stops: one
// with a handler or a Boundary, or nil.
func (f *Frame) target() *Frame {
	if f.Body == nil || f.handler() == code.NoBlock && f.Boundary == nil {
		return f.catcher
	}
	return f
}

// Catches reports whether an exception from the frame's instruction meets a handler before a Boundary.
func (f *Frame) Catches() bool { return f.target().handler() != code.NoBlock }

// Throw sends an exception that the frame's instruction raises to its handler, and takes h over.
func (m *Machine) Throw(f *Frame, h *heap.Heap, thrown, origin value.Value) {
	if thrown == value.Bottom || m.Unwinding != nil {
		return
	}
	if m.Objects.Builtins == 0 && f.Body != nil {
		text := f.Body.Function.Unit.Text[f.Instr().Pos:]
		m.Fail(fmt.Errorf("the library threw an exception as it started, at %q", text[:min(len(text), 60)]))
	}
	var constructor *Frame
	for g, target := f, f.target(); g != target && g.Handlers > 0; g = g.Parent {
		if g.building != nil {
			constructor = g
		}
	}
	if constructor != nil {
		// An object whose constructor has thrown would be joined with the one that another path has finished.
		m.Objects.DropGarbage(constructor.building, h, constructor.born, thrown)
	}
	switch f = f.target(); {
	case f == nil:
		m.uncaught(h, thrown, origin, false)
	case f.handler() == code.NoBlock:
		f.Boundary.Throw(h, thrown, origin)
	default:
		regs := slices.Clone(f.Regs)
		forgetDead(f.Body, f.handler(), regs)
		catch := &f.Body.Instrs[f.Body.Blocks[f.handler()].Start]
		regs[catch.X] = origin
		if catch.Dst != code.NoDst {
			regs[catch.Dst] = thrown
		}
		m.Wait(f, f.handler(), path.State{Regs: regs, Heap: h})
	}
}
