package lower

import (
	"fmt"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

type libraryKind uint8

const (
	missing libraryKind = iota
	helperName
	constantName
	inlinedName
	leafName
	intrinsicName
)

// usualNames is about how many helpers the library has, and how many other names.
const usualNames = 850

// libraryName is what a free name means in library code.
type libraryName struct {
	kind  libraryKind
	index int32 // of the function, constant, leaf or intrinsic
	value code.Const
}

// Library compiles all files of the library, in boot order, and fills
// Program.Library. It comes before any other text.
func (c *Compiler) Library(units []*code.Unit) error {
	outlines := make(chan outline, len(units))
	go func() {
		for _, unit := range units {
			outlines <- outlineOf(unit)
		}
	}()
	c.program.Library.Helpers = make(map[string]*code.Function, usualNames)
	c.library = make(map[scope.Name]libraryName, 2*usualNames)
	for root := range code.RootCount {
		c.library[scope.Name(root.String())] = c.newConstant(root.String())
	}
	for intrinsic := range code.IntrinsicCount {
		c.library[scope.Name("$"+intrinsic.String())] = libraryName{kind: intrinsicName, index: int32(intrinsic)}
	}
	for name, number := range policy.LibraryNumbers() {
		c.library[scope.Name(name)] = libraryName{kind: inlinedName, value: code.Const{Kind: code.Number, Number: number}}
	}
	for _, unit := range units {
		if failure := c.libraryFile(unit, <-outlines); failure != nil {
			return failure
		}
	}
	return nil
}

func (c *Compiler) newConstant(name string) libraryName {
	library := &c.program.Library
	library.Constants = append(library.Constants, name)
	return libraryName{kind: constantName, index: int32(len(library.Constants) - 1)}
}

// libraryFile takes the declarations that cost nothing at start-up out of the tree.
func (c *Compiler) libraryFile(unit *code.Unit, o outline) *SyntaxError {
	if o.failure != nil {
		return o.failure
	}
	unit.Library = true
	u := c.newUnit(unit, 0)
	u.Boot = true
	if failure := c.declareOmitted(u, o); failure != nil {
		return early(u, failure)
	}
	var boot []ast.Statement
	for _, statement := range o.statements {
		runs, failure := c.libraryStatement(u, statement)
		if failure != nil {
			return early(u, failure)
		}
		if runs {
			boot = append(boot, statement)
		}
	}
	if failure := early(u, u.Program(&ast.Program{Body: boot}, scope.LibraryFile, nil)); failure != nil {
		return failure
	}
	c.register(u)
	if len(boot) > 0 {
		c.program.Library.Boot = append(c.program.Library.Boot, unit.Main)
	}
	return nil
}

func (c *Compiler) libraryStatement(u *scope.Unit, statement ast.Statement) (runs bool, failure *scope.Error) {
	switch s := statement.(type) {
	case *ast.LexicalDeclaration:
		if s.Token == token.CONST {
			return c.libraryConstants(s)
		}
	case *ast.VariableStatement, *ast.ClassDeclaration, *ast.FunctionDeclaration:
	default:
		return true, nil
	}
	return false, &scope.Error{At: statement.Idx0(), Message: "the library's top level declares only constants, and plain functions whose closing brace starts a line"}
}

func (c *Compiler) libraryConstants(s *ast.LexicalDeclaration) (runs bool, failure *scope.Error) {
	var kept []*ast.Binding
	for _, binding := range s.List {
		id, _ := binding.Target.(*ast.Identifier)
		if id == nil {
			return false, &scope.Error{At: binding.Idx0(), Message: "a constant of the library needs a plain name"}
		}
		value, inlined := literalValue(binding.Initializer)
		meaning := libraryName{kind: inlinedName, value: value}
		if !inlined {
			meaning, kept = c.newConstant(string(id.Name)), append(kept, binding)
		}
		if failure := c.define(id.Name, id.Idx, meaning); failure != nil {
			return false, failure
		}
	}
	s.List = kept
	return len(kept) > 0, nil
}

func (c *Compiler) define(name scope.Name, at file.Idx, meaning libraryName) *scope.Error {
	if c.library[name].kind != missing {
		return &scope.Error{At: at, Message: fmt.Sprintf("%s is declared twice in the library", name)}
	}
	c.library[name] = meaning
	return nil
}

// CheckLibrary lowers all library code compiled so far and returns its faults.
// Without it they show only as a ReferenceError where the faulty code runs.
func (c *Compiler) CheckLibrary() []*SyntaxError {
	for id := 0; id < len(c.program.Functions); id++ {
		if f := c.program.Functions[id]; f.Unit.Library {
			c.program.Body(f)
		}
	}
	for _, leaf := range c.program.Library.Leaves {
		if _, failure := parseBetween(&code.Unit{Text: leaf.Source}, "(", ")"); failure != nil {
			c.faults = append(c.faults, failure)
		}
	}
	return c.faults
}
