package store

import (
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// The unknown object stands for every object that has escaped, and is far cheaper than many. So a
// value that may be the unknown object drops those that have. If the store yields, it lets the others escape too.
// That is for regions, where nothing stops having escaped.

// Bounded implements Store.
func (w *Weak) Bounded(h *heap.Heap, v value.Value) value.Value {
	switch v = w.withStandIns(v); {
	case v == value.Unknown || !w.m.D.MayBeUnknown(v):
		return v
	case w.yields:
		return w.yielded(h, v)
	case len(w.m.D.Atoms(v)) >= policy.ManyAtoms:
		return w.withoutEscaped(v)
	}
	return v
}

// yielded hands the objects of v to unknown code, and returns v with the unknown object in their place.
func (w *Weak) yielded(h *heap.Heap, v value.Value) value.Value {
	if w.m.D.Includes(value.Unknown, v) {
		return v
	}
	v = w.Publish(h, v)
	known, ok := w.subsumed[v]
	if !ok {
		w.m.Escape(h, v)
		known, w.HasYielded = w.m.AsUnknown(v), true
		w.subsumed[v] = known
		// No built-in escapes, so what is written to one through the unknown object is lost.
		for o := range w.m.Each(h, value.If(!w.HasLostBuiltIns, v), Header) {
			w.HasLostBuiltIns = w.HasLostBuiltIns || !o.Addr.IsUnknown() && !w.m.IsStandIn(o.Addr) && w.m.isBuiltIn(o)
		}
	}
	return known
}

// withoutEscaped returns v without the objects that the unknown object stands for already.
func (w *Weak) withoutEscaped(v value.Value) value.Value {
	known, ok := w.subsumed[v]
	if !ok {
		known = w.m.D.Rename(v, func(addr value.Addr) value.Addr {
			unknown := w.m.AsUnknown(addr.Value())
			if o := w.Shared.Object(addr); o != nil && isOpen(o) && w.m.D.Includes(v, unknown) && isLikeUnknown(o) {
				return unknown.Addr()
			}
			return addr
		})
		w.subsumed[v] = known
	}
	return known
}

// isLikeUnknown reports whether the unknown object does all that o, which has escaped, can.
func isLikeUnknown(o *heap.Object) bool {
	return o.Class < heap.Exotic && !slices.ContainsFunc(o.Props, func(p heap.Property) bool { return p.Getter != value.Bottom })
}

// Yields reports whether a value that may be the unknown object is no other.
func (m *Memory) Yields() bool {
	w, isWeak := m.Store.(*Weak)
	return isWeak && w.yields
}
