package store

import (
	"testing"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// crowd makes more objects than a value will have room for. Each has its own name, which is true.
func (w *world) crowd(names ...string) (members []value.Value) {
	for _, name := range names {
		members = append(members, w.object(0, name, value.True))
	}
	return members
}

// groupOf joins objects into a group, which is made only once the store settles.
func (w *world) groupOf(members ...value.Value) value.Value {
	w.t.Helper()
	w.weak.Limit(1, false)
	group := w.D.JoinAll(members)
	if !group.IsObject() || !w.HasGroup(group) {
		w.t.Fatal("the objects are not put in one group")
	}
	return group
}

func TestOnlyACrowdOfOneKindIsGrouped(t *testing.T) {
	w := newWorld(t)
	members := w.crowd("a", "b", "c")
	array := w.h.Add(0, &heap.Object{Class: heap.Array, Proto: value.Null, Length: value.Zero}).Value()
	w.beginRegion()
	local := w.object(1, "d", value.True)
	w.weak.Limit(2, false)
	others := []value.Value{array, local, w.method, value.Null}
	if w.HasGroup(w.D.JoinAll(append(others, members[:2]...))) {
		t.Error("a value within the limit has a group")
	}
	all := w.D.JoinAll(append(others, members...))
	if !w.HasGroup(all) || len(w.D.Atoms(all)) != len(others)+1 || !w.D.Includes(all, w.D.JoinAll(others)) {
		t.Errorf("the value is %x", w.D.Atoms(all))
	}
	if w.D.Join(all, members[0]) != all {
		t.Error("a member adds to its group")
	}
}

func TestAGroupHasItsMembersPropertiesByName(t *testing.T) {
	w := newWorld(t)
	members := w.crowd("a", "b", "c")
	w.beginRegion()
	group := w.groupOf(members...)
	early := w.reading(func() { w.Read(w.h, group.Addr(), w.key("a")) })
	if w.settle(); early.told != 1 {
		t.Error("who read the group before it was made is not told")
	}
	w.mustHold(group, "a", value.True, value.Absent)
	w.mustHold(group, "z", value.Absent)
	w.mustHold(members[0], "a", value.True)
	w.mustHold(members[0], "b", value.Absent)
	for _, member := range members {
		if !w.D.Includes(w.WithMembers(w.h, group), member) || !w.MayAlias(member, group) {
			t.Error("the group does not stand for a member")
		}
	}
	if w.MayAlias(members[0], members[1]) || w.MayAlias(group, w.method) {
		t.Error("objects that differ may be the same")
	}
}

func TestWritesPassBetweenAGroupAndItsMembers(t *testing.T) {
	w := newWorld(t)
	members, outsider := w.crowd("a", "b", "c"), w.object(0, "a", value.True)
	w.beginRegion()
	group := w.groupOf(members...)
	w.settle()
	ofMember, ofGroup := w.reading(func() { w.get(members[0], "a") }), w.reading(func() { w.get(group, "b") })

	w.set(group, "a", value.Null)
	w.mustHold(members[0], "a", value.True, value.Null)
	w.mustHold(members[1], "a", value.Absent, value.Null)
	w.mustHold(outsider, "a", value.True)

	w.set(members[1], "b", value.False)
	w.mustHold(group, "b", value.AnyBoolean, value.Absent)
	w.mustHold(members[2], "b", value.Absent)
	if ofMember.told != 1 || ofGroup.told != 1 {
		t.Errorf("the readers are told %d and %d times", ofMember.told, ofGroup.told)
	}

	w.weak.End()
	w.h = w.weak.Shared.Fork()
	if w.mustHold(members[2], "a", value.Absent, value.Null); w.isExact(members[2]) {
		t.Error("after the region a member is exact, although its group may still be written to")
	}
}

func TestGroupsOfGroups(t *testing.T) {
	w := newWorld(t)
	left, right := w.crowd("a", "b", "c"), w.crowd("d", "e")
	w.beginRegion()
	large, small := w.groupOf(left...), w.groupOf(right...)
	w.settle()
	both := w.groupOf(large, small)
	w.settle()
	w.set(both, "x", value.Null)
	w.set(right[0], "y", value.Null)
	for _, member := range append(left, right...) {
		w.mustHold(member, "x", value.Null, value.Absent)
	}
	w.mustHold(both, "e", value.True, value.Absent)
	w.mustHold(both, "y", value.Null, value.Absent)
}

func TestAGroupFollowsAMemberThatGrows(t *testing.T) {
	w := newWorld(t)
	w.beginRegion()
	publish := func(birth uint64, x value.Value) value.Value { return w.Publish(w.h, w.object(birth, "x", x)) }
	group := w.groupOf(publish(1, value.True), publish(2, value.True))
	w.settle()
	publish(2, value.Null)
	w.settle()
	w.mustHold(group, "x", value.True, value.Null)
}
