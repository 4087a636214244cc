package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// assignment collects what a Set instruction may do.
type assignment struct {
	lookup
	writes  []write
	lengths value.Value // the arrays whose length it may set
	fails   bool
	hits    bool // the key is known to be an element's
}

// write is a data property that an assignment may change or make.
type write struct {
	addr    value.Addr
	key     value.Value // or everyKey, for the wide part of the keys
	creates bool
}

// set is the Set instruction.
func (a *analysis) set(f *frame, base, key, v value.Value, strict bool) value.Value {
	if base = a.rejectNullish(f, base, key); base == value.Bottom {
		return value.Bottom
	}
	appends, hits := a.isAppend(f), f.hit.below && a.isKnownToHit(f, base)
	f.lastEffect = f.pc
	if a.quickSet(f.heap, base, key, v) {
		return value.Undefined
	}
	var calls []call
	if key = a.converted(f, key); a.d.May(key, value.KindAnyObject) {
		calls = append(calls, a.helperCall("setByObjectKey", base, a.d.Only(key, value.KindAnyObject), v, value.Bool(strict)))
		key = a.d.Without(key, value.KindAnyObject)
	}
	k := a.keysOf(key)
	plan := assignment{hits: hits}
	for _, r := range a.receivers(base) {
		plan.lookup = lookup{}
		a.planAssignment(f.heap, &plan, r, &k)
		calls = a.accessorCalls(f, calls, plan.setters, r.this, &k, []value.Value{v})
		calls = a.exoticSets(calls, plan.exotics, key, v, r.this, strict)
		plan.fails = plan.fails || plan.readOnly || a.d.May(plan.setters, value.KindUndefined)
	}
	a.checkSmear(f, base, mostWritten)
	if plan.lengths != value.Bottom {
		calls = append(calls, a.helperCall("setArrayLength", plan.lengths, v, value.Bool(strict)))
	}
	if plan.fails && strict {
		a.raise(f, fault{name: typeError, cause: facts.Builtin, subject: key, value: base}, plan.writes == nil && calls == nil)
	}
	return a.assign(f, &plan, &k, v, calls, plan.fails && !strict, appends)
}

// quickSet does an assignment that certainly replaces or adds one plain property.
func (a *analysis) quickSet(h *heap.Heap, base, key, v value.Value) bool {
	if !base.IsObject() || !key.IsKnown() || key.Kind()&value.KindPrimitive == 0 {
		return false
	}
	key = a.d.Key(key)
	o := a.read(h, base.Addr(), key)
	if o == nil || !a.isExact(o) || o.Class >= heap.Exotic || o.Others != nil {
		return false
	}
	p := a.own(o, key)
	if p.IsMissing() {
		if o.NotExtensible != heap.No || o.LengthReadOnly != heap.No || o.Length.IsSet() ||
			o.Proto != value.Null && a.quickLookup(h, o.Proto, key) != value.Absent {
			return false
		}
		a.define(h, o, heap.Data(key, v, heap.AllAttributes), true, false)
		return true
	}
	if p.Getter != value.Bottom || p.Off&code.Writable != 0 || a.d.May(p.Value, value.KindAbsent) ||
		o.Class == heap.Array && key == a.names.length {
		return false
	}
	if p.Value != v {
		p.Value = v
		h.Edit(o.Addr).Define(p)
	}
	return true
}

// planAssignment is OrdinarySet (ECMA-262 10.1.9) without its effects.
func (a *analysis) planAssignment(h *heap.Heap, plan *assignment, r receiver, k *keys) {
	for _, key := range k.each() {
		if r.this != r.holder {
			if !a.d.May(r.this, value.KindString) || a.searchString(&plan.lookup, r.this, k, key) {
				a.search(h, &plan.lookup, r.holder, k, key)
			}
			plan.fails = plan.fails || plan.writable || plan.missing
			continue
		}
		for o := range a.objects(h, r.this, key) {
			a.planWrite(h, plan, o, k, key)
		}
	}
}

func (a *analysis) planWrite(h *heap.Heap, plan *assignment, o *heap.Object, k *keys, key value.Value) {
	if o.Class == heap.Array && (key == a.names.length || key == everyKey && a.widelyMatches(k, a.names.length)) {
		plan.lengths = a.d.Join(plan.lengths, o.Addr.Value())
		if key != everyKey {
			return
		}
	}
	plan.values, plan.writable, plan.missing = value.Union{}, false, false
	absent := a.visit(&plan.lookup, o, k, key)
	replaces, creates := plan.writable, false
	if absent && !plan.hits {
		plan.writable = false
		a.search(h, &plan.lookup, o.Proto, k, key)
		if plan.writable || plan.missing {
			isIndex := key.IsNumber() || key == everyKey && k.classes[heap.NumericKeys]
			blocked := o.NotExtensible
			if _, longest := a.bounds(o.Length); isIndex && o.LengthReadOnly != heap.No && blocked != heap.Yes {
				blocked = heap.Perhaps
				if o.LengthReadOnly == heap.Yes && key.IsNumber() && key.Float() >= longest {
					blocked = heap.Yes
				} else if shortest, _ := a.bounds(o.Length); key.IsNumber() && key.Float() < shortest {
					blocked = o.NotExtensible
				}
			}
			creates, plan.fails = blocked != heap.Yes, plan.fails || blocked != heap.No
		}
	}
	if replaces || creates {
		plan.writes = append(plan.writes, write{o.Addr, key, creates})
	}
}

// assign carries out a plan: it makes one of the calls, or the writes, or if idle is set, nothing.
func (a *analysis) assign(f *frame, plan *assignment, k *keys, v value.Value, calls []call, idle, appends bool) value.Value {
	count := len(calls)
	if idle || plan.writes != nil {
		count++
	}
	outcomes := a.choose(f, count)
	for i := range calls {
		outcomes.add(a.invoke(f, outcomes.take(), &calls[i]))
	}
	if count > len(calls) {
		h := outcomes.take()
		a.applyWrites(h, plan.writes, k, v, !idle, appends)
		outcomes.add(value.Undefined, h)
	}
	return outcomes.finish()
}

func (a *analysis) applyWrites(h *heap.Heap, writes []write, k *keys, v value.Value, certain, appends bool) {
	var union value.Union
	for _, w := range writes {
		a.d.Add(&union, w.addr.Value())
	}
	targets := a.d.Joined(&union)
	v = a.storable(h, targets, v)
	lengths := a.lengthsBefore(h, targets, appends && certain)
	for _, w := range writes {
		o := a.read(h, w.addr, header)
		if w.key == everyKey {
			a.defineWide(h, o, k, heap.Data(value.Bottom, v, heap.AllAttributes), w.creates, true, appends)
			continue
		}
		p := a.own(o, w.key)
		next := heap.Property{Key: w.key, Value: v}
		if a.d.Without(p.Value, value.KindAbsent) != value.Bottom && p.On&code.Writable != 0 {
			next.On, next.Off = p.On, p.Off&^code.Writable
		}
		if w.creates {
			next.On = heap.AllAttributes
		}
		a.define(h, o, next, certain && len(writes) == 1, appends || !w.creates)
	}
	a.countAppend(h, targets, lengths)
}

// initialise is the Init instruction.
func (a *analysis) initialise(f *frame, objects, key, v value.Value) value.Value {
	return a.defineOwn(f, objects, key, heap.Data(value.Bottom, v, heap.AllAttributes))
}
