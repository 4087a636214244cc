package lower

import (
	"fmt"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/parse"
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

// libraryName is what a free name means in library code.
type libraryName struct {
	kind  libraryKind
	index int32 // of the function, constant, leaf or intrinsic
	value code.Const
}

// Library compiles all files of the library, in boot order, and fills
// Program.Library. It comes before any other text.
func (c *Compiler) Library(units []*code.Unit) error {
	pending := make([]chan parsed, len(units))
	for i, unit := range units {
		pending[i] = reading{options: parse.Options{Outline: true}}.inBackground(unit)
	}
	c.program.Library.Helpers = map[string]*code.Function{}
	for root := range code.RootCount {
		c.library[scope.Name(root.String())] = c.newConstant(root.String())
	}
	for intrinsic := range code.IntrinsicCount {
		c.library[scope.Name("$"+intrinsic.String())] = libraryName{kind: intrinsicName, index: int32(intrinsic)}
	}
	for i, unit := range units {
		result := <-pending[i]
		if result.failure == nil {
			result.failure = c.libraryFile(unit, result.tree)
		}
		if result.failure != nil {
			return result.failure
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
func (c *Compiler) libraryFile(unit *code.Unit, tree *ast.Program) *SyntaxError {
	unit.Library = true
	u := scope.NewUnit(unit, 0)
	u.Boot = true
	var boot []ast.Statement
	for _, statement := range tree.Body {
		runs, failure := c.libraryStatement(u, statement)
		if failure != nil {
			return early(u, failure)
		}
		if runs {
			boot = append(boot, statement)
		}
	}
	tree.Body = boot
	if failure := early(u, u.Program(tree, scope.LibraryFile, nil)); failure != nil {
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
	case *ast.FunctionDeclaration:
		f := u.Helper(s.Function)
		c.adopt(u)
		c.program.Library.Helpers[string(s.Function.Name.Name)] = f.Code
		return false, c.define(s.Function.Name, libraryName{kind: helperName, index: f.Code.ID})
	case *ast.LexicalDeclaration:
		if s.Token == token.CONST {
			return c.libraryConstants(s)
		}
	case *ast.VariableStatement, *ast.ClassDeclaration:
	default:
		return true, nil
	}
	return false, &scope.Error{At: statement.Idx0(), Message: "the library's top level declares only functions and constants"}
}

func (c *Compiler) libraryConstants(s *ast.LexicalDeclaration) (runs bool, failure *scope.Error) {
	var kept []*ast.Binding
	for _, binding := range s.List {
		id, _ := binding.Target.(*ast.Identifier)
		if id == nil {
			return false, &scope.Error{At: binding.Idx0(), Message: "a constant of the library needs a plain name"}
		}
		meaning := libraryName{kind: inlinedName}
		if leaf, ok := leafOf(id, binding.Initializer); ok {
			meaning = libraryName{kind: leafName, index: int32(len(c.program.Library.Leaves))}
			c.program.Library.Leaves = append(c.program.Library.Leaves, leaf)
		} else if meaning.value, ok = literalValue(binding.Initializer); !ok {
			meaning, kept = c.newConstant(string(id.Name)), append(kept, binding)
		}
		if failure := c.define(id, meaning); failure != nil {
			return false, failure
		}
	}
	s.List = kept
	return len(kept) > 0, nil
}

func (c *Compiler) define(id *ast.Identifier, meaning libraryName) *scope.Error {
	if c.library[id.Name].kind != missing {
		return &scope.Error{At: id.Idx, Message: fmt.Sprintf("%s is declared twice in the library", id.Name)}
	}
	c.library[id.Name] = meaning
	return nil
}

// leafOf reads $leaf('result', function).
func leafOf(id *ast.Identifier, e ast.Expression) (leaf code.Leaf, ok bool) {
	call, _ := e.(*ast.CallExpression)
	if call == nil || len(call.ArgumentList) != 2 {
		return leaf, false
	}
	callee, _ := call.Callee.(*ast.Identifier)
	result, _ := call.ArgumentList[0].(*ast.StringLiteral)
	if callee == nil || callee.Name != "$leaf" || result == nil {
		return leaf, false
	}
	leaf = code.Leaf{Name: string(id.Name), Result: string(result.Value)}
	switch f := call.ArgumentList[1].(type) {
	case *ast.ArrowFunctionLiteral:
		leaf.Source = f.Source
	case *ast.FunctionLiteral:
		leaf.Source = f.Source
	}
	return leaf, leaf.Source != ""
}

// CheckLibrary lowers all library code compiled so far and returns its faults.
// Without it they show only as a ReferenceError where the faulty code runs.
func (c *Compiler) CheckLibrary() []*SyntaxError {
	for id := 0; id < len(c.program.Functions); id++ {
		if f := c.program.Functions[id]; f.Unit.Library {
			c.program.Body(f)
		}
	}
	return c.faults
}
