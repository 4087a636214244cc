package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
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

	contexts map[contextKey]*calling
	variants map[int32]int // how many contexts each function has
	byID     []*calling
	queue    []*calling
	current  *calling
	runEnd   int64 // the work at which the current run stops inlining

	loader
}

// abandon unwinds a region, which is then solved afresh.
type abandon struct {
	onward
	sameLevel bool
}

func newRegion(c *common, level int) *region {
	r := &region{common: c, level: level, contexts: map[contextKey]*calling{}, variants: map[int32]int{}}
	r.store = store.NewWeak(&c.Objects.Memory, r.enqueueAll)
	return r
}

// begin readies the region for a call from f on the heap h. Earlier attempts have spent some of its work.
func (r *region) begin(f *interp.Frame, h *heap.Heap, spent int64) {
	r.Level = policy.LevelOf(r.level, r.options.CallDepth, int64(r.Program.Sites()))
	r.caller, r.deadline = f, r.Work()+r.Allowance-spent
	var generation uint64
	if r.HeapContexts {
		generation = r.Objects.Generation
	}
	r.store.Begin(h, generation)
}

// solve runs the context that begin gives, and all others until nothing changes.
func (r *region) solve(place code.Site, begin func(*region) *calling) *calling {
	outer := r.Solver
	r.Solver = r
	if r.level == policy.Dissolving {
		r.startDissolving(place)
	}
	root := begin(r)
	for len(r.queue) > 0 && r.Unwinding == nil {
		// The latest contexts are mostly callees, whose results the earlier ones need.
		round := r.queue
		r.queue = nil
		slices.SortFunc(round, func(x, y *calling) int { return int(y.id - x.id) })
		for _, u := range round {
			if u.stale && r.Unwinding == nil {
				r.run(r.caller, u)
			}
		}
	}
	r.Solver, r.Objects.Store = outer, store.Exact{Memory: &r.Objects.Memory}
	return root
}

// startDissolving makes all escaped functions a part of the region.
func (r *region) startDissolving(place code.Site) {
	if !r.Objects.Dissolves {
		r.dissolvedAt, r.Facts.Assumptions[facts.Note{Site: place, Message: dissolveAssumption}] = place, struct{}{}
	}
	r.Objects.StartDissolving()
	for _, c := range [...]interp.Call{r.HelperCall(contract.EscapeValue, value.UnknownObject.Value()), r.HelperCall(contract.RunEscapedFunctions)} {
		c.Site = r.dissolvedAt
		r.contextFor(r.caller, nil, &c)
	}
}

// Call implements interp.Solver.
func (r *region) Call(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	if r.needsModule(c) {
		return value.Bottom, nil
	}
	if function := r.InfoOf(c.Function); r.inlines(f, function, c) {
		callee := r.push(f, function, h, r.loadingOf(f, c))
		r.enter(callee, c)
		return r.Pop(callee)
	}
	r.ChangeAnything()
	shared := *c
	shared.Args = slices.Clone(c.Args)
	for _, v := range passed(&shared) {
		*v = r.store.Publish(h, *v)
	}
	caller := r.current
	u := r.contextFor(f, caller, &shared)
	u.callers.Add(caller.id)
	caller.callees.Add(u.id)
	r.rethrowFrom(f, h, u)
	if r.Unwinding != nil {
		return value.Bottom, nil
	}
	return u.result, h
}

func (r *region) enter(f *interp.Frame, c *interp.Call) {
	r.Enter(f, c)
	r.Run(f, !r.isReviewDue() || r.review(f))
}

// inlines reports whether a call is followed in full, on its caller's exact objects.
func (r *region) inlines(f *interp.Frame, function *interp.Function, c *interp.Call) bool {
	callee := policy.Callee{
		Instructions: len(function.Body.Instrs), Blocks: len(function.Body.Blocks), Library: c.Function.Unit.Library,
		Constructs: c.NewTarget != value.Undefined, Fresh: c.Callee.IsObject() && r.store.IsPrivate(c.Callee.Addr()),
		Loading: r.loadingAt(f) != 0 || r.loadingOf(f, c) != 0, OneOfSeveral: f.Splits > 0,
	}
	for g := f; ; g = g.Parent {
		if g.Function == function {
			return false
		}
		if g.Boundary != nil {
			break
		}
		callee.Fanned = callee.Fanned || g.Splits > 0
		if callee.Depth++; !g.Library {
			callee.UserDepth++
		}
	}
	converts := r.is(c.Function, contract.OrdinaryToPrimitive)
	switch habit := r.habitOf(function); {
	case habit.keepsArguments || habit.isTiny:
		return true
	case r.is(c.Function, contract.RunEscapedFunctions), callee.Loading && (converts || c.OnUnknown):
		return false
	case !r.HeapContexts && (c.OnUnknown || converts && len(r.D.Atoms(r.D.Only(c.Args[0], value.KindAnyObject))) >= policy.ManyConverted):
		return false
	}
	callee.HasWorkLeft = r.Work() < r.runEnd
	return r.Inlines(callee)
}

// Round implements interp.Solver.
func (r *region) Round(f *interp.Frame, l *interp.Loop, first bool) bool {
	if r.isReviewDue() && !r.review(f) {
		return false
	}
	if l.Fixpoint != nil {
		return r.Iterate(f, l.Fixpoint, true)
	}
	if !first {
		l.Spent.Rounds++
	}
	if first || l.Bounded && !l.Leaky && (l.Spent.Rounds < r.Unroll || r.loadingAt(f) != 0 && l.Spent.Rounds < policy.LoaderRounds) {
		l.Unroll()
	} else {
		r.StartFixpoint(f, l)
	}
	return true
}

func (r *region) review(f *interp.Frame) bool {
	if !r.startReview() {
		return false
	}
	if r.checkLimits(f); r.Work() > r.deadline || r.limits.pressed && r.level < policy.Dissolving {
		r.Unwind(abandon{})
	}
	return r.Unwinding == nil
}

// Birth implements interp.Solver.
func (r *region) Birth(f *interp.Frame) uint64 {
	switch file := r.loadingAt(f); {
	case file > resolving:
		return birthIn(file, f)
	case r.HeapContexts:
		return birthIn(f.CallString, f)
	case r.HeapPlaces:
		return birthIn(uint64(f.Place()), f)
	}
	return birthIn(0, f)
}

// Splits implements interp.Solver.
func (r *region) Splits() policy.Splits {
	if r.Objects.Dissolves {
		return policy.NoSplits
	}
	return policy.CheapSplits
}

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

// Mixed implements interp.Solver. The region starts again with stand-ins.
func (r *region) Mixed(_ *interp.Frame, v value.Value, limit int) {
	if !r.Objects.UsesStandIns && (limit != policy.MostFound || !r.HeapContexts) && r.builtinsIn(v) > limit {
		r.Objects.UsesStandIns = true
		r.Unwind(abandon{sameLevel: true})
	}
}

func (r *region) knows(function *code.Function) bool {
	return slices.ContainsFunc(r.byID, func(u *calling) bool { return u.call.Function == function })
}
