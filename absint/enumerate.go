package absint

import (
	"cmp"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// listKeys is the intrinsics that give an array of an object's keys.
func (a *analysis) listKeys(f *frame, op code.Intrinsic, objects value.Value) value.Value {
	var lists value.Union
	for o := range a.objects(f.heap, objects, everyKey) {
		list := keyList{a: a, op: op}
		if op != code.OwnSymbols {
			list.addNames(o)
		}
		if op == code.OwnSymbols || op == code.PossibleKeys {
			list.addClass(o.Other(heap.SymbolKeys), value.AnySymbol)
			list.addInOrder(o, true)
		}
		rest := spread{a.d.Joined(&list.later), a.d.Integers(list.fewest, min(list.most, value.MaxArrayLength))}
		a.d.Add(&lists, a.newArray(f, f.heap, list.first, rest))
	}
	return a.d.Joined(&lists)
}

// keyList is a list of keys under construction. It is exact up to the first key that is in doubt.
type keyList struct {
	a            *analysis
	op           code.Intrinsic
	first        []value.Value
	later        value.Union
	doubtful     bool
	fewest, most float64
}

func (l *keyList) addNames(o *heap.Object) {
	var indices []heap.Property
	o.EachListed(func(p heap.Property) {
		if p.Key.IsNumber() {
			indices = append(indices, l.a.own(o, p.Key))
		}
	})
	slices.SortFunc(indices, func(x, y heap.Property) int { return cmp.Compare(x.Key.Float(), y.Key.Float()) })
	numeric := l.a.d.Strings(value.Text{Prefix: value.EmptyString, MaxLength: value.MaxStringLength, Numeric: true})
	l.addClass(o.Other(heap.NumericKeys), numeric)
	for _, p := range indices {
		l.add(p)
	}
	if o.Class == heap.Array {
		l.add(lengthProperty(o, l.a.names.length))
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
	l.doubtful = l.doubtful || o.Unordered && len(listed) > 1
	for _, p := range listed {
		l.add(p)
	}
}

func (l *keyList) mayList(p heap.Property) bool {
	return l.a.mayExist(p) && (l.op != code.EnumerableKeys || p.On&code.Enumerable != 0)
}

func (l *keyList) addClass(p heap.Property, names value.Value) {
	if l.mayList(p) {
		l.a.d.Add(&l.later, names)
		l.doubtful, l.most = true, value.MaxArrayLength
	}
}

func (l *keyList) add(p heap.Property) {
	if !l.mayList(p) {
		return
	}
	d := l.a.d
	l.most++
	l.a.steps++
	if l.op != code.PossibleKeys && d.May(p.Value, value.KindAbsent) || l.op == code.EnumerableKeys && p.Off&code.Enumerable != 0 {
		l.doubtful = true
	} else {
		l.fewest++
	}
	if l.doubtful {
		d.Add(&l.later, d.KeyName(p.Key))
	} else {
		l.first = append(l.first, d.KeyName(p.Key))
	}
}
