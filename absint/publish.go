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
	if a.d.Youngest(v) < a.flat.watermark {
		return v
	}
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
	a.escape(h, a.mergeInto(summary, o))
	return summary
}

// mergeInto merges o into the object at addr in the store. It returns what escapes by that.
func (a *analysis) mergeInto(addr value.Addr, o *heap.Object) (escapes value.Value) {
	r := a.flat
	old := r.store.Object(addr)
	if old != nil && old.Escaped && !old.Withheld {
		if escapes = a.exposedBy(o); old.Dissolved {
			o = a.dissolved(o)
		} else {
			o = o.Clone()
			o.Escaped, o.Withheld = true, false
		}
	}
	if a.absorb(r.store, addr, o, heap.Widen) {
		r.wakeChanged(old, r.store.Object(addr))
	}
	return escapes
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
			f.regs[operand] = a.current(f.heap, f.regs[operand])
		}
	}
}

func (a *analysis) readFlat(h *heap.Heap, addr value.Addr, key value.Value) *heap.Object {
	r := a.flat
	if addr = a.resolve(h, addr); r.isLocal(addr) {
		return h.Object(addr)
	}
	r.watch(addr, key)
	return r.store.Object(addr)
}
