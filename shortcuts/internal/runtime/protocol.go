package runtime

import "github.com/sealjs/sealjs/internal/value"

// HelperKind stands in for the code.FunctionKind of a helper, which has no closure.
const HelperKind = 3

// The traits of a seal are its value.Kinds and these bits.
const (
	MayBeTruthy = uint32(value.KindEverything+1) << iota
	MayBeFalsy
)

// The tags that only words in the arena have.
const (
	TagNewString = value.TagNumber + 1 + iota
	TagNewSymbol
	TagNewObject
	TagSeal
)

// Command is the high half of a word that says what the next words of a message are.
type Command uint32

// The commands. The package mirror describes them.
const (
	DoEnd Command = iota
	DoSelect
	DoElement
	DoData
	DoAccessor
	DoUncertain
	DoRemove
	DoVariable
	DoEnv
	DoPrototype
	DoSlots
	DoPreventExtensions
	DoForget
	DoRoot
	DoConstant
	DoStringID
	DoInput
	DoAssign
)

// The bits that DoPrototype carries.
const (
	IsPartial = 1 << iota
	IsOpen
)

// The kinds of entry in the log. Each has a site and a detail.
const (
	FactReached   = 1 << iota // the instruction began
	FactBefore                // the run stopped before it
	FactHeld                  // an assertion's condition may be truthy
	FactFailed                // or falsy
	FactEdge                  // it called the function in the detail
	FactTrace                 // an exception passed through it, whose origin is the detail
	FactImplicit              // it, or the library on its behalf, called an accessor or a helper that the IR does not show
	FactInnerCall             // on its behalf the library called its own function in the detail, other than by CallHelper
)

// The bits in which the interpreter notes what an instruction has met.
const (
	SawNumber = 1 << iota // the first six tell of its operands, or of its key
	SawString
	SawSymbol
	SawFunction // or a seal
	SawUndefined
	SawOther
	SawExotic  // as its object
	SawFailure // an assignment failed in silence
	SawMiss    // a guard of generated code failed
	SawSize    // times that of the environment of its variable
)

// Question is what the runtime asks Go during a run.
type Question int

// The questions, with their arguments and answers. A portable value is a primitive
// or an array of one word; in an answer, an array is a seal's word and traits, or is
// empty to stop the run.
const (
	AskBody      Question = iota // function, codegen.Profile: its source
	AskLoop                      // site of a head, codegen.Profile: the source of that loop
	AskBlank                     // kind, length: the source of a maker of blank closures
	AskFunction                  // function: its kind, length, name and label
	AskHelper                    // name: its function
	AskLeaf                      // index: the leaf itself, or its source
	AskStrict                    // site of a Set: whether it is strict
	AskLive                      // site: the registers that a frame hands over there
	AskFault                     // site: the cause it can have, and a register or -1 and a constant for two operands
	AskRaised                    // portable origin, culprit and key: nothing
	AskAssume                    // site, message: nothing
	AskHost                      // the arguments of $host: its result
	AskSymbol                    // portable description: the payload of a new symbol
	AskUnknown                   // name of an intrinsic: its seal
	AskOperator                  // name of an operator, two portable operands: the result
	AskSameValue                 // likewise for $sameValue
	AskIntegers                  // likewise for $anyInteger
	AskJoin                      // likewise for $oneOf
	AskPlan                      // function: what planOf in code.js takes apart
	AskConstant                  // name: its index among the library's constants
)
