package heap

import "github.com/sealjs/sealjs/internal/value"

// Collect drops the objects that the roots do not lead to, and returns how many are left.
func (h *Heap) Collect(roots []value.Value) (live int) {
	kept := h.Blank()
	var work []*Object
	seenSets := map[value.Value]bool{}
	keep := func(atom value.Value) {
		if atom.IsObject() && kept.Object(atom.Addr()) == nil {
			// A dead register may still name an object that is gone.
			if object := h.Object(atom.Addr()); object != nil {
				*kept.cell(atom.Addr().Index()) = object
				work = append(work, object)
			}
		}
	}
	visit := func(v *value.Value) {
		if !v.IsSet() {
			keep(*v)
		} else if !seenSets[*v] {
			seenSets[*v] = true
			for _, atom := range h.Domain.Atoms(*v) {
				keep(atom)
			}
		}
	}
	keep(value.UnknownObject.Value())
	keep(value.UnknownFunction.Value())
	for i := range roots {
		visit(&roots[i])
	}
	for ; len(work) > 0; live++ {
		object := work[len(work)-1]
		work = work[:len(work)-1]
		object.EachValue(visit)
	}
	*h = *kept // without the facts, whose values are no roots
	return live
}
