package value

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/sealjs/sealjs/internal/jsstr"
)

const (
	maxExactString = 1 << 20 // bytes; a longer concatenation is a class
	shortString    = 1 << 8
	maxSpelled     = 16 // a range of at most so many integers converts to as many strings
)

func (d *Domain) hasRoomFor(bytes int) bool {
	return bytes <= shortString || bytes <= maxExactString && d.stringBytes <= d.MaxStringBytes
}

// toNumber is ToNumber on a piece that is neither a symbol nor a BigInt.
func (d *Domain) toNumber(piece Value) Value {
	switch {
	case piece == Undefined:
		return NaN
	case piece == Null || piece == False:
		return Zero
	case piece == True:
		return Int(1)
	case piece.IsString():
		return Number(parseNumber(d.Text(piece)))
	case d.Kinds(piece) != KindString:
		return piece
	case d.classOf(piece).MaxLength <= 1:
		return d.Join(d.Integers(0, 9), NaN)
	}
	return AnyNumber
}

func trimSpace(text jsstr.String) string {
	return strings.TrimFunc(string(text), func(r rune) bool {
		return '\t' <= r && r <= '\r' || r == 0xfeff || unicode.In(r, unicode.Z)
	})
}

// parseNumber is StringToNumber.
func parseNumber(text jsstr.String) float64 {
	trimmed := trimSpace(text)
	switch trimmed {
	case "Infinity", "+Infinity":
		return math.Inf(1)
	case "-Infinity":
		return math.Inf(-1)
	}
	if trimmed != "" && strings.Trim(trimmed, "0123456789+-.eE") == "" {
		if n, err := strconv.ParseFloat(trimmed, 64); !errors.Is(err, strconv.ErrSyntax) {
			return n
		}
	} else if integer, ok := parseBigInt(text); ok {
		n, _ := integer.Float64()
		return n
	}
	return math.NaN()
}

// parseBigInt is StringToBigInt.
func parseBigInt(text jsstr.String) (*big.Int, bool) {
	digits, base := trimSpace(text), 10
	if digits == "" {
		return new(big.Int), true
	}
	if len(digits) > 2 && digits[0] == '0' && digits[2] != '+' && digits[2] != '-' {
		if at := strings.IndexByte("bBoOxX", digits[1]); at >= 0 {
			digits, base = digits[2:], [...]int{2, 8, 16}[at/2]
		}
	}
	return new(big.Int).SetString(digits, base)
}

// toString is ToString on a piece that is not a symbol.
func (d *Domain) toString(piece Value) Value {
	switch {
	case piece.IsNumber():
		return d.String(FormatNumber(piece.Float()))
	case piece.Tag() == TagSpecial:
		return d.Key(piece)
	case !piece.IsSet():
		return Tagged(TagString, piece.Payload())
	case piece == AnyBigInt:
		return d.Strings(Text{Prefix: EmptyString, MinLength: 1, MaxLength: MaxStringLength})
	case d.Kinds(piece) == KindNumber:
		return d.spell(d.Set(piece).Range)
	}
	return piece
}

func (d *Domain) spell(r Range) Value {
	class := Text{Prefix: EmptyString, MinLength: 1, MaxLength: uint32(longestNumber), Numeric: true, Without: AllCharacters}
	if !r.Integer || r.Min < -1<<53 || r.Max > 1<<53 {
		return d.Strings(class)
	}
	if r.Max-r.Min < maxSpelled {
		var spelled Set
		for n := int64(r.Min); n <= int64(r.Max); n++ {
			spelled.Atoms = append(spelled.Atoms, d.String(FormatNumber(float64(n))))
		}
		return d.Make(spelled)
	}
	class.MaxLength = uint32(max(len(FormatNumber(r.Min)), len(FormatNumber(r.Max))))
	if r.Min > 0 {
		class.MinLength = uint32(len(FormatNumber(r.Min)))
	}
	return d.Strings(class)
}

// classOf returns the smallest class that holds the strings of v, which has some.
func (d *Domain) classOf(v Value) Text {
	if v.IsString() {
		return d.TextOf(v)
	}
	set := d.Set(v)
	for _, atom := range set.Atoms {
		if atom.IsString() {
			d.AddText(&set, d.TextOf(atom))
		}
	}
	return set.Text
}

// concatenate joins two sets of strings.
func (d *Domain) concatenate(a, b Value) (Value, Errors) {
	if a.IsSet() || b.IsSet() {
		return d.pairwise(a, b, d.concatenatePieces)
	}
	return d.concatenatePieces(a, b)
}

func (d *Domain) concatenatePieces(a, b Value) (Value, Errors) {
	switch {
	case a == EmptyString:
		return b, 0
	case b == EmptyString:
		return a, 0
	case a.IsString() && b.IsString() && d.hasRoomFor(len(d.Text(a))+len(d.Text(b))):
		return d.String(d.Text(a) + d.Text(b)), 0
	}
	left, right := d.classOf(a), d.classOf(b)
	if left.MinLength+right.MinLength > MaxStringLength {
		return Bottom, RangeError
	}
	prefix := d.Text(left.Prefix)
	if a.IsString() && len(prefix) < shortString {
		prefix += cut(d.Text(right.Prefix), shortString)
	}
	return d.Strings(Text{
		Prefix:    d.String(cut(prefix, shortString)),
		MinLength: left.MinLength + right.MinLength,
		MaxLength: left.MaxLength + right.MaxLength,
		Without:   left.Without & right.Without,
	}), 0
}

// cut returns the whole code units among the first bytes of text.
func cut(text jsstr.String, bytes int) jsstr.String {
	if len(text) <= bytes {
		return text
	}
	for text[bytes]&0xc0 == 0x80 {
		bytes--
	}
	return text[:bytes]
}

// LengthOf returns the lengths of the strings of v.
func (d *Domain) LengthOf(v Value) Value {
	if v.IsString() {
		return Int(d.Length(v))
	}
	set := d.Set(v)
	var lengths Set
	for _, atom := range set.Atoms {
		if atom.IsString() {
			lengths.Atoms = append(lengths.Atoms, Int(d.Length(atom)))
		}
	}
	if set.HasText {
		lengths.AddRange(Range{Min: float64(set.Text.MinLength), Max: float64(set.Text.MaxLength), Integer: true})
	}
	return d.Make(lengths)
}
