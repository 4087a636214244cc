package loader

import (
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/nodeapi"
	"github.com/sealjs/sealjs/internal/resolve"
)

func (l *loader) nodeList() nodeapi.List { return nodeapi.Of(l.options.NodeMajor) }

// nameQuestions tells the library what the real Node has. Their first argument is the label
// of a holder, as in nodeapi; with a + before it, the members that it inherits count too.
func (l *loader) nameQuestions() map[string]question {
	lists := map[string][]nodeapi.Member{}
	members := func(q *query) []nodeapi.Member {
		list, seen := lists[q.text(0)]
		if !seen {
			if label, all := strings.CutPrefix(q.text(0), "+"); all {
				list = l.nodeList().AllMembers(label)
			} else {
				list = l.nodeList().Members(label)
			}
			lists[q.text(0)] = list
		}
		return list
	}
	member := func(convert func(nodeapi.Member) code.Const) question {
		return func(q *query) code.Const { return item(members(q), q.index(1), convert) }
	}
	absent := map[string][]string{}
	return map[string]question{
		"nodeRelease":    func(*query) code.Const { return text(l.nodeList().Release()) },
		"nodeName":       member(func(m nodeapi.Member) code.Const { return text(m.Name) }), // (label, index)
		"nodeKind":       member(func(m nodeapi.Member) code.Const { return text(string(m.Kind)) }),
		"nodeEnumerates": member(func(m nodeapi.Member) code.Const { return boolean(m.Enumerable) }),
		"nodeConstant":   member(func(m nodeapi.Member) code.Const { return code.Const{Kind: code.Number, Number: m.Number} }),
		"nodeLacks": func(q *query) code.Const { // (label, index): a name that only other versions have
			label := strings.TrimPrefix(q.text(0), "+")
			if _, seen := absent[label]; !seen {
				absent[label] = l.nodeList().Absent(label)
			}
			return item(absent[label], q.index(1), text)
		},
		"nodeLabel": func(q *query) code.Const { // as reports name it
			return text(strings.TrimPrefix(strings.TrimPrefix(q.text(0), "+"), "globalThis."))
		},
		"isNodeClass": func(q *query) code.Const { // (module, export)
			name := q.text(1)
			return boolean(name != "" && 'A' <= name[0] && name[0] <= 'Z' && l.nodeList().HasHolder(q.text(0)+"."+name+".prototype"))
		},
		"isBuiltin": func(q *query) code.Const { return boolean(l.isBuiltin(q.text(0))) },
		"isCallableModule": func(q *query) code.Const { // (name without its prefix)
			return boolean(slices.ContainsFunc(l.nodeList().Modules(), func(m nodeapi.Member) bool {
				return m.Kind == nodeapi.Function && strings.TrimPrefix(m.Name, "node:") == q.text(0)
			}))
		},
	}
}

// isBuiltin reports whether a specifier names a module of the modelled Node.
func (l *loader) isBuiltin(specifier string) bool {
	return resolve.IsBuiltin(specifier) && l.nodeList().HasHolder(strings.TrimPrefix(specifier, "node:"))
}

// askNames is askMentions for words that must not go on from a name before them.
func (l *loader) askNames(q *query) code.Const {
	unit := l.unitOf(q)
	return boolean(slices.ContainsFunc(strings.Fields(q.text(1)), func(word string) bool {
		for rest := unit.Text; ; {
			before, after, found := strings.Cut(rest, word)
			if !found || before == "" || !isLetter(before[len(before)-1]) {
				return found
			}
			rest = after
		}
	}))
}

func isLetter(char byte) bool { return 'a' <= char && char <= 'z' || 'A' <= char && char <= 'Z' }
