package v8bridge

import "unicode/utf16"

// Kind is the type of a Value.
type Kind uint8

// The kinds. Their numbers are those of shim.h.
const (
	KindUndefined Kind = iota
	KindNull
	KindBoolean
	KindNumber
	KindString
	KindBigInt
	KindArray     // from V8, its elements are never arrays
	kindReference // something that a realm keeps; only goes to V8
	kindScript    // source text, evaluated when it reaches V8
	KindOther     // from V8: a symbol, or an object that is not an array

	kindASCII // a string with one byte to a unit, in messages only
)

// Value is a copy of a JavaScript value, or a reference to one. The zero Value is undefined.
type Value struct {
	kind     Kind
	number   float64
	text     string
	units    []uint16 // in place of text
	elements []Value
	realm    *Realm
}

// Null returns null.
func Null() Value { return Value{kind: KindNull} }

// Boolean returns true or false.
func Boolean(b bool) Value {
	if b {
		return Value{kind: KindBoolean, number: 1}
	}
	return Value{kind: KindBoolean}
}

// Number returns a number.
func Number(n float64) Value { return Value{kind: KindNumber, number: n} }

// String returns the string that the UTF-8 text spells.
func String(text string) Value { return Value{kind: KindString, text: text} }

// UTF16 returns the string of the given code units, lone surrogates included.
func UTF16(units []uint16) Value { return Value{kind: KindString, units: units} }

// BigInt returns the BigInt with the given decimal digits.
func BigInt(digits string) Value { return Value{kind: KindBigInt, text: digits} }

// Array returns a fresh array.
func Array(elements ...Value) Value { return Value{kind: KindArray, elements: elements} }

// Script returns the completion value of source, which runs when the value reaches V8.
func Script(source string) Value { return Value{kind: kindScript, text: source} }

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.kind }

// Bool returns a boolean's value.
func (v Value) Bool() bool { return v.number != 0 }

// Float returns a number's value.
func (v Value) Float() float64 { return v.number }

// Text returns a string as UTF-8, with U+FFFD for a lone surrogate, or a BigInt's digits.
func (v Value) Text() string {
	if v.units == nil {
		return v.text
	}
	return string(utf16.Decode(v.units))
}

// IsUTF8 reports whether Text gives a string without loss and without copying it.
func (v Value) IsUTF8() bool { return v.units == nil }

// Units returns the code units of a string.
func (v Value) Units() []uint16 {
	if v.units == nil {
		return utf16.Encode([]rune(v.text))
	}
	return v.units
}

// Elements returns the elements of an array.
func (v Value) Elements() []Value { return v.elements }
