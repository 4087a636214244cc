package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// unit is a function in a context, with all the calls that share it joined.
type unit struct {
	id    int32
	call  call
	loop  *flatLoop   // set if it is the rest of a loop, and not a call
	sites []code.Site // the last calls that lead to it
	first code.Site   // the place of its first call
	hash  uint64

	result value.Value
	exceptions
	callers, callees unitSet

	growths int  // of its arguments
	stale   bool // something that it read has changed since it ran
	round   int  // the last of the region's solutions that it took part in
}

// invokeFlat is invoke within a region.
func (a *analysis) invokeFlat(f *frame, h *heap.Heap, c *call) (value.Value, *heap.Heap) {
	if a.needsModule(c) {
		return value.Bottom, nil
	}
	if info := a.infoOf(c.Function); a.inlines(f, info, c) {
		callee := a.push(f, info, h)
		callee.loading = a.loadingOf(f, c)
		a.enter(callee, c)
		return a.pop(callee)
	}
	a.changed = anything
	shared := *c
	shared.Args = slices.Clone(c.Args)
	for _, v := range shared.values() {
		*v = a.publish(h, *v)
	}
	caller := a.flat.current
	u := a.unitFor(f, caller, &shared)
	u.callers.add(caller.id)
	caller.callees.add(u.id)
	a.rethrowFrom(f, h, u)
	if a.halted {
		return value.Bottom, nil
	}
	return u.result, h
}

// values returns the places of all that a call passes.
func (c *call) values() []*value.Value {
	places := []*value.Value{&c.Callee, &c.Env, &c.This, &c.NewTarget, &c.rest.element, &c.rest.length}
	for i := range c.Args {
		places = append(places, &c.Args[i])
	}
	return places
}

// unitFor joins a call of published values into its unit. A new unit runs at once.
func (a *analysis) unitFor(f *frame, caller *unit, c *call) *unit {
	r := a.flat
	c = a.fitted(c)
	key, sites := a.keyOf(caller, c)
	u := r.units[key]
	if u == nil {
		return a.newUnit(f, key, sites, c)
	}
	switch {
	case u.call.Site < firstVirtual || !a.isShared(c):
	case c.Function == a.runEscaped && c.Site != u.first:
		a.Facts.UnknownCalls[c.Site] = struct{}{} // and not each escaped function at each place
	default:
		a.virtual.add(u.call.Site, c.Site)
	}
	if u.round != r.round {
		r.activate(u)
	}
	// The library passes small numbers, such as those of modules, that must stay listed.
	const patience = 8
	passed := c.values()
	for i, v := range u.call.values() {
		how := heap.Widen
		if c.Function.Unit.Library && u.growths < patience {
			how = heap.Join
		}
		if wider := how.Values(a.d, *v, *passed[i]); wider != *v {
			*v = wider
			u.growths++
			r.enqueue(u)
		}
	}
	return u
}

func (a *analysis) newUnit(f *frame, key unitKey, sites []code.Site, c *call) *unit {
	r := a.flat
	u := r.add(&unit{call: *c, first: c.Site, sites: sites, hash: value.Mix(key.sites, uint64(key.function))})
	if !c.Callee.IsSummary() {
		u.hash = value.Mix(u.hash, uint64(c.Callee))
	}
	u.call.Args, r.units[key] = slices.Clone(c.Args), u
	r.variants[key.function]++
	if a.isShared(c) {
		u.call.Site = a.virtual.create()
		a.virtual.add(u.call.Site, c.Site)
	}
	switch {
	case r.level == withContexts && a.infoOf(c.Function).rung > withContexts:
		r.overspent, a.halted = true, true
	case f.depth-r.caller.depth > maxDepth:
		r.enqueue(u)
	default:
		a.runUnit(f, u)
	}
	return u
}

func (a *analysis) runUnit(parent *frame, u *unit) {
	r := a.flat
	outer, workLeft, logged := r.current, r.runEnd-a.work(), len(r.log)
	r.current, r.runEnd, u.stale = u, a.work()+r.rung.inlineWork, false

	f := a.push(parent, a.infoOf(u.call.Function), a.space.Blank())
	f.unit, f.catcher, f.site, f.context = u, nil, u.call.Site, u.hash
	if u.loop != nil {
		a.enterLoop(f, u.loop)
	} else {
		a.enter(f, &u.call)
	}
	if result, h := a.pop(f); result != value.Bottom {
		if wider := a.d.Widen(u.result, a.publish(h, result)); wider != u.result {
			u.result = wider
			r.enqueueAll(u.callers)
		}
	}

	for _, addr := range r.log[logged:] {
		delete(r.published, addr)
	}
	r.current, r.runEnd, r.log = outer, a.work()+workLeft, r.log[:logged]
}

func (r *region) add(u *unit) *unit {
	u.id, u.round, r.byID = int32(len(r.byID)), r.round, append(r.byID, u)
	return u
}

// enqueue notes that u must run again. One that this solution has not called yet waits until it is.
func (r *region) enqueue(u *unit) {
	if !u.stale && u.round == r.round {
		r.queue = append(r.queue, u)
	}
	u.stale = true
}

// activate makes u, and all that it is known to call, a part of this solution.
func (r *region) activate(u *unit) {
	for work := []*unit{u}; len(work) > 0; {
		u, work = work[len(work)-1], work[:len(work)-1]
		if u.round == r.round {
			continue
		}
		if u.round = r.round; u.stale {
			r.queue = append(r.queue, u)
		}
		for id := range u.callees.all() {
			work = append(work, r.byID[id])
		}
	}
}
