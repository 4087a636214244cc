package value

import (
	"math"
	"strconv"

	"github.com/dop251/goja/ftoa"

	"github.com/sealjs/sealjs/internal/jsstr"
)

type stringEntry struct {
	text    jsstr.String
	length  uint32
	index   uint32 // the array index that it spells, or notIndex
	missing Characters
	numeric bool // it is what some number prints as
	literal bool // it stands in the program's text, so there are finitely many
}

const (
	notIndex      = MaxArrayLength
	longestNumber = len("-0.0000012345678901234567")
)

// String returns the value of exactly text.
func (d *Domain) String(text jsstr.String) Value { return Tagged(TagString, d.intern(text)) }

// Literal is String for text that stands in the program. Widening keeps literals apart.
func (d *Domain) Literal(text jsstr.String) Value {
	id := d.intern(text)
	d.strings[id].literal = true
	return Tagged(TagString, id)
}

// IsLiteral reports whether a string atom was ever given to Literal.
func (d *Domain) IsLiteral(v Value) bool { return d.strings[v.Payload()].literal }

func (d *Domain) intern(text jsstr.String) uint32 {
	if id, ok := d.stringIndex[text]; ok {
		return id
	}
	entry := stringEntry{text: text, index: notIndex, missing: charactersMissingFrom(text)}
	for i := range len(text) {
		if text[i]&0xc0 != 0x80 {
			entry.length++
		}
	}
	if n, ok := spelledNumber(text); ok {
		entry.numeric = true
		if isIndex(n) {
			entry.index = uint32(n)
		}
	}
	id := uint32(len(d.strings))
	d.strings = append(d.strings, entry)
	d.stringIndex[text] = id
	d.stringBytes += len(text)
	return id
}

func isIndex(n float64) bool { return n >= 0 && n < notIndex && n == math.Trunc(n) }

func spelledNumber(text jsstr.String) (float64, bool) {
	if text == "" || len(text) > longestNumber {
		return 0, false
	}
	if first := text[0]; (first < '0' || first > '9') && first != '-' && text != "NaN" && text != "Infinity" {
		return 0, false
	}
	n, err := strconv.ParseFloat(string(text), 64)
	return n, err == nil && FormatNumber(n) == text
}

// FormatNumber is Number::toString in base ten.
func FormatNumber(n float64) jsstr.String {
	if whole := int64(n); float64(whole) == n && math.Abs(n) < 1<<53 {
		return jsstr.String(strconv.FormatInt(whole, 10))
	}
	return jsstr.String(ftoa.FToStr(n, ftoa.ModeStandard, 0, nil))
}

// StringBytes returns the size of all the strings that the domain holds.
func (d *Domain) StringBytes() int { return d.stringBytes }

// Text returns the text of a string atom, or the digits of a BigInt atom.
func (d *Domain) Text(v Value) jsstr.String { return d.strings[v.Payload()].text }

// Length returns the number of code units of a string atom.
func (d *Domain) Length(v Value) int { return int(d.strings[v.Payload()].length) }

// CharAt returns the string of the code unit at index, which the string atom has.
func (d *Domain) CharAt(v Value, index int) Value {
	entry := &d.strings[v.Payload()]
	if int(entry.length) == len(entry.text) {
		return d.String(entry.text[index : index+1])
	}
	units, ok := d.wideUnits[v.Payload()]
	if !ok {
		units = entry.text.Units()
		d.wideUnits[v.Payload()] = units
	}
	return d.String(jsstr.FromUnits(units[index : index+1]))
}

// Key returns the property key of a primitive atom, in its one form: a number for
// an array index, a symbol, or else a string.
func (d *Domain) Key(v Value) Value {
	switch v.Tag() {
	case TagString, TagBigInt:
		if index := d.strings[v.Payload()].index; index != notIndex {
			return Int(int(index))
		}
		return Tagged(TagString, v.Payload())
	case TagNumber:
		if n := v.Float(); isIndex(n) {
			return Int(int(n))
		}
		return d.String(FormatNumber(v.Float()))
	case TagSpecial:
		return d.Literal([...]jsstr.String{"undefined", "null", "false", "true"}[v-Undefined])
	default:
		return v
	}
}

// IsNumericKey reports whether a Key is what some number converts to.
func (d *Domain) IsNumericKey(key Value) bool {
	return key.IsNumber() || key.IsString() && d.strings[key.Payload()].numeric
}

// KeyName returns a Key as the language shows it: a string or a symbol.
func (d *Domain) KeyName(key Value) Value {
	if key.IsNumber() {
		return d.String(FormatNumber(key.Float()))
	}
	return key
}
