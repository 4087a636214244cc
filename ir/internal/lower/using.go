package lower

import (
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/scan"
)

// disposalOf tells whether a statement is a using declaration.
func (l *lowerer) disposalOf(statement ast.Statement) scan.Disposal {
	if s, ok := statement.(*ast.LexicalDeclaration); ok {
		return l.unit.Disposal(s.Idx)
	}
	return scan.NotDisposed
}

// statementsWithResources lowers the rest of a block, from its first using declaration on.
func (l *lowerer) statementsWithResources(list []ast.Statement) {
	awaits := slices.ContainsFunc(list, func(s ast.Statement) bool { return l.disposalOf(s) == scan.AwaitUsing })
	l.disposing(list[0].Idx0(), awaits, func(resources operand) {
		for _, s := range list {
			if l.disposalOf(s) == scan.NotDisposed {
				l.statement(s)
			} else {
				l.useAll(resources, s.(*ast.LexicalDeclaration))
			}
		}
	})
}

// forWithResources lowers a for statement whose head is a using declaration.
func (l *lowerer) forWithResources(parts loopParts, s *ast.ForStatement, head *ast.LexicalDeclaration) {
	l.disposing(head.Idx, l.disposalOf(head) == scan.AwaitUsing, func(resources operand) {
		l.useAll(resources, head)
		parts.end = l.Label()
		l.repeat(parts, s.Test, s.Body, func() {
			if s.Update != nil {
				l.effect(s.Update)
			}
		})
		l.Place(parts.end)
	})
}

// roundWithResource lowers one round of a for-of loop whose head is a using declaration.
func (l *lowerer) roundWithResource(head *ast.ForDeclaration, value operand, body ast.Statement) {
	l.disposing(head.Idx, l.unit.Disposal(head.Idx) == scan.AwaitUsing, func(resources operand) {
		l.use(resources, head.Idx, head.Target, value)
		l.statement(body)
	})
}

func (l *lowerer) useAll(resources operand, s *ast.LexicalDeclaration) {
	for _, binding := range s.List {
		mark := l.Mark()
		l.use(resources, s.Idx, binding.Target, l.stable(l.value(binding.Initializer)))
		l.Release(mark)
	}
}

// use adds value to the resources, and initialises a variable of the declaration at a position with it.
func (l *lowerer) use(resources operand, at file.Idx, target ast.Expression, value operand) {
	l.at(target.Idx0())
	l.helper(code.NoDst, contract.AddResource, resources, value, l.Bool(l.unit.Disposal(at) == scan.AwaitUsing))
	l.bind(target, value, initializes)
}

// disposing lowers body, and disposes of the resources that it adds however it is left.
func (l *lowerer) disposing(at file.Idx, awaits bool, body func(resources operand)) {
	mark := l.Mark()
	l.at(at)
	resources := l.compute(code.NewArray)
	disposal := l.helperValue(contract.StartDisposal, resources)
	fail := func(exception, origin operand) {
		l.helper(code.NoDst, contract.FailDisposal, disposal, exception, origin)
	}
	dispose := func() {
		l.at(at)
		if awaits {
			l.disposeAndAwait(disposal, fail)
		} else {
			l.helper(code.NoDst, contract.ContinueDisposal, disposal)
		}
	}
	// What disposing throws on another way out comes to the handler too, which then has nothing left to do.
	l.catching(func() { l.protect(func() { body(resources) }, dispose, func() {}) }, func(exception, origin operand) {
		fail(exception, origin)
		dispose()
		l.Emit(code.Rethrow, code.NoDst, exception, origin)
	})
	l.Release(mark)
}

func (l *lowerer) disposeAndAwait(disposal operand, fail func(exception, origin operand)) {
	mark := l.Mark()
	awaited, head, more, done := l.Temp(), l.BeginLoop(), l.Label(), l.Label()
	l.helper(awaited, contract.ContinueDisposal, disposal)
	l.test(code.StrictEq, awaited, l.constant(contract.IterationDone), done, more)
	l.Place(more)
	l.catching(func() { l.await(awaited, awaited) }, fail)
	l.Jump(head)
	l.EndLoop()
	l.Place(done)
	l.Release(mark)
}
