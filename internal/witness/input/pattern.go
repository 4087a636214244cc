package input

import (
	"regexp"
	"regexp/syntax"
	"strings"
)

// sample returns a text that a regular expression of JavaScript is likely to match.
func (m *Mutator) sample(pattern string) string {
	tree, known := m.patterns[pattern]
	if !known {
		tree, _ = syntax.Parse(translate(pattern), syntax.Perl) // nil stands for one that cannot be read
		m.patterns[pattern] = tree
	}
	if tree == nil {
		return m.filler()
	}
	var out strings.Builder
	m.expand(tree, &out)
	return out.String()
}

var escapePattern = regexp.MustCompile(`^\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|[1-9]|k<\w+>|c[A-Za-z])`)

// translate rewrites a pattern for Go's parser. What that lacks, such as lookaround, is left out.
func translate(pattern string) string {
	var out []byte
	var groups []int // for each open group, where it starts in out if it is to be dropped, or -1
	inClass := false
	for i := 0; i < len(pattern); i++ {
		rest := pattern[i:]
		switch c := pattern[i]; {
		case c == '\\' && len(rest) > 1:
			if found := escapePattern.FindStringSubmatch(rest); found != nil {
				if digits := found[1] + found[2]; digits != "" {
					out = append(out, `\x{`+digits+`}`...)
				}
				i += len(found[0]) - 1
				continue
			}
			if i++; rest[1] < 0x80 && !isWordPart(rune(rest[1])) || strings.IndexByte("dDsSwWfnrtvxpP0", rest[1]) >= 0 || !inClass && (rest[1] == 'b' || rest[1] == 'B') {
				out = append(out, c)
			}
			out = append(out, rest[1])
		case inClass && c == '[':
			out = append(out, `\[`...)
		case inClass:
			out, inClass = append(out, c), c != ']'
		case strings.HasPrefix(rest, "[^]"):
			out, i = append(out, '.'), i+2
		case c == '(':
			start := -1
			for _, prefix := range []string{"(?=", "(?!", "(?<=", "(?<!"} {
				if strings.HasPrefix(rest, prefix) {
					start = len(out)
				}
			}
			out, groups = append(out, c), append(groups, start)
		case c == ')' && len(groups) > 0:
			if start := groups[len(groups)-1]; start >= 0 {
				out = append(out[:start], "(?:"...)
			}
			out, groups = append(out, c), groups[:len(groups)-1]
		default:
			out, inClass = append(out, c), c == '['
		}
	}
	return string(out)
}

func (m *Mutator) expand(tree *syntax.Regexp, out *strings.Builder) {
	least, most := 1, 1
	switch tree.Op {
	case syntax.OpLiteral:
		out.WriteString(string(tree.Rune))
	case syntax.OpCharClass:
		m.expandClass(tree.Rune, out)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		out.WriteString(pick(m, []string{"a", "b", m.character()}))
	case syntax.OpAlternate:
		m.expand(pick(m, tree.Sub), out)
		return
	case syntax.OpStar:
		least, most = 0, 2
	case syntax.OpPlus:
		most = 1 + m.IntN(4)
	case syntax.OpQuest:
		least = 0
	case syntax.OpRepeat:
		if least, most = tree.Min, tree.Min+2; tree.Max >= 0 {
			most = min(most, tree.Max)
		}
	}
	for range least + m.IntN(most-least+1) {
		for _, part := range tree.Sub {
			if out.Len() < maxText {
				m.expand(part, out)
			}
		}
	}
}

// expandClass writes a member of the ranges, a printable one of ASCII if it can.
func (m *Mutator) expandClass(ranges []rune, out *strings.Builder) {
	var usual, plain []rune
	for i := 0; i < len(ranges); i += 2 {
		for r := max(ranges[i], ' '); r <= min(ranges[i+1], '~'); r++ {
			if plain = append(plain, r); isWordPart(r) && (r <= '9' || r >= 'a') {
				usual = append(usual, r)
			}
		}
	}
	switch {
	case len(usual) > 0 && m.chance(75):
		out.WriteRune(pick(m, usual))
	case len(plain) > 0 && m.chance(95):
		out.WriteRune(pick(m, plain))
	case len(ranges) > 0:
		out.WriteRune(pick(m, ranges))
	}
}
