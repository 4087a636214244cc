package policy

const (
	// MaxDepth bounds the calls in progress. V8's stack holds fewer.
	MaxDepth = 12_000
	// MaxRegionDepth bounds them in a region. A new context that would go beyond waits its turn.
	MaxRegionDepth = 1_000
	// MostRunning does the same for the contexts of one function, so that their work is seen in time.
	MostRunning = 3
	// MaxRecursion is how often a function may be entered again, each time under a further
	// undecided condition. Walks over known data are rarely deeper in such conditions.
	MaxRecursion = 8
	// MostLargeRegions is how many large regions one call may hold before it becomes one as a whole. Until
	// then what it has set up stays exact, which is worth solving the same region again.
	MostLargeRegions = 2
	// LargeFunction is the number of instructions from which a call is always worth a snapshot to redo it from.
	LargeFunction = 256
	// TinyFunction is the number of instructions up to which sharing a helper that calls nothing saves nothing.
	TinyFunction = 16
	// MostResumptions bounds the contexts of the body of a generator or an async function. Each runs only a part of it.
	MostResumptions = 64
	// BuildWork is what a run may take beyond Level.InlineWork to finish the objects that it has begun. One
	// that is shared half-built may lack any of its fields wherever it is used.
	BuildWork = 20_000
	// MostArguments are kept apart in a context; longer lists would each get a context of their own.
	MostArguments = 16
	// SortedArguments is how many tell apart the contexts that all places share, by whether they may be objects.
	SortedArguments = 3
	// JoinedGrowths is how often the arguments of a library function grow before they are
	// widened. It passes small numbers, such as those of modules, that must stay listed.
	JoinedGrowths = 8
)

// Recursion returns the count towards MaxRecursion of a call whose function is in progress
// already with the count outer. Nested fixpoints multiply, so they count for more.
func Recursion(outer int32, undecidedBetween, fixpointBetween bool) int32 {
	if undecidedBetween {
		outer++
	}
	if fixpointBetween {
		outer += MaxRecursion / 4
	}
	return outer
}

// Callee is what decides whether a call within a region is inlined: followed in full, on
// its caller's exact objects, and not joined with other calls.
type Callee struct {
	Instructions, Blocks int
	Library              bool
	Constructs           bool
	Fresh                bool // its closure, its receiver or an argument is still exact
	Builds               bool // it is a call of super, or is given the exact object that a constructor in progress is making
	Loading              bool // it is a part of loading a module
	// The inlined calls in progress, those of them that are the user's, and whether any is one of several.
	Depth, UserDepth int
	OneOfSeveral     bool // this call is
	Among            int  // how many functions the instruction may call
	IsTested         bool // its caller branches on its result
	HasWorkLeft      bool // the context in progress has not used up Level.InlineWork
}

const (
	deepestInlined     = 16 // the library's own chains of helpers are shorter
	deepestInlinedUser = 5
	largestSetUp       = 512 // a new object stays exact in an inlined call, and so is shared only once it has its properties
	mostInlinedAmong   = 3   // where each of many places calls each of many functions, inlining would be quadratic
	smallHelperBlocks  = 8
	smallHelperDepth   = 4
)

// Inlines reports whether a call is inlined on this level.
func (l *Level) Inlines(c Callee) bool {
	switch {
	case c.Loading:
		return c.Library && c.Depth < 2*deepestInlined
	case c.Depth >= deepestInlined || c.Among > mostInlinedAmong:
		return false
	case c.Builds:
		return c.Instructions <= 2*largestSetUp
	case c.Library:
		return c.HasWorkLeft || c.Blocks <= smallHelperBlocks && c.Depth < smallHelperDepth
	case !c.HasWorkLeft || c.UserDepth >= deepestInlinedUser || c.OneOfSeveral:
		return false
	case c.Constructs || c.Fresh:
		return c.Instructions <= largestSetUp
	}
	return c.Instructions <= l.InlineSize || c.IsTested && c.Instructions <= MaxTestSize
}

// MostVariants bounds the contexts that different closures, receivers and names make of
// one call. Short functions are the wrappers and callbacks that would mix up their users.
func MostVariants(instructions int) int { return min(max(4096/(instructions+16), 4), 128) }
