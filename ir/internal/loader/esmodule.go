package loader

import (
	"errors"
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/parser"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/esm"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

func (l *loader) lowerModule(c *compiled) error {
	wrapper, err := c.makeGenerator()
	if err == nil {
		err = l.lower(c, func(unit *code.Unit) error { return l.compiler.Module(unit, wrapper) })
	}
	c.isModule = err == nil
	return err
}

// makeGenerator edits an ES module to be the body of a generator. Its first step makes its
// variables and hoisted functions and hands out a getter for each export; its
// second is the module's evaluation:
//
//	function* (record, importer) { record.getters = [() => a]; yield; …the module… }
func (c *compiled) makeGenerator() (lower.Wrapper, error) {
	text, syntax := c.javaScript(), c.syntax
	if err := c.readDeclarations(); err != nil {
		return lower.Wrapper{}, err
	}
	record := esm.FreshName(text, "module")
	wrapper := lower.Wrapper{
		Params: []string{record, syntax.Importer},
		Strict: true, Generator: true, Async: syntax.TopLevelAwait,
		Link: record,
	}
	for _, binding := range syntax.Imports {
		wrapper.Imports = append(wrapper.Imports, binding.As)
	}
	if c.interop {
		for _, name := range commonJSParams() {
			if syntax.Declares(name) {
				name = esm.FreshName(text, name+"_")
			}
			wrapper.Params = append(wrapper.Params, name)
		}
	}
	var prologue strings.Builder
	prologue.WriteString(record + ".getters = [")
	for _, export := range syntax.Exports {
		prologue.WriteString("() => " + export.Variable + ", ")
	}
	prologue.WriteString("]; yield;\n")
	c.edited = source.Apply(prologue.String(), text, "", syntax.Edits)
	return wrapper, nil
}

// readDeclarations parses the module to learn what its declarations export.
func (c *compiled) readDeclarations() error {
	edited := source.Apply("(async function () {'use strict';", c.javaScript(), "\n})", c.syntax.Edits)
	program, err := scan.Parse(edited.Text)
	if text := []byte(edited.Text); err != nil && scan.HideUsing(text) {
		program, err = scan.Parse(string(text))
	}
	if list, ok := errors.AsType[parser.ErrorList](err); ok {
		offset, _ := edited.Origin(list[0].Offset)
		return c.syntaxError(offset, list[0].Message)
	} else if err != nil {
		return c.syntaxError(0, err.Error())
	}
	function := onlyFunction(program)
	if function == nil {
		return c.syntaxError(len(c.javaScript()), "Unbalanced braces")
	}
	failure := c.syntax.Complete(c.javaScript(), function.Body, function.DeclarationList, func(node ast.Node) int {
		offset, _ := edited.Origin(int(node.Idx0()) - 1)
		return offset
	})
	if failure != nil {
		return c.syntaxError(failure.Offset, failure.Message)
	}
	return nil
}

func onlyFunction(program *ast.Program) *ast.FunctionLiteral {
	statement, ok := program.Body[0].(*ast.ExpressionStatement)
	if !ok || len(program.Body) > 1 {
		return nil
	}
	function, _ := statement.Expression.(*ast.FunctionLiteral)
	return function
}
