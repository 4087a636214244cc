package scope

import (
	"fmt"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// MaxDepth is the deepest syntax tree that is accepted.
const MaxDepth = 100_000

// Error is an early error.
type Error struct {
	At      file.Idx
	Message string
}

// Unit is what is known of one text.
type Unit struct {
	Code *code.Unit
	// Shift is the length of what was put before the text to parse it.
	Shift int32
	// NodeMajor is the version of Node whose syntax the text may use.
	NodeMajor int
	// Reveal gives the string that a part of the text stands for.
	Reveal func(text string) jsstr.String
	// Boot is set for the files of the library, whose top-level declarations are not bindings.
	Boot bool
	Main *Function

	Scopes    map[ast.Node]*Scope // of blocks, loops and the like that have one
	Functions map[ast.Node]*Function
	Classes   map[*ast.ClassLiteral]*Class
	Evals     map[*ast.CallExpression]*EvalSite
	Templates map[*ast.TemplateLiteral]*Binding // each holds the site's template object
	// Promoted holds the functions in blocks that are also vars (ECMA-262 B.3.2).
	Promoted map[*ast.FunctionLiteral]bool
	// RecentRegExps holds the regular expressions that the embedded V8 may be too old for.
	RecentRegExps map[*ast.RegExpLiteral]bool

	// Found lists the functions that the caller has not yet taken.
	Found      []*Function
	Assertions []code.Assertion

	// Imports numbers the free names that stand for a module's imports, which are
	// read through Link, a parameter of Main.
	Imports  map[Name]int
	LinkName Name
	Link     *Binding
}

// NewUnit prepares the analysis of a text.
func NewUnit(unit *code.Unit, shift int) *Unit {
	return &Unit{
		Code: unit, Shift: int32(shift), RecentRegExps: map[*ast.RegExpLiteral]bool{},
		Scopes: map[ast.Node]*Scope{}, Functions: map[ast.Node]*Function{},
		Classes: map[*ast.ClassLiteral]*Class{}, Evals: map[*ast.CallExpression]*EvalSite{},
		Templates: map[*ast.TemplateLiteral]*Binding{}, Promoted: map[*ast.FunctionLiteral]bool{},
	}
}

// Offset converts a position of the parser to one in the unit's text.
func (u *Unit) Offset(at file.Idx) int32 {
	return min(max(int32(at)-1-u.Shift, 0), int32(len(u.Code.Text)))
}

// EvalSite is a call that may be a direct eval.
type EvalSite struct {
	Scope  *Scope
	Strict bool
	time   int32
}

// analyzer walks a tree once. Its clock orders initialisations and the making of closures.
type analyzer struct {
	unit   *Unit
	fn     *Function
	owner  *code.Function // the half of fn that makes closures here
	scope  *Scope
	strict bool
	labels []label
	clock  int32
	depth  int
	withs  int

	bindings []Binding // allocated in batches
}

func (u *Unit) run(walk func(*analyzer)) (failure *Error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case *Error:
			failure = problem
		default:
			panic(problem)
		}
	}()
	walk(&analyzer{unit: u})
	return nil
}

func (a *analyzer) fail(at file.Idx, format string, args ...any) {
	panic(&Error{at, fmt.Sprintf(format, args...)})
}

func (a *analyzer) tick() int32 {
	a.clock++
	return a.clock
}

// Program analyses a text that is not a function: a Script, a LibraryFile or
// Eval code. The site of a direct eval is not nil.
func (u *Unit) Program(tree *ast.Program, kind FunctionKind, site *EvalSite) *Error {
	return u.run(func(a *analyzer) {
		a.strict = kind == LibraryFile
		if site != nil {
			a.scope, a.fn, a.strict = site.Scope, site.Scope.Function, site.Strict
			u.Imports, u.Link = a.fn.Unit.Imports, a.fn.Unit.Link
		}
		f := a.newFunction(kind, &ast.ParameterList{})
		f.Body, f.vars = tree.Body, tree.DeclarationList
		f.Code.End = int32(len(u.Code.Text))
		if site != nil {
			f.createdAt = site.time
		}
		u.Main = f
		a.walkFunction(f)
	})
}

// Function analyses a text that is one function.
func (u *Unit) Function(literal *ast.FunctionLiteral, kind FunctionKind, strict bool) *Error {
	return u.run(func(a *analyzer) {
		a.strict = strict
		u.Main = a.describe(literal, kind)
		u.Main.Code.Listed = false
		a.walkFunction(u.Main)
	})
}

// Helper analyses a top-level function of the library.
func (u *Unit) Helper(literal *ast.FunctionLiteral) (helper *code.Function, failure *Error) {
	failure = u.run(func(a *analyzer) {
		a.strict = true
		f := a.describe(literal, Method)
		helper = f.Code
		a.walkFunction(f)
	})
	return helper, failure
}
