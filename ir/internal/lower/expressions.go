package lower

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
)

// value lowers e and returns its operand, which may be a constant or a variable's
// own register. The caller releases the registers that this takes.
func (l *lowerer) value(e ast.Expression) operand { return l.valueIn(code.NoDst, e) }

// valueIn is like value, but uses spare, if that is a temporary, instead of a new one.
func (l *lowerer) valueIn(spare operand, e ast.Expression) operand {
	if result, ok := l.direct(e); ok {
		return result
	}
	result := l.scratch(spare)
	l.evaluate(result, e)
	return result
}

// into lowers e and leaves its value in dst. Unless dst is a temporary, only
// the last instruction on each path writes it.
func (l *lowerer) into(dst operand, e ast.Expression) {
	mark := l.Mark()
	if result, ok := l.direct(e); ok {
		l.Move(dst, result)
	} else {
		l.evaluate(dst, e)
	}
	l.Release(mark)
}

// effect lowers e and drops its value.
func (l *lowerer) effect(expression ast.Expression) {
	mark := l.Mark()
	defer l.Release(mark)
	switch e := expression.(type) {
	case *ast.CallExpression:
		l.call(code.NoDst, e)
		return
	case *ast.UnaryExpression:
		if isUpdate(e) {
			l.update(e, false)
			return
		}
	case *ast.SequenceExpression:
		for _, part := range e.Sequence {
			l.effect(part)
		}
		return
	case *ast.ConditionalExpression:
		l.choose(e.Test, func() { l.effect(e.Consequent) }, func() { l.effect(e.Alternate) })
		return
	case *ast.BinaryExpression:
		switch e.Operator {
		case token.LOGICAL_AND:
			l.choose(e.Left, func() { l.effect(e.Right) }, func() {})
			return
		case token.LOGICAL_OR:
			l.choose(e.Left, func() {}, func() { l.effect(e.Right) })
			return
		}
	}
	l.value(expression)
}

// scratch returns dst if it may be written at any time, and otherwise a new temporary.
func (l *lowerer) scratch(dst operand) operand {
	if l.Is(dst, flow.Temporary) {
		return dst
	}
	return l.Temp()
}

func (l *lowerer) destination(dst operand) operand {
	if dst == code.NoDst {
		return l.Temp()
	}
	return dst
}

// compute emits an instruction and returns the new temporary with its result.
func (l *lowerer) compute(op code.Op, args ...operand) operand {
	result := l.Temp()
	l.Emit(op, result, args...)
	return result
}

// direct lowers the expressions that need no register for their result.
func (l *lowerer) direct(expression ast.Expression) (result operand, ok bool) {
	switch e := expression.(type) {
	case *ast.Identifier:
		m := l.find(e.Name)
		if result, ok = l.register(m); ok {
			return result, true
		}
		return l.fixedValue(m)
	case *ast.ThisExpression:
		l.at(e.Idx)
		return l.this(), true
	case *ast.MetaProperty:
		return l.read(l.fn.ThisFunction().NewTarget), true
	case *ast.AssignExpression:
		return l.assignment(e), true
	case *ast.Optional:
		result = l.value(e.Expression)
		l.skipIfNullish(result)
		return result, true
	case *ast.SequenceExpression:
		last := len(e.Sequence) - 1
		for _, part := range e.Sequence[:last] {
			l.effect(part)
		}
		return l.value(e.Sequence[last]), true
	case *ast.UnaryExpression:
		if isUpdate(e) {
			return l.update(e, e.Postfix), true
		} else if e.Operator == token.VOID {
			l.effect(e.Operand)
			return l.Undefined(), true
		}
	}
	value, ok := literalValue(expression)
	if !ok {
		return 0, false
	}
	value.Text = l.compiler.reveal(l.unit.Code, value.Text)
	return l.Const(value), true
}

// evaluate lowers the expressions that direct does not.
func (l *lowerer) evaluate(dst operand, expression ast.Expression) {
	mark := l.Mark()
	switch e := expression.(type) {
	case *ast.Identifier:
		l.at(e.Idx)
		l.readName(dst, l.find(e.Name), false)
	case *ast.DotExpression, *ast.PrivateDotExpression:
		l.member(dst, e)
	case *ast.BracketExpression:
		if l.isArgumentsArray(e.Left) {
			l.argumentsElement(dst, e)
		} else {
			l.member(dst, e)
		}
	case *ast.CallExpression:
		l.call(dst, e)
	case *ast.NewExpression:
		l.construct(dst, e)
	case *ast.BinaryExpression:
		l.binary(dst, e)
	case *ast.UnaryExpression:
		l.unary(dst, e)
	case *ast.ConditionalExpression:
		l.choose(e.Test, func() { l.into(dst, e.Consequent) }, func() { l.into(dst, e.Alternate) })
	case *ast.OptionalChain:
		l.chain(func() { l.into(dst, e.Expression) }, func() { l.Move(dst, l.Undefined()) })
	case *ast.YieldExpression:
		l.yield(dst, e)
	case *ast.AwaitExpression:
		value := l.valueIn(dst, e.Argument)
		l.at(e.Await)
		l.await(dst, value)
	default:
		l.literal(dst, e)
	}
	l.Release(mark)
}

// chain lowers an optional chain, and what happens if it ends early.
func (l *lowerer) chain(whole, ended func()) {
	outer, done := l.nullish, l.Label()
	l.nullish = l.Label()
	whole()
	l.Jump(done)
	l.Place(l.nullish)
	l.nullish = outer
	ended()
	l.Place(done)
}

func (l *lowerer) skipIfNullish(value operand) {
	present := l.Label()
	l.test(code.LooseEq, value, l.Atom(code.Null), l.nullish, present)
	l.Place(present)
}

func (l *lowerer) unary(dst operand, e *ast.UnaryExpression) {
	var op code.Op
	switch e.Operator {
	case token.DELETE:
		l.deletion(dst, e.Operand)
		return
	case token.TYPEOF:
		l.Emit(code.TypeOf, dst, l.typeOfOperand(e.Operand))
		return
	case token.NOT:
		op = code.Not
	case token.MINUS:
		op = code.Neg
	case token.PLUS:
		op = code.ToNumber
	default:
		op = code.BitNot
	}
	value := l.value(e.Operand)
	l.at(e.Idx)
	l.Emit(op, dst, value)
}

func (l *lowerer) typeOfOperand(e ast.Expression) operand {
	id, isName := e.(*ast.Identifier)
	if !isName {
		return l.value(e)
	}
	if result, ok := l.direct(id); ok {
		return result
	}
	result := l.Temp()
	l.at(id.Idx)
	l.readName(result, l.find(id.Name), true)
	return result
}

// binaryOp returns the instruction of an operator, or of its opposite if negated.
func binaryOp(operator token.Token) (op code.Op, negated bool) {
	return binaryOps[operator], operator == token.NOT_EQUAL || operator == token.STRICT_NOT_EQUAL
}

var binaryOps = [...]code.Op{
	token.PLUS: code.Add, token.MINUS: code.Sub, token.MULTIPLY: code.Mul, token.SLASH: code.Div,
	token.REMAINDER: code.Mod, token.EXPONENT: code.Pow,
	token.AND: code.BitAnd, token.OR: code.BitOr, token.EXCLUSIVE_OR: code.BitXor,
	token.SHIFT_LEFT: code.Shl, token.SHIFT_RIGHT: code.Shr, token.UNSIGNED_SHIFT_RIGHT: code.UShr,
	token.LESS: code.Less, token.LESS_OR_EQUAL: code.LessEq,
	token.GREATER: code.Greater, token.GREATER_OR_EQUAL: code.GreaterEq,
	token.EQUAL: code.LooseEq, token.NOT_EQUAL: code.LooseEq,
	token.STRICT_EQUAL: code.StrictEq, token.STRICT_NOT_EQUAL: code.StrictEq,
}

func isLogical(operator token.Token) bool {
	return operator == token.LOGICAL_AND || operator == token.LOGICAL_OR || operator == token.COALESCE
}

func (l *lowerer) binary(dst operand, e *ast.BinaryExpression) {
	if isLogical(e.Operator) {
		l.logical(dst, e)
		return
	}
	if id, ok := e.Left.(*ast.PrivateIdentifier); ok {
		object := l.value(e.Right)
		l.at(id.Idx)
		l.helper(dst, contract.HasPrivate, object, l.read(l.scope.Private(id.Name).Key))
		return
	}
	left, right := l.operands(dst, e)
	switch e.Operator {
	case token.IN:
		l.Emit(code.Has, dst, right, left)
	case token.INSTANCEOF:
		l.helper(dst, contract.InstanceOf, left, right)
	default:
		if op, negated := binaryOp(e.Operator); negated {
			l.Emit(code.Not, dst, l.compute(op, left, right))
		} else {
			l.Emit(op, dst, left, right)
		}
	}
}

// operands evaluates both sides of an operator, and moves to its place.
func (l *lowerer) operands(spare operand, e *ast.BinaryExpression) (left, right operand) {
	if e.Comparison {
		spare = code.NoDst // what is compared stays in its register, to be narrowed
	}
	held := l.Hold(l.valueIn(spare, e.Left))
	right = l.value(e.Right)
	l.at(e.Right.Idx0())
	before := strings.TrimRight(l.unit.Code.Text[:l.Pos], " \t\r\n(")
	l.Pos = int32(max(len(before)-len(e.Operator.String()), 0))
	return l.Take(held), right
}
