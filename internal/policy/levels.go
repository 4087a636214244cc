package policy

// Level is how precise a region is.
type Level struct {
	CallDepth    int   // how many call sites tell contexts apart
	HeapContexts bool  // whether they tell objects apart too
	HeapPlaces   bool  // whether at least the user's place tells the library's objects apart
	InlineSize   int   // the user's functions of up to this many instructions are inlined
	InlineWork   int64 // until one run of a context has taken this much work
	Unroll       int   // rounds of a loop with a known end
	Allowance    int64 // the work after which the region is redone on the next level
	Loss         string
}

// The levels of a region, from the most precise.
const (
	WithContexts = iota
	WithPlaces
	Dissolving
	LevelCount
)

// LevelOf describes a level for a program of so many instructions. Each may take several
// times the work of the one before, so that those which are abandoned cost little in all.
func LevelOf(level, callDepth int, size int64) Level {
	switch level {
	case WithContexts:
		return Level{
			CallDepth: max(callDepth, 0), HeapContexts: true, HeapPlaces: true,
			InlineSize: 48, InlineWork: 20_000, Unroll: 8, Allowance: 1 << 20,
			Loss: "calls from here on share contexts and a weak heap",
		}
	case WithPlaces:
		return Level{
			HeapPlaces: true, InlineWork: 5_000, Allowance: 1<<22 + 100*size,
			Loss: "calls from here on have no contexts and a weak heap",
		}
	}
	return Level{
		InlineWork: 1_000, Allowance: 1<<25 + 1000*size,
		Loss: "calls from here on have no contexts, and objects that are mixed up count as unknown",
	}
}

// FirstLevel returns the level on which to try a region that is known to need at least
// wanted, after all earlier ones have taken regionWork.
func FirstLevel(wanted int, regionWork int64, pressed bool) int {
	switch {
	case pressed:
		return Dissolving
	case regionWork > 1<<23:
		wanted = max(wanted, WithPlaces)
	}
	return min(wanted, Dissolving)
}

// IsWorthKeeping reports whether a region took so long that it is kept for the next such call.
func IsWorthKeeping(work int64) bool { return work > FullShare/2 }

const (
	// MostObjects is how many objects a value may be on the last level.
	MostObjects = 16
	// ManyAtoms is the size from which a value that may be the unknown object drops the escaped ones. That brings nine.
	ManyAtoms = 24
	// MostFound, MostCalled and MostWritten are how many built-ins one instruction of a region
	// may find, call or write to before stand-ins take their place.
	MostFound, MostCalled, MostWritten = 48, 16, 6
	// FullMixes is how many times as many a call that is followed in full may.
	FullMixes = 8
)
