package codegen

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

// Profile is what the runtime's interpreter has seen of a function. Code is generated
// for that alone, behind guards. One that fails is a miss: the frame goes back to the
// interpreter at that instruction, which is not guessed at again.
type Profile struct {
	// Cells are the interpreter's, and Start is where Encode put the body.
	Cells []int32
	Start int32
	// Every call so far had the same environment FixedLevel parents above its own.
	// FixedCount counts that one and the real environments above it.
	FixedLevel, FixedCount int32
	// OneClosure is set if every call so far was of the same closure.
	OneClosure bool
	// SealsMayBeEmpty is set if some seal may stand for a binding in its dead zone.
	SealsMayBeEmpty bool
	// Peek looks at a variable of the environment that is some parents above the fixed one. It gives the
	// runtime.Saw bit of the value, or 0 if that is empty, undefined or a seal, and a closure's function.
	Peek func(above, slot int32) (kind int32, function *code.Function)
}

func (g *generator) cell(field int32) int32 { return g.Cells[g.Start+g.pc*width+field] }

// seen returns the runtime.Saw bits of the current instruction.
func (g *generator) seen() int32 { return g.cell(seenField) }

// sawOnly reports whether the instruction has run, and only on values of these kinds.
func (g *generator) sawOnly(kinds int32) bool { return g.seen() != 0 && g.seen()&^kinds == 0 }

func (g *generator) hasMissed() bool { return g.seen()&runtime.SawMiss != 0 }

// missIf writes a guard. V8 has never seen its call made, and so compiles it to a deoptimisation.
func (g *generator) missIf(condition string) { g.write("if(", condition, ")miss(", itoa(g.pc), ");") }

// expect guards that the operands are numbers, strings, undefined or not seals.
func (g *generator) expect(want valueType, operands ...code.Operand) {
	failure := [...]string{unsealed: `=="function"`, text: `!="string"`, number: `!="number"`, undefined: `!="undefined"`}[want]
	condition := ""
	for _, operand := range operands {
		if have := g.typeOf(operand); have == want || want == unsealed && have != anything {
			continue
		}
		condition += "||typeof " + g.operand(operand) + failure
		if !operand.IsConst() {
			g.known[operand].valueType = want
		}
	}
	if condition != "" {
		g.missIf(condition[len("||"):])
	}
}

// callee is what a Call or Construct has called.
type callee struct {
	functions []*code.Function // all of them, or none if they were many
	function  *code.Function   // nil unless it was always the same
	closure   int32            // in the runtime's callees; 0 unless that too was the same
	count     int32
	first     int32 // a byte of runtime.Saw bits for the receiver and each of three arguments, at the first call
}

func (g *generator) callee() callee {
	cells := g.Cells[g.cell(listField)-calleeCells:]
	c := callee{closure: cells[4], count: cells[5], first: cells[6]}
	if cells[3] != 0 {
		return c // it has called too many
	}
	for _, id := range cells[:3] {
		if id != 0 {
			c.functions = append(c.functions, g.Program.Functions[id-1])
		}
	}
	if len(c.functions) == 1 {
		c.function = c.functions[0]
	}
	return c
}

// EnvSize returns what the interpreter has noted of the environment of a LoadVar or StoreVar, in the
// cells of a body that begin at start. That is its size as SizeClass gives it, or 0 if it has noted nothing.
func EnvSize(cells []int32, start, pc int32) int32 {
	return cells[start+pc*width+seenField] / runtime.SawSize
}

// SizeClass returns as much of an environment's size as a cell has room for.
func SizeClass(size int) int32 { return int32(size % (1 << 20)) }
