package lower

import (
	"math"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// meaning is what a name refers to. As in V8, a name is looked up when it is
// read and again when it is written.
type meaning struct {
	name scope.Name
	// objects are the scopes whose Object is searched first, innermost first.
	objects []*scope.Scope
	// binding is nil for a free name.
	binding *scope.Binding
}

func (l *lowerer) find(name scope.Name) meaning {
	m := meaning{name: name}
	for s := l.scope; s != nil && m.binding == nil; s = s.Parent {
		m.binding = s.Find(name)
		if s.Object != nil && (m.binding == nil || m.binding.Kind == scope.OwnName) {
			m.objects = append(m.objects, s)
		}
	}
	return m
}

// register returns the register of a variable that can be used without a check.
func (l *lowerer) register(m meaning) (register operand, ok bool) {
	if b := m.binding; b != nil && m.objects == nil && inRegister(b) && l.isReady(b) {
		return b.Register, true
	}
	return 0, false
}

// writableRegister returns the register of the variable that target names, if it can just be written.
func (l *lowerer) writableRegister(target ast.Expression) (register operand, ok bool) {
	id, _ := target.(*ast.Identifier)
	if id == nil {
		return 0, false
	}
	m := l.find(id.Name)
	register, ok = l.register(m)
	return register, ok && m.binding.Kind != scope.Const && m.binding.Kind != scope.OwnName
}

// search tries the objects of m, and lowers found for each and otherwise for the case that none has the name.
func (l *lowerer) search(m meaning, found func(object operand, s *scope.Scope), otherwise func()) {
	if m.objects == nil {
		otherwise()
		return
	}
	done := l.Label()
	for _, s := range m.objects {
		mark, yes, no := l.Mark(), l.Label(), l.Label()
		object, test := l.read(s.Object), contract.HasEvalVariable
		if s.Kind == scope.With {
			test = contract.WithHasBinding
		}
		l.Branch(l.helperValue(test, object, l.name(m.name)), yes, no)
		l.Place(yes)
		found(object, s)
		l.Jump(done)
		l.Place(no)
		l.Release(mark)
	}
	otherwise()
	l.Place(done)
}

// fixedValue returns the value of a free name that can never change.
func (l *lowerer) fixedValue(m meaning) (value operand, ok bool) {
	if m.binding != nil || m.objects != nil {
		return 0, false
	}
	if _, imported := l.unit.Imports[m.name]; imported {
		return 0, false
	}
	switch m.name {
	case "undefined":
		return l.Undefined(), true
	case "NaN":
		return l.Number(math.NaN()), true
	case "Infinity":
		return l.Number(math.Inf(1)), true
	}
	if l.unit.Code.Library {
		if entry := l.compiler.library[m.name]; entry.kind == inlinedName {
			return l.Const(entry.value), true
		}
	}
	return 0, false
}

// readName reads a name. If lenient, as under typeof, a missing global is undefined.
func (l *lowerer) readName(dst operand, m meaning, lenient bool) {
	l.search(m,
		func(object operand, _ *scope.Scope) { l.Emit(code.Get, dst, object, l.name(m.name)) },
		func() { l.readStatic(dst, m, lenient) })
}

func (l *lowerer) readStatic(dst operand, m meaning, lenient bool) {
	index, imported := l.unit.Imports[m.name]
	switch {
	case m.binding != nil:
		l.readInto(dst, m.binding)
	case imported:
		l.readImport(dst, m.name, index)
	case l.unit.Code.Library:
		l.loadConstant(dst, m.name)
	case m.name == importName:
		l.helper(dst, contract.DynamicImporter, l.Int(int(l.fn.Code.ID)))
	default:
		l.readGlobal(dst, m.name, lenient)
	}
}

func (l *lowerer) assignName(id *ast.Identifier, value operand, wasRead bool) {
	l.at(id.Idx)
	m := l.find(id.Name)
	l.search(m, func(object operand, _ *scope.Scope) { l.set(object, l.name(m.name), value) }, func() {
		_, imported := l.unit.Imports[m.name]
		switch {
		case m.binding != nil:
			if !l.isReady(m.binding) && (!wasRead || m.objects != nil) {
				l.read(m.binding)
			}
			l.assignBinding(m.binding, value)
		case imported:
			l.helper(code.NoDst, contract.AssignImport)
		case l.unit.Code.Library:
			l.fault(code.NoDst, "%s is not a variable", m.name)
		default:
			l.assignGlobal(m.name, value)
		}
	})
}

func (l *lowerer) deleteName(dst operand, id *ast.Identifier) {
	m := l.find(id.Name)
	remove := func(object operand, _ *scope.Scope) {
		l.helper(dst, contract.DeleteOperator, object, l.name(m.name), l.Bool(false))
	}
	l.search(m, remove, func() {
		if m.binding != nil {
			l.Move(dst, l.Bool(false))
			return
		}
		l.searchScripts(m.name,
			func(*scope.Binding, operand) { l.Move(dst, l.Bool(false)) },
			func() { remove(l.constant(contract.GlobalObject), nil) })
	})
}

func (l *lowerer) set(object, key, value operand) {
	throws := int32(0)
	if l.strict {
		throws = 1
	}
	l.EmitXY(code.Set, code.NoDst, throws, 0, object, key, value)
}

// readImport reads an imported name. In its dead zone the helper gives undefined,
// and the error is raised here, as for any other variable.
func (l *lowerer) readImport(dst operand, name scope.Name, index int) {
	link, value, test := l.read(l.unit.Link), l.Temp(), l.Temp()
	doubtful, early, done := l.Label(), l.Label(), l.Label()
	l.helper(value, contract.ReadImport, link, l.Int(index))
	l.Emit(code.StrictEq, test, value, l.Undefined())
	l.Branch(test, doubtful, done)
	l.Place(doubtful)
	l.helper(test, contract.IsImportUninitialized, link, l.Int(index))
	l.Branch(test, early, done)
	l.Place(early)
	l.Move(value, l.Atom(code.Empty))
	l.Place(done)
	l.Emit(code.CheckInit, code.NoDst, value, l.name(name))
	l.Move(dst, value)
}
