package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/sealjs/sealjs/internal/code"
)

// Lines converts between byte offsets and places. It reads its text on first use.
type Lines struct {
	text string
	once sync.Once
	// marks has the start of each line and the end of each character outside
	// ASCII, so that between two marks a byte is a column.
	marks []mark
}

type mark struct{ offset, line, column int32 }

// NewLines returns the table for text.
func NewLines(text string) *Lines { return &Lines{text: text} }

// Prepare starts to read a long text in the background.
func (l *Lines) Prepare() {
	if len(l.text) > 64<<10 {
		go l.once.Do(l.build)
	}
}

// Position returns the place of a byte offset.
func (l *Lines) Position(offset int) code.Position {
	l.once.Do(l.build)
	offset = max(0, min(offset, len(l.text)))
	at := l.marks[sort.Search(len(l.marks), func(i int) bool { return int(l.marks[i].offset) > offset })-1]
	return code.Position{Line: int(at.line), Column: int(at.column) + offset - int(at.offset)}
}

// Offset is the inverse of Position.
func (l *Lines) Offset(place code.Position) int {
	l.once.Do(l.build)
	after := sort.Search(len(l.marks), func(i int) bool {
		line := int(l.marks[i].line)
		return line > place.Line || line == place.Line && int(l.marks[i].column) > place.Column
	})
	at := l.marks[max(after, 1)-1]
	return max(0, min(int(at.offset)+place.Column-int(at.column), len(l.text)))
}

func (l *Lines) build() {
	text := l.text
	last := mark{0, 1, 1}
	l.marks = append(make([]mark, 0, 1+strings.Count(text, "\n")), last)
	for i := 0; i < len(text); {
		if b := text[i]; b > '\r' && b < utf8.RuneSelf {
			i++
			continue
		}
		char, size := utf8.DecodeRuneInString(text[i:])
		start := int32(i)
		i += size
		switch {
		case char == '\r' && i < len(text) && text[i] == '\n':
			continue
		case char == '\n' || char == '\r' || char == '\u2028' || char == '\u2029':
			last = mark{int32(i), last.line + 1, 1}
		case size > 1:
			last = mark{int32(i), last.line, last.column + start - last.offset + int32(utf16.RuneLen(char))}
		default:
			continue
		}
		l.marks = append(l.marks, last)
	}
}
