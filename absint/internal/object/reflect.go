package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

func (m *Model) test(h *heap.Heap, op code.Intrinsic, v, key value.Value) value.Value {
	yes, no := false, m.D.May(v, value.KindEverything&^value.KindAnyObject)
	switch op {
	case code.IsObject:
		return value.Maybe(m.D.May(v, value.KindAnyObject), no)
	case code.HasOwn:
		var p heap.Property
		m.ForShape(func() { p = m.ownOfAny(h, v, key) })
		return value.Maybe(m.MayExist(p), m.D.May(p.Value, value.KindAbsent))
	case code.HasSlot:
		var slot value.Value
		m.ForShape(func() { slot = m.slotOf(h, v, key) })
		return value.Maybe(slot != value.Absent && slot != value.Bottom, no || m.D.May(slot, value.KindAbsent))
	}
	for o := range m.Each(h, v, store.Header) {
		answer := false
		switch op {
		case code.IsArray:
			answer = o.Class == heap.Array
		case code.IsExotic:
			answer = o.Class == heap.Exotic
		case code.IsUnknown:
			answer = o.Addr.IsUnknown()
		case code.IsConstructor:
			answer, no = o.Constructor, no || o.Addr.IsUnknown()
		default:
			answer, no = o.NotExtensible != heap.Yes, no || o.NotExtensible != heap.No
		}
		yes, no = yes || answer, no || !answer
	}
	return value.Maybe(yes, no)
}

func (m *Model) isDense(h *heap.Heap, v value.Value) (dense bool) {
	m.ForShape(func() { dense = m.lacksHoles(h, v) })
	return dense
}

func (m *Model) lacksHoles(h *heap.Heap, v value.Value) bool {
	if m.D.Without(v, value.KindObject) != value.Bottom {
		return false
	}
	for o := range m.Each(h, v, store.EveryKey) {
		if o.Class != heap.Array || o.Holey || o.Other(heap.NumericKeys).Getter != value.Bottom {
			return false
		}
		for i := range o.Props {
			if o.Props[i].Getter != value.Bottom {
				return false
			}
		}
	}
	return true
}

// FlagsOf returns what $ownFlags can give for a property.
func (m *Model) FlagsOf(p heap.Property) value.Value {
	if p.On^p.Off == heap.AllAttributes && p.Getter == value.Bottom && !m.D.May(p.Value, value.KindAbsent) {
		return value.Int(code.Present | int(p.On))
	}
	var flags value.Union
	m.D.Add(&flags, value.If(m.D.May(p.Value, value.KindAbsent), value.Zero))
	for bits := range uint8(heap.AllAttributes + 1) {
		set, unset := bits&^p.On, heap.AllAttributes&^bits&^p.Off
		if set == 0 && unset == 0 && m.D.Without(p.Value, value.KindAbsent) != value.Bottom {
			m.D.Add(&flags, value.Int(code.Present|int(bits)))
		}
		if set == 0 && unset&^code.Writable == 0 && bits&code.Writable == 0 && p.Getter != value.Bottom {
			m.D.Add(&flags, value.Int(code.Present|code.Accessor|int(bits)))
		}
	}
	return m.D.Joined(&flags)
}

// WithFlags gives p the attributes that flags can stand for.
func (m *Model) WithFlags(p heap.Property, flags value.Value) heap.Property {
	if flags.IsNumber() {
		p.On, p.Off = uint8(flags.Float()), ^uint8(flags.Float())
	} else {
		set := m.D.Set(m.D.Only(flags, value.KindNumber))
		for _, atom := range set.Atoms {
			p.On, p.Off = p.On|uint8(atom.Float()), p.Off|^uint8(atom.Float())
		}
		if set.IsWide() || len(set.Atoms) == 0 {
			p.On, p.Off = heap.AllAttributes, heap.AllAttributes
		}
	}
	mask := uint8(heap.AllAttributes)
	if p.Getter != value.Bottom {
		mask &^= code.Writable
	}
	p.On, p.Off = p.On&mask, p.Off&mask
	return p
}

// SetPrototype is the intrinsic $setPrototype.
func (m *Model) SetPrototype(h *heap.Heap, objects, prototype value.Value) {
	objects = m.WithLinked(h, m.WithMembers(h, objects))
	prototype = m.Storable(h, objects, m.D.Only(prototype, value.KindAnyObject|value.KindNull))
	for o := range m.Each(h, objects, store.Header) {
		next := prototype
		if objects.IsSet() || !m.IsExact(o) {
			next = m.D.Join(o.Proto, prototype)
		}
		if next != o.Proto && next != value.Bottom && o.Class < heap.Exotic {
			m.Edit(h, o, store.EveryKey).Proto = next
		}
	}
}

// PreventExtensions is the intrinsic $preventExtensions.
func (m *Model) PreventExtensions(h *heap.Heap, objects value.Value) {
	objects = m.WithLinked(h, m.WithMembers(h, objects))
	for o := range m.Each(h, objects, store.Header) {
		next := heap.Yes
		if objects.IsSet() || !m.IsExact(o) {
			next = o.NotExtensible.Join(next)
		}
		if next != o.NotExtensible {
			m.Edit(h, o, store.EveryKey).NotExtensible = next
		}
	}
}

func (m *Model) passing(h *heap.Heap, op code.Intrinsic, v, key value.Value, truth bool) value.Value {
	switch {
	case truth:
		v = m.D.Only(v, value.KindAnyObject)
	case op == code.IsObject:
		return m.D.Without(v, value.KindAnyObject)
	}
	if op == code.IsObject {
		return v
	}
	return m.D.Filter(v, func(atom value.Value) bool { return !atom.IsObject() || m.test(h, op, atom, key) != value.Bool(!truth) })
}

func (m *Model) prototypes(h *heap.Heap, v value.Value) value.Value {
	return m.Gather(h, v, func(o *heap.Object) value.Value { return o.Proto })
}
