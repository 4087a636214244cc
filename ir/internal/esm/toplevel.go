package esm

import (
	"reflect"
	"slices"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// checkTopLevel looks for await, and for what only the function around the module allows.
func (s *Syntax) checkTopLevel(text string, body *ast.BlockStatement, origin func(ast.Node) int) (err *Error) {
	awaitsDisposal := func(node ast.Node) bool { return scan.DisposalAt(text, origin(node)) == scan.AwaitUsing }
	walk(reflect.ValueOf(body), false, func(node ast.Node, inArrow bool) {
		switch node := node.(type) {
		case *ast.AwaitExpression:
			s.TopLevelAwait = s.TopLevelAwait || !inArrow
		case *ast.ForOfStatement:
			s.TopLevelAwait = s.TopLevelAwait || node.Await && !inArrow
		case *ast.LexicalDeclaration, *ast.ForLoopInitializerLexicalDecl, *ast.ForDeclaration:
			s.TopLevelAwait = s.TopLevelAwait || !inArrow && awaitsDisposal(node)
		case *ast.ReturnStatement:
			if !inArrow {
				err = &Error{origin(node), "A module cannot return"}
			}
		case *ast.MetaProperty:
			err = &Error{origin(node), "new.target is outside a function"}
		case *ast.Identifier:
			if node.Name == "arguments" {
				s.hideArguments(origin(node))
			}
		}
	})
	return err
}

// hideArguments renames a use of arguments, which in a module is an undeclared variable.
func (s *Syntax) hideArguments(offset int) {
	at, found := slices.BinarySearchFunc(s.Edits, offset, func(edit source.Edit, offset int) int { return edit.Start - offset })
	if !found {
		s.Edits = slices.Insert(s.Edits, at, source.Edit{Start: offset, End: offset + len("arguments"), Text: s.Importer + "arguments", Located: true})
	}
}

// walk visits the nodes of a part of the tree that are in no function but arrows.
// The parser has no visitor, so this goes by reflection.
func walk(part reflect.Value, inArrow bool, visit func(node ast.Node, inArrow bool)) {
	switch part.Kind() {
	case reflect.Interface:
		walk(part.Elem(), inArrow, visit)
	case reflect.Pointer:
		if part.IsNil() {
			return
		}
		switch node := part.Interface().(type) {
		case *ast.FunctionLiteral, *ast.ClassStaticBlock:
			return
		case *ast.FieldDefinition:
			walk(reflect.ValueOf(node.Key), inArrow, visit)
			return
		case *ast.ArrowFunctionLiteral:
			inArrow = true
		case ast.Node:
			visit(node, inArrow)
		}
		walk(part.Elem(), inArrow, visit)
	case reflect.Slice:
		for i := range part.Len() {
			walk(part.Index(i), inArrow, visit)
		}
	case reflect.Struct:
		for i := range part.NumField() {
			if field := part.Field(i); field.CanInterface() {
				walk(field, inArrow, visit)
			}
		}
	}
}
