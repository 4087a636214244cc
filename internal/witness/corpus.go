package witness

import (
	"slices"

	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/sandbox"
)

// entry is an input that has reached something new. For a server it has one request at most. It never changes.
type entry struct {
	input *input.Input
	uses  input.Uses
	hints []input.Hint
	// ownHints are those of them that the user's files ask for.
	ownHints []input.Hint
	news     []sandbox.Feature
	// counters are some of those that it has run, and that have words: the new ones, and those of the user's files, more than once.
	counters []int32
	// nearBugs are the counters before the places of open findings that it has passed, as few others have.
	nearBugs []int32
	weight   float64
}

type corpus struct {
	entries []*entry
	seen    []uint8 // by counter, the bits of its features
	passes  []uint8 // by counter, how many entries have it among nearBugs
	covered int     // counters
}

func newCorpus(counters int) corpus {
	return corpus{seen: make([]uint8, counters), passes: make([]uint8, counters)}
}

func (c *corpus) isNew(f sandbox.Feature) bool { return c.seen[f.Counter()]&f.Bit() == 0 }

// add keeps an entry, unless others have brought all that it has.
func (c *corpus) add(e *entry) {
	if len(c.entries) > 0 && !slices.ContainsFunc(e.news, c.isNew) {
		return
	}
	for _, f := range e.news {
		if c.seen[f.Counter()] == 0 {
			c.covered++
		}
		c.seen[f.Counter()] |= f.Bit()
	}
	for _, n := range e.nearBugs {
		c.passes[n] = min(c.passes[n], 254) + 1
	}
	c.entries = append(c.entries, e)
}

// copyFrom makes c the same as other.
func (c *corpus) copyFrom(other *corpus) {
	c.entries, c.seen, c.covered = append(c.entries[:0], other.entries...), append(c.seen[:0], other.seen...), other.covered
	c.passes = append(c.passes[:0], other.passes...)
}
