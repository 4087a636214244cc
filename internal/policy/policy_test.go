package policy

import "testing"

// amounts are counts of work, from none to more than any analysis does.
func amounts() []int64 {
	all := []int64{0}
	for n := int64(1); n < 1<<40; n *= 2 {
		all = append(all, n, n+n/2)
	}
	return all
}

func TestEverythingCountsAsWork(t *testing.T) {
	const n = 1000
	for name, work := range map[string]int64{
		"steps": Work(n, 0, 0, 0), "merged objects": Work(0, n, 0, 0), "forks": Work(0, 0, n, 0), "atoms": Work(0, 0, 0, n),
	} {
		if work <= Work(0, 0, 0, 0) {
			t.Errorf("%s are free", name)
		}
	}
}

func TestTheShareShrinksButNeverToNothing(t *testing.T) {
	last := int64(FullShare)
	for _, undecided := range amounts() {
		share := Share(undecided)
		if share > last || share <= 0 {
			t.Fatalf("after %d the share goes from %d to %d", undecided, last, share)
		}
		last = share
	}
	if Share(0) != FullShare || last == FullShare {
		t.Errorf("the share goes from %d to %d", Share(0), last)
	}
}

func TestCallsThatAreCostlyToRedoGetMore(t *testing.T) {
	for _, undecided := range amounts() {
		share := Share(undecided)
		plain, certain, large := CallShare(share, false, false), CallShare(share, true, false), CallShare(share, false, true)
		if plain != share || certain <= plain || large <= plain || CallShare(share, true, true) < max(certain, large) {
			t.Errorf("of %d, a call gets %d, a certain one %d, and one with a large region %d", share, plain, certain, large)
		}
	}
}

func TestCharges(t *testing.T) {
	charge := func(i Interval) int64 {
		charged, refunded, plain := i.Charge()
		if charged < 0 || refunded < 0 || charged+refunded > i.Work || plain < 0 || plain > i.Steps {
			t.Errorf("%+v gives %d charged, %d refunded and %d plain", i, charged, refunded, plain)
		}
		return charged
	}
	const steps = ReviewEvery / 2
	var last int64
	for forks := int64(0); forks <= steps; forks = 2*forks + 1 {
		i := Interval{Work: Work(steps, 0, forks, 0), Steps: steps, Forks: forks}
		undecided := charge(i)
		if undecided < last || (undecided == 0) != (forks == 0) {
			t.Errorf("%d forks are charged %d, and fewer %d", forks, undecided, last)
		}
		if i.Certain, last = true, undecided; forks > 0 && charge(i) >= undecided {
			t.Errorf("with %d forks, the program's only path is charged no less than others", forks)
		}
	}
}

func TestCallersPayForAPartOfWhatIsRedone(t *testing.T) {
	for name, refund := range map[string]func(work, share int64) int64{"a region": RegionRefund, "a redone call": RedoRefund} {
		var last int64
		for _, work := range amounts() {
			paid := work - refund(work, FullShare)
			// To pay a whole share would have every caller redone in turn.
			if paid < last || paid > work || paid >= FullShare || work > 0 && paid == 0 {
				t.Errorf("%s of %d costs its callers %d", name, work, paid)
			}
			last = paid
		}
	}
}

func TestPressureRisesInTime(t *testing.T) {
	const limit = 1000
	for name, pressure := range map[string]func(used, limit int64) Pressure{"time": TimePressure, "memory": MemoryPressure} {
		last := Easy
		for used := range int64(limit) {
			now := pressure(used, limit)
			if now != last && (now != last+1 || used == 0) {
				t.Errorf("%s: at %d the pressure goes from %d to %d", name, used, last, now)
			}
			last = now
		}
		if last != Exhausted {
			t.Errorf("%s: the analysis does not give up before the limit", name)
		}
	}
}

func TestCollectionsKeepStepWithTheHeap(t *testing.T) {
	for _, live := range []int{0, 1, FirstCollection, 100 * FirstCollection} {
		if next := NextCollection(live); next == 0 || int(next) < live/4 {
			t.Errorf("%d live objects are gone through again after %d more", live, next)
		}
	}
}
