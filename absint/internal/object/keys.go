package object

import (
	"math"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Keys is the property keys that a primitive value may convert to.
type Keys struct {
	Exact []value.Value // as Domain.Key gives them

	source value.Value
	// Presence is what is known of the property that is meant.
	Presence Presence
	except   []value.Value // names that the wide part is not

	// The wide part: keys that cannot be listed.
	classes   [heap.KeyClasses]bool
	numbers   value.Range // bounds the numeric ones
	text      value.Text  // holds the names
	anySymbol bool        // listed symbols may be meant too
}

// Presence says whether a lookup finds a property.
type Presence uint8

// What may be known.
const (
	MayBeMissing Presence = iota
	IsPresent
	IsOwn
)

// KeysOf returns the keys that the primitives of key convert to.
func (m *Model) KeysOf(key value.Value) Keys {
	k := Keys{source: m.D.Plain(key), except: m.D.Excepted(key)}
	if k.except != nil {
		k.source = key
	}
	set := m.D.Set(key)
	for _, atom := range set.Atoms {
		switch {
		case atom.Kind()&value.KindPrimitive == 0:
		case atom.IsSummary():
			k.classes[heap.SymbolKeys], k.anySymbol = true, k.anySymbol || atom == value.AnySymbol
		default:
			k.Exact = append(k.Exact, m.D.Key(atom))
		}
	}
	if set.HasRange {
		k.classes[heap.NumericKeys], k.numbers = true, set.Range
	}
	if set.AnyBigInt {
		// A long BigInt prints as no number does.
		set.Text, set.HasText = m.D.Set(value.AnyString).Text, true
	}
	if set.HasText {
		k.text, k.classes[heap.NameKeys] = set.Text, !set.Text.Numeric
		if m.mayBeNumeric(set.Text) {
			k.classes[heap.NumericKeys], k.numbers = true, value.Range{Min: math.Inf(-1), Max: math.Inf(1)}
		}
	}
	return k
}

func (m *Model) mayBeNumeric(text value.Text) bool {
	prefix := m.D.Text(text.Prefix)
	return prefix == "" || prefix[0] == '-' || prefix[0] == 'N' || prefix[0] == 'I' || '0' <= prefix[0] && prefix[0] <= '9'
}

// IsWide reports whether some of the keys cannot be listed.
func (k *Keys) IsWide() bool { return k.classes != [heap.KeyClasses]bool{} }

// HasNames reports whether some of those are names.
func (k *Keys) HasNames() bool { return k.classes[heap.NameKeys] }

func (k *Keys) isSingle() bool { return len(k.Exact) == 1 && !k.IsWide() }

// watched returns what a reader of these keys depends on.
func (k *Keys) watched() value.Value {
	if k.isSingle() {
		return k.Exact[0]
	}
	return store.EveryKey
}

// Each returns the exact keys, and store.EveryKey for the wide part.
func (k *Keys) Each() []value.Value {
	if k.IsWide() {
		return append(k.Exact[:len(k.Exact):len(k.Exact)], store.EveryKey)
	}
	return k.Exact
}

// indices returns the bounds of the array indices in the wide part; low > high if there are none.
func (k *Keys) indices() (low, high float64) {
	if !k.classes[heap.NumericKeys] {
		return 1, 0
	}
	return math.Ceil(max(k.numbers.Min, 0)), math.Floor(min(k.numbers.Max, value.MaxArrayLength-1))
}

// onlyIndices reports whether the wide part holds nothing but array indices.
func (k *Keys) onlyIndices() bool {
	return k.classes == [heap.KeyClasses]bool{heap.NumericKeys: true} &&
		k.numbers.Integer && k.numbers.Min >= 0 && k.numbers.Max < value.MaxArrayLength
}

// WidelyMatches reports whether the wide part may be the listed key.
func (m *Model) WidelyMatches(k *Keys, key value.Value) bool {
	switch class := heap.ClassOf(m.D, key); {
	case !k.classes[class]:
		return false
	case class == heap.SymbolKeys:
		return k.anySymbol
	case class == heap.NameKeys:
		return m.D.Covers(k.text, m.D.TextOf(key)) && !slices.Contains(k.except, key)
	case key.IsNumber():
		return k.numbers.Min <= key.Float() && key.Float() <= k.numbers.Max
	}
	return !k.onlyIndices()
}
