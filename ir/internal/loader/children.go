package loader

import (
	"path/filepath"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// mostChildren bounds the new starts of the analysis, each of which learns of one child.
const mostChildren = 8

// child is a program that the analysed one starts, by fork or as a Worker.
type child struct{ entry, kind string }

func (l *loader) childQuestions() map[string]question {
	var children []child
	return map[string]question{
		"childCount": func(*query) code.Const { return number(len(children)) },
		"childEntry": func(q *query) code.Const {
			return item(children, q.index(0), func(c child) code.Const { return text(c.entry) })
		},
		"childKind": func(q *query) code.Const {
			return item(children, q.index(0), func(c child) code.Const { return text(c.kind) })
		},
		"noteChild": func(q *query) code.Const { // (path, kind): true if it is analysed
			c := child{l.childEntry(q.text(0)), q.text(1)}
			// The main program may itself have been forked, unless its process is known.
			isMain := c == child{l.entry, "fork"} && !l.options.CurrentProcess
			switch {
			case isMain || slices.Contains(children, c):
			case c.entry == "" || len(children) == mostChildren:
				return code.Const{}
			default:
				children, q.err = append(children, c), code.ErrRetracted
			}
			return boolean(true)
		},
	}
}

// childEntry gives "" unless Node can start the file. If it cannot, that is the child's failure and not bad input.
func (l *loader) childEntry(path string) string {
	if !filepath.IsAbs(path) {
		return ""
	}
	entry, err := l.resolver.Entry(path)
	if err != nil || entry == "" || !l.loads(l.moduleAt(entry), false) {
		return ""
	}
	return entry
}
