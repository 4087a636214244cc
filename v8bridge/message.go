package v8bridge

import (
	"errors"
	"math"
	"slices"
	"unicode/utf8"
	"unsafe"
)

// encode writes values for realm as a message, in the form that shim.h describes.
func encode(realm *Realm, values []Value) ([]uint64, error) {
	return appendValues(make([]uint64, 0, 2*len(values)), realm, values)
}

func appendValues(words []uint64, realm *Realm, values []Value) (_ []uint64, err error) {
	for _, v := range values {
		switch v.kind {
		case KindNumber:
			words = append(words, header(v.kind, 0), math.Float64bits(v.number))
		case KindString, KindBigInt:
			if v.kind == KindString && v.units == nil {
				words = appendString(words, v.text)
			} else {
				words = appendUnits(words, v.kind, v.Units())
			}
		case kindScript:
			words = appendBytes(words, v.kind, v.text)
		case KindArray:
			if words, err = appendValues(append(words, header(v.kind, len(v.elements))), realm, v.elements); err != nil {
				return nil, err
			}
		default:
			if v.kind == kindReference && v.realm != realm {
				return nil, errors.New("a reference was used outside its realm")
			}
			words = append(words, header(v.kind, int(v.number)))
		}
	}
	return words, nil
}

func header(kind Kind, count int) uint64 { return uint64(count)<<8 | uint64(kind) }

func appendString(words []uint64, text string) []uint64 {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return appendUnits(words, KindString, String(text).Units())
		}
	}
	return appendBytes(words, kindASCII, text)
}

func appendBytes(words []uint64, kind Kind, text string) []uint64 {
	start := len(words)
	words = append(append(words, header(kind, len(text))), make([]uint64, (len(text)+7)/8)...)
	copy(view[byte](words[start+1:]), text)
	return words
}

func appendUnits(words []uint64, kind Kind, units []uint16) []uint64 {
	start := len(words)
	words = append(append(words, header(kind, len(units))), make([]uint64, (len(units)+3)/4)...)
	copy(view[uint16](words[start+1:]), units)
	return words
}

func view[T byte | uint16](words []uint64) []T {
	if len(words) == 0 {
		return []T{}
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&words[0])), len(words)*8/int(unsafe.Sizeof(T(0))))
}

// decode copies the first value out of a message.
func decode(words []uint64) (v Value, rest []uint64) {
	v.kind, rest = Kind(words[0]&0xff), words[1:]
	count := int(words[0] >> 8)
	switch v.kind {
	case KindNumber:
		v.number, rest = math.Float64frombits(rest[0]), rest[1:]
	case KindString, KindBigInt:
		v.units, rest = slices.Clone(view[uint16](rest)[:count]), rest[(count+3)/4:]
	case kindASCII:
		v.kind, v.text, rest = KindString, string(view[byte](rest)[:count]), rest[(count+7)/8:]
	case KindArray:
		v.elements = make([]Value, count)
		for i := range v.elements {
			v.elements[i], rest = decode(rest)
		}
	default:
		v.number = float64(count)
	}
	return v, rest
}
