package absint

import (
	"iter"
	"math/bits"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

const (
	pageSize = 256
	// An object's readers are kept apart by a hash of the key that they read, beside
	// those of everyKey and of header.
	keyBuckets = 30
)

// watchers knows which units have read which parts of a region's store, by address.
type watchers []*[pageSize]*readers

type readers struct {
	buckets []unitSet
	at      [keyBuckets + 2]uint8 // each bucket's place in buckets, plus 1
}

// unitSet is a bit set of units.
type unitSet []uint64

func (s *unitSet) add(id int32) {
	for int(id>>6) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[id>>6] |= 1 << (id & 63)
}

func (s unitSet) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func bucketOf(key value.Value) uint64 {
	switch key {
	case everyKey:
		return keyBuckets
	case header:
		return keyBuckets + 1
	}
	return uint64(key^key>>32) * 0x9e3779b97f4a7c15 >> 32 % keyBuckets
}

func (w *watchers) of(addr value.Addr) *readers {
	page := int(addr.Index() / pageSize)
	if page >= len(*w) {
		*w = append(*w, make(watchers, page+1-len(*w))...)
	}
	if (*w)[page] == nil {
		(*w)[page] = new([pageSize]*readers)
	}
	at := &(*w)[page][addr.Index()%pageSize]
	if *at == nil {
		*at = new(readers)
	}
	return *at
}

// watch notes that the current unit reads a part of the store.
func (r *region) watch(addr value.Addr, key value.Value) {
	if r.current == nil {
		return
	}
	of, bucket := r.watchers.of(addr), bucketOf(key)
	if of.at[bucket] == 0 {
		of.buckets = append(of.buckets, nil)
		of.at[bucket] = uint8(len(of.buckets))
	}
	of.buckets[of.at[bucket]-1].add(r.current.id)
}

// wake queues the units that have read a part of the store that is changing.
func (r *region) wake(addr value.Addr, key value.Value) {
	of := r.watchers.of(addr)
	if key == everyKey {
		for _, units := range of.buckets {
			r.enqueueAll(units)
		}
		return
	}
	for _, bucket := range [...]uint64{bucketOf(key), bucketOf(everyKey)} {
		if at := of.at[bucket]; at != 0 {
			r.enqueueAll(of.buckets[at-1])
		}
	}
}

// wakeChanged is wake for a summary that has taken in an object. Mostly only some values grow.
func (r *region) wakeChanged(old, next *heap.Object) {
	if old == nil || !old.SameShape(next) {
		r.wake(next.Addr, everyKey)
		return
	}
	for i, v := range old.Elems {
		if v != next.Elems[i] {
			r.wake(next.Addr, value.Int(i))
		}
	}
	for i, p := range old.Props {
		if p != next.Props[i] {
			r.wake(next.Addr, p.Key)
		}
	}
	for i, slot := range old.Slots {
		if slot != next.Slots[i] {
			r.wake(next.Addr, slot.Key)
		}
	}
}

// enqueueAll empties the set, since its units join it again when they run.
func (r *region) enqueueAll(units unitSet) {
	for id := range units.all() {
		r.enqueue(r.byID[id])
	}
	clear(units)
}
