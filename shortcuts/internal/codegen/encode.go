package codegen

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// The cells of an instruction in the runtime's interpreter are the operation, its site,
// its handler or 0, its Dst, three that depend on the operation, and what it has seen.
const listField, seenField, width = 5, 7, 8

// calleeCells is the room for the profile of a call, which lies before its list of operands.
const calleeCells = 7

type encoder struct {
	program *code.Program
	body    *code.Body
	cells   []int32
	start   int32
	frame   []code.Const
}

// Encode appends body to the cells of the runtime's interpreter, and returns a fresh
// frame for it. Operands index the frame: the registers, one that takes unused results,
// one that the runtime sets to empty, and then the constants. Jumps index the cells,
// and are complemented if they go to the head of a loop.
func Encode(cells []int32, program *code.Program, body *code.Body) ([]int32, []code.Const) {
	e := &encoder{program: program, body: body, start: int32(len(cells))}
	e.cells = append(cells, make([]int32, width*len(body.Instrs))...)
	e.frame = slices.Concat(make([]code.Const, body.Registers+2), body.Consts)
	for _, block := range body.Blocks {
		handler := int32(0)
		if block.Handler != code.NoBlock {
			handler = e.target(block.Handler)
		}
		for pc := block.Start; pc < block.End; pc++ {
			instr := &body.Instrs[pc]
			dst := int32(instr.Dst)
			if instr.Dst == code.NoDst {
				dst = body.Registers
			}
			a, b, c := e.fields(instr)
			copy(e.cells[e.start+pc*width:], []int32{int32(instr.Op), int32(body.Base) + pc, handler, dst, a, b, c})
		}
	}
	return e.cells, e.frame
}

func (e *encoder) fields(instr *code.Instr) (a, b, c int32) {
	args := instr.Args
	a, b, c = e.operand(args, 0), e.operand(args, 1), e.operand(args, 2)
	switch instr.Op {
	case code.Get:
		return a, b, e.named(args[1])
	case code.Set:
		return a, e.extra(b, c), instr.X | e.named(args[1])<<1
	case code.NewObject, code.NewArray, code.CallHelper, code.CallIntrinsic, code.CallLeaf:
		return instr.X, e.list(args), int32(len(args))
	case code.Call, code.Construct:
		e.extra(make([]int32, calleeCells)...)
		fallthrough
	case code.NewEnv:
		return a, e.list(args[1:]), int32(len(args) - 1)
	case code.Closure:
		f := e.program.Functions[instr.X]
		e.frame = append(e.frame, code.Const{Kind: code.String, Text: f.Name})
		return a, e.extra(f.ID, int32(f.Kind), f.Length), int32(len(e.frame) - 1)
	case code.LoadVar:
		return a, instr.X, instr.Y
	case code.StoreVar:
		return a, e.extra(instr.X, instr.Y), b
	case code.LoadLib, code.Catch:
		return instr.X, 0, 0
	case code.Jump:
		return e.target(instr.X), 0, 0
	case code.Branch:
		return a, e.target(instr.X), e.target(instr.Y)
	}
	return a, b, c
}

// named is 1 if key is a constant string, and otherwise 0.
func (e *encoder) named(key code.Operand) int32 {
	if key.IsConst() && e.body.Consts[^key].Kind == code.String {
		return 1
	}
	return 0
}

func (e *encoder) operand(args []code.Operand, i int) int32 {
	switch {
	case i >= len(args):
		return 0
	case !args[i].IsConst():
		return int32(args[i])
	case e.body.Consts[^args[i]].Kind == code.Empty:
		return e.body.Registers + 1
	}
	return e.body.Registers + 2 + int32(^args[i])
}

func (e *encoder) target(index int32) int32 {
	block := e.body.Blocks[index]
	if block.LoopEnd != 0 {
		return ^(e.start + block.Start*width)
	}
	return e.start + block.Start*width
}

// extra stores what does not fit in an instruction, and returns where.
func (e *encoder) extra(cells ...int32) int32 {
	e.cells = append(e.cells, cells...)
	return int32(len(e.cells) - len(cells))
}

func (e *encoder) list(args []code.Operand) int32 {
	for i := range args {
		e.cells = append(e.cells, e.operand(args, i))
	}
	return int32(len(e.cells) - len(args))
}
