package scope

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
)

func (a *analyzer) use(b *Binding) {
	b.Used = true
	if b.Scope.Function != a.fn && !b.Mapped {
		b.Captured = true
	}
}

// resolve marks what the name may refer to, and returns its binding if it has one.
func (a *analyzer) resolve(id *ast.Identifier, use ArgumentsUse) *Binding {
	a.checkReference(id)
	if id.Name == "arguments" {
		return a.resolveArguments(id.Idx, use)
	}
	return a.lookUp(id.Name)
}

func (a *analyzer) lookUp(name Name) *Binding {
	for s := a.scope; s != nil; s = s.Parent {
		if b := s.Find(name); b != nil {
			a.use(b)
			return b
		}
		if s.Object != nil {
			a.use(s.Object)
		}
	}
	if _, imported := a.unit.Imports[name]; imported {
		a.use(a.unit.Link)
	}
	return nil
}

func (a *analyzer) resolveArguments(at file.Idx, use ArgumentsUse) *Binding {
	f := a.fn.ThisFunction()
	if f != nil && !f.hasArguments() {
		a.fail(at, "arguments is not allowed in a field initializer or a static block")
	}
	if f != nil && f.Scope.Find("arguments") == nil && !a.shadowsArguments(f) {
		f.Arguments = a.bind(f.Scope, "arguments", Var)
	}
	b := a.lookUp("arguments")
	if f != nil && b == f.Arguments {
		if a.withs > 0 {
			use = Escapes
		}
		f.ArgumentsUse = max(f.ArgumentsUse, use)
	}
	return b
}

func (a *analyzer) shadowsArguments(f *Function) bool {
	for s := a.scope; s != f.Scope; s = s.Parent {
		if s.Find("arguments") != nil {
			return true
		}
	}
	return false
}

func (a *analyzer) assign(id *ast.Identifier) {
	a.checkBindingName(id)
	if b := a.resolve(id, Escapes); b != nil {
		b.assign()
	}
}

func (a *analyzer) this() {
	if f := a.fn.ThisFunction(); f != nil {
		if f.This == nil {
			f.This = a.hidden(f.Scope)
		}
		a.use(f.This)
	}
}

func (a *analyzer) newTarget(at file.Idx) {
	f := a.fn.ThisFunction()
	if f == nil {
		a.fail(at, "new.target is only allowed in a function")
	}
	if f.NewTarget == nil {
		f.NewTarget = a.hidden(f.Scope)
	}
	a.use(f.NewTarget)
}

func (a *analyzer) superProperty(at file.Idx) {
	f := a.fn.ThisFunction()
	if f == nil || f.Home == nil {
		a.fail(at, "super is only allowed in a method")
	}
	a.use(f.Home)
	a.this()
}

func (a *analyzer) superCall(at file.Idx) {
	f := a.fn.ThisFunction()
	if f == nil || f.Kind != DerivedConstructor {
		a.fail(at, "super() is only allowed in the constructor of a derived class")
	}
	a.this()
	a.newTarget(at)
	f.This.Assigned = true
	a.use(f.Class.Self)
	if f.Class.Fields != nil {
		a.use(f.Class.Fields)
	}
}

func (a *analyzer) private(id *ast.PrivateIdentifier) *Private {
	private := a.scope.Private(id.Name)
	if private == nil {
		a.fail(id.Idx, "#%s is not declared in an enclosing class", id.Name)
	}
	for _, b := range [...]*Binding{private.Key, private.Method, private.Getter, private.Setter} {
		if b != nil {
			a.use(b)
		}
	}
	return private
}

// directEval puts everything that the code could name into environments.
func (a *analyzer) directEval(call *ast.CallExpression) {
	a.unit.Evals[call] = &EvalSite{Scope: a.scope, Strict: a.strict, time: a.tick()}
	if f := a.fn.ThisFunction(); f != nil {
		a.this()
		a.newTarget(0)
		f.This.Captured, f.NewTarget.Captured = true, true
		if f.hasArguments() {
			if b := a.resolveArguments(0, Escapes); !b.Mapped {
				b.Captured = true
			}
		}
	}
	if s := a.scope.VarScope(); s != nil && s.Object == nil && !a.strict {
		s.Object = a.hidden(s)
		s.Object.Captured = true
	}
	for s := a.scope; s != nil && !s.exposed; s = s.Parent {
		s.exposed = true
		for _, b := range s.Bindings {
			b.Used, b.Assigned, b.Captured = true, true, true
			b.writes += 2
		}
	}
}
