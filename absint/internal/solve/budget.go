package solve

import (
	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
)

// budget is the account of the work that the full solver has done.
type budget struct {
	undecidedWork int64 // what was done under undecided conditions
	refunded      int64 // what counts against no call's share
	plainSteps    int64 // outside regions, and far from forks: what V8 could have saved
	// regionWork is the work of all regions; the large ones took more than a share.
	regionWork, largeRegions int64
	// reviewed holds the counts at the last review.
	reviewed policy.Interval
}

// spending is a frame's part in the budget.
type spending struct {
	// The counts at its call.
	charged, forks, largeRegions, pollutions int64
	fixpoints                                int
	// undecided counts the callers that were following one of several paths.
	undecided int32
	recursion int32 // see policy.Recursion
	// cutOffAt is 1 more than the instruction at which a run on V8 reached a limit.
	cutOffAt int32
	// entry is the heap at the call, kept if the call may have to be redone.
	entry *heap.Heap
}

func (s *full) of(f *interp.Frame) *spending { return &s.stack[f.Depth] }

// charged is the work that counts against the shares of the calls and loops in progress.
func (s *full) charged() int64 { return s.Work() - s.refunded }

func (b *budget) share() int64 { return policy.Share(b.undecidedWork) }

// undecidedAt is spending.undecided for a call from f.
func (s *full) undecidedAt(f *interp.Frame) int32 {
	if f.IsUndecided() {
		return s.of(f).undecided + 1
	}
	return s.of(f).undecided
}

func (s *full) push(parent *interp.Frame, function *interp.Function, h *heap.Heap) *interp.Frame {
	f := s.Push(parent, function, h)
	own := spending{charged: s.charged(), forks: s.Forks, largeRegions: s.largeRegions, pollutions: s.Objects.Pollutions, fixpoints: s.Fixpoints, undecided: s.undecidedAt(parent)}
	if f.Previous != nil {
		outer := s.of(f.Previous)
		own.recursion = policy.Recursion(outer.recursion, own.undecided > outer.undecided, own.fixpoints > outer.fixpoints)
	}
	s.stack = append(s.stack[:f.Depth], own)
	return f
}

// review is called between instructions every so often. It reports whether the frame goes on.
func (s *full) review(f *interp.Frame) bool {
	if !s.startReview() {
		return false
	}
	if s.Objects.Builtins == 0 || s.hoisting {
		return true // the library is starting up, which has to be exact
	}
	if s.checkLimits(f); s.Unwinding == nil {
		s.chargeInterval(f)
		s.blameCostliest(f)
	}
	s.startInterval()
	if s.Unwinding == nil && s.Fixpoints == 0 && s.Objects.Space.Born() > s.nextCollection {
		s.collect(f)
	}
	return s.Unwinding == nil
}

func (s *full) startInterval() {
	s.reviewed = policy.Interval{Work: s.Work(), Steps: s.Objects.Steps, Forks: s.Forks}
}

// chargeInterval accounts for the work since the last review.
func (s *full) chargeInterval(f *interp.Frame) {
	charged, refunded, plain := policy.Interval{
		Work: s.Work() - s.reviewed.Work, Steps: s.Objects.Steps - s.reviewed.Steps, Forks: s.Forks - s.reviewed.Forks,
		Certain: s.undecidedAt(f) == 0,
	}.Charge()
	s.undecidedWork, s.refunded, s.plainSteps = s.undecidedWork+charged, s.refunded+refunded, s.plainSteps+plain
}

// chargeRegion accounts for a region that has ended. Its callers pay for only a part of it.
func (s *full) chargeRegion(work int64) {
	s.regionWork += work
	s.refunded += policy.RegionRefund(work, s.share())
	s.startInterval()
	if work > policy.FullShare {
		s.largeRegions++
	}
}
