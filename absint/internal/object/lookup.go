package object

import (
	"iter"

	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// QuickGet returns base[key] if that is one data property or certainly none, and otherwise Bottom.
func (m *Model) QuickGet(h *heap.Heap, base, key value.Value) value.Value {
	if !key.IsKnown() || key.Kind()&value.KindPrimitive == 0 {
		return value.Bottom
	}
	key, base = m.D.Key(key), m.D.Plain(base)
	if base.IsString() {
		if key == m.Names.Length {
			return value.Int(m.D.Length(base))
		}
		if key.IsNumber() && int(key.Float()) < m.D.Length(base) {
			return m.D.CharAt(base, int(key.Float()))
		}
		base = m.Constants[code.StringPrototype]
	}
	if found := m.QuickLookup(h, base, key); found != value.Absent {
		return found
	}
	return value.Undefined
}

// QuickGlobal is QuickGet for a global variable, which gives Bottom if there is none.
func (m *Model) QuickGlobal(h *heap.Heap, name value.Value) value.Value {
	if found := m.QuickLookup(h, m.Constants[code.GlobalObject], m.D.Key(name)); found != value.Absent {
		return found
	}
	return value.Bottom
}

// QuickLookup gives the value of a certain data property, Absent if there is certainly none, or Bottom.
func (m *Model) QuickLookup(h *heap.Heap, holder, key value.Value) value.Value {
	const longestChain = 32 // summaries can make a cycle
	for i := 0; holder.IsObject() && i < longestChain; i++ {
		o := m.Read(h, holder.Addr(), key)
		if o == nil || o.Class == heap.Exotic {
			return value.Bottom
		}
		p := m.Own(o, key)
		switch {
		case p.Getter != value.Bottom || p.Value.IsSet() && m.D.May(p.Value, value.KindAbsent):
			return value.Bottom
		case p.Value != value.Absent:
			return p.Value
		case o.Length.IsSet() && key.IsNumber():
			return value.Bottom // the length may have been widened ahead of the elements, and the path may know better
		case o.Proto == value.Null:
			return value.Absent
		}
		holder = o.Proto
	}
	return value.Bottom
}

// Lookup is what a search along prototype chains may find.
type Lookup struct {
	Values   value.Union // of data properties
	Getters  value.Value
	Setters  value.Value
	Exotics  value.Value // the search may reach these
	Writable bool        // it may find a writable data property
	ReadOnly bool        // or one that is not
	Missing  bool        // or nothing
}

func (m *Model) search(h *heap.Heap, l *Lookup, holders value.Value, k *Keys, key value.Value) {
	var seen map[value.Addr]bool // chains may meet, and summaries can make a cycle
	for depth := 0; holders != value.Bottom; depth++ {
		l.Missing = l.Missing || m.D.May(holders, value.KindNull)
		if seen == nil && depth >= 3 {
			seen = map[value.Addr]bool{}
		}
		var next value.Union
		for o := range m.Each(h, holders, key) {
			if seen != nil {
				if seen[o.Addr] {
					continue
				}
				seen[o.Addr] = true
			}
			if m.visit(l, o, k, key) && k.Presence != IsOwn {
				m.D.Add(&next, o.Proto)
			}
		}
		holders = m.D.Joined(&next)
	}
}

// visit adds the own property of o to l, and reports whether the search may go on.
func (m *Model) visit(l *Lookup, o *heap.Object, k *Keys, key value.Value) bool {
	m.Steps++
	if o.Class == heap.Exotic {
		l.Exotics = m.D.Join(l.Exotics, o.Addr.Value())
		return false
	}
	if o.Class == heap.Env {
		return false
	}
	p := m.ownAt(o, k, key)
	if data := m.D.Without(p.Value, value.KindAbsent); data != value.Bottom {
		m.D.Add(&l.Values, data)
		l.Writable = l.Writable || p.On&code.Writable != 0
		l.ReadOnly = l.ReadOnly || p.Off&code.Writable != 0
	}
	l.Getters, l.Setters = m.D.Join(l.Getters, p.Getter), m.D.Join(l.Setters, p.Setter)
	return m.D.May(p.Value, value.KindAbsent)
}

// Receiver is a part of a value whose properties are looked up from one place.
type Receiver struct{ This, Holder value.Value }

// Receivers divides the objects of base from each kind of its other values.
func (m *Model) Receivers(base value.Value) iter.Seq[Receiver] {
	return func(yield func(Receiver) bool) {
		for i, kinds := range [...]value.Kinds{value.KindAnyObject, value.KindString, value.KindNumber, value.KindBoolean, value.KindSymbol, value.KindBigInt} {
			if !m.D.May(base, kinds) {
				continue
			}
			r := Receiver{This: m.D.Only(base, kinds)}
			if r.Holder = r.This; i > 0 {
				r.Holder = m.Constants[code.StringPrototype+code.Root(i-1)]
			}
			if !yield(r) {
				return
			}
		}
	}
}

// ByUnknownName replaces each built-in getter that has a slot of that name by what the slot holds.
func (m *Model) ByUnknownName(h *heap.Heap, getters value.Value) value.Value {
	return m.D.Rename(getters, func(addr value.Addr) value.Addr {
		if addr.Index() < m.Builtins {
			if o := m.Read(h, addr, store.Header); o != nil && o.Slot(m.Slots[contract.ByUnknownName]).IsObject() {
				return o.Slot(m.Slots[contract.ByUnknownName]).Addr()
			}
		}
		return addr
	})
}

// IncludesObject reports whether v may be wanted.
func (m *Model) IncludesObject(h *heap.Heap, v value.Value, wanted *heap.Object) bool {
	for o := range m.Each(h, v, store.Header) {
		if o.Addr == wanted.Addr || o.Grouping != nil && wanted.Grouping != nil {
			return true
		}
	}
	return false
}

// SearchString adds the own properties of strings to l, and reports whether the key may be none of them.
func (m *Model) SearchString(l *Lookup, strings value.Value, k *Keys, key value.Value) bool {
	lengths := m.D.LengthOf(strings)
	if key == m.Names.Length || key == store.EveryKey && m.WidelyMatches(k, m.Names.Length) {
		m.D.Add(&l.Values, lengths)
		l.ReadOnly = true
	}
	low, high := k.indices()
	if key.IsNumber() {
		low, high = key.Float(), key.Float()
	} else if key != store.EveryKey {
		return key != m.Names.Length
	}
	shortest, longest := m.D.Bounds(lengths)
	if last := min(high, longest-1); low <= last {
		m.D.Add(&l.Values, m.charsOf(strings, int(low), int(last)))
		l.ReadOnly = true
	}
	return high >= shortest || key == store.EveryKey && !k.onlyIndices()
}

func (m *Model) charsOf(strings value.Value, low, high int) value.Value {
	set := m.D.Set(strings)
	if high-low >= policy.MostChars || set.HasText && high >= m.D.Length(set.Text.Prefix) {
		return m.D.Strings(value.Text{Prefix: value.EmptyString, MinLength: 1, MaxLength: 1})
	}
	if set.HasText {
		set.Atoms = append(set.Atoms[:len(set.Atoms):len(set.Atoms)], set.Text.Prefix)
	}
	var chars value.Union
	for _, atom := range set.Atoms {
		for i := low; i <= high && i < m.D.Length(atom); i++ {
			m.D.Add(&chars, m.D.CharAt(atom, i))
		}
	}
	return m.D.Joined(&chars)
}

// LookUp returns what any of the keys may find on base, but for the characters of strings.
func (m *Model) LookUp(h *heap.Heap, base, key value.Value) (l Lookup) {
	k := m.KeysOf(key)
	for r := range m.Receivers(base) {
		for _, key := range k.Each() {
			m.Search(h, &l, r.Holder, &k, key)
		}
	}
	return l
}
