package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Assignment collects what an assignment to a property may do.
type Assignment struct {
	Lookup
	Writes  []write
	Lengths value.Value // the arrays whose length it may set
	Fails   bool
	Hits    bool // the key is known to be an element's
}

// write is a data property that an assignment may change or make.
type write struct {
	addr    value.Addr
	key     value.Value // or store.EveryKey, for the wide part of the keys
	creates bool
}

// QuickSet does an assignment that certainly replaces or adds one plain property.
func (m *Model) QuickSet(h *heap.Heap, base, key, v value.Value) bool {
	if !base.IsObject() || !key.IsKnown() || key.Kind()&value.KindPrimitive == 0 {
		return false
	}
	key = m.D.Key(key)
	o := m.Read(h, base.Addr(), store.Header)
	if o == nil || !m.IsExact(o) || o.Class >= heap.Exotic || o.Others != nil {
		return false
	}
	p := m.Own(o, key)
	if p.IsMissing() {
		if o.NotExtensible != heap.No || o.LengthReadOnly != heap.No || o.Length.IsSet() ||
			o.Proto != value.Null && m.QuickLookup(h, o.Proto, key) != value.Absent {
			return false
		}
		m.define(h, o, heap.Data(key, v, heap.AllAttributes), true, false)
		return true
	}
	if p.Getter != value.Bottom || p.Off&code.Writable != 0 || m.D.May(p.Value, value.KindAbsent) ||
		o.Class == heap.Array && key == m.Names.Length {
		return false
	}
	if p.Value != v {
		p.Value = v
		h.Edit(o.Addr).Define(p)
	}
	return true
}

// PlanAssignment is OrdinarySet (ECMA-262 10.1.9) without its effects.
func (m *Model) PlanAssignment(h *heap.Heap, plan *Assignment, r Receiver, k *Keys) {
	m.ForShape(func() { m.planAssignment(h, plan, r, k) })
}

func (m *Model) planAssignment(h *heap.Heap, plan *Assignment, r Receiver, k *Keys) {
	for _, key := range k.Each() {
		if r.This != r.Holder {
			if !m.D.May(r.This, value.KindString) || m.SearchString(&plan.Lookup, r.This, k, key) {
				m.search(h, &plan.Lookup, r.Holder, k, key)
			}
			plan.Fails = plan.Fails || plan.Writable || plan.Missing
			continue
		}
		for o := range m.Each(h, r.This, key) {
			m.planWrite(h, plan, o, k, key)
		}
	}
}

func (m *Model) planWrite(h *heap.Heap, plan *Assignment, o *heap.Object, k *Keys, key value.Value) {
	if o.Class == heap.Array && (key == m.Names.Length || key == store.EveryKey && m.WidelyMatches(k, m.Names.Length)) {
		plan.Lengths = m.D.Join(plan.Lengths, o.Addr.Value())
		if key != store.EveryKey {
			return
		}
	}
	plan.Values, plan.Writable, plan.Missing = value.Union{}, false, false
	absent := m.visit(&plan.Lookup, o, k, key)
	replaces, creates := plan.Writable, false
	if absent && !plan.Hits {
		plan.Writable = false
		m.search(h, &plan.Lookup, o.Proto, k, key)
		if plan.Writable || plan.Missing {
			isIndex := key.IsNumber() || key == store.EveryKey && k.classes[heap.NumericKeys]
			blocked := o.NotExtensible
			if _, longest := m.D.Bounds(o.Length); isIndex && o.LengthReadOnly != heap.No && blocked != heap.Yes {
				blocked = heap.Perhaps
				if o.LengthReadOnly == heap.Yes && key.IsNumber() && key.Float() >= longest {
					blocked = heap.Yes
				} else if shortest, _ := m.D.Bounds(o.Length); key.IsNumber() && key.Float() < shortest {
					blocked = o.NotExtensible
				}
			}
			creates, plan.Fails = blocked != heap.Yes, plan.Fails || blocked != heap.No
		}
	}
	if replaces || creates {
		plan.Writes = append(plan.Writes, write{o.Addr, key, creates})
	}
}

// ApplyWrites makes the writes of a plan: one of them for certain, or perhaps none.
func (m *Model) ApplyWrites(h *heap.Heap, writes []write, k *Keys, v value.Value, certain, appends bool) {
	var union value.Union
	for _, w := range writes {
		m.D.Add(&union, w.addr.Value())
	}
	m.D.Add(&union, value.If(len(writes) > 1, value.List))
	targets := m.D.Joined(&union)
	v = m.Storable(h, targets, v)
	lengths := m.lengthsBefore(h, targets, appends && certain)
	for _, w := range writes {
		o := m.Read(h, w.addr, store.Header)
		for _, linked := range m.Linked(h, o) {
			m.applyWrite(h, linked, write{key: w.key, creates: w.creates || !linked.IsGroup()}, k, v, false, appends || !w.creates)
		}
		m.applyWrite(h, o, w, k, v, certain && len(writes) == 1, appends)
	}
	m.countAppend(h, targets, lengths)
}

func (m *Model) applyWrite(h *heap.Heap, o *heap.Object, w write, k *Keys, v value.Value, certain, appends bool) {
	if w.key == store.EveryKey {
		m.defineWide(h, o, k, heap.Data(value.Bottom, v, heap.AllAttributes), w.creates, true, appends)
		return
	}
	p := m.Own(o, w.key)
	next := heap.Property{Key: w.key, Value: v}
	if m.D.Without(p.Value, value.KindAbsent) != value.Bottom && p.On&code.Writable != 0 {
		next.On, next.Off = p.On, p.Off&^code.Writable
	}
	if w.creates {
		next.On = heap.AllAttributes
	}
	m.define(h, o, next, certain, appends || !w.creates)
}

// AssignShared plans an assignment to objects that the store Remembers, and makes its writes, which only
// add. The plan that it returns has none left to make. It reports whether there were any.
func (m *Model) AssignShared(h *heap.Heap, objects value.Value, k *Keys, v value.Value, hits, appends bool) (plan Assignment, writes bool) {
	a := m.Ask(store.Question{Op: askAssign, Objects: objects, Key: k.source, Value: m.Publish(h, v), Flags: bit(hits) | bit(appends)<<1})
	plan.Setters, plan.Exotics, plan.Lengths, plan.Fails = a.Values[0], a.Values[1], a.Values[2], a.Flags&1 != 0
	return plan, a.Flags&2 != 0
}

func (m *Model) assignShared(h *heap.Heap, q store.Question) store.Answer {
	k, plan := m.KeysOf(q.Key), Assignment{Hits: q.Flags&1 != 0}
	m.PlanAssignment(h, &plan, Receiver{q.Objects, q.Objects}, &k)
	if plan.Writes != nil {
		m.ApplyWrites(h, plan.Writes, &k, q.Value, false, q.Flags&2 != 0)
	}
	return store.Answer{Values: [4]value.Value{plan.Setters, plan.Exotics, plan.Lengths}, Flags: bit(plan.Fails || plan.ReadOnly) | bit(plan.Writes != nil)<<1}
}
