package solve

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// The full solver hands a call or a loop to a region, on the first level that will do.

const (
	standInAssumption = "a built-in that is found under an unknown name is assumed not to be changed, not to change or call anything, and to give no symbol or BigInt"
	yieldAssumption   = "a built-in that is mixed up with an unknown object is assumed not to be changed that way"
)

// callAsRegion makes a call as a region.
func (s *full) callAsRegion(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	known := h.Known
	r, root := s.solveRegion(f, h, s.InfoOf(c.Function), s.userPlace(f, c), func(r *region) *calling { return r.contextFor(f, r.Objects.Space.Blank(), nil, c) })
	if r == nil {
		return value.Bottom, nil
	}
	s.Change(root.changes)
	s.Throw(f, r.store.Shared.Fork(), root.thrown, s.originsOf(f, root))
	after := r.store.Shared.Fork()
	after.Known = known
	after.Forget(uint64(root.changes))
	return root.result, after
}

// userPlace returns the place of a call, or the start of its callee if no code of the user's makes it.
func (s *full) userPlace(f *interp.Frame, c *interp.Call) code.Site {
	if f.Place() == 0 && !c.Function.Unit.Library {
		return s.InfoOf(c.Function).Body.Base
	}
	return f.Place()
}

// loopAsRegion finishes the loop at whose head f is as a region, and queues its exits.
func (s *full) loopAsRegion(f *interp.Frame) {
	s.HandOver(f)
	s.blocksAsRegion(f, f.Block, f.Body.Blocks[f.Block].LoopEnd)
}

// restAsRegion does the same for all that is left of the frame's path.
func (s *full) restAsRegion(f *interp.Frame) { s.blocksAsRegion(f, 0, int32(len(f.Body.Blocks))) }

func (s *full) blocksAsRegion(f *interp.Frame, first, end int32) {
	c := interp.PlainCall(f.Body.Function)
	c.Site, c.Home = f.Site, f.Home
	r, root := s.solveRegion(f, f.Heap, f.Function, f.Place(), func(r *region) *calling {
		u := r.add(&calling{call: c, isRoot: true, hash: f.CallString, loop: &loopRest{
			start: f.Block, first: first, end: end, regs: f.Regs, exits: map[int32][]value.Value{},
		}})
		r.addTask(u, f)
		r.run(f, u)
		return u
	})
	if r == nil {
		return
	}
	s.Change(root.changes)
	for _, block := range slices.Sorted(maps.Keys(root.loop.exits)) {
		s.Wait(f, block, path.State{Regs: root.loop.exits[block], Heap: r.store.Shared.Fork()})
	}
	s.Throw(f.Parent, r.store.Shared.Fork(), root.thrown, root.origin)
	if root.result != value.Bottom {
		f.Heap = r.store.Shared.Fork()
		s.ReturnFrom(f, root.result)
	}
}

// solveRegion solves a region that begins with root. It gives nil if the frames are unwinding.
func (s *full) solveRegion(f *interp.Frame, h *heap.Heap, root *interp.Function, place code.Site, begin func(*region) *calling) (*region, *calling) {
	if s.Unwinding != nil || s.escalates(f) {
		return nil, nil
	}
	if s.Fixpoints == 0 {
		s.Objects.Generation++
	}
	start, habit := s.Work(), s.habitOf(root)
	s.TakeOver = nil
	s.Merging = cmp.Or(place, s.Merging)
	level := policy.FirstLevel(max(s.options.Level-1, s.nextLevel, habit.level), s.regionWork, s.isCoarse())
	for s.nextLevel = policy.WithContexts; ; {
		began := s.Work()
		r, first := s.solveOn(level, f, &h, root, begin)
		left, abandoned := s.Unwinding.(abandon)
		if !abandoned {
			s.keepRegion(r, habit, s.Work()-began)
			s.chargeRegion(s.Work() - start)
			if s.isSwamped() && !s.hoisting {
				s.TakeOver = s.restAsRegion // each of its instructions would bring the same region back
			}
			return s.endRegion(r, place), first
		}
		if s.Unwinding = nil; left.sameLevel {
			continue
		}
		level, habit.level = policy.WithPlaces, policy.WithPlaces
	}
}

// solveOn solves a region on one level, and again whenever it has needed modules of the host. It loads those into h.
func (s *full) solveOn(level int, f *interp.Frame, h **heap.Heap, root *interp.Function, begin func(*region) *calling) (*region, *calling) {
	r := s.regionFor(root, level)
	r.begin(f, *h, false)
	var first *calling
	for r.hoisted = map[value.Value]bool{}; ; {
		r.solve(func() {
			if first == nil {
				first = begin(r)
			}
		})
		missing := r.modules
		if r.modules = nil; len(missing) == 0 || s.Unwinding != nil {
			return r, first
		}
		before := (*h).Fork()
		if *h = s.hoist(f, *h, missing); s.Unwinding != nil {
			return r, first
		}
		r.begin(f, r.store.Extended(before, *h), true)
	}
}

func (s *full) endRegion(r *region, place code.Site) *region {
	if s.Unwinding != nil {
		return nil
	}
	s.Lose(place, r.Loss)
	s.lastLevel = r.level
	if r.store.UsedStandIns {
		s.Facts.Assumptions[facts.Note{Site: place, Message: standInAssumption}] = struct{}{}
	}
	if r.store.HasLostBuiltIns {
		s.Facts.Assumptions[facts.Note{Site: place, Message: yieldAssumption}] = struct{}{}
	}
	s.Forks++
	return r
}

// A hard call is seldom made only once. So a large region without contexts is kept, and
// solved again for the next such call. Then only the contexts that it reaches, and that
// read something which has changed since, have to run.

// keepRegion is called with the work that solving r has taken.
func (s *full) keepRegion(r *region, root *habit, work int64) {
	isLarge := policy.IsWorthKeeping(work)
	if isLarge {
		root.level = max(root.level, policy.WithPlaces)
	}
	if r.level > policy.WithContexts && (isLarge || r.round > 0) && (s.kept == nil || s.kept.spent < 2*r.spent) {
		s.kept = r
	}
}

// isSwamped reports whether the kept region has so much unknown code in it that no other would be better.
func (s *full) isSwamped() bool {
	return s.kept != nil && s.kept.store.HasYielded && policy.Swamps(s.kept.spent)
}

// regionFor returns the kept region if it suits a call of root, and otherwise a new one.
func (s *full) regionFor(root *interp.Function, level int) *region {
	r := s.kept
	if !s.isSwamped() && (r == nil || r.level != level || s.habitOf(root).level < level && !r.knows(root.Body.Function)) {
		r = newRegion(s.common, level)
	} else {
		s.kept = nil
		r.round++
	}
	r.hoists = !s.hoisting
	return r
}

// hoist loads modules of the host in full, on a heap that it takes over.
func (s *full) hoist(f *interp.Frame, h *heap.Heap, modules []value.Value) *heap.Heap {
	shortcuts := s.shortcuts
	s.hoisting, s.shortcuts = true, nil
	for _, name := range modules {
		c := s.HelperCall(contract.RequireBuiltin, name)
		if _, h = s.Invoke(f, h, &c); h == nil && s.Unwinding == nil {
			s.GiveUp(f, "a module of the host did not load")
		}
	}
	s.hoisting, s.shortcuts = false, shortcuts
	return h
}
