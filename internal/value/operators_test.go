package value

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// checkResult holds what an operator gives on a set against what it gives on a member.
func checkResult(t *rapid.T, d *Domain, op code.Op, result, exact Value, errors, exactErrors Errors, operands ...Value) {
	if exact.IsKnown() && !holds(d, result, exact) || exact != Bottom && d.Meet(result, exact) == Bottom ||
		exact == Bottom && exactErrors&^errors != 0 {
		for _, operand := range operands {
			t.Logf("operand %s", d.Describe(operand, nil))
		}
		t.Fatalf("%v gives %s (errors %b), without %s (errors %b)", op, d.Describe(result, nil), errors, d.Describe(exact, nil), exactErrors)
	}
}

func checkBinary(t *rapid.T, d *Domain, a, b sample) {
	for op := code.Add; op.IsBinary(); op++ {
		result, errors := d.Binary(op, a.value, b.value)
		for _, x := range a.members {
			for _, y := range b.members {
				exact, exactErrors := d.Binary(op, x, y)
				checkResult(t, d, op, result, exact, errors, exactErrors, a.value, b.value, x, y)
			}
		}
	}
}

func TestOperatorsAreSound(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawAnything(t, d), drawAnything(t, d)
		checkBinary(t, d, a, b)
		for _, x := range a.members {
			for op := code.Neg; op.IsUnary(); op++ {
				result, errors := d.Unary(op, a.value)
				exact, exactErrors := d.Unary(op, x)
				checkResult(t, d, op, result, exact, errors, exactErrors, a.value, x)
			}
			mustHold(t, d, "Not", d.Not(a.value), d.Not(x))
			mustHold(t, d, "TypeOf", d.TypeOf(a.value), d.TypeOf(x))
			mustHold(t, d, "LengthOf", d.LengthOf(a.value), d.Atoms(d.LengthOf(x))...)
			for _, y := range b.members {
				mustHold(t, d, "SameValue", d.SameValue(a.value, b.value), Bool(x == y))
			}
		}
	})
}

func TestRangeArithmeticIsSound(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		a, n := drawRange(t, d), Number(drawNumber(t))
		checkBinary(t, d, a, drawRange(t, d))
		checkBinary(t, d, a, sample{n, []Value{n}})
		checkBinary(t, d, sample{n, []Value{n}}, a)
	})
}

func TestNarrowingIsSound(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawAnything(t, d), drawPrimitives(t, d)
		for _, x := range a.members {
			mustHold(t, d, "NarrowTruthy", d.NarrowTruthy(a.value, d.Truthy(x) == True), x)
			mustHold(t, d, "NarrowTypeOf", d.NarrowTypeOf(a.value, d.Join(b.value, d.TypeOf(x))), x)
			mustHold(t, d, "NarrowLength", d.NarrowLength(a.value, d.Join(b.value, d.LengthOf(x))), x)
			for op := code.Less; op.IsBinary(); op++ {
				for _, y := range b.members {
					outcomes, _ := d.Binary(op, x, y)
					if x.IsObject() && op < code.LooseEq && !y.IsSymbol() {
						outcomes = AnyBoolean
					}
					for _, outcome := range d.Atoms(outcomes) {
						mustHold(t, d, "the left of "+op.String(), d.NarrowCompare(op, a.value, b.value, true, outcome == True), x)
						mustHold(t, d, "the right of "+op.String(), d.NarrowCompare(op, b.value, a.value, false, outcome == True), y)
					}
				}
			}
		}
	})
}

func TestPrecision(t *testing.T) {
	d := NewDomain()
	binary := func(op code.Op, a, b Value) Value { result, _ := d.Binary(op, a, b); return result }
	digit, object, summary := d.Integers(0, 9), AddrAt(5, 0).Value(), AddrAt(6, Summary).Value()
	for i, test := range []struct {
		got  Value
		want string
	}{
		{binary(code.Add, digit, Int(1)), "1..10"},
		{binary(code.Mul, digit, Int(-2)), "-18..-2 | -0"},
		{binary(code.Mod, AnyLength, Int(3)), "0..2"},
		{binary(code.Pow, Int(2), digit), "1..512"},
		{binary(code.Pow, Int(2), Int(53)), "9007199254740992"},
		{binary(code.BitAnd, AnyNumber, Int(255)), "0..255"},
		{binary(code.BitOr, digit, Zero), "0..9"},
		{binary(code.UShr, AnyNumber, Int(28)), "0..15"},
		{binary(code.Add, d.String("id"), AnyNumber), `string starting "id"`},
		{binary(code.Less, digit, Int(10)), "true"},
		{binary(code.StrictEq, binary(code.Add, d.String("id"), AnyString), d.String("length")), "false"},
		{binary(code.StrictEq, object, object), "true"},
		{binary(code.StrictEq, object, summary), "false"},
		{binary(code.StrictEq, summary, summary), "boolean"},
		{binary(code.StrictEq, object, Unknown), "boolean"},
		{binary(code.StrictEq, object, UnknownFunction.Value()), "false"},
		{binary(code.StrictEq, AnySymbol, d.NewSymbol(Undefined)), "boolean"},
		{binary(code.LooseEq, d.Join(object, AnyString), Null), "false"},
		{d.NarrowTruthy(digit, true), "1..9"},
		{d.NarrowTruthy(Unknown, false), `undefined | null | false | NaN | -0 | 0 | "" | 0n`},
		{d.NarrowTypeOf(Unknown, d.String("object")), "null | object"},
		{d.NarrowCompare(code.Less, d.Join(AnyLength, NaN), digit, true, true), "0..8"},
		{d.NarrowCompare(code.Less, d.Join(digit, NaN), Int(4), false, false), "0..4 | NaN"},
		{d.NarrowCompare(code.StrictEq, digit, Int(9), true, false), "0..8"},
		{d.NarrowCompare(code.StrictEq, Unknown, d.String("a"), true, true), `"a"`},
		{d.NarrowCompare(code.LooseEq, Unknown, Null, true, true), "undefined | null"},
		{d.NarrowLength(AnyString, Zero), `""`},
		{d.LengthOf(d.NarrowLength(AnyString, d.Integers(2, math.Inf(1)))), "2..536870888"},
	} {
		if got := d.Describe(test.got, nil); got != test.want {
			t.Errorf("case %d: got %s, want %s", i, got, test.want)
		}
	}
}

func TestHugeResultsAreNotBuilt(t *testing.T) {
	d := NewDomain()
	text, errors := d.String(jsstr.String(strings.Repeat("é", 1000))), Errors(0)
	for length := 1000; text != Bottom; length *= 2 {
		if d.LengthOf(text) != Int(length) {
			t.Fatalf("the length %d became %s", length, d.Describe(d.LengthOf(text), nil))
		}
		text, errors = d.Binary(code.Add, text, text)
	}
	if errors != RangeError || d.StringBytes() > 3*maxExactString {
		t.Errorf("doubling ended with errors %b and %d bytes", errors, d.StringBytes())
	}
	if result, errors := d.Binary(code.Pow, d.BigInt("3"), d.BigInt("99999999999")); result != AnyBigInt || errors != RangeError {
		t.Errorf("got %s, errors %b", d.Describe(result, nil), errors)
	}
}

func TestKnownOperandsAllocateNothing(t *testing.T) {
	d := NewDomain()
	text := d.String("a")
	if allocations := testing.AllocsPerRun(10, func() {
		for op := code.Add; op.IsBinary(); op++ {
			if op != code.Pow {
				d.Binary(op, Int(7), Number(2.5))
			}
		}
		d.Binary(code.StrictEq, text, Null)
		d.Binary(code.LooseEq, text, Null)
		d.Binary(code.Less, text, text)
		d.Unary(code.Inc, Zero)
		d.NarrowTypeOf(text, d.TypeOf(d.NarrowTruthy(text, true)))
	}); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
