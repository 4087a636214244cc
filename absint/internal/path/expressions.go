package path

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// named is an expression with the changes that may give it another value.
type named struct {
	path   expression
	spoilt Changes
}

// pathsOf appends the expressions that still give what the instruction at pc read from operand.
func (c *Cursor) pathsOf(pc int32, operand code.Operand, found []named) []named {
	if operand.IsConst() {
		return found
	}
	if c.holds(pc, operand) {
		found = append(found, named{path: expression{root: operand}})
	}
	at, in := c.Source(pc, operand)
	switch {
	case in == nil:
		return found
	case in.Op == code.Move:
		return c.pathsOf(at, in.Args[0], found)
	}
	return c.pathsRead(at, in, found)
}

// pathsRead appends the expressions that still give what the instruction at pc read, if it is a read.
func (c *Cursor) pathsRead(pc int32, in *code.Instr, found []named) []named {
	if pc <= c.lastEffect {
		return found
	}
	step, spoilt, ok := c.accessOf(pc, in)
	if !ok {
		return found
	}
	start := len(found)
	found = c.pathsOf(pc, in.Args[0], found)
	extended := found[:start]
	for _, base := range found[start:] {
		if base.path.count < policy.MaxAccesses {
			base.path.steps[base.path.count] = step
			base.path.count++
			extended = append(extended, named{base.path, base.spoilt | spoilt})
		}
	}
	return extended
}

func (c *Cursor) accessOf(pc int32, in *code.Instr) (step access, spoilt Changes, ok bool) {
	switch {
	case in.Op == code.LoadVar || in.Op == code.StoreVar:
		return access{op: code.LoadVar, key: value.Number(float64(in.X)*(1<<32) + float64(in.Y))}, variableChange(in.Y), true
	case in.Op == code.Get || in.Op == code.Set:
		step.op = code.Get
	case in.Op == code.CallIntrinsic && (code.Intrinsic(in.X) == code.GetSlot || code.Intrinsic(in.X) == code.SetSlot):
		step.op = code.CallIntrinsic
	default:
		return step, 0, false
	}
	key := c.Read(in.Args[1])
	switch {
	case !c.holds(pc, in.Args[1]) || c.d.May(key, value.KindAnyObject):
		return step, 0, false
	case key.IsKnown():
		step.key = key
	default:
		step.register = in.Args[1]
	}
	if step.op == code.Get {
		return step, c.propertyChange(key) &^ shrinks, true
	}
	return step, slotChange(key), true
}

// noteValue remembers that the read at pc gave v, unless the heap can hold that itself.
func (c *Cursor) noteValue(pc int32, in *code.Instr, v value.Value) {
	if in.Op != code.Get && in.Op != code.LoadVar && in.Op != code.CallIntrinsic || pc <= c.lastEffect || c.readsExactly(pc, in) {
		return
	}
	if c.IsTest && in.Op == code.Get {
		c.noteProperty(pc, in, v)
	}
	for _, p := range c.pathsRead(pc, in, c.rooms[0][:0]) {
		c.relations = c.relations.with(relation{path: p.path, value: v, spoilt: p.spoilt})
	}
}

func (c *Cursor) readsExactly(pc int32, in *code.Instr) bool {
	if len(in.Args) == 0 || !c.holds(pc, in.Args[0]) {
		return false
	}
	base := c.Read(in.Args[0])
	if in.Op == code.LoadVar || in.Op == code.StoreVar {
		base = c.Objects.OuterEnv(c.Heap, base, in.X)
	} else if len(in.Args) < 2 || !c.Read(in.Args[1]).IsKnown() {
		return false
	}
	return c.Objects.ExactObject(c.Heap, base) != nil
}

// Recall is called when the current instruction has given result, which is yet to
// be stored. It returns that result, narrowed by what is remembered.
func (c *Cursor) Recall(in *code.Instr, result value.Value) value.Value {
	if in.Dst == code.NoDst {
		return result
	}
	if !result.IsKnown() && c.relations != nil {
		for _, p := range c.pathsRead(c.PC, in, c.rooms[0][:0]) {
			if r := c.relations.find(relation{path: p.path}); r != nil && (c.d.IsLabelled(r.value) || !c.d.Includes(r.value, result)) {
				result = r.value
				break
			}
		}
	}
	derived := c.deriveRelations(in, result)
	c.ForgetRegister(in.Dst)
	for _, r := range derived {
		if r.subject = r.path.root; !r.needs(func(register code.Operand) bool { return register == in.Dst }) {
			r.subject = in.Dst
			c.relations = c.relations.with(r)
		}
	}
	return result
}
