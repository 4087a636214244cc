package parse

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
	operator "github.com/dop251/goja/token"
)

// ECMA-262 14.7 Iteration Statements.

func (p *parser) loopBody() ast.Statement {
	inLoop := p.inLoop
	p.inLoop = true
	s := p.statement()
	p.inLoop = inLoop
	return s
}

func (p *parser) doWhile() ast.Statement {
	s := &ast.DoWhileStatement{Do: p.take(), Body: p.loopBody()}
	p.expect("while")
	s.Test = p.condition()
	s.RightParenthesis = position(p.previousEnd - 1)
	p.eat(";")
	return s
}

func (p *parser) forStatement() ast.Statement {
	start := p.take()
	await := p.async && p.eat("await")
	p.expect("(")
	initializer, into := p.loopHead(await)
	if await && !p.is("of") {
		p.unexpected()
	}
	switch {
	case into == nil:
		return p.countingLoop(start, initializer)
	case p.eat("in"):
		source := p.expression(withIn)
		p.expect(")")
		return &ast.ForInStatement{For: start, Into: into, Source: source, Body: p.loopBody()}
	}
	p.next()
	source := p.assignment(withIn)
	p.expect(")")
	return &ast.ForOfStatement{For: start, Into: into, Source: source, Body: p.loopBody(), Await: await}
}

func (p *parser) countingLoop(start file.Idx, initializer ast.ForLoopInitializer) ast.Statement {
	s := &ast.ForStatement{For: start, Initializer: initializer}
	if p.expect(";"); !p.is(";") {
		s.Test = p.expression(withIn)
	}
	if p.expect(";"); !p.is(")") {
		s.Update = p.expression(withIn)
	}
	p.expect(")")
	s.Body = p.loopBody()
	return s
}

// loopHead reads up to the first semicolon and gives an initializer, or up to in or of and gives a target.
func (p *parser) loopHead(await bool) (ast.ForLoopInitializer, ast.ForInto) {
	switch {
	case p.is(";"):
		return nil, nil
	case p.is("var"):
		declaration := p.varDeclaration(withoutIn)
		if binding := p.loopVariable(declaration.List, true); binding != nil {
			return nil, &ast.ForIntoVar{Binding: binding}
		}
		return &ast.ForLoopInitializerVarDeclList{Var: declaration.Var, List: declaration.List}, nil
	case p.atLexicalDeclaration():
		declaration := p.lexicalDeclaration(withoutIn)
		if binding := p.loopVariable(declaration.List, false); binding != nil {
			return nil, &ast.ForDeclaration{Idx: declaration.Idx, IsConst: declaration.Token == operator.CONST, Target: binding.Target}
		}
		return &ast.ForLoopInitializerLexicalDecl{LexicalDeclaration: *declaration}, nil
	case await && p.is("async") && p.peek().text == "of":
		return nil, &ast.ForIntoExpression{Expression: p.identifier()}
	}
	startsWithLet := p.is("let")
	e := p.expression(withoutIn)
	if p.is("in") || p.is("of") && !startsWithLet {
		return nil, &ast.ForIntoExpression{Expression: p.assignmentTarget(e)}
	}
	return &ast.ForLoopInitializerExpression{Expression: e}, nil
}

// loopVariable returns the binding of a for-in or for-of loop, or nil for any other loop.
func (p *parser) loopVariable(list []*ast.Binding, isVar bool) *ast.Binding {
	if len(list) > 1 || !p.is("in") && !p.is("of") {
		checkPatternValues(list)
		return nil
	}
	binding := list[0]
	// ECMA-262 B.3.5
	if _, isName := binding.Target.(*ast.Identifier); binding.Initializer != nil && (!isName || !isVar || p.is("of")) {
		fail(binding.Initializer.Idx0(), "The variable of this loop cannot have a value")
	}
	return binding
}
