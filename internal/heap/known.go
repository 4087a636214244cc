package heap

import (
	"slices"

	"github.com/sealjs/sealjs/internal/value"
)

// Fact is something that holds of two particular values, each given by its value.Domain.Identity.
// Facts go with the heap, so they pass into calls and out of them.
type Fact struct {
	Topic, A, B value.Value
	Value       value.Value // what something can be, for a topic that says so
	Spoilt      uint64      // the kinds of write that may undo it
}

// Known is the latest facts of a heap. Its zero value has none, and a copy is independent.
type Known struct {
	facts  []Fact // never changed in place
	spoilt uint64
}

const mostFacts = 16

func (f *Fact) isAbout(topic, a, b value.Value) bool { return f.A == a && f.B == b && f.Topic == topic }

// HasFacts reports whether there are any.
func (k *Known) HasFacts() bool { return len(k.facts) > 0 }

// MayBeSpoilt reports whether a write could undo any.
func (k *Known) MayBeSpoilt() bool { return k.spoilt != 0 }

// Recall returns the fact on a topic, or nil.
func (k *Known) Recall(topic, a, b value.Value) *Fact {
	for i := range k.facts {
		if k.facts[i].isAbout(topic, a, b) {
			return &k.facts[i]
		}
	}
	return nil
}

// Learn adds a fact, unless one of its values has no identity.
func (k *Known) Learn(fact Fact) {
	if old := k.Recall(fact.Topic, fact.A, fact.B); fact.A == value.Bottom || fact.B == value.Bottom || old != nil && *old == fact {
		return
	}
	k.keep(func(old *Fact) bool { return !old.isAbout(fact.Topic, fact.A, fact.B) })
	facts := k.facts
	if len(facts) == mostFacts {
		// One that no write can undo mostly matters only for the next branch.
		oldest := max(slices.IndexFunc(facts, func(old Fact) bool { return old.Spoilt == 0 }), 0)
		facts = slices.Delete(slices.Clone(facts), oldest, oldest+1)
	}
	k.facts, k.spoilt = append(slices.Clip(facts), fact), k.spoilt|fact.Spoilt
}

// Forget drops the facts that some kinds of write may undo.
func (k *Known) Forget(writes uint64) {
	if k.spoilt&writes != 0 {
		k.keep(func(fact *Fact) bool { return fact.Spoilt&writes == 0 })
	}
}

func (k *Known) keep(wanted func(*Fact) bool) (dropped bool) {
	if !slices.ContainsFunc(k.facts, func(fact Fact) bool { return !wanted(&fact) }) {
		return false
	}
	old := k.facts
	*k = Known{}
	for i := range old {
		if wanted(&old[i]) {
			k.facts, k.spoilt = append(k.facts, old[i]), k.spoilt|old[i].Spoilt
		}
	}
	return true
}

// merge keeps what both know, and reports whether that is less than k did.
func (k *Known) merge(d *value.Domain, other *Known, how Merge) (changed bool) {
	if len(k.facts) == 0 || len(k.facts) == len(other.facts) && &k.facts[0] == &other.facts[0] {
		return false
	}
	changed = k.keep(func(fact *Fact) bool { return other.Recall(fact.Topic, fact.A, fact.B) != nil })
	for i, ours := range k.facts {
		theirs := other.Recall(ours.Topic, ours.A, ours.B)
		if ours.Value, ours.Spoilt = how.Values(d, ours.Value, theirs.Value), ours.Spoilt|theirs.Spoilt; ours != k.facts[i] {
			k.facts = slices.Clone(k.facts)
			k.facts[i], k.spoilt, changed = ours, k.spoilt|ours.Spoilt, true
		}
	}
	return changed
}
