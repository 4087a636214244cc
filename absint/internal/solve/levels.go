package solve

import (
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
	standInAssumption  = "a built-in that is found under an unknown name is assumed not to be changed, and not to change or call anything"
	dissolveAssumption = "so many objects are mixed up here that they count as unknown, " +
		"and no built-in or global variable is assumed to be changed through them"
)

// callAsRegion makes a call as a region.
func (s *full) callAsRegion(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	r, root := s.solveRegion(f, h, s.InfoOf(c.Function), s.userPlace(f, c), func(r *region) *calling { return r.contextFor(f, nil, c) })
	if r == nil {
		return value.Bottom, nil
	}
	s.Throw(f, r.store.Shared.Fork(), root.thrown, s.originsOf(f, root))
	return root.result, r.store.Shared.Fork()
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
	c := interp.PlainCall(f.Body.Function)
	c.Site = f.Site
	r, root := s.solveRegion(f, f.Heap, f.Function, f.Place(), func(r *region) *calling {
		u := r.add(&calling{call: c, hash: f.CallString, loop: &loopRest{
			head: f.Block, end: f.Body.Blocks[f.Block].LoopEnd, regs: f.Regs, exits: map[int32][]value.Value{},
		}})
		r.run(f, u)
		return u
	})
	if r == nil {
		return
	}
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
	defer s.ChangeAnything()
	var hoisted []value.Value
	var spent int64 // on this level, by the solutions that lacked modules
	level := policy.FirstLevel(max(s.options.Level-1, s.nextLevel, habit.level), s.regionWork, s.isCoarse())
	for s.nextLevel = policy.WithContexts; level < policy.LevelCount; {
		r := s.regionFor(root, level)
		r.begin(f, h, spent)
		began := s.Work()
		first := r.solve(place, begin)
		missing := slices.DeleteFunc(r.modules, func(name value.Value) bool { return slices.Contains(hoisted, name) })
		if r.modules = nil; len(missing) > 0 && s.Unwinding == nil {
			if level > policy.WithContexts {
				s.kept, spent = r, spent+s.Work()-began
			}
			if hoisted, h = append(hoisted, missing...), s.hoist(f, h, missing); s.Unwinding != nil {
				return nil, nil
			}
			continue
		}
		left, abandoned := s.Unwinding.(abandon)
		if !abandoned {
			s.keepRegion(r, habit, s.Work()-began)
			s.chargeRegion(s.Work() - start)
			return s.endRegion(r, place), first
		}
		if s.Unwinding = nil; left.sameLevel {
			continue
		}
		level, spent = level+1, 0
		if habit.level = level; level < policy.LevelCount && s.widensRegion(f) {
			s.nextLevel = level
			s.regionWork += s.Work() - start
			return nil, nil
		}
	}
	s.GiveUp(f, "even a weak heap without contexts took too long")
	return nil, nil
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
	if r.level > policy.WithContexts && (isLarge || r.round > 0 || s.Objects.Dissolves) {
		s.kept = r
	}
}

// regionFor returns the kept region if it suits a call of root, and otherwise a new one.
func (s *full) regionFor(root *interp.Function, level int) *region {
	r := s.kept
	if r == nil || r.level != level || !s.Objects.Dissolves && s.habitOf(root).level < level && !r.knows(root.Body.Function) {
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
	dissolves, pressed, shortcuts := s.Objects.Dissolves, s.limits.pressed, s.shortcuts
	s.hoisting, s.Objects.Dissolves, s.limits.pressed, s.shortcuts = true, false, false, nil
	for _, name := range modules {
		c := s.HelperCall(contract.RequireBuiltin, name)
		if _, h = s.Invoke(f, h, &c); h == nil && s.Unwinding == nil {
			s.GiveUp(f, "a module of the host did not load")
		}
	}
	s.hoisting, s.Objects.Dissolves, s.limits.pressed, s.shortcuts = false, dissolves, pressed, shortcuts
	return h
}
