package scope

import (
	"github.com/dop251/goja/ast"
)

// Split separates an element of a pattern from its default value, which may be nil.
func Split(element ast.Expression) (target, fallback ast.Expression) {
	switch e := element.(type) {
	case *ast.AssignExpression:
		return e.Left, e.Right
	case *ast.PropertyShort:
		return &e.Name, e.Initializer
	case *ast.PropertyKeyed:
		return Split(e.Value)
	}
	return element, nil
}

// eachElement visits the elements or properties of a pattern, and then its rest.
func eachElement(pattern ast.Expression, visit func(ast.Expression)) {
	var rest ast.Expression
	switch p := pattern.(type) {
	case *ast.ArrayPattern:
		for _, element := range p.Elements {
			if element != nil {
				visit(element)
			}
		}
		rest = p.Rest
	case *ast.ObjectPattern:
		for _, property := range p.Properties {
			visit(property)
		}
		rest = p.Rest
	}
	if rest != nil {
		visit(rest)
	}
}

func (a *analyzer) boundNames(target ast.Expression, visit func(*ast.Identifier)) {
	switch t := target.(type) {
	case nil:
	case *ast.Identifier:
		visit(t)
	case ast.Pattern:
		eachElement(t, func(element ast.Expression) {
			inner, _ := Split(element)
			a.boundNames(inner, visit)
		})
	default:
		a.fail(target.Idx0(), "invalid target of a declaration")
	}
}

func patternHasExpressions(pattern ast.Expression) (found bool) {
	eachElement(pattern, func(element ast.Expression) {
		inner, fallback := Split(element)
		keyed, _ := element.(*ast.PropertyKeyed)
		found = found || fallback != nil || keyed != nil && keyed.Computed || patternHasExpressions(inner)
	})
	return found
}

// initialization walks "target = value", where value may be nil. Unless it
// assigns, it initialises bindings of the current scope.
func (a *analyzer) initialization(target, value ast.Expression, assigns bool) {
	id, _ := target.(*ast.Identifier)
	if id != nil && value != nil {
		a.named(value, Text(id.Name))
	} else if value != nil {
		a.expression(value)
	}
	a.nameAssigned(target, value)
	switch {
	case id == nil:
		a.pattern(target, assigns)
	case assigns:
		a.assign(id)
	case a.scope.Kind != Switch:
		if b := a.scope.Find(id.Name); b != nil {
			b.readyAt = a.tick()
		}
	}
}

func (a *analyzer) pattern(target ast.Expression, assigns bool) {
	switch t := target.(type) {
	case *ast.DotExpression, *ast.BracketExpression, *ast.PrivateDotExpression:
		a.reference(t)
		return
	case *ast.ObjectPattern:
		if _, nested := t.Rest.(ast.Pattern); nested {
			a.fail(t.Rest.Idx0(), "invalid target of a rest property")
		}
	case *ast.ArrayPattern:
	default:
		a.fail(target.Idx0(), "invalid target of an assignment")
	}
	eachElement(target, func(element ast.Expression) {
		value := element
		if keyed, ok := element.(*ast.PropertyKeyed); ok {
			a.key(keyed.Key, keyed.Computed)
			value = keyed.Value
		}
		inner, fallback := Split(element)
		if assignment, ok := value.(*ast.AssignExpression); ok && assignment.ParenthesizedLeft {
			a.expression(fallback)
			fallback = nil
		}
		a.initialization(inner, fallback, assigns)
	})
}
