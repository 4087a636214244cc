package scope

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/flow"
)

// FunctionKind says how a function treats this, new.target and its variables.
type FunctionKind uint8

// The kinds of function. Those from Arrow on have no this of their own.
const (
	Ordinary FunctionKind = iota // written with the keyword function
	Method
	BaseConstructor
	DerivedConstructor
	BuiltinConstructor // a function expression of the library
	Initializer        // runs the fields and static blocks of a class
	StaticBlock
	Arrow
	Eval
	Script
	LibraryFile
)

// ArgumentsUse is the most that a function does with its arguments object.
type ArgumentsUse uint8

// The uses.
const (
	Unused        ArgumentsUse = iota
	ReadsLength                // arguments.length
	ReadsElements              // arguments[i] and f.apply(x, arguments)
	Escapes
)

// Function is a function, or the top-level code of a text.
type Function struct {
	Unit   *Unit
	Parent *Function
	Code   *code.Function
	// Resume runs the body of a generator or an async function.
	Resume *code.Function
	Kind   FunctionKind

	Strict, Async, Generator bool
	// Implicit is set for the constructor of a class that has none written.
	Implicit bool
	// Source is what Function.prototype.toString gives.
	Source string

	Params   *ast.ParameterList
	Body     []ast.Statement
	Elements []ast.ClassElement // of an Initializer

	// Scope holds the parameters and BodyScope the variables; mostly they are one.
	Scope, BodyScope *Scope
	// These are nil unless they are used.
	This, NewTarget, OwnName, Arguments *Binding
	ArgumentsUse                        ArgumentsUse
	// MappedArguments holds the arguments object if the parameters live in it.
	MappedArguments *Binding
	// Home holds the object whose prototype super refers to.
	Home  *Binding
	Class *Class // of a constructor or an Initializer
	// SharedVars lists the vars and functions that a function with SharesVars
	// declares outside itself.
	SharedVars []*ast.Identifier

	name      *ast.Identifier
	vars      []*ast.VariableDeclaration
	ownName   bool
	createdAt int32
}

// SharesVars reports whether f declares its vars in a scope around it.
func (f *Function) SharesVars() bool { return f.Kind == Script || f.Kind == Eval && !f.Strict }

// ThisFunction returns the function that gives f its this, or nil if that is the global object.
func (f *Function) ThisFunction() *Function {
	for f != nil && f.Kind >= Arrow {
		f = f.Parent
	}
	return f
}

// HasSimpleParams reports whether the parameters are plain names.
func (f *Function) HasSimpleParams() bool {
	for _, param := range f.Params.List {
		if _, plain := param.Target.(*ast.Identifier); !plain || param.Initializer != nil {
			return false
		}
	}
	return f.Params.Rest == nil
}

// NeedsArgumentsObject reports whether the array of the arguments cannot stand in for the object.
func (f *Function) NeedsArgumentsObject() bool {
	return f.Arguments != nil && !f.Unit.Code.Library &&
		(f.ArgumentsUse == Escapes || f.Arguments.Captured || f.MappedArguments != nil)
}

func (a *analyzer) newFunction(kind FunctionKind, params *ast.ParameterList) *Function {
	both := &struct {
		Function
		code code.Function
	}{}
	both.Function = Function{Unit: a.unit, Parent: a.fn, Code: &both.code, Kind: kind, Strict: a.strict, Params: params, createdAt: a.tick()}
	both.code = code.Function{Unit: a.unit.Code, Parent: a.owner, Params: int32(len(params.List))}
	for _, param := range params.List {
		if param.Initializer != nil {
			break
		}
		both.code.Length++
	}
	switch kind {
	case Ordinary:
		both.code.Kind = code.Plain
	case BaseConstructor, DerivedConstructor, BuiltinConstructor:
		both.code.Kind = code.Constructor
	}
	a.unit.Found = append(a.unit.Found, &both.Function)
	return &both.Function
}

// written notes what f has for being written in the text.
func (a *analyzer) written(f *Function, node ast.Node, source string) {
	f.Source = source
	f.Code.Start = a.unit.Offset(node.Idx0())
	f.Code.End = a.unit.Offset(node.Idx0() + file.Idx(len(source)))
	f.Code.Listed = !a.unit.Code.Library
	if f.Async || f.Generator {
		f.Code.Kind = code.Method
		f.Resume = &code.Function{Unit: f.Code.Unit, Parent: f.Code, Params: flow.ResumeParams, Start: f.Code.Start, End: f.Code.End}
	}
	a.unit.Functions[node] = f
}

func (a *analyzer) describe(literal *ast.FunctionLiteral, kind FunctionKind) *Function {
	if kind == Ordinary && (literal.Async || literal.Generator) {
		kind = Method
	} else if kind == Ordinary && a.unit.Boot {
		kind = BuiltinConstructor
	}
	f := a.newFunction(kind, literal.ParameterList)
	f.Async, f.Generator, f.name = literal.Async, literal.Generator, literal.Name
	f.Body, f.vars = literal.Body.List, literal.DeclarationList
	if literal.Name != nil {
		f.Code.Name = Text(literal.Name.Name)
	}
	a.written(f, literal, literal.Source)
	return f
}

func (a *analyzer) functionExpression(literal *ast.FunctionLiteral, name jsstr.String) {
	f := a.describe(literal, Ordinary)
	if f.ownName = literal.Name != nil; !f.ownName {
		f.Code.Name = name
	}
	a.walkFunction(f)
}

func (a *analyzer) arrow(literal *ast.ArrowFunctionLiteral, name jsstr.String) {
	f := a.newFunction(Arrow, literal.ParameterList)
	f.Async, f.Code.Name, f.vars = literal.Async, name, literal.DeclarationList
	switch body := literal.Body.(type) {
	case *ast.BlockStatement:
		f.Body = body.List
	case *ast.ExpressionBody:
		f.Body = []ast.Statement{&ast.ReturnStatement{Return: literal.Start, Argument: body.Expression}}
	}
	a.written(f, literal, literal.Source)
	a.walkFunction(f)
}

func (a *analyzer) walkFunction(f *Function) {
	fn, owner, strict, labels := a.fn, a.owner, a.strict, a.labels
	a.directives(f)
	a.fn, a.owner, a.strict, a.labels = f, f.Code, f.Strict, nil
	if f.name != nil {
		a.checkBindingName(f.name)
	}
	if f.Async && !f.Generator {
		a.owner = f.Resume
	}
	if hasExpressions(f.Params) {
		f.Scope = a.open(Params)
		a.declareParams(f)
		a.declareImplicit(f)
		a.walkParams(f)
		f.BodyScope = a.open(Body)
		a.declareBody(f)
	} else {
		f.Scope = a.open(Body)
		f.BodyScope = f.Scope
		a.declareParams(f)
		a.walkParams(f)
		a.declareBody(f)
		a.declareImplicit(f)
	}
	if f.Resume != nil {
		a.owner = f.Resume
	}
	a.statements(f.Body)
	a.classElements(f)
	a.closeFunction(f)
	a.fn, a.owner, a.strict, a.labels = fn, owner, strict, labels
}

// directives applies "use strict" (ECMA-262 11.2.1).
func (a *analyzer) directives(f *Function) {
	for _, statement := range f.Body {
		expression, _ := statement.(*ast.ExpressionStatement)
		if expression == nil {
			return
		}
		text, _ := expression.Expression.(*ast.StringLiteral)
		if text == nil || a.isParenthesised(text) {
			return
		}
		if text.Literal[1:len(text.Literal)-1] == "use strict" {
			if !f.HasSimpleParams() {
				a.fail(text.Idx, `"use strict" is not allowed in a function with non-simple parameters`)
			}
			f.Strict = true
		}
	}
}

// isParenthesised looks at what follows a string that is a whole statement. The tree does not show parentheses.
func (a *analyzer) isParenthesised(literal *ast.StringLiteral) bool {
	rest := strings.TrimSpace(a.unit.Code.Text[a.unit.Offset(literal.Idx1()):])
	return !strings.HasPrefix(rest, ";") && scan.Scan(rest[:min(len(rest), 1024)]).Are(0, ")")
}

func hasExpressions(params *ast.ParameterList) bool {
	for _, param := range params.List {
		if param.Initializer != nil || patternHasExpressions(param.Target) {
			return true
		}
	}
	return patternHasExpressions(params.Rest)
}

func (a *analyzer) declareParams(f *Function) {
	mayRepeat := f.Kind == Ordinary || f.Kind == Method && f.Home == nil
	mayRepeat = mayRepeat && !f.Strict && f.HasSimpleParams()
	index := int32(0)
	declare := func(id *ast.Identifier) {
		a.checkBindingName(id)
		b := a.scope.Find(id.Name)
		if b == nil {
			b = a.bind(a.scope, id.Name, Param)
			b.DeadZone = a.scope.Kind == Params
		} else if !mayRepeat {
			a.fail(id.Idx, "duplicate parameter %s", id.Name)
		}
		b.Slot = index
	}
	for _, param := range f.Params.List {
		a.boundNames(param.Target, declare)
		index++
	}
	a.boundNames(f.Params.Rest, declare)
	if f == a.unit.Main && a.unit.LinkName != "" {
		if a.unit.Link = a.scope.Find(a.unit.LinkName); a.unit.Link == nil {
			a.fail(f.Params.Opening, "the module has no parameter %s", a.unit.LinkName)
		}
	}
}

func (a *analyzer) walkParams(f *Function) {
	for _, param := range f.Params.List {
		a.initialization(param.Target, param.Initializer, false)
	}
	if f.Params.Rest != nil {
		a.initialization(f.Params.Rest, nil, false)
	}
}

// declareImplicit adds the bindings that a function has without declaring them.
func (a *analyzer) declareImplicit(f *Function) {
	if f.ownName && f.Scope.Find(f.name.Name) == nil && f.name.Name != "arguments" {
		f.OwnName = a.bind(f.Scope, f.name.Name, OwnName)
	}
	if f.Kind == BaseConstructor && f.Class.Fields != nil {
		a.use(f.Class.Fields)
	}
	if f.Kind == DerivedConstructor {
		a.this()
		if f.Implicit {
			a.superCall(0)
		}
	}
}

func (f *Function) hasArguments() bool { return f.Kind < Initializer }

// redeclaredArguments handles "var arguments", which starts as the arguments object.
func (a *analyzer) redeclaredArguments(f *Function) {
	b := f.BodyScope.Find("arguments")
	if b == nil || b.Kind != Var || !f.hasArguments() {
		return
	}
	if f.Scope == f.BodyScope {
		f.Arguments = b
	} else if f.Scope.Find("arguments") == nil {
		f.Arguments = a.bind(f.Scope, "arguments", Var)
	}
	f.ArgumentsUse = Escapes
}

// markOnce finds the vars that have a value in their declaration, outside any other statement.
func markOnce(f *Function) {
	for _, statement := range f.Body {
		declaration, ok := statement.(*ast.VariableStatement)
		if !ok {
			continue
		}
		for _, binding := range declaration.List {
			if id, named := binding.Target.(*ast.Identifier); named && binding.Initializer != nil {
				if b := f.BodyScope.Find(id.Name); b != nil && b.Kind == Var {
					b.once = true
				}
			}
		}
	}
}

func (a *analyzer) closeFunction(f *Function) {
	markOnce(f)
	a.mapArguments(f)
	if f.OwnName != nil && !f.OwnName.Used {
		f.OwnName = nil
	}
	f.Code.Variadic = f.Arguments != nil || f.OwnName != nil || f.Params.Rest != nil ||
		f.Generator || f.Implicit && f.Kind == DerivedConstructor
	if f.BodyScope != f.Scope {
		a.close()
	}
	a.close()
}

// mapArguments ties the parameters to the arguments object (ECMA-262 10.4.4),
// if the program could tell the difference.
func (a *analyzer) mapArguments(f *Function) {
	if f.Arguments == nil || f.ArgumentsUse < ReadsElements || f.Strict || !f.HasSimpleParams() {
		return
	}
	observable, captured := false, false
	for _, b := range f.Scope.Bindings {
		if b.Kind == Param {
			observable = observable || b.Assigned || b.Used && f.ArgumentsUse == Escapes
			captured = captured || b.Captured
		}
	}
	if !observable {
		return
	}
	for _, b := range f.Scope.Bindings {
		if b.Kind == Param {
			b.Mapped, b.Captured = true, false
		}
	}
	f.MappedArguments = a.hidden(f.Scope)
	f.MappedArguments.Captured = captured
}
