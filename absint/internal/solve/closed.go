package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// In a fixpoint or a region, a call or a loop goes to V8 as a closed run: see machine.Closed. The objects
// that it makes get the place of the run as their birthplace.

// closedCall makes a call on h as a closed run, or repeats one, if that is expected to pay.
func (c *common) closedCall(f *interp.Frame, h *heap.Heap, call *interp.Call, offer machine.Offer) (result value.Value, taken bool) {
	if call.Rest.Element != value.Bottom || f.Depth > policy.MaxDepth {
		return value.Bottom, false
	}
	habit, fixed := c.habitOf(c.InfoOf(call.Function)), [...]value.Value{call.Callee, call.Env, call.This, call.NewTarget}
	site := actsFor(call.Function, call.Site)
	for _, r := range habit.repeats {
		if r.block == 0 && r.site == site && slices.Equal(r.inputs[:len(fixed)], fixed[:]) && slices.Equal(r.inputs[len(fixed):], call.Args) && c.readsSame(h, r) {
			c.noteRepeat(habit, 0)
			return r.Value, true
		}
	}
	if offer.Function = call.Function; c.ShowsFacts(call) || !c.wantsClosed(habit, offer) {
		return value.Bottom, false
	}
	run := &repeat{site: site, inputs: slices.Concat(fixed[:], call.Args)}
	taken = c.runClosed(f, h, c.InfoOf(call.Function), run, func(view *heap.Heap, closed *machine.Closed) (machine.Outcome, error) {
		offered := call.Call
		offered.Site, offered.Closed = realSite(call.Site), closed
		return c.shortcuts.Call(view, &offered)
	})
	return run.Value, taken
}

// closedLoop does the same for the rest of the loop at whose head the frame is. If it is taken, the running path has ended.
func (c *common) closedLoop(f *interp.Frame, l *interp.Loop, offer machine.Offer) (taken bool) {
	habit, head, site := c.habitOf(f.Function), f.Block, actsFor(f.Body.Function, f.Site)
	for _, r := range habit.repeats {
		differs := func(i code.Operand) bool { return f.Body.Live(head).Has(i) && f.Regs[i] != r.inputs[i] }
		if r.block == head && r.site == site && !slices.ContainsFunc(r.used, differs) && c.readsSame(f.Heap, r) {
			c.noteRepeat(habit, head)
			c.leaveLoop(f, r)
			return true
		}
	}
	offer.Function, offer.Block, offer.Rounds = f.Body.Function, head, int32(l.Spent.Rounds)
	if !c.wantsClosed(habit, offer) {
		return false
	}
	run := &repeat{block: head, site: site, inputs: slices.Clone(f.Regs)}
	if !c.runClosed(f, f.Heap, f.Function, run, func(view *heap.Heap, closed *machine.Closed) (machine.Outcome, error) {
		return c.shortcuts.Loop(view, machine.Frame{Body: f.Body, PC: f.PC, Registers: f.Regs, Site: realSite(f.Site), Closed: closed})
	}) {
		return c.Unwinding != nil
	}
	c.leaveLoop(f, run)
	return true
}

// actsFor returns the place to which the facts of a function belong, unless they are its own.
func actsFor(function *code.Function, site code.Site) code.Site {
	if function.Unit.Library {
		return site
	}
	return 0
}

func realSite(site code.Site) code.Site {
	if site >= firstVirtual {
		return 0
	}
	return site
}

func (c *common) wantsClosed(h *habit, offer machine.Offer) bool {
	if c.mayRepeat(c.InfoOf(offer.Function), offer.Block) {
		offer.Hunch = true
	} else if !offer.Hunch && (c.awaitsRepeat(offer.Function, offer.Block) || h.leadsToLong && offer.Block == 0) {
		return false
	}
	return c.shortcuts != nil && !c.limits.pressed && c.shortcuts.Wants(offer)
}

// runClosed has V8 make a run, takes what that changed into h, and reports whether it did.
func (c *common) runClosed(f *interp.Frame, h *heap.Heap, function *interp.Function, run *repeat, start func(*heap.Heap, *machine.Closed) (machine.Outcome, error)) bool {
	view, closed := c.wholeHeap(h), &machine.Closed{MayChange: c.Objects.IsPrivate}
	outcome, err := start(view, closed)
	if err != nil {
		c.Fail(err)
	}
	habit, declined := c.habitOf(function), err != nil || outcome.Ending == machine.Declined
	if c.mayRepeat(function, run.block) {
		if habit.hopes[run.block]--; declined {
			habit.hopes[run.block] = 0
		}
	}
	if declined {
		return false
	}
	run.Outcome, run.reads, run.used = outcome, closed.Reads, closed.Registers
	// In a region these reads also have the context run again when one of the parts changes.
	for _, read := range run.reads {
		o := c.Objects.Read(h, read.Addr, read.Key)
		if run.seen = append(run.seen, o); o == nil || o.Addr != read.Addr {
			return false // another path has published it
		}
	}
	for _, addr := range closed.Changed {
		h.Put(addr, view.Object(addr).Clone())
	}
	for i, addr := range closed.Born {
		o := view.Object(addr).Clone()
		if birth := c.Solver.Birth(f); birth != 0 {
			o.Birth, o.Home = value.Mix(birth, partOf(o, i)), f.HomeOfCall()
		}
		h.Put(addr, o)
	}
	if len(closed.Changed) > 0 {
		c.Change(path.Anything)
		f.ForgetRelations()
		h.Known = heap.Known{}
	}
	c.noteClosed(f, habit, run, len(closed.Changed)+len(closed.Born) == 0)
	return true
}

// partOf tells apart the objects that runs from one place make, by their order and by their shape.
func partOf(o *heap.Object, order int) uint64 {
	part := uint64(min(order, policy.BirthsOfARun)) << 32
	if len(o.Slots) > 0 && o.Slots[0].Key.IsString() {
		part = value.Mix(part, uint64(o.Slots[0].Key))
	}
	return value.Mix(part, uint64(min(len(o.Props), policy.BirthsOfARun)))
}

// wholeHeap returns a copy of all that a path sees. Whatever changes one of those objects later makes a copy of it.
func (c *common) wholeHeap(h *heap.Heap) *heap.Heap {
	own := h.Fork()
	weak, inRegion := c.Objects.Store.(*store.Weak)
	if !inRegion {
		return own
	}
	whole := weak.Shared.Fork()
	heap.Diff(nil, own, func(_, o *heap.Object) { whole.Put(o.Addr, o.Clone()) })
	return whole
}

// leaveLoop ends the running path where a run of its loop did.
func (c *common) leaveLoop(f *interp.Frame, r *repeat) {
	if r.Ending == machine.Returned {
		c.ReturnFrom(f, r.Value)
		return
	}
	end, regs := r.Frames[0], slices.Clone(f.Regs)
	for _, i := range r.used {
		regs[i] = end.Registers[i]
	}
	c.Wait(f, f.Body.BlockAt(end.PC), path.State{Regs: regs, Heap: f.Heap})
}

// regionOffer is what a region can say for a run. It does little that V8 could, so its runs may lose only a small share.
func (r *region) regionOffer(hunch bool) machine.Offer {
	return machine.Offer{Steps: r.Work() / policy.RegionWorkPerStep, Hunch: hunch}
}

// shortcutCall tries a call whose arguments are known, if it took long before or recurses.
func (r *region) shortcutCall(f *interp.Frame, h *heap.Heap, c *interp.Call) (result value.Value, taken bool) {
	if c.Function.Unit.Library || slices.ContainsFunc(c.Args, func(v value.Value) bool { return v.IsSet() || v.IsSummary() }) {
		return value.Bottom, false
	}
	function := r.InfoOf(c.Function)
	offer := r.regionOffer(function.Active != nil && slices.ContainsFunc(c.Args, value.Value.IsNumber))
	offer.Spent = function.LastSteps
	return r.closedCall(f, h, c, offer)
}

// shortcutLoop tries a loop when it begins, and again before one whose end is known is summarised.
func (r *region) shortcutLoop(f *interp.Frame, l *interp.Loop, first bool) (taken bool) {
	givesUp := !first && l.Bounded && !l.Leaky && l.Spent.Rounds >= r.Unroll
	return !f.Library && (first || givesUp) && r.closedLoop(f, l, r.regionOffer(givesUp))
}
