package codegen

import "github.com/sealjs/sealjs/internal/code"

func (g *generator) intrinsic(instr *code.Instr) {
	intrinsic := code.Intrinsic(instr.X)
	call := "$" + intrinsic.String() + "(" + g.operands(instr.Args) + ")"
	switch intrinsic {
	case code.IsKnown:
		g.assign(instr, g.unlessSealed("true", call, instr.Args[0]), primitive)
	case code.IsArray:
		g.assign(instr, g.unlessSealed("isArray("+g.operand(instr.Args[0])+")", call, instr.Args[0]), primitive)
	case code.IsExotic:
		g.assign(instr, g.unlessSealed(g.operand(instr.Args[0])+"?.[EXOTIC]===true", call, instr.Args[0]), primitive)
	case code.IsObject, code.IsConstructor, code.IsUnknown, code.SameValue, code.HasOwn:
		g.attempt(instr, call, primitive)
	case code.OwnFlags, code.Identity, code.FunctionID:
		g.attempt(instr, call, number)
	case code.IsDense:
		g.assign(instr, "false", primitive)
	case code.Create:
		g.assign(instr, "create("+g.operands(instr.Args)+")", unsealed)
	case code.IsExtensible:
		g.attempt(instr, call[1:], primitive)
	case code.HasSlot, code.GetSlot, code.SetSlot:
		g.slot(instr, intrinsic)
	case code.AnyBoolean, code.AnyNumber, code.AnyString, code.AnyBigInt, code.Unknown:
		g.assign(instr, `unknown("`+intrinsic.String()+`")`, anything)
	case code.AnyArray, code.Unreachable:
		g.attempt(instr, `stop("a built-in needs its model")`, anything)
	case code.Escape, code.Escaped, code.EscapedState, code.CallUnknown:
		g.attempt(instr, `stop("unknown code is involved")`, anything)
	case code.Report, code.Show:
		g.attempt(instr, `stop("a value is reported")`, anything)
	default:
		g.attempt(instr, call, anything)
	}
}

func (g *generator) slot(instr *code.Instr, intrinsic code.Intrinsic) {
	o, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
	switch intrinsic {
	case code.HasSlot:
		g.attempt(instr, "(t="+o+"?.[SLOTS])!==void 0&&isObject("+o+")&&"+key+" in t", primitive)
	case code.GetSlot:
		g.attempt(instr, o+"[SLOTS]?.["+key+"]", anything)
	default:
		record := "(!" + o + "[CLEAN]&&" + o + "[SLOTS]||slotsToChange(" + o + "))"
		g.attempt(instr, "void("+record+"["+key+"]="+g.operand(instr.Args[2])+")", primitive)
	}
}

func (g *generator) leaf(instr *code.Instr) {
	call := g.declare("leaf"+itoa(instr.X), "leafOf(%d)", instr.X) + "(" + g.operands(instr.Args) + ")"
	result := primitive
	if g.program.Library.Leaves[instr.X].Result == "known" {
		call, result = "adopt("+call+")", unsealed
	}
	g.attempt(instr, g.unlessSealed(call, `stop("a built-in is given an unknown value")`, instr.Args...), result)
}
