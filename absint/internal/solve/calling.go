package solve

import (
	"math"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// calling is a calling context: a function, with all the calls that share it joined.
// It is the interp.Boundary of its frame.
type calling struct {
	region    *region
	id        int32
	call      interp.Call
	loop      *loopRest   // set if it is the rest of a loop, and not a call
	sites     []code.Site // the last calls that lead to it
	first     code.Site   // the place of its first call
	task      code.Site   // stands for the tasks that it runs for, if no code of the user's calls it
	hash      uint64
	key       contextKey
	seeds     map[uint64][]value.Value // by loop
	fixpoints int                      // those in progress when its run began
	load      *load
	// isRoot is set once the full solver has relied on it, and isRetired once a coarser context has replaced it.
	isRoot, isRetired bool

	result value.Value
	exceptions
	callers, callees idSet
	// changes is what it may write, and watchers the callers that had relations at stake.
	changes  path.Changes
	watchers idSet

	run     store.Run
	growths int  // of its arguments
	stale   bool // something that it read has changed since it ran
	round   int  // the last of the region's solutions that it took part in
}

// loopRest is the rest of a loop or of a call, as the root of a region.
type loopRest struct {
	start      int32 // the block that it goes on from
	first, end int32
	regs       []value.Value
	exits      map[int32][]value.Value // the registers with which each block after it is reached
}

// Stale implements store.Listener.
func (u *calling) Stale() { u.region.enqueue(u) }

// Holds implements interp.Boundary.
func (u *calling) Holds(block int32) bool {
	return u.loop == nil || u.loop.first <= block && block < u.loop.end
}

// Exit implements interp.Boundary.
func (u *calling) Exit(block int32, s path.State) {
	joined := u.loop.exits[block]
	if joined == nil {
		joined = make([]value.Value, len(s.Regs))
		u.loop.exits[block] = joined
	}
	for i, v := range s.Regs {
		joined[i] = u.region.D.Join(joined[i], u.region.store.Publish(s.Heap, v))
	}
}

// passed returns the place of the i-th of all that a call passes, or nil past the last.
func passed(c *interp.Call, i int) *value.Value {
	fixed := [...]*value.Value{&c.Callee, &c.Env, &c.This, &c.NewTarget, &c.Rest.Element, &c.Rest.Length}
	switch {
	case i < len(fixed):
		return fixed[i]
	case i-len(fixed) < len(c.Args):
		return &c.Args[i-len(fixed)]
	}
	return nil
}

// contextFor joins a call into its context. A new one runs at once.
func (r *region) contextFor(f *interp.Frame, h *heap.Heap, caller *calling, c *interp.Call) *calling {
	c = r.fitted(h, c)
	key, sites := r.keyOf(f, caller, c)
	u := r.contexts[key]
	if u == nil {
		return r.newContext(f, key, sites, c, caller == nil)
	}
	u.isRoot = u.isRoot || caller == nil
	r.addTask(u, f)
	switch {
	case u.call.Site < firstVirtual || !r.isShared(c):
	case r.is(c.Function, contract.RunEscapedFunctions) && c.Site != u.first:
		r.Facts.UnknownCalls[c.Site] = struct{}{} // and not each escaped function at each place
	default:
		r.addCaller(u.call.Site, f, c.Site)
	}
	if u.round != r.round {
		r.activate(u)
	}
	for i := 0; passed(c, i) != nil; i++ {
		v, given := passed(&u.call, i), *passed(c, i)
		if *v == given {
			continue
		}
		how := heap.Widen
		if c.Function.Unit.Library && u.growths < policy.JoinedGrowths {
			how = heap.Join
		}
		if wider := how.Values(r.D, *v, given); wider != *v {
			*v = wider
			u.growths++
			r.enqueue(u)
		}
	}
	return u
}

func (r *region) newContext(f *interp.Frame, key contextKey, sites []code.Site, c *interp.Call, isRoot bool) *calling {
	u := r.add(&calling{call: *c, key: key, isRoot: isRoot, first: c.Site, sites: slices.Clone(sites), hash: value.Mix(key.sites, uint64(key.function))})
	if u.call.Home = key.home; key.home != 0 {
		u.hash = value.Mix(uint64(key.home), uint64(key.function))
		if c.Home == 0 {
			u.hash = value.Mix(u.hash, key.sites)
		}
	}
	u.load.contexts = append(u.load.contexts, u)
	if !c.Callee.IsSummary() && r.HeapContexts {
		u.hash = value.Mix(u.hash, uint64(c.Callee))
	}
	u.call.Args, r.contexts[key] = slices.Clone(c.Args), u
	r.variants[key.family]++
	if r.isShared(c) {
		u.call.Site = r.places.create()
		r.addCaller(u.call.Site, f, c.Site)
	}
	r.addTask(u, f)
	switch {
	case r.level == policy.WithContexts && r.habitOf(r.InfoOf(c.Function)).level > policy.WithContexts:
		r.Unwind(abandon{})
	case f.Depth-r.caller.Depth > policy.MaxRegionDepth || u.load.running >= policy.MostRunning:
		r.enqueue(u)
	default:
		r.run(f, u)
	}
	return u
}

func (r *region) run(parent *interp.Frame, u *calling) {
	if r.Work() >= r.settleAt && r.store.Settle() {
		r.settleAt = r.Work() + policy.ReviewEvery
	}
	u.run = r.store.NewRun(u, u.run)
	outer, reader, workLeft, moved := r.current, r.store.Reader, r.runEnd-r.Work(), len(r.Objects.Moved)
	r.current, r.store.Reader, r.runEnd, u.stale = u, u.run, r.Work()+r.InlineWork, false

	u.load.running++
	u.fixpoints = r.Fixpoints
	unaccounted := r.Work() - r.accounted
	f := r.push(parent, r.InfoOf(u.call.Function), r.Objects.Space.Blank(), 0)
	if parent == r.caller && u.run != 0 && !u.isRoot {
		f.Handlers = math.MaxInt16 // the calls that led here are not on the stack
	}
	if f.Boundary, f.Site, f.Home = u, u.call.Site, u.call.Home; r.HeapContexts || f.Library {
		f.CallString = u.hash
	}
	f.Task = value.If(u.task != 0, interp.OriginValue(facts.OriginOf(u.task, facts.Builtin)))
	r.addChanges(u, r.Apart(func() {
		if u.loop != nil {
			copy(f.Regs, u.loop.regs)
			r.Run(f, r.Arrive(f, u.loop.start, false))
		} else {
			r.enter(f, &u.call)
		}
	}))
	if result, h := r.Pop(f); result != value.Bottom {
		if wider := r.D.Widen(u.result, r.store.Publish(h, result)); wider != u.result {
			u.result = wider
			r.enqueueAll(&u.callers)
		}
	}

	r.store.Forget(moved)
	own := r.Work() - r.accounted - unaccounted
	r.accounted += own
	u.load.running--
	r.charge(u, own)
	r.current, r.store.Reader, r.runEnd = outer, reader, r.Work()+workLeft
}

// addChanges adds to what u and its callers may write. Only those that relied on it run again.
func (r *region) addChanges(u *calling, changes path.Changes) {
	for work := []*calling{u}; len(work) > 0; {
		u, work = work[len(work)-1], work[:len(work)-1]
		if changes&^u.changes == 0 {
			continue
		}
		u.changes |= changes
		r.enqueueAll(&u.watchers)
		for _, id := range u.callers.All() {
			work = append(work, r.byID[id])
		}
	}
}

func (r *region) add(u *calling) *calling {
	u.load = r.loadOf(u.call.Function)
	u.region, u.id, u.round, r.byID = r, int32(len(r.byID)), r.round, append(r.byID, u)
	return u
}

// enqueue notes that u must run again. One that this solution has not called yet waits until it is.
func (r *region) enqueue(u *calling) {
	if !u.stale && u.round == r.round {
		r.queue = append(r.queue, u)
	}
	u.stale = true
}

// enqueueAll empties the set, to which each adds itself again when it runs.
func (r *region) enqueueAll(those *idSet) {
	for _, id := range those.Drain() {
		r.enqueue(r.byID[id])
	}
}

// activate makes u, and all that it is known to call, a part of this solution.
func (r *region) activate(u *calling) {
	for work := []*calling{u}; len(work) > 0; {
		u, work = work[len(work)-1], work[:len(work)-1]
		if u.round == r.round {
			continue
		}
		if u.round = r.round; u.stale {
			r.queue = append(r.queue, u)
		}
		for _, id := range u.callees.All() {
			work = append(work, r.byID[id])
		}
	}
}
