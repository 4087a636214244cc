package lower

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// loopParts is what the kinds of loop share.
type loopParts struct {
	labels []scope.Name
	// end is where the loop goes when its test fails.
	end label
}

func (l *lowerer) loop(statement ast.Statement, labels []scope.Name) {
	parts := loopParts{labels, l.Label()}
	broken := l.targeted(token.BREAK, nil, true, func() {
		switch s := statement.(type) {
		case *ast.WhileStatement:
			l.repeat(parts, s.Test, s.Body, func() {})
		case *ast.DoWhileStatement:
			head := l.BeginLoop()
			l.loopBody(parts, func() { l.statement(s.Body) })
			l.condition(s.Test, head, parts.end)
			l.EndLoop()
		case *ast.ForStatement:
			l.within(s, func() { l.forStatement(parts, s) })
		case *ast.ForInStatement:
			l.forIn(parts, s)
		case *ast.ForOfStatement:
			if s.Await {
				l.forAwait(parts, s)
			} else {
				l.forOf(parts, s)
			}
		}
	})
	l.Place(parts.end)
	l.Place(broken)
}

// loopBody lowers body, and then stands where continue goes.
func (l *lowerer) loopBody(parts loopParts, body func()) {
	l.Place(l.targeted(token.CONTINUE, parts.labels, true, body))
}

func (l *lowerer) repeat(parts loopParts, test ast.Expression, body ast.Statement, step func()) {
	head := l.BeginLoop()
	if test != nil {
		again := l.Label()
		l.condition(test, again, parts.end)
		l.Place(again)
	}
	l.loopBody(parts, func() { l.statement(body) })
	step()
	l.Jump(head)
	l.EndLoop()
}

func (l *lowerer) forStatement(parts loopParts, s *ast.ForStatement) {
	perIteration := false
	switch head := s.Initializer.(type) {
	case *ast.ForLoopInitializerExpression:
		l.effect(head.Expression)
	case *ast.ForLoopInitializerVarDeclList:
		l.vars(head.List)
	case *ast.ForLoopInitializerLexicalDecl:
		if l.disposalOf(&head.LexicalDeclaration) != scan.NotDisposed {
			l.forWithResources(parts, s, &head.LexicalDeclaration)
			return
		}
		l.lexicals(head.LexicalDeclaration.List)
		perIteration = l.scope.Slots > 0 && head.LexicalDeclaration.Token == token.LET
	}
	if perIteration && l.scope.CapturedEarly {
		l.copyEnv()
	}
	l.repeat(parts, s.Test, s.Body, func() {
		if perIteration {
			l.copyEnv()
		}
		if s.Update != nil {
			l.effect(s.Update)
		}
	})
}

// copyEnv gives the next iteration its own variables (ECMA-262 14.7.4.4).
func (l *lowerer) copyEnv() {
	mark, s := l.Mark(), l.scope
	l.scope = s.Parent
	args := []operand{l.env()}
	l.scope = s
	for slot := range s.Slots {
		args = append(args, l.Temp())
		l.EmitXY(code.LoadVar, args[slot+1], 0, slot, s.Env)
	}
	l.Emit(code.NewEnv, s.Env, args...)
	l.Release(mark)
}

// loopSource evaluates what a for-in or for-of loop walks.
func (l *lowerer) loopSource(into ast.ForInto, source ast.Expression) operand {
	if head, ok := into.(*ast.ForIntoVar); ok {
		l.vars([]*ast.Binding{head.Binding})
	}
	result := l.Temp()
	l.within(into, func() { l.into(result, source) })
	l.at(source.Idx0())
	return result
}

// iteration binds the loop's variable to value, runs the body and goes back to head.
func (l *lowerer) iteration(parts loopParts, s ast.Statement, into ast.ForInto, body ast.Statement, value operand, head label) {
	l.loopBody(parts, func() {
		l.within(s, func() {
			switch target := into.(type) {
			case *ast.ForDeclaration:
				if l.unit.Disposal(target.Idx) != scan.NotDisposed {
					l.roundWithResource(target, value, body)
					return
				}
				l.bind(target.Target, value, initializes)
			case *ast.ForIntoVar:
				l.bind(target.Binding.Target, value, assigns)
			case *ast.ForIntoExpression:
				l.bind(target.Expression, value, assigns)
			}
			l.statement(body)
		})
	})
	l.Jump(head)
}

// nextElement reads array[index] and counts on, or goes to end.
func (l *lowerer) nextElement(dst, array, index operand, end label) {
	mark, more := l.Mark(), l.Label()
	l.test(code.Less, index, l.compute(code.Get, array, l.Text("length")), more, end)
	l.Place(more)
	l.Emit(code.Get, dst, array, index)
	l.Emit(code.Inc, index, index)
	l.Release(mark)
}

func (l *lowerer) forIn(parts loopParts, s *ast.ForInStatement) {
	source, present := l.loopSource(s.Into, s.Source), l.Label()
	l.test(code.LooseEq, source, l.Atom(code.Null), parts.end, present)
	l.Place(present)
	source = l.sourceVariable(s, source)
	object := l.helperValue(contract.ToObject, source)
	keys, ordinary := l.helperValue(contract.ForInKeys, object), l.helperValue(contract.HasOrdinaryChain, object)
	index, key := l.compute(code.Move, l.Int(0)), l.Temp()
	head, listed, plain, whole, other, visit := l.BeginLoop(), l.Label(), l.Label(), l.Label(), l.Label(), l.Label()
	l.nextElement(key, keys, index, parts.end)
	l.test(code.StrictEq, key, l.Undefined(), head, listed)
	l.Place(listed)
	l.Branch(ordinary, plain, other)
	// Written out, so that the body of the loop knows that the property is still there.
	l.Place(plain)
	l.Branch(l.intrinsicValue(code.IsObject, source), whole, other)
	l.Place(whole)
	l.test(code.Has, source, key, visit, head)
	l.Place(other)
	l.Branch(l.helperValue(contract.ForInVisits, object, key), visit, head)
	l.Place(visit)
	l.iteration(parts, s, s.Into, s.Body, key, head)
	l.EndLoop()
}

// sourceVariable returns the register of the variable that the loop walks, if that
// never changes, and otherwise its copy.
func (l *lowerer) sourceVariable(s *ast.ForInStatement, copied operand) operand {
	if id, ok := s.Source.(*ast.Identifier); ok {
		if register, ok := l.register(l.find(id.Name)); ok && l.Is(register, flow.Fixed) {
			return register
		}
	}
	return copied
}

// forOf walks an array by index, if the library finds that nobody could tell,
// and anything else with an iterator record.
func (l *lowerer) forOf(parts loopParts, s *ast.ForOfStatement) {
	source := l.loopSource(s.Into, s.Source)
	position := l.Pos
	l.startIteration(source, source, true)
	index, value := l.compute(code.Move, l.Int(0)), l.Temp()
	head, byIndex, byIterator, visit := l.BeginLoop(), l.Label(), l.Label(), l.Label()
	mark := l.Mark()
	l.Branch(l.intrinsicValue(code.IsArray, source), byIndex, byIterator)
	l.Place(byIndex)
	l.nextElement(value, source, index, parts.end)
	l.Jump(visit)
	l.Place(byIterator)
	l.helper(value, contract.IteratorStepValue, source)
	l.test(code.StrictEq, value, l.constant(contract.IterationDone), parts.end, visit)
	l.Release(mark)
	l.Place(visit)
	closeWith := func(name contract.Helper) func() {
		return func() {
			l.Pos = position
			l.helper(code.NoDst, name, source)
		}
	}
	l.protect(func() { l.iteration(parts, s, s.Into, s.Body, value, head) }, closeWith(contract.CloseIteration), closeWith(contract.AbandonIteration))
	l.Jump(parts.end)
	l.EndLoop()
}

func (l *lowerer) forAwait(parts loopParts, s *ast.ForOfStatement) {
	record := l.loopSource(s.Into, s.Source)
	position := l.Pos
	l.asyncIterator(record, record)
	value, head, visit := l.Temp(), l.BeginLoop(), l.Label()
	l.helper(value, contract.CallIteratorNext, record)
	l.await(value, value)
	l.helper(code.NoDst, contract.RequireIteratorResult, value)
	l.Branch(l.compute(code.Get, value, l.Text("done")), parts.end, visit)
	l.Place(visit)
	l.Emit(code.Get, value, value, l.Text("value"))
	closeIterator := func() {
		l.Pos = position
		l.closeAsyncIterator(record)
	}
	l.protect(func() { l.iteration(parts, s, s.Into, s.Body, value, head) },
		closeIterator, func() { l.catching(closeIterator, func(_, _ operand) {}) })
	l.Jump(parts.end)
	l.EndLoop()
}
