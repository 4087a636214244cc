package absint

import (
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// The library says what an operation on the unknown object does. What that is handed
// escapes first, so the call is the same in every place, and all can share a unit.

func (a *analysis) mayBeUnknown(v value.Value) bool {
	return a.d.Includes(v, value.UnknownObject.Value()) || a.d.Includes(v, value.UnknownFunction.Value())
}

// splitExotics divides exotic objects into the unknown one and the others.
func (a *analysis) splitExotics(exotics value.Value) (unknown, others value.Value) {
	if exotics == value.Bottom {
		return value.Bottom, value.Bottom
	}
	return a.d.Filter(exotics, func(atom value.Value) bool { return atom.Addr().IsUnknown() }),
		a.d.Filter(exotics, func(atom value.Value) bool { return !atom.Addr().IsUnknown() })
}

// asUnknown returns v with the unknown object in place of its objects.
func (a *analysis) asUnknown(v value.Value) value.Value {
	return a.d.Join(a.d.Without(v, value.KindAnyObject), a.d.Only(value.Unknown, a.d.Kinds(v)&value.KindAnyObject))
}

// withAliases adds to v the objects through which its private member key may have been written:
// the escaped ones for the unknown object, and the unknown object for an escaped one.
func (a *analysis) withAliases(h *heap.Heap, v, key value.Value) value.Value {
	if !a.d.May(key, value.KindSymbol) {
		return v
	}
	candidates := value.Bottom
	if a.mayBeUnknown(v) {
		candidates = a.d.Join(a.escaped(h), value.Unknown)
	} else {
		for o := range a.objects(h, v, header) {
			candidates = a.d.Join(candidates, onlyIf(o.Escaped, value.Unknown))
		}
	}
	return a.d.Join(v, a.d.Filter(a.d.Only(candidates, value.KindAnyObject), func(atom value.Value) bool {
		return a.d.Without(a.ownSlot(h, atom, key), value.KindAbsent) != value.Bottom
	}))
}

func (a *analysis) onUnknown(handed value.Value, helper string, args ...value.Value) call {
	c := a.helperCall(helper, args...)
	c.onUnknown, c.escapes = true, a.d.Only(handed, value.KindAnyObject)
	return c
}

func (a *analysis) unknownCall(args []value.Value, constructs bool) call {
	handed := a.d.Only(a.joinAll(args), value.KindAnyObject)
	given := value.Undefined
	if handed != value.Bottom {
		given = value.UnknownObject.Value()
	}
	c := a.onUnknown(handed, "callUnknownObject", given, value.Bool(constructs))
	if !constructs {
		c.Args = c.Args[:1] // which gives it a unit of its own
	}
	return c
}

// exoticGets appends the calls that read key from the exotic objects.
func (a *analysis) exoticGets(calls []call, exotics, key, receiver value.Value) []call {
	unknown, others := a.splitExotics(exotics)
	if unknown != value.Bottom {
		calls = append(calls, a.onUnknown(value.Bottom, "exoticGet", unknown, a.unknownKey(key), unknown))
		calls[len(calls)-1].escapes = onlyIf(a.dissolves, a.d.Only(receiver, value.KindAnyObject))
	}
	if others != value.Bottom {
		calls = append(calls, a.helperCall("exoticGet", others, key, receiver))
	}
	return calls
}

// exoticSets appends the calls that assign v to key of the exotic objects.
func (a *analysis) exoticSets(calls []call, exotics, key, v, receiver value.Value, strict bool) []call {
	unknown, others := a.splitExotics(exotics)
	if unknown != value.Bottom {
		c := a.onUnknown(v, "exoticSet", unknown, a.unknownKey(key), a.asUnknown(v), unknown, value.Bool(strict))
		if a.dissolves {
			c.escapes = a.d.Join(c.escapes, a.d.Only(receiver, value.KindAnyObject))
		} else if !a.d.Includes(value.Unknown, receiver) {
			c = a.helperCall("exoticSet", unknown, key, v, receiver, value.Bool(strict))
		}
		calls = append(calls, c)
	}
	if others != value.Bottom {
		calls = append(calls, a.helperCall("exoticSet", others, key, v, receiver, value.Bool(strict)))
	}
	return calls
}

// unknownKey returns a key that does on the unknown object what key does. Once any use of it may throw, all do the same.
func (a *analysis) unknownKey(key value.Value) value.Value {
	if a.dissolves {
		return value.AnyString
	}
	return key
}
