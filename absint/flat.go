package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// A call that costs too much to follow in full is flattened: everything that it
// leads to becomes one region, in which calls share contexts and objects are updated
// weakly in one store. That takes polynomial time. An object stays exact, in the
// state's own heap, until it leaves the unit that made it; see publish.go.

// region is a flattened call in progress.
type region struct {
	rung      rung
	level     int
	store     *heap.Heap
	caller    *frame
	watermark uint32 // objects from this index on are local, unless they are summaries
	deadline  int64  // in work
	overspent bool
	stoodIn   bool // stand-ins took the place of built-ins
	restarts  bool // on the same rung

	units   map[unitKey]*unit
	byID    []*unit
	queue   []*unit
	current *unit
	runEnd  int64 // the work at which the current run stops inlining

	subsumed  map[value.Value]value.Value
	published map[value.Addr]value.Addr
	log       []value.Addr // what the runs in progress have published
	watchers  watchers
}

// unit is a function in a context, with all the calls that share it joined.
type unit struct {
	id    int32
	call  call
	loop  *flatLoop   // set if it is the rest of a loop, and not a call
	sites []code.Site // the last calls that lead to it
	hash  uint64

	result, thrown, origin value.Value
	callers                unitSet
	growths                int // of its arguments
	queued                 bool
}

type unitKey struct {
	function         int32
	callee           value.Value
	sites            uint64
	args             int
	rest, constructs bool
}

// flatten makes a call as a region.
func (a *analysis) flatten(f *frame, h *heap.Heap, c *call) (value.Value, *heap.Heap) {
	r, root := a.solveOnLadder(f, h, a.infoOf(c.Function), a.userPlace(f, c), func() *unit { return a.unitFor(f, nil, c) })
	if r == nil {
		return value.Bottom, nil
	}
	a.throw(f, r.store.Fork(), root.thrown, a.adoptOrigins(f, root))
	return root.result, r.store
}

// solveOnLadder solves a region on the first rung that will do. It gives nil if the analysis has halted.
func (a *analysis) solveOnLadder(f *frame, h *heap.Heap, root *functionInfo, place code.Site, begin func() *unit) (*region, *unit) {
	if a.halted || a.escalates(f) {
		return nil, nil
	}
	if a.fixpoints == 0 {
		a.generation++
	}
	start := a.work()
	defer func() { a.changed = anything }()
	for level := a.firstRung(root); level < rungCount; {
		rung := a.rung(level)
		r := &region{
			rung: rung, level: level, store: h.Fork(), caller: f, watermark: a.space.Born(), deadline: a.work() + rung.work,
			units: map[unitKey]*unit{}, published: map[value.Addr]value.Addr{}, subsumed: map[value.Value]value.Value{},
		}
		first := a.solve(r, begin)
		if !r.overspent || a.err != nil || a.Facts.GaveUp {
			a.chargeRegion(a.work() - start)
			return a.endRegion(r, place), first
		}
		if a.halted = false; r.restarts {
			continue
		}
		level++
		if root.rung = level; level < rungCount && a.widensRegion(f) {
			a.nextRung = level
			a.flattened += a.work() - start
			return nil, nil
		}
	}
	a.giveUp(f, "even a weak heap without contexts took too long")
	return nil, nil
}

func (a *analysis) endRegion(r *region, place code.Site) *region {
	if a.halted {
		return nil
	}
	a.lose(place, r.rung.loss)
	a.lastRung = r.level
	if r.stoodIn {
		a.Facts.Assumptions[facts.Note{Site: place, Message: standInAssumption}] = struct{}{}
	}
	a.forks++
	return r
}

func (a *analysis) solve(r *region, begin func() *unit) *unit {
	a.flat = r
	a.addStandIns(r.store)
	root := begin()
	for len(r.queue) > 0 && !a.halted {
		// The latest units are mostly callees, whose results the earlier ones need.
		round := r.queue
		r.queue = nil
		slices.SortFunc(round, func(x, y *unit) int { return int(y.id - x.id) })
		for _, u := range round {
			if u.queued && !a.halted {
				a.runUnit(r.caller, u)
			}
		}
	}
	a.flat = nil
	return root
}

func (a *analysis) restartRegion() { a.flat.overspent, a.flat.restarts, a.halted = true, true, true }

func (a *analysis) reviewRegion() {
	if r := a.flat; a.work() > r.deadline || a.hurried && r.level < withNeither {
		r.overspent, a.halted = true, true
	}
}

func (r *region) enqueue(u *unit) {
	if !u.queued {
		u.queued, r.queue = true, append(r.queue, u)
	}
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
	if u.thrown != value.Bottom {
		a.throw(f, h.Fork(), u.thrown, a.adoptOrigins(f, u))
	}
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

// inlines reports whether a call within a region is followed in full.
func (a *analysis) inlines(f *frame, info *functionInfo, c *call) bool {
	const deepest, deepestUser = 16, 3
	r := a.flat
	depth, users, fanned := 0, 0, false
	for g := f; ; g = g.parent {
		if g.info == info {
			return false
		}
		if g.unit != nil {
			break
		}
		fanned = fanned || g.splits > 0
		if depth++; !g.library {
			users++
		}
	}
	size := len(info.body.Instrs)
	switch {
	case info.keepsArguments:
		return true
	case depth >= deepest || c.Function == a.runEscaped:
		return false
	case !r.rung.heapContexts && a.convertsMany(c):
		return false
	case c.Function.Unit.Library:
		return a.work() < r.runEnd || len(info.blocks) <= 8 && depth < 4 && (!fanned || r.rung.heapPlaces)
	case a.work() >= r.runEnd || users >= deepestUser || f.splits > 0:
		return false
	case c.NewTarget != value.Undefined:
		return size <= 256 // so that the object is published with its properties
	}
	return size <= r.rung.inlineSize || r.rung.heapContexts && c.Callee.IsObject() && r.isLocal(c.Callee.Addr())
}

// convertsMany reports whether c converts one of many objects to a primitive. That is
// long work with a simple result, which all places may as well share.
func (a *analysis) convertsMany(c *call) bool {
	const many = 4
	return c.Function == a.toPrimitive && len(a.d.Atoms(a.d.Only(c.Args[0], value.KindAnyObject))) >= many
}

// unitFor joins a call of published values into its unit. A new unit runs at once.
func (a *analysis) unitFor(f *frame, caller *unit, c *call) *unit {
	const mostArguments, patience = 16, 8
	r := a.flat
	if len(c.Args) > mostArguments {
		c = a.withFewerArguments(c, mostArguments)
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
		rest: c.rest.element != value.Bottom, constructs: c.NewTarget != value.Undefined,
	}
	sites = sites[:min(len(sites), depth)]
	for _, site := range sites {
		key.sites = value.Mix(key.sites, uint64(site))
	}
	u := r.units[key]
	if u == nil {
		u = &unit{id: int32(len(r.byID)), call: *c, sites: sites, hash: value.Mix(key.sites, uint64(key.function))}
		if !c.Callee.IsSummary() {
			u.hash = value.Mix(u.hash, uint64(c.Callee))
		}
		u.call.Args, r.units[key], r.byID = slices.Clone(c.Args), u, append(r.byID, u)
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
	if shared {
		a.virtual.add(u.call.Site, c.Site)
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

func (a *analysis) runUnit(parent *frame, u *unit) {
	r := a.flat
	outer, workLeft, logged := r.current, r.runEnd-a.work(), len(r.log)
	r.current, r.runEnd, u.queued = u, a.work()+r.rung.inlineWork, false

	f := a.push(parent, a.infoOf(u.call.Function), a.space.Blank())
	f.unit, f.catcher, f.site, f.context = u, nil, u.call.Site, u.hash
	if u.loop != nil {
		a.enterLoop(f, u.loop)
	} else {
		a.enter(f, &u.call)
	}
	if result, h := a.pop(f); result != value.Bottom {
		a.growResult(u, &u.result, a.publish(h, result))
	}

	for _, addr := range r.log[logged:] {
		delete(r.published, addr)
	}
	r.current, r.runEnd, r.log = outer, a.work()+workLeft, r.log[:logged]
}

func (a *analysis) throwFromUnit(u *unit, h *heap.Heap, thrown, origin value.Value) {
	a.growResult(u, &u.thrown, a.publish(h, thrown))
	a.growResult(u, &u.origin, origin)
}

func (a *analysis) growResult(u *unit, result *value.Value, v value.Value) {
	if wider := a.d.Widen(*result, v); wider != *result {
		*result = wider
		a.flat.enqueueAll(u.callers)
	}
}
