package interp

import (
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// rejectNullish raises the error for a base that may be null or undefined, and returns the rest of it.
func (m *Machine) rejectNullish(f *Frame, base, key value.Value) value.Value {
	if !m.D.May(base, value.KindNullish) {
		return base
	}
	rest := m.D.Without(base, value.KindNullish)
	m.raise(f, fault{name: typeError, cause: facts.NullAccess, subject: key, value: base}, rest == value.Bottom)
	if rest == value.Bottom || !f.KeepKinds(f.Instr().Args[0], value.KindEverything&^value.KindNullish) {
		return value.Bottom
	}
	return rest
}

// get is the Get instruction, or if global is set, GetGlobal.
func (m *Machine) get(f *Frame, base, key value.Value, global bool) value.Value {
	named := base
	if base = m.rejectNullish(f, base, key); base == value.Bottom {
		return value.Bottom
	}
	calls := m.newCalls()
	if m.D.May(key, value.KindAnyObject) {
		calls = append(calls, m.HelperCall(contract.GetByObjectKey, base, m.D.Only(key, value.KindAnyObject)))
		key = m.D.Without(key, value.KindAnyObject)
	}
	if m.readsOnlyUnknown(base, key) {
		calls = m.exoticGets(calls, m.D.Only(base, value.KindAnyObject), key, base)
		result := m.D.Join(m.complete(f, value.Bottom, calls), m.Objects.OnUnknown(key).Values)
		m.spareCalls = append(m.spareCalls, calls)
		return value.If(f.Heap != nil, result)
	}
	k := m.Objects.KeysOf(key)
	presence, result, missing := f.PresenceOf(named, key), value.Bottom, false
	for r := range m.Objects.Receivers(base) {
		var l object.Lookup
		if k.Presence = presence; r.This != r.Holder {
			k.Presence = object.MayBeMissing
		}
		for _, key := range k.Each() {
			byName := l.Getters
			if !m.D.May(r.This, value.KindString) || m.Objects.SearchString(&l, r.This, &k, key) {
				m.Objects.Search(f.Heap, &l, r.Holder, &k, key)
			}
			if key == store.EveryKey {
				l.Getters = m.D.Join(byName, m.Objects.ByUnknownName(f.Heap, l.Getters))
			}
		}
		if m.D.May(l.Getters, value.KindUndefined) {
			m.D.Add(&l.Values, value.Undefined)
		}
		result, missing = m.D.Join(result, m.D.Joined(&l.Values)), missing || l.Missing
		calls = m.accessorCalls(f, calls, l.Getters, r.This, &k, nil)
		if l.Exotics != value.Bottom {
			calls = m.exoticGets(calls, l.Exotics, key, m.reachingExotics(f, r, l.Exotics, &k))
		}
	}
	switch {
	case !missing || presence != object.MayBeMissing:
	case global:
		m.raise(f, fault{name: referenceError, cause: facts.UndefinedVariable, subject: key}, result == value.Bottom && len(calls) == 0)
	case !f.IsKnownToHit(base):
		result = m.D.Join(result, value.Undefined)
	}
	result = m.complete(f, result, calls)
	m.spareCalls = append(m.spareCalls, calls)
	return result
}

// reachingExotics returns the receivers from which a search may get to the exotic objects: mostly just those themselves.
func (m *Machine) reachingExotics(f *Frame, r object.Receiver, exotics value.Value, k *object.Keys) value.Value {
	if r.This != r.Holder || !r.This.IsSet() {
		return r.This
	}
	others := m.D.Filter(r.This, func(atom value.Value) bool { return !m.D.Includes(exotics, atom) })
	var l object.Lookup
	for _, key := range k.Each() {
		m.Objects.Search(f.Heap, &l, others, k, key)
	}
	if l.Exotics != value.Bottom {
		return r.This
	}
	return exotics
}

// accessorCalls appends a call of each accessor, on those of the receivers that have it.
// With an argument they are setters.
func (m *Machine) accessorCalls(f *Frame, calls []Call, accessors, receivers value.Value, k *object.Keys, args []value.Value) []Call {
	if !m.D.May(accessors, value.KindAnyObject) {
		return calls
	}
	found := map[value.Value]value.Value{} // the accessors of each receiver, if they are few
	if atoms := m.D.Atoms(receivers); len(atoms) > 1 && len(atoms) <= policy.MostSortedReceivers && atoms[0].IsObject() && !k.IsWide() {
		for _, atom := range atoms {
			var l object.Lookup
			for _, key := range k.Exact {
				m.Objects.Search(f.Heap, &l, atom, k, key)
			}
			found[atom] = m.D.Join(l.Getters, l.Setters)
		}
	}
	for o := range m.Objects.Each(f.Heap, accessors, store.Header) {
		this := receivers
		if len(found) > 0 {
			this = m.D.Filter(receivers, func(atom value.Value) bool { return m.Objects.IncludesObject(f.Heap, found[atom], o) })
		}
		if this != value.Bottom {
			calls = append(calls, m.callOf(f, o, this, value.Undefined, args, object.Spread{}))
		}
	}
	return calls
}

// has is the Has instruction.
func (m *Machine) has(f *Frame, base, key value.Value) value.Value {
	if f.PresenceOf(base, key) != object.MayBeMissing {
		return value.True
	}
	objects := m.D.Only(base, value.KindAnyObject)
	if objects != base {
		m.raise(f, fault{name: typeError, cause: facts.Builtin, subject: key, value: base}, objects == value.Bottom)
	}
	if objects == value.Bottom {
		return value.Bottom
	}
	var calls []Call
	if keyObjects := m.D.Only(key, value.KindAnyObject); keyObjects != value.Bottom {
		calls = append(calls, m.HelperCall(contract.HasByObjectKey, objects, keyObjects))
		key = m.D.Without(key, value.KindAnyObject)
	}
	var l object.Lookup
	k := m.Objects.KeysOf(key)
	for _, key := range k.Each() {
		m.Objects.Search(f.Heap, &l, objects, &k, key)
	}
	if l.Exotics != value.Bottom {
		calls = append(calls, m.HelperCall(contract.ExoticHas, l.Exotics, key))
	}
	return m.complete(f, value.Maybe(l.Writable || l.ReadOnly || l.Getters != value.Bottom, l.Missing), calls)
}

// set is the Set instruction.
func (m *Machine) set(f *Frame, base, key, v value.Value, strict bool) value.Value {
	named := base
	if base = m.rejectNullish(f, base, key); base == value.Bottom {
		return value.Bottom
	}
	appends, hits := f.IsAppend(), f.IsKnownInBounds(base) || f.PresenceOf(named, key) == object.IsOwn
	f.Touch()
	if m.Objects.QuickSet(f.Heap, base, key, v) {
		return value.Undefined
	}
	var calls []Call
	if m.D.May(key, value.KindAnyObject) {
		calls = append(calls, m.HelperCall(contract.SetByObjectKey, base, m.D.Only(key, value.KindAnyObject), v, value.Bool(strict)))
		key = m.D.Without(key, value.KindAnyObject)
	}
	k := m.Objects.KeysOf(key)
	plan, written := object.Assignment{Hits: hits}, false
	for r := range m.Objects.Receivers(base) {
		if r.This == r.Holder && m.Objects.Remembers(r.This, k.HasNames()) {
			plan, written = m.Objects.AssignShared(f.Heap, r.This, &k, v, hits, appends)
		} else {
			plan.Lookup = object.Lookup{}
			m.Objects.PlanAssignment(f.Heap, &plan, r, &k)
		}
		calls = m.accessorCalls(f, calls, plan.Setters, r.This, &k, []value.Value{v})
		calls = m.exoticSets(calls, plan.Exotics, key, v, r.This, strict)
		plan.Fails = plan.Fails || plan.ReadOnly || m.D.May(plan.Setters, value.KindUndefined)
	}
	m.mixed(f, base, policy.MostWritten)
	if plan.Lengths != value.Bottom {
		calls = append(calls, m.HelperCall(contract.SetArrayLength, plan.Lengths, v, value.Bool(strict)))
	}
	if plan.Fails && strict {
		m.raise(f, fault{name: typeError, cause: facts.Builtin, subject: key, value: base}, plan.Writes == nil && !written && calls == nil)
	}
	idle := plan.Fails && !strict
	return m.assign(f, calls, idle || written || plan.Writes != nil, func(h *heap.Heap) {
		m.Objects.ApplyWrites(h, plan.Writes, &k, v, !idle && !written, appends)
		if !idle && m.D.IsLabelled(key) {
			f.NotePresence(h, named, key, true)
		}
	})
}

// assign makes one of the calls, or if it may, the writes.
func (m *Machine) assign(f *Frame, calls []Call, mayWrite bool, write func(*heap.Heap)) value.Value {
	count := len(calls)
	if mayWrite {
		count++
	}
	outcomes := m.choose(f, count)
	for i := range calls {
		outcomes.add(m.Invoke(f, outcomes.take(), &calls[i]))
	}
	if count > len(calls) {
		h := outcomes.take()
		write(h)
		outcomes.add(value.Undefined, h)
	}
	return outcomes.finish()
}

func (m *Machine) defineOwn(f *Frame, objects, key value.Value, p heap.Property) value.Value {
	appends, pops := f.IsAppend(), f.IsPop()
	f.Touch()
	m.Objects.DefineOwn(f.Heap, objects, key, p, appends, pops)
	return value.Undefined
}

func (m *Machine) mixed(f *Frame, v value.Value, limit int) {
	if v.IsSet() && m.Unwinding == nil {
		m.Solver.Mixed(f, v, limit)
	}
}
