package mirror

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

// object writes the commands that make one change.
func (s *sender) object(c change) {
	before, after := c.before, c.after
	if before == nil {
		before = s.blank(after, c.proto)
	}
	s.command(runtime.DoSelect, uint32(after.Addr))
	switch after.Class {
	case heap.Env:
		s.variables(before, after)
	case heap.Exotic:
	default:
		s.properties(before, after)
	}
	if after.Class == heap.Closure && !s.same(before.Env, after.Env) {
		s.command(runtime.DoEnv, 0)
		s.value(after.Env)
	}
	if !slices.EqualFunc(before.Slots, after.Slots, func(a, b heap.Slot) bool { return a.Key == b.Key && s.same(a.Value, b.Value) }) {
		s.slots(after.Slots)
	}
}

func (s *sender) variables(before, after *heap.Object) {
	if !s.same(before.Env, after.Env) {
		s.command(runtime.DoEnv, 0)
		s.value(after.Env)
	}
	for i, v := range after.Elems {
		if i >= len(before.Elems) || !s.same(before.Elems[i], v) {
			s.command(runtime.DoVariable, uint32(i))
			s.value(v)
		}
	}
}

func (s *sender) slots(slots []heap.Slot) {
	if slices.ContainsFunc(slots, func(slot heap.Slot) bool {
		return !slot.Key.IsKnown() || slot.Value == value.Absent || mayBeAbsent(s.state.Domain, slot.Value)
	}) {
		s.command(runtime.DoSlots, unknownSlots)
		return
	}
	s.command(runtime.DoSlots, uint32(len(slots)))
	for _, slot := range slots {
		s.value(slot.Key)
		s.value(slot.Value)
	}
}

const unknownSlots = ^uint32(0)

func (s *sender) properties(before, after *heap.Object) {
	// First, because V8 boxes the numbers of an object that had them before its prototype.
	if bits := s.prototypeBits(after); !s.same(before.Proto, after.Proto) || bits != s.prototypeBits(before) {
		s.command(runtime.DoPrototype, bits)
		s.value(after.Proto)
	}
	added := s.keepInOrder(before.Props, after.Props)
	s.elements(before, after)
	for i := range added {
		if added[i].Key != value.Bottom {
			s.property(&added[i])
		}
	}
	if after.Class == heap.Array && (before.Length != after.Length || before.LengthReadOnly != after.LengthReadOnly) {
		length := heap.Data(s.length, after.Length, lengthFlags(after))
		s.property(&length)
	}
	if after.NotExtensible == heap.Yes {
		s.command(runtime.DoPreventExtensions, 0)
	}
}

func lengthFlags(array *heap.Object) uint8 {
	if array.LengthReadOnly == heap.Yes {
		return 0
	}
	return code.Writable
}

func (s *sender) prototypeBits(o *heap.Object) uint32 {
	switch {
	case isOpen(o):
		return runtime.IsPartial | runtime.IsOpen
	case isPartial(s.state.Domain, o):
		return runtime.IsPartial
	}
	return 0
}

// keepInOrder updates the old properties that are a start of the new ones, removes
// the others, and returns the new ones that are left to add.
func (s *sender) keepInOrder(before, after []heap.Property) []heap.Property {
	for i := range before {
		for len(after) > 0 && after[0].Key == value.Bottom {
			after = after[1:]
		}
		switch old := &before[i]; {
		case old.Key == value.Bottom:
		case len(after) > 0 && after[0].Key == old.Key:
			if !s.sameProperty(old, &after[0]) {
				s.update(old, &after[0])
			}
			after = after[1:]
		default:
			s.command(runtime.DoRemove, 0)
			s.value(old.Key)
		}
	}
	return after
}

func (s *sender) elements(before, after *heap.Object) {
	at := func(o *heap.Object, i int) value.Value {
		if i < len(o.Elems) {
			return o.Elems[i]
		}
		return value.Absent
	}
	for i := range max(len(before.Elems), len(after.Elems)) {
		switch v := at(after, i); {
		case s.same(at(before, i), v):
		case mayBeAbsent(s.state.Domain, v):
			s.command(runtime.DoUncertain, 0)
			s.value(value.Int(i))
		case v != value.Absent && at(before, i) != value.Absent && !mayBeAbsent(s.state.Domain, at(before, i)):
			s.command(runtime.DoAssign, 0)
			s.value(value.Int(i))
			s.value(v)
		case v != value.Absent:
			s.command(runtime.DoElement, uint32(i))
			s.value(v)
		case after.Class != heap.Array || float64(i) < after.Length.Float():
			s.command(runtime.DoRemove, 0)
			s.value(value.Int(i))
		}
	}
}

func (s *sender) update(before, after *heap.Property) {
	d := s.state.Domain
	if before.On&code.Writable == 0 || before.On != after.On || !isCertain(before) || !isCertain(after) ||
		mayBeAbsent(d, before.Value) || mayBeAbsent(d, after.Value) {
		s.property(after)
		return
	}
	s.command(runtime.DoAssign, 0)
	s.value(after.Key)
	s.value(after.Value)
}

func (s *sender) property(p *heap.Property) {
	switch {
	case !isCertain(p) || mayBeAbsent(s.state.Domain, p.Value):
		s.command(runtime.DoUncertain, 0)
		s.value(p.Key)
	case p.Getter != value.Bottom:
		s.command(runtime.DoAccessor, uint32(p.On))
		s.value(p.Key)
		s.value(p.Getter)
		s.value(p.Setter)
	default:
		s.command(runtime.DoData, uint32(p.On))
		s.value(p.Key)
		s.value(p.Value)
	}
}
