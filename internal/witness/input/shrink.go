package input

import (
	"slices"
	"strings"
)

// Shrink returns the smallest variant of in that it finds, in at most tries calls, for which holds is true.
func Shrink(in *Input, tries int, holds func(*Input) bool) *Input {
	s := &shrinker{best: in, tries: tries, holds: holds}
	for size := -1; size != s.best.Size() && s.tries > 0; {
		size = s.best.Size()
		shrinkList(s, func(in *Input) *[]Request { return &in.Requests })
		for i := len(s.best.Calls) - 1; i >= 0; i-- {
			s.try(func(in *Input) { in.removeCall(i) })
		}
		shrinkList(s, func(in *Input) *[]Pair { return &in.Env })
		shrinkList(s, func(in *Input) *[]Pair { return &in.Files })
		shrinkList(s, func(in *Input) *[]string { return &in.Argv })
		if len(s.best.Values) > 1 {
			shrinkList(s, func(in *Input) *[]string { return &in.Values })
		}
		for i := range s.best.Requests {
			shrinkList(s, func(in *Input) *[]Pair { return &in.Requests[i].Headers })
			s.shrinkQuery(i)
		}
		for i := range s.best.Calls {
			for s.try(func(in *Input) { in.Calls[i].Args = in.Calls[i].Args[:max(0, len(in.Calls[i].Args)-1)] }) {
			}
		}
		for i := 0; i < len(s.best.texts()); i++ {
			s.shrinkText(i)
		}
	}
	return s.best
}

type shrinker struct {
	best  *Input
	tries int
	holds func(*Input) bool
}

// try keeps a change if it makes the input smaller, and the input still holds.
func (s *shrinker) try(change func(*Input)) bool {
	if s.tries <= 0 {
		return false
	}
	next := s.best.Clone()
	change(next)
	if next.Mend(); next.Size() >= s.best.Size() {
		return false
	}
	if s.tries--; !s.holds(next) {
		return false
	}
	s.best = next
	return true
}

// dropRanges tries to drop ranges of a sequence: the whole, then its halves, and so on.
func dropRanges(length func() int, drop func(start, end int) bool) {
	for width := length(); width > 0; width = min(width-1, (width+1)/2) {
		for end := length(); end > 0; end = min(end-width, length()) {
			drop(max(0, end-width), end)
		}
	}
}

func shrinkList[T any](s *shrinker, of func(*Input) *[]T) {
	dropRanges(func() int { return len(*of(s.best)) }, func(start, end int) bool {
		return s.try(func(in *Input) { *of(in) = slices.Delete(*of(in), start, end) })
	})
}

func (s *shrinker) shrinkQuery(request int) {
	path, query, _ := strings.Cut(s.best.Requests[request].URL, "?")
	fields := strings.Split(query, "&")
	dropRanges(func() int { return len(fields) }, func(start, end int) bool {
		rest := slices.Concat(fields[:start], fields[end:])
		if !s.try(func(in *Input) { in.Requests[request].URL = strings.TrimSuffix(path+"?"+strings.Join(rest, "&"), "?") }) {
			return false
		}
		fields = rest
		return true
	})
}

func (s *shrinker) shrinkText(index int) {
	current := func() string {
		if texts := s.best.texts(); index < len(texts) {
			return *texts[index]
		}
		return ""
	}
	set := func(text string) bool { return s.try(func(in *Input) { *in.texts()[index] = text }) }
	if text := current(); text == "" || set("") || len(s.best.Requests) > 0 && slices.Contains(methods(), text) {
		return
	}
	if tree := parseJSON(current()); tree != nil && tree.open != 0 {
		if shrinkJSON(tree, set); len(s.best.Requests)+len(s.best.Calls) > 0 {
			return
		}
	}
	if text := current(); len(s.best.Requests) > 0 && text[0] == '/' {
		// A route can lose nothing, but a parameter can.
		segments := strings.Split(text, "/")
		shrinkPieces(segments, func() bool { return set(strings.Join(segments, "/")) })
		return
	}
	shrinkString(current, set)
}

func shrinkPieces(pieces []string, holds func() bool) {
	for i, old := range pieces {
		if pieces[i] = "a"; len(old) < 2 || !holds() {
			pieces[i] = old
		}
	}
}

func shrinkString(current func() string, set func(string) bool) {
	if set("a") {
		return
	}
	dropRanges(func() int { return len(current()) }, func(start, end int) bool { return set(current()[:start] + current()[end:]) })
}

// shrinkJSON changes tree in place, and undoes each change for which set is false.
func shrinkJSON(tree *node, set func(string) bool) {
	change := func(n *node, to node) bool {
		old := *n
		if *n = to; !set(tree.String()) {
			*n = old
			return false
		}
		return true
	}
	var visit func(n *node)
	visit = func(n *node) {
		for i := len(n.items) - 1; i >= 0; i-- {
			without := node{n.open, "", slices.Clone(n.keys), slices.Clone(n.items)}
			if without.remove(i); !change(n, without) {
				visit(n.items[i])
			}
		}
		switch n.open {
		case '"':
			shrinkString(func() string { return n.text }, func(text string) bool { return change(n, node{open: '"', text: strings.ToValidUTF8(text, "")}) })
		case 0:
			if decimal.MatchString(n.text) {
				change(n, node{text: "1"})
			}
		}
	}
	visit(tree)
}
