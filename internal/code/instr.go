// Package code defines the intermediate representation that both engines run:
// a control-flow graph of small register instructions. Whatever is large in
// JavaScript's semantics is a call to a helper of the library, which is itself
// lowered to this form.
package code

import "github.com/sealjs/sealjs/internal/jsstr"

// Operand is a register if it is not negative, and otherwise the constant at
// index ^operand of Body.Consts.
type Operand int32

// The registers that a call fills. Every other register starts as undefined.
const (
	RegEnv        Operand = iota // the environment that the closure captured
	RegThis                      // the receiver as passed, not boxed; undefined under Construct
	RegNewTarget                 // undefined under Call
	RegCallee                    // the closure itself; filled only if Body.UsesCallee
	RegArguments                 // a fresh array of all arguments; filled only if Body.UsesArguments
	RegFirstParam                // the first of Function.Params positional arguments
)

// NoDst is the Dst of an instruction whose result is not used.
const NoDst Operand = -1

// IsConst reports whether the operand is a constant.
func (o Operand) IsConst() bool { return o < 0 }

// ConstKind is the type of a constant.
type ConstKind uint8

// The kinds of constant.
const (
	Undefined ConstKind = iota
	Null
	False
	True
	Number
	String
	BigInt // Text holds its decimal digits
	Empty  // a binding in its dead zone; only moved, stored in environments and checked
)

// Const is a primitive value other than a symbol.
type Const struct {
	Kind   ConstKind
	Number float64
	Text   jsstr.String
}

// Instr is one instruction. Its operands are all in Args; the comment on each
// Op says what they and the two immediates mean. Dst may be one of Args, and is
// written only when the instruction completes normally.
//
// An instruction calls at most one function (a callee, an accessor or a helper),
// as its last act, and that function's result is its own. So a frame that waits
// at any instruction resumes in the same way: the result goes to Dst.
type Instr struct {
	Op Op
	// Settles is set on a LoadVar whose variable never changes once it is neither empty nor undefined.
	Settles bool
	Dst     Operand
	X, Y    int32
	Pos     int32 // byte offset in Unit.Text of the place that reports point to
	Args    []Operand
}

// Op is an operation.
type Op uint8

// The operations.
const (
	// Move copies: r7 = move r5.
	Move Op = iota

	// Not and TypeOf are ! and typeof: r7 = typeof r5.
	Not
	TypeOf

	// The unary operators that convert: r7 = neg r5. On an object they call
	// the helper unaryOnObject(name, a), where name is the Op's String.
	Neg
	BitNot
	Inc       // on a number or BigInt, after ToNumeric
	Dec       // on a number or BigInt, after ToNumeric
	ToNumber  // unary +
	ToNumeric // like ToNumber, but BigInts pass
	ToString  // as in a template literal: a symbol throws
	ToKey     // gives a primitive: objects are converted with the hint "string", others pass

	// The binary operators: r7 = add r5, 1. If they must convert an object,
	// they call the helper binaryOnObjects(name, a, b).
	Add
	Sub
	Mul
	Div
	Mod
	Pow
	BitAnd
	BitOr
	BitXor
	Shl
	Shr
	UShr
	Less
	LessEq
	Greater
	GreaterEq
	LooseEq
	StrictEq

	// Get is Args[0][Args[1]]: r7 = get r5, "length". It calls a getter,
	// getByObjectKey(o, key) if the key is an object, or
	// exoticGet(exotic, key, receiver) if the lookup meets an exotic object.
	Get
	// Set is Args[0][Args[1]] = Args[2], and throws on failure if X is 1:
	// set r5, "x", r6. It calls a setter, setByObjectKey(o, key, value, strict),
	// exoticSet(exotic, key, value, receiver, strict), or, for an array's length,
	// setArrayLength(array, value, strict). Its Dst is NoDst.
	Set
	// Has is Args[1] in Args[0]: r7 = has r5, "x". It throws on a primitive, and
	// calls hasByObjectKey(o, key) or exoticHas(exotic, key).
	Has
	// Init gives the ordinary, extensible object or array Args[0] a writable,
	// enumerable, configurable property with the primitive key Args[1], in place
	// of any configurable one, and looks at no prototype: init r5, "x", r6.
	Init
	// GetGlobal reads the property Args[0] of the global object, and throws a
	// ReferenceError if there is none: r7 = getglobal "Math".
	GetGlobal

	// NewObject is {} with the properties Args, which alternate between a constant
	// string key and its value; the keys differ: r7 = object "x", r5.
	NewObject
	// NewArray is an array of Args, without holes: r7 = array r5, 1.
	NewArray
	// NewEnv is an environment whose parent is Args[0] (or undefined) and whose
	// slots start as Args[1:]: r7 = env r0, undefined, empty.
	NewEnv
	// Closure is the function object of Program.Functions[X] over the environment
	// Args[0]: r7 = closure #12, r0. It inherits from Function.prototype and has
	// "length" and "name", and for the kind Plain a fresh "prototype" as well.
	Closure

	// LoadVar reads slot Y of the environment X parents above Args[0]: r7 = load r0^1[3].
	LoadVar
	// StoreVar writes Args[1] there: store r0^1[3], r5.
	StoreVar
	// CheckInit throws a ReferenceError if Args[0] is empty; Args[1] is the
	// variable's name, a constant: checkinit r5, "x".
	CheckInit
	// LoadLib reads the top-level constant X of the library: r7 = loadlib 12.
	LoadLib
	// StoreLib initialises it with Args[0], while the library boots: storelib 12, r5.
	StoreLib

	// Call calls Args[0] with the receiver Args[1] and the arguments Args[2:]:
	// r7 = call r5, undefined, r6. On an exotic object it calls
	// exoticCall(exotic, receiver, list).
	Call
	// Construct is the same with new.target in Args[1]. It throws unless Args[0]
	// is a constructor; making the object and choosing the result is the callee's
	// own code. On an exotic object it calls exoticConstruct(exotic, newTarget, list).
	Construct
	// CallList and ConstructList take their arguments from Args[2], an array
	// without holes or accessors: r7 = calllist r5, undefined, r6.
	CallList
	ConstructList
	// CallHelper calls Program.Functions[X], a top-level function of the library,
	// which needs no closure: r7 = helper toObject, r5.
	CallHelper
	// CallIntrinsic applies Intrinsic(X): r7 = $hasOwn r5, "x".
	CallIntrinsic
	// CallLeaf applies Library.Leaves[X] to primitives: r7 = leaf sin, r5.
	CallLeaf

	// Catch is the first instruction of every handler, and stands nowhere else. It
	// puts the exception in Dst and its origin in the register X: r7, r8 = catch.
	Catch

	// Jump goes to block X: jump b3.
	Jump
	// Branch goes to block X if Args[0] is truthy, else to Y: branch r5, b3, b4.
	Branch
	// Return ends the call with Args[0]: return r5.
	Return
	// Throw raises Args[0], with this place as its origin: throw r5.
	Throw
	// Rethrow raises Args[0] with the origin Args[1]: rethrow r7, r8.
	Rethrow

	opCount
)

// String returns the name that printed IR and the library's helpers use.
func (op Op) String() string {
	return [opCount]string{
		"move", "not", "typeof",
		"neg", "bitnot", "inc", "dec", "tonumber", "tonumeric", "tostring", "tokey",
		"add", "sub", "mul", "div", "mod", "pow", "bitand", "bitor", "bitxor", "shl", "shr", "ushr",
		"less", "lesseq", "greater", "greatereq", "looseeq", "stricteq",
		"get", "set", "has", "init", "getglobal",
		"object", "array", "env", "closure",
		"load", "store", "checkinit", "loadlib", "storelib",
		"call", "construct", "calllist", "constructlist", "helper", "intrinsic", "leaf",
		"catch", "jump", "branch", "return", "throw", "rethrow",
	}[op]
}

// IsUnary reports whether op is one of the unary operators that convert.
func (op Op) IsUnary() bool { return Neg <= op && op <= ToKey }

// IsBinary reports whether op is a binary operator.
func (op Op) IsBinary() bool { return Add <= op && op <= StrictEq }

// IsCall reports whether op calls or constructs a value.
func (op Op) IsCall() bool { return Call <= op && op <= ConstructList }

// IsTerminator reports whether op ends a block.
func (op Op) IsTerminator() bool { return op >= Jump }
