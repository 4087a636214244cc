package solve

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Nearly every context may throw what nearly every other does. So that each new exception
// does not make them all run again, it is handed straight on by the callers that do
// not catch it, and one origin stands for the whole group of a context's origins.

// exceptions is what a context throws.
type exceptions struct {
	thrown value.Value
	origin value.Value // stands for a group
	// raises is set if it acts for a virtual place and raises errors there, which belong to each caller's place.
	raises bool
	// The callers that have a handler, and those that have none.
	catchers, passers idSet
}

// originGroups holds the members of each group. They may be groups too.
type originGroups map[facts.Origin]map[value.Value]struct{}

// rethrowFrom throws from the frame's instruction whatever its callee u throws, now or later.
func (r *region) rethrowFrom(f *interp.Frame, h *heap.Heap, u *calling) {
	if u.thrown == value.Bottom {
		return
	}
	if caller := r.current; f.Catches() {
		u.catchers.Add(caller.id)
		r.Throw(f, h.Fork(), u.thrown, r.originsOf(f, u))
	} else {
		u.passers.Add(caller.id)
		caller.Throw(h, u.thrown, r.originsOf(f, u))
	}
}

// originsOf returns the origins of what u throws, as its caller f sees them.
func (c *common) originsOf(f *interp.Frame, u *calling) value.Value {
	if !u.raises {
		return u.origin
	}
	adopted := interp.OriginValue(facts.OriginOf(cmp.Or(f.Place(), u.first), facts.Builtin))
	if f.Place() == 0 {
		adopted = cmp.Or(f.Task, adopted)
	}
	for _, origin := range c.D.Atoms(adopted) {
		if record, _ := c.ErrorAt(f, facts.Origin(origin.Payload())); record.Value == "" {
			shared := c.Facts.Errors[facts.OriginOf(u.call.Site, facts.Builtin)]
			record.Value, record.Blurred = shared.Value, shared.Blurred
		}
	}
	return c.D.Join(u.origin, adopted)
}

// Throw implements interp.Boundary.
func (u *calling) Throw(h *heap.Heap, thrown, origins value.Value) {
	r := u.region
	if u.origin == value.Bottom {
		group := facts.OriginOf(r.places.create(), facts.Thrown)
		u.origin, r.origins[group] = interp.OriginValue(group), map[value.Value]struct{}{}
		r.enqueueAll(&u.callers)
	}
	members, own := r.origins[facts.Origin(u.origin.Payload())], interp.OriginValue(facts.OriginOf(u.call.Site, facts.Builtin))
	for _, origin := range r.D.Atoms(origins) {
		switch {
		case origin != own || u.call.Site < firstVirtual:
			members[origin] = struct{}{}
		case !u.raises:
			u.raises = true
			r.enqueueAll(&u.callers)
		}
	}
	thrown = r.store.PublishThrown(h, thrown)
	for work := []*calling{u}; len(work) > 0; {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		if wider := r.D.Widen(next.thrown, thrown); wider != next.thrown {
			next.thrown = wider
			r.enqueueAll(&next.catchers)
			for _, id := range next.passers.All() {
				r.Objects.Steps++
				work = append(work, r.byID[id])
			}
		}
	}
}

// settleOriginGroups makes what is known of each group known of its members.
func (c *common) settleOriginGroups() {
	for work := slices.Sorted(maps.Keys(c.origins)); len(work) > 0; work = work[1:] {
		group := c.Facts.Errors[work[0]]
		if group == nil {
			continue
		}
		for _, origin := range slices.Sorted(maps.Keys(c.origins[work[0]])) {
			if origin.Tag() != value.TagOrigin {
				origin = interp.OriginValue(facts.OriginOf(0, facts.Builtin))
			}
			member := facts.Origin(origin.Payload())
			record, _ := c.ErrorAt(nil, member)
			if group.Uncaught && !record.Uncaught || group.Rejected && !record.Rejected {
				record.Uncaught, record.Rejected = record.Uncaught || group.Uncaught, record.Rejected || group.Rejected
				work = append(work, member)
			}
			if record.Value == "" && (member.Cause() == facts.Thrown || member.Cause() == facts.Builtin) {
				record.Value = group.Value
			}
		}
	}
}
