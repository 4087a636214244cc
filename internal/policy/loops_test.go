package policy

import "testing"

// forkingRounds returns how many rounds like l are unrolled.
func forkingRounds(l Loop, limit int) int {
	for l.Forks = true; l.Rounds < 100*DefaultUnroll; l.Rounds++ {
		if l.Forked++; l.IsOpen {
			l.Open++
		}
		if !l.Unrolls(FullShare, limit) {
			break
		}
	}
	return l.Rounds
}

func TestTheLessIsKnownOfALoopTheLessItIsUnrolled(t *testing.T) {
	var last int
	for i, loop := range []Loop{
		{IsOpen: true, Leaks: true, Stubborn: true},
		{IsOpen: true, Leaks: true},
		{Leaks: true, Stubborn: true},
		{Leaks: true},
		{},
	} {
		rounds := forkingRounds(loop, DefaultUnroll)
		if i > 0 && rounds <= last {
			t.Errorf("%+v gets %d rounds, and a vaguer loop %d", loop, rounds, last)
		}
		last = rounds
	}
}

func TestTheUsersLimitOnUnrolling(t *testing.T) {
	for _, limit := range []int{1, 2, 7, 1000} {
		if got := forkingRounds(Loop{Leaks: true}, limit); got != limit {
			t.Errorf("%d rounds are unrolled, not %d", got, limit)
		}
		for _, loop := range []Loop{{IsOpen: true}, {Leaks: true, Stubborn: true}} {
			if got := forkingRounds(loop, limit); got > limit {
				t.Errorf("%d rounds of %+v are unrolled, past the limit of %d", got, loop, limit)
			}
		}
	}
	if got := forkingRounds(Loop{}, -1); got != 0 {
		t.Errorf("%d rounds that fork are unrolled, although none is wanted", got)
	}
}

func TestLoops(t *testing.T) {
	const endless = 1 << 40
	for _, test := range []struct {
		name                     string
		loop                     Loop
		unrolls, costly, overdue bool
	}{
		{name: "known", loop: Loop{Rounds: 10_000, Steps: 1_000_000, Charged: FullShare}, unrolls: true},
		{name: "known, of endless rounds", loop: Loop{Rounds: MaxKnownRounds}},
		{name: "known, of endless steps", loop: Loop{Steps: endless}},
		{name: "cheap", loop: Loop{Forks: true}, unrolls: true},
		{name: "past its share", loop: Loop{Forks: true, Charged: FullShare}},
		{name: "known jobs, past their share", loop: Loop{Forks: true, RunsJobs: true, IsOpen: true, Open: 100, Charged: FullShare}, unrolls: true},
		{name: "jobs that may have ended", loop: Loop{Forks: true, RunsJobs: true, Leaks: true, Charged: FullShare}},
		{name: "endless jobs", loop: Loop{Forks: true, RunsJobs: true, Work: endless, Charged: endless}},
		{name: "the user's, with a large region", loop: Loop{Forks: true, HoldsLargeRegion: true}, costly: true},
		{name: "the event loop, with a large region", loop: Loop{Forks: true, HoldsLargeRegion: true, Library: true, Work: 2 * FullShare}},
		{name: "the event loop, with many", loop: Loop{Forks: true, HoldsLargeRegion: true, Library: true, Work: endless}, costly: true},
		{name: "open, with regions", loop: Loop{Forks: true, FirstTestUndecided: true, RegionWork: FullShare}, costly: true},
		{name: "a young fixpoint", loop: Loop{Forks: true, InFixpoint: true}, unrolls: true},
		{name: "a young fixpoint with regions", loop: Loop{Forks: true, InFixpoint: true, RegionWork: FullShare}, costly: true},
		{name: "an old fixpoint", loop: Loop{Forks: true, InFixpoint: true, FixpointCharged: endless}, costly: true, overdue: true},
	} {
		l := test.loop
		got := [...]bool{l.Unrolls(FullShare, DefaultUnroll), l.IsCostly(FullShare), l.IsOverdue(FullShare)}
		if want := [...]bool{test.unrolls, test.costly, test.overdue}; got != want {
			t.Errorf("%s: unrolls, costly and overdue are %v, not %v", test.name, got, want)
		}
	}
}

func TestTheEventLoopIdlesUntilItsFixpointBegins(t *testing.T) {
	unrolled := forkingRounds(Loop{IsOpen: true, Leaks: true}, DefaultUnroll)
	if idle := LibraryNumbers()["IdleRounds"]; idle <= float64(unrolled) {
		t.Errorf("it idles for %v rounds, and %d are unrolled after the first", idle, unrolled)
	}
}
