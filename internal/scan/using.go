package scan

import (
	"bytes"
	"slices"

	"github.com/dop251/goja/token"
)

// HideUsing rewrites each using declaration in text as one of constants, which the
// parser knows, and reports whether there was any. Every position stays the same.
func HideUsing(text []byte) (found bool) {
	if !bytes.Contains(text, []byte("using")) {
		return false
	}
	tokens := Scan(string(text))
	for i, t := range tokens {
		if t.Text != "using" || tokens.IsMember(i) {
			continue
		}
		isAwaited := tokens.Are(i-1, "await") && !t.NewLine && !tokens.IsMember(i-1)
		if !tokens.namesResource(i+1, isAwaited) {
			continue
		}
		found = true
		if isAwaited {
			copy(text[t.Start:], "     ")
			t = tokens[i-1]
		}
		copy(text[t.Start:], "const")
	}
	return found
}

// namesResource reports whether token i, which follows the word using, is the variable of a declaration.
func (t Tokens) namesResource(i int, isAwaited bool) bool {
	name := t.At(i)
	if name.Kind != Word || name.NewLine || t.Are(i-2, "export") {
		return false
	}
	if name.Text == "of" { // in "for (using of list)" the variable is using
		return isAwaited || t.Are(i+1, "=")
	}
	keyword, isStrictOnly := token.IsKeyword(name.Text)
	return keyword == 0 || isStrictOnly || slices.Contains([]string{"async", "await", "let", "static", "yield"}, name.Text)
}

// Disposal says when a declaration's values are disposed of.
type Disposal uint8

// The kinds of declaration, by their keywords.
const (
	NotDisposed Disposal = iota
	Using
	AwaitUsing
)

// DisposalAt tells what the lexical declaration at an offset was before HideUsing.
func DisposalAt(text string, offset int) Disposal {
	switch text[offset] {
	case 'u':
		return Using
	case 'a':
		return AwaitUsing
	}
	return NotDisposed
}
