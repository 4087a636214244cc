package codegen

import (
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

func (g *generator) instruction(block int32, instr *code.Instr) {
	switch op := instr.Op; {
	case op == code.Move:
		g.assignKnown(instr, g.operand(instr.Args[0]), g.knowledgeOf(instr.Args[0]))
	case op == code.Not:
		a := g.operand(instr.Args[0])
		g.assign(instr, g.inspect("!"+a, "!truthy("+a+")", instr.Args[0]), primitive)
	case op == code.TypeOf:
		g.typeTest(block, instr)
	case op.IsUnary():
		g.unary(instr)
	case op.IsBinary():
		g.binary(instr)
	case op <= code.GetGlobal:
		g.access(instr)
	case op <= code.Closure:
		fresh := knowledge{valueType: unsealed, dirty: true}
		if op == code.NewEnv && g.knowledgeOf(instr.Args[0]).depth != 0 {
			fresh.depth = g.knowledgeOf(instr.Args[0]).depth + 1
		}
		g.assignKnown(instr, g.allocation(instr), fresh)
	case op <= code.StoreLib:
		g.variable(instr)
	case op == code.CallIntrinsic:
		g.intrinsic(instr)
	case op == code.CallLeaf:
		g.leaf(instr)
	case op == code.Catch:
		g.catch(instr)
	default:
		g.call(instr)
	}
}

func (g *generator) assign(instr *code.Instr, expression string, result valueType) {
	g.assignKnown(instr, expression, knowledge{valueType: result})
}

func (g *generator) assignKnown(instr *code.Instr, expression string, result knowledge) {
	if instr.Dst == code.NoDst {
		g.write("(", expression, ");")
		return
	}
	if result.valueType == primitive && g.onlyDecidesBranch(instr) {
		g.condition = expression
		return
	}
	g.write(register(instr.Dst), "=", expression, ";")
	g.known[instr.Dst] = result
}

// onlyDecidesBranch reports whether an instruction's result is used by the branch right after it and
// nowhere else. Then V8 need not convert it to a boolean.
func (g *generator) onlyDecidesBranch(instr *code.Instr) bool {
	block := g.Body.Blocks[g.Body.BlockAt(g.pc)]
	last := &g.Body.Instrs[block.End-1]
	return instr == &g.Body.Instrs[block.End-2] && last.Op == code.Branch && last.Args[0] == instr.Dst &&
		g.Reached(g.Body.Base+code.Site(block.End-1)) && !g.Body.Live(last.X).Has(instr.Dst) && !g.Body.Live(last.Y).Has(instr.Dst)
}

// attempt is assign for an expression that may throw or stop.
func (g *generator) attempt(instr *code.Instr, expression string, result valueType) {
	g.write(g.here(), ";")
	g.assign(instr, expression, result)
}

// typeTest joins a typeof and the comparison that follows it, since V8 makes one
// quick test of the two, and a seal can answer it more often.
func (g *generator) typeTest(block int32, instr *code.Instr) {
	a, next := g.operand(instr.Args[0]), &g.Body.Instrs[g.pc+1]
	if next.Op == code.StrictEq || next.Op == code.LooseEq {
		if i := slices.Index(next.Args, instr.Dst); i >= 0 && instr.Dst != code.NoDst {
			name := next.Args[1-i]
			if name.IsConst() && g.typeOf(name) == text && (next.Dst == instr.Dst || !isLive(g.Body, block, g.pc+2, instr.Dst)) {
				want := g.operand(name)
				g.assign(next, g.inspect("typeof "+a+"=="+want, "hasType("+a+","+want+")", instr.Args[0]), primitive)
				g.pc++
				return
			}
		}
	}
	g.assign(instr, g.inspect("typeof "+a, "typeOf("+a+")", instr.Args[0]), text)
}

// expectOperands guards that an operator gets only numbers or only strings, if it
// always has, and returns the type that all its operands then have.
func (g *generator) expectOperands(instr *code.Instr) valueType {
	switch {
	case g.sawOnly(runtime.SawNumber):
		g.expect(number, instr.Args...)
	case g.sawOnly(runtime.SawString):
		g.expect(text, instr.Args...)
	}
	all := g.knowledgeOf(instr.Args[0])
	return all.meet(g.knowledgeOf(instr.Args[len(instr.Args)-1])).valueType
}

func (g *generator) unary(instr *code.Instr) {
	a, operand := g.operand(instr.Args[0]), g.expectOperands(instr)
	slow := `unary("` + instr.Op.String() + `",` + a + ")"
	switch op := instr.Op; {
	case op == code.ToKey && operand >= primitive, op == code.ToString && operand == text:
		g.assign(instr, a, operand)
	case op == code.ToKey:
		g.assign(instr, g.guarded(g.arePrimitives(instr.Args), a, slow), anything)
	case op == code.ToString && operand == number:
		g.assign(instr, "`${"+a+"}`", text)
	case op == code.ToString:
		g.assign(instr, g.ifAll(text, a, slow, instr.Args...), anything)
	case operand == number:
		g.assign(instr, numericUnary(op, a), number)
	default:
		g.assign(instr, g.ifAll(number, numericUnary(op, a), slow, instr.Args...), anything)
	}
}

func numericUnary(op code.Op, a string) string {
	return [...]string{"-" + a, "~" + a, a + "+1", a + "-1", a, a}[op-code.Neg]
}

func (g *generator) binary(instr *code.Instr) {
	op, x, y := instr.Op, instr.Args[0], instr.Args[1]
	a, b := g.operand(x), g.operand(y)
	fast := a + [...]string{"+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>", "<", "<=", ">", ">=", "==", "==="}[op-code.Add] + b
	pair := a + "," + b + ")"
	switch {
	case op == code.StrictEq:
		g.assign(instr, g.inspect(fast, "strictEquals("+pair, x, y), primitive)
	case op == code.LooseEq && g.isNullish(y):
		g.assign(instr, g.inspect(fast, "isNullish("+a+")", x), primitive)
	case op == code.LooseEq && g.isNullish(x):
		g.assign(instr, g.inspect(fast, "isNullish("+b+")", y), primitive)
	case op == code.LooseEq:
		g.converting(instr, fast, "looseEquals("+pair)
	default:
		g.converting(instr, fast, `binary("`+op.String()+`",`+pair)
	}
}

// converting writes a binary operator that V8 may apply to primitives only.
func (g *generator) converting(instr *code.Instr, fast, slow string) {
	operands, result := g.expectOperands(instr), anything
	switch {
	case instr.Op >= code.Less:
		result = primitive
	case operands == number || operands == text && instr.Op == code.Add:
		result = operands
	}
	if operands == number || operands == text && instr.Op != code.Add {
		g.assign(instr, fast, result)
		return
	}
	// It may throw, if only because a string gets too long.
	if conditions := g.arePrimitives(instr.Args); conditions != nil {
		fast = strings.Join(conditions, "&&") + "?" + fast + ":" + slow
	}
	g.attempt(instr, fast, result)
}

func (g *generator) isNullish(operand code.Operand) bool {
	c := g.constant(operand)
	return c != nil && (c.Kind == code.Undefined || c.Kind == code.Null)
}

func (g *generator) allocation(instr *code.Instr) string {
	switch args := instr.Args; instr.Op {
	case code.NewObject:
		members := make([]string, 0, len(args)/2)
		for i := 0; i < len(args); i += 2 {
			members = append(members, literalKey(g.constant(args[i]).Text)+":"+g.operand(args[i+1]))
		}
		return "{" + strings.Join(members, ",") + "}"
	case code.NewArray:
		return "[" + g.operands(args) + "]"
	case code.NewEnv:
		return g.newEnv(args[0], args[1:])
	default:
		f := g.Program.Functions[instr.X]
		return closure(blankFunction(f.Kind, f.Length, f.Name), g.codeOf(f), g.operand(args[0]))
	}
}
