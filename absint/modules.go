package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// loader is what the interpreter knows of the library's module loader.
type loader struct {
	loadHostModule, makeRequire, requireFile *code.Function
	hoisting                                 bool
}

// One of the user's files may have effects, so it is loaded where the program asks for it. In a
// region the loader is then followed in full, and what it makes for each file is kept apart.

// resolving is the frame.loading of a require that has not found its file yet.
const resolving = 1

// loaderRounds is how far the loader's loops are unrolled in a region.
const loaderRounds = 64

// loadingOf returns the frame.loading of a call from f.
func (a *analysis) loadingOf(f *frame, c *call) uint64 {
	switch {
	case !c.Function.Unit.Library:
		return 0
	case c.Function == a.requireFile && c.Args[0].IsString():
		return uint64(c.Args[0])
	case c.Function.Parent != nil && c.Function.Parent == a.makeRequire:
		return resolving
	}
	return f.loading
}

// A module of the host is loaded when it is first needed, and within a region that
// would mix up all its members. No program can tell when it was loaded. So such a path
// ends there, the module is loaded before the region, and the region is solved again.

// needsModule reports whether c would load known modules of the host, and notes them.
func (a *analysis) needsModule(c *call) bool {
	if c.Function != a.loadHostModule || a.hoisting || a.d.Kinds(c.Args[0]) != value.KindString || a.d.Set(c.Args[0]).HasText {
		return false
	}
	for _, name := range a.d.Atoms(c.Args[0]) {
		if !slices.Contains(a.flat.modules, name) {
			a.flat.modules = append(a.flat.modules, name)
		}
	}
	return true
}

// hoist loads modules of the host in full, on a heap that it takes over.
func (a *analysis) hoist(f *frame, h *heap.Heap, modules []value.Value) *heap.Heap {
	dissolves, hurried, shortcuts := a.dissolves, a.hurried, a.shortcuts
	a.hoisting, a.dissolves, a.hurried, a.shortcuts = true, false, false, nil
	for _, name := range modules {
		c := a.helperCall("requireBuiltin", name)
		if _, h = a.invoke(f, h, &c); h == nil && !a.halted {
			a.giveUp(f, "a module of the host did not load")
		}
	}
	a.hoisting, a.dissolves, a.hurried, a.shortcuts = false, dissolves, hurried, shortcuts
	return h
}
