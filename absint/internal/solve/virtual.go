package solve

import (
	"maps"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/policy"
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

// real returns the real places that site stands for, in order.
func (v virtualSites) real(site code.Site, known map[code.Site][]code.Site) []code.Site {
	if sites, ok := known[site]; ok {
		return sites
	}
	var sites []code.Site
	seen := map[code.Site]bool{site: true}
	for work := []code.Site{site}; len(work) > 0; work = work[1:] {
		if work[0] < firstVirtual {
			sites = append(sites, work[0])
			continue
		}
		for other := range v[work[0]-firstVirtual] {
			if !seen[other] {
				seen[other], work = true, append(work, other)
			}
		}
	}
	slices.Sort(sites)
	known[site] = sites
	return sites
}

// settleVirtualSites moves the facts of the virtual places to the real ones.
func (c *common) settleVirtualSites() {
	if len(c.places) == 0 {
		return
	}
	c.settleOriginGroups()
	known, found := map[code.Site][]code.Site{}, c.Facts
	sitesOf := func(site code.Site) []code.Site { return c.places.real(site, known) }
	c.thinEdges(sitesOf)
	settle(found.Edges, sitesOf, func(edge *facts.Edge) *code.Site { return &edge.Site })
	settle(found.Assumptions, sitesOf, func(note *facts.Note) *code.Site { return &note.Site })
	settle(found.Losses, sitesOf, func(note *facts.Note) *code.Site { return &note.Site })
	settle(found.UnknownCalls, sitesOf, func(site *code.Site) *code.Site { return site })
	for virtual := firstVirtual; virtual < firstVirtual+code.Site(len(c.places)); virtual++ {
		if outcomes, ok := found.Assertions[virtual]; ok {
			for _, site := range sitesOf(virtual) {
				seen := found.Assertions[site]
				found.Assertions[site] = facts.Outcomes{Held: seen.Held || outcomes.Held, Failed: seen.Failed || outcomes.Failed}
			}
		}
		if shown, ok := found.Values[virtual]; ok {
			for _, site := range sitesOf(virtual) {
				found.Values[site] = shown
			}
		}
		delete(found.Assertions, virtual)
		delete(found.Values, virtual)
	}
	c.settleErrors(sitesOf)
}

// thinEdges keeps the call graph linear. Where many places share many callees, their
// calls count as unknown, and only the first place lists the callees.
func (c *common) thinEdges(sitesOf func(code.Site) []code.Site) {
	callees := map[code.Site]int{}
	for edge := range c.Facts.Edges {
		if edge.Site >= firstVirtual {
			callees[edge.Site]++
		}
	}
	for _, edge := range slices.Collect(maps.Keys(c.Facts.Edges)) {
		if count := callees[edge.Site]; count > 1 && count*len(sitesOf(edge.Site)) > policy.MostSharedEdges {
			delete(c.Facts.Edges, edge)
			c.Facts.Edges[facts.Edge{Site: sitesOf(edge.Site)[0], Callee: edge.Callee}] = struct{}{}
			c.Facts.UnknownCalls[edge.Site] = struct{}{}
		}
	}
}

func settle[K comparable](set map[K]struct{}, sitesOf func(code.Site) []code.Site, place func(*K) *code.Site) {
	for _, key := range slices.Collect(maps.Keys(set)) {
		if virtual := *place(&key); virtual >= firstVirtual {
			delete(set, key)
			for _, site := range sitesOf(virtual) {
				*place(&key) = site
				set[key] = struct{}{}
			}
		}
	}
}

func (c *common) settleErrors(sitesOf func(code.Site) []code.Site) {
	for _, origin := range slices.Sorted(maps.Keys(c.Facts.Errors)) {
		record := c.Facts.Errors[origin]
		record.Trace = slices.DeleteFunc(record.Trace, func(site code.Site) bool { return site >= firstVirtual })
		if origin.Site() < firstVirtual {
			continue
		}
		delete(c.Facts.Errors, origin)
		if !record.Uncaught && !record.Rejected {
			continue
		}
		for _, site := range sitesOf(origin.Site()) {
			moved, isNew := c.ErrorAt(nil, facts.OriginOf(site, origin.Cause()))
			if isNew {
				moved.Value, moved.Blurred = record.Value, record.Blurred
			}
			moved.Uncaught, moved.Rejected = moved.Uncaught || record.Uncaught, moved.Rejected || record.Rejected
		}
	}
}
