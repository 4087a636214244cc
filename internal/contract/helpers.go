package contract

import "github.com/sealjs/sealjs/internal/code"

// Helper is a top-level function of the library that Go calls or recognises.
type Helper uint8

// The helpers. Each is described where the library defines it.
const (
	// Those that the engines call, for the parts of an instruction that are too large for them.

	Main Helper = iota
	EngineError
	UnaryOnObject
	BinaryOnObjects
	GetByObjectKey
	SetByObjectKey
	HasByObjectKey
	SetArrayLength
	ExoticGet
	ExoticSet
	ExoticHas
	ExoticCall
	ExoticConstruct
	ToPrimitive
	OrdinaryToPrimitive
	RunEscapedFunctions
	CallUnknownObject
	CallMembers
	CallOutline
	EscapeValue

	// Those that lowered code calls.

	AbandonIteration
	AddPrivate
	AddResource
	Adopted
	AppendIteration
	ArgumentAt
	ArgumentsForApply
	ArgumentsProperty
	AwaitValue
	CallIteratorNext
	CallIteratorReturn
	CheckGlobalFunction
	CheckGlobalVar
	ClassMemberKey
	CloseIteration
	ConstructedObject
	ContinueDisposal
	CopyDataProperties
	CreateArguments
	CreateAsyncGenerator
	CreateDataPropertyOrThrow
	CreateGenerator
	CreateRecentRegExp
	CreateRegExpLiteral
	CreateTemplateObject
	CreateThis
	DeclareEvalVariable
	DeclareGlobalFunction
	DeclareGlobalLexical
	DeclareGlobalVar
	DefineAccessorMember
	DelegatedCall
	DeleteOperator
	DynamicImporter
	FailDisposal
	FallbackPrototype
	FinishAsyncFunction
	FinishAsyncGeneratorFunction
	FinishGeneratorFunction
	ForInKeys
	ForInVisits
	GetSuper
	HasEvalVariable
	HasOrdinaryChain
	HasPrivate
	InheritClass
	InstanceOf
	IteratorClose
	IteratorStepValue
	ListFrom
	MapArguments
	ModelIntl
	NextOfIteration
	NoteCaught
	NoteStackSettings
	ParameterHolder
	PerformEval
	RaiseError
	ReferenceError
	RequireIteratorResult
	RestOfIteration
	RestOfObject
	SetFunctionName
	SetLiteralPrototype
	SetSuper
	SkipOfIteration
	SloppyThis
	StartAsyncFunction
	StartAsyncIteration
	StartDisposal
	StartIteration
	ThrowIfCaught
	ToObject
	TypeError
	WithHasBinding
	WriteParameter
	SplitNatively

	// Those that exist only where there are modules or a host.

	AssignImport
	IsImportUninitialized
	ReadImport
	LoadHostModule
	RunTaskAt
	RunFor
	RequireBuiltin
	MakeRequire
	MakeImporter
	RequireFile
	FinishImport
	EvaluateImport
	RunPlainModule

	// HelperCount is the number of helpers.
	HelperCount
	firstHosted = AssignImport
)

// String returns the helper's name in the library.
func (h Helper) String() string {
	return [HelperCount]string{
		Main: "main", EngineError: "engineError", UnaryOnObject: "unaryOnObject", BinaryOnObjects: "binaryOnObjects",
		GetByObjectKey: "getByObjectKey", SetByObjectKey: "setByObjectKey", HasByObjectKey: "hasByObjectKey",
		SetArrayLength: "setArrayLength", ExoticGet: "exoticGet", ExoticSet: "exoticSet", ExoticHas: "exoticHas",
		ExoticCall: "exoticCall", ExoticConstruct: "exoticConstruct", OrdinaryToPrimitive: "ordinaryToPrimitive",
		ToPrimitive: "toPrimitive", RunEscapedFunctions: "runEscapedFunctions", CallUnknownObject: "callUnknownObject", EscapeValue: "escapeValue",
		Adopted: "adopted", NoteCaught: "noteCaught", ThrowIfCaught: "throwIfCaught",
		SplitNatively: "splitNatively", RunTaskAt: "runTaskAt", RunFor: "runFor",
		CallMembers: "callMembers", CallOutline: "callOutline",
		AbandonIteration: "abandonIteration", AddPrivate: "addPrivate", AppendIteration: "appendIteration",
		ArgumentAt: "argumentAt", ArgumentsForApply: "argumentsForApply", ArgumentsProperty: "argumentsProperty",
		AwaitValue: "awaitValue", CallIteratorNext: "callIteratorNext", CallIteratorReturn: "callIteratorReturn",
		CheckGlobalFunction: "checkGlobalFunction", CheckGlobalVar: "checkGlobalVar",
		CreateRecentRegExp: "createRecentRegExp", ClassMemberKey: "classMemberKey", CloseIteration: "closeIteration",
		ConstructedObject: "constructedObject", CopyDataProperties: "copyDataProperties", CreateArguments: "createArguments",
		CreateAsyncGenerator: "createAsyncGenerator", CreateDataPropertyOrThrow: "createDataPropertyOrThrow",
		CreateGenerator: "createGenerator", CreateRegExpLiteral: "createRegExpLiteral",
		CreateTemplateObject: "createTemplateObject", CreateThis: "createThis", DeclareEvalVariable: "declareEvalVariable",
		DeclareGlobalFunction: "declareGlobalFunction", DeclareGlobalLexical: "declareGlobalLexical",
		DeclareGlobalVar: "declareGlobalVar", DefineAccessorMember: "defineAccessorMember", DelegatedCall: "delegatedCall",
		DeleteOperator: "deleteOperator", DynamicImporter: "dynamicImporter", FallbackPrototype: "fallbackPrototype",
		FinishAsyncFunction: "finishAsyncFunction", FinishAsyncGeneratorFunction: "finishAsyncGeneratorFunction",
		FinishGeneratorFunction: "finishGeneratorFunction", ForInKeys: "forInKeys", ForInVisits: "forInVisits",
		GetSuper: "getSuper", HasEvalVariable: "hasEvalVariable", HasOrdinaryChain: "hasOrdinaryChain",
		HasPrivate: "hasPrivate", InheritClass: "inheritClass", InstanceOf: "instanceOf", IteratorClose: "iteratorClose",
		IteratorStepValue: "iteratorStepValue", ListFrom: "listFrom", MapArguments: "mapArguments",
		NextOfIteration: "nextOfIteration", NoteStackSettings: "noteStackSettings", ParameterHolder: "parameterHolder",
		PerformEval: "performEval", RaiseError: "raiseError", ReferenceError: "referenceError",
		RequireIteratorResult: "requireIteratorResult", RestOfIteration: "restOfIteration", RestOfObject: "restOfObject",
		SetFunctionName: "setFunctionName", SetLiteralPrototype: "setLiteralPrototype", SetSuper: "setSuper",
		SkipOfIteration: "skipOfIteration", SloppyThis: "sloppyThis", StartAsyncFunction: "startAsyncFunction",
		StartAsyncIteration: "startAsyncIteration", StartIteration: "startIteration", ToObject: "toObject",
		TypeError: "typeError", WithHasBinding: "withHasBinding", WriteParameter: "writeParameter",
		AddResource: "addResource", StartDisposal: "startDisposal", ContinueDisposal: "continueDisposal", FailDisposal: "failDisposal",
		ModelIntl:    "modelIntl",
		AssignImport: "assignImport", IsImportUninitialized: "isImportUninitialized", ReadImport: "readImport",
		LoadHostModule: "loadHostModule", RequireBuiltin: "requireBuiltin", MakeRequire: "makeRequire", MakeImporter: "makeImporter",
		RequireFile: "requireFile", FinishImport: "finishImport", EvaluateImport: "evaluateImport", RunPlainModule: "runPlainModule",
	}[h]
}

// Helpers holds the function of each helper. Those of the host are nil without one.
type Helpers [HelperCount]*code.Function

// HelpersOf looks the helpers up in a library.
func HelpersOf(library *code.Library) (found Helpers) {
	for h := range HelperCount {
		found[h] = library.Helpers[h.String()]
	}
	return found
}
