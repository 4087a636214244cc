package store

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// An unknown name may be that of any inherited method. On a weak heap the built-ins that
// are found that way end up called on, and written to, each other, until nothing is known
// any more. So there such a lookup finds two stand-ins instead, one for the functions and
// one for the other objects. They have the properties of all that they stand for, but
// writing to them changes nothing, and calling the first does nothing.

type standIns struct {
	standInObject, standInFunction value.Addr
	// StandInResult is what a call of the stand-in gives. It is Bottom until that is first needed.
	StandInResult value.Value
	// leaked is a built-in that no program names, once an unknown name has found the built-ins themselves.
	leaked value.Value
	// Pollutions counts the writes since then that may have changed one of several built-ins.
	Pollutions int64
}

// IsStandIn reports whether addr is one of the two.
func (s *standIns) IsStandIn(addr value.Addr) bool {
	return s.StandInResult != value.Bottom && (addr == s.standInObject || addr == s.standInFunction)
}

// ByAnyName returns p, which an unknown name finds on holder, with stand-ins for the built-ins that it leads to.
func (m *Memory) ByAnyName(holder *heap.Object, p heap.Property) heap.Property {
	if holder.Addr.Index() >= m.Builtins && !m.IsStandIn(holder.Addr) && !m.isHostPrototype(holder) {
		return p
	}
	return m.byAnyName(holder, p)
}

// isHostPrototype reports whether o is a prototype such as that of Buffer.
func (m *Memory) isHostPrototype(o *heap.Object) bool {
	return !o.Addr.IsSummary() && o.Slot(m.Slots[contract.BuiltIn]) == value.True && o.Lists(m.Names.Constructor)
}

func (e Exact) byAnyName(holder *heap.Object, p heap.Property) heap.Property {
	if m := e.Memory; m.leaked == value.Bottom && holder.Addr == m.Root(code.ObjectPrototype) {
		m.leaked = holder.Own(m.D, m.D.Literal("__lookupSetter__")).Value
	}
	return p
}

// HasLeaked reports whether an unknown name has found the built-ins themselves.
func (s *standIns) HasLeaked() bool { return s.leaked != value.Bottom }

// withStandIns returns v with stand-ins for its built-ins, if an unknown name found those before the region.
func (w *Weak) withStandIns(v value.Value) value.Value {
	if m := w.m; m.leaked.IsObject() && m.D.May(v, value.KindFunction) && m.D.Includes(v, m.leaked) {
		w.readyStandIns()
		return m.D.Rename(v, w.standIn)
	}
	return v
}

func (w *Weak) readyStandIns() {
	m := w.m
	if w.UsedStandIns = true; m.StandInResult == value.Bottom {
		m.standInObject, m.standInFunction = m.Space.NewAddr(value.Summary), m.Space.NewAddr(value.Summary|value.Callable)
		m.StandInResult = m.D.JoinAll([]value.Value{w.plainPrimitive(), m.standInObject.Value(), m.standInFunction.Value()})
	}
	w.standIn(m.Root(code.ObjectPrototype))
}

func (w *Weak) plainPrimitive() value.Value {
	return w.m.D.Only(value.Unknown, value.KindNullish|value.KindBoolean|value.KindNumber|value.KindString)
}

func (w *Weak) byAnyName(holder *heap.Object, p heap.Property) heap.Property {
	m, d := w.m, w.m.D
	w.readyStandIns()
	p.Value = d.Rename(p.Value, w.standIn)
	isNew := func(atom value.Value) bool { return !atom.IsObject() || atom.Addr().Index() >= m.Builtins }
	if getters := d.Filter(p.Getter, isNew); getters != p.Getter {
		given := w.plainPrimitive()
		if holder.Addr == m.Root(code.ObjectPrototype) {
			given = m.standInObject.Value() // by __proto__
		}
		p.Value, p.Getter, p.Setter = d.Join(p.Value, given), getters, d.Filter(p.Setter, isNew)
		p.On |= code.Writable
	}
	return p
}

// standIn returns the stand-in for a built-in, which takes on its properties. Any other address stays.
func (w *Weak) standIn(addr value.Addr) value.Addr {
	m := w.m
	builtIn := w.Shared.Object(addr)
	if builtIn == nil || addr.IsSummary() || !m.isBuiltIn(builtIn) && !m.isPlainLibraryFunction(builtIn) {
		return addr
	}
	standIn := m.standInObject
	if addr.IsCallable() {
		standIn = m.standInFunction
	}
	if w.stoodFor[addr] {
		return standIn
	}
	w.stoodFor[addr] = true
	o := &heap.Object{Proto: m.D.Rename(builtIn.Proto, w.standIn), Constructor: addr.IsCallable(), Unordered: true}
	builtIn.EachListed(func(p heap.Property) {
		if p.Value = m.D.Rename(p.Value, w.standIn); p.Getter != value.Bottom && m.D.Rename(p.Getter, w.standIn) != p.Getter {
			p = heap.Data(p.Key, m.StandInResult, p.On|code.Writable) // what a built-in getter gives
		}
		o.Define(p)
	})
	w.mergeInto(standIn, o)
	return standIn
}

// mayStandFor reports whether one value may be a stand-in, and the other a built-in.
func (m *Memory) mayStandFor(standIn, other value.Value) bool {
	return m.StandInResult != value.Bottom &&
		(m.D.Includes(standIn, m.standInObject.Value()) || m.D.Includes(standIn, m.standInFunction.Value())) &&
		m.D.Atoms(m.D.Only(other, value.KindAnyObject))[0].Addr().Index() < m.Builtins
}

// isPlainLibraryFunction reports whether o is such as the methods of Buffer, which a loop makes, and not such as a bound function.
func (m *Memory) isPlainLibraryFunction(o *heap.Object) bool {
	return o.Class == heap.Closure && len(o.Slots) == 0 && o.Birth == 0 && m.Program.Functions[o.Function].Unit.Library
}
