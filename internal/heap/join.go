package heap

import "github.com/sealjs/sealjs/internal/value"

// Merge says how two states become one.
type Merge uint8

// The ways to merge, from the most precise.
const (
	Join     Merge = iota
	Widen          // values stop growing in the end
	Collapse       // and so do objects: keys that only the newer state lists go to Others
)

// Values merges two values.
func (m Merge) Values(d *value.Domain, old, next value.Value) value.Value {
	switch {
	case old == next:
		return old
	case m == Join:
		return d.Join(old, next)
	}
	return d.Widen(old, next)
}

// Properties merges two properties, under the key of the first.
func (m Merge) Properties(d *value.Domain, old, next Property) Property {
	old.Value = m.Values(d, old.Value, next.Value)
	old.Getter = d.Join(old.Getter, next.Getter)
	old.Setter = d.Join(old.Setter, next.Setter)
	old.On |= next.On
	old.Off |= next.Off
	return old
}

// Merge makes h allow all that other does, and reports whether h changed. An
// object that only one of them has is kept as it is: the other cannot refer to it.
func (h *Heap) Merge(other *Heap, how Merge) (changed bool) {
	other.disown()
	m := merger{heap: h, how: how, changed: h.merge(h.Domain, &other.Known, how)}
	for i, theirs := range other.branches {
		ours := branchAt(h.branches, i)
		if merged := mergeNodes(&m, ours, theirs, branchAt(h.covered, i), mergeTwigs); merged != ours {
			h.ownBranches(i + 1)
			h.branches[i] = merged
		}
	}
	h.covered = other.branches
	return m.changed
}

type merger struct {
	heap    *Heap
	how     Merge
	changed bool
}

func mergeTwigs(m *merger, ours, theirs, covered *twig) *twig {
	return mergeNodes(m, ours, theirs, covered, mergeLeaves)
}

func mergeLeaves(m *merger, ours, theirs, covered *leaf) *leaf {
	return mergeNodes(m, ours, theirs, covered, mergeObjects)
}

func mergeNodes[T any](m *merger, ours, theirs, covered *node[T], merge func(*merger, *T, *T, *T) *T) *node[T] {
	if ours == theirs || theirs == nil || theirs == covered {
		return ours
	}
	if ours == nil {
		return theirs
	}
	for i, other := range &theirs.children {
		if child := ours.children[i]; other != child && other != nil {
			if merged := merge(m, child, other, covered.child(uint32(i))); merged != child {
				own(&ours, m.heap.epoch).children[i] = merged
			}
		}
	}
	return ours
}

// mergeObjects does not count a new object as a change, since whatever refers to it has changed too.
func mergeObjects(m *merger, ours, theirs, covered *Object) *Object {
	if ours == nil {
		return theirs
	}
	if theirs == covered {
		return ours
	}
	m.heap.Merged += int64(1 + (len(ours.Elems)+len(ours.Props))/8)
	merged := m.how.Objects(m.heap.Domain, ours, theirs)
	if merged != ours {
		merged.epoch, m.changed = m.heap.epoch, true
	}
	return merged
}

// Objects merges two objects of one class. It returns old if that allows all that
// next does, and otherwise a new object.
func (m Merge) Objects(d *value.Domain, old, next *Object) *Object {
	j := objectMerger{d: d, how: m, old: old, next: next, result: old}
	j.header()
	j.grouping()
	if old.Class == Env {
		j.variables()
		return j.result
	}
	j.elements()
	j.properties()
	j.others()
	j.slots()
	return j.result
}

// SameHeader reports whether merging o into merged changed nothing but its
// properties, slots and variables.
func (o *Object) SameHeader(merged *Object) bool {
	return o.Proto == merged.Proto && o.Env == merged.Env && o.Length == merged.Length &&
		o.NotExtensible == merged.NotExtensible && o.LengthReadOnly == merged.LengthReadOnly &&
		o.Escaped == merged.Escaped && o.Withheld == merged.Withheld && o.Links().Groups == merged.Links().Groups &&
		o.Unordered == merged.Unordered && o.Holey == merged.Holey
}

type objectMerger struct {
	d                 *value.Domain
	how               Merge
	old, next, result *Object
}

func (j *objectMerger) edit() *Object {
	if j.result == j.old {
		j.result = j.old.Clone()
	}
	return j.result
}

func (j *objectMerger) header() {
	old, next := j.old, j.next
	proto, env := j.d.Join(old.Proto, next.Proto), j.d.Join(old.Env, next.Env)
	length := j.how.Values(j.d, old.Length, next.Length)
	sealed, readOnly := old.NotExtensible.Join(next.NotExtensible), old.LengthReadOnly.Join(next.LengthReadOnly)
	escaped, unordered, holey := old.Escaped || next.Escaped, old.Unordered || next.Unordered, old.Holey || next.Holey
	withheld := old.Withheld || next.Withheld || old.Escaped != next.Escaped
	if withheld != old.Withheld || proto != old.Proto || env != old.Env || length != old.Length || sealed != old.NotExtensible ||
		readOnly != old.LengthReadOnly || escaped != old.Escaped || unordered != old.Unordered || holey != old.Holey {
		o := j.edit()
		o.Proto, o.Env, o.Length, o.NotExtensible, o.LengthReadOnly = proto, env, length, sealed, readOnly
		o.Escaped, o.Withheld, o.Unordered, o.Holey = escaped, withheld, unordered, holey
	}
}

func (j *objectMerger) grouping() {
	if j.next.Grouping == nil {
		return
	}
	old, next := j.old.Links(), j.next.Grouping
	links := Grouping{j.d.Join(old.Groups, next.Groups), j.d.Join(old.Members, next.Members), j.d.Join(old.Writes, next.Writes)}
	if links != old {
		j.edit().Grouping = new(links)
	}
}

func (j *objectMerger) variables() {
	for i, v := range j.old.Elems {
		if merged := j.how.Values(j.d, v, j.next.Elems[i]); merged != v {
			j.edit().Elems[i] = merged
		}
	}
}

func (j *objectMerger) elements() {
	old, next := j.old.Elems, j.next.Elems
	for i := range max(len(old), len(next)) {
		if i >= len(old) || i >= len(next) || old[i] == value.Absent || next[i] == value.Absent {
			j.key(value.Int(i))
		} else if merged := j.how.Values(j.d, old[i], next[i]); merged != old[i] {
			j.edit().Elems[i] = merged
		}
	}
}

func (j *objectMerger) properties() {
	old, next := j.old.Props, j.next.Props
	shared := 0
	for ; shared < len(old) && shared < len(next) && old[shared].Key == next[shared].Key; shared++ {
		if old[shared] == next[shared] {
			continue
		}
		if merged := j.how.Properties(j.d, old[shared], next[shared]); merged != old[shared] {
			j.edit().Props[shared] = merged
		}
	}
	for _, p := range old[shared:] {
		if p.Key != value.Bottom {
			j.key(p.Key)
		}
	}
	for _, p := range next[shared:] {
		if p.Key != value.Bottom && j.old.Listed(p.Key) == nil {
			j.key(p.Key)
		}
	}
	if shared < len(next) && !j.result.Unordered && !inOrder(next[shared:], j.result.Props[shared:]) {
		j.edit().Unordered = true
	}
}

// inOrder reports whether the names and symbols of part come in the same order in whole.
func inOrder(part, whole []Property) bool {
	for _, p := range part {
		if p.Key == value.Bottom || p.Key.IsNumber() {
			continue
		}
		for len(whole) > 0 && whole[0].Key != p.Key {
			whole = whole[1:]
		}
		if len(whole) == 0 {
			return false
		}
	}
	return true
}

func (j *objectMerger) key(key value.Value) {
	old := j.old.Own(j.d, key)
	merged := j.how.Properties(j.d, old, j.next.Own(j.d, key))
	if merged == old {
		return
	}
	// A widening lets no array grow, as most loops add an element each time round.
	if (j.how == Collapse || j.how == Widen && key.IsNumber()) && !j.old.Lists(key) {
		j.other(ClassOf(j.d, key), merged)
		return
	}
	j.edit().Define(merged)
}

func (j *objectMerger) others() {
	if j.next.Others != nil {
		for class, p := range j.next.Others {
			j.other(KeyClass(class), p)
		}
	}
}

func (j *objectMerger) other(class KeyClass, p Property) {
	old := j.result.Other(class)
	if merged := j.how.Properties(j.d, old, p); merged != old {
		j.edit().SetOther(class, merged)
	}
}

func (j *objectMerger) slots() {
	for i, slot := range j.old.Slots {
		if merged := j.how.Values(j.d, slot.Value, j.next.Slot(slot.Key)); merged != slot.Value {
			j.edit().Slots[i].Value = merged
		}
	}
	for _, slot := range j.next.Slots {
		if j.old.Slot(slot.Key) == value.Absent && slot.Value != value.Absent {
			j.edit().SetSlot(slot.Key, j.d.Join(slot.Value, value.Absent))
		}
	}
}
