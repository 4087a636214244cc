package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// DefineOwn gives one of the objects the property p at one of the keys, without any check.
// appends says that the key is the array's length, and pops that p is a length less than the one it has.
func (m *Model) DefineOwn(h *heap.Heap, objects, key value.Value, p heap.Property, appends, pops bool) {
	if objects = m.WithLinked(h, objects); pops {
		m.shrink(h, objects, p)
		return
	}
	p.Value = m.Storable(h, objects, p.Value)
	p.Getter, p.Setter = m.Storable(h, objects, p.Getter), m.Storable(h, objects, p.Setter)
	if objects.IsObject() && key.IsKnown() && !key.IsObject() {
		p.Key = m.D.Key(key)
		if o := m.Read(h, objects.Addr(), store.Header); o != nil && o.Class < heap.Exotic {
			m.define(h, o, p, true, appends)
		}
		return
	}
	k := m.KeysOf(key)
	lengths := m.lengthsBefore(h, objects, appends)
	for _, key := range k.Each() {
		for o := range m.Each(h, objects, store.Header) {
			switch p.Key = key; {
			case o.Class >= heap.Exotic:
			case key == store.EveryKey:
				m.defineWide(h, o, &k, p, true, false, appends)
			default:
				m.define(h, o, p, objects.IsObject() && k.isSingle(), appends)
			}
		}
	}
	m.countAppend(h, objects, lengths)
}

// define writes one property of o: for certain, or perhaps. appends says that an
// index is the array's length.
func (m *Model) define(h *heap.Heap, o *heap.Object, p heap.Property, certain, appends bool) {
	if m.IsStandIn(o.Addr) {
		return
	}
	certain = certain && m.IsExact(o)
	if o.Class == heap.Array && p.Key == m.Names.Length {
		m.defineLength(h, o, p, certain, false)
		return
	}
	old := o.Own(m.D, p.Key)
	if !certain {
		p = m.Weakly().Properties(m.D, old, p)
	}
	// A key that may or may not have been there is now in one of two places.
	moves := !p.Key.IsNumber() && !o.Unordered && old.Value.IsSet() && m.D.May(old.Value, value.KindAbsent) &&
		(len(o.Props) == 0 || o.Props[len(o.Props)-1].Key != p.Key)
	moves = moves || !p.Key.IsNumber() && !o.Unordered && old.Value == value.Absent && old.Getter != value.Bottom
	if p != old {
		o = m.EditValue(h, o, p.Key, p.SameShape(m.D, old))
		o.Define(p)
	}
	if moves {
		o = m.Edit(h, o, store.EveryKey)
		o.Unordered = true
	}
	if o.Class == heap.Array && p.Key.IsNumber() {
		m.extend(h, o, p.Key.Float(), p.Key.Float(), certain, appends)
	}
}

// defineWide may write p at any key of the wide part of k. An assignment leaves
// attributes, accessors and read-only properties alone.
func (m *Model) defineWide(h *heap.Heap, o *heap.Object, k *Keys, p heap.Property, creates, assigns, appends bool) {
	if m.IsStandIn(o.Addr) {
		return
	}
	how := m.Weakly()
	low, high := k.indices()
	m.Steps += int64(len(o.Elems)+len(o.Props)) / 8
	for i := int(low); i <= int(high) && i < len(o.Elems); i++ {
		if old := o.Own(m.D, value.Int(i)); o.Elems[i] != value.Absent {
			if next := how.Properties(m.D, old, p); next != old {
				o = m.EditValue(h, o, old.Key, next.SameShape(m.D, old))
				o.Define(next)
			}
		}
	}
	for i := range o.Props {
		old, written := o.Props[i], p
		mayBeNew := creates && m.D.May(old.Value, value.KindAbsent)
		if old.Key == value.Bottom || !m.WidelyMatches(k, old.Key) || assigns && !mayBeNew && old.On&code.Writable == 0 {
			continue
		}
		if assigns && !mayBeNew {
			written.On = 0
		}
		if next := how.Properties(m.D, old, written); next != old || mayBeNew && !o.Unordered {
			o = m.EditValue(h, o, value.If(!mayBeNew || o.Unordered, old.Key), next.SameShape(m.D, old) && (!mayBeNew || o.Unordered))
			o.Props[i], o.Unordered = next, o.Unordered || mayBeNew
		}
	}
	for class, wanted := range k.classes {
		old := o.Other(heap.KeyClass(class))
		if !wanted || !creates && old.IsMissing() {
			continue
		}
		if next := how.Properties(m.D, old, p); next != old {
			o = m.EditValue(h, o, store.EveryKey, next.SameShape(m.D, old))
			o.SetOther(heap.KeyClass(class), next)
		}
	}
	if o.Class == heap.Array && creates && low <= high {
		m.extend(h, o, low, high, false, appends)
	}
	if o.Class == heap.Array && !assigns && p.Off&code.Configurable != 0 && m.WidelyMatches(k, m.Names.Length) {
		m.defineLength(h, m.Read(h, o.Addr, store.Header), p, false, false)
	}
}

// Remove is the intrinsic $remove.
func (m *Model) Remove(h *heap.Heap, objects, key value.Value) {
	k := m.KeysOf(key)
	m.RemoveThrough(h, objects, k.Exact, k.classes)
	objects = m.WithLinked(h, objects)
	for _, key := range k.Each() {
		for o := range m.Each(h, objects, k.watched()) {
			if o.Class >= heap.Exotic || m.IsStandIn(o.Addr) {
				continue
			}
			old := m.ownAt(o, &k, key)
			if old.IsMissing() {
				continue
			}
			if o.Class == heap.Array && !o.Holey && (key.IsNumber() || key == store.EveryKey && k.classes[heap.NumericKeys]) {
				o = m.Edit(h, o, store.EveryKey)
				o.Holey = true
			}
			switch {
			case key == store.EveryKey:
				m.removeWide(h, o, &k)
			case objects.IsObject() && k.isSingle() && m.IsExact(o):
				h.Edit(o.Addr).Remove(key)
			default:
				m.perhapsRemove(h, o, o.Own(m.D, key))
			}
		}
	}
}

func (m *Model) removeWide(h *heap.Heap, o *heap.Object, k *Keys) {
	var matches []heap.Property
	o.EachListed(func(p heap.Property) {
		if m.WidelyMatches(k, p.Key) {
			matches = append(matches, p)
		}
	})
	for _, p := range matches {
		o = m.perhapsRemove(h, o, p)
	}
}

func (m *Model) perhapsRemove(h *heap.Heap, o *heap.Object, p heap.Property) *heap.Object {
	if p.On&code.Configurable != 0 && !m.D.May(p.Value, value.KindAbsent) {
		p.Value = m.D.Join(p.Value, value.Absent)
		o = m.Edit(h, o, p.Key)
		o.Define(p)
	}
	return o
}
