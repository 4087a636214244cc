// Package path is one path through a function, and what it has learnt from the tests
// that it passed.
//
// After `if (x.next !== null)`, the path narrows the register that was tested, and
// passes that back through its block to x and to the property. Where the heap cannot
// hold the result, because x stands for many objects, the path keeps it as a relation
// until something may have written what it read. Knowledge is the lattice of all that.
package path

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// State is what one path knows.
type State struct {
	Regs []value.Value
	Heap *heap.Heap
	Knowledge
}

// Fork returns a copy.
func (s *State) Fork() State {
	return State{Regs: slices.Clone(s.Regs), Heap: s.Heap.Fork(), Knowledge: s.Knowledge}
}

// Merge makes s allow all that other does, and reports whether s changed.
func (s *State) Merge(other *State, how heap.Merge) bool {
	d, changed := s.Heap.Domain, s.Heap.Merge(other.Heap, how)
	for i, old := range s.Regs {
		if next := other.Regs[i]; next != old {
			s.Regs[i] = how.Values(d, old, next)
			changed = changed || s.Regs[i] != old
		}
	}
	return s.Join(d, &other.Knowledge) || changed
}

// Cursor is the path that is running, at one instruction of a function.
type Cursor struct {
	State
	Body      *code.Body
	Consts    []value.Value
	Block, PC int32
	Library   bool // the function is the library's
	IsTest    bool // a caller branches on its result

	Objects *object.Model
	d       *value.Domain
	// rooms hold the results of pathsOf, of which two may be in use at once.
	rooms *[2][policy.MaxAccesses + 1]named
}

// Start puts the cursor at the first instruction of a function.
func (c *Cursor) Start(objects *object.Model, body *code.Body, consts []value.Value) {
	c.Objects, c.d, c.Body, c.Consts, c.Library = objects, objects.D, body, consts, body.Function.Unit.Library
	if c.rooms == nil {
		c.rooms = new([2][policy.MaxAccesses + 1]named)
	}
	c.IsTest = false
	c.Block, c.PC, c.Knowledge = 0, 0, Knowledge{lastEffect: none, comparedAt: none}
}

// Read returns the value of an operand.
func (c *Cursor) Read(operand code.Operand) value.Value {
	if operand < 0 {
		return c.Consts[^operand]
	}
	return c.Regs[operand]
}

// Instr returns the current instruction.
func (c *Cursor) Instr() *code.Instr { return &c.Body.Instrs[c.PC] }

// Arrive moves to the start of a block, and forgets what that cannot use. Values do not
// go round a loop, where their objects may be renamed.
func (c *Cursor) Arrive(target int32) {
	block := &c.Body.Blocks[target]
	c.Block, c.PC, c.lastEffect, c.comparedAt = target, block.Start, none, none
	isHead := block.LoopEnd > 0
	if isHead {
		c.hit = hit{}
	}
	if c.relations != nil {
		live := c.Body.Live(target)
		c.relations = c.relations.without(func(r *relation) bool {
			return isHead && r.kind == holdsValue || r.needs(func(register code.Operand) bool { return !live.Has(register) })
		})
	}
}

// Skip moves to an instruction by way of others that the path has not followed. The
// last quiet ones before it have changed nothing in the heap.
func (c *Cursor) Skip(pc, quiet int32) { c.PC, c.lastEffect, c.comparedAt = pc, pc-1-quiet, none }

// Restart takes up a state that was saved at the instruction pc of the same block.
func (c *Cursor) Restart(s State, pc int32) { c.State, c.PC, c.comparedAt = s, pc, none }

// holds reports whether a register still has the value that the instruction at pc read from it.
func (c *Cursor) holds(pc int32, operand code.Operand) bool {
	for ; pc < c.PC && !operand.IsConst(); pc++ {
		if c.Body.Instrs[pc].Dst == operand {
			return false
		}
	}
	return true
}

// Source returns the instruction of this block that computed what the one at pc read from operand.
func (c *Cursor) Source(pc int32, operand code.Operand) (int32, *code.Instr) {
	for at := pc - 1; at >= max(c.Body.Blocks[c.Block].Start, pc-policy.FarthestSource) && !operand.IsConst(); at-- {
		if in := &c.Body.Instrs[at]; in.Dst == operand {
			return at, in
		}
	}
	return 0, nil
}
