package policy

// How much a path remembers, and how far back it looks.
const (
	// MaxRelations are kept by one path. Each is checked at every write.
	MaxRelations = 12
	// MaxAccesses is the length of the longest expression in one, as in a.b.c.d.
	MaxAccesses = 3
	// FarthestSource is how many instructions back the origin of a register is sought: about one expression.
	FarthestSource = 24
	// FarthestFate is how many instructions on the first use of a call's result is sought.
	FarthestFate = 8
	// MostApart is how many paths may wait at one block without being joined.
	MostApart = 4
	// DeepestLearning is how many helpers below a built-in one is sought that learns a fact.
	DeepestLearning = 2
	// RelationSteps is how long a shortcut waits, since it loses all relations.
	RelationSteps = 20_000
	// RelationRounds is the same for one that begins at a loop.
	RelationRounds = 64
)

// How an instruction is run once for each part of a value.
const (
	// MaxSplitDepth bounds splits within splits, whose parts multiply.
	MaxSplitDepth = 3
	// MaxSplitParts is the most parts of one split; a value keeps no more strings apart.
	MaxSplitParts = 64
	// MaxSplitSpan is the most instructions that one covers: about one statement.
	MaxSplitSpan = 24
	// MaxTestParts is the most groups of objects that a type test is run on.
	MaxTestParts = 8
	// MaxTestSize is the most instructions of a function that is taken for a test. A region inlines those.
	MaxTestSize = 80
	// FarthestKey is how many instructions after a test of a string its use as a key is sought.
	FarthestKey = 200
)

// Splits says how freely instructions are split.
type Splits uint8

// The freedoms.
const (
	NoSplits    Splits = iota
	CheapSplits        // only those that run no function of the user's more than once
	AllSplits
)

// How many values an operation goes through one by one.
const (
	// MostSortedReceivers are matched with the accessors that each has.
	MostSortedReceivers = 32
	// MostChars of a string are listed as the results of an unknown index.
	MostChars = 64
	// MostListedArguments of a call are kept apart. V8's stack holds few more.
	MostListedArguments = 1 << 16
	// MostLeafCalls is how many combinations of arguments V8 evaluates for one instruction.
	MostLeafCalls = 32
	// LeafSteps is what one of those costs.
	LeafSteps = 20
	// MostHostCalls is the same for questions to the loader, which have no coarser answer.
	MostHostCalls = 4096
)
