// Package nodeapi lists the names that each modelled Node has: its modules and globals,
// and the members of those and of their classes.
//
// scripts/node-names.js makes each list from a real Node. A line describes one holder of
// names, in three fields with tabs between them: its label, the label of its prototype
// or "-", and its members. A label is a path from a module or from globalThis, such as
// "net.Socket.prototype", or an expression in parentheses. A member is NAME:KIND, where
// KIND is a letter, in upper case unless the member is own and enumerable. The value
// of a constant follows its letter.
package nodeapi

import (
	_ "embed"
	"strconv"
	"strings"
)

var (
	//go:embed node20.txt
	node20 string
	//go:embed node22.txt
	node22 string
	//go:embed node24.txt
	node24 string
)

// Kind says what a member holds.
type Kind byte

// The kinds.
const (
	Function Kind = 'f'
	Global   Kind = 'g' // the same function as the global of that name
	Object   Kind = 'o'
	Constant Kind = 'n' // a number, which may be another on another system
	Value    Kind = 'v' // a primitive, or the result of a getter
)

// Member is a property with a string for its key.
type Member struct {
	Name       string
	Kind       Kind
	Enumerable bool
	Number     float64 // of a Constant
}

// List is the names of one major version of Node.
type List struct{ text string }

// Of returns the list of Node 22 or 24, and that of Node 20 for any other number.
func Of(major int) List {
	switch major {
	case 22:
		return List{node22}
	case 24:
		return List{node24}
	}
	return List{node20}
}

// Release returns the version that the list was made from, such as "20.20.2".
func (l List) Release() string {
	release, _, _ := strings.Cut(strings.TrimPrefix(l.text, "# Node v"), " ")
	return release
}

// Modules returns the built-in modules. Those that need the prefix "node:" have it.
func (l List) Modules() []Member { return l.Members("modules") }

// Exports returns the names, other than "default", that can be imported from a module.
// Its name has no prefix.
func (l List) Exports(module string) (names []string) {
	for _, member := range l.Members(module) {
		if member.Enumerable {
			names = append(names, member.Name)
		}
	}
	return names
}

// Holders returns every label.
func (l List) Holders() (labels []string) {
	for line := range strings.Lines(l.text) {
		if label, _, ok := strings.Cut(line, "\t"); ok && label != "modules" {
			labels = append(labels, label)
		}
	}
	return labels
}

// HasHolder reports whether there is a holder with this label.
func (l List) HasHolder(label string) bool { return strings.Contains(l.text, "\n"+label+"\t") }

// Members returns the members of a holder, without those that it inherits from another holder.
func (l List) Members(label string) []Member {
	_, members := l.line(label)
	return members
}

// AllMembers returns the members of a holder, with those that it inherits.
func (l List) AllMembers(label string) []Member {
	parent, members := l.line(label)
	if parent == "" || parent == "-" {
		return members
	}
	return append(members, l.AllMembers(parent)...)
}

// Absent returns the names that a holder has in another version of Node, and not in this one.
func (l List) Absent(label string) (names []string) {
	if !l.HasHolder(label) {
		return nil
	}
	listed := map[string]bool{}
	for _, member := range l.AllMembers(label) {
		listed[member.Name] = true
	}
	for _, other := range []string{node20, node22, node24} {
		for _, member := range (List{other}).Members(label) {
			if !listed[member.Name] {
				names, listed[member.Name] = append(names, member.Name), true
			}
		}
	}
	return names
}

func (l List) line(label string) (parent string, members []Member) {
	_, rest, _ := strings.Cut(l.text, "\n"+label+"\t")
	rest, _, _ = strings.Cut(rest, "\n")
	parent, rest, _ = strings.Cut(rest, "\t")
	for field := range strings.FieldsSeq(rest) {
		colon := strings.LastIndexByte(field, ':')
		letter := field[colon+1]
		member := Member{Name: field[:colon], Kind: Kind(letter | ('a' - 'A')), Enumerable: letter >= 'a'}
		if member.Kind == Constant {
			member.Number, _ = strconv.ParseFloat(field[colon+2:], 64) // the script prints only numbers here
		}
		members = append(members, member)
	}
	return parent, members
}
