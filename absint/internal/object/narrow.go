package object

import (
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Filter returns the part of a value that a path allows.
type Filter func(value.Value) value.Value

// NarrowPresence settles whether an exact object has a property.
func (m *Model) NarrowPresence(h *heap.Heap, object, key value.Value, present bool) {
	o := m.ExactObject(h, object)
	if o == nil || !o.Lists(key) {
		return
	}
	p := o.Own(m.D, key)
	if !m.D.May(p.Value, value.KindAbsent) || !m.MayExist(p) {
		return
	}
	if p.Value = m.D.Without(p.Value, value.KindAbsent); present {
		h.Edit(o.Addr).Define(p)
	} else {
		h.Edit(o.Addr).Remove(key)
	}
}

// NarrowBacking narrows through an exotic object whose slot 'readsBacking' promises
// that reading it leaves the result in the ordinary object in its slot 'backing',
// and that it has just those properties of that object which are not undefined.
func (m *Model) NarrowBacking(h *heap.Heap, exotic, key value.Value, keep Filter) bool {
	o := m.ExactObject(h, exotic)
	return o == nil || o.Slot(m.Slots[contract.ReadsBacking]) == value.Absent || m.NarrowProperty(h, o.Slot(m.Slots[contract.Backing]), key, keep)
}

// NarrowProperty applies keep to a property of an exact object, and reports whether anything is left.
func (m *Model) NarrowProperty(h *heap.Heap, object, key value.Value, keep Filter) bool {
	o := m.ExactObject(h, object)
	if o == nil || o.Class >= heap.Exotic {
		return true
	}
	p := m.Own(o, key)
	if p.Getter != value.Bottom || p.Value.IsKnown() || p.Value == value.Bottom {
		return true
	}
	kept := m.D.PartOf(p.Value, keep(m.D.Without(p.Value, value.KindAbsent)))
	if m.D.May(p.Value, value.KindAbsent) {
		inherited := o.Proto != value.Null && m.QuickLookup(h, o.Proto, key) != value.Absent
		kept = m.D.Join(kept, value.If(inherited || keep(value.Undefined) != value.Bottom, value.Absent))
	}
	if o = m.ExactObject(h, object); o == nil || kept == p.Value || kept == value.Bottom {
		return kept != value.Bottom
	}
	if p.Value = kept; o.Class == heap.Array && key == m.Names.Length {
		h.Edit(o.Addr).Length = kept
	} else if o.Lists(key) || !p.IsMissing() && key.IsNumber() {
		h.Edit(o.Addr).Define(p)
	}
	return true
}
