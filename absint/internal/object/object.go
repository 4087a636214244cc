// Package object is the language's operations on objects, over any store: finding,
// assigning, defining and listing properties, slots and variables, where the object
// and the key may each be one of many. Nothing here calls a function or throws.
// An operation that needs to says so in its result, and the interpreter does it.
package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Model is those operations on the objects of one analysis.
type Model struct{ store.Memory }

// Spread is the uncertain end of a list. The zero value is none.
type Spread struct {
	Element value.Value
	Length  value.Value // of the whole list
}

// NewArray returns an array without holes of elements, which it takes over, and of what may follow them.
func (m *Model) NewArray(elements []value.Value, rest Spread) *heap.Object {
	o := &heap.Object{Class: heap.Array, Proto: m.Constants[code.ArrayPrototype], Elems: elements, Length: value.Int(len(elements))}
	if rest.Element != value.Bottom {
		o.Length = rest.Length
		o.SetOther(heap.NumericKeys, heap.Data(value.Bottom, m.D.Join(rest.Element, value.Absent), heap.AllAttributes))
	}
	return o
}

// ListArguments returns the elements of one of the arrays.
func (m *Model) ListArguments(h *heap.Heap, lists value.Value) (args []value.Value, rest Spread) {
	lengths := value.Bottom
	for o := range m.Each(h, lists, store.EveryKey) {
		lengths = m.D.Join(lengths, o.Length)
	}
	if lengths == value.Bottom {
		return nil, Spread{}
	}
	shortest, longest := m.D.Bounds(lengths)
	element := func(index value.Value) value.Value {
		return m.D.Without(m.OwnOfAny(h, lists, index).Value, value.KindAbsent)
	}
	args = make([]value.Value, int(min(shortest, policy.MostListedArguments)))
	for i := range args {
		if args[i] = element(value.Int(i)); args[i] == value.Bottom {
			args[i] = value.Undefined
		}
	}
	if float64(len(args)) < longest {
		rest = Spread{element(m.D.Integers(float64(len(args)), longest-1)), lengths}
	}
	return args, rest
}

// Gather joins what part gives for the header of each object of v.
func (m *Model) Gather(h *heap.Heap, v value.Value, part func(*heap.Object) value.Value) value.Value {
	var all value.Union
	for o := range m.Each(h, v, store.Header) {
		m.D.Add(&all, part(o))
	}
	return m.D.Joined(&all)
}
