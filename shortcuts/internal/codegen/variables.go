package codegen

import (
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

// fields hold the first variables of an environment; see environments.js.
const fields = "abcdefg"

func field(slot int32) string {
	if int(slot) < len(fields) {
		return "." + fields[slot:slot+1]
	}
	return ".m[" + itoa(slot-int32(len(fields))) + "]"
}

func (g *generator) newEnv(parent code.Operand, values []code.Operand) string {
	count := len(fields)
	if len(values) <= 4 {
		count = max(2, len(values)+len(values)%2)
	}
	literal := "{p:" + g.operand(parent) + ",s:" + g.declare("s"+itoa(int32(len(values))), "unseen(%d)", len(values))
	for i := range count {
		value := "void 0"
		if i < len(values) {
			value = g.operand(values[i])
		}
		literal += "," + fields[i:i+1] + ":" + value
	}
	switch {
	case len(values) > count:
		literal += ",m:[" + g.operands(values[count:]) + "]"
	case count == len(fields):
		literal += ",m:void 0"
	}
	return literal + "}"
}

func (g *generator) variable(instr *code.Instr) {
	switch instr.Op {
	case code.LoadVar:
		if !g.settled(instr) {
			g.assign(instr, g.env(instr)+field(instr.Y), anything)
		}
	case code.StoreVar:
		env := g.env(instr)
		if instr.X != 0 || !g.knowledgeOf(instr.Args[0]).dirty {
			g.write("if((t=", env, ").s.clean)touchEnv(t.s);")
			env = "t"
		}
		g.write(env, field(instr.Y), "=", g.operand(instr.Args[1]), ";")
	case code.CheckInit:
		g.checkInit(instr.Args[0])
	case code.LoadLib:
		g.assign(instr, g.declare("g"+itoa(instr.X), "constants[%d]", instr.X), anything)
	default:
		g.write(g.here(), `;stop("the library boots");`)
	}
}

// settled writes a load as a constant of the script, if its variable is in a fixed environment and has settled.
func (g *generator) settled(instr *code.Instr) bool {
	above, fixed := g.aboveFixed(instr)
	if !fixed || !instr.Settles {
		return false
	}
	kind, function := g.Peek(above, instr.Y)
	known := knowledge{valueType: unsealed, settled: true, function: function}
	switch kind {
	case 0:
		return false
	case runtime.SawNumber:
		known.valueType = number
	case runtime.SawString:
		known.valueType = text
	}
	g.usesFixedEnv = true
	g.assignKnown(instr, g.declare("v"+itoa(above)+"_"+itoa(instr.Y), "settled(%d,%d,%d)", g.Body.Function.ID, above, instr.Y), known)
	return true
}

// aboveFixed returns how far the environment of the instruction's variable is above the fixed one.
func (g *generator) aboveFixed(instr *code.Instr) (above int32, fixed bool) {
	depth := g.knowledgeOf(instr.Args[0]).depth
	above = instr.X - (depth - 1) - g.FixedLevel
	return above, depth != 0 && 0 <= above && above < g.FixedCount
}

func (g *generator) checkInit(operand code.Operand) {
	switch v := g.operand(operand); {
	case g.typeOf(operand) >= primitive || g.knowledgeOf(operand).settled:
	case g.SealsMayBeEmpty || g.hasMissed():
		g.write(g.here(), ";checkInit(", v, ");")
	default:
		g.missIf(v + "===EMPTY")
	}
}

// env returns the environment that holds the instruction's variable. If that may be a seal, it notes the site.
func (g *generator) env(instr *code.Instr) string {
	if above, fixed := g.aboveFixed(instr); fixed {
		g.usesFixedEnv = true
		return g.fixedEnv(above)
	}
	if instr.X != 0 || g.typeOf(instr.Args[0]) == anything {
		g.write(g.here(), ";")
	}
	g.learnReal(instr.Args[0])
	return g.operand(instr.Args[0]) + parents(instr.X)
}

func (g *generator) fixedEnv(above int32) string {
	return g.declare("e"+itoa(above), "codes.get(%d).plan.env%s", g.Body.Function.ID, parents(above))
}

// envPrologue is the start of a function: it reads the closure's environment, and
// guards that the fixed one is as expected.
func (g *generator) envPrologue() string {
	const read = "r0=r3[ENV];"
	switch {
	case g.loop || g.Helper || !g.Body.Live(0).Has(code.RegEnv):
		return ""
	case g.OneClosure && g.FixedCount > 0:
		self := g.declare("self", "codes.get(%d).plan.closure", g.Body.Function.ID)
		return "if(r3!==" + self + "){" + read + "miss(-1)}r0=" + g.fixedEnv(0) + ";"
	case !g.usesFixedEnv:
		return read
	}
	return read + g.siteVariable() + "=" + g.site(0) + ";if(r0" + parents(g.FixedLevel) + "!==" + g.fixedEnv(0) + ")miss(-1);"
}

func parents(count int32) string { return strings.Repeat(".p", int(count)) }
