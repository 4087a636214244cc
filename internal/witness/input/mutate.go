package input

import (
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strings"
)

// Uses says which parts of its input a run has read.
type Uses struct {
	Kinds []Kind `json:"kinds"`
	Argv  bool   `json:"argv"`
	Stdin bool   `json:"stdin"`
}

// Mutator makes new inputs. Before each call, its user sets Parent to what is known of the old one.
type Mutator struct {
	*rand.Rand
	Words *Words
	Parent

	patterns map[string]*syntax.Regexp
}

// Parent is what a run of an input has shown.
type Parent struct {
	Uses  Uses
	Hints []Hint
	// OwnHints are those of them that the user's files ask for.
	OwnHints []Hint
	// Near gives a literal, as it is written, from the code that has run, or "".
	Near func() string
	// Other gives another input, to take parts of.
	Other func() *Input
}

// NewMutator returns a mutator whose choices follow from seed.
func NewMutator(seed uint64, words *Words) *Mutator {
	return &Mutator{Rand: rand.New(rand.NewPCG(seed, 1)), Words: words, patterns: map[string]*syntax.Regexp{}}
}

func (m *Mutator) chance(percent int) bool { return m.IntN(100) < percent }

func pick[T any](m *Mutator, list []T) T { return list[m.IntN(len(list))] }

func removeOne[T any](m *Mutator, list []T) []T {
	i := m.IntN(len(list))
	return slices.Delete(list, i, i+1)
}

// Mutate returns a changed copy of in.
func (m *Mutator) Mutate(in *Input) *Input {
	in = in.Clone()
	hints := m.Hints
	if len(m.OwnHints) > 0 && m.chance(60) {
		hints = m.OwnHints
	}
	if len(hints) > 0 && m.chance(25) && m.Follow(in, pick(m, hints)) && m.chance(75) {
		return in
	}
	for range pick(m, []int{1, 1, 1, 1, 2, 2, 2, 3, 4, 6}) {
		m.mutatePart(in)
	}
	return in
}

func (m *Mutator) mutatePart(in *Input) {
	count := func(used bool, weight int) int {
		if used {
			return weight
		}
		return 0
	}
	values := min(len(in.Values), len(m.Uses.Kinds))
	weights := [...]int{
		count(values > 0, 8), count(m.Uses.Argv, 8), count(m.Uses.Stdin, 8), count(len(in.Files) > 0, 6), count(len(in.Env) > 0, 2),
		count(len(in.Requests) > 0, 40), count(len(in.Calls)+len(m.Words.Exports) > 0, 20),
	}
	total := 0
	for _, weight := range weights {
		total += weight
	}
	if total == 0 {
		if len(m.Hints) > 0 {
			m.Follow(in, pick(m, m.Hints))
		}
		return
	}
	part := 0
	for n := m.IntN(total); n >= weights[part]; part++ {
		n -= weights[part]
	}
	switch part {
	case 0:
		i := m.IntN(values)
		in.Values[i] = m.mutateValue(in.Values[i], m.Uses.Kinds[i])
	case 1:
		in.Argv = m.mutateArguments(in.Argv)
	case 2:
		in.Stdin = m.mutateDocument(in.Stdin)
	case 3:
		in.Files = m.mutatePairs(in.Files)
	case 4:
		in.Env = m.mutatePairs(in.Env)
	case 5:
		m.mutateRequest(&in.Requests[0])
	default:
		m.mutateCalls(in)
	}
}

func (m *Mutator) mutatePairs(pairs []Pair) []Pair {
	if m.chance(8) {
		return removeOne(m, pairs)
	}
	p := &pairs[m.IntN(len(pairs))]
	p.Value = m.mutateDocument(p.Value)
	return pairs
}

func (m *Mutator) mutateArguments(argv []string) []string {
	word := m.filler()
	switch n := m.IntN(10); {
	case n < 4 && len(m.Words.Arguments) > 0:
		word = pick(m, m.Words.Arguments)
	case n < 6:
		word = m.word()
	}
	words := []string{word}
	if strings.HasPrefix(word, "-") && m.chance(60) {
		words = append(words, m.text())
	}
	switch n := m.IntN(10); {
	case len(argv) == 0 || n < 3:
		return append(argv, words...)
	case n < 5:
		return slices.Insert(argv, m.IntN(len(argv)), words...)
	case n < 6:
		return removeOne(m, argv)
	case n < 8:
		argv[m.IntN(len(argv))] = word
	default:
		i := m.IntN(len(argv))
		argv[i] = m.mutateText(argv[i])
	}
	return argv
}

// mutateText may split a character, which Mend then drops.
func (m *Mutator) mutateText(text string) string {
	start := m.IntN(len(text) + 1)
	if m.chance(20) {
		start = pick(m, []int{0, len(text), len(text)})
	}
	end := min(len(text), start+1+m.IntN(1+m.IntN(12)))
	if m.chance(50) {
		start, end = wholeWords(text, start, end)
	}
	before, part, after := text[:start], text[start:end], text[end:]
	if strings.Contains(text, "%") && m.chance(20) {
		start, _ = wholeWords(text, start, end)
		return text[:start] + m.percentEscapes() + text[start:]
	}
	switch n := m.IntN(41); {
	case n == 40:
		// Limits on the length of a line are seldom tested, least of all with white space.
		padding := strings.Repeat(pick(m, []string{" ", "\t", "\r", "\n", "a"}), 65+m.IntN(70))
		return pick(m, []string{text + padding, before + padding, before + padding + part + after})
	case n < 2:
		// Text that ends too soon is what parsers most often get wrong.
		return before
	case n < 11:
		return before + m.word() + part + after
	case n < 17:
		return before + m.character() + part + after
	case n < 19:
		return before + m.character() + text[min(len(text), start+1):]
	case n < 22:
		return before + m.word() + after
	case n < 25:
		return before + after
	case n < 26:
		return pick(m, []string{before, part + after})
	case n < 28:
		at := m.IntN(len(text) + 1)
		return text[:at] + pick(m, []string{part, text}) + text[at:]
	case n < 29:
		return before + strings.Repeat(pick(m, []string{part[:min(1, len(part))], part, m.character()}), 2+m.IntN(1+m.IntN(160))) + after
	case n < 31:
		pair := pick(m, []string{"()", "[]", "{}", `""`, "''", "<>", "``"})
		return before + pair[:1] + pick(m, []string{part, part, m.word()}) + pair[1:] + after
	case n < 33:
		return m.word()
	case n < 35:
		// A key or a name becomes another.
		start, end = len(strings.TrimRightFunc(before, isWordPart)), len(text)-len(strings.TrimLeftFunc(text[start:], isWordPart))
		return text[:start] + pick(m, []string{m.word(), inheritedName(m)}) + text[end:]
	}
	other := m.otherText()
	from := m.IntN(len(other) + 1)
	return pick(m, []string{before + other[from:], before + other[from:min(len(other), from+1+m.IntN(16))] + part + after, before + other + part + after, text + m.character() + other})
}

// wholeWords widens a range so that it splits no word and no escape such as %20.
func wholeWords(text string, start, end int) (int, int) {
	splits := func(at int) bool {
		return 0 < at && at < len(text) && isWordPart(rune(text[at])) && (isWordPart(rune(text[at-1])) || text[at-1] == '%' || text[at-1] == '\\')
	}
	for splits(start) {
		start--
	}
	for splits(end) {
		end++
	}
	return start, end
}

func (m *Mutator) otherText() string {
	if texts := m.Other().texts(); len(texts) > 0 {
		return *pick(m, texts)
	}
	return m.word()
}
