package lower

import (
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// outline is what start-up reads of a file of the library. A run calls a small part
// of the library, so helpers and leaves are found by their layout and are not among
// the statements. CheckLibrary reads them all.
type outline struct {
	statements []ast.Statement
	failure    *SyntaxError
	helpers    []code.Function
	leaves     []code.Leaf
}

func outlineOf(unit *code.Unit) (o outline) {
	text, pending := unit.Text, 0 // the statements from pending on have not been parsed
	for at := 0; at < len(text); {
		size := o.omit(unit, at)
		line, _, _ := strings.Cut(text[at:], "\n")
		switch {
		case size > 0:
			o.parse(unit, pending, at)
			at += size
			pending = at
		case pending == at && (line == "" || strings.HasPrefix(line, "//")):
			at += len(line) + 1
			pending = at
		default:
			at += len(line) + 1
		}
	}
	o.parse(unit, pending, len(text))
	return o
}

// omit takes the helper or the leaf at an offset, and returns its size, or 0 if there is none.
func (o *outline) omit(unit *code.Unit, offset int) int {
	if helper, ok := helperAt(unit, offset); ok {
		o.helpers = append(o.helpers, helper)
		return int(helper.End - helper.Start)
	}
	leaf, size := leafAt(unit.Text[offset:])
	if size > 0 {
		o.leaves = append(o.leaves, leaf)
	}
	return size
}

func (o *outline) parse(unit *code.Unit, start, end int) {
	if start >= end || o.failure != nil {
		return
	}
	tree, offset, err := parseText(withoutBodies(unit.Text[start:end]), unit.Text[:start])
	if err != nil {
		o.failure = &SyntaxError{unit, int32(start + offset), err.Error(), true}
		return
	}
	o.statements = append(o.statements, tree.Body...)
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
	if !strings.HasPrefix(text, "const ") {
		return leaf, 0
	}
	line, _, _ := strings.Cut(text, "\n")
	head, _, isLeaf := strings.Cut(line, " = $leaf('")
	if leaf.Name = head[len("const "):]; !isLeaf {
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
	tree, offset, err := parseText([]byte(u.Code.Text[f.Start:f.End]), u.Code.Text[:f.Start])
	if err != nil {
		return c.faultyBody(f, f.Start+int32(offset), err.Error())
	}
	literal := tree.Body[0].(*ast.FunctionDeclaration).Function
	if len(tree.Body) > 1 || len(literal.ParameterList.List) != int(f.Params) {
		return c.faultyBody(f, f.Start, "the function is not laid out as the library's are")
	}
	return c.lower(u.Helper(literal, f))
}
