package parse

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
)

func (p *parser) atAsyncFunction() bool {
	if !p.is("async") {
		return false
	}
	next := p.peek()
	return next.is("function") && !next.newLine
}

// enter starts a function, and returns the context to go back to.
func (p *parser) enter(async, generator bool) context {
	outer := p.context
	p.context = context{async: async, generator: generator, mayReturn: true}
	return outer
}

func (p *parser) function(isDeclaration bool) *ast.FunctionLiteral {
	f := &ast.FunctionLiteral{Function: p.here(), Async: p.eat("async")}
	p.next()
	f.Generator = p.eat("*")
	if isDeclaration {
		f.Name = p.identifier()
	} else if !p.is("(") {
		outer := p.enter(f.Async, f.Generator)
		f.Name, p.context = p.identifier(), outer
	}
	p.finishFunction(f)
	return f
}

// finishFunction reads the parameters and the body.
func (p *parser) finishFunction(f *ast.FunctionLiteral) {
	outer := p.enter(f.Async, f.Generator)
	params := &ast.ParameterList{Opening: p.expect("(")}
	for !p.is(")") {
		if p.eat("...") {
			params.Rest = p.bindingTarget()
			break
		}
		if params.List = append(params.List, p.binding(withIn)); !p.is(")") {
			p.expect(",")
		}
	}
	p.checkParams(params.Opening, false)
	params.Closing = p.expect(")")
	f.ParameterList, f.Body = params, p.body()
	f.DeclarationList, f.Source, p.context = p.vars, p.since(f.Function), outer
}

func (p *parser) checkParams(start file.Idx, ofAsyncArrow bool) {
	if p.lastSuspension >= start {
		fail(p.lastSuspension, "Parameters cannot yield or await")
	}
	if ofAsyncArrow && p.lastAwaitName >= start {
		fail(p.lastAwaitName, "Unexpected token await")
	}
}

// arrowHead returns an arrow function without a body. No operator takes the arrow
// that follows, so the head comes back to assignment as it is, unless it is misplaced.
func (p *parser) arrowHead(start file.Idx, list []ast.Expression, async bool) ast.Expression {
	if !p.is("=>") || p.newLine {
		p.unexpected()
	}
	p.checkParams(start, async)
	params := &ast.ParameterList{Opening: start, Closing: position(p.previousEnd - 1)}
	list, rest := cutRest(p, list)
	for _, e := range list {
		binding := &ast.Binding{}
		switch param := p.element(e, declared).(type) {
		case *ast.AssignExpression:
			binding.Target, binding.Initializer = param.Left.(ast.BindingTarget), param.Right
		case ast.BindingTarget:
			binding.Target = param
		}
		params.List = append(params.List, binding)
	}
	if rest != nil {
		params.Rest = p.declaredTarget(rest)
	}
	return &ast.ArrowFunctionLiteral{Start: start, ParameterList: params, Async: async}
}

func (p *parser) arrow(head ast.Expression, in inMode) ast.Expression {
	f, ok := head.(*ast.ArrowFunctionLiteral)
	if !ok || f.Body != nil {
		fail(head.Idx0(), "Malformed parameters of an arrow function")
	}
	outer := p.enter(f.Async, false)
	if p.next(); p.is("{") {
		f.Body = p.body()
	} else {
		outlining := p.outlining
		p.outlining = false
		f.Body, p.outlining = &ast.ExpressionBody{Expression: p.assignment(in)}, outlining
	}
	f.End = position(p.previousEnd)
	f.DeclarationList, f.Source, p.context = p.vars, p.since(f.Start), outer
	return f
}

func (p *parser) body() *ast.BlockStatement {
	if !p.outlining {
		return p.block()
	}
	if skipped := p.skipBody(); skipped != nil {
		return skipped
	}
	p.outlining = false
	block := p.block()
	p.outlining = true
	return block
}

// skipBody goes by layout alone: a brace at the end of a line is closed by the
// first later one that starts a line and is indented as that line is.
func (p *parser) skipBody() *ast.BlockStatement {
	if !p.is("{") || p.byteAt(p.at) != '\n' {
		return nil
	}
	line := p.source[strings.LastIndexByte(p.source[:p.at], '\n')+1 : p.at]
	closing := "\n" + line[:len(line)-len(strings.TrimLeft(line, " "))] + "}"
	size := strings.Index(p.source[p.at:], closing)
	if size < 0 {
		return nil
	}
	p.at += size + len(closing)
	skipped := &ast.BadStatement{From: p.here(), To: position(p.at - 1)}
	p.next()
	return &ast.BlockStatement{LeftBrace: skipped.From, List: []ast.Statement{skipped}, RightBrace: skipped.To}
}

// Skipped reads the body of a function. In an outline of text, gap is its only statement.
func Skipped(text string, gap *ast.BadStatement, async, generator bool) (body []ast.Statement, vars []*ast.VariableDeclaration, failure *Error) {
	failure = run(text, int(gap.From)-1, Options{}, func(p *parser) {
		p.enter(async, generator)
		block := p.block()
		if block.RightBrace != gap.To {
			fail(block.RightBrace, "The closing brace of the function is not indented as its head is")
		}
		body, vars = block.List, p.vars
	})
	return body, vars, failure
}
