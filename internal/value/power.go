package value

import (
	"math"
	"math/big"
	"math/bits"
)

// The language lets an engine approximate x ** y, and Go's result is not always V8's.

func (d *Domain) power(x, y float64) Value {
	if result, ok := exactPower(x, y); ok {
		return Number(result)
	}
	var results Set
	results.addPowers(stretch{x, x, RangeOf(x).Integer}, stretch{y, y, RangeOf(y).Integer})
	return d.Make(results)
}

// exactPower returns x ** y if the specification fixes it or it needs no rounding.
func exactPower(x, y float64) (float64, bool) {
	switch {
	case math.IsNaN(y), math.Abs(x) == 1 && math.IsInf(y, 0):
		return math.NaN(), true
	case stretch{low: x}.isSpecial(), stretch{low: y}.isSpecial(), math.Abs(x) == 1, y == 1:
		if x == -1 && y == math.Trunc(y) {
			return 1 - 2*math.Abs(math.Mod(y, 2)), true
		}
		return math.Pow(x, y), true
	case y != math.Trunc(y):
		if root := math.Sqrt(x); y == 0.5 && x > 0x1p-900 && math.FMA(root, root, -x) == 0 {
			return root, true
		}
		return math.NaN(), x < 0
	}
	fraction, exponent := math.Frexp(x)
	odd := int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(odd))
	odd, exponent = odd>>zeros, exponent-53+zeros
	if isPowerOfTwo := odd == 1 || odd == -1; math.Abs(y) > 1074 || !isPowerOfTwo && (y < 0 || y > 53) {
		return 0, false
	}
	raised := new(big.Int).Exp(big.NewInt(odd), big.NewInt(int64(math.Abs(y))), nil)
	if scale := exponent * int(y); raised.BitLen() <= 53 && scale >= -1074 {
		return math.Ldexp(float64(raised.Int64()), scale), true
	}
	return 0, false
}

func (s *Set) addPowers(x, y stretch) {
	if y.isSpecial() {
		s.addSpecialPowers(x, y.low)
		return
	}
	if math.IsNaN(x.low) || x.low < 0 && !x.isSpecial() && !y.integer {
		s.Atoms = append(s.Atoms, NaN)
		if math.IsNaN(x.low) || y.low == y.high {
			return
		}
	}
	low, high := math.Inf(1), 0.0
	for _, base := range [...]float64{math.Abs(x.low), math.Abs(x.high)} {
		for _, exponent := range [...]float64{y.low, y.high} {
			least, greatest := powerBounds(base, exponent)
			low, high = min(low, least), max(high, greatest)
		}
	}
	integer := x.integer && y.integer && y.low > 0
	alwaysOdd := y.low == y.high && math.Abs(math.Mod(y.low, 2)) == 1
	if !math.Signbit(x.low) || !alwaysOdd {
		s.addBetween(low, high, integer)
	}
	if math.Signbit(x.low) && (alwaysOdd || y.low != y.high) {
		s.addBetween(-high, -low, integer)
	}
}

// addSpecialPowers takes an exponent for which it only matters how the base compares to ±1.
func (s *Set) addSpecialPowers(x stretch, y float64) {
	for _, base := range [...]float64{x.low, x.high, min(max(x.low, 1), x.high), min(max(x.low, -1), x.high)} {
		result, _ := exactPower(base, y)
		s.Atoms = append(s.Atoms, Number(result))
	}
}

// powerBounds brackets x ** y, for an x that is not negative, far more loosely than any engine errs.
func powerBounds(x, y float64) (low, high float64) {
	if result, ok := exactPower(x, y); ok {
		return result, result
	}
	const slack, tiny = 1e-11, 4 * math.SmallestNonzeroFloat64
	logarithm := math.Log(x)
	if x < 0x1p-1000 {
		logarithm = math.Log(x*0x1p100) - 100*math.Ln2
	}
	if y*logarithm < -750 {
		return 0, 0
	}
	root := math.Exp(y * logarithm / 2) // in halves, so that only the last step can overflow
	return max(0, root*(1-slack)*root-tiny), root*(1+slack)*root + tiny
}
