package lower

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// reference is a name, or a property whose object and key have been evaluated.
type reference struct {
	id *ast.Identifier
	// wasRead is set if it is read before it is assigned, which checks its dead zone.
	wasRead bool

	object, key operand // for super, object is this; for a private name, key is its text
	private     *scope.Private
	super       bool
	at          file.Idx
	// stackSetting is set if the key is written as that of one of V8's settings for stack traces.
	stackSetting bool

	heldObject, heldKey flow.Held
}

// reference evaluates the parts of target, for use at once.
func (l *lowerer) reference(spare operand, target ast.Expression) (r reference) {
	base := func(e ast.Expression) operand {
		if _, r.super = e.(*ast.SuperExpression); r.super {
			l.at(e.Idx0())
			return l.this()
		}
		return l.valueIn(spare, e)
	}
	switch e := target.(type) {
	case *ast.Identifier:
		r.id = e
	case *ast.DotExpression:
		r.object = base(e.Left)
		r.key, r.at = l.name(e.Identifier.Name), e.Identifier.Idx
		r.stackSetting = !l.unit.Code.Library && (e.Identifier.Name == "prepareStackTrace" || e.Identifier.Name == "stackTraceLimit")
	case *ast.PrivateDotExpression:
		r.object = base(e.Left)
		r.key, r.at = l.Text("#"+scope.Text(e.Identifier.Name)), e.Identifier.Idx
		r.private = l.scope.Private(e.Identifier.Name)
	case *ast.BracketExpression:
		object := l.Hold(base(e.Left))
		r.key, r.at = l.value(e.Member), e.LeftBracket
		r.object = l.Take(object)
	}
	return r
}

// keep protects r from what is evaluated before store.
func (l *lowerer) keep(r reference) reference {
	if r.id == nil {
		r.heldObject, r.heldKey = l.Hold(r.object), l.Hold(r.key)
	}
	return r
}

// readTarget reads what is about to be assigned into a new temporary.
func (l *lowerer) readTarget(target ast.Expression) (operand, reference) {
	current, r := l.Temp(), l.keep(l.reference(code.NoDst, target))
	l.load(current, r)
	r.wasRead = true
	return current, r
}

func (l *lowerer) member(dst operand, e ast.Expression) { l.load(dst, l.reference(code.NoDst, e)) }

func (l *lowerer) load(dst operand, r reference) {
	if r.id != nil {
		l.into(dst, r.id)
		return
	}
	l.at(r.at)
	switch {
	case r.private != nil:
		l.loadPrivate(dst, r)
	case r.super:
		l.helper(dst, contract.GetSuper, l.home(), r.key, r.object)
	default:
		l.Emit(code.Get, dst, r.object, r.key)
	}
}

// store assigns a reference that has been kept.
func (l *lowerer) store(r reference, value operand) {
	if r.id != nil {
		l.assignName(r.id, value, r.wasRead)
		return
	}
	r.object, r.key = l.Take(r.heldObject), l.Take(r.heldKey)
	l.at(r.at)
	switch {
	case r.private != nil:
		l.storePrivate(r, value)
	case r.super:
		l.helper(code.NoDst, contract.SetSuper, l.home(), r.key, value, r.object, l.Bool(l.strict))
	default:
		l.set(r.object, r.key, value)
		if r.stackSetting {
			l.helper(code.NoDst, contract.NoteStackSettings)
		}
	}
}

func (l *lowerer) home() operand { return l.read(l.fn.ThisFunction().Home) }

func (l *lowerer) assignment(e *ast.AssignExpression) operand {
	switch {
	case e.Operator == token.ASSIGN:
		return l.assign(e.Left, e.Right)
	case isLogical(e.Operator):
		return l.logicalAssignment(e)
	}
	op, _ := binaryOp(e.Operator)
	if register, ok := l.writableRegister(e.Left); ok {
		held := l.Hold(register)
		right := l.value(e.Right)
		l.at(e.Left.Idx0())
		l.Emit(op, register, l.Take(held), right)
		return register
	}
	result, r := l.readTarget(e.Left)
	position := l.Pos
	right := l.value(e.Right)
	l.Pos = position
	l.Emit(op, result, result, right)
	l.store(r, result)
	return result
}

// assign lowers target = source, and returns the value.
func (l *lowerer) assign(target, source ast.Expression) operand {
	if register, ok := l.writableRegister(target); ok {
		l.into(register, source)
		return register
	}
	if pattern, ok := target.(ast.Pattern); ok {
		value := l.Temp()
		l.into(value, source)
		l.bind(pattern, value, assigns)
		return value
	}
	r := l.keep(l.reference(code.NoDst, target))
	value := l.value(source)
	l.store(r, value)
	return value
}

func (l *lowerer) logicalAssignment(e *ast.AssignExpression) operand {
	right, done := l.Label(), l.Label()
	if register, ok := l.writableRegister(e.Left); ok {
		l.shortCircuit(e.Operator, register, right, done)
		l.Place(right)
		l.into(register, e.Right)
		l.Place(done)
		return register
	}
	result, r := l.readTarget(e.Left)
	l.shortCircuit(e.Operator, result, right, done)
	l.Place(right)
	l.into(result, e.Right)
	l.store(r, result)
	l.Place(done)
	return result
}

func isUpdate(e *ast.UnaryExpression) bool {
	return e.Operator == token.INCREMENT || e.Operator == token.DECREMENT
}

// update lowers ++ and --, and returns the old value or the new one.
func (l *lowerer) update(e *ast.UnaryExpression, wantOld bool) operand {
	op := code.Inc
	if e.Operator == token.DECREMENT {
		op = code.Dec
	}
	var r reference
	current, isRegister := l.writableRegister(e.Operand)
	if !isRegister {
		current, r = l.readTarget(e.Operand)
	}
	l.at(e.Idx)
	result := current
	if wantOld {
		result = l.compute(code.ToNumeric, current)
	}
	l.Emit(op, current, result)
	if !isRegister {
		l.store(r, current)
	}
	return result
}

func (l *lowerer) deletion(dst operand, target ast.Expression) {
	switch e := target.(type) {
	case *ast.Identifier:
		l.at(e.Idx)
		l.deleteName(dst, e)
	case *ast.OptionalChain:
		l.chain(func() { l.deletion(dst, e.Expression) }, func() { l.Move(dst, l.Bool(true)) })
	case *ast.DotExpression, *ast.BracketExpression:
		r := l.reference(code.NoDst, e)
		l.at(r.at)
		if r.super {
			l.raise(contract.ReferenceError, "a property of super is deleted")
		}
		l.rejectNullish(r.object, r.key)
		l.helper(dst, contract.DeleteOperator, r.object, r.key, l.Bool(l.strict))
	default:
		l.effect(e)
		l.Move(dst, l.Bool(true))
	}
}

// rejectNullish raises, by reading the key, the engine's own error for an access on null or undefined.
func (l *lowerer) rejectNullish(object, key operand) {
	nullish, other := l.Label(), l.Label()
	l.test(code.LooseEq, object, l.Atom(code.Null), nullish, other)
	l.Place(nullish)
	l.Emit(code.Return, code.NoDst, l.compute(code.Get, object, key))
	l.Place(other)
}
