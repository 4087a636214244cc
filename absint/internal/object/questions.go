package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// The operations whose answers a store may keep. Those below askSearch are the intrinsics of Test.
const (
	askSearch = uint32(code.IntrinsicCount) + iota
	askWideSearch
	askOwn
	askSlot
	askPrototypes
	askDense
	askByMethod
	askByValue
	askByType
	askAssign
	askEscapedWithSlot
	askWideOwn
	askOnUnknown
	askPassing // plus an intrinsic of Test, which comes last
)

// Init is store.Memory.Init.
func (m *Model) Init(state *machine.State) *heap.Heap {
	h := m.Memory.Init(state)
	m.Oracle = m
	return h
}

// Answer implements store.Oracle.
func (m *Model) Answer(h *heap.Heap, q store.Question) (a store.Answer) {
	switch q.Op {
	case askSearch, askWideSearch:
		var l Lookup
		k := m.KeysOf(q.Key)
		k.Presence = Presence(q.Flags)
		m.search(h, &l, q.Objects, &k, value.If(q.Op == askSearch, q.Key))
		a.Values = [4]value.Value{m.D.Joined(&l.Values), l.Getters, l.Setters, l.Exotics}
		a.Flags = bit(l.Writable) | bit(l.ReadOnly)<<1 | bit(l.Missing)<<2
	case askOwn:
		a = answerOf(m.ownOfAny(h, q.Objects, q.Key))
	case askSlot:
		a.Values[0] = m.slotOf(h, q.Objects, q.Key)
	case askPrototypes:
		a.Values[0] = m.prototypes(h, q.Objects)
	case askDense:
		a.Flags = bit(m.isDense(h, q.Objects))
	case askByMethod:
		a.Parts = m.groupByMethod(h, q.Objects, q.Key)
	case askByType:
		a.Parts = m.partsByType(h, q.Objects, q.Key == value.True)
	case askByValue:
		a.Parts = m.partsByValue(h, q.Objects, q.Key)
	case askEscapedWithSlot:
		a.Values[0] = m.withSlot(h, m.D.Join(m.Escaped(h), value.Unknown), q.Key)
	case askOnUnknown:
		l := m.LookUp(h, m.D.Without(value.Unknown, value.KindAnyObject), q.Key)
		a.Values = [4]value.Value{m.D.Joined(&l.Values), m.D.Join(l.Getters, l.Exotics)}
	case askWideOwn:
		k := m.KeysOf(q.Key)
		a = answerOf(m.ownWide(m.Read(h, q.Objects.Addr(), store.EveryKey), &k))
	case askAssign:
		a = m.assignShared(h, q)
	default:
		if q.Op < askSearch {
			a.Values[0] = m.test(h, code.Intrinsic(q.Op), q.Objects, q.Key)
		} else {
			a.Values[0] = m.passing(h, code.Intrinsic(q.Op-askPassing), q.Objects, q.Key, q.Value == value.True)
		}
	}
	return a
}

func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}

// Search adds to l what key, or the wide part of k, may find from the holders on.
func (m *Model) Search(h *heap.Heap, l *Lookup, holders value.Value, k *Keys, key value.Value) {
	if !m.Remembers(holders, key == store.EveryKey && k.HasNames()) {
		m.search(h, l, holders, k, key)
		return
	}
	q := store.Question{Op: askSearch, Objects: holders, Key: key, Flags: uint32(k.Presence)}
	if key == store.EveryKey {
		q.Op, q.Key = askWideSearch, k.source
	}
	a := m.Ask(q)
	m.D.Add(&l.Values, a.Values[0])
	l.Getters, l.Setters, l.Exotics = m.D.Join(l.Getters, a.Values[1]), m.D.Join(l.Setters, a.Values[2]), m.D.Join(l.Exotics, a.Values[3])
	l.Writable, l.ReadOnly, l.Missing = l.Writable || a.Flags&1 != 0, l.ReadOnly || a.Flags&2 != 0, l.Missing || a.Flags&4 != 0
}

// OwnOfAny returns what the own property key can be on any of the objects.
func (m *Model) OwnOfAny(h *heap.Heap, objects, key value.Value) heap.Property {
	if !m.Remembers(objects, false) || m.D.May(key, value.KindAnyObject) {
		return m.ownOfAny(h, objects, key)
	}
	return propertyOf(m.Ask(store.Question{Op: askOwn, Objects: objects, Key: m.D.Plain(key)}))
}

// ownWideOfLarge is ownWide. A large object is a part of many values, and is gone through once for them all.
func (m *Model) ownWideOfLarge(o *heap.Object, k *Keys) heap.Property {
	if !m.Remembers(o.Addr.Value(), len(o.Props) >= policy.RememberedProperties) {
		return m.ownWide(o, k)
	}
	return propertyOf(m.Ask(store.Question{Op: askWideOwn, Objects: o.Addr.Value(), Key: k.source}))
}

func (m *Model) escapedWithSlot(h *heap.Heap, key value.Value) value.Value {
	q := store.Question{Op: askEscapedWithSlot, Key: key}
	if !m.Remembers(value.Unknown, true) {
		return m.Answer(h, q).Values[0]
	}
	return m.Ask(q).Values[0]
}

func answerOf(p heap.Property) store.Answer {
	return store.Answer{Values: [4]value.Value{p.Value, p.Getter, p.Setter}, Flags: uint32(p.On)<<8 | uint32(p.Off)}
}

func propertyOf(a *store.Answer) heap.Property {
	return heap.Property{Value: a.Values[0], Getter: a.Values[1], Setter: a.Values[2], On: uint8(a.Flags >> 8), Off: uint8(a.Flags)}
}

// SlotOf returns what the slot can hold on the objects of v, with Absent if it may be missing.
func (m *Model) SlotOf(h *heap.Heap, v, key value.Value) value.Value {
	if !m.Remembers(v, false) {
		return m.slotOf(h, v, key)
	}
	return m.Ask(store.Question{Op: askSlot, Objects: v, Key: key}).Values[0]
}

// Prototypes is the intrinsic $getPrototype.
func (m *Model) Prototypes(h *heap.Heap, v value.Value) value.Value {
	if !m.Remembers(v, false) {
		return m.prototypes(h, v)
	}
	return m.Ask(store.Question{Op: askPrototypes, Objects: v}).Values[0]
}

// IsDense is the intrinsic $isDense.
func (m *Model) IsDense(h *heap.Heap, v value.Value) bool {
	if !m.Remembers(v, false) {
		return m.isDense(h, v)
	}
	return m.Ask(store.Question{Op: askDense, Objects: v}).Flags != 0
}

// Test is the intrinsics that answer yes or no about a value, some with a key.
func (m *Model) Test(h *heap.Heap, op code.Intrinsic, v, key value.Value) value.Value {
	if op == code.IsObject || !m.Remembers(v, false) {
		return m.test(h, op, v, key)
	}
	return m.Ask(store.Question{Op: uint32(op), Objects: v, Key: m.D.Plain(key)}).Values[0]
}

// Passing returns the part of v for which Test may give truth.
func (m *Model) Passing(h *heap.Heap, op code.Intrinsic, v, key value.Value, truth bool) value.Value {
	if op == code.IsObject || !m.Remembers(v, false) {
		return m.passing(h, op, v, key, truth)
	}
	return m.Ask(store.Question{Op: askPassing + uint32(op), Objects: v, Key: m.D.Plain(key), Value: value.Bool(truth)}).Values[0]
}

// GroupByMethod divides base by what it has under key. It gives nil for one part, or too many.
func (m *Model) GroupByMethod(h *heap.Heap, base, key value.Value) []value.Value {
	if !m.Remembers(base, false) {
		return m.groupByMethod(h, base, key)
	}
	return m.Ask(store.Question{Op: askByMethod, Objects: base, Key: key}).Parts
}

// PartsByType divides a value by typeof, and its objects as finely as their number allows.
func (m *Model) PartsByType(h *heap.Heap, v value.Value, eachObject bool) []value.Value {
	if !m.Remembers(v, false) {
		return m.partsByType(h, v, eachObject)
	}
	return m.Ask(store.Question{Op: askByType, Objects: v, Key: value.Bool(eachObject)}).Parts
}

// HavingValue returns base without the objects on which keep certainly rejects the property key.
func (m *Model) HavingValue(h *heap.Heap, base, key value.Value, keep Filter) value.Value {
	passes := func(found value.Value) bool { return found == value.Bottom || keep(found) != value.Bottom }
	if !m.Remembers(base, false) {
		return m.D.Filter(base, func(atom value.Value) bool { return !atom.IsObject() || passes(m.QuickGet(h, atom, key)) })
	}
	var kept value.Union
	all := true
	for parts := m.Ask(store.Question{Op: askByValue, Objects: base, Key: key}).Parts; len(parts) > 0; parts = parts[2:] {
		if passes(parts[0]) {
			m.D.Add(&kept, parts[1])
		} else {
			all = false
		}
	}
	if all {
		return base
	}
	m.D.Add(&kept, m.D.Without(base, value.KindAnyObject))
	return m.D.Joined(&kept)
}

// OnUnknown returns what key may find on a primitive of any kind: the values that it inherits, and the
// getters and exotic objects that it may meet. It is for a store that Remembers.
func (m *Model) OnUnknown(key value.Value) (found struct{ Values, Getters value.Value }) {
	a := m.Ask(store.Question{Op: askOnUnknown, Key: m.D.Plain(key)})
	found.Values, found.Getters = a.Values[0], a.Values[1]
	return found
}
