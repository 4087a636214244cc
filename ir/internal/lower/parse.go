package lower

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/parser"
	"github.com/dop251/goja/unistring"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

type parsed struct {
	tree    *ast.Program
	failure *SyntaxError
}

func parseInBackground(unit *code.Unit, prefix, suffix string) chan parsed {
	done := make(chan parsed, 1)
	go func() {
		tree, failure := parse(unit, prefix, suffix)
		done <- parsed{tree, failure}
	}()
	return done
}

// parse reads the text of unit between a prefix and a suffix.
func parse(unit *code.Unit, prefix, suffix string) (*ast.Program, *SyntaxError) {
	text := unit.Text
	if rest, hashbang := strings.CutPrefix(text, "#!"); hashbang && prefix != "" {
		text = "//" + rest
	}
	tree, offset, err := parseText(prefix + text + suffix)
	if err != nil {
		return nil, &SyntaxError{unit, int32(min(max(offset-len(prefix), 0), len(text))), err.Error()}
	}
	return tree, nil
}

func parseText(text string) (tree *ast.Program, offset int, err error) {
	defer func() {
		// The parser panics on some malformed escapes.
		if problem := recover(); problem != nil {
			err = fmt.Errorf("the text cannot be parsed: %v", problem)
		}
	}()
	tree, err = parser.ParseFile(nil, "", text, 0, parser.WithDisableSourceMaps)
	if list := (parser.ErrorList{}); errors.As(err, &list) && len(list) > 0 {
		return nil, list[0].Offset, errors.New(list[0].Message)
	}
	return tree, 0, err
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
