package solve

import (
	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// The solvers come to one place over and over, as to a server's handler. So a closed run
// that has only read is kept, and stands for any later one that would read the same.

// repeat is a closed run, which is kept if it changed nothing.
type repeat struct {
	block  int32         // 0 for a call
	site   code.Site     // for which the library acted, or 0
	inputs []value.Value // all that the call passes, or the registers
	used   []code.Operand
	reads  []machine.Read
	seen   []*heap.Object // by read
	machine.Outcome
}

// closedRuns is what a habit holds about them.
type closedRuns struct {
	repeats []*repeat // the latest
	// hopes has the blocks from which a run has been long: 0, or the head of a loop. It counts
	// the closed runs that are still to be made from each, only so that they can be repeated.
	hopes map[int32]int
	// leadsToLong is set if a call has held a long closed run, which one from its start might do again in vain.
	leadsToLong bool
}

// mayRepeat reports whether a closed run is worth trying at once, even outside a fixpoint, as where the event loop is unrolled.
// Of a recursion, only the outermost call is.
func (c *common) mayRepeat(function *interp.Function, block int32) bool {
	h := c.habitOf(function)
	return h.hopes != nil && h.hopes[block] > 0 && (block != 0 || function.Active == nil)
}

// noteLong takes note of a long run. Should the analysis soon come back to its place, a run from
// further out would do that work again, so for a while there are none but from such places.
func (c *common) noteLong(h *habit, block int32) {
	if h.hopes == nil {
		h.hopes = map[int32]int{}
	}
	if _, seen := h.hopes[block]; !seen {
		h.hopes[block] = policy.MostUnrepeated
	}
	if h.hopes[block] > 0 {
		c.repeatBy = c.Objects.Steps + policy.RepeatWait
	}
}

// noteRepeat renews the hope for a long run that has been repeated.
func (c *common) noteRepeat(h *habit, block int32) {
	if _, isLong := h.hopes[block]; isLong {
		h.hopes[block] = policy.MostUnrepeated
		c.noteLong(h, block)
	}
}

// awaitsRepeat reports whether to offer no run of a function for now. A recursion in progress goes on with its own.
func (c *common) awaitsRepeat(function *code.Function, block int32) bool {
	return c.Objects.Steps < c.repeatBy && (block != 0 || c.InfoOf(function).Active == nil)
}

// noteClosed takes note of a closed run from f that was not declined.
func (c *common) noteClosed(f *interp.Frame, h *habit, run *repeat, onlyRead bool) {
	if onlyRead {
		h.repeats = append(h.repeats[max(0, len(h.repeats)+1-policy.RepeatsKept):], run)
	}
	if !run.Long {
		return
	}
	if c.noteLong(h, run.block); !onlyRead {
		h.hopes[run.block] = 0
	}
	for ; f.Body != nil; f = f.Parent {
		outer := c.habitOf(f.Function)
		// The user's function that is running may keep to itself what the run has changed.
		if outer.leadsToLong = true; !onlyRead && !f.Library {
			c.noteLong(outer, 0)
			onlyRead = true
		}
	}
}

// readsSame reports whether all that a run has read is still as it was.
func (c *common) readsSame(h *heap.Heap, r *repeat) bool {
	for i, read := range r.reads {
		was, is := r.seen[i], c.Objects.Read(h, read.Addr, read.Key)
		switch {
		case is == was:
			continue
		case is == nil || is.Addr != was.Addr || read.Key == store.EveryKey:
		case is.Env != was.Env || is.Proto != was.Proto || is.Escaped || is.Grouping != nil:
		case read.Key == store.Header,
			is.Class == heap.Env && is.Elems[int(read.Key.Float())] == was.Elems[int(read.Key.Float())],
			is.Class != heap.Env && is.Own(c.D, read.Key) == was.Own(c.D, read.Key):
			continue
		}
		return false
	}
	c.Objects.Steps += int64(len(r.reads) / policy.ReadsPerStep)
	return true
}
