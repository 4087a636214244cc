package format

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// How many characters of a long line are shown, and how many of them before the marker.
const (
	shownCharacters = 120
	shownBefore     = 70
)

// excerpt returns a line as a terminal should show it, and a marker that goes
// under the word that starts at a byte offset.
func excerpt(line string, offset int) (text, marker string) {
	// A minified line is long, and has many findings. No character cut in two here is shown.
	const near = (shownCharacters + 2) * utf8.UTFMax
	runes := []rune(line[max(0, offset-near):offset])
	at := len(runes)
	runes = append(runes, []rune(line[offset:min(len(line), offset+near)])...)
	start := max(0, min(at-shownBefore, len(runes)-shownCharacters))
	before, after := printable(runes[start:at]), runes[at:min(len(runes), start+shownCharacters)]
	if start > 0 {
		before = "..." + before
	}
	word := 0
	for word < len(after) && isWordPart(after[word]) {
		word++
	}
	text = before + printable(after)
	if at+len(after) < len(runes) {
		text += "..."
	}
	return text, strings.Repeat(" ", cells(before)) + strings.Repeat("^", max(1, cells(string(after[:word]))))
}

func printable(runes []rune) string {
	return Visible(strings.ReplaceAll(string(runes), "\t", "    "))
}

func isWordPart(r rune) bool {
	return r == '_' || r == '$' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mn)
}

// cells returns the width of text on a terminal.
func cells(text string) int {
	total := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			total += 2
		default:
			total++
		}
	}
	return total
}
