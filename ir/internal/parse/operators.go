package parse

import (
	"github.com/dop251/goja/ast"
	operator "github.com/dop251/goja/token"
)

// inMode says whether "in" is an operator. In the head of a for loop it is not.
type inMode bool

const (
	withIn    inMode = true
	withoutIn inMode = false
)

func (p *parser) expression(in inMode) ast.Expression {
	first := p.assignment(in)
	if !p.is(",") {
		return first
	}
	sequence := &ast.SequenceExpression{Sequence: []ast.Expression{first}}
	for p.eat(",") {
		sequence.Sequence = append(sequence.Sequence, p.assignment(in))
	}
	return sequence
}

func (p *parser) assignment(in inMode) (e ast.Expression) {
	p.descend()
	if p.generator && p.is("yield") {
		e = p.yield(in)
	} else if e = p.conditional(in); p.is("=>") {
		e = p.arrow(e, in)
	} else if op := p.assignmentOperator(); op != 0 {
		e = p.assign(e, op, in)
	}
	p.depth--
	return e
}

// assignmentOperator gives + for += and so on, or 0.
func (p *parser) assignmentOperator() operator.Token {
	if p.kind != punctuator || p.text[len(p.text)-1] != '=' {
		return 0
	}
	if p.is("=") {
		return operator.ASSIGN
	}
	op, _ := binaryOperator(p.text[:len(p.text)-1])
	return op
}

func (p *parser) assign(left ast.Expression, op operator.Token, in inMode) ast.Expression {
	e := &ast.AssignExpression{Operator: op}
	switch op {
	case operator.ASSIGN:
		e.Left = p.assignmentTarget(left)
	case operator.LOGICAL_AND, operator.LOGICAL_OR, operator.COALESCE:
		e.Left = simpleTarget(left)
	default:
		e.Left = updateTarget(left)
	}
	_, named := left.(*ast.Identifier)
	e.ParenthesizedLeft = named && p.parenthesized[left]
	p.next()
	e.Right = p.assignment(in)
	return e
}

func (p *parser) yield(in inMode) ast.Expression {
	e := &ast.YieldExpression{Yield: p.take()}
	p.lastSuspension = e.Yield
	if p.mayEnd() || p.is(")") || p.is("]") || p.is(",") || p.is(":") || p.is("in") {
		return e
	}
	e.Delegate = p.eat("*")
	e.Argument = p.assignment(in)
	return e
}

func (p *parser) conditional(in inMode) ast.Expression {
	test := p.binary(coalescing, in)
	if !p.eat("?") {
		return test
	}
	e := &ast.ConditionalExpression{Test: test, Consequent: p.assignment(withIn)}
	p.expect(":")
	e.Alternate = p.assignment(in)
	return e
}

type precedence uint8

const (
	coalescing precedence = iota + 1
	logicalOr
	logicalAnd
	bitwiseOr
	bitwiseXor
	bitwiseAnd
	equality
	relational
	shifting
	additive
	multiplicative
	exponential
)

// binaryOperator gives the precedence 0 for any other text.
func binaryOperator(text string) (operator.Token, precedence) {
	switch text {
	case "??":
		return operator.COALESCE, coalescing
	case "||":
		return operator.LOGICAL_OR, logicalOr
	case "&&":
		return operator.LOGICAL_AND, logicalAnd
	case "|":
		return operator.OR, bitwiseOr
	case "^":
		return operator.EXCLUSIVE_OR, bitwiseXor
	case "&":
		return operator.AND, bitwiseAnd
	case "==":
		return operator.EQUAL, equality
	case "!=":
		return operator.NOT_EQUAL, equality
	case "===":
		return operator.STRICT_EQUAL, equality
	case "!==":
		return operator.STRICT_NOT_EQUAL, equality
	case "<":
		return operator.LESS, relational
	case ">":
		return operator.GREATER, relational
	case "<=":
		return operator.LESS_OR_EQUAL, relational
	case ">=":
		return operator.GREATER_OR_EQUAL, relational
	case "instanceof":
		return operator.INSTANCEOF, relational
	case "in":
		return operator.IN, relational
	case "<<":
		return operator.SHIFT_LEFT, shifting
	case ">>":
		return operator.SHIFT_RIGHT, shifting
	case ">>>":
		return operator.UNSIGNED_SHIFT_RIGHT, shifting
	case "+":
		return operator.PLUS, additive
	case "-":
		return operator.MINUS, additive
	case "*":
		return operator.MULTIPLY, multiplicative
	case "/":
		return operator.SLASH, multiplicative
	case "%":
		return operator.REMAINDER, multiplicative
	case "**":
		return operator.EXPONENT, exponential
	}
	return 0, 0
}

// binary reads the operators that bind at least as tightly as least.
func (p *parser) binary(least precedence, in inMode) (left ast.Expression) {
	if p.kind == private && least <= relational && in == withIn {
		if left = (&ast.PrivateIdentifier{Identifier: p.name()}); !p.is("in") {
			p.unexpected()
		}
	} else {
		left = p.unary()
	}
	for {
		op, level := binaryOperator(p.text)
		if level < least || op == operator.IN && in == withoutIn {
			return left
		}
		at := p.take()
		e := &ast.BinaryExpression{Operator: op, Left: left}
		e.Comparison = level == equality || level == relational && op != operator.IN && op != operator.INSTANCEOF
		if level == exponential {
			if p.isBareUnary(left) {
				fail(at, "A unary operator before ** needs parentheses")
			}
			p.descend()
			e.Right = p.binary(level, in)
			p.depth--
		} else {
			e.Right = p.binary(level+1, in)
		}
		if level == coalescing && (p.isBareLogical(left) || p.isBareLogical(e.Right)) {
			fail(at, "?? next to && or || needs parentheses")
		}
		left = e
	}
}

func (p *parser) isBareUnary(e ast.Expression) bool {
	unary, isUnary := e.(*ast.UnaryExpression)
	_, isAwait := e.(*ast.AwaitExpression)
	return (isAwait || isUnary && unary.Operator != operator.INCREMENT && unary.Operator != operator.DECREMENT) && !p.parenthesized[e]
}

func (p *parser) isBareLogical(e ast.Expression) bool {
	binary, ok := e.(*ast.BinaryExpression)
	return ok && (binary.Operator == operator.LOGICAL_AND || binary.Operator == operator.LOGICAL_OR) && !p.parenthesized[e]
}

func unaryOperator(text string) operator.Token {
	switch text {
	case "!":
		return operator.NOT
	case "-":
		return operator.MINUS
	case "+":
		return operator.PLUS
	case "~":
		return operator.BITWISE_NOT
	case "typeof":
		return operator.TYPEOF
	case "void":
		return operator.VOID
	case "delete":
		return operator.DELETE
	case "++":
		return operator.INCREMENT
	case "--":
		return operator.DECREMENT
	}
	return 0
}

func (p *parser) unary() ast.Expression {
	if p.async && p.is("await") {
		p.lastSuspension = p.here()
		return &ast.AwaitExpression{Await: p.take(), Argument: p.operand()}
	}
	if op := unaryOperator(p.text); op != 0 {
		e := &ast.UnaryExpression{Operator: op, Idx: p.take(), Operand: p.operand()}
		if op == operator.INCREMENT || op == operator.DECREMENT {
			updateTarget(e.Operand)
		}
		return e
	}
	e := p.chain()
	if p.newLine || !p.is("++") && !p.is("--") {
		return e
	}
	op := unaryOperator(p.text)
	return &ast.UnaryExpression{Operator: op, Operand: updateTarget(e), Postfix: true, Idx: p.take()}
}

func (p *parser) operand() ast.Expression {
	p.descend()
	e := p.unary()
	p.depth--
	return e
}
