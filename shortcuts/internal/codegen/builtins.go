package codegen

import (
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

// builtin writes the common case of a call from the user's code to one of the hottest
// built-ins in place, and reports whether it did. The callee has been checked.
func (g *generator) builtin(instr *code.Instr, seen callee) bool {
	label, args := seen.function.Label, instr.Args[2:]
	switch receiver := g.operand(instr.Args[1]); {
	case label == "Function.prototype.call" && len(args) > 0:
		g.onBehalf()
		g.assign(instr, "linked("+codeIn(code.Call, receiver)+").call("+receiver+","+g.operand(args[0])+",void 0,"+g.operands(args[1:])+")", anything)
	case label == "Array.prototype.push" && len(args) == 1 && !instr.Args[1].IsConst():
		g.missIf("!plainArrays||!isArray(" + receiver + ")||" + receiver + "[ODD]===" + receiver + "||(t=" + receiver + ".length)>1e9||t in " + receiver)
		g.barrier(instr.Args[1])
		g.write(receiver, "[t]=", g.operand(args[0]), ";")
		g.assign(instr, "t+1", number)
	default:
		return g.native(instr, label, seen.first)
	}
	return true
}

// nativeResult returns the type of what a built-in gives, if on strings and numbers V8's
// own does just what the library's does: it consults no property and never throws.
func nativeResult(label string) (result valueType, ok bool) {
	switch strings.Replace(label, "String.prototype.", ".", 1) {
	case "Math.abs", "Math.ceil", "Math.clz32", "Math.floor", "Math.fround", "Math.imul", "Math.max", "Math.min",
		"Math.round", "Math.sign", "Math.sqrt", "Math.trunc", ".charCodeAt", ".indexOf", ".lastIndexOf":
		return number, true
	case "String.fromCharCode", ".charAt", ".slice", ".substr", ".substring", ".trim":
		return text, true
	case ".codePointAt", ".endsWith", ".includes", ".startsWith":
		return primitive, true
	}
	return anything, false
}

// native calls V8's own built-in, if the first call gave it strings and numbers only.
func (g *generator) native(instr *code.Instr, label string, first int32) bool {
	result, ok := nativeResult(label)
	method, isMethod := strings.CutPrefix(label, "String.prototype.")
	given := instr.Args[1:]
	if !ok || len(given) > 4 || isMethod && uint8(first) != runtime.SawString {
		return false
	}
	if !isMethod {
		given, first = given[1:], first>>8
	}
	var strs, numbers []code.Operand
	for i, operand := range given {
		switch uint8(first >> (8 * i)) {
		case runtime.SawString:
			strs = append(strs, operand)
		case runtime.SawNumber:
			numbers = append(numbers, operand)
		default:
			return false
		}
	}
	g.expect(text, strs...)
	g.expect(number, numbers...)
	if isMethod {
		g.assign(instr, g.operand(given[0])+"["+g.declare("n"+method, "native.%s", method)+"]("+g.operands(given[1:])+")", result)
	} else {
		g.assign(instr, g.declare("n"+strings.ReplaceAll(label, ".", ""), "%s", label)+"("+g.operands(given)+")", result)
	}
	return true
}
