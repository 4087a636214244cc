// Package jsstr holds JavaScript strings in Go strings.
package jsstr

import (
	"unicode/utf16"
	"unicode/utf8"
)

// String is a sequence of UTF-16 code units, each encoded on its own the way
// UTF-8 encodes a code point (CESU-8). Lone surrogates survive, ASCII is
// unchanged, and Go's +, == and < mean what they mean in JavaScript.
type String string

// FromGo converts UTF-8 text.
func FromGo(text string) String {
	// The two encodings differ only outside the basic plane.
	const firstOfFour = 0xf0
	basic := 0
	for basic < len(text) && text[basic] < firstOfFour {
		basic++
	}
	if basic == len(text) && utf8.ValidString(text) {
		return String(text)
	}
	bytes := make([]byte, 0, len(text)+len(text)/16)
	for _, char := range text {
		if utf16.RuneLen(char) == 2 {
			high, low := utf16.EncodeRune(char)
			bytes, char = AppendUnit(bytes, uint16(high)), low
		}
		bytes = AppendUnit(bytes, uint16(char))
	}
	return String(bytes)
}

// FromUnits converts UTF-16 code units.
func FromUnits(units []uint16) String {
	bytes := make([]byte, 0, len(units))
	for _, unit := range units {
		bytes = AppendUnit(bytes, unit)
	}
	return String(bytes)
}

// AppendUnit appends a code unit to the bytes of a String.
func AppendUnit(bytes []byte, unit uint16) []byte {
	switch {
	case unit < 0x80:
		return append(bytes, byte(unit))
	case unit < 0x800:
		return append(bytes, 0xc0|byte(unit>>6), 0x80|byte(unit&0x3f))
	}
	return append(bytes, 0xe0|byte(unit>>12), 0x80|byte(unit>>6&0x3f), 0x80|byte(unit&0x3f))
}

// IsASCII reports whether each code unit takes one byte.
func (s String) IsASCII() bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Units returns the UTF-16 code units.
func (s String) Units() []uint16 {
	units := make([]uint16, 0, len(s))
	for i := 0; i < len(s); {
		switch lead := uint16(s[i]); {
		case lead < 0x80:
			units = append(units, lead)
			i++
		case lead < 0xe0:
			units = append(units, lead&0x1f<<6|uint16(s[i+1]&0x3f))
			i += 2
		default:
			units = append(units, lead&0x0f<<12|uint16(s[i+1]&0x3f)<<6|uint16(s[i+2]&0x3f))
			i += 3
		}
	}
	return units
}

// Go returns the text as UTF-8, with U+FFFD for each lone surrogate.
func (s String) Go() string {
	if s.IsASCII() {
		return string(s)
	}
	return string(utf16.Decode(s.Units()))
}
