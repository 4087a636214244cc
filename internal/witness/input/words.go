package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
)

// Words is what the user's own files offer to build inputs from.
type Words struct {
	Literals  []string // as they are written
	Names     []string // of properties
	Keys      []string // of object literals
	Numbers   []string
	Routes    []string
	Arguments []string // flags, and the first words of what may be the usage of a command
	Exports   []Hint   // of the kind Callable

	all map[string]bool // the texts of the literals, and the names, in lower case
}

const longestWord = 60

var (
	flagPattern    = regexp.MustCompile(`(?:^|[ ,|])(--?[a-zA-Z][\w-]*)`)
	commandPattern = regexp.MustCompile(`^([a-zA-Z][\w:-]*)(?: [<\[].*)?$`)
)

// NewWords sorts the literals and the names of properties by their use.
func NewWords(literals, names, keys, numbers []string) *Words {
	w := &Words{Literals: distinct(literals), Names: distinct(slices.Concat(names, keys)), Keys: distinct(keys), Numbers: distinct(numbers), all: map[string]bool{}}
	for _, name := range w.Names {
		w.all[strings.ToLower(name)] = true
	}
	for _, literal := range w.Literals {
		if literal[0] == '/' || len(literal) > 4*longestWord {
			continue
		}
		text := valueOf(literal)
		w.all[strings.ToLower(text)] = true
		if strings.HasPrefix(text, "/") && consistsOf(text, "/:*{}.?-") {
			w.Routes = append(w.Routes, text)
		}
		for _, flag := range flagPattern.FindAllStringSubmatch(text, -1) {
			w.Arguments = append(w.Arguments, flag[1])
		}
		if command := commandPattern.FindStringSubmatch(text); command != nil {
			w.Arguments = append(w.Arguments, command[1])
		}
	}
	return w
}

// Mention reports whether the user's files spell out what a hint looks for, even if a dependency does the looking.
func (w *Words) Mention(h Hint) bool {
	word := h.From
	switch h.Kind {
	case Replace:
		word = h.To
	case MissingKey:
		word = strings.TrimSuffix(h.To[strings.LastIndex(h.To[:max(0, len(h.To)-2)], `"`)+1:], `"]`)
	}
	return len(word) > 1 && w.all[strings.ToLower(word)]
}

func distinct(list []string) []string {
	slices.Sort(list)
	return slices.Compact(list)
}

// valueOf returns the text of a string or of a template without substitutions.
func valueOf(literal string) string {
	if literal[0] == '`' {
		return strings.Trim(literal, "`")
	}
	return scan.Token{Text: literal, Kind: scan.String}.Value()
}

// filler is a word that means nothing, and that a hint can tell from the rest of the input.
func (m *Mutator) filler() string {
	return string([]byte{"abcxyz"[m.IntN(6)], "jkqvw"[m.IntN(5)], "jkqvw"[m.IntN(5)]})
}

// text is a first value for a variable, a header or an option.
func (m *Mutator) text() string {
	return pick(m, []string{m.filler(), m.filler(), m.word(), "1"})
}

func (m *Mutator) name() string {
	if len(m.Words.Keys) > 0 && m.chance(50) {
		return pick(m, m.Words.Keys)
	}
	if len(m.Words.Names) == 0 || m.chance(25) {
		return m.word()
	}
	return pick(m, m.Words.Names)
}

func inheritedName(m *Mutator) string {
	return pick(m, []string{"constructor", "__proto__", "hasOwnProperty", "toString", "valueOf", "length", "prototype"})
}

func (m *Mutator) character() string {
	const punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
	switch n := m.IntN(20); {
	case n < 9:
		return string(punctuation[m.IntN(len(punctuation))])
	case n < 13:
		return pick(m, []string{" ", " ", " ", "\n", "\n", "\n", "\r", "\r\n", "\t"})
	case n < 16:
		return pick(m, []string{"a", "a", "b", "0", "1"})
	case n < 19:
		return string(rune(' ' + m.IntN(95)))
	}
	return pick(m, []string{"\x00", "\x7f", "é", "\u2028", "\ufeff", "😀", "İ", "\u00a0"})
}

// percentEscapes spells a character as a URL does.
func (m *Mutator) percentEscapes() (text string) {
	for _, b := range []byte(pick(m, []string{m.character(), m.character(), "é", "€", "😀"})) {
		text += fmt.Sprintf("%%%02x", b)
	}
	return text
}

// word is a literal of the program, a text that one of its patterns matches, or one that programs often get wrong.
func (m *Mutator) word() string {
	literal := ""
	switch n := m.IntN(20); {
	case n < 13:
		literal = m.Near()
	case n < 15 && len(m.Words.Literals) > 0:
		literal = pick(m, m.Words.Literals)
	case n < 18 && len(m.Hints) > 0:
		// Patterns and words that are put together as the program runs show only here.
		if h := pick(m, m.Hints); h.Kind == Match {
			return m.sample(h.To)
		} else if h.Kind == Replace {
			return h.To
		}
	}
	switch {
	case strings.HasPrefix(literal, "/"):
		return m.sample(literal[1:max(1, strings.LastIndexByte(literal, '/'))])
	case literal != "" && len(literal) <= longestWord:
		return valueOf(literal)
	case m.chance(25):
		return inheritedName(m)
	}
	return pick(m, []string{m.filler(), "0", "1", "-1", "1.5", "99999999999", "null", "true", "%", "%00", "%ff", "%c3%a9", "{}", "[]", "..", "a=1", "a.b", "a b", "a:b", "a@b.co", "http://a.example/b", "2020-01-31"})
}
