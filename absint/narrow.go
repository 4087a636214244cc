package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// A path that knows more about a register than before passes that on, back through
// the instructions of its block, to the registers, variables and properties that the
// value was computed from.

// filter returns the part of a value that a path allows.
type filter func(value.Value) value.Value

// assume narrows the running state to where condition has this truth, and reports whether it can.
func (a *analysis) assume(f *frame, condition code.Operand, truth bool) bool {
	return a.narrow(f, f.pc, condition, func(v value.Value) value.Value { return a.d.NarrowTruthy(v, truth) })
}

// keepKinds narrows an operand of the frame's instruction to some kinds.
func (a *analysis) keepKinds(f *frame, operand code.Operand, kinds value.Kinds) bool {
	return a.narrow(f, f.pc, operand, func(v value.Value) value.Value { return a.d.Only(v, kinds) })
}

// holds reports whether a register still has the value that the instruction at pc read from it.
func (f *frame) holds(pc int32, operand code.Operand) bool {
	for ; pc < f.pc && !operand.IsConst(); pc++ {
		if f.body.Instrs[pc].Dst == operand {
			return false
		}
	}
	return true
}

// source returns the instruction of this block that computed what the one at pc read from operand.
func (f *frame) source(pc int32, operand code.Operand) (int32, *code.Instr) {
	const farthest = 24
	for at := pc - 1; at >= max(f.body.Blocks[f.block].Start, pc-farthest) && !operand.IsConst(); at-- {
		if in := &f.body.Instrs[at]; in.Dst == operand {
			return at, in
		}
	}
	return 0, nil
}

// narrow applies keep to what the instruction at pc read from operand.
func (a *analysis) narrow(f *frame, pc int32, operand code.Operand, keep filter) bool {
	if operand.IsConst() {
		return true
	}
	before := f.regs[operand]
	if f.holds(pc, operand) {
		if f.regs[operand] = keep(f.regs[operand]); f.regs[operand] == value.Bottom || !a.narrowTyped(f, operand) {
			return false
		}
	}
	at, in := f.source(pc, operand)
	if in == nil {
		return true
	}
	if f.regs[operand] != before {
		a.noteValue(f, at, in, f.regs[operand])
	}
	switch in.Op {
	case code.Move:
		return a.narrow(f, at, in.Args[0], keep)
	case code.ToNumeric:
		a.narrowStepped(f, at, operand)
	case code.TypeOf:
		return a.narrow(f, at, in.Args[0], func(v value.Value) value.Value { return a.d.NarrowTypeOf(v, keep(a.d.TypeOf(v))) })
	case code.LoadVar:
		return a.narrowVariable(f, at, in, keep)
	case code.Get:
		return a.narrowGet(f, at, in, keep)
	case code.GetGlobal:
		return at <= f.lastEffect || a.narrowProperty(f.heap, a.Constants[code.GlobalObject], a.d.Key(f.read(in.Args[0])), keep)
	case code.Not, code.Has, code.CallIntrinsic, code.Less, code.LessEq, code.Greater, code.GreaterEq, code.LooseEq, code.StrictEq:
		if in.Op == code.CallIntrinsic && code.Intrinsic(in.X) == code.GetSlot {
			return a.narrowSlot(f, at, in, keep)
		}
		if truth := keep(value.AnyBoolean); truth == value.True || truth == value.False {
			return a.narrowTest(f, at, in, truth == value.True)
		}
	}
	return true
}

// narrowStepped works out x again after a test of x++ or x--, whose old value the
// instruction at pc left in old.
func (a *analysis) narrowStepped(f *frame, pc int32, old code.Operand) {
	step := &f.body.Instrs[pc+1]
	if pc+1 < f.pc && (step.Op == code.Inc || step.Op == code.Dec) && step.Args[0] == old && step.Dst != code.NoDst &&
		f.holds(pc+1, old) && f.holds(pc+2, step.Dst) {
		f.regs[step.Dst], _ = a.d.Unary(step.Op, f.regs[old])
	}
}

func (a *analysis) narrowTest(f *frame, at int32, in *code.Instr, truth bool) bool {
	switch in.Op {
	case code.Not:
		return a.narrow(f, at, in.Args[0], func(v value.Value) value.Value { return a.d.NarrowTruthy(v, !truth) })
	case code.Has:
		a.noteHit(f, at, in, truth)
		return a.narrowHas(f, at, in, truth)
	case code.CallIntrinsic:
		return a.narrowIntrinsic(f, at, in, truth)
	}
	if f.comparedAt != at {
		return true
	}
	if in.Op == code.Less && !truth && a.isBelowLength(f, at, in) {
		return false
	}
	a.noteHit(f, at, in, truth)
	compared := f.compared
	for side, operand := range in.Args {
		other := compared[1-side]
		if !a.narrow(f, at, operand, func(v value.Value) value.Value {
			return a.d.NarrowCompare(in.Op, a.current(f.heap, v), other, side == 0, truth)
		}) {
			return false
		}
	}
	return true
}

// current returns v with the addresses that now stand for its objects.
func (a *analysis) current(h *heap.Heap, v value.Value) value.Value {
	if a.flat == nil || a.d.Youngest(v) < a.flat.watermark {
		return v
	}
	return a.d.Rename(v, func(addr value.Addr) value.Addr { return a.resolve(h, addr) })
}

func (a *analysis) narrowIntrinsic(f *frame, at int32, in *code.Instr, truth bool) bool {
	test, key := code.Intrinsic(in.X), value.Bottom
	switch test {
	case code.IsObject, code.IsArray, code.IsExotic, code.IsConstructor, code.IsUnknown:
	case code.HasSlot, code.HasOwn:
		if at <= f.lastEffect || !f.holds(at, in.Args[1]) {
			return true
		}
		key = f.read(in.Args[1])
		a.noteHit(f, at, in, truth && test == code.HasOwn)
	default:
		return true
	}
	feasible := a.narrow(f, at, in.Args[0], func(v value.Value) value.Value {
		if v = a.d.Filter(v, func(atom value.Value) bool {
			return !atom.IsObject() || a.test(f.heap, test, atom, key) != value.Bool(!truth)
		}); truth {
			return a.d.Only(v, value.KindAnyObject)
		}
		return v
	})
	if feasible && test == code.HasOwn && key.IsKnown() && f.holds(at, in.Args[0]) {
		a.narrowPresence(f.heap, f.read(in.Args[0]), a.d.Key(key), truth)
	}
	return feasible
}

// knownKey returns the one key that the instruction at pc used, if the heap is still as it was then.
func (f *frame) knownKey(pc int32, operand code.Operand) (value.Value, bool) {
	key := f.read(operand)
	return key, pc > f.lastEffect && f.holds(pc, operand) && key.IsKnown() && !key.IsObject()
}

// narrowHas drops the objects for which the operator in gives the other answer.
func (a *analysis) narrowHas(f *frame, at int32, in *code.Instr, truth bool) bool {
	key := f.read(in.Args[1])
	if at < f.lastEffect || !f.holds(at, in.Args[1]) || !key.IsKnown() || key.IsObject() {
		return true
	}
	key = a.d.Key(key)
	if at == f.lastEffect {
		if a.quickLookup(f.heap, a.Constants[code.ObjectPrototype], key) != value.Absent {
			return true
		}
		return a.narrow(f, at, in.Args[0], func(base value.Value) value.Value {
			return onlyIf(a.narrowBacking(f.heap, base, key, func(v value.Value) value.Value {
				return a.d.NarrowCompare(code.StrictEq, v, value.Undefined, true, !truth)
			}), base)
		})
	}
	return a.narrow(f, at, in.Args[0], func(base value.Value) value.Value {
		base = a.d.Filter(base, func(atom value.Value) bool {
			found := a.quickLookup(f.heap, atom, key)
			return found == value.Bottom || (found != value.Absent) == truth
		})
		if o := a.exactObject(f.heap, base); o != nil && o.Class < heap.Exotic {
			if !truth || o.Proto == value.Null || a.quickLookup(f.heap, o.Proto, key) == value.Absent {
				a.narrowPresence(f.heap, base, key, truth)
			}
		}
		return base
	})
}

// narrowSlot narrows the slot that was read, and drops the objects on which it cannot pass.
func (a *analysis) narrowSlot(f *frame, at int32, in *code.Instr, keep filter) bool {
	key, known := f.knownKey(at, in.Args[1])
	return !known || a.narrow(f, at, in.Args[0], func(base value.Value) value.Value {
		base = a.d.Filter(base, func(atom value.Value) bool {
			slot := a.getSlot(f.heap, atom, key)
			return slot == value.Bottom || keep(slot) != value.Bottom
		})
		if o := a.exactObject(f.heap, base); o != nil {
			old := a.slotOf(f.heap, base, key)
			absent := onlyIf(a.d.May(old, value.KindAbsent) && keep(value.Undefined) != value.Bottom, value.Absent)
			if kept := a.d.Join(keep(a.d.Without(old, value.KindAbsent)), absent); kept != old && kept != value.Absent && kept != value.Bottom {
				f.heap.Edit(o.Addr).SetSlot(key, kept)
			}
		}
		return base
	})
}

// exactObject returns the one object that v is, if a write to it replaces what was there.
func (a *analysis) exactObject(h *heap.Heap, v value.Value) *heap.Object {
	if v.IsObject() {
		if o := a.read(h, v.Addr(), header); o != nil && a.isExact(o) {
			return o
		}
	}
	return nil
}

func (a *analysis) narrowPresence(h *heap.Heap, object, key value.Value, present bool) {
	o := a.exactObject(h, object)
	if o == nil || !o.Lists(key) {
		return
	}
	p := o.Own(a.d, key)
	if !a.d.May(p.Value, value.KindAbsent) || !a.mayExist(p) {
		return
	}
	if p.Value = a.d.Without(p.Value, value.KindAbsent); present {
		h.Edit(o.Addr).Define(p)
	} else {
		h.Edit(o.Addr).Remove(key)
	}
}

func (a *analysis) narrowVariable(f *frame, at int32, in *code.Instr, keep filter) bool {
	if at <= f.lastEffect || !f.holds(at, in.Args[0]) {
		return true
	}
	o := a.exactObject(f.heap, a.outerEnv(f.heap, f.read(in.Args[0]), in.X))
	if !hasVariable(o, in.Y) {
		return true
	}
	kept := keep(o.Elems[in.Y])
	if o = a.exactObject(f.heap, o.Addr.Value()); o != nil && kept != o.Elems[in.Y] {
		f.heap.Edit(o.Addr).Elems[in.Y] = kept
	}
	return kept != value.Bottom
}

// narrowGet narrows the property that was read, and drops the objects on which it cannot pass.
func (a *analysis) narrowGet(f *frame, at int32, in *code.Instr, keep filter) bool {
	if at < f.lastEffect || !f.holds(at, in.Args[1]) {
		return true
	}
	key := f.read(in.Args[1])
	if !key.IsKnown() || key.IsObject() {
		return true
	}
	key = a.d.Key(key)
	if at == f.lastEffect {
		return a.narrow(f, at, in.Args[0], func(base value.Value) value.Value {
			return onlyIf(a.narrowBacking(f.heap, base, key, keep), base)
		})
	}
	feasible := true
	return a.narrow(f, at, in.Args[0], func(base value.Value) value.Value {
		if key == a.names.length && a.d.May(base, value.KindString) {
			base = a.d.NarrowLength(base, keep(a.d.LengthOf(base)))
		}
		if base.IsSet() {
			base = a.d.Filter(base, func(atom value.Value) bool {
				found := onlyIf(atom.IsObject(), a.quickGet(f.heap, atom, key))
				return found == value.Bottom || keep(found) != value.Bottom
			})
		}
		feasible = feasible && a.narrowProperty(f.heap, base, key, keep)
		return base
	}) && feasible
}

// narrowBacking narrows through an exotic object whose slot 'readsBacking' promises
// that reading it leaves the result in the ordinary object in its slot 'backing',
// and that it has just those properties of that object which are not undefined.
func (a *analysis) narrowBacking(h *heap.Heap, exotic, key value.Value, keep filter) bool {
	o := a.exactObject(h, exotic)
	return o == nil || o.Slot(a.names.readsBacking) == value.Absent || a.narrowProperty(h, o.Slot(a.names.backing), key, keep)
}

func (a *analysis) narrowProperty(h *heap.Heap, object, key value.Value, keep filter) bool {
	o := a.exactObject(h, object)
	if o == nil || o.Class >= heap.Exotic {
		return true
	}
	p := a.own(o, key)
	if p.Getter != value.Bottom || !p.Value.IsSet() {
		return true
	}
	kept := keep(a.d.Without(p.Value, value.KindAbsent))
	if a.d.May(p.Value, value.KindAbsent) {
		inherited := o.Proto != value.Null && a.quickLookup(h, o.Proto, key) != value.Absent
		kept = a.d.Join(kept, onlyIf(inherited || keep(value.Undefined) != value.Bottom, value.Absent))
	}
	if o = a.exactObject(h, object); o == nil || kept == p.Value || kept == value.Bottom {
		return kept != value.Bottom
	}
	if p.Value = kept; o.Class == heap.Array && key == a.names.length {
		h.Edit(o.Addr).Length = kept
	} else if o.Lists(key) || !p.IsMissing() && key.IsNumber() {
		h.Edit(o.Addr).Define(p)
	}
	return true
}
