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
	a.noteRelation(f, at, in, truth)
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
	known := f.hit.known && f.lastEffect < start && args[0] == f.hit.base && args[1] == f.hit.key &&
		f.holds(start, args[0]) && f.holds(start, args[1])
	if known && !f.hit.below || f.instr().Op == code.Get && a.remembers(f, hasKey) {
		return true
	}
	if !known && !a.remembers(f, belowLength) {
		return false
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

// remembers reports whether the memo relates the base and the key of the frame's instruction in that way.
func (a *analysis) remembers(f *frame, kind remarkKind) bool {
	if f.memo == nil {
		return false
	}
	var room [maxSteps + 1]named
	args := f.instr().Args
	for _, base := range a.pathsOf(f, f.pc, args[0], room[:0]) {
		if r := f.memo.find(remark{kind: kind, subject: args[1], path: base.path}); r != nil && r.kind == kind {
			return true
		}
	}
	return false
}

// isBelowLength reports whether the comparison at pc is index < base.length, and the memo knows that it holds.
func (a *analysis) isBelowLength(f *frame, pc int32, in *code.Instr) bool {
	if f.memo == nil || in.Args[0].IsConst() || !f.holds(pc, in.Args[0]) || a.d.Includes(f.regs[in.Args[0]], value.NaN) {
		return false
	}
	base, ok := a.lengthRead(f, pc, in.Args[1])
	r := f.memo.find(remark{kind: belowLength, subject: in.Args[0], path: path{root: base}})
	return ok && r != nil && r.kind == belowLength && a.test(f.heap, code.IsArray, f.read(base), value.Bottom) == value.True
}

// noteRelation remembers what a test that has this truth says of a key.
func (a *analysis) noteRelation(f *frame, at int32, in *code.Instr, truth bool) {
	low, high, strictly := in.Args[0], in.Args[1], (in.Op == code.Less || in.Op == code.Greater) == truth
	switch in.Op {
	case code.Has, code.CallIntrinsic:
		if key := in.Args[1]; truth && !key.IsConst() && f.holds(at, key) && !f.regs[key].IsKnown() {
			for _, base := range a.pathsOf(f, at, in.Args[0], nil) {
				f.memo = f.memo.with(remark{kind: hasKey, subject: key, path: base.path, spoilt: base.spoilt | shrinks})
			}
		}
		return
	case code.Less, code.LessEq, code.Greater, code.GreaterEq:
		if (in.Op == code.Less || in.Op == code.LessEq) != truth {
			low, high = high, low
		}
	default:
		return
	}
	// A comparison that is false may be so because of NaN, which is no index anyway.
	if low.IsConst() || !f.holds(at, low) || !f.holds(at, high) || a.d.Kinds(f.regs[low]) != value.KindNumber {
		return
	}
	for _, r := range f.memo {
		if r.kind >= withinLength && r.subject == high && !a.d.Includes(f.regs[high], value.NaN) && (strictly || r.kind == belowLength) {
			r.kind, r.subject = belowLength, low
			f.memo = f.memo.with(r)
		}
	}
}

// deriveRelations returns the remarks whose subject is the result of the frame's instruction.
func (a *analysis) deriveRelations(f *frame, in *code.Instr, result value.Value) (derived []remark) {
	lessens := in.Op == code.Dec || in.Op == code.Sub && in.Args[1].IsConst() && f.read(in.Args[1]).IsNumber() && f.read(in.Args[1]).Float() >= 1
	switch {
	case in.Op == code.Get && f.read(in.Args[1]) == a.names.length && result.IsSet() && f.lastEffect < f.pc:
		if a.d.Kinds(result) != value.KindNumber {
			return nil
		}
		for _, base := range a.pathsOf(f, f.pc, in.Args[0], nil) {
			derived = append(derived, remark{kind: withinLength, path: base.path, spoilt: base.spoilt | shrinks})
		}
	case in.Op == code.TypeOf && result.IsSet() && f.outlivesBlock(in.Dst):
		derived = append(derived, remark{kind: isTypeOf, path: path{root: in.Args[0]}})
	case in.Op == code.Move || in.Op == code.ToNumeric || lessens:
		for _, r := range f.memo {
			if r.kind == holdsValue || r.subject != in.Args[0] || r.kind < withinLength && in.Op != code.Move {
				continue
			}
			if lessens {
				r.kind = belowLength
			}
			derived = append(derived, r)
		}
	}
	return derived
}

// outlivesBlock reports whether the block ends with a branch after which the register may be read.
func (f *frame) outlivesBlock(register code.Operand) bool {
	last := &f.body.Instrs[f.body.Blocks[f.block].End-1]
	return last.Op == code.Branch && (f.body.Live(last.X).Has(register) || f.body.Live(last.Y).Has(register))
}

// narrowTyped narrows the variable whose typeof the register holds.
func (a *analysis) narrowTyped(f *frame, register code.Operand) bool {
	for _, r := range f.memo {
		if r.kind == isTypeOf && r.subject == register {
			f.regs[r.path.root] = a.d.NarrowTypeOf(f.regs[r.path.root], f.regs[register])
			return f.regs[r.path.root] != value.Bottom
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
