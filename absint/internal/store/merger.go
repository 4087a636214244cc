package store

import (
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// merger decides which objects of a Weak store are put in groups. It is asked in the middle
// of a join, so it only takes notes, and Settle brings the heap up to them later.
type merger struct {
	w    *Weak
	most int // how many objects of one kind a value may be

	seen    table[candidate]
	kinds   map[kind]int32
	counts  []int32      // by kind, during one Merge
	pending []*candidate // the members that their groups have not taken in as they now are
}

// kind is what the members of a group have in common.
type kind struct {
	slot                                        value.Value // the first, which tells a Map from a promise
	function                                    int32       // of the library's closures, each of which does another job
	base                                        value.Value // the nearest built-in among its prototypes, or null
	class                                       heap.Class
	callable, constructor, isPrototype, escaped bool
}

// candidate is an object or a group that the merger has seen.
type candidate struct {
	addr      value.Addr
	kind      int32 // 0 if it is never merged
	group     *candidate
	size      int // of a group, with the members of its members
	isPending bool
}

func (g *merger) candidate(addr value.Addr) *candidate {
	if g.w.IsPrivate(addr) {
		return nil
	}
	c := g.seen.at(addr)
	if c != nil {
		return c
	}
	o := g.w.Shared.Object(addr)
	if o == nil {
		return nil
	}
	c = &candidate{addr: addr}
	if g.seen.put(addr, c); o.Class >= heap.Exotic || g.w.m.IsInFlight(addr) || g.w.m.isBuiltIn(o) {
		return c
	}
	k := kind{class: o.Class, callable: addr.IsCallable(), constructor: o.Constructor, base: g.baseOf(o), escaped: o.Escaped}
	k.isPrototype = o.Class != heap.Env && o.Lists(g.w.m.Names.Constructor)
	if len(o.Slots) > 0 {
		k.slot = o.Slots[0].Key
	}
	if o.Class == heap.Closure && g.w.m.Program.Functions[o.Function].Unit.Library {
		k.function = o.Function
	}
	if g.kinds[k] == 0 {
		g.kinds[k], g.counts = int32(len(g.counts)), append(g.counts, 0)
	}
	c.kind = g.kinds[k]
	return c
}

func (g *merger) baseOf(o *heap.Object) value.Value {
	const longestChain = 8 // summaries can make a cycle
	for range longestChain {
		proto := value.Bottom
		if atoms := g.w.m.D.Atoms(o.Proto); len(atoms) > 0 {
			proto = atoms[0]
		}
		if !proto.IsObject() || proto.Addr().Index() < g.w.m.Builtins {
			return proto
		}
		if o = g.w.Shared.Object(proto.Addr()); o == nil {
			break
		}
	}
	return value.Bottom
}

// Merge implements value.Merger.
func (g *merger) Merge(objects []value.Value) []value.Value {
	if len(objects) <= g.most && len(g.w.m.groups) == 0 {
		return nil
	}
	var room [32]*candidate
	candidates, crowded := room[:0], false
	var kept []value.Value
	for i, atom := range objects {
		c := g.candidate(atom.Addr())
		isCovered := c != nil && c.isIn(objects)
		if isCovered && kept == nil {
			kept = append(make([]value.Value, 0, len(objects)), objects[:i]...)
		} else if !isCovered && kept != nil {
			kept = append(kept, atom)
		}
		if c != nil && c.kind != 0 && !isCovered {
			g.counts[c.kind]++
			candidates, crowded = append(candidates, c), crowded || int(g.counts[c.kind]) > g.most
		}
	}
	if crowded {
		if kept == nil {
			kept = slices.Clone(objects)
		}
		kept = g.thin(kept, candidates)
	}
	for _, c := range candidates {
		g.counts[c.kind] = 0
	}
	return kept
}

// isIn reports whether one of the objects is a group that holds c.
func (c *candidate) isIn(objects []value.Value) bool {
	for group := c.group; group != nil; group = group.group {
		if _, found := slices.BinarySearch(objects, group.addr.Value()); found {
			return true
		}
	}
	return false
}

// thin puts groups in the place of the kinds that objects has too many of.
func (g *merger) thin(objects []value.Value, candidates []*candidate) []value.Value {
	var crowd []*candidate
	for _, c := range candidates {
		if int(g.counts[c.kind]) > g.most {
			for c.group != nil {
				c = c.group
			}
			crowd = append(crowd, c)
		}
	}
	objects = slices.DeleteFunc(objects, func(atom value.Value) bool {
		c := g.candidate(atom.Addr())
		return c != nil && int(g.counts[c.kind]) > g.most
	})
	slices.SortFunc(crowd, func(x, y *candidate) int {
		if x.kind != y.kind {
			return int(x.kind - y.kind)
		}
		return int(x.addr) - int(y.addr)
	})
	for crowd = slices.Compact(crowd); len(crowd) > 0; {
		end := 1
		for end < len(crowd) && crowd[end].kind == crowd[0].kind {
			end++
		}
		same := crowd[:end]
		if crowd = crowd[end:]; len(same) > g.most/2 {
			same = []*candidate{g.unite(same)}
		}
		for _, c := range same {
			objects = append(objects, c.addr.Value())
		}
	}
	slices.Sort(objects)
	return objects
}

// unite makes them all members of the largest group among them, or of a new one.
func (g *merger) unite(same []*candidate) *candidate {
	group := slices.MaxFunc(same, func(x, y *candidate) int { return x.size - y.size })
	if group.size == 0 {
		m := g.w.m
		group = &candidate{addr: m.Space.NewAddr(value.Summary | group.addr&value.Callable), kind: group.kind}
		g.seen.put(group.addr, group)
		m.groups[group.addr] = true
	}
	g.w.m.D.Regroup()
	for _, c := range same {
		if c != group {
			c.group, group.size = group, group.size+max(c.size, 1)
			g.changed(c.addr)
		}
	}
	return group
}

// changed hears that the object at addr has grown.
func (g *merger) changed(addr value.Addr) {
	if c := g.seen.at(addr); c != nil && c.group != nil && !c.isPending {
		c.isPending, g.pending = true, append(g.pending, c)
	}
}

// admitPending has the groups take in their members, and reports whether there was anything to do.
func (w *Weak) admitPending() bool {
	g, reader := &w.merger, w.Reader
	busy := len(g.pending) > 0
	for w.Reader = 0; len(g.pending) > 0; {
		pending := g.pending
		g.pending = nil
		slices.SortStableFunc(pending, func(x, y *candidate) int { return int(x.group.addr) - int(y.group.addr) })
		for len(pending) > 0 {
			end := 0
			for ; end < len(pending) && pending[end].group == pending[0].group; end++ {
				pending[end].isPending = false
			}
			w.admit(pending[0].group.addr, pending[:end])
			pending = pending[end:]
		}
	}
	w.Reader = reader
	return busy
}

// admit merges some of a group's members into it.
func (w *Weak) admit(addr value.Addr, members []*candidate) {
	m, d := w.m, w.m.D
	objects, list := make([]*heap.Object, 0, len(members)), []value.Value{value.List}
	for _, c := range members {
		o := w.Shared.Object(c.addr)
		if o == nil {
			continue // a new group, which is pending again once it has been made
		}
		if links := o.Links(); !d.Includes(links.Groups, addr.Value()) {
			links.Groups = d.JoinAll([]value.Value{value.List, links.Groups, addr.Value()})
			w.writable(nil, c.addr, EveryKey, true).Edit(c.addr).Grouping = &links
			if o.IsGroup() {
				w.wake(links.Writes.Addr(), EveryKey, true) // its members have more to take in
			}
		}
		plain := *o
		plain.Grouping = nil
		objects, list = append(objects, &plain), append(list, c.addr.Value())
		m.Steps += int64(4 + len(o.Props) + len(o.Elems))
	}
	if len(objects) == 0 {
		return
	}
	all, old := joinAll(d, objects), w.Shared.Object(addr)
	var links heap.Grouping
	if old != nil {
		links = *old.Grouping
		m.Steps += int64(len(old.Props))
	} else {
		links.Writes = w.Shared.Add(value.Summary, &heap.Object{Class: all.Class, Function: all.Function}).Value()
	}
	added := d.Make(value.Set{Atoms: list})
	if old != nil && isOpen(old) {
		m.Escape(m.Space.Blank(), added)
	}
	m.Escape(m.Space.Blank(), w.mergeInto(addr, all))
	if links.Groups = w.Shared.Object(addr).Links().Groups; !d.Includes(links.Members, added) {
		links.Members = d.Join(links.Members, added)
		w.writable(nil, addr, membersKey, false).Edit(addr).Grouping = &links
	}
}

// joinAll joins objects by halves, which is quick however many names they have between them.
func joinAll(d *value.Domain, objects []*heap.Object) *heap.Object {
	if len(objects) == 1 {
		return objects[0]
	}
	half := len(objects) / 2
	return heap.Widen.Objects(d, joinAll(d, objects[:half]), joinAll(d, objects[half:]))
}
