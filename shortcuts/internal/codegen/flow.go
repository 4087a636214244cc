package codegen

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// flow is what the generator needs to know of the blocks that it generates.
type flow struct {
	first, end int32  // bound them
	included   []bool // by block
	// sole is the only block that can come before each, or NoBlock.
	sole     []int32
	endsLoop map[int32]bool // the blocks that follow a loop

	read         []bool           // by register: anywhere in the body
	exists       []bool           // by register: it needs a variable
	written      map[int32][]bool // by the head of a loop, and register
	hasFractions bool             // some instruction multiplies or divides
	hasCalls     bool
	writesEnv    bool // some instruction writes code.RegEnv
}

func newFlow(source Source, first, end int32) flow {
	body := source.Body
	f := flow{
		first: first, end: end, included: make([]bool, len(body.Blocks)),
		sole: slices.Repeat([]int32{code.NoBlock}, len(body.Blocks)), endsLoop: map[int32]bool{},
		read: make([]bool, body.Registers), exists: make([]bool, body.Registers), written: map[int32][]bool{},
	}
	entered := make([]bool, len(body.Blocks))
	for index, block := range body.Blocks {
		index := int32(index)
		f.included[index] = first <= index && index < end && (source.Whole || source.Reached(body.Base+code.Site(block.End-1)))
		for i := block.Start; i < block.End; i++ {
			f.scan(&body.Instrs[i], f.included[index])
		}
		if !f.included[index] {
			continue
		}
		f.endsLoop[block.LoopEnd] = true
		for _, next := range successors(body, index) {
			if f.sole[next] = index; entered[next] || body.Blocks[next].LoopEnd != 0 {
				f.sole[next] = code.NoBlock
			}
			entered[next] = true
		}
		if block.Handler != code.NoBlock {
			f.scan(&body.Instrs[body.Blocks[block.Handler].Start], true)
		}
	}
	return f
}

func (f *flow) scan(instr *code.Instr, included bool) {
	for _, arg := range instr.Args {
		if !arg.IsConst() {
			f.read[arg], f.exists[arg] = true, f.exists[arg] || included
		}
	}
	if !included {
		return
	}
	f.hasFractions = f.hasFractions || instr.Op == code.Mul || instr.Op == code.Div
	f.hasCalls = f.hasCalls || instr.Op.IsCall() || instr.Op == code.CallHelper
	f.writesEnv = f.writesEnv || instr.Dst == code.RegEnv || instr.Op == code.Catch && instr.X == int32(code.RegEnv)
	if instr.Dst != code.NoDst {
		f.exists[instr.Dst] = true
	}
	if instr.Op == code.Catch {
		f.exists[instr.X] = true
	}
}

// writtenInLoopAround tells which registers the innermost loop that holds block writes, if there is one.
func (g *generator) writtenInLoopAround(block int32) []bool {
	head, blocks := block, g.Body.Blocks
	for blocks[head].LoopEnd <= block {
		if head--; head < g.first {
			return nil
		}
	}
	if g.written[head] == nil {
		written := make([]bool, g.Body.Registers)
		for _, instr := range g.Body.Instrs[blocks[head].Start:blocks[blocks[head].LoopEnd-1].End] {
			if instr.Dst != code.NoDst {
				written[instr.Dst] = true
			}
			if instr.Op == code.Catch {
				written[instr.X] = true
			}
		}
		g.written[head] = written
	}
	return g.written[head]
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
		for len(heads) > 0 && g.Body.Blocks[heads[len(heads)-1]].LoopEnd == block {
			add(scope{heads[len(heads)-1], block, true})
			heads = heads[:len(heads)-1]
		}
		if start, ok := earliest[block]; ok {
			add(scope{start, block, false})
		}
		if block < g.end && g.included[block] && g.Body.Blocks[block].LoopEnd != 0 {
			heads = append(heads, block)
		}
	}
	return all
}

// earliestJumps gives, for each block that needs a label, the first block that breaks to it.
func (g *generator) earliestJumps() map[int32]int32 {
	earliest := map[int32]int32{}
	for block := g.end - 1; block >= g.first; block-- {
		if !g.included[block] {
			continue
		}
		for _, next := range successors(g.Body, block) {
			if next > block && g.included[next] && !g.fallsInto(block, next) {
				earliest[next] = block
			}
		}
		if handler := g.Body.Blocks[block].Handler; handler != code.NoBlock && g.included[handler] {
			earliest[handler] = block
		}
	}
	return earliest
}

func (g *generator) fallsInto(block, next int32) bool { return next == block+1 && !g.endsLoop[next] }
