package scope

import (
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"
)

func (a *analyzer) open(kind Kind) *Scope {
	a.scope = &Scope{Parent: a.scope, Function: a.fn, Kind: kind, enteredAt: a.tick()}
	return a.scope
}

func (a *analyzer) openFor(node ast.Node, kind Kind) *Scope {
	a.unit.Scopes[node] = a.open(kind)
	return a.scope
}

// close lays out the environment. Only code inside a scope can capture its bindings.
func (a *analyzer) close() {
	s := a.scope
	for _, b := range s.Bindings {
		if b.Captured {
			b.Slot = s.Slots
			s.Slots++
		}
	}
	a.scope = s.Parent
}

func (a *analyzer) bind(s *Scope, name Name, kind BindingKind) *Binding {
	if len(a.bindings) == cap(a.bindings) {
		a.bindings = make([]Binding, 0, min(4+2*cap(a.bindings), 256))
	}
	a.bindings = append(a.bindings, Binding{Name: name, Scope: s, Kind: kind, DeadZone: kind == Let || kind == Const, readyAt: never})
	b := &a.bindings[len(a.bindings)-1]
	s.add(b)
	return b
}

func (a *analyzer) hidden(s *Scope) *Binding { return a.bind(s, "", Hidden) }

// IsStrictWord reports whether name is reserved in strict code only.
func IsStrictWord(name Name) bool {
	switch name {
	case "implements", "interface", "let", "package", "private", "protected", "public", "static", "yield":
		return true
	}
	return false
}

func (a *analyzer) checkReference(id *ast.Identifier) {
	if a.strict && IsStrictWord(id.Name) {
		a.fail(id.Idx, "%s is a reserved word in strict mode", id.Name)
	}
}

func (a *analyzer) checkBindingName(id *ast.Identifier) {
	a.checkReference(id)
	if a.strict && (id.Name == "eval" || id.Name == "arguments") {
		a.fail(id.Idx, "%s cannot be declared or assigned in strict mode", id.Name)
	}
}

func (a *analyzer) redeclared(id *ast.Identifier) {
	a.fail(id.Idx, "%s has already been declared", id.Name)
}

func (a *analyzer) declareLexical(id *ast.Identifier, kind BindingKind) {
	a.checkBindingName(id)
	if id.Name == "let" && kind != BlockFunction {
		a.fail(id.Idx, "let cannot be the name of a lexical variable")
	}
	s := a.scope
	if s.Find(id.Name) != nil {
		a.redeclared(id)
	}
	if s.Kind == Body && s != a.fn.Scope {
		if b := a.fn.Scope.Find(id.Name); b != nil && b.Kind == Param {
			a.redeclared(id)
		}
	}
	// Other scripts and indirect evals may use a script's variables.
	a.bind(s, id.Name, kind).Captured = s.Kind == Body && a.fn.Kind == Script
}

func lexicalKind(isConst bool) BindingKind {
	if isConst {
		return Const
	}
	return Let
}

func (a *analyzer) declareAll(target ast.Expression, kind BindingKind) {
	a.boundNames(target, func(id *ast.Identifier) { a.declareLexical(id, kind) })
}

func unlabelled(statement ast.Statement) ast.Statement {
	for {
		labelled, ok := statement.(*ast.LabelledStatement)
		if !ok {
			return statement
		}
		statement = labelled.Statement
	}
}

func isDeclaration(statement ast.Statement) bool {
	switch unlabelled(statement).(type) {
	case *ast.LexicalDeclaration, *ast.ClassDeclaration, *ast.FunctionDeclaration:
		return true
	}
	return false
}

// declareStatements declares what the statements add to the current scope, but for vars.
func (a *analyzer) declareStatements(statements []ast.Statement) {
	for _, statement := range statements {
		switch s := unlabelled(statement).(type) {
		case *ast.LexicalDeclaration:
			for _, binding := range s.List {
				a.declareAll(binding.Target, lexicalKind(s.Token == token.CONST))
			}
		case *ast.ClassDeclaration:
			a.declareLexical(s.Class.Name, Let)
		case *ast.FunctionDeclaration:
			a.declareFunction(s.Function)
		}
	}
}

func (a *analyzer) declareFunction(literal *ast.FunctionLiteral) {
	s := a.scope
	switch b := s.Find(literal.Name.Name); {
	case s.Kind == Body:
		a.declareVar(literal.Name)
		if b != nil {
			b.assign()
		} else if b = s.Find(literal.Name.Name); b != nil {
			b.writes++
		}
	case b == nil || b.Kind != BlockFunction || !a.mayRepeat(literal):
		a.declareLexical(literal.Name, BlockFunction)
	}
	s.Declared = append(s.Declared, literal)
}

// mayRepeat reports whether a block may declare the function once more (ECMA-262 B.3.2.4).
func (a *analyzer) mayRepeat(literal *ast.FunctionLiteral) bool {
	special := func(other *ast.FunctionLiteral) bool {
		return other.Name.Name == literal.Name.Name && (other.Async || other.Generator)
	}
	return !a.strict && !special(literal) && !slices.ContainsFunc(a.scope.Declared, special)
}

func (a *analyzer) declareVar(id *ast.Identifier) {
	a.checkBindingName(id)
	switch b := a.scope.Find(id.Name); {
	case b != nil && b.Kind >= Let:
		a.redeclared(id)
	case a.fn.SharesVars():
		a.fn.SharedVars = append(a.fn.SharedVars, id)
	case b == nil:
		a.bind(a.scope, id.Name, Var)
		if param := a.fn.Scope.Find(id.Name); param != nil && param.Kind == Param {
			param.Used = true
		}
	}
}

// declareBody declares the variables of a function (ECMA-262 10.2.11).
func (a *analyzer) declareBody(f *Function) {
	if f.Kind == LibraryFile {
		return
	}
	a.declareStatements(f.Body)
	for _, declaration := range f.vars {
		for _, binding := range declaration.List {
			a.boundNames(binding.Target, a.declareVar)
		}
	}
	for _, id := range f.SharedVars {
		if a.clashes(id.Name) {
			a.redeclared(id)
		}
	}
	if !f.Strict {
		a.promoteBlockFunctions(f)
	}
	a.redeclaredArguments(f)
}

// clashes reports whether a var in the body that is being declared would pass a
// lexical variable on the way to its scope (ECMA-262 19.2.1.3).
func (a *analyzer) clashes(name Name) bool {
	last := a.scope.VarScope()
	for s := a.scope; s != nil; s = s.Parent {
		if b := s.Find(name); b != nil && (b.Kind >= Let || s.Kind == Params && b.Kind == Param) {
			return true
		}
		if s == last {
			break
		}
	}
	return false
}

// checkVarPath rejects a var that is written inside the scope of a lexical variable of its name.
func (a *analyzer) checkVarPath(id *ast.Identifier) {
	for s := a.scope; s.Kind != Body; s = s.Parent {
		if b := s.Find(id.Name); b != nil && b.Kind >= Let {
			a.redeclared(id)
		}
	}
}
