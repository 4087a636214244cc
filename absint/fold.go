package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// summaryKey says which objects share a summary. There are finitely many in a generation.
type summaryKey struct {
	birth, generation uint64
	function          int32
	variables         int
	class             heap.Class
	callable          value.Addr
	constructor       bool
}

func (a *analysis) summaryFor(o *heap.Object) value.Addr {
	key := summaryKey{
		birth: o.Birth, generation: a.generation, function: o.Function,
		class: o.Class, callable: o.Addr & value.Callable, constructor: o.Constructor,
	}
	if a.flat != nil && !a.flat.rung.heapContexts {
		key.generation = 0
	}
	if o.Slot(a.names.reason) != value.Absent && o.Proto.IsObject() {
		key.birth = uint64(o.Proto) // the library's errors are many, and differ in little else
	}
	if o.Class == heap.Env {
		key.variables = len(o.Elems)
	}
	addr, ok := a.summaries[key]
	if !ok {
		addr = a.space.NewAddr(value.Summary | key.callable)
		a.summaries[key] = addr
	}
	return addr
}

// renamed returns o with its addresses renamed: o itself if none changes, or else a copy.
func (a *analysis) renamed(o *heap.Object, rename func(value.Addr) value.Addr) *heap.Object {
	changes := false
	o.EachValue(func(v *value.Value) { changes = changes || a.d.Rename(*v, rename) != *v })
	if !changes {
		return o
	}
	o = o.Clone()
	o.EachValue(func(v *value.Value) { *v = a.d.Rename(*v, rename) })
	return o
}

// absorb merges o into the summary at addr, and reports whether that changed.
func (a *analysis) absorb(h *heap.Heap, addr value.Addr, o *heap.Object, how heap.Merge) bool {
	old := h.Object(addr)
	if old == nil {
		h.Put(addr, o.Clone())
		return true
	}
	merged := how.Objects(a.d, old, o)
	if merged != old {
		h.Put(addr, merged)
	}
	return merged != old
}

// foldNewborn replaces the objects that were born in this round of a loop, and
// outlive it, by summaries. It reports whether the round must be repeated even if
// the state has not changed.
func (a *analysis) foldNewborn(f *frame, fix *fixpoint) bool {
	h := f.heap
	isNewborn := func(addr value.Addr) bool { return addr.Index() >= fix.watermark && !addr.IsSummary() }
	var changed, newborn, survivors []*heap.Object
	heap.Diff(fix.head.heap, h, func(_, o *heap.Object) {
		switch {
		case o == nil:
		case isNewborn(o.Addr):
			newborn = append(newborn, o)
		default:
			changed = append(changed, o)
		}
	})
	folded := map[value.Addr]value.Addr{}
	rename := func(addr value.Addr) value.Addr {
		if !isNewborn(addr) {
			return addr
		}
		if a.flat != nil {
			return a.publishAddr(h, addr)
		}
		if _, ok := folded[addr]; !ok {
			o := h.Object(addr)
			folded[addr], survivors = a.summaryFor(o), append(survivors, o)
		}
		return folded[addr]
	}
	for i, v := range f.regs {
		f.regs[i] = a.d.Rename(v, rename)
	}
	for _, o := range changed {
		// Publishing may take an older object out of the heap along the way.
		if renamed := a.renamed(o, rename); renamed != o && h.Object(o.Addr) != nil {
			h.Put(o.Addr, renamed)
		}
	}
	for i := 0; i < len(survivors); i++ {
		o := survivors[i]
		a.absorb(h, folded[o.Addr], a.renamed(o, rename), heap.Join)
	}
	for _, o := range newborn {
		h.Delete(o.Addr)
	}
	if a.flat == nil {
		return false
	}
	// An older object that was published in this round was read as a local one before that.
	log := a.flat.log[fix.published:]
	fix.published = len(a.flat.log)
	return slices.ContainsFunc(log, func(addr value.Addr) bool { return !isNewborn(addr) })
}
