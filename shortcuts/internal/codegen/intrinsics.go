package codegen

import (
	"regexp"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

// intrinsic writes the common case of the hottest intrinsics in place, where V8
// learns the shapes of that place alone.
func (g *generator) intrinsic(instr *code.Instr) {
	intrinsic := code.Intrinsic(instr.X)
	call := "$" + intrinsic.String() + "(" + g.operands(instr.Args) + ")"
	var o string
	if len(instr.Args) > 0 {
		o = g.operand(instr.Args[0])
	}
	plainArray := lacks(o, "ODD") + "&&isArray(" + o + ")"
	switch intrinsic {
	case code.IsKnown:
		g.assign(instr, g.inspect("true", call, instr.Args[0]), primitive)
	case code.IsWeak, code.Knows, code.CopyListed:
		g.assign(instr, "false", primitive)
	case code.Learn, code.Awaited:
		g.assign(instr, "0", number)
	case code.IsObject:
		g.assign(instr, g.inspect("typeof "+o+`=="object"&&`+o+"!==null||typeof "+o+`=="function"`, call, instr.Args[0]), primitive)
	case code.IsArray:
		g.assign(instr, g.inspect("isArray("+o+")", call, instr.Args[0]), primitive)
	case code.IsExotic:
		g.assign(instr, g.inspect(o+"!=null&&"+o+"[EXOTIC]==="+o, call, instr.Args[0]), primitive)
	case code.IsExtensible:
		g.attempt(instr, "typeof "+o+`=="object"&&`+lacks(o, "ODD")+"||"+call, primitive)
	case code.GetPrototype:
		g.attempt(instr, plainArray+"?ArrayPrototype:"+call, anything)
	case code.OwnFlags:
		if key := g.constant(instr.Args[1]); key != nil && key.Text == "length" {
			call = plainArray + "?" + itoa(int32(code.Present|code.Writable)) + ":" + call
		}
		g.attempt(instr, call, number)
	case code.OwnValue:
		g.attempt(instr, o+"["+g.operand(instr.Args[1])+"]", anything)
	case code.IsUnknown:
		g.assign(instr, g.inspect("false", call, instr.Args[0]), primitive)
	case code.HasOwn:
		g.attempt(instr, "somePartial?"+call+":hasOwn("+g.operands(instr.Args)+")", primitive)
	case code.IsConstructor, code.IsDense, code.SameValue:
		g.attempt(instr, call, primitive)
	case code.Identity, code.FunctionID:
		g.attempt(instr, call, number)
	case code.HasSlot, code.GetSlot, code.SetSlot:
		g.slot(instr, call)
	default:
		g.attempt(instr, call, anything)
	}
}

func (g *generator) slot(instr *code.Instr, slow string) {
	o, key := g.operand(instr.Args[0]), g.operand(instr.Args[1])
	owns := "(t=" + o + "?.[SLOTS])!==void 0&&t[OWNER]===" + o
	switch code.Intrinsic(instr.X) {
	case code.HasSlot:
		g.attempt(instr, owns+"&&"+key+" in t", primitive)
	case code.GetSlot:
		g.attempt(instr, owns+"?t["+key+"]:void 0", anything)
	default:
		g.attempt(instr, owns+"&&"+lacks(o, "CLEAN")+"?void(t["+key+"]="+g.operand(instr.Args[2])+"):"+slow, primitive)
	}
}

func (g *generator) leaf(instr *code.Instr) {
	call := g.declare("leaf"+itoa(instr.X), "leafOf(%d)", instr.X) + "(" + g.operands(instr.Args) + ")"
	result := primitive
	switch declared := g.Program.Library.Leaves[instr.X].Result; {
	case declared == "known":
		call, result = "adopt("+call+")", unsealed
	case declared == "string" || declared == "text" || declared == "cstring" || declared == "printable" || declared == "char":
		result = text
	case declared == "number" || strings.Contains(declared, "..") && !strings.Contains(declared, "|"):
		result = number
	}
	g.attempt(instr, g.unlessSealed(call, "leafGivenSeal()", instr.Args...), result)
}

// simpleLeaf matches one call of a numeric function, or of a method of strings that
// the runtime keeps, with names for arguments and perhaps a constant for a falsy result.
var simpleLeaf = regexp.MustCompile(`^\([\w, ]*\) => (?:Math\.\w+|Number\.is\w+|String\.fromCharCode|` +
	`\w+(\.(?:charAt|charCodeAt|codePointAt|indexOf|slice|substring)))\([\w, ]*\)(?: \|\| (?:\d+|'[^']*'))?$`)

// InlineLeaf returns a leaf as a script for the runtime's own realm, if nothing that
// analysed code can change has a say in it. V8 inlines no call into another realm.
func InlineLeaf(leaf code.Leaf) (source string, ok bool) {
	match := simpleLeaf.FindStringSubmatch(leaf.Source)
	switch {
	case match == nil:
		return "", false
	case match[1] == "":
		return leaf.Source, true
	}
	return strings.Replace(leaf.Source, match[1], "[native"+match[1]+"]", 1), true
}
