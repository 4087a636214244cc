package lower

import (
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

func (l *lowerer) statements(list []ast.Statement) {
	for i, s := range list {
		if l.disposalOf(s) != scan.NotDisposed {
			l.statementsWithResources(list[i:])
			return
		}
		l.statement(s)
	}
}

func (l *lowerer) statement(statement ast.Statement) {
	mark, labels := l.Mark(), l.labels
	l.labels = nil
	switch s := statement.(type) {
	case nil, *ast.EmptyStatement, *ast.DebuggerStatement:
	case *ast.ExpressionStatement:
		if l.completion != code.NoDst {
			l.into(l.completion, s.Expression)
		} else {
			l.effect(s.Expression)
		}
	case *ast.VariableStatement:
		l.vars(s.List)
	case *ast.LexicalDeclaration:
		l.lexicals(s.List)
	case *ast.ClassDeclaration:
		l.initializeWith(l.scope.Find(s.Class.Name.Name), s.Class)
	case *ast.FunctionDeclaration:
		if name := s.Function.Name.Name; l.unit.Promoted[s.Function] {
			l.assignVar(name, l.read(l.scope.Find(name)))
		}
	case *ast.ReturnStatement:
		l.returnStatement(s)
	case *ast.ThrowStatement:
		value := l.value(s.Argument)
		if l.at(s.Throw); !l.unit.Code.Library {
			if _, isNew := s.Argument.(*ast.NewExpression); !isNew {
				value = l.helperValue(contract.ThrowIfCaught, value)
			}
		}
		l.Emit(code.Throw, code.NoDst, value)
	case *ast.BranchStatement:
		l.branchStatement(s)
	case *ast.BlockStatement:
		l.within(s, func() { l.statements(s.List) })
	case *ast.LabelledStatement:
		l.labels = append(labels, s.Label.Name)
		l.Place(l.targeted(token.BREAK, l.labels, false, func() { l.statement(s.Statement) }))
	default:
		l.resetCompletion()
		l.compound(s, labels)
	}
	l.Release(mark)
}

// resetCompletion starts a statement whose value is undefined unless a part of it has one.
func (l *lowerer) resetCompletion() { l.Move(l.completion, l.Undefined()) }

func (l *lowerer) compound(statement ast.Statement, labels []scope.Name) {
	switch s := statement.(type) {
	case *ast.IfStatement:
		l.choose(s.Test, func() { l.statement(s.Consequent) }, func() { l.statement(s.Alternate) })
	case *ast.TryStatement:
		l.tryStatement(s)
	case *ast.WithStatement:
		object := l.value(s.Object)
		l.at(s.With)
		object = l.helperValue(contract.ToObject, object)
		l.within(s, func() {
			l.write(l.scope.Object, object)
			l.statement(s.Body)
		})
	case *ast.SwitchStatement:
		l.Place(l.targeted(token.BREAK, nil, true, func() { l.switchStatement(s) }))
	default:
		l.loop(s, labels)
	}
}

func (l *lowerer) vars(list []*ast.Binding) {
	for _, binding := range list {
		if binding.Initializer != nil {
			mark := l.Mark()
			l.assign(binding.Target, binding.Initializer)
			l.Release(mark)
		}
	}
}

func (l *lowerer) lexicals(list []*ast.Binding) {
	for _, binding := range list {
		mark := l.Mark()
		id, plain := binding.Target.(*ast.Identifier)
		switch {
		case !plain:
			l.bind(binding.Target, l.stable(l.value(binding.Initializer)), initializes)
		case l.fn.Kind == scope.LibraryFile && l.scope == l.fn.Scope:
			l.EmitXY(code.StoreLib, code.NoDst, l.compiler.library[id.Name].index, 0, l.value(binding.Initializer))
		case binding.Initializer == nil:
			l.initialize(l.scope.Find(id.Name), l.Undefined())
		default:
			l.initializeWith(l.scope.Find(id.Name), binding.Initializer)
		}
		l.Release(mark)
	}
}

// stable returns value, or a copy of it if it is a variable that may change.
func (l *lowerer) stable(value operand) operand {
	if l.Is(value, flow.Mutable) {
		return l.compute(code.Move, value)
	}
	return value
}

func (l *lowerer) returnStatement(s *ast.ReturnStatement) {
	switch {
	case s.Argument == nil:
		l.at(s.Return)
		l.returnValue(l.Undefined())
	case l.fn.Async && l.fn.Generator:
		result := l.Temp()
		value := l.value(s.Argument)
		l.at(s.Return)
		l.await(result, value)
		l.returnValue(result)
	default:
		l.returnExpression(s, s.Argument)
	}
}

// returnExpression gives each branch of a conditional or logical expression its own return.
func (l *lowerer) returnExpression(s *ast.ReturnStatement, expression ast.Expression) {
	mark := l.Mark()
	defer l.Release(mark)
	finish := func(value operand) {
		l.at(s.Return)
		l.returnValue(value)
	}
	switch e := expression.(type) {
	case *ast.ConditionalExpression:
		yes, no := l.Label(), l.Label()
		l.condition(e.Test, yes, no)
		l.Place(yes)
		l.returnExpression(s, e.Consequent)
		l.Place(no)
		l.returnExpression(s, e.Alternate)
		return
	case *ast.BinaryExpression:
		if isLogical(e.Operator) {
			right := l.Label()
			l.leftOfLogical(code.NoDst, e.Operator, e.Left, right, finish)
			l.Place(right)
			l.returnExpression(s, e.Right)
			return
		}
	}
	finish(l.value(expression))
}

// isInert reports whether the test of a clause cannot assign a register.
func isInert(e ast.Expression) bool {
	for {
		dot, ok := e.(*ast.DotExpression)
		if !ok {
			break
		}
		e = dot.Left
	}
	_, literal := literalValue(e)
	_, name := e.(*ast.Identifier)
	return e == nil || literal || name
}

// subject returns what gives the discriminant of a switch for each test. Where
// it can, it names a variable or repeats a typeof, so that the tests narrow.
func (l *lowerer) subject(s *ast.SwitchStatement) func() operand {
	inert := !slices.ContainsFunc(s.Body, func(clause *ast.CaseStatement) bool { return !isInert(clause.Test) })
	if e, ok := s.Discriminant.(*ast.UnaryExpression); ok && e.Operator == token.TYPEOF && inert {
		value := l.typeOfOperand(e.Operand)
		return func() operand { return l.compute(code.TypeOf, value) }
	}
	value := l.value(s.Discriminant)
	if !inert {
		value = l.stable(value)
	}
	return func() operand { return value }
}

func (l *lowerer) switchStatement(s *ast.SwitchStatement) {
	subject := l.subject(s)
	l.within(s, func() {
		starts := make([]label, len(s.Body)+1)
		for i := range starts {
			starts[i] = l.Label()
		}
		for i, clause := range s.Body {
			if clause.Test != nil {
				mark, next := l.Mark(), l.Label()
				value := l.value(clause.Test)
				l.at(clause.Case)
				l.test(code.StrictEq, subject(), value, starts[i], next)
				l.Place(next)
				l.Release(mark)
			}
		}
		if s.Default >= 0 {
			l.Jump(starts[s.Default])
		} else {
			l.Jump(starts[len(s.Body)])
		}
		for i, clause := range s.Body {
			l.Place(starts[i])
			l.clause(s, clause)
		}
		l.Place(starts[len(s.Body)])
	})
}

// clause lowers a clause, after which its declarations are uncertain again.
func (l *lowerer) clause(s *ast.SwitchStatement, clause *ast.CaseStatement) {
	l.statements(clause.Consequent)
	if own := l.unit.Scopes[s]; own != nil {
		for _, b := range own.Bindings {
			b.Initialized = !b.DeadZone
		}
	}
}
