package path

import (
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Relations speak of registers, and so end with their function. What a test in one function shows for
// another is a heap.Fact about named values: after `if (table.has(key))`, that this table has this key.

// The topics of the facts that Go knows. Those of the library are strings.
const (
	isWithin    = value.Undefined + iota // the value A is one of Value
	hasOwn                               // the object A has its own property B
	hasProperty                          // or inherits it
	wasListed                            // A has its own property at each key of the listing B
	holds                                // its property B is one of Value
)

// Name gives a name to what the current instruction reads from operand, here and where that came from.
func (c *Cursor) Name(operand code.Operand) {
	whole := c.Read(operand)
	if c.d.Identity(whole) != value.Bottom || whole == value.Bottom {
		return
	}
	named := c.d.Named(whole)
	c.Narrow(c.PC, operand, func(v value.Value) value.Value {
		if v == whole {
			return named
		}
		return v
	})
}

// noteWithin remembers what a test has left of a named value, for the callers that hold it too.
func (c *Cursor) noteWithin(before, after value.Value) {
	if c.IsTest && c.d.IsLabelled(before) {
		c.Heap.Learn(heap.Fact{Topic: isWithin, A: c.d.Identity(before), B: value.Undefined, Value: after})
	}
}

// Within returns v, narrowed by what tests in other functions have shown of it.
func (c *Cursor) Within(v value.Value) value.Value {
	if c.d.IsLabelled(v) {
		if fact := c.Heap.Recall(isWithin, c.d.Identity(v), value.Undefined); fact != nil && c.d.Includes(v, fact.Value) {
			return c.d.PartOf(v, fact.Value)
		}
	}
	return v
}

// keyIdentity is value.Domain.Identity, the same for all forms of one key.
func (c *Cursor) keyIdentity(key value.Value) value.Value {
	switch {
	case c.d.May(key, value.KindEverything&^value.KindPrimitive):
		return value.Bottom
	case key.IsKnown():
		return c.d.Key(key)
	}
	return c.d.Identity(key)
}

// removalOf returns the writes that may take a property from the objects.
func (c *Cursor) removalOf(h *heap.Heap, objects value.Value) uint64 {
	if c.Objects.Test(h, code.IsArray, objects, value.Bottom) == value.False {
		return uint64(removes)
	}
	return uint64(removes | shrinks)
}

// NotePresence remembers that an object has a property, in the heap h, unless the object itself can say so.
func (c *Cursor) NotePresence(h *heap.Heap, base, key value.Value, own bool) {
	fact := heap.Fact{Topic: hasProperty, A: c.d.Identity(base), B: c.keyIdentity(key)}
	if own {
		fact.Topic = hasOwn
	}
	if fact.A == value.Bottom || fact.B == value.Bottom {
		return
	}
	if o := c.Objects.ExactObject(h, base); o == nil || !key.IsKnown() || !o.Lists(fact.B) {
		if fact.Spoilt = c.removalOf(h, base); !own {
			fact.Spoilt |= uint64(reparents)
		}
		h.Learn(fact)
	}
}

// NoteListing remembers whose keys a listing is.
func (c *Cursor) NoteListing(base, listing value.Value) {
	c.Heap.Learn(heap.Fact{Topic: wasListed, A: c.d.Identity(base), B: listing, Spoilt: c.removalOf(c.Heap, base)})
}

// PresenceOf says what is known of the property at key.
func (c *Cursor) PresenceOf(base, key value.Value) object.Presence {
	if !c.Heap.MayBeSpoilt() {
		return object.MayBeMissing
	}
	a, b := c.d.Identity(base), c.keyIdentity(key)
	switch {
	case c.Heap.Recall(hasOwn, a, b) != nil, c.d.Kinds(key) == value.KindString && c.Heap.Recall(wasListed, a, c.d.Listing(key)) != nil:
		return object.IsOwn
	case c.Heap.Recall(hasProperty, a, b) != nil:
		return object.IsPresent
	}
	return object.MayBeMissing
}

// noteProperty remembers for the callers of a test that the Get at pc gave v.
func (c *Cursor) noteProperty(pc int32, in *code.Instr, v value.Value) {
	if key := c.Read(in.Args[1]); key.IsKnown() && !key.IsObject() && c.holds(pc, in.Args[0]) && c.holds(pc, in.Args[1]) {
		c.Heap.Learn(heap.Fact{
			Topic: holds, A: c.d.Identity(c.Read(in.Args[0])), B: c.d.Key(key), Value: v, Spoilt: uint64(c.propertyChange(key)&^shrinks | removes),
		})
	}
}

// RecallFacts returns the result of the current instruction, narrowed by the facts.
func (c *Cursor) RecallFacts(in *code.Instr, result value.Value) value.Value {
	if in.Op == code.Get && c.lastEffect < c.PC {
		fact := c.Heap.Recall(holds, c.d.Identity(c.Read(in.Args[0])), c.keyIdentity(c.Read(in.Args[1])))
		if fact != nil && c.d.Includes(result, fact.Value) {
			return fact.Value
		}
	}
	return c.Within(result)
}

// LibraryFact returns the fact that $learn and $knows are about. One about an object lasts until something is removed.
func (c *Cursor) LibraryFact(topic, a, b value.Value) heap.Fact {
	fact := heap.Fact{Topic: topic, A: value.If(topic.IsString(), c.d.Identity(a)), B: c.d.Identity(b)}
	if c.d.May(a, value.KindAnyObject) {
		fact.Spoilt = uint64(removes)
	}
	return fact
}
