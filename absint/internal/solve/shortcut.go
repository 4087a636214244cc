package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// mayShortcut reports whether to offer a run from a block. Those in fixpoints are in closed.go.
func (s *full) mayShortcut(function *code.Function, block, rounds int32, spent int64) bool {
	if s.shortcuts == nil || s.awaitsRepeat(function, block) || s.isCoarse() {
		return false
	}
	if steps, watched := s.WatchedSteps(); watched && steps < policy.RelationSteps {
		return false
	}
	return s.shortcuts.Wants(machine.Offer{Function: function, Block: block, Rounds: rounds, Steps: s.plainSteps, Spent: spent})
}

// callShortcut offers a call to V8, and finishes it if the run stops.
func (s *full) callShortcut(f *interp.Frame, h *heap.Heap, c *interp.Call) (result value.Value, after *heap.Heap, taken bool) {
	function := s.InfoOf(c.Function)
	habit := s.habitOf(function)
	if s.Fixpoints > 0 || s.mayRepeat(function, 0) {
		if result, taken = s.closedCall(f, h, c, machine.Offer{Steps: s.plainSteps, Spent: function.LastSteps}); taken || s.Fixpoints > 0 {
			return result, h, taken
		}
	}
	if c.Rest.Element != value.Bottom || s.ShowsFacts(c) || f.Depth > policy.MaxDepth || !s.mayShortcut(c.Function, 0, 0, function.LastSteps) {
		return value.Bottom, nil, false
	}
	offered := c.Call
	offered.Callers = func() []machine.Frame { return s.callers(f, offered.Function) }
	s.Change(path.Anything)
	h.Known = heap.Known{}
	outcome, err := s.shortcuts.Call(h, &offered)
	if outcome.Long {
		s.noteLong(habit, 0)
	}
	switch {
	case err != nil:
		s.Fail(err)
	case outcome.Whole:
		s.Unwind(&handOver{outcome: outcome, heap: h})
	case outcome.Ending == machine.Declined:
		if outcome.CutOff && !c.Function.Unit.Library {
			habit.costly = true
		}
		return value.Bottom, nil, false
	case outcome.Ending == machine.Returned:
		return s.D.Join(outcome.Value, value.If(c.Final, value.Undefined)), h, true
	case outcome.Ending == machine.Threw:
		s.Throw(f, h, outcome.Value, outcome.Origin)
	default:
		result, after = s.resumeCall(f, h, outcome.Frames)
	}
	return result, after, true
}

// loopShortcut offers the loop at whose head the frame is to V8, and reports whether the frame is still running.
func (s *full) loopShortcut(f *interp.Frame, l *interp.Loop) bool {
	steps := s.Objects.Steps - l.Spent.Steps
	if at := s.of(f).cutOffAt - 1; at >= f.PC && at < f.Body.Blocks[l.End-1].End && steps > policy.StepsAfterCutOff {
		l.Spent.Rounds = policy.MaxKnownRounds
	}
	habit := s.habitOf(f.Function)
	if s.Fixpoints > 0 || s.mayRepeat(f.Function, f.Block) {
		if taken := s.closedLoop(f, l, machine.Offer{Steps: s.plainSteps, Spent: steps}); taken || s.Fixpoints > 0 {
			return !taken
		}
	}
	if f.HasRelations() && l.Spent.Rounds < policy.RelationRounds || !s.mayShortcut(f.Body.Function, f.Block, int32(l.Spent.Rounds), steps) {
		return true
	}
	s.Change(path.Anything)
	f.ForgetRelations()
	f.Heap.Known = heap.Known{}
	offered := offer(f)
	if f.IsAlone() {
		offered.Callers = func() []machine.Frame { return s.callers(f.Parent, f.Body.Function) }
	}
	outcome, err := s.shortcuts.Loop(f.Heap, offered)
	if outcome.Long {
		s.noteLong(habit, f.Block)
	}
	switch {
	case err != nil:
		s.Fail(err)
	case outcome.Whole:
		s.Unwind(&handOver{outcome: outcome, heap: f.Heap})
	case outcome.Ending == machine.Declined:
		if outcome.CutOff {
			s.of(f).cutOffAt = f.PC + 1
		}
		return true
	case outcome.Ending == machine.Returned:
		s.ReturnFrom(f, outcome.Value)
	case outcome.Ending == machine.Threw:
		// The run went through the frame's own handlers already.
		s.Throw(f.Parent, f.Heap, outcome.Value, outcome.Origin)
	default:
		return s.resumeLoop(f, outcome.Frames)
	}
	return false
}

// resumeLoop is resume for a run that began at the head of a loop. If that has left the
// loop straight for the head of another, a round of the other begins.
func (s *full) resumeLoop(f *interp.Frame, frames []machine.Frame) bool {
	head := f.Block
	if !s.resume(f, frames) {
		return false
	}
	block := f.Body.Blocks[f.Block]
	hasLeft := f.Block < head || f.Block >= f.Body.Blocks[head].LoopEnd
	return !hasLeft || block.LoopEnd == 0 || f.PC != block.Start || s.Arrive(f, f.Block, f.Block < head)
}

func offer(f *interp.Frame) machine.Frame {
	return machine.Frame{Body: f.Body, PC: f.PC, Registers: f.Regs, Site: f.Site}
}

// callers implements machine.Callers for a call of callee from f.
func (s *full) callers(f *interp.Frame, callee *code.Function) (frames []machine.Frame) {
	for ; f.Body != nil; f, callee = f.Parent, f.Body.Function {
		// On V8 each later turn of a timer would do the work again, which the solver can repeat instead.
		if s.is(callee, contract.RunTaskAt) {
			return nil
		}
		// What engineError returns is thrown, and is not the result of an instruction.
		if op := f.Instr().Op; !f.IsAlone() || s.is(callee, contract.EngineError) || !op.IsCall() && op != code.CallHelper {
			return nil
		}
		frames = append(frames, offer(f))
	}
	slices.Reverse(frames)
	return frames
}

// handOver unwinds all frames, because a run on V8 went on in them.
type handOver struct {
	onward
	outcome machine.Outcome
	heap    *heap.Heap
}

// finishHandOvers goes on from such runs, once the frames that they replace have returned to the root.
func (s *full) finishHandOvers(root *interp.Frame) {
	for {
		run, ok := s.Unwinding.(*handOver)
		if !ok {
			return
		}
		s.Unwinding = nil
		switch run.outcome.Ending {
		case machine.Threw:
			s.Throw(root, run.heap, run.outcome.Value, run.outcome.Origin)
		case machine.Stopped:
			s.resumeCall(root, run.heap, run.outcome.Frames)
		}
	}
}

// resumeCall finishes a call whose frames a stopped run handed over.
func (s *full) resumeCall(caller *interp.Frame, h *heap.Heap, frames []machine.Frame) (value.Value, *heap.Heap) {
	f := s.push(caller, s.InfoOf(frames[0].Body.Function), h)
	s.Facts.Functions.Add(int(f.Body.Function.ID), facts.Abstract)
	s.Run(f, s.resume(f, frames))
	return s.Pop(f)
}

// resume moves f to where the first of the frames is, finishes the calls that it
// waits for, and reports whether it is still running.
func (s *full) resume(f *interp.Frame, frames []machine.Frame) bool {
	s.Resume(f, frames[0].Registers, frames[0].PC, frames[0].Quiet)
	if frames[0].CutOff {
		s.of(f).cutOffAt = f.PC + 1
		if f.Previous != nil && !f.Library {
			s.habitOf(f.Function).costly = true
		}
	}
	if len(frames) == 1 {
		return true
	}
	var result value.Value
	f.Touch()
	if result, f.Heap = s.resumeCall(f, f.Heap, frames[1:]); result == value.Bottom {
		s.Mark(f, f.PC)
		return false
	}
	if dst := f.Instr().Dst; dst != code.NoDst {
		f.Regs[dst] = result
	}
	f.PC++
	return true
}
