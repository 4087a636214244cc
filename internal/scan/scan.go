// Package scan splits JavaScript into tokens without parsing it. That is enough
// to find module syntax, which the parser does not know, and to measure nesting.
// It accepts any text.
package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Kind is the class of a token.
type Kind uint8

// The kinds of token.
const (
	End     Kind = iota // before the first token and past the last
	Word                // an identifier, a keyword or a private name
	String              // in single or double quotes
	Literal             // a number, a regular expression or a template without substitutions
	Punct               // one character, or one of ... => == ++ -- ?. and the parts of a template
)

// Token is one token.
type Token struct {
	Text    string
	Start   int32
	Depth   int32 // brackets open around it; a bracket is outside itself
	Match   int32 // for a bracket, the index of its partner, or -1
	Kind    Kind
	NewLine bool // a line ends between it and the token before
}

// End returns the offset past the token.
func (t Token) End() int { return int(t.Start) + len(t.Text) }

// Tokens is a scanned text.
type Tokens []Token

// At returns token i, or a token of the kind End.
func (t Tokens) At(i int) Token {
	if i < 0 || i >= len(t) {
		return Token{Match: -1}
	}
	return t[i]
}

// Are reports whether the tokens from i on have these texts.
func (t Tokens) Are(i int, texts ...string) bool {
	for offset, text := range texts {
		if t.At(i+offset).Text != text {
			return false
		}
	}
	return true
}

// IsMember reports whether token i follows a dot.
func (t Tokens) IsMember(i int) bool { return t.Are(i-1, ".") || t.Are(i-1, "?.") }

type scanner struct {
	text    string
	at      int
	newLine bool
	tokens  Tokens
	open    []int32
	// noRegExp is the end of the last line on which a regular expression was not
	// closed. Looking again at each later slash would take quadratic time.
	noRegExp int
}

// Scan returns the tokens of text.
func Scan(text string) Tokens {
	s := &scanner{text: text, tokens: make(Tokens, 0, len(text)/8)}
	if strings.HasPrefix(text, "#!") {
		s.skipLine()
	}
	for s.skipSpace(); s.at < len(text); s.skipSpace() {
		start := s.at
		kind := s.next()
		s.add(Token{Text: text[start:s.at], Start: int32(start), Match: -1, Kind: kind, NewLine: s.newLine})
		s.newLine = false
	}
	return s.tokens
}

func (s *scanner) add(token Token) {
	index := int32(len(s.tokens))
	if token.Kind == Punct && strings.IndexByte(")]}", token.Text[0]) >= 0 && len(s.open) > 0 {
		token.Match, s.open = s.open[len(s.open)-1], s.open[:len(s.open)-1]
		s.tokens[token.Match].Match = index
	}
	token.Depth = int32(len(s.open))
	if token.Opens() {
		s.open = append(s.open, index)
	}
	s.tokens = append(s.tokens, token)
}

// Opens reports whether the token opens a bracket or a template's substitution.
func (t Token) Opens() bool {
	return t.Kind == Punct && strings.IndexByte("([{", t.Text[len(t.Text)-1]) >= 0
}

func isLineEnd(char rune) bool {
	return char == '\n' || char == '\r' || char == '\u2028' || char == '\u2029'
}

func (s *scanner) skipLine() {
	if length := strings.IndexFunc(s.text[s.at:], isLineEnd); length >= 0 {
		s.at += length
	} else {
		s.at = len(s.text)
	}
}

func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		rest := s.text[s.at:]
		switch char, size := utf8.DecodeRuneInString(rest); {
		case unicode.IsSpace(char) || char == '\ufeff':
			s.newLine = s.newLine || isLineEnd(char)
			s.at += size
		case strings.HasPrefix(rest, "//"):
			s.skipLine()
		case strings.HasPrefix(rest, "/*"):
			comment, after, _ := strings.Cut(rest[2:], "*/")
			s.newLine = s.newLine || strings.ContainsFunc(comment, isLineEnd)
			s.at = len(s.text) - len(after)
		default:
			return
		}
	}
}

func (s *scanner) next() Kind {
	rest := s.text[s.at:]
	switch first := rest[0]; {
	case first == '"' || first == '\'':
		s.skipString(first)
		return String
	case first == '`':
		if s.skipTemplate() {
			return Punct
		}
		return Literal
	case first == '}' && len(s.open) > 0 && strings.HasSuffix(s.tokens[s.open[len(s.open)-1]].Text, "${"):
		s.skipTemplate()
		return Punct
	case first == '/' && !s.tokens.EndsOperand(len(s.tokens)-1) && s.skipRegExp():
		return Literal
	case '0' <= first && first <= '9':
		if s.skipWord(); strings.HasPrefix(s.text[s.at:], ".") {
			s.at++
			s.skipWord()
		}
		return Literal
	case s.skipWord():
		return Word
	}
	for _, long := range [...]string{"...", "=>", "==", "++", "--", "?."} {
		if strings.HasPrefix(rest, long) {
			s.at += len(long)
			return Punct
		}
	}
	s.at++
	return Punct
}

func (s *scanner) skipWord() bool {
	start := s.at
	for s.at < len(s.text) {
		rest := s.text[s.at:]
		char, size := utf8.DecodeRuneInString(rest)
		switch {
		case strings.HasPrefix(rest, `\u{`):
			size = max(size, strings.IndexByte(rest[:min(len(rest), 32)], '}')+1)
		case 'a' <= char|0x20 && char|0x20 <= 'z', '0' <= char && char <= '9':
		case char == '_', char == '$', char == '#', char == '\\':
		case char < utf8.RuneSelf || unicode.IsSpace(char) || char == '\ufeff':
			return s.at > start
		}
		s.at += size
	}
	return s.at > start
}

func (s *scanner) skipString(quote byte) {
	for s.at++; s.at < len(s.text); s.at++ {
		switch s.text[s.at] {
		case '\\':
			if s.at++; strings.HasPrefix(s.text[s.at:], "\r\n") {
				s.at++
			}
		case quote:
			s.at++
			return
		case '\n', '\r':
			return
		}
	}
	s.at = len(s.text)
}

// skipTemplate skips one part of a template, and reports whether a substitution follows.
func (s *scanner) skipTemplate() bool {
	for s.at++; s.at < len(s.text); s.at++ {
		switch rest := s.text[s.at:]; {
		case rest[0] == '\\':
			s.at++
		case rest[0] == '`':
			s.at++
			return false
		case strings.HasPrefix(rest, "${"):
			s.at += 2
			return true
		}
	}
	s.at = len(s.text)
	return false
}

func (s *scanner) skipRegExp() bool {
	if s.at < s.noRegExp {
		return false
	}
	inClass := false
	i := s.at + 1
	for ; i < len(s.text) && s.text[i] != '\n' && s.text[i] != '\r'; i++ {
		switch char := s.text[i]; {
		case char == '\\':
			i++
		case char == '[' || char == ']':
			inClass = char == '['
		case char == '/' && !inClass:
			s.at = i + 1
			s.skipWord()
			return true
		}
	}
	s.noRegExp = i
	return false
}

// EndsOperand reports whether an operator, rather than an operand, would follow
// token i. After a closing brace it guesses that a statement starts.
func (t Tokens) EndsOperand(i int) bool {
	switch token := t.At(i); token.Kind {
	case End:
		return false
	case Word:
		return t.IsMember(i) || !takesOperand(token.Text)
	case Punct:
		if token.Text == ")" {
			return !t.isStatementHead(int(token.Match) - 1)
		}
		return token.Text == "]" || token.Text == "++" || token.Text == "--" || strings.HasSuffix(token.Text, "`")
	default:
		return true
	}
}

func (t Tokens) isStatementHead(i int) bool {
	switch t.At(i).Text {
	case "if", "while", "for", "with":
		return !t.IsMember(i)
	}
	return t.Are(i-1, "for", "await")
}

func takesOperand(word string) bool {
	switch word {
	case "await", "case", "default", "delete", "do", "else", "extends", "in", "instanceof",
		"new", "of", "return", "throw", "typeof", "void", "yield":
		return true
	}
	return false
}
