package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// state is what one path through a function knows.
type state struct {
	regs []value.Value
	heap *heap.Heap
	hit  hit
	memo memo
}

// frame is one call being interpreted. Its own state is the path that is running;
// the others wait in pending. While a callee runs, its registers stay as they are.
type frame struct {
	state
	parent  *frame
	info    *functionInfo
	body    *code.Body
	library bool
	site    code.Site // the user's place that led to the call
	context uint64    // a hash of the calls that led here
	depth   int32
	// loading is not 0 in the calls that a require makes of the library, within a region. It tells files apart.
	loading uint64

	block, pc int32
	resumedAt int32 // what comes before it in this block ran on V8
	cutOffAt  int32 // 1 + the instruction at which a run reached a limit
	// lastEffect is the last instruction of this block that may have changed the heap.
	lastEffect int32
	// compared holds the operands of the undecided comparison at comparedAt.
	compared   [2]value.Value
	comparedAt int32

	pending []waiting // the next to run is last
	loops   []loop    // the innermost is last
	// splits counts the instructions in progress that have more than one outcome.
	splits int32

	result     value.Value
	resultHeap *heap.Heap
	// catcher is the nearest caller that handles an exception, or that is the root of a unit.
	catcher *frame
	unit    *unit // set on the root frame of a unit

	spending
	profile int32 // its node in the profile
}

// functionInfo is what the interpreter keeps about a function.
type functionInfo struct {
	body   *code.Body
	consts []value.Value
	blocks []blockInfo
	active *frame // its innermost call in progress
	// lastSteps is what its last finished call took, callees included.
	lastSteps int64
	// costly is set once a call of it has been too costly to follow in full.
	costly bool
	// keepsArguments is set if it must not share a unit, since it needs to know its arguments.
	keepsArguments bool
	// isTiny is set for a short function of the library that calls nothing. To share it would save nothing.
	isTiny bool
	// rung is the first that a region which begins with it has not proved too large for.
	rung int
}

type blockInfo struct {
	completed int32 // its instructions below this one have been marked
	reached   bool
	stubborn  bool // it heads a loop that unrolling did not finish
}

func (a *analysis) infoOf(function *code.Function) *functionInfo {
	if grow := int(function.ID) + 1 - len(a.functions); grow > 0 {
		a.functions = append(a.functions, make([]*functionInfo, grow)...)
	}
	info := a.functions[function.ID]
	if info == nil {
		body := a.Program.Body(function)
		info = &functionInfo{body: body, consts: make([]value.Value, len(body.Consts)), blocks: make([]blockInfo, len(body.Blocks))}
		for i, c := range body.Consts {
			info.consts[i] = a.d.FromConst(c)
		}
		const tiny = 16
		info.isTiny = function.Unit.Library && len(body.Instrs) <= tiny && !slices.ContainsFunc(body.Instrs, func(in code.Instr) bool {
			return in.Op.IsCall() || in.Op == code.CallHelper
		})
		a.functions[function.ID] = info
	}
	return info
}

// push starts a frame whose registers are all undefined.
func (a *analysis) push(parent *frame, info *functionInfo, h *heap.Heap) *frame {
	var f *frame
	if last := len(a.spareFrames) - 1; last >= 0 {
		f, a.spareFrames = a.spareFrames[last], a.spareFrames[:last]
	} else {
		f = new(frame)
	}
	regs := slices.Grow(f.regs[:0], int(info.body.Registers))[:info.body.Registers]
	for i := range regs {
		regs[i] = value.Undefined
	}
	*f = frame{
		state: state{regs: regs, heap: h}, parent: parent, info: info, body: info.body,
		library: info.body.Function.Unit.Library, site: parent.place(), depth: parent.depth + 1,
		lastEffect: -1, comparedAt: -1, pending: f.pending[:0], loops: f.loops[:0], catcher: parent.catcher,
	}
	if parent.body != nil {
		f.context = value.Mix(parent.context, uint64(parent.body.Base)+uint64(parent.pc))
		if parent.unit != nil || parent.handler() != code.NoBlock {
			f.catcher = parent
		}
	}
	a.startSpending(f)
	if a.profiler != nil {
		a.profileEnter(f)
	}
	return f
}

// pop ends a frame, and returns its result and the heap that goes with it.
func (a *analysis) pop(f *frame) (value.Value, *heap.Heap) {
	a.leaveLoops(f, code.NoBlock)
	f.info.active, f.info.lastSteps = f.previous, a.steps-f.stepsAtEntry
	if a.profiler != nil {
		a.profileSwitch(f.parent.profile)
	}
	result, h := f.result, f.resultHeap
	f.heap, f.resultHeap, f.entry = nil, nil, nil
	clear(f.pending[:cap(f.pending)])
	a.spareFrames = append(a.spareFrames, f)
	if a.halted {
		return value.Bottom, nil
	}
	return result, h
}

// read returns the value of an operand.
func (f *frame) read(operand code.Operand) value.Value {
	if operand < 0 {
		return f.info.consts[^operand]
	}
	return f.regs[operand]
}

func (f *frame) instr() *code.Instr { return &f.body.Instrs[f.pc] }

func (f *frame) handler() int32 { return f.body.Blocks[f.block].Handler }

// place returns the user's place on whose behalf the frame's instruction acts.
func (f *frame) place() code.Site {
	if f.library {
		return f.site
	}
	return f.body.Base + code.Site(f.pc)
}

// fork returns a copy of the running state.
func (f *frame) fork() state {
	return state{regs: slices.Clone(f.regs), heap: f.heap.Fork(), hit: f.hit, memo: f.memo}
}

// merge makes s allow all that other does, and reports whether s changed.
func (a *analysis) merge(s, other *state, how heap.Merge) bool {
	changed := s.heap.Merge(other.heap, how)
	for i, old := range s.regs {
		if next := other.regs[i]; next != old {
			s.regs[i] = how.Values(a.d, old, next)
			changed = changed || s.regs[i] != old
		}
	}
	if s.hit != other.hit {
		s.hit = hit{}
	}
	if s.memo != nil {
		var forgot bool
		s.memo, forgot = a.joinMemos(s.memo, other.memo)
		changed = changed || forgot
	}
	return changed
}

// choice joins the outcomes of an instruction that has several.
type choice struct {
	f      *frame
	left   int
	split  bool
	result value.Value
	heap   *heap.Heap
}

// choose begins an instruction with count outcomes, each of which takes a heap.
func (a *analysis) choose(f *frame, count int) choice {
	if count > 1 {
		f.splits++
		a.forks++
	}
	return choice{f: f, left: count, split: count > 1}
}

func (c *choice) take() *heap.Heap {
	if c.left--; c.left == 0 {
		return c.f.heap
	}
	return c.f.heap.Fork()
}

func (c *choice) add(result value.Value, h *heap.Heap) {
	switch {
	case result == value.Bottom:
	case c.heap == nil:
		c.result, c.heap = result, h
	default:
		c.result = h.Domain.Join(c.result, result)
		c.heap.Merge(h, heap.Join)
	}
}

// finish gives the frame the joined heap, and returns the joined result.
func (c *choice) finish() value.Value {
	if c.split {
		c.f.splits--
	}
	c.f.heap = c.heap
	return c.result
}
