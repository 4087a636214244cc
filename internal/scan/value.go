package scan

import (
	"fmt"
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/parser"
)

// Value returns the name that a word spells, or the text of a string.
func (t Token) Value() string {
	if strings.Contains(t.Text, `\`) {
		return unescape(t.Text)
	}
	if t.Kind == String && len(t.Text) >= 2 {
		return t.Text[1 : len(t.Text)-1]
	}
	return t.Text
}

// Parse runs the parser, which panics on some malformed escapes.
func Parse(text string) (program *ast.Program, err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("the text cannot be parsed: %v", problem)
		}
	}()
	return parser.ParseFile(nil, "", text, 0, parser.WithDisableSourceMaps)
}

func unescape(text string) string {
	program, err := Parse(text)
	if err != nil || len(program.Body) != 1 {
		return text
	}
	if statement, ok := program.Body[0].(*ast.ExpressionStatement); ok {
		switch node := statement.Expression.(type) {
		case *ast.StringLiteral:
			return node.Value.String()
		case *ast.Identifier:
			return node.Name.String()
		}
	}
	return text
}

// CallArgument returns the string in name("string" at token i, if that is its whole first argument.
func (t Tokens) CallArgument(i int, name string) (string, bool) {
	if !t.Are(i, name, "(") || t.At(i+2).Kind != String || !t.Are(i+3, ")") && !t.Are(i+3, ",") {
		return "", false
	}
	return t[i+2].Value(), true
}
