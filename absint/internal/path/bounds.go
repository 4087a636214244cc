package path

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/store"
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

// noteHit looks at the test that the current branch has found to have this truth.
func (c *Cursor) noteHit(at int32, in *code.Instr, truth bool) {
	if at <= c.lastEffect || c.Instr().Op != code.Branch {
		return
	}
	c.noteRelation(at, in, truth)
	index, length := in.Args[0], in.Args[1]
	switch {
	case (in.Op == code.Has || in.Op == code.CallIntrinsic) && truth:
		if c.holds(at, in.Args[0]) && c.holds(at, in.Args[1]) {
			c.hit = hit{base: in.Args[0], key: in.Args[1], known: true}
		}
		return
	case in.Op == code.Greater && truth, in.Op == code.LessEq && !truth:
		index, length = length, index
	case in.Op == code.Less && truth, in.Op == code.GreaterEq && !truth:
	default:
		return
	}
	if base, ok := c.lengthRead(at, length); ok && c.holds(at, index) {
		c.hit = hit{base: base, key: index, known: true, below: true}
	}
}

// isReadAgain reports whether an operand of the instruction at pc is a variable or a property, whose next use has another register.
func (c *Cursor) isReadAgain(pc int32, operand code.Operand) bool {
	_, source := c.Source(pc, operand)
	return source != nil && (source.Op == code.LoadVar || source.Op == code.Get)
}

// NameIndex gives a name to such an operand, if the current instruction compares it with a length.
func (c *Cursor) NameIndex(in *code.Instr) {
	for i, index := range in.Args {
		if index.IsConst() || !c.Regs[index].IsSet() || c.d.Kinds(c.Regs[index]) != value.KindNumber || !c.isReadAgain(c.PC, index) {
			continue
		}
		if slices.ContainsFunc(c.relations, func(r relation) bool { return r.kind >= withinLength && r.subject == in.Args[1-i] }) {
			c.Name(index)
		}
	}
}

// lengthRead returns the register whose current length the instruction at pc read from operand.
func (c *Cursor) lengthRead(pc int32, operand code.Operand) (code.Operand, bool) {
	at, in := c.Source(pc, operand)
	if in != nil && in.Op == code.Move {
		return c.lengthRead(at, in.Args[0])
	}
	if in == nil || in.Op != code.Get || at <= c.lastEffect || !in.Args[1].IsConst() || c.Read(in.Args[1]) != c.Objects.Names.Length {
		return 0, false
	}
	return in.Args[0], c.holds(at, in.Args[0])
}

// IsKnownToHit reports whether the current Get certainly finds a property.
func (c *Cursor) IsKnownToHit(base value.Value) bool {
	args, start := c.Instr().Args, c.Body.Blocks[c.Block].Start
	known := c.hit.known && c.lastEffect < start && args[0] == c.hit.base && args[1] == c.hit.key &&
		c.holds(start, args[0]) && c.holds(start, args[1])
	if known && !c.hit.below || c.Instr().Op == code.Get && (c.remembers(hasKey) || c.remembersAssigning()) {
		return true
	}
	if !known && !c.remembers(belowLength) && !c.remembersIndex() {
		return false
	}
	if !c.d.Includes(c.d.Integers(0, 1<<53), c.Read(args[1])) || c.d.Without(base, value.KindString|value.KindObject) != value.Bottom {
		return false
	}
	for o := range c.Objects.Each(c.Heap, base, store.Header) {
		if o.Class != heap.Array || o.Holey {
			return false
		}
	}
	return true
}

// IsKnownInBounds is IsKnownToHit for a Set, which then adds no element.
func (c *Cursor) IsKnownInBounds(base value.Value) bool { return c.hit.below && c.IsKnownToHit(base) }

// remembers reports whether the path relates the base and the key of the current instruction in that way.
func (c *Cursor) remembers(kind relationKind) bool {
	if c.relations == nil {
		return false
	}
	args := c.Instr().Args
	for _, base := range c.pathsOf(c.PC, args[0], c.rooms[0][:0]) {
		if r := c.relations.find(relation{kind: kind, subject: args[1], path: base.path}); r != nil && r.kind == kind {
			return true
		}
	}
	return false
}

// remembersAssigning reports whether the path has made the property that the current instruction reads.
func (c *Cursor) remembersAssigning() bool {
	return c.relations != nil && slices.ContainsFunc(c.pathsRead(c.PC, c.Instr(), c.rooms[0][:0]), func(read named) bool {
		return c.relations.find(relation{kind: exists, path: read.path}) != nil
	})
}

// remembersIndex reports whether the key of the current instruction is the very value that was found below the length of its base.
func (c *Cursor) remembersIndex() bool {
	args := c.Instr().Args
	name := c.d.Identity(c.Read(args[1]))
	return c.relations != nil && name != value.Bottom && slices.ContainsFunc(c.pathsOf(c.PC, args[0], c.rooms[0][:0]), func(base named) bool {
		r := c.relations.find(relation{kind: hasIndex, path: base.path})
		return r != nil && r.value == name
	})
}

// isBelowLength reports whether the comparison at pc is index < base.length, and the path knows that it holds.
func (c *Cursor) isBelowLength(pc int32, in *code.Instr) bool {
	if c.relations == nil || in.Args[0].IsConst() || !c.holds(pc, in.Args[0]) || c.d.Includes(c.Regs[in.Args[0]], value.NaN) {
		return false
	}
	base, ok := c.lengthRead(pc, in.Args[1])
	r := c.relations.find(relation{kind: belowLength, subject: in.Args[0], path: expression{root: base}})
	return ok && r != nil && r.kind == belowLength && c.Objects.Test(c.Heap, code.IsArray, c.Read(base), value.Bottom) == value.True
}

// noteRelation remembers what a test that has this truth says of a key.
func (c *Cursor) noteRelation(at int32, in *code.Instr, truth bool) {
	low, high, strictly := in.Args[0], in.Args[1], (in.Op == code.Less || in.Op == code.Greater) == truth
	switch in.Op {
	case code.Has, code.CallIntrinsic:
		if key := in.Args[1]; truth && !key.IsConst() && c.holds(at, key) && !c.Regs[key].IsKnown() {
			for _, base := range c.pathsOf(at, in.Args[0], c.rooms[0][:0]) {
				c.relations = c.relations.with(relation{kind: hasKey, subject: key, path: base.path, spoilt: base.spoilt | shrinks})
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
	if low.IsConst() || !c.holds(at, low) || !c.holds(at, high) || c.d.Kinds(c.Regs[low]) != value.KindNumber {
		return
	}
	for _, r := range c.relations {
		if r.kind >= withinLength && r.subject == high && !c.d.Includes(c.Regs[high], value.NaN) && (strictly || r.kind == belowLength) {
			r.kind, r.subject = belowLength, low
			c.relations = c.relations.with(r)
			if name := c.d.Identity(c.Regs[low]); name != value.Bottom && c.isReadAgain(at, low) {
				c.relations = c.relations.with(relation{kind: hasIndex, path: r.path, value: name, spoilt: r.spoilt})
			}
		}
	}
}

// deriveRelations returns the relations whose subject is the result of the current instruction.
func (c *Cursor) deriveRelations(in *code.Instr, result value.Value) (derived []relation) {
	lessens := in.Op == code.Dec || in.Op == code.Sub && in.Args[1].IsConst() && c.Read(in.Args[1]).IsNumber() && c.Read(in.Args[1]).Float() >= 1
	switch {
	case in.Op == code.Get && c.Read(in.Args[1]) == c.Objects.Names.Length && result.IsSet() && c.lastEffect < c.PC:
		if c.d.Kinds(result) != value.KindNumber {
			return nil
		}
		for _, base := range c.pathsOf(c.PC, in.Args[0], c.rooms[0][:0]) {
			derived = append(derived, relation{kind: withinLength, path: base.path, spoilt: base.spoilt | shrinks})
		}
	case in.Op == code.TypeOf && result.IsSet() && c.outlivesBlock(in.Dst):
		derived = append(derived, relation{kind: isTypeOf, path: expression{root: in.Args[0]}})
	case in.Op == code.Move || in.Op == code.ToNumeric || lessens:
		for _, r := range c.relations {
			if !r.hasSubject() || r.subject != in.Args[0] || r.kind < withinLength && in.Op != code.Move {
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
func (c *Cursor) outlivesBlock(register code.Operand) bool {
	last := &c.Body.Instrs[c.Body.Blocks[c.Block].End-1]
	return last.Op == code.Branch && (c.Body.Live(last.X).Has(register) || c.Body.Live(last.Y).Has(register))
}

// narrowTyped narrows the variable whose typeof the register holds.
func (c *Cursor) narrowTyped(register code.Operand) bool {
	for _, r := range c.relations {
		if r.kind == isTypeOf && r.subject == register {
			c.Regs[r.path.root] = c.d.NarrowTypeOf(c.Regs[r.path.root], c.Regs[register])
			return c.Regs[r.path.root] != value.Bottom
		}
	}
	return true
}

// IsPop reports whether the current $defineData gives its first operand a length that is less than the one it has.
func (c *Cursor) IsPop() bool {
	in := c.Instr()
	if in.Op != code.CallIntrinsic || c.Read(in.Args[1]) != c.Objects.Names.Length {
		return false
	}
	at, difference := c.Source(c.PC, in.Args[2])
	if difference == nil || difference.Op != code.Sub || !difference.Args[1].IsConst() || c.Read(difference.Args[1]) != value.Int(1) {
		return false
	}
	base, ok := c.lengthRead(at, difference.Args[0])
	return ok && base == in.Args[0]
}

// IsAppend reports whether the current instruction writes its first operand at that operand's length.
func (c *Cursor) IsAppend() bool {
	args := c.Instr().Args
	if args[1].IsConst() || !c.d.May(c.Read(args[1]), value.KindNumber) {
		return false
	}
	base, ok := c.lengthRead(c.PC, args[1])
	return ok && base == args[0]
}
