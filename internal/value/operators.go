package value

import (
	"math"

	"github.com/sealjs/sealjs/internal/code"
)

// Errors is the set of errors that an operator may throw.
type Errors uint8

// The errors.
const (
	TypeError Errors = 1 << iota
	RangeError
)

// maxPairs bounds how many combinations of atoms an operator tries one by one.
const maxPairs = 256

type operatorEntry struct {
	a, b, result Value
	op           code.Op
	errors       Errors
}

// Unary applies an operator from Neg to ToKey to the primitives of v, and ignores
// its objects. The result is Bottom if it always throws.
func (d *Domain) Unary(op code.Op, v Value) (Value, Errors) {
	if (op == code.ToString || op == code.ToKey) && d.Kinds(v) == KindString {
		return v, 0
	}
	if v = d.Plain(v); !v.IsSet() {
		return d.unaryPiece(op, v)
	}
	entry := &d.operators[Mix(uint64(op), uint64(v))%uint64(len(d.operators))]
	if entry.op == op && entry.a == v {
		return entry.result, entry.errors
	}
	var results Union
	var errors Errors
	for _, piece := range d.pieces(d.Only(v, KindPrimitive)) {
		result, thrown := d.unaryPiece(op, piece)
		d.Add(&results, result)
		errors |= thrown
	}
	*entry = operatorEntry{a: v, op: op, result: d.Joined(&results), errors: errors}
	return entry.result, errors
}

func (d *Domain) unaryPiece(op code.Op, v Value) (Value, Errors) {
	if v.IsNumber() && op != code.ToString {
		return unaryNumber(op, v), 0
	}
	switch kind := d.Kinds(v); {
	case kind&KindPrimitive == 0:
		return Bottom, 0
	case op == code.ToKey:
		return v, 0
	case kind == KindSymbol, kind == KindBigInt && op == code.ToNumber:
		return Bottom, TypeError
	case op == code.ToString:
		return d.toString(v), 0
	case kind == KindBigInt:
		return d.unaryBigInt(op, v), 0
	}
	n := d.toNumber(v)
	switch op {
	case code.Neg:
		return d.arithmetic(code.Mul, n, Int(-1)), 0
	case code.BitNot:
		return d.arithmetic(code.Sub, Int(-1), d.arithmetic(code.BitOr, n, Zero)), 0
	case code.Inc:
		return d.arithmetic(code.Add, n, Int(1)), 0
	case code.Dec:
		return d.arithmetic(code.Sub, n, Int(1)), 0
	default:
		return n, 0
	}
}

func unaryNumber(op code.Op, v Value) Value {
	switch op {
	case code.Neg:
		return Number(-v.Float())
	case code.BitNot:
		return Int(int(^toInt32(v.Float())))
	case code.Inc:
		return Number(v.Float() + 1)
	case code.Dec:
		return Number(v.Float() - 1)
	default:
		return v
	}
}

// Binary applies an operator from Add to StrictEq. The equalities take any values,
// and give AnyBoolean where an object would be converted; the others ignore
// objects. The result is Bottom if it always throws.
//
// A string or BigInt that is only possibly too long for V8 counts as running out
// of memory, not as a RangeError. A power of known numbers is a narrow range unless
// every correct implementation gives the same result.
func (d *Domain) Binary(op code.Op, a, b Value) (Value, Errors) {
	switch {
	case a.IsNumber() && b.IsNumber():
		return d.binaryNumbers(op, a.Float(), b.Float()), 0
	case a == Bottom || b == Bottom:
		return Bottom, 0
	case d.IsLabelled(a) || d.IsLabelled(b):
		return d.binaryLabelled(op, a, b)
	case a.IsSet() || b.IsSet():
		return d.binarySets(op, a, b)
	case op == code.StrictEq:
		return sameAtom(a, b), 0
	case op == code.LooseEq:
		return d.looseEqualAlike(a, b), 0
	}
	return d.binaryPieces(op, a, b)
}

func (d *Domain) binaryNumbers(op code.Op, x, y float64) Value {
	switch op {
	case code.Add:
		return Number(x + y)
	case code.Sub:
		return Number(x - y)
	case code.Mul:
		return Number(x * y)
	case code.Div:
		return Number(x / y)
	case code.Mod:
		return Number(remainder(x, y))
	case code.Pow:
		return d.power(x, y)
	case code.BitAnd:
		return Int(int(toInt32(x) & toInt32(y)))
	case code.BitOr:
		return Int(int(toInt32(x) | toInt32(y)))
	case code.BitXor:
		return Int(int(toInt32(x) ^ toInt32(y)))
	case code.Shl:
		return Int(int(toInt32(x) << (toInt32(y) & 31)))
	case code.Shr:
		return Int(int(toInt32(x) >> (toInt32(y) & 31)))
	case code.UShr:
		return Int(int(uint32(toInt32(x)) >> (toInt32(y) & 31)))
	case code.Less:
		return Bool(x < y)
	case code.LessEq:
		return Bool(x <= y)
	case code.Greater:
		return Bool(x > y)
	case code.GreaterEq:
		return Bool(x >= y)
	default:
		return Bool(x == y)
	}
}

func remainder(x, y float64) float64 {
	if i, j := int64(x), int64(y); x > 0 && y > 0 && x < 1<<62 && y < 1<<62 && float64(i) == x && float64(j) == y {
		return float64(i % j)
	}
	return math.Mod(x, y)
}

func toInt32(n float64) int32 {
	switch {
	case math.Abs(n) < 1<<62:
		return int32(int64(n))
	case math.IsNaN(n) || math.IsInf(n, 0):
		return 0
	}
	return int32(int64(math.Mod(n, 1<<32)))
}

func (d *Domain) binarySets(op code.Op, a, b Value) (Value, Errors) {
	entry := &d.operators[Mix(Mix(uint64(op), uint64(a)), uint64(b))%uint64(len(d.operators))]
	if entry.op == op && entry.a == a && entry.b == b {
		return entry.result, entry.errors
	}
	computed := operatorEntry{a: a, b: b, op: op}
	switch op {
	case code.StrictEq:
		computed.result = d.strictEqual(a, b)
	case code.LooseEq:
		computed.result = d.looseEqual(a, b)
	default:
		computed.result, computed.errors = d.pairwise(d.Only(a, KindPrimitive), d.Only(b, KindPrimitive),
			func(x, y Value) (Value, Errors) { return d.binaryPieces(op, x, y) })
	}
	*entry = computed
	return computed.result, computed.errors
}

// pieces splits v into values of one kind each: its atoms and its wide parts.
func (d *Domain) pieces(v Value) []Value {
	set := d.Set(v)
	pieces := set.Atoms[:len(set.Atoms):len(set.Atoms)]
	if set.HasRange {
		pieces = append(pieces, d.Make(Set{HasRange: true, Range: set.Range}))
	}
	if set.HasText {
		pieces = append(pieces, d.Strings(set.Text))
	}
	if set.AnyBigInt {
		pieces = append(pieces, AnyBigInt)
	}
	return pieces
}

// pairwise joins what apply gives for each piece of a with each piece of b.
func (d *Domain) pairwise(a, b Value, apply func(x, y Value) (Value, Errors)) (Value, Errors) {
	left, right := d.pieces(a), d.pieces(b)
	if len(left)*len(right) > maxPairs {
		right = d.pieces(d.coarsen(b))
	}
	if len(left)*len(right) > maxPairs {
		left = d.pieces(d.coarsen(a))
	}
	var results Union
	var errors Errors
	for _, x := range left {
		for _, y := range right {
			result, thrown := apply(x, y)
			d.Add(&results, result)
			errors |= thrown
		}
	}
	return d.Joined(&results), errors
}

// coarsen replaces the strings of v by one class.
func (d *Domain) coarsen(v Value) Value {
	if !d.May(v, KindString) {
		return v
	}
	return d.Join(d.Without(v, KindString), d.Strings(d.classOf(v)))
}

// binaryPieces applies an operator other than the equalities to values of one kind each.
func (d *Domain) binaryPieces(op code.Op, a, b Value) (Value, Errors) {
	left, right := d.Kinds(a), d.Kinds(b)
	switch either := left | right; {
	case either&^KindPrimitive != 0:
		return Bottom, 0
	case either&KindSymbol != 0:
		return Bottom, TypeError
	case op >= code.Less:
		return d.order(a, b).satisfies(op), 0
	case op == code.Add && either&KindString != 0:
		return d.concatenate(d.toString(a), d.toString(b))
	case either == KindBigInt:
		return d.binaryBigInts(op, a, b)
	case either&KindBigInt != 0:
		return Bottom, TypeError
	}
	return d.arithmetic(op, d.toNumber(a), d.toNumber(b)), 0
}
