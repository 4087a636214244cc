// Package policy holds every threshold at which the abstract interpreter trades
// precision for time, and those decisions as pure functions of its counters.
//
// No number here bears on soundness. All count work and not seconds, so that the same
// input gives the same report. Work is instructions, plus weights for forks and merges.
package policy

const (
	// ReviewEvery is the work between two looks at the budget and the clock: about a millisecond.
	ReviewEvery = 1 << 14
	// FullShare is the work that a call may take under an undecided condition before it is
	// redone as a region. Redoing a smaller one would save less than a tenth of a second.
	FullShare = 1 << 19
	// halveEvery is the undecided work after which the share halves, so that many
	// calls that each stay just within theirs do not add up without bound.
	halveEvery = 1 << 22
	// stepsPerFork are held against each fork. Steps beyond them are the program's own
	// cost, which no summary would save.
	stepsPerFork = 32
)

// Work weighs what the analysis has done by the time that each takes beside one instruction.
func Work(steps, mergedObjects, forks, atoms int64) int64 {
	return steps + 4*mergedObjects + 8*forks + atoms/16
}

// Share returns the work that one call may take, after so much under undecided conditions.
func Share(undecided int64) int64 { return FullShare >> min(undecided/halveEvery, 4) }

// CallShare scales a share for one call in progress. One that is certain to happen gets
// more. So does one with a large region in it, which redoing would bring back, mixed with all the rest.
func CallShare(share int64, certain, holdsLargeRegion bool) int64 {
	switch {
	case holdsLargeRegion:
		return 16 * FullShare
	case certain:
		return 3 * share
	}
	return share
}

// Interval is what was done between two reviews.
type Interval struct {
	Work, Steps, Forks int64
	Certain            bool // it ended on the program's only path
}

// Charge divides the work of an interval into what counts against the shares and what does
// not. plain is the steps that lay far from forks, which V8 could have saved.
func (i Interval) Charge() (charged, refunded, plain int64) {
	work := min(i.Work, 2*ReviewEvery)
	plain = max(0, i.Steps-stepsPerFork*i.Forks)
	if charged = max(work-plain, 0); i.Certain {
		charged /= 8
	}
	return charged, work - charged, plain
}

// RegionRefund returns the part of a finished region's work that its callers do not pay for.
func RegionRefund(work, share int64) int64 { return work - min(work, share/2) }

// RedoRefund is the same for the work that is thrown away when a call is redone.
func RedoRefund(wasted, share int64) int64 { return wasted - min(wasted, share/4) }

// Pressure is how near a limit of time or memory is.
type Pressure uint8

// The pressures.
const (
	Easy      Pressure = iota
	Short              // nothing more is followed in full
	VeryShort          // functions are only outlined
	Exhausted          // the analysis gives up
)

// TimePressure leaves half the time for the last level, and an eighth for the report.
func TimePressure(used, limit int64) Pressure { return pressure(used, limit/2, limit-limit/8) }

// MemoryPressure allows for the collector, which needs as much again as is live.
func MemoryPressure(used, limit int64) Pressure { return pressure(used, limit/4, limit/2) }

func pressure(used, short, exhausted int64) Pressure {
	switch {
	case used > exhausted:
		return Exhausted
	case used > (short+exhausted)/2:
		return VeryShort
	case used > short:
		return Short
	}
	return Easy
}

// FirstCollection is how many objects are made before the abstract heap's garbage is first dropped.
const FirstCollection = 1 << 20

// NextCollection returns how many more may be made, so that collecting stays a fixed part of the work.
func NextCollection(live int) uint32 { return uint32(max(live, FirstCollection/2)) }
