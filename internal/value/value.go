// Package value is the lattice of abstract values. A Value is one word without
// pointers: a single JavaScript value, or the number of a Set in a Domain. Equal
// sets have equal words, so == compares values and a word can cross to V8 as it is.
package value

import "math"

// Value is a set of JavaScript values. If it is at least FirstNumber it is a
// number, whose IEEE 754 bits are the word XOR NumberMask. Otherwise its high half
// is a Tag and its low half that tag's payload.
type Value uint64

// The encoding of numbers.
const (
	FirstNumber Value = 1 << 51
	NumberMask  Value = 0xfff8 << 48
)

// Tag says how to read a Value.
type Tag uint32

// The tags.
const (
	TagSpecial Tag = iota // one of the constants from Bottom to Absent
	TagString             // an index in the Domain's strings
	TagBigInt             // an index in the Domain's strings, of its decimal digits
	TagSymbol             // twice an index in the Domain's symbols, plus 1 for a summary
	TagObject             // an Addr
	TagOrigin             // a facts.Origin
	TagSet                // an index in the Domain's sets
	TagNumber             // never stored: what Tag gives for a number
)

// The special values.
const (
	Bottom Value = iota // no value at all
	Undefined
	Null
	False
	True
	Empty  // a binding in its dead zone
	Absent // a property or slot that does not exist
)

// Numbers that no Range includes, and one that is needed often.
const (
	NaN          = 0x7ff8<<48 ^ NumberMask
	NegativeZero = 1<<63 ^ NumberMask
	Zero         = NumberMask
)

// Values that every Domain has.
const (
	EmptyString = Value(TagString) << 32

	AnyBoolean = Value(TagSet)<<32 + iota - 1
	AnyNumber
	AnyString
	AnyBigInt
	AnyLength // an integer that an array's length can be
	Unknown   // any primitive, or the unknown object

	// AnySymbol is the summary that may be any symbol at all.
	AnySymbol = Value(TagSymbol)<<32 | 1
)

// Limits of the language.
const (
	MaxArrayLength  = 1<<32 - 1
	MaxStringLength = 1<<29 - 24 // V8's
)

// Tagged builds a value that is not a number.
func Tagged(tag Tag, payload uint32) Value { return Value(tag)<<32 | Value(payload) }

// Number returns the value of exactly n.
func Number(n float64) Value {
	if math.IsNaN(n) {
		return NaN
	}
	return Value(math.Float64bits(n)) ^ NumberMask
}

// Int returns the value of exactly n.
func Int(n int) Value { return Value(math.Float64bits(float64(n))) ^ NumberMask }

// Bool returns the value of exactly b.
func Bool(b bool) Value {
	if b {
		return True
	}
	return False
}

// Maybe returns the booleans that are possible.
func Maybe(mayBeTrue, mayBeFalse bool) Value {
	switch {
	case mayBeTrue && mayBeFalse:
		return AnyBoolean
	case mayBeTrue:
		return True
	case mayBeFalse:
		return False
	}
	return Bottom
}

// Tag returns how to read v.
func (v Value) Tag() Tag {
	if v >= FirstNumber {
		return TagNumber
	}
	return Tag(v >> 32)
}

// Payload returns the low half of v.
func (v Value) Payload() uint32 { return uint32(v) }

// IsNumber reports whether v is exactly one number.
func (v Value) IsNumber() bool { return v >= FirstNumber }

// IsString reports whether v is exactly one string.
func (v Value) IsString() bool { return v>>32 == Value(TagString) }

// IsSymbol reports whether v is one symbol or one summary of symbols.
func (v Value) IsSymbol() bool { return v>>32 == Value(TagSymbol) }

// IsObject reports whether v is one address, which may be a summary.
func (v Value) IsObject() bool { return v>>32 == Value(TagObject) }

// IsSet reports whether v is a Set of its Domain. Any other value but Bottom is an atom.
func (v Value) IsSet() bool { return v>>32 == Value(TagSet) }

// IsSummary reports whether v is an atom that stands for many objects or symbols.
func (v Value) IsSummary() bool { return v&1 != 0 && (v.IsObject() || v.IsSymbol()) }

// IsKnown reports whether v stands for exactly one value.
func (v Value) IsKnown() bool { return v != Bottom && !v.IsSet() && !v.IsSummary() }

// Float returns the number that v is.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v ^ NumberMask)) }

// Addr returns the address that v is.
func (v Value) Addr() Addr { return Addr(v) }

// Addr names an object of the heap: an index, and two bits that never change.
type Addr uint32

// The bits of an address.
const (
	Summary  Addr = 1 // it stands for any number of objects, so updates are weak
	Callable Addr = 2 // typeof gives "function"
)

// The unknown object has two addresses, so that typeof can tell them apart. Either
// may be the same object as any other address that agrees on Callable.
const (
	UnknownObject   = 0<<2 | Summary
	UnknownFunction = 1<<2 | Summary | Callable
)

// AddrAt builds an address.
func AddrAt(index uint32, bits Addr) Addr { return Addr(index<<2) | bits }

// Index numbers the address among all of an analysis, in order of birth.
func (a Addr) Index() uint32 { return uint32(a >> 2) }

// IsSummary reports whether a stands for any number of objects.
func (a Addr) IsSummary() bool { return a&Summary != 0 }

// IsCallable reports whether a is a function.
func (a Addr) IsCallable() bool { return a&Callable != 0 }

// IsUnknown reports whether a is the unknown object.
func (a Addr) IsUnknown() bool { return a <= UnknownFunction }

// Value returns the value of just that address.
func (a Addr) Value() Value { return Tagged(TagObject, uint32(a)) }

// Kinds is a set of the sorts of value.
type Kinds uint16

// The kinds.
const (
	KindUndefined Kinds = 1 << iota
	KindNull
	KindFalse
	KindTrue
	KindEmpty
	KindAbsent
	KindNumber
	KindString
	KindBigInt
	KindSymbol
	KindObject // not callable
	KindFunction
	KindOrigin

	KindNullish    = KindUndefined | KindNull
	KindBoolean    = KindFalse | KindTrue
	KindPrimitive  = KindNullish | KindBoolean | KindNumber | KindString | KindBigInt | KindSymbol
	KindAnyObject  = KindObject | KindFunction
	KindEverything = KindOrigin<<1 - 1
)

// Kind returns the kind of an atom.
func (v Value) Kind() Kinds {
	switch v.Tag() {
	case TagNumber:
		return KindNumber
	case TagString:
		return KindString
	case TagBigInt:
		return KindBigInt
	case TagSymbol:
		return KindSymbol
	case TagObject:
		if v.Addr().IsCallable() {
			return KindFunction
		}
		return KindObject
	case TagOrigin:
		return KindOrigin
	default:
		return 1 << v >> 1
	}
}
