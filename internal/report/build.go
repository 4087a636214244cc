// Package report turns the facts about a program, which speak of sites in its
// lowered code, into findings, verdicts and a call graph, which speak of places
// in the user's files. The root package publishes the result under its own types.
package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

// Options says what the facts do not.
type Options struct {
	Entries []string
	// RejectionsThrow says that an unhandled rejection ends a run, as it does in Node.
	RejectionsThrow bool
	// Library says that unknown clients call the entry's exports.
	Library bool
	// Incomplete says that the analysis did not reach its end, so that facts are missing.
	Incomplete bool
	// Details asks for the parts that explain the analysis itself.
	Details bool
}

// builder makes a Report of the facts about a program.
type builder struct {
	*locator
	facts   *facts.Facts
	options Options
	report  *Report
	// partial is set if something may happen that the facts do not list.
	partial bool
	// listed has, by function ID, one more than the index in Report.Functions, or 0.
	listed    []int
	callers   *callers                               // found on first use
	completed map[*code.Body]map[int32][]*code.Instr // see completedAt
}

// Build reports the facts about a program.
func Build(program *code.Program, found *facts.Facts, options Options) *Report {
	b := &builder{
		locator:   newLocator(program, found.Edges, options.Entries),
		facts:     found,
		options:   options,
		report:    &Report{},
		completed: map[*code.Body]map[int32][]*code.Instr{},
		partial:   options.Incomplete || found.GaveUp,
	}
	r := b.report
	r.MayThrow = b.mayThrow()
	r.Assertions = b.assertions()
	r.Functions = b.functions()
	r.Calls = b.calls()
	r.Findings, r.Caught = b.findings()
	r.Unsupported = b.unsupported()
	r.Values = b.values()
	r.Assumptions = b.notes(found.Assumptions)
	r.PrecisionLosses = b.notes(found.Losses)
	if found.GaveUp {
		note := Note{b.entry, "the analysis stopped following the program: any function may run, and errors and calls that are not listed may happen"}
		r.Assumptions = sortedNotes(append(r.Assumptions, note))
	}
	if options.Details {
		b.addDetails()
	}
	for _, f := range b.files {
		r.Sources = append(r.Sources, f.Source)
	}
	return r
}

func (b *builder) mayThrow() bool {
	for _, e := range b.facts.Errors {
		if e.Uncaught || e.Rejected && b.options.RejectionsThrow {
			return true
		}
	}
	return b.partial
}

func (b *builder) assertions() []Assertion {
	type call struct {
		unit *code.Unit
		pos  int32
	}
	labels := map[call]string{}
	for _, unit := range b.program.Units {
		for _, a := range unit.Assertions {
			labels[call{unit, a.Pos}] = a.Label
		}
	}
	// Assertions share their outcomes by label, or else by place.
	group := func(a Assertion) Assertion {
		if a.Label != "" {
			return Assertion{Label: a.Label}
		}
		return a
	}
	all := map[Assertion]struct{}{}
	for c, label := range labels {
		all[Assertion{Place: b.nearestAt(c.unit, c.pos), Label: label}] = struct{}{}
	}
	outcomes := map[Assertion]facts.Outcomes{}
	for site, seen := range b.facts.Assertions {
		a := Assertion{Place: b.nearest(site)}
		if site != 0 {
			body, instr := b.program.At(site)
			a.Label = labels[call{body.Function.Unit, instr.Pos}]
		}
		all[a] = struct{}{}
		old := outcomes[group(a)]
		outcomes[group(a)] = facts.Outcomes{Held: old.Held || seen.Held, Failed: old.Failed || seen.Failed}
	}
	list := make([]Assertion, 0, len(all))
	for a := range all {
		a.Verdict = b.verdict(outcomes[group(a)])
		list = append(list, a)
	}
	slices.SortFunc(list, func(x, y Assertion) int {
		return cmp.Or(ComparePlaces(x.Place, y.Place), strings.Compare(x.Label, y.Label))
	})
	return list
}

func (b *builder) verdict(seen facts.Outcomes) Verdict {
	switch {
	case b.options.Incomplete:
		return Unknown
	case b.partial, seen.Held && seen.Failed:
		return MayFail
	case seen.Held:
		return Proved
	case seen.Failed:
		return Fails
	}
	return Unreachable
}

func (b *builder) values() []Value {
	seen := map[Place][]string{}
	for site, text := range b.facts.Values {
		if b.partial {
			text = "unknown"
		}
		place := b.nearest(site)
		seen[place] = append(seen[place], text)
	}
	list := make([]Value, 0, len(seen))
	for _, place := range slices.SortedFunc(maps.Keys(seen), ComparePlaces) {
		list = append(list, Value{place, strings.Join(sortedSet(seen[place]), " | ")})
	}
	return list
}

func (b *builder) notes(set map[facts.Note]struct{}) []Note {
	list := make([]Note, 0, len(set))
	for note := range set {
		list = append(list, Note{b.nearest(note.Site), note.Message})
	}
	return sortedNotes(list)
}

func sortedNotes(list []Note) []Note {
	slices.SortFunc(list, compareNotes)
	return slices.Compact(list)
}

func compareNotes(a, b Note) int {
	return cmp.Or(ComparePlaces(a.Place, b.Place), strings.Compare(a.Message, b.Message))
}

func sortedSet[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}
