package store

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// On the last level the objects of a value that may be very many dissolve: they escape,
// keep nothing of their shape, and the unknown object stands for them.

// dissolution is the state of the last level. It never ends once it has begun.
type dissolution struct {
	Dissolves bool
	// exposed holds the built-ins that dissolved objects lead to. What they hold escapes.
	exposed map[value.Addr]bool
	// anyProperty is what each property of a dissolved object can be.
	anyProperty heap.Property
}

// StartDissolving is called whenever a region on the last level begins.
func (m *Memory) StartDissolving() {
	if !m.Dissolves {
		accessor := m.D.Join(value.Undefined, value.UnknownFunction.Value())
		m.dissolution = dissolution{true, map[value.Addr]bool{}, heap.Property{
			Value: m.D.Join(value.Unknown, value.Absent), Getter: accessor, Setter: accessor,
			On: heap.AllAttributes, Off: heap.AllAttributes,
		}}
	}
	// An unknown call may give the global object, and the exposed built-ins may hold more by now.
	var roots value.Union
	for addr := range m.exposed {
		m.D.Add(&roots, addr.Value())
	}
	clear(m.exposed)
	h := m.Space.Blank()
	m.Escape(h, m.D.JoinAll([]value.Value{m.D.Joined(&roots), m.Escaped(h), m.Constants[code.GlobalObject]}))
}

// Shrunk returns a register's value with the unknown object in place of as many of its objects as may be.
// If keeps is set, the library needs the escaped objects themselves.
func (m *Memory) Shrunk(h *heap.Heap, v value.Value, library, keeps bool) value.Value {
	if _, isWeak := m.Store.(*Weak); !isWeak {
		return v
	}
	objects := m.D.Only(v, value.KindAnyObject)
	if !m.Dissolves || m.D.Includes(value.Unknown, objects) {
		return m.Subsume(v, false)
	}
	many := len(m.D.Atoms(objects)) > policy.MostObjects
	if library || !many && !m.D.MayBeUnknown(objects) {
		return m.Subsume(v, many && !keeps) // the library's own records must not escape
	}
	if o := m.Read(h, m.D.Atoms(objects)[0].Addr(), Header); o != nil && o.Class == heap.Env {
		return v
	}
	m.Escape(h, objects)
	return m.AsUnknown(v)
}

// Absorbs reports whether an operation on v need only be done on the unknown object. That
// does whatever the built-ins of a primitive could, and gives whatever they hold.
func (m *Memory) Absorbs(v value.Value) bool {
	return m.Dissolves && m.D.MayBeUnknown(v) && m.D.Includes(value.Unknown, v)
}

// expose returns what escapes with a built-in: nothing, until the program's own code may read it through the unknown object.
func (m *Memory) expose(h *heap.Heap, o *heap.Object) value.Value {
	if !m.Dissolves || m.exposed[o.Addr] {
		return value.Bottom
	}
	m.exposed[o.Addr] = true
	return m.D.Filter(m.exposedBy(o), func(atom value.Value) bool {
		held := m.Read(h, atom.Addr(), Header)
		// Such a function of the library's is the host's, unless it is bound to one of the user's.
		return held != nil && (held.Class != heap.Closure || len(held.Slots) > 0 || m.isBuiltIn(held) || !m.Program.Functions[held.Function].Unit.Library)
	})
}

// dissolved returns o as an object of which only the class and the slots are known.
func (m *Memory) dissolved(o *heap.Object) *heap.Object {
	next := &heap.Object{
		Class: o.Class, Constructor: o.Constructor, Function: o.Function, Birth: o.Birth, Env: o.Env,
		Slots: append([]heap.Slot(nil), o.Slots...), Proto: m.D.Only(value.Unknown, value.KindNull|value.KindAnyObject),
		Escaped: true, Dissolved: true, Unordered: true, NotExtensible: heap.Perhaps,
	}
	for class := range heap.KeyClasses {
		next.SetOther(class, m.anyProperty)
	}
	if o.Class == heap.Array {
		next.Length, next.Holey, next.LengthReadOnly = value.AnyLength, true, heap.Perhaps
	}
	return next
}
