package flow

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// ResumeParams is the number of parameters of a resume function: the number of
// the suspension to go on from, or 0 to start, and then Mode, Value and Origin.
const ResumeParams = 4

// Coroutine splits a graph in two. The blocks before Start make a frame, which is
// an environment. Those after it become a resume function over that frame: a
// state machine.
//
// The frame has a slot for each suspension, and then the registers that the body
// starts with. A suspension saves registers in a record of its own, and its slot
// is undefined unless it is the current one. So an analysis that merges states
// never mixes up the registers of two suspensions.
//
// To keep the graph reducible, the way to a suspension inside loops leads
// through their heads, each of which tests whether a resumption is under way.
type Coroutine struct {
	// The receiver and the arguments of the resume function. They hold their
	// values from one resumption to the next suspension.
	Self, Mode, Value, Origin code.Operand

	b                     *Builder
	frame, scratch, state code.Operand
	newFrame              int // the instruction that makes the frame
	start                 int // in b.order
	suspensions           []*suspension

	live     []code.RegisterSet
	written  []bool
	initial  []code.Operand
	inserted map[Label][]Label
}

type suspension struct {
	from, resume Label
	result       code.Operand
	loops        []Label
	state        int32
	saved        []code.Operand
	restored     [][]code.Operand // before each block of its path
}

// Coroutine makes the function a coroutine. It must come before any register is released.
func (b *Builder) Coroutine() *Coroutine {
	return &Coroutine{
		b: b, Self: b.Register(Fixed), Mode: b.Register(Fixed), Value: b.Register(Fixed),
		Origin: b.Register(Fixed), frame: b.Register(Fixed), scratch: b.Register(Fixed), state: b.Register(Fixed),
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

// Next returns the number that the next suspension will have.
func (c *Coroutine) Next() code.Operand { return c.b.Int(len(c.suspensions) + 1) }

// Suspend returns result from the resume function. What follows runs at the next resumption.
func (c *Coroutine) Suspend(result code.Operand) {
	from, resume := c.b.Label(), c.b.Label()
	c.b.Place(from)
	c.b.Place(resume)
	c.suspensions = append(c.suspensions, &suspension{
		from: from, resume: resume, result: result, loops: slices.Clone(c.b.loops), state: int32(len(c.suspensions) + 1),
	})
}

// Finish returns the bodies of the function and of its resume function.
func (c *Coroutine) Finish() (outer, resume *code.Body) {
	b := c.b
	prologue, rest := b.order[:c.start:c.start], slices.Clone(b.order[c.start:])
	c.analyze(rest)
	b.handler = None

	for _, s := range c.suspensions {
		c.inserted[s.from] = c.blocksOf(func() { c.save(s) })
		b.terminator(s.from).X = int32(c.inserted[s.from][0])
	}
	order := c.blocksOf(func() { c.enter(rest[0]) })
	for _, label := range rest {
		order = append(append(order, label), c.inserted[label]...)
	}
	c.fillFrame()

	b.order = prologue
	return b.Finish(), b.finish(order, []code.Operand{c.frame, c.Self, code.NoDst, code.NoDst, code.NoDst, c.state, c.Mode, c.Value, c.Origin})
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
	c.inserted = map[Label][]Label{}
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

// frameSlot returns the slot of a register that the frame holds from the start.
func (c *Coroutine) frameSlot(r code.Operand) int32 {
	index := slices.Index(c.initial, r)
	if index < 0 {
		index, c.initial = len(c.initial), append(c.initial, r)
	}
	return int32(len(c.suspensions) + index)
}

// path lists the blocks that a resumption passes.
func (s *suspension) path() []Label { return append(slices.Clip(s.loops), s.resume) }

func (c *Coroutine) save(s *suspension) {
	b, have := c.b, make([]bool, len(c.written))
	b.Pos = b.terminator(s.from).Pos
	for _, label := range s.path() {
		needed := c.needed(label, have)
		s.restored = append(s.restored, needed)
		for _, r := range needed {
			if c.written[r] {
				s.saved = append(s.saved, r)
			}
		}
	}
	record := b.Bool(true)
	if len(s.saved) > 0 {
		record = c.scratch
		b.Emit(code.NewEnv, record, append([]code.Operand{b.Undefined()}, s.saved...)...)
	}
	b.EmitXY(code.StoreVar, code.NoDst, 0, s.state-1, c.frame, record)
	b.Emit(code.Return, code.NoDst, s.result)
}

func (c *Coroutine) enter(start Label) {
	b := c.b
	b.Place(b.Label())
	if len(c.suspensions) > 0 {
		again, first := b.Label(), b.Label()
		b.Branch(c.state, again, first)
		b.Place(again)
		c.dispatch(c.suspensions, 0)
		b.Place(first)
	}
	for _, r := range c.needed(start, make([]bool, len(c.written))) {
		b.EmitXY(code.LoadVar, r, 0, c.frameSlot(r), c.frame)
	}
	b.Jump(start)
}

// dispatch takes each of the suspensions, which share their first depth loops, one step further.
func (c *Coroutine) dispatch(suspensions []*suspension, depth int) {
	b := c.b
	for i, s := range suspensions {
		if i == len(suspensions)-1 {
			c.approach(s, depth)
			break
		}
		this, others := b.Label(), b.Label()
		b.Emit(code.StrictEq, c.scratch, c.state, b.Int(int(s.state)))
		b.Branch(c.scratch, this, others)
		b.Place(this)
		c.approach(s, depth)
		b.Place(others)
	}
	for rest := suspensions; len(rest) > 0; {
		group := rest[:groupSize(rest, depth)]
		if rest = rest[len(group):]; len(group[0].loops) > depth {
			c.dispatchAt(group[0].loops[depth], group, depth+1)
		}
	}
}

// groupSize counts the leading suspensions that lie in one further loop.
func groupSize(suspensions []*suspension, depth int) int {
	size, first := 1, suspensions[0].loops
	for len(first) > depth && size < len(suspensions) {
		if next := suspensions[size].loops; len(next) == depth || next[depth] != first[depth] {
			break
		}
		size++
	}
	return size
}

func (c *Coroutine) dispatchAt(head Label, group []*suspension, depth int) {
	c.inserted[head] = c.blocksOf(func() { c.dispatch(group, depth) })
	jump := c.b.terminator(head)
	jump.Op, jump.X, jump.Y, jump.Args = code.Branch, int32(c.inserted[head][0]), jump.X, []code.Operand{c.state}
}

// approach restores what the next block on the suspension's path needs, and goes there.
func (c *Coroutine) approach(s *suspension, depth int) {
	b, waiting, stale := c.b, c.b.Label(), c.b.Label()
	b.EmitXY(code.LoadVar, c.scratch, 0, s.state-1, c.frame)
	b.Branch(c.scratch, waiting, stale)
	b.Place(stale)
	b.EmitXY(code.CallIntrinsic, code.NoDst, int32(code.Unreachable), 0)
	b.Emit(code.Return, code.NoDst, b.Undefined())
	b.Place(waiting)
	for _, r := range s.restored[depth] {
		if c.written[r] {
			b.EmitXY(code.LoadVar, r, 0, int32(slices.Index(s.saved, r)), c.scratch)
		} else {
			b.EmitXY(code.LoadVar, r, 0, c.frameSlot(r), c.frame)
		}
	}
	if depth == len(s.loops) {
		b.EmitXY(code.StoreVar, code.NoDst, 0, s.state-1, c.frame, b.Undefined())
		b.Move(c.state, b.Int(0))
	}
	b.Jump(s.path()[depth])
}

func (c *Coroutine) fillFrame() {
	b := c.b
	args := slices.Repeat([]code.Operand{b.Undefined()}, 1+len(c.suspensions))
	b.instrs[c.newFrame].Args = append(args, c.initial...)
}
