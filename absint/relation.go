package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Values do not know how they relate to each other. Two relations matter so much
// for arrays of unknown length that they are read off the code instead.

// hit says that the branch into this block showed that base has a property at key,
// or if below is set, that key is less than base's length.
type hit struct {
	base, key    code.Operand
	known, below bool
}

// noteHit looks at the test that the frame's branch has found to have this truth.
func (a *analysis) noteHit(f *frame, at int32, in *code.Instr, truth bool) {
	if at <= f.lastEffect || f.instr().Op != code.Branch {
		return
	}
	index, length := in.Args[0], in.Args[1]
	switch {
	case (in.Op == code.Has || in.Op == code.CallIntrinsic) && truth:
		if f.holds(at, in.Args[0]) && f.holds(at, in.Args[1]) {
			f.hit = hit{base: in.Args[0], key: in.Args[1], known: true}
		}
		return
	case in.Op == code.Greater && truth, in.Op == code.LessEq && !truth:
		index, length = length, index
	case in.Op == code.Less && truth, in.Op == code.GreaterEq && !truth:
	default:
		return
	}
	if base, ok := a.lengthRead(f, at, length); ok && f.holds(at, index) {
		f.hit = hit{base: base, key: index, known: true, below: true}
	}
}

// lengthRead returns the register whose current length the instruction at pc read from operand.
func (a *analysis) lengthRead(f *frame, pc int32, operand code.Operand) (code.Operand, bool) {
	at, in := f.source(pc, operand)
	if in != nil && in.Op == code.Move {
		return a.lengthRead(f, at, in.Args[0])
	}
	if in == nil || in.Op != code.Get || at <= f.lastEffect || !in.Args[1].IsConst() || f.read(in.Args[1]) != a.names.length {
		return 0, false
	}
	return in.Args[0], f.holds(at, in.Args[0])
}

// isKnownToHit reports whether the frame's Get certainly finds a property.
func (a *analysis) isKnownToHit(f *frame, base value.Value) bool {
	args, start := f.instr().Args, f.body.Blocks[f.block].Start
	if !f.hit.known || f.lastEffect >= start || args[0] != f.hit.base || args[1] != f.hit.key ||
		!f.holds(start, args[0]) || !f.holds(start, args[1]) {
		return false
	}
	if !f.hit.below {
		return true
	}
	if !a.d.Includes(a.d.Integers(0, 1<<53), f.read(args[1])) || a.d.Without(base, value.KindString|value.KindObject) != value.Bottom {
		return false
	}
	for o := range a.objects(f.heap, base, header) {
		if o.Class != heap.Array || o.Holey {
			return false
		}
	}
	return true
}

// isPop reports whether the frame's $defineData gives its first operand a length that is less than the one it has.
func (a *analysis) isPop(f *frame) bool {
	in := f.instr()
	if in.Op != code.CallIntrinsic || f.read(in.Args[1]) != a.names.length {
		return false
	}
	at, difference := f.source(f.pc, in.Args[2])
	if difference == nil || difference.Op != code.Sub || !difference.Args[1].IsConst() || f.read(difference.Args[1]) != value.Int(1) {
		return false
	}
	base, ok := a.lengthRead(f, at, difference.Args[0])
	return ok && base == in.Args[0]
}

// isAppend reports whether the frame's instruction writes its first operand at that operand's length.
func (a *analysis) isAppend(f *frame) bool {
	args := f.instr().Args
	if args[1].IsConst() || !a.d.May(f.read(args[1]), value.KindNumber) {
		return false
	}
	base, ok := a.lengthRead(f, f.pc, args[1])
	return ok && base == args[0]
}
