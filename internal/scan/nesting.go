package scan

// MaxNesting is the deepest nesting of brackets, operators and statements that is accepted.
const MaxNesting = 10000

// TooDeep returns the first token that may be nested deeper than MaxNesting. It
// protects recursive parsers that have no limit of their own.
func (t Tokens) TooDeep() (Token, bool) {
	base := []int{0} // the depth just inside each open bracket
	chain := []int{0}
	for i, token := range t {
		level := int(token.Depth)
		base, chain = base[:level+1], chain[:level+1]
		if t.startsAfresh(i) {
			chain[level] = 0
		}
		if t.nests(i) {
			chain[level]++
		}
		depth := base[level] + chain[level]
		if token.Opens() {
			depth++
			base, chain = append(base, depth), append(chain, 0)
		}
		if depth > MaxNesting {
			return token, true
		}
	}
	return Token{}, false
}

// startsAfresh reports whether token i starts a sibling of what came before.
func (t Tokens) startsAfresh(i int) bool {
	switch t[i].Text {
	case "else":
		return false
	case "case":
		return !t.IsMember(i)
	}
	switch t.At(i - 1).Text {
	case ";", ",":
		return true
	case "}":
		return t[i].Kind == Word
	}
	return t[i].NewLine && t[i].Kind == Word && t.EndsOperand(i-1)
}

// nests reports whether token i puts what follows, or what came before, one level deeper.
func (t Tokens) nests(i int) bool {
	switch token := t[i]; token.Text {
	case "=", "=>", "?", ":", "!", "~", "<", ".", "?.", "...", "@", "++", "--", "if", "while", "for", "with", "keyof", "readonly":
		return true
	case "*":
		return t.Are(i+1, "*")
	case "+", "-":
		return !t.EndsOperand(i - 1)
	case "(", "[":
		return t.EndsOperand(i - 1)
	default:
		return token.Kind == Word && takesOperand(token.Text) || token.Text[0] == '`'
	}
}
