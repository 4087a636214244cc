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
	rule      sealjs.Rule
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
		for _, d := range p.diagnostics() {
			p.diagnostic(d)
		}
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

// diagnostics returns the definite ones, then the possible ones, then the shown values.
func (p *printer) diagnostics() []diagnostic {
	var list []diagnostic
	var folded []sealjs.Finding
	for _, f := range p.report.Findings {
		switch {
		case f.Silenced:
		case f.Dependency != "" && !p.Unfold:
			folded = append(folded, f)
		default:
			list = append(list, diagnostic{f.Place, f.Certainty, f.Message, f.Rule, p.explain(f)})
		}
	}
	list = append(list, p.fold(folded)...)
	for _, a := range p.report.Assertions {
		if certainty := Failure(a.Verdict); certainty != "" {
			list = append(list, diagnostic{place: a.Place, certainty: certainty, message: failureOf(a)})
		}
	}
	for _, v := range p.report.Values {
		list = append(list, diagnostic{place: v.Place, message: "the value can be: " + v.Value})
	}
	slices.SortStableFunc(list, func(a, b diagnostic) int {
		return cmp.Or(rank(a.certainty)-rank(b.certainty),
			strings.Compare(a.place.File, b.place.File), a.place.Line-b.place.Line, a.place.Column-b.place.Column)
	})
	return list
}

func rank(c sealjs.Certainty) int {
	return slices.Index([]sealjs.Certainty{sealjs.Definite, sealjs.Possible, ""}, c)
}

func (p *printer) explain(f sealjs.Finding) []string {
	if p.report.GaveUp && f.Rule == sealjs.UncaughtThrow && f.Value == "" {
		return []string{"help: raise --timeout or --max-memory if one ran short, or leave less unknown, as with --process-env=current"}
	}
	var value []string
	if f.Value != "" {
		value = []string{valueOf(f)}
	}
	// However long the way through a dependency, the user's own calls are shown.
	own := 0
	if f.Via != nil {
		own = slices.Index(f.Trace, *f.Via)
	}
	return slices.Concat(value, p.calls(f.Trace[:own]), p.calls(f.Trace[own:]), []string{"help: " + f.Rule.Advice()})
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

// fold gathers findings inside dependencies under the user's own calls. Those
// that no such call leads to stand at the first of their package.
func (p *printer) fold(findings []sealjs.Finding) []diagnostic {
	type key struct {
		via        sealjs.Place
		dependency string
	}
	var order []key
	groups := map[key][]sealjs.Finding{}
	for _, f := range findings {
		k := key{dependency: f.Dependency}
		if f.Via != nil {
			k.via = *f.Via
		}
		if groups[k] == nil {
			order = append(order, k)
		}
		groups[k] = append(groups[k], f)
	}
	var list []diagnostic
	for _, k := range order {
		group := groups[k]
		// A definite error down there need not happen at each such call.
		d := diagnostic{place: k.via, certainty: sealjs.Possible}
		d.message = fmt.Sprintf("this call leads to %s in %s", count(len(group), "finding"), k.dependency)
		if group[0].Via == nil {
			d.place = group[0].Place
			d.message = fmt.Sprintf("%s in %s, outside any call of yours", count(len(group), "finding"), k.dependency)
		}
		slices.SortStableFunc(group, func(a, b sealjs.Finding) int { return rank(a.Certainty) - rank(b.Certainty) })
		for _, f := range group {
			d.notes = append(d.notes, fmt.Sprintf("%s: %s: %s [%s]", f.Position(), severity(f.Certainty), f.Message, f.Rule))
		}
		d.notes = append(p.shorten(d.notes, shownFolded), "help: --unfold shows each in full")
		list = append(list, d)
	}
	return list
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
	if d.rule != "" {
		head += " " + p.paint(dim, "["+string(d.rule)+"]")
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
