package interp

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Frame is one call being interpreted. Its cursor is the path that is running;
// the others wait in pending. While a callee runs, its registers stay as they are.
type Frame struct {
	path.Cursor
	Parent   *Frame
	Previous *Frame // the call of the same function further out
	Function *Function
	Site     code.Site // the user's place that led to the call
	// Home is the place for whose sake a frame of the library runs. A job or a listener of the
	// library's own runs for the place that made it, whichever calls it.
	Home int32
	// Task holds the origins of the task that is running. They stand in for the place where there is none.
	Task value.Value
	// CallString is a hash of the calls that led here.
	CallString uint64
	Depth      int32
	// Handlers counts the calls that led here from within a try statement of the user's.
	Handlers int32
	// Constructs is set in a function of the user's that was called with new.
	Constructs bool
	// Boundary is set if the paths that leave the frame do not go to its parent.
	Boundary Boundary

	Loops []Loop // the innermost is last
	// Splits counts the instructions in progress that have more than one outcome.
	Splits  int32
	pending []waiting // the next to run is last

	// Fate is what its caller does with its result. If that is a test, the results that fail it are kept apart.
	Fate             Fate
	returned, failed outcome
	second           outcome // what the call that it has just made gave besides its result
	// catcher is the nearest caller that handles an exception, or that has a Boundary.
	catcher *Frame

	// building is set in a constructor that a handler waits for: the heap at its start, and the first address after that.
	building     *heap.Heap
	born         uint32
	stretchEnd   int32 // the instruction up to which straight is running
	resumedAt    int32 // what comes before it in this block ran on V8
	stepsAtEntry int64
	profile      int32 // its node in the profile
}

// Boundary takes the paths that leave a frame which many calls share.
type Boundary interface {
	// Throw takes an exception that the frame does not catch.
	Throw(h *heap.Heap, thrown, origins value.Value)
	// Holds reports whether a block is a part of what the frame is to run.
	Holds(block int32) bool
	// Exit takes a path that goes to any other block.
	Exit(block int32, s path.State)
}

// Function is what the interpreter keeps about a function.
type Function struct {
	Body   *code.Body
	Active *Frame // its innermost call in progress
	// LastSteps is what its last finished call took, callees included.
	LastSteps int64
	consts    []value.Value
	blocks    []blockInfo
	flags     []code.Operand
	outline   *outlined                              // nil until it is asked for
	learns    [policy.DeepestLearning + 1]heap.Truth // by depth; Perhaps until it is known
}

type blockInfo struct {
	completed int32 // its instructions below this one have been marked
	reached   bool
	stubborn  bool // it heads a loop that unrolling did not finish
}

// InfoOf returns what is kept about a function, and lowers it if need be.
func (m *Machine) InfoOf(function *code.Function) *Function {
	if grow := int(function.ID) + 1 - len(m.functions); grow > 0 {
		m.functions = append(m.functions, make([]*Function, grow)...)
	}
	info := m.functions[function.ID]
	if info == nil {
		body := m.Program.Body(function)
		info = &Function{Body: body, consts: make([]value.Value, len(body.Consts)), blocks: make([]blockInfo, len(body.Blocks))}
		for i, c := range body.Consts {
			info.consts[i] = m.D.FromConst(c)
		}
		for depth := range info.learns {
			info.learns[depth] = heap.Perhaps
		}
		if !function.Unit.Library {
			info.flags = flagsOf(body)
		}
		m.functions[function.ID] = info
	}
	return info
}

// Push starts a frame whose registers are all undefined.
func (m *Machine) Push(parent *Frame, info *Function, h *heap.Heap) *Frame {
	var f *Frame
	if last := len(m.spareFrames) - 1; last >= 0 {
		f, m.spareFrames = m.spareFrames[last], m.spareFrames[:last]
	} else {
		f = new(Frame)
	}
	regs := slices.Grow(f.Regs[:0], int(info.Body.Registers))[:info.Body.Registers]
	for i := range regs {
		regs[i] = value.Undefined
	}
	*f = Frame{Cursor: f.Cursor, pending: f.pending[:0], Loops: f.Loops[:0]}
	f.Regs, f.Heap = regs, h
	f.Parent, f.Previous, f.Function, info.Active = parent, info.Active, info, f
	f.Site, f.Depth, f.catcher, f.stepsAtEntry = m.placeOfCall(parent, info.Body.Function), parent.Depth+1, parent.catcher, m.Objects.Steps
	f.Home, f.Task = parent.HomeOfCall(), parent.Task
	f.Start(&m.Objects, info.Body, info.consts)
	if parent.Body != nil {
		f.CallString = value.Mix(parent.CallString, uint64(parent.Body.Base)+uint64(parent.PC))
		if parent.Boundary != nil || parent.handler() != code.NoBlock {
			f.catcher = parent
		}
		if f.Handlers = parent.Handlers; !parent.Library && parent.handler() != code.NoBlock {
			f.Handlers++
		}
	}
	if m.recorder.profiler != nil {
		m.profileEnter(f)
	}
	return f
}

// Pop ends a frame, and returns its result and the heap that goes with it.
func (m *Machine) Pop(f *Frame) (value.Value, *heap.Heap) {
	m.leaveLoops(f, code.NoBlock)
	f.Function.Active, f.Function.LastSteps = f.Previous, m.Objects.Steps-f.stepsAtEntry
	if m.recorder.profiler != nil {
		m.profileSwitch(f.Parent.profile)
	}
	if f.returned.heap == nil {
		f.returned = f.failed
	} else if m.Unwinding == nil && f.failed.heap != nil {
		f.Parent.second = f.failed
	}
	result, h := f.returned.result, f.returned.heap
	f.building = nil
	f.Heap, f.returned, f.failed = nil, outcome{}, outcome{}
	clear(f.pending[:cap(f.pending)])
	m.spareFrames = append(m.spareFrames, f)
	if m.Unwinding != nil {
		return value.Bottom, nil
	}
	return result, h
}

// Resume moves the frame to where a run on V8 left it. Its last quiet instructions changed nothing in the heap.
func (m *Machine) Resume(f *Frame, regs []value.Value, pc, quiet int32) {
	copy(f.Regs, regs)
	m.beginTask(f)
	f.Block, f.resumedAt = f.Body.BlockAt(pc), pc
	f.Skip(pc, quiet)
	f.ForgetBranch()
	m.leaveLoops(f, f.Block)
	if last := len(f.Loops) - 1; last >= 0 && f.Block != f.Loops[last].Head {
		f.Loops[last].Bounded = true // the run got past the loop's test
	}
}

func (f *Frame) handler() int32 { return f.Body.Blocks[f.Block].Handler }

// Place returns the user's place on whose behalf the frame's instruction acts.
func (f *Frame) Place() code.Site {
	if f.Library {
		return f.Site
	}
	return f.Body.Base + code.Site(f.PC)
}

// HomeOfCall returns the Home of what the frame's instruction makes or calls.
func (f *Frame) HomeOfCall() int32 {
	if f.Library {
		return f.Home
	}
	return int32(f.Place())
}

// IsAlone reports whether the running path is the frame's only one.
func (f *Frame) IsAlone() bool { return f.Splits == 0 && len(f.pending) == 0 && !f.hasReturned() }

func (f *Frame) hasReturned() bool { return f.returned.heap != nil || f.failed.heap != nil }

// IsUndecided reports whether the frame has other paths than the running one, exceptions aside.
func (f *Frame) IsUndecided() bool {
	if f.Splits > 0 || f.hasReturned() {
		return true
	}
	for i := range f.pending {
		if !isCatch(f.Body, f.pending[i].block) {
			return true
		}
	}
	for i := range f.Loops {
		if f.Loops[i].Fixpoint != nil {
			return true
		}
	}
	return false
}

// readAll returns the values of operands in a new slice.
func (f *Frame) readAll(operands []code.Operand) []value.Value {
	values := make([]value.Value, len(operands))
	for i, operand := range operands {
		values[i] = f.Read(operand)
	}
	return values
}

// isCatch reports whether block is a handler.
func isCatch(body *code.Body, block int32) bool {
	return body.Instrs[body.Blocks[block].Start].Op == code.Catch
}
