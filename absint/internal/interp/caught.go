package interp

import (
	"cmp"

	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// An error that is caught and thrown on stands where it was raised, so it keeps its origin in a
// slot. The errors that the engine and the library may raise are too many to be kept apart while they
// fly. One summary stands for those of a kind, and the first handler makes an object of it.

// catch is the Catch instruction. Throw has put the exception and its origins in their registers.
func (m *Machine) catch(f *Frame, in *code.Instr) value.Value {
	if in.Dst == code.NoDst {
		return value.Undefined
	}
	return m.D.Rename(f.Regs[in.Dst], func(addr value.Addr) value.Addr {
		if !m.Objects.IsInFlight(addr) {
			return addr
		}
		flying := m.Objects.Read(f.Heap, addr, store.EveryKey)
		if flying == nil {
			return addr
		}
		landed := flying.Clone()
		landed.Birth = 0
		landed.SetSlot(m.Objects.Slots[contract.CaughtFrom], cmp.Or(m.D.Filter(f.Regs[in.X], mayBeEngines), f.Regs[in.X]))
		return m.allocate(f, f.Heap, landed, 0, 0).Addr()
	})
}

// mayBeEngines reports whether an origin may be that of an error which the program has not made.
func mayBeEngines(origin value.Value) bool {
	raised := facts.Origin(origin.Payload())
	return raised.Cause() != facts.Thrown || raised.Site() >= FirstVirtual
}

// keepOrigin gives the objects that the program throws for the first time their origin.
func (m *Machine) keepOrigin(h *heap.Heap, thrown, origin value.Value) {
	key := m.Objects.Slots[contract.CaughtFrom]
	for o := range m.Objects.Each(h, thrown, store.Header) {
		if m.Objects.IsExact(o) && o.Class < heap.Exotic && o.Addr.Index() >= m.Objects.Builtins && o.Slot(key) == value.Absent {
			h.Edit(o.Addr).SetSlot(key, origin)
		}
	}
}
