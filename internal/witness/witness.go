// Package witness searches for inputs on which a program raises the errors that its analysis could not rule out.
//
// The search mutates inputs that have reached new code, and follows what the program looks for in them. It runs in
// lanes, each with an isolate and a seed of its own, which share what they have found between rounds. Rounds are
// measured in work and not in time, so the same number of lanes gives the same result on any machine.
package witness

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// Options bounds a search.
type Options struct {
	sandbox.Options
	// Runs is the budget. A costly run counts as several.
	Runs      int
	HeapBytes int64 // of all isolates together
	// Progress, if set, is called between rounds.
	Progress func(percent, witnesses int)
}

// Witness is an input that does the same in a realm of its own, under each variant of what it does not decide.
type Witness struct {
	Input *input.Input
	Kinds []input.Kind // of its values
	// Choices has the literal of what each call of sealjs.oneOf returns, or "".
	Choices []string
	// Caught says that the run catches an error that the analysis takes for one that can go uncaught.
	Caught bool
	// IllTyped says that it calls a library with an argument of a type that it does not seem to take.
	IllTyped bool
}

// Contradiction is a run that does what the analysis rules out.
type Contradiction struct {
	Witness
	Place Place
	What  string
}

// Result is what a search has found.
type Result struct {
	Witnesses      map[int]Witness // by the index in Claims.Targets
	Contradictions []Contradiction
	Runs           int
	// Obstacle says why the search could not follow the program, if most of its runs were abandoned.
	Obstacle string
}

const (
	// runWork is the work that counts as one run, and what each run is charged for being started.
	runWork = 1500
	// serverFactor is how much more a server gets, since each of its runs takes many requests.
	serverFactor = 2
	// There is a lane for each core, as long as each has this many runs and bytes to repay its start.
	leastLanes, laneRuns, laneBytes = 2, 10_000, 64 << 20
)

// search is what the lanes share. It changes only between rounds.
type search struct {
	options Options
	program *sandbox.Program
	judge   *judge
	lanes   []*lane
	start   *entry // the empty input
	keeping sandbox.Keeping
	pace    pace
	// server is an input on which the program listens for requests, once one is known.
	server *input.Input

	corpus   corpus
	found    map[goal]Witness
	failures map[goal]int // how often a goal's input has not held up
	jobs     []job
}

// Search looks for witnesses of the claims' targets. If ctx ends, it returns what it has, and the cause.
func Search(ctx context.Context, program *code.Program, claims Claims, options Options) (Result, error) {
	s, err := newSearch(ctx, program, claims, options)
	if err != nil {
		return Result{}, err
	}
	defer s.close()
	err = s.run()
	return s.result(), err
}

func newSearch(ctx context.Context, program *code.Program, claims Claims, options Options) (*search, error) {
	instrumented, err := sandbox.New(program, options.Options)
	if err != nil {
		return nil, err
	}
	s := &search{
		options: options, program: instrumented, judge: newJudge(instrumented, claims),
		corpus: newCorpus(len(instrumented.Counters)), found: map[goal]Witness{}, failures: map[goal]int{},
	}
	count := max(leastLanes, min(runtime.GOMAXPROCS(0), options.Runs/laneRuns, int(options.HeapBytes/laneBytes)))
	for i := range count {
		s.lanes = append(s.lanes, s.newLane(ctx, i, options.HeapBytes/int64(count)))
	}
	return s, nil
}

func (s *search) close() {
	for _, l := range s.lanes {
		l.box.Close()
	}
}

func (s *search) run() error {
	const firstRound, rounds = 150 * runWork, 24
	if err := s.round(1, (*lane).begin); err != nil {
		return err
	}
	lastNews := 0
	for share, lanes := firstRound, 1; ; share, lanes = min(share*3/2, max(firstRound, s.budget()/len(s.lanes)/rounds)), len(s.lanes) {
		budget, spent, known := s.budget(), s.spent(), len(s.corpus.entries)+len(s.found)
		if s.options.Progress != nil {
			s.options.Progress(min(100, 100*spent/budget), len(s.result().Witnesses))
		}
		if spent >= budget || spent > 4*lastNews+s.patience() || !s.takesInput() || s.judge.isSatisfied(s.found) {
			// What has been found is still shrunk and checked.
			return s.round(min(len(s.jobs), len(s.lanes)), (*lane).confirm)
		}
		if err := s.round(lanes, func(l *lane) { l.explore(min(share, (budget-spent)/lanes+1)) }); err != nil {
			return err
		}
		if len(s.corpus.entries)+len(s.found) > known {
			lastNews = s.spent()
		}
	}
}

func (s *search) budget() int {
	if s.server != nil {
		return s.options.Runs * runWork * serverFactor
	}
	return s.options.Runs * runWork
}

// patience is the work after which a program that shows nothing new is taken to have no more to show.
func (s *search) patience() int {
	const leastRuns, runsForCounter, runsForCounterOfBug = 2000, 40, 600
	for i := range s.judge.Targets {
		if s.isOpenBug(i) {
			return (leastRuns + runsForCounterOfBug*s.corpus.covered) * runWork
		}
	}
	return (leastRuns + runsForCounter*s.corpus.covered) * runWork
}

func (s *search) takesInput() bool {
	uses := s.start.uses
	return s.server != nil || len(uses.Kinds) > 0 || uses.Argv || uses.Stdin || len(s.start.hints) > 0
}

func (s *search) spent() (work int) {
	for _, l := range s.lanes {
		work += l.work
	}
	return work
}

// round has the first lanes do their work side by side, and then gathers what they have found, in their order.
func (s *search) round(lanes int, work func(*lane)) error {
	for i, job := range s.jobs {
		l := s.lanes[i%lanes]
		l.jobs = append(l.jobs, job)
	}
	s.jobs = nil
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for _, l := range s.lanes[:lanes] {
		cores <- struct{}{}
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					l.err = &Fault{fmt.Sprint(cause), string(debug.Stack())}
				}
				<-cores
			}()
			work(l)
		})
	}
	group.Wait()
	for _, l := range s.lanes[:lanes] {
		s.gather(l)
	}
	s.jobs = slices.DeleteFunc(s.jobs, func(j job) bool { return !s.isOpen(j.goal) })
	for _, l := range s.lanes {
		if l.err != nil {
			return l.err
		}
	}
	return nil
}

// Fault is a panic in a lane.
type Fault struct{ Cause, Stack string }

func (f *Fault) Error() string { return f.Cause }

func (s *search) gather(l *lane) {
	for _, e := range l.added {
		s.corpus.add(e)
	}
	for _, j := range l.sightings {
		at := slices.IndexFunc(s.jobs, func(other job) bool { return other.goal == j.goal })
		if at < 0 {
			s.jobs = append(s.jobs, j)
		} else if j.input.Size() < s.jobs[at].input.Size() {
			s.jobs[at] = j
		}
	}
	for _, j := range l.jobs {
		if j.witness != nil {
			s.found[j.goal] = *j.witness
		} else {
			s.failures[j.goal]++
		}
	}
	s.judge.types.add(l.types)
	s.server = cmp.Or(s.server, l.server)
	s.keeping = max(s.keeping, l.keeping)
	l.added, l.sightings, l.jobs = nil, nil, nil
}

func (s *search) isOpen(g goal) bool {
	const mostFailures = 3
	_, found := s.found[g]
	if g.kind == caughtOnly && !found {
		_, found = s.found[goal{kind: raised, index: g.index}]
	}
	return !found && s.failures[g] < mostFailures
}

func (s *search) isOpenBug(target int) bool {
	return s.judge.Targets[target].Bug && s.isOpen(goal{kind: raised, index: target})
}

func (s *search) result() Result {
	r := Result{Witnesses: map[int]Witness{}}
	for index := range s.judge.Targets {
		for _, kind := range []goalKind{caughtOnly, raised, wellTyped} {
			if w, ok := s.found[goal{kind: kind, index: index}]; ok {
				w.Caught, w.IllTyped = kind == caughtOnly, !s.judge.isWellTyped(w.Input, index, true)
				r.Witnesses[index] = w
			}
		}
	}
	for g, w := range s.found {
		if g.kind == contradiction {
			r.Contradictions = append(r.Contradictions, Contradiction{w, g.place, g.what})
		}
	}
	slices.SortFunc(r.Contradictions, func(a, b Contradiction) int { return comparePlaces(a.Place, b.Place) })
	abandoned := map[string]int{}
	for _, l := range s.lanes {
		r.Runs += l.runs
		for reason, count := range l.abandoned {
			abandoned[reason] += count
		}
	}
	for reason, count := range abandoned {
		if count > r.Runs/2 {
			r.Obstacle = reason
		}
	}
	return r
}
