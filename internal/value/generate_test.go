package value

import (
	"flag"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/jsstr"
)

// TestMain sets rapid's defaults, which the command line can still override.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

var edgeNumbers = []float64{
	0, math.Copysign(0, -1), 1, -1, 2, -2, 3, 7, 10, 31, 32, 33, 53, 64, 255, -256, 1023, -1074, -1075, 0.5, -0.5, 0.1, 1.5, -2.5,
	1<<31 - 1, 1 << 31, -1 << 31, -1<<31 - 1, 1<<32 - 1, 1 << 32, 1<<53 - 1, 1 << 53, -1 << 53, 1 << 63, 1e21, 1e-7, 1 + 0x1p-52,
	math.MaxFloat64, -math.MaxFloat64, 5e-324, -5e-324, math.Inf(1), math.Inf(-1), math.NaN(),
}

var edgeStrings = []jsstr.String{
	"", " ", "0", "-0", "1", "7", "+1", "-1", "10", "1.", ".5", ".", "1e3", "1e", "1e999", "0x1F", "0x", "0x+1", "-0x1", "0b11", "0o17",
	"017", "1_0", "1n", "0x1p3", " \t12\n", "\ufeff3\u00a0", "\u20281", "\u00851", "\u180e1", "Infinity", "-Infinity", "inf", "NaN", "+",
	"9007199254740993", "0x20000000000001", "a", "ab", "abc", "b", "é", "éa", "\uffff", jsstr.FromGo("😀"),
	jsstr.FromUnits([]uint16{0xd83d}), "true", "null", "number", "object", "__proto__", "constructor", "caller",
}

var edgeBigInts = []jsstr.String{"0", "1", "-1", "2", "-7", "64", "9007199254740993", "-18446744073709551616"}

func edgePrimitives(d *Domain) []Value {
	all := []Value{Undefined, Null, False, True}
	for _, n := range edgeNumbers {
		all = append(all, Number(n))
	}
	for _, text := range edgeStrings {
		all = append(all, d.String(text))
	}
	for _, digits := range edgeBigInts {
		all = append(all, d.BigInt(digits))
	}
	return all
}

func drawNumber(t *rapid.T) float64 {
	return rapid.OneOf(
		rapid.SampledFrom(edgeNumbers), rapid.Float64(),
		rapid.Map(rapid.IntRange(-40, 40), func(n int) float64 { return float64(n) }),
	).Draw(t, "number")
}

// A sample is an abstract value and some of the known values that it was built to hold.
type sample struct {
	value   Value
	members []Value
}

func drawRange(t *rapid.T, d *Domain) sample {
	integer := rapid.Bool().Draw(t, "integer")
	var members []Value
	var set Set
	for range 4 {
		n := drawNumber(t)
		if integer {
			n = math.Trunc(n)
		}
		if members = append(members, Number(n)); Number(n).InRanges() {
			set.AddRange(Range{n, n, integer})
		} else {
			set.Atoms = append(set.Atoms, Number(n))
		}
	}
	for _, n := range []float64{-2, -1, 0, 1, 2} {
		if set.HasRange && set.Range.Covers(RangeOf(n)) {
			members = append(members, Number(n))
		}
	}
	return sample{d.Make(set), members}
}

func drawClass(t *rapid.T, d *Domain) sample {
	prefix := rapid.SampledFrom([]jsstr.String{"", "", "a", "1", "é"}).Draw(t, "prefix")
	var members []Value
	var set Set
	for _, text := range rapid.SliceOfN(rapid.SampledFrom(edgeStrings), 2, 3).Draw(t, "texts") {
		members = append(members, d.String(prefix+text))
		d.AddText(&set, d.TextOf(d.String(prefix+text)))
	}
	return sample{d.Make(set), members}
}

// drawPrimitives draws a set of primitives.
func drawPrimitives(t *rapid.T, d *Domain) sample {
	var all sample
	for range rapid.IntRange(1, 3).Draw(t, "parts") {
		var part sample
		switch rapid.IntRange(0, 7).Draw(t, "sort") {
		case 0, 1:
			part = drawRange(t, d)
		case 2:
			part = drawClass(t, d)
		case 3:
			part = sample{AnyBigInt, []Value{d.BigInt(rapid.SampledFrom(edgeBigInts).Draw(t, "digits"))}}
		case 4:
			part.value = Number(drawNumber(t))
		case 5:
			part.value = d.NewSymbol(Undefined)
		default:
			part.value = rapid.SampledFrom(edgePrimitives(d)).Draw(t, "atom")
		}
		if part.members == nil {
			part.members = []Value{part.value}
		}
		all = sample{d.Join(all.value, part.value), append(all.members, part.members...)}
	}
	return all
}

// drawAnything adds objects, and sometimes more strings than an operator tries one by one.
func drawAnything(t *rapid.T, d *Domain) sample {
	all := drawPrimitives(t, d)
	for _, bits := range rapid.SliceOfN(rapid.Uint32Range(8, 19), 0, 2).Draw(t, "addresses") {
		object := Addr(bits &^ uint32(Summary)).Value()
		all = sample{d.Join(all.value, object), append(all.members, object)}
	}
	if rapid.IntRange(0, 9).Draw(t, "many") == 9 {
		for _, text := range edgeStrings {
			all.value = d.Join(all.value, d.String(text))
		}
	}
	return all
}

// holds is membership, written without the lattice's operations.
func holds(d *Domain, v, known Value) bool {
	set := d.Set(v)
	switch {
	case slices.Contains(set.Atoms, known):
		return true
	case known.InRanges():
		n := known.Float()
		return set.HasRange && set.Range.Min <= n && n <= set.Range.Max && (!set.Range.Integer || n == math.Floor(n))
	case known.IsString():
		text, class := d.Text(known), set.Text
		length := uint32(len(text.Units()))
		return set.HasText && strings.HasPrefix(string(text), string(d.Text(class.Prefix))) &&
			class.lacks&nameBit(known) == 0 && class.Without&^charactersMissingFrom(text) == 0 && class.MinLength <= length && length <= class.MaxLength && (!class.Numeric || FormatNumber(parseNumber(text)) == text)
	}
	return known.Tag() == TagBigInt && set.AnyBigInt
}

func mustHold(t *rapid.T, d *Domain, what string, v Value, members ...Value) {
	t.Helper()
	for _, member := range members {
		if !holds(d, v, member) {
			t.Fatalf("%s is %s, which lacks %s", what, d.Describe(v, nil), d.Describe(member, nil))
		}
	}
}
