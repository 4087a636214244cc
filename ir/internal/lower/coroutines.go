package lower

import (
	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
)

// The ways to resume a coroutine, as the library's ResumeNext and its kin.
const (
	resumeNext = iota
	resumeThrow
	resumeReturn
)

// startCoroutine ends the function proper: it hands the resume function to a
// helper, whose result it returns. What follows is the body of the resume function.
func (l *lowerer) startCoroutine(helper contract.Helper, args ...operand) {
	mark, resume := l.Mark(), l.Temp()
	l.Pos = l.fn.Code.Start
	l.coroutine.NewFrame(resume)
	l.EmitXY(code.Closure, resume, l.fn.Resume.ID, 0, resume)
	l.Emit(code.Return, code.NoDst, l.helperValue(helper, append([]operand{resume}, args...)...))
	l.Release(mark)
	l.coroutine.Start()
}

// setState updates the library's record of a generator.
func (l *lowerer) setState(state operand) {
	l.Emit(code.Init, code.NoDst, l.coroutine.Self, l.Text("state"), state)
}

func (l *lowerer) iteratorResult(value operand, done bool) operand {
	return l.compute(code.NewObject, l.Text("value"), value, l.Text("done"), l.Bool(done))
}

func (l *lowerer) finishCoroutine(result operand) {
	if l.fn.Generator {
		l.setState(l.Text("done"))
		l.Emit(code.Return, code.NoDst, l.iteratorResult(result, true))
	} else {
		l.helper(code.NoDst, contract.FinishAsyncFunction, l.coroutine.Self, result)
		l.Emit(code.Return, code.NoDst, l.Undefined())
	}
}

// await is ECMA-262 27.7.5.3.
func (l *lowerer) await(dst, value operand) {
	c, rejected, fulfilled := l.coroutine, l.Label(), l.Label()
	l.helper(code.NoDst, contract.AwaitValue, c.Self, c.Next(), value)
	c.Suspend(l.Undefined())
	l.Branch(c.Mode, rejected, fulfilled)
	l.Place(rejected)
	l.Emit(code.Rethrow, code.NoDst, c.Value, c.Origin)
	l.Place(fulfilled)
	l.Move(dst, c.Value)
}

func (l *lowerer) awaitIfAsync(register operand) {
	if l.fn.Async {
		l.await(register, register)
	}
}

// yield is ECMA-262 15.5.5.
func (l *lowerer) yield(dst operand, e *ast.YieldExpression) {
	c, value := l.coroutine, l.Temp()
	if e.Argument != nil {
		l.into(value, e.Argument)
	} else {
		l.Move(value, l.Undefined())
	}
	l.at(e.Yield)
	if e.Delegate {
		l.delegate(dst, value)
		return
	}
	l.awaitIfAsync(value)
	l.setState(c.Next())
	c.Suspend(l.iteratorResult(value, false))
	next, abrupt, throws, returns := l.Label(), l.Label(), l.Label(), l.Label()
	l.Branch(c.Mode, abrupt, next)
	l.Place(abrupt)
	l.test(code.StrictEq, c.Mode, l.Int(resumeThrow), throws, returns)
	l.Place(throws)
	l.Emit(code.Rethrow, code.NoDst, c.Value, c.Origin)
	l.Place(returns)
	l.Move(value, c.Value)
	l.awaitIfAsync(value)
	l.returnValue(value)
	l.Place(next)
	l.Move(dst, c.Value)
}

// delegate is yield*. It passes each resumption on to the iterator of iterable.
func (l *lowerer) delegate(dst, iterable operand) {
	record, mode, value, origin, result := iterable, l.Temp(), l.Temp(), l.Temp(), l.Temp()
	if l.fn.Async {
		l.asyncIterator(record, iterable)
	} else {
		l.startIteration(record, iterable, false)
	}
	l.Move(mode, l.Int(resumeNext))
	l.Move(value, l.Undefined())
	l.Move(origin, l.Undefined())
	found, absent, more, finished, returns, normal := l.Label(), l.Label(), l.Label(), l.Label(), l.Label(), l.Label()
	head := l.BeginLoop()
	l.helper(result, contract.DelegatedCall, record, mode, value, origin)
	l.test(code.StrictEq, result, l.constant(contract.IterationDone), absent, found)
	l.Place(found)
	l.awaitIfAsync(result)
	l.helper(code.NoDst, contract.RequireIteratorResult, result)
	l.Branch(l.compute(code.Get, result, l.Text("done")), finished, more)
	l.Place(more)
	l.passOn(result, mode, value, origin)
	l.Jump(head)
	l.EndLoop()

	l.Place(absent)
	l.lacksMethod(record, mode, value)
	l.Place(finished)
	l.Emit(code.Get, value, result, l.Text("value"))
	l.test(code.StrictEq, mode, l.Int(resumeReturn), returns, normal)
	l.Place(returns)
	l.returnValue(value)
	l.Place(normal)
	l.Move(dst, value)
}

// passOn yields what the inner iterator gave, and notes how the generator is resumed.
func (l *lowerer) passOn(result, mode, value, origin operand) {
	c := l.coroutine
	if l.fn.Async {
		result = l.iteratorResult(l.compute(code.Get, result, l.Text("value")), false)
	}
	l.setState(c.Next())
	c.Suspend(result)
	l.Move(mode, c.Mode)
	l.Move(value, c.Value)
	l.Move(origin, c.Origin)
	if !l.fn.Async {
		return
	}
	returns, done := l.Label(), l.Label()
	l.test(code.StrictEq, mode, l.Int(resumeReturn), returns, done)
	l.Place(returns)
	l.catching(func() { l.await(value, value) }, func(exception, raised operand) {
		l.Move(mode, l.Int(resumeThrow))
		l.Move(value, exception)
		l.Move(origin, raised)
	})
	l.Place(done)
}

// lacksMethod ends a yield* whose iterator has no return or throw method for the resumption.
func (l *lowerer) lacksMethod(record, mode, value operand) {
	returns, throws := l.Label(), l.Label()
	l.test(code.StrictEq, mode, l.Int(resumeReturn), returns, throws)
	l.Place(returns)
	l.awaitIfAsync(value)
	l.returnValue(value)
	l.Place(throws)
	if l.fn.Async {
		l.closeAsyncIterator(record)
	} else {
		l.helper(code.NoDst, contract.IteratorClose, record)
	}
	l.raise(contract.TypeError, "the iterator has no throw method")
}

func (l *lowerer) asyncIterator(dst, iterable operand) {
	l.helper(dst, contract.StartAsyncIteration, iterable, l.compute(code.Get, iterable, l.constant(contract.SymbolAsyncIterator)))
}

// closeAsyncIterator is ECMA-262 7.4.11.
func (l *lowerer) closeAsyncIterator(record operand) {
	mark, found, done := l.Mark(), l.Label(), l.Label()
	result := l.helperValue(contract.CallIteratorReturn, record)
	l.test(code.StrictEq, result, l.constant(contract.IterationDone), done, found)
	l.Place(found)
	l.await(result, result)
	l.helper(code.NoDst, contract.RequireIteratorResult, result)
	l.Place(done)
	l.Release(mark)
}
