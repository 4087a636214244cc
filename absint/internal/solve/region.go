package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// region is the solver for a call that costs too much to follow in full, with all that
// it leads to. Calls share contexts, and objects are updated weakly in one store. A
// context runs again whenever something that it has read changes.
type region struct {
	*common
	policy.Level
	level    int
	store    *store.Weak
	caller   *interp.Frame
	deadline int64 // in work
	round    int   // how often it has been solved before

	contexts  map[contextKey]*calling
	variants  map[family]int // how many contexts each has
	loads     []*load        // by function
	accounted int64          // the work that finished runs have taken
	// began is the work at which it would have begun if it had run without a break, and spent what its solutions have taken.
	began, spent int64
	// strain is what policy.Strain has made of its work up to strained.
	strain, strained int64
	grip             policy.Grip
	byID             []*calling
	queue            []*calling
	fit              interp.Call // see fitted
	sites            []code.Site // see keyOf
	current          *calling
	settleAt         int64 // the work at which groups next take in their members
	runEnd           int64 // the work at which the current run stops inlining

	loader
}

// abandon unwinds a region, which is then solved afresh.
type abandon struct {
	onward
	sameLevel bool
}

func newRegion(c *common, level int) *region {
	r := &region{common: c, level: level, contexts: map[contextKey]*calling{}, variants: map[family]int{}}
	r.store = store.NewWeak(&c.Objects.Memory, level > policy.WithContexts)
	return r
}

// begin readies the region for a call from f on the heap h. That may extend its own.
func (r *region) begin(f *interp.Frame, h *heap.Heap, extends bool) {
	r.Level = policy.LevelOf(r.level, r.options.CallDepth)
	r.caller, r.deadline = f, r.Work()+policy.ContextsAllowance-r.spent
	r.began = r.Work() - r.spent
	var generation uint64
	if r.HeapContexts {
		generation = r.Objects.Generation
	}
	r.store.Begin(h, generation, extends)
	r.tighten()
}

// solve runs begin, and then the stale contexts, until nothing changes or modules are needed.
func (r *region) solve(begin func()) {
	outer := r.Solver
	r.Solver = r
	begin()
	for announced := false; r.Unwinding == nil && (r.store.Settle() || len(r.queue) > 0 || r.store.ListEscaped() || r.store.HasYielded && !announced) && (!r.isReviewDue() || r.review(r.caller)); {
		if r.store.HasYielded && !announced {
			announced = true
			c := r.HelperCall(contract.EscapeValue, value.UnknownObject.Value()) // tells the library that something has
			r.contextFor(r.caller, r.Objects.Space.Blank(), nil, &c)
		}
		if len(r.modules) > 0 {
			break // it goes on once they have been loaded
		}
		// The latest contexts are mostly callees, whose results the earlier ones need.
		round := r.queue
		r.queue = nil
		slices.SortFunc(round, func(x, y *calling) int { return int(y.id - x.id) })
		for _, u := range round {
			if u.stale && !u.isRetired && r.Unwinding == nil {
				r.run(r.caller, u)
			}
		}
	}
	r.Solver, r.spent = outer, r.Work()-r.began
	r.store.End()
	r.Terse = false
}

// Call implements interp.Solver.
func (r *region) Call(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	if r.needsModule(c) {
		return value.Bottom, nil
	}
	if result, taken := r.shortcutCall(f, h, c); taken {
		return result, h
	}
	if function := r.InfoOf(c.Function); r.inlines(f, function, c) {
		callee := r.push(f, function, h, r.loadingOf(f, c))
		if c.Home != 0 && c.Home != callee.Home {
			callee.Home, callee.CallString = c.Home, value.Mix(uint64(c.Home), uint64(c.Function.ID))
		}
		r.enter(callee, c)
		return r.Pop(callee)
	}
	caller := r.current
	u := r.contextFor(f, h, caller, c)
	u.callers.Add(caller.id)
	caller.callees.Add(u.id)
	if _, watched := r.WatchedSteps(); watched || h.MayBeSpoilt() {
		u.watchers.Add(caller.id)
	}
	r.Change(u.changes)
	h.Forget(uint64(u.changes))
	r.rethrowFrom(f, h, u)
	if u.isRetired {
		r.enqueue(caller)
	}
	if r.Unwinding != nil {
		return value.Bottom, nil
	}
	return u.result, h
}

func (r *region) enter(f *interp.Frame, c *interp.Call) {
	if r.is(c.Function, contract.CallMembers) {
		r.CallMembers(f, c)
		return
	}
	if r.outlines(f.Function) && r.RunOutline(f, c) {
		return
	}
	r.Enter(f, c)
	r.Run(f, !r.isReviewDue() || r.review(f))
}

// outlines reports whether a function is taken for unknown code. Once it is, it stays so.
func (r *region) outlines(function *interp.Function) bool {
	isMeant := r.outlined == policy.OutlinesAll || r.outlined == policy.OutlinesPackages && r.habitOf(function).isInstalled
	return isMeant && r.HasOutline(function)
}

// inlines reports whether a call is followed in full, on its caller's exact objects.
func (r *region) inlines(f *interp.Frame, function *interp.Function, c *interp.Call) bool {
	if r.outlines(function) {
		return false
	}
	callee := policy.Callee{
		Instructions: len(function.Body.Instrs), Blocks: len(function.Body.Blocks), Library: c.Function.Unit.Library,
		Constructs: c.NewTarget != value.Undefined, Fresh: r.store.MayMove(c.Callee) || r.store.MayMove(c.This) || slices.ContainsFunc(c.Args, r.store.MayMove),
		Loading: r.loadingAt(f) != 0 || r.loadingOf(f, c) != 0, OneOfSeveral: f.Splits > 0, Among: c.Among, IsTested: c.Fate.IsTested,
	}
	for g := f; ; g = g.Parent {
		if g.Function == function {
			return false
		}
		callee.Builds = callee.Builds || r.builds(g, c)
		if g.Boundary != nil {
			break
		}
		if callee.Depth++; !g.Library {
			callee.UserDepth++
		}
	}
	if habit := r.habitOf(function); habit.keepsArguments || habit.isTiny {
		return true
	}
	if r.isAlwaysShared(c) || r.loadOf(c.Function).sharing >= policy.SharesPlaces && !callee.Loading && !callee.Builds || callee.Loading && (c.OnUnknown || r.is(c.Function, contract.ToPrimitive)) {
		return false
	}
	callee.HasWorkLeft = r.Work() < r.runEnd && r.current.load.sharing < policy.InlinesLittle && (callee.Library || !r.grip.Yields)
	return r.Inlines(callee)
}

// builds reports whether c helps to make the object of the frame, if that is a constructor of the user's.
func (r *region) builds(f *interp.Frame, c *interp.Call) bool {
	this := f.Regs[code.RegThis]
	switch {
	case !f.Constructs || r.Work() > r.runEnd+policy.BuildWork:
		return false
	case c.NewTarget == f.Regs[code.RegNewTarget] && c.NewTarget != c.Callee:
		return true
	}
	return this.IsObject() && r.store.MayMove(this) && (c.This == this || slices.Contains(c.Args, this))
}

// Round implements interp.Solver.
func (r *region) Round(f *interp.Frame, l *interp.Loop, first bool) bool {
	if r.isReviewDue() && !r.review(f) {
		return false
	}
	if l.Fixpoint != nil {
		again := r.Iterate(f, l.Fixpoint, true)
		if !again && !r.HeapContexts {
			r.keepSeed(f, l.Fixpoint)
		}
		return again
	}
	if first {
		l.Spent.Work = r.Work()
	} else {
		l.Spent.Rounds++
	}
	if r.shortcutLoop(f, l, first) {
		return false
	}
	seed := r.current.seeds[seedKey(f)]
	if r.Unrolls(policy.RegionLoop{
		Rounds: l.Spent.Rounds, Work: r.Work() - l.Spent.Work, Forks: l.Spent.Forks != r.Forks, IsDecided: l.Bounded && !l.Leaky, Stubborn: seed != nil,
		Library: f.Library, Loading: r.loadingAt(f) != 0, Nested: r.Fixpoints > r.current.fixpoints, Sharing: r.current.load.sharing,
	}) {
		l.Spent.Forks = r.Forks
		l.Unroll()
	} else {
		r.StartFixpoint(f, l, seed)
	}
	return true
}

// A context runs many times, and an inner loop many times in each. Each time a fixpoint begins with the
// registers at which the last one ended, and so mostly takes one round. Otherwise nested loops would multiply.

func seedKey(f *interp.Frame) uint64 { return birthIn(f.CallString, f) }

func (r *region) keepSeed(f *interp.Frame, fix *interp.Fixpoint) {
	if r.loadingAt(f) != 0 {
		return
	}
	if r.current.seeds == nil {
		r.current.seeds = map[uint64][]value.Value{}
	}
	r.current.seeds[seedKey(f)] = r.Seed(fix)
}

func (r *region) review(f *interp.Frame) bool {
	if !r.startReview() {
		return false
	}
	if r.checkLimits(f); r.level == policy.WithContexts && (r.Work() > r.deadline || r.limits.pressed) {
		r.Unwind(abandon{})
	}
	r.tighten()
	return r.Unwinding == nil
}

// Birth implements interp.Solver.
func (r *region) Birth(f *interp.Frame) uint64 {
	if file := r.loadingAt(f); file > resolving {
		return birthIn(file, f)
	}
	return birthIn(f.CallString, f)
}

// Splits implements interp.Solver.
func (r *region) Splits() policy.Splits { return policy.CheapSplits }

// NeedKnown implements interp.Solver. Sharing the library's context may be what lost the values.
func (r *region) NeedKnown(f *interp.Frame, why string) {
	g := f
	for g.Library && g.Boundary == nil {
		g = g.Parent
	}
	if habit := r.habitOf(g.Function); g.Library && !habit.keepsArguments {
		habit.keepsArguments = true
		r.Unwind(abandon{sameLevel: true})
	} else {
		r.GiveUp(f, why)
	}
}

// Mixed implements interp.Solver. Stand-ins keep the built-ins from it.
func (*region) Mixed(*interp.Frame, value.Value, int) {}

func (r *region) knows(function *code.Function) bool {
	return slices.ContainsFunc(r.byID, func(u *calling) bool { return u.call.Function == function })
}
