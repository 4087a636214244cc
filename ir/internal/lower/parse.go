package lower

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/parser"
	"github.com/dop251/goja/unistring"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

type parsed struct {
	tree    *ast.Program
	failure *SyntaxError
}

func inBackground(unit *code.Unit) chan parsed {
	done := make(chan parsed, 1)
	go func() {
		tree, failure := parseBetween(unit, "", "")
		done <- parsed{tree, failure}
	}()
	return done
}

// parse returns the tree of unit, which ParseScriptAhead may have begun.
func (c *Compiler) parse(unit *code.Unit) (*ast.Program, *SyntaxError) {
	if pending, started := c.ahead.LoadAndDelete(unit); started {
		result := <-pending.(chan parsed)
		return result.tree, result.failure
	}
	return parseBetween(unit, "", "")
}

func parseBetween(unit *code.Unit, prefix, suffix string) (*ast.Program, *SyntaxError) {
	text := make([]byte, 0, len(prefix)+len(unit.Text)+len(suffix))
	text = append(append(append(text, prefix...), unit.Text...), suffix...)
	if strings.HasPrefix(unit.Text, "#!") {
		copy(text[len(prefix):], "//")
	}
	endAccessorLikeFields(text)
	mendLineBreaks(text)
	return parseUnit(unit, text, len(prefix))
}

// parseUnit parses text, which holds that of unit from the offset shift on.
func parseUnit(unit *code.Unit, text []byte, shift int) (*ast.Program, *SyntaxError) {
	tree, offset, err := parseText(text)
	if err != nil && scan.HideUsing(text) {
		tree, offset, err = parseText(text)
	}
	// The loader rewrites import() in a module, and learns from the refusal that there is one.
	hidden, allowImport := hiddenNames{}, unit.Source == nil || shift == 0
	for repairs := 0; err != nil && repairs < maxRepairs; repairs++ {
		if !hidden.hide(text, offset, allowImport) && !endWord(text, offset) {
			break
		}
		next, nextOffset, nextErr := parseText(text)
		if nextErr != nil && nextOffset <= offset {
			break
		}
		tree, offset, err = next, nextOffset, nextErr
	}
	if err != nil {
		return nil, &SyntaxError{unit, int32(min(max(offset-shift, 0), len(unit.Text))), err.Error(), true}
	}
	if len(hidden) > 0 {
		hidden.restore(reflect.ValueOf(tree.Body))
	}
	return tree, nil
}

func parseText(text []byte) (tree *ast.Program, offset int, err error) {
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
