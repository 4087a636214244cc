package mirror

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// canBeReal reports whether one real object can stand for o, if only in part. Any other is sealed.
func canBeReal(state *machine.State, o *heap.Object) bool {
	if o == nil || o.Addr.IsSummary() || o.Escaped || o.Grouping != nil || o.NotExtensible == heap.Perhaps || o.LengthReadOnly == heap.Perhaps {
		return false
	}
	if p := nativePrototype(state, o); p != nil && (!isCertain(p) || p.Getter != value.Bottom || mayBeAbsent(state.Domain, p.Value)) {
		return false
	}
	return o.Class != heap.Array || o.Length.IsNumber()
}

// nativePrototype returns the property "prototype" if V8 will not let it be deleted or made an accessor.
func nativePrototype(state *machine.State, o *heap.Object) *heap.Property {
	if o.Class != heap.Closure || state.Program.Functions[o.Function].Kind != code.Plain {
		return nil
	}
	return o.Listed(state.Domain.Literal("prototype"))
}

// isCertain leaves out whether a data property exists, which mayBeAbsent tells.
func isCertain(p *heap.Property) bool {
	return p.On&p.Off == 0 && (p.Getter == value.Bottom || p.Value == value.Bottom)
}

func mayBeAbsent(d *value.Domain, v value.Value) bool { return v.IsSet() && d.May(v, value.KindAbsent) }

func isOpen(o *heap.Object) bool {
	return o.Others != nil && slices.ContainsFunc(o.Others[:], func(p heap.Property) bool { return !p.IsMissing() })
}

func isPartial(d *value.Domain, o *heap.Object) bool {
	return o.Unordered || isOpen(o) ||
		slices.ContainsFunc(o.Elems, func(v value.Value) bool { return mayBeAbsent(d, v) }) ||
		slices.ContainsFunc(o.Props, func(p heap.Property) bool { return !isCertain(&p) || mayBeAbsent(d, p.Value) })
}

// canPatch reports whether the real object of before can become after. V8 cannot undo
// preventing extensions, nor making an array's length or a function's prototype read-only.
func (s *sender) canPatch(before, after *heap.Object) bool {
	if before.LengthReadOnly == heap.Yes && (after.LengthReadOnly != heap.Yes || after.Length != before.Length || !sameKeys(before, after)) {
		return false
	}
	if old := nativePrototype(s.state, before); old != nil {
		now := nativePrototype(s.state, after)
		if now == nil || old.On&code.Writable == 0 && !s.sameProperty(old, now) || !sameKeysUpTo(before, after, old.Key) {
			return false
		}
	}
	return before.NotExtensible != heap.Yes || after.NotExtensible == heap.Yes &&
		s.same(before.Proto, after.Proto) && isOpen(before) == isOpen(after) && sameKeys(before, after)
}

// keysOf lists the keys of Elems and then, after a Bottom, those of Props. A key that
// moves between the two is removed and added again.
func keysOf(o *heap.Object) (keys []value.Value) {
	for i, v := range o.Elems {
		if v != value.Absent {
			keys = append(keys, value.Int(i))
		}
	}
	keys = append(keys, value.Bottom)
	for _, p := range o.Props {
		if p.Key != value.Bottom {
			keys = append(keys, p.Key)
		}
	}
	return keys
}

func sameKeys(a, b *heap.Object) bool { return slices.Equal(keysOf(a), keysOf(b)) }

func sameKeysUpTo(a, b *heap.Object, last value.Value) bool {
	for i := range min(len(a.Props), len(b.Props)) {
		if key := a.Props[i].Key; key != b.Props[i].Key || key == last {
			return key == b.Props[i].Key
		}
	}
	return false
}

// blank returns what the runtime's new object for o is before anything is written to it.
func (s *sender) blank(o *heap.Object, proto value.Value) *heap.Object {
	blank := &s.scratch
	*blank = heap.Object{Length: value.Zero, Props: blank.Props[:0]}
	switch o.Class {
	case heap.Array:
		blank.Proto = s.state.Constants[code.ArrayPrototype]
	case heap.Ordinary:
		blank.Proto = proto
	case heap.Closure:
		d, f := s.state.Domain, s.state.Program.Functions[o.Function]
		blank.Proto = s.state.Constants[code.FunctionPrototype]
		blank.Props = append(blank.Props,
			heap.Data(s.length, value.Int(int(f.Length)), code.Configurable),
			heap.Data(d.Literal("name"), d.Literal(f.Name), code.Configurable))
		if f.Kind == code.Plain {
			blank.Props = append(blank.Props, heap.Data(d.Literal("prototype"), value.Bottom, code.Writable))
		}
	}
	return blank
}
