package lower

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

type (
	operand = code.Operand
	label   = flow.Label
)

// lowerer lowers one function. It emits code in the order of evaluation, so it
// knows at each use of one of the function's variables whether that is initialised.
type lowerer struct {
	*flow.Builder
	compiler *Compiler
	unit     *scope.Unit
	fn       *scope.Function
	scope    *scope.Scope
	strict   bool

	stack    []flow.Held // operands that wait for their instruction
	popped   []operand
	controls []*control
	labels   []scope.Name // those of the next statement
	copies   int          // how often the finalizers around this place are lowered
	nullish  label        // where the current optional chain ends early

	completion operand // the value of eval code so far, or NoDst
	origins    map[*scope.Binding]operand
	coroutine  *flow.Coroutine
}

func (c *Compiler) lower(f *scope.Function) *code.Body {
	l := &lowerer{Builder: &c.builder, compiler: c, unit: f.Unit, fn: f, strict: f.Strict, copies: 1, completion: code.NoDst}
	l.Reset(f.Code.Params)
	l.Pos = f.Code.Start
	if f.Resume == nil {
		l.function()
		return l.Finish()
	}
	l.coroutine = l.Coroutine()
	l.function()
	outer, resume := l.coroutine.Finish()
	f.Resume.Lower = func() *code.Body { return resume }
	return outer
}

// at sets the place of the next instructions.
func (l *lowerer) at(position file.Idx) { l.Pos = l.unit.Offset(position) }

func (l *lowerer) function() {
	f := l.fn
	l.scope = f.Scope.Parent
	if f.Async && !f.Generator {
		l.startCoroutine(contract.StartAsyncFunction)
	}
	if f.Kind == scope.Eval {
		l.completion = l.Register(flow.Mutable)
	}
	if f == l.unit.Main && !l.unit.Code.Library && strings.Contains(l.unit.Code.Text, "Intl") {
		l.helper(code.NoDst, contract.ModelIntl)
	}
	l.bindThis()
	l.bindParams()
	if f.Generator && f.Async {
		l.startCoroutine(contract.CreateAsyncGenerator, code.RegCallee)
	} else if f.Generator {
		l.startCoroutine(contract.CreateGenerator, code.RegCallee)
	}
	if f.BodyScope != f.Scope {
		l.enterBody()
	}
	if f.SharesVars() {
		l.declareSharedVars()
	} else {
		l.instantiate(f.BodyScope)
	}
	l.statements(f.Body)
	l.classParts()
	l.Pos = max(f.Code.End-1, 0)
	if l.completion != code.NoDst {
		l.leave(l.completion)
	} else if l.Open() {
		l.leave(l.Undefined())
	}
}

// bindThis leaves the function's this in RegThis (ECMA-262 10.2.1.2 and 10.2.2).
func (l *lowerer) bindThis() {
	f, mark := l.fn, l.Mark()
	defer l.Release(mark)
	constructed, called, done := l.Label(), l.Label(), l.Label()
	switch f.Kind {
	case scope.Ordinary:
		l.Branch(code.RegNewTarget, constructed, called)
		l.Place(constructed)
		l.createThis()
		l.Jump(done)
		l.Place(called)
		l.boxThis(done)
		l.Place(done)
	case scope.BaseConstructor, scope.DerivedConstructor:
		l.Branch(code.RegNewTarget, constructed, called)
		l.Place(called)
		l.raise(contract.TypeError, "the class is called without new")
		l.Place(constructed)
		if f.Kind == scope.BaseConstructor {
			l.createThis()
			l.initializeFields(f.Class, code.RegThis)
		}
	default:
		l.boxThis(done)
		l.Place(done)
	}
}

func (l *lowerer) createThis() {
	if l.fn.This == nil && l.fn.Kind == scope.Ordinary {
		l.helper(code.RegThis, contract.CreateThis, code.RegNewTarget)
		return
	}
	// Written out for likely constructors, so that each allocates at a site of its own.
	prototype, other, create := l.Temp(), l.Label(), l.Label()
	l.Emit(code.Get, prototype, code.RegNewTarget, l.Text("prototype"))
	l.Branch(l.intrinsicValue(code.IsObject, prototype), create, other)
	l.Place(other)
	l.helper(prototype, contract.FallbackPrototype, code.RegNewTarget)
	l.Place(create)
	l.intrinsic(code.RegThis, code.Create, prototype)
}

func (l *lowerer) boxThis(done label) {
	if l.fn.This == nil || l.fn.Strict {
		return
	}
	primitive := l.Label()
	l.Branch(l.intrinsicValue(code.IsObject, code.RegThis), done, primitive)
	l.Place(primitive)
	l.helper(code.RegThis, contract.SloppyThis, code.RegThis)
}

// preset says that a binding starts as what a register of the function holds.
func (l *lowerer) preset(b *scope.Binding, register operand) {
	if b != nil {
		b.Register, b.Initialized = register, !b.DeadZone
		l.SetRole(register, roleOf(b))
	}
}

func (l *lowerer) bindParams() {
	f := l.fn
	l.preset(f.This, code.RegThis)
	l.preset(f.NewTarget, code.RegNewTarget)
	l.preset(f.OwnName, code.RegCallee)
	for i, param := range f.Params.List {
		if id, plain := param.Target.(*ast.Identifier); plain {
			l.preset(f.Scope.Find(id.Name), code.RegFirstParam+operand(i))
		}
	}
	var rest operand
	if f.Params.Rest != nil {
		rest = l.restArguments()
	}
	l.bindArguments()
	l.SkipUsed()
	l.open(f.Scope)
	for i, param := range f.Params.List {
		l.bindParam(param, code.RegFirstParam+operand(i))
	}
	if f.Params.Rest != nil {
		mark := l.Mark()
		l.bind(f.Params.Rest, rest, initializes)
		l.Release(mark)
	}
}

func (l *lowerer) restArguments() operand {
	if len(l.fn.Params.List) == 0 && l.fn.Arguments == nil {
		return code.RegArguments
	}
	return l.helperValue(contract.ListFrom, code.RegArguments, l.Int(len(l.fn.Params.List)))
}

func (l *lowerer) bindParam(param *ast.Binding, register operand) {
	_, plain := param.Target.(*ast.Identifier)
	if plain && l.scope.Kind != scope.Params {
		return
	}
	mark := l.Mark()
	l.applyDefault(register, param.Initializer)
	l.bind(param.Target, register, initializes)
	l.Release(mark)
}

// enterBody starts each var that has the name of a parameter as that parameter.
func (l *lowerer) enterBody() {
	f := l.fn
	l.SkipUsed()
	l.open(f.BodyScope)
	for _, b := range f.BodyScope.Bindings {
		if outer := f.Scope.Find(b.Name); b.Kind == scope.Var && outer != nil && outer.Kind != scope.OwnName {
			mark := l.Mark()
			l.write(b, l.read(outer))
			l.Release(mark)
		}
	}
}

// leave ends the function with a result, outside all handlers and finalizers.
func (l *lowerer) leave(result operand) {
	handler := l.SetHandler(flow.None)
	switch f := l.fn; {
	case f.Resume != nil:
		l.finishCoroutine(result)
	case f.Kind == scope.Ordinary:
		constructed, called := l.Label(), l.Label()
		l.Branch(code.RegNewTarget, constructed, called)
		l.Place(called)
		l.Emit(code.Return, code.NoDst, result)
		l.Place(constructed)
		l.leaveConstructor(result)
	case f.Kind == scope.BaseConstructor:
		l.leaveConstructor(result)
	case f.Kind == scope.DerivedConstructor:
		l.leaveDerived(result)
	default:
		l.Emit(code.Return, code.NoDst, result)
	}
	l.SetHandler(handler)
}

func (l *lowerer) leaveConstructor(result operand) {
	if result.IsConst() {
		l.Emit(code.Return, code.NoDst, code.RegThis)
	} else {
		l.Emit(code.Return, code.NoDst, l.helperValue(contract.ConstructedObject, result, code.RegThis))
	}
}

func (l *lowerer) leaveDerived(result operand) {
	if result != l.Undefined() {
		object, primitive, absent, wrong := l.Label(), l.Label(), l.Label(), l.Label()
		l.Branch(l.intrinsicValue(code.IsObject, result), object, primitive)
		l.Place(object)
		l.Emit(code.Return, code.NoDst, result)
		l.Place(primitive)
		l.test(code.StrictEq, result, l.Undefined(), absent, wrong)
		l.Place(wrong)
		l.raise(contract.TypeError, "the constructor of a derived class returns a primitive")
		l.Place(absent)
	}
	l.Emit(code.Return, code.NoDst, l.this())
}
