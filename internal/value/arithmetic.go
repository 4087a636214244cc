package value

import (
	"math"
	"math/bits"

	"github.com/sealjs/sealjs/internal/code"
)

// A stretch is the numbers from low to high, on which the arithmetic operators are
// monotonic: one of NaN, a zero and an infinity, or finite numbers of one sign.
type stretch struct {
	low, high float64
	integer   bool
}

func (s stretch) isSpecial() bool { return s.low == 0 || math.IsNaN(s.low) || math.IsInf(s.low, 0) }

// magnitudes returns the least and the greatest absolute value.
func (s stretch) magnitudes() (least, greatest float64) {
	return min(math.Abs(s.low), math.Abs(s.high)), max(math.Abs(s.low), math.Abs(s.high))
}

func (d *Domain) stretches(numbers Value) []stretch {
	set := d.Set(numbers)
	var all []stretch
	add := func(low, high float64, integer bool) {
		if low <= high || math.IsNaN(low) {
			all = append(all, stretch{low, high, integer})
		}
	}
	for _, atom := range set.Atoms {
		add(atom.Float(), atom.Float(), RangeOf(atom.Float()).Integer)
	}
	if r := set.Range; set.HasRange {
		least := math.SmallestNonzeroFloat64
		if r.Integer {
			least = 1
		}
		add(max(r.Min, -math.MaxFloat64), min(r.Max, -least), r.Integer)
		add(max(r.Min, least), min(r.Max, math.MaxFloat64), r.Integer)
		for _, special := range [...]float64{math.Inf(-1), 0, math.Inf(1)} {
			if r.Min <= special && special <= r.Max {
				add(special, special, true)
			}
		}
	}
	return all
}

// addBetween adds the numbers from low to high, where -0 comes just before 0.
func (s *Set) addBetween(low, high float64, integer bool) {
	switch first, last := Number(low), Number(high); {
	case first == last:
		s.Atoms = append(s.Atoms, first)
		return
	case last == NegativeZero:
		s.Atoms, high = append(s.Atoms, last), -math.SmallestNonzeroFloat64
	case first == NegativeZero:
		s.Atoms = append(s.Atoms, first)
	}
	if integer {
		low, high = math.Ceil(low), math.Floor(high)
	}
	s.AddRange(Range{Min: low, Max: high, Integer: integer})
}

// arithmetic applies an operator from Add to UShr to sets of numbers.
func (d *Domain) arithmetic(op code.Op, a, b Value) Value {
	if a.IsNumber() && b.IsNumber() {
		return d.binaryNumbers(op, a.Float(), b.Float())
	}
	if op >= code.BitAnd {
		low, high := d.bitwise(op, a, b)
		return d.Integers(float64(low), float64(high))
	}
	var results Set
	right := d.stretches(b)
	for _, x := range d.stretches(a) {
		for _, y := range right {
			switch op {
			case code.Mod:
				results.addRemainders(x, y)
			case code.Pow:
				results.addPowers(x, y)
			default:
				corner := func(x, y float64) float64 { return d.binaryNumbers(op, x, y).Float() }
				p, q, r, s := corner(x.low, y.low), corner(x.low, y.high), corner(x.high, y.low), corner(x.high, y.high)
				results.addBetween(min(p, q, r, s), max(p, q, r, s), x.integer && y.integer && op != code.Div)
			}
		}
	}
	return d.Make(results)
}

func (s *Set) addRemainders(x, y stretch) {
	_, dividend := x.magnitudes()
	leastDivisor, divisor := y.magnitudes()
	integer := x.integer && y.integer
	switch {
	case math.IsNaN(math.Mod(x.low, y.low)):
		s.Atoms = append(s.Atoms, NaN)
	case dividend < leastDivisor:
		s.addBetween(x.low, x.high, x.integer)
	case x.low > 0:
		s.addBetween(0, min(dividend, math.Nextafter(divisor, 0)), integer)
	default:
		s.Atoms = append(s.Atoms, NegativeZero)
		if low := -min(dividend, math.Nextafter(divisor, 0)); low <= -1 || low < 0 && !integer {
			s.addBetween(low, NegativeZero.Float(), integer)
		}
	}
}

// wrapped returns bounds on the numbers taken modulo size, into the integers from first on.
func (d *Domain) wrapped(numbers Value, first, size int64) (low, high int64) {
	low, high = math.MaxInt64, math.MinInt64
	for _, s := range d.stretches(numbers) {
		from := (int64(toInt32(s.low))-first)&(size-1) + first
		to := from
		if s.low < s.high {
			width := math.Trunc(s.high) - math.Trunc(s.low)
			if width >= float64(first+size-from) {
				return first, first + size - 1
			}
			to += int64(width)
		}
		low, high = min(low, from), max(high, to)
	}
	return low, high
}

func (d *Domain) bitwise(op code.Op, a, b Value) (low, high int64) {
	if op >= code.Shl {
		return d.shift(op, a, b)
	}
	aLow, aHigh := d.wrapped(a, math.MinInt32, 1<<32)
	bLow, bHigh := d.wrapped(b, math.MinInt32, 1<<32)
	if aLow < bLow || aLow == bLow && aHigh > bHigh {
		aLow, aHigh, bLow, bHigh = bLow, bHigh, aLow, aHigh
	}
	// No operator sets a bit above those in which its operands differ from their signs.
	mask := int64(1)<<bits.Len64(uint64(max(aHigh, bHigh, ^aLow, ^bLow))) - 1
	switch {
	case op == code.BitAnd && bLow >= 0:
		return 0, min(aHigh, bHigh)
	case op == code.BitAnd && aLow >= 0:
		return 0, aHigh
	case op != code.BitAnd && aLow == 0 && aHigh == 0:
		return bLow, bHigh
	case op != code.BitAnd && bLow == 0 && bHigh == 0:
		return aLow, aHigh
	case op == code.BitOr && bLow >= 0:
		return aLow, mask
	case bLow >= 0:
		return 0, mask
	}
	return ^mask, mask
}

func (d *Domain) shift(op code.Op, a, b Value) (low, high int64) {
	first := int64(math.MinInt32)
	if op == code.UShr {
		first = 0
	}
	low, high = d.wrapped(a, first, 1<<32)
	least, most := d.wrapped(b, 0, 32)
	if op != code.Shl {
		return min(low>>least, low>>most), max(high>>least, high>>most)
	}
	low, high = min(low<<least, low<<most), max(high<<least, high<<most)
	if low < math.MinInt32 || high > math.MaxInt32 {
		return math.MinInt32, math.MaxInt32
	}
	return low, high
}
