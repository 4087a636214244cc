package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// When the budget is overdrawn, one call or loop in progress takes the blame. The
// analysis halts up to its frame, and redoes it as a region.

// keepEntry keeps the heap from which the call could be redone, where that may be needed.
func (a *analysis) keepEntry(f *frame, c *call) *heap.Heap {
	keep := c.Function == a.runEscaped || f.doubts > f.parent.doubts || f.doubts > 0 && f.previous != nil
	if !keep && !f.library && c.Callee != value.Undefined && f.body.Function.Listed {
		keep = f.doubts > 0 || a.forks > f.parent.forksAtEntry || slices.ContainsFunc(c.Args, value.Value.IsSet) ||
			len(f.body.Instrs) >= largeFunction
	}
	if keep {
		f.entry = f.heap.Fork()
	}
	return f.entry
}

// mustFlatten reports whether a call from f is not to be followed in full. If an
// outer call is to blame, it halts up to there.
func (a *analysis) mustFlatten(f *frame, info *functionInfo) bool {
	if info.isTiny || a.hoisting {
		return false
	}
	if a.hurried || a.dissolves || f.depth > maxDepth {
		info.costly = true
		return true
	}
	if a.options.Rung > 0 && info.body.Function.Listed {
		return true
	}
	outer := info.active
	if info.body.Function == a.runEscaped && outer != nil && outer.entry != nil {
		// Unknown code that its own callbacks call again has no end to follow to.
		a.halted, a.redo, info.costly = true, outer, true
		return true
	}
	if !info.costly && (outer == nil || outer.recursion < maxRecursion) {
		return false
	}
	doubts := f.doubtsOfCallee()
	if info.costly {
		return doubts > 0 || outer != nil || info.body.Function == a.runEscaped
	}
	if doubts == outer.doubts {
		return false
	}
	// Blame the outermost of the user's functions that take part in the recursion.
	first := outer
	for first.previous != nil && first.recursion > 0 {
		first = first.previous
	}
	var blamed *frame
	for g := f; g != first.parent; g = g.parent {
		if g.entry != nil && (g.info == info || !g.library) && g.previous != nil || g == first && g.entry != nil {
			blamed = g
		}
	}
	if blamed != nil {
		a.halted, a.redo = true, blamed
	}
	return true
}

// blameCostliest halts up to the innermost call that did most of the work, if an
// outer call has used up its share. One that is certain to happen has a larger share.
func (a *analysis) blameCostliest(f *frame) {
	var spent int64
	for g := f; g != nil; g = g.parent {
		share := a.share()
		if g.regionsAtEntry < a.largeRegions {
			share = 16 * fullShare // flattening it would bring the hard part back, mixed with all the rest
		} else if g.doubts == 0 {
			share *= 3
		}
		if work := a.charged() - g.workAtEntry; g.entry != nil && (work > share || a.hurried) {
			spent = work
		}
	}
	for g := f; g != nil && spent > 0; g = g.parent {
		if wasted := a.charged() - g.workAtEntry; g.entry != nil && (wasted == spent || 2*wasted > spent && !g.library) {
			g.info.costly = !g.library
			a.refunded += wasted - min(wasted, a.share()/4)
			a.halted, a.redo = true, g
			return
		}
	}
	a.blameFixpoint(f)
}

// blameFixpoint halts up to the outermost fixpoint in progress, if it has taken too long.
func (a *analysis) blameFixpoint(f *frame) {
	for g := f; g != nil && a.fixpoints > 0; g = g.parent {
		for i := len(g.loops) - 1; i >= 0; i-- {
			if fix := g.loops[i].fixpoint; fix != nil && a.charged()-fix.work > 3*a.share() && a.isCostly(g, &g.loops[i]) {
				a.halted, a.redo, a.redoLoop = true, g, fix
			}
		}
	}
}

// escalates reports whether a call is not to be flattened by itself, because an outer
// one is better flattened as a whole. It halts up to there.
func (a *analysis) escalates(f *frame) bool {
	if a.dissolves {
		return false
	}
	if outer := outermostInFile(f); outer != nil && outer.regionsAtEntry < a.largeRegions {
		outer.info.costly, a.nextRung = true, a.lastRung
		a.haltUpTo(outer)
	} else {
		a.blameCostliest(f)
	}
	return a.halted
}

// widensRegion is called when a region proves too large for its rung. Its callers in
// the same file would most likely bring about the same region again, so it halts up
// to the outermost of them, if there is one, and reports whether it did.
func (a *analysis) widensRegion(f *frame) bool {
	if outer := outermostInFile(f); outer != nil {
		a.haltUpTo(outer)
	}
	return a.halted
}

func (a *analysis) haltUpTo(f *frame) {
	a.refunded += a.charged() - f.workAtEntry
	a.halted, a.redo = true, f
}

// outermostInFile returns the outermost call that can be redone, among f and those
// of its callers that lie in the same file of the user's.
func outermostInFile(f *frame) (outermost *frame) {
	var file *code.Unit
	for ; f != nil; f = f.parent {
		if f.library {
			continue
		}
		if file == nil {
			file = f.body.Function.Unit
		}
		if f.body.Function.Unit != file {
			break
		}
		if f.entry != nil {
			outermost = f
		}
	}
	return outermost
}
