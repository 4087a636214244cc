package value

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/code"
)

func TestJoinLaws(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := drawAnything(t, d), drawAnything(t, d), drawAnything(t, d)
		joined := d.Join(a.value, b.value)
		mustHold(t, d, "the join", joined, append(a.members, b.members...)...)
		if !d.Includes(joined, a.value) || !d.Includes(joined, b.value) {
			t.Fatal("the join does not include its operands")
		}
		if d.Join(b.value, a.value) != joined || d.Join(joined, joined) != joined || d.Join(joined, Bottom) != joined {
			t.Fatal("the join is not commutative and idempotent, with Bottom as its unit")
		}
		// Where a set runs out of room for strings depends on the order, so only the rest associates.
		left, right := d.Join(joined, c.value), d.Join(a.value, d.Join(b.value, c.value))
		if d.Without(left, KindString) != d.Without(right, KindString) {
			t.Fatalf("%s is not %s", d.Describe(left, nil), d.Describe(right, nil))
		}
		var union Union
		for _, s := range []sample{a, b, c} {
			d.Add(&union, s.value)
		}
		mustHold(t, d, "the union", d.Joined(&union), append(append(a.members, b.members...), c.members...)...)
	})
}

func TestWideningEnds(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		start, step := drawPrimitives(t, d), drawPrimitives(t, d)
		op := code.Op(rapid.IntRange(int(code.Add), int(code.Mod)).Draw(t, "op"))
		v := start.value
		for round := 0; ; round++ {
			next, _ := d.Binary(op, v, step.value)
			widened := d.Widen(v, next)
			if !d.Includes(widened, v) || !d.Includes(widened, next) {
				t.Fatalf("%s lacks part of %s or %s", d.Describe(widened, nil), d.Describe(v, nil), d.Describe(next, nil))
			}
			if widened == v {
				return
			}
			if v = widened; round > 20 {
				t.Fatalf("still growing at %s", d.Describe(v, nil))
			}
		}
	})
}

func TestPartsOfAValue(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		s := drawAnything(t, d)
		kinds := Kinds(rapid.Uint16Range(0, uint16(KindEverything)).Draw(t, "kinds"))
		only, without := d.Only(s.value, kinds), d.Without(s.value, kinds)
		if d.Kinds(only)&^kinds != 0 || d.May(without, kinds) || d.Join(only, without) != s.value {
			t.Fatalf("%s and %s do not partition %s", d.Describe(only, nil), d.Describe(without, nil), d.Describe(s.value, nil))
		}
		if d.Filter(s.value, func(atom Value) bool { return !atom.IsObject() }) != d.Without(s.value, KindAnyObject) {
			t.Fatal("Filter and Without disagree")
		}
		summarise := func(a Addr) Addr { return a | Summary }
		renamed := d.Rename(s.value, summarise)
		for _, member := range s.members {
			mustHold(t, d, "the renamed value", renamed, d.Rename(member, summarise))
			if member.IsObject() && holds(d, renamed, member) {
				t.Fatal("an old address is left")
			}
		}
	})
}

func TestDescribe(t *testing.T) {
	d := NewDomain()
	for want, v := range map[string]Value{
		"never":               Bottom,
		"unknown":             Unknown,
		"true":                True,
		"null | string":       d.Join(AnyString, Null),
		"boolean | number":    d.Join(AnyNumber, AnyBoolean),
		"0..9 | NaN":          d.Join(d.Integers(0, 9), NaN),
		"1..Infinity":         d.Integers(1, math.Inf(1)),
		"number in 0..0.5":    d.Make(Set{HasRange: true, Range: Range{Max: 0.5}}),
		"-3 | -0 | 2":         d.Make(Set{Atoms: []Value{Int(2), NegativeZero, Int(-3)}}),
		`"a\n" | "b"`:         d.Join(d.String("b"), d.String("a\n")),
		`string starting "x"`: d.Strings(Text{Prefix: d.String("x"), MaxLength: 9}),
		`-5n | Symbol("s")`:   d.Join(d.BigInt("-5"), d.NewSymbol(d.String("s"))),
		"symbol | function":   d.Join(AnySymbol, UnknownFunction.Value()),
		`"0" | "1" | "2" | "3" | "4" | "5" | "6" | 3 more`: d.toString(d.Integers(0, 9)),
	} {
		if got := d.Describe(v, nil); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFromResult(t *testing.T) {
	d := NewDomain()
	if got, err := d.FromResult("null | -1..65535|string"); err != nil || d.Describe(got, nil) != "null | -1..65535 | string" {
		t.Errorf("got %s, %v", d.Describe(got, nil), err)
	}
	for _, bad := range []string{"", "known", "2..1", "1..", "number|"} {
		if _, err := d.FromResult(bad); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func TestLargeSetsOfAddresses(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		var union Union
		var all, renamed Set
		joined, youngest := Bottom, uint32(0)
		rename := func(a Addr) Addr { return a / 7 * 7 }
		for _, addrs := range rapid.SliceOfN(rapid.SliceOfN(rapid.Uint32Range(8, 200), 0, 60), 1, 6).Draw(t, "sets") {
			var set Set
			for _, bits := range addrs {
				set.Atoms, renamed.Atoms = append(set.Atoms, Addr(bits).Value()), append(renamed.Atoms, rename(Addr(bits)).Value())
				youngest = max(youngest, d.Youngest(Addr(bits).Value()))
			}
			all.Atoms = append(all.Atoms, set.Atoms...)
			v, before := d.Make(set), joined
			d.Add(&union, v)
			if joined = d.Join(joined, v); d.Includes(before, v) != (len(d.Atoms(before)) == len(d.Atoms(joined))) {
				t.Fatal("Includes disagrees with Join")
			}
		}
		if want := d.Make(all); joined != want || d.Joined(&union) != want {
			t.Fatal("a join is not the set of all the addresses")
		}
		if d.Rename(joined, rename) != d.Make(renamed) || d.Youngest(joined) != youngest {
			t.Fatal("Rename or Youngest is wrong")
		}
	})
}
