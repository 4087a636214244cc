package store

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// A value that may be too many objects holds a group in their place. A group is a summary
// that has all the properties of its members, each under its name. The members keep their
// addresses and their own properties, so a value that names one of them loses nothing until
// something is written through the group. Such writes are also kept in an object of their
// own, from which a member takes them when it is read. A group may be a member of another.

// Read is Store.Read, after the object has taken in what was written through its groups.
func (m *Memory) Read(h *heap.Heap, addr value.Addr, key value.Value) *heap.Object {
	o := m.Store.Read(h, addr, key)
	if o == nil || o.Grouping == nil || key == Header && o.Class != heap.Array {
		return o
	}
	var room [4]*heap.Object
	for _, group := range m.groupsOf(h, o, room[:0]) {
		writes := m.Store.Read(h, group.Grouping.Writes.Addr(), key)
		if key == EveryKey && len(writes.Props) > policy.MostTakenIn {
			return m.Read(h, group.Addr, key)
		}
		o = m.takeIn(m.holder(h, o.Addr), o, writes, key)
	}
	return o
}

// groupsOf appends the groups that o is in, directly or not.
func (m *Memory) groupsOf(h *heap.Heap, o *heap.Object, groups []*heap.Object) []*heap.Object {
	if o.Grouping == nil {
		return groups
	}
	for _, atom := range m.D.Atoms(o.Grouping.Groups) {
		if atom.IsObject() {
			isListed := func(group *heap.Object) bool { return group.Addr == atom.Addr() }
			if group := m.Peek(h, atom.Addr()); group != nil && !slices.ContainsFunc(groups, isListed) {
				m.Steps++
				groups = m.groupsOf(h, group, append(groups, group))
			}
		}
	}
	return groups
}

// takeIn adds a part of what was written through a group to its member o, which h holds.
func (m *Memory) takeIn(h *heap.Heap, o, writes *heap.Object, key value.Value) *heap.Object {
	d, how := m.D, m.Weakly()
	added := func(old, written heap.Property) heap.Property {
		written.Value = d.Without(written.Value, value.KindAbsent)
		return how.Properties(d, old, written)
	}
	property := func(p heap.Property) {
		old := o.Own(d, p.Key)
		next := added(old, writes.Own(d, p.Key))
		if writes.Env != value.Bottom && next.On&code.Configurable != 0 && (d.Includes(writes.Env, p.Key) || d.Includes(writes.Env, markOf(heap.ClassOf(d, p.Key)))) {
			next.Value = d.Join(next.Value, value.Absent)
		}
		if next != old {
			o = h.Edit(o.Addr)
			o.Define(next)
			o.Unordered = o.Unordered || d.May(old.Value, value.KindAbsent) || d.May(next.Value, value.KindAbsent)
		}
	}
	for _, slot := range writes.Slots {
		if key == EveryKey || key == slot.Key {
			if next := how.Values(d, o.Slot(slot.Key), d.Without(slot.Value, value.KindAbsent)); next != o.Slot(slot.Key) {
				o = h.Edit(o.Addr)
				o.SetSlot(slot.Key, next)
			}
		}
	}
	switch {
	case key == EveryKey:
		m.Steps += int64(len(writes.Props)+len(o.Props)+len(o.Elems)) / 4
		writes.EachListed(property)
		if writes.Others == nil && writes.Env == value.Bottom {
			break
		}
		o.EachListed(property)
		for class := range heap.KeyClasses {
			if next := added(o.Other(class), writes.Other(class)); next != o.Other(class) {
				o = h.Edit(o.Addr)
				o.SetOther(class, next)
			}
		}
	case key.IsNumber() || key.IsSymbol() || key.IsString() && (o.Class != heap.Array || key != m.Names.Length):
		property(heap.Property{Key: key})
	}
	if o.Class == heap.Array && !o.Holey && (d.May(writes.Env, value.KindNumber) || d.Includes(writes.Env, markOf(heap.NumericKeys))) {
		o = h.Edit(o.Addr)
		o.Holey = true
	}
	if writes.Length != value.Bottom {
		o = m.takeInLength(h, o, writes)
	}
	return o
}

func (m *Memory) takeInLength(h *heap.Heap, o, writes *heap.Object) *heap.Object {
	length, readOnly := m.Weakly().Values(m.D, o.Length, writes.Length), o.LengthReadOnly
	if writes.LengthReadOnly != heap.No {
		readOnly = readOnly.Join(heap.Yes)
	}
	if length == o.Length && readOnly == o.LengthReadOnly && (o.Holey || !writes.Holey) {
		return o
	}
	shortest, _ := m.D.Bounds(length)
	old := o.Clone()
	o = h.Edit(o.Addr)
	o.Length, o.LengthReadOnly, o.Holey = length, readOnly, o.Holey || writes.Holey
	old.EachListed(func(p heap.Property) {
		if p.Key.IsNumber() && p.Key.Float() >= shortest {
			p.Value = m.D.Join(p.Value, value.Absent)
			o.Define(p)
		}
	})
	return o
}

// Linked returns the other objects that a write to o goes to: its groups, and if it is a group, its writes.
func (m *Memory) Linked(h *heap.Heap, o *heap.Object) []*heap.Object {
	if o.Grouping == nil {
		return nil
	}
	linked := m.groupsOf(h, o, nil)
	if o.IsGroup() {
		linked = append(linked, m.Peek(h, o.Grouping.Writes.Addr()))
	}
	return linked
}

// WithLinked returns objects, with all that is Linked to any of them.
func (m *Memory) WithLinked(h *heap.Heap, objects value.Value) value.Value {
	if len(m.groups) == 0 {
		return objects
	}
	var all value.Union
	for o := range m.Each(h, objects, Header) {
		for _, other := range m.Linked(h, o) {
			m.D.Add(&all, value.List)
			m.D.Add(&all, other.Addr.Value())
		}
	}
	m.D.Add(&all, objects)
	return m.D.Joined(&all)
}

// Members returns the list of a group's own members.
func (m *Memory) Members(h *heap.Heap, group value.Addr) value.Value {
	if o := m.Store.Read(h, group, membersKey); o != nil {
		return o.Links().Members
	}
	return value.Bottom
}

// markOf returns what stands for all keys of a class among removed ones. No key is such a value.
func markOf(class heap.KeyClass) value.Value { return value.Tagged(value.TagOrigin, uint32(class)) }

// RemoveThrough notes that the members of the groups among objects may lack some keys, and all of some classes.
// The object of a group's writes holds those in its Env.
func (m *Memory) RemoveThrough(h *heap.Heap, objects value.Value, keys []value.Value, classes [heap.KeyClasses]bool) {
	if !m.HasGroup(objects) {
		return
	}
	removed := m.D.JoinAll(keys)
	for class := range heap.KeyClasses {
		removed = m.D.Join(removed, value.If(classes[class], markOf(class)))
	}
	for o := range m.Each(h, objects, Header) {
		if !o.IsGroup() {
			continue
		}
		writes := m.Peek(h, o.Grouping.Writes.Addr())
		if all := m.D.Join(writes.Env, removed); all != writes.Env {
			m.Edit(h, writes, EveryKey).Env = all
		}
	}
}

// MayAlias reports whether x and y may be the same object under different addresses: as a
// group and its member, or as a stand-in and a built-in.
func (m *Memory) MayAlias(x, y value.Value) bool {
	if m.D.Kinds(x)&m.D.Kinds(y)&value.KindAnyObject == 0 {
		return false
	}
	return m.mayStandFor(x, y) || m.mayStandFor(y, x) || m.mayGroup(x, y) || m.mayGroup(y, x)
}

// HasGroup reports whether v may be a group.
func (m *Memory) HasGroup(v value.Value) bool {
	if len(m.groups) > 0 {
		for _, atom := range m.D.Atoms(v) {
			if atom.IsSummary() && atom.IsObject() && m.groups[atom.Addr()] {
				return true
			}
		}
	}
	return false
}

func (m *Memory) mayGroup(groups, members value.Value) bool {
	if !m.HasGroup(groups) {
		return false
	}
	objects := m.D.Atoms(m.D.Only(members, value.KindAnyObject))
	return objects[len(objects)-1].Addr().Index() >= m.Builtins
}

// WithMembers returns objects, with all that the groups among them stand for.
func (m *Memory) WithMembers(h *heap.Heap, objects value.Value) value.Value {
	if !m.HasGroup(objects) {
		return objects
	}
	all, seen := []value.Value{objects}, map[value.Addr]bool{} // the groups of different regions may hold each other
	for i := 0; i < len(all); i++ {
		for _, atom := range m.D.Atoms(all[i]) {
			if atom.IsObject() && m.groups[atom.Addr()] && !seen[atom.Addr()] {
				seen[atom.Addr()], all = true, append(all, m.Members(h, atom.Addr()))
			}
		}
	}
	return m.D.JoinAll(all)
}
