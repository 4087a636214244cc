package absint

import (
	"maps"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// flatLoop is the rest of a loop, as the root of a region.
type flatLoop struct {
	head, end int32
	regs      []value.Value
	exits     map[int32][]value.Value // the registers with which each block after it is reached
}

// flattenLoop finishes the loop at whose head f is as a region, and queues its exits.
func (a *analysis) flattenLoop(f *frame) {
	forgetDead(f.body, f.block, f.regs)
	a.dropLoop(f)
	c := plainCall(f.body.Function)
	c.Site = f.site
	r, root := a.solveOnLadder(f, f.heap, f.info, f.place(), func() *unit {
		u := a.flat.add(&unit{call: c, hash: f.context, loop: &flatLoop{
			head: f.block, end: f.body.Blocks[f.block].LoopEnd, regs: f.regs, exits: map[int32][]value.Value{},
		}})
		a.runUnit(f, u)
		return u
	})
	if r == nil {
		return
	}
	for _, block := range slices.Sorted(maps.Keys(root.loop.exits)) {
		a.wait(f, block, state{regs: root.loop.exits[block], heap: r.store.Fork()})
	}
	a.throw(f.parent, r.store.Fork(), root.thrown, root.origin)
	if root.result != value.Bottom {
		f.heap = r.store.Fork()
		a.returnFrom(f, root.result)
	}
}

// redoAsRegion takes f back to the head of the loop to redo, and flattens it.
func (a *analysis) redoAsRegion(f *frame) {
	fix := a.redoLoop
	a.halted, a.redo, a.redoLoop = false, nil, nil
	for f.loops[len(f.loops)-1].fixpoint != fix {
		a.dropLoop(f)
	}
	l := f.loops[len(f.loops)-1]
	f.pending = slices.DeleteFunc(f.pending, func(w waiting) bool { return l.head <= w.block && w.block < l.end })
	f.state, f.block, f.pc = fix.head, l.head, f.body.Blocks[l.head].Start
	a.flattenLoop(f)
}

// enterLoop is enter for the unit of a loop.
func (a *analysis) enterLoop(f *frame, l *flatLoop) {
	copy(f.regs, l.regs)
	a.run(f, a.arrive(f, l.head, false))
}

// leavesRegion reports whether a path that goes to block leaves the loop that is the frame's unit.
func (f *frame) leavesRegion(block int32) bool {
	return f.unit != nil && f.unit.loop != nil && (block < f.unit.loop.head || block >= f.unit.loop.end)
}

func (a *analysis) exitRegion(l *flatLoop, block int32, s state) {
	joined := l.exits[block]
	if joined == nil {
		joined = make([]value.Value, len(s.regs))
		l.exits[block] = joined
	}
	for i, v := range s.regs {
		joined[i] = a.d.Join(joined[i], a.publish(s.heap, v))
	}
}

// isCatch reports whether block is a handler.
func isCatch(body *code.Body, block int32) bool {
	return body.Instrs[body.Blocks[block].Start].Op == code.Catch
}
