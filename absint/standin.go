package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// An unknown name may be that of any inherited method, and on a weak heap the
// built-ins that are found that way end up called on, and written to, each other
// until nothing is known any more. When that begins, the region starts again and
// such a lookup finds two stand-ins instead, under a reported assumption.

const standInAssumption = "a built-in that is found under an unknown name is assumed not to be changed, and not to change or call anything"

// How many built-ins one instruction of a region may find, call or write to before that.
const mostFound, mostCalled, mostWritten = 48, 16, 6

type standIns struct {
	usesStandIns                   bool
	standInObject, standInFunction value.Addr
	// anyBuiltIn is what a built-in can hold or return: a primitive or a stand-in.
	anyBuiltIn value.Value
}

func (s *standIns) isStandIn(addr value.Addr) bool {
	return s.usesStandIns && (addr == s.standInObject || addr == s.standInFunction)
}

// checkSmear starts again with stand-ins if v may be more than limit built-ins. A call
// that is followed in full can take many more, and is flattened when it cannot.
func (a *analysis) checkSmear(f *frame, v value.Value, limit int) {
	if a.flat != nil && a.usesStandIns || !v.IsSet() || a.halted {
		return
	}
	atoms := a.d.Atoms(v)
	first, _ := slices.BinarySearch(atoms, value.UnknownFunction.Value()+1)
	end, _ := slices.BinarySearch(atoms, value.AddrAt(a.builtins, 0).Value())
	switch {
	case a.flat != nil && end-first > limit:
		a.usesStandIns = true
		a.restartRegion()
	case a.flat == nil && end-first > 8*limit:
		for g := f; g != nil; g = g.parent {
			if g.entry != nil {
				a.halted, a.redo = true, g
			}
		}
	}
}

// addStandIns makes sure that h has the stand-ins, if they are in use.
func (a *analysis) addStandIns(h *heap.Heap) {
	if !a.usesStandIns {
		return
	}
	if a.anyBuiltIn == value.Bottom {
		a.standInObject, a.standInFunction = a.space.NewAddr(value.Summary), a.space.NewAddr(value.Summary|value.Callable)
		a.anyBuiltIn = a.joinAll([]value.Value{
			a.d.Only(value.Unknown, value.KindPrimitive), a.standInObject.Value(), a.standInFunction.Value(),
		})
	}
	for _, addr := range [...]value.Addr{a.standInObject, a.standInFunction} {
		if h.Object(addr) != nil {
			continue
		}
		o := &heap.Object{Proto: value.Null, Constructor: addr.IsCallable()}
		for class := range heap.KeyClasses {
			p := heap.Data(value.Bottom, a.d.Join(a.anyBuiltIn, value.Absent), heap.AllAttributes)
			p.On &^= code.Enumerable
			p.Off = heap.AllAttributes
			o.SetOther(class, p)
		}
		h.Put(addr, o)
	}
}

// withStandIns returns a property of a built-in with stand-ins for the built-ins that it leads to.
func (a *analysis) withStandIns(p heap.Property) heap.Property {
	a.flat.stoodIn = true
	isNew := func(atom value.Value) bool { return !atom.IsObject() || atom.Addr().Index() >= a.builtins }
	p.Value = a.d.Rename(p.Value, func(addr value.Addr) value.Addr {
		switch {
		case addr.Index() >= a.builtins:
			return addr
		case addr.IsCallable():
			return a.standInFunction
		}
		return a.standInObject
	})
	if getters := a.d.Filter(p.Getter, isNew); getters != p.Getter {
		p.Value, p.Getter, p.Setter = a.d.Join(p.Value, a.anyBuiltIn), getters, a.d.Filter(p.Setter, isNew)
		p.On |= code.Writable
	}
	return p
}

func (a *analysis) callStandIn(f *frame, h *heap.Heap) (value.Value, *heap.Heap) {
	a.Facts.UnknownCalls[f.place()] = struct{}{}
	a.throw(f, h.Fork(), a.possibleErrors[typeError], a.originHere(f))
	return a.anyBuiltIn, h
}

// mayBeSameBuiltIn reports whether one value may be a stand-in and the other what it stands for.
func (a *analysis) mayBeSameBuiltIn(x, y value.Value) bool {
	if !a.usesStandIns || !a.d.May(x, value.KindAnyObject) || !a.d.May(y, value.KindAnyObject) {
		return false
	}
	standsFor := func(standIn, other value.Value) bool {
		return (a.d.Includes(standIn, a.standInObject.Value()) || a.d.Includes(standIn, a.standInFunction.Value())) &&
			a.d.Atoms(a.d.Only(other, value.KindAnyObject))[0].Addr().Index() < a.builtins
	}
	return standsFor(x, y) || standsFor(y, x)
}
