package codegen

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// valueType is what kind of value a register holds.
type valueType uint8

const (
	anything  valueType = iota // a seal too
	unsealed                   // not a seal
	primitive                  // nor an object, as are those below
	text
	number
	undefined
)

// knowledge is what is known of a register, so that guards can be left out.
type knowledge struct {
	valueType
	// dirty is set if the write barrier has nothing to do for it.
	dirty bool
	// depth is 1 for the closure's environment, 2 for a child of that, and so on. Otherwise it is 0.
	depth int32
	// settled is set if it holds the value of a settled variable, and function if that is a closure.
	settled  bool
	function *code.Function
}

func (k knowledge) meet(other knowledge) knowledge {
	if k.valueType != other.valueType {
		k.valueType = min(k.valueType, other.valueType, primitive)
	}
	if k.depth != other.depth {
		k.depth = 0
	}
	if k.function != other.function {
		k.function = nil
	}
	k.dirty, k.settled = k.dirty && other.dirty, k.settled && other.settled
	return k
}

// enterBlock works out what is known at the start of a block. All forward jumps to it have been written.
func (g *generator) enterBlock(index int32) {
	if g.known, g.knownAt[index] = g.knownAt[index], nil; g.known == nil {
		g.known = make([]knowledge, g.Body.Registers)
		if !g.writesEnv {
			g.known[code.RegEnv].depth = 1
		}
	}
	if g.Body.Blocks[index].LoopEnd != 0 {
		for r, written := range g.writtenInLoopAround(index) {
			if written {
				g.known[r] = knowledge{}
			}
		}
	}
}

// leaveBlock passes what is known to the blocks that may follow.
func (g *generator) leaveBlock(index int32) {
	for _, next := range successors(g.Body, index) {
		switch there := g.knownAt[next]; {
		case next <= index || !g.included[next]:
		case there == nil:
			g.knownAt[next] = slices.Clone(g.known)
		default:
			for r := range there {
				there[r] = there[r].meet(g.known[r])
			}
		}
	}
}

func (g *generator) typeOf(operand code.Operand) valueType {
	switch c := g.constant(operand); {
	case c == nil:
		return g.known[operand].valueType
	case c.Kind == code.Number:
		return number
	case c.Kind == code.String:
		return text
	case c.Kind == code.Undefined:
		return undefined
	case c.Kind == code.Empty:
		return unsealed
	}
	return primitive
}

func (g *generator) knowledgeOf(operand code.Operand) knowledge {
	if operand.IsConst() {
		return knowledge{valueType: g.typeOf(operand)}
	}
	return g.known[operand]
}

// learnReal notes that an operand has been used in a way on which a seal would have stopped the run.
func (g *generator) learnReal(operand code.Operand) {
	if g.typeOf(operand) == anything {
		g.known[operand].valueType = unsealed
	}
}
