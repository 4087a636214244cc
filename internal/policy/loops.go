package policy

const (
	// DefaultUnroll is how often a loop that may end for an unknown reason is unrolled.
	DefaultUnroll = 256
	// MaxKnownRounds bounds the unrolling of a loop in which nothing is unknown, and
	// which may never end. So does maxKnownSteps. They take some seconds.
	MaxKnownRounds = 1 << 22
	maxKnownSteps  = 1 << 27
	// StepsAfterCutOff bounds it once a run on V8 has reached a limit in that loop.
	StepsAfterCutOff = 1 << 18
	// maxOpenRounds bounds it if its first test is undecided. The first rounds often differ from the rest.
	maxOpenRounds = 3
	// maxStubbornRounds bounds it once unrolling has failed to finish the same loop.
	maxStubbornRounds = 16
	// jobsWork bounds it while the ticks and jobs that come next are known. Frameworks start up in
	// hundreds of them, and a fixpoint would run each step of that any number of times.
	jobsWork = 4 * FullShare
	// loaderRounds is how far the module loader's loops, over folders and names, are unrolled in a region.
	loaderRounds = 4096
	// plainRounds is the same for a loop over known data, such as one that copies the members of an object.
	plainRounds = 64
	// plainWork bounds all those rounds together. Data that takes more is not plain.
	plainWork = 4096
	// doubtfulRounds is the same for one that may or may not go on, such as one over a list of arguments.
	doubtfulRounds = 4
	// WidenFrom is the round of a fixpoint from which values are widened. Flags and small sets settle before that.
	WidenFrom = 2
	// CollapseFrom is the one from which objects stop listing new keys.
	CollapseFrom = 6
)

// Loop is what is known of a loop that is being followed in full, at the end of a round.
type Loop struct {
	Rounds       int
	Forked, Open int // the rounds that forked, and those of them that had no decided test first; this one included
	// In this round: something forked, some exit was undecided, no decided test came first.
	Forks, Leaks, IsOpen bool
	FirstTestUndecided   bool
	Stubborn             bool // unrolling has failed to finish it before
	Library              bool
	RunsJobs             bool // it is the event loop's own, which no code of the user's has called
	InFixpoint           bool

	// Since it began: all steps and work, what of that is charged, and the work of regions.
	Steps, Work, Charged, RegionWork int64
	FixpointCharged                  int64 // since its fixpoint began
	HoldsLargeRegion                 bool
}

// Unrolls reports whether the loop is unrolled once more. limit is the user's, and negative for none.
func (l *Loop) Unrolls(share int64, limit int) bool {
	switch {
	case !l.Forks:
		return l.Rounds < MaxKnownRounds && l.Steps < maxKnownSteps
	case l.RunsJobs && !l.Leaks && l.Work < jobsWork && limit >= 0:
		return true
	case l.IsSpent(share, limit):
		return false
	case l.IsOpen:
		return !l.Stubborn && l.Open <= min(maxOpenRounds, limit)
	case l.Leaks && l.Stubborn:
		return l.Forked <= min(maxStubbornRounds, limit)
	case l.Leaks:
		return l.Forked <= limit
	}
	return true
}

// IsSpent reports whether the loop has taken too long for rounds that fork to be unrolled.
func (l *Loop) IsSpent(share int64, limit int) bool {
	return l.Charged > share/4 || l.HoldsLargeRegion || l.IsCostly(share) || limit < 0
}

// IsCostly reports whether the rest of the loop is better solved as one region, since
// each further round would most likely bring about the same regions again.
func (l *Loop) IsCostly(share int64) bool {
	switch {
	case l.HoldsLargeRegion && l.Library:
		// The event loop holds the whole program, which one hard call should not drag down.
		return l.Work > 24*FullShare
	case l.HoldsLargeRegion, (l.FirstTestUndecided || l.InFixpoint) && l.RegionWork > FullShare/32:
		return true
	}
	return l.InFixpoint && l.FixpointCharged > 2*share
}

// IsOverdue reports whether the loop's fixpoint is to be abandoned in the middle of a round.
func (l *Loop) IsOverdue(share int64) bool {
	return l.InFixpoint && l.FixpointCharged > 3*share && l.IsCostly(share)
}

// RegionLoop is what is known of a loop in a region, at the start of a round.
type RegionLoop struct {
	Rounds int
	Work   int64 // that they have taken
	// In the last round: something forked; the test that let it go on was decided.
	Forks, IsDecided bool
	Stubborn         bool // an earlier run of its context has needed a fixpoint for it
	Library, Loading bool
	Nested           bool    // it is within a fixpoint of the same context
	Sharing          Sharing // of that context
}

// Unrolls reports whether that round is kept apart from the others. One that is not mixes up what the rounds copy.
func (l *Level) Unrolls(loop RegionLoop) bool {
	switch {
	case loop.Rounds == 0:
		return !loop.Stubborn || loop.Loading || loop.Sharing == SharesLittle && !loop.Nested
	case loop.Loading && loop.IsDecided:
		return loop.Rounds < loaderRounds
	case loop.Work > plainWork:
	case !loop.IsDecided:
		return loop.Rounds < doubtfulRounds && !loop.Stubborn && !loop.Nested && loop.Sharing == SharesLittle && loop.Library
	case !loop.Forks || loop.Library && loop.Sharing < InlinesLittle:
		return loop.Rounds < plainRounds
	}
	return loop.IsDecided && loop.Rounds < l.Unroll
}

// Spent is a loop's rounds so far, and the solver's counters when it began.
type Spent struct {
	Rounds, Forked, Open                           int
	Steps, Work, Charged, RegionWork, LargeRegions int64
	Forks                                          int64 // when this round began
	FixpointCharged                                int64 // when its fixpoint began
}
