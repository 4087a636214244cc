package parse

import (
	"slices"

	"github.com/dop251/goja/ast"
	operator "github.com/dop251/goja/token"
)

func (p *parser) block() *ast.BlockStatement {
	block := &ast.BlockStatement{LeftBrace: p.expect("{")}
	for !p.is("}") {
		block.List = append(block.List, p.listItem())
	}
	block.RightBrace = p.take()
	return block
}

// listItem reads a statement or a declaration.
func (p *parser) listItem() (s ast.Statement) {
	switch {
	case p.is("function") || p.atAsyncFunction():
		p.descend()
		s = &ast.FunctionDeclaration{Function: p.function(true)}
		p.depth--
	case p.is("class"):
		s = &ast.ClassDeclaration{Class: p.class(true)}
	case p.atLexicalDeclaration():
		declaration := p.lexicalDeclaration(withIn)
		p.endDeclaration(declaration.List)
		s = declaration
	default:
		s = p.statement()
	}
	return s
}

func (p *parser) atLexicalDeclaration() bool {
	if !p.is("let") {
		return p.is("const")
	}
	next := p.peek()
	return next.is("[") || next.is("{") || next.isName()
}

func (p *parser) lexicalDeclaration(in inMode) *ast.LexicalDeclaration {
	keyword := operator.LET
	if p.is("const") {
		keyword = operator.CONST
	}
	return &ast.LexicalDeclaration{Token: keyword, Idx: p.take(), List: p.bindings(in)}
}

func (p *parser) varDeclaration(in inMode) *ast.VariableDeclaration {
	declaration := &ast.VariableDeclaration{Var: p.take(), List: p.bindings(in)}
	p.vars = append(p.vars, declaration)
	return declaration
}

func (p *parser) bindings(in inMode) (list []*ast.Binding) {
	for more := true; more; more = p.eat(",") {
		list = append(list, p.binding(in))
	}
	return list
}

func (p *parser) binding(in inMode) *ast.Binding {
	binding := &ast.Binding{Target: p.bindingTarget()}
	if p.eat("=") {
		binding.Initializer = p.assignment(in)
	}
	return binding
}

func (p *parser) endDeclaration(list []*ast.Binding) {
	checkPatternValues(list)
	p.semicolon()
}

func checkPatternValues(list []*ast.Binding) {
	for _, binding := range list {
		if _, isPattern := binding.Target.(ast.Pattern); isPattern && binding.Initializer == nil {
			fail(binding.Target.Idx1(), "A pattern needs a value")
		}
	}
}

func (p *parser) statement() ast.Statement {
	p.descend()
	s := p.nestedStatement()
	p.depth--
	return s
}

func (p *parser) nestedStatement() ast.Statement {
	switch p.text {
	case "{":
		return p.block()
	case ";":
		return &ast.EmptyStatement{Semicolon: p.take()}
	case "var":
		declaration := p.varDeclaration(withIn)
		p.endDeclaration(declaration.List)
		return &ast.VariableStatement{Var: declaration.Var, List: declaration.List}
	case "if":
		s := &ast.IfStatement{If: p.take(), Test: p.condition(), Consequent: p.statement()}
		if p.eat("else") {
			s.Alternate = p.statement()
		}
		return s
	case "for":
		return p.forStatement()
	case "while":
		return &ast.WhileStatement{While: p.take(), Test: p.condition(), Body: p.loopBody()}
	case "do":
		return p.doWhile()
	case "with":
		return &ast.WithStatement{With: p.take(), Object: p.condition(), Body: p.statement()}
	case "switch":
		return p.switchStatement()
	case "try":
		return p.tryStatement()
	case "return", "throw", "break", "continue", "debugger":
		s := p.jump()
		p.semicolon()
		return s
	case "function":
		// Sloppy code may have one after if or a label (ECMA-262 B.3.1 and B.3.3).
		if p.peek().text != "*" {
			return &ast.FunctionDeclaration{Function: p.function(true)}
		}
	}
	return p.expressionStatement()
}

func (p *parser) expressionStatement() ast.Statement {
	if p.is("function") || p.is("class") || p.is("const") || p.atAsyncFunction() || p.is("let") && p.peek().text == "[" {
		fail(p.here(), "A declaration is not allowed here")
	}
	e := p.expression(withIn)
	if label, ok := e.(*ast.Identifier); ok && p.is(":") && !p.parenthesized[e] {
		return p.labelled(label)
	}
	if _, isString := e.(*ast.StringLiteral); isString && p.parenthesized[e] {
		e = &ast.SequenceExpression{Sequence: []ast.Expression{e}} // so that it is no directive
	}
	p.semicolon()
	return &ast.ExpressionStatement{Expression: e}
}

func (p *parser) labelled(label *ast.Identifier) ast.Statement {
	if slices.Contains(p.labels, label.Name) {
		fail(label.Idx, "The label %s has already been declared", label.Name)
	}
	p.labels = append(p.labels, label.Name)
	s := &ast.LabelledStatement{Label: label, Colon: p.take(), Statement: p.statement()}
	p.labels = p.labels[:len(p.labels)-1]
	return s
}

func (p *parser) condition() ast.Expression {
	p.expect("(")
	e := p.expression(withIn)
	p.expect(")")
	return e
}

// jump reads, up to its semicolon, a statement that a line break after its keyword ends.
func (p *parser) jump() ast.Statement {
	keyword := p.text
	switch start := p.take(); keyword {
	case "debugger":
		return &ast.DebuggerStatement{Debugger: start}
	case "throw":
		if p.newLine {
			fail(start, "Illegal newline after throw")
		}
		return &ast.ThrowStatement{Throw: start, Argument: p.expression(withIn)}
	case "return":
		s := &ast.ReturnStatement{Return: start}
		if !p.mayReturn {
			fail(start, "Illegal return statement")
		}
		if !p.mayEnd() {
			s.Argument = p.expression(withIn)
		}
		return s
	case "break":
		return p.branch(&ast.BranchStatement{Idx: start, Token: operator.BREAK})
	default:
		return p.branch(&ast.BranchStatement{Idx: start, Token: operator.CONTINUE})
	}
}

func (p *parser) branch(s *ast.BranchStatement) ast.Statement {
	if !p.mayEnd() {
		if s.Label = p.identifier(); !slices.Contains(p.labels, s.Label.Name) {
			fail(s.Label.Idx, "Undefined label %s", s.Label.Name)
		}
	} else if !p.inLoop && (s.Token == operator.CONTINUE || !p.inSwitch) {
		fail(s.Idx, "Illegal %s statement", s.Token)
	}
	return s
}

func (p *parser) switchStatement() ast.Statement {
	s := &ast.SwitchStatement{Switch: p.take(), Discriminant: p.condition(), Default: -1}
	inSwitch := p.inSwitch
	p.inSwitch = true
	for p.expect("{"); !p.is("}"); {
		clause := &ast.CaseStatement{Case: p.here()}
		if s.Default < 0 && p.eat("default") {
			s.Default = len(s.Body)
		} else {
			p.expect("case")
			clause.Test = p.expression(withIn)
		}
		for p.expect(":"); !p.is("case") && !p.is("default") && !p.is("}"); {
			clause.Consequent = append(clause.Consequent, p.listItem())
		}
		s.Body = append(s.Body, clause)
	}
	s.RightBrace, p.inSwitch = p.take(), inSwitch
	return s
}

func (p *parser) tryStatement() ast.Statement {
	s := &ast.TryStatement{Try: p.take(), Body: p.block()}
	if p.is("catch") {
		if s.Catch = (&ast.CatchStatement{Catch: p.take()}); p.eat("(") {
			s.Catch.Parameter = p.bindingTarget()
			p.expect(")")
		}
		s.Catch.Body = p.block()
	}
	if p.eat("finally") {
		s.Finally = p.block()
	} else if s.Catch == nil {
		fail(s.Try, "Missing catch or finally after try")
	}
	return s
}
