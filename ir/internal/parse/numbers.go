package parse

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dop251/goja/ast"
)

// digitValue is over 15 for what is not a hexadecimal digit.
func digitValue(char byte) int {
	switch {
	case isDigit(char):
		return int(char - '0')
	case 'a' <= char|0x20 && char|0x20 <= 'f':
		return int(char|0x20-'a') + 10
	}
	return 16
}

// radixOf returns the base that the start of a number names, or 10.
func radixOf(text string) int {
	if len(text) > 1 && text[0] == '0' {
		switch text[1] | 0x20 {
		case 'x':
			return 16
		case 'o':
			return 8
		case 'b':
			return 2
		}
	}
	return 10
}

// legacyKind tells the numbers with a leading zero apart.
func legacyKind(number string) ast.NumberLiteralKind {
	switch {
	case len(number) < 2 || number[0] != '0' || !isDigit(number[1]):
		return ast.NumberLiteralPlain
	case strings.ContainsAny(number, "89"):
		return ast.NumberLiteralNonOctalDecimal
	}
	return ast.NumberLiteralLegacyOctal
}

// skipNumber passes a NumericLiteral (ECMA-262 12.9.3).
func (l *lexer) skipNumber() {
	rest := l.source[l.at:]
	mayBeBig := true
	switch radix := radixOf(rest); {
	case radix != 10:
		l.at += 2
		l.skipDigits(radix)
	case rest[0] == '0':
		for isDigit(l.byteAt(l.at)) {
			l.at++
		}
		mayBeBig = l.at == l.start+1
		if legacyKind(l.source[l.start:l.at]) != ast.NumberLiteralLegacyOctal && l.skipFraction() {
			mayBeBig = false
		}
	default:
		if rest[0] != '.' {
			l.skipDigits(10)
		}
		mayBeBig = !l.skipFraction()
	}
	if mayBeBig && l.byteAt(l.at) == 'n' {
		l.at++
	}
	if next, _ := utf8.DecodeRuneInString(l.source[l.at:]); next == '\\' || isDigit(l.byteAt(l.at)) || startsName(next) {
		l.invalid(l.at)
	}
}

// skipDigits passes one digit or more, with single separators between them.
func (l *lexer) skipDigits(radix int) {
	for {
		if digitValue(l.byteAt(l.at)) >= radix {
			l.invalid(l.at)
		}
		for digitValue(l.byteAt(l.at)) < radix {
			l.at++
		}
		if l.byteAt(l.at) != '_' {
			return
		}
		l.at++
	}
}

// skipFraction passes a fraction and an exponent, and reports whether there was either.
func (l *lexer) skipFraction() bool {
	start := l.at
	if l.byteAt(l.at) == '.' {
		if l.at++; isDigit(l.byteAt(l.at)) {
			l.skipDigits(10)
		}
	}
	if l.byteAt(l.at)|0x20 == 'e' {
		if l.at++; l.byteAt(l.at) == '+' || l.byteAt(l.at) == '-' {
			l.at++
		}
		l.skipDigits(10)
	}
	return l.at > start
}

// number gives a safe integer as an int64, any other number as a float64, and a BigInt as a *big.Int.
func (p *parser) number() *ast.NumberLiteral {
	literal := &ast.NumberLiteral{Literal: p.text, Kind: legacyKind(p.text)}
	digits, isBig := strings.CutSuffix(strings.ReplaceAll(p.text, "_", ""), "n")
	literal.Idx = p.take()
	radix := radixOf(digits)
	if radix != 10 {
		digits = digits[2:]
	} else if literal.Kind == ast.NumberLiteralLegacyOctal {
		radix = 8
	}
	var value float64
	if isBig || radix != 10 {
		integer, _ := new(big.Int).SetString(digits, radix)
		if isBig {
			literal.Value = integer
			return literal
		}
		value, _ = integer.Float64()
	} else {
		value, _ = strconv.ParseFloat(digits, 64) // too large a number is infinite
	}
	if literal.Value = value; value < 1<<53 && value == float64(int64(value)) {
		literal.Value = int64(value)
	}
	return literal
}
