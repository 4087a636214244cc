package path

import (
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Assume narrows the running state to where condition has this truth, and reports whether it can.
func (c *Cursor) Assume(condition code.Operand, truth bool) bool {
	return c.Narrow(c.PC, condition, func(v value.Value) value.Value { return c.d.NarrowTruthy(v, truth) })
}

// KeepKinds narrows an operand of the current instruction to some kinds.
func (c *Cursor) KeepKinds(operand code.Operand, kinds value.Kinds) bool {
	return c.Narrow(c.PC, operand, func(v value.Value) value.Value { return c.d.Only(v, kinds) })
}

// Narrow applies keep to what the instruction at pc read from operand.
func (c *Cursor) Narrow(pc int32, operand code.Operand, keep object.Filter) bool {
	if operand.IsConst() {
		return true
	}
	before := c.Regs[operand]
	if c.holds(pc, operand) {
		if c.Regs[operand] = c.d.PartOf(before, keep(before)); c.Regs[operand] == value.Bottom || !c.narrowTyped(operand) {
			return false
		}
		if c.Regs[operand] != before {
			c.noteWithin(before, c.Regs[operand])
			c.narrowStored(pc, operand, before)
		}
	}
	at, in := c.Source(pc, operand)
	if in == nil {
		return true
	}
	if c.Regs[operand] != before {
		c.noteValue(at, in, c.Regs[operand])
	}
	switch in.Op {
	case code.Move:
		return c.Narrow(at, in.Args[0], keep)
	case code.ToNumeric:
		c.narrowStepped(at, operand)
	case code.TypeOf:
		return c.Narrow(at, in.Args[0], func(v value.Value) value.Value { return c.d.NarrowTypeOf(v, keep(c.d.TypeOf(v))) })
	case code.LoadVar:
		return c.narrowVariable(at, in, keep)
	case code.Get:
		return c.narrowGet(at, in, keep)
	case code.GetGlobal:
		return at <= c.lastEffect || c.Objects.NarrowProperty(c.Heap, c.Objects.Constants[code.GlobalObject], c.d.Key(c.Read(in.Args[0])), keep)
	case code.Not, code.Has, code.CallIntrinsic, code.Less, code.LessEq, code.Greater, code.GreaterEq, code.LooseEq, code.StrictEq:
		if in.Op == code.CallIntrinsic && code.Intrinsic(in.X) == code.GetSlot {
			return c.narrowSlot(at, in, keep)
		}
		if truth := keep(value.AnyBoolean); truth == value.True || truth == value.False {
			return c.narrowTest(at, in, truth == value.True)
		}
	}
	return true
}

// narrowStored narrows the variable that the block's last effect has given the value which the register had before.
func (c *Cursor) narrowStored(pc int32, register code.Operand, before value.Value) {
	at := c.lastEffect
	if at < c.Body.Blocks[c.Block].Start || at >= pc {
		return
	}
	in := &c.Body.Instrs[at]
	if in.Op != code.StoreVar || in.Args[1] != register || !c.holds(at, register) || !c.holds(at, in.Args[0]) {
		return
	}
	if o := c.Objects.ExactObject(c.Heap, c.Objects.OuterEnv(c.Heap, c.Read(in.Args[0]), in.X)); !object.HasVariable(o, in.Y) {
		step, spoilt, _ := c.accessOf(at, in)
		path := expression{root: in.Args[0], count: 1, steps: [policy.MaxAccesses]access{step}}
		c.relations = c.relations.with(relation{path: path, value: c.Regs[register], spoilt: spoilt})
	} else if o.Elems[in.Y] == before {
		c.Heap.Edit(o.Addr).Elems[in.Y] = c.Regs[register]
	}
}

// narrowStepped works out x again after a test of x++ or x--, whose old value the
// instruction at pc left in old.
func (c *Cursor) narrowStepped(pc int32, old code.Operand) {
	step := &c.Body.Instrs[pc+1]
	if pc+1 < c.PC && (step.Op == code.Inc || step.Op == code.Dec) && step.Args[0] == old && step.Dst != code.NoDst &&
		c.holds(pc+1, old) && c.holds(pc+2, step.Dst) {
		c.Regs[step.Dst], _ = c.d.Unary(step.Op, c.Regs[old])
	}
}

func (c *Cursor) narrowTest(at int32, in *code.Instr, truth bool) bool {
	switch in.Op {
	case code.Not:
		return c.Narrow(at, in.Args[0], func(v value.Value) value.Value { return c.d.NarrowTruthy(v, !truth) })
	case code.Has:
		if c.noteHit(at, in, truth); truth && at > c.lastEffect && c.holds(at, in.Args[0]) && c.holds(at, in.Args[1]) {
			c.NotePresence(c.Heap, c.Read(in.Args[0]), c.Read(in.Args[1]), false)
		}
		return c.narrowHas(at, in, truth)
	case code.CallIntrinsic:
		return c.narrowIntrinsic(at, in, truth)
	}
	if c.comparedAt != at {
		return true
	}
	if in.Op == code.Less && !truth && c.isBelowLength(at, in) {
		return false
	}
	c.noteHit(at, in, truth)
	compared := c.compared
	for side, operand := range in.Args {
		other := compared[1-side]
		if !c.Narrow(at, operand, func(v value.Value) value.Value {
			return c.d.NarrowCompare(in.Op, c.Objects.Current(c.Heap, v), other, side == 0, truth)
		}) {
			return false
		}
	}
	return true
}

func (c *Cursor) narrowIntrinsic(at int32, in *code.Instr, truth bool) bool {
	test, key := code.Intrinsic(in.X), value.Bottom
	switch test {
	case code.IsObject, code.IsArray, code.IsExotic, code.IsConstructor, code.IsUnknown:
	case code.HasSlot, code.HasOwn:
		if at <= c.lastEffect || !c.holds(at, in.Args[1]) {
			return true
		}
		key = c.Read(in.Args[1])
		if c.noteHit(at, in, truth && test == code.HasOwn); truth && test == code.HasOwn && c.holds(at, in.Args[0]) {
			c.NotePresence(c.Heap, c.Read(in.Args[0]), key, true)
		}
	default:
		return true
	}
	feasible := c.Narrow(at, in.Args[0], func(v value.Value) value.Value { return c.Objects.Passing(c.Heap, test, v, key, truth) })
	if feasible && test == code.HasOwn && key.IsKnown() && c.holds(at, in.Args[0]) {
		c.Objects.NarrowPresence(c.Heap, c.Read(in.Args[0]), c.d.Key(key), truth)
	}
	return feasible
}

// knownKey returns the one key that the instruction at pc used, if the heap is still as it was then.
func (c *Cursor) knownKey(pc int32, operand code.Operand) (value.Value, bool) {
	key := c.Read(operand)
	return key, pc > c.lastEffect && c.holds(pc, operand) && key.IsKnown() && !key.IsObject()
}

// narrowHas drops the objects for which the operator in gives the other answer.
func (c *Cursor) narrowHas(at int32, in *code.Instr, truth bool) bool {
	key := c.Read(in.Args[1])
	if at < c.lastEffect || !c.holds(at, in.Args[1]) || !key.IsKnown() || key.IsObject() {
		return true
	}
	key = c.d.Key(key)
	if at == c.lastEffect {
		if c.Objects.QuickLookup(c.Heap, c.Objects.Constants[code.ObjectPrototype], key) != value.Absent {
			return true
		}
		return c.Narrow(at, in.Args[0], func(base value.Value) value.Value {
			return value.If(c.Objects.NarrowBacking(c.Heap, base, key, func(v value.Value) value.Value {
				return c.d.NarrowCompare(code.StrictEq, v, value.Undefined, true, !truth)
			}), base)
		})
	}
	return c.Narrow(at, in.Args[0], func(base value.Value) value.Value {
		base = c.d.Filter(base, func(atom value.Value) bool {
			found := c.Objects.QuickLookup(c.Heap, atom, key)
			return found == value.Bottom || (found != value.Absent) == truth
		})
		if o := c.Objects.ExactObject(c.Heap, base); o != nil && o.Class < heap.Exotic {
			if !truth || o.Proto == value.Null || c.Objects.QuickLookup(c.Heap, o.Proto, key) == value.Absent {
				c.Objects.NarrowPresence(c.Heap, base, key, truth)
			}
		}
		return base
	})
}

// narrowSlot narrows the slot that was read, and drops the objects on which it cannot pass.
func (c *Cursor) narrowSlot(at int32, in *code.Instr, keep object.Filter) bool {
	key, known := c.knownKey(at, in.Args[1])
	return !known || c.Narrow(at, in.Args[0], func(base value.Value) value.Value {
		base = c.d.Filter(base, func(atom value.Value) bool {
			slot := c.Objects.GetSlot(c.Heap, atom, key)
			return slot == value.Bottom || keep(slot) != value.Bottom
		})
		if o := c.Objects.ExactObject(c.Heap, base); o != nil {
			old := c.Objects.SlotOf(c.Heap, base, key)
			absent := value.If(c.d.May(old, value.KindAbsent) && keep(value.Undefined) != value.Bottom, value.Absent)
			if kept := c.d.Join(keep(c.d.Without(old, value.KindAbsent)), absent); kept != old && kept != value.Absent && kept != value.Bottom {
				c.Heap.Edit(o.Addr).SetSlot(key, kept)
			}
		}
		return base
	})
}

func (c *Cursor) narrowVariable(at int32, in *code.Instr, keep object.Filter) bool {
	if at <= c.lastEffect || !c.holds(at, in.Args[0]) {
		return true
	}
	o := c.Objects.ExactObject(c.Heap, c.Objects.OuterEnv(c.Heap, c.Read(in.Args[0]), in.X))
	if !object.HasVariable(o, in.Y) {
		return true
	}
	kept := c.d.PartOf(o.Elems[in.Y], keep(o.Elems[in.Y]))
	if o = c.Objects.ExactObject(c.Heap, o.Addr.Value()); o != nil && kept != o.Elems[in.Y] {
		c.Heap.Edit(o.Addr).Elems[in.Y] = kept
	}
	return kept != value.Bottom
}

// narrowGet narrows the property that was read, and drops the objects on which it cannot pass.
func (c *Cursor) narrowGet(at int32, in *code.Instr, keep object.Filter) bool {
	if at < c.lastEffect || !c.holds(at, in.Args[1]) {
		return true
	}
	key := c.Read(in.Args[1])
	if !key.IsKnown() || key.IsObject() {
		return true
	}
	key = c.d.Key(key)
	if at == c.lastEffect {
		return c.Narrow(at, in.Args[0], func(base value.Value) value.Value {
			return value.If(c.Objects.NarrowBacking(c.Heap, base, key, keep), base)
		})
	}
	feasible := true
	return c.Narrow(at, in.Args[0], func(base value.Value) value.Value {
		if key == c.Objects.Names.Length && c.d.May(base, value.KindString) {
			base = c.d.NarrowLength(base, keep(c.d.LengthOf(base)))
		}
		if base.IsSet() {
			base = c.Objects.HavingValue(c.Heap, base, key, keep)
		}
		feasible = feasible && c.Objects.NarrowProperty(c.Heap, base, key, keep)
		return base
	}) && feasible
}
