package store

import (
	"math"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Weak is the store of a region. A new object is local: exact, and in the path's own
// heap. When a reference to it goes anywhere that other paths can see, it is published:
// merged into the summary of its birthplace in the shared heap, which from then on
// stands for it on every path. Whoever has read a part of the shared heap hears when it changes.
type Weak struct {
	m *Memory
	// Shared holds all objects but the local ones.
	Shared *heap.Heap
	// UsedStandIns is set once stand-ins have taken the place of built-ins.
	UsedStandIns bool
	// HasYielded is set once objects have escaped because they were mixed up with the unknown object.
	HasYielded bool
	// HasLostBuiltIns is set once built-ins were among them.
	HasLostBuiltIns bool

	watermark  uint32 // objects from this index on are local, unless they are summaries
	generation uint64
	published  map[value.Addr]value.Addr
	subsumed   map[value.Value]value.Value
	yields     bool
	unlisted   []value.Value // what has escaped, and is not in the list yet
	stoodFor   map[value.Addr]bool
	merger     merger
	watchers
	noLocals *heap.Heap // the heap of a path that has no objects of its own
	answers  answers
}

// NewWeak returns a store, which may put objects in groups if merges is set.
func NewWeak(m *Memory, merges bool) *Weak {
	w := &Weak{m: m, noLocals: m.Space.Blank(), published: map[value.Addr]value.Addr{}, stoodFor: map[value.Addr]bool{}}
	w.listeners, w.answers.known = []Listener{nil}, map[Question]*answer{}
	if merges {
		w.merger = merger{w: w, most: math.MaxInt, kinds: map[kind]int32{}, counts: []int32{0}}
	}
	return w
}

// Limit has the values that are made from now on hold at most so many objects of one kind, if the
// store merges, and says whether they yield to the unknown object. Neither is ever eased.
func (w *Weak) Limit(most int, yields bool) {
	if most < w.merger.most {
		w.merger.most = most
		w.m.D.Regroup()
	}
	if yields && !w.yields {
		w.yields = true
		clear(w.subsumed)
	}
}

// Begin puts the store in use, with the objects of h. Summaries of different generations are apart.
// extends says that h is what Extended gave.
func (w *Weak) Begin(h *heap.Heap, generation uint64, extends bool) {
	before := w.Shared
	w.Shared, w.watermark, w.generation = h.Fork(), w.m.Space.Born(), generation
	w.Shared.Known = heap.Known{}
	w.subsumed, w.m.Store = map[value.Value]value.Value{}, w
	if w.merger.most > 0 {
		w.m.D.SetMerger(&w.merger)
	}
	if before != nil {
		w.catchUp(before, extends)
	}
}

// End puts the Exact store back in use.
func (w *Weak) End() {
	w.ListEscaped()
	w.m.Store = Exact{w.m}
	w.m.D.SetMerger(nil)
}

func (w *Weak) holder(*heap.Heap, value.Addr) *heap.Heap { return w.Shared }

// IsPrivate implements Store.
func (w *Weak) IsPrivate(addr value.Addr) bool {
	return addr.Index() >= w.watermark && !addr.IsSummary()
}

// MayMove implements Store.
func (w *Weak) MayMove(v value.Value) bool { return w.m.D.Youngest(v) >= w.watermark }

// Weakly implements Store.
func (*Weak) Weakly() heap.Merge { return heap.Widen }

// Read implements Store.
func (w *Weak) Read(h *heap.Heap, addr value.Addr, key value.Value) *heap.Object {
	if addr = w.resolve(h, addr); w.IsPrivate(addr) {
		return h.Object(addr)
	}
	w.watch(addr, key)
	return w.Shared.Object(addr)
}

// Peek implements Store.
func (w *Weak) Peek(h *heap.Heap, addr value.Addr) *heap.Object {
	if o := h.Object(addr); o != nil {
		return o
	}
	if summary, ok := w.published[addr]; ok {
		addr = summary
	}
	return w.Shared.Object(addr)
}

func (w *Weak) writable(h *heap.Heap, addr value.Addr, key value.Value, reshapes bool) *heap.Heap {
	if w.IsPrivate(addr) {
		return h
	}
	w.wake(addr, key, reshapes)
	return w.Shared
}

func (w *Weak) replace(_ *heap.Heap, old, next *heap.Object) {
	w.wake(old.Addr, EveryKey, true)
	if !w.yields {
		clear(w.subsumed)
	}
	w.Shared.Put(old.Addr, next)
}

// Publish implements Store.
func (w *Weak) Publish(h *heap.Heap, v value.Value) value.Value {
	if v = w.m.D.Plain(v); !w.MayMove(v) {
		return v
	}
	return w.m.D.Rename(v, func(addr value.Addr) value.Addr { return w.publishAddr(h, addr) })
}

// Current implements Store.
func (w *Weak) Current(h *heap.Heap, v value.Value) value.Value {
	if !w.MayMove(v) {
		return v
	}
	return w.m.D.Rename(v, func(addr value.Addr) value.Addr { return w.resolve(h, addr) })
}

func (w *Weak) fold(h *heap.Heap, addr value.Addr) (value.Addr, bool) {
	return w.publishAddr(h, addr), true
}

func (w *Weak) publishAddr(h *heap.Heap, addr value.Addr) value.Addr {
	if !w.IsPrivate(addr) {
		return addr
	}
	m, o := w.m, h.Object(addr)
	summary, known := w.published[addr]
	if o == nil {
		return summary
	}
	if !known {
		summary = m.summaryFor(h, o, w.generation)
		w.published[addr], m.Moved = summary, append(m.Moved, addr)
	}
	h.Delete(addr)
	m.Steps += int64(4 + len(o.Props) + len(o.Elems))
	o = w.publishValues(h, o)
	m.Escape(h, w.mergeInto(summary, o))
	return summary
}

// mergeInto merges o into the shared object at addr. It returns what escapes by that.
func (w *Weak) mergeInto(addr value.Addr, o *heap.Object) (escapes value.Value) {
	old := w.Shared.Object(addr)
	if old != nil && old.Escaped && !old.Withheld {
		escapes, o = w.m.exposedBy(o), o.Clone()
		o.Escaped, o.Withheld = true, false
	}
	if w.m.absorb(w.Shared, addr, o, heap.Widen) {
		w.wakeChanged(old, w.Shared.Object(addr))
		w.merger.changed(addr)
	}
	return escapes
}

// resolve returns the address that stands for addr. This path may still have its
// own version of an object that another path published, which is then published too.
func (w *Weak) resolve(h *heap.Heap, addr value.Addr) value.Addr {
	if w.IsPrivate(addr) {
		if _, published := w.published[addr]; published {
			return w.publishAddr(h, addr)
		}
	}
	return addr
}

// Forget drops the moves from an index of Memory.Moved on, once no register names those objects.
func (w *Weak) Forget(from int) {
	for _, addr := range w.m.Moved[from:] {
		delete(w.published, addr)
	}
	w.m.Moved = w.m.Moved[:from]
}

// catchUp is for a store that is used again. What its readers have worked out stays, so
// the shared heap takes in all the objects of the one before, and they hear what differs.
func (w *Weak) catchUp(before *heap.Heap, extends bool) {
	m := w.m
	var escaped value.Union
	m.D.Add(&escaped, value.List)
	heap.Diff(before, w.Shared.Fork(), func(old, current *heap.Object) {
		m.Steps++
		switch {
		case old == nil:
			return
		case current == nil || old.Addr.IsSummary() || w.HasYielded && !extends:
			// One who has added an object to a summary is not among its readers. A store that has yielded has
			// too little precision to win back, and keeps all that it had so that little has to run again.
			w.Shared.Put(old.Addr, old.Clone())
			if current != nil {
				m.D.Add(&escaped, w.mergeInto(old.Addr, current))
			}
		case heap.Join.Objects(m.D, old, current) != old || heap.Join.Objects(m.D, current, old) != current:
			w.wake(old.Addr, EveryKey, true)
			w.merger.changed(old.Addr)
		}
		if old.Escaped {
			m.D.Add(&escaped, old.Addr.Value())
		}
	})
	m.Escape(m.Space.Blank(), m.D.Joined(&escaped))
}

// Settle does what the store has put off, and reports whether there was anything.
func (w *Weak) Settle() bool {
	admitted := w.admitPending()
	for _, group := range w.m.takeUnmade() {
		if w.Shared.Object(group.Addr()) != nil {
			admitted = true
			w.m.Escape(w.noLocals, group)
		}
	}
	return w.refreshAnswers() || admitted
}

// Extended returns the shared heap, with the changes that led from before to after.
func (w *Weak) Extended(before, after *heap.Heap) *heap.Heap {
	h := w.Shared.Fork()
	heap.Diff(before, after, func(old, next *heap.Object) {
		switch {
		case next == nil:
		case h.Object(next.Addr) == old:
			h.Put(next.Addr, next.Clone())
		default:
			w.m.absorb(h, next.Addr, next, heap.Join)
		}
	})
	return h
}

// publishValues returns o with its values published: o itself if none changes, or else a copy.
func (w *Weak) publishValues(h *heap.Heap, o *heap.Object) *heap.Object {
	return mapped(o, func(v value.Value) value.Value { return w.Publish(h, v) })
}
