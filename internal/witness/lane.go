package witness

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// lane is one line of the search.
type lane struct {
	*search
	ctx     context.Context
	box     *sandbox.Sandbox
	mutator *input.Mutator
	keeping sandbox.Keeping
	server  *input.Input
	err     error

	work, runs int
	abandoned  map[string]int
	corpus     corpus
	picks      map[*entry]int // how often each has been mutated; a costly run counts as several
	leads      leads
	parent     *entry // of the input that is being tried, if it is a mutation
	drifting   bool   // that input is to become its parent's drift
	drifts     map[*entry]*input.Input
	types      types
	// A lane that has found nothing new since it had lastEntries walks more often.
	walkOneIn, lastEntries int

	// For the search to gather.
	added     []*entry
	sightings []job
	jobs      []job
}

// pace bounds one run.
type pace struct {
	fuel     int
	patience time.Duration
}

func (s *search) newLane(ctx context.Context, number int, heapBytes int64) *lane {
	return &lane{
		search: s, ctx: ctx, box: s.program.NewSandbox(heapBytes), mutator: input.NewMutator(uint64(number), s.program.Words),
		abandoned: map[string]int{}, picks: map[*entry]int{}, drifts: map[*entry]*input.Input{}, leads: newLeads(), types: newTypes(),
	}
}

func (l *lane) execute(in *input.Input, mode sandbox.Mode) *sandbox.Outcome {
	mode.Keeping, mode.Fuel, mode.Patience = l.keeping, l.pace.fuel, l.pace.patience
	if l.err != nil {
		return &sandbox.Outcome{}
	}
	o, err := l.box.Run(l.ctx, in, mode)
	if l.err = err; err != nil {
		return &sandbox.Outcome{}
	}
	l.work += runWork + o.Work
	if l.runs++; o.Abandoned != "" {
		l.abandoned[o.Abandoned]++
	}
	return o
}

// begin runs the empty input, and learns how much of a run the next can take over.
func (l *lane) begin() {
	const leastFuel, firstFuel = 1_000_000, 200_000_000
	s, empty := l.search, &input.Input{}
	s.pace, l.keeping = pace{firstFuel, 30 * time.Second}, sandbox.KeepDependencies
	l.corpus.copyFrom(&s.corpus)
	began := time.Now()
	first := l.execute(empty, sandbox.Mode{Probing: true})
	s.pace = pace{leastFuel + 2*min(first.Work, firstFuel/20), 2*time.Second + 5*time.Since(began)}
	if first.Listens {
		s.server, l.server = empty, empty
	}
	s.start = l.newEntry(empty, first, 0, slices.Concat(first.Steps...))
	l.see(empty, first)
	l.admit(s.start)
	for _, hint := range first.Hints {
		if hint.Kind == input.Callable {
			s.program.Words.Exports = append(s.program.Words.Exports, hint)
		}
	}
	if !s.takesInput() {
		return
	}
	// State that outlives a run shows as another outcome, or as work that grows.
	repeats := func() (work int, ok bool) {
		var works [4]int
		for i := range works {
			o := l.execute(empty, sandbox.Mode{})
			if works[i] = o.Work; o.Abandoned != first.Abandoned || o.Listens != first.Listens || len(o.Errors) != len(first.Errors) || len(o.Kinds) != len(first.Kinds) {
				return 0, false
			}
		}
		return works[3], works[3] <= works[2] || works[2] <= works[1]
	}
	work, ok := repeats()
	if ok && !first.Listens && work > 10*runWork {
		l.keeping = sandbox.KeepModules
		if less, ok := repeats(); !ok || less > work/2 {
			l.keeping = sandbox.KeepDependencies
		}
	}
	for !ok && l.keeping < sandbox.KeepNothing {
		l.keeping++
		l.box.Forget()
		_, ok = repeats()
	}
}

// explore does the lane's jobs, and searches until it has done its share of work.
func (l *lane) explore(share int) {
	end := l.work + share
	l.keeping, l.server = l.search.keeping, l.search.server
	if l.walkOneIn = seldomWalk; len(l.corpus.entries) == l.lastEntries {
		l.walkOneIn = oftenWalk
	}
	l.lastEntries = len(l.corpus.entries)
	l.corpus.copyFrom(&l.search.corpus)
	l.confirm()
	for l.work < end && l.err == nil {
		if l.server != nil {
			l.trySession()
		} else {
			l.step()
		}
	}
}

// step makes an input and tries it.
func (l *lane) step() {
	in, before := l.next(), l.work
	if in.Mend(); l.parent != nil && l.mutator.IntN(l.walkOneIn) == 0 {
		l.walk(in)
	}
	l.try(in, []*input.Input{in})
	if l.parent != nil {
		l.picks[l.parent] += min(l.work-before, 100*runWork) / (2 * runWork)
	}
}

func (l *lane) next() *input.Input {
	l.parent = nil
	if in := l.nextLead(); in != nil {
		return in
	}
	e := l.pick()
	if l.server != nil && (l.mutator.IntN(8) == 0 || len(e.input.Requests) == 0 && l.mutator.IntN(30) > 0) {
		return l.mutator.NewRequest()
	}
	drifted := l.drifts[e]
	if l.parent, l.drifting = e, true; drifted != nil && l.mutator.IntN(2) == 0 {
		return l.mutator.Mutate(drifted)
	}
	l.drifting = drifted == nil || l.mutator.IntN(16) == 0
	return l.mutator.Mutate(e.input)
}

// drift remembers a mutation that reaches nothing new, but all that its parent was kept for.
// Many errors need several changes, of which none shows by itself.
func (l *lane) drift(in *input.Input, o *sandbox.Outcome) {
	e := l.parent
	if e != nil && l.drifting && len(o.Steps) == 1 && o.Abandoned == "" && in.Size() <= 2*e.input.Size()+24 && reachesAll(o.Steps[0], e.news) {
		in.Fit(o.Kinds)
		l.drifts[e] = in
	}
}

func reachesAll(features, wanted []sandbox.Feature) bool {
	return !slices.ContainsFunc(wanted, func(w sandbox.Feature) bool {
		return !slices.ContainsFunc(features, func(f sandbox.Feature) bool { return f.Counter() == w.Counter() })
	})
}

// trySession sends a server some requests that it has seen, for the state that they make, and then new ones.
func (l *lane) trySession() {
	const old, length = 6, 48
	session := l.server.Clone()
	steps := []*input.Input{session.Clone()}
	for i := 0; len(steps) <= length; i++ {
		var step *input.Input
		if i < old || l.mutator.IntN(8) == 0 {
			if step = (&input.Input{Requests: l.pick().input.Clone().Requests}); len(step.Requests) == 0 {
				continue
			}
		} else if step = l.next(); len(step.Requests) == 0 {
			// It changes how the server starts.
			step.Mend()
			l.try(step, []*input.Input{step})
			continue
		}
		step.Mend()
		session.Join(step)
		if steps = append(steps, step); l.err != nil {
			return
		}
	}
	session.Mend()
	l.try(session, steps)
}

// pick chooses the best of a few entries, and tells the mutator of it.
func (l *lane) pick() *entry {
	const tournament = 5
	m, entries := l.mutator, l.corpus.entries
	var best *entry
	bestScore := -1.0
	for range tournament {
		e := entries[m.IntN(len(entries))]
		score := e.weight / math.Sqrt(float64(20+l.picks[e]))
		if len(e.nearBugs) > 0 {
			// Few inputs come this close to a finding that is still open.
			if n := e.nearBugs[m.IntN(len(e.nearBugs))]; slices.ContainsFunc(l.judge.near[int(n)], l.isOpenBug) {
				score *= 1 + 3/math.Sqrt(float64(l.corpus.passes[n]))
			}
		}
		if score > bestScore {
			best, bestScore = e, score
		}
	}
	l.picks[best]++
	l.focus(best)
	return best
}

func (l *lane) focus(e *entry) {
	m := l.mutator
	m.Parent = input.Parent{
		Uses:     e.uses,
		Hints:    e.hints,
		OwnHints: e.ownHints,
		Other:    func() *input.Input { return l.corpus.entries[m.IntN(len(l.corpus.entries))].input },
		Near: func() string {
			if len(e.counters) == 0 {
				return ""
			}
			// The code that follows may not have run for want of its word.
			n := int(e.counters[m.IntN(len(e.counters))])
			if next := n + m.IntN(1+m.IntN(6)); next < len(l.program.Counters) && len(l.program.Counters[next].Words) > 0 {
				n = next
			}
			words := l.program.Counters[n].Words
			if tokens := l.program.Tokens[l.program.Counters[n].Unit]; len(tokens) > 0 && m.IntN(4) == 0 {
				words = tokens
			}
			return words[m.IntN(len(words))]
		},
	}
}

// try runs an input, and keeps each of its parts whose step reaches something new.
func (l *lane) try(in *input.Input, parts []*input.Input) {
	o := l.execute(in, sandbox.Mode{})
	l.see(in, o)
	if o.Listens && l.server == nil {
		l.server = in
	}
	isOpening := l.takeOpenings(parts)
	last := min(len(o.Steps), len(parts)) - 1
	for last >= 0 && !isOpening[last] && !slices.ContainsFunc(o.Steps[last], l.corpus.isNew) {
		last--
	}
	if last < 0 {
		l.drift(in, o)
		return
	}
	if len(parts) == 1 && !isOpening[0] {
		in = l.trim(in, o)
		parts = []*input.Input{in}
	}
	in.Requests = in.Requests[:min(last, len(in.Requests))]
	o = l.execute(in, sandbox.Mode{Probing: true})
	for step, features := range o.Steps[:min(len(o.Steps), len(parts))] {
		if slices.ContainsFunc(features, l.corpus.isNew) {
			l.admit(l.newEntry(parts[step], o, step, features))
		} else if isOpening[step] {
			l.follow(l.newEntry(parts[step], o, step, features))
		}
	}
}

// trim drops what an input can do without, so that mutations fall where they matter.
func (l *lane) trim(in *input.Input, o *sandbox.Outcome) *input.Input {
	const tries = 12
	news := slices.DeleteFunc(slices.Concat(o.Steps...), func(f sandbox.Feature) bool { return !l.corpus.isNew(f) })
	if o.Work > 20*runWork {
		return in
	}
	return input.Shrink(in, min(tries, in.Size()/3-2), func(smaller *input.Input) bool {
		o := l.execute(smaller, sandbox.Mode{})
		l.see(smaller, o)
		return len(o.Steps) > 0 && !slices.ContainsFunc(news, func(f sandbox.Feature) bool { return !slices.Contains(o.Steps[0], f) })
	})
}

func (l *lane) newEntry(in *input.Input, o *sandbox.Outcome, step int, features []sandbox.Feature) *entry {
	const mostCounters, fewPasses, mostWeight = 400, 8, 24
	e := &entry{input: in.Clone(), uses: o.Uses, weight: 1}
	e.input.Fit(o.Kinds)
	e.hints = l.hintsOf(o, step, features)
	e.ownHints = slices.DeleteFunc(slices.Clone(e.hints), func(h input.Hint) bool { return !l.isOwn(h) })
	isOwnNews := false
	for _, f := range features {
		n := f.Counter()
		counter, copies := &l.program.Counters[n], 1
		if counter.Own {
			copies *= 4
		}
		isOwnNews = isOwnNews || l.corpus.isNew(f) && (counter.Own || n < sandbox.SpareCounters)
		if l.corpus.isNew(f) {
			e.news = append(e.news, f)
			if l.corpus.seen[n] == 0 {
				copies *= 4
				e.weight += float64(copies)
			}
		}
		if l.corpus.passes[n] < fewPasses && slices.ContainsFunc(l.judge.near[n], l.isOpenBug) {
			e.nearBugs = append(e.nearBugs, int32(n))
		}
		if len(counter.Words) > 0 && (copies > 1 || l.mutator.IntN(len(features)) < mostCounters) {
			e.counters = append(e.counters, slices.Repeat([]int32{int32(n)}, copies)...)
		}
	}
	e.weight = math.Log2(1+min(e.weight, mostWeight)) / math.Sqrt(1+float64(in.Size())/40)
	if len(in.Requests) > 0 {
		// Most of what a server does with a request is the framework's, and alike for all.
		own := slices.DeleteFunc(slices.Clone(features), func(f sandbox.Feature) bool { return !l.program.Counters[f.Counter()].Own })
		if e.weight *= math.Sqrt(float64(1 + len(own))); isOwnNews {
			e.weight *= 3
		}
	}
	return e
}

// admit adds an entry, and follows its hints.
func (l *lane) admit(e *entry) {
	for _, f := range e.news {
		if g, ok := l.judge.goalOfFeature(f); ok {
			l.sight(g, e.input)
		}
	}
	l.corpus.add(e)
	l.added = append(l.added, e)
	l.follow(e)
}

// see notes the open goals that a run has reached.
func (l *lane) see(in *input.Input, o *sandbox.Outcome) {
	if len(in.Calls) > 0 && o.Returned == len(in.Calls) && len(o.Errors) == 0 {
		l.types.note(in)
		for _, f := range slices.Concat(o.Steps...) {
			for _, target := range l.judge.near[f.Counter()] {
				l.types.passed[target] = struct{}{}
			}
		}
	}
	for _, r := range l.judge.goalsOf(in, o) {
		if l.isOpen(r.goal) {
			prefix := in.Clone()
			prefix.Requests = prefix.Requests[:min(r.step, len(prefix.Requests))]
			l.sight(r.goal, prefix)
		}
	}
}

func (l *lane) sight(g goal, in *input.Input) {
	at := slices.IndexFunc(l.sightings, func(j job) bool { return j.goal == g })
	if at < 0 {
		l.sightings = append(l.sightings, job{goal: g, input: in})
	} else if in.Size() < l.sightings[at].input.Size() {
		l.sightings[at].input = in
	}
}
