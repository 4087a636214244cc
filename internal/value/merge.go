package value

import (
	"math"
	"slices"
)

// Merger keeps the values of a domain small, by putting one address in the place of several.
type Merger interface {
	// Merge returns addresses that stand for all of objects, which are sorted, or nil to keep
	// them. It must not use the domain.
	Merge(objects []Value) []Value
}

// List is the member that marks a value as a list of addresses, which is never merged.
const List = Value(TagOrigin)<<32 | math.MaxUint32

// SetMerger has all values that are made from now on go through merger, which may be nil.
func (d *Domain) SetMerger(merger Merger) {
	if d.merger != nil {
		// What is cached may name addresses that only the last merger keeps true.
		clear(d.joins[:])
		clear(d.widenings[:])
		clear(d.narrowings[:])
	}
	d.merger = merger
	d.Regroup()
}

// Regroup is called when the merger may give other answers than before.
func (d *Domain) Regroup() { d.mergerEpoch++ }

// merged returns v as it would be made now. Two forms of one value would each seem to add to the other for ever.
func (d *Domain) merged(v Value) Value {
	if d.merger == nil || !v.IsSet() {
		return v
	}
	stored := d.sets[v.Payload()]
	if stored.mergedAt != d.mergerEpoch {
		stored.merged = v
		if from, to := mergeable(stored.Atoms); to-from >= 2 {
			d.work += int64(to - from)
			if objects := d.merger.Merge(stored.Atoms[from:to]); objects != nil {
				set := *stored
				set.Atoms = slices.Concat(stored.Atoms[:from], objects, stored.Atoms[to:])
				stored.merged = d.makeSorted(&set)
			}
		}
		stored.mergedAt = d.mergerEpoch
	}
	return stored.merged
}

// mergeable returns where the objects lie among sorted atoms, unless those are a list.
func mergeable(atoms []Value) (from, to int) {
	from, _ = slices.BinarySearch(atoms, Tagged(TagObject, 0))
	to, _ = slices.BinarySearch(atoms, Tagged(TagOrigin, 0))
	if _, isList := slices.BinarySearch(atoms[to:], List); isList {
		return 0, 0
	}
	return from, to
}

func (d *Domain) mergeObjects(s *Set) {
	if from, to := mergeable(s.Atoms); to-from >= 2 {
		if merged := d.merger.Merge(s.Atoms[from:to]); merged != nil {
			s.Atoms = slices.Replace(s.Atoms, from, to, merged...)
		}
	}
}
