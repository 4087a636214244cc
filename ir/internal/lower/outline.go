package lower

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/parse"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// outline is what start-up reads of a file of the library. A run calls a small part
// of the library, so helpers and leaves are found by their layout and are not in the
// tree, and neither are the bodies of other functions. CheckLibrary reads the rest.
type outline struct {
	parsed
	helpers []code.Function
	leaves  []code.Leaf
}

func outlineOf(unit *code.Unit) (o outline) {
	omit := func(offset int) int {
		if helper, ok := helperAt(unit, offset); ok {
			o.helpers = append(o.helpers, helper)
			return int(helper.End)
		}
		leaf, size := leafAt(unit.Text[offset:])
		if size > 0 {
			o.leaves = append(o.leaves, leaf)
		}
		return offset + size
	}
	o.tree, o.failure = reading{options: parse.Options{Outline: true, Omit: omit}}.parse(unit)
	return o
}

// helperAt reads "function name(params) {", up to the first line that starts with a brace.
func helperAt(unit *code.Unit, offset int) (helper code.Function, ok bool) {
	const keyword, closing = "function ", "\n}"
	rest, ok := strings.CutPrefix(unit.Text[offset:], keyword)
	if !ok {
		return helper, false
	}
	text, _, ok := strings.Cut(rest, closing)
	name, signature, _ := strings.Cut(text, "(")
	params, _, _ := strings.Cut(signature, ") {")
	positional, _, hasRest := strings.Cut(params, "...")
	helper = code.Function{
		Unit: unit, Name: jsstr.String(name), Params: int32(strings.Count(positional, ",")),
		Variadic: hasRest || strings.Contains(text, "arguments"),
		Start:    int32(offset), End: int32(offset + len(keyword) + len(text) + len(closing)),
	}
	if params != "" && !hasRest {
		helper.Params++
	}
	return helper, ok
}

// leafAt reads "const name = $leaf('result', function);", up to where the next
// statement starts a line. It gives the size 0 for any other statement.
func leafAt(text string) (leaf code.Leaf, size int) {
	line, _, _ := strings.Cut(text, "\n")
	head, _, isLeaf := strings.Cut(line, " = $leaf('")
	if leaf.Name, _ = strings.CutPrefix(head, "const "); !isLeaf || leaf.Name == head {
		return leaf, 0
	}
	for line := range strings.Lines(text) {
		size += len(line)
		next := strings.TrimPrefix(text[size:], "\n")
		if strings.HasSuffix(line, ");\n") && !strings.HasPrefix(next, " ") && !strings.HasPrefix(next, "}") {
			leaf.Result, leaf.Source, _ = strings.Cut(text[len(head)+len(" = $leaf('"):size-len(");\n")], "', ")
			return leaf, size
		}
	}
	return leaf, 0
}

// declareOmitted adds the helpers and the leaves of a file to the program.
func (c *Compiler) declareOmitted(u *scope.Unit, o outline) *scope.Error {
	library := &c.program.Library
	for i := range o.helpers {
		f := &o.helpers[i]
		c.addFunction(f)
		f.Lower = func() *code.Body { return c.lowerHelper(u, f) }
		library.Helpers[string(f.Name)] = f
		if failure := c.define(scope.Name(f.Name), file.Idx(f.Start+1), libraryName{kind: helperName, index: f.ID}); failure != nil {
			return failure
		}
	}
	for _, leaf := range o.leaves {
		if failure := c.define(scope.Name(leaf.Name), 0, libraryName{kind: leafName, index: int32(len(library.Leaves))}); failure != nil {
			return failure
		}
		library.Leaves = append(library.Leaves, leaf)
	}
	return nil
}

func (c *Compiler) lowerHelper(u *scope.Unit, f *code.Function) *code.Body {
	literal, failure := parse.Function(u.Code.Text, int(f.Start))
	switch {
	case failure != nil:
		return c.faultyBody(f, int32(failure.Offset), failure.Message)
	case !matches(literal, f):
		return c.faultyBody(f, f.Start, "the function is not laid out as the library's are")
	}
	return c.lower(u.Helper(literal, f))
}

func matches(literal *ast.FunctionLiteral, f *code.Function) bool {
	return len(literal.ParameterList.List) == int(f.Params) && len(literal.Source) == int(f.End-f.Start)
}
