package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
)

// lists writes the dead functions, the assumptions and the losses of precision.
func (p *printer) lists() {
	var dead []string
	for _, f := range p.report.Functions {
		if !f.Reached && (p.Unfold || !p.inDependency(f.Place)) {
			dead = append(dead, f.Position()+": "+p.identify(f))
		}
	}
	if len(p.report.Unsupported) > 0 && p.Project == nil {
		dead = nil // they are dead only on Node, which the code is not meant for
	}
	p.section("Not supported", p.byMessage(p.report.Unsupported))
	p.section("Dead functions", dead)
	p.section("Assumptions", p.byMessage(p.report.Assumptions))
	p.section("Precision was given up", p.byMessage(p.report.PrecisionLosses))
}

// identify returns the name of a function or, if it has none, the text around its start.
func (p *printer) identify(f sealjs.Function) string {
	line, ok := p.lineAt(f.Place)
	if f.Name != "" || f.FullName != "" || !ok || len(line) > shownCharacters {
		return functionName(f)
	}
	return functionName(f) + " in: " + strings.TrimSpace(line)
}

// byMessage gives each message one line, so that a common one hides no other.
func (p *printer) byMessage(notes []sealjs.Note) []string {
	places := map[string]int{}
	for _, note := range notes {
		places[note.Message]++
	}
	var list []string
	for _, note := range notes {
		text := note.Position() + ": " + note.Message
		switch n := places[note.Message]; {
		case p.Verbose || n == 1:
			list = append(list, text)
		case n > 1:
			list = append(list, fmt.Sprintf("%s (and at %s)", text, count(n-1, "other place")))
			places[note.Message] = 0
		}
	}
	return list
}

func (p *printer) section(title string, list []string) {
	if len(list) == 0 {
		return
	}
	p.line(p.paint(bold, title+":"))
	for _, entry := range p.shorten(list, shownNotes) {
		p.line("  " + Visible(entry))
	}
	p.line("")
}

func (p *printer) stats() {
	s := p.report.Stats
	p.section("Time", []string{
		fmt.Sprintf("%9.1f ms  in all", s.TotalMs),
		fmt.Sprintf("%9.1f ms  loading", s.LoadMs),
		fmt.Sprintf("%9.1f ms  abstract, %d steps", s.AbstractMs, s.Steps),
		fmt.Sprintf("%9.1f ms  sealed; shortcuts: %d finished, %d resumed, %d abandoned",
			s.SealedMs, s.Shortcuts.Finished, s.Shortcuts.Resumed, s.Shortcuts.Abandoned),
		fmt.Sprintf("%9.1f ms  bridge", s.BridgeMs),
		fmt.Sprintf("%9.1f ms  searching for witnesses", s.SearchMs),
	})
	var costs, stops []string
	for _, c := range p.report.Costs {
		where := "built in"
		if c.File != "" {
			where = c.Position()
		}
		costs = append(costs, fmt.Sprintf("%9.1f ms %10d steps  %s (%s)", c.Time.Seconds()*1000, c.Steps, c.Name, where))
	}
	p.section("Costliest functions", costs)
	for _, stop := range p.report.Stops {
		stops = append(stops, fmt.Sprintf("%9d  %s: %s", stop.Count, stop.Position(), stop.Message))
	}
	p.section("Where shortcuts stopped", stops)
}

func (p *printer) summary() {
	r := p.report
	if p.Project != nil && len(r.Entries) == 0 {
		p.line(p.paint(red, "No program could be analysed."))
		return
	}
	p.line(fmt.Sprintf("Node:       %d", r.Node))
	if r.Status != sealjs.Complete {
		p.line(p.paint(red, "Incomplete:") + " " + Visible(r.Reason) + ". This report rules nothing out.")
		return
	}
	if r.GaveUp {
		p.line(p.paint(yellow, "Gave up:") + " the analysis stopped following the program. This report rules nothing out.")
		return
	}
	if r.Shortage != "" {
		p.line(p.paint(yellow, "Ran short:") + "  of " + r.Shortage + ", so this report is less precise than it could be. Raise the limit to see.")
	}
	p.line("Findings:   " + findingCounts(r.Findings))
	if len(r.Caught) > 0 {
		p.line("Caught:     " + findingCounts(r.Caught))
	}
	p.witnessCounts()
	if len(r.Assertions) > 0 {
		p.line("Assertions: " + verdictCounts(r.Assertions))
	}
	p.line("Functions:  " + p.functionCounts())
	switch {
	case r.MayThrow:
		p.line(p.paint(yellow, "Some run may end in an uncaught error."))
	case p.Project != nil && p.Project.Has(check.Failed):
		p.line(p.paint(yellow, "Not every program could be analysed. No run of the others ends in an uncaught error."))
	case len(r.Assumptions) > 0:
		p.line(p.paint(green, "No run ends in an uncaught error, given "+count(len(r.Assumptions), "assumption")+"."))
	default:
		p.line(p.paint(green, "No run ends in an uncaught error."))
	}
}

func (p *printer) witnessCounts() {
	const bugs, others = "for bugs", "for other findings"
	counts := map[string]int{}
	for _, f := range slices.Concat(p.report.Findings, p.report.Caught) {
		switch {
		case f.Witness == nil || f.Silenced:
		case f.Kind == sealjs.Bug:
			counts[bugs]++
		default:
			counts[others]++
		}
	}
	if runs := p.report.Stats.Runs; runs > 0 {
		p.line("Witnesses:  " + tally(counts, bugs, others) + ", from " + count(runs, "run"))
	}
}

func (p *printer) functionCounts() string {
	dead, foreign := 0, 0
	for _, f := range p.report.Functions {
		if f.Reached {
			continue
		}
		dead++
		if p.inDependency(f.Place) {
			foreign++
		}
	}
	return fmt.Sprintf("%d reached, %d dead%s, in %s",
		len(p.report.Functions)-dead, dead, inDependencies(foreign), count(len(p.report.Sources), "file"))
}

func inDependencies(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf(" (%d in dependencies)", n)
}

func findingCounts(findings []sealjs.Finding) string {
	counts, foreign := map[string]int{}, 0
	for _, f := range findings {
		if f.Silenced {
			counts["silenced"]++
		} else {
			counts[string(f.Certainty)]++
		}
		if f.Dependency != "" {
			foreign++
		}
	}
	return tally(counts, sealjs.Definite, sealjs.Possible, "silenced") + inDependencies(foreign)
}

func verdictCounts(assertions []sealjs.Assertion) string {
	counts := map[string]int{}
	for _, a := range assertions {
		counts[string(a.Verdict)]++
	}
	return tally(counts, sealjs.Proved, sealjs.MayFail, sealjs.Fails, sealjs.Unreachable)
}

func tally[Word ~string](counts map[string]int, order ...Word) string {
	var parts []string
	for _, word := range order {
		if n := counts[string(word)]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, word))
		}
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ", ")
}
