package absint

import (
	"fmt"
	"math"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// waiting is a state at the start of a block. States run in the order of their
// blocks, so paths have joined before they go on; one that goes round a loop runs
// after the rest of that loop.
type waiting struct {
	state
	order int64
	block int32
	back  bool
}

func (f *frame) orderOf(target int32) (order int64, back bool) {
	if target > f.block {
		return int64(target) << 33, false
	}
	return int64(f.body.Blocks[target].LoopEnd)<<33 - int64(target) - 1, true
}

func (f *frame) firstWaiting() int64 {
	if len(f.pending) == 0 {
		return math.MaxInt64
	}
	return f.pending[len(f.pending)-1].order
}

// run interprets the frame from its instruction, if running is set, and then all that waits.
func (a *analysis) run(f *frame, running bool) {
	for {
		for running && !a.halted {
			running = a.straight(f, f.body.Blocks[f.block].End-1) && a.terminate(f)
		}
		if a.redo == f && a.redoLoop != nil {
			a.redoAsRegion(f)
		}
		if a.halted || len(f.pending) == 0 {
			return
		}
		next := f.pending[len(f.pending)-1]
		f.pending = f.pending[:len(f.pending)-1]
		f.state = next.state
		running = a.arrive(f, next.block, next.back)
	}
}

// terminate ends the block, and reports whether the frame is now running another.
func (a *analysis) terminate(f *frame) bool {
	in := f.instr()
	a.steps++
	if a.flat != nil {
		a.resolveOperands(f, in)
	}
	switch in.Op {
	case code.Jump:
		f.hit = hit{}
		return a.goTo(f, in.X)
	case code.Branch:
		return a.branch(f, in)
	case code.Return:
		a.mark(f, f.pc+1)
		a.returnFrom(f, f.read(in.Args[0]))
	case code.Throw:
		a.throwStatement(f, f.read(in.Args[0]))
	default:
		a.throw(f, f.heap, f.read(in.Args[0]), f.read(in.Args[1]))
	}
	return false
}

func (a *analysis) returnFrom(f *frame, result value.Value) {
	if f.resultHeap == nil {
		f.result, f.resultHeap = result, f.heap
		return
	}
	f.result = a.d.Join(f.result, result)
	f.resultHeap.Merge(f.heap, heap.Join)
}

func (a *analysis) branch(f *frame, in *code.Instr) bool {
	truth := f.read(in.Args[0])
	if truth != value.True && truth != value.False {
		truth = a.d.Truthy(truth)
	}
	if len(f.loops) > 0 {
		f.noteExit(in, truth)
	}
	f.hit = hit{}
	switch truth {
	case value.True:
		return a.goTo(f, in.X)
	case value.False:
		return a.goTo(f, in.Y)
	case value.Bottom:
		return false
	}
	a.forks++
	otherwise := f.fork()
	if a.assume(f, in.Args[0], true) {
		a.wait(f, in.X, f.state)
	}
	f.state = otherwise
	return a.assume(f, in.Args[0], false) && a.goTo(f, in.Y)
}

// goTo moves the running state to a block, and reports whether it runs on at once.
func (a *analysis) goTo(f *frame, target int32) bool {
	order, back := f.orderOf(target)
	if f.splits == 0 && order < f.firstWaiting() && !f.leavesRegion(target) {
		return a.arrive(f, target, back)
	}
	a.wait(f, target, f.state)
	f.regs = nil
	return false
}

// wait queues s, which it takes over, at a successor of the frame's block.
func (a *analysis) wait(f *frame, target int32, s state) {
	order, back := f.orderOf(target)
	if !isCatch(f.body, target) {
		forgetDead(f.body, target, s.regs)
	}
	if f.leavesRegion(target) {
		a.exitRegion(f.unit.loop, target, s)
		return
	}
	at := len(f.pending)
	for at > 0 && f.pending[at-1].order <= order {
		at--
	}
	if at < len(f.pending) && f.pending[at].order == order {
		a.merge(&f.pending[at].state, &s, heap.Join)
		return
	}
	f.pending = slices.Insert(f.pending, at, waiting{state: s, order: order, block: target, back: back})
}

func forgetDead(body *code.Body, block int32, regs []value.Value) {
	live := body.Live(block)
	for i := range regs {
		if !live.Has(code.Operand(i)) {
			regs[i] = value.Bottom
		}
	}
}

// arrive starts a block, and reports whether there is anything to run.
func (a *analysis) arrive(f *frame, target int32, back bool) bool {
	if a.halted {
		return false // the loop to redo must stay
	}
	block := &f.body.Blocks[target]
	f.block, f.pc, f.resumedAt, f.lastEffect, f.comparedAt = target, block.Start, 0, -1, -1
	if f.memo != nil {
		f.pruneMemo()
	}
	if len(f.loops) > 0 {
		a.leaveLoops(f, target)
	}
	if block.LoopEnd == 0 {
		return true
	}
	f.hit = hit{}
	return a.atLoopHead(f, back)
}

// target returns the frame at which an exception from this one's instruction stops: one
// with a handler, the root of a unit, or nil.
func (f *frame) target() *frame {
	if f.body == nil || f.handler() == code.NoBlock && f.unit == nil {
		return f.catcher
	}
	return f
}

// throw sends an exception that the frame's instruction raises to its handler, and takes h over.
func (a *analysis) throw(f *frame, h *heap.Heap, thrown, origin value.Value) {
	if thrown == value.Bottom || a.halted {
		return
	}
	if a.builtins == 0 && f.body != nil {
		text := f.body.Function.Unit.Text[f.instr().Pos:]
		a.fail(fmt.Errorf("the library threw an exception as it started, at %q", text[:min(len(text), 60)]))
	}
	switch f = f.target(); {
	case f == nil:
		a.uncaught(h, thrown, origin, false)
	case f.handler() == code.NoBlock:
		a.throwFromUnit(f.unit, h, thrown, origin)
	default:
		regs := slices.Clone(f.regs)
		forgetDead(f.body, f.handler(), regs)
		catch := &f.body.Instrs[f.body.Blocks[f.handler()].Start]
		regs[catch.X] = origin
		if catch.Dst != code.NoDst {
			regs[catch.Dst] = thrown
		}
		a.wait(f, f.handler(), state{regs: regs, heap: h})
	}
}
