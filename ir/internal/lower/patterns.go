package lower

import (
	"slices"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// bindMode says what a pattern does with the names in it.
type bindMode bool

const (
	assigns     bindMode = false
	initializes bindMode = true // bindings of the current scope
)

// bind gives target a value. Nothing in target may assign the value's register.
func (l *lowerer) bind(target ast.Expression, value operand, mode bindMode) {
	switch t := target.(type) {
	case *ast.ObjectPattern:
		l.objectPattern(t, value, mode)
	case *ast.ArrayPattern:
		l.arrayPattern(t, value, mode)
	case *ast.Identifier:
		if mode == initializes {
			l.initialize(l.scope.Find(t.Name), value)
		} else {
			l.assignName(t, value, false)
		}
	default:
		l.store(l.keep(l.reference(code.NoDst, t)), value)
	}
}

// bindFrom gives target the value that fetch leaves in a register, or else its default.
// As the language demands, the parts of a property target are evaluated first.
func (l *lowerer) bindFrom(element ast.Expression, mode bindMode, fetch func(dst operand)) {
	mark := l.Mark()
	defer l.Release(mark)
	target, fallback := scope.Split(element)
	if id, ok := target.(*ast.Identifier); ok && mode == initializes {
		if b := l.scope.Find(id.Name); inRegister(b) && b.Scope.Kind != scope.Switch {
			fetch(b.Register)
			l.applyDefault(b.Register, fallback)
			b.Initialized = true
			return
		}
	}
	var r reference
	if isProperty(target) {
		r = l.keep(l.reference(code.NoDst, target))
	}
	value := l.Temp()
	fetch(value)
	l.applyDefault(value, fallback)
	if isProperty(target) {
		l.store(r, value)
	} else {
		l.bind(target, value, mode)
	}
}

func isProperty(e ast.Expression) bool {
	switch e.(type) {
	case *ast.DotExpression, *ast.BracketExpression, *ast.PrivateDotExpression:
		return true
	}
	return false
}

func (l *lowerer) applyDefault(register operand, fallback ast.Expression) {
	if fallback == nil {
		return
	}
	if l.unit.Code.Library && isUndefined(fallback) {
		return
	}
	absent, done := l.Label(), l.Label()
	l.test(code.StrictEq, register, l.Undefined(), absent, done)
	l.Place(absent)
	l.into(register, fallback)
	l.Place(done)
}

func isUndefined(e ast.Expression) bool {
	id, ok := e.(*ast.Identifier)
	return ok && id.Name == "undefined"
}

// startsWithRead reports whether the first thing that the pattern does is to read a property.
func startsWithRead(pattern *ast.ObjectPattern) bool {
	if len(pattern.Properties) == 0 {
		return false
	}
	target, _ := scope.Split(pattern.Properties[0])
	keyed, _ := pattern.Properties[0].(*ast.PropertyKeyed)
	return !isProperty(target) && (keyed == nil || !keyed.Computed)
}

func (l *lowerer) objectPattern(pattern *ast.ObjectPattern, object operand, mode bindMode) {
	mark := l.Mark()
	defer l.Release(mark)
	if !startsWithRead(pattern) {
		l.at(pattern.LeftBrace)
		l.rejectNullish(object, l.Text("{}"))
	}
	var keys []operand
	for _, property := range pattern.Properties {
		var key operand
		if keyed, ok := property.(*ast.PropertyKeyed); ok {
			key = l.propertyKey(keyed.Key, keyed.Computed)
		} else {
			key = l.name(property.(*ast.PropertyShort).Name.Name)
		}
		keys = append(keys, key)
		l.bindFrom(property, mode, func(dst operand) {
			l.at(property.Idx0())
			l.Emit(code.Get, dst, object, key)
		})
	}
	if pattern.Rest != nil {
		l.bindFrom(pattern.Rest, mode, func(dst operand) {
			l.at(pattern.Rest.Idx0())
			l.helper(dst, contract.RestOfObject, object, l.compute(code.NewArray, keys...))
		})
	}
}

func (l *lowerer) startIteration(dst, iterable operand, mayUseIndex bool) {
	l.rejectNullish(iterable, l.Text("Symbol.iterator"))
	l.helper(dst, contract.StartIteration, iterable, l.Bool(mayUseIndex))
}

// mayRunCode reports whether binding an element may run code even if its value is undefined.
func mayRunCode(element ast.Expression) bool {
	target, fallback := scope.Split(element)
	_, literal := literalValue(fallback)
	_, nested := target.(ast.Pattern)
	return isProperty(target) || fallback != nil && (!literal || nested)
}

// arrayPattern is ECMA-262 8.6.3 and 13.15.5.5. The library walks an array by
// index, unless the array could grow again after the pattern has passed its end.
func (l *lowerer) arrayPattern(pattern *ast.ArrayPattern, iterable operand, mode bindMode) {
	mark := l.Mark()
	defer l.Release(mark)
	l.at(pattern.LeftBracket)
	byIndex := !slices.ContainsFunc(pattern.Elements, mayRunCode) && !isProperty(pattern.Rest)
	iteration := l.Register(flow.Fixed)
	l.startIteration(iteration, iterable, byIndex)
	closeWith := func(name contract.Helper) func() {
		return func() {
			l.at(pattern.LeftBracket)
			l.helper(code.NoDst, name, iteration)
		}
	}
	next := func(name contract.Helper, index int) func(operand) {
		return func(dst operand) {
			l.at(pattern.LeftBracket)
			l.helper(dst, name, iteration, l.Int(index))
		}
	}
	l.protect(func() {
		for i, element := range pattern.Elements {
			if element == nil {
				next(contract.SkipOfIteration, i)(code.NoDst)
			} else {
				l.bindFrom(element, mode, next(contract.NextOfIteration, i))
			}
		}
		if pattern.Rest != nil {
			l.bindFrom(pattern.Rest, mode, next(contract.RestOfIteration, len(pattern.Elements)))
		}
	}, closeWith(contract.CloseIteration), closeWith(contract.AbandonIteration))
}
