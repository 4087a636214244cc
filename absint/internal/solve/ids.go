package solve

import "slices"

// idSet is a set of contexts. Its zero value is empty.
type idSet struct {
	ids    []int32
	sorted int // how many of them, from the start, are distinct and in order
}

// Add adds one.
func (s *idSet) Add(id int32) {
	if last := len(s.ids) - 1; last >= 0 && s.ids[last] == id {
		return
	}
	if _, found := slices.BinarySearch(s.ids[:s.sorted], id); found {
		return
	}
	const slack = 8
	if s.ids = append(s.ids, id); len(s.ids) > 2*s.sorted+slack {
		s.All()
	}
}

// All returns them in order, until the set next changes.
func (s *idSet) All() []int32 {
	if s.sorted < len(s.ids) {
		slices.Sort(s.ids)
		s.ids = slices.Compact(s.ids)
		s.sorted = len(s.ids)
	}
	return s.ids
}

// Drain empties the set, and returns what it held in any order, until the set next changes.
func (s *idSet) Drain() []int32 {
	ids := s.ids
	s.ids, s.sorted = ids[:0], 0
	return ids
}
