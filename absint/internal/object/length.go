package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// extend makes an array's length allow for an element written between two indices.
func (m *Model) extend(h *heap.Heap, o *heap.Object, low, high float64, certain, appends bool) {
	shortest, longest := m.D.Bounds(o.Length)
	if high < shortest {
		return
	}
	length := m.D.Integers(max(low, shortest)+1, high+1)
	if !certain {
		length = m.Weakly().Values(m.D, o.Length, length)
	} else if longest > high+1 {
		length = m.D.Integers(high+1, longest)
	}
	if holey := o.Holey || high > shortest && !appends; length != o.Length || holey != o.Holey {
		o = m.Edit(h, o, store.EveryKey)
		o.Length, o.Holey = length, holey
	}
}

// lengthsBefore returns the length of the one array that is certainly appended to, or Bottom.
func (m *Model) lengthsBefore(h *heap.Heap, targets value.Value, appends bool) value.Value {
	if appends && targets.IsObject() {
		if o := m.Read(h, targets.Addr(), store.Header); o != nil && o.Class == heap.Array && m.IsExact(o) {
			return o.Length
		}
	}
	return value.Bottom
}

// countAppend gives that array its new length, which is known better than the index that was written.
func (m *Model) countAppend(h *heap.Heap, array, lengthsBefore value.Value) {
	if lengthsBefore == value.Bottom {
		return
	}
	if o := m.Read(h, array.Addr(), store.Header); m.IsExact(o) {
		longer, _ := m.D.Binary(code.Add, lengthsBefore, value.Int(1))
		if _, longest := m.D.Bounds(longer); longest > value.MaxArrayLength {
			shortest, _ := m.D.Bounds(longer)
			longer = m.D.Integers(min(shortest, value.MaxArrayLength), value.MaxArrayLength)
		}
		h.Edit(o.Addr).Length = longer
	}
}

// ValidLengths returns the array lengths among the numbers of v.
func (m *Model) ValidLengths(v value.Value) value.Value {
	set := m.D.Set(m.D.Only(v, value.KindNumber))
	valid := value.Set{HasRange: set.HasRange, Range: value.Range{
		Min: max(set.Range.Min, 0), Max: min(set.Range.Max, value.MaxArrayLength), Integer: true,
	}}
	for _, atom := range set.Atoms {
		if n := atom.Float(); n >= 0 && n <= value.MaxArrayLength && n == float64(int(n)) {
			valid.Atoms = append(valid.Atoms, value.Int(int(n)))
		}
	}
	return m.D.Make(valid)
}

// shrink gives one of the arrays the length p, which is less than it has.
func (m *Model) shrink(h *heap.Heap, arrays value.Value, p heap.Property) {
	for o := range m.Each(h, arrays, store.EveryKey) {
		if o.Class == heap.Array {
			m.defineLength(h, o, p, arrays.IsObject() && m.IsExact(o), true)
		}
	}
}

func (m *Model) defineLength(h *heap.Heap, o *heap.Object, p heap.Property, certain, shrinks bool) {
	length := m.ValidLengths(p.Value)
	if length == value.Bottom {
		return
	}
	readOnly := heap.Perhaps
	if p.Off&code.Writable == 0 {
		readOnly = heap.No
	} else if p.On&code.Writable == 0 {
		readOnly = heap.Yes
	}
	shortest, longest := m.D.Bounds(length)
	oldShortest, _ := m.D.Bounds(o.Length)
	holey := o.Holey || longest > oldShortest && !shrinks
	if !certain {
		length, readOnly = m.Weakly().Values(m.D, o.Length, length), readOnly.Join(o.LengthReadOnly)
	}
	if certain || length != o.Length || readOnly != o.LengthReadOnly || holey != o.Holey {
		o = m.Edit(h, o, store.EveryKey)
		o.Length, o.LengthReadOnly, o.Holey = length, readOnly, holey && length != value.Zero
	}
	if certain {
		o.Truncate(int(longest))
		if shortest == longest {
			return
		}
	}
	dropped := Keys{numbers: value.Range{Min: shortest, Max: value.MaxArrayLength - 1, Integer: true}}
	dropped.classes[heap.NumericKeys] = true
	m.removeWide(h, o, &dropped)
}
