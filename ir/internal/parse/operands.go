package parse

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
)

// chain reads a LeftHandSideExpression (ECMA-262 13.3).
func (p *parser) chain() ast.Expression {
	start, mayBeArrow := p.here(), p.is("async")
	var e ast.Expression
	switch {
	case p.is("import") && p.options.Import:
		e = p.importCall()
	case p.is("super") && p.peek().text == "(":
		e = p.call(&ast.SuperExpression{Idx: p.take()})
	default:
		e = p.primary()
	}
	if _, isName := e.(*ast.Identifier); isName && mayBeArrow && p.is("(") && !p.newLine {
		call := p.call(e)
		if e = call; p.is("=>") {
			return p.arrowHead(start, call.ArgumentList, true)
		}
	}
	for optional := false; ; {
		switch e = p.members(e, optional); {
		case p.is("("):
			e = p.call(e)
		case p.eat("?."):
			if e, optional = (&ast.Optional{Expression: e}), true; !p.is("(") && !p.is("[") {
				e = p.dot(e)
			}
		case optional:
			return &ast.OptionalChain{Expression: e}
		default:
			return e
		}
	}
}

// members reads the property accesses and templates that follow e.
func (p *parser) members(e ast.Expression, optional bool) ast.Expression {
	for {
		switch {
		case p.eat("."):
			e = p.dot(e)
		case p.is("["):
			e = &ast.BracketExpression{Left: e, LeftBracket: p.take(), Member: p.expression(withIn), RightBracket: p.expect("]")}
		case p.is("`") && optional:
			fail(p.here(), "An optional chain cannot be the tag of a template")
		case p.is("`"):
			e = p.template(e)
		default:
			return e
		}
	}
}

func (p *parser) dot(left ast.Expression) ast.Expression {
	if _, isSuper := left.(*ast.SuperExpression); p.kind == private && !isSuper {
		return &ast.PrivateDotExpression{Left: left, Identifier: ast.PrivateIdentifier{Identifier: p.name()}}
	}
	if p.kind != word {
		p.unexpected()
	}
	return &ast.DotExpression{Left: left, Identifier: p.name()}
}

func (p *parser) call(callee ast.Expression) *ast.CallExpression {
	return &ast.CallExpression{Callee: callee, LeftParenthesis: p.expect("("), ArgumentList: p.list(")"), RightParenthesis: p.take()}
}

func (p *parser) importCall() ast.Expression {
	callee := &ast.Identifier{Name: ImportName, Idx: p.take()}
	if !p.is("(") {
		fail(callee.Idx, "Unexpected token import")
	}
	call := p.call(callee)
	for _, argument := range call.ArgumentList {
		if _, spreads := argument.(*ast.SpreadElement); spreads {
			fail(argument.Idx0(), "The arguments of import() cannot be spread")
		}
	}
	if count := len(call.ArgumentList); count != 1 && count != 2 {
		fail(callee.Idx, "import() takes a specifier, and perhaps options")
	}
	return call
}

// list reads expressions and spreads up to closing. Before a bracket, holes are nil.
func (p *parser) list(closing string) (list []ast.Expression) {
	for !p.is(closing) {
		switch {
		case p.is(",") && closing == "]":
			list = append(list, nil)
		case p.is("..."):
			list = append(list, p.spread())
		default:
			list = append(list, p.assignment(withIn))
		}
		if !p.is(closing) {
			p.expect(",")
		}
	}
	return list
}

func (p *parser) spread() *ast.SpreadElement {
	p.next()
	e := &ast.SpreadElement{Expression: p.assignment(withIn)}
	if p.is(",") {
		p.commaAfter[e] = true
	}
	return e
}

func (p *parser) primary() ast.Expression {
	switch p.kind {
	case word:
		return p.primaryWord()
	case quoted:
		return p.stringLiteral()
	case numeric:
		return p.number()
	default:
	}
	switch p.text {
	case "(":
		return p.parentheses()
	case "[":
		return &ast.ArrayLiteral{LeftBracket: p.take(), Value: p.list("]"), RightBracket: p.take()}
	case "{":
		return p.object()
	case "`":
		return p.template(nil)
	case "/", "/=":
		return p.regExp()
	}
	p.unexpected()
	return nil
}

func (p *parser) primaryWord() ast.Expression {
	switch text := p.text; text {
	case "this":
		return &ast.ThisExpression{Idx: p.take()}
	case "null":
		return &ast.NullLiteral{Idx: p.take(), Literal: text}
	case "true", "false":
		return &ast.BooleanLiteral{Idx: p.take(), Literal: text, Value: text == "true"}
	case "function":
		return p.function(false)
	case "class":
		return p.class(false)
	case "new":
		return p.construction()
	case "super":
		e := &ast.SuperExpression{Idx: p.take()}
		if !p.is(".") && !p.is("[") {
			fail(e.Idx, "Unexpected token super")
		}
		return e
	case "async":
		if p.atAsyncFunction() {
			return p.function(false)
		}
		if next := p.peek(); next.isName() && !next.newLine {
			return p.arrowHead(p.take(), []ast.Expression{p.identifier()}, true)
		}
	}
	id := p.identifier()
	if p.is("=>") {
		return p.arrowHead(id.Idx, []ast.Expression{id}, false)
	}
	return id
}

func (p *parser) construction() ast.Expression {
	start := p.take()
	if p.eat(".") {
		property := &ast.Identifier{Name: "target", Idx: p.expect("target")}
		return &ast.MetaProperty{Meta: &ast.Identifier{Name: "new", Idx: start}, Property: property, Idx: start}
	}
	p.descend()
	e := &ast.NewExpression{New: start, Callee: p.members(p.primary(), false)}
	p.depth--
	if p.is("(") {
		e.LeftParenthesis, e.ArgumentList, e.RightParenthesis = p.take(), p.list(")"), p.take()
	} else if p.is("?.") {
		p.unexpected()
	}
	return e
}

// parentheses reads an expression in parentheses, or the parameters of an arrow function.
func (p *parser) parentheses() ast.Expression {
	start := p.take()
	var list []ast.Expression
	var onlyParams file.Idx // the place of what an expression cannot have
	for more := true; more; more = p.eat(",") {
		if p.is(")") {
			onlyParams = p.here()
			break
		}
		if p.is("...") {
			onlyParams = p.here()
			list = append(list, p.spread())
		} else {
			list = append(list, p.assignment(withIn))
		}
	}
	if p.expect(")"); p.is("=>") {
		return p.arrowHead(start, list, false)
	}
	if onlyParams != 0 {
		fail(onlyParams, "These parentheses hold parameters, but no arrow follows")
	}
	e := list[0]
	if len(list) > 1 {
		e = &ast.SequenceExpression{Sequence: list}
	}
	p.parenthesized[e] = true
	return e
}
