package format

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/witness/input"
)

// WitnessLines describes the input that triggers a finding of the program that starts at entry.
func WitnessLines(f sealjs.Finding, entry string) []string {
	w := f.Witness
	if w == nil {
		return nil
	}
	var lines []string
	if len(w.Argv)+len(w.Env)+len(w.Stdin) > 0 || len(w.Answers)+len(w.Requests)+len(w.Calls) == 0 {
		lines = append(lines, commandLine(w, cmp.Or(w.Entry, entry)))
	}
	for _, name := range slices.Sorted(maps.Keys(w.Files)) {
		lines = append(lines, fmt.Sprintf("the file %s holds %s", name, input.Quote(w.Files[name])))
	}
	if len(w.Answers) > 0 {
		lines = append(lines, strings.Join(w.Answers, ", "))
	}
	for _, r := range w.Requests {
		lines = append(lines, requestLine(r))
	}
	return append(lines, w.Calls...)
}

func commandLine(w *sealjs.Witness, entry string) string {
	var words []string
	if w.Stdin != "" {
		words = append(words, "printf", printfFormat(w.Stdin), "|")
	}
	for _, name := range slices.Sorted(maps.Keys(w.Env)) {
		words = append(words, name+"="+shellWord(w.Env[name]))
	}
	if strings.HasPrefix(entry, "-") {
		entry = "./" + entry
	}
	words = append(words, "node", shellWord(entry))
	for _, word := range w.Argv {
		words = append(words, shellWord(word))
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w@%+:,./-][\w@%+=:,./-]*$`)

// shellWord quotes text for a shell, on one line and with no character that a terminal would obey.
func shellWord(text string) string {
	switch {
	case plainWord.MatchString(text):
		return text
	case Visible(text) == text:
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return "$'" + strings.ReplaceAll(escapeBytes(text), "'", `\'`) + "'"
}

// printfFormat returns the argument on which printf writes text.
func printfFormat(text string) string {
	format := escapeBytes(strings.ReplaceAll(text, "%", "%%"))
	if rest, ok := strings.CutPrefix(format, "-"); ok {
		format = `\055` + rest
	}
	return shellWord(format)
}

// escapeBytes writes backslashes and hidden characters as C does.
func escapeBytes(text string) string {
	var out []byte
	for _, r := range text {
		if at := strings.IndexRune("\\\n\r\t", r); at >= 0 {
			out = append(out, '\\', `\nrt`[at])
		} else if !isHidden(r) {
			out = append(out, string(r)...)
		} else {
			for _, b := range []byte(string(r)) {
				out = fmt.Appendf(out, `\%03o`, b)
			}
		}
	}
	return string(out)
}

func requestLine(r sealjs.Request) string {
	line := r.Method + " " + r.URL
	for _, name := range slices.Sorted(maps.Keys(r.Headers)) {
		line += fmt.Sprintf("  [%s: %s]", name, r.Headers[name])
	}
	switch {
	case r.Body == "":
		return line
	case Visible(r.Body) != r.Body || strings.TrimSpace(r.Body) != r.Body:
		return line + "  the text " + input.Quote(r.Body)
	}
	return line + "  " + r.Body
}
