package object

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Describe returns what v can be, for users.
func (m *Model) Describe(h *heap.Heap, v value.Value) string {
	return m.D.Describe(v, func(addr value.Addr) string { return m.describeObject(h, addr) })
}

func (m *Model) describeObject(h *heap.Heap, addr value.Addr) string {
	switch o := m.Peek(h, addr); {
	case addr.IsCallable():
		return "function"
	case o != nil && o.Class == heap.Array:
		return "array"
	}
	return "object"
}

// DescribeThrown is describe, but with an error's name and its message or reason.
func (m *Model) DescribeThrown(h *heap.Heap, thrown value.Value) string {
	return m.D.Describe(thrown, func(addr value.Addr) string {
		o := m.Peek(h, addr)
		if o == nil || addr.IsCallable() {
			return m.describeObject(h, addr)
		}
		name, message := m.knownString(h, o, m.Names.Name), m.knownString(h, o, m.Names.Message)
		if reason := o.Slot(m.Slots[contract.Reason]); reason.IsString() {
			message = m.D.Text(reason).Go()
		}
		switch {
		case name == "":
			return m.describeObject(h, addr)
		case message == "":
			return name
		}
		const longest = 200
		if runes := []rune(message); len(runes) > longest {
			message = string(runes[:longest]) + "…"
		}
		return name + ": " + message
	})
}

// knownString returns the one string that o has or inherits at key, or "".
func (m *Model) knownString(h *heap.Heap, o *heap.Object, key value.Value) string {
	const longestChain = 8
	for i := 0; o != nil && i < longestChain; i++ {
		p := o.Own(m.D, key)
		if p.Value.IsString() {
			return m.D.Text(p.Value).Go()
		}
		if !p.IsMissing() || !o.Proto.IsObject() {
			break
		}
		o = m.Peek(h, o.Proto.Addr())
	}
	return ""
}

// Sample returns v with one address for each description, so that joining many stays cheap.
func (m *Model) Sample(h *heap.Heap, v value.Value) value.Value {
	return m.D.Rename(v, func(addr value.Addr) value.Addr {
		if addr.IsCallable() {
			return value.UnknownFunction
		}
		if o := m.Peek(h, addr); o != nil && o.Class == heap.Array {
			return m.Root(code.ArrayPrototype)
		}
		return value.UnknownObject
	})
}

// MakersOf says who may have made what the program throws.
func (m *Model) MakersOf(h *heap.Heap, thrown value.Value) (makers facts.Makers) {
	for _, atom := range m.D.Atoms(thrown) {
		var o *heap.Object
		if atom.IsObject() {
			o = m.Peek(h, atom.Addr())
		}
		if o != nil && o.Slot(m.Slots[contract.Reason]) != value.Absent && o.Slot(m.Slots[contract.RaisedAt]) != value.Absent {
			makers |= facts.BySystem
		} else {
			makers |= facts.ByProgram
		}
	}
	return makers
}
