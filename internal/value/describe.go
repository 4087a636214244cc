package value

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	maxListed = 8  // alternatives of one type
	maxQuoted = 60 // bytes of a string
)

// FromResult returns the value that the Result of a code.Leaf declares.
func (d *Domain) FromResult(declaration string) (Value, error) {
	named := map[string]Value{
		"undefined": Undefined, "null": Null, "boolean": AnyBoolean, "number": AnyNumber, "string": AnyString, "text": AnyString,
		"cstring": d.WithoutCharacters(AnyString, NullCharacter), "printable": d.WithoutCharacters(AnyString, AllCharacters),
		"bigint": AnyBigInt, "char": d.Strings(Text{Prefix: EmptyString, MinLength: 1, MaxLength: 1}),
	}
	result := Bottom
	for term := range strings.SplitSeq(declaration, "|") {
		term = strings.TrimSpace(term)
		v, ok := named[term]
		if !ok {
			from, to, _ := strings.Cut(term, "..")
			low, lowErr := strconv.ParseInt(from, 10, 64)
			high, highErr := strconv.ParseInt(to, 10, 64)
			if lowErr != nil || highErr != nil || low > high {
				return Bottom, fmt.Errorf("the result %q has %q, which is neither a type nor a range", declaration, term)
			}
			v = d.Integers(float64(low), float64(high))
		}
		result = d.Join(result, v)
	}
	return result, nil
}

// Describe writes v for users, such as `null | 0..9 | "a"`. The function object
// names an address; if it is nil, they are all "object" or "function".
func (d *Domain) Describe(v Value, object func(Addr) string) string {
	switch {
	case v == Bottom:
		return "never"
	case d.Includes(v, Unknown):
		return "unknown"
	}
	var terms []string
	for _, sort := range [...]struct {
		kinds Kinds
		name  string
	}{
		{KindUndefined | KindAbsent, "undefined"}, {KindNull, "null"}, {KindEmpty, "uninitialized"}, {KindOrigin, "origin"},
	} {
		if d.May(v, sort.kinds) {
			terms = append(terms, sort.name)
		}
	}
	switch d.Kinds(v) & KindBoolean {
	case KindBoolean:
		terms = append(terms, "boolean")
	case KindTrue:
		terms = append(terms, "true")
	case KindFalse:
		terms = append(terms, "false")
	}
	terms = append(terms, d.describeNumbers(d.Only(v, KindNumber))...)
	for _, kinds := range [...]Kinds{KindString, KindBigInt, KindSymbol, KindAnyObject} {
		var names []string
		for _, piece := range d.pieces(d.Only(v, kinds)) {
			names = append(names, d.describePiece(piece, object))
		}
		slices.Sort(names)
		if names = slices.Compact(names); len(names) > maxListed {
			names = append(names[:maxListed-1], fmt.Sprintf("%d more", len(names)-maxListed+1))
		}
		terms = append(terms, names...)
	}
	return strings.Join(terms, " | ")
}

func (d *Domain) describeNumbers(v Value) []string {
	set := d.Set(v)
	var terms []string
	if r := set.Range; set.HasRange {
		if !r.Integer && math.IsInf(r.Min, -1) && math.IsInf(r.Max, 1) {
			return []string{"number"}
		}
		terms = append(terms, string(FormatNumber(r.Min)+".."+FormatNumber(r.Max)))
		if !r.Integer {
			terms[0] = "number in " + terms[0]
		}
	}
	for _, atom := range slices.SortedStableFunc(slices.Values(set.Atoms), func(a, b Value) int {
		return cmp.Compare(a.Float(), b.Float())
	}) {
		if atom == NegativeZero {
			terms = append(terms, "-0")
		} else {
			terms = append(terms, string(FormatNumber(atom.Float())))
		}
	}
	return terms
}

func (d *Domain) describePiece(piece Value, object func(Addr) string) string {
	switch {
	case piece.IsString():
		return d.quote(piece)
	case piece == AnyBigInt:
		return "bigint"
	case piece.IsSet():
		if prefix := d.classOf(piece).Prefix; prefix != EmptyString {
			return "string starting " + d.quote(prefix)
		}
		return "string"
	case piece.Tag() == TagBigInt:
		if digits := d.Text(piece); len(digits) > maxQuoted {
			return string(digits[:maxQuoted]) + "…n"
		}
		return string(d.Text(piece)) + "n"
	case piece.IsSymbol() && d.Description(piece).IsString():
		return "Symbol(" + d.quote(d.Description(piece)) + ")"
	case piece.IsObject() && object != nil:
		return object(piece.Addr())
	}
	return string(d.Text(d.TypeOf(piece)))
}

func (d *Domain) quote(atom Value) string {
	text := d.Text(atom)
	quoted := strconv.Quote(cut(text, maxQuoted).Go())
	if len(text) > maxQuoted {
		quoted += "…"
	}
	return quoted
}
