package absint

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Work is counted in instructions, and in objects merged, so that results repeat.
// The clock and the memory in use are only backstops.
const (
	reviewEvery  = 1 << 14
	stepsPerFork = 32 // that are held against a fork
	// fullShare is the work that a call may take under an unknown condition before it is flattened.
	fullShare = 1 << 19
	// Each time this much work has been done under unknown conditions, the share halves.
	halveEvery = 1 << 22

	// A call of a function with this many instructions is always worth a snapshot.
	largeFunction = 256

	maxDepth = 12_000 // of calls; V8's stack holds fewer
	// maxRecursion is how often a function may be entered again, each time under a further unknown condition.
	maxRecursion = 8
)

// budget decides when precision gives way.
type budget struct {
	nextReview int64
	doubtful   int64 // the work done under unknown conditions
	refunded   int64 // the work that counts against no call's share
	plainSteps int64 // outside regions, and far from forks: what V8 could have saved
	// The counts at the last review.
	reviewedForks, reviewedSteps, reviewedWork int64
	// flattened is the work of all regions; the large ones took more than a share.
	flattened, largeRegions int64
	// The level at which the next region starts, and that at which the last one ended.
	nextRung, lastRung int
	// hurried is set when time or memory runs short. Then nothing more is followed in full.
	hurried     bool
	hurryAt     time.Time
	giveUpAt    time.Time
	nextCollect uint32
	memory      []metrics.Sample
}

func newBudget(options Options) budget {
	b := budget{nextCollect: 1 << 20, memory: []metrics.Sample{{Name: "/gc/heap/live:bytes"}}}
	if !options.Deadline.IsZero() {
		left := time.Until(options.Deadline)
		b.hurryAt, b.giveUpAt = options.Deadline.Add(-left/2), options.Deadline.Add(-left/5)
	}
	return b
}

// spending is a frame's part in the budget.
type spending struct {
	workAtEntry, stepsAtEntry, forksAtEntry, regionsAtEntry int64
	// doubts counts the callers that were following one of several paths.
	doubts int32
	// previous is the call of the same function further out, and recursion counts
	// how many of those a doubt lies between.
	previous  *frame
	recursion int32
	fixpoints int // in progress at the call
	// entry is the heap at the call, kept if the call may have to be redone.
	entry *heap.Heap
}

func (a *analysis) work() int64 { return a.steps + 4*a.space.Merged + 8*a.forks + a.d.Work()/16 }

// charged is the work that counts against the shares of the calls and loops in progress.
func (a *analysis) charged() int64 { return a.work() - a.refunded }

func (a *analysis) share() int64 { return fullShare >> min(a.doubtful/halveEvery, 4) }

// isDoubtful reports whether the frame has other paths than the running one, exceptions aside.
func (f *frame) isDoubtful() bool {
	if f.splits > 0 || f.resultHeap != nil {
		return true
	}
	for i := range f.pending {
		if !isCatch(f.body, f.pending[i].block) {
			return true
		}
	}
	for i := range f.loops {
		if f.loops[i].fixpoint != nil {
			return true
		}
	}
	return false
}

func (f *frame) doubtsOfCallee() int32 {
	if f.isDoubtful() {
		return f.doubts + 1
	}
	return f.doubts
}

func (a *analysis) startSpending(f *frame) {
	f.stepsAtEntry = a.steps
	f.workAtEntry, f.doubts, f.previous = a.charged(), f.parent.doubtsOfCallee(), f.info.active
	f.info.active, f.forksAtEntry, f.regionsAtEntry, f.fixpoints = f, a.forks, a.largeRegions, a.fixpoints
	if f.previous != nil {
		if f.recursion = f.previous.recursion; f.doubts > f.previous.doubts {
			f.recursion++
		}
		if f.fixpoints > f.previous.fixpoints {
			f.recursion += maxRecursion / 4
		}
	}
}

// review is called between instructions every so often. It reports whether the frame goes on.
func (a *analysis) review(f *frame) bool {
	a.nextReview = a.work() + reviewEvery
	if a.ctx.Err() != nil {
		a.fail(context.Cause(a.ctx))
		return false
	}
	if a.builtins == 0 || a.hoisting && a.flat == nil {
		return true // the library is starting up, which has to be exact
	}
	a.checkLimits(f)
	switch {
	case a.halted:
	case a.flat != nil:
		a.reviewRegion()
	case a.dissolves:
	default:
		a.chargeInterval(f)
		a.blameCostliest(f)
	}
	a.startInterval()
	if !a.halted && a.flat == nil && a.fixpoints == 0 && a.space.Born() > a.nextCollect {
		a.collect(f)
	}
	return !a.halted
}

func (a *analysis) checkLimits(f *frame) {
	if now := time.Now(); !a.hurryAt.IsZero() && now.After(a.hurryAt) {
		a.hurried = true
		if now.After(a.giveUpAt) {
			a.giveUp(f, "time ran short")
		}
	}
	if limit := a.options.MaxMemory; limit > 0 {
		used := a.liveBytes()
		if used > limit/4 && !a.hurried {
			runtime.GC() // the figure is that of the last collection, which may have seen an earlier analysis
			used = a.liveBytes()
		}
		a.hurried = a.hurried || used > limit/4
		if used > limit/2 {
			a.giveUp(f, "memory ran short")
		}
	}
}

func (b *budget) liveBytes() int64 {
	metrics.Read(b.memory)
	return int64(b.memory[0].Value.Uint64())
}

func (a *analysis) startInterval() {
	a.reviewedForks, a.reviewedSteps, a.reviewedWork = a.forks, a.steps, a.work()
}

// chargeInterval accounts for the work since the last review. Steps between forks
// that lie far apart are the program's own cost, which no summary would save.
func (a *analysis) chargeInterval(f *frame) {
	work := min(a.work()-a.reviewedWork, 2*reviewEvery)
	plain := max(0, a.steps-a.reviewedSteps-stepsPerFork*(a.forks-a.reviewedForks))
	charge := work - plain
	a.plainSteps += plain
	if charge = max(charge, 0); f.doubts == 0 && !f.isDoubtful() {
		charge /= 8
	}
	a.refunded += work - charge
	a.doubtful += charge
}

// chargeRegion accounts for a region that has ended. Its callers pay for only a part of it.
func (a *analysis) chargeRegion(work int64) {
	a.flattened += work
	a.refunded += work - min(work, a.share()/2)
	a.startInterval()
	if work > fullShare {
		a.largeRegions++
	}
}

// collect drops the garbage of the running state.
func (a *analysis) collect(f *frame) {
	roots := append([]value.Value(nil), a.Constants...)
	for _, summary := range a.possibleErrors {
		roots = append(roots, summary)
	}
	for g := f; g != nil; g = g.parent {
		roots = append(roots, g.regs...)
	}
	live := f.heap.Collect(roots)
	a.nextCollect = a.space.Born() + uint32(max(live, 1<<19))
}
