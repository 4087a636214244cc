package lower

import (
	"fmt"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// fault notes a mistake in library code, and raises a ReferenceError in its place.
func (l *lowerer) fault(dst operand, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	l.compiler.faults = append(l.compiler.faults, &SyntaxError{l.unit.Code, l.Pos, message, false})
	l.Emit(code.GetGlobal, l.destination(dst), l.Text(jsstr.FromGo(message)))
}

// helper calls a top-level function of the library.
func (l *lowerer) helper(dst operand, name contract.Helper, args ...operand) {
	if meaning := l.compiler.library[scope.Name(name.String())]; meaning.kind == helperName {
		l.EmitXY(code.CallHelper, dst, meaning.index, 0, args...)
	} else {
		l.fault(dst, "the library has no helper %s", name)
	}
}

func (l *lowerer) helperValue(name contract.Helper, args ...operand) operand {
	result := l.Temp()
	l.helper(result, name, args...)
	return result
}

func (l *lowerer) intrinsic(dst operand, intrinsic code.Intrinsic, args ...operand) {
	l.EmitXY(code.CallIntrinsic, dst, int32(intrinsic), 0, args...)
}

func (l *lowerer) intrinsicValue(intrinsic code.Intrinsic, args ...operand) operand {
	result := l.Temp()
	l.intrinsic(result, intrinsic, args...)
	return result
}

func (l *lowerer) loadConstant(dst operand, name scope.Name) {
	if meaning := l.compiler.library[name]; meaning.kind == constantName {
		l.EmitXY(code.LoadLib, dst, meaning.index, 0)
	} else {
		l.fault(dst, "the library has no constant %s", name)
	}
}

// constant returns a top-level constant of the library.
func (l *lowerer) constant(name contract.Constant) operand {
	result := l.Temp()
	l.loadConstant(result, scope.Name(name.String()))
	return result
}

// raise throws an error that the library's helper of that name makes.
func (l *lowerer) raise(maker contract.Helper, reason jsstr.String) {
	l.helper(code.NoDst, contract.RaiseError, l.helperValue(maker, l.Text(reason)))
	l.Emit(code.Return, code.NoDst, l.Undefined())
}

// libraryCall lowers a call of a free name in library code, unless that is a constant.
func (l *lowerer) libraryCall(dst operand, name scope.Name, call *ast.CallExpression) bool {
	meaning := l.compiler.library[name]
	switch {
	case meaning.kind == constantName:
		return false
	case hasSpread(call.ArgumentList):
		l.fault(dst, "%s cannot take spread arguments", name)
		return true
	case name == "$origin":
		l.originOf(dst, call.ArgumentList)
		return true
	}
	base := len(l.stack)
	l.pushAll(call.ArgumentList)
	args := l.pop(base)
	l.at(call.Callee.Idx0())
	switch meaning.kind {
	case helperName:
		l.EmitXY(code.CallHelper, dst, meaning.index, 0, args...)
	case leafName:
		l.EmitXY(code.CallLeaf, dst, meaning.index, 0, args...)
	case intrinsicName:
		l.EmitXY(code.CallIntrinsic, dst, meaning.index, 0, args...)
	default:
		l.instructionForm(dst, name, args)
	}
	return true
}

// instructionForm lowers the forms that stand for one instruction.
func (l *lowerer) instructionForm(dst operand, name scope.Name, args []operand) {
	switch count := len(args); {
	case name == "$call" && count >= 2:
		l.Emit(code.Call, dst, args...)
	case name == "$apply" && count == 3:
		l.Emit(code.CallList, dst, args...)
	case name == "$construct" && count == 3:
		l.Emit(code.ConstructList, dst, args...)
	case name == "$toKey" && count == 1:
		l.Emit(code.ToKey, l.destination(dst), args...)
	case name == "$toNumeric" && count == 1:
		l.Emit(code.ToNumeric, l.destination(dst), args...)
	case name == "$init" && count == 3:
		l.Emit(code.Init, code.NoDst, args...)
		l.Move(dst, l.Undefined())
	case name == "$rethrow" && count == 2:
		l.Emit(code.Rethrow, code.NoDst, args...)
	default:
		l.fault(dst, "the library has no %s that takes %d arguments", name, count)
	}
}

func (l *lowerer) originOf(dst operand, args []ast.Expression) {
	if len(args) == 1 {
		if id, ok := args[0].(*ast.Identifier); ok {
			if origin, caught := l.origins[l.find(id.Name).binding]; caught {
				l.Move(dst, origin)
				return
			}
		}
	}
	l.fault(dst, "$origin takes the parameter of a catch clause of the same function")
}
