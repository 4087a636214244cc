package witness

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// Place is a position in a file, whose path is absolute.
type Place struct {
	Path string
	code.Position
}

func comparePlaces(a, b Place) int {
	return cmp.Or(strings.Compare(a.Path, b.Path), a.Line-b.Line, a.Column-b.Column)
}

// Target is a finding.
type Target struct {
	Place
	Rule    report.Rule
	Message string
	Caught  bool
	Bug     bool // its kind
}

// Claims is what the analysis says of the program.
type Claims struct {
	Targets []Target
	// Reached is nil if the analysis rules nothing out.
	Reached func(*code.Function) bool
	Proved  []Place // assertions on lines where none ever fails
}

// goal is something that a run can do, and that is worth a witness.
type goal struct {
	kind  goalKind
	index int // in Claims.Targets
	// Of a contradiction.
	place Place
	what  string
}

type goalKind uint8

const (
	raised        goalKind = iota // the target's error, with the end that the analysis gives it
	wellTyped                     // the same, by calls whose arguments have types that the library takes
	caughtOnly                    // the target's error, which is caught although it need not be
	contradiction                 // something that the analysis rules out
)

// judge holds runs against the claims.
type judge struct {
	Claims
	program *sandbox.Program
	byLine  map[Place][]int // the targets, by their place without its column
	// unreached has the functions that the analysis says are never called, by the counter of their body.
	unreached map[int]*code.Function
	// near has the targets between each counter and the next.
	near  map[int][]int
	types types
}

func lineOf(p Place) Place { return Place{p.Path, code.Position{Line: p.Line}} }

func newJudge(program *sandbox.Program, claims Claims) *judge {
	j := &judge{Claims: claims, program: program, byLine: map[Place][]int{}, unreached: map[int]*code.Function{}, near: map[int][]int{}, types: newTypes()}
	byPath := map[string][]int{}
	for i, t := range claims.Targets {
		j.byLine[lineOf(t.Place)], byPath[t.Path] = append(j.byLine[lineOf(t.Place)], i), append(byPath[t.Path], i)
	}
	var unit *code.Unit
	var byEnd map[int32]*code.Function
	var waiting []int
	for n, counter := range slices.Backward(program.Counters[sandbox.SpareCounters:]) {
		if counter.Unit != unit {
			unit, byEnd, waiting = counter.Unit, functionsByEnd(counter.Unit), byPath[counter.Unit.Source.Path]
			slices.SortStableFunc(waiting, func(a, b int) int { return comparePlaces(claims.Targets[a].Place, claims.Targets[b].Place) })
		}
		n += sandbox.SpareCounters
		if f := byEnd[counter.BodyEnd]; f != nil && claims.Reached != nil && !claims.Reached(f) {
			j.unreached[n] = f
		}
		for place, ok := j.placeOfCounter(n); ok && len(waiting) > 0 && comparePlaces(place, claims.Targets[waiting[len(waiting)-1]].Place) <= 0; {
			j.near[n], waiting = append(j.near[n], waiting[len(waiting)-1]), waiting[:len(waiting)-1]
		}
	}
	return j
}

// functionsByEnd has the innermost function that ends at each offset.
func functionsByEnd(unit *code.Unit) map[int32]*code.Function {
	byEnd := map[int32]*code.Function{}
	for _, f := range unit.Functions {
		if other := byEnd[f.End]; f.Listed && (other == nil || other.Start < f.Start) {
			byEnd[f.End] = f
		}
	}
	return byEnd
}

func (j *judge) placeOfCounter(n int) (Place, bool) {
	counter := j.program.Counters[n]
	position, ok := counter.Unit.Locate(counter.Offset)
	return Place{counter.Unit.Source.Path, position}, ok
}

func (j *judge) isSatisfied(found map[goal]Witness) bool {
	for i := range j.Targets {
		w, ok := found[goal{kind: raised, index: i}]
		if _, typed := found[goal{kind: wellTyped, index: i}]; !ok || len(w.Input.Calls) > 0 && !typed {
			return false
		}
	}
	return true
}

// isWellTyped reports whether calls that raise a target's error have arguments of the types that the library takes.
func (j *judge) isWellTyped(in *input.Input, target int, lenient bool) bool {
	return j.types.allow(in, lenient) && (j.Targets[target].Rule == report.NullAccess || !j.types.blameMembers(in, target, j.Targets[target]))
}

// reach is a goal that a run has reached, and the step in which it did.
type reach struct {
	goal
	step int
}

// goalsOf lists what a run's errors show.
func (j *judge) goalsOf(in *input.Input, o *sandbox.Outcome) (goals []reach) {
	for _, e := range o.Errors {
		for _, g := range j.goalsOfError(e) {
			goals = append(goals, reach{g, e.Step})
			if g.kind == raised && len(in.Calls) > 0 && j.isWellTyped(in, g.index, false) {
				goals = append(goals, reach{goal{kind: wellTyped, index: g.index}, e.Step})
			}
		}
	}
	return goals
}

// goalOfFeature gives the contradiction that a feature is, if it is one.
func (j *judge) goalOfFeature(feature sandbox.Feature) (goal, bool) {
	f := j.unreached[feature.Counter()]
	if f == nil {
		return goal{}, false
	}
	position, ok := f.Unit.Locate(f.Start)
	return goal{kind: contradiction, place: Place{f.Unit.Source.Path, position}, what: "calls a function that the analysis takes for dead"}, ok
}

func (j *judge) reaches(in *input.Input, o *sandbox.Outcome, wanted goal) bool {
	if slices.ContainsFunc(j.goalsOf(in, o), func(r reach) bool { return r.goal == wanted }) {
		return true
	}
	return wanted.kind == contradiction && slices.ContainsFunc(slices.Concat(o.Steps...), func(f sandbox.Feature) bool {
		g, ok := j.goalOfFeature(f)
		return ok && g == wanted
	})
}

func (j *judge) goalsOfError(e sandbox.Error) (goals []goal) {
	position, located := j.program.Locate(e.Site)
	place := Place{e.Site.File, position}
	if e.End == sandbox.Assertion {
		if at := slices.IndexFunc(j.Proved, func(p Place) bool { return lineOf(p) == lineOf(place) }); located && at >= 0 {
			goals = append(goals, goal{kind: contradiction, place: j.Proved[at], what: "fails an assertion that the analysis has proved"})
		}
		return goals
	}
	// Only an error that surely is the engine's or a throw statement's has a place on which both must agree.
	var origin Place
	if located {
		rules, subject := rulesOf(e)
		made := j.program.Constructs(e.Site) && e.Site.Under == "" && len(rules) == 1
		if index, ok := j.targetAt(place, rules, subject, made); ok {
			switch t := j.Targets[index]; {
			case t.Caught || e.End != sandbox.Caught:
				goals = append(goals, goal{kind: raised, index: index})
			case isEngines(t.Rule):
				goals = append(goals, goal{kind: caughtOnly, index: index})
			}
		}
		if !made && e.Site.Under != "host" {
			origin = place
		}
	}
	if e.End == sandbox.Caught {
		return goals
	}
	places := []Place{place}
	for _, counter := range e.Throws {
		thrownAt, ok := j.placeOfCounter(counter)
		if !ok {
			return goals
		}
		if places = append(places, thrownAt); e.Message == "" && origin.Path == "" {
			origin = thrownAt
		}
		for _, index := range j.byLine[lineOf(thrownAt)] {
			if t := j.Targets[index]; t.Place == thrownAt && t.Rule == byEnd(e.End, report.UncaughtThrow) {
				goals = append(goals, goal{kind: raised, index: index})
			}
		}
	}
	if origin.Path != "" && j.Reached != nil && !slices.ContainsFunc(places, j.allowsErrorNear) {
		goals = append(goals, goal{kind: contradiction, place: origin, what: "raises an uncaught error where the analysis has no finding"})
	}
	return goals
}

// allowsErrorNear leaves some room, since V8 may point to another line of a long expression.
func (j *judge) allowsErrorNear(p Place) bool {
	const room = 3
	for line := p.Line - room; line <= p.Line+room; line++ {
		if slices.ContainsFunc(j.byLine[Place{p.Path, code.Position{Line: line}}], func(i int) bool { return !j.Targets[i].Caught }) {
			return true
		}
	}
	return false
}

func isEngines(rule report.Rule) bool {
	return rule == report.NullAccess || rule == report.NotCallable || rule == report.UndefinedVariable
}

func byEnd(end sandbox.End, uncaught report.Rule) report.Rule {
	if end == sandbox.Rejected {
		return report.UnhandledRejection
	}
	return uncaught
}

var (
	nullPattern = regexp.MustCompile(`^Cannot (?:read|set) properties of \w+(?: \(\w+ '(.*)'\))?|^Cannot destructure`)
	callPattern = regexp.MustCompile(`(?:\.([\w$]+))? is not a (?:function|constructor)$`)
	namePattern = regexp.MustCompile(`^([\w$]+) is not defined$|^Cannot access '(.*)' before initialization$`)
)

// rulesOf tells from V8's message which rules can cover an error, and the name that it concerns.
func rulesOf(e sandbox.Error) (rules []report.Rule, subject string) {
	other := byEnd(e.End, report.TypeError)
	if e.Site.Under != "" || e.Name == "" {
		return []report.Rule{other}, ""
	}
	if found := namePattern.FindStringSubmatch(e.Message); found != nil {
		return []report.Rule{report.UndefinedVariable}, found[1] + found[2]
	}
	if found := nullPattern.FindStringSubmatch(e.Message); found != nil {
		return []report.Rule{report.NullAccess}, found[1]
	}
	if found := callPattern.FindStringSubmatch(e.Message); found != nil {
		return []report.Rule{report.NotCallable}, found[1]
	}
	if strings.Contains(e.Message, "is not a function or its return value") {
		return []report.Rule{report.NotCallable, report.NullAccess, other}, ""
	}
	if strings.Contains(e.Message, "iterable") {
		return []report.Rule{report.NullAccess, other}, ""
	}
	return []report.Rule{other}, ""
}

// targetAt finds the finding of an error on its line. V8 and the analysis point to the same column for most operations.
// If made is set, the place is where the program has made the error, as an argument of the call that raises it.
func (j *judge) targetAt(place Place, rules []report.Rule, subject string, made bool) (index int, ok bool) {
	best := -1
	distance := func(i int) int { return max(j.Targets[i].Column-place.Column, place.Column-j.Targets[i].Column) }
	for _, i := range j.byLine[lineOf(place)] {
		t := j.Targets[i]
		names := subject == "" || !strings.Contains(t.Message, "'") || strings.Contains(t.Message, "'"+subject+"'")
		if slices.Contains(rules, t.Rule) && (names || t.Place == place) && (!made || t.Column <= place.Column) && (best < 0 || distance(i) < distance(best)) {
			best = i
		}
	}
	return best, best >= 0
}
