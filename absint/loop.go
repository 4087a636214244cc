package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

const (
	// These bound the unrolling of a loop in which nothing is unknown.
	maxKnownRounds, maxKnownSteps = 1 << 22, 1 << 27
	// maxOpenRounds bounds that of a loop whose first test is undecided.
	maxOpenRounds = 3
	// The rounds of a fixpoint from which values are widened, and objects collapsed.
	widenFrom, collapseFrom = 2, 6
)

// loop is a loop in progress. It is unrolled first, and then iterated to a fixpoint.
type loop struct {
	head, end int32
	rounds    int
	// How many rounds forked, and how many began with an undecided test.
	doubtful, opened                                   int
	began, work, steps, largeRegions, flattened, forks int64 // the analysis's counts when the loop, and for forks this round, began

	// In this round: some exit was decided against, some was undecided, the first was undecided.
	bounded, leaky, open bool

	fixpoint *fixpoint
}

type fixpoint struct {
	head      state
	rounds    int
	work      int64  // the analysis's when it began
	watermark uint32 // objects from this index on were born in the loop
	published int    // the length of the region's log when this round began
}

// leaveLoops forgets the loops that do not hold block.
func (a *analysis) leaveLoops(f *frame, block int32) {
	for last := len(f.loops) - 1; last >= 0; last-- {
		l := &f.loops[last]
		if l.head <= block && block < l.end {
			return
		}
		a.dropLoop(f)
	}
}

func (a *analysis) dropLoop(f *frame) {
	last := len(f.loops) - 1
	if f.loops[last].fixpoint != nil {
		a.fixpoints--
		f.loops[last].fixpoint = nil
	}
	f.loops = f.loops[:last]
}

// noteExit records how a branch bears on the end of the innermost loop.
func (f *frame) noteExit(in *code.Instr, truth value.Value) {
	l := &f.loops[len(f.loops)-1]
	if l.fixpoint != nil || !l.exitsAt(f.body, in.X) && !l.exitsAt(f.body, in.Y) {
		return
	}
	if truth == value.AnyBoolean {
		l.leaky, l.open = true, l.open || !l.bounded
	} else {
		l.bounded = true
	}
}

// exitsAt reports whether block leads straight out of the loop, other than by throwing.
func (l *loop) exitsAt(body *code.Body, block int32) bool {
	for l.head < block && block < l.end {
		last := &body.Instrs[body.Blocks[block].End-1]
		if last.Op != code.Jump || last.X <= block {
			return last.Op == code.Return
		}
		block = last.X
	}
	return block != l.head && body.Instrs[body.Blocks[block].End-1].Op != code.Throw
}

// atLoopHead begins a round, and reports whether it must be run.
func (a *analysis) atLoopHead(f *frame, back bool) bool {
	known := len(f.loops) > 0 && f.loops[len(f.loops)-1].head == f.block
	if known && !back {
		a.dropLoop(f)
	}
	if !known || !back {
		f.loops = append(f.loops, loop{
			head: f.block, end: f.body.Blocks[f.block].LoopEnd,
			began: a.work(), work: a.charged(), steps: a.steps, largeRegions: a.largeRegions, flattened: a.flattened, forks: a.forks,
		})
	}
	if a.work() >= a.nextReview && !a.review(f) {
		return false
	}
	l := &f.loops[len(f.loops)-1]
	switch {
	case l.fixpoint != nil:
		if !a.iterate(f, l.fixpoint) {
			return false
		}
	case !known || !back || a.unrollsAgain(f, l):
		l.forks, l.bounded, l.leaky, l.open = a.forks, false, false, false
		return a.loopShortcut(f)
	default:
		a.startFixpoint(f, l)
	}
	if a.flat == nil && !a.hoisting && (a.isCostly(f, l) || a.hurried || a.dissolves || a.options.Rung > 0) {
		a.flattenLoop(f)
		return false
	}
	return true
}

// isCostly reports whether l, a loop of f, has taken so long that the rest of it is
// better flattened. Each further round would most likely bring about the same regions.
func (a *analysis) isCostly(f *frame, l *loop) bool {
	regions := a.flattened - l.flattened
	if f.library && a.largeRegions > l.largeRegions {
		// The event loop holds the whole program, which one hard call should not drag down.
		return a.work()-l.began > 24*fullShare
	}
	if a.largeRegions > l.largeRegions || (l.open || l.fixpoint != nil) && regions > fullShare/32 {
		return true
	}
	return l.fixpoint != nil && a.charged()-l.fixpoint.work > 2*a.share()
}

func (a *analysis) unrollsAgain(f *frame, l *loop) bool {
	l.rounds++
	if a.flat != nil {
		return l.bounded && !l.leaky && (l.rounds < a.flat.rung.unroll || f.loading != 0 && l.rounds < loaderRounds)
	}
	if a.hurried || a.dissolves {
		return false
	}
	if l.forks == a.forks {
		return l.rounds < maxKnownRounds && a.steps-l.steps < maxKnownSteps
	}
	l.doubtful++
	stubborn := f.info.blocks[l.head].stubborn
	switch {
	case a.charged()-l.work > a.share()/4 || a.largeRegions > l.largeRegions || a.isCostly(f, l) || a.options.Unroll < 0:
		return false
	case l.open || !l.bounded:
		l.opened++
		return !stubborn && l.opened <= min(maxOpenRounds, a.options.Unroll)
	case l.leaky && stubborn:
		return l.doubtful <= min(16, a.options.Unroll)
	case l.leaky:
		return l.doubtful <= a.options.Unroll
	}
	return true
}

func (a *analysis) startFixpoint(f *frame, l *loop) {
	if a.fixpoints == 0 && a.flat == nil {
		a.generation++
	}
	if l.opened == 0 && a.flat == nil {
		a.lose(f.place(), "a long loop is summarised")
	}
	a.fixpoints++
	f.info.blocks[l.head].stubborn = true
	forgetDead(f.body, l.head, f.regs)
	l.fixpoint = &fixpoint{head: f.fork(), work: a.charged(), watermark: a.space.Born()}
	if a.flat != nil {
		l.fixpoint.published = len(a.flat.log)
	}
}

// iterate takes in the state that came round the loop, and reports whether it was new.
func (a *analysis) iterate(f *frame, fix *fixpoint) bool {
	forgetDead(f.body, f.block, f.regs)
	changed := a.foldNewborn(f, fix)
	how := heap.Join
	if fix.rounds++; fix.rounds >= collapseFrom {
		how = heap.Collapse
	} else if fix.rounds >= widenFrom || a.flat != nil || a.fixpoints > 1 {
		how = heap.Widen
	}
	if !a.merge(&fix.head, &f.state, how) && !changed {
		return false
	}
	copy(f.regs, fix.head.regs)
	f.heap, f.memo = fix.head.heap.Fork(), fix.head.memo
	return true
}
