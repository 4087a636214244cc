// Package format writes reports for people and for other tools. Source text,
// names and paths are the user's, so every format escapes them.
package format

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/source"
)

// Format is one way to write the reports of several programs.
type Format struct {
	Name string
	// Details is set if the format shows what sealjs.Options.Details adds.
	Details bool
	Write   func(io.Writer, []*sealjs.Report, Options) error
}

// Options adjusts a format. Each reads the fields that apply to it.
type Options struct {
	Color   bool
	Unfold  bool // show each finding inside a dependency at its own place
	Verbose bool // shorten no list
	Stats   bool
	Version string // of the analyzer
	// Project is set if the one report is that of all the programs of a project.
	Project *check.Result
}

// All returns the formats, the default first.
func All() []Format {
	return []Format{
		{Name: "text", Write: writeText},
		{Name: "json", Write: writeJSON},
		{Name: "sarif", Write: writeSARIF},
		{Name: "html", Write: writeHTML, Details: true},
		{Name: "dot", Write: writeDOT},
	}
}

// Visible spells out whatever in text a terminal would obey instead of showing.
func Visible(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1, r < utf8.RuneSelf && isHidden(r):
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case isHidden(r):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

// isHidden holds for control characters, line separators and the marks that reorder text.
func isHidden(r rune) bool {
	return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func functionName(f sealjs.Function) string {
	return cmp.Or(f.FullName, f.Name, "(anonymous)")
}

// Failure says how certainly an assertion with this verdict fails. It is "" if
// no failure is known to be possible.
func Failure(v sealjs.Verdict) sealjs.Certainty {
	switch v {
	case sealjs.Fails:
		return sealjs.Definite
	case sealjs.MayFail:
		return sealjs.Possible
	}
	return ""
}

// failureOf words an assertion that can fail.
func failureOf(a sealjs.Assertion) string {
	subject := "assertion"
	if a.Label != "" {
		subject += " '" + a.Label + "'"
	}
	if a.Verdict == sealjs.Fails {
		return subject + " fails whenever it is reached"
	}
	return subject + " may fail"
}

// valueOf words what a finding's offending value, or its error, can be.
func valueOf(f sealjs.Finding) string {
	subject := "the error"
	if f.Rule == sealjs.NullAccess || f.Rule == sealjs.NotCallable {
		subject = "the value"
	}
	if f.Value == "unknown" {
		return subject + " is unknown, so it can be anything"
	}
	return subject + " can be: " + f.Value
}

// severity is the word that compilers and SARIF use for a certainty.
func severity(c sealjs.Certainty) string {
	if c == sealjs.Definite {
		return "error"
	}
	return "warning"
}

// sources finds the lines of a report's files, splitting each file once.
type sources struct {
	files   map[string]*sealjs.Source
	lines   map[string][]string
	columns map[sealjs.Place]*source.Lines // of a line, by the place of its start
}

func sourcesOf(report *sealjs.Report) sources {
	s := sources{map[string]*sealjs.Source{}, map[string][]string{}, map[sealjs.Place]*source.Lines{}}
	for i := range report.Sources {
		s.files[report.Sources[i].File] = &report.Sources[i]
	}
	return s
}

func (s sources) lineAt(place sealjs.Place) (string, bool) {
	if source := s.files[place.File]; source != nil && s.lines[place.File] == nil {
		s.lines[place.File] = source.Lines()
	}
	lines := s.lines[place.File]
	if place.Line < 1 || place.Line > len(lines) {
		return "", false
	}
	return lines[place.Line-1], true
}

// offsetOf returns how many bytes of line, which is that of place, come before it.
func (s sources) offsetOf(place sealjs.Place, line string) int {
	start := sealjs.Place{File: place.File, Line: place.Line}
	if s.columns[start] == nil {
		s.columns[start] = source.NewLines(line)
	}
	return s.columns[start].Offset(code.Position{Line: 1, Column: place.Column})
}

func (s sources) inDependency(place sealjs.Place) bool {
	source := s.files[place.File]
	return source != nil && source.Dependency != ""
}
