package absint

// rung is how precise a region is.
type rung struct {
	callDepth    int   // how many call sites tell units apart
	heapContexts bool  // whether they tell objects apart too
	heapPlaces   bool  // whether at least the user's place tells the library's objects apart
	inlineSize   int   // the user's functions of up to this many instructions are followed in full
	inlineWork   int64 // until one run of a unit has taken this much work
	unroll       int
	work         int64 // after which the region is redone on the next rung
	loss         string
}

// The rungs of a region.
const (
	withContexts = iota
	withPlaces
	dissolving
	rungCount
)

func (a *analysis) rung(level int) rung {
	size := int64(a.Program.Sites())
	switch level {
	case withContexts:
		return rung{
			callDepth: max(a.options.CallDepth, 0), heapContexts: true, heapPlaces: true,
			inlineSize: 48, inlineWork: 20_000, unroll: 8, work: 1 << 20,
			loss: "calls from here on share contexts and a weak heap",
		}
	case withPlaces:
		return rung{
			heapPlaces: true, inlineWork: 5_000, work: 1<<22 + 100*size,
			loss: "calls from here on have no contexts and a weak heap",
		}
	}
	return rung{
		inlineWork: 1_000, work: 1<<25 + 1000*size,
		loss: "calls from here on have no contexts, and objects that are mixed up count as unknown",
	}
}

// firstRung returns the level at which to try a region that begins with root.
func (a *analysis) firstRung(root *functionInfo) int {
	level := min(max(a.options.Rung-1, a.nextRung, root.rung), dissolving)
	a.nextRung = withContexts
	switch {
	case a.hurried || a.dissolves:
		return dissolving
	case a.flattened > 1<<23:
		return max(level, withPlaces)
	}
	return level
}
