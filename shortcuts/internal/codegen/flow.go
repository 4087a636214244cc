package codegen

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// flow is what the generator needs to know of a body as a whole.
type flow struct {
	sole         []int32          // see SolePredecessors
	read, used   []bool           // by register; used is read or written
	hasFractions bool             // it multiplies or divides
	written      map[int32][]bool // by the head of a loop and register
}

func newFlow(body *code.Body) *flow {
	f := &flow{sole: SolePredecessors(body), read: make([]bool, body.Registers), used: make([]bool, body.Registers)}
	f.written = map[int32][]bool{}
	for i := range body.Instrs {
		instr := &body.Instrs[i]
		f.hasFractions = f.hasFractions || instr.Op == code.Mul || instr.Op == code.Div
		for _, arg := range instr.Args {
			if !arg.IsConst() {
				f.read[arg], f.used[arg] = true, true
			}
		}
		if instr.Dst != code.NoDst {
			f.used[instr.Dst] = true
		}
		if instr.Op == code.Catch {
			f.used[instr.X] = true
		}
	}
	return f
}

// writtenInLoopAround tells which registers the innermost loop that holds block writes, if there is one.
func (g *generator) writtenInLoopAround(block int32) []bool {
	head, blocks := block, g.body.Blocks
	for blocks[head].LoopEnd <= block {
		if head--; head < g.first {
			return nil
		}
	}
	if g.flow.written[head] == nil {
		written := make([]bool, g.body.Registers)
		for _, instr := range g.body.Instrs[blocks[head].Start:blocks[blocks[head].LoopEnd-1].End] {
			if instr.Dst != code.NoDst {
				written[instr.Dst] = true
			}
		}
		g.flow.written[head] = written
	}
	return g.flow.written[head]
}

func successors(body *code.Body, block int32) []int32 {
	switch last := &body.Instrs[body.Blocks[block].End-1]; last.Op {
	case code.Jump:
		return []int32{last.X}
	case code.Branch:
		return []int32{last.X, last.Y}
	}
	return nil
}

// SolePredecessors gives, for each block, the only block that can come before it,
// or NoBlock. Generated code does not mark a block that is the sole predecessor of
// all its successors: their marks imply that it has run.
func SolePredecessors(body *code.Body) []int32 {
	sole := slices.Repeat([]int32{code.NoBlock}, len(body.Blocks))
	entered := make([]bool, len(body.Blocks))
	for block := range int32(len(body.Blocks)) {
		for _, next := range successors(body, block) {
			if sole[next] = block; entered[next] || body.Blocks[next].LoopEnd != 0 {
				sole[next] = code.NoBlock
			}
			entered[next] = true
		}
	}
	return sole
}

func (g *generator) markIsImplied(block int32) bool {
	next := successors(g.body, block)
	return len(next) > 0 && !slices.ContainsFunc(next, func(b int32) bool { return g.flow.sole[b] != block })
}

// HandedOver lists the registers of a frame that stops at pc: those that are live, and
// those that its block has read, through which the abstract interpreter narrows values.
func HandedOver(body *code.Body, pc int32) []code.Operand {
	block := body.BlockAt(pc)
	wanted := make([]bool, body.Registers)
	for _, instr := range body.Instrs[body.Blocks[block].Start : pc+1] {
		for _, arg := range instr.Args {
			if !arg.IsConst() {
				wanted[arg] = true
			}
		}
	}
	var registers []code.Operand
	for r := range code.Operand(body.Registers) {
		if wanted[r] || isLive(body, block, pc, r) {
			registers = append(registers, r)
		}
	}
	return registers
}

func isLive(body *code.Body, block, pc int32, r code.Operand) bool {
	b := body.Blocks[block]
	if b.Handler != code.NoBlock && body.Live(b.Handler).Has(r) {
		return true
	}
	for i := pc; i < b.End; i++ {
		instr := &body.Instrs[i]
		if slices.Contains(instr.Args, r) {
			return true
		}
		if instr.Dst == r || instr.Op == code.Catch && instr.X == int32(r) {
			return false
		}
	}
	return slices.ContainsFunc(successors(body, block), func(next int32) bool { return body.Live(next).Has(r) })
}

// scope is a labelled statement over the blocks from start to before end: a loop,
// or one that a jump to end breaks out of.
type scope struct {
	start, end int32
	loop       bool
}

// scopes returns the statements that give the jumps their targets, inner ones first.
// Each starts as late as nesting allows, which keeps the code shallow.
func (g *generator) scopes() []scope {
	earliest := g.earliestJumps()
	var all, outermost []scope
	var heads []int32
	add := func(s scope) {
		for len(outermost) > 0 && outermost[len(outermost)-1].end > s.start {
			s.start = min(s.start, outermost[len(outermost)-1].start)
			outermost = outermost[:len(outermost)-1]
		}
		all, outermost = append(all, s), append(outermost, s)
	}
	for block := g.first; block <= g.end; block++ {
		for len(heads) > 0 && g.body.Blocks[heads[len(heads)-1]].LoopEnd == block {
			add(scope{heads[len(heads)-1], block, true})
			heads = heads[:len(heads)-1]
		}
		if start, ok := earliest[block]; ok {
			add(scope{start, block, false})
		}
		if block < g.end && g.body.Blocks[block].LoopEnd != 0 {
			heads = append(heads, block)
		}
	}
	return all
}

// earliestJumps gives, for each block that needs a label, the first block that breaks to it.
func (g *generator) earliestJumps() map[int32]int32 {
	earliest := map[int32]int32{}
	g.endsLoop = map[int32]bool{}
	for block := g.first; block < g.end; block++ {
		g.endsLoop[g.body.Blocks[block].LoopEnd] = true
	}
	for block := g.end - 1; block >= g.first; block-- {
		for _, next := range successors(g.body, block) {
			if next > block && next < g.end && !g.fallsInto(block, next) {
				earliest[next] = block
			}
		}
		if handler := g.body.Blocks[block].Handler; handler != code.NoBlock && handler < g.end {
			earliest[handler] = block
		}
	}
	return earliest
}

func (g *generator) fallsInto(block, next int32) bool { return next == block+1 && !g.endsLoop[next] }
