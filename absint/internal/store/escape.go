package store

import (
	"slices"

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
	var held value.Union
	for work := []value.Value{v}; len(work) > 0; {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		for o := range m.Each(h, next, Header) {
			if m.isOpen(o) {
				continue
			}
			if m.isBuiltIn(o) {
				work = append(work, m.expose(h, o))
				continue
			}
			if o.Class != heap.Env && (o.Addr.IsCallable() || len(o.Slots) > 0) {
				m.D.Add(&held, o.Addr.Value())
			}
			work = append(work, m.exposedBy(o))
			m.replace(h, o, m.opened(o))
		}
	}
	holder := m.Read(h, value.UnknownObject, Header)
	if all := m.D.Join(holder.Elems[0], m.D.Joined(&held)); all != holder.Elems[0] {
		m.Edit(h, holder, value.Zero).Elems[0] = all
	}
}

// isOpen reports whether o allows for all that may happen to an escaped object already.
func (m *Memory) isOpen(o *heap.Object) bool {
	return o.Escaped && !o.Withheld && (o.Dissolved || !m.Dissolves || o.Class >= heap.Exotic)
}

// isBuiltIn reports whether o was made at start-up, or is a part of the host.
func (m *Memory) isBuiltIn(o *heap.Object) bool {
	mark := o.Slot(m.Slots[contract.BuiltIn])
	if o.Addr.Index() < m.Builtins || m.IsStandIn(o.Addr) || mark == value.True {
		return true
	}
	if o.Class != heap.Closure {
		return false
	}
	// What the top-level code of a host's module makes holds no state of any caller's.
	function := m.Program.Functions[o.Function]
	return function.Unit.Library && (function.Parent == function.Unit.Main || m.D.May(mark, value.KindTrue))
}

// Escaped returns undefined, and the functions and objects with slots that have escaped.
func (m *Memory) Escaped(h *heap.Heap) value.Value {
	return m.Read(h, value.UnknownObject, value.Zero).Elems[0]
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
	if m.Dissolves && o.Class < heap.Exotic {
		return m.dissolved(o)
	}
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

// Subsume returns v without the escaped objects that the unknown object stands for
// anyway, if there are many. It is for regions, where nothing stops having escaped.
// If adds is set, it does so even if v is not the unknown object yet.
func (m *Memory) Subsume(v value.Value, adds bool) value.Value {
	r, isWeak := m.Store.(*Weak)
	if !isWeak || len(m.D.Atoms(v)) < policy.ManyAtoms && !m.Dissolves || !m.D.May(v, value.KindAnyObject) {
		return v
	}
	if !adds && !m.D.MayBeUnknown(v) {
		return v
	}
	if known, ok := r.subsumed[v]; ok {
		return known
	}
	takesAll := m.Dissolves && len(m.D.Atoms(m.D.Only(v, value.KindAnyObject))) > policy.MostObjects
	r.subsumed[v] = m.D.Rename(v, func(addr value.Addr) value.Addr {
		unknown := value.UnknownObject
		if addr.IsCallable() {
			unknown = value.UnknownFunction
		}
		if o := r.Shared.Object(addr); o != nil && m.isOpen(o) && (takesAll && (addr.IsCallable() || len(o.Slots) == 0) || m.D.Includes(v, unknown.Value())) && m.isLikeUnknown(o) {
			return unknown
		}
		return addr
	})
	return r.subsumed[v]
}

// isLikeUnknown reports whether the unknown object does all that o, which has escaped, can.
func (m *Memory) isLikeUnknown(o *heap.Object) bool {
	if m.Dissolves {
		return o.Class != heap.Env
	}
	return o.Class < heap.Exotic && !slices.ContainsFunc(o.Props, func(p heap.Property) bool { return p.Getter != value.Bottom })
}

// AsUnknown returns v with the unknown object in place of its objects.
func (m *Memory) AsUnknown(v value.Value) value.Value {
	return m.D.Join(m.D.Without(v, value.KindAnyObject), m.D.Only(value.Unknown, m.D.Kinds(v)&value.KindAnyObject))
}
