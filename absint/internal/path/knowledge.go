package path

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// Knowledge is what a path has learnt beyond its registers and its heap.
type Knowledge struct {
	relations relations
	hit       hit
	// compared holds the operands of the undecided comparison at comparedAt.
	compared   [2]value.Value
	comparedAt int32
	// lastEffect is the last instruction of the block that may have changed the heap.
	lastEffect int32
}

// none is no instruction.
const none = -1

// Join keeps what both know, and reports whether that is less than k did.
func (k *Knowledge) Join(d *value.Domain, other *Knowledge) (changed bool) {
	if k.hit != other.hit {
		k.hit, changed = hit{}, k.hit.known
	}
	if k.comparedAt != none && (k.comparedAt != other.comparedAt || k.compared != other.compared) {
		k.comparedAt, changed = none, true
	}
	if k.lastEffect < other.lastEffect {
		k.lastEffect, changed = other.lastEffect, true
	}
	if k.relations != nil {
		joined := k.relations.join(d, other.relations)
		k.relations, changed = joined, changed || !slices.Equal(joined, k.relations)
	}
	return changed
}

// HasRelations reports whether there is anything that a write could undo.
func (k *Knowledge) HasRelations() bool { return k.relations != nil }

// Forget drops what the changes may have undone.
func (k *Knowledge) Forget(changed Changes) {
	k.relations = k.relations.without(func(r *relation) bool { return r.spoilt&changed != 0 })
}

// ForgetRelations drops them all.
func (k *Knowledge) ForgetRelations() { k.relations = nil }

// ForgetBranch drops what only the branch into this block showed.
func (k *Knowledge) ForgetBranch() { k.hit = hit{} }

// Touch notes that the current instruction may change the heap.
func (c *Cursor) Touch() { c.lastEffect = c.PC }

// Touched reports whether it has.
func (c *Cursor) Touched() bool { return c.lastEffect == c.PC }

// Quietly runs a step that is known to change nothing, whatever it calls.
func (c *Cursor) Quietly(step func()) {
	lastEffect := c.lastEffect
	step()
	c.lastEffect = lastEffect
}

// Compare notes the operands of the current instruction, a comparison that they do not decide.
func (c *Cursor) Compare(x, y value.Value) { c.compared, c.comparedAt = [2]value.Value{x, y}, c.PC }

// ForgetRegister drops the relations that speak of a register, which is about to be written.
func (k *Knowledge) ForgetRegister(written code.Operand) {
	k.relations = k.relations.without(func(r *relation) bool {
		return r.needs(func(register code.Operand) bool { return register == written })
	})
}
