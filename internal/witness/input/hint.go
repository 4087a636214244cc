package input

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// Hint is something that a run has looked for in its input.
type Hint struct {
	Step    int      `json:"step"`
	Counter int      `json:"counter"` // the last that ran before
	Kind    HintKind `json:"kind"`
	From    string   `json:"from"`
	To      string   `json:"to"`
}

// HintKind says what From and To are.
type HintKind string

// The kinds of hint.
const (
	Replace      HintKind = "replace"   // the text From was compared with To
	Match        HintKind = "match"     // From was matched against the pattern To
	ParsedAsJSON HintKind = "json"      // From was given to JSON.parse
	MissingKey   HintKind = "key"       // the document From lacks the path of keys To
	Variable     HintKind = "env"       // the variable From is not set
	File         HintKind = "file"      // the file From does not exist
	Header       HintKind = "header"    // the request lacks the header From
	Parameter    HintKind = "parameter" // its query lacks the parameter From
	Cookie       HintKind = "cookie"    // it lacks the cookie From
	Field        HintKind = "field"     // its body lacks the field From
	Callable     HintKind = "call"      // From is a Call that the client could make, and To the function's length
)

// Follow changes in so that a run may find what it has looked for, and reports whether it could.
func (m *Mutator) Follow(in *Input, h Hint) bool {
	switch h.Kind {
	case Replace:
		return m.replace(in, h.From, h.To)
	case Match:
		return m.replace(in, h.From, m.sample(h.To))
	case ParsedAsJSON:
		return parseJSON(h.From) == nil && m.replace(in, h.From, pick(m, []string{"{}", "{}", "[{}]", "null"}))
	case MissingKey:
		return m.addKeys(in, h)
	case Variable:
		in.Env = setPair(in.Env, h.From, m.text())
		return isVariable(h.From)
	case File:
		in.Files = setPair(in.Files, h.From, pick(m, []string{m.filler(), "{}", m.text()}))
		return isFile(h.From)
	case Callable:
		var call Call
		call.Arity, _ = strconv.Atoi(h.To)
		if json.Unmarshal([]byte(h.From), &call) != nil {
			return false
		}
		m.addCall(in, call)
		return true
	}
	if len(in.Requests) == 0 {
		return false
	}
	return m.addToRequest(&in.Requests[0], h)
}

// Names reports whether following the hint only gives a name some value. The right one takes another hint.
func (h Hint) Names() bool {
	return slices.Contains([]HintKind{MissingKey, Variable, File, Header, Parameter, Cookie, Field, Callable}, h.Kind)
}

// addKeys adds the key of a hint and, at times, all others that the same document lacks.
func (m *Mutator) addKeys(in *Input, h Hint) bool {
	tree, all := parseJSON(h.From), m.chance(50)
	if tree == nil {
		return false
	}
	for _, other := range append([]Hint{h}, m.Hints...) {
		var path []string
		if other != h && (!all || other.Kind != h.Kind || other.From != h.From) || json.Unmarshal([]byte(other.To), &path) != nil || len(path) == 0 {
			continue
		}
		if holder := tree.at(path[:len(path)-1]); holder != nil && holder.open == '{' {
			holder.set(path[len(path)-1], m.newJSON(1))
		}
	}
	return m.replace(in, h.From, tree.String())
}

// replace changes one occurrence of from. It prefers a whole text or string, and then a whole word.
func (m *Mutator) replace(in *Input, from, to string) bool {
	type occurrence struct {
		text       *string
		start, end int
		to         string
	}
	var byRank [3][]occurrence
	texts := in.texts()
	if in.Stdin == "" && m.Uses.Stdin {
		texts = append(texts, &in.Stdin)
	}
	quotedFrom := Quote(from)
	for _, text := range texts {
		if *text == from {
			byRank[0] = append(byRank[0], occurrence{text, 0, len(from), to})
			continue
		}
		if at := strings.LastIndex(*text, quotedFrom); at >= 0 && strings.IndexByte(`{["`, (*text)[0]) >= 0 {
			if m.chance(50) {
				at = strings.Index(*text, quotedFrom)
			}
			byRank[0] = append(byRank[0], occurrence{text, at, at + len(quotedFrom), Quote(to)})
		}
		for at := 0; from != "" && len(byRank[2]) < 32; at++ {
			next := strings.Index((*text)[at:], from)
			if next < 0 {
				break
			}
			at += next
			o, rank := occurrence{text, at, at + len(from), to}, 1
			if at > 0 && isWordPart(rune((*text)[at-1])) && isWordPart(rune(from[0])) || o.end < len(*text) && isWordPart(rune((*text)[o.end])) {
				rank = 2
			}
			byRank[rank] = append(byRank[rank], o)
		}
	}
	rank := slices.IndexFunc(byRank[:], func(list []occurrence) bool { return len(list) > 0 })
	if rank < 0 || from == to {
		return false
	}
	o := pick(m, byRank[rank])
	*o.text = (*o.text)[:o.start] + o.to + (*o.text)[o.end:]
	return true
}
