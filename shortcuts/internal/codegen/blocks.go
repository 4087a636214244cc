package codegen

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

func (g *generator) blocks() {
	opens, closes := map[int32][]scope{}, map[int32]int{}
	for _, s := range slices.Backward(g.scopes()) {
		opens[s.start] = append(opens[s.start], s)
		closes[s.end]++
	}
	if !g.included[g.first] {
		g.write(g.leave(g.Body.Blocks[g.first].Start))
	}
	for block := g.first; block < g.end; block++ {
		for _, s := range opens[block] {
			if s.loop {
				g.write("l", itoa(block), ":for(;;){")
			} else {
				g.write("b", itoa(s.end), ":{")
			}
		}
		if g.included[block] {
			g.block(block)
		}
		for range closes[block+1] {
			g.write("}")
		}
	}
}

func (g *generator) block(index int32) {
	block := g.Body.Blocks[index]
	g.enterBlock(index)
	g.pc = block.Start
	g.clearDead(index)
	if block.LoopEnd != 0 {
		g.write("if(--fuel<0)", g.here(), ",outOfFuel();")
	}
	if block.Handler != code.NoBlock {
		g.write("try{")
	}
	for ; g.pc < block.End-1; g.pc++ {
		g.instruction(index, &g.Body.Instrs[g.pc])
	}
	g.terminator(index, &g.Body.Instrs[g.pc])
	g.leaveBlock(index)
	if block.Handler != code.NoBlock {
		g.handlerEdge(index)
	}
}

// Fault returns the cause of the errors of an instruction that the runtime raises
// itself. For the cause Builtin, any error is a stop.
func Fault(body *code.Body, instr *code.Instr) facts.Cause {
	switch {
	case body.Function.Unit.Library:
	case instr.Op == code.Get || instr.Op == code.Set:
		return facts.NullAccess
	case instr.Op.IsCall():
		return facts.NotCallable
	case instr.Op == code.GetGlobal || instr.Op == code.CheckInit:
		return facts.UndefinedVariable
	}
	return facts.Builtin
}

// handlerEdge ends a block's try.
func (g *generator) handlerEdge(index int32) {
	block := g.Body.Blocks[index]
	g.write("}catch(e){intercept(e,", g.siteVariable(), ",", g.caller(), ");")
	if g.included[block.Handler] {
		g.write("break b", itoa(block.Handler), "}")
		return
	}
	start := g.Body.Blocks[block.Handler].Start
	g.catch(&g.Body.Instrs[start])
	g.write(g.leave(start+1), "}")
}

func (g *generator) catch(instr *code.Instr) {
	g.assign(instr, "thrown", anything)
	g.write(register(code.Operand(instr.X)), "=origin;")
	g.known[instr.X] = knowledge{}
}

func (g *generator) leave(pc int32) string {
	return "{at=" + g.site(pc) + ";break out}"
}

// jump returns the statement that goes from one block to another.
func (g *generator) jump(from, to int32) string {
	switch {
	case !g.included[to]:
		return g.leave(g.Body.Blocks[to].Start)
	case to <= from:
		return "continue l" + itoa(to) + ";"
	case g.fallsInto(from, to):
		return ""
	}
	return "break b" + itoa(to) + ";"
}

func (g *generator) terminator(block int32, instr *code.Instr) {
	if instr.Op < code.Throw && !g.Reached(g.Body.Base+code.Site(g.pc)) {
		g.write("markReached(", g.site(g.pc), ");")
	}
	switch instr.Op {
	case code.Jump:
		g.write(g.jump(block, instr.X))
	case code.Branch:
		g.branch(instr.Args[0], g.jump(block, instr.X), g.jump(block, instr.Y))
	case code.Return:
		if !g.library {
			g.write("site=from;")
		}
		g.write("return ", g.operand(instr.Args[0]), ";")
	case code.Throw:
		cause := facts.Thrown
		if g.library {
			cause = facts.Builtin
		}
		g.write(g.here(), ";throw raise(", g.operand(instr.Args[0]), ",", itoa(int32(cause)), ");")
	default:
		g.write(g.here(), ";throw rethrow(", g.operands(instr.Args), ");")
	}
}

func (g *generator) branch(operand code.Operand, yes, no string) {
	condition := g.condition
	if g.condition = ""; condition == "" {
		if g.sawOnly(runtime.SawUndefined) {
			g.expect(undefined, operand)
		}
		condition = g.inspect(g.operand(operand), "truthy("+g.operand(operand)+")", operand)
		if g.typeOf(operand) == undefined {
			condition = "false"
		}
	}
	switch {
	case condition == "false":
		g.write(no)
	case condition == "true":
		g.write(yes)
	case yes != "":
		g.write("if(", condition, ")", yes, no)
	case no != "":
		g.write("if(!(", condition, "))", no)
	default:
		g.write("(", condition, ");")
	}
}

// clearDead empties the dead registers where paths meet in a loop. The catch around
// the body keeps them alive for V8, which would box each double that they hold.
func (g *generator) clearDead(block int32) {
	if !g.hasFractions || g.sole[block] != code.NoBlock {
		return
	}
	cleared := false
	for r, written := range g.writtenInLoopAround(block) {
		if written && g.exists[r] && g.read[r] && !g.Body.Live(block).Has(code.Operand(r)) {
			g.write(register(code.Operand(r)), "=")
			g.known[r], cleared = knowledge{}, true
		}
	}
	if cleared {
		g.write("0;")
	}
}
