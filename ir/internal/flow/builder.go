// Package flow builds control-flow graphs, and tidies them into a code.Body.
// It knows the instructions but no syntax.
package flow

import (
	"math"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// Label names a block, which may not have been placed yet.
type Label int32

// None is no block.
const None Label = code.NoBlock

type block struct {
	start, end int32
	handler    Label
	head       bool
}

// Role says who writes a register.
type Role uint8

// The roles.
const (
	Temporary Role = iota // holds the value of one expression, and nothing else reads it
	Fixed                 // a variable that keeps its first value
	Mutable               // a variable that an expression may assign
)

type register struct {
	role   Role
	writes int32
}

type constKey struct {
	kind code.ConstKind
	bits uint64
	text jsstr.String
}

// Builder collects blocks in the order in which they are placed. The caller
// keeps to the order that code.Body demands, by placing each loop between
// BeginLoop and EndLoop and jumping back only to the heads of open loops.
type Builder struct {
	// Pos is given to each instruction that is emitted.
	Pos int32

	instrs  []code.Instr
	args    []code.Operand
	blocks  []block
	order   []Label
	current Label // None after a terminator
	handler Label
	loops   []Label

	consts     []code.Const
	constIndex map[constKey]code.Operand

	registers []register
	params    int32
	top       code.Operand
}

// Reset starts a function with that many parameters. It keeps the builder's memory.
func (b *Builder) Reset(params int32) {
	*b = Builder{
		instrs: b.instrs[:0], args: b.args[:0], blocks: b.blocks[:0], order: b.order[:0],
		consts: b.consts[:0], registers: b.registers[:0],
		constIndex: map[constKey]code.Operand{}, params: params, current: None, handler: None,
	}
	for range int32(code.RegFirstParam) + params {
		b.Register(Fixed)
	}
	b.Place(b.Label())
}

// Const returns the operand of a constant.
func (b *Builder) Const(c code.Const) code.Operand {
	key := constKey{c.Kind, math.Float64bits(c.Number), c.Text}
	operand, known := b.constIndex[key]
	if !known {
		operand = ^code.Operand(len(b.consts))
		b.consts = append(b.consts, c)
		b.constIndex[key] = operand
	}
	return operand
}

// Atom returns the only constant of a kind, such as code.Null.
func (b *Builder) Atom(kind code.ConstKind) code.Operand { return b.Const(code.Const{Kind: kind}) }

// Undefined returns that constant.
func (b *Builder) Undefined() code.Operand { return b.Atom(code.Undefined) }

// Bool returns a boolean constant.
func (b *Builder) Bool(value bool) code.Operand {
	if value {
		return b.Atom(code.True)
	}
	return b.Atom(code.False)
}

// Number returns a numeric constant.
func (b *Builder) Number(value float64) code.Operand {
	return b.Const(code.Const{Kind: code.Number, Number: value})
}

// Int returns a numeric constant.
func (b *Builder) Int(value int) code.Operand { return b.Number(float64(value)) }

// Text returns a string constant.
func (b *Builder) Text(text jsstr.String) code.Operand {
	return b.Const(code.Const{Kind: code.String, Text: text})
}

// ConstOf returns the value of a constant operand.
func (b *Builder) ConstOf(operand code.Operand) code.Const { return b.consts[^operand] }

// Register takes the next free register, until Release.
func (b *Builder) Register(role Role) code.Operand {
	if int(b.top) == len(b.registers) {
		b.registers = append(b.registers, register{})
	}
	b.registers[b.top].role = role
	b.top++
	return b.top - 1
}

// Temp takes a register for a temporary.
func (b *Builder) Temp() code.Operand { return b.Register(Temporary) }

// SkipUsed makes sure that the next registers have never been written.
func (b *Builder) SkipUsed() { b.top = code.Operand(len(b.registers)) }

// Mark returns a mark for Release.
func (b *Builder) Mark() code.Operand { return b.top }

// Release frees the registers taken since mark.
func (b *Builder) Release(mark code.Operand) { b.top = mark }

// SetRole changes the role of a register.
func (b *Builder) SetRole(r code.Operand, role Role) { b.registers[r].role = role }

// Is reports whether operand is a register with that role.
func (b *Builder) Is(operand code.Operand, role Role) bool {
	return !operand.IsConst() && b.registers[operand].role == role
}

// Label returns a new label.
func (b *Builder) Label() Label {
	b.blocks = append(b.blocks, block{handler: None})
	return Label(len(b.blocks) - 1)
}

// Place starts the block label. The block before it falls into it.
func (b *Builder) Place(label Label) {
	b.Jump(label)
	b.blocks[label].start, b.blocks[label].handler = int32(len(b.instrs)), b.handler
	b.order = append(b.order, label)
	b.current = label
}

// Open reports whether the last instruction was not a terminator.
func (b *Builder) Open() bool { return b.current != None }

// BeginLoop places and returns the head of a loop.
func (b *Builder) BeginLoop() Label {
	head := b.Label()
	b.Place(head)
	b.blocks[head].head = true
	b.loops = append(b.loops, head)
	// The head stays empty, so that a coroutine can turn its jump into a dispatch.
	b.Place(b.Label())
	return head
}

// EndLoop closes the innermost loop.
func (b *Builder) EndLoop() { b.loops = b.loops[:len(b.loops)-1] }

// SetHandler sends the exceptions of what follows to handler, and returns the one before.
func (b *Builder) SetHandler(handler Label) Label {
	previous := b.handler
	b.handler = handler
	if b.Open() && handler != previous {
		b.Place(b.Label())
	}
	return previous
}

// Emit adds an instruction without immediates.
func (b *Builder) Emit(op code.Op, dst code.Operand, args ...code.Operand) {
	b.EmitXY(op, dst, 0, 0, args...)
}

// MarkSettles sets code.Instr.Settles on the last instruction.
func (b *Builder) MarkSettles() { b.instrs[len(b.instrs)-1].Settles = true }

// EmitXY adds an instruction. After a terminator it starts a block that nothing reaches.
func (b *Builder) EmitXY(op code.Op, dst code.Operand, x, y int32, args ...code.Operand) {
	if !b.Open() {
		b.Place(b.Label())
	}
	start := len(b.args)
	b.args = append(b.args, args...)
	b.instrs = append(b.instrs, code.Instr{Op: op, Dst: dst, X: x, Y: y, Pos: b.Pos, Args: b.args[start:]})
	if dst != code.NoDst {
		b.registers[dst].writes++
	}
	if op.IsTerminator() {
		b.blocks[b.current].end = int32(len(b.instrs))
		b.current = None
	}
}

// Move copies source to dst, unless there is nothing to do.
func (b *Builder) Move(dst, source code.Operand) {
	if dst != source && dst != code.NoDst {
		b.Emit(code.Move, dst, source)
	}
}

// Jump ends the current block, if there is one.
func (b *Builder) Jump(target Label) {
	if b.Open() {
		b.EmitXY(code.Jump, code.NoDst, int32(target), 0)
	}
}

// Branch ends the current block with a test of condition.
func (b *Builder) Branch(condition code.Operand, yes, no Label) {
	switch {
	case !condition.IsConst():
		b.EmitXY(code.Branch, code.NoDst, int32(yes), int32(no), condition)
	case truthy(b.ConstOf(condition)):
		b.Jump(yes)
	default:
		b.Jump(no)
	}
}

func truthy(c code.Const) bool {
	switch c.Kind {
	case code.Number:
		return c.Number != 0 && !math.IsNaN(c.Number)
	case code.String:
		return c.Text != ""
	case code.BigInt:
		return c.Text != "0"
	}
	return c.Kind == code.True
}

// Catch places a handler, which puts the exception and its origin in two registers.
func (b *Builder) Catch(handler Label, exception, origin code.Operand) {
	b.Place(handler)
	b.EmitXY(code.Catch, exception, int32(origin), 0)
}

// Held is an operand whose use comes after other expressions, which may assign it.
type Held struct {
	// Now is the operand, for use before any other expression is evaluated.
	Now code.Operand

	copy   code.Operand // 0 if none was made
	at     int32
	writes int32
}

// Hold copies a mutable variable. Take removes the copy if it proves needless.
func (b *Builder) Hold(operand code.Operand) Held {
	if !b.Is(operand, Mutable) {
		return Held{Now: operand}
	}
	held := Held{Now: operand, copy: b.Temp(), writes: b.registers[operand].writes}
	b.Move(held.copy, operand)
	held.at = int32(len(b.instrs) - 1)
	return held
}

// Take returns an operand with the value that held had. It may be called only once.
func (b *Builder) Take(held Held) code.Operand {
	switch {
	case held.copy == 0:
		return held.Now
	case b.registers[held.Now].writes != held.writes:
		return held.copy
	}
	b.instrs[held.at] = code.Instr{Op: code.Move, Dst: code.NoDst}
	return held.Now
}

func erased(instr *code.Instr) bool { return instr.Op == code.Move && instr.Dst == code.NoDst }
