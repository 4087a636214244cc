package scan

import (
	"strings"

	"github.com/sealjs/sealjs/ir/internal/parse"
)

// Value returns the name that a word spells, or the text of a string.
func (t Token) Value() string {
	if strings.Contains(t.Text, `\`) {
		return parse.Unescape(t.Text)
	}
	if t.Kind == String && len(t.Text) >= 2 {
		return t.Text[1 : len(t.Text)-1]
	}
	return t.Text
}

// CallArgument returns the string in name("string" at token i, if that is its whole first argument.
func (t Tokens) CallArgument(i int, name string) (string, bool) {
	if !t.Are(i, name, "(") || t.At(i+2).Kind != String || !t.Are(i+3, ")") && !t.Are(i+3, ",") {
		return "", false
	}
	return t[i+2].Value(), true
}
