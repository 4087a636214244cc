package store

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// An unknown name may be that of any inherited method, and on a weak heap the
// built-ins that are found that way end up called on, and written to, each other
// until nothing is known any more. So such a lookup may find two stand-ins instead.

type standIns struct {
	UsesStandIns                   bool
	standInObject, standInFunction value.Addr
	// AnyBuiltIn is what a built-in can hold or return: a primitive or a stand-in.
	AnyBuiltIn value.Value
}

// IsStandIn reports whether addr is one of the two.
func (s *standIns) IsStandIn(addr value.Addr) bool {
	return s.UsesStandIns && (addr == s.standInObject || addr == s.standInFunction)
}

// AddStandIns makes sure that h has the stand-ins, if they are in use.
func (m *Memory) AddStandIns(h *heap.Heap) {
	if !m.UsesStandIns {
		return
	}
	if m.AnyBuiltIn == value.Bottom {
		m.standInObject, m.standInFunction = m.Space.NewAddr(value.Summary), m.Space.NewAddr(value.Summary|value.Callable)
		m.AnyBuiltIn = m.D.JoinAll([]value.Value{
			m.D.Only(value.Unknown, value.KindPrimitive), m.standInObject.Value(), m.standInFunction.Value(),
		})
	}
	for _, addr := range [...]value.Addr{m.standInObject, m.standInFunction} {
		if h.Object(addr) != nil {
			continue
		}
		o := &heap.Object{Proto: value.Null, Constructor: addr.IsCallable()}
		for class := range heap.KeyClasses {
			p := heap.Data(value.Bottom, m.D.Join(m.AnyBuiltIn, value.Absent), heap.AllAttributes)
			p.On &^= code.Enumerable
			p.Off = heap.AllAttributes
			o.SetOther(class, p)
		}
		h.Put(addr, o)
	}
}

// WithStandIns returns a property of a built-in with stand-ins for the built-ins that it leads to.
func (m *Memory) WithStandIns(p heap.Property) heap.Property {
	w, isWeak := m.Store.(*Weak)
	if !isWeak {
		return p
	}
	w.UsedStandIns = true
	isNew := func(atom value.Value) bool { return !atom.IsObject() || atom.Addr().Index() >= m.Builtins }
	p.Value = m.D.Rename(p.Value, func(addr value.Addr) value.Addr {
		switch {
		case addr.Index() >= m.Builtins:
			return addr
		case addr.IsCallable():
			return m.standInFunction
		}
		return m.standInObject
	})
	if getters := m.D.Filter(p.Getter, isNew); getters != p.Getter {
		p.Value, p.Getter, p.Setter = m.D.Join(p.Value, m.AnyBuiltIn), getters, m.D.Filter(p.Setter, isNew)
		p.On |= code.Writable
	}
	return p
}

// MayBeSameBuiltIn reports whether one value may be a stand-in and the other what it stands for.
func (m *Memory) MayBeSameBuiltIn(x, y value.Value) bool {
	if !m.UsesStandIns || !m.D.May(x, value.KindAnyObject) || !m.D.May(y, value.KindAnyObject) {
		return false
	}
	standsFor := func(standIn, other value.Value) bool {
		return (m.D.Includes(standIn, m.standInObject.Value()) || m.D.Includes(standIn, m.standInFunction.Value())) &&
			m.D.Atoms(m.D.Only(other, value.KindAnyObject))[0].Addr().Index() < m.Builtins
	}
	return standsFor(x, y) || standsFor(y, x)
}
