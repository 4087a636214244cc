package store

import (
	"cmp"
	"slices"

	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// summaryKey says which objects share a summary. There are finitely many in a generation.
type summaryKey struct {
	birth, generation, proto uint64
	function                 int32
	variables                int
	class                    heap.Class
	callable                 value.Addr
	constructor, inFlight    bool
}

// summaryFor returns the address of the summary that o is merged into.
func (m *Memory) summaryFor(h *heap.Heap, o *heap.Object, generation uint64) value.Addr {
	key := summaryKey{
		birth: o.Birth, generation: generation, function: o.Function,
		class: o.Class, callable: o.Addr & value.Callable, constructor: o.Constructor,
	}
	if o.Proto.IsObject() {
		// One constructor makes the objects of all its subclasses.
		if proto := m.Peek(h, o.Proto.Addr()); proto != nil {
			key.proto = cmp.Or(proto.Birth, uint64(proto.Addr))
		}
		if o.Slot(m.Slots[contract.Reason]) != value.Absent && o.Slot(m.Slots[contract.CaughtFrom]) == value.Absent {
			key.birth = 0 // the library's errors are many, and differ in little else
		}
	}
	if o.Class == heap.Env {
		key.variables = len(o.Elems)
	}
	return m.summaryAt(key)
}

func (m *Memory) summaryAt(key summaryKey) value.Addr {
	addr, ok := m.summaries[key]
	if !ok {
		addr = m.Space.NewAddr(value.Summary | key.callable)
		m.summaries[key] = addr
	}
	return addr
}

// renamed returns o with its addresses renamed.
func (m *Memory) renamed(o *heap.Object, rename func(value.Addr) value.Addr) *heap.Object {
	return mapped(o, func(v value.Value) value.Value { return m.D.Rename(v, rename) })
}

// mapped returns o with its values converted: o itself if none changes, or else a copy.
func mapped(o *heap.Object, convert func(value.Value) value.Value) *heap.Object {
	changes := false
	o.EachValue(func(v *value.Value) { changes = changes || convert(*v) != *v })
	if !changes {
		return o
	}
	o = o.Clone()
	o.EachValue(func(v *value.Value) { *v = convert(*v) })
	return o
}

// absorb merges o into the summary at addr, and reports whether that changed.
func (m *Memory) absorb(h *heap.Heap, addr value.Addr, o *heap.Object, how heap.Merge) bool {
	old := h.Object(addr)
	if old == nil {
		h.Put(addr, o.Clone())
		return true
	}
	merged := how.Objects(m.D, old, o)
	if merged != old {
		h.Put(addr, merged)
	}
	return merged != old
}

// Round marks the start of a round of a loop's fixpoint.
type Round struct {
	watermark uint32 // objects from this index on were born in the loop
	moved     int    // the length of Memory.Moved
}

// FirstRound begins a fixpoint.
func (m *Memory) FirstRound() Round { return Round{m.Space.Born(), len(m.Moved)} }

// EndRound replaces the objects that were born since the heap was head, and that the
// registers or older objects lead to, by summaries. It reports whether the round must
// be repeated even if the state has not changed.
func (m *Memory) EndRound(round *Round, head, h *heap.Heap, regs []value.Value) bool {
	isNewborn := func(addr value.Addr) bool { return addr.Index() >= round.watermark && !addr.IsSummary() }
	var changed, newborn, survivors []*heap.Object
	heap.Diff(head, h, func(_, o *heap.Object) {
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
		summary, ok := folded[addr]
		if !ok {
			if summary, ok = m.fold(h, addr); !ok {
				folded[addr], survivors = summary, append(survivors, h.Object(addr))
			}
		}
		return summary
	}
	for i, v := range regs {
		regs[i] = m.D.Rename(v, rename)
	}
	for _, o := range changed {
		// Publishing may take an older object out of the heap along the way.
		if renamed := m.renamed(o, rename); renamed != o && h.Object(o.Addr) != nil {
			h.Put(o.Addr, renamed)
		}
	}
	for i := 0; i < len(survivors); i++ {
		o := survivors[i]
		m.absorb(h, folded[o.Addr], m.renamed(o, rename), heap.Join)
	}
	for _, o := range newborn {
		h.Delete(o.Addr)
	}
	// An older object that was published in this round was read as a local one before that.
	moved := m.Moved[round.moved:]
	round.moved = len(m.Moved)
	return slices.ContainsFunc(moved, func(addr value.Addr) bool { return !isNewborn(addr) })
}

// DropGarbage deletes the exact objects from an index on that neither root nor an older object leads to.
// before is the heap when there were none of them.
func (m *Memory) DropGarbage(before, h *heap.Heap, from uint32, root value.Value) {
	garbage, work := map[value.Addr]*heap.Object{}, []value.Value{root}
	keep := func(v *value.Value) { work = append(work, *v) }
	heap.Diff(before, h, func(_, o *heap.Object) {
		switch m.Steps++; {
		case o == nil:
		case o.Addr.Index() >= from && !o.Addr.IsSummary():
			garbage[o.Addr] = o
		default:
			o.EachValue(keep)
		}
	})
	for len(work) > 0 {
		v := work[len(work)-1]
		if work = work[:len(work)-1]; m.D.Youngest(v) < from {
			continue
		}
		for _, atom := range m.D.Atoms(v) {
			if o := garbage[atom.Addr()]; atom.IsObject() && o != nil {
				delete(garbage, o.Addr)
				o.EachValue(keep)
			}
		}
	}
	for addr := range garbage {
		h.Delete(addr)
	}
}
