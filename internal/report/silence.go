package report

import (
	"slices"
	"strings"
)

const silencer = "sealjs-ignore"

// silenced reports whether a comment silences rule at place: one on the same
// line, or one that is alone on the line above.
func (l *locator) silenced(place Place, rule Rule) bool {
	f := l.byName[place.File]
	if f == nil {
		return false
	}
	// A minified line is long, and has many findings.
	key := silence{place.Line, rule}
	if _, known := f.silences[key]; !known {
		if f.silences == nil {
			f.silences = map[silence]bool{}
		}
		f.silences[key] = f.isSilenced(place.Line, rule)
	}
	return f.silences[key]
}

type silence struct {
	line int
	rule Rule
}

func (f *file) isSilenced(number int, rule Rule) bool {
	if line := f.line(number); strings.Contains(line, silencer) {
		for start := commentStart(line); start >= 0; start = commentStart(line) {
			if silences(line[start:], rule) {
				return true
			}
			if line[start+1] == '/' {
				break
			}
			_, line, _ = strings.Cut(line[start+2:], "*/")
		}
	}
	above := strings.TrimSpace(f.line(number - 1))
	_, after, _ := strings.Cut(above, "*/")
	alone := strings.HasPrefix(above, "//") || strings.HasPrefix(above, "/*") && after == ""
	return alone && silences(above, rule)
}

// silences reads a comment of the form: // sealjs-ignore [RULE, ...] [-- reason]
func silences(comment string, rule Rule) bool {
	text, _, _ := strings.Cut(comment[2:], "*/")
	text, _, _ = strings.Cut(text, "--")
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))
	return len(words) > 0 && words[0] == silencer && (len(words) == 1 || slices.Contains(words, string(rule)))
}

// commentStart returns the offset of the first comment of a line that is outside quotes, or -1.
func commentStart(line string) int {
	var quote byte
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'' || c == '`':
			quote = c
		case strings.HasPrefix(line[i:], "//") || strings.HasPrefix(line[i:], "/*"):
			return i
		}
	}
	return -1
}
