package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

func (m *Model) slotOf(h *heap.Heap, v, key value.Value) value.Value {
	return m.ownSlot(h, m.withAliases(h, v, key), key)
}

func (m *Model) ownSlot(h *heap.Heap, v, key value.Value) value.Value {
	if v.IsObject() && key.IsKnown() {
		if o := m.Read(h, v.Addr(), key); o != nil {
			return o.Slot(key)
		}
		return value.Bottom
	}
	var found value.Union
	wide := m.D.Set(key).HasText
	for o := range m.Each(h, v, value.If(key.IsKnown(), key)) {
		for _, k := range m.D.Atoms(key) {
			m.D.Add(&found, m.D.Join(o.Slot(k), value.If(k.IsSummary(), value.Absent)))
		}
		for _, slot := range o.Slots {
			m.D.Add(&found, value.If(wide, m.D.Join(slot.Value, value.Absent)))
		}
	}
	return m.D.Joined(&found)
}

// GetSlot is the intrinsic $getSlot.
func (m *Model) GetSlot(h *heap.Heap, objects, key value.Value) value.Value {
	slot := m.SlotOf(h, objects, key)
	if m.D.May(slot, value.KindAbsent) {
		return m.D.Join(m.D.Without(slot, value.KindAbsent), value.Undefined)
	}
	return slot
}

// SetSlot is the intrinsic $setSlot.
func (m *Model) SetSlot(h *heap.Heap, objects, key, v value.Value) {
	objects = m.WithLinked(h, m.withAliases(h, objects, key))
	v = m.SharedWith(h, objects, v)
	for _, k := range m.D.Atoms(key) {
		for o := range m.Each(h, objects, store.Header) {
			// Unknown code cannot touch slots, so they stay exact on an escaped object.
			next, exact := v, !o.Addr.IsSummary() && o.Grouping == nil && m.IsPrivate(o.Addr)
			if !exact || objects.IsSet() || !key.IsKnown() {
				next = m.Weakly().Values(m.D, o.Slot(k), v)
			}
			if next != o.Slot(k) && (!o.Addr.IsUnknown() || k.IsSymbol()) {
				m.EditValue(h, o, k, heap.SamePresence(m.D, next, o.Slot(k))).SetSlot(k, next)
			}
		}
	}
}

// withAliases adds to v the objects through which its private member key may have been written:
// the escaped ones for the unknown object, and the unknown object for an escaped one.
func (m *Model) withAliases(h *heap.Heap, v, key value.Value) value.Value {
	if !m.D.May(key, value.KindSymbol) {
		return v
	}
	if m.D.MayBeUnknown(v) {
		return m.D.Join(v, m.escapedWithSlot(h, key))
	}
	for o := range m.Each(h, v, store.Header) {
		if o.Escaped {
			return m.D.Join(v, m.withSlot(h, value.Unknown, key))
		}
	}
	return v
}

func (m *Model) withSlot(h *heap.Heap, candidates, key value.Value) (found value.Value) {
	m.ForShape(func() {
		found = m.D.Filter(m.D.Only(candidates, value.KindAnyObject), func(atom value.Value) bool {
			return m.D.Without(m.ownSlot(h, atom, key), value.KindAbsent) != value.Bottom
		})
	})
	return found
}
