package object

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// A loop over keys that are in doubt gives each key the values of all. So Object.assign and
// the spread syntax copy such an object key by key here, as long as that calls nothing and cannot fail.

// copied is one property on its way to another object.
type copied struct {
	keys    Keys
	value   value.Value
	certain bool
	writes  []write
}

// CopyListed is the intrinsic $copyListed.
func (m *Model) CopyListed(h *heap.Heap, target, source value.Value, certainly bool) bool {
	if o := m.ExactObject(h, source); o != nil && o.Others == nil && !o.Unordered {
		return false // the loop keeps the order of its keys
	}
	sources := slices.Collect(m.Each(h, source, store.EveryKey))
	if len(sources) == 0 || slices.ContainsFunc(sources, mayCallWhenCopied) || !m.takesUnlistedQuietly(h, target, source) {
		return false
	}
	all := m.listedOf(sources)
	for i := range all {
		var plan Assignment
		m.PlanAssignment(h, &plan, Receiver{target, target}, &all[i].keys)
		if plan.Setters != value.Bottom || plan.Exotics != value.Bottom || plan.Lengths != value.Bottom || plan.Fails || plan.ReadOnly {
			return false
		}
		all[i].writes = plan.Writes
	}
	for i := range all {
		m.ApplyWrites(h, all[i].writes, &all[i].keys, all[i].value, certainly && all[i].certain, false)
	}
	if len(all) > 1 && (len(sources) > 1 || sources[0].Unordered) {
		for o := range m.Each(h, m.WithLinked(h, target), store.Header) {
			if !o.Unordered {
				m.Edit(h, o, store.EveryKey).Unordered = true
			}
		}
	}
	return true
}

func mayCallWhenCopied(o *heap.Object) bool {
	calls := o.Class >= heap.Exotic
	test := func(p heap.Property) { calls = calls || p.Getter != value.Bottom && p.On&code.Enumerable != 0 }
	o.EachListed(test)
	for class := range heap.KeyClasses {
		test(o.Other(class))
	}
	return calls
}

// takesUnlistedQuietly reports whether assigning the unlisted keys of source runs none of the program's code.
func (m *Model) takesUnlistedQuietly(h *heap.Heap, target, source value.Value) bool {
	keys, _ := m.Unlisted(h, source)
	if keys == value.Bottom {
		return true
	}
	plan, k := Assignment{}, m.KeysOf(keys)
	m.PlanAssignment(h, &plan, Receiver{target, target}, &k)
	return plan.Exotics == value.Bottom && plan.Lengths == value.Bottom && m.D.Youngest(plan.Setters) < m.Builtins
}

// listedOf returns the enumerable properties that any of the objects lists, in the order of the first.
func (m *Model) listedOf(objects []*heap.Object) (all []copied) {
	seen := map[value.Value]bool{}
	for _, lister := range objects {
		lister.EachListed(func(listed heap.Property) {
			if listed.On&code.Enumerable == 0 || seen[listed.Key] {
				return
			}
			seen[listed.Key] = true
			var values value.Union
			certain := true
			for _, o := range objects {
				p := m.Own(o, listed.Key)
				certain = certain && !m.D.May(p.Value, value.KindAbsent) && p.Off&code.Enumerable == 0
				m.D.Add(&values, value.If(p.On&code.Enumerable != 0, m.D.Without(p.Value, value.KindAbsent)))
			}
			m.Steps += int64(len(objects))
			if v := m.D.Joined(&values); v != value.Bottom {
				all = append(all, copied{keys: m.KeysOf(listed.Key), value: v, certain: certain})
			}
		})
	}
	return all
}

// Unlisted returns the enumerable keys that the objects may have without listing them, and their values.
func (m *Model) Unlisted(h *heap.Heap, objects value.Value) (keys, values value.Value) {
	names := [heap.KeyClasses]value.Value{heap.NumericKeys: m.numericKeys(), heap.NameKeys: value.AnyString, heap.SymbolKeys: value.AnySymbol}
	for o := range m.Each(h, objects, store.EveryKey) {
		for class := range heap.KeyClasses {
			if p := o.Other(class); p.On&code.Enumerable != 0 && m.D.Without(p.Value, value.KindAbsent) != value.Bottom {
				keys, values = m.D.Join(keys, names[class]), m.D.Join(values, m.D.Without(p.Value, value.KindAbsent))
			}
		}
	}
	return keys, values
}
