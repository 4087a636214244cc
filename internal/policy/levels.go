package policy

import (
	"math"
	"math/bits"
)

// Level is how precise a region is at its start.
type Level struct {
	CallDepth     int   // how many call sites tell contexts apart
	HeapContexts  bool  // whether they tell objects apart too
	InlineSize    int   // the user's functions of up to this many instructions are inlined
	InlineWork    int64 // until one run of a context has taken this much work
	ManyConverted int   // the number of objects from which all places share their conversion to a primitive
	Unroll        int   // rounds of a loop with a known end
	Loss          string
}

// The levels of a region, from the most precise. Only the first is ever abandoned. The others tighten their Grip.
const (
	WithContexts = iota
	WithPlaces
	Merging
	LevelCount
)

// ContextsAllowance is the work after which a region on the first level is redone on the second.
const ContextsAllowance = 1 << 20

// LevelOf describes a level.
func LevelOf(level, callDepth int) Level {
	switch level {
	case WithContexts:
		return Level{
			CallDepth: max(callDepth, 0), HeapContexts: true, InlineSize: 48, InlineWork: 20_000, ManyConverted: 4, Unroll: 8,
			Loss: "calls from here on share contexts and a weak heap",
		}
	case WithPlaces:
		return Level{InlineWork: 10_000, ManyConverted: 2, Loss: "calls from here on have no contexts and a weak heap"}
	}
	return Level{InlineWork: 1_000, ManyConverted: 1, Loss: "calls from here on have no contexts, and objects that are mixed up are merged"}
}

// Sharing says how far the calls of one function share contexts in a region.
type Sharing uint8

// Each includes those before it.
const (
	SharesLittle  Sharing = iota
	SharesPlaces          // a function of the library does not tell the user's places apart, and is not inlined
	SharesAll             // nor are closures, receivers and names told apart
	InlinesLittle         // only the smallest helpers are inlined into it
)

// Grip is how hard a region presses on its functions and values.
type Grip struct {
	// FunctionWork is what the contexts of one function may take before they share more.
	FunctionWork int64
	// MostObjects is how many of one kind a value may be before they are put in a group.
	MostObjects int
	// Yields is set if objects that are mixed up with the unknown object are handed to unknown code, so that it stands for them.
	Yields bool
}

// fewEscaped is how many functions and collections unknown code may hold without swamping the program.
// Up to there, yielding would bring about the very loss that it is meant to make cheap.
const fewEscaped = 16

// Strain weighs the work that a region does while unknown code holds so many functions and collections.
// Precision is worth its price as long as the values are known, and buys next to nothing once they are not.
func Strain(work int64, escaped int) int64 { return work * int64(max(escaped, fewEscaped)) / 128 }

// GripOf returns the grip of a region that is under so much Strain, in a program of so many instructions.
// It tightens each time that the strain has doubled, so that all functions together take about linear time.
func GripOf(level int, strain, size int64, escaped int, pressed bool) Grip {
	const tightest = 5
	stage := min(bits.Len64(uint64(strain/(1<<20+4*size))), tightest)
	switch {
	case level == WithContexts:
		return Grip{FunctionWork: math.MaxInt64, MostObjects: math.MaxInt}
	case level == Merging || pressed:
		stage = tightest
	}
	return Grip{FunctionWork: 1 << 18 >> stage, MostObjects: max(64>>stage, 2), Yields: stage > 0 && (escaped > fewEscaped || level == Merging)}
}

// Sharing returns that of a function whose contexts have taken so much work since it last changed.
func (g Grip) Sharing(now Sharing, work int64, contexts int, library bool) Sharing {
	switch {
	case work <= g.FunctionWork || now == InlinesLittle:
		return now
	case contexts <= 1 && now < SharesAll && work <= 4*g.FunctionWork:
		return now
	case !library && now == SharesLittle:
		return SharesAll
	}
	return now + 1
}

// FirstLevel returns the level on which to try a region that is known to need at least
// wanted, after all earlier ones have taken regionWork.
func FirstLevel(wanted int, regionWork int64, pressed bool) int {
	switch {
	case pressed:
		return Merging
	case regionWork > 1<<23:
		wanted = max(wanted, WithPlaces)
	}
	return min(wanted, Merging)
}

// Outlined says whose functions are taken for unknown code, which takes linear time.
type Outlined uint8

// Each includes those before it.
const (
	OutlinesNone Outlined = iota
	OutlinesPackages
	OutlinesAll
)

// Swamp is a region whose values have yielded to unknown code. It is zero for any other.
type Swamp struct {
	Work         int64
	Instructions int64 // that have been lowered
	Text         int64 // the bytes of code that have been loaded
}

// Outlines decides that for an analysis that was to start on a level. It loses nearly everything, unless
// most is lost to a swamp already. One that has run each instruction some hundred times goes on
// for as long as it finds more of them, so in a large program it would take minutes.
func Outlines(first int, pressure Pressure, swamp Swamp) Outlined {
	const largeText, someSeconds, halfAMinute = 1 << 20, 10 << 20, 64 << 20
	switch {
	case first >= LevelCount || pressure >= VeryShort:
		return OutlinesAll
	case swamp.Work > 192*swamp.Instructions && (swamp.Work > halfAMinute || swamp.Work > someSeconds && swamp.Text > largeText):
		return OutlinesPackages
	}
	return OutlinesNone
}

// Swamps reports whether a region that has yielded to unknown code has taken so long that the event loop is left to it as well.
func Swamps(work int64) bool { return work > 8*FullShare }

// IsWorthKeeping reports whether a region took so long that it is kept for the next such call.
func IsWorthKeeping(work int64) bool { return work > FullShare/2 }

const (
	// RememberedFrom is the number of members from which what is asked of a shared value is worth keeping.
	RememberedFrom = 4
	// RememberedProperties is the same for the properties of one object.
	RememberedProperties = 16
	// MostTakenIn is how many names may be written through a group before its members no longer list their own.
	MostTakenIn = 16
	// MostSharedEdges is how many call edges one shared context may give. Past it, its callers' calls count as unknown.
	MostSharedEdges = 1 << 12
	// UnlistedShare says when the list of what has escaped is brought up to date: once it lacks one in so many.
	UnlistedShare = 32
	// ManyAtoms is the size from which a value that may be the unknown object drops the escaped ones. That brings nine.
	ManyAtoms = 24
	// MostCalled is how many built-ins one instruction may call before its caller is redone as a region, which has stand-ins.
	MostCalled = 128
	// MostWritten is how many it may write to.
	MostWritten = 48
)
