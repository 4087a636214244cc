package absint

import (
	"math"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// keys is the property keys that a primitive value may convert to.
type keys struct {
	exact []value.Value // as Domain.Key gives them

	// The wide part: keys that cannot be listed.
	classes   [heap.KeyClasses]bool
	numbers   value.Range // bounds the numeric ones
	text      value.Text  // holds the names
	anySymbol bool        // listed symbols may be meant too
}

func (a *analysis) keysOf(key value.Value) keys {
	var k keys
	set := a.d.Set(key)
	for _, atom := range set.Atoms {
		switch {
		case atom.Kind()&value.KindPrimitive == 0:
		case atom.IsSummary():
			k.classes[heap.SymbolKeys], k.anySymbol = true, k.anySymbol || atom == value.AnySymbol
		default:
			k.exact = append(k.exact, a.d.Key(atom))
		}
	}
	if set.HasRange {
		k.classes[heap.NumericKeys], k.numbers = true, set.Range
	}
	if set.AnyBigInt {
		// A long BigInt prints as no number does.
		set.Text, set.HasText = a.d.Set(value.AnyString).Text, true
	}
	if set.HasText {
		k.text, k.classes[heap.NameKeys] = set.Text, !set.Text.Numeric
		if a.mayBeNumeric(set.Text) {
			k.classes[heap.NumericKeys], k.numbers = true, value.Range{Min: math.Inf(-1), Max: math.Inf(1)}
		}
	}
	return k
}

func (a *analysis) mayBeNumeric(text value.Text) bool {
	prefix := a.d.Text(text.Prefix)
	return prefix == "" || prefix[0] == '-' || prefix[0] == 'N' || prefix[0] == 'I' || '0' <= prefix[0] && prefix[0] <= '9'
}

func (k *keys) isWide() bool { return k.classes != [heap.KeyClasses]bool{} }

func (k *keys) isSingle() bool { return len(k.exact) == 1 && !k.isWide() }

// watched returns what a reader of these keys depends on.
func (k *keys) watched() value.Value {
	if k.isSingle() {
		return k.exact[0]
	}
	return everyKey
}

// indices returns the bounds of the array indices in the wide part; low > high if there are none.
func (k *keys) indices() (low, high float64) {
	if !k.classes[heap.NumericKeys] {
		return 1, 0
	}
	return math.Ceil(max(k.numbers.Min, 0)), math.Floor(min(k.numbers.Max, value.MaxArrayLength-1))
}

// onlyIndices reports whether the wide part holds nothing but array indices.
func (k *keys) onlyIndices() bool {
	return k.classes == [heap.KeyClasses]bool{heap.NumericKeys: true} &&
		k.numbers.Integer && k.numbers.Min >= 0 && k.numbers.Max < value.MaxArrayLength
}

// widelyMatches reports whether the wide part may be the listed key.
func (a *analysis) widelyMatches(k *keys, key value.Value) bool {
	switch class := heap.ClassOf(a.d, key); {
	case !k.classes[class]:
		return false
	case class == heap.SymbolKeys:
		return k.anySymbol
	case class == heap.NameKeys:
		return a.d.Covers(k.text, a.d.TextOf(key))
	case key.IsNumber():
		return k.numbers.Min <= key.Float() && key.Float() <= k.numbers.Max
	}
	return !k.onlyIndices()
}

// bounds returns the least and the greatest of the numbers in v, which holds some.
func (a *analysis) bounds(v value.Value) (low, high float64) {
	if v.IsNumber() {
		return v.Float(), v.Float()
	}
	set := a.d.Set(v)
	hull, _ := set.Hull()
	return hull.Min, hull.Max
}

func lengthProperty(o *heap.Object, key value.Value) heap.Property {
	p := heap.Property{Key: key, Value: o.Length, Off: code.Enumerable | code.Configurable}
	if o.LengthReadOnly != heap.Yes {
		p.On |= code.Writable
	}
	if o.LengthReadOnly != heap.No {
		p.Off |= code.Writable
	}
	return p
}

// own returns the own property of o at one key.
func (a *analysis) own(o *heap.Object, key value.Value) heap.Property {
	if o.Class != heap.Array {
		return o.Own(a.d, key)
	}
	if key == a.names.length {
		return lengthProperty(o, key)
	}
	p := o.Own(a.d, key)
	if key.IsNumber() && p.Value.IsSet() {
		if shortest, longest := a.bounds(o.Length); key.Float() >= longest {
			return heap.Missing(key)
		} else if key.Float() < shortest && !o.Holey {
			p.Value = a.d.Without(p.Value, value.KindAbsent)
		}
	}
	return p
}

// ownWide returns what the own property of o can be at the wide part of k.
func (a *analysis) ownWide(o *heap.Object, k *keys) heap.Property {
	var result heap.Property
	var values value.Union
	add := func(p heap.Property) {
		a.d.Add(&values, p.Value)
		p.Value = value.Bottom
		result = heap.Join.Properties(a.d, result, p)
	}
	low, high := k.indices()
	inElems := k.onlyIndices() && high < float64(len(o.Elems))
	for i := int(low); i <= int(high) && i < len(o.Elems); i++ {
		if o.Elems[i] == value.Absent {
			inElems = false
			continue
		}
		a.d.Add(&values, o.Elems[i])
		result.On = heap.AllAttributes
	}
	a.steps += int64(len(o.Elems)/4 + len(o.Props))
	if !inElems {
		for _, p := range o.Props {
			if p.Key != value.Bottom && a.widelyMatches(k, p.Key) {
				add(p)
			}
		}
		for class, wanted := range k.classes {
			if wanted {
				add(o.Other(heap.KeyClass(class)))
			}
		}
	}
	if o.Class == heap.Array && a.widelyMatches(k, a.names.length) {
		add(lengthProperty(o, value.Bottom))
	}
	result.Value = a.d.Joined(&values)
	if o.Class == heap.Array && !o.Holey && k.onlyIndices() {
		if shortest, _ := a.bounds(o.Length); high < shortest {
			result.Value = a.d.Without(result.Value, value.KindAbsent)
		}
	}
	return result
}

// ownAt returns what the own property of o can be at one key, or with everyKey, at the wide part of k.
func (a *analysis) ownAt(o *heap.Object, k *keys, key value.Value) heap.Property {
	if key != everyKey {
		return a.own(o, key)
	}
	if a.usesStandIns && a.flat != nil && k.classes[heap.NameKeys] && o.Addr.Index() < a.builtins {
		return a.withStandIns(a.ownWide(o, k))
	}
	return a.ownWide(o, k)
}

// each returns the exact keys, and everyKey for the wide part.
func (k *keys) each() []value.Value {
	if k.isWide() {
		return append(k.exact[:len(k.exact):len(k.exact)], everyKey)
	}
	return k.exact
}

// ownOfAny returns what the own property key can be on any of the objects.
func (a *analysis) ownOfAny(h *heap.Heap, objects, key value.Value) heap.Property {
	if objects.IsObject() && key.IsKnown() && !key.IsObject() {
		key = a.d.Key(key)
		if o := a.read(h, objects.Addr(), key); o != nil {
			return a.own(o, key)
		}
		return heap.Property{}
	}
	var result heap.Property
	var values value.Union
	k := a.keysOf(key)
	for o := range a.objects(h, objects, k.watched()) {
		for _, key := range k.each() {
			p := a.ownAt(o, &k, key)
			a.d.Add(&values, p.Value)
			p.Value = value.Bottom
			result = heap.Join.Properties(a.d, result, p)
		}
	}
	result.Value = a.d.Joined(&values)
	return result
}
