package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// mayShortcut reports whether to offer a run from a block. In a fixpoint objects
// must know where they were born, so none is offered there.
func (a *analysis) mayShortcut(function *code.Function, block, rounds int32, spent int64) bool {
	return a.shortcuts != nil && a.fixpoints == 0 && a.flat == nil && !a.hurried && !a.dissolves && !a.keepsMemos() &&
		a.shortcuts.Wants(machine.Offer{Function: function, Block: block, Rounds: rounds, Steps: a.plainSteps, Spent: spent})
}

// callShortcut offers a call to V8, and finishes it if the run stops.
func (a *analysis) callShortcut(f *frame, h *heap.Heap, c *call) (result value.Value, after *heap.Heap, taken bool) {
	if c.rest.element != value.Bottom || f.depth > maxDepth || !a.mayShortcut(c.Function, 0, 0, a.infoOf(c.Function).lastSteps) {
		return value.Bottom, nil, false
	}
	offered := c.Call
	offered.Callers = func() []machine.Frame { return a.callers(f, offered.Function) }
	a.changed = anything
	outcome, err := a.shortcuts.Call(h, &offered)
	switch {
	case err != nil:
		a.fail(err)
	case outcome.Whole:
		a.halted, a.rest = true, &rest{outcome, h}
	case outcome.Ending == machine.Declined:
		if outcome.CutOff && !c.Function.Unit.Library {
			a.infoOf(c.Function).costly = true
		}
		return value.Bottom, nil, false
	case outcome.Ending == machine.Returned:
		return a.d.Join(outcome.Value, onlyIf(c.Final, value.Undefined)), h, true
	case outcome.Ending == machine.Threw:
		a.throw(f, h, outcome.Value, outcome.Origin)
	default:
		result, after = a.resumeCall(f, h, outcome.Frames)
	}
	return result, after, true
}

func onlyIf(condition bool, v value.Value) value.Value {
	if condition {
		return v
	}
	return value.Bottom
}

// stepsAfterCutOff bounds the unrolling of a loop in which a run has reached a limit.
const stepsAfterCutOff = 1 << 18

// loopShortcut offers the loop at whose head the frame is to V8, and reports whether the frame is still running.
func (a *analysis) loopShortcut(f *frame) bool {
	l := &f.loops[len(f.loops)-1]
	if at := f.cutOffAt - 1; at >= f.pc && at < f.body.Blocks[l.end-1].End && a.steps-l.steps > stepsAfterCutOff {
		l.rounds = maxKnownRounds
	}
	if f.keepsMemo() || !a.mayShortcut(f.body.Function, f.block, int32(l.rounds), a.steps-l.steps) {
		return true
	}
	a.changed, f.memo = anything, nil
	offered := f.offered()
	if f.isAlone() {
		offered.Callers = func() []machine.Frame { return a.callers(f.parent, f.body.Function) }
	}
	outcome, err := a.shortcuts.Loop(f.heap, offered)
	switch {
	case err != nil:
		a.fail(err)
	case outcome.Whole:
		a.halted, a.rest = true, &rest{outcome, f.heap}
	case outcome.Ending == machine.Declined:
		if outcome.CutOff {
			f.cutOffAt = f.pc + 1
		}
		return true
	case outcome.Ending == machine.Returned:
		a.returnFrom(f, outcome.Value)
	case outcome.Ending == machine.Threw:
		// The run went through the frame's own handlers already.
		a.throw(f.parent, f.heap, outcome.Value, outcome.Origin)
	default:
		return a.resumeLoop(f, outcome.Frames)
	}
	return false
}

// resumeLoop is resume for a run that began at the head of a loop. If that has left the
// loop straight for the head of another, a round of the other begins.
func (a *analysis) resumeLoop(f *frame, frames []machine.Frame) bool {
	head := f.block
	if !a.resume(f, frames) {
		return false
	}
	block := f.body.Blocks[f.block]
	hasLeft := f.block < head || f.block >= f.body.Blocks[head].LoopEnd
	return !hasLeft || block.LoopEnd == 0 || f.pc != block.Start || a.arrive(f, f.block, f.block < head)
}

func (f *frame) offered() machine.Frame {
	return machine.Frame{Body: f.body, PC: f.pc, Registers: f.regs, Site: f.site}
}

// isAlone reports whether the running path is the frame's only one.
func (f *frame) isAlone() bool { return f.splits == 0 && len(f.pending) == 0 && f.resultHeap == nil }

// callers implements machine.Callers for a call of callee from f.
func (a *analysis) callers(f *frame, callee *code.Function) (frames []machine.Frame) {
	// What engineError returns is thrown, and is not the result of an instruction.
	raises := a.Program.Library.Helpers["engineError"]
	for ; f.body != nil; f, callee = f.parent, f.body.Function {
		if op := f.instr().Op; !f.isAlone() || callee == raises || !op.IsCall() && op != code.CallHelper {
			return nil
		}
		frames = append(frames, f.offered())
	}
	slices.Reverse(frames)
	return frames
}

// rest is how a run ended that went on in all the frames of the program.
type rest struct {
	machine.Outcome
	heap *heap.Heap
}

// finishRests goes on from such runs, once the frames that they replace have returned to the root.
func (a *analysis) finishRests(root *frame) {
	for a.rest != nil && a.err == nil {
		r := a.rest
		a.halted, a.rest = false, nil
		switch r.Ending {
		case machine.Threw:
			a.throw(root, r.heap, r.Value, r.Origin)
		case machine.Stopped:
			a.resumeCall(root, r.heap, r.Frames)
		}
	}
}

// resumeCall finishes a call whose frames a stopped run handed over.
func (a *analysis) resumeCall(caller *frame, h *heap.Heap, frames []machine.Frame) (value.Value, *heap.Heap) {
	f := a.push(caller, a.infoOf(frames[0].Body.Function), h)
	a.Facts.Functions.Add(int(f.body.Function.ID), facts.Abstract)
	a.run(f, a.resume(f, frames))
	return a.pop(f)
}

// resume moves f to where the first of the frames is, finishes the calls that it
// waits for, and reports whether it is still running.
func (a *analysis) resume(f *frame, frames []machine.Frame) bool {
	copy(f.regs, frames[0].Registers)
	f.pc, f.block = frames[0].PC, f.body.BlockAt(frames[0].PC)
	f.hit, f.lastEffect, f.comparedAt = hit{}, f.pc-1-frames[0].Quiet, -1
	f.resumedAt = f.pc
	if frames[0].CutOff {
		f.cutOffAt = f.pc + 1
		f.info.costly = f.info.costly || f.previous != nil && !f.library
	}
	a.leaveLoops(f, f.block)
	if last := len(f.loops) - 1; last >= 0 && f.block != f.loops[last].head {
		f.loops[last].bounded = true // the run got past the loop's test
	}
	if len(frames) == 1 {
		return true
	}
	var result value.Value
	f.lastEffect = f.pc
	if result, f.heap = a.resumeCall(f, f.heap, frames[1:]); result == value.Bottom {
		a.mark(f, f.pc)
		return false
	}
	if dst := f.instr().Dst; dst != code.NoDst {
		f.regs[dst] = result
	}
	f.pc++
	return true
}
