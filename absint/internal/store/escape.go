package store

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Escape hands v to unknown code, with all that its properties and prototypes lead
// to. Whatever that code could change becomes unknown at once, and stays so because
// writes to an escaped object are weak. The built-ins are assumed to be left alone.
func (m *Memory) Escape(h *heap.Heap, v value.Value) {
	if v == value.Bottom {
		return
	}
	v = m.Publish(h, v)
	var held []value.Value
	for work := []value.Value{v}; len(work) > 0; {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		for _, atom := range m.D.Atoms(next) {
			o := m.yetToEscape(h, atom)
			if o == nil {
				continue
			}
			if o.Class != heap.Env && !o.IsGroup() && (o.Addr.IsCallable() || len(o.Slots) > 0) {
				held = append(held, o.Addr.Value())
			}
			work = append(work, m.exposedBy(o), o.Links().Members)
			m.replace(h, o, m.opened(o))
			for _, group := range m.groupsOf(h, o, nil) {
				work = append(work, m.exposedBy(m.Peek(h, group.Grouping.Writes.Addr())))
				if !group.Escaped {
					// Only a part of it has escaped, but that may be any part.
					opened := m.opened(group)
					opened.Withheld = true
					m.replace(h, group, opened)
				}
			}
		}
	}
	m.hold(h, held)
}

// listEscaped adds to what the unknown object holds.
func (m *Memory) listEscaped(h *heap.Heap, held []value.Value) {
	holder := m.Peek(h, value.UnknownObject)
	if all := m.D.JoinAll(append(held, value.List, holder.Elems[0])); all != holder.Elems[0] {
		m.Edit(h, holder, escapedKey).Elems[0] = all
	}
}

func (e Exact) hold(h *heap.Heap, held []value.Value) { e.Memory.listEscaped(h, held) }

// hold puts off lengthening a long list, since each version of it is kept, and sends its readers through it again.
func (w *Weak) hold(_ *heap.Heap, held []value.Value) {
	if w.unlisted = append(w.unlisted, held...); len(w.unlisted) > w.EscapedCount()/policy.UnlistedShare {
		w.ListEscaped()
	}
}

// ListEscaped lists all that has escaped, and reports whether it had not been.
func (w *Weak) ListEscaped() bool {
	if len(w.unlisted) == 0 {
		return false
	}
	w.m.listEscaped(w.noLocals, w.unlisted)
	w.unlisted = w.unlisted[:0]
	return true
}

// EscapedCount returns how many functions and objects with slots have escaped.
func (w *Weak) EscapedCount() int { return len(w.m.D.Atoms(w.Shared.Escaped())) + len(w.unlisted) }

// isOpen reports whether o allows for all that may happen to an escaped object already.
func isOpen(o *heap.Object) bool { return o.Escaped && !o.Withheld }

// isBuiltIn reports whether o was made at start-up, or is a part of the host.
func (m *Memory) isBuiltIn(o *heap.Object) bool {
	mark := o.Slot(m.Slots[contract.BuiltIn])
	if o.Addr.Index() < m.Builtins || m.IsStandIn(o.Addr) || mark == value.True {
		return true
	}
	if o.Class != heap.Closure || o.IsGroup() {
		return false
	}
	// What the top-level code of a host's module makes holds no state of any caller's.
	function := m.Program.Functions[o.Function]
	return function.Unit.Library && (function.Parent == function.Unit.Main || m.D.May(mark, value.KindTrue))
}

// Escaped returns undefined, and the functions and objects with slots that have escaped.
func (m *Memory) Escaped(h *heap.Heap) value.Value {
	return m.Read(h, value.UnknownObject, escapedKey).Elems[0]
}

// HasSlots reports whether an object has any slot.
func (m *Memory) HasSlots(h *heap.Heap, object value.Value) bool {
	o := m.Read(h, object.Addr(), EveryKey)
	return o != nil && len(o.Slots) > 0
}

// exposedBy returns the objects that code which holds o can get from it.
func (m *Memory) exposedBy(o *heap.Object) value.Value {
	var exposed value.Union
	add := func(v value.Value) { m.D.Add(&exposed, m.D.Only(v, value.KindAnyObject)) }
	m.D.Add(&exposed, value.List)
	addProperty := func(p heap.Property) {
		add(p.Value)
		add(p.Getter)
		add(p.Setter)
	}
	add(o.Proto)
	if o.Class == heap.Env {
		add(o.Env)
	}
	o.EachListed(addProperty)
	for class := range heap.KeyClasses {
		addProperty(o.Other(class))
	}
	return m.D.Joined(&exposed)
}

// opened returns a copy of o that allows for whatever unknown code may do to it.
func (m *Memory) opened(o *heap.Object) *heap.Object {
	next := o.Clone()
	next.Escaped, next.Withheld = true, false
	switch o.Class {
	case heap.Env:
		for i, v := range next.Elems {
			next.Elems[i] = m.D.Join(v, value.Unknown)
		}
	case heap.Exotic:
	default:
		m.openProperties(next, o)
	}
	return next
}

func (m *Memory) openProperties(o, original *heap.Object) {
	open := func(p heap.Property) heap.Property {
		if p.On&code.Configurable != 0 {
			p.Value = m.D.Join(p.Value, value.Absent)
			p.On |= heap.AllAttributes
		}
		if p.On&code.Writable != 0 {
			p.Value = m.D.Join(p.Value, value.Unknown)
		}
		return p
	}
	original.EachListed(func(p heap.Property) { o.Define(open(p)) })
	o.Unordered = true
	if o.NotExtensible != heap.Yes {
		for class := range heap.KeyClasses {
			p := o.Other(class)
			p.On |= heap.AllAttributes
			o.SetOther(class, open(p))
		}
	}
	if o.Class == heap.Array && o.LengthReadOnly != heap.Yes {
		o.Length, o.Holey = value.AnyLength, true
	}
}

// AsUnknown returns v with the unknown object in place of its objects.
func (m *Memory) AsUnknown(v value.Value) value.Value {
	return m.D.Join(m.D.Without(v, value.KindAnyObject), m.D.Only(value.Unknown, m.D.Kinds(v)&value.KindAnyObject))
}

// yetToEscape returns the object that an atom is, unless it has escaped already or never does. A group that has been
// named but not made yet is kept, and escapes once it has been.
func (m *Memory) yetToEscape(h *heap.Heap, atom value.Value) *heap.Object {
	if !atom.IsObject() {
		return nil
	}
	switch o := m.Peek(h, atom.Addr()); {
	case o == nil && m.groups[atom.Addr()]:
		m.unmade = append(m.unmade, atom)
	case o != nil && isOpen(o):
		return nil // and stays so, so nobody need hear of changes
	}
	if o := m.Read(h, atom.Addr(), Header); o != nil && !isOpen(o) && !m.isBuiltIn(o) {
		return o
	}
	return nil
}

func (m *Memory) takeUnmade() (groups []value.Value) {
	groups, m.unmade = m.unmade, nil
	return groups
}
