package solve

import (
	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// One of the user's files may have effects, so it is loaded where the program asks for it. In a
// region the loader is then followed in full, and what it makes for each file is kept apart.

// loader is what a region knows of the library's module loader.
type loader struct {
	// loading holds for each frame, by its depth in the region, 0, resolving, or the name of the file that it loads.
	loading []uint64
	hoists  bool                 // whether the host's modules can be loaded before the region
	hoisted map[value.Value]bool // those that this call has asked for
	modules []value.Value        // the names of those that it needs
}

// resolving marks the frames of a require or an import that has not found its file yet.
const resolving = 1

func (r *region) push(parent *interp.Frame, function *interp.Function, h *heap.Heap, loading uint64) *interp.Frame {
	r.loading = append(r.loading[:parent.Depth-r.caller.Depth], loading)
	f := r.Push(parent, function, h)
	if !r.HeapContexts && !f.Library {
		f.CallString = 0
	}
	return f
}

func (r *region) loadingAt(f *interp.Frame) uint64 { return r.loading[f.Depth-r.caller.Depth-1] }

// loadingOf is loadingAt for the frame of a call from f.
func (r *region) loadingOf(f *interp.Frame, c *interp.Call) uint64 {
	switch {
	case !c.Function.Unit.Library:
		return 0
	case r.is(c.Function, contract.RequireFile) && c.Args[0].IsString(), r.is(c.Function, contract.RunPlainModule) && c.Args[0].IsKnown():
		return uint64(c.Args[0])
	case r.is(c.Function, contract.EvaluateImport) && c.Args[1].IsKnown():
		return uint64(c.Args[1])
	case r.is(c.Function, contract.FinishImport), r.IsLoader(c.Function):
		return resolving
	}
	return r.loadingAt(f)
}

// A module of the host is loaded when it is first needed, and within a region that
// would mix up all its members. No program can tell when it was loaded. So such a path
// ends there, the module is loaded before the region, and the region is solved again.

// needsModule reports whether c would load known modules of the host, and notes them.
func (r *region) needsModule(c *interp.Call) bool {
	if !r.is(c.Function, contract.LoadHostModule) || !r.hoists || r.D.Kinds(c.Args[0]) != value.KindString || r.D.Set(c.Args[0]).HasText {
		return false
	}
	for _, name := range r.D.Atoms(c.Args[0]) {
		if !r.hoisted[name] {
			r.hoisted[name] = true
			r.modules = append(r.modules, name)
		}
	}
	return true
}
