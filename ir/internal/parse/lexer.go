package parse

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dop251/goja/file"
	"github.com/dop251/goja/unistring"
)

type kind uint8

const (
	end  kind = iota
	word      // an identifier or a keyword
	private
	quoted
	numeric
	// A slash, a backquote and a closing brace are punctuators even where they start
	// a regular expression or a part of a template. The parser reads on from there.
	punctuator
)

type token struct {
	kind kind
	// text is as written, so a keyword with an escape in it does not act as one.
	text    string
	value   unistring.String // of a word, a private name or a string
	start   int
	newLine bool // a line ends between it and the token before
	legacy  bool // a string with an escape that strict code may not have
}

func (t *token) is(text string) bool { return t.text == text }
func (t *token) here() file.Idx      { return position(t.start) }

// lexer holds one token of the source (ECMA-262 12).
type lexer struct {
	token
	source      string
	at          int // past the token
	previousEnd int
}

// peek returns the token after this one.
func (l *lexer) peek() token {
	ahead := *l
	ahead.next()
	return ahead.token
}

// byteAt gives 0 past the end.
func (l *lexer) byteAt(offset int) byte {
	if offset < len(l.source) {
		return l.source[offset]
	}
	return 0
}

func (l *lexer) next() {
	l.previousEnd, l.token = l.at, token{}
	l.skipSpace()
	l.start = l.at
	switch first := l.byteAt(l.at); {
	case l.at == len(l.source):
	case isASCIILetter(first) || first == '\\' || first >= utf8.RuneSelf:
		l.kind, l.value = word, l.readWord()
	case isDigit(first) || first == '.' && isDigit(l.byteAt(l.at+1)):
		l.kind = numeric
		l.skipNumber()
	case first == '"' || first == '\'':
		l.kind, l.value = quoted, l.readString(first)
	case first == '#':
		l.at++
		l.kind, l.value = private, l.readWord()
	default:
		l.kind = punctuator
		l.skipPunctuator(first)
	}
	l.text = l.source[l.start:l.at]
}

func (l *lexer) invalid(offset int) { fail(position(offset), "Invalid or unexpected token") }

func isDigit(char byte) bool { return '0' <= char && char <= '9' }

func isASCIILetter(char byte) bool {
	return 'a' <= char|0x20 && char|0x20 <= 'z' || char == '_' || char == '$'
}

func isLineEnd(char rune) bool {
	return char == '\n' || char == '\r' || char == '\u2028' || char == '\u2029'
}

func (l *lexer) skipSpace() {
	for l.at < len(l.source) {
		switch char := l.source[l.at]; char {
		case ' ', '\t', '\v', '\f':
			l.at++
		case '\n', '\r':
			l.at, l.newLine = l.at+1, true
		case '/', '<', '-':
			if !l.skipComment() {
				return
			}
		default:
			if char < utf8.RuneSelf || !l.skipWideSpace() {
				return
			}
		}
	}
}

func (l *lexer) skipWideSpace() bool {
	char, size := utf8.DecodeRuneInString(l.source[l.at:])
	if !isLineEnd(char) && char != '\ufeff' && !unicode.Is(unicode.Zs, char) {
		return false
	}
	l.at, l.newLine = l.at+size, l.newLine || isLineEnd(char)
	return true
}

// skipComment knows the comments of HTML too (ECMA-262 B.1.1).
func (l *lexer) skipComment() bool {
	switch rest := l.source[l.at:]; {
	case strings.HasPrefix(rest, "/*"):
		comment, after, closed := strings.Cut(rest[2:], "*/")
		if !closed {
			fail(position(l.at), "Unterminated comment")
		}
		l.at, l.newLine = len(l.source)-len(after), l.newLine || lineLength(comment) < len(comment)
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "<!--"),
		strings.HasPrefix(rest, "-->") && (l.newLine || l.previousEnd == 0):
		l.at += lineLength(rest)
	default:
		return false
	}
	return true
}

func lineLength(text string) int {
	for at, char := range text {
		if isLineEnd(char) {
			return at
		}
	}
	return len(text)
}

func (l *lexer) skipPunctuator(first byte) {
	l.at++
	skip := func(char byte) bool {
		if l.byteAt(l.at) != char {
			return false
		}
		l.at++
		return true
	}
	switch first {
	case '(', ')', '[', ']', '{', '}', ';', ',', ':', '~', '`':
	case '.':
		if strings.HasPrefix(l.source[l.at:], "..") {
			l.at += 2
		}
	case '?':
		if skip('?') {
			skip('=')
		} else if !isDigit(l.byteAt(l.at + 1)) {
			skip('.')
		}
	case '=', '!':
		if skip('=') {
			skip('=')
		} else if first == '=' {
			skip('>')
		}
	case '+', '-':
		if !skip(first) {
			skip('=')
		}
	case '*', '&', '|', '<', '>':
		if skip(first) && first == '>' {
			skip('>')
		}
		skip('=')
	case '/', '%', '^':
		skip('=')
	default:
		l.invalid(l.at - 1)
	}
}

// readWord reads an IdentifierName (ECMA-262 12.7).
func (l *lexer) readWord() unistring.String {
	start := l.at
	for isASCIILetter(l.byteAt(l.at)) || l.at > start && isDigit(l.byteAt(l.at)) {
		l.at++
	}
	if next := l.byteAt(l.at); l.at > start && next != '\\' && next < utf8.RuneSelf {
		return unistring.String(l.source[start:l.at])
	}
	name := []rune(l.source[start:l.at])
	for {
		char, size := utf8.DecodeRuneInString(l.source[l.at:])
		if char == '\\' {
			char, size = unicodeEscape(l.source[l.at:])
		}
		if !startsName(char) && (len(name) == 0 || !continuesName(char)) {
			if len(name) == 0 || l.byteAt(l.at) == '\\' {
				l.invalid(l.at)
			}
			return unistring.NewFromString(string(name))
		}
		name, l.at = append(name, char), l.at+size
	}
}

func startsName(char rune) bool {
	return char == '$' || char == '_' ||
		unicode.In(char, unicode.L, unicode.Nl, unicode.Other_ID_Start) && !unicode.Is(unicode.Pattern_Syntax, char)
}

func continuesName(char rune) bool {
	switch char {
	case '\u200c', '\u200d', '\u30fb', '\uff65':
		return true
	}
	return unicode.In(char, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
}
