package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// escape hands v to unknown code, with all that its properties and prototypes lead
// to. Whatever that code could change becomes unknown at once, and stays so because
// writes to an escaped object are weak. The built-ins are assumed to be left alone.
func (a *analysis) escape(h *heap.Heap, v value.Value) {
	if a.flat != nil {
		v = a.publish(h, v)
	}
	var held value.Union
	for work := []value.Value{v}; len(work) > 0; {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		for o := range a.objects(h, next, header) {
			if o.Escaped && !o.Withheld || a.isBuiltIn(o) {
				continue
			}
			if o.Class != heap.Env && (o.Addr.IsCallable() || len(o.Slots) > 0) {
				a.d.Add(&held, o.Addr.Value())
			}
			work = append(work, a.exposedBy(o))
			a.replace(h, o, a.opened(o))
		}
	}
	holder := a.read(h, value.UnknownObject, header)
	if all := a.d.Join(holder.Elems[0], a.d.Joined(&held)); all != holder.Elems[0] {
		a.edit(h, holder, value.Zero).Elems[0] = all
	}
}

// isBuiltIn reports whether o was made at start-up, or is marked as a part of the host.
func (a *analysis) isBuiltIn(o *heap.Object) bool {
	return o.Addr.Index() < a.builtins || a.isStandIn(o.Addr) || o.Slot(a.names.builtIn) == value.True
}

func (a *analysis) replace(h *heap.Heap, old, next *heap.Object) {
	if a.flat != nil {
		a.flat.wake(old.Addr, everyKey)
		clear(a.flat.subsumed)
		h = a.flat.store
	}
	h.Put(old.Addr, next)
}

// escaped returns undefined, and the functions and objects with slots that have escaped.
func (a *analysis) escaped(h *heap.Heap) value.Value {
	return a.read(h, value.UnknownObject, value.Zero).Elems[0]
}

func (a *analysis) hasSlots(h *heap.Heap, object value.Value) bool {
	o := a.read(h, object.Addr(), everyKey)
	return o != nil && len(o.Slots) > 0
}

// exposedBy returns the objects that code which holds o can get from it.
func (a *analysis) exposedBy(o *heap.Object) value.Value {
	var exposed value.Union
	add := func(v value.Value) { a.d.Add(&exposed, a.d.Only(v, value.KindAnyObject)) }
	addProperty := func(p heap.Property) {
		add(p.Value)
		add(p.Getter)
		add(p.Setter)
	}
	add(o.Proto)
	if o.Class == heap.Env {
		add(o.Env)
	}
	o.EachListed(addProperty)
	for class := range heap.KeyClasses {
		addProperty(o.Other(class))
	}
	return a.d.Joined(&exposed)
}

// opened returns a copy of o that allows for whatever unknown code may do to it.
func (a *analysis) opened(o *heap.Object) *heap.Object {
	next := o.Clone()
	next.Escaped, next.Withheld = true, false
	switch o.Class {
	case heap.Env:
		for i, v := range next.Elems {
			next.Elems[i] = a.d.Join(v, value.Unknown)
		}
	case heap.Exotic:
	default:
		a.openProperties(next, o)
	}
	return next
}

func (a *analysis) openProperties(o, original *heap.Object) {
	open := func(p heap.Property) heap.Property {
		if p.On&code.Configurable != 0 {
			p.Value = a.d.Join(p.Value, value.Absent)
			p.On |= heap.AllAttributes
		}
		if p.On&code.Writable != 0 {
			p.Value = a.d.Join(p.Value, value.Unknown)
		}
		return p
	}
	original.EachListed(func(p heap.Property) { o.Define(open(p)) })
	o.Unordered = true
	if o.NotExtensible != heap.Yes {
		for class := range heap.KeyClasses {
			p := o.Other(class)
			p.On |= heap.AllAttributes
			o.SetOther(class, open(p))
		}
	}
	if o.Class == heap.Array && o.LengthReadOnly != heap.Yes {
		o.Length, o.Holey = value.AnyLength, true
	}
}

// subsume returns v without the escaped objects that the unknown object in it stands
// for anyway, if there are many. It is for regions, where nothing stops having escaped.
func (a *analysis) subsume(v value.Value) value.Value {
	const many = 24 // atoms, of which the unknown value brings nine
	if len(a.d.Atoms(v)) < many {
		return v
	}
	r := a.flat
	if known, ok := r.subsumed[v]; ok {
		return known
	}
	hasObject, hasFunction := a.d.Includes(v, value.UnknownObject.Value()), a.d.Includes(v, value.UnknownFunction.Value())
	if !hasObject && !hasFunction {
		return v
	}
	r.subsumed[v] = a.d.Filter(v, func(atom value.Value) bool {
		if !atom.IsObject() || atom.Addr().IsCallable() && !hasFunction || !atom.Addr().IsCallable() && !hasObject {
			return true
		}
		o := r.store.Object(atom.Addr())
		return o == nil || !o.Escaped || o.Withheld || o.Class >= heap.Exotic || hasPrivateState(o)
	})
	return r.subsumed[v]
}

// hasPrivateState reports whether o has private members or accessors, which the unknown object has not.
func hasPrivateState(o *heap.Object) bool {
	return slices.ContainsFunc(o.Slots, func(slot heap.Slot) bool { return slot.Key.IsSymbol() }) ||
		slices.ContainsFunc(o.Props, func(p heap.Property) bool { return p.Getter != value.Bottom })
}
