package lower

import (
	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

func roleOf(b *scope.Binding) flow.Role {
	if b.Assigned {
		return flow.Mutable
	}
	return flow.Fixed
}

// open gives a scope's bindings their registers and makes its environment. The
// registers of a function's own scopes must never have been written.
func (l *lowerer) open(s *scope.Scope) {
	var slots []operand
	if s.Slots > 0 {
		slots = append(make([]operand, 0, 1+s.Slots), l.env())
	}
	for _, b := range s.Bindings {
		preset := s == l.fn.Scope && b.Register != code.RegEnv
		b.Initialized = !b.DeadZone
		switch {
		case b.Captured && b.DeadZone:
			slots = append(slots, l.Atom(code.Empty))
		case b.Captured && preset:
			slots = append(slots, b.Register)
		case b.Captured:
			slots = append(slots, l.Undefined())
		case !preset && !b.Mapped:
			b.Register = l.Register(roleOf(b))
			if b.DeadZone && s.Kind == scope.Switch {
				l.Move(b.Register, l.Atom(code.Empty))
			}
		}
	}
	if s.Slots > 0 {
		s.Env = l.Register(flow.Fixed)
		l.Emit(code.NewEnv, s.Env, slots...)
	}
	l.scope = s
}

// within lowers body inside the scope of node, if it has one.
func (l *lowerer) within(node ast.Node, body func()) {
	outer, mark := l.scope, l.Mark()
	if s := l.unit.Scopes[node]; s != nil {
		l.open(s)
		l.instantiate(s)
	}
	body()
	l.scope = outer
	l.Release(mark)
}

// instantiate makes the closures of a scope's function declarations.
func (l *lowerer) instantiate(s *scope.Scope) {
	for _, literal := range s.Declared {
		if b := s.Find(literal.Name.Name); b.Used || b.Mapped {
			l.initializeWith(b, literal)
		}
	}
}

// env returns the innermost environment.
func (l *lowerer) env() operand {
	for s := l.scope; s != nil; s = s.Parent {
		if s.Slots > 0 {
			env, _ := l.locate(s)
			return env
		}
	}
	return l.Undefined()
}

// locate returns the way to the environment of s.
func (l *lowerer) locate(s *scope.Scope) (env operand, hops int32) {
	if s.Function == l.fn {
		return s.Env, 0
	}
	for outer := l.fn.Scope.Parent; outer != s; outer = outer.Parent {
		if outer.Slots > 0 {
			hops++
		}
	}
	return code.RegEnv, hops
}

func (l *lowerer) isReady(b *scope.Binding) bool {
	if b.Scope.Function == l.fn {
		return !b.DeadZone || b.Initialized
	}
	return !b.DeadZone || b.ReadyIn(l.fn)
}

func inRegister(b *scope.Binding) bool { return !b.Captured && !b.Mapped }

// read returns the value of a binding, which may be its own register.
func (l *lowerer) read(b *scope.Binding) operand {
	if inRegister(b) && l.isReady(b) {
		return b.Register
	}
	result := l.Temp()
	l.readInto(result, b)
	return result
}

func (l *lowerer) readInto(dst operand, b *scope.Binding) {
	switch {
	case b.Mapped:
		// The read is this function's own instruction, so that a test of the value narrows it.
		index := l.Int(int(b.Slot))
		l.Emit(code.Get, dst, l.helperValue(contract.ParameterHolder, l.read(b.Scope.Function.MappedArguments), index), index)
	case b.Captured && l.isReady(b):
		env, hops := l.locate(b.Scope)
		l.loadVar(dst, b, env, hops)
	case b.Captured:
		env, hops := l.locate(b.Scope)
		l.readChecked(dst, b, env, hops)
	case l.isReady(b):
		l.Move(dst, b.Register)
	case b.Scope.Kind == scope.Switch:
		l.Emit(code.CheckInit, code.NoDst, b.Register, l.name(b.Name))
		l.Move(dst, b.Register)
	default:
		l.uninitialized(b.Name)
	}
}

func (l *lowerer) loadVar(dst operand, b *scope.Binding, env operand, hops int32) {
	if l.EmitXY(code.LoadVar, dst, hops, b.Slot, env); b.Settles() {
		l.MarkSettles()
	}
}

func (l *lowerer) readChecked(dst operand, b *scope.Binding, env operand, hops int32) {
	value := l.scratch(dst)
	l.loadVar(value, b, env, hops)
	l.Emit(code.CheckInit, code.NoDst, value, l.name(b.Name))
	l.Move(dst, value)
}

// uninitialized raises the error for a variable in its dead zone.
func (l *lowerer) uninitialized(name scope.Name) {
	l.Emit(code.CheckInit, code.NoDst, l.Atom(code.Empty), l.name(name))
	l.Emit(code.Return, code.NoDst, l.Undefined())
}

// write stores a value in a binding, and checks nothing.
func (l *lowerer) write(b *scope.Binding, value operand) {
	switch {
	case b.Mapped:
		l.helper(code.NoDst, contract.WriteParameter, l.read(b.Scope.Function.MappedArguments), l.Int(int(b.Slot)), value)
	case b.Captured:
		env, hops := l.locate(b.Scope)
		l.EmitXY(code.StoreVar, code.NoDst, hops, b.Slot, env, value)
	default:
		l.Move(b.Register, value)
	}
}

func (l *lowerer) initialize(b *scope.Binding, value operand) {
	l.write(b, value)
	b.Initialized = true
}

func (l *lowerer) initializeWith(b *scope.Binding, e ast.Expression) {
	mark := l.Mark()
	switch {
	case !inRegister(b):
		l.write(b, l.value(e))
	case b.Scope.Kind == scope.Switch || b.Scope.Kind >= scope.Params && !b.DeadZone:
		l.into(b.Register, e)
	default:
		// Until the variable is initialised nothing reads its register.
		l.SetRole(b.Register, flow.Temporary)
		l.into(b.Register, e)
		l.SetRole(b.Register, roleOf(b))
	}
	b.Initialized = true
	l.Release(mark)
}

// assignBinding is SetMutableBinding (ECMA-262 9.1.1.1.5), once the binding is initialised.
func (l *lowerer) assignBinding(b *scope.Binding, value operand) {
	switch {
	case b.Kind == scope.Const || b.Kind == scope.OwnName && l.strict:
		l.assignConstant(b.Name)
	case b.Kind != scope.OwnName:
		l.write(b, value)
	}
}

func (l *lowerer) assignConstant(name scope.Name) {
	l.raise(contract.TypeError, "the constant "+scope.Text(name)+" is assigned")
}

func (l *lowerer) name(name scope.Name) operand {
	return l.Text(l.compiler.reveal(l.unit.Code, scope.Text(name)))
}

// this returns the value of this. In a derived class it is undefined until super() returns.
func (l *lowerer) this() operand {
	f := l.fn.ThisFunction()
	if f == nil {
		return l.constant(contract.GlobalObject)
	}
	if f == l.fn && f.Kind != scope.DerivedConstructor && !f.Generator && !f.Async {
		return code.RegThis // even if closures have it too: what a path learns about a register outlasts calls
	}
	value := l.read(f.This)
	if f.Kind == scope.DerivedConstructor {
		bound, unbound := l.Label(), l.Label()
		l.Branch(value, bound, unbound)
		l.Place(unbound)
		l.uninitialized("this")
		l.Place(bound)
	}
	return value
}
