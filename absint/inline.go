package absint

import "github.com/sealjs/sealjs/internal/value"

// inlines reports whether a call within a region is followed in full.
func (a *analysis) inlines(f *frame, info *functionInfo, c *call) bool {
	const deepest, deepestUser = 16, 3
	r := a.flat
	depth, users, fanned := 0, 0, false
	for g := f; ; g = g.parent {
		if g.info == info {
			return false
		}
		if g.unit != nil {
			break
		}
		fanned = fanned || g.splits > 0
		if depth++; !g.library {
			users++
		}
	}
	size := len(info.body.Instrs)
	switch {
	case info.keepsArguments || info.isTiny:
		return true
	case f.loading != 0 || a.loadingOf(f, c) != 0:
		return c.Function.Unit.Library && c.Function != a.runEscaped && c.Function != a.toPrimitive && !c.onUnknown && depth < 2*deepest
	case depth >= deepest || c.Function == a.runEscaped:
		return false
	case !r.rung.heapContexts && (c.onUnknown || a.convertsMany(c)):
		return false
	case c.Function.Unit.Library:
		return a.work() < r.runEnd || len(info.blocks) <= 8 && depth < 4 && (!fanned || r.rung.heapPlaces)
	case a.work() >= r.runEnd || users >= deepestUser || f.splits > 0:
		return false
	case c.NewTarget != value.Undefined:
		return size <= 256 // so that the object is published with its properties
	}
	return size <= r.rung.inlineSize || r.rung.heapContexts && c.Callee.IsObject() && r.isLocal(c.Callee.Addr())
}

// convertsMany reports whether c converts one of many objects to a primitive. That is
// long work with a simple result, which all places may as well share.
func (a *analysis) convertsMany(c *call) bool {
	const many = 4
	return c.Function == a.toPrimitive && len(a.d.Atoms(a.d.Only(c.Args[0], value.KindAnyObject))) >= many
}
