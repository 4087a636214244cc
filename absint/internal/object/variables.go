package object

import (
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// OuterEnv returns the environments that lie up levels above env.
func (m *Model) OuterEnv(h *heap.Heap, env value.Value, up int32) value.Value {
	for range up {
		if env.IsObject() {
			o := m.Read(h, env.Addr(), store.Header)
			if o == nil {
				return value.Bottom
			}
			env = o.Env
			continue
		}
		var parents value.Union
		for o := range m.Each(h, env, store.Header) {
			m.D.Add(&parents, o.Env)
		}
		env = m.D.Joined(&parents)
	}
	return env
}

// HasVariable guards against the other objects that a merged slot or register may bring along.
func HasVariable(o *heap.Object, slot int32) bool {
	return o != nil && o.Class == heap.Env && int(slot) < len(o.Elems)
}

// LoadVar is the instruction of that name.
func (m *Model) LoadVar(h *heap.Heap, env value.Value, up, slot int32) value.Value {
	env, key := m.OuterEnv(h, env, up), value.Int(int(slot))
	if env.IsObject() {
		if o := m.Read(h, env.Addr(), key); HasVariable(o, slot) {
			return o.Elems[slot]
		}
		return value.Bottom
	}
	var found value.Union
	for o := range m.Each(h, env, key) {
		if HasVariable(o, slot) {
			m.D.Add(&found, o.Elems[slot])
		}
	}
	return m.D.Joined(&found)
}

// StoreVar is the instruction of that name.
func (m *Model) StoreVar(h *heap.Heap, env value.Value, up, slot int32, v value.Value) {
	env = m.OuterEnv(h, env, up)
	v = m.Storable(h, env, v)
	for o := range m.Each(h, env, store.Header) {
		if !HasVariable(o, slot) {
			continue
		}
		next := v
		if env.IsSet() || !m.IsExact(o) {
			next = m.Weakly().Values(m.D, o.Elems[slot], v)
		}
		if next != o.Elems[slot] {
			m.Edit(h, o, value.Int(int(slot))).Elems[slot] = next
		}
	}
}
