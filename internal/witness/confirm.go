package witness

import (
	"slices"

	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// job is an input that has reached a goal in a realm that other runs have used.
type job struct {
	goal    goal
	input   *input.Input
	witness *Witness // once it has held up
}

// variants is how many runs must agree on an input that does not decide everything.
const variants = 3

// confirm shrinks and checks the inputs of the lane's jobs.
func (l *lane) confirm() {
	const mostTries, mostWork = 1000, 4000 * runWork
	for i := range l.jobs {
		j := &l.jobs[i]
		end := l.work + mostWork
		small := input.Shrink(j.input, mostTries, func(in *input.Input) bool {
			return l.work < end && l.judge.reaches(in, l.execute(in, sandbox.Mode{}), j.goal)
		})
		var stale bool
		if j.witness, stale = l.check(small, j.goal); j.witness == nil && small != j.input {
			j.witness, stale = l.check(j.input, j.goal)
		}
		if stale {
			// It has needed what an earlier run left behind.
			l.box.Forget()
			if l.failures[j.goal] > 0 {
				l.keeping = max(l.keeping, min(l.keeping+1, sandbox.KeepRealm))
			}
		}
	}
}

// check runs an input as Node would: from the start, and with nothing that watches it. stale says that it fails at once.
func (l *lane) check(in *input.Input, g goal) (w *Witness, stale bool) {
	// The values are put in the form in which they are published, which takes a run to know.
	in = in.Clone()
	kinds := l.execute(in, sandbox.Mode{}).Kinds
	in.Fit(kinds)
	w = &Witness{Input: in, Kinds: kinds}
	for variant := range variants {
		o := l.execute(in, sandbox.Mode{Exact: true, Variant: variant})
		if !l.judge.reaches(in, o, g) || !slices.Equal(o.Kinds, kinds) {
			return nil, variant == 0
		}
		if w.Choices = o.Choices; !o.Varies {
			break
		}
	}
	return w, false
}
