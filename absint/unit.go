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
	hash  uint64

	result value.Value
	exceptions
	callers, callees unitSet

	growths int  // of its arguments
	stale   bool // something that it read has changed since it ran
	round   int  // the last of the region's solutions that it took part in
}

type unitKey struct {
	function                    int32
	callee                      value.Value
	sites                       uint64
	args                        int
	rest, constructs, onUnknown bool
}

// invokeFlat is invoke within a region.
func (a *analysis) invokeFlat(f *frame, h *heap.Heap, c *call) (value.Value, *heap.Heap) {
	if info := a.infoOf(c.Function); a.inlines(f, info, c) {
		callee := a.push(f, info, h)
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
	const mostArguments, patience, mostPlaces, mostClosures = 16, 8, 1, 8
	r := a.flat
	if len(c.Args) > mostArguments {
		c = a.withFewerArguments(c, mostArguments)
	}
	if r.level == dissolving && !a.infoOf(c.Function).body.UsesArguments {
		c = a.withOneArgumentEach(c)
	}
	sites := []code.Site{c.Site}
	if caller != nil {
		sites = append(sites, caller.sites...)
	}
	depth := r.rung.callDepth
	shared := c.Function.Unit.Library && !r.rung.heapContexts || c.Function == a.runEscaped
	if shared {
		depth = 0
	} else if c.Function.Unit.Library {
		depth = max(depth, 1) // its facts belong to the user's place
	}
	key := unitKey{
		function: c.Function.ID, callee: c.Callee, args: len(c.Args),
		rest: c.rest.element != value.Bottom, constructs: c.NewTarget != value.Undefined, onUnknown: c.onUnknown,
	}
	sites = sites[:min(len(sites), depth)]
	for _, site := range sites {
		key.sites = value.Mix(key.sites, uint64(site))
	}
	if r.level == dissolving && r.units[key] == nil {
		// Each closure has a unit of its own, up to a point.
		if r.closures[key.function]++; r.closures[key.function] > mostClosures {
			key.callee = value.Bottom
		}
	}
	u := r.units[key]
	if u == nil {
		if a.infoOf(c.Function).rung > r.level && r.level == withContexts {
			r.overspent, a.halted = true, true
		}
		u = r.add(&unit{call: *c, sites: sites, hash: value.Mix(key.sites, uint64(key.function))})
		if !c.Callee.IsSummary() {
			u.hash = value.Mix(u.hash, uint64(c.Callee))
		}
		u.call.Args, r.units[key] = slices.Clone(c.Args), u
		if shared {
			u.call.Site = a.virtual.create()
			a.virtual.add(u.call.Site, c.Site)
		}
		if f.depth-r.caller.depth > maxDepth {
			r.enqueue(u)
		} else {
			a.runUnit(f, u)
		}
		return u
	}
	if c.Function == a.runEscaped && a.virtual.count(u.call.Site) >= mostPlaces {
		a.Facts.UnknownCalls[c.Site] = struct{}{} // and not each escaped function at each place
	} else if shared {
		a.virtual.add(u.call.Site, c.Site)
	}
	if u.round != r.round {
		r.activate(u)
	}
	passed := c.values()
	for i, v := range u.call.values() {
		// The library passes small numbers, such as those of modules, that must stay listed.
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

func (a *analysis) withFewerArguments(c *call, count int) *call {
	fewer := *c
	fewer.Args = c.Args[:count]
	for _, v := range c.Args[count:] {
		fewer.rest.element = a.d.Join(fewer.rest.element, v)
	}
	if c.rest.element == value.Bottom {
		fewer.rest.length = value.Int(len(c.Args))
	}
	return &fewer
}

// withOneArgumentEach returns c with just as many arguments as its function has parameters.
func (a *analysis) withOneArgumentEach(c *call) *call {
	fitted := *c
	fitted.Args, fitted.rest = make([]value.Value, c.Function.Params), spread{}
	a.bind(fitted.Args, c)
	return &fitted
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
