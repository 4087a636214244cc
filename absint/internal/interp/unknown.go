package interp

import (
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
		calls = append(calls, m.onUnknown(value.Bottom, contract.ExoticGet, unknown, key, unknown))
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
		c := m.onUnknown(v, contract.ExoticSet, unknown, key, m.Objects.AsUnknown(v), unknown, value.Bool(strict))
		if !m.D.Includes(value.Unknown, receiver) {
			c = m.HelperCall(contract.ExoticSet, unknown, key, v, receiver, value.Bool(strict))
		}
		calls = append(calls, c)
	}
	if others != value.Bottom {
		calls = append(calls, m.HelperCall(contract.ExoticSet, others, key, v, receiver, value.Bool(strict)))
	}
	return calls
}

func (m *Machine) callStandIn(f *Frame, h *heap.Heap) (value.Value, *heap.Heap) {
	m.Throw(f, h.Fork(), m.PossibleErrors[typeError], m.originHere(f))
	return m.Objects.StandInResult, h
}

// readsOnlyUnknown reports whether a read is of the unknown object, or of primitives that find nothing
// but data. Then the unknown result stands for all but the objects among those. Most reads are, where unknown code is about.
func (m *Machine) readsOnlyUnknown(base, key value.Value) bool {
	return key != value.Bottom && base.IsSet() && m.Objects.Yields() && m.D.May(base, value.KindAnyObject) && m.D.Includes(value.Unknown, base) &&
		m.Objects.OnUnknown(key).Getters == value.Bottom
}
