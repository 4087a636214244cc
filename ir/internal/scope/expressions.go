package scope

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// IsAnonymous reports whether e is a function or class that takes its name from its place.
func IsAnonymous(e ast.Expression) bool {
	switch e := e.(type) {
	case *ast.FunctionLiteral:
		return e.Name == nil
	case *ast.ClassLiteral:
		return e.Name == nil
	case *ast.ArrowFunctionLiteral:
		return true
	}
	return false
}

// named walks an expression that gets the name if it is anonymous.
func (a *analyzer) named(expression ast.Expression, name jsstr.String) {
	switch e := expression.(type) {
	case *ast.FunctionLiteral:
		a.functionExpression(e, name)
	case *ast.ArrowFunctionLiteral:
		a.arrow(e, name)
	case *ast.ClassLiteral:
		a.class(e, name)
	default:
		a.expression(e)
	}
}

func (a *analyzer) expressions(list []ast.Expression) {
	for _, e := range list {
		a.optional(e)
	}
}

// expression limits the depth, which the parser does not for chains such as a+b+c.
func (a *analyzer) expression(e ast.Expression) {
	if a.depth++; a.depth > MaxDepth {
		a.fail(e.Idx1()-1, "the expression is nested more than %d levels deep", MaxDepth)
	}
	a.walkExpression(e)
	a.depth--
}

func (a *analyzer) walkExpression(expression ast.Expression) {
	switch e := expression.(type) {
	case *ast.Identifier:
		a.resolve(e, Escapes)
	case *ast.DotExpression:
		if e.Identifier.Name != "length" || !a.usesArguments(e.Left, ReadsLength) {
			a.reference(e)
		}
	case *ast.BracketExpression:
		if a.usesArguments(e.Left, ReadsElements) {
			a.expression(e.Member)
		} else {
			a.reference(e)
		}
	case *ast.PrivateDotExpression:
		a.reference(e)
	case *ast.CallExpression:
		a.call(e)
	case *ast.NewExpression:
		a.expression(e.Callee)
		a.expressions(e.ArgumentList)
	case *ast.BinaryExpression:
		if id, ok := e.Left.(*ast.PrivateIdentifier); ok && e.Operator == token.IN {
			a.private(id)
		} else {
			a.expression(e.Left)
		}
		a.expression(e.Right)
	case *ast.UnaryExpression:
		a.unary(e)
	case *ast.AssignExpression:
		a.assignment(e)
	case *ast.ConditionalExpression:
		a.expression(e.Test)
		a.expression(e.Consequent)
		a.expression(e.Alternate)
	case *ast.FunctionLiteral, *ast.ArrowFunctionLiteral, *ast.ClassLiteral:
		a.named(e, "")
	case *ast.ThisExpression:
		a.this()
	case *ast.MetaProperty:
		a.newTarget(e.Idx)
	case *ast.SequenceExpression:
		a.expressions(e.Sequence)
	case *ast.SpreadElement:
		a.expression(e.Expression)
	case *ast.OptionalChain:
		a.expression(e.Expression)
	case *ast.Optional:
		a.expression(e.Expression)
	case *ast.YieldExpression:
		if !a.fn.Generator || a.owner != a.fn.Resume || e.Delegate && e.Argument == nil {
			a.fail(e.Yield, "yield is not allowed here")
		}
		a.optional(e.Argument)
	case *ast.AwaitExpression:
		if !a.fn.Async || a.owner != a.fn.Resume {
			a.fail(e.Await, "await is not allowed here")
		}
		a.expression(e.Argument)
	default:
		a.literal(e)
	}
}

func (a *analyzer) usesArguments(e ast.Expression, use ArgumentsUse) bool {
	id, ok := e.(*ast.Identifier)
	if !ok || id.Name != "arguments" {
		return false
	}
	a.resolve(id, use)
	return true
}

// reference walks an expression that is assigned, deleted or called.
func (a *analyzer) reference(expression ast.Expression) {
	switch e := expression.(type) {
	case *ast.DotExpression:
		a.base(e.Left)
	case *ast.BracketExpression:
		a.base(e.Left)
		a.expression(e.Member)
	case *ast.PrivateDotExpression:
		a.expression(e.Left)
		a.private(&e.Identifier)
	case *ast.Optional:
		a.reference(e.Expression)
	case *ast.OptionalChain:
		a.reference(e.Expression)
	default:
		a.expression(e)
	}
}

func (a *analyzer) base(e ast.Expression) {
	if super, ok := e.(*ast.SuperExpression); ok {
		a.superProperty(super.Idx)
	} else {
		a.expression(e)
	}
}

func (a *analyzer) unary(e *ast.UnaryExpression) {
	switch e.Operator {
	case token.INCREMENT, token.DECREMENT:
		a.initialization(e.Operand, nil, true)
	case token.DELETE:
		operand := e.Operand
		if chain, ok := operand.(*ast.OptionalChain); ok {
			operand = chain.Expression
		}
		if _, isName := operand.(*ast.Identifier); isName && a.strict {
			a.fail(e.Idx, "a variable cannot be deleted in strict mode")
		}
		if _, isPrivate := operand.(*ast.PrivateDotExpression); isPrivate {
			a.fail(e.Idx, "a private member cannot be deleted")
		}
		a.reference(operand)
	default:
		a.expression(e.Operand)
	}
}

func (a *analyzer) assignment(e *ast.AssignExpression) {
	switch e.Operator {
	case token.ASSIGN, token.LOGICAL_AND, token.LOGICAL_OR, token.COALESCE:
		if !e.ParenthesizedLeft {
			a.initialization(e.Left, e.Right, true)
			return
		}
	}
	a.initialization(e.Left, nil, true)
	a.expression(e.Right)
}

// AppliesArguments reports whether call is written as f.apply(x, arguments).
func AppliesArguments(call *ast.CallExpression) bool {
	callee, _ := call.Callee.(*ast.DotExpression)
	if callee == nil || callee.Identifier.Name != "apply" || len(call.ArgumentList) != 2 {
		return false
	}
	_, spreads := call.ArgumentList[0].(*ast.SpreadElement)
	list, _ := call.ArgumentList[1].(*ast.Identifier)
	return list != nil && list.Name == "arguments" && !spreads
}

// Probe returns the name of the function if call is written as sealjs.name(...).
func Probe(call *ast.CallExpression) Name {
	if callee, ok := call.Callee.(*ast.DotExpression); ok {
		if object, ok := callee.Left.(*ast.Identifier); ok && object.Name == "sealjs" {
			return callee.Identifier.Name
		}
	}
	return ""
}

func (a *analyzer) call(e *ast.CallExpression) {
	if super, ok := e.Callee.(*ast.SuperExpression); ok {
		a.superCall(super.Idx)
	} else {
		a.reference(e.Callee)
	}
	if AppliesArguments(e) {
		a.expression(e.ArgumentList[0])
		a.usesArguments(e.ArgumentList[1], ReadsElements)
	} else {
		a.expressions(e.ArgumentList)
	}
	if a.unit.Code.Library {
		a.labelArguments(e.ArgumentList)
	} else if id, ok := e.Callee.(*ast.Identifier); ok && id.Name == "eval" && !isOneSpread(e.ArgumentList) {
		a.directEval(e)
	} else if Probe(e) == "assert" {
		a.assertion(e)
	} else {
		a.nameArguments(e)
	}
}

// isOneSpread tells the call eval(...list), which V8 takes for an indirect one.
func isOneSpread(arguments []ast.Expression) bool {
	if len(arguments) != 1 {
		return false
	}
	_, spreads := arguments[0].(*ast.SpreadElement)
	return spreads
}

func (a *analyzer) assertion(e *ast.CallExpression) {
	assertion := code.Assertion{Pos: a.unit.Offset(e.Idx0())}
	if len(e.ArgumentList) > 1 {
		if text, ok := e.ArgumentList[1].(*ast.StringLiteral); ok {
			assertion.Label = text.Value.String()
		}
	}
	a.unit.Assertions = append(a.unit.Assertions, assertion)
}
