package flow

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// ResumeParams is the number of parameters of a resume function: Mode, Value and Origin.
const ResumeParams = 3

// Coroutine splits a graph in two. The blocks before Start make a frame, which is
// an environment. Those after it become a resume function over that frame: a
// state machine that keeps its live registers there while it is suspended.
//
// To keep the graph reducible, the way to a suspension inside loops leads
// through their heads, each of which tests whether a resumption is under way.
type Coroutine struct {
	// The receiver and the arguments of the resume function. They hold their
	// values from one resumption to the next suspension.
	Self, Mode, Value, Origin code.Operand

	b            *Builder
	frame, state code.Operand
	newFrame     int // the instruction that makes the frame
	start        int // in b.order
	suspensions  []suspension

	live     []code.RegisterSet
	written  []bool
	slots    map[code.Operand]int32
	saved    []code.Operand // by slot, after the state's
	inserted map[Label][]Label
}

type suspension struct {
	from, resume Label
	result       code.Operand
	loops        []Label
	state        int
}

// Coroutine makes the function a coroutine. It must come before any register is released.
func (b *Builder) Coroutine() *Coroutine {
	return &Coroutine{
		b: b, Self: b.Register(Fixed), Mode: b.Register(Fixed), Value: b.Register(Fixed),
		Origin: b.Register(Fixed), frame: b.Register(Fixed), state: b.Register(Fixed),
	}
}

// NewFrame makes the frame, from the registers as they are now.
func (c *Coroutine) NewFrame(dst code.Operand) {
	c.b.Emit(code.NewEnv, dst)
	c.newFrame = len(c.b.instrs) - 1
}

// Start places the block where the first resumption goes on. It follows a terminator.
func (c *Coroutine) Start() {
	c.start = len(c.b.order)
	c.b.Place(c.b.Label())
}

// Suspend returns result from the resume function. What follows runs at the next resumption.
func (c *Coroutine) Suspend(result code.Operand) {
	from, resume := c.b.Label(), c.b.Label()
	c.b.Place(from)
	c.b.Place(resume)
	c.suspensions = append(c.suspensions, suspension{from, resume, result, slices.Clone(c.b.loops), len(c.suspensions) + 1})
}

// Finish returns the bodies of the function and of its resume function.
func (c *Coroutine) Finish() (outer, resume *code.Body) {
	b := c.b
	prologue, rest := b.order[:c.start:c.start], slices.Clone(b.order[c.start:])
	c.analyze(rest)
	b.handler = None

	order := c.blocksOf(func() { c.enter(rest[0]) })
	for _, s := range c.suspensions {
		c.inserted[s.from] = c.blocksOf(func() { c.save(s) })
		b.terminator(s.from).X = int32(c.inserted[s.from][0])
	}
	for _, label := range rest {
		order = append(append(order, label), c.inserted[label]...)
	}
	c.fillFrame(rest[0])

	b.order = prologue
	return b.Finish(), b.finish(order, []code.Operand{c.frame, c.Self, code.NoDst, code.NoDst, code.NoDst, c.Mode, c.Value, c.Origin})
}

// analyze finds the live registers while each suspension is still a plain jump.
func (c *Coroutine) analyze(rest []Label) {
	b := c.b
	graph := code.Body{Instrs: b.instrs, Registers: int32(len(b.registers))}
	for _, block := range b.blocks {
		if block.end == 0 {
			block = b.blocks[b.order[c.start-1]] // never placed, so any block will do
		}
		graph.Blocks = append(graph.Blocks, code.Block{Start: block.start, End: block.end, Handler: int32(block.handler)})
	}
	c.live = graph.Liveness()
	c.written = make([]bool, len(b.registers))
	for _, instr := range b.instrs[b.blocks[rest[0]].start:] {
		if instr.Dst != code.NoDst {
			c.written[instr.Dst] = true
		}
		if instr.Op == code.Catch {
			c.written[instr.X] = true
		}
	}
	c.slots, c.inserted = map[code.Operand]int32{}, map[Label][]Label{}
}

// blocksOf returns the blocks that emit places.
func (c *Coroutine) blocksOf(emit func()) []Label {
	start := len(c.b.order)
	emit()
	blocks := slices.Clone(c.b.order[start:])
	c.b.order = c.b.order[:start]
	return blocks
}

// needed adds to have the registers that are live at label, and returns the new ones.
func (c *Coroutine) needed(label Label, have []bool) (added []code.Operand) {
	for r := range code.Operand(len(have)) {
		if c.live[label].Has(r) && !have[r] && (r < c.Self || r > c.state) {
			have[r] = true
			added = append(added, r)
		}
	}
	return added
}

func (c *Coroutine) slot(r code.Operand) int32 {
	if c.slots[r] == 0 {
		c.saved = append(c.saved, r)
		c.slots[r] = int32(len(c.saved))
	}
	return c.slots[r]
}

func (c *Coroutine) restore(label Label, have []bool) {
	for _, r := range c.needed(label, have) {
		c.b.EmitXY(code.LoadVar, r, 0, c.slot(r), c.frame)
	}
}

func (c *Coroutine) save(s suspension) {
	b, have := c.b, make([]bool, len(c.written))
	b.Pos = b.terminator(s.from).Pos
	for _, label := range append(s.loops, s.resume) {
		for _, r := range c.needed(label, have) {
			if c.written[r] {
				b.EmitXY(code.StoreVar, code.NoDst, 0, c.slot(r), c.frame, r)
			}
		}
	}
	b.EmitXY(code.StoreVar, code.NoDst, 0, 0, c.frame, b.Int(s.state))
	b.Emit(code.Return, code.NoDst, s.result)
}

func (c *Coroutine) enter(start Label) {
	b := c.b
	b.Place(b.Label())
	b.SkipUsed()
	if len(c.suspensions) > 0 {
		again, first := b.Label(), b.Label()
		b.EmitXY(code.LoadVar, c.state, 0, 0, c.frame)
		b.Branch(c.state, again, first)
		b.Place(again)
		c.dispatch(c.suspensions, 0, make([]bool, len(c.written)))
		b.Place(first)
	}
	c.restore(start, make([]bool, len(c.written)))
	b.Jump(start)
}

// dispatch leads to one of the suspensions, which share their first depth loops.
func (c *Coroutine) dispatch(suspensions []suspension, depth int, have []bool) {
	b := c.b
	for len(suspensions) > 0 {
		size, others := groupSize(suspensions, depth), b.Label()
		if size < len(suspensions) {
			test, these := b.Temp(), b.Label()
			b.Emit(code.LessEq, test, c.state, b.Int(suspensions[size-1].state))
			b.Branch(test, these, others)
			b.Release(test)
			b.Place(these)
		}
		c.approach(suspensions[:size], depth, slices.Clone(have))
		if suspensions = suspensions[size:]; len(suspensions) > 0 {
			b.Place(others)
		}
	}
}

// groupSize counts the leading suspensions that lie in one further loop.
func groupSize(suspensions []suspension, depth int) int {
	size, first := 1, suspensions[0].loops
	for len(first) > depth && size < len(suspensions) {
		if next := suspensions[size].loops; len(next) == depth || next[depth] != first[depth] {
			break
		}
		size++
	}
	return size
}

// approach goes to the group's only suspension, or to the head of its loop.
func (c *Coroutine) approach(group []suspension, depth int, have []bool) {
	b := c.b
	if len(group[0].loops) == depth {
		c.restore(group[0].resume, have)
		b.Move(c.state, b.Int(0))
		b.Jump(group[0].resume)
		return
	}
	head := group[0].loops[depth]
	c.restore(head, have)
	b.Jump(head)
	c.inserted[head] = c.blocksOf(func() { c.dispatch(group, depth+1, have) })
	jump := b.terminator(head)
	jump.Op, jump.X, jump.Y, jump.Args = code.Branch, int32(c.inserted[head][0]), jump.X, []code.Operand{c.state}
}

func (c *Coroutine) fillFrame(start Label) {
	b := c.b
	args := []code.Operand{b.Undefined(), b.Int(0)}
	for _, r := range c.saved {
		if !c.live[start].Has(r) {
			r = b.Undefined()
		}
		args = append(args, r)
	}
	b.instrs[c.newFrame].Args = args
}
