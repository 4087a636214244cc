package lower

import (
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// push keeps an operand for an instruction whose other operands are still to be evaluated.
func (l *lowerer) push(value operand) { l.stack = append(l.stack, l.Hold(value)) }

func (l *lowerer) pushAll(list []ast.Expression) {
	for _, e := range list {
		l.push(l.value(e))
	}
}

// pop returns the operands pushed since the stack had that height. They last until the next pop.
func (l *lowerer) pop(height int) []operand {
	l.popped = l.popped[:0]
	for _, held := range l.stack[height:] {
		l.popped = append(l.popped, l.Take(held))
	}
	l.stack = l.stack[:height]
	return l.popped
}

func isSpread(e ast.Expression) bool {
	_, spread := e.(*ast.SpreadElement)
	return spread
}

func hasSpread(list []ast.Expression) bool { return slices.ContainsFunc(list, isSpread) }

// pushArguments returns the instruction that takes what it pushed: plain or its form with a list.
func (l *lowerer) pushArguments(plain code.Op, list []ast.Expression) code.Op {
	if !hasSpread(list) {
		l.pushAll(list)
		return plain
	}
	array := l.Temp()
	l.array(array, list)
	l.push(array)
	if plain == code.Call {
		return code.CallList
	}
	return code.ConstructList
}

// callee evaluates the function and the receiver of a call.
func (l *lowerer) callee(spare operand, expression ast.Expression) (function, receiver operand) {
	switch e := expression.(type) {
	case *ast.DotExpression, *ast.BracketExpression, *ast.PrivateDotExpression:
		r := l.reference(spare, e)
		function = l.Temp()
		l.load(function, r)
		return function, r.object
	case *ast.Optional:
		function, receiver = l.callee(spare, e.Expression)
		l.skipIfNullish(function)
		return function, receiver
	case *ast.OptionalChain:
		function, receiver = l.Temp(), l.Temp()
		l.chain(func() {
			found, object := l.callee(code.NoDst, e.Expression)
			l.Move(function, found)
			l.Move(receiver, object)
		}, func() {
			l.Move(function, l.Undefined())
			l.Move(receiver, l.Undefined())
		})
		return function, receiver
	case *ast.Identifier:
		if m := l.find(e.Name); m.objects != nil {
			l.at(e.Idx)
			return l.dynamicCallee(m)
		}
	}
	return l.valueIn(spare, expression), l.Undefined()
}

// dynamicCallee reads a name, which a with statement may make a method.
func (l *lowerer) dynamicCallee(m meaning) (function, receiver operand) {
	function, receiver = l.Temp(), l.Temp()
	l.Move(receiver, l.Undefined())
	l.search(m, func(object operand, s *scope.Scope) {
		l.Emit(code.Get, function, object, l.name(m.name))
		if s.Kind == scope.With {
			l.Move(receiver, object)
		}
	}, func() { l.readStatic(function, m, false) })
	return function, receiver
}

// callPlace returns where reports point for a call: at the name called, or else at the parenthesis.
func callPlace(callee ast.Expression, parenthesis file.Idx) file.Idx {
	switch e := callee.(type) {
	case *ast.Identifier, *ast.SuperExpression:
		return e.Idx0()
	case *ast.DotExpression:
		return e.Identifier.Idx
	case *ast.PrivateDotExpression:
		return e.Identifier.Idx
	}
	return parenthesis
}

func (l *lowerer) call(dst operand, e *ast.CallExpression) {
	switch callee := e.Callee.(type) {
	case *ast.SuperExpression:
		l.superCall(dst, callee.Idx, func() code.Op { return l.pushArguments(code.Construct, e.ArgumentList) })
		return
	case *ast.Identifier:
		if l.unit.Code.Library && l.find(callee.Name).binding == nil && l.libraryCall(dst, callee.Name, e) {
			return
		}
	}
	height, op := len(l.stack), code.Call
	function, receiver := l.callee(dst, e.Callee)
	l.push(function)
	l.push(receiver)
	if scope.AppliesArguments(e) && l.isArgumentsArray(e.ArgumentList[1]) {
		l.push(l.value(e.ArgumentList[0]))
		l.push(l.helperValue(contract.ArgumentsForApply, code.RegArguments, function, l.argumentsCallee()))
	} else {
		op = l.pushArguments(op, e.ArgumentList)
	}
	if scope.Probe(e) != "" {
		l.at(e.Idx0())
	} else {
		l.at(callPlace(e.Callee, e.LeftParenthesis))
	}
	if site := l.unit.Evals[e]; site != nil {
		l.maybeEval(dst, site, op, l.pop(height))
	} else {
		l.Emit(op, dst, l.pop(height)...)
	}
}

// maybeEval is a direct eval if the callee is the original eval (ECMA-262 13.3.6.1).
func (l *lowerer) maybeEval(dst operand, site *scope.EvalSite, op code.Op, args []operand) {
	direct, other, done := l.Label(), l.Label(), l.Label()
	l.test(code.StrictEq, args[0], l.constant(contract.EvalFunction), direct, other)
	l.Place(direct)
	source := l.Undefined()
	if op == code.CallList {
		source = l.helperValue(contract.ArgumentAt, args[2], l.Int(0))
	} else if len(args) > 2 {
		source = args[2]
	}
	var objects []operand
	for s := l.scope; s != nil; s = s.Parent {
		if s.Object != nil {
			objects = append(objects, l.read(s.Object))
		}
	}
	l.compiler.evalSites = append(l.compiler.evalSites, site)
	l.helper(dst, contract.PerformEval, source, l.Int(len(l.compiler.evalSites)-1), l.env(), l.compute(code.NewArray, objects...))
	l.Jump(done)
	l.Place(other)
	l.Emit(op, dst, args...)
	l.Place(done)
}

func (l *lowerer) construct(dst operand, e *ast.NewExpression) {
	height, constructor := len(l.stack), l.valueIn(dst, e.Callee)
	l.push(constructor)
	l.push(constructor)
	op := l.pushArguments(code.Construct, e.ArgumentList)
	l.at(e.New)
	l.Emit(op, dst, l.pop(height)...)
}

// superCall is ECMA-262 13.3.7.1, but V8 looks for the parent after the arguments.
func (l *lowerer) superCall(dst operand, at file.Idx, pushArguments func() code.Op) {
	f, height, object := l.fn.ThisFunction(), len(l.stack), l.Temp()
	parent := l.Temp()
	l.push(parent)
	l.push(l.read(f.NewTarget))
	op := pushArguments()
	l.intrinsic(parent, code.GetPrototype, l.read(f.Class.Self))
	l.at(at)
	l.Emit(op, object, l.pop(height)...)
	again, first := l.Label(), l.Label()
	l.Branch(l.read(f.This), again, first)
	l.Place(again)
	l.raise(contract.ReferenceError, "super() is called twice")
	l.Place(first)
	l.write(f.This, object)
	l.initializeFields(f.Class, object)
	l.Move(dst, object)
}
