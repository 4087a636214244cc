package lower

import (
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// maxCopies bounds how often nested finalizers are duplicated. Past it the
// exits of a protected region share one copy, and a number tells them apart.
const maxCopies = 24

// control is a statement that break or continue can name, or a protected region.
type control struct {
	// kind is BREAK or CONTINUE for the jumps that go to target, and FINALLY for a region.
	kind   token.Token
	labels []scope.Name
	// unnamed is set if a jump without a label goes here.
	unnamed bool
	target  label

	exits  []exit
	result operand // of a return that passes the region
}

// exit is a way out of a protected region.
type exit struct {
	from label
	to   *control // nil for a return
}

// targeted lowers body, in which jumps of that kind go to a label that the caller then places.
func (l *lowerer) targeted(kind token.Token, labels []scope.Name, unnamed bool, body func()) label {
	c := &control{kind: kind, labels: labels, unnamed: unnamed, target: l.Label()}
	l.controls = append(l.controls, c)
	body()
	l.controls = l.controls[:len(l.controls)-1]
	return c.target
}

func (l *lowerer) branchStatement(s *ast.BranchStatement) {
	l.at(s.Idx)
	for _, c := range slices.Backward(l.controls) {
		if c.kind == s.Token && (s.Label == nil && c.unnamed || s.Label != nil && slices.Contains(c.labels, s.Label.Name)) {
			l.jumpTo(c)
			return
		}
	}
}

// regionBefore returns the innermost protected region on the way to target, or nil.
func (l *lowerer) regionBefore(target *control) *control {
	for _, c := range slices.Backward(l.controls) {
		if c == target {
			break
		}
		if c.kind == token.FINALLY {
			return c
		}
	}
	return nil
}

func (l *lowerer) exitOf(region, to *control) label {
	for _, e := range region.exits {
		if e.to == to {
			return e.from
		}
	}
	region.exits = append(region.exits, exit{l.Label(), to})
	return region.exits[len(region.exits)-1].from
}

func (l *lowerer) jumpTo(target *control) {
	if region := l.regionBefore(target); region != nil {
		l.Jump(l.exitOf(region, target))
	} else {
		l.Jump(target.target)
	}
}

// returnValue runs the finalizers around this place and ends the function.
func (l *lowerer) returnValue(value operand) {
	region := l.regionBefore(nil)
	if region == nil {
		l.leave(value)
		return
	}
	l.Move(region.result, value)
	l.Jump(l.exitOf(region, nil))
}

// protect lowers body so that onThrow runs if it throws, and onExit if it is
// left in any other way. Each way out gets its own copy, so paths do not merge.
func (l *lowerer) protect(body, onExit, onThrow func()) {
	mark := l.Mark()
	defer l.Release(mark)
	region := &control{kind: token.FINALLY, result: l.Register(flow.Fixed)}
	handler, after := l.Label(), &control{target: l.Label()}
	outer := l.SetHandler(handler)
	l.controls = append(l.controls, after, region)
	body()
	if l.Open() {
		l.jumpTo(after)
	}
	l.controls = l.controls[:len(l.controls)-1]
	l.SetHandler(outer)

	copies := l.copies
	if l.copies *= len(region.exits) + 1; l.copies > maxCopies && onThrow == nil {
		l.copies = copies
		l.sharedFinalizer(region, handler, onExit)
	} else if onThrow == nil {
		l.separateFinalizers(region, handler, onExit, onExit)
	} else {
		l.separateFinalizers(region, handler, onExit, onThrow)
	}
	l.copies = copies
	l.controls = l.controls[:len(l.controls)-1]
	l.Place(after.target)
}

func (l *lowerer) separateFinalizers(region *control, handler label, onExit, onThrow func()) {
	origin := l.Register(flow.Fixed)
	l.Catch(handler, region.result, origin)
	onThrow()
	l.Emit(code.Rethrow, code.NoDst, region.result, origin)
	for _, e := range region.exits {
		l.Place(e.from)
		onExit()
		l.resume(region, e)
	}
}

func (l *lowerer) sharedFinalizer(region *control, handler label, finalizer func()) {
	origin, way, shared := l.Register(flow.Fixed), l.Register(flow.Fixed), l.Label()
	l.Catch(handler, region.result, origin)
	l.Move(way, l.Int(-1))
	for i, e := range region.exits {
		l.Jump(shared)
		l.Place(e.from)
		l.Move(way, l.Int(i))
	}
	l.Place(shared)
	finalizer()
	for i, e := range region.exits {
		this, next := l.Label(), l.Label()
		l.test(code.StrictEq, way, l.Int(i), this, next)
		l.Place(this)
		l.resume(region, e)
		l.Place(next)
	}
	l.Emit(code.Rethrow, code.NoDst, region.result, origin)
}

// resume goes on with an exit after the region's finalizer.
func (l *lowerer) resume(region *control, e exit) {
	if e.to == nil {
		l.returnValue(region.result)
	} else {
		l.jumpTo(e.to)
	}
}

// catching lowers body, and then handle for the exceptions that it raises.
func (l *lowerer) catching(body func(), handle func(exception, origin operand)) {
	mark, handler, done := l.Mark(), l.Label(), l.Label()
	outer := l.SetHandler(handler)
	body()
	l.Jump(done)
	l.SetHandler(outer)
	exception, origin := l.Register(flow.Fixed), l.Register(flow.Fixed)
	l.Catch(handler, exception, origin)
	handle(exception, origin)
	l.Place(done)
	l.Release(mark)
}

func (l *lowerer) tryStatement(s *ast.TryStatement) {
	body := func() { l.statement(s.Body) }
	if s.Catch != nil {
		body = func() {
			l.catching(func() { l.statement(s.Body) }, func(exception, origin operand) { l.catchClause(s.Catch, exception, origin) })
		}
	}
	if s.Finally == nil {
		body()
		return
	}
	l.protect(body, func() { l.finallyClause(s.Finally) }, nil)
}

func (l *lowerer) catchClause(clause *ast.CatchStatement, exception, origin operand) {
	l.resetCompletion()
	l.within(clause, func() {
		if id, plain := clause.Parameter.(*ast.Identifier); plain && l.unit.Code.Library {
			if l.origins == nil {
				l.origins = map[*scope.Binding]operand{}
			}
			l.origins[l.scope.Find(id.Name)] = origin
		}
		if clause.Parameter != nil && !l.unit.Code.Library {
			l.helper(code.NoDst, contract.NoteCaught, exception, origin)
		}
		if clause.Parameter != nil {
			l.bind(clause.Parameter, exception, initializes)
		}
		l.statement(clause.Body)
	})
}

func (l *lowerer) finallyClause(block *ast.BlockStatement) {
	if l.completion == code.NoDst {
		l.statement(block)
		return
	}
	before := l.compute(code.Move, l.completion)
	l.resetCompletion()
	l.statement(block)
	l.Move(l.completion, before)
}
