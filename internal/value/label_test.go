package value

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/code"
)

// drawOrigins draws a few values, with a name, a listing, both or neither.
func drawOrigins(t *rapid.T, d *Domain) []Value {
	origins := make([]Value, 2)
	for i := range origins {
		v := d.Join(drawAnything(t, d).value, If(rapid.Bool().Draw(t, "any string"), AnyString))
		if rapid.Bool().Draw(t, "listed") {
			v = d.Listed(v, If(rapid.Bool().Draw(t, "certain"), d.String("a")))
		}
		if rapid.Bool().Draw(t, "named") {
			v = d.Named(v)
		}
		origins[i] = v
	}
	return origins
}

// drawTested draws what some tests have left of one of the origins.
func drawTested(t *rapid.T, d *Domain, origins []Value) Value {
	v := rapid.SampledFrom(origins).Draw(t, "origin")
	for range rapid.IntRange(0, 3).Draw(t, "tests") {
		if rapid.Bool().Draw(t, "by kind") {
			v = d.PartOf(v, d.Without(v, rapid.SampledFrom([]Kinds{KindNullish, KindNumber, KindAnyObject, KindString}).Draw(t, "kinds")))
		} else {
			v = d.PartOf(v, d.NarrowCompare(code.StrictEq, v, d.String(rapid.SampledFrom(edgeStrings[:3]).Draw(t, "text")), true, false))
		}
	}
	return v
}

// mustFollow fails unless all that the label of wider says holds of v.
func mustFollow(t *rapid.T, d *Domain, wider, v Value) {
	t.Helper()
	if v == Bottom {
		return
	}
	if !d.Includes(d.Plain(wider), d.Plain(v)) {
		t.Fatalf("%s lacks part of %s", d.Describe(wider, nil), d.Describe(v, nil))
	}
	if name := d.Identity(wider); name != Bottom && name != d.Identity(v) {
		t.Fatal("two values have one name")
	}
	if listing := d.Listing(wider); listing != Bottom && listing != d.Listing(v) && !d.Includes(d.labelOf(wider).certain, d.Only(v, KindString)) {
		t.Fatal("a string that was not listed counts as listed")
	}
	for _, text := range d.Excepted(wider) {
		if holds(d, v, text) && !slices.Contains(d.Excepted(v), text) {
			t.Fatalf("%s is ruled out on one side only", d.Describe(text, nil))
		}
	}
}

func TestLabelledJoinLaws(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		origins := drawOrigins(t, d)
		a, b := drawTested(t, d, origins), drawTested(t, d, origins)
		joined, other := d.Join(a, b), d.Join(b, a)
		mustFollow(t, d, joined, a)
		mustFollow(t, d, joined, b)
		if d.Plain(joined) != d.Join(d.Plain(a), d.Plain(b)) {
			t.Fatal("labels have changed the members of a join")
		}
		// Each labelled value has a word of its own, so the two orders need only say the same.
		mustFollow(t, d, joined, other)
		mustFollow(t, d, other, joined)
		for _, v := range []Value{a, b, Bottom} {
			// A join may take on a listing that has all its strings for certain. Widening must not.
			again := d.Join(joined, v)
			mustFollow(t, d, again, joined)
			if d.Plain(again) != d.Plain(joined) || again != joined && d.Listing(again) == d.Listing(joined) {
				t.Fatal("joining again gives a new word")
			}
			if widened := d.Widen(joined, v); widened != joined && widened != d.Plain(joined) {
				t.Fatal("widening by a part gives a new word, so a fixpoint would not end")
			}
		}
		if name := d.Identity(a); name != Bottom && name == d.Identity(b) && d.Identity(joined) != name {
			t.Fatal("the parts of one value lose its name when they meet")
		}
	})
}

func TestLabelsDoNotProlongWidening(t *testing.T) {
	d := NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		origins := drawOrigins(t, d)
		old, next := drawTested(t, d, origins), drawTested(t, d, origins)
		widened := d.Widen(old, next)
		mustFollow(t, d, widened, old)
		mustFollow(t, d, widened, next)
		if widened != old && d.IsLabelled(widened) {
			t.Fatal("widening has made a label")
		}
		if plain := d.Plain(widened); d.Widen(plain, d.Named(plain)) != plain {
			t.Fatal("a new name counts as growth")
		}
	})
}

func TestANameStandsForOneValue(t *testing.T) {
	d := NewDomain()
	x, y, number := d.Named(d.Join(AnyString, Null)), d.Named(d.Join(AnyString, Null)), d.Named(AnyNumber)
	text, a := d.PartOf(x, AnyString), d.String("a")
	notA := d.NarrowCompare(code.StrictEq, x, a, true, false)
	for _, test := range []struct {
		name              string
		left, right, want Value
	}{
		{"itself", x, x, True},
		{"a part of itself", x, text, True},
		{"itself, named again", x, d.Named(x), True},
		{"another with the same members", x, y, AnyBoolean},
		{"itself or another", x, d.Join(x, y), AnyBoolean},
		{"itself without names", d.Plain(x), d.Plain(x), AnyBoolean},
		{"what may be NaN", number, number, AnyBoolean},
		{"a string that it is not", notA, a, False},
		{"that string, before the test", x, a, AnyBoolean},
		{"that string, after the branches meet", d.Join(notA, text), a, AnyBoolean},
	} {
		if got, _ := d.Binary(code.StrictEq, test.left, test.right); got != test.want {
			t.Errorf("compared with %s: %s", test.name, d.Describe(got, nil))
		}
	}
	if d.Named(a) != a || d.Identity(a) != a || d.Identity(AnyString) != Bottom || d.Identity(d.Listed(AnyString, Bottom)) != Bottom {
		t.Error("only known and named values are to have an identity")
	}
}
