// Package codegen turns the IR into structured JavaScript for the package runtime.
// Registers are variables, so that V8 optimises the code as it would the original.
//
// Only hot functions are generated, and of those only the blocks that the runtime's
// interpreter has run, for the kinds of value and the callees that it has met. Anything
// else hands the frame back to it.
//
// Before an instruction that may throw or stop, the code stores its site: the user's
// code in the runtime's variable site, the library in a local, at. One catch around
// each body gives that site and the registers to the runtime.
package codegen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

// Source is a body to be generated.
type Source struct {
	Program *code.Program
	Body    *code.Body
	Helper  bool
	// Reached reports whether a run on V8 has begun an instruction that ends a block.
	Reached func(code.Site) bool
	// Whole asks for the other blocks too.
	Whole bool
	Profile
}

type generator struct {
	Source
	flow
	library bool
	loop    bool // only a loop is generated

	out          []byte
	names        []string // the constants of the script
	values       []string
	followed     []string // the functions that it calls through a variable
	declared     map[string]bool
	usesFixedEnv bool
	known        []knowledge   // by register, at the current instruction
	knownAt      [][]knowledge // at the start of the blocks that have been jumped to
	condition    string        // of the coming branch, if it has no register
	pc           int32
}

func newGenerator(source Source, first, end int32) *generator {
	body := source.Body
	return &generator{
		Source: source, flow: newFlow(source, first, end), library: body.Function.Unit.Library, loop: first != 0,
		declared: map[string]bool{}, knownAt: make([][]knowledge, len(body.Blocks)),
	}
}

// Function returns a script whose value runs the body. It takes the callee, the
// receiver, new.target and the arguments; a helper takes only the arguments.
func Function(source Source) string {
	g := newGenerator(source, 0, int32(len(source.Body.Blocks)))
	g.header()
	return g.finish()
}

// Loop returns a script whose value runs the loop at head. It takes an array of the
// registers, and the site from which a function of the user's was called.
func Loop(source Source, head int32) string {
	g := newGenerator(source, head, source.Body.Blocks[head].LoopEnd)
	g.write("(function loop", itoa(g.Body.Function.ID), "(registers,from){var t,at,caught")
	for r := range code.Operand(g.Body.Registers) {
		if g.Body.Live(head).Has(r) {
			g.write(",", register(r), "=registers[", itoa(r), "]")
			g.exists[r] = true
		} else if g.exists[r] {
			g.write(",", register(r))
		}
	}
	g.write(";")
	return g.finish()
}

// Blank returns a script whose value makes closures of a kind and length, given a name, a record of code and an environment.
func Blank(kind code.FunctionKind, length int32) string {
	return "(name,code,env,t)=>" + closure("{__proto__:null,[name]:"+blankFunction(kind, length, "")+"}[name]", "code", "env")
}

func (g *generator) header() {
	f, body := g.Body.Function, g.Body
	params := code.RegFirstParam + code.Operand(f.Params)
	g.write("(function f", itoa(f.ID), "_", strings.Map(keepLetters, string(f.Name)), "(") // for V8's profiles
	if !g.Helper {
		g.write("r3,r1,r2,")
	}
	if body.UsesArguments {
		g.write("...r4")
	} else {
		for r := code.RegFirstParam; r < params; r++ {
			g.write(register(r), ",")
		}
	}
	g.write("){var t,at,caught")
	for r := range code.Operand(body.Registers) {
		given := r < params && body.Live(0).Has(r)
		g.exists[r] = g.exists[r] || given
		switch {
		case given && r >= code.RegFirstParam && body.UsesArguments:
			index := itoa(r - code.RegFirstParam)
			g.write(",", register(r), "=r4.length>", index, "?r4[", index, "]:void 0")
		case g.exists[r]:
			g.write(",", register(r))
		}
	}
	switch {
	case g.Helper:
		g.write(";")
	case g.library:
		g.write(";if(site>=0)site=~site;")
	case g.hasCalls:
		g.write(",from=site;if(--fuel<0)outOfFuel();")
	default:
		g.write(",from=site;")
	}
}

func (g *generator) finish() string {
	g.write("try{out:{")
	start := len(g.out)
	g.blocks()
	g.out = slices.Insert(g.out, start, []byte(g.envPrologue())...)
	if g.write("}}catch(e){caught=e"); !g.library {
		g.write(";at=site")
	}
	leave := "leaveFunction("
	if g.loop {
		leave = "leaveLoop("
	}
	g.write("}return ", leave, itoa(g.Body.Function.ID), ",caught,at,", g.caller(), ",")
	for r := range code.Operand(g.Body.Registers) {
		if g.exists[r] && g.read[r] {
			g.write(register(r), ",")
		} else {
			g.write("void 0,")
		}
	}
	g.write(")})")
	return g.script()
}

// script binds the constants, and the runtime's hottest names, as parameters. Those
// are the only variables that V8 both folds and reads without a test for a dead zone.
func (g *generator) script() string {
	body := string(g.out)
	for name := range strings.FieldsSeq("CODE ENV CLEAN EXOTIC ODD SLOTS OWNER EMPTY GLOBAL ArrayPrototype sealCode isArray hasOwn linked miss touch") {
		if strings.Contains(body, name) {
			g.declare(name, "%s", name)
		}
	}
	var follow strings.Builder
	if len(g.followed) > 0 {
		follow.WriteString("follow(()=>{")
		for _, id := range g.followed {
			follow.WriteString("h" + id + "=entryOf(" + id + ");")
		}
		follow.WriteString("}," + strings.Join(g.followed, ",") + ");")
	}
	// V8 would read an arrow function twice.
	return "(function(" + strings.Join(g.names, ",") + "){" + follow.String() + "return" + body + "})(" + strings.Join(g.values, ",") + ")"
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
		g.names, g.values = append(g.names, name), append(g.values, fmt.Sprintf(format, args...))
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

// caller is an expression for the site from which a function of the user's was called.
func (g *generator) caller() string {
	if g.library {
		return "void 0"
	}
	return "from"
}

func (g *generator) site(pc int32) string { return itoa(int32(g.Body.Base) + pc) }

// here is an expression that notes the current instruction.
func (g *generator) here() string { return g.siteVariable() + "=" + g.site(g.pc) }

func itoa[T ~int32](n T) string { return strconv.Itoa(int(n)) }

func register(r code.Operand) string { return "r" + itoa(r) }

func keepLetters(c rune) rune {
	if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' {
		return c
	}
	return -1
}
