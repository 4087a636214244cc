package lower

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/unistring"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/parse"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// reading is how the text of a unit is parsed.
type reading struct {
	prefix, suffix string
	options        parse.Options
}

type parsed struct {
	tree    *ast.Program
	failure *SyntaxError
}

func (r reading) parse(unit *code.Unit) (*ast.Program, *SyntaxError) {
	text := unit.Text
	if strings.HasPrefix(text, "#!") {
		text = "//" + text[2:]
	}
	tree, failure := parse.Script(r.prefix+text+r.suffix, r.options)
	if failure != nil {
		return nil, &SyntaxError{unit, int32(min(max(failure.Offset-len(r.prefix), 0), len(text))), failure.Message}
	}
	return tree, nil
}

func (r reading) inBackground(unit *code.Unit) chan parsed {
	done := make(chan parsed, 1)
	go func() {
		tree, failure := r.parse(unit)
		done <- parsed{tree, failure}
	}()
	return done
}

// parse returns the tree of unit, which ParseAhead may have begun.
func (c *Compiler) parse(unit *code.Unit, r reading) (*ast.Program, *SyntaxError) {
	if pending, started := c.ahead.LoadAndDelete(unit); started {
		result := <-pending.(chan parsed)
		return result.tree, result.failure
	}
	return r.parse(unit)
}

// onlyFunction makes sure that the text did not close the function around it.
func onlyFunction(u *scope.Unit, tree *ast.Program) (*ast.FunctionLiteral, *SyntaxError) {
	failure := &SyntaxError{Unit: u.Code, Message: "Unexpected token }"}
	if len(tree.Body) == 0 {
		return nil, failure
	}
	statement, _ := tree.Body[0].(*ast.ExpressionStatement)
	if statement == nil {
		return nil, failure
	}
	literal, _ := statement.Expression.(*ast.FunctionLiteral)
	if literal == nil {
		return nil, failure
	}
	if len(tree.Body) > 1 {
		failure.Offset = u.Offset(literal.Body.RightBrace)
		return nil, failure
	}
	return literal, nil
}

func nameOf(text string) scope.Name { return unistring.NewFromString(text) }
