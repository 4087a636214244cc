package store

import (
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// An error is in flight from when the engine or the library raises it until a handler takes it.
// Nothing else holds it then, so one summary can stand for all of a kind.

// AddInFlight returns a new summary for errors like o that are in flight.
func (m *Memory) AddInFlight(h *heap.Heap, o *heap.Object) value.Value {
	addr := h.Add(value.Summary, o.Clone())
	m.inFlight[addr] = true
	return addr.Value()
}

// IsInFlight reports whether addr is such a summary.
func (m *Memory) IsInFlight(addr value.Addr) bool { return addr.IsSummary() && m.inFlight[addr] }

// PublishThrown is Publish for an exception that leaves a context.
func (w *Weak) PublishThrown(h *heap.Heap, thrown value.Value) value.Value {
	m := w.m
	if thrown = m.D.Plain(thrown); !w.MayMove(thrown) {
		return thrown
	}
	return m.D.Rename(thrown, func(addr value.Addr) value.Addr {
		o := h.Object(addr)
		if _, known := w.published[addr]; known || o == nil || !w.IsPrivate(addr) || !o.Proto.IsObject() ||
			o.Slot(m.Slots[contract.Reason]) == value.Absent || o.Slot(m.Slots[contract.CaughtFrom]) != value.Absent {
			return w.publishAddr(h, addr)
		}
		summary := m.summaryAt(summaryKey{proto: uint64(w.Publish(h, o.Proto)), generation: w.generation, inFlight: true})
		m.inFlight[summary] = true
		w.mergeInto(summary, w.publishValues(h, o))
		return summary
	})
}
