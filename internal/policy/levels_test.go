package policy

import (
	"math"
	"testing"
)

func TestEachLevelIsCoarser(t *testing.T) {
	const callDepth = 2
	if first := LevelOf(WithContexts, callDepth); first.CallDepth != callDepth || LevelOf(WithContexts, -1).CallDepth != 0 {
		t.Error("the first level does not follow the user's call depth")
	}
	for level := 1; level < LevelCount; level++ {
		fine, coarse := LevelOf(level-1, callDepth), LevelOf(level, callDepth)
		if coarse.CallDepth > fine.CallDepth || coarse.HeapContexts && !fine.HeapContexts || coarse.InlineSize > fine.InlineSize ||
			coarse.InlineWork > fine.InlineWork || coarse.ManyConverted > fine.ManyConverted || coarse.Unroll > fine.Unroll {
			t.Errorf("%+v is finer than %+v", coarse, fine)
		}
		if fine.Loss == "" || coarse.Loss == "" || coarse.Loss == fine.Loss {
			t.Errorf("a report cannot tell level %d from the one before", level)
		}
	}
}

func isAsTight(a, b Grip) bool {
	return a.FunctionWork <= b.FunctionWork && a.MostObjects <= b.MostObjects && (a.Yields || !b.Yields)
}

func TestTheGripOnlyTightens(t *testing.T) {
	const size = 10_000
	tightest, last := GripOf(Merging, 0, size, 2*fewEscaped, false), GripOf(WithPlaces, 0, size, 2*fewEscaped, false)
	if last.Yields || !tightest.Yields || tightest.MostObjects < 1 || tightest.FunctionWork < 1 {
		t.Errorf("the grip goes from %+v to %+v", last, tightest)
	}
	for _, work := range amounts() {
		grip := GripOf(WithPlaces, work, size, 2*fewEscaped, false)
		if !isAsTight(grip, last) || !isAsTight(tightest, grip) || !isAsTight(grip, GripOf(WithPlaces, work, 100*size, 2*fewEscaped, false)) {
			t.Errorf("after %d the grip is %+v", work, grip)
		}
		if GripOf(WithPlaces, work, size, 2*fewEscaped, true) != tightest {
			t.Errorf("after %d, a shortage does not bring the tightest grip", work)
		}
		if first := GripOf(WithContexts, work, size, 2*fewEscaped, true); first.Yields || first.MostObjects != math.MaxInt {
			t.Errorf("the first level, whose store has no groups, has the grip %+v", first)
		}
		last = grip
	}
	if last != tightest {
		t.Errorf("the grip ends at %+v", last)
	}
}

func TestOnlyCostlyFunctionsShareMore(t *testing.T) {
	grip := GripOf(WithPlaces, 0, 0, 2*fewEscaped, false)
	for _, library := range []bool{false, true} {
		for _, contexts := range []int{1, 50} {
			for now := SharesLittle; now <= InlinesLittle; now++ {
				if next := grip.Sharing(now, grip.FunctionWork, contexts, library); next != now {
					t.Errorf("a function within its work goes from %d to %d", now, next)
				}
				next := grip.Sharing(now, 1000*grip.FunctionWork, contexts, library)
				if next > InlinesLittle || next <= now && now != InlinesLittle || next == SharesPlaces && !library {
					t.Errorf("a costly function (library: %v) goes from %d to %d", library, now, next)
				}
			}
		}
	}
	if over := grip.FunctionWork + 1; grip.Sharing(SharesLittle, over, 1, true) != SharesLittle || grip.Sharing(SharesLittle, over, 50, true) == SharesLittle {
		t.Error("a function with one context, which sharing cannot help, does not get more time than one with many")
	}
}

func TestFirstLevel(t *testing.T) {
	for wanted := range LevelCount + 1 {
		last := min(wanted, Merging)
		if got := FirstLevel(wanted, 0, false); got != last {
			t.Errorf("the first region starts on %d, not %d", got, last)
		}
		for _, work := range amounts() {
			level := FirstLevel(wanted, work, false)
			if level < last || level >= LevelCount || FirstLevel(wanted, work, true) != Merging {
				t.Errorf("after %d, a region that needs %d starts on %d", work, wanted, level)
			}
			last = level
		}
		if last == WithContexts {
			t.Error("the first level is tried for ever")
		}
	}
}

func TestARegionIsKeptBeforeItSwamps(t *testing.T) {
	for _, work := range amounts() {
		if Swamps(work) && !IsWorthKeeping(work) {
			t.Errorf("a region of %d swamps the analysis, and is not there to take it over", work)
		}
	}
	if IsWorthKeeping(ReviewEvery) || !Swamps(1<<40) {
		t.Error("a small region is kept, or none ever swamps")
	}
}

func TestOutlinesAreALastResort(t *testing.T) {
	const long, size, large = 1 << 24, 1 << 14, 1 << 22
	for name, test := range map[string]struct{ got, want Outlined }{
		"without unknown code":     {Outlines(WithContexts, Short, Swamp{}), OutlinesNone},
		"long, but linear":         {Outlines(WithContexts, Short, Swamp{16 * long, long, large}), OutlinesNone},
		"short":                    {Outlines(WithContexts, Easy, Swamp{FullShare, 1, large}), OutlinesNone},
		"long, in a small program": {Outlines(WithContexts, Easy, Swamp{long, size, size}), OutlinesNone},
		"endless there":            {Outlines(WithContexts, Easy, Swamp{16 * long, size, size}), OutlinesPackages},
		"long, in a large program": {Outlines(WithContexts, Easy, Swamp{long, size, large}), OutlinesPackages},
		"nearly out of time":       {Outlines(WithContexts, VeryShort, Swamp{}), OutlinesAll},
		"asked for":                {Outlines(LevelCount, Easy, Swamp{}), OutlinesAll},
	} {
		if test.got != test.want {
			t.Errorf("%s: %d, not %d", name, test.got, test.want)
		}
	}
}

func TestLittleUnknownCodeIsNotYieldedTo(t *testing.T) {
	const strain, many = 1 << 30, 1 << 10
	if GripOf(WithPlaces, strain, 0, 1, true).Yields || !GripOf(WithPlaces, strain, 0, many, false).Yields {
		t.Error("yielding does not depend on how much has escaped")
	}
}
