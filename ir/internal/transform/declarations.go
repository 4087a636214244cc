package transform

import (
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
)

// withConstEnums returns text in which each const enum is defined, even if it is only declared:
// the compiler writes its members' values in place of their uses. Offsets are kept.
func withConstEnums(text string, tokens scan.Tokens) string {
	var edited []byte
	for i, token := range tokens {
		if tokens.Are(i, "declare", "const", "enum") {
			if edited == nil {
				edited = []byte(text)
			}
			copy(edited[token.Start:], strings.Repeat(" ", len(token.Text)))
		}
	}
	if edited == nil {
		return text
	}
	return string(edited)
}

// ofDeclarations returns the module that stands for a .d.ts at run time. It exports the const enums,
// at the offsets that they have in text.
func ofDeclarations(text string, tokens scan.Tokens) string {
	kept := []byte(text)
	for i, char := range kept {
		if char != '\n' && char != '\r' {
			kept[i] = ' '
		}
	}
	var names []string
	for i, token := range tokens {
		if token.Depth == 0 && tokens.Are(i, "const", "enum") && tokens.Are(i+3, "{") && tokens[i+3].Match > 0 {
			copy(kept[token.Start:], text[token.Start:tokens[tokens[i+3].Match].End()])
			names = append(names, tokens[i+2].Text)
		}
	}
	return string(kept) + "\nexport {" + strings.Join(names, ", ") + "};"
}
