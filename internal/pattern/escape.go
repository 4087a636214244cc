package pattern

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
)

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	syntax  = `^$\.*+?()[]{}|/`
)

// atomEscape reads what follows a backslash outside a class, and reports whether a quantifier may follow.
func (p *parser) atomEscape() (repeats bool) {
	switch {
	case p.takes("b"), p.takes("B"):
		return false
	case isOneOf(p.peek(0), digits[1:]):
		number, _ := p.decimal()
		p.highest = max(p.highest, number)
	case (p.unicode || p.hasNames) && p.takes("k<"):
		p.references = append(p.references, p.groupName())
	default:
		if isClass, _ := p.classEscape(); !isClass {
			p.characterEscape(false)
		}
	}
	return true
}

// classEscape reads an escape such as \d or \p{L} after its backslash, if one is next.
func (p *parser) classEscape() (found, hasStrings bool) {
	if isOneOf(p.peek(0), "dDsSwW") {
		p.at++
		return true, false
	}
	if !p.unicode || !isOneOf(p.peek(0), "pP") {
		return false, false
	}
	isNegated := p.next() == 'P'
	length := slices.Index(p.text[p.at:], '}')
	if length < 0 || !p.sees("{") {
		p.fail(`\p needs the name of a property in braces`)
		return true, false
	}
	name := string(p.text[p.at+1 : p.at+length])
	p.at, p.isRecent = p.at+length+1, true
	hasStrings = p.sets && !isNegated && isAmong(name, stringProperties)
	if !hasStrings && !isProperty(name) {
		p.fail("a Unicode property is unknown, or cannot be used here")
	}
	return true, hasStrings
}

// characterEscape reads what follows a backslash, and returns the character that it stands for.
func (p *parser) characterEscape(inClass bool) rune {
	c := p.next()
	switch {
	case c == end:
		p.fail("a backslash ends the pattern")
	case isOneOf(c, "bfnrtv"):
		return rune("\b\f\n\r\t\v"[strings.IndexRune("bfnrtv", c)])
	case c == 'c' && (isOneOf(p.peek(0), letters) || inClass && !p.unicode && isOneOf(p.peek(0), digits+"_")):
		return p.next() % 32
	case c == 'c' && !p.unicode:
		p.at--
		return '\\'
	case c == '0' && !isOneOf(p.peek(0), digits):
		return 0
	case isOneOf(c, digits[:8]) && !p.unicode:
		return p.octal(c - '0')
	case c == 'x' || c == 'u':
		if value, ok := p.codeEscape(c, p.unicode); ok {
			return value
		}
	}
	if p.unicode && !isOneOf(c, syntax) && (c != '-' || !inClass) || c == 'k' && p.hasNames {
		p.fail("an escape is not valid")
	}
	return c
}

func (p *parser) octal(value rune) rune {
	for range 2 {
		if value < 32 && isOneOf(p.peek(0), digits[:8]) {
			value = 8*value + p.next() - '0'
		}
	}
	return value
}

// codeEscape reads the digits after \x or \u, or nothing if they are not valid.
func (p *parser) codeEscape(kind rune, isUnicode bool) (value rune, ok bool) {
	start := p.at
	switch {
	case kind == 'x':
		value, ok = p.hexadecimal(2)
	case isUnicode && p.takes("{"):
		value, ok = p.hexadecimal(max(slices.Index(p.text[p.at:], '}'), 1))
		ok = ok && p.takes("}")
	default:
		value, ok = p.hexadecimal(4)
		if middle := p.at; ok && isUnicode && p.takes(`\u`) {
			trail, _ := p.hexadecimal(4)
			if pair := utf16.DecodeRune(value, trail); pair > 0xffff {
				return pair, true
			}
			p.at = middle
		}
	}
	if !ok {
		p.at = start
	}
	return value, ok
}

func (p *parser) hexadecimal(count int) (value rune, ok bool) {
	for range count {
		digit := strings.IndexRune("0123456789abcdef0123456789ABCDEF", p.next())
		if value = 16*value + rune(digit%16); digit < 0 || value > unicode.MaxRune {
			return 0, false
		}
	}
	return value, true
}

// groupName reads a name and the > after it.
func (p *parser) groupName() string {
	var name []rune
	for len(name) == 0 || !p.takes(">") {
		c := p.next()
		if pair := utf16.DecodeRune(c, p.peek(0)); pair > 0xffff {
			c, p.at = pair, p.at+1
		} else if c == '\\' && p.takes("u") {
			c, _ = p.codeEscape('u', true)
		}
		if !isNamePart(c, len(name) == 0) {
			p.fail("the name of a group is not valid")
			break
		}
		name = append(name, c)
	}
	return string(name)
}

func isNamePart(c rune, isFirst bool) bool {
	switch {
	case c == end:
		return false
	case c == '$' || c == '_' || unicode.In(c, unicode.L, unicode.Nl, unicode.Other_ID_Start):
		return true
	case !unicode.IsGraphic(c) && !unicode.In(c, unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs, unicode.Z):
		return true // not yet assigned in Go's tables, which may be older than Node's
	}
	return !isFirst && (c == '\u200c' || c == '\u200d' || unicode.In(c, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue))
}
