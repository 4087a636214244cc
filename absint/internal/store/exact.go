package store

import (
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Exact is the store in which each path has all objects to itself.
type Exact struct{ Memory *Memory }

// Read implements Store.
func (Exact) Read(h *heap.Heap, addr value.Addr, _ value.Value) *heap.Object { return h.Object(addr) }

// Peek implements Store.
func (Exact) Peek(h *heap.Heap, addr value.Addr) *heap.Object { return h.Object(addr) }

func (Exact) writable(h *heap.Heap, _ value.Addr, _ value.Value, _ bool) *heap.Heap { return h }

// IsPrivate implements Store.
func (Exact) IsPrivate(value.Addr) bool { return true }

// MayMove implements Store.
func (Exact) MayMove(value.Value) bool { return false }

// Publish implements Store.
func (Exact) Publish(_ *heap.Heap, v value.Value) value.Value { return v }

// Current implements Store.
func (Exact) Current(_ *heap.Heap, v value.Value) value.Value { return v }

// Weakly implements Store.
func (Exact) Weakly() heap.Merge { return heap.Join }

func (e Exact) fold(h *heap.Heap, addr value.Addr) (value.Addr, bool) {
	return e.Memory.summaryFor(h, h.Object(addr), e.Memory.Generation), false
}

func (Exact) replace(h *heap.Heap, old, next *heap.Object) { h.Put(old.Addr, next) }

// Bounded implements Store.
func (Exact) Bounded(_ *heap.Heap, v value.Value) value.Value { return v }

func (Exact) holder(h *heap.Heap, _ value.Addr) *heap.Heap { return h }
