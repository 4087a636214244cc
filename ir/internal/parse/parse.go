// Package parse reads the scripts of ES2022 into goja's syntax tree, as V8 reads
// them. The early errors that depend on strictness or on scopes are left to
// package scope.
package parse

import (
	"fmt"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
	"github.com/dop251/goja/unistring"
)

// MaxNesting is the deepest nesting of brackets, operators and statements that is accepted.
const MaxNesting = 10000

// ImportName is the name of the callee in the tree of import(...). No variable can have it.
const ImportName = "import"

// Error says where a text stops being a script.
type Error struct {
	Offset  int
	Message string
}

// Options change what is read.
type Options struct {
	// Import allows calls of import.
	Import bool
	// Outline skips the bodies of the outermost functions; see Skipped.
	Outline bool
	// Omit, if set, hears the offset of each statement at the top level. It returns where
	// to go on: past the statement to leave it out of the tree, or else at that offset.
	Omit func(offset int) int
}

// context is what depends on the innermost function.
type context struct {
	async, generator bool
	mayReturn        bool
	reservesAwait    bool
	inLoop, inSwitch bool
	labels           []unistring.String
	vars             []*ast.VariableDeclaration
	// lastSuspension is the place of the latest yield or await expression, and
	// lastAwaitName that of the latest name await. Parameters may not hold them.
	lastSuspension, lastAwaitName file.Idx
}

type parser struct {
	lexer
	context
	options Options
	depth   int
	// outlining is set where the body of a function is skipped.
	outlining bool

	// The tree does not show these two, but they keep an expression from becoming a pattern.
	parenthesized map[ast.Expression]bool
	commaAfter    map[*ast.SpreadElement]bool
}

// Script returns the tree of text. A position in it is the offset plus one.
func Script(text string, options Options) (tree *ast.Program, failure *Error) {
	failure = run(text, 0, options, func(p *parser) {
		var body []ast.Statement
		for p.omit(); p.kind != end; p.omit() {
			p.outlining = options.Outline && (p.kind == word && !isReserved(p.text) || p.is("const"))
			body = append(body, p.listItem())
		}
		tree = &ast.Program{Body: body, DeclarationList: p.vars}
	})
	return tree, failure
}

func (p *parser) omit() {
	for p.options.Omit != nil && p.kind != end {
		past := p.options.Omit(p.start)
		if past == p.start {
			return
		}
		p.at = past
		p.next()
	}
}

// Function returns the tree of the function declaration at an offset of text.
func Function(text string, offset int) (f *ast.FunctionLiteral, failure *Error) {
	failure = run(text, offset, Options{}, func(p *parser) { f = p.function(true) })
	return f, failure
}

// run calls read on the text from an offset on. The first error ends it.
func run(text string, offset int, options Options, read func(*parser)) (failure *Error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case *Error:
			failure = problem
		default:
			panic(problem)
		}
	}()
	p := &parser{
		lexer: lexer{source: text, at: offset}, options: options,
		parenthesized: map[ast.Expression]bool{}, commaAfter: map[*ast.SpreadElement]bool{},
	}
	p.next()
	read(p)
	return nil
}

func position(offset int) file.Idx { return file.Idx(offset + 1) }

func fail(at file.Idx, format string, args ...any) {
	panic(&Error{int(at) - 1, fmt.Sprintf(format, args...)})
}

func (p *parser) unexpected() {
	switch p.kind {
	case end:
		fail(p.here(), "Unexpected end of input")
	case quoted:
		fail(p.here(), "Unexpected string")
	case numeric:
		fail(p.here(), "Unexpected number")
	default:
		fail(p.here(), "Unexpected token %s", p.text)
	}
}

// take passes the token, and returns its place.
func (p *parser) take() file.Idx {
	at := p.here()
	p.next()
	return at
}

// eat passes the token if it is this keyword or punctuator.
func (p *parser) eat(text string) bool {
	if !p.is(text) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(text string) file.Idx {
	if !p.is(text) {
		p.unexpected()
	}
	return p.take()
}

// mayEnd reports whether a statement can end before the token (ECMA-262 12.10).
func (p *parser) mayEnd() bool { return p.newLine || p.kind == end || p.is(";") || p.is("}") }

func (p *parser) semicolon() {
	if !p.eat(";") && !p.mayEnd() {
		p.unexpected()
	}
}

// since returns the text from start to the end of the last token that was passed.
func (p *parser) since(start file.Idx) string { return p.source[start-1 : p.previousEnd] }

// descend goes one level deeper. The caller takes one from depth when it is done.
func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		fail(p.here(), "the nesting depth is over %d", MaxNesting)
	}
}

func isReserved(name string) bool {
	switch name {
	case "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else",
		"enum", "export", "extends", "false", "finally", "for", "function", "if", "import", "in", "instanceof",
		"new", "null", "return", "super", "switch", "this", "throw", "true", "try", "typeof", "var", "void",
		"while", "with":
		return true
	}
	return false
}

// isName reports whether the token is a word that can name a variable in some place.
func (t *token) isName() bool { return t.kind == word && !isReserved(string(t.value)) }

// identifier reads the name of a variable or a label.
func (p *parser) identifier() *ast.Identifier {
	p.checkName()
	id := p.name()
	return &id
}

func (p *parser) checkName() {
	if !p.isName() || p.value == "yield" && p.generator || p.value == "await" && (p.async || p.reservesAwait) {
		p.unexpected()
	}
	if p.value == "await" {
		p.lastAwaitName = p.here()
	}
}

// name passes a word or a private name.
func (p *parser) name() ast.Identifier {
	name := p.value
	return ast.Identifier{Name: name, Idx: p.take()}
}
