package value

import (
	"math"
	"slices"
)

type joinEntry struct{ a, b, joined Value }

// Join returns a value that holds both. It is a itself if b adds nothing.
func (d *Domain) Join(a, b Value) Value {
	switch {
	case a == b || b == Bottom:
		return a
	case a == Bottom:
		return b
	}
	return d.joinApart(min(a, b), max(a, b))
}

func (d *Domain) joinApart(a, b Value) Value {
	entry := &d.joins[Mix(uint64(a), uint64(b))%uint64(len(d.joins))]
	if entry.a == a && entry.b == b {
		return entry.joined
	}
	joined, other := d.Set(a), d.Set(b)
	d.scratch = mergeSorted(d.scratch[:0], joined.Atoms, other.Atoms)
	result := Set{Atoms: d.scratch}
	d.addWideParts(&result, &joined)
	d.addWideParts(&result, &other)
	*entry = joinEntry{a, b, d.Make(result)}
	return entry.joined
}

func (d *Domain) addWideParts(into, from *Set) {
	if from.HasRange {
		into.AddRange(from.Range)
	}
	if from.HasText {
		d.AddText(into, from.Text)
	}
	into.AnyBigInt = into.AnyBigInt || from.AnyBigInt
}

func mergeSorted(into, a, b []Value) []Value {
	for len(a) > 0 && len(b) > 0 {
		least := min(a[0], b[0])
		into = append(into, least)
		if a[0] == least {
			a = a[1:]
		}
		if b[0] == least {
			b = b[1:]
		}
	}
	return append(append(into, a...), b...)
}

// Union collects values to join them at once, which is cheaper than one by one
// when there are many. Its zero value is empty.
type Union struct {
	first Value
	set   Set
}

// Add adds v to u.
func (d *Domain) Add(u *Union, v Value) {
	switch {
	case u.first == Bottom:
		u.first = v
	case v == u.first || v == Bottom:
	case v.IsSet():
		set := d.sets[v.Payload()]
		u.set.Atoms = append(u.set.Atoms, set.Atoms...)
		d.addWideParts(&u.set, set)
	default:
		u.set.Atoms = append(u.set.Atoms, v)
	}
}

// Joined returns the join of what was added to u, and uses u up.
func (d *Domain) Joined(u *Union) Value {
	if len(u.set.Atoms) == 0 && !u.set.IsWide() {
		return u.first
	}
	return d.Join(u.first, d.Make(u.set))
}

// Includes reports whether every member of inner is one of outer.
func (d *Domain) Includes(outer, inner Value) bool { return d.Join(outer, inner) == outer }

// Only returns the part of v that is of one of the kinds.
func (d *Domain) Only(v Value, kinds Kinds) Value {
	switch has := d.Kinds(v); {
	case has&^kinds == 0:
		return v
	case has&kinds == 0:
		return Bottom
	}
	// The cache of joins serves here too: no join has Bottom's tag with such a payload.
	filter := Value(kinds) << 8
	entry := &d.joins[Mix(uint64(v), uint64(filter))%uint64(len(d.joins))]
	if entry.a != v || entry.b != filter {
		set := d.withAtoms(v, func(atom Value) bool { return atom.Kind()&kinds != 0 })
		set.HasRange = set.HasRange && kinds&KindNumber != 0
		set.HasText = set.HasText && kinds&KindString != 0
		set.AnyBigInt = set.AnyBigInt && kinds&KindBigInt != 0
		*entry = joinEntry{v, filter, d.Make(set)}
	}
	return entry.joined
}

// Without returns the part of v that is of none of the kinds.
func (d *Domain) Without(v Value, kinds Kinds) Value { return d.Only(v, KindEverything&^kinds) }

// Filter returns v with only the atoms that keep accepts. Its wide parts stay.
func (d *Domain) Filter(v Value, keep func(atom Value) bool) Value {
	if !v.IsSet() {
		if v == Bottom || keep(v) {
			return v
		}
		return Bottom
	}
	return d.Make(d.withAtoms(v, keep))
}

func (d *Domain) withAtoms(v Value, keep func(atom Value) bool) Set {
	set := *d.sets[v.Payload()]
	kept := make([]Value, 0, len(set.Atoms))
	for _, atom := range set.Atoms {
		if keep(atom) {
			kept = append(kept, atom)
		}
	}
	set.Atoms = kept
	return set
}

// Rename returns v with each address replaced by what rename gives for it.
func (d *Domain) Rename(v Value, rename func(Addr) Addr) Value {
	if v.IsObject() {
		return rename(v.Addr()).Value()
	}
	if !v.IsSet() || !d.May(v, KindAnyObject) {
		return v
	}
	set, copied := *d.sets[v.Payload()], false
	for i, atom := range set.Atoms {
		if !atom.IsObject() {
			continue
		}
		if renamed := rename(atom.Addr()).Value(); renamed != atom {
			if !copied {
				set.Atoms, copied = slices.Clone(set.Atoms), true
			}
			set.Atoms[i] = renamed
		}
	}
	if !copied {
		return v
	}
	return d.Make(set)
}

// Widen is Join for a value that keeps growing: any chain of widenings ends, if
// there are finitely many addresses, symbols and literals.
func (d *Domain) Widen(old, next Value) Value {
	joined := d.Join(old, next)
	if joined == old || old == Bottom || !joined.IsSet() {
		return joined
	}
	before, set := d.Set(old), d.Set(joined)
	set.Atoms = slices.Clone(set.Atoms)
	if before.Kinds&KindNumber != 0 {
		widenNumbers(&before, &set)
	}
	if before.Kinds&KindString != 0 {
		d.widenStrings(&before, &set)
	}
	return d.Make(set)
}

// Hull returns the smallest range that holds the set's numbers other than NaN and
// -0, and reports false if there are none.
func (s *Set) Hull() (Range, bool) {
	hull := Set{Range: s.Range, HasRange: s.HasRange}
	for i := len(s.Atoms) - 1; i >= 0 && s.Atoms[i].IsNumber(); i-- {
		if s.Atoms[i].InRanges() {
			hull.AddRange(RangeOf(s.Atoms[i].Float()))
		}
	}
	return hull.Range, hull.HasRange
}

func widenNumbers(before, set *Set) {
	old, ok := before.Hull()
	if !ok {
		return
	}
	grown, _ := set.Hull()
	if grown == old && !set.HasRange && !slices.ContainsFunc(set.Atoms, func(atom Value) bool {
		return atom.InRanges() && !slices.Contains(before.Atoms, atom)
	}) {
		return
	}
	if grown.Min < old.Min {
		grown.Min = -thresholdFrom(-grown.Min, 0, 1, 1<<31, 1<<53)
	}
	if grown.Max > old.Max {
		grown.Max = thresholdFrom(grown.Max, 0, 1, MaxArrayLength, 1<<53)
	}
	set.AddRange(grown)
}

func thresholdFrom(n float64, thresholds ...float64) float64 {
	for _, threshold := range thresholds {
		if n <= threshold {
			return threshold
		}
	}
	return math.Inf(1)
}

func (d *Domain) widenStrings(before, set *Set) {
	for _, atom := range set.Atoms {
		if !atom.IsString() || d.strings[atom.Payload()].literal {
			continue
		}
		if _, old := slices.BinarySearch(before.Atoms, atom); !old {
			d.AddText(set, d.TextOf(atom))
		}
	}
	if !set.HasText || before.HasText && set.Text == before.Text {
		return
	}
	text := &set.Text
	if text.MaxLength > 1 {
		text.MaxLength = MaxStringLength
	}
	text.MinLength = min(text.MinLength, 1)
	if !before.HasText || text.Prefix != before.Text.Prefix {
		text.Prefix = EmptyString
	}
}
