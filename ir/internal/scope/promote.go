package scope

import (
	"slices"

	"github.com/dop251/goja/ast"
)

type candidates = []*ast.FunctionLiteral

// promoteBlockFunctions gives a var to each function in a block of sloppy code,
// unless that var would be an error (ECMA-262 B.3.2).
func (a *analyzer) promoteBlockFunctions(f *Function) {
	for _, literal := range a.candidatesInside(f.Body) {
		name := literal.Name.Name
		if param := f.Scope.Find(name); param != nil && param.Kind == Param || a.clashes(name) {
			continue
		}
		a.declareVar(literal.Name)
		a.unit.Promoted[literal] = true
	}
}

func (a *analyzer) candidatesInside(statements []ast.Statement) (found candidates) {
	for _, statement := range statements {
		found = append(found, a.candidates(statement)...)
	}
	return found
}

// candidates returns the functions in the blocks of statement that no block of it hides.
func (a *analyzer) candidates(statement ast.Statement) candidates {
	switch s := unlabelled(statement).(type) {
	case *ast.BlockStatement:
		return a.blockCandidates(s.List)
	case *ast.IfStatement:
		s.Consequent, s.Alternate = inBlock(s.Consequent), inBlock(s.Alternate)
		return append(a.candidates(s.Consequent), a.candidates(s.Alternate)...)
	case *ast.WhileStatement:
		return a.candidates(s.Body)
	case *ast.DoWhileStatement:
		return a.candidates(s.Body)
	case *ast.WithStatement:
		return a.candidates(s.Body)
	case *ast.ForStatement:
		found := a.candidates(s.Body)
		if head, ok := s.Initializer.(*ast.ForLoopInitializerLexicalDecl); ok {
			found = a.notDeclaredBy(&head.LexicalDeclaration, found)
		}
		return found
	case *ast.ForInStatement:
		return a.loopCandidates(s.Into, s.Body)
	case *ast.ForOfStatement:
		return a.loopCandidates(s.Into, s.Body)
	case *ast.SwitchStatement:
		return a.blockCandidates(clauseStatements(s))
	case *ast.TryStatement:
		return a.tryCandidates(s)
	}
	return nil
}

// inBlock gives a function that is a branch of an if statement its block (ECMA-262 B.3.3).
func inBlock(statement ast.Statement) ast.Statement {
	if s, ok := statement.(*ast.FunctionDeclaration); ok && !s.Function.Async && !s.Function.Generator {
		return &ast.BlockStatement{LeftBrace: s.Idx0(), List: []ast.Statement{s}, RightBrace: s.Idx1() - 1}
	}
	return statement
}

func clauseStatements(s *ast.SwitchStatement) (all []ast.Statement) {
	for _, clause := range s.Body {
		all = append(all, clause.Consequent...)
	}
	return all
}

func (a *analyzer) blockCandidates(statements []ast.Statement) candidates {
	found := a.candidatesInside(statements)
	var own candidates
	for _, statement := range statements {
		statement = unlabelled(statement)
		found = a.notDeclaredBy(statement, found)
		if s, ok := statement.(*ast.FunctionDeclaration); ok && !s.Function.Async && !s.Function.Generator {
			own = append(own, s.Function)
		}
	}
	return append(own, found...)
}

func (a *analyzer) loopCandidates(into ast.ForInto, body ast.Statement) candidates {
	found := a.candidates(body)
	if head, ok := into.(*ast.ForDeclaration); ok {
		found = a.notBoundBy(head.Target, found)
	}
	return found
}

func (a *analyzer) tryCandidates(s *ast.TryStatement) candidates {
	found := a.candidates(s.Body)
	if s.Catch != nil {
		inCatch := a.candidates(s.Catch.Body)
		if pattern, ok := s.Catch.Parameter.(ast.Pattern); ok {
			inCatch = a.notBoundBy(pattern, inCatch)
		}
		found = append(found, inCatch...)
	}
	if s.Finally != nil {
		found = append(found, a.candidates(s.Finally)...)
	}
	return found
}

func (a *analyzer) notDeclaredBy(statement ast.Statement, found candidates) candidates {
	switch s := statement.(type) {
	case *ast.LexicalDeclaration:
		for _, binding := range s.List {
			found = a.notBoundBy(binding.Target, found)
		}
	case *ast.ClassDeclaration:
		found = a.notBoundBy(s.Class.Name, found)
	case *ast.FunctionDeclaration:
		// V8 lets a plain function pass another of its name, which the standard does not.
		if s.Function.Async || s.Function.Generator {
			found = a.notBoundBy(s.Function.Name, found)
		}
	}
	return found
}

func (a *analyzer) notBoundBy(target ast.Expression, found candidates) candidates {
	if len(found) > 0 {
		a.boundNames(target, func(id *ast.Identifier) {
			found = slices.DeleteFunc(found, func(literal *ast.FunctionLiteral) bool { return literal.Name.Name == id.Name })
		})
	}
	return found
}
