package shortcuts

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/machine"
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
	fuelWorth     = 30 // what V8 saves on a call or a turn of a loop
)

const (
	// One step in stakeShare may be lost to runs that do not pay.
	stakeShare     = 10
	openingBalance = 50_000
	// A loop, or a function of the library, must be offered this often before its first run.
	warmOffers = 8
	// After a run is cut off, the later ones get less fuel, but no less than this.
	minFuel = 100_000
	// The mode Eager is like On after this many runs.
	eagerRuns = 1000
)

// history is what is known of the runs from one place.
type history struct {
	skip    int64 // how many offers to pass over
	backoff int64 // what skip was last set to
	eager   int64 // how often it was offered in the mode Eager
	offered bool
	pays    bool // the last run did
	banned  bool
}

// costModel decides where to enter. A place whose last run paid is entered again. Any
// other is tried ever more rarely, and only while the losses so far are within a
// share of the abstract work and of the gains.
type costModel struct {
	Options // with the Fuel of the next run
	state   *machine.State
	entries []history
	loops   map[place]*history
	balance int64
	runs    int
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

func (c *costModel) wants(f *code.Function, block int32, steps int64) bool {
	if c.Mode == Off || c.runs == 0 && !c.isWarm(steps) || c.Mode == WholeCalls && block != 0 {
		return false
	}
	h := c.history(place{f.ID, block})
	if !h.offered {
		h.offered = true
		if block != 0 || f.Unit.Library && (c.runs > 0 || c.After >= 0) {
			h.skip = warmOffers
		}
		if c.Mode != Eager && block == 0 && isSmall(f.Lowered()) {
			h.banned = true
		}
	}
	switch {
	case h.banned:
		return false
	case h.pays:
		return true
	case c.Mode == Eager && c.runs < eagerRuns:
		h.eager++
		return h.eager&(h.eager-1) == 0 // the 1st, 2nd, 4th... offer
	case h.skip > 0:
		h.skip--
		return false
	}
	return c.balance+steps/stakeShare >= 0
}

// isWarm reports whether the program has run long enough, for its size, to be worth a first run.
func (c *costModel) isWarm(steps int64) bool {
	return c.Mode == Eager || c.After < 0 || steps >= c.After+coldPrice*int64(c.state.Program.Sites())
}

// isSmall reports whether a body has no calls or loops, and so is over before a crossing would be.
func isSmall(body *code.Body) bool {
	return body != nil && !slices.ContainsFunc(body.Blocks, func(b code.Block) bool { return b.LoopEnd != 0 }) &&
		!slices.ContainsFunc(body.Instrs, func(i code.Instr) bool { return i.Op.IsCall() || i.Op == code.CallHelper })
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
	// What has changed since the last run is partly this place's doing.
	h := c.history(p)
	if h.pays = gain > shared/2; h.pays {
		h.backoff /= 2
	} else {
		h.backoff = min(4*h.backoff+4, 1<<40)
		h.skip = h.backoff
	}
	if gain -= shared; gain > 0 {
		gain /= stakeShare
	}
	c.balance += gain
	if res.cutOff {
		c.cutOff(p, res.Frames)
	}
}

// cutOff keeps a program that never ends from running to the limit over and over.
func (c *costModel) cutOff(p place, frames []machine.Frame) {
	c.Fuel = min(c.Fuel, max(c.Fuel/64, minFuel))
	c.history(p).banned = true
	for _, frame := range frames {
		id, at := frame.Body.Function.ID, frame.Body.BlockAt(frame.PC)
		for head, block := range frame.Body.Blocks[:at+1] {
			if at < block.LoopEnd {
				c.history(place{id, int32(head)}).banned = true
			}
		}
	}
}
