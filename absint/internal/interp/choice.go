package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// choice joins the outcomes of an instruction that has several.
type choice struct {
	f     *Frame
	left  int
	split bool
	outcome
}

// choose begins an instruction with count outcomes, each of which takes a heap.
func (m *Machine) choose(f *Frame, count int) choice {
	if count > 1 {
		f.Splits++
		m.Forks++
	}
	return choice{f: f, left: count, split: count > 1}
}

func (c *choice) take() *heap.Heap {
	if c.left--; c.left == 0 {
		return c.f.Heap
	}
	return c.f.Heap.Fork()
}

// finish gives the frame the joined heap, and returns the joined result.
func (c *choice) finish() value.Value {
	if c.split {
		c.f.Splits--
	}
	c.f.Heap = c.heap
	return c.result
}

// complete ends an instruction that gives result, unless that is Bottom, or makes one of the calls.
func (m *Machine) complete(f *Frame, result value.Value, calls []Call) value.Value {
	switch {
	case len(calls) == 0:
		return result
	case len(calls) == 1 && result == value.Bottom && f.Instr().Op == code.Get && calls[0].Callee != value.Undefined:
		return m.invokeAlone(f, &calls[0])
	}
	count := len(calls)
	if result != value.Bottom {
		count++
	}
	outcomes := m.choose(f, count)
	for i := range calls {
		calls[i].Among = len(calls)
		outcomes.add(m.Invoke(f, outcomes.take(), &calls[i]))
	}
	if result != value.Bottom {
		outcomes.add(result, outcomes.take())
	}
	return outcomes.finish()
}
