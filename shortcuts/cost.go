package shortcuts

import (
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// place is where a run can start: a function's entry (block 0) or the head of one of its loops.
type place struct{ function, block int32 }

// work is what a run cost apart from running.
type work struct {
	sent, received, scanned, encoded int64
	fresh                            bool // it needed a new realm
}

func (w work) since(before work) work {
	return work{
		sent: w.sent - before.sent, received: w.received - before.received,
		scanned: w.scanned - before.scanned, encoded: w.encoded - before.encoded,
	}
}

// Prices, in steps of the abstract interpreter. Counting those and not seconds makes reports repeat.
const (
	crossingPrice = 600
	stopPrice     = 400
	wordPrice     = 2
	scannedPrice  = 1
	coldPrice     = 20 // what V8 loses on an instruction before it is faster at it
	realmPrice    = 100_000
	parsedPrice   = 30 // of a second copy, on V8, of a member of JSON data
	textPerStep   = 32 // bytes of a string that crosses for a leaf
	fuelWorth     = 30 // what V8 saves on a call or a turn of a loop
)

const (
	// A loop of this many rounds, or a string of this many bytes, is large data.
	manyRounds, longText = 512, 16 << 10
	// Without large data, the first run waits this many times as long.
	smallDataWait = 8
	// And V8 gets ready after this many times the wait for large data.
	warmUpWait = 2
	// A place must have taken this many steps before its first run.
	firstThreshold = 4000
	// One step in stakeShare may be lost to runs that do not pay.
	stakeShare     = 10
	openingBalance = 50_000
	// After a run is cut off, the later ones get less fuel, but no less than this.
	minFuel = 100_000
	// A run that has used this much fuel goes on in its callers.
	onwardFuel = 10_000
	// There it gets one part in onwardShare of the fuel, so that it mostly stops before its time is up.
	onwardShare = 16
	// The mode Eager is like On after this many runs.
	eagerRuns = 1000

	never = 1 << 60
)

// history is what is known of the runs from one place.
type history struct {
	threshold int64 // beyond firstThreshold
	offers    int64
}

// costModel decides where to enter, by the guess that a loop will take as long again as it
// has, and a call as long as the last. A run that does not pay raises the threshold of its
// place, and all losses together are kept within a share of the abstract work and the gains.
type costModel struct {
	Options      // with the Fuel and Timeout of the next run
	state        *machine.State
	entries      []history
	loops        map[place]*history
	balance      int64
	runs         int
	hasLargeData bool
	warmedUp     bool
	// leafWork is the work, in steps, that leaves have cost beyond the steps that are counted for them.
	leafWork int64
	// onwardSpent is the fuel of the runs that went on in their callers and used up their share.
	onwardSpent int64
	// staysPut is set once a run that went on in its callers has reached a limit.
	staysPut bool
}

func newCostModel(state *machine.State, options Options) *costModel {
	return &costModel{Options: options, state: state, balance: openingBalance, loops: map[place]*history{}}
}

func (c *costModel) history(p place) *history {
	if p.block == 0 {
		for int(p.function) >= len(c.entries) {
			c.entries = append(c.entries, history{})
		}
		return &c.entries[p.function]
	}
	if c.loops[p] == nil {
		c.loops[p] = &history{}
	}
	return c.loops[p]
}

func (c *costModel) wants(offer machine.Offer) bool {
	f, block, steps, spent := offer.Function, offer.Block, offer.Steps, offer.Spent
	if offer.Hunch {
		spent = max(spent, firstThreshold)
	}
	c.hasLargeData = c.hasLargeData || offer.Rounds >= manyRounds
	eager := c.Mode == Eager && c.runs < eagerRuns
	// Where no wait is wanted, the program and then each call of the user's is tried unseen.
	unseen := c.After < 0 && block == 0 && spent == 0 && (c.runs == 0 || !f.Unit.Library)
	if spent < firstThreshold && !eager && !unseen ||
		c.Mode == Off || c.Mode == WholeCalls && block != 0 || c.runs == 0 && !c.isWarm(steps) {
		return false
	}
	if !eager && c.After >= 0 && steps < parsedPrice*c.state.Parsed {
		return false
	}
	h := c.history(place{f.ID, block})
	if h.offers++; eager {
		return h.threshold < never && h.offers&(h.offers-1) == 0 // the 1st, 2nd, 4th... time
	}
	return (spent >= firstThreshold+h.threshold || unseen && h.threshold == 0) && c.balance+steps/stakeShare+spent/2 >= 0
}

// isWarm reports whether the program has run long enough, for its size, to be worth a first run.
// V8 breaks even after some millions of steps, which a program with large data can be expected to take.
func (c *costModel) isWarm(steps int64) bool {
	wait := c.After
	if !c.hasLargeData {
		wait = min(wait, never/smallDataWait) * smallDataWait
	}
	return c.Mode == Eager || c.After < 0 || steps+c.leafWork-coldPrice*int64(c.state.Program.Sites()) >= wait
}

// wantsWarmUp reports, once, that a first run is likely enough for V8 to get ready on the other core.
func (c *costModel) wantsWarmUp(offer machine.Offer) bool {
	if c.warmedUp || c.runs > 0 || c.Mode == Off || !c.hasLargeData && offer.Steps/warmUpWait < c.After {
		return false
	}
	// A second copy of much JSON data would seldom be repaid.
	c.warmedUp = offer.Steps >= parsedPrice*c.state.Parsed
	return c.warmedUp
}

func (c *costModel) noteLeaf(d *value.Domain, args []value.Value, result value.Value) {
	for _, arg := range args {
		c.hasLargeData = c.hasLargeData || arg.IsString() && len(d.Text(arg)) >= longText
	}
	if result.IsString() {
		c.leafWork += int64(len(d.Text(result))) / textPerStep
	}
}

// wantsOnward reports whether a run that has ended well should go on in its callers.
func (c *costModel) wantsOnward(fuelUsed int64) bool {
	return !c.staysPut && (c.Mode == Eager && c.runs%8 == 7 || c.Mode != WholeCalls && fuelUsed >= onwardFuel)
}

func (c *costModel) record(p place, res *result, spent work) {
	gain := res.fuelUsed*fuelWorth - crossingPrice - spent.received*wordPrice
	switch res.Ending {
	case machine.Stopped:
		gain -= stopPrice
	case machine.Declined:
		gain -= res.fuelUsed * (fuelWorth + 1)
	}
	// The first crossing is what Options.After is for.
	var shared int64
	if c.runs++; c.runs > 1 {
		shared = spent.sent*wordPrice + spent.scanned*scannedPrice + spent.encoded*coldPrice
		if spent.fresh {
			shared += realmPrice
		}
	}
	if h := c.history(p); gain > 0 {
		h.threshold /= 2
	} else {
		h.threshold = min(max(2*h.threshold+firstThreshold, -gain*stakeShare), never/2)
	}
	if gain -= shared; gain > 0 {
		gain /= stakeShare
	}
	c.balance += gain
	if res.CutOff && res.Whole {
		// It had only a share of the fuel.
		c.onwardSpent += res.fuelUsed
		res.CutOff = c.onwardSpent >= c.Fuel
		c.staysPut = res.CutOff
	}
	if res.CutOff {
		c.cutOff(p, res.Frames)
	}
}

// cutOff keeps a program that never ends from running to the limit over and over.
func (c *costModel) cutOff(p place, frames []machine.Frame) {
	c.Fuel, c.Timeout = min(c.Fuel, max(c.Fuel/64, minFuel)), shorter(c.Timeout)
	c.history(p).threshold = never
	for _, frame := range frames {
		id, at := frame.Body.Function.ID, frame.Body.BlockAt(frame.PC)
		for head, block := range frame.Body.Blocks[:at+1] {
			if at < block.LoopEnd {
				c.history(place{id, int32(head)}).threshold = never
			}
		}
	}
}
