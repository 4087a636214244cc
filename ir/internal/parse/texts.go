package parse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/unistring"
)

// Strings, templates and regular expressions (ECMA-262 12.9.4 to 12.9.6).

// What an escape gives in place of a character.
const (
	malformed rune = -1
	nothing   rune = -2
)

// Unescape returns the name that a word spells or the value of a string literal, and any other text as it is.
func Unescape(text string) (value string) {
	if run(text, 0, Options{}, func(p *parser) { value = p.value.String() }) != nil {
		return text
	}
	return value
}

func (l *lexer) readString(quote byte) unistring.String {
	for l.at++; l.byteAt(l.at) != quote; l.at++ {
		switch char := l.byteAt(l.at); {
		case l.at >= len(l.source) || char == '\n' || char == '\r':
			fail(l.here(), "Unterminated string")
		case char == '\\':
			if l.at++; l.byteAt(l.at) == '\r' && l.byteAt(l.at+1) == '\n' {
				l.at++
			}
		}
	}
	l.at++
	value, legacy, valid := cook(l.source[l.start+1 : l.at-1])
	if !valid {
		fail(l.here(), "Invalid escape sequence")
	}
	l.legacy = legacy
	return value
}

func (p *parser) stringLiteral() *ast.StringLiteral {
	literal := &ast.StringLiteral{Idx: p.here(), Literal: p.text, Value: p.value, Sloppy: p.legacy}
	p.next()
	return literal
}

// cook replaces the escapes in text. legacy says that one of them is octal, \8 or \9.
func cook(text string) (value unistring.String, legacy, valid bool) {
	if strings.IndexByte(text, '\\') < 0 {
		return unistring.NewFromString(text), false, true
	}
	units := append(make([]uint16, 0, len(text)+1), unistring.BOM)
	for text != "" {
		char, size := utf8.DecodeRuneInString(text)
		if char == '\\' {
			legacy = legacy || isDigit(text[1]) && (text[1] != '0' || len(text) > 2 && isDigit(text[2]))
			char, size = escape(text)
		}
		switch text = text[size:]; {
		case char == malformed:
			return "", legacy, false
		case utf16.IsSurrogate(char):
			units = append(units, uint16(char))
		case char != nothing:
			units = utf16.AppendRune(units, char)
		}
	}
	if slices.Max(append(units[1:], 0)) < utf8.RuneSelf {
		return unistring.String(utf16.Decode(units[1:])), legacy, true
	}
	return unistring.FromUtf16(units), legacy, true
}

// escape reads the escape at the start of text.
func escape(text string) (char rune, size int) {
	char, size = utf8.DecodeRuneInString(text[1:])
	switch control := strings.IndexRune("btnvfr", char); {
	case control >= 0:
		return '\b' + rune(control), 2
	case char == 'u':
		return unicodeEscape(text)
	case char == 'x':
		return hexadecimal(text, 2, 4)
	case '0' <= char && char <= '7':
		char = 0
		for size = 1; size < min(len(text), 4) && digitValue(text[size]) < 8 && char < 32; size++ {
			char = char*8 + rune(digitValue(text[size]))
		}
		return char, size
	case strings.HasPrefix(text[1:], "\r\n"):
		return nothing, 3
	case isLineEnd(char):
		return nothing, size + 1
	}
	return char, size + 1
}

func unicodeEscape(text string) (char rune, size int) {
	switch {
	case strings.HasPrefix(text, `\u{`):
		char, size = hexadecimal(text, 3, strings.IndexByte(text, '}'))
		return char, size + 1
	case strings.HasPrefix(text, `\u`):
		return hexadecimal(text, 2, 6)
	}
	return malformed, 1
}

// hexadecimal reads text[from:to], and gives to as the size.
func hexadecimal(text string, from, to int) (char rune, size int) {
	if to <= from || to > len(text) {
		return malformed, 1
	}
	for at := from; at < to; at++ {
		digit := digitValue(text[at])
		if char = char*16 + rune(digit); digit > 15 || char > unicode.MaxRune {
			return malformed, 1
		}
	}
	return char, to
}

// template reads on from a backquote. tag may be nil.
func (p *parser) template(tag ast.Expression) *ast.TemplateLiteral {
	literal := &ast.TemplateLiteral{OpenQuote: p.here(), Tag: tag}
	for {
		element := p.templateElement()
		if !element.Valid && tag == nil {
			fail(element.Idx, "Invalid escape sequence")
		}
		literal.Elements = append(literal.Elements, element)
		if p.byteAt(p.at) == '`' {
			literal.CloseQuote = position(p.at)
			p.at++
			p.next()
			return literal
		}
		p.at += len("${")
		p.next()
		literal.Expressions = append(literal.Expressions, p.expression(withIn))
		if !p.is("}") {
			p.unexpected()
		}
	}
}

// templateElement reads up to a backquote or a substitution.
func (l *lexer) templateElement() *ast.TemplateElement {
	start := l.at
	for ; l.byteAt(l.at) != '`' && (l.byteAt(l.at) != '$' || l.byteAt(l.at+1) != '{'); l.at++ {
		if l.at >= len(l.source) {
			fail(l.here(), "Unterminated template")
		}
		if l.source[l.at] == '\\' {
			l.at++
		}
	}
	raw := strings.ReplaceAll(strings.ReplaceAll(l.source[start:l.at], "\r\n", "\n"), "\r", "\n")
	value, legacy, valid := cook(raw)
	return &ast.TemplateElement{Idx: position(start), Literal: raw, Parsed: value, Valid: valid && !legacy}
}

// regExp reads on from a slash. It does not look into the pattern.
func (p *parser) regExp() *ast.RegExpLiteral {
	inClass, escaped := false, false
	for at, char := range p.source[p.start+1:] {
		switch {
		case isLineEnd(char):
			fail(p.here(), "Invalid regular expression: missing /")
		case escaped || char == '\\':
			escaped = !escaped
		case char == '[' || char == ']':
			inClass = char == '['
		case char == '/' && !inClass:
			return p.regExpFlags(p.start + 1 + at)
		}
	}
	fail(p.here(), "Invalid regular expression: missing /")
	return nil
}

func (p *parser) regExpFlags(closing int) *ast.RegExpLiteral {
	literal := &ast.RegExpLiteral{Idx: p.here(), Pattern: p.source[p.start+1 : closing]}
	for p.at = closing + 1; isASCIILetter(p.byteAt(p.at)); p.at++ {
		flag := p.source[p.at : p.at+1]
		if !strings.Contains("dgimsuvy", flag) || strings.Contains(literal.Flags, flag) {
			fail(literal.Idx, "Invalid regular expression flags")
		}
		literal.Flags += flag
	}
	literal.Literal = p.source[p.start:p.at]
	p.next()
	return literal
}
