package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// full is the solver that follows each call in its whole context, and unrolls loops.
type full struct {
	*common
	budget
	stack []spending // by the depth of each frame
	// hoisting is set while modules of the host are loaded for a region, which has to be exact.
	hoisting    bool
	hostModules []hostModule // in the order in which their loads ended
	// kept is the last large region, to be solved again.
	kept *region
	// The level on which the next region starts, and that on which the last one ended.
	nextLevel, lastLevel int
	nextCollection       uint32
}

// Call implements interp.Solver.
func (s *full) Call(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	if s.is(c.Function, contract.LoadHostModule) {
		return s.loadHostModule(f, h, c)
	}
	return s.follow(f, h, c)
}

func (s *full) follow(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	if result, after, taken := s.callShortcut(f, h, c); taken {
		return result, after
	}
	function := s.InfoOf(c.Function)
	if s.needsRegion(f, function) {
		return s.callAsRegion(f, h, c)
	}
	callee := s.push(f, function, h)
	entry := s.keepEntry(callee, c)
	s.Enter(callee, c)
	s.Run(callee, !s.isReviewDue() || s.review(callee))
	redo, _ := s.Unwinding.(redoCall)
	result, after := s.Pop(callee)
	if redo.frame == callee {
		s.Unwinding = nil
		return s.callAsRegion(f, entry, c)
	}
	return result, after
}

// keepEntry keeps the heap from which the call could be redone, where that may be needed.
func (s *full) keepEntry(f *interp.Frame, c *interp.Call) *heap.Heap {
	own, callers := s.of(f), s.of(f.Parent)
	keep := s.is(c.Function, contract.RunEscapedFunctions) || own.undecided > callers.undecided || own.undecided > 0 && f.Previous != nil
	if !keep && !f.Library && c.Callee != value.Undefined && c.Function.Listed {
		keep = own.undecided > 0 || s.Forks > callers.forks || slices.ContainsFunc(c.Args, value.Value.IsSet) ||
			len(f.Body.Instrs) >= policy.LargeFunction
	}
	if keep {
		own.entry = f.Heap.Fork()
	}
	return own.entry
}

// Round implements interp.Solver.
func (s *full) Round(f *interp.Frame, l *interp.Loop, first bool) bool {
	if first {
		l.Spent = policy.Spent{
			Work: s.Work(), Charged: s.charged(), Steps: s.Objects.Steps,
			LargeRegions: s.largeRegions, RegionWork: s.regionWork, Forks: s.Forks,
		}
	}
	if s.isReviewDue() && !s.review(f) {
		return false
	}
	if f.Place() == 0 && s.isSwamped() && !s.hoisting {
		s.loopAsRegion(f)
		return false
	}
	switch {
	case l.Fixpoint != nil:
		if !s.Iterate(f, l.Fixpoint, s.Fixpoints > 1) {
			return false
		}
	case first || s.unrollsAgain(f, l):
		l.Spent.Forks = s.Forks
		l.Unroll()
		return s.loopShortcut(f, l)
	default:
		s.startFixpoint(f, l)
	}
	if view := s.viewOf(f, l); !s.hoisting && (view.IsCostly(s.share()) || s.isCoarse() || s.options.Level > 0 && f.Place() != 0) {
		s.loopAsRegion(f)
		return false
	}
	return true
}

// isCoarse reports whether everything goes to the last level.
func (s *full) isCoarse() bool {
	return !s.hoisting && (s.limits.pressed || s.outlined > policy.OutlinesNone)
}

func (s *full) unrollsAgain(f *interp.Frame, l *interp.Loop) bool {
	if l.Spent.Rounds++; s.isCoarse() {
		return false
	}
	view := s.viewOf(f, l)
	if view.Forks {
		if view.Forked++; view.IsOpen && !view.IsSpent(s.share(), s.options.Unroll) {
			view.Open++
		}
		l.Spent.Forked, l.Spent.Open = view.Forked, view.Open
	}
	return view.Unrolls(s.share(), s.options.Unroll)
}

func (s *full) viewOf(f *interp.Frame, l *interp.Loop) policy.Loop {
	since := &l.Spent
	return policy.Loop{
		Rounds: since.Rounds, Forked: since.Forked, Open: since.Open,
		Forks: s.Forks != since.Forks, Leaks: l.Leaky, IsOpen: l.Open || !l.Bounded, FirstTestUndecided: l.Open,
		Stubborn: f.IsStubborn(l), Library: f.Library, RunsJobs: f.Place() == 0, InFixpoint: l.Fixpoint != nil,
		Steps: s.Objects.Steps - since.Steps, Work: s.Work() - since.Work, Charged: s.charged() - since.Charged,
		RegionWork: s.regionWork - since.RegionWork, FixpointCharged: s.charged() - since.FixpointCharged,
		HoldsLargeRegion: s.largeRegions > since.LargeRegions,
	}
}

func (s *full) startFixpoint(f *interp.Frame, l *interp.Loop) {
	if s.Fixpoints == 0 {
		s.Objects.Generation++
	}
	if l.Spent.Open == 0 {
		s.Lose(f.Place(), "a long loop is summarised")
	}
	s.StartFixpoint(f, l, nil)
	l.Spent.FixpointCharged = s.charged()
}

// Birth implements interp.Solver. Outside fixpoints no object is ever merged.
func (s *full) Birth(f *interp.Frame) uint64 {
	if s.Fixpoints == 0 {
		return 0
	}
	return birthIn(f.CallString, f)
}

func birthIn(context uint64, f *interp.Frame) uint64 {
	return value.Mix(context, uint64(f.Body.Base)+uint64(f.PC))
}

// Splits implements interp.Solver.
func (s *full) Splits() policy.Splits { return policy.AllSplits }

// NeedKnown implements interp.Solver.
func (s *full) NeedKnown(f *interp.Frame, why string) { s.GiveUp(f, why) }

// Mixed implements interp.Solver. A call that mixes up too many built-ins is redone as a region.
func (s *full) Mixed(f *interp.Frame, v value.Value, limit int) {
	builtins := s.builtinsIn(v)
	if builtins > 0 && s.Objects.HasLeaked() && f.Instr().Op == code.Set {
		s.Objects.Pollutions++
	}
	if builtins <= limit {
		return
	}
	for g := f; g != nil; g = g.Parent {
		if s.of(g).entry != nil {
			s.Unwind(redoCall{frame: g})
		}
	}
}

func (c *common) builtinsIn(v value.Value) int {
	atoms := c.D.Atoms(v)
	first, _ := slices.BinarySearch(atoms, value.UnknownFunction.Value()+1)
	end, _ := slices.BinarySearch(atoms, value.AddrAt(c.Objects.Builtins, 0).Value())
	return end - first
}

// collect drops the garbage of the running path.
func (s *full) collect(f *interp.Frame) {
	roots := slices.Clone(s.Constants)
	for _, summary := range s.PossibleErrors {
		roots = append(roots, summary)
	}
	for g := f; g != nil; g = g.Parent {
		roots = append(roots, g.Regs...)
	}
	s.nextCollection = s.Objects.Space.Born() + policy.NextCollection(f.Heap.Collect(roots))
}
