package interp

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Loop is a loop in progress. It is unrolled first, and then iterated to a fixpoint.
type Loop struct {
	Head, End int32
	// In this round: some exit was decided against, some was undecided, the first was undecided.
	Bounded, Leaky, Open bool
	Fixpoint             *Fixpoint
	// Spent is the solver's to keep.
	Spent policy.Spent
}

// Fixpoint is the state at the head of a loop, with all its rounds joined.
type Fixpoint struct {
	head   path.State
	entry  []value.Value // the registers with which it began
	rounds int
	round  store.Round
}

// leaveLoops forgets the loops that do not hold block.
func (m *Machine) leaveLoops(f *Frame, block int32) {
	for last := len(f.Loops) - 1; last >= 0; last-- {
		l := &f.Loops[last]
		if l.Head <= block && block < l.End {
			return
		}
		m.dropLoop(f)
	}
}

func (m *Machine) dropLoop(f *Frame) {
	last := len(f.Loops) - 1
	if f.Loops[last].Fixpoint != nil {
		m.Fixpoints--
		f.Loops[last].Fixpoint = nil
	}
	f.Loops = f.Loops[:last]
}

// noteExit records how a branch bears on the end of the innermost loop.
func (f *Frame) noteExit(in *code.Instr, truth value.Value) {
	l := &f.Loops[len(f.Loops)-1]
	if l.Fixpoint != nil || !l.exitsAt(f.Body, in.X) && !l.exitsAt(f.Body, in.Y) {
		return
	}
	if truth == value.AnyBoolean || f.Splits > 0 {
		l.Leaky, l.Open = true, l.Open || !l.Bounded
	} else {
		l.Bounded = true
	}
}

// exitsAt reports whether block leads straight out of the loop, other than by throwing.
func (l *Loop) exitsAt(body *code.Body, block int32) bool {
	for l.Head < block && block < l.End {
		last := &body.Instrs[body.Blocks[block].End-1]
		if last.Op != code.Jump || last.X <= block {
			return last.Op == code.Return
		}
		block = last.X
	}
	return block != l.Head && body.Instrs[body.Blocks[block].End-1].Op != code.Throw
}

// atLoopHead begins a round, and reports whether it must be run.
func (m *Machine) atLoopHead(f *Frame, back bool) bool {
	known := len(f.Loops) > 0 && f.Loops[len(f.Loops)-1].Head == f.Block
	if known && !back {
		m.dropLoop(f)
	}
	first := !known || !back
	if first {
		f.Loops = append(f.Loops, Loop{Head: f.Block, End: f.Body.Blocks[f.Block].LoopEnd})
	}
	return m.Solver.Round(f, &f.Loops[len(f.Loops)-1], first)
}

// Unroll begins a round that is kept apart from the others.
func (l *Loop) Unroll() { l.Bounded, l.Leaky, l.Open = false, false, false }

// IsStubborn reports whether unrolling has failed to finish the frame's loop before.
func (f *Frame) IsStubborn(l *Loop) bool { return f.Function.blocks[l.Head].stubborn }

// StartFixpoint stops unrolling the loop at whose head the frame is. Its registers begin with a seed joined in, if there is one.
func (m *Machine) StartFixpoint(f *Frame, l *Loop, seed []value.Value) {
	m.Fixpoints++
	f.Function.blocks[l.Head].stubborn = true
	forgetDead(f.Body, l.Head, f.Regs)
	entry := slices.Clone(f.Regs)
	for i, v := range seed {
		f.Regs[i] = m.D.Join(f.Regs[i], v)
	}
	l.Fixpoint = &Fixpoint{head: f.Fork(), entry: entry, round: m.Objects.FirstRound()}
}

// Seed returns the registers that a finished fixpoint has changed, and that hold only what all paths share.
func (m *Machine) Seed(fix *Fixpoint) []value.Value {
	seed := make([]value.Value, len(fix.entry))
	for i, v := range fix.head.Regs {
		seed[i] = value.If(v != fix.entry[i] && !m.Objects.MayMove(v), m.D.Plain(v))
	}
	return seed
}

// Iterate takes in the state that came round the loop, and reports whether it was new.
// Values are widened from the first round if the fixpoint lies within another.
func (m *Machine) Iterate(f *Frame, fix *Fixpoint, nested bool) bool {
	forgetDead(f.Body, f.Block, f.Regs)
	changed := m.Objects.EndRound(&fix.round, fix.head.Heap, f.Heap, f.Regs)
	how := heap.Join
	if fix.rounds++; fix.rounds >= policy.CollapseFrom {
		how = heap.Collapse
	} else if fix.rounds >= policy.WidenFrom || nested {
		how = heap.Widen
	}
	if !fix.head.Merge(&f.State, how) && !changed {
		return false
	}
	copy(f.Regs, fix.head.Regs)
	f.Heap, f.Knowledge = fix.head.Heap.Fork(), fix.head.Knowledge
	return true
}

// Rewind takes the frame back to the head of one of its fixpoints, and drops the paths within it.
func (m *Machine) Rewind(f *Frame, fix *Fixpoint) {
	for f.Loops[len(f.Loops)-1].Fixpoint != fix {
		m.dropLoop(f)
	}
	l := f.Loops[len(f.Loops)-1]
	f.pending = slices.DeleteFunc(f.pending, func(w waiting) bool { return l.Head <= w.block && w.block < l.End })
	f.State, f.Block, f.PC = fix.head, l.Head, f.Body.Blocks[l.Head].Start
}

// HandOver gives up the loop at whose head the frame is, for the solver to finish in another frame.
func (m *Machine) HandOver(f *Frame) {
	forgetDead(f.Body, f.Block, f.Regs)
	m.dropLoop(f)
}
