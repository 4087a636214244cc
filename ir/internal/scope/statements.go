package scope

import (
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/scan"
)

type label struct {
	name   Name
	isLoop bool
}

func (a *analyzer) statements(statements []ast.Statement) {
	for _, statement := range statements {
		a.statement(statement)
	}
}

func (a *analyzer) optional(e ast.Expression) {
	if e != nil {
		a.expression(e)
	}
}

// inner walks a statement that is the body of another.
func (a *analyzer) inner(statement ast.Statement) {
	if isDeclaration(statement) {
		a.fail(statement.Idx0(), "a declaration is not allowed here")
	}
	a.statement(statement)
}

func (a *analyzer) statement(statement ast.Statement) {
	switch s := statement.(type) {
	case *ast.ExpressionStatement:
		a.expression(s.Expression)
	case *ast.ReturnStatement:
		if a.fn.Kind == StaticBlock {
			a.fail(s.Return, "return is not allowed in a static block")
		}
		a.optional(s.Argument)
	case *ast.ThrowStatement:
		a.expression(s.Argument)
	case *ast.VariableStatement:
		a.vars(s.List)
	case *ast.LexicalDeclaration:
		a.lexicals(s)
	case *ast.FunctionDeclaration:
		a.functionDeclaration(s.Function)
	case *ast.ClassDeclaration:
		a.initialization(s.Class.Name, s.Class, false)
	case *ast.BlockStatement:
		a.block(s)
	case *ast.IfStatement:
		a.expression(s.Test)
		a.inner(s.Consequent)
		a.inner(s.Alternate)
	case *ast.WhileStatement:
		a.expression(s.Test)
		a.inner(s.Body)
	case *ast.DoWhileStatement:
		a.inner(s.Body)
		a.expression(s.Test)
	case *ast.ForStatement:
		a.forStatement(s)
	case *ast.ForInStatement:
		a.forEach(s, s.Into, s.Source, s.Body)
	case *ast.ForOfStatement:
		a.forEach(s, s.Into, s.Source, s.Body)
	case *ast.SwitchStatement:
		a.switchStatement(s)
	case *ast.TryStatement:
		a.tryStatement(s)
	case *ast.WithStatement:
		a.withStatement(s)
	case *ast.LabelledStatement:
		a.labelled(s)
	case *ast.BranchStatement:
		if s.Token == token.CONTINUE && s.Label != nil && !slices.Contains(a.labels, label{s.Label.Name, true}) {
			a.fail(s.Label.Idx, "%s is not the label of a loop", s.Label.Name)
		}
	case *ast.BadStatement:
		a.fail(s.From, "invalid statement")
	}
}

func (a *analyzer) vars(list []*ast.Binding) {
	for _, binding := range list {
		a.boundNames(binding.Target, a.checkVarPath)
		if binding.Initializer != nil {
			a.initialization(binding.Target, binding.Initializer, true)
		}
	}
}

func (a *analyzer) lexicals(s *ast.LexicalDeclaration) {
	for _, binding := range s.List {
		a.checkUsing(s.Idx, binding.Target)
		if binding.Initializer == nil && s.Token == token.CONST {
			a.fail(binding.Idx0(), "a constant needs a value")
		}
		a.initialization(binding.Target, binding.Initializer, false)
	}
}

func (a *analyzer) functionDeclaration(literal *ast.FunctionLiteral) {
	f := a.describe(literal, Ordinary)
	f.createdAt = a.scope.enteredAt
	if a.unit.Promoted[literal] {
		a.use(a.scope.Find(literal.Name.Name))
		if b := a.fn.BodyScope.Find(literal.Name.Name); b != nil {
			b.assign()
		}
	}
	a.walkFunction(f)
}

func (a *analyzer) block(s *ast.BlockStatement) {
	if !slices.ContainsFunc(s.List, isDeclaration) {
		a.statements(s.List)
		return
	}
	a.openFor(s, Block)
	a.declareStatements(s.List)
	a.statements(s.List)
	a.close()
}

func (a *analyzer) forStatement(s *ast.ForStatement) {
	switch head := s.Initializer.(type) {
	case *ast.ForLoopInitializerExpression:
		a.expression(head.Expression)
	case *ast.ForLoopInitializerVarDeclList:
		a.vars(head.List)
	case *ast.ForLoopInitializerLexicalDecl:
		loop := a.openFor(s, Block)
		defer a.close()
		a.declareStatements([]ast.Statement{&head.LexicalDeclaration})
		a.lexicals(&head.LexicalDeclaration)
		loop.CapturedEarly = slices.ContainsFunc(loop.Bindings, func(b *Binding) bool { return b.Captured })
	}
	a.optional(s.Test)
	a.inner(s.Body)
	a.optional(s.Update)
}

func (a *analyzer) forEach(s ast.Statement, into ast.ForInto, source ast.Expression, body ast.Statement) {
	switch head := into.(type) {
	case *ast.ForIntoExpression:
		a.expression(source)
		a.initialization(head.Expression, nil, true)
	case *ast.ForIntoVar:
		if head.Binding.Initializer != nil && a.strict {
			a.fail(head.Idx0(), "the variable of a for-in loop cannot have a value in strict mode")
		}
		a.vars([]*ast.Binding{head.Binding})
		a.expression(source)
		a.initialization(head.Binding.Target, nil, true)
	case *ast.ForDeclaration:
		// The source sees variables of the same names that are never initialised.
		a.openFor(head, Block)
		a.declareAll(head.Target, Let)
		a.expression(source)
		a.close()
		a.openFor(s, Block)
		defer a.close()
		a.checkUsing(head.Idx, head.Target)
		if _, isForIn := s.(*ast.ForInStatement); isForIn && a.unit.Disposal(head.Idx) != scan.NotDisposed {
			a.fail(head.Idx, "a for-in loop cannot have a using declaration")
		}
		a.declareAll(head.Target, lexicalKind(head.IsConst && a.unit.Disposal(head.Idx) != scan.AwaitUsing)) // as in V8
		a.initialization(head.Target, nil, false)
	}
	a.inner(body)
}

func (a *analyzer) switchStatement(s *ast.SwitchStatement) {
	a.expression(s.Discriminant)
	declares := func(clause *ast.CaseStatement) bool { return slices.ContainsFunc(clause.Consequent, isDeclaration) }
	if slices.ContainsFunc(s.Body, declares) {
		a.openFor(s, Switch)
		defer a.close()
		a.declareStatements(clauseStatements(s))
	}
	for _, clause := range s.Body {
		a.optional(clause.Test)
		a.statements(clause.Consequent)
	}
}

func (a *analyzer) tryStatement(s *ast.TryStatement) {
	a.block(s.Body)
	if s.Catch != nil {
		a.catchClause(s.Catch)
	}
	if s.Finally != nil {
		a.block(s.Finally)
	}
}

func (a *analyzer) catchClause(clause *ast.CatchStatement) {
	if clause.Parameter == nil {
		a.block(clause.Body)
		return
	}
	params := a.openFor(clause, Block)
	if id, plain := clause.Parameter.(*ast.Identifier); plain {
		a.checkBindingName(id)
		a.bind(params, id.Name, CatchParam)
	} else {
		a.declareAll(clause.Parameter, Let)
		a.initialization(clause.Parameter, nil, false)
	}
	a.block(clause.Body)
	if body := a.unit.Scopes[clause.Body]; body != nil {
		for _, b := range params.Bindings {
			if b.Kind != Hidden && body.Find(b.Name) != nil {
				a.redeclared(&ast.Identifier{Name: b.Name, Idx: clause.Body.LeftBrace})
			}
		}
	}
	a.close()
}

func (a *analyzer) withStatement(s *ast.WithStatement) {
	if a.strict {
		a.fail(s.With, "with is not allowed in strict mode")
	}
	a.expression(s.Object)
	with := a.openFor(s, With)
	with.Object = a.hidden(with)
	a.withs++
	a.inner(s.Body)
	a.withs--
	a.close()
}

func (a *analyzer) labelled(s *ast.LabelledStatement) {
	a.checkReference(s.Label)
	own := label{name: s.Label.Name}
	switch body := unlabelled(s).(type) {
	case *ast.WhileStatement, *ast.DoWhileStatement, *ast.ForStatement, *ast.ForInStatement, *ast.ForOfStatement:
		own.isLoop = true
	case *ast.FunctionDeclaration:
		if a.strict || body.Function.Async || body.Function.Generator {
			a.fail(body.Idx0(), "this function cannot have a label")
		}
	}
	a.labels = append(a.labels, own)
	a.statement(s.Statement)
	a.labels = a.labels[:len(a.labels)-1]
}
