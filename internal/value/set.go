package value

import (
	"math"
	"math/bits"
	"slices"
)

// Set is a value taken apart: the union of its atoms and its three wide parts.
// A Set that a Domain returns must not be changed.
type Set struct {
	Atoms []Value // sorted; none is in a wide part

	Range     Range
	Text      Text
	HasRange  bool
	HasText   bool
	AnyBigInt bool

	Kinds Kinds // of all members; Make fills it in

	label      *label
	hasUnknown bool
	youngest   uint32
	// merged is the set as the merger would have made it at its epoch mergedAt.
	mergedAt uint32
	merged   Value
	value    Value
	next     *Set // with the same hash
}

// Range is the numbers from Min to Max, both included, but never NaN or -0.
type Range struct {
	Min, Max float64
	Integer  bool // only whole numbers, and the bounds if they are infinite
}

// How many constants of a type a set keeps apart.
const (
	maxNumbers = 8
	maxStrings = 64
	maxBigInts = 4
)

// RangeOf returns the range of just n, which is neither NaN nor -0.
func RangeOf(n float64) Range { return Range{Min: n, Max: n, Integer: n == math.Trunc(n)} }

// Covers reports whether every number of inner is in r.
func (r Range) Covers(inner Range) bool {
	return r.Min <= inner.Min && inner.Max <= r.Max && (inner.Integer || !r.Integer)
}

// Join returns the smallest range that covers both.
func (r Range) Join(other Range) Range {
	return Range{Min: min(r.Min, other.Min), Max: max(r.Max, other.Max), Integer: r.Integer && other.Integer}
}

// InRanges reports whether v is a number atom that a Range can hold.
func (v Value) InRanges() bool { return v.IsNumber() && v != NaN && v != NegativeZero }

// IsWide reports whether the set has members besides its atoms.
func (s *Set) IsWide() bool { return s.HasRange || s.HasText || s.AnyBigInt }

// AddRange adds the numbers of r to a set under construction.
func (s *Set) AddRange(r Range) {
	if s.HasRange {
		r = r.Join(s.Range)
	}
	s.Range, s.HasRange = r, true
}

// AddText adds the strings of t to a set under construction.
func (d *Domain) AddText(s *Set, t Text) {
	if s.HasText && s.Text != t {
		t = d.JoinTexts(t, s.Text)
	}
	s.Text, s.HasText = t, true
}

// Set takes v apart.
func (d *Domain) Set(v Value) Set {
	switch {
	case v.IsSet():
		return *d.sets[v.Payload()]
	case v == Bottom:
		return Set{}
	}
	return Set{Atoms: []Value{v}, Kinds: v.Kind()}
}

// Atoms returns the atoms of v, which must not be changed.
func (d *Domain) Atoms(v Value) []Value {
	switch {
	case v.IsSet():
		return d.sets[v.Payload()].Atoms
	case v == Bottom:
		return nil
	}
	return []Value{v}
}

// Kinds returns the kinds that v can be.
func (d *Domain) Kinds(v Value) Kinds {
	if v.IsSet() {
		return d.sets[v.Payload()].Kinds
	}
	return v.Kind()
}

// May reports whether v can be of one of the kinds.
func (d *Domain) May(v Value, kinds Kinds) bool { return d.Kinds(v)&kinds != 0 }

// Integers returns the whole numbers from low to high.
func (d *Domain) Integers(low, high float64) Value {
	return d.Make(Set{HasRange: true, Range: Range{Min: low, Max: high, Integer: true}})
}

// Strings returns the strings of a class.
func (d *Domain) Strings(t Text) Value { return d.Make(Set{HasText: true, Text: t}) }

// Make returns a value that holds all of s, and more if s has too many constants.
// The atoms may be in any order and repeat; Make reorders them and keeps no
// reference to them. A wide part may be empty.
func (d *Domain) Make(s Set) Value {
	if !slices.IsSorted(s.Atoms) {
		slices.Sort(s.Atoms)
	}
	s.Atoms = slices.Compact(s.Atoms)
	return d.makeSorted(&s)
}

// makeSorted is Make for atoms that are in order and distinct.
func (d *Domain) makeSorted(s *Set) Value {
	d.work += int64(len(s.Atoms))
	d.tidyWideParts(s)
	d.absorbAtoms(s)
	if d.merger != nil {
		d.mergeObjects(s)
	}
	if !s.IsWide() && len(s.Atoms) <= 1 {
		if len(s.Atoms) == 0 {
			return Bottom
		}
		return s.Atoms[0]
	}
	return d.internSet(s)
}

// objectsAndSymbols returns where they lie among sorted atoms. Large sets consist mostly of them.
func objectsAndSymbols(atoms []Value) (from, to int) {
	from, _ = slices.BinarySearch(atoms, Tagged(TagSymbol, 0))
	to, _ = slices.BinarySearch(atoms, Tagged(TagOrigin, 0))
	return from, to
}

// tidyWideParts drops the wide parts that are empty, and makes atoms of those with one member.
func (d *Domain) tidyWideParts(s *Set) {
	if r := &s.Range; s.HasRange {
		if r.Integer {
			r.Min, r.Max = math.Ceil(r.Min), math.Floor(r.Max)
		}
		r.Min, r.Max = r.Min+0, r.Max+0 // -0 becomes 0
		if r.Min == r.Max {
			s.insert(Number(r.Min))
		}
		s.HasRange = r.Min < r.Max
	}
	if t := &s.Text; s.HasText {
		prefix := uint32(d.Length(t.Prefix))
		t.MinLength, t.MaxLength = max(t.MinLength, prefix), min(t.MaxLength, MaxStringLength)
		if t.Numeric {
			t.MinLength = max(t.MinLength, 1)
		}
		if t.MinLength == prefix && t.MaxLength == prefix && t.lacks&nameBit(t.Prefix) == 0 {
			s.insert(t.Prefix)
		}
		for _, atom := range s.Atoms {
			if atom > Tagged(TagString, nameCount) {
				break
			}
			t.lacks &^= nameBit(atom)
		}
		t.lacks |= d.ruledOut(*t)
		s.HasText = t.MinLength <= t.MaxLength && prefix < t.MaxLength
	}
}

func (s *Set) insert(atom Value) {
	if at, found := slices.BinarySearch(s.Atoms, atom); !found {
		s.Atoms = slices.Insert(slices.Clip(s.Atoms), at, atom)
	}
}

// absorbAtoms moves constants into the wide parts, where they are covered or too many.
func (d *Domain) absorbAtoms(s *Set) {
	var numbers, texts, bigInts int
	from, to := objectsAndSymbols(s.Atoms)
	for i := 0; i < len(s.Atoms)-(to-from); i++ {
		atom := s.Atoms[i]
		if i >= from {
			atom = s.Atoms[i+to-from]
		}
		switch {
		case atom.InRanges():
			numbers++
		case atom.IsString() && (!s.HasText || !d.Covers(s.Text, d.TextOf(atom))):
			texts++
		case atom.Tag() == TagBigInt:
			bigInts++
		}
	}
	s.AnyBigInt = s.AnyBigInt || bigInts > maxBigInts
	kept := s.Atoms[:0]
	for i := 0; i < len(s.Atoms); i++ {
		switch atom := s.Atoms[i]; {
		case i == from && from < to:
			kept, i = append(kept, s.Atoms[from:to]...), to-1
		case atom == Bottom:
		case atom.InRanges() && (s.HasRange || numbers > maxNumbers):
			s.AddRange(RangeOf(atom.Float()))
		case atom.IsString() && texts > maxStrings:
			d.AddText(s, d.TextOf(atom))
		case atom.IsString() && s.HasText && d.Covers(s.Text, d.TextOf(atom)):
		case atom.Tag() == TagBigInt && s.AnyBigInt:
		default:
			kept = append(kept, atom)
		}
	}
	s.Atoms = kept
}

func (d *Domain) internSet(s *Set) Value {
	if !s.HasRange {
		s.Range = Range{}
	}
	if !s.HasText {
		s.Text = Text{}
	}
	// A sum, unlike a chain of Mix, lets the processor hash several atoms at once.
	var sum uint64
	for _, atom := range s.Atoms {
		high, low := bits.Mul64(uint64(atom)^0x9e3779b97f4a7c15, uint64(atom)^0xff51afd7ed558ccd)
		sum += high ^ low
	}
	hash := Mix(Mix(math.Float64bits(s.Range.Min), math.Float64bits(s.Range.Max)), uint64(s.Text.Prefix)+uint64(s.Text.Without)<<48)
	hash = Mix(Mix(hash, uint64(s.Text.MinLength)<<32|uint64(s.Text.MaxLength)), sum)
	first := d.setIndex[hash]
	for known := first; known != nil; known = known.next {
		if known.HasRange == s.HasRange && known.HasText == s.HasText && known.AnyBigInt == s.AnyBigInt &&
			known.Range == s.Range && known.Text == s.Text && slices.Equal(known.Atoms, s.Atoms) {
			return known.value
		}
	}
	stored := &Set{
		Atoms: slices.Clip(append([]Value(nil), s.Atoms...)), Range: s.Range, Text: s.Text,
		HasRange: s.HasRange, HasText: s.HasText, AnyBigInt: s.AnyBigInt,
		value: Tagged(TagSet, uint32(len(d.sets))), next: first,
	}
	stored.summarise()
	d.sets, d.setIndex[hash] = append(d.sets, stored), stored
	return stored.value
}

func (s *Set) summarise() {
	if s.HasRange {
		s.Kinds |= KindNumber
	}
	if s.HasText {
		s.Kinds |= KindString
	}
	if s.AnyBigInt {
		s.Kinds |= KindBigInt
	}
	for _, atom := range s.Atoms {
		if !atom.IsObject() {
			s.Kinds |= atom.Kind()
			continue
		}
		s.Kinds |= KindObject << (atom.Addr() / Callable & 1)
		s.hasUnknown = s.hasUnknown || atom.Addr().IsUnknown()
		if !atom.Addr().IsSummary() {
			s.youngest = atom.Addr().Index()
		}
	}
}

// Mix adds a word to a hash.
func Mix(hash, word uint64) uint64 {
	hash = (hash*0xff51afd7ed558ccd + 1 ^ word ^ word>>32) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}
