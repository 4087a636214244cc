package lower

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
)

// test branches on the result of a binary instruction.
func (l *lowerer) test(op code.Op, left, right operand, yes, no label) {
	mark := l.Mark()
	l.Branch(l.compute(op, left, right), yes, no)
	l.Release(mark)
}

// condition lowers e as jumps. Each test stands right before its branch, where
// the abstract interpreter looks for what to narrow.
func (l *lowerer) condition(expression ast.Expression, yes, no label) {
	mark := l.Mark()
	defer l.Release(mark)
	switch e := expression.(type) {
	case *ast.UnaryExpression:
		if e.Operator == token.NOT {
			l.condition(e.Operand, no, yes)
			return
		}
	case *ast.ConditionalExpression:
		l.choose(e.Test, func() { l.condition(e.Consequent, yes, no) }, func() { l.condition(e.Alternate, yes, no) })
		l.Jump(no)
		return
	case *ast.SequenceExpression:
		last := len(e.Sequence) - 1
		for _, part := range e.Sequence[:last] {
			l.effect(part)
		}
		l.condition(e.Sequence[last], yes, no)
		return
	case *ast.OptionalChain:
		l.chain(func() { l.condition(e.Expression, yes, no) }, func() {})
		l.Jump(no)
		return
	case *ast.BinaryExpression:
		if l.binaryCondition(e, yes, no) {
			return
		}
	}
	l.Branch(l.value(expression), yes, no)
}

func (l *lowerer) binaryCondition(e *ast.BinaryExpression, yes, no label) bool {
	switch {
	case e.Operator == token.LOGICAL_AND:
		right := l.Label()
		l.condition(e.Left, right, no)
		l.Place(right)
		l.condition(e.Right, yes, no)
	case e.Operator == token.LOGICAL_OR:
		right := l.Label()
		l.condition(e.Left, yes, right)
		l.Place(right)
		l.condition(e.Right, yes, no)
	case e.Comparison:
		op, negated := binaryOp(e.Operator)
		if negated {
			yes, no = no, yes
		}
		left, right := l.operands(code.NoDst, e)
		l.test(op, left, right, yes, no)
	default:
		return false
	}
	return true
}

func (l *lowerer) choose(test ast.Expression, then, otherwise func()) {
	yes, no, done := l.Label(), l.Label(), l.Label()
	l.condition(test, yes, no)
	l.Place(yes)
	then()
	l.Jump(done)
	l.Place(no)
	otherwise()
	l.Place(done)
}

// isBoolean reports whether e can only be true or false.
func isBoolean(expression ast.Expression) bool {
	for {
		switch e := expression.(type) {
		case *ast.UnaryExpression:
			return e.Operator == token.NOT
		case *ast.BinaryExpression:
			if e.Operator != token.LOGICAL_AND && e.Operator != token.LOGICAL_OR {
				return e.Comparison || e.Operator == token.IN || e.Operator == token.INSTANCEOF
			}
			if !isBoolean(e.Right) {
				return false
			}
			expression = e.Left
		default:
			return false
		}
	}
}

func (l *lowerer) logical(dst operand, e *ast.BinaryExpression) {
	right, done := l.Label(), l.Label()
	l.leftOfLogical(dst, e.Operator, e.Left, right, func(value operand) {
		l.Move(dst, value)
		l.Jump(done)
	})
	l.Place(right)
	l.into(dst, e.Right)
	l.Place(done)
}

// leftOfLogical goes to right if the operator evaluates its right side, and
// otherwise hands the result to decided, which must end its block. Chains
// such as a && b && c keep one path for each operand, so each test narrows.
func (l *lowerer) leftOfLogical(spare operand, operator token.Token, left ast.Expression, right label, decided func(operand)) {
	mark, short := l.Mark(), l.Label()
	defer l.Release(mark)
	inner, _ := left.(*ast.BinaryExpression)
	switch {
	case inner != nil && inner.Operator == operator:
		l.leftOfLogical(spare, operator, inner.Left, short, decided)
		l.Place(short)
		l.leftOfLogical(spare, operator, inner.Right, right, decided)
	case inner != nil && inner.Operator == token.LOGICAL_AND && operator == token.LOGICAL_OR:
		l.condition(inner.Left, short, right)
		l.Place(short)
		l.leftOfLogical(spare, operator, inner.Right, right, decided)
	case operator != token.COALESCE && isBoolean(left):
		if operator == token.LOGICAL_AND {
			l.condition(left, right, short)
		} else {
			l.condition(left, short, right)
		}
		l.Place(short)
		decided(l.Bool(operator == token.LOGICAL_OR))
	default:
		value := l.valueIn(spare, left)
		l.shortCircuit(operator, value, right, short)
		l.Place(short)
		decided(value)
	}
}

func (l *lowerer) shortCircuit(operator token.Token, value operand, right, short label) {
	switch operator {
	case token.LOGICAL_AND:
		l.Branch(value, right, short)
	case token.LOGICAL_OR:
		l.Branch(value, short, right)
	default:
		l.test(code.LooseEq, value, l.Atom(code.Null), right, short)
	}
}
