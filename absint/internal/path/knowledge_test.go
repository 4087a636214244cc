package path

import (
	"flag"
	"maps"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// TestMain sets rapid's defaults, which the command line can still override.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// topics are few, so that two paths often share some.
func topics() []relation {
	read := func(step access) expression {
		return expression{root: 1, count: 1, steps: [policy.MaxAccesses]access{step}}
	}
	return []relation{
		{path: read(access{op: code.Get, key: value.Zero})},
		{path: read(access{op: code.Get, register: 2})},
		{kind: isTypeOf, subject: 3, path: expression{root: 2}},
		{kind: hasKey, subject: 3, path: expression{root: 1}},
		{kind: withinLength, subject: 3, path: expression{root: 1}},
		{kind: withinLength, subject: 0, path: expression{root: 1}},
	}
}

// registersOf returns the registers that one of the topics speaks of.
func registersOf(topic relation) []code.Operand {
	return [][]code.Operand{{1}, {1, 2}, {2, 3}, {1, 3}, {1, 3}, {0, 1}}[slices.Index(topics(), topic)]
}

func topicOf(r relation) relation {
	return relation{kind: min(r.kind, withinLength), subject: r.subject, path: r.path}
}

func drawKnowledge(t *rapid.T) Knowledge {
	k := Knowledge{lastEffect: rapid.Int32Range(none, 1).Draw(t, "effect"), comparedAt: rapid.Int32Range(none, 1).Draw(t, "compared at")}
	k.compared[0] = value.Bool(rapid.Bool().Draw(t, "compared"))
	if rapid.Bool().Draw(t, "hits") {
		k.hit = hit{known: true, below: rapid.Bool().Draw(t, "below")}
	}
	for _, r := range rapid.SliceOfN(rapid.SampledFrom(topics()), 0, 10).Draw(t, "topics") {
		r.spoilt = Changes(rapid.Uint64Range(0, 3).Draw(t, "spoilt"))
		if r.kind == holdsValue {
			r.value = value.Int(rapid.IntRange(0, 2).Draw(t, "value"))
		} else if r.kind == withinLength && rapid.Bool().Draw(t, "strictly") {
			r.kind = belowLength
		}
		k.Learn(Assignment{r})
	}
	return k
}

func byTopic(k Knowledge) map[relation]relation {
	all := map[relation]relation{}
	for _, r := range k.relations {
		all[topicOf(r)] = r
	}
	return all
}

// implies is the order of the lattice, written without Join: strong knows all that weak does.
func implies(d *value.Domain, strong, weak Knowledge) bool {
	known := byTopic(strong)
	for topic, w := range byTopic(weak) {
		if s, ok := known[topic]; !ok || s.kind < w.kind || !d.Includes(w.value, s.value) || s.spoilt&^w.spoilt != 0 {
			return false
		}
	}
	return (!weak.hit.known || weak.hit == strong.hit) && weak.lastEffect >= strong.lastEffect &&
		(weak.comparedAt == none || weak.comparedAt == strong.comparedAt && weak.compared == strong.compared)
}

func TestJoinLaws(t *testing.T) {
	d := value.NewDomain()
	join := func(a, b Knowledge) Knowledge {
		a.Join(d, &b)
		return a
	}
	same := func(a, b Knowledge) bool { return implies(d, a, b) && implies(d, b, a) }
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := drawKnowledge(t), drawKnowledge(t), drawKnowledge(t)
		ofA, ofB, joined := byTopic(a), byTopic(b), a
		changed := joined.Join(d, &b)
		switch {
		case !maps.Equal(byTopic(a), ofA) || !maps.Equal(byTopic(b), ofB):
			t.Fatal("the join has changed another path's relations")
		case !implies(d, a, joined) || !implies(d, b, joined):
			t.Fatalf("%+v knows more than %+v or %+v", joined, a, b)
		case changed == same(joined, a):
			t.Fatalf("Join reports %v", changed)
		case !same(join(a, a), a) || !same(join(a, joined), joined) || !same(join(b, a), joined):
			t.Fatal("the join is not idempotent and commutative")
		case !same(join(joined, c), join(a, join(b, c))):
			t.Fatal("the join is not associative")
		}
		for topic := range ofA {
			if _, shared := ofB[topic]; shared && joined.relations.find(topic) == nil {
				t.Fatalf("both know of %+v, and their join does not", topic)
			}
		}
	})
}

func TestForgettingDropsJustWhatMayBeUndone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := drawKnowledge(t)
		fork, before, want := k, byTopic(k), byTopic(k)
		changes, written := Changes(rapid.Uint64Range(0, 3).Draw(t, "changes")), code.Operand(rapid.IntRange(0, 4).Draw(t, "register"))
		k.Forget(changes)
		k.ForgetRegister(written)
		maps.DeleteFunc(want, func(topic, r relation) bool {
			return r.spoilt&changes != 0 || slices.Contains(registersOf(topic), written)
		})
		if !maps.Equal(byTopic(k), want) || k.HasRelations() != (len(want) > 0) {
			t.Fatalf("it knows %+v, not %+v", k.relations, want)
		}
		if !maps.Equal(byTopic(fork), before) {
			t.Fatal("another path has forgotten too")
		}
	})
}

func TestOnlyTheLatestRelationsAreKept(t *testing.T) {
	var k Knowledge
	for root := range code.Operand(3 * policy.MaxRelations) {
		r, fork := relation{path: expression{root: root}, value: value.Null}, k
		k.Learn(Assignment{r})
		fork.Learn(Assignment{{path: r.path, value: value.True}})
		if found := k.relations.find(r); found == nil || *found != r || len(k.relations) > policy.MaxRelations {
			t.Fatalf("after learning %+v it knows %+v", r, k.relations)
		}
	}
}

func TestStatesMergeInEveryPart(t *testing.T) {
	d := value.NewDomain()
	start := State{Regs: []value.Value{value.Null}, Heap: heap.New(d), Knowledge: Knowledge{lastEffect: none, comparedAt: none}}
	env := start.Heap.Add(0, &heap.Object{Class: heap.Env, Elems: []value.Value{value.Null}})
	start.Learn(Assignment{{path: expression{root: 0}, value: value.Null}})
	either := d.Join(value.Null, value.True)
	for name, test := range map[string]struct {
		change   func(*State)
		isMerged func(*State) bool
	}{
		"a register": {func(s *State) { s.Regs[0] = value.True }, func(s *State) bool { return s.Regs[0] == either }},
		"the heap":   {func(s *State) { s.Heap.Edit(env).Elems[0] = value.True }, func(s *State) bool { return s.Heap.Object(env).Elems[0] == either }},
		"a relation": {(*State).ForgetRelations, func(s *State) bool { return !s.HasRelations() }},
	} {
		ours, theirs := start.Fork(), start.Fork()
		test.change(&theirs)
		if !ours.Merge(&theirs, heap.Join) || !test.isMerged(&ours) || ours.Merge(&theirs, heap.Join) || test.isMerged(&start) {
			t.Errorf("%s is not merged once, and into that state alone", name)
		}
	}
}
