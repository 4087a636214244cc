package heap

import (
	"maps"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/value"
)

// The facts that are drawn are on so few subjects that two heaps often share some.
const subjects = 6

func factAbout(subject int) Fact {
	return Fact{Topic: value.Int(subject % 2), A: value.Int(subject / 2 % 2), B: value.Int(subject / 4)}
}

// recalled returns all that k knows, by subject.
func recalled(k Known) map[int]Fact {
	all := map[int]Fact{}
	for subject := range subjects {
		about := factAbout(subject)
		if fact := k.Recall(about.Topic, about.A, about.B); fact != nil {
			all[subject] = *fact
		}
	}
	return all
}

func drawFact(t *rapid.T) (int, Fact) {
	subject := rapid.IntRange(0, subjects-1).Draw(t, "subject")
	fact := factAbout(subject)
	fact.Value, fact.Spoilt = value.Int(rapid.IntRange(0, 2).Draw(t, "value")), rapid.Uint64Range(0, 7).Draw(t, "spoilt")
	return subject, fact
}

// drawKnown goes on from k, as a path does from a fork.
func drawKnown(t *rapid.T, k Known) Known {
	for range rapid.IntRange(0, 6).Draw(t, "facts") {
		_, fact := drawFact(t)
		k.Learn(fact)
	}
	return k
}

func TestKnownAgainstAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var k Known
		model := map[int]Fact{}
		for range 20 {
			fork, before := k, maps.Clone(model)
			if writes := rapid.Uint64Range(0, 20).Draw(t, "writes"); writes < 8 {
				k.Forget(writes)
				maps.DeleteFunc(model, func(_ int, fact Fact) bool { return fact.Spoilt&writes != 0 })
			} else {
				subject, fact := drawFact(t)
				k.Learn(fact)
				model[subject] = fact
			}
			if !maps.Equal(recalled(k), model) || k.HasFacts() != (len(model) > 0) {
				t.Fatalf("it knows %v, not %v", recalled(k), model)
			}
			if drawKnown(t, fork); !maps.Equal(recalled(fork), before) || !maps.Equal(recalled(k), model) {
				t.Fatal("copies are not independent")
			}
			for _, fact := range model {
				if fact.Spoilt != 0 && !k.MayBeSpoilt() {
					t.Fatal("writes would not be watched")
				}
			}
		}
	})
}

func TestKnownJoinLaws(t *testing.T) {
	d := value.NewDomain()
	space := &Space{Domain: d}
	join := func(a, b Known) (Known, bool) {
		ours, theirs := space.Blank(), space.Blank()
		ours.Known, theirs.Known = a, b
		changed := ours.Merge(theirs, Join)
		return ours.Known, changed
	}
	same := func(a, b Known) bool { return maps.Equal(recalled(a), recalled(b)) }
	rapid.Check(t, func(t *rapid.T) {
		common := drawKnown(t, Known{})
		a, b, c := drawKnown(t, common), drawKnown(t, common), drawKnown(t, Known{})
		ofA, ofB, want := recalled(a), recalled(b), map[int]Fact{}
		for subject, fact := range ofA {
			if other, ok := ofB[subject]; ok {
				fact.Value, fact.Spoilt = d.Join(fact.Value, other.Value), fact.Spoilt|other.Spoilt
				want[subject] = fact
			}
		}
		ab, changed := join(a, b)
		if !maps.Equal(recalled(ab), want) || changed == maps.Equal(want, ofA) {
			t.Fatalf("the join is %v (changed: %v), not %v", recalled(ab), changed, want)
		}
		if !maps.Equal(recalled(a), ofA) || !maps.Equal(recalled(b), ofB) {
			t.Fatal("the join has changed an operand")
		}
		ba, _ := join(b, a)
		if _, again := join(ab, b); again || !same(ab, ba) {
			t.Fatal("the join is not idempotent and commutative")
		}
		bc, _ := join(b, c)
		left, _ := join(ab, c)
		if right, _ := join(a, bc); !same(left, right) {
			t.Fatal("the join is not associative")
		}
		writes := rapid.Uint64Range(1, 7).Draw(t, "writes")
		ab.Forget(writes)
		a.Forget(writes)
		b.Forget(writes)
		if forgetful, _ := join(a, b); !same(ab, forgetful) {
			t.Fatal("a fact outlives a write by being joined")
		}
	})
}

func TestOnlyTheLatestFactsAreKept(t *testing.T) {
	var k Known
	for i := range 10 * mostFacts {
		if k.Learn(Fact{Topic: value.Null, A: value.Int(i), B: value.Null, Spoilt: 1}); k.Recall(value.Null, value.Int(i), value.Null) == nil {
			t.Fatalf("fact %d was not learnt", i)
		}
	}
	if len(k.facts) > mostFacts {
		t.Errorf("%d facts are kept", len(k.facts))
	}
}

func TestNothingIsLearntOfValuesWithoutIdentity(t *testing.T) {
	var k Known
	k.Learn(Fact{Topic: value.Null, A: value.Bottom, B: value.Null})
	k.Learn(Fact{Topic: value.Null, A: value.Null, B: value.Bottom})
	if k.HasFacts() {
		t.Error("the fact would hold of all such values")
	}
}
