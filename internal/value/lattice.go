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
	case d.IsLabelled(a) || d.IsLabelled(b):
		return d.joinLabelled(a, b)
	}
	return d.merged(d.joinApart(min(a, b), max(a, b)))
}

func (d *Domain) joinApart(a, b Value) Value {
	entry := &d.joins[Mix(uint64(a), uint64(b))%uint64(len(d.joins))]
	if entry.a == a && entry.b == b {
		return entry.joined
	}
	joined := a
	switch {
	case d.Includes(a, b):
	case d.Includes(b, a):
		joined = b
	default:
		x, y := d.Set(a), d.Set(b)
		d.scratch = mergeSorted(d.scratch[:0], x.Atoms, y.Atoms)
		result := Set{Atoms: d.scratch}
		d.addWideParts(&result, &x)
		d.addWideParts(&result, &y)
		joined = d.makeSorted(&result)
	}
	*entry = joinEntry{a, b, joined}
	return joined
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
	if len(a) < len(b) {
		a, b = b, a
	}
	into = slices.Grow(into, len(a)+len(b))
	for _, atom := range b {
		at, found := seek(a, atom)
		into, a = append(into, a[:at]...), a[at:]
		if !found {
			into = append(into, atom)
		}
	}
	return append(into, a...)
}

// seek is a binary search that is quickest for an atom near the start.
func seek(atoms []Value, atom Value) (at int, found bool) {
	const near = 4
	for ; at < near; at++ {
		if at == len(atoms) || atoms[at] >= atom {
			return at, at < len(atoms) && atoms[at] == atom
		}
	}
	at, found = slices.BinarySearch(atoms, atom)
	return at, found
}

// Includes reports whether every member of inner is one of outer.
func (d *Domain) Includes(outer, inner Value) bool {
	if outer == inner || inner == Bottom || !outer.IsSet() {
		return outer == d.Plain(inner) || outer == inner || inner == Bottom
	}
	set := d.sets[outer.Payload()]
	if !inner.IsSet() {
		_, found := slices.BinarySearch(set.Atoms, inner)
		return found || d.inWideParts(set, inner)
	}
	part := d.sets[inner.Payload()]
	if part.Kinds&^set.Kinds != 0 || part.youngest > set.youngest || part.AnyBigInt && !set.AnyBigInt ||
		len(part.Atoms) > len(set.Atoms) && !set.IsWide() ||
		part.HasRange && (!set.HasRange || !set.Range.Covers(part.Range)) ||
		part.HasText && (!set.HasText || !d.Covers(set.Text, part.Text)) {
		return false
	}
	rest := set.Atoms
	for _, atom := range part.Atoms {
		d.work++
		if at, found := seek(rest, atom); found {
			rest = rest[at+1:]
		} else if !d.inWideParts(set, atom) {
			return false
		}
	}
	return true
}

// Only returns the part of v that is of one of the kinds.
func (d *Domain) Only(v Value, kinds Kinds) Value {
	switch has := d.Kinds(v); {
	case has&^kinds == 0:
		return v
	case has&kinds == 0:
		return Bottom
	}
	if d.IsLabelled(v) {
		return d.onlyLabelled(v, kinds)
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
	atoms := d.sets[v.Payload()].Atoms
	d.work += int64(len(atoms))
	first := slices.IndexFunc(atoms, func(atom Value) bool { return !keep(atom) })
	if first < 0 {
		return v
	}
	set := d.withAtoms(v, func(atom Value) bool { return atom < atoms[first] || atom > atoms[first] && keep(atom) })
	return d.makeSorted(&set)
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
	set := *d.sets[v.Payload()]
	var kept, changed []Value
	from, to := objectsAndSymbols(set.Atoms)
	d.work += int64(to - from)
	rest := 0
	for i := from; i < to; i++ {
		if atom := set.Atoms[i]; atom.IsObject() {
			if renamed := rename(atom.Addr()).Value(); renamed != atom {
				kept, changed, rest = append(kept, set.Atoms[rest:i]...), append(changed, renamed), i+1
			}
		}
	}
	if changed == nil {
		return v
	}
	slices.Sort(changed)
	d.scratch = mergeSorted(d.scratch[:0], append(kept, set.Atoms[rest:]...), slices.Compact(changed))
	set.Atoms = d.scratch
	return d.makeSorted(&set)
}

// Youngest returns the greatest index of an address in v that is not a summary, or 0.
func (d *Domain) Youngest(v Value) uint32 {
	if v.IsSet() {
		return d.sets[v.Payload()].youngest
	}
	if v.IsObject() && !v.IsSummary() {
		return v.Addr().Index()
	}
	return 0
}

// Widen is Join for a value that keeps growing: any chain of widenings ends, if
// there are finitely many addresses, symbols and literals.
func (d *Domain) Widen(old, next Value) Value {
	if d.IsLabelled(old) || d.IsLabelled(next) {
		return d.widenLabelled(old, next)
	}
	joined := d.Join(old, next)
	if joined == old || !joined.IsSet() || d.Kinds(old)&d.Kinds(next)&(KindNumber|KindString) == 0 {
		return joined
	}
	entry := &d.widenings[Mix(uint64(old), uint64(joined))%uint64(len(d.widenings))]
	if entry.a == old && entry.b == joined {
		return d.merged(entry.joined)
	}
	before, set := d.Set(old), d.Set(joined)
	set.Atoms = append(d.scratch[:0], set.Atoms...)
	if before.Kinds&KindNumber != 0 {
		widenNumbers(&before, &set)
	}
	if before.Kinds&KindString != 0 {
		d.widenStrings(&before, &set)
	}
	*entry = joinEntry{old, joined, d.makeSorted(&set)}
	return entry.joined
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
	// Numbers that start far from zero are seldom counts. They are codes, such as 200 and 404, and stay listed while they are few.
	const leastCode = 100
	if !set.HasRange && grown.Integer && grown.Min >= leastCode {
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
	text.lacks &^= d.ruledOut(*text) // longer strings are likely to follow
	if text.MaxLength > 1 {
		text.MaxLength = MaxStringLength
	}
	text.MinLength = min(text.MinLength, 1)
	if !before.HasText || text.Prefix != before.Text.Prefix {
		text.Prefix = EmptyString
	}
}
