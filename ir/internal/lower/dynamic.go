package lower

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// dynamicCode is a question about text that the program made.
type dynamicCode struct {
	head, body jsstr.String // head is that of a function, up to its body
	site       int          // of a direct eval, or -1
}

// Answer replies to the $host questions about dynamic code and the text of
// functions. The first two give the ID of top-level code that returns the value
// or the new function, or the message of a syntax error, or null if the text may be valid.
//
//	compileEval(text, site)                site is -1 for an indirect eval
//	compileFunction(prefix, params, body)  prefix is "function", "async function*" and so on
//	accessorText(site)                     see accessorText
//	isSloppyFunction(id)                   whether it is a plain function that is not strict
//	isAsync(id), isGenerator(id)           whether it is written as one
//	sourceText(id)                         undefined for a function of the library
func (c *Compiler) Answer(name string, args []code.Const) (answer code.Const, known bool) {
	switch {
	case name == "compileEval" && len(args) == 2:
		return c.compile(dynamicCode{body: args[0].Text, site: int(args[1].Number)}), true
	case name == "compileFunction" && len(args) == 3:
		return c.compile(dynamicCode{args[0].Text + " anonymous(" + args[1].Text + "\n) {\n", args[2].Text, -1}), true
	case name == "accessorText" && len(args) == 1:
		return code.Const{Kind: code.String, Text: c.accessorText(int(args[0].Number))}, true
	case name == "isSloppyFunction" && len(args) == 1:
		return boolean(c.program.Functions[int(args[0].Number)].Sloppy), true
	case name == "isAsync" && len(args) == 1:
		return boolean(c.program.Functions[int(args[0].Number)].Async), true
	case name == "isGenerator" && len(args) == 1:
		return boolean(c.program.Functions[int(args[0].Number)].Generator), true
	case name == "sourceText" && len(args) == 1:
		return c.sourceText(c.program.Functions[int(args[0].Number)]), true
	}
	return code.Const{}, false
}

// accessorText returns a function that, called with unknown arguments, may return
// or assign any variable that the eval at a site can see, but for the global object's.
func (c *Compiler) accessorText(index int) jsstr.String {
	site := &scope.EvalSite{}
	if index >= 0 {
		site = c.evalSites[index]
	}
	statements := []string{"return this"}
	add := func(b *scope.Binding) {
		name := b.Name.String()
		switch {
		case b.Kind == scope.Hidden || site.Strict && scope.IsStrictWord(b.Name):
		case b == b.Scope.Function.Arguments:
			statements = append(statements, "return arguments[$$value >>> 0]")
		case b.Kind == scope.Const || site.Strict && (name == "eval" || name == "arguments"):
			statements = append(statements, "return "+name)
		default:
			statements = append(statements, "return "+name, name+" = $$value; return")
		}
	}
	for s := site.Scope; s != nil; s = s.Parent {
		for _, b := range s.Bindings {
			add(b)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.globalLexicals)) {
		add(c.globalLexicals[name].binding)
	}
	var text strings.Builder
	for i, statement := range statements {
		fmt.Fprintf(&text, "case %d: %s; ", i, statement)
	}
	return jsstr.FromGo("($$which, $$value) => { try { switch ($$which) { " + text.String() + "} } catch {} }")
}

func (c *Compiler) sourceText(f *code.Function) code.Const {
	if f.Unit.Library {
		return code.Const{}
	}
	source, differs := c.sources[f]
	if !differs {
		source = f.Unit.Text[f.Start:f.End]
	}
	return code.Const{Kind: code.String, Text: c.reveal(f.Unit, jsstr.FromGo(source))}
}

func (c *Compiler) compile(question dynamicCode) code.Const {
	if answer, asked := c.compiled[question]; asked {
		return answer
	}
	compile := c.compileEval
	if question.head != "" {
		compile = c.compileFunction
	}
	var answer code.Const
	switch u, failure := compile(question); {
	case failure != nil && failure.byParser && failure.Message != "Illegal return statement":
		answer = code.Const{Kind: code.Null}
	case failure != nil:
		answer = code.Const{Kind: code.String, Text: jsstr.FromGo(failure.Message)}
	default:
		for _, f := range u.Found {
			f.Code.Listed = false
		}
		c.register(u)
		answer = code.Const{Kind: code.Number, Number: float64(u.Main.Code.ID)}
	}
	c.compiled[question] = answer
	return answer
}

func (c *Compiler) compileEval(question dynamicCode) (*scope.Unit, *SyntaxError) {
	var site *scope.EvalSite
	if question.site >= 0 {
		site = c.evalSites[question.site]
	}
	return c.topLevel(c.dynamicUnit(question.body), scope.Eval, site)
}

// compileFunction is the parsing in ECMA-262 20.2.1.1.1.
func (c *Compiler) compileFunction(question dynamicCode) (*scope.Unit, *SyntaxError) {
	unit := c.dynamicUnit(question.head + question.body + "\n}")
	tree, failure := parseBetween(unit, "(", ")")
	if failure != nil {
		return nil, failure
	}
	u := c.newUnit(unit, len("("))
	literal, failure := onlyFunction(u, tree)
	if failure != nil {
		return nil, failure
	}
	head, _ := disguise(question.head)
	if int(u.Offset(literal.Body.LeftBrace)) != len(head)-len("{\n") || len(literal.Source) != len(unit.Text) {
		return nil, &SyntaxError{Unit: unit, Message: "the parameters and the body must each be complete"}
	}
	literal.Name = nil // the function has the name, but no variable of that name
	if failure := early(u, u.Program(tree, scope.Eval, nil)); failure != nil {
		return nil, failure
	}
	u.Functions[literal].Code.Name = "anonymous"
	return u, nil
}

func (c *Compiler) dynamicUnit(source jsstr.String) *code.Unit {
	text, changed := disguise(source)
	unit := &code.Unit{Text: text}
	if changed {
		c.disguised[unit] = true
	}
	return unit
}

// The parser reads UTF-8, which has no lone surrogates. So in dynamic code they
// are written as the last code points for private use, and put back in constants.
const (
	firstSurrogate = 0xd800
	firstDisguise  = 0x10f800
)

func disguise(source jsstr.String) (text string, changed bool) {
	if source.IsASCII() {
		return string(source), false
	}
	var out strings.Builder
	for units := source.Units(); len(units) > 0; units = units[1:] {
		r := rune(units[0])
		if len(units) > 1 && utf16.DecodeRune(r, rune(units[1])) > 0xffff {
			r, units = utf16.DecodeRune(r, rune(units[1])), units[1:]
		} else if utf16.IsSurrogate(r) {
			r, changed = r-firstSurrogate+firstDisguise, true
		}
		out.WriteRune(r)
	}
	return out.String(), changed
}

func (c *Compiler) reveal(unit *code.Unit, text jsstr.String) jsstr.String {
	if len(c.disguised) == 0 || !c.disguised[unit] {
		return text
	}
	var out []uint16
	for units := text.Units(); len(units) > 0; units = units[1:] {
		next := units[0]
		if len(units) > 1 {
			if r := utf16.DecodeRune(rune(next), rune(units[1])); r >= firstDisguise {
				next, units = uint16(r-firstDisguise+firstSurrogate), units[1:]
			}
		}
		out = append(out, next)
	}
	return jsstr.FromUnits(out)
}
