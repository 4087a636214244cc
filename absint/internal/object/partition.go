package object

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

func (m *Model) groupByMethod(h *heap.Heap, base, key value.Value) (parts []value.Value) {
	objects := m.D.Atoms(m.D.Only(base, value.KindAnyObject))
	parts = m.groupBy(objects, policy.MaxSplitParts, func(atom value.Value) value.Value { return m.QuickGet(h, atom, key) })
	if parts == nil && len(objects) > 0 {
		return nil
	}
	for r := range m.Receivers(m.D.Without(base, value.KindAnyObject)) {
		parts = append(parts, r.This)
	}
	if len(parts) < 2 {
		return nil
	}
	parts[0] = m.D.Join(parts[0], m.D.Only(base, value.KindNullish))
	return parts
}

func (m *Model) partsByType(h *heap.Heap, v value.Value, eachObject bool) (parts []value.Value) {
	add := func(part value.Value) {
		if part != value.Bottom {
			parts = append(parts, part)
		}
	}
	for _, kinds := range [...]value.Kinds{
		value.KindUndefined, value.KindNull, value.KindBoolean, value.KindNumber,
		value.KindString, value.KindBigInt, value.KindSymbol, value.KindFunction,
	} {
		add(m.D.Only(v, kinds))
	}
	objects := m.D.Atoms(m.D.Only(v, value.KindObject))
	if len(objects) <= policy.MaxTestParts && eachObject {
		return append(parts, objects...)
	}
	groups := m.groupBy(objects, policy.MaxTestParts, func(atom value.Value) value.Value { return m.prototypes(h, atom) })
	if groups == nil {
		groups = m.groupBy(objects, policy.MaxTestParts, func(atom value.Value) value.Value { return m.Test(h, code.IsArray, atom, value.Bottom) })
	}
	return append(parts, groups...)
}

// groupBy joins the atoms that have the same trait. It gives nil if that makes too many groups.
func (m *Model) groupBy(atoms []value.Value, most int, trait func(value.Value) value.Value) (groups []value.Value) {
	var traits []value.Value
	var members [][]value.Value
	for _, atom := range atoms {
		own := trait(atom)
		i := slices.Index(traits, own)
		if i < 0 {
			if i = len(traits); i == most {
				return nil
			}
			traits, members = append(traits, own), append(members, nil)
		}
		members[i] = append(members[i], atom)
	}
	for _, group := range members {
		groups = append(groups, m.D.JoinAll(group))
	}
	return groups
}

// partsByValue lists pairs of what QuickGet gives for key, and the objects of base on which it does.
func (m *Model) partsByValue(h *heap.Heap, base, key value.Value) (pairs []value.Value) {
	var order []value.Value
	having := map[value.Value][]value.Value{}
	for _, atom := range m.D.Atoms(m.D.Only(base, value.KindAnyObject)) {
		found := m.QuickGet(h, atom, key)
		if having[found] == nil {
			order = append(order, found)
		}
		having[found] = append(having[found], atom)
	}
	for _, found := range order {
		pairs = append(pairs, found, m.D.JoinAll(having[found]))
	}
	return pairs
}
