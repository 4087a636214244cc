package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// The library says what an operation on the unknown object does. What that is handed
// escapes first, so the call is the same in every place, and all can share a context.

// splitExotics divides exotic objects into the unknown one and the others.
func (m *Machine) splitExotics(exotics value.Value) (unknown, others value.Value) {
	if exotics == value.Bottom {
		return value.Bottom, value.Bottom
	}
	return m.D.Filter(exotics, func(atom value.Value) bool { return atom.Addr().IsUnknown() }),
		m.D.Filter(exotics, func(atom value.Value) bool { return !atom.Addr().IsUnknown() })
}

func (m *Machine) onUnknown(handed value.Value, helper contract.Helper, args ...value.Value) Call {
	c := m.HelperCall(helper, args...)
	c.OnUnknown, c.escapes = true, m.D.Only(handed, value.KindAnyObject)
	return c
}

func (m *Machine) unknownCall(args []value.Value, constructs bool) Call {
	handed := m.D.Only(m.D.JoinAll(args), value.KindAnyObject)
	given := value.Undefined
	if handed != value.Bottom {
		given = value.UnknownObject.Value()
	}
	c := m.onUnknown(handed, contract.CallUnknownObject, given, value.Bool(constructs))
	if !constructs {
		c.Args = c.Args[:1] // which gives it a context of its own
	}
	return c
}

// exoticGets appends the calls that read key from the exotic objects.
func (m *Machine) exoticGets(calls []Call, exotics, key, receiver value.Value) []Call {
	unknown, others := m.splitExotics(exotics)
	if unknown != value.Bottom {
		calls = append(calls, m.onUnknown(value.Bottom, contract.ExoticGet, unknown, m.unknownKey(key), unknown))
		calls[len(calls)-1].escapes = value.If(m.Objects.Dissolves, m.D.Only(receiver, value.KindAnyObject))
	}
	if others != value.Bottom {
		calls = append(calls, m.HelperCall(contract.ExoticGet, others, key, receiver))
	}
	return calls
}

// exoticSets appends the calls that assign v to key of the exotic objects.
func (m *Machine) exoticSets(calls []Call, exotics, key, v, receiver value.Value, strict bool) []Call {
	unknown, others := m.splitExotics(exotics)
	if unknown != value.Bottom {
		c := m.onUnknown(v, contract.ExoticSet, unknown, m.unknownKey(key), m.Objects.AsUnknown(v), unknown, value.Bool(strict))
		if m.Objects.Dissolves {
			c.escapes = m.D.Join(c.escapes, m.D.Only(receiver, value.KindAnyObject))
		} else if !m.D.Includes(value.Unknown, receiver) {
			c = m.HelperCall(contract.ExoticSet, unknown, key, v, receiver, value.Bool(strict))
		}
		calls = append(calls, c)
	}
	if others != value.Bottom {
		calls = append(calls, m.HelperCall(contract.ExoticSet, others, key, v, receiver, value.Bool(strict)))
	}
	return calls
}

// unknownKey returns a key that does on the unknown object what key does. Once any use of it may throw, all do the same.
func (m *Machine) unknownKey(key value.Value) value.Value {
	if m.Objects.Dissolves {
		return value.AnyString
	}
	return key
}

// converted returns an operand that is to become a primitive, with any primitive in place of the unknown object.
func (m *Machine) converted(f *Frame, v value.Value) value.Value {
	if !m.Objects.Absorbs(v) || m.Objects.Weakly() == heap.Join {
		return v
	}
	m.mayThrowOnUse(f)
	return m.D.Only(value.Unknown, value.KindPrimitive)
}

// listsEscaped reports whether the result of an instruction may be the escaped objects, as themselves.
func listsEscaped(in *code.Instr) bool {
	return in.Op == code.Move || in.Op == code.CallIntrinsic && (code.Intrinsic(in.X) == code.Escaped || code.Intrinsic(in.X) == code.EscapedState)
}

// mayThrowOnUse is called before the library does anything with what may be the unknown object.
func (m *Machine) mayThrowOnUse(f *Frame) {
	m.ChangeAnything()
	f.Touch()
	m.Facts.UnknownCalls[f.Place()] = struct{}{}
	m.Throw(f, f.Heap.Fork(), value.Unknown, m.originHere(f))
}

func (m *Machine) callStandIn(f *Frame, h *heap.Heap) (value.Value, *heap.Heap) {
	m.Facts.UnknownCalls[f.Place()] = struct{}{}
	m.Throw(f, h.Fork(), m.PossibleErrors[typeError], m.originHere(f))
	return m.Objects.AnyBuiltIn, h
}
