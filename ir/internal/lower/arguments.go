package lower

import (
	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
)

// bindArguments makes the arguments object, if the function needs more than the array.
func (l *lowerer) bindArguments() {
	f := l.fn
	if !f.NeedsArgumentsObject() {
		l.preset(f.Arguments, code.RegArguments)
		return
	}
	object := l.helperValue(contract.CreateArguments, code.RegArguments, l.argumentsCallee())
	l.preset(f.Arguments, object)
	if f.MappedArguments == nil {
		return
	}
	mapped := l.Register(flow.Fixed)
	l.helper(mapped, contract.MapArguments, object, l.Int(len(f.Params.List)))
	l.preset(f.MappedArguments, mapped)
}

// argumentsCallee returns the callee of the arguments object, or undefined if it is to throw.
func (l *lowerer) argumentsCallee() operand {
	if l.fn.Strict || !l.fn.HasSimpleParams() {
		return l.Undefined()
	}
	return code.RegCallee
}

// isArgumentsArray reports whether e names an arguments object that was not made.
func (l *lowerer) isArgumentsArray(e ast.Expression) bool {
	id, ok := e.(*ast.Identifier)
	return ok && id.Name == "arguments" && !l.unit.Code.Library && l.fn.Arguments != nil &&
		!l.fn.NeedsArgumentsObject() && l.find(id.Name).binding == l.fn.Arguments
}

// argumentsElement lowers arguments[key] on the array. Only an index below the
// length means the same there, so the helper takes every other key.
func (l *lowerer) argumentsElement(dst operand, e *ast.BracketExpression) {
	key := l.value(e.Member)
	l.at(e.LeftBracket)
	number, inside, other, done := l.Label(), l.Label(), l.Label(), l.Label()
	if !key.IsConst() {
		l.test(code.StrictEq, l.compute(code.TypeOf, key), l.Text("number"), number, other)
	} else if l.ConstOf(key).Kind != code.Number {
		l.Jump(other)
	}
	l.Place(number)
	l.test(code.Less, key, l.compute(code.Get, code.RegArguments, l.Text("length")), inside, other)
	l.Place(inside)
	l.Emit(code.Get, dst, code.RegArguments, key)
	l.Jump(done)
	l.Place(other)
	l.helper(dst, contract.ArgumentsProperty, code.RegArguments, key, l.argumentsCallee())
	l.Place(done)
}
