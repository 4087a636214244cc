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
	if v == value.Bottom {
		return
	}
	if a.flat != nil {
		v = a.publish(h, v)
	}
	var held value.Union
	for work := []value.Value{v}; len(work) > 0; {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		for o := range a.objects(h, next, header) {
			if a.isOpen(o) {
				continue
			}
			if a.isBuiltIn(o) {
				work = append(work, a.expose(h, o))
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

// isOpen reports whether o allows for all that may happen to an escaped object already.
func (a *analysis) isOpen(o *heap.Object) bool {
	return o.Escaped && !o.Withheld && (o.Dissolved || !a.dissolves || o.Class >= heap.Exotic)
}

// isBuiltIn reports whether o was made at start-up, or is a part of the host.
func (a *analysis) isBuiltIn(o *heap.Object) bool {
	mark := o.Slot(a.names.builtIn)
	if o.Addr.Index() < a.builtins || a.isStandIn(o.Addr) || mark == value.True {
		return true
	}
	if o.Class != heap.Closure {
		return false
	}
	// What the top-level code of a host's module makes holds no state of any caller's.
	function := a.Program.Functions[o.Function]
	return function.Unit.Library && (function.Parent == function.Unit.Main || a.d.May(mark, value.KindTrue))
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
	if a.dissolves && o.Class < heap.Exotic {
		return a.dissolved(o)
	}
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

// subsume returns v without the escaped objects that the unknown object stands for
// anyway, if there are many. It is for regions, where nothing stops having escaped.
// If adds is set, it does so even if v is not the unknown object yet.
func (a *analysis) subsume(v value.Value, adds bool) value.Value {
	const many = 24 // atoms, of which the unknown value brings nine
	if len(a.d.Atoms(v)) < many && !a.dissolves || !a.d.May(v, value.KindAnyObject) {
		return v
	}
	r := a.flat
	if !adds && !a.mayBeUnknown(v) {
		return v
	}
	if known, ok := r.subsumed[v]; ok {
		return known
	}
	takesAll := a.dissolves && len(a.d.Atoms(a.d.Only(v, value.KindAnyObject))) > mostObjects
	r.subsumed[v] = a.d.Rename(v, func(addr value.Addr) value.Addr {
		unknown := value.UnknownObject
		if addr.IsCallable() {
			unknown = value.UnknownFunction
		}
		if o := r.store.Object(addr); o != nil && a.isOpen(o) && (takesAll && (addr.IsCallable() || len(o.Slots) == 0) || a.d.Includes(v, unknown.Value())) && a.isLikeUnknown(o) {
			return unknown
		}
		return addr
	})
	return r.subsumed[v]
}

// isLikeUnknown reports whether the unknown object does all that o, which has escaped, can.
func (a *analysis) isLikeUnknown(o *heap.Object) bool {
	if a.dissolves {
		return o.Class != heap.Env
	}
	return o.Class < heap.Exotic && !slices.ContainsFunc(o.Props, func(p heap.Property) bool { return p.Getter != value.Bottom })
}
