package store

import (
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

func TestEscapingOpensAllThatCanBeReached(t *testing.T) {
	for _, inRegion := range []bool{false, true} {
		w := newWorld(t)
		function := w.h.Add(value.Callable, &heap.Object{Proto: w.Constants[code.ObjectPrototype]}).Value()
		hidden, later := w.object(0, "x", value.Null), w.object(0, "x", value.Null)
		inner := w.object(0, "f", function)
		outer := w.object(0, "inner", inner)
		w.h.Edit(outer.Addr()).SetSlot(w.key("slot"), hidden)
		w.h.Edit(outer.Addr()).Define(heap.Data(w.key("fixed"), value.True, 0))
		if inRegion {
			w.beginRegion()
		}
		w.Escape(w.h, outer)
		w.mustHold(inner, "f", function, value.Unknown, value.Absent)
		w.mustHold(inner, "new", value.Unknown, value.Absent)
		w.mustHold(outer, "fixed", value.True)
		w.mustHold(hidden, "x", value.Null)
		w.mustHold(w.Constants[code.ObjectPrototype], "toString", w.method)
		if w.isExact(inner) || !w.D.Includes(w.Escaped(w.h), function) {
			t.Error("unknown code does not hold what has escaped")
		}
		if w.set(inner, "f", later); !w.hasEscaped(later) {
			t.Error("what is stored in an escaped object does not escape")
		}
	}
}

func TestReadersHearOfAnEscape(t *testing.T) {
	w := newWorld(t)
	function := w.h.Add(value.Callable, &heap.Object{Proto: value.Null}).Value()
	w.beginRegion()
	ofObject, ofList := w.reading(func() { w.get(function, "x") }), w.reading(func() { w.Escaped(w.h) })
	if w.Escape(w.h, function); ofObject.told != 1 || ofList.told != 1 {
		t.Errorf("the readers are told %d and %d times", ofObject.told, ofList.told)
	}
}

func TestWhatJoinsAnEscapedSummaryEscapes(t *testing.T) {
	w := newWorld(t)
	held := w.object(0, "x", value.Null)
	w.beginRegion()
	w.Escape(w.h, w.object(1, "x", value.Null))
	if w.Publish(w.h, w.object(1, "x", held)); !w.hasEscaped(held) {
		t.Error("an escaped summary leads to an object that has not escaped")
	}
}

func TestAGroupEscapesWithItsMembers(t *testing.T) {
	for _, isMade := range []bool{true, false} {
		w := newWorld(t)
		members, outsider := w.crowd("a", "b", "c"), w.object(0, "d", value.True)
		w.beginRegion()
		group := w.groupOf(members...)
		if isMade {
			w.settle()
		}
		w.Escape(w.h, group)
		w.settle()
		for _, object := range append(members, group) {
			if !w.hasEscaped(object) {
				t.Errorf("made before it escapes: %v; %x has not escaped", isMade, object)
			}
		}
		if w.hasEscaped(outsider) {
			t.Error("an object outside the group has escaped")
		}
	}
}

func TestAMemberEscapesAlone(t *testing.T) {
	w := newWorld(t)
	members, written := w.crowd("a", "b", "c"), w.h.Add(value.Callable, &heap.Object{Proto: value.Null}).Value()
	w.beginRegion()
	group := w.groupOf(members...)
	w.settle()
	w.set(group, "x", written)
	w.Escape(w.h, members[0])
	w.settle()
	w.mustHold(members[1], "b", value.True)
	if !w.D.Includes(w.get(group, "a"), value.Unknown) || !w.hasEscaped(written) {
		t.Error("the group does not allow for what unknown code may do to its member")
	}
	if w.Escape(w.h, group); !w.hasEscaped(members[1]) {
		t.Error("the rest of the group cannot escape any more")
	}
}

func TestYielding(t *testing.T) {
	w := newWorld(t)
	o := w.object(0, "x", value.Null)
	w.beginRegion()
	alone, mixed := w.D.Join(value.Null, o), w.D.JoinAll([]value.Value{value.Null, o, value.UnknownObject.Value()})
	if w.Bounded(w.h, mixed) != mixed || w.hasEscaped(o) {
		t.Fatal("the store yields before it is told to")
	}
	w.weak.Limit(100, true)
	if w.Bounded(w.h, alone) != alone || w.hasEscaped(o) || w.weak.HasYielded {
		t.Fatal("a value yields that cannot be the unknown object")
	}
	if w.Bounded(w.h, mixed) != w.D.Join(value.Null, value.UnknownObject.Value()) || !w.hasEscaped(o) || !w.weak.HasYielded {
		t.Error("the unknown object does not take the place of the other")
	}
}
