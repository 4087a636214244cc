package store

import (
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Run is one run of somebody who wants to hear when what it has read changes. 0 is nobody.
type Run uint32

// Listener is who a run belongs to.
type Listener interface {
	// Stale is called once, when something that the run has read is changing.
	Stale()
}

// runs is a list of readers. It may hold some that have ended.
type runs []Run

// watchers knows who has read which parts of the shared heap.
type watchers struct {
	// Reader is who is reading.
	Reader Run
	// listeners has nil for a run that has been told or has ended.
	listeners []Listener
	objects   table[watched]
	// shapeOnly is set while a reader depends on whether properties exist and of what sort they are, and not on their values.
	shapeOnly bool
}

// watched holds the readers of one object.
type watched struct {
	header, every, everyShape runs
	parts                     []watchedPart
	index                     map[value.Value]int32 // of many parts
}

type watchedPart struct {
	key          value.Value
	value, shape runs
}

// NewRun begins a run, and ends the one before it.
func (w *watchers) NewRun(listener Listener, before Run) Run {
	w.listeners[before] = nil
	w.listeners = append(w.listeners, listener)
	return Run(len(w.listeners) - 1)
}

// EndRun makes a run deaf.
func (w *watchers) EndRun(run Run) { w.listeners[run] = nil }

func (o *watched) find(key value.Value) *watchedPart {
	if o.index != nil {
		if i, ok := o.index[key]; ok {
			return &o.parts[i]
		}
		return nil
	}
	for i := range o.parts {
		if o.parts[i].key == key {
			return &o.parts[i]
		}
	}
	return nil
}

func (o *watched) add(key value.Value) *watchedPart {
	const mostScanned = 12
	if o.parts = append(o.parts, watchedPart{key: key}); len(o.parts) > mostScanned {
		if o.index == nil {
			o.index = map[value.Value]int32{}
		}
		for i := len(o.index); i < len(o.parts); i++ {
			o.index[o.parts[i].key] = int32(i)
		}
	}
	return &o.parts[len(o.parts)-1]
}

// watch notes that the Reader reads a part of the shared heap.
func (w *watchers) watch(addr value.Addr, key value.Value) {
	if w.Reader == 0 {
		return
	}
	o := w.objects.at(addr)
	if o == nil {
		o = new(watched)
		w.objects.put(addr, o)
	}
	switch {
	case key == Header:
		w.join(&o.header)
	case key == EveryKey && w.shapeOnly:
		w.join(&o.everyShape)
	case key == EveryKey:
		w.join(&o.every)
	default:
		part := o.find(key)
		if part == nil {
			part = o.add(key)
		}
		if w.shapeOnly {
			w.join(&part.shape)
		} else {
			w.join(&part.value)
		}
	}
}

// join adds the Reader to a list, which is thinned out before it grows.
func (w *watchers) join(list *runs) {
	all := *list
	if n := len(all); n > 0 && (all[n-1] == w.Reader || n > 1 && all[n-2] == w.Reader) {
		return
	} else if n == cap(all) && n >= 8 {
		all = slices.DeleteFunc(all, func(run Run) bool { return w.listeners[run] == nil })
		slices.Sort(all)
		all = slices.Compact(all)
		all = slices.Grow(all, len(all))
	}
	*list = append(all, w.Reader)
}

// tell empties a list of readers.
func (w *watchers) tell(list *runs) {
	all := *list
	*list = all[:0]
	for _, run := range all {
		if listener := w.listeners[run]; listener != nil {
			w.listeners[run] = nil
			listener.Stale()
		}
	}
}

// wake tells those who have read a part of the shared heap that is changing: in its shape, or only in its value.
func (w *watchers) wake(addr value.Addr, key value.Value, reshaped bool) {
	o := w.objects.at(addr)
	if o == nil {
		return
	}
	wakePart := func(part *watchedPart) {
		if w.tell(&part.value); reshaped {
			w.tell(&part.shape)
		}
	}
	if key != membersKey && key != escapedKey {
		if w.tell(&o.every); reshaped {
			w.tell(&o.everyShape)
		}
	}
	if key != EveryKey {
		if part := o.find(key); part != nil {
			wakePart(part)
		}
		return
	}
	if reshaped {
		w.tell(&o.header)
	}
	for i := range o.parts {
		wakePart(&o.parts[i])
	}
}

// wakeChanged is wake for a summary that has taken in an object. Merging never moves a property.
func (w *Weak) wakeChanged(old, next *heap.Object) {
	if old == nil || !old.SameHeader(next) {
		w.wake(next.Addr, EveryKey, true)
		return
	}
	d := w.m.D
	if next.Addr == value.UnknownObject && old.Elems[0] != next.Elems[0] {
		w.wake(next.Addr, escapedKey, false)
	}
	if old.Links().Members != next.Links().Members {
		w.wake(next.Addr, membersKey, false)
	}
	for class := range heap.KeyClasses {
		if was, is := old.Other(class), next.Other(class); was != is {
			w.wake(next.Addr, EveryKey, !was.SameShape(d, is))
		}
	}
	for i, v := range next.Elems {
		if i >= len(old.Elems) || v != old.Elems[i] {
			w.wake(next.Addr, value.Int(i), i >= len(old.Elems) || !heap.SamePresence(d, v, old.Elems[i]))
		}
	}
	for i, p := range next.Props {
		if i >= len(old.Props) || p != old.Props[i] {
			w.wake(next.Addr, p.Key, i >= len(old.Props) || !p.SameShape(d, old.Props[i]))
		}
	}
	for i, slot := range next.Slots {
		if i >= len(old.Slots) || slot != old.Slots[i] {
			w.wake(next.Addr, slot.Key, i >= len(old.Slots) || !heap.SamePresence(d, slot.Value, old.Slots[i].Value))
		}
	}
}
