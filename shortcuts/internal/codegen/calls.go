package codegen

import "github.com/sealjs/sealjs/internal/code"

// oftenCalled is how many calls from one place have the callee compiled along with
// the caller. V8 inlines a call only if it has seen no other target there.
const oftenCalled = 12

func (g *generator) call(instr *code.Instr) {
	if instr.Op == code.CallHelper {
		g.onBehalf()
		g.assign(instr, g.direct(g.Program.Functions[instr.X])+"("+g.operands(instr.Args)+")", anything)
		return
	}
	if instr.Op == code.CallList || instr.Op == code.ConstructList {
		f := g.operand(instr.Args[0])
		g.attempt(instr, "callWith("+codeIn(instr.Op, f)+","+g.fixedArguments(instr, f)+g.operand(instr.Args[2])+")", anything)
		return
	}
	f, seen := g.operand(instr.Args[0]), g.callee()
	// The library's places serve many callers, each of which needs its edge noted.
	if seen.function == nil || g.library {
		g.dispatch(instr, seen)
		return
	}
	// The interpreter has noted the edge.
	switch {
	case g.knowledgeOf(instr.Args[0]).function == seen.function:
	case seen.closure != 0:
		closure := g.declare("k"+itoa(seen.closure), "callees[%d]", seen.closure)
		g.missIf(f + "!==" + closure)
		f = closure
	default:
		g.missIf("typeof " + f + `!="function"||` + f + "[CODE]!==" + g.codeOf(seen.function))
	}
	if instr.Op == code.Call && seen.function.Unit.Library && !g.hasMissed() && g.builtin(instr, seen) {
		return
	}
	g.attempt(instr, g.target(seen.function, seen.count)+"("+g.fixedArguments(instr, f)+g.operands(instr.Args[2:])+")", anything)
}

// onBehalf notes that the library is about to work for the current instruction.
func (g *generator) onBehalf() {
	if g.library {
		g.write(g.here(), ";")
	} else {
		g.write("site=~", g.site(g.pc), ";")
	}
}

// dispatch writes a call of any function. Those that it has called get a call of their own, which V8 can inline.
func (g *generator) dispatch(instr *code.Instr, seen callee) {
	f := g.operand(instr.Args[0])
	record, arguments := codeIn(instr.Op, f), "("+g.fixedArguments(instr, f)+g.operands(instr.Args[2:])+")"
	if seen.count < oftenCalled || len(seen.functions) == 0 {
		g.attempt(instr, "linked("+record+").call"+arguments, anything)
		return
	}
	choice, other := "(t="+record+",", "linked(t).call"
	if g.library {
		choice, other = "(t=linked("+record+"),", "t.call"
	}
	for _, function := range seen.functions {
		choice += "t===" + g.codeOf(function) + "?" + g.direct(function) + arguments + ":"
	}
	g.attempt(instr, choice+other+arguments+")", anything)
}

// target is an expression for the code of f, which has been called count times from here.
func (g *generator) target(f *code.Function, count int32) string {
	if count >= oftenCalled {
		return g.direct(f)
	}
	return g.codeOf(f) + ".call"
}

// direct names a variable of the script, which the runtime keeps at the code of f. That is compiled now.
func (g *generator) direct(f *code.Function) string {
	name := "h" + itoa(f.ID)
	if !g.declared[name] {
		g.followed = append(g.followed, itoa(f.ID))
	}
	return g.declare(name, "hot(%d,%d)", f.ID, f.Kind)
}

func constructs(op code.Op) bool { return op == code.Construct || op == code.ConstructList }

// codeIn is an expression for the record that calls or constructs f. Using it raises a TypeError if there is none.
func codeIn(op code.Op, f string) string {
	record := "(typeof " + f + `=="function"?` + f + "[CODE]:void 0)"
	if constructs(op) {
		return record + ".make"
	}
	return record
}

// fixedArguments lists the callee, the receiver and new.target.
func (g *generator) fixedArguments(instr *code.Instr, f string) string {
	switch {
	case !constructs(instr.Op):
		return f + "," + g.operand(instr.Args[1]) + ",void 0,"
	case instr.Args[0] == instr.Args[1]:
		return f + ",void 0," + f + ","
	}
	return f + ",void 0," + g.operand(instr.Args[1]) + ","
}
