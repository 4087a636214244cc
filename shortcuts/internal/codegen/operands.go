package codegen

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

func (g *generator) constant(operand code.Operand) *code.Const {
	if !operand.IsConst() {
		return nil
	}
	return &g.Body.Consts[^operand]
}

// operand returns an expression that binds as tightly as a name.
func (g *generator) operand(operand code.Operand) string {
	c := g.constant(operand)
	if c == nil {
		return register(operand)
	}
	switch c.Kind {
	case code.Number:
		return "(" + numberLiteral(c.Number) + ")"
	case code.String:
		return quote(c.Text)
	case code.BigInt:
		return "(" + string(c.Text) + "n)"
	case code.Empty:
		return "EMPTY"
	}
	return [...]string{"(void 0)", "null", "false", "true"}[c.Kind-code.Undefined]
}

func (g *generator) operands(operands []code.Operand) string {
	var list strings.Builder
	for i, operand := range operands {
		if i > 0 {
			list.WriteByte(',')
		}
		list.WriteString(g.operand(operand))
	}
	return list.String()
}

// guarded chooses between two expressions. Only the slow one may stop.
func (g *generator) guarded(conditions []string, fast, slow string) string {
	if len(conditions) == 0 {
		return fast
	}
	return strings.Join(conditions, "&&") + "?" + fast + ":(" + g.here() + "," + slow + ")"
}

// unlessSealed is fast if none of the operands can be a seal.
func (g *generator) unlessSealed(fast, slow string, operands ...code.Operand) string {
	var conditions []string
	for _, operand := range operands {
		if g.typeOf(operand) == anything {
			conditions = append(conditions, "typeof "+register(operand)+`!="function"`)
		}
	}
	return g.guarded(conditions, fast, slow)
}

// inspect is unlessSealed for an instruction with a profile, whose fast form suits real functions too.
func (g *generator) inspect(fast, slow string, operands ...code.Operand) string {
	if g.sawOnly(^(runtime.SawFunction | runtime.SawMiss)) {
		g.expect(unsealed, operands...)
	}
	var conditions []string
	for _, operand := range operands {
		if r := g.operand(operand); g.typeOf(operand) == anything {
			conditions = append(conditions, "(typeof "+r+`!="function"||`+r+"[CODE]!==sealCode)")
		}
	}
	return g.guarded(conditions, fast, slow)
}

// arePrimitives returns conditions that rule out objects and seals, and null with them.
func (g *generator) arePrimitives(operands []code.Operand) (conditions []string) {
	for _, operand := range operands {
		if r := g.operand(operand); g.typeOf(operand) < primitive {
			conditions = append(conditions, "typeof "+r+`!="object"&&typeof `+r+`!="function"`)
		}
	}
	return conditions
}

// ifAll is fast if all of the operands are numbers, or all are strings.
func (g *generator) ifAll(want valueType, fast, slow string, operands ...code.Operand) string {
	test := `=="number"`
	if want == text {
		test = `=="string"`
	}
	var conditions []string
	for _, operand := range operands {
		switch {
		case g.typeOf(operand) == want:
		case operand.IsConst():
			return "(" + g.here() + "," + slow + ")"
		default:
			conditions = append(conditions, "typeof "+register(operand)+test)
		}
	}
	return g.guarded(conditions, fast, slow)
}

func numberLiteral(n float64) string {
	switch {
	case math.IsNaN(n):
		return "0/0"
	case math.IsInf(n, 0):
		return numberLiteral(math.Copysign(1, n)) + "/0"
	}
	return strconv.FormatFloat(n, 'g', -1, 64)
}

// quote writes a string literal in printable ASCII.
func quote(s jsstr.String) string {
	if !strings.ContainsFunc(string(s), needsEscape) {
		return `"` + string(s) + `"`
	}
	literal := []byte{'"'}
	for _, unit := range s.Units() {
		if needsEscape(rune(unit)) {
			literal = fmt.Appendf(literal, `\u%04x`, unit)
		} else {
			literal = append(literal, byte(unit))
		}
	}
	return string(append(literal, '"'))
}

func needsEscape(c rune) bool { return c < ' ' || c > '~' || c == '"' || c == '\\' }

// literalKey writes a key of an object literal, where a plain __proto__ would set the prototype.
func literalKey(key jsstr.String) string {
	if key == "__proto__" {
		return `["__proto__"]`
	}
	return quote(key)
}

// blankFunction is an expression for a function with the own properties of a fresh closure.
func blankFunction(kind code.FunctionKind, length int32, name jsstr.String) string {
	params := make([]string, length)
	for i := range params {
		params[i] = "p" + strconv.Itoa(i)
	}
	function := "(" + strings.Join(params, ",") + ")=>{}"
	if kind == code.Plain {
		function = "function(" + strings.Join(params, ",") + "){}"
	}
	if name == "" {
		return function
	}
	return "{" + literalKey(name) + ":" + function + "}[" + quote(name) + "]"
}

// closure tags a blank function in place, where V8 sees one shape of it.
// The comma keeps the function from being named t.
func closure(function, record, env string) string {
	return "(t=(0," + function + "),t[CODE]=" + record + ",t[ENV]=" + env + ",t)"
}
