package esm

import (
	"fmt"
	"slices"

	"github.com/dop251/goja/ast"
)

// Complete adds what takes a parser to see, and checks the declarations. The
// statements are those of the edited text, in an async function, and origin maps
// a node's position to an offset in text, the original.
func (s *Syntax) Complete(text string, body *ast.BlockStatement, variables []*ast.VariableDeclaration, origin func(ast.Node) int) *Error {
	s.declared = map[string]bool{}
	for _, declaration := range variables {
		for _, name := range bindingNames(declaration.List) {
			s.declared[name] = true
		}
	}
	for _, statement := range body.List {
		names := declaredNames(statement)
		if len(names) == 0 {
			continue
		}
		offset := origin(statement)
		_, exported := slices.BinarySearch(s.declarations, offset)
		_, isFunction := statement.(*ast.FunctionDeclaration)
		for _, name := range names {
			if isFunction && s.declared[name] {
				return &Error{offset, fmt.Sprintf("%q is declared twice", name)}
			}
			s.declared[name] = true
			if exported {
				s.Exports = append(s.Exports, Export{As: name, Variable: name, Offset: offset})
			}
		}
	}
	if err := s.checkTopLevel(text, body, origin); err != nil {
		return err
	}
	if err := s.checkDuplicates(); err != nil {
		return err
	}
	return s.bindExports()
}

// Declares reports whether the module has a variable or an import of this name. Complete comes first.
func (s *Syntax) Declares(name string) bool { return s.declared[name] }

func (s *Syntax) checkDuplicates() *Error {
	all := slices.Clone(s.Exports)
	for _, binding := range s.Reexports {
		all = append(all, Export{As: binding.As, Offset: binding.Offset})
	}
	slices.SortStableFunc(all, func(a, b Export) int { return a.Offset - b.Offset })
	seen := map[string]bool{}
	for _, export := range all {
		if seen[export.As] {
			return &Error{export.Offset, fmt.Sprintf("Duplicate export of %q", export.As)}
		}
		seen[export.As] = true
	}
	return nil
}

// bindExports turns each export of an imported name into a re-export.
func (s *Syntax) bindExports() *Error {
	imported := map[string]Import{}
	for _, binding := range s.Imports {
		if s.declared[binding.As] {
			return &Error{binding.Offset, fmt.Sprintf("%q is declared twice", binding.As)}
		}
		imported[binding.As], s.declared[binding.As] = binding.Import, true
	}
	var own []Export
	for _, export := range s.Exports {
		from, isImported := imported[export.Variable]
		switch {
		case isImported:
			s.Reexports = append(s.Reexports, Binding{export.As, from})
		case s.declared[export.Variable]:
			own = append(own, export)
		default:
			return &Error{export.Offset, fmt.Sprintf("%q is exported but not declared", export.Variable)}
		}
	}
	s.Exports = own
	return nil
}

func declaredNames(statement ast.Statement) []string {
	switch node := statement.(type) {
	case *ast.VariableStatement:
		return bindingNames(node.List)
	case *ast.LexicalDeclaration:
		return bindingNames(node.List)
	case *ast.FunctionDeclaration:
		return patternNames(nil, node.Function.Name)
	case *ast.ClassDeclaration:
		return patternNames(nil, node.Class.Name)
	}
	return nil
}

func bindingNames(list []*ast.Binding) (names []string) {
	for _, binding := range list {
		names = patternNames(names, binding.Target)
	}
	return names
}

func patternNames(names []string, pattern ast.Node) []string {
	switch node := pattern.(type) {
	case *ast.Identifier:
		return append(names, node.Name.String())
	case *ast.AssignExpression:
		return patternNames(names, node.Left)
	case *ast.PropertyShort:
		return patternNames(names, &node.Name)
	case *ast.PropertyKeyed:
		return patternNames(names, node.Value)
	case *ast.ArrayPattern:
		for _, element := range node.Elements {
			names = patternNames(names, element)
		}
		return patternNames(names, node.Rest)
	case *ast.ObjectPattern:
		for _, property := range node.Properties {
			names = patternNames(names, property)
		}
		return patternNames(names, node.Rest)
	}
	return names
}
