package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// A hard call is seldom made only once. So a large region without contexts is kept, and
// solved again for the next such call. Then only the units that it reaches, and that
// read something which has changed since, have to run.

// keepRegion is called with the work that solving r, which began with root, has taken.
func (a *analysis) keepRegion(r *region, root *functionInfo, work int64) {
	isLarge := work > fullShare/2
	if isLarge {
		root.rung = max(root.rung, withPlaces)
	}
	if r.level > withContexts && (isLarge || r.round > 0 || a.dissolves) {
		a.kept = r
	}
}

// takeKept returns the kept region if it suits a call of root, and otherwise nil.
func (a *analysis) takeKept(root *functionInfo, level int) *region {
	r := a.kept
	if r == nil || r.level != level || !a.dissolves && root.rung < level && !r.knows(root) {
		return nil
	}
	a.kept = nil
	r.round++
	return r
}

func (r *region) knows(info *functionInfo) bool {
	return slices.ContainsFunc(r.byID, func(u *unit) bool { return u.call.Function == info.body.Function })
}

// catchUp brings the units up to the region's new store from the one before. Their
// arguments and results stay, so it takes in all the objects that those may lead to.
func (a *analysis) catchUp(before *heap.Heap) {
	r := a.flat
	var escaped value.Union
	heap.Diff(before, r.store.Fork(), func(old, current *heap.Object) {
		a.steps++
		switch {
		case old == nil:
			return
		case current == nil || old.Addr.IsSummary() || a.dissolves:
			// A unit that has added an object to a summary is not among its readers.
			r.store.Put(old.Addr, old.Clone())
			if current != nil {
				a.d.Add(&escaped, a.mergeInto(old.Addr, current))
			}
		case heap.Join.Objects(a.d, old, current) != old || heap.Join.Objects(a.d, current, old) != current:
			r.wake(old.Addr, everyKey)
		}
		if old.Escaped {
			a.d.Add(&escaped, old.Addr.Value())
		}
	})
	a.escape(a.space.Blank(), a.d.Joined(&escaped))
}
