// Package codegen turns the IR into structured JavaScript for the package runtime.
// Registers are variables, so that V8 optimises the code as it would the original.
//
// Before an instruction that may throw or stop, the code stores its site: the user's
// code in the runtime's variable site, the library in a local, at. One catch around
// each body hands that site and the registers to the runtime.
package codegen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

type generator struct {
	program *code.Program
	body    *code.Body
	library bool
	// The blocks from first to before end are generated. Unless they are all, they are a loop.
	first, end int32

	out      []byte
	prelude  []byte
	declared map[string]bool
	flow     *flow
	endsLoop map[int32]bool // the blocks that follow a loop
	types    []valueType    // of the registers, at the current instruction
	pc       int32
}

func newGenerator(program *code.Program, body *code.Body, first, end int32) *generator {
	return &generator{
		program: program, body: body, library: body.Function.Unit.Library, first: first, end: end,
		out: make([]byte, 0, 256+48*len(body.Instrs)), declared: map[string]bool{},
		flow: newFlow(body), types: make([]valueType, body.Registers),
	}
}

// Function returns a script whose value runs body. It takes the callee, the
// receiver, new.target and the arguments; a helper takes only the arguments.
func Function(program *code.Program, body *code.Body, helper bool) string {
	g := newGenerator(program, body, 0, int32(len(body.Blocks)))
	g.header(helper)
	return g.finish()
}

// Loop returns a script whose value runs the loop at head. It takes an array of the
// registers, and the site from which a function of the user's was called.
func Loop(program *code.Program, body *code.Body, head int32) string {
	g := newGenerator(program, body, head, body.Blocks[head].LoopEnd)
	g.write("(function(registers,from){var t,at")
	for r := range code.Operand(body.Registers) {
		g.write(",", register(r))
		if body.Live(head).Has(r) {
			g.write("=registers[", itoa(r), "]")
		}
	}
	g.write(";")
	return g.finish()
}

// Blank returns a script whose value makes closures of a kind and length, given a name, a record of code and an environment.
func Blank(kind code.FunctionKind, length int32) string {
	return "(name,code,env,t)=>" + closure("{__proto__:null,[name]:"+blankFunction(kind, length, "")+"}[name]", "code", "env")
}

func (g *generator) header(helper bool) {
	f, body := g.body.Function, g.body
	params := code.RegFirstParam + code.Operand(f.Params)
	g.write("(function f", itoa(f.ID), "(") // the name is for V8's own traces and profiles
	if !helper {
		g.write("r3,r1,r2,")
	}
	if body.UsesArguments {
		g.write("...r4")
	} else {
		for r := code.RegFirstParam; r < params; r++ {
			g.write(register(r), ",")
		}
	}
	g.write("){var t")
	for r := range code.Operand(body.Registers) {
		switch isParam := code.RegFirstParam <= r && r < params; {
		case isParam && body.UsesArguments:
			index := itoa(r - code.RegFirstParam)
			g.write(",", register(r), "=r4.length>", index, "?r4[", index, "]:void 0")
		case r == code.RegEnv && !helper && body.Live(0).Has(r):
			g.write(",r0=r3[ENV]")
		case !isParam && g.flow.used[r]:
			g.write(",", register(r))
		}
	}
	switch {
	case helper:
		g.write(",at;")
	case g.library:
		g.write(",at;enterLibrary(", itoa(f.ID), ");")
	default:
		g.write(",from=enter(", itoa(f.ID), ");")
	}
}

func (g *generator) finish() string {
	registers := make([]string, len(g.flow.read))
	for r, read := range g.flow.read {
		if registers[r] = "0"; read {
			registers[r] = register(code.Operand(r))
		}
	}
	spilled, from := "["+strings.Join(registers, ",")+"]", "from"
	if g.library {
		from = "void 0"
	}
	g.write("try{out:{")
	g.blocks()
	g.write("}}catch(e){throw unwind(e,", g.siteVariable(), ",", from, ",", spilled, ")}")
	if g.first != 0 {
		g.write("return left(at,", spilled, ")")
	}
	g.write("})")
	return string(g.prelude) + string(g.out)
}

func (g *generator) write(parts ...string) {
	for _, part := range parts {
		g.out = append(g.out, part...)
	}
}

// declare makes name a constant of the script, which V8 can fold into optimised code.
func (g *generator) declare(name, format string, args ...any) string {
	if !g.declared[name] {
		g.declared[name] = true
		g.prelude = append(fmt.Appendf(append(g.prelude, "const "+name+"="...), format, args...), ';')
	}
	return name
}

func (g *generator) codeOf(f *code.Function) string {
	return g.declare("c"+itoa(f.ID), "codeOf(%d,%d)", f.ID, f.Kind)
}

func (g *generator) siteVariable() string {
	if g.library {
		return "at"
	}
	return "site"
}

func (g *generator) site(pc int32) string { return itoa(int32(g.body.Base) + pc) }

// here is an expression that notes the current instruction.
func (g *generator) here() string { return g.siteVariable() + "=" + g.site(g.pc) }

func itoa[T ~int32](n T) string { return strconv.Itoa(int(n)) }

func register(r code.Operand) string { return "r" + itoa(r) }
