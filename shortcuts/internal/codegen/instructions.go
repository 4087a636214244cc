package codegen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

func (g *generator) instruction(block int32, instr *code.Instr) {
	switch op := instr.Op; {
	case op == code.Move:
		g.assign(instr, g.operand(instr.Args[0]), g.typeOf(instr.Args[0]))
	case op == code.Not:
		a := g.operand(instr.Args[0])
		g.assign(instr, g.unlessSealed("!"+a, "!truthy("+a+")", instr.Args[0]), primitive)
	case op == code.TypeOf:
		g.typeTest(block, instr)
	case op.IsUnary():
		g.unary(instr)
	case op.IsBinary():
		g.binary(instr)
	case op <= code.GetGlobal:
		g.access(instr)
	case op <= code.Closure:
		g.assign(instr, g.allocation(instr), unsealed)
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
	if instr.Dst == code.NoDst {
		g.write("(", expression, ");")
		return
	}
	g.write(register(instr.Dst), "=", expression, ";")
	g.types[instr.Dst] = result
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
				g.assign(next, g.unlessSealed("typeof "+a+"=="+want, "hasType("+a+","+want+")", instr.Args[0]), primitive)
				g.pc++
				return
			}
		}
	}
	g.assign(instr, g.unlessSealed("typeof "+a, "typeOf("+a+")", instr.Args[0]), text)
}

func (g *generator) numericResult(instr *code.Instr) valueType {
	if slices.ContainsFunc(instr.Args, func(arg code.Operand) bool { return g.typeOf(arg) != number }) {
		return anything
	}
	return number
}

func (g *generator) unary(instr *code.Instr) {
	a := g.operand(instr.Args[0])
	slow := `unary("` + instr.Op.String() + `",` + a + ")"
	switch instr.Op {
	case code.ToString:
		g.assign(instr, g.ifAll(text, a, slow, instr.Args...), anything)
	case code.ToKey:
		g.assign(instr, g.guarded([]string{"!isObject(" + a + ")"}, a, slow), anything)
	default:
		fast := [...]string{"-" + a, "~" + a, a + "+1", a + "-1", a, a}[instr.Op-code.Neg]
		g.assign(instr, g.ifAll(number, fast, slow, instr.Args...), g.numericResult(instr))
	}
}

func (g *generator) binary(instr *code.Instr) {
	op, x, y := instr.Op, instr.Args[0], instr.Args[1]
	a, b := g.operand(x), g.operand(y)
	fast := a + [...]string{"+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>", "<", "<=", ">", ">=", "==", "==="}[op-code.Add] + b
	pair, result := a+","+b+")", g.numericResult(instr)
	if op >= code.Less {
		result = primitive
	}
	operands := number
	if (op == code.Add || op >= code.Less) && (g.typeOf(x) == text || g.typeOf(y) == text) {
		operands = text
	}
	switch {
	case op == code.StrictEq:
		g.assign(instr, g.unlessSealed(fast, "strictEquals("+pair, x, y), result)
	case op == code.LooseEq && g.isNullish(y):
		g.assign(instr, g.unlessSealed(fast, "isNullish("+a+")", x), result)
	case op == code.LooseEq && g.isNullish(x):
		g.assign(instr, g.unlessSealed(fast, "isNullish("+b+")", y), result)
	case op == code.LooseEq:
		g.assign(instr, g.ifAll(operands, fast, "looseEquals("+pair, x, y), result)
	case op == code.Add && operands == text:
		// It throws if the result is too long.
		g.attempt(instr, "add("+pair, result)
	case op == code.Add:
		g.assign(instr, g.ifAll(number, fast, "add("+pair, x, y), result)
	default:
		g.assign(instr, g.ifAll(operands, fast, `binary("`+op.String()+`",`+pair, x, y), result)
	}
}

func (g *generator) isNullish(operand code.Operand) bool {
	c := g.constant(operand)
	return c != nil && (c.Kind == code.Undefined || c.Kind == code.Null)
}

func (g *generator) access(instr *code.Instr) {
	switch instr.Op {
	case code.Get:
		base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
		expression := base + "[" + key + "]"
		if !g.isName(instr.Args[1]) {
			expression = g.isIndex(instr.Args[1]) + lacks(base, "EXOTIC") + "?" + expression + ":get(" + base + "," + key + ")"
		}
		g.attempt(instr, expression, anything)
	case code.Set:
		g.set(instr)
	case code.Has:
		base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
		expression := "has(" + base + "," + key + ")"
		if !g.isName(instr.Args[1]) {
			expression = g.isIndex(instr.Args[1]) + "plainArrays&&isArray(" + base + ")&&" + lacks(base, "ODD") + "?" + key + " in " + base + ":" + expression
		}
		g.attempt(instr, expression, anything)
	case code.Init:
		base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
		g.write(g.here(), ";if(")
		if !instr.Args[1].IsConst() {
			g.write(g.isIndex(instr.Args[1]))
		}
		g.write(lacks(base, "CLEAN"), "&&!(", key, " in ", base, "))", base, "[", key, "]=", g.operand(instr.Args[2]))
		g.write(";else init(", g.operands(instr.Args), ");")
	default:
		name := g.operand(instr.Args[0])
		if instr.Args[0].IsConst() {
			g.attempt(instr, "(t=GLOBAL["+name+"])===void 0?checkGlobal("+name+"):t", anything)
		} else {
			g.attempt(instr, `stop("a global has a computed name")`, anything)
		}
	}
}

// lacks is the condition that an object does not itself have one of the runtime's inherited tags.
func lacks(object, tag string) string { return object + "[" + tag + "]!==" + object }

func (g *generator) isName(key code.Operand) bool { return key.IsConst() && g.typeOf(key) != number }

// isIndex returns the start of a condition that holds only if key is a number.
func (g *generator) isIndex(key code.Operand) string {
	if g.typeOf(key) == number {
		return ""
	}
	return "typeof " + g.operand(key) + `=="number"&&`
}

func (g *generator) set(instr *code.Instr) {
	base, key := g.operand(instr.Args[0]), instr.Args[1]
	store := base + "[" + g.operand(key) + "]=" + g.operand(instr.Args[2])
	slow := "put(" + g.operands(instr.Args) + "," + strconv.FormatBool(instr.X == 1) + ")"
	switch {
	case !g.isName(key):
		store = "if(" + g.isIndex(key) + lacks(base, "CLEAN") + "&&" + lacks(base, "EXOTIC") + ")" + store + ";else " + slow
	case g.constant(key).Text == "length":
		store = slow
	default:
		store = "if(" + base + "[CLEAN]===" + base + ")touch(" + base + ");" + store
	}
	if instr.X == 1 {
		g.write(g.here(), ";", store, ";")
	} else {
		g.write(g.here(), ";try{", store, "}catch(e){forgive(e,", base, ")}")
	}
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
		return "[" + g.operand(args[0]) + ",NEW," + g.operands(args[1:]) + "]"
	default:
		f := g.Program.Functions[instr.X]
		return closure(blankFunction(f.Kind, f.Length, f.Name), g.codeOf(f), g.operand(args[0]))
	}
}

func (g *generator) variable(instr *code.Instr) {
	switch instr.Op {
	case code.LoadVar:
		g.attempt(instr, g.env(instr)+"["+itoa(instr.Y+2)+"]", anything)
	case code.StoreVar:
		g.write(g.here(), ";if((t=", g.env(instr), ")[1].clean)touchEnv(t[1]);")
		g.write("t[", itoa(instr.Y+2), "]=", g.operand(instr.Args[1]), ";")
	case code.CheckInit:
		if g.typeOf(instr.Args[0]) < primitive {
			v := g.operand(instr.Args[0])
			g.write("if(", v, "===EMPTY||someSealMayBeEmpty)", g.here(), ",checkInit(", v, ");")
		}
	case code.LoadLib:
		g.assign(instr, "constants["+itoa(instr.X)+"]", anything)
	default:
		g.write(g.here(), `;stop("the library boots");`)
	}
}

func (g *generator) env(instr *code.Instr) string {
	return g.operand(instr.Args[0]) + strings.Repeat("[0]", int(instr.X))
}

func (g *generator) call(instr *code.Instr) {
	if instr.Op == code.CallHelper {
		if g.library {
			g.write(g.here(), ";")
		} else {
			g.write("site=~", g.site(g.pc), ";")
		}
		g.assign(instr, g.declare("h"+itoa(instr.X), "hotHelper(%d)", instr.X)+".call("+g.operands(instr.Args)+")", anything)
		return
	}
	callee, second := g.operand(instr.Args[0]), g.operand(instr.Args[1])
	target, fixed := "(typeof "+callee+`=="function"?`+callee+"[CODE]:void 0)", callee+","+second+",void 0,"
	if instr.Op == code.Construct || instr.Op == code.ConstructList {
		target, fixed = target+".make", callee+",void 0,"+second+","
	}
	if instr.Op == code.CallList || instr.Op == code.ConstructList {
		g.attempt(instr, "callWith("+target+","+fixed+g.operand(instr.Args[2])+")", anything)
	} else {
		g.attempt(instr, dispatch(target, fixed+g.operands(instr.Args[2:])), anything)
	}
}

// dispatch calls a record of code. V8 inlines a call only if it has seen no other
// target there, so the interpreter is called from a second place.
func dispatch(record, args string) string {
	return "(t=" + record + ").run!==void 0?t.run(" + args + "):t.call(" + args + ")"
}
