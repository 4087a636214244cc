package code

// Intrinsic is a primitive operation that each engine implements itself. Library
// code calls it as $name(...). None runs other code or throws. Unless its comment
// says otherwise, o is an object and key a primitive that is a valid property key
// (a number stands for its string). On an exotic object only the slots, Identity
// and the tests on any value are meaningful.
type Intrinsic int32

// The bits that $ownFlags gives and $defineData and $defineAccessor take.
const (
	Writable     = 1
	Enumerable   = 2
	Configurable = 4
	Accessor     = 8  // only from $ownFlags
	Present      = 16 // only from $ownFlags
)

// The intrinsics.
const (
	// Tests on any value. A branch on one narrows its argument.

	IsObject      Intrinsic = iota // $isObject(v): objects and functions
	IsArray                        // $isArray(v): an array itself, not a proxy of one
	IsExotic                       // $isExotic(v): made by $createExotic
	IsConstructor                  // $isConstructor(v)
	SameValue                      // $sameValue(a, b): Object.is
	// IsKnown, $isKnown(v), is true if v stands for exactly one value. It lets a
	// built-in choose a cheap model for unknown arguments; both sides of the
	// choice must be sound by themselves.
	IsKnown

	// Objects.

	Create            // $create(prototype): an empty ordinary object; prototype may be null
	CreateExotic      // $createExotic(callable, constructor): all its behaviour is in the exotic* helpers
	GetPrototype      // $getPrototype(o)
	SetPrototype      // $setPrototype(o, prototype): o is extensible, and no cycle results
	IsExtensible      // $isExtensible(o)
	PreventExtensions // $preventExtensions(o)
	HasOwn            // $hasOwn(o, key)
	OwnFlags          // $ownFlags(o, key): 0, or Present with the property's other bits
	OwnValue          // $ownValue(o, key): of an own data property
	OwnGetter         // $ownGetter(o, key): of an own accessor; may be undefined
	OwnSetter         // $ownSetter(o, key)
	// DefineData, $defineData(o, key, value, flags), makes or replaces a property.
	// The caller has checked that the change is allowed. An index at or past an
	// array's length extends it; a smaller "length" drops the elements past it.
	DefineData
	DefineAccessor // $defineAccessor(o, key, getter, setter, flags): likewise
	Remove         // $remove(o, key): the property is configurable or absent
	OwnNames       // $ownNames(o): a fresh array of the string keys, in the language's order
	OwnSymbols     // $ownSymbols(o): a fresh array of the symbol keys
	EnumerableKeys // $enumerableKeys(o): $ownNames, enumerable ones only

	// Slots hold internal state and private members. Their keys are constant
	// strings or symbols; no reflection sees them and no prototype shares them.

	HasSlot // $hasSlot(v, key): false for a primitive. A branch on it narrows v
	GetSlot // $getSlot(o, key): undefined if there is none
	SetSlot // $setSlot(o, key, value): works on frozen and exotic objects too

	Identity          // $identity(v): an index that no other object has, or, for a symbol, no other symbol
	NewSymbol         // $newSymbol(description): a string or undefined
	SymbolDescription // $symbolDescription(symbol)
	FunctionID        // $functionId(o): the index in Program.Functions of a closure's code, or -1
	Instantiate       // $instantiate(id, env): the Closure instruction for a function that a $host call compiled
	// Host, $host(name, ...primitives), asks Program.Host about each value that the
	// arguments can have. If those cannot be listed, a question whose name ends in
	// "?" gives undefined, and any other makes the analysis give up.
	Host

	// Unknown values. On V8 the first five give seals.

	AnyBoolean  // $anyBoolean()
	AnyNumber   // $anyNumber()
	AnyString   // $anyString()
	AnyBigInt   // $anyBigInt()
	AnyInteger  // $anyInteger(min, max): both included, never -0
	OneOf       // $oneOf(...values): any one of them
	AnyArray    // $anyArray(element, minLength, maxLength): a fresh array without holes
	Unreachable // $unreachable(): no run goes on from here

	// Unknown code. The unknown object is exotic, callable and a constructor, and
	// stands for every foreign object and every object that has escaped.

	Unknown     // $unknown(): any primitive, or the unknown object
	IsUnknown   // $isUnknown(v): v is the unknown object. A branch on it narrows v
	Escape      // $escape(v): from now on unknown code may read and change v and all that it leads to
	Escaped     // $escaped(): undefined, or any one function that has escaped
	CallUnknown // $callUnknown(): notes that the user's current call may reach unknown code

	// Facts, each about the user's place that led here.

	Here   // $here(): an origin, as if an exception were raised here
	Report // $report(origin, value, rejected): nothing caught value, or (if rejected) handled it
	Assume // $assume(message): the result rests on this assumption
	Assert // $assert(condition)
	Show   // $show(v)

	// IsDense, $isDense(o), is true only if o is an array that has an own data
	// property at every index below its length. It may be false for any object.
	IsDense
	// EscapedState, $escapedState(), is undefined or any one escaped object that has
	// slots. Escape leaves slots alone, so the library acts on them for unknown code.
	EscapedState
	// PossibleKeys, $possibleKeys(o), is $ownNames followed by $ownSymbols, but may also
	// list keys that o lacks. A loop that tests each key again keeps them apart that way.
	PossibleKeys
	// TryShift, $tryShift(array), drops element 0 as Array.prototype.shift does and
	// gives true, or does nothing and gives false.
	TryShift
	// ParseJSON, $parseJSON(text), is the fresh value of a known string, or undefined if that is not JSON.
	ParseJSON
	// IsWeak, $isWeak(o), is true if a write to o adds to what it may hold, and replaces nothing. It
	// lets the library collect values without reading those that it has, which is much cheaper there.
	IsWeak
	// Learn, $learn(topic, a, b), notes that something holds of these very two values, and Knows, with
	// the same arguments, is true only if that has been noted. If a is an object, any $remove undoes it.
	// The topic 'lacks' is known of the strings that cannot hold the characters b: 'null' or 'unprintable'.
	Learn
	Knows
	// Awaited, $awaited(), is 1 only if the caller at once subscribes to the promise that this function
	// returns, and 2 only if it does so to each in the array that it returns. Otherwise it is 0.
	Awaited
	// CopyListed, $copyListed(target, source, certainly), assigns those enumerable properties of source whose keys are
	// listed, and gives true, or does nothing and gives false. Unless certainly is true, each may be left out.
	// Unlisted, $unlisted(source), is an array of the other keys and of their values, or undefined if there are none.
	CopyListed
	Unlisted

	// IntrinsicCount is the number of intrinsics.
	IntrinsicCount
)

// String returns the intrinsic's name in library code, without the $.
func (i Intrinsic) String() string {
	return [IntrinsicCount]string{
		"isObject", "isArray", "isExotic", "isConstructor", "sameValue", "isKnown",
		"create", "createExotic", "getPrototype", "setPrototype", "isExtensible", "preventExtensions",
		"hasOwn", "ownFlags", "ownValue", "ownGetter", "ownSetter", "defineData", "defineAccessor",
		"remove", "ownNames", "ownSymbols", "enumerableKeys",
		"hasSlot", "getSlot", "setSlot",
		"identity", "newSymbol", "symbolDescription", "functionId", "instantiate", "host",
		"anyBoolean", "anyNumber", "anyString", "anyBigInt", "anyInteger", "oneOf", "anyArray", "unreachable",
		"unknown", "isUnknown", "escape", "escaped", "callUnknown",
		"here", "report", "assume", "assert", "show",
		"isDense", "escapedState", "possibleKeys", "tryShift", "parseJSON", "isWeak", "learn", "knows", "awaited",
		"copyListed", "unlisted",
	}[i]
}
