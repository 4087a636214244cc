package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Where every value may be any of hundreds of objects, each instruction costs as much as a
// whole function. So on the last rung the objects of such a value dissolve: they escape, and
// the unknown object stands for them. The program's own code can do more to them than unknown
// code is assumed to, so they keep nothing of their shape, and any use of them may throw.
//
// All escaped functions are a part of that region, and every later call is solved in it
// again. So whatever an accessor, a trap or a conversion does is on the heap already.

const dissolveAssumption = "so many objects are mixed up here that they count as unknown, " +
	"and no built-in or global variable is assumed to be changed through them"

// mostObjects is how many objects a value may be before they dissolve.
const mostObjects = 16

// dissolution is the state of the last rung. It never ends once it has begun.
type dissolution struct {
	dissolves bool
	since     code.Site // where it began
	// exposed holds the built-ins that dissolved objects lead to. What they hold escapes.
	exposed map[value.Addr]bool
	// anyProperty is what each property of a dissolved object can be.
	anyProperty heap.Property
}

// startDissolving is called whenever a region on the last rung begins.
func (a *analysis) startDissolving(f *frame, place code.Site) {
	if !a.dissolves {
		a.Facts.Assumptions[facts.Note{Site: place, Message: dissolveAssumption}] = struct{}{}
		accessor := a.d.Join(value.Undefined, value.UnknownFunction.Value())
		a.dissolution = dissolution{true, place, map[value.Addr]bool{}, heap.Property{
			Value: a.d.Join(value.Unknown, value.Absent), Getter: accessor, Setter: accessor,
			On: heap.AllAttributes, Off: heap.AllAttributes,
		}}
	}
	// An unknown call may give the global object, and the exposed built-ins may hold more by now.
	var roots value.Union
	for addr := range a.exposed {
		a.d.Add(&roots, addr.Value())
	}
	clear(a.exposed)
	h := a.space.Blank()
	a.escape(h, a.joinAll([]value.Value{a.d.Joined(&roots), a.escaped(h), a.Constants[code.GlobalObject]}))
	for _, c := range [...]call{a.helperCall("escapeValue", value.UnknownObject.Value()), plainCall(a.runEscaped)} {
		c.Site = a.since
		a.unitFor(f, nil, &c)
	}
}

// shrunk returns a value of the frame's with the unknown object in place of as many of its objects as may be.
// If keeps is set, the library needs the escaped objects themselves.
func (a *analysis) shrunk(f *frame, v value.Value, keeps bool) value.Value {
	objects := a.d.Only(v, value.KindAnyObject)
	if !a.dissolves || a.d.Includes(value.Unknown, objects) {
		return a.subsume(v, false)
	}
	many := len(a.d.Atoms(objects)) > mostObjects
	if f.library || !many && !a.mayBeUnknown(objects) {
		return a.subsume(v, many && !keeps) // the library's own records must not escape
	}
	if o := a.read(f.heap, a.d.Atoms(objects)[0].Addr(), header); o != nil && o.Class == heap.Env {
		return v
	}
	a.escape(f.heap, objects)
	return a.asUnknown(v)
}

// absorbs reports whether an operation on v need only be done on the unknown object. That
// does whatever the built-ins of a primitive could, and gives whatever they hold.
func (a *analysis) absorbs(v value.Value) bool {
	return a.dissolves && a.mayBeUnknown(v) && a.d.Includes(value.Unknown, v)
}

// converted returns an operand that is to become a primitive, with any primitive in place of the unknown object.
func (a *analysis) converted(f *frame, v value.Value) value.Value {
	if a.flat == nil || !a.absorbs(v) {
		return v
	}
	a.mayThrowOnUse(f)
	return a.d.Only(value.Unknown, value.KindPrimitive)
}

// listsEscaped reports whether the result of an instruction may be the escaped objects, as themselves.
func listsEscaped(in *code.Instr) bool {
	return in.Op == code.Move || in.Op == code.CallIntrinsic && (code.Intrinsic(in.X) == code.Escaped || code.Intrinsic(in.X) == code.EscapedState)
}

// expose returns what escapes with a built-in: nothing, until the program's own code may read it through the unknown object.
func (a *analysis) expose(h *heap.Heap, o *heap.Object) value.Value {
	if !a.dissolves || a.exposed[o.Addr] {
		return value.Bottom
	}
	a.exposed[o.Addr] = true
	return a.d.Filter(a.exposedBy(o), func(atom value.Value) bool {
		held := a.read(h, atom.Addr(), header)
		// Such a function of the library's is the host's, unless it is bound to one of the user's.
		return held != nil && (held.Class != heap.Closure || len(held.Slots) > 0 || a.isBuiltIn(held) || !a.Program.Functions[held.Function].Unit.Library)
	})
}

// dissolved returns o as an object of which only the class and the slots are known.
func (a *analysis) dissolved(o *heap.Object) *heap.Object {
	next := &heap.Object{
		Class: o.Class, Constructor: o.Constructor, Function: o.Function, Birth: o.Birth, Env: o.Env,
		Slots: append([]heap.Slot(nil), o.Slots...), Proto: a.d.Only(value.Unknown, value.KindNull|value.KindAnyObject),
		Escaped: true, Dissolved: true, Unordered: true, NotExtensible: heap.Perhaps,
	}
	for class := range heap.KeyClasses {
		next.SetOther(class, a.anyProperty)
	}
	if o.Class == heap.Array {
		next.Length, next.Holey, next.LengthReadOnly = value.AnyLength, true, heap.Perhaps
	}
	return next
}

// readsAsUnknown reports whether to look key up on the unknown object instead of on o. An
// unknown name on the global object or on a module of the host would bring in the whole host.
func (a *analysis) readsAsUnknown(o *heap.Object, k *keys, key value.Value) bool {
	if o.Dissolved {
		return o.Class != heap.Array || key != a.names.length
	}
	return key == everyKey && k.classes[heap.NameKeys] && (o.Addr == a.Root(code.GlobalObject) || o.Slot(a.names.builtIn) == value.True)
}

// mayThrowOnUse is called before the library does anything with what may be the unknown object.
func (a *analysis) mayThrowOnUse(f *frame) {
	a.changed, f.lastEffect, a.Facts.UnknownCalls[f.place()] = anything, f.pc, struct{}{}
	a.throw(f, f.heap.Fork(), value.Unknown, a.originHere(f))
}
