package object

import (
	"cmp"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// ListKeys is the intrinsics that give an array of an object's keys. add gives each new array an address.
func (m *Model) ListKeys(h *heap.Heap, op code.Intrinsic, objects value.Value, add func(*heap.Object) value.Value) (made, listing value.Value) {
	var all []*heap.Object
	m.ForShape(func() { all = slices.Collect(m.Each(h, objects, store.EveryKey)) })
	lists := make([]keyList, len(all))
	var certain, uncertain value.Union
	for i, o := range all {
		list := &lists[i]
		if list.m, list.op = m, op; op != code.OwnSymbols {
			list.addNames(o)
		}
		if op == code.OwnSymbols || op == code.PossibleKeys {
			list.addClass(o.Other(heap.SymbolKeys), value.AnySymbol)
			list.addInOrder(o, true)
		}
		m.D.Add(&uncertain, m.D.Joined(&list.later))
		m.D.Add(&certain, m.D.JoinAll(list.first))
	}
	// Whichever of the objects it is, that has the keys of its own list.
	var listed value.Value
	if op != code.PossibleKeys && m.D.Identity(objects) != value.Bottom {
		listed = m.D.Listed(m.D.Joined(&uncertain), value.If(len(all) == 1, m.D.Joined(&certain)))
	}
	var arrays value.Union
	for i := range lists {
		list := &lists[i]
		rest := Spread{m.D.PartOf(listed, m.D.Joined(&list.later)), m.D.Integers(list.fewest, min(list.most, value.MaxArrayLength))}
		m.D.Add(&arrays, add(m.NewArray(list.first, rest)))
	}
	return m.D.Joined(&arrays), m.D.Listing(listed)
}

func (m *Model) numericKeys() value.Value {
	return m.D.Strings(value.Text{Prefix: value.EmptyString, MaxLength: value.MaxStringLength, Numeric: true})
}

// keyList is a list of keys under construction. It is exact up to the first key that may be missing.
type keyList struct {
	m            *Model
	op           code.Intrinsic
	first        []value.Value
	later        value.Union
	uncertain    bool
	fewest, most float64
}

func (l *keyList) addNames(o *heap.Object) {
	var indices []heap.Property
	o.EachListed(func(p heap.Property) {
		if p.Key.IsNumber() {
			indices = append(indices, l.m.Own(o, p.Key))
		}
	})
	slices.SortFunc(indices, func(x, y heap.Property) int { return cmp.Compare(x.Key.Float(), y.Key.Float()) })
	l.addClass(o.Other(heap.NumericKeys), l.m.numericKeys())
	for _, p := range indices {
		l.add(p)
	}
	if o.Class == heap.Array {
		l.add(lengthProperty(o, l.m.Names.Length))
	}
	l.addClass(o.Other(heap.NameKeys), value.AnyString)
	l.addInOrder(o, false)
}

// addInOrder adds the symbols of o, or its strings, which come in their order of creation.
func (l *keyList) addInOrder(o *heap.Object, symbols bool) {
	var listed []heap.Property
	for _, p := range o.Props {
		if (symbols && p.Key.IsSymbol() || !symbols && p.Key.IsString()) && l.mayList(p) {
			listed = append(listed, p)
		}
	}
	l.uncertain = l.uncertain || o.Unordered && len(listed) > 1
	for _, p := range listed {
		l.add(p)
	}
}

func (l *keyList) mayList(p heap.Property) bool {
	return l.m.MayExist(p) && (l.op != code.EnumerableKeys || p.On&code.Enumerable != 0)
}

func (l *keyList) addClass(p heap.Property, names value.Value) {
	if l.mayList(p) {
		l.m.D.Add(&l.later, names)
		l.uncertain, l.most = true, value.MaxArrayLength
	}
}

func (l *keyList) add(p heap.Property) {
	if !l.mayList(p) {
		return
	}
	d := l.m.D
	l.most++
	l.m.Steps++
	if l.op != code.PossibleKeys && d.May(p.Value, value.KindAbsent) || l.op == code.EnumerableKeys && p.Off&code.Enumerable != 0 {
		l.uncertain = true
	} else {
		l.fewest++
	}
	if l.uncertain {
		d.Add(&l.later, d.KeyName(p.Key))
	} else {
		l.first = append(l.first, d.KeyName(p.Key))
	}
}
