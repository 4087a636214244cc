package absint

import (
	"maps"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Nearly every unit may throw what nearly every other does. So that each new exception
// does not make them all run again, it is handed straight on by the callers that do
// not catch it, and one origin stands for the whole group of a unit's origins.

// exceptions is what a unit throws.
type exceptions struct {
	thrown value.Value
	origin value.Value // stands for a group
	// raises is set if it acts for a virtual place and raises errors there, which belong to each caller's place.
	raises bool
	// The callers that have a handler, and those that have none.
	catchers, passers unitSet
}

// originGroups holds the members of each group. They may be groups too.
type originGroups map[facts.Origin]map[value.Value]struct{}

// rethrowFrom throws from the frame's instruction whatever its callee u throws, now or later.
func (a *analysis) rethrowFrom(f *frame, h *heap.Heap, u *unit) {
	if u.thrown == value.Bottom {
		return
	}
	if caller := a.flat.current; f.target().handler() == code.NoBlock {
		u.passers.add(caller.id)
		a.throwFromUnit(caller, h, u.thrown, a.originsOf(f, u))
	} else {
		u.catchers.add(caller.id)
		a.throw(f, h.Fork(), u.thrown, a.originsOf(f, u))
	}
}

// originsOf returns the origins of what u throws, as its caller f sees them.
func (a *analysis) originsOf(f *frame, u *unit) value.Value {
	if !u.raises {
		return u.origin
	}
	adopted := facts.OriginOf(f.place(), facts.Builtin)
	if record, _ := a.errorAt(f, adopted); record.Value == "" {
		record.Value = a.Facts.Errors[facts.OriginOf(u.call.Site, facts.Builtin)].Value
	}
	return a.d.Join(u.origin, originValue(adopted))
}

func (a *analysis) throwFromUnit(u *unit, h *heap.Heap, thrown, origins value.Value) {
	if u.origin == value.Bottom {
		group := facts.OriginOf(a.virtual.create(), facts.Thrown)
		u.origin, a.originGroups[group] = originValue(group), map[value.Value]struct{}{}
		a.flat.enqueueAll(u.callers)
	}
	members, own := a.originGroups[facts.Origin(u.origin.Payload())], originValue(facts.OriginOf(u.call.Site, facts.Builtin))
	for _, origin := range a.d.Atoms(origins) {
		switch {
		case origin != own || u.call.Site < firstVirtual:
			members[origin] = struct{}{}
		case !u.raises:
			u.raises = true
			a.flat.enqueueAll(u.callers)
		}
	}
	thrown = a.publish(h, thrown)
	for work := []*unit{u}; len(work) > 0; {
		u, work = work[len(work)-1], work[:len(work)-1]
		if wider := a.d.Widen(u.thrown, thrown); wider != u.thrown {
			u.thrown = wider
			a.flat.enqueueAll(u.catchers)
			for id := range u.passers.all() {
				a.steps++
				work = append(work, a.flat.byID[id])
			}
		}
	}
}

// settleOriginGroups makes what is known of each group known of its members.
func (a *analysis) settleOriginGroups() {
	for work := slices.Sorted(maps.Keys(a.originGroups)); len(work) > 0; work = work[1:] {
		group := a.Facts.Errors[work[0]]
		if group == nil {
			continue
		}
		for _, origin := range slices.Sorted(maps.Keys(a.originGroups[work[0]])) {
			if origin.Tag() != value.TagOrigin {
				origin = originValue(facts.OriginOf(0, facts.Builtin))
			}
			member := facts.Origin(origin.Payload())
			record, _ := a.errorAt(nil, member)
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
