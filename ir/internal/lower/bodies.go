package lower

import (
	"errors"
	"strings"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/ir/internal/scope"
)

// The bodies of the library's methods and constructors are blanked out before their
// statement is parsed, and are parsed when they are lowered. A body that is laid out
// otherwise is just parsed early; one that is blanked by mistake holds this free
// name, which CheckLibrary reports.
const blankedBody = "$_"

// withoutBodies returns the text with the bodies of most functions replaced by spaces.
func withoutBodies(text string) []byte {
	result, inLiteral := []byte(text), false
	for at := 0; at < len(text); {
		line, _, _ := strings.Cut(text[at:], "\n")
		at += len(line)
		closing := ""
		switch {
		case line == "" || line[0] == '/':
		case line[0] != ' ' && opensFunction(line):
			closing, inLiteral = "\n}", false
		case line[0] != ' ':
			inLiteral = !strings.HasPrefix(line, "for ") && (strings.HasSuffix(line, ", {") || strings.HasSuffix(line, "= {"))
		case inLiteral && opensMethod(line):
			closing = "\n  }"
		}
		if size := strings.Index(text[at:], closing); size >= len(blankedBody) {
			blank(result[at : at+size])
			at += size
		}
		at++
	}
	return result
}

func opensFunction(line string) bool {
	return strings.HasSuffix(line, ") {") && strings.Contains(line, ", function (")
}

func opensMethod(line string) bool {
	return strings.HasSuffix(line, ") {") && line[1] == ' ' && line[2] != ' ' && line[2] != '/' && line[2] != '}'
}

func blank(body []byte) {
	for i := range body {
		body[i] = ' '
	}
	copy(body, blankedBody)
}

// restore parses the real text of a function whose body was blanked out.
func restore(f *scope.Function) *SyntaxError {
	unit, start := f.Unit.Code, int(f.Code.Start)
	source := unit.Text[start:f.Code.End]
	if !f.Unit.Boot || f.Source == source || !f.Postponed() {
		return nil
	}
	prefix, suffix := "(", ")"
	if f.Kind != scope.Arrow && !strings.HasPrefix(source, "function") {
		prefix, suffix = "({", "})"
	}
	tree, offset, err := parseText([]byte(prefix+source+suffix), unit.Text[:max(start-len(prefix), 0)])
	if err == nil {
		e := tree.Body[0].(*ast.ExpressionStatement).Expression
		if object, ok := e.(*ast.ObjectLiteral); ok {
			e = object.Value[0].(*ast.PropertyKeyed).Value
		}
		if f.Fill(e) {
			return nil
		}
		err = errors.New("the function is not laid out as the library's are")
	}
	return &SyntaxError{unit, int32(max(start+offset-len(prefix), 0)), err.Error(), true}
}
