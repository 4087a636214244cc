package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// A module of the host is loaded when a path first needs it. If each path did that for itself, they would
// meet with two of every class, and do the work again and again. No program can tell when it was
// loaded. So what the first path made is recorded, and the others get the very same objects.

// hostModule is the record of one load, with the modules that it needed.
type hostModule struct {
	name, result value.Value
	changes      []change
}

// change is an object as it was before and after a load. A new one was nil before.
type change struct{ before, after *heap.Object }

// loadHostModule is Call for the helper of that name.
func (s *full) loadHostModule(f *interp.Frame, h *heap.Heap, c *interp.Call) (value.Value, *heap.Heap) {
	name := c.Args[0]
	for i, module := range s.hostModules {
		if module.name == name {
			if loaded := s.replay(h.Fork(), s.hostModules[:i+1]); loaded != nil {
				return module.result, loaded
			}
		}
	}
	before := h.Fork()
	result, after := s.follow(f, h, c)
	if result.IsObject() && name.IsKnown() {
		module := hostModule{name: name, result: result}
		heap.Diff(before, after.Fork(), func(old, next *heap.Object) {
			if next != nil {
				module.changes = append(module.changes, change{old, next})
			}
		})
		s.hostModules = append(s.hostModules, module)
	}
	return result, after
}

// replay returns h with the last of the modules, and with the others that it may lack. It returns
// nil if they lead to an object that neither they nor h have.
func (s *full) replay(h *heap.Heap, modules []hostModule) *heap.Heap {
	added := map[value.Addr]*heap.Object{}
	for i, module := range modules {
		if i < len(modules)-1 && s.isLoaded(h, module) {
			continue
		}
		// One that has changed a module which was half loaded is a part of that one's record.
		if slices.ContainsFunc(module.changes, func(c change) bool { return c.before != nil && h.Object(c.after.Addr) == nil }) {
			if i == len(modules)-1 {
				return nil
			}
			continue
		}
		for _, c := range module.changes {
			s.Objects.Steps++
			switch current := h.Object(c.after.Addr); {
			case current == c.after:
			case current == nil || current == c.before || c.before == nil && added[c.after.Addr] != nil:
				h.Put(c.after.Addr, c.after.Clone())
				added[c.after.Addr] = c.after
			case c.before == nil:
				// Some of the paths that have met here have had it for a while.
				h.Put(c.after.Addr, heap.Join.Objects(s.D, current, c.after).Clone())
			default:
				s.redo(h.Edit(c.after.Addr), c)
			}
		}
	}
	for _, o := range added {
		isWhole := true
		o.EachValue(func(v *value.Value) {
			for _, atom := range s.D.Atoms(*v) {
				isWhole = isWhole && (!atom.IsObject() || h.Object(atom.Addr()) != nil)
			}
		})
		if !isWhole {
			return nil
		}
	}
	return h
}

// isLoaded reports whether all the paths of h have loaded a module, by the library's list of them.
func (s *full) isLoaded(h *heap.Heap, module hostModule) bool {
	lists := func(o *heap.Object) bool { return o != nil && o.Own(s.D, module.name).Value == module.result }
	return slices.ContainsFunc(module.changes, func(c change) bool { return c.before != nil && lists(c.after) && lists(h.Object(c.after.Addr)) })
}

// redo makes a change to an object that has had others.
func (s *full) redo(o *heap.Object, c change) {
	d := s.D
	changed := func(current, before, after value.Value) value.Value {
		switch {
		case before == after:
			return current
		case !o.Addr.IsSummary() && d.Includes(d.Join(before, after), current):
			return after
		}
		return d.Join(current, after)
	}
	c.after.EachListed(func(p heap.Property) {
		if old := c.before.Own(d, p.Key); old != p && o.Class != heap.Env {
			current := o.Own(d, p.Key)
			next := heap.Join.Properties(d, current, p)
			next.Value = changed(current.Value, old.Value, p.Value)
			o.Define(next)
		}
	})
	for _, slot := range c.after.Slots {
		o.SetSlot(slot.Key, changed(o.Slot(slot.Key), c.before.Slot(slot.Key), slot.Value))
	}
	if o.Class == heap.Env {
		for i, v := range c.after.Elems {
			o.Elems[i] = changed(o.Elems[i], c.before.Elems[i], v)
		}
	}
	o.Length = changed(o.Length, c.before.Length, c.after.Length)
}
