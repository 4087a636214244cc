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
	stoodIn   bool          // stand-ins took the place of built-ins
	restarts  bool          // on the same rung
	modules   []value.Value // the names of the host's modules that it would load

	round    int // how often it has been solved before; see reuse.go
	units    map[unitKey]*unit
	variants map[int32]int // how many units each function has
	byID     []*unit
	queue    []*unit
	current  *unit
	runEnd   int64 // the work at which the current run stops inlining

	subsumed  map[value.Value]value.Value
	published map[value.Addr]value.Addr
	log       []value.Addr // what the runs in progress have published
	watchers  watchers
}

// flatten makes a call as a region.
func (a *analysis) flatten(f *frame, h *heap.Heap, c *call) (value.Value, *heap.Heap) {
	r, root := a.solveOnLadder(f, h, a.infoOf(c.Function), a.userPlace(f, c), func() *unit { return a.unitFor(f, nil, c) })
	if r == nil {
		return value.Bottom, nil
	}
	a.throw(f, r.store.Fork(), root.thrown, a.originsOf(f, root))
	return root.result, r.store.Fork()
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
	var hoisted []value.Value
	var spent int64 // on this rung, by the solutions that lacked modules
	for level := a.firstRung(root); level < rungCount; {
		r, began := a.startRegion(f, h, root, level), a.work()
		r.deadline -= spent
		if level == dissolving {
			a.startDissolving(f, place)
		}
		first := a.solve(r, begin)
		missing := slices.DeleteFunc(r.modules, func(name value.Value) bool { return slices.Contains(hoisted, name) })
		if r.modules = nil; len(missing) > 0 && !a.halted {
			if level > withContexts {
				a.kept, spent = r, spent+a.work()-began
			}
			if hoisted, h = append(hoisted, missing...), a.hoist(f, h, missing); a.halted {
				return nil, nil
			}
			continue
		}
		if !r.overspent || a.err != nil || a.Facts.GaveUp {
			a.keepRegion(r, root, a.work()-began)
			a.chargeRegion(a.work() - start)
			return a.endRegion(r, place), first
		}
		if a.halted = false; r.restarts {
			continue
		}
		level, spent = level+1, 0
		if root.rung = level; level < rungCount && a.widensRegion(f) {
			a.nextRung = level
			a.flattened += a.work() - start
			return nil, nil
		}
	}
	a.giveUp(f, "even a weak heap without contexts took too long")
	return nil, nil
}

// startRegion enters a region on the heap h: the one that was kept, if it suits, or a new one.
func (a *analysis) startRegion(f *frame, h *heap.Heap, root *functionInfo, level int) *region {
	r := a.takeKept(root, level)
	if r == nil {
		r = &region{level: level, units: map[unitKey]*unit{}, variants: map[int32]int{}, published: map[value.Addr]value.Addr{}}
	}
	before := r.store
	r.rung, r.store, r.caller, r.watermark = a.rung(level), h.Fork(), f, a.space.Born()
	r.deadline, r.subsumed, a.flat = a.work()+r.rung.work, map[value.Value]value.Value{}, r
	if before != nil {
		a.catchUp(before)
	}
	a.addStandIns(r.store)
	return r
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
	root := begin()
	for len(r.queue) > 0 && !a.halted {
		// The latest units are mostly callees, whose results the earlier ones need.
		round := r.queue
		r.queue = nil
		slices.SortFunc(round, func(x, y *unit) int { return int(y.id - x.id) })
		for _, u := range round {
			if u.stale && !a.halted {
				a.runUnit(r.caller, u)
			}
		}
	}
	a.flat = nil
	return root
}

func (a *analysis) restartRegion() { a.flat.overspent, a.flat.restarts, a.halted = true, true, true }

func (a *analysis) reviewRegion() {
	if r := a.flat; a.work() > r.deadline || a.hurried && r.level < dissolving {
		r.overspent, a.halted = true, true
	}
}
