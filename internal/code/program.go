package code

import (
	"sort"
	"strings"
)

// Program is all the code of one analysis. It grows while the analysis loads
// modules and lowers functions, and is used by one goroutine at a time.
type Program struct {
	Units     []*Unit
	Functions []*Function // by ID
	Library   Library

	// Host answers $host: it resolves and compiles modules and dynamic code. The
	// same question always gets the same answer, so either engine may ask, and
	// ask again. An error other than ErrRetracted ends the analysis as bad input.
	Host func(name string, args []Const) (Const, error)
	// LoadAll loads every module that the loaded ones name in a literal import or
	// require, for an analysis that has given up following the program.
	LoadAll func()

	bodies []*Body // in order of Base
	sites  Site
}

// Site numbers an instruction among all that have been lowered. 0 is no place.
type Site int32

// AddFunction gives f its ID.
func (p *Program) AddFunction(f *Function) {
	f.ID = int32(len(p.Functions))
	p.Functions = append(p.Functions, f)
}

// Body returns the body of f, lowering it on first use.
func (p *Program) Body(f *Function) *Body {
	if f.body == nil {
		body := f.Lower()
		body.Function, body.Base = f, p.sites+1
		p.sites += Site(len(body.Instrs))
		p.bodies = append(p.bodies, body)
		f.body, f.Lower = body, nil
	}
	return f.body
}

// Sites returns a bound on the sites given out so far.
func (p *Program) Sites() int { return int(p.sites) + 1 }

// At returns the instruction that site numbers, and its body.
func (p *Program) At(site Site) (*Body, *Instr) {
	body := p.bodies[sort.Search(len(p.bodies), func(i int) bool { return p.bodies[i].Base > site })-1]
	return body, &body.Instrs[site-body.Base]
}

// Unit is one parsed text: a script, a module, dynamic code or a file of the library.
type Unit struct {
	// Text is the JavaScript that was parsed, after any transformation.
	Text string
	// Source is the user's file. It is nil for the library and for dynamic code.
	Source *Source
	// Library is set for the built-ins and the host. Their instructions act on
	// behalf of the user's place that called them.
	Library bool
	// Locate maps a byte offset in Text to a place in Source. It reports false
	// for text that a transformation added.
	Locate func(offset int32) (Position, bool)

	// Wrapper is nil unless Text is the body of a function, as that of a user's module is.
	Wrapper *Wrapper

	Main       *Function   // the top-level code
	Functions  []*Function // all of them, Main too
	Assertions []Assertion // each call that is written as sealjs.assert(...)
}

// Wrapper is what makes a parenthesised function of a unit's text.
type Wrapper struct {
	Prefix, Suffix string
	Strict         bool
	Imports        []string // the free names that an ES module imports
}

// Source is a file as the user sees it.
type Source struct {
	Path string // absolute
	Text string // decoded to UTF-8, without a byte-order mark
}

// Position is a place in a Source. Both count from 1, columns in UTF-16 code units.
type Position struct{ Line, Column int }

// Assertion is a call of sealjs.assert. Pos is that of its Call instruction.
type Assertion struct {
	Pos   int32
	Label string
}

// Library is the part of the program that implements JavaScript and the host.
type Library struct {
	// Boot lists the top-level code of its files, to be run in order before anything else.
	Boot []*Function
	// Helpers holds its top-level function declarations.
	Helpers map[string]*Function
	// Constants names its top-level constants, by the index that LoadLib takes.
	// The first are the Root objects.
	Constants []string
	Leaves    []Leaf
}

// Root is an object that exists before the library boots, because instructions
// refer to it. It is also the index of the library constant that holds it.
type Root int32

// The roots. All start without properties, but for the length of ArrayPrototype.
// ObjectPrototype has no prototype, and is the prototype of the others.
const (
	GlobalObject Root = iota
	ObjectPrototype
	FunctionPrototype // callable: it returns undefined
	ArrayPrototype    // an array
	StringPrototype
	NumberPrototype
	BooleanPrototype
	SymbolPrototype
	BigIntPrototype
	RootCount
)

// String returns the name of the root's constant in library code.
func (r Root) String() string {
	return [RootCount]string{
		"GlobalObject", "ObjectPrototype", "FunctionPrototype", "ArrayPrototype", "StringPrototype",
		"NumberPrototype", "BooleanPrototype", "SymbolPrototype", "BigIntPrototype",
	}[r]
}

// Leaf is a pure function that V8 evaluates natively, in a realm of its own that
// analysed code cannot change. It takes primitives other than symbols, never
// throws, and gives such a primitive or a flat array of them.
//
//	const nativeSin = $leaf('number', (x) => Math.sin(x));
type Leaf struct {
	Name string
	// Result is what it can give on unknown arguments: a union, written with |, of
	// undefined, null, boolean, number, string, bigint, char (a string of one code
	// unit), cstring (one without a null character), printable (one of printable ASCII),
	// text (one that is either of those if all its strings are) and integer ranges such as -1..65535. A leaf that may give an array
	// has the Result "known", and is called on known arguments only.
	Result string
	Source string // a JavaScript function expression
}

// Compiles reports whether the leaf has V8 compile text, which it never runs. Its name
// says so. V8 allows that only in a call that has entered the leaves' realm from Go.
func (l Leaf) Compiles() bool { return strings.HasPrefix(l.Name, "compiles") }
