package codegen

import (
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

func (g *generator) access(instr *code.Instr) {
	switch instr.Op {
	case code.Get:
		g.get(instr)
	case code.Set:
		g.set(instr)
	case code.Has:
		g.has(instr)
	case code.Init:
		base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
		g.write(g.here(), ";if(")
		if !instr.Args[1].IsConst() {
			g.write(g.isIndex(instr.Args[1]))
		}
		if !g.knowledgeOf(instr.Args[0]).dirty {
			g.write(lacks(base, "CLEAN"), "&&")
		}
		g.write("!(", key, " in ", base, "))", base, "[", key, "]=", g.operand(instr.Args[2]))
		g.write(";else init(", g.operands(instr.Args), ");")
	default:
		name := g.operand(instr.Args[0])
		if instr.Args[0].IsConst() {
			g.attempt(instr, "(t=GLOBAL["+name+"])===void 0?checkGlobal("+name+"):t", anything)
		} else {
			g.attempt(instr, `stop("a global has a computed name")`, anything)
		}
	}
}

// lacks is the condition that an object does not itself have one of the runtime's inherited tags.
func lacks(object, tag string) string { return object + "[" + tag + "]!==" + object }

func (g *generator) isName(key code.Operand) bool { return key.IsConst() && g.typeOf(key) != number }

// isIndex returns the start of a condition that holds only if key is a number.
func (g *generator) isIndex(key code.Operand) string {
	if g.typeOf(key) == number {
		return ""
	}
	return "typeof " + g.operand(key) + `=="number"&&`
}

// directKey returns the conditions under which V8 can use a computed key itself, for the
// kinds that have been seen among those allowed. V8 would be right about an exotic
// object too, but slow.
func (g *generator) directKey(instr *code.Instr, allowed int32) (conditions []string) {
	key, seen := instr.Args[1], g.seen()
	switch {
	case g.sawOnly(runtime.SawNumber):
		g.expect(number, key)
	case g.sawOnly(runtime.SawString):
		g.expect(text, key)
	}
	if have := g.typeOf(key); have != number && have != text {
		var tests []string
		for bit, name := range [...]string{runtime.SawNumber: "number", runtime.SawString: "string", runtime.SawSymbol: "symbol"} {
			if name != "" && (seen&allowed&int32(bit) != 0 || bit == runtime.SawNumber) {
				tests = append(tests, "typeof "+g.operand(key)+`=="`+name+`"`)
			}
		}
		conditions = append(conditions, "("+strings.Join(tests, "||")+")")
	}
	if seen == 0 || seen&runtime.SawExotic != 0 {
		conditions = append(conditions, lacks(g.operand(instr.Args[0]), "EXOTIC"))
	}
	return conditions
}

func (g *generator) get(instr *code.Instr) {
	base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
	expression := base + "[" + key + "]"
	if !g.isName(instr.Args[1]) {
		if conditions := g.directKey(instr, runtime.SawString|runtime.SawSymbol); conditions != nil {
			expression = strings.Join(conditions, "&&") + "?" + expression + ":get(" + base + "," + key + ")"
		}
	} else if g.typeOf(instr.Args[0]) == text && key == `"length"` {
		g.assign(instr, expression, number)
		return
	}
	g.learnReal(instr.Args[0])
	g.attempt(instr, expression, anything)
}

func (g *generator) has(instr *code.Instr) {
	base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
	expression := "has(" + base + "," + key + ")"
	if g.sawOnly(runtime.SawNumber) || g.seen() == 0 && !g.isName(instr.Args[1]) {
		expression = g.isIndex(instr.Args[1]) + "plainArrays&&isArray(" + base + ")&&" + lacks(base, "ODD") + "?" + key + " in " + base + ":" + expression
	} else {
		// V8's own answer is right if it is no.
		absent := append(g.arePrimitives(instr.Args[1:]), "!("+key+" in "+base+")")
		expression = "!(" + strings.Join(absent, "&&") + ")&&" + expression
	}
	g.attempt(instr, expression, anything)
}

// barrier lists an object as changed. That lasts for the rest of the run.
func (g *generator) barrier(object code.Operand) {
	if o := g.operand(object); !object.IsConst() && !g.known[object].dirty {
		g.write("if(", o, "[CLEAN]===", o, ")touch(", o, ");")
		g.known[object].dirty = true
	}
}

func (g *generator) set(instr *code.Instr) {
	base, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
	var conditions []string
	if !g.isName(instr.Args[1]) {
		conditions = g.directKey(instr, runtime.SawString)
		if g.typeOf(instr.Args[1]) == text || g.typeOf(instr.Args[1]) != number && g.seen()&runtime.SawString != 0 {
			conditions = append(conditions, key+`!=="length"`)
		}
	} else if key == `"length"` {
		conditions = append(conditions, "!isArray("+base+")")
	}
	store := base + "[" + key + "]=" + g.operand(instr.Args[2]) + ";"
	if conditions != nil {
		store = "if(" + strings.Join(conditions, "&&") + ")" + store + "else put(" + g.operands(instr.Args) + "," + strconv.FormatBool(instr.X == 1) + ");"
	}
	// Until one has failed in silence, the interpreter takes over from an assignment that fails.
	if g.seen()&runtime.SawFailure != 0 {
		store = "try{" + store + "}catch(e){forgive(e," + base + ")}"
	}
	g.write(g.here(), ";")
	g.barrier(instr.Args[0])
	g.write(store)
}
