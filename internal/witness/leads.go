package witness

import (
	"slices"

	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// leads are the inputs that a lane has made by following hints, and has yet to try.
type leads struct {
	own, others []*input.Input
	// openings are those that give a value to a name that the user's code reads. Such a value seldom
	// reaches new code, but what it is compared with shows the way.
	openings map[*input.Input]bool
	followed map[input.Hint]int
}

func newLeads() leads {
	return leads{openings: map[*input.Input]bool{}, followed: map[input.Hint]int{}}
}

// takeOpenings says which parts of an input are worth their hints even if they reach nothing new. Some are by chance.
func (l *lane) takeOpenings(parts []*input.Input) []bool {
	const oneIn = 100
	list := make([]bool, len(parts))
	for i, in := range parts {
		list[i] = l.leads.openings[in] || len(parts) == 1 && l.mutator.IntN(oneIn) == 0
		delete(l.leads.openings, in)
	}
	return list
}

// hintsOf lists what one step of a run has looked for.
func (l *lane) hintsOf(o *sandbox.Outcome, step int, features []sandbox.Feature) (hints []input.Hint) {
	for _, hint := range o.Hints {
		if hint.Step == step {
			hints = append(hints, hint)
		}
	}
	// No proxy watches the objects that a framework parses from a request, so the handler's text has to tell.
	for _, f := range features {
		// The text of a test belongs to the second of its two counters.
		for n := f.Counter(); step > 0 && n < min(f.Counter()+2, len(l.program.Counters)) && l.program.Counters[n].Own; n++ {
			for _, read := range l.program.Counters[n].Reads {
				if hint, ok := input.HintOfRead(read.Holder, read.Name); ok {
					hint.Counter = n
					hints = append(hints, hint)
				}
			}
		}
	}
	return hints
}

func (l *lane) isOwn(h input.Hint) bool {
	return l.program.Counters[h.Counter].Own || l.program.Words.Mention(h)
}

// follow makes leads of those of an entry's hints that have not been followed often.
func (l *lane) follow(e *entry) {
	const mostLeads = 4096
	l.focus(e)
	for _, hint := range e.hints {
		key, allowance, tries := input.Hint{Counter: hint.Counter, Kind: hint.Kind, To: hint.To}, 2, 1
		switch hint.Kind {
		case input.Replace:
		case input.Match, input.ParsedAsJSON:
			tries = 2
		case input.MissingKey:
			allowance, tries = 4, 6
		case input.Callable:
			key.Counter, key.From, tries = 0, hint.From, 4
		default:
			key.From = hint.From
		}
		list, own := &l.leads.others, l.isOwn(hint)
		if own {
			list, allowance = &l.leads.own, 4*allowance
		}
		if l.leads.followed[key]++; l.leads.followed[key] > allowance {
			continue
		}
		for try := range tries {
			if in := e.input.Clone(); len(*list) < mostLeads && l.mutator.Follow(in, hint) {
				if *list = append(*list, in); own && hint.Names() && try < 2 {
					l.leads.openings[in] = true
				}
			}
		}
	}
}

// One in so many mutations is followed by a walk.
const seldomWalk, oftenWalk = 50, 8

// walk changes in to satisfy several comparisons in a row. Their code may all have run before, but not for one input.
func (l *lane) walk(in *input.Input) {
	m := l.mutator
	for range 2 + m.IntN(3) {
		o := l.execute(in, sandbox.Mode{Probing: true})
		l.see(in, o)
		hints := slices.DeleteFunc(o.Hints, func(h input.Hint) bool { return h.Kind != input.Replace && h.Kind != input.Match })
		if len(hints) == 0 {
			return
		}
		// A pattern is rarer than a comparison, and a late test is deeper than an early one.
		hint := hints[max(m.IntN(len(hints)), m.IntN(len(hints)))]
		if other := hints[m.IntN(len(hints))]; other.Kind == input.Match {
			hint = other
		}
		m.Follow(in, hint)
		in.Mend()
	}
}

// nextLead returns one of the leads, or nil if it is the turn of a mutation.
func (l *lane) nextLead() *input.Input {
	list, percent := &l.leads.own, 75
	if len(*list) == 0 {
		if list = &l.leads.others; l.server != nil {
			percent = 20 // a framework has many
		}
	}
	last := len(*list) - 1
	if last < 0 || l.mutator.IntN(100) >= percent {
		return nil
	}
	i := l.mutator.IntN(last + 1)
	in := (*list)[i]
	(*list)[i], *list = (*list)[last], (*list)[:last]
	return in
}
