package shortcuts

import (
	"cmp"
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// unsealClosed is unseal for a run that is all or nothing; see machine.Closed. symbols is their count before it.
func (s *realm) unsealClosed(h *heap.Heap, r *request, res result, symbols int) (result, error) {
	before, after := h.Fork(), h.Fork()
	res, err := s.unseal(after, r, res, nil)
	if err != nil {
		return res, err
	}
	closed, refusal := r.closed, res.reason
	var changed []*heap.Object
	heap.Diff(before, after, func(old, o *heap.Object) {
		if changed = append(changed, o); old == nil {
			closed.Born = append(closed.Born, o.Addr)
		} else if closed.Changed = append(closed.Changed, o.Addr); !closed.MayChange(o.Addr) {
			refusal = cmp.Or(refusal, "a shared object is changed in a region")
		}
	})
	switch {
	case refusal != "":
	case res.Ending == machine.Threw:
		refusal = "an exception leaves a run in a fixpoint or a region"
	case len(res.Frames) > 0 && !startsBlock(&res.Frames[0]):
		refusal = "an exception leaves a loop in a fixpoint or a region"
	case !res.Long && slices.ContainsFunc(closed.Born, func(addr value.Addr) bool { return s.isLibrarys(r, after.Object(addr)) }):
		refusal = "a short run in a fixpoint or a region makes objects of the library"
	case s.symbols != symbols:
		refusal = "a symbol is made in a fixpoint or a region"
	case !s.listReads(before, r):
		refusal = "a run in a fixpoint or a region may have read too many objects"
	}
	if refusal != "" {
		res.Ending, res.reason = machine.Declined, refusal
		return res, nil
	}
	for _, o := range changed {
		h.Put(o.Addr, o.Clone())
	}
	return res, nil
}

func startsBlock(f *machine.Frame) bool { return f.Body.Blocks[f.Body.BlockAt(f.PC)].Start == f.PC }

// isLibrarys reports whether a new object is one such as a promise, which the abstract interpreter
// would have told apart from its like by more than the place of the run.
func (s *realm) isLibrarys(r *request, o *heap.Object) bool {
	functions := s.state.Program.Functions
	return functions[r.place.function].Unit.Library || len(o.Slots) > 0 || o.Class == heap.Closure && functions[o.Function].Unit.Library
}
