package parse

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
)

// Object literals and classes (ECMA-262 13.2.5, 15.4 and 15.7).

// memberHead is a key with the modifiers before it.
type memberHead struct {
	start            file.Idx
	kind             ast.PropertyKind // PropertyKindValue for what is no method or accessor
	async, generator bool
	key              ast.Expression
	computed         bool
}

// modifier passes the word if it is one, and not itself the key.
func (p *parser) modifier(text string) bool {
	if !p.is(text) {
		return false
	}
	switch next := p.peek(); {
	case next.kind == end, next.newLine && text == "async":
		return false
	case next.is("*"):
		if text == "get" || text == "set" {
			return false
		}
	case next.kind == punctuator && !next.is("["):
		return false
	}
	p.next()
	return true
}

func (p *parser) memberHead() memberHead {
	head := memberHead{start: p.here(), kind: ast.PropertyKindValue, async: p.modifier("async"), generator: p.eat("*")}
	switch {
	case head.async || head.generator:
		head.kind = ast.PropertyKindMethod
	case p.modifier("get"):
		head.kind = ast.PropertyKindGet
	case p.modifier("set"):
		head.kind = ast.PropertyKindSet
	}
	switch p.kind {
	case word, quoted:
		head.key = p.stringLiteral()
	case numeric:
		head.key = p.number()
	case private:
		head.key = &ast.PrivateIdentifier{Identifier: p.name()}
	default:
		p.expect("[")
		head.key, head.computed = p.assignment(withIn), true
		p.expect("]")
	}
	if head.kind == ast.PropertyKindValue && p.is("(") {
		head.kind = ast.PropertyKindMethod
	}
	return head
}

func (h memberHead) isNamed(name string) bool {
	key, ok := h.key.(*ast.StringLiteral)
	return ok && !h.computed && string(key.Value) == name
}

func (p *parser) method(head memberHead) *ast.FunctionLiteral {
	f := &ast.FunctionLiteral{Function: head.start, Async: head.async, Generator: head.generator}
	p.finishFunction(f)
	switch params := f.ParameterList; {
	case head.kind == ast.PropertyKindGet && (len(params.List) != 0 || params.Rest != nil):
		fail(params.Opening, "A getter has no parameters")
	case head.kind == ast.PropertyKindSet && (len(params.List) != 1 || params.Rest != nil):
		fail(params.Opening, "A setter has one parameter")
	}
	return f
}

func (p *parser) object() *ast.ObjectLiteral {
	literal := &ast.ObjectLiteral{LeftBrace: p.take()}
	for !p.is("}") {
		if literal.Value = append(literal.Value, p.property()); !p.is("}") {
			p.expect(",")
		}
	}
	literal.RightBrace = p.take()
	return literal
}

func (p *parser) property() ast.Property {
	if p.is("...") {
		return p.spread()
	}
	before := p.lexer
	head := p.memberHead()
	if _, isPrivate := head.key.(*ast.PrivateIdentifier); isPrivate {
		fail(head.key.Idx0(), "Only a class has private members")
	}
	property := &ast.PropertyKeyed{Key: head.key, Kind: head.kind, Computed: head.computed}
	switch {
	case head.kind != ast.PropertyKindValue:
		property.Value = p.method(head)
	case p.is(":") || before.kind != word:
		p.expect(":")
		property.Value = p.assignment(withIn)
	default:
		p.lexer = before
		short := &ast.PropertyShort{Name: *p.identifier()}
		if p.eat("=") {
			short.Initializer = p.assignment(withIn)
		}
		return short
	}
	return property
}

func (p *parser) class(isDeclaration bool) *ast.ClassLiteral {
	p.descend()
	outlining := p.outlining
	p.outlining = false
	literal := &ast.ClassLiteral{Class: p.take()}
	if isDeclaration || !p.is("{") && !p.is("extends") {
		literal.Name = p.identifier()
	}
	if p.eat("extends") {
		literal.SuperClass = p.chain()
	}
	for p.expect("{"); !p.is("}"); {
		if !p.eat(";") {
			literal.Body = append(literal.Body, p.classElement())
		}
	}
	literal.RightBrace = p.take()
	literal.Source, p.outlining = p.since(literal.Class), outlining
	p.depth--
	return literal
}

func (p *parser) classElement() ast.ClassElement {
	start := p.here()
	if p.is("static") && p.peek().text == "{" {
		return p.staticBlock()
	}
	static := p.modifier("static")
	head := p.memberHead()
	checkClassKey(head, static)
	if head.kind != ast.PropertyKindValue {
		return &ast.MethodDefinition{Idx: start, Key: head.key, Kind: head.kind, Body: p.method(head), Computed: head.computed, Static: static}
	}
	field := &ast.FieldDefinition{Idx: start, Key: head.key, Computed: head.computed, Static: static}
	if p.eat("=") {
		outer := p.enter(false, false)
		p.reservesAwait = static
		field.Initializer, p.context = p.assignment(withIn), outer
	}
	p.semicolon()
	return field
}

func checkClassKey(head memberHead, static bool) {
	id, isPrivate := head.key.(*ast.PrivateIdentifier)
	switch {
	case static && head.isNamed("prototype"):
		fail(head.key.Idx0(), "A static member cannot be named prototype")
	case isPrivate && id.Name == "constructor",
		head.isNamed("constructor") && head.kind == ast.PropertyKindValue,
		head.isNamed("constructor") && !static && (head.kind != ast.PropertyKindMethod || head.async || head.generator):
		fail(head.key.Idx0(), "Only a plain method can be named constructor")
	}
}

func (p *parser) staticBlock() *ast.ClassStaticBlock {
	outer := p.enter(false, false)
	p.reservesAwait, p.mayReturn = true, false
	element := &ast.ClassStaticBlock{Static: p.take(), Block: p.block()}
	element.DeclarationList, element.Source, p.context = p.vars, p.since(element.Block.LeftBrace), outer
	return element
}
