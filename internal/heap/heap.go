// Package heap is the abstract heap: a persistent map from addresses to objects.
// A heap is forked in constant time, and comparing or joining two heaps skips all
// that they still share.
package heap

import "github.com/sealjs/sealjs/internal/value"

const (
	fanBits = 5
	fan     = 1 << fanBits
)

// node is a level of the trie. Like an Object, it may be changed in place only by
// the heap whose epoch it bears; any other copies it first.
type node[T any] struct {
	epoch    uint64
	children [fan]*T
}

type (
	leaf   = node[Object]
	twig   = node[leaf]
	branch = node[twig]
)

// Space is what all the heaps of one analysis have in common.
type Space struct {
	Domain *value.Domain
	// Merged measures the work that merging heaps has taken.
	Merged int64
	born   uint32
	epochs uint64
}

// Born returns the index that the next address will have.
func (s *Space) Born() uint32 { return s.born }

// NewAddr returns an address that no heap has used. Its bits are value.Summary and value.Callable.
func (s *Space) NewAddr(bits value.Addr) value.Addr {
	s.born++
	return value.AddrAt(s.born-1, bits)
}

// Heap is one state of the objects.
type Heap struct {
	*Space
	Known
	epoch        uint64
	branches     []*branch
	ownsBranches bool
	// covered is the heap last merged into this one, if nothing was edited since. A
	// handler takes in one state after another, and need only look at what is new.
	covered []*branch
}

// New returns a heap, in a new space, that holds only the unknown object.
func New(domain *value.Domain) *Heap {
	h := (&Space{Domain: domain}).Blank()
	h.Add(value.Summary, &Object{Class: Exotic, Proto: value.Null, Elems: []value.Value{value.Undefined}})
	h.Add(value.Summary|value.Callable, &Object{Class: Exotic, Proto: value.Null, Constructor: true})
	return h
}

// Blank returns a heap of the space without any object.
func (s *Space) Blank() *Heap {
	h := &Heap{Space: s}
	h.disown()
	return h
}

func (h *Heap) disown() {
	h.epochs++
	h.epoch, h.ownsBranches = h.epochs, false
}

// Fork returns a heap with the same objects. Later changes to either do not show in the other.
func (h *Heap) Fork() *Heap {
	h.disown()
	fork := *h
	fork.disown()
	return &fork
}

// Object returns the object at addr, or nil. Only Edit gives one that may be changed.
func (h *Heap) Object(addr value.Addr) *Object {
	index := addr.Index()
	top := int(index >> (3 * fanBits))
	if top >= len(h.branches) {
		return nil
	}
	return h.branches[top].child(index >> (2 * fanBits)).child(index >> fanBits).child(index)
}

func (n *node[T]) child(index uint32) *T {
	if n == nil {
		return nil
	}
	return n.children[index%fan]
}

// Edit returns the object at addr, to be changed in place until the heap is next forked or joined.
func (h *Heap) Edit(addr value.Addr) *Object {
	h.covered = nil
	object := h.Object(addr)
	if object.epoch != h.epoch {
		object = object.Clone()
		h.Put(addr, object)
	}
	return object
}

// Add gives a new object a new address.
func (h *Heap) Add(bits value.Addr, object *Object) value.Addr {
	addr := h.NewAddr(bits)
	h.Put(addr, object)
	return addr
}

// Put stores at addr an object that no heap holds and that shares no slice with another.
func (h *Heap) Put(addr value.Addr, object *Object) {
	object.epoch, object.Addr = h.epoch, addr
	*h.cell(addr.Index()) = object
}

// Delete forgets an object to which nothing refers.
func (h *Heap) Delete(addr value.Addr) { *h.cell(addr.Index()) = nil }

func (h *Heap) cell(index uint32) **Object {
	h.covered = nil
	top := int(index >> (3 * fanBits))
	h.ownBranches(top + 1)
	b := own(&h.branches[top], h.epoch)
	t := own(&b.children[index>>(2*fanBits)%fan], h.epoch)
	return &own(&t.children[index>>fanBits%fan], h.epoch).children[index%fan]
}

func (h *Heap) ownBranches(count int) {
	if !h.ownsBranches || count > len(h.branches) {
		branches := make([]*branch, max(count, len(h.branches)))
		copy(branches, h.branches)
		h.branches, h.ownsBranches = branches, true
	}
}

func own[T any](at **node[T], epoch uint64) *node[T] {
	n := *at
	if n == nil || n.epoch != epoch {
		owned := &node[T]{epoch: epoch}
		if n != nil {
			owned.children = n.children
		}
		*at, n = owned, owned
	}
	return n
}

// Diff calls visit, in order of address, for each object that the two heaps do not
// share; the side that lacks it is nil. Two objects that differ here may still be
// equal. A nil heap is empty. Neither heap may change meanwhile.
func Diff(before, after *Heap, visit func(before, after *Object)) {
	var old, current []*branch
	if before != nil {
		old = before.branches
	}
	if after != nil {
		current = after.branches
	}
	visitLeaves := func(a, b *leaf) { diffNodes(a, b, visit) }
	visitTwigs := func(a, b *twig) { diffNodes(a, b, visitLeaves) }
	for i := range max(len(old), len(current)) {
		if a, b := branchAt(old, i), branchAt(current, i); a != b {
			diffNodes(a, b, visitTwigs)
		}
	}
}

func branchAt(branches []*branch, i int) *branch {
	if i < len(branches) {
		return branches[i]
	}
	return nil
}

func diffNodes[T any](a, b *node[T], visit func(a, b *T)) {
	for i := range uint32(fan) {
		if x, y := a.child(i), b.child(i); x != y {
			visit(x, y)
		}
	}
}

// Escaped returns undefined, and the functions and objects with slots that unknown code may hold.
func (h *Heap) Escaped() value.Value { return h.Object(value.UnknownObject).Elems[0] }
