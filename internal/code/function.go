package code

import "github.com/sealjs/sealjs/internal/jsstr"

// FunctionKind says what a fresh closure of a function looks like. Classes,
// generators and async functions are finished by helpers after that.
type FunctionKind uint8

// The kinds of function.
const (
	Method      FunctionKind = iota // not a constructor; arrows, accessors and top-level code too
	Plain                           // a constructor with a "prototype" object
	Constructor                     // a constructor that starts without "prototype"
)

// Function is what is known of a function before it is lowered.
type Function struct {
	ID     int32
	Unit   *Unit
	Parent *Function // the function whose Closure instruction makes it, if any
	Kind   FunctionKind
	Name   jsstr.String // the first value of its "name"
	Length int32        // the first value of its "length"; at most Params
	Params int32        // the number of positional parameter registers

	// Variadic is set if the body may use RegArguments or RegCallee.
	Variadic bool
	// Async and Generator say how it is written, and Sloppy that it is of the kind Plain and not strict.
	Async, Generator, Sloppy bool
	// Listed is set if the user wrote it as a function or class, so that reports list it.
	Listed bool
	// Label is the name that reports give a built-in, such as "Array.prototype.map".
	Label string
	// FullName is what people call a listed function, such as "Layer.prototype.handle", if its place tells.
	FullName string
	// Start and End bound its text in Unit.Text.
	Start, End int32

	// Lower builds the body. Use Program.Body, which calls it once.
	Lower func() *Body
	body  *Body
}

// Lowered returns the function's body, or nil if nothing has needed it yet.
func (f *Function) Lowered() *Body { return f.body }

// Body is the control-flow graph of a function. Block 0 is its entry.
//
// Every edge, to a handler too, goes to a later block, except the edges to the
// head of a loop from inside it. A loop is a run of blocks that starts at its
// head, and is entered only there. A head is neither a handler nor block 0.
type Body struct {
	Function  *Function
	Instrs    []Instr
	Blocks    []Block
	Consts    []Const
	Registers int32
	Base      Site // of Instrs[0]

	UsesCallee    bool
	UsesArguments bool

	live []RegisterSet
}

// Block is a run of instructions of which the last, and only the last, is a terminator.
type Block struct {
	Start, End int32 // in Body.Instrs
	Handler    int32 // the block that takes its exceptions, or NoBlock
	LoopEnd    int32 // for a loop's head, the index past the loop's last block; otherwise 0
}

// NoBlock is the Handler of a block whose exceptions leave the function.
const NoBlock = -1

// BlockAt returns the index of the block that holds the instruction pc.
func (b *Body) BlockAt(pc int32) int32 {
	low, high := 0, len(b.Blocks)-1
	for low < high {
		if middle := (low + high) / 2; b.Blocks[middle].End <= pc {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return int32(low)
}
