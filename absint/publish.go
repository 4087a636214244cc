package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Within a region, a new object is local: exact, and in the state's own heap. When
// a reference to it goes into the store or to another unit, it is published: merged
// into the summary of its birthplace, which from then on stands for it on every path.

func (r *region) isLocal(addr value.Addr) bool {
	return addr.Index() >= r.watermark && !addr.IsSummary()
}

// publish returns v with summaries in place of its local objects.
func (a *analysis) publish(h *heap.Heap, v value.Value) value.Value {
	return a.d.Rename(v, func(addr value.Addr) value.Addr { return a.publishAddr(h, addr) })
}

func (a *analysis) publishAddr(h *heap.Heap, addr value.Addr) value.Addr {
	r := a.flat
	if !r.isLocal(addr) {
		return addr
	}
	o := h.Object(addr)
	summary, known := r.published[addr]
	if o == nil {
		return summary
	}
	if !known {
		summary = a.summaryFor(o)
		r.published[addr], r.log = summary, append(r.log, addr)
	}
	h.Delete(addr)
	a.steps += int64(4 + len(o.Props) + len(o.Elems))
	o = a.renamed(o, func(addr value.Addr) value.Addr { return a.publishAddr(h, addr) })
	if a.absorb(r.store, summary, o, heap.Widen) {
		r.wake(summary, everyKey)
	}
	return summary
}

// resolve returns the address that stands for addr. This path may still have its
// own version of an object that another path published, which is then published too.
func (a *analysis) resolve(h *heap.Heap, addr value.Addr) value.Addr {
	if a.flat.isLocal(addr) {
		if _, published := a.flat.published[addr]; published {
			return a.publishAddr(h, addr)
		}
	}
	return addr
}

// resolveOperands lets an instruction compare objects by address.
func (a *analysis) resolveOperands(f *frame, in *code.Instr) {
	if len(a.flat.log) == 0 {
		return
	}
	for _, operand := range in.Args {
		if !operand.IsConst() {
			f.regs[operand] = a.d.Rename(f.regs[operand], func(addr value.Addr) value.Addr { return a.resolve(f.heap, addr) })
		}
	}
}

func (a *analysis) readFlat(h *heap.Heap, addr value.Addr, key value.Value) *heap.Object {
	r := a.flat
	if addr = a.resolve(h, addr); r.isLocal(addr) {
		return h.Object(addr)
	}
	if r.firstSight(dependency{key, addr, r.current.id}) {
		byKey := r.readers[addr]
		if byKey == nil {
			byKey = map[value.Value][]*unit{}
			r.readers[addr] = byKey
		}
		byKey[key] = append(byKey[key], r.current)
	}
	return r.store.Object(addr)
}

// watchers knows which units have read which parts of the store.
type watchers struct {
	readers map[value.Addr]map[value.Value][]*unit
	seen    map[dependency]struct{}
	recent  []dependency
}

type dependency struct {
	key  value.Value
	addr value.Addr
	unit int32
}

func newWatchers() watchers {
	return watchers{
		readers: map[value.Addr]map[value.Value][]*unit{},
		seen:    map[dependency]struct{}{},
		recent:  make([]dependency, 1<<10),
	}
}

func (w *watchers) firstSight(d dependency) bool {
	recent := &w.recent[value.Mix(uint64(d.key), uint64(d.addr)<<32|uint64(d.unit))%uint64(len(w.recent))]
	if *recent == d && d.addr != 0 {
		return false
	}
	*recent = d
	if _, seen := w.seen[d]; seen {
		return false
	}
	w.seen[d] = struct{}{}
	return true
}

// wake queues the units that have read a part of the store that is changing.
func (r *region) wake(addr value.Addr, key value.Value) {
	byKey := r.readers[addr]
	if key != everyKey {
		r.enqueueAll(byKey[key])
		r.enqueueAll(byKey[everyKey])
		return
	}
	for _, units := range byKey {
		r.enqueueAll(units) // in any order: the queue is sorted before it runs
	}
}

func (r *region) enqueueAll(units []*unit) {
	for _, u := range units {
		r.enqueue(u)
	}
}
