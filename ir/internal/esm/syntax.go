// Package esm understands module syntax. It turns an ES module into the body of
// a function by a few edits, and finds the names that a CommonJS module exports.
package esm

import (
	"fmt"
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// Request is a module that an import or export declaration names.
type Request struct {
	Specifier string
	Type      string // the import attribute
	Asserts   bool   // the attributes follow the old keyword assert
	Offset    int
}

// Import takes a binding from another module.
type Import struct {
	Request   int // index in Syntax.Requests
	Name      string
	Namespace bool // it takes the namespace object, and Name is empty
	Offset    int
}

// Binding is an Import under a name: a variable, or an export that passes it on.
type Binding struct {
	As string
	Import
}

// Export exports one of the module's own variables.
type Export struct {
	As, Variable string
	Offset       int
}

// Syntax is the module syntax of a text.
type Syntax struct {
	Requests  []Request
	Imports   []Binding
	Reexports []Binding
	Exports   []Export
	Stars     []int // the requests of export * from

	// Edits remove all of it. They call import() and import.meta by the name
	// Importer, and a default export without a name by the name Default.
	Edits             []source.Edit
	Importer, Default string

	IsModule      bool // it has a declaration or import.meta
	First         int  // the offset of the first of those
	UsesImporter  bool // it has import() or import.meta
	TopLevelAwait bool // set by Complete

	declared     map[string]bool
	declarations []int // the offsets of exported var, let, const, function and class
}

// Error is a syntax error.
type Error struct {
	Offset  int
	Message string
}

// FreshName returns a variable name that text does not use.
func FreshName(text, hint string) string {
	name := "$" + hint + "$"
	for n := 0; strings.Contains(text, name); n++ {
		name = fmt.Sprintf("$%s%d$", hint, n)
	}
	return name
}

type finder struct {
	*Syntax
	tokens scan.Tokens
	at     int
	size   int
	err    *Error
}

// Find returns the module syntax of text.
func Find(text string, tokens scan.Tokens) (*Syntax, *Error) {
	f := &finder{tokens: tokens, size: len(text)}
	f.Syntax = &Syntax{Importer: FreshName(text, "import"), Default: FreshName(text, "default")}
	for f.at < len(tokens) && f.err == nil {
		isMember := tokens.IsMember(f.at)
		switch token := f.next(); {
		case isMember:
		case token.Text == "import":
			f.importKeyword(token)
		case token.Text == "export" && token.Depth == 0:
			f.startDeclaration(token)
			f.exportDeclaration(token)
		}
	}
	return f.Syntax, f.err
}

func (f *finder) noteModule(keyword scan.Token) {
	if !f.IsModule {
		f.IsModule, f.First = true, int(keyword.Start)
	}
}

func (f *finder) peek() scan.Token { return f.tokens.At(f.at) }

func (f *finder) next() scan.Token {
	f.at++
	return f.tokens.At(f.at - 1)
}

func (f *finder) accept(text string) bool {
	if f.peek().Text != text {
		return false
	}
	f.at++
	return true
}

func (f *finder) check(ok bool, expected string) {
	if ok || f.err != nil {
		return
	}
	f.err = &Error{Offset: int(f.peek().Start), Message: "Expected " + expected}
	if f.peek().Kind == scan.End {
		f.err.Offset = f.size
	}
}

func (f *finder) expect(text string) { f.check(f.accept(text), fmt.Sprintf("%q", text)) }

func (f *finder) take(kind scan.Kind, what string) string {
	f.check(f.peek().Kind == kind, what)
	return f.next().Value()
}

// name reads the name of an export, which may be a string.
func (f *finder) name() string {
	if f.peek().Kind == scan.String {
		return f.next().Value()
	}
	return f.take(scan.Word, "a name")
}

// replace puts text in place of everything from first up to the next token.
func (f *finder) replace(first scan.Token, text string) {
	f.Edits = append(f.Edits, source.Edit{Start: int(first.Start), End: f.tokens.At(f.at - 1).End(), Text: text})
}

// startDeclaration refuses a declaration that is the body of another statement.
func (f *finder) startDeclaration(keyword scan.Token) {
	f.noteModule(keyword)
	before := f.tokens.At(f.at - 2)
	isHead := before.Text == ")" && !f.tokens.EndsOperand(f.at-2) && !f.tokens.Are(int(before.Match)-1, "while")
	if isHead || before.Text == ":" || (before.Text == "else" || before.Text == "do") && !f.tokens.IsMember(f.at-2) {
		f.err = &Error{int(keyword.Start), keyword.Text + " must be at the top level"}
	}
}

func (f *finder) endDeclaration(first scan.Token) {
	f.check(f.accept(";") || f.peek().NewLine || f.peek().Kind == scan.End, `";"`)
	f.replace(first, ";")
}

func (f *finder) importKeyword(keyword scan.Token) {
	switch next := f.peek(); {
	case f.tokens.Are(f.at, ".", "meta"):
		f.noteModule(keyword)
	case next.Text == "(":
		if keyword.Depth > 0 && f.tokens.Are(int(next.Match)+1, "{") {
			return // a method
		}
	case keyword.Depth == 0:
		f.startDeclaration(keyword)
		f.importDeclaration(keyword)
		return
	default:
		return // a key or a field
	}
	f.UsesImporter = true
	f.Edits = append(f.Edits, source.Edit{Start: int(keyword.Start), End: keyword.End(), Text: f.Importer, Located: true})
}

func (f *finder) importDeclaration(keyword scan.Token) {
	if f.peek().Kind != scan.String {
		f.importClause()
		f.expect("from")
	}
	f.request()
	f.endDeclaration(keyword)
}

func (f *finder) importClause() {
	here := Import{Request: len(f.Requests), Offset: int(f.peek().Start)}
	if f.peek().Kind == scan.Word {
		here.Name = "default"
		f.Imports = append(f.Imports, Binding{f.next().Value(), here})
		if !f.accept(",") {
			return
		}
	}
	if f.accept("*") {
		f.expect("as")
		here.Name, here.Namespace = "", true
		f.Imports = append(f.Imports, Binding{f.take(scan.Word, "a name"), here})
		return
	}
	f.Imports = append(f.Imports, f.bindings()...)
}

// braces reads a list in braces, calling item for each member.
func (f *finder) braces(item func()) {
	f.expect("{")
	for f.err == nil && !f.accept("}") {
		item()
		f.check(f.accept(",") || f.peek().Text == "}", `"," or "}"`)
	}
}

// bindings reads { a, b as c }, as taken from the next request.
func (f *finder) bindings() (list []Binding) {
	f.braces(func() {
		binding := Binding{Import: Import{Request: len(f.Requests), Offset: int(f.peek().Start)}}
		binding.Name = f.name()
		binding.As = binding.Name
		if f.accept("as") {
			binding.As = f.name()
		}
		list = append(list, binding)
	})
	return list
}

func (f *finder) request() {
	request := Request{Offset: int(f.peek().Start)}
	request.Specifier = f.take(scan.String, "the name of a module, in quotes")
	if f.tokens.Are(f.at, "with", "{") || f.tokens.Are(f.at, "assert", "{") {
		request.Asserts = f.next().Text == "assert"
		f.braces(func() {
			key := f.name()
			f.expect(":")
			if value := f.take(scan.String, "a string"); key == "type" {
				request.Type = value
			}
		})
	}
	f.Requests = append(f.Requests, request)
}

func (f *finder) exportDeclaration(keyword scan.Token) {
	switch next := f.peek(); next.Text {
	case "*":
		f.exportAll()
		f.endDeclaration(keyword)
	case "{":
		f.exportList()
		f.endDeclaration(keyword)
	case "default":
		f.at++
		f.exportDefault(keyword)
	case "var", "let", "const", "function", "async", "class":
		f.declarations = append(f.declarations, int(next.Start))
		f.replace(keyword, ";")
	default:
		f.check(false, "a declaration")
	}
}

func (f *finder) exportAll() {
	star := f.next()
	if f.accept("as") {
		f.Reexports = append(f.Reexports, Binding{f.name(), Import{Request: len(f.Requests), Namespace: true, Offset: int(star.Start)}})
	} else {
		f.Stars = append(f.Stars, len(f.Requests))
	}
	f.expect("from")
	f.request()
}

func (f *finder) exportList() {
	list := f.bindings()
	if f.tokens.At(f.at+1).Kind == scan.String && f.accept("from") {
		f.request()
		f.Reexports = append(f.Reexports, list...)
		return
	}
	for _, binding := range list {
		f.Exports = append(f.Exports, Export{As: binding.As, Variable: binding.Name, Offset: binding.Offset})
	}
}

func (f *finder) exportDefault(keyword scan.Token) {
	export := Export{As: "default", Variable: f.Default, Offset: int(keyword.Start)}
	isAsync := f.tokens.Are(f.at, "async", "function") && !f.tokens[f.at+1].NewLine
	if !isAsync && f.peek().Text != "function" && f.peek().Text != "class" {
		f.replace(keyword, ";const "+f.Default+" =")
		f.Exports = append(f.Exports, export)
		return
	}
	f.replace(keyword, ";")
	f.accept("async")
	head := f.next()
	if f.peek().Text == "*" {
		head = f.next()
	}
	if name := f.peek(); name.Kind == scan.Word && name.Text != "extends" {
		export.Variable = name.Value()
	} else {
		f.Edits = append(f.Edits, source.Edit{Start: head.End(), End: head.End(), Text: " " + f.Default})
	}
	f.Exports = append(f.Exports, export)
}
