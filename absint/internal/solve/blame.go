package solve

import (
	"strings"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/policy"
)

// When the budget is overdrawn, one call or loop in progress takes the blame. The
// frames unwind up to it, and it is redone as a region.

// redoCall unwinds until the frame has returned.
type redoCall struct {
	onward
	frame *interp.Frame
}

// redoLoop unwinds up to a loop of the frame.
type redoLoop struct {
	solver   *full
	frame    *interp.Frame
	fixpoint *interp.Fixpoint
}

// Leaving implements interp.Unwind.
func (r redoLoop) Leaving(f *interp.Frame) {
	if s := r.solver; f == r.frame {
		s.Unwinding = nil
		s.Rewind(f, r.fixpoint)
		s.loopAsRegion(f)
	}
}

// needsRegion reports whether a call from f is not to be followed in full. If an
// outer call is to blame, it unwinds up to there.
func (s *full) needsRegion(f *interp.Frame, function *interp.Function) bool {
	habit, outer := s.habitOf(function), function.Active
	runsEscaped := s.is(function.Body.Function, contract.RunEscapedFunctions)
	switch {
	case s.is(function.Body.Function, contract.CallMembers):
		return true
	case habit.isTiny || s.hoisting:
		return false
	case f.Place() == 0 && s.isSwamped():
		return true
	case s.isCoarse() || f.Depth > policy.MaxDepth:
		habit.costly = true
		return true
	case s.options.Level > 0 && (function.Body.Function.Listed || runsEscaped):
		return true
	case runsEscaped && outer != nil && s.of(outer).entry != nil:
		// Unknown code that its own callbacks call again has no end to follow to.
		habit.costly = true
		s.Unwind(redoCall{frame: outer})
		return true
	case habit.costly:
		return s.undecidedAt(f) > 0 || outer != nil || runsEscaped
	case outer == nil || s.of(outer).recursion < policy.MaxRecursion || s.undecidedAt(f) == s.of(outer).undecided:
		return false
	}
	s.blameRecursion(f, function)
	return true
}

// blameRecursion unwinds up to the outermost of the user's functions that take part in a recursion.
func (s *full) blameRecursion(f *interp.Frame, function *interp.Function) {
	first := function.Active
	for first.Previous != nil && s.of(first).recursion > 0 {
		first = first.Previous
	}
	for g := f; g != first.Parent; g = g.Parent {
		if s.of(g).entry != nil && (g == first || (g.Function == function || !g.Library) && g.Previous != nil) {
			s.Unwind(redoCall{frame: g})
		}
	}
}

// blameCostliest unwinds up to the innermost call that did most of the work, if an outer call has used up its share.
func (s *full) blameCostliest(f *interp.Frame) {
	var spent int64
	charged := s.charged()
	for g := f; g != nil; g = g.Parent {
		own := s.of(g)
		share := policy.CallShare(s.share(), own.undecided == 0, own.largeRegions < s.largeRegions)
		if work := charged - own.charged; own.entry != nil && (work > share || s.limits.pressed) {
			spent = work
		}
	}
	for g := f; g != nil && spent > 0; g = g.Parent {
		if wasted := charged - s.of(g).charged; s.of(g).entry != nil && (wasted == spent || 2*wasted > spent && !g.Library) {
			s.habitOf(g.Function).costly = !g.Library
			s.refunded += policy.RedoRefund(wasted, s.share())
			s.Unwind(redoCall{frame: g})
			return
		}
	}
	s.blameFixpoint(f)
}

// blameFixpoint unwinds up to the outermost fixpoint in progress that has taken too long.
func (s *full) blameFixpoint(f *interp.Frame) {
	for g := f; g != nil && s.Fixpoints > 0; g = g.Parent {
		for i := len(g.Loops) - 1; i >= 0; i-- {
			if view := s.viewOf(g, &g.Loops[i]); view.IsOverdue(s.share()) {
				s.Unwind(redoLoop{s, g, g.Loops[i].Fixpoint})
			}
		}
	}
}

// escalates reports whether a call is not to be a region by itself, because an outer
// one is better solved as a whole. It unwinds up to there.
func (s *full) escalates(f *interp.Frame) bool {
	if outer := s.beforePollution(f); outer != nil {
		// The region would start with built-ins that hold anything.
		s.habitOf(outer.Function).costly = true
		s.redoFree(outer)
	} else if outer := s.repeatingLargeRegions(f); outer != nil {
		s.habitOf(outer.Function).costly, s.nextLevel = true, s.lastLevel
		s.largeRegions = s.of(outer).largeRegions // one takes their place
		s.redoFree(outer)
	} else {
		s.blameCostliest(f)
	}
	return s.Unwinding != nil
}

// repeatingLargeRegions returns the innermost call of the user's that has brought about too many large regions, or nil.
func (s *full) repeatingLargeRegions(f *interp.Frame) *interp.Frame {
	for ; f != nil; f = f.Parent {
		if own := s.of(f); !f.Library && own.entry != nil && s.largeRegions-own.largeRegions >= policy.MostLargeRegions {
			return f
		}
	}
	return nil
}

// redoFree unwinds up to a call whose work so far is held against nobody.
func (s *full) redoFree(f *interp.Frame) {
	s.refunded += s.charged() - s.of(f).charged
	s.Unwind(redoCall{frame: f})
}

// beforePollution returns the innermost call that can be redone, and that began before all the writes
// that may have changed built-ins since the package of f was entered. It is nil if there were none.
func (s *full) beforePollution(f *interp.Frame) (found *interp.Frame) {
	var unit *code.Unit
	for pollutions := s.Objects.Pollutions; f != nil; f = f.Parent {
		if f.Library {
			continue
		}
		if next := f.Body.Function.Unit; unit != nil && next != unit && packageOf(next) != packageOf(unit) {
			break
		}
		if unit = f.Body.Function.Unit; s.of(f).entry != nil && s.of(f).pollutions < pollutions {
			found, pollutions = f, s.of(f).pollutions
		}
	}
	return found
}

// packageOf returns the folder of an installed package, and "" for the program's own files.
func packageOf(unit *code.Unit) string {
	const installed = "/node_modules/"
	if unit.Source == nil {
		return ""
	}
	file := unit.Source.Path
	at := strings.LastIndex(file, installed)
	if at < 0 {
		return ""
	}
	name, _, _ := strings.Cut(file[at+len(installed):], "/")
	return file[:at+len(installed)] + name
}
