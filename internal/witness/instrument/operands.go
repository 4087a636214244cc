package instrument

import (
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
)

// comparison shows both sides of the test for equality whose operator starts at first,
// if each is a plain operand. Its second token is last, unless that is a third =.
func (w *walker) comparison(first, last int) {
	t := w.tokens
	if w.touches(last+1, "=") {
		last++
	}
	from, to := w.operandStart(first-1), w.operandEnd(last+1)
	if from < 0 || to < 0 || !w.precedesOperand(from-1) || !w.followsOperand(to+1) || isKeywordValue(t[from].Text) && from == first-1 || isKeywordValue(t[to].Text) && to == last+1 {
		return
	}
	w.wrap(from, first-1, left, ")")
	w.wrap(last+1, to, right, ")")
}

func isKeywordValue(word string) bool {
	return word == "null" || word == "undefined" || word == "true" || word == "false"
}

// method shows the receiver and the first argument of the call of the method at i, if that one searches or matches.
func (w *walker) method(i int) {
	t := w.tokens
	switch t[i].Text {
	case "startsWith", "endsWith", "includes", "indexOf", "split", "test", "exec", "match", "get", "has":
	default:
		return
	}
	from := w.operandStart(i - 2)
	if !t.Are(i-1, ".", t[i].Text, "(") || from < 0 || t.Are(from, "super") && from == i-2 {
		return
	}
	if w.firstArgument(i) {
		w.wrap(from, i-2, left, ")")
	}
}

// costly shows the first argument of a `new` whose class, at i, is that of a pattern or an error.
func (w *walker) costly(i int) {
	t := w.tokens
	isClass := t[i].Text == "RegExp" || strings.HasSuffix(t[i].Text, "Error")
	if isClass && t.Are(i+1, "(") && (t.Are(i-1, "new") || t.Are(i-3, "new") && t.IsMember(i)) {
		w.firstArgument(i)
	}
}

// firstArgument shows the first argument of the call of the name at i, and reports whether there is one.
func (w *walker) firstArgument(i int) bool {
	t := w.tokens
	end := int(t.At(i + 1).Match)
	if end <= i+2 || t.Are(i+2, "...") {
		return false
	}
	to := i + 2
	for to+1 < end && (t[to+1].Text != "," || t[to+1].Depth > t[i+2].Depth) {
		to++
	}
	w.after(i+1, argument+strconv.Quote(t[i].Text)+",")
	w.wrap(i+2, to, "(", "))")
	return true
}

// operandStart returns the first token of the chain of members and calls that ends at i, or -1 if it is anything else.
func (w *walker) operandStart(i int) int {
	t := w.tokens
	for {
		switch token := t.At(i); {
		case !t.EndsOperand(i):
			return -1
		case token.Text == ")" || token.Text == "]":
			if i = int(token.Match); i < 0 || t.Are(i-1, "}") || t.Are(i-1, "?.") {
				return -1
			}
			if t.EndsOperand(i - 1) {
				i--
				continue
			}
		case token.Kind == scan.Punct, token.Text[0] == '`', t.Are(i-1, "?."):
			return -1
		case t.Are(i-1, "."):
			i -= 2
			continue
		}
		if t.Are(i-1, "new") {
			return -1
		}
		return i
	}
}

// operandEnd returns the last token of the chain of members and calls that starts at i, or -1.
func (w *walker) operandEnd(i int) int {
	t := w.tokens
	if token := t.At(i); token.Kind == scan.Punct || !t.EndsOperand(i) {
		return -1
	}
	for {
		switch next := t.At(i + 1); {
		case next.Text == "." || next.Text == "?." && t.At(i+2).Kind == scan.Word:
			i += 2
		case (next.Text == "(" || next.Text == "[") && next.Match > 0:
			i = int(next.Match)
		case i >= len(t):
			return -1
		default:
			return i
		}
	}
}

// precedesOperand reports whether token i binds less tightly than a test for equality that follows it.
func (w *walker) precedesOperand(i int) bool {
	switch w.tokens.At(i).Text {
	case "(", "[", ",", "?", ":", "&", "|", "=>", "return", ";", "{":
		return true
	case "=":
		return w.tokens.At(i-1).Kind != scan.Punct || w.tokens.EndsOperand(i-1)
	}
	return false
}

func (w *walker) followsOperand(i int) bool {
	switch token := w.tokens.At(i); token.Text {
	case ")", "]", "}", ",", "?", ":", "&", "|", ";", "":
		return true
	case "in", "instanceof":
		return false
	default:
		return token.NewLine && token.Kind == scan.Word
	}
}
