package shortcuts

import "github.com/sealjs/sealjs/internal/machine"

// place is where a run can start: a function's entry (block 0) or the head of one of its loops.
type place struct{ function, block int32 }

// work is what a run cost apart from running.
type work struct{ words, scanned, encoded, realms int64 }

func (w work) since(before work) work {
	return work{words: w.words - before.words, scanned: w.scanned - before.scanned, encoded: w.encoded - before.encoded}
}

// Prices, in steps of the abstract interpreter. Counting those and not seconds makes reports repeat.
const (
	crossingPrice = 400
	stopPrice     = 300
	wordPrice     = 2
	scannedPrice  = 2
	encodedPrice  = 2
	realmPrice    = 50_000
	fuelWorth     = 25 // what a call or a turn of a loop takes abstractly
)

const (
	// One step in stakeShare may be lost to runs that do not pay.
	stakeShare = 10
	// A loop must turn this often before its first run.
	warmTurns = 8
	// After a run is cut off, the later ones get less fuel, but no less than this.
	minFuel = 100_000
)

// history is what is known of the runs from one place.
type history struct {
	skip    int64 // how many offers to pass over
	backoff int64 // what skip was last set to
	pays    bool  // the last run did
	banned  bool
}

// costModel decides where to enter. A place whose last run paid is entered again. Any
// other is tried ever more rarely, and only while the losses so far are within a
// share of the abstract work and of the gains.
type costModel struct {
	mode    Mode
	fuel    int64 // of the next run
	entries []history
	loops   map[place]*history
	balance int64
	steps   int64
}

func newCostModel(options Options) *costModel {
	return &costModel{mode: options.Mode, fuel: options.Fuel, loops: map[place]*history{}}
}

func (c *costModel) history(p place) *history {
	if p.block == 0 {
		for int(p.function) >= len(c.entries) {
			c.entries = append(c.entries, history{})
		}
		return &c.entries[p.function]
	}
	if c.loops[p] == nil {
		c.loops[p] = &history{skip: warmTurns}
	}
	return c.loops[p]
}

func (c *costModel) wants(p place, steps int64) bool {
	if c.mode == Off || c.mode == WholeCalls && p.block != 0 {
		return false
	}
	c.steps = steps
	h := c.history(p)
	switch {
	case h.banned:
		return false
	case c.mode == Eager || h.pays:
		return true
	case h.skip > 0:
		h.skip--
		return false
	}
	return c.balance+steps/stakeShare >= 0
}

func (c *costModel) record(p place, res *result, spent work) {
	gain := res.fuelUsed*fuelWorth - crossingPrice - spent.words*wordPrice - spent.scanned*scannedPrice - spent.realms*realmPrice
	switch res.Ending {
	case machine.Stopped:
		gain -= stopPrice
	case machine.Declined:
		gain -= res.fuelUsed * (fuelWorth + 1)
	}
	h := c.history(p)
	if h.pays = gain > 0; h.pays {
		h.backoff /= 2
	} else {
		h.backoff = 4*h.backoff + 4
		h.skip = h.backoff
	}
	// Encoding is paid once, so it counts against the whole and not against the place.
	if gain -= spent.encoded * encodedPrice; gain > 0 {
		gain /= stakeShare
	}
	c.balance += gain
	if res.cutOff {
		c.cutOff(p, res.Frames)
	}
}

// cutOff keeps a program that never ends from running to the limit over and over.
func (c *costModel) cutOff(p place, frames []machine.Frame) {
	c.fuel = min(c.fuel, max(c.fuel/64, minFuel))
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
