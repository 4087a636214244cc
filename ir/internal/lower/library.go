package lower

import (
	"fmt"
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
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
	trees := make(chan parsed, len(units))
	go func() {
		for _, unit := range units {
			tree, failure := parseBetween(unit, "", "")
			trees <- parsed{tree, failure}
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
		if failure := c.libraryFile(unit, <-trees); failure != nil {
			return failure
		}
	}
	return nil
}

// UseLibrary is in place of Library for a program whose library was compiled before.
// The compiler then takes no more library code.
func (c *Compiler) UseLibrary() {
	library := &c.program.Library
	c.library = make(map[scope.Name]libraryName, int(contract.HelperCount)+len(library.Constants))
	for helper, f := range contract.HelpersOf(library) {
		if f != nil {
			c.library[scope.Name(contract.Helper(helper).String())] = libraryName{kind: helperName, index: f.ID}
		}
	}
	for i, name := range library.Constants {
		c.library[scope.Name(name)] = libraryName{kind: constantName, index: int32(i)}
	}
}

func (c *Compiler) newConstant(name string) libraryName {
	library := &c.program.Library
	library.Constants = append(library.Constants, name)
	return libraryName{kind: constantName, index: int32(len(library.Constants) - 1)}
}

// libraryFile takes the declarations that cost nothing at start-up out of the tree.
func (c *Compiler) libraryFile(unit *code.Unit, text parsed) *SyntaxError {
	if text.failure != nil {
		return text.failure
	}
	unit.Library = true
	u := c.newUnit(unit, 0)
	u.Boot = true
	var boot []ast.Statement
	for _, statement := range text.tree.Body {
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
			return c.libraryConstants(u, s)
		}
	case *ast.FunctionDeclaration:
		if !s.Function.Async && !s.Function.Generator {
			return false, c.libraryHelper(u, s.Function)
		}
	case *ast.VariableStatement, *ast.ClassDeclaration:
	default:
		return true, nil
	}
	return false, &scope.Error{At: statement.Idx0(), Message: "the library's top level declares only constants and plain functions"}
}

func (c *Compiler) libraryHelper(u *scope.Unit, literal *ast.FunctionLiteral) *scope.Error {
	helper, failure := u.Helper(literal)
	if failure != nil {
		return failure
	}
	c.adopt(u)
	c.program.Library.Helpers[string(helper.Name)] = helper
	return c.define(literal.Name.Name, literal.Idx0(), libraryName{kind: helperName, index: helper.ID})
}

// leafOf reads $leaf('result', function).
func leafOf(u *scope.Unit, e ast.Expression) (leaf code.Leaf, ok bool) {
	call, _ := e.(*ast.CallExpression)
	if call == nil || len(call.ArgumentList) != 2 {
		return leaf, false
	}
	callee, _ := call.Callee.(*ast.Identifier)
	result, _ := call.ArgumentList[0].(*ast.StringLiteral)
	if callee == nil || callee.Name != "$leaf" || result == nil {
		return leaf, false
	}
	source := u.Code.Text[u.Offset(result.Idx1()):u.Offset(call.RightParenthesis)]
	return code.Leaf{Result: result.Value.String(), Source: strings.Trim(source, ", \n")}, true
}

func (c *Compiler) libraryConstants(u *scope.Unit, s *ast.LexicalDeclaration) (runs bool, failure *scope.Error) {
	var kept []*ast.Binding
	for _, binding := range s.List {
		id, _ := binding.Target.(*ast.Identifier)
		if id == nil {
			return false, &scope.Error{At: binding.Idx0(), Message: "a constant of the library needs a plain name"}
		}
		value, inlined := literalValue(binding.Initializer)
		meaning := libraryName{kind: inlinedName, value: value}
		if leaf, isLeaf := leafOf(u, binding.Initializer); isLeaf {
			library := &c.program.Library
			leaf.Name, meaning = string(id.Name), libraryName{kind: leafName, index: int32(len(library.Leaves))}
			library.Leaves = append(library.Leaves, leaf)
		} else if !inlined {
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
	return c.faults
}
