package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// test is the intrinsics that answer yes or no about a value, some with a key.
func (a *analysis) test(h *heap.Heap, op code.Intrinsic, v, key value.Value) value.Value {
	yes, no := false, a.d.May(v, value.KindEverything&^value.KindAnyObject)
	switch op {
	case code.IsObject:
		return value.Maybe(a.d.May(v, value.KindAnyObject), no)
	case code.HasOwn:
		p := a.ownOfAny(h, v, key)
		return value.Maybe(a.mayExist(p), a.d.May(p.Value, value.KindAbsent))
	case code.HasSlot:
		slot := a.slotOf(h, v, key)
		return value.Maybe(slot != value.Absent && slot != value.Bottom, no || a.d.May(slot, value.KindAbsent))
	}
	for o := range a.objects(h, v, header) {
		answer := false
		switch op {
		case code.IsArray:
			answer = o.Class == heap.Array
		case code.IsExotic:
			answer = o.Class == heap.Exotic
		case code.IsUnknown:
			answer = o.Addr.IsUnknown()
		case code.IsConstructor:
			answer, no = o.Constructor, no || o.Addr.IsUnknown()
		default:
			answer, no = o.NotExtensible != heap.Yes, no || o.NotExtensible != heap.No
		}
		yes, no = yes || answer, no || !answer
	}
	return value.Maybe(yes, no)
}

func (a *analysis) mayExist(p heap.Property) bool {
	return p.Getter != value.Bottom || p.Value != value.Absent && p.Value != value.Bottom
}

func (a *analysis) isDense(h *heap.Heap, v value.Value) bool {
	if a.d.Without(v, value.KindObject) != value.Bottom {
		return false
	}
	for o := range a.objects(h, v, everyKey) {
		if o.Class != heap.Array || o.Holey || o.Other(heap.NumericKeys).Getter != value.Bottom {
			return false
		}
		for i := range o.Props {
			if o.Props[i].Getter != value.Bottom {
				return false
			}
		}
	}
	return true
}

// flagsOf returns what $ownFlags can give for a property.
func (a *analysis) flagsOf(p heap.Property) value.Value {
	if p.On^p.Off == heap.AllAttributes && p.Getter == value.Bottom && !a.d.May(p.Value, value.KindAbsent) {
		return value.Int(code.Present | int(p.On))
	}
	var flags value.Union
	a.d.Add(&flags, onlyIf(a.d.May(p.Value, value.KindAbsent), value.Zero))
	for bits := range uint8(heap.AllAttributes + 1) {
		set, unset := bits&^p.On, heap.AllAttributes&^bits&^p.Off
		if set == 0 && unset == 0 && a.d.Without(p.Value, value.KindAbsent) != value.Bottom {
			a.d.Add(&flags, value.Int(code.Present|int(bits)))
		}
		if set == 0 && unset&^code.Writable == 0 && bits&code.Writable == 0 && p.Getter != value.Bottom {
			a.d.Add(&flags, value.Int(code.Present|code.Accessor|int(bits)))
		}
	}
	return a.d.Joined(&flags)
}

// withFlags gives p the attributes that flags can stand for.
func (a *analysis) withFlags(p heap.Property, flags value.Value) heap.Property {
	if flags.IsNumber() {
		p.On, p.Off = uint8(flags.Float()), ^uint8(flags.Float())
	} else {
		set := a.d.Set(a.d.Only(flags, value.KindNumber))
		for _, atom := range set.Atoms {
			p.On, p.Off = p.On|uint8(atom.Float()), p.Off|^uint8(atom.Float())
		}
		if set.IsWide() || len(set.Atoms) == 0 {
			p.On, p.Off = heap.AllAttributes, heap.AllAttributes
		}
	}
	mask := uint8(heap.AllAttributes)
	if p.Getter != value.Bottom {
		mask &^= code.Writable
	}
	p.On, p.Off = p.On&mask, p.Off&mask
	return p
}

func (a *analysis) createExotic(f *frame, callable, constructor value.Value) (made value.Value) {
	create := func(bits value.Addr, isConstructor bool) {
		o := &heap.Object{Class: heap.Exotic, Proto: value.Null, Constructor: isConstructor}
		made = a.d.Join(made, a.allocate(f, f.heap, o, bits, 0))
	}
	if callable != value.True {
		create(0, false)
	}
	for _, isConstructor := range a.d.Atoms(onlyIf(callable != value.False, constructor)) {
		create(value.Callable, isConstructor == value.True)
	}
	return made
}

func (a *analysis) setPrototype(h *heap.Heap, objects, prototype value.Value) {
	prototype = a.storable(h, objects, a.d.Only(prototype, value.KindAnyObject|value.KindNull))
	for o := range a.objects(h, objects, header) {
		next := prototype
		if objects.IsSet() || !a.isExact(o) {
			next = a.d.Join(o.Proto, prototype)
		}
		if next != o.Proto && next != value.Bottom && o.Class < heap.Exotic && !o.Dissolved {
			a.edit(h, o, everyKey).Proto = next
		}
	}
}

func (a *analysis) preventExtensions(h *heap.Heap, objects value.Value) {
	for o := range a.objects(h, objects, header) {
		next := heap.Yes
		if objects.IsSet() || !a.isExact(o) {
			next = o.NotExtensible.Join(next)
		}
		if next != o.NotExtensible {
			a.edit(h, o, everyKey).NotExtensible = next
		}
	}
}

// slotOf returns what the slot can hold on the objects of v, with Absent if it may be missing.
func (a *analysis) slotOf(h *heap.Heap, v, key value.Value) value.Value {
	return a.ownSlot(h, a.withAliases(h, v, key), key)
}

func (a *analysis) ownSlot(h *heap.Heap, v, key value.Value) value.Value {
	if v.IsObject() && key.IsKnown() {
		if o := a.read(h, v.Addr(), key); o != nil {
			return o.Slot(key)
		}
		return value.Bottom
	}
	var found value.Union
	wide := a.d.Set(key).HasText
	for o := range a.objects(h, v, onlyIf(key.IsKnown(), key)) {
		for _, k := range a.d.Atoms(key) {
			a.d.Add(&found, a.d.Join(o.Slot(k), onlyIf(k.IsSummary(), value.Absent)))
		}
		for _, slot := range o.Slots {
			a.d.Add(&found, onlyIf(wide, a.d.Join(slot.Value, value.Absent)))
		}
	}
	return a.d.Joined(&found)
}

func (a *analysis) getSlot(h *heap.Heap, objects, key value.Value) value.Value {
	slot := a.slotOf(h, objects, key)
	if a.d.May(slot, value.KindAbsent) {
		return a.d.Join(a.d.Without(slot, value.KindAbsent), value.Undefined)
	}
	return slot
}

func (a *analysis) setSlot(h *heap.Heap, objects, key, v value.Value) {
	objects = a.withAliases(h, objects, key)
	v = a.sharedWith(h, objects, v)
	for _, k := range a.d.Atoms(key) {
		for o := range a.objects(h, objects, header) {
			// Unknown code cannot touch slots, so they stay exact on an escaped object.
			next, exact := v, !o.Addr.IsSummary() && (a.flat == nil || a.flat.isLocal(o.Addr))
			if !exact || objects.IsSet() || !key.IsKnown() {
				next = a.weakly().Values(a.d, o.Slot(k), v)
			}
			if next != o.Slot(k) && (!o.Addr.IsUnknown() || k.IsSymbol()) {
				a.edit(h, o, k).SetSlot(k, next)
			}
		}
	}
}
