// Package store says where objects live, and whether a write replaces what was there.
//
// The Exact store keeps every object in the heap of the path that is running. The Weak
// one keeps most in one heap for all paths, where writes only add. Memory is what is
// built on either: merging objects into summaries, and letting them escape to unknown code.
package store

import (
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// Each use of an object names the property, slot or variable concerned, or one of these.
const (
	EveryKey = value.Bottom // any part of the object
	Header   = value.Null   // when reading: only what is not a property, slot or variable
)

// Two parts are no concern of those who read EveryKey.
const (
	membersKey = value.True  // the list of a group's members
	escapedKey = value.False // the list of what has escaped, which the unknown object holds
)

// Store holds objects. Each method takes the heap of the path that is running.
type Store interface {
	// Read returns the object at addr, or nil if no run has one there. Its Addr may differ from addr.
	Read(h *heap.Heap, addr value.Addr, key value.Value) *heap.Object
	// Peek is Read for descriptions, which need not be redone when the object changes.
	Peek(h *heap.Heap, addr value.Addr) *heap.Object
	// writable returns the heap in which a part of an object is to be changed: in its shape, or only in its value.
	writable(h *heap.Heap, addr value.Addr, key value.Value, reshapes bool) *heap.Heap
	// IsPrivate reports whether only the running path sees a write to addr.
	IsPrivate(addr value.Addr) bool
	// MayMove reports whether v has an object that publishing would give another address.
	MayMove(v value.Value) bool
	// Publish returns v in the form in which all paths may hold it.
	Publish(h *heap.Heap, v value.Value) value.Value
	// Current returns v with the addresses that now stand for its objects.
	Current(h *heap.Heap, v value.Value) value.Value
	// Bounded returns a value that holds all of v, with fewer objects if it has too many.
	Bounded(h *heap.Heap, v value.Value) value.Value
	// Weakly is how a write that may not happen is merged with what was there.
	Weakly() heap.Merge

	// holder returns the heap that has the object at addr.
	holder(h *heap.Heap, addr value.Addr) *heap.Heap
	// fold returns the summary for an object that outlives a round of a fixpoint, and
	// reports whether the object has been merged into it already.
	fold(h *heap.Heap, addr value.Addr) (summary value.Addr, merged bool)
	// byAnyName is Memory.ByAnyName for a holder that is a built-in.
	byAnyName(holder *heap.Object, p heap.Property) heap.Property
	// hold adds to the list of what has escaped.
	hold(h *heap.Heap, held []value.Value)
	// replace puts next in the place of an object that has escaped.
	replace(h *heap.Heap, old, next *heap.Object)
}

// Memory is the objects of one analysis, through the Store that is in use.
type Memory struct {
	Store
	*machine.State
	D      *value.Domain
	Space  *heap.Space
	Names  Names
	Oracle Oracle
	Slots  [contract.SlotCount]value.Value // their keys

	// Steps counts instructions, and work on objects that costs as much.
	Steps int64
	// Builtins is the number of addresses that booting took, or 0 until then.
	Builtins uint32
	// Moved lists the objects that have been published and that a register may still name.
	Moved []value.Addr
	// Generation tells the summaries of the outermost fixpoint or region from those of earlier ones.
	Generation       uint64
	summaries        map[summaryKey]value.Addr
	groups, inFlight map[value.Addr]bool
	unmade           []value.Value // see yetToEscape

	standIns
}

// Names holds the strings that the interpreter itself needs.
type Names struct{ Length, Name, Prototype, Constructor, Message, ToString value.Value }

// Init readies m, with the Exact store, and returns a heap that holds only the unknown object.
func (m *Memory) Init(state *machine.State) *heap.Heap {
	d := state.Domain
	*m = Memory{
		State: state, D: d, summaries: map[summaryKey]value.Addr{}, groups: map[value.Addr]bool{}, inFlight: map[value.Addr]bool{},
		Names: Names{
			d.Literal("length"), d.Literal("name"), d.Literal("prototype"),
			d.Literal("constructor"), d.Literal("message"), d.Literal("toString"),
		},
	}
	for slot := range contract.IsClass {
		m.Slots[slot] = d.Literal(jsstr.String(slot.String()))
	}
	h := heap.New(d)
	m.Store, m.Space = Exact{m}, h.Space
	return h
}

// Edit returns an object that Read gave, to be changed.
func (m *Memory) Edit(h *heap.Heap, o *heap.Object, key value.Value) *heap.Object {
	return m.EditValue(h, o, key, false)
}

// EditValue is Edit for a writer that knows whether the property or slot keeps its shape.
func (m *Memory) EditValue(h *heap.Heap, o *heap.Object, key value.Value, sameShape bool) *heap.Object {
	if m.IsStandIn(o.Addr) {
		return o.Clone()
	}
	return m.writable(h, o.Addr, key, !sameShape).Edit(o.Addr)
}

// ForShape runs reads whose reader need not hear when only the values of properties change.
func (m *Memory) ForShape(read func()) {
	w, isWeak := m.Store.(*Weak)
	if !isWeak || w.shapeOnly {
		read()
		return
	}
	w.shapeOnly = true
	read()
	w.shapeOnly = false
}

// IsExact reports whether a write to o replaces what was there: a strong update.
func (m *Memory) IsExact(o *heap.Object) bool {
	return !o.Addr.IsSummary() && !o.Escaped && o.Grouping == nil && m.IsPrivate(o.Addr)
}

// ExactObject returns the one object that v is, if a write to it replaces what was there.
func (m *Memory) ExactObject(h *heap.Heap, v value.Value) *heap.Object {
	if v.IsObject() {
		if o := m.Read(h, v.Addr(), Header); o != nil && m.IsExact(o) {
			return o
		}
	}
	return nil
}

// Storable prepares v to be stored in one of the targets, and returns what to store.
func (m *Memory) Storable(h *heap.Heap, targets, v value.Value) value.Value {
	if !m.D.May(v, value.KindAnyObject) {
		return v
	}
	v = m.SharedWith(h, targets, v)
	for o := range m.Each(h, targets, Header) {
		if o.Escaped {
			m.Escape(h, v)
			break
		}
	}
	return v
}

// SharedWith returns v, published if other paths may see one of the targets.
func (m *Memory) SharedWith(h *heap.Heap, targets, v value.Value) value.Value {
	if !m.MayMove(v) {
		return v
	}
	for o := range m.Each(h, targets, Header) {
		if !m.IsPrivate(o.Addr) {
			return m.Publish(h, v)
		}
	}
	return v
}

// Each iterates over the objects that v may be.
func (m *Memory) Each(h *heap.Heap, v, key value.Value) func(yield func(*heap.Object) bool) {
	return func(yield func(*heap.Object) bool) {
		atoms := []value.Value{v}
		if v.IsSet() {
			atoms = m.D.Atoms(v)
		}
		for _, atom := range atoms {
			if !atom.IsObject() {
				continue
			}
			if o := m.Read(h, atom.Addr(), key); o != nil && !yield(o) {
				return
			}
		}
	}
}

// IsShared reports whether all paths see the objects of v, so that writes to them only add.
func (m *Memory) IsShared(v value.Value) bool {
	_, isWeak := m.Store.(*Weak)
	return isWeak && !m.MayMove(v)
}
