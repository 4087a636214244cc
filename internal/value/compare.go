package value

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

// ordering is the set of ways in which two values can compare.
type ordering uint8

const (
	below ordering = 1 << iota
	level
	above
	unordered
)

func orderingOf(sign int) ordering { return below << (sign + 1) }

// accepted returns the orderings for which a comparison is true.
func accepted(op code.Op) ordering {
	return [...]ordering{below, below | level, above, above | level, level, level}[op-code.Less]
}

func (o ordering) satisfies(op code.Op) Value {
	return Maybe(o&accepted(op) != 0, o&^accepted(op) != 0)
}

func (o ordering) reversed() ordering { return o&(level|unordered) | o&below<<2 | o&above>>2 }

// order is IsLessThan, in both directions, on primitive pieces other than symbols.
func (d *Domain) order(a, b Value) ordering {
	switch left, right := d.Kinds(a), d.Kinds(b); {
	case left|right == KindString:
		return d.orderStrings(a, b)
	case left == KindBigInt:
		return d.orderBigInt(a, b)
	case right == KindBigInt:
		return d.orderBigInt(b, a).reversed()
	}
	x, xNaN := d.extent(d.toNumber(a))
	y, yNaN := d.extent(d.toNumber(b))
	var possible ordering
	if xNaN || yNaN {
		possible = unordered
	}
	if x.Min > x.Max || y.Min > y.Max {
		return possible
	}
	if x.Min < y.Max {
		possible |= below
	}
	if x.Max > y.Min {
		possible |= above
	}
	if x.Min <= y.Max && y.Min <= x.Max {
		possible |= level
	}
	return possible
}

// extent returns bounds on a set of numbers, which cross if it has only NaN, and whether it has NaN.
func (d *Domain) extent(numbers Value) (bounds Range, hasNaN bool) {
	bounds = Range{Min: math.Inf(1), Max: math.Inf(-1)}
	set := d.Set(numbers)
	if set.HasRange {
		bounds = set.Range
	}
	for _, atom := range set.Atoms {
		if atom == NaN {
			hasNaN = true
		} else {
			bounds = bounds.Join(RangeOf(atom.Float()))
		}
	}
	return bounds, hasNaN
}

func (d *Domain) orderStrings(a, b Value) ordering {
	x, y := string(d.Text(d.classOf(a).Prefix)), string(d.Text(d.classOf(b).Prefix))
	switch {
	case a.IsSet() && b.IsString() && x == y:
		return level | above
	case b.IsSet() && a.IsString() && x == y:
		return level | below
	case a.IsSet() && strings.HasPrefix(y, x), b.IsSet() && strings.HasPrefix(x, y):
		return below | level | above
	}
	return orderingOf(strings.Compare(x, y))
}

func (d *Domain) orderBigInt(a, b Value) ordering {
	if a.IsSet() || b.IsSet() {
		return below | level | above | unordered
	}
	x := d.bigIntOf(a)
	if b.IsString() || b.Tag() == TagBigInt {
		if y, ok := parseBigInt(d.Text(b)); ok {
			return orderingOf(x.Cmp(y))
		}
	} else if y := d.toNumber(b); y != NaN {
		return orderingOf(new(big.Float).SetInt(x).Cmp(big.NewFloat(y.Float())))
	}
	return unordered
}

// wildcard returns the atom that may be the same as any other of the kind, or Bottom.
func wildcard(kind Kinds) Value {
	switch kind {
	case KindObject:
		return UnknownObject.Value()
	case KindFunction:
		return UnknownFunction.Value()
	case KindSymbol:
		return AnySymbol
	default:
		return Bottom
	}
}

// sameAtom is SameValue on atoms.
func sameAtom(a, b Value) Value {
	if a == b {
		return Maybe(true, a.IsSummary())
	}
	if (a.IsSummary() || b.IsSummary()) && a.Kind() == b.Kind() {
		wild := wildcard(a.Kind())
		return Maybe(a == wild || b == wild, true)
	}
	return False
}

// SameValue is Object.is.
func (d *Domain) SameValue(a, b Value) Value {
	switch {
	case a == Bottom || b == Bottom:
		return Bottom
	case !a.IsSet() && !b.IsSet():
		return sameAtom(a, b)
	}
	return Maybe(d.Meet(a, b) != Bottom, true)
}

func (d *Domain) strictEqual(a, b Value) Value {
	zeros := d.Join(Zero, NegativeZero)
	alwaysEqual := a == b && a.IsKnown() && a != NaN || d.Includes(zeros, a) && d.Includes(zeros, b)
	return Maybe(d.Meet(a, d.equalTo(b)) != Bottom, !alwaysEqual)
}

// equalTo returns the values that are === to a member of v.
func (d *Domain) equalTo(v Value) Value {
	if !d.May(v, KindNumber) {
		return v
	}
	set := d.Set(v)
	if d.mayHold(&set, NaN) {
		v = d.Filter(v, func(atom Value) bool { return atom != NaN })
	}
	if d.mayHold(&set, Zero) || d.mayHold(&set, NegativeZero) {
		v = d.Join(v, d.Join(Zero, NegativeZero))
	}
	return v
}

// mayHold reports whether a value that atom stands for can be a member of s.
func (d *Domain) mayHold(s *Set, atom Value) bool {
	kind := atom.Kind()
	if s.Kinds&kind == 0 {
		return false
	}
	if _, found := slices.BinarySearch(s.Atoms, atom); found || atom == wildcard(kind) {
		return true
	}
	_, found := slices.BinarySearch(s.Atoms, wildcard(kind))
	return found || d.inWideParts(s, atom)
}

func (d *Domain) inWideParts(s *Set, atom Value) bool {
	return s.HasRange && atom.InRanges() && s.Range.Covers(RangeOf(atom.Float())) ||
		s.HasText && atom.IsString() && d.Covers(s.Text, d.TextOf(atom)) ||
		s.AnyBigInt && atom.Tag() == TagBigInt
}

// Meet returns the part of v that can be the same value as a member of other.
func (d *Domain) Meet(v, other Value) Value {
	if v == other {
		return v
	}
	if d.Kinds(v)&d.Kinds(other) == 0 {
		return Bottom
	}
	if other.IsKnown() {
		met := Bottom
		for _, atom := range [...]Value{other, wildcard(other.Kind())} {
			if d.Includes(v, atom) {
				met = d.Join(met, atom)
			}
		}
		return met
	}
	x, y := d.Set(v), d.Set(other)
	met := Set{
		HasRange:  x.HasRange && y.HasRange,
		Range:     Range{max(x.Range.Min, y.Range.Min), min(x.Range.Max, y.Range.Max), x.Range.Integer || y.Range.Integer},
		AnyBigInt: x.AnyBigInt && y.AnyBigInt,
	}
	if x.HasText && y.HasText {
		met.Text, met.HasText = d.meetTexts(x.Text, y.Text)
	}
	for _, atom := range x.Atoms {
		if d.mayHold(&y, atom) {
			met.Atoms = append(met.Atoms, atom)
		}
	}
	for _, atom := range y.Atoms {
		if d.inWideParts(&x, atom) {
			met.Atoms = append(met.Atoms, atom)
		}
	}
	return d.Make(met)
}

func (d *Domain) meetTexts(a, b Text) (Text, bool) {
	if d.Length(a.Prefix) < d.Length(b.Prefix) {
		a, b = b, a
	}
	met := Text{a.Prefix, max(a.MinLength, b.MinLength), min(a.MaxLength, b.MaxLength), a.Numeric || b.Numeric, a.lacks | b.lacks, a.Without | b.Without}
	return met, strings.HasPrefix(string(d.Text(a.Prefix)), string(d.Text(b.Prefix)))
}

// looseEqual is IsLooselyEqual.
func (d *Domain) looseEqual(a, b Value) Value {
	sorts := [...]Kinds{
		KindNullish, KindBoolean, KindNumber, KindString, KindBigInt, KindSymbol, KindAnyObject,
		KindEmpty | KindAbsent | KindOrigin,
	}
	result := Bottom
	for _, left := range sorts {
		for _, right := range sorts {
			if result != AnyBoolean && d.May(a, left) && d.May(b, right) {
				result = d.Join(result, d.looseEqualAlike(d.Only(a, left), d.Only(b, right)))
			}
		}
	}
	return result
}

// looseEqualAlike takes two values, of which each has members of one type only.
func (d *Domain) looseEqualAlike(a, b Value) Value {
	const converted = KindBoolean | KindNumber | KindString | KindBigInt
	left, right := d.Kinds(a), d.Kinds(b)
	switch either := left | right; {
	case either&KindNullish != 0:
		return Bool(either&^KindNullish == 0)
	case left == right || either&^KindAnyObject == 0:
		result, _ := d.Binary(code.StrictEq, a, b)
		return result
	case either&KindAnyObject != 0:
		return AnyBoolean
	case either&^converted != 0:
		return False
	}
	result, _ := d.pairwise(a, b, func(x, y Value) (Value, Errors) { return d.order(x, y).satisfies(code.LooseEq), 0 })
	return result
}
