package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// calling is a calling context: a function, with all the calls that share it joined.
// It is the interp.Boundary of its frame.
type calling struct {
	region *region
	id     int32
	call   interp.Call
	loop   *loopRest   // set if it is the rest of a loop, and not a call
	sites  []code.Site // the last calls that lead to it
	first  code.Site   // the place of its first call
	hash   uint64

	result value.Value
	exceptions
	callers, callees store.Readers

	growths int  // of its arguments
	stale   bool // something that it read has changed since it ran
	round   int  // the last of the region's solutions that it took part in
}

// loopRest is the rest of a loop, as the root of a region.
type loopRest struct {
	head, end int32
	regs      []value.Value
	exits     map[int32][]value.Value // the registers with which each block after it is reached
}

// Holds implements interp.Boundary.
func (u *calling) Holds(block int32) bool {
	return u.loop == nil || u.loop.head <= block && block < u.loop.end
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

// passed returns the places of all that a call passes.
func passed(c *interp.Call) []*value.Value {
	places := []*value.Value{&c.Callee, &c.Env, &c.This, &c.NewTarget, &c.Rest.Element, &c.Rest.Length}
	for i := range c.Args {
		places = append(places, &c.Args[i])
	}
	return places
}

// contextFor joins a call of published values into its context. A new one runs at once.
func (r *region) contextFor(f *interp.Frame, caller *calling, c *interp.Call) *calling {
	c = r.fitted(c)
	key, sites := r.keyOf(caller, c)
	u := r.contexts[key]
	if u == nil {
		return r.newContext(f, key, sites, c)
	}
	switch {
	case u.call.Site < firstVirtual || !r.isShared(c):
	case r.is(c.Function, contract.RunEscapedFunctions) && c.Site != u.first:
		r.Facts.UnknownCalls[c.Site] = struct{}{} // and not each escaped function at each place
	default:
		r.places.add(u.call.Site, c.Site)
	}
	if u.round != r.round {
		r.activate(u)
	}
	given := passed(c)
	for i, v := range passed(&u.call) {
		how := heap.Widen
		if c.Function.Unit.Library && u.growths < policy.JoinedGrowths {
			how = heap.Join
		}
		if wider := how.Values(r.D, *v, *given[i]); wider != *v {
			*v = wider
			u.growths++
			r.enqueue(u)
		}
	}
	return u
}

func (r *region) newContext(f *interp.Frame, key contextKey, sites []code.Site, c *interp.Call) *calling {
	u := r.add(&calling{call: *c, first: c.Site, sites: sites, hash: value.Mix(key.sites, uint64(key.function))})
	if !c.Callee.IsSummary() {
		u.hash = value.Mix(u.hash, uint64(c.Callee))
	}
	u.call.Args, r.contexts[key] = slices.Clone(c.Args), u
	r.variants[key.function]++
	if r.isShared(c) {
		u.call.Site = r.places.create()
		r.places.add(u.call.Site, c.Site)
	}
	switch {
	case r.level == policy.WithContexts && r.habitOf(r.InfoOf(c.Function)).level > policy.WithContexts:
		r.Unwind(abandon{})
	case f.Depth-r.caller.Depth > policy.MaxDepth:
		r.enqueue(u)
	default:
		r.run(f, u)
	}
	return u
}

func (r *region) run(parent *interp.Frame, u *calling) {
	outer, reader, workLeft, moved := r.current, r.store.Reader, r.runEnd-r.Work(), len(r.Objects.Moved)
	r.current, r.store.Reader, r.runEnd, u.stale = u, u.id, r.Work()+r.InlineWork, false

	f := r.push(parent, r.InfoOf(u.call.Function), r.Objects.Space.Blank(), 0)
	f.Boundary, f.Site, f.CallString = u, u.call.Site, u.hash
	if u.loop != nil {
		copy(f.Regs, u.loop.regs)
		r.Run(f, r.Arrive(f, u.loop.head, false))
	} else {
		r.enter(f, &u.call)
	}
	if result, h := r.Pop(f); result != value.Bottom {
		if wider := r.D.Widen(u.result, r.store.Publish(h, result)); wider != u.result {
			u.result = wider
			r.enqueueAll(u.callers)
		}
	}

	r.store.Forget(moved)
	r.current, r.store.Reader, r.runEnd = outer, reader, r.Work()+workLeft
}

func (r *region) add(u *calling) *calling {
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
func (r *region) enqueueAll(those store.Readers) {
	for id := range those.All() {
		r.enqueue(r.byID[id])
	}
	clear(those)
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
		for id := range u.callees.All() {
			work = append(work, r.byID[id])
		}
	}
}
