package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

func lengthProperty(o *heap.Object, key value.Value) heap.Property {
	p := heap.Property{Key: key, Value: o.Length, Off: code.Enumerable | code.Configurable}
	if o.LengthReadOnly != heap.Yes {
		p.On |= code.Writable
	}
	if o.LengthReadOnly != heap.No {
		p.Off |= code.Writable
	}
	return p
}

// Own returns the own property of o at one key.
func (m *Model) Own(o *heap.Object, key value.Value) heap.Property {
	if o.Class != heap.Array {
		return o.Own(m.D, key)
	}
	if key == m.Names.Length {
		return lengthProperty(o, key)
	}
	p := o.Own(m.D, key)
	if key.IsNumber() && p.Value.IsSet() {
		if shortest, longest := m.D.Bounds(o.Length); key.Float() >= longest {
			return heap.Missing(key)
		} else if key.Float() < shortest && !o.Holey {
			p.Value = m.D.Without(p.Value, value.KindAbsent)
		}
	}
	return p
}

// ownWide returns what the own property of o can be at the wide part of k.
func (m *Model) ownWide(o *heap.Object, k *Keys) heap.Property {
	var result heap.Property
	var values value.Union
	add := func(p heap.Property) {
		m.D.Add(&values, p.Value)
		p.Value = value.Bottom
		result = heap.Join.Properties(m.D, result, p)
	}
	low, high := k.indices()
	inElems := k.onlyIndices() && high < float64(len(o.Elems))
	for i := int(low); i <= int(high) && i < len(o.Elems); i++ {
		if o.Elems[i] == value.Absent {
			inElems = false
			continue
		}
		m.D.Add(&values, o.Elems[i])
		result.On = heap.AllAttributes
	}
	m.Steps += int64(len(o.Elems)/4 + len(o.Props))
	if !inElems {
		for _, p := range o.Props {
			if p.Key != value.Bottom && m.WidelyMatches(k, p.Key) {
				add(p)
			}
		}
		for class, wanted := range k.classes {
			if wanted {
				add(o.Other(heap.KeyClass(class)))
			}
		}
	}
	if o.Class == heap.Array && m.WidelyMatches(k, m.Names.Length) {
		add(lengthProperty(o, value.Bottom))
	}
	result.Value = m.D.Joined(&values)
	if o.Class == heap.Array && !o.Holey && k.onlyIndices() {
		if shortest, _ := m.D.Bounds(o.Length); high < shortest {
			result.Value = m.D.Without(result.Value, value.KindAbsent)
		}
	}
	return result
}

// ownAt returns what the own property of o can be at one key, or with store.EveryKey, at the wide part of k.
func (m *Model) ownAt(o *heap.Object, k *Keys, key value.Value) heap.Property {
	if key != store.EveryKey {
		return m.Own(o, key)
	}
	if k.classes[heap.NameKeys] {
		return m.ByAnyName(o, m.ownWideOfLarge(o, k))
	}
	return m.ownWide(o, k)
}

func (m *Model) ownOfAny(h *heap.Heap, objects, key value.Value) heap.Property {
	if objects.IsObject() && key.IsKnown() && !key.IsObject() {
		key = m.D.Key(key)
		if o := m.Read(h, objects.Addr(), key); o != nil {
			return m.Own(o, key)
		}
		return heap.Property{}
	}
	var result heap.Property
	var values value.Union
	k := m.KeysOf(key)
	for o := range m.Each(h, objects, k.watched()) {
		for _, key := range k.Each() {
			p := m.ownAt(o, &k, key)
			m.D.Add(&values, p.Value)
			p.Value = value.Bottom
			result = heap.Join.Properties(m.D, result, p)
		}
	}
	result.Value = m.D.Joined(&values)
	return result
}

// MayExist reports whether there may be such a property.
func (m *Model) MayExist(p heap.Property) bool {
	return p.Getter != value.Bottom || p.Value != value.Absent && p.Value != value.Bottom
}
