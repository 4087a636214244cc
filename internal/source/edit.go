package source

import (
	"sort"
	"strings"
)

// Edit replaces the bytes from Start to End by Text.
type Edit struct {
	Start, End int
	Text       string
	// Located makes the new text count as written at Start. Otherwise it has no place.
	Located bool
}

// Edited is a changed text that remembers where its parts came from.
type Edited struct {
	Text   string
	pieces []piece
}

// A piece runs from start to the next piece, and stands for the original from..to.
type piece struct {
	start, from, to int
	located         bool
}

// Apply makes the edits, which are in order and do not overlap, and puts the
// result between prefix and suffix.
func Apply(prefix, text, suffix string, edits []Edit) *Edited {
	var out strings.Builder
	out.Grow(len(prefix) + len(text) + len(suffix))
	edited := &Edited{}
	add := func(part string, from, to int, located bool) {
		edited.pieces = append(edited.pieces, piece{out.Len(), from, to, located})
		out.WriteString(part)
	}
	add(prefix, 0, 0, false)
	done := 0
	for _, edit := range edits {
		add(text[done:edit.Start], done, edit.Start, true)
		add(edit.Text, edit.Start, edit.End, edit.Located)
		done = edit.End
	}
	add(text[done:], done, len(text), true)
	add(suffix, len(text), len(text), false)
	edited.Text = out.String()
	return edited
}

// Origin maps an offset in Text to the nearest one in the original, and reports
// whether the text there came from the original.
func (e *Edited) Origin(offset int) (int, bool) {
	after := sort.Search(len(e.pieces), func(i int) bool { return e.pieces[i].start > offset })
	at := e.pieces[max(after, 1)-1]
	return min(at.from+max(0, offset-at.start), at.to), at.located
}
