package input

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Quote returns text as a string of JSON and of JavaScript, with no character that a terminal would obey.
func Quote(text string) string {
	out := []byte{'"'}
	for _, r := range text {
		if at := strings.IndexRune("\"\\\n\r\t", r); at >= 0 {
			out = append(out, '\\', `"\nrt`[at])
		} else if r < 0x10000 && !strconv.IsPrint(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = append(out, string(r)...)
		}
	}
	return string(append(out, '"'))
}

// node is a value of JSON whose keys keep their order.
type node struct {
	open  byte   // '"', '[' or '{', or 0 for any other value
	text  string // of a string, or the spelling of any other value
	keys  []string
	items []*node
}

// parseJSON returns nil for what is not JSON.
func parseJSON(text string) *node {
	if !json.Valid([]byte(text)) {
		return nil
	}
	tree, _ := readNode(text)
	return tree
}

// readNode reads the value at the start of valid JSON.
func readNode(text string) (n *node, rest string) {
	const between = " \t\r\n,:"
	text = strings.TrimLeft(text, between)
	n = &node{open: text[0]}
	switch n.open {
	case '"':
		end := 1
		for ; text[end] != '"'; end++ {
			if text[end] == '\\' {
				end++
			}
		}
		if n.text = text[1:end]; strings.Contains(n.text, `\`) {
			_ = json.Unmarshal([]byte(text[:end+1]), &n.text) // it is valid
		}
		return n, text[end+1:]
	case '[', '{':
		for rest = strings.TrimLeft(text[1:], between); rest[0] != ']' && rest[0] != '}'; rest = strings.TrimLeft(rest, between) {
			var item *node
			if n.open == '{' {
				item, rest = readNode(rest)
				n.keys = append(n.keys, item.text)
			}
			item, rest = readNode(rest)
			n.items = append(n.items, item)
		}
		return n, rest[1:]
	}
	end := strings.IndexAny(text+",", between+"]}")
	return &node{text: text[:end]}, text[end:]
}

func (n *node) String() string {
	switch n.open {
	case 0:
		return n.text
	case '"':
		return Quote(n.text)
	}
	parts := make([]string, len(n.items))
	for i, item := range n.items {
		if parts[i] = item.String(); n.open == '{' {
			parts[i] = Quote(n.keys[i]) + ":" + parts[i]
		}
	}
	return string(n.open) + strings.Join(parts, ",") + string(n.open+2) // the closing bracket
}

// all lists the node and those inside it, outermost first.
func (n *node) all() []*node {
	list := []*node{n}
	for i := 0; i < len(list); i++ {
		list = append(list, list[i].items...)
	}
	return list
}

func (n *node) set(key string, item *node) {
	if i := slices.Index(n.keys, key); i >= 0 {
		n.items[i] = item
	} else {
		n.keys, n.items = append(n.keys, key), append(n.items, item)
	}
}

func (n *node) remove(i int) {
	if n.items = slices.Delete(n.items, i, i+1); n.open == '{' {
		n.keys = slices.Delete(n.keys, i, i+1)
	}
}

// at returns the node that path leads to, or nil.
func (n *node) at(path []string) *node {
	for _, key := range path {
		i := slices.Index(n.keys, key)
		if index, err := strconv.Atoi(key); n.open == '[' && err == nil {
			i = index
		}
		if i < 0 || i >= len(n.items) {
			return nil
		}
		n = n.items[i]
	}
	return n
}

func (m *Mutator) newJSON(depth int) *node {
	switch n := m.IntN(20); {
	case n < 6:
		return &node{open: '"', text: m.filler()}
	case n < 8:
		return &node{open: '"', text: m.word()}
	case n < 11:
		return &node{text: "1"}
	case n < 12:
		return m.newNumber("")
	case n < 14:
		return &node{text: pick(m, []string{"null", "null", "true", "false", `""`})}
	case n < 17 || depth == 0:
		return &node{open: '{'}
	case n < 18:
		return &node{open: '['}
	}
	return &node{open: '[', items: []*node{pick(m, []*node{{open: '{'}, m.newJSON(depth - 1)})}}
}

func (m *Mutator) newNumber(old string) *node {
	if text := m.mutateNumber(old); decimal.MatchString(text) {
		return &node{text: text}
	}
	return &node{text: "0"}
}

func (m *Mutator) mutateJSON(root *node) *node {
	n := pick(m, root.all())
	switch {
	case m.chance(30) && (n != root || m.chance(25)):
		*n = *m.newJSON(1)
	case n.open == '"':
		n.text = m.mutateText(n.text)
	case n.open == 0:
		*n = *m.newNumber(n.text)
	case len(n.items) > 0 && m.chance(30):
		n.remove(m.IntN(len(n.items)))
	case n.open == '{':
		// A validator may ask for several keys before it shows any change, and some copy the object, which hides those.
		for range pick(m, []int{1, 1, 2, 4}) {
			n.set(m.name(), m.newJSON(1))
		}
	case len(n.items) > 0 && m.chance(50):
		n.items = append(n.items, parseJSON(pick(m, n.items).String()))
	default:
		n.items = append(n.items, m.newJSON(1))
	}
	return root
}

// mutateDocument changes a text, mostly by its structure if the program reads it as JSON.
func (m *Mutator) mutateDocument(text string) string {
	if slices.ContainsFunc(m.Hints, func(h Hint) bool { return h.Kind == ParsedAsJSON }) && m.chance(93) {
		if tree := parseJSON(text); tree != nil {
			return m.mutateJSON(tree).String()
		}
	}
	return m.mutateText(text)
}
