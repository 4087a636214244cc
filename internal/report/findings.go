package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

// raised is an error and where it stands in the user's files.
type raised struct {
	*facts.Error
	origin facts.Origin
	trace  []Place
	// outermost is the ID of the function in which the trace ends, or TopLevel.
	outermost int
	exact     bool // the place is the origin's own
}

// findings returns the errors that may go uncaught, and those of the user's own files that are always caught.
func (b *builder) findings() (list, caught []Finding) {
	byPlace := map[Place][]raised{}
	for origin, e := range b.facts.Errors {
		// An error that is always caught still bears on the certainty of others at its own place.
		if place, r := b.locateError(origin, e); r.exact || e.Uncaught || e.Rejected {
			byPlace[place] = append(byPlace[place], r)
		}
	}
	list, caught = make([]Finding, 0, len(byPlace)), []Finding{}
	all := checks()
	for _, place := range slices.SortedFunc(maps.Keys(byPlace), ComparePlaces) {
		here := byPlace[place]
		slices.SortFunc(here, func(x, y raised) int { return cmp.Compare(x.origin, y.origin) })
		certainty := b.certainty(place, here)
		for _, c := range all {
			if matching := those(here, func(r raised) bool { return c.matches(r.origin.Cause(), r.Error) }); len(matching) > 0 {
				list = append(list, b.finding(c, place, certainty, matching))
			} else if matching := c.whenCaught(here); len(matching) > 0 && b.dependencyAt(place) == "" {
				f := b.finding(c, place, certainty, matching)
				f.Caught = true
				caught = append(caught, f)
			}
		}
	}
	if b.facts.GaveUp {
		// Otherwise a report that lists no finding would pass for a clean one.
		list = append(list, Finding{
			Rule: UncaughtThrow, Certainty: Possible, Place: b.entry, Trace: []Place{}, Kind: Bug, Blurred: &b.entry,
			Message: "any error may go uncaught: the analysis stopped following the program",
		})
		slices.SortStableFunc(list, func(x, y Finding) int { return ComparePlaces(x.Place, y.Place) })
	}
	return list, caught
}

// whenCaught returns the errors that the check covers even though they are caught:
// those of the engine, which no program means to raise.
func (c check) whenCaught(errors []raised) []raised {
	return those(errors, func(r raised) bool {
		cause := r.origin.Cause()
		return cause != facts.Thrown && cause != facts.Builtin && c.matches(cause, &facts.Error{Uncaught: true})
	})
}

func those(errors []raised, wanted func(raised) bool) (found []raised) {
	for _, r := range errors {
		if wanted(r) {
			found = append(found, r)
		}
	}
	return found
}

// locateError finds the place of an error. One that is raised outside the
// user's files stands at the innermost call that leads there.
func (b *builder) locateError(origin facts.Origin, e *facts.Error) (Place, raised) {
	r := raised{Error: e, origin: origin, trace: []Place{}, outermost: TopLevel}
	place, exact := b.exact(origin.Site())
	if exact {
		r.outermost = b.callerAt(origin.Site())
	}
	for _, site := range e.Trace {
		if call, ok := b.exact(site); ok && !b.entersOwnBody(site) {
			r.trace, r.outermost = append(r.trace, call), b.callerAt(site)
		}
	}
	switch {
	case exact:
		r.exact = true
	case len(r.trace) > 0:
		place = r.trace[0]
	default:
		place = b.nearest(origin.Site())
	}
	if len(r.trace) > 0 && r.trace[0] == place {
		r.trace = r.trace[1:]
	}
	return place, r
}

// entersOwnBody reports whether site is the call by which a generator or an
// async function starts its body, which the user did not write.
func (b *builder) entersOwnBody(site code.Site) bool {
	body, instr := b.program.At(site)
	return instr.Op == code.CallHelper && instr.Pos == body.Function.Start
}

func (b *builder) finding(c check, place Place, certainty Certainty, errors []raised) Finding {
	var values []string
	for _, r := range errors {
		if r.Value != "" {
			values = append(values, r.Value)
		}
	}
	f := Finding{
		Rule:       c.rule,
		Certainty:  certainty,
		Place:      place,
		Message:    c.message(b.occurrenceOf(place, certainty, errors[0])),
		Value:      alternatives(values),
		Trace:      b.traceOf(place, errors[0]),
		Dependency: b.dependencyAt(place),
		Kind:       kindOf(errors),
		Blurred:    b.blurredAt(errors),
	}
	f.Misused = b.misusedBy(f, errors[0])
	if f.Dependency != "" {
		if i := slices.IndexFunc(f.Trace, func(p Place) bool { return b.dependencyAt(p) == "" }); i >= 0 {
			f.Via = &f.Trace[i]
		}
	}
	f.Silenced = b.silenced(place, f.Rule) || f.Via != nil && b.silenced(*f.Via, f.Rule)
	return f
}

// alternatives joins descriptions of values, without those that are a part of another.
func alternatives(values []string) string {
	const or = " | "
	values = sortedSet(values)
	return strings.Join(slices.DeleteFunc(slices.Clone(values), func(v string) bool {
		return slices.ContainsFunc(values, func(other string) bool { return other != v && strings.Contains(or+other+or, or+v+or) })
	}), or)
}

func (b *builder) occurrenceOf(place Place, certainty Certainty, r raised) occurrence {
	o := occurrence{certainty: certainty, subject: r.Subject}
	if !r.exact {
		return o
	}
	body, instr := b.program.At(r.origin.Site())
	o.op = instr.Op
	if call, _ := b.callAt(place); len(call.Builtins) == 1 {
		// Under another name than the one in the source, it would only puzzle.
		label := call.Builtins[0]
		if strings.HasPrefix(body.Function.Unit.Text[instr.Pos:], label[strings.LastIndex(label, ".")+1:]) {
			o.builtin = label
		}
	}
	return o
}
