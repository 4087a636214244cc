package format

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs"
)

// How many entries of a list are shown without Options.Verbose.
const (
	shownCalls  = 5
	shownFolded = 3
	shownNotes  = 10
)

// style is the parameter of a terminal's "select graphic rendition" sequence.
type style string

const (
	bold   style = "1"
	dim    style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "1;36"
)

// printer writes one report as text. Write errors surface when it is flushed.
type printer struct {
	*bufio.Writer
	Options
	sources
	report  *sealjs.Report
	callers map[sealjs.Place]string
}

// diagnostic is a message about a place, with the lines that follow the source excerpt.
type diagnostic struct {
	place     sealjs.Place
	certainty sealjs.Certainty // "" for a mere note
	message   string
	rules     string
	notes     []string
}

func writeText(w io.Writer, reports []*sealjs.Report, options Options) error {
	if options.Project != nil {
		reports = []*sealjs.Report{options.Project.WithoutBaselined()}
	}
	out := bufio.NewWriter(w)
	for i, report := range reports {
		p := &printer{out, options, sourcesOf(report), report, callersOf(report)}
		if i > 0 {
			p.line("")
		}
		if len(reports) > 1 {
			p.line(p.paint(bold, "== "+strings.Join(report.Entries, " ")) + "\n")
		}
		p.findings()
		p.lists()
		p.projectLists()
		if options.Stats {
			p.stats()
		}
		p.summary()
	}
	return out.Flush()
}

func (p *printer) line(text string) { _, _ = p.WriteString(text + "\n") }

// paint escapes text and colours it.
func (p *printer) paint(s style, text string) string {
	if !p.Color {
		return Visible(text)
	}
	return "\x1b[" + string(s) + "m" + Visible(text) + "\x1b[0m"
}

// shorten cuts a list down to limit entries and a remark.
func (p *printer) shorten(list []string, limit int) []string {
	if p.Verbose || len(list) <= limit+1 {
		return list
	}
	return append(list[:limit:limit], fmt.Sprintf("and %d more (--verbose lists them)", len(list)-limit))
}

func (p *printer) calls(trace []sealjs.Place) []string {
	var list []string
	for _, place := range slices.Compact(slices.Clone(trace)) {
		text := "called from " + place.Position()
		if name := p.callers[place]; name != "" {
			text += ", in " + name
		}
		list = append(list, text)
	}
	return p.shorten(list, shownCalls)
}

// callersOf returns the name of the function around each call.
func callersOf(report *sealjs.Report) map[sealjs.Place]string {
	names := map[sealjs.Place]string{}
	for _, call := range report.Calls {
		if call.Caller != sealjs.TopLevel {
			caller := report.Functions[call.Caller]
			names[call.Place] = cmp.Or(caller.FullName, caller.Name)
		}
	}
	return names
}

func (p *printer) diagnostic(d diagnostic) {
	label, colour := "note", cyan
	switch d.certainty {
	case sealjs.Definite:
		label, colour = severity(d.certainty), red
	case sealjs.Possible:
		label, colour = severity(d.certainty), yellow
	}
	head := p.paint(bold, d.place.Position()+":") + " " + p.paint(colour, label+":") + " " + p.paint(bold, d.message)
	if d.rules != "" {
		head += " " + p.paint(dim, "["+d.rules+"]")
	}
	p.line(head)
	number := "  " + strconv.Itoa(d.place.Line)
	margin := strings.Repeat(" ", len(number))
	if line, ok := p.lineAt(d.place); ok {
		text, marker := excerpt(line, p.offsetOf(d.place, line))
		p.line(p.paint(dim, number+" |") + " " + text)
		p.line(p.paint(dim, margin+" |") + " " + p.paint(colour, marker))
	}
	for _, note := range d.notes {
		p.line(p.paint(dim, margin+" =") + " " + Visible(note))
	}
	p.line("")
}
