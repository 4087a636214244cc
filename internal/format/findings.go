package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
)

// findings writes the findings by their worth, with the failing assertions and the shown values among the bugs.
func (p *printer) findings() {
	var by [Imprecise + 1][]sealjs.Finding
	for _, f := range ByWorth(p.report) {
		if !f.Silenced {
			by[WorthOf(f)] = append(by[WorthOf(f)], f)
		}
	}
	for _, d := range p.bugs(slices.Concat(by[:Misuse]...)) {
		p.diagnostic(d)
	}
	if p.Unfold {
		for _, group := range p.byExpression(slices.Concat(by[Misuse:]...)) {
			p.diagnostic(p.inFull(group))
		}
		return
	}
	p.entries("Arguments of the wrong type", p.misuses(by[Misuse]))
	p.entries("Failures of the environment", p.inBrief(by[EnvironmentFailure]))
	p.entries("Deliberate throws", p.inBrief(by[DeliberateThrow]))
	p.entries("Findings that may come from imprecision alone", p.imprecise(by[Imprecise]))
}

// bugs gives the entries that are shown with their source.
func (p *printer) bugs(findings []sealjs.Finding) []diagnostic {
	isFolded := func(f sealjs.Finding) bool { return f.Dependency != "" && f.Witness == nil && !p.Unfold }
	var list []diagnostic
	var folded []sealjs.Finding
	for _, group := range p.byExpression(findings) {
		if isFolded(group[0]) {
			folded = append(folded, group...)
		} else {
			list = append(list, p.inFull(group))
		}
	}
	list = append(list, p.underCalls(folded)...)
	for _, a := range p.report.Assertions {
		if certainty := Failure(a.Verdict); certainty != "" {
			list = append(list, diagnostic{place: a.Place, certainty: certainty, message: failureOf(a)})
		}
	}
	for _, v := range p.report.Values {
		list = append(list, diagnostic{place: v.Place, message: "the value can be: " + v.Value})
	}
	rank := func(d diagnostic) int {
		return slices.Index([]sealjs.Certainty{sealjs.Definite, sealjs.Possible, ""}, d.certainty)
	}
	slices.SortStableFunc(list, func(a, b diagnostic) int { return rank(a) - rank(b) })
	return list
}

// byExpression gathers the findings of each chain of members and calls, such as a.b(c).d. The order stays.
func (p *printer) byExpression(findings []sealjs.Finding) [][]sealjs.Finding {
	places := make([]sealjs.Place, len(findings))
	for i, f := range findings {
		places[i] = f.Place
	}
	slices.SortFunc(places, comparePlaces)
	places = slices.Compact(places)
	starts := map[sealjs.Place]sealjs.Place{}
	for i, place := range places {
		const near = 4 // findings in the arguments may lie between two of a chain
		starts[place] = place
		for _, before := range places[max(0, i-near):i] {
			if line, ok := p.lineAt(place); ok && before.File == place.File && before.Line == place.Line &&
				isChain(line[p.offsetOf(before, line):p.offsetOf(place, line)]) {
				starts[place] = starts[before]
			}
		}
	}
	return groupBy(findings, func(f sealjs.Finding) sealjs.Place { return starts[f.Place] })
}

// isChain reports whether text holds only names and dots outside its brackets, and closes those.
func isChain(text string) bool {
	depth := 0
	for _, r := range strings.ReplaceAll(text, "?.", ".") {
		switch {
		case r == '(' || r == '[':
			depth++
		case depth > 0 && (r == ')' || r == ']'):
			depth--
		case depth == 0 && r != '.' && r != '#' && !isWordPart(r):
			return false
		}
	}
	return depth == 0
}

// groupBy keeps the order of findings, and orders the groups by their first.
func groupBy[Key comparable](findings []sealjs.Finding, keyOf func(sealjs.Finding) Key) (groups [][]sealjs.Finding) {
	indexes := map[Key]int{}
	for _, f := range findings {
		index, known := indexes[keyOf(f)]
		if !known {
			index, groups = len(groups), append(groups, nil)
			indexes[keyOf(f)] = index
		}
		groups[index] = append(groups[index], f)
	}
	return groups
}

// inFull describes the findings of one expression.
func (p *printer) inFull(group []sealjs.Finding) diagnostic {
	errors := groupBy(group, p.errorOf)
	f := group[0]
	d := diagnostic{place: f.Place, certainty: gravity(f), message: messageOf(f), rules: rulesOf(errors[0])}
	// A witness shows the offending value, but not what a built-in makes of it.
	if f.Value != "" && (f.Witness == nil || isThrown(f) && f.Value != "unknown") {
		d.notes = append(d.notes, valueOf(f))
	}
	d.notes = append(d.notes, p.witnessOf(f)...)
	// However long the way through a dependency, the user's own calls are shown.
	own := 0
	if f.Via != nil {
		own = slices.Index(f.Trace, *f.Via)
	}
	if f.Witness == nil || p.Verbose {
		d.notes = slices.Concat(d.notes, p.calls(f.Trace[:own]), p.calls(p.toLastOwn(f.Trace[own:], f)))
	} else if f.Via != nil {
		d.notes = append(d.notes, p.calls(f.Trace[own:own+1])...)
	}
	for _, others := range errors[1:] {
		d.notes = append(d.notes, fmt.Sprintf("also: %s [%s]", messageOf(others[0]), rulesOf(others)))
		d.notes = append(d.notes, p.witnessOf(others[0])...)
	}
	if f.Witness == nil {
		d.notes = append(d.notes, "help: "+p.adviceFor(f))
	}
	return d
}

// isThrown holds for the rules that tell an error by its end, and not by its cause.
func isThrown(f sealjs.Finding) bool {
	return f.Rule == sealjs.TypeError || f.Rule == sealjs.UncaughtThrow || f.Rule == sealjs.UnhandledRejection
}

// errorOf gives one key to the findings of an error that can end in several ways.
func (p *printer) errorOf(f sealjs.Finding) string {
	if isThrown(f) && !p.Verbose {
		return f.Position()
	}
	return f.Position() + " " + string(f.Rule)
}

func rulesOf(findings []sealjs.Finding) string {
	var rules []string
	for _, f := range findings {
		rules = append(rules, string(f.Rule))
	}
	return strings.Join(slices.Compact(rules), ", ")
}

// toLastOwn drops the outer calls of a trace by which a framework comes to the user's code.
func (p *printer) toLastOwn(trace []sealjs.Place, f sealjs.Finding) []sealjs.Place {
	for !p.Verbose && (f.Dependency == "" || f.Via != nil) && len(trace) > 0 && p.inDependency(trace[len(trace)-1]) {
		trace = trace[:len(trace)-1]
	}
	return trace
}

// gravity is the certainty that decides how a finding is labelled.
func gravity(f sealjs.Finding) sealjs.Certainty {
	if WorthOf(f) == ConfirmedBug {
		return sealjs.Definite
	}
	return f.Certainty
}

func messageOf(f sealjs.Finding) string {
	if f.Caught {
		return f.Message + " (caught)"
	}
	return f.Message
}

func (p *printer) adviceFor(f sealjs.Finding) string {
	if p.isSurrender(f) {
		return "raise --timeout or --max-memory if one ran short, or leave less unknown, as with --process-env=current"
	}
	return f.Rule.Advice()
}

// isSurrender holds for the finding that says that the analysis gave up.
func (p *printer) isSurrender(f sealjs.Finding) bool {
	return p.report.GaveUp && f.Rule == sealjs.UncaughtThrow && f.Value == "" && f.Blurred != nil && *f.Blurred == f.Place
}

func (p *printer) witnessOf(f sealjs.Finding) []string {
	const label = "witness: "
	lines := WitnessLines(f, p.entryOf(p.report, f))
	for i := range lines {
		if i == 0 {
			lines[i] = label + lines[i]
		} else {
			lines[i] = strings.Repeat(" ", len(label)) + lines[i]
		}
	}
	return lines
}

// underCalls gathers findings inside dependencies under the user's own calls. Those
// that no such call leads to stand at the first of their package.
func (p *printer) underCalls(findings []sealjs.Finding) (list []diagnostic) {
	type key struct {
		via        sealjs.Place
		dependency string
	}
	for _, group := range groupBy(findings, func(f sealjs.Finding) key { return key{*cmp.Or(f.Via, &sealjs.Place{}), f.Dependency} }) {
		// A definite error down there need not happen at each such call.
		first, size := group[0], count(len(group), "finding")
		d := diagnostic{place: first.Place, certainty: sealjs.Possible, message: fmt.Sprintf("%s in %s, outside any call of yours", size, first.Dependency)}
		if first.Via != nil {
			d.place, d.message = *first.Via, fmt.Sprintf("this call leads to %s in %s", size, first.Dependency)
		}
		for _, f := range group {
			d.notes = append(d.notes, fmt.Sprintf("%s: %s: %s [%s]", f.Position(), severity(f.Certainty), f.Message, f.Rule))
		}
		d.notes = append(p.shorten(d.notes, shownFolded), "help: --unfold shows each in full")
		list = append(list, d)
	}
	return list
}

// entry is a line of a list, and the lines under it.
type entry []string

func (p *printer) entries(title string, list []entry) {
	if len(list) == 0 {
		return
	}
	if !p.Verbose && len(list) > shownNotes+1 {
		list = append(list[:shownNotes], entry{fmt.Sprintf("and %d more (--verbose lists them)", len(list)-shownNotes)})
	}
	p.line(p.paint(bold, title+":"))
	for _, e := range list {
		p.line("  " + Visible(e[0]))
		for _, line := range e[1:] {
			p.line("      " + Visible(line))
		}
	}
	p.line("")
}

func (p *printer) oneLine(f sealjs.Finding) string {
	text := messageOf(f)
	if f.Kind != sealjs.Bug && f.Value != "" && f.Value != "unknown" {
		text = f.Value
	}
	if runes := []rune(text); len(runes) > shownCharacters && !p.Verbose {
		text = string(runes[:shownCharacters]) + "..."
	}
	return fmt.Sprintf("%s: %s [%s]", f.Position(), text, f.Rule)
}

// inBrief gives a line to each of the user's own expressions, and one to each dependency.
func (p *printer) inBrief(findings []sealjs.Finding) (list []entry) {
	own := slices.DeleteFunc(slices.Clone(findings), func(f sealjs.Finding) bool { return f.Dependency != "" && !p.Verbose })
	for _, group := range p.byExpression(own) {
		list = append(list, append(entry{p.oneLine(group[0])}, p.witnessOf(group[0])...))
	}
	for _, group := range groupBy(findings, func(f sealjs.Finding) string { return f.Dependency }) {
		if first := group[0]; first.Dependency != "" && !p.Verbose {
			list = append(list, append(entry{p.oneLine(first) + andMore(len(group)-1, " in "+first.Dependency)}, p.witnessOf(first)...))
		}
	}
	return list
}

func andMore(n int, where string) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more%s)", n, where)
}

// misuses gives an entry to each export.
func (p *printer) misuses(findings []sealjs.Finding) (list []entry) {
	for _, group := range groupBy(findings, func(f sealjs.Finding) string { return f.Misused }) {
		first := group[0]
		e := append(entry{first.Misused + ": " + p.oneLine(first) + andMore(len(group)-1, "")}, p.witnessOf(first)...)
		if p.Verbose {
			for _, f := range group[1:] {
				e = slices.Concat(e, entry{p.oneLine(f)}, p.witnessOf(f))
			}
		}
		list = append(list, e)
	}
	return list
}

// imprecise gives an entry to each place where imprecision began, with those of its findings that are in the user's own files.
func (p *printer) imprecise(findings []sealjs.Finding) (list []entry) {
	origin := func(f sealjs.Finding) sealjs.Place { return *cmp.Or(f.Blurred, &f.Place) }
	for _, group := range groupBy(findings, origin) {
		e := entry{fmt.Sprintf("%s: %s from values that are merged or unknown here", origin(group[0]).Position(), count(len(group), "finding"))}
		var shown []string
		for _, f := range group {
			if p.isSurrender(f) {
				e = append(e, f.Message, "help: "+p.adviceFor(f))
			} else if f.Dependency == "" || p.Verbose {
				shown = append(shown, p.oneLine(f))
			}
		}
		list = append(list, append(e, p.shorten(shown, shownFolded)...))
	}
	return list
}
