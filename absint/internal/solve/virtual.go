package solve

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// The library acts on behalf of one of the user's places. A context of it that many
// places share acts for a virtual place instead, whose facts go to all of them in the end.

const firstVirtual = interp.FirstVirtual

// virtualSites holds the places, real or virtual, that each virtual one stands for.
type virtualSites []map[code.Site]struct{}

func (v *virtualSites) create() code.Site {
	*v = append(*v, map[code.Site]struct{}{})
	return firstVirtual + code.Site(len(*v)-1)
}

func (v virtualSites) add(virtual, site code.Site) { v[virtual-firstVirtual][site] = struct{}{} }

// addCaller notes that the virtual place acts for a call from f. A task is listed by the negative of its place.
func (r *region) addCaller(virtual code.Site, f *interp.Frame, site code.Site) {
	if site != 0 || f.Task == value.Bottom {
		r.places.add(virtual, site)
		return
	}
	for _, origin := range r.D.Atoms(f.Task) {
		r.places.add(virtual, -facts.Origin(origin.Payload()).Site())
	}
}

// addTask notes that u runs for the task of f, if it has no place.
func (r *region) addTask(u *calling, f *interp.Frame) {
	if u.call.Site != 0 || f.Task == value.Bottom {
		return
	}
	if u.task == 0 {
		u.task = r.places.create()
	}
	r.addCaller(u.task, f, 0)
}

// siteWalk finds the real places behind virtual ones. Until it is restarted, it finds each only once.
type siteWalk struct {
	members       [][]code.Site
	real, virtual []uint32 // the round in which each was last seen
	round         uint32
}

// newSiteWalk returns a walk that finds the place of a task if tasks is set, and otherwise no place for it.
func newSiteWalk(places virtualSites, realCount int, tasks bool) *siteWalk {
	w := &siteWalk{real: make([]uint32, realCount+1), virtual: make([]uint32, len(places)), round: 1}
	for _, members := range places {
		sites := slices.Sorted(maps.Keys(members))
		for i, site := range sites {
			if sites[i] = max(site, 0); tasks {
				sites[i] = max(site, -site)
			}
		}
		w.members = append(w.members, sites)
	}
	return w
}

func (w *siteWalk) restart() *siteWalk {
	w.round++
	return w
}

// from returns the real places that a virtual one stands for. It stops once it has more than most.
func (w *siteWalk) from(site code.Site, most int) (sites []code.Site) {
	if w.virtual[site-firstVirtual] == w.round {
		return nil
	}
	w.virtual[site-firstVirtual] = w.round
	for work := []code.Site{site}; len(work) > 0; work = work[1:] {
		for _, member := range w.members[work[0]-firstVirtual] {
			switch {
			case len(sites) > most:
				return sites
			case member < firstVirtual && w.real[member] != w.round:
				w.real[member], sites = w.round, append(sites, member)
			case member >= firstVirtual && w.virtual[member-firstVirtual] != w.round:
				w.virtual[member-firstVirtual], work = w.round, append(work, member)
			}
		}
	}
	return sites
}

func (w *siteWalk) all(site code.Site) []code.Site { return w.from(site, math.MaxInt) }

// settleVirtualSites moves the facts of the virtual places to the real ones.
func (c *common) settleVirtualSites() {
	if len(c.places) == 0 {
		return
	}
	c.settleOriginGroups()
	w, found := newSiteWalk(c.places, c.Program.Sites(), false), c.Facts
	c.settleEdges(w)
	settle(found.Assumptions, w, func(note *facts.Note) *code.Site { return &note.Site })
	settle(found.Losses, w, func(note *facts.Note) *code.Site { return &note.Site })
	settle(found.UnknownCalls, w, func(site *code.Site) *code.Site { return site })
	for virtual := firstVirtual; virtual < firstVirtual+code.Site(len(c.places)); virtual++ {
		if outcomes, ok := found.Assertions[virtual]; ok {
			for _, site := range w.restart().all(virtual) {
				seen := found.Assertions[site]
				found.Assertions[site] = facts.Outcomes{Held: seen.Held || outcomes.Held, Failed: seen.Failed || outcomes.Failed}
			}
		}
		if shown, ok := found.Values[virtual]; ok {
			for _, site := range w.restart().all(virtual) {
				found.Values[site] = shown
			}
		}
		delete(found.Assertions, virtual)
		delete(found.Values, virtual)
	}
	c.settleErrors(newSiteWalk(c.places, c.Program.Sites(), true))
}

// settleEdges keeps the call graph linear. Where many places share many callees, their
// calls count as unknown, and only the first place lists the callees.
func (c *common) settleEdges(w *siteWalk) {
	bySite := map[code.Site][]facts.Edge{}
	for edge := range c.Facts.Edges {
		if edge.Site >= firstVirtual {
			bySite[edge.Site] = append(bySite[edge.Site], edge)
			delete(c.Facts.Edges, edge)
		}
	}
	for virtual, edges := range bySite {
		most := max(policy.MostSharedEdges/len(edges), 1)
		sites := w.restart().from(virtual, most)
		if len(sites) > most {
			sites, c.Facts.UnknownCalls[virtual] = sites[:1], struct{}{}
		}
		for _, edge := range edges {
			for _, edge.Site = range sites {
				c.Facts.Edges[edge] = struct{}{}
			}
		}
	}
}

// settle walks once for all the facts that differ only in their place.
func settle[K comparable](set map[K]struct{}, w *siteWalk, place func(*K) *code.Site) {
	alike := map[K][]code.Site{}
	for key := range set {
		if virtual := *place(&key); virtual >= firstVirtual {
			delete(set, key)
			*place(&key) = 0
			alike[key] = append(alike[key], virtual)
		}
	}
	for key, virtuals := range alike {
		w.restart()
		for _, virtual := range virtuals {
			for _, *place(&key) = range w.all(virtual) {
				set[key] = struct{}{}
			}
		}
	}
}

func (c *common) settleErrors(w *siteWalk) {
	var loose []facts.Origin
	records := maps.Clone(c.Facts.Errors)
	for origin, record := range records {
		record.Trace = slices.DeleteFunc(record.Trace, func(site code.Site) bool { return site >= firstVirtual })
		if origin.Site() >= firstVirtual {
			loose = append(loose, origin)
			delete(c.Facts.Errors, origin)
		}
	}
	slices.SortFunc(loose, func(x, y facts.Origin) int { return cmp.Or(cmp.Compare(x.Cause(), y.Cause()), cmp.Compare(x, y)) })
	for _, fate := range []func(*facts.Error) *bool{
		func(e *facts.Error) *bool { return &e.Uncaught }, func(e *facts.Error) *bool { return &e.Rejected },
	} {
		for i, origin := range loose {
			if i == 0 || origin.Cause() != loose[i-1].Cause() {
				w.restart()
			}
			record := records[origin]
			if !*fate(record) {
				continue
			}
			for _, site := range w.all(origin.Site()) {
				moved, isNew := c.ErrorAt(nil, facts.OriginOf(site, origin.Cause()))
				if isNew || moved.Value == "" {
					moved.Value, moved.Blurred = record.Value, record.Blurred
				}
				*fate(moved) = true
			}
		}
	}
}
