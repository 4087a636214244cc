package parse

import (
	"github.com/dop251/goja/ast"
	operator "github.com/dop251/goja/token"
)

// A pattern is read as a literal, and converted once its role is known (ECMA-262 13.15.5).

type role bool

const (
	assigned role = false
	declared role = true
)

func simpleTarget(e ast.Expression) ast.Expression {
	switch e.(type) {
	case *ast.Identifier, *ast.DotExpression, *ast.BracketExpression, *ast.PrivateDotExpression:
	default:
		fail(e.Idx0(), "Invalid left-hand side in assignment")
	}
	return e
}

// updateTarget lets a call through, as V8 does. Assigning to it fails when it runs.
func updateTarget(e ast.Expression) ast.Expression {
	if call, ok := e.(*ast.CallExpression); ok {
		if callee, ok := call.Callee.(*ast.Identifier); !ok || callee.Name != ImportName {
			return e
		}
	}
	return simpleTarget(e)
}

// assignmentTarget converts what stands before = or the in or of of a loop.
func (p *parser) assignmentTarget(e ast.Expression) ast.Expression {
	if _, isCall := e.(*ast.CallExpression); isCall {
		return updateTarget(e)
	}
	return p.target(e, assigned)
}

// bindingTarget reads a name or a pattern that is declared.
func (p *parser) bindingTarget() ast.BindingTarget {
	if p.is("[") || p.is("{") {
		return p.declaredTarget(p.primary())
	}
	return p.identifier()
}

func (p *parser) declaredTarget(e ast.Expression) ast.BindingTarget {
	return p.target(e, declared).(ast.BindingTarget)
}

// target converts e. A part that was followed by = is a pattern already, but may now be declared.
func (p *parser) target(e ast.Expression, as role) ast.Expression {
	if p.parenthesized[e] {
		if as == declared {
			fail(e.Idx0(), "Invalid target of a declaration")
		}
		return simpleTarget(e)
	}
	switch t := e.(type) {
	case *ast.Identifier:
		return e
	case *ast.ArrayLiteral:
		pattern := &ast.ArrayPattern{LeftBracket: t.LeftBracket, RightBracket: t.RightBracket}
		pattern.Elements, pattern.Rest = cutRest(p, t.Value)
		return p.arrayPattern(pattern, as)
	case *ast.ObjectLiteral:
		pattern := &ast.ObjectPattern{LeftBrace: t.LeftBrace, RightBrace: t.RightBrace}
		pattern.Properties, pattern.Rest = cutRest(p, t.Value)
		return p.objectPattern(pattern, as)
	case *ast.ArrayPattern:
		if as == declared {
			p.arrayPattern(t, as)
		}
		return e
	case *ast.ObjectPattern:
		if as == declared {
			p.objectPattern(t, as)
		}
		return e
	}
	if as == declared {
		fail(e.Idx0(), "Invalid target of a declaration")
	}
	return simpleTarget(e)
}

// cutRest takes a spread off the end of list. Any other spread fails as a target later.
func cutRest[T ast.Expression](p *parser, list []T) (others []T, rest ast.Expression) {
	if len(list) == 0 {
		return list, nil
	}
	spread, ok := ast.Expression(list[len(list)-1]).(*ast.SpreadElement)
	if !ok {
		return list, nil
	}
	if p.commaAfter[spread] {
		fail(spread.Idx0(), "A rest element must be the last")
	}
	return list[:len(list)-1], spread.Expression
}

func (p *parser) arrayPattern(pattern *ast.ArrayPattern, as role) ast.Expression {
	for i, element := range pattern.Elements {
		if element != nil {
			pattern.Elements[i] = p.element(element, as)
		}
	}
	if pattern.Rest != nil {
		pattern.Rest = p.target(pattern.Rest, as)
	}
	return pattern
}

func (p *parser) objectPattern(pattern *ast.ObjectPattern, as role) ast.Expression {
	for _, property := range pattern.Properties {
		switch property := property.(type) {
		case *ast.PropertyKeyed:
			property.Value = p.element(property.Value, as)
		case *ast.SpreadElement:
			fail(property.Idx0(), "A rest element must be the last")
		}
	}
	if pattern.Rest != nil {
		pattern.Rest = p.target(simpleTarget(pattern.Rest), as)
	}
	return pattern
}

// element converts a target that may have a default value.
func (p *parser) element(e ast.Expression, as role) ast.Expression {
	withDefault, ok := e.(*ast.AssignExpression)
	if !ok || withDefault.Operator != operator.ASSIGN || p.parenthesized[e] {
		return p.target(e, as)
	}
	withDefault.Left = p.target(withDefault.Left, as)
	return e
}
