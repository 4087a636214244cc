package store

import (
	"iter"
	"math/bits"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

const (
	pageSize = 256
	// An object's readers are kept apart by a hash of the key that they read, beside
	// those of EveryKey and of Header.
	keyBuckets = 30
)

// watchers knows who has read which parts of the shared heap, by address.
type watchers []*[pageSize]*readers

type readers struct {
	buckets []Readers
	at      [keyBuckets + 2]uint8 // each bucket's place in buckets, plus 1
}

// Readers is a bit set of those who read.
type Readers []uint64

// Add adds one.
func (s *Readers) Add(id int32) {
	for int(id>>6) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[id>>6] |= 1 << (id & 63)
}

// All iterates over them in order.
func (s Readers) All() iter.Seq[int32] {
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
	case EveryKey:
		return keyBuckets
	case Header:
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

// watch notes that the Reader reads a part of the shared heap.
func (w *Weak) watch(addr value.Addr, key value.Value) {
	if w.Reader == NoReader {
		return
	}
	of, bucket := w.watchers.of(addr), bucketOf(key)
	if of.at[bucket] == 0 {
		of.buckets = append(of.buckets, nil)
		of.at[bucket] = uint8(len(of.buckets))
	}
	of.buckets[of.at[bucket]-1].Add(w.Reader)
}

// wake tells those who have read a part of the shared heap that is changing.
func (w *Weak) wake(addr value.Addr, key value.Value) {
	of := w.watchers.of(addr)
	if key == EveryKey {
		for _, those := range of.buckets {
			w.stale(those)
		}
		return
	}
	for _, bucket := range [...]uint64{bucketOf(key), bucketOf(EveryKey)} {
		if at := of.at[bucket]; at != 0 {
			w.stale(of.buckets[at-1])
		}
	}
}

// wakeChanged is wake for a summary that has taken in an object. Mostly only some values grow.
func (w *Weak) wakeChanged(old, next *heap.Object) {
	if old == nil || !old.SameShape(next) {
		w.wake(next.Addr, EveryKey)
		return
	}
	for i, v := range old.Elems {
		if v != next.Elems[i] {
			w.wake(next.Addr, value.Int(i))
		}
	}
	for i, p := range old.Props {
		if p != next.Props[i] {
			w.wake(next.Addr, p.Key)
		}
	}
	for i, slot := range old.Slots {
		if slot != next.Slots[i] {
			w.wake(next.Addr, slot.Key)
		}
	}
}
