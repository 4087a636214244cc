package lower

import (
	"cmp"
	"slices"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// searchScripts lowers found for the case that a script has run that declares
// name at its top level with let, const or class, and otherwise for the other.
func (l *lowerer) searchScripts(name scope.Name, found func(b *scope.Binding, env operand), otherwise func()) {
	lexical, exists := l.compiler.globalLexicals[name]
	if !exists {
		otherwise()
		return
	}
	yes, no, done := l.Label(), l.Label(), l.Label()
	scripts, slot := l.constant(contract.GlobalLexicals), l.Text(lexical.slot)
	l.Branch(l.intrinsicValue(code.HasSlot, scripts, slot), yes, no)
	l.Place(yes)
	found(lexical.binding, l.intrinsicValue(code.GetSlot, scripts, slot))
	l.Jump(done)
	l.Place(no)
	otherwise()
	l.Place(done)
}

func (l *lowerer) readGlobal(dst operand, name scope.Name, lenient bool) {
	l.searchScripts(name, func(b *scope.Binding, env operand) { l.readChecked(dst, b, env, 0) }, func() {
		if lenient {
			l.Emit(code.Get, dst, l.constant(contract.GlobalObject), l.name(name))
		} else {
			l.Emit(code.GetGlobal, dst, l.name(name))
		}
	})
}

func (l *lowerer) assignGlobal(name scope.Name, value operand) {
	l.searchScripts(name, func(b *scope.Binding, env operand) {
		l.readChecked(l.Temp(), b, env, 0)
		if b.Kind == scope.Const {
			l.assignConstant(name)
		} else {
			l.EmitXY(code.StoreVar, code.NoDst, 0, b.Slot, env, value)
		}
	}, func() {
		global := l.constant(contract.GlobalObject)
		if l.strict {
			exists, absent := l.Label(), l.Label()
			l.test(code.Has, global, l.name(name), exists, absent)
			l.Place(absent)
			l.Emit(code.GetGlobal, l.Temp(), l.name(name))
			l.Place(exists)
		}
		l.set(global, l.name(name), value)
	})
}

// declareSharedVars declares the vars and functions of a script or of sloppy
// eval code (ECMA-262 16.1.7 and 19.2.1.3).
func (l *lowerer) declareSharedVars() {
	f := l.fn
	target := f.Scope.VarScope()
	functions := map[scope.Name]*ast.FunctionLiteral{}
	for _, literal := range f.Scope.Declared {
		functions[literal.Name.Name] = literal
	}
	names := l.sharedNames()
	if target == nil {
		l.checkGlobals(names, functions)
	}
	for _, id := range names {
		mark, literal := l.Mark(), functions[id.Name]
		l.at(id.Idx)
		switch {
		case target == nil && literal != nil:
			l.helper(code.NoDst, contract.DeclareGlobalFunction, l.name(id.Name), l.value(literal), l.Bool(f.Kind == scope.Eval))
		case target == nil:
			l.helper(code.NoDst, contract.DeclareGlobalVar, l.name(id.Name), l.Bool(f.Kind == scope.Eval))
		case literal != nil:
			l.assignVar(id.Name, l.value(literal))
		case !hasVar(target, id.Name):
			l.write(target.Object, l.helperValue(contract.DeclareEvalVariable, l.read(target.Object), l.name(id.Name)))
		}
		l.Release(mark)
	}
}

// sharedNames lists each name once, in the order of the text, as V8 creates them.
func (l *lowerer) sharedNames() []*ast.Identifier {
	names, seen := slices.Clone(l.fn.SharedVars), map[scope.Name]bool{}
	slices.SortStableFunc(names, func(a, b *ast.Identifier) int { return cmp.Compare(a.Idx, b.Idx) })
	return slices.DeleteFunc(names, func(id *ast.Identifier) bool {
		repeated := seen[id.Name]
		seen[id.Name] = true
		return repeated
	})
}

func (l *lowerer) checkGlobals(names []*ast.Identifier, functions map[scope.Name]*ast.FunctionLiteral) {
	mark := l.Mark()
	defer l.Release(mark)
	promoted := map[*ast.Identifier]bool{}
	for literal := range l.unit.Promoted {
		promoted[literal.Name] = true
	}
	for _, id := range names {
		l.at(id.Idx)
		if _, lexical := l.compiler.globalLexicals[id.Name]; lexical && !promoted[id] {
			l.helper(code.NoDst, contract.CheckGlobalVar, l.name(id.Name))
		}
		if functions[id.Name] != nil {
			l.helper(code.NoDst, contract.CheckGlobalFunction, l.name(id.Name))
		}
	}
	if s := l.fn.Scope; l.fn.Kind == scope.Script && s.Slots > 0 {
		l.Pos = 0
		for _, b := range s.Bindings {
			if b.Kind != scope.Hidden {
				l.helper(code.NoDst, contract.DeclareGlobalLexical, l.name(b.Name))
			}
		}
		l.intrinsic(code.NoDst, code.SetSlot, l.constant(contract.GlobalLexicals), l.Text(l.compiler.scriptSlots[l.fn]), s.Env)
	}
}

func hasVar(s *scope.Scope, name scope.Name) bool {
	b := s.Find(name)
	return b != nil && b.Kind != scope.OwnName
}

// assignVar sets a var, past any block or with statement on the way.
func (l *lowerer) assignVar(name scope.Name, value operand) {
	switch target := l.scope.VarScope(); {
	case target == nil:
		l.searchScripts(name, func(*scope.Binding, operand) {}, func() { l.set(l.constant(contract.GlobalObject), l.name(name), value) })
	case hasVar(target, name):
		l.write(target.Find(name), value)
	default:
		variables := l.helperValue(contract.DeclareEvalVariable, l.read(target.Object), l.name(name))
		l.write(target.Object, variables)
		l.set(variables, l.name(name), value)
	}
}
