package shortcuts

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/machine"
)

// The abstract interpreter learns about an unknown value from the tests that lead up
// to a branch, and from calls of small functions that test it. A stop falls in the
// middle of just those, so the frames are arranged to lose none of it.

// maxUndone bounds the instructions of a call that is handed back as not yet made.
const maxUndone = 100

// handOver arranges the frames of a stopped run, which was offered at p and went on in waiting.
func (s *realm) handOver(frames, waiting []machine.Frame, p place) []machine.Frame {
	// Those that the abstract interpreter began may have done anything before the run.
	begun := func(i int) bool {
		if i < len(waiting) {
			return frames[i].Body == waiting[i].Body
		}
		return i == len(waiting) && p.block != 0 && frames[i].Body.Function.ID == p.function
	}
	for last := len(frames) - 1; last > 0 && !begun(last) && s.canUndo(&frames[last-1], &frames[last]); last-- {
		frames = frames[:last]
	}
	if len(frames) > 0 {
		last := &frames[len(frames)-1]
		last.Quiet = s.quiet(last, last.Body.Blocks[last.Body.BlockAt(last.PC)].Start, last.PC)
	}
	return frames
}

// canUndo reports whether a call has changed nothing yet, so that its caller can make it again.
func (s *realm) canUndo(caller, callee *machine.Frame) bool {
	if op := caller.Body.Instrs[caller.PC].Op; op != code.Call && op != code.CallHelper || callee.PC > maxUndone {
		return false
	}
	at := callee.Body.BlockAt(callee.PC)
	for index, block := range callee.Body.Blocks[:at+1] {
		end := min(block.End, callee.PC)
		neverRun := int32(index) < at && block.Handler == code.NoBlock && !s.reached(callee.Body.Base+code.Site(end-1))
		if at < block.LoopEnd || !neverRun && s.quiet(callee, block.Start, end) < end-block.Start {
			return false
		}
	}
	return true
}

// quiet counts the instructions just before end, back to first, that have never changed the heap.
func (s *realm) quiet(frame *machine.Frame, first, end int32) (count int32) {
	for pc := end - 1; pc >= first && s.isQuiet(frame, pc); pc-- {
		count++
	}
	return count
}

func (s *realm) isQuiet(frame *machine.Frame, pc int32) bool {
	switch instr := &frame.Body.Instrs[pc]; instr.Op {
	case code.Move, code.Not, code.TypeOf, code.StrictEq, code.LoadVar, code.CheckInit, code.LoadLib, code.CallLeaf,
		code.NewObject, code.NewArray, code.NewEnv, code.Closure, code.Jump, code.Branch, code.Return, code.Throw:
		return true
	case code.CallIntrinsic:
		switch code.Intrinsic(instr.X) {
		case code.IsObject, code.IsArray, code.IsExotic, code.IsConstructor, code.SameValue, code.IsKnown, code.IsUnknown, code.IsDense,
			code.GetPrototype, code.HasOwn, code.OwnFlags, code.OwnValue, code.HasSlot, code.GetSlot,
			code.IsWeak, code.Learn, code.Knows, code.Awaited, code.CopyListed, code.Unlisted:
			return true
		}
		return false
	default:
		mayCall := instr.Op.IsUnary() || instr.Op.IsBinary() || instr.Op == code.Get || instr.Op == code.Has || instr.Op == code.GetGlobal
		return mayCall && !s.implicit[userSite(frame, pc)]
	}
}

// userSite returns the user's place for which an instruction of the frame acts.
func userSite(frame *machine.Frame, pc int32) code.Site {
	if frame.Body.Function.Unit.Library {
		return frame.Site
	}
	return frame.Body.Base + code.Site(pc)
}
