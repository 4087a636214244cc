package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// quickGet returns base[key] if that is one data property or certainly none, and otherwise Bottom.
func (a *analysis) quickGet(h *heap.Heap, base, key value.Value) value.Value {
	if !key.IsKnown() || key.Kind()&value.KindPrimitive == 0 {
		return value.Bottom
	}
	key = a.d.Key(key)
	if base.IsString() {
		if key == a.names.length {
			return value.Int(a.d.Length(base))
		}
		if key.IsNumber() && int(key.Float()) < a.d.Length(base) {
			return a.d.CharAt(base, int(key.Float()))
		}
		base = a.Constants[code.StringPrototype]
	}
	if found := a.quickLookup(h, base, key); found != value.Absent {
		return found
	}
	return value.Undefined
}

func (a *analysis) quickGlobal(h *heap.Heap, name value.Value) value.Value {
	if found := a.quickLookup(h, a.Constants[code.GlobalObject], a.d.Key(name)); found != value.Absent {
		return found
	}
	return value.Bottom
}

// quickLookup gives the value of a certain data property, Absent if there is certainly none, or Bottom.
func (a *analysis) quickLookup(h *heap.Heap, holder, key value.Value) value.Value {
	const longestChain = 32 // summaries can make a cycle
	for i := 0; holder.IsObject() && i < longestChain; i++ {
		o := a.read(h, holder.Addr(), key)
		if o == nil || o.Class == heap.Exotic {
			return value.Bottom
		}
		p := a.own(o, key)
		switch {
		case p.Getter != value.Bottom || p.Value.IsSet() && a.d.May(p.Value, value.KindAbsent):
			return value.Bottom
		case p.Value != value.Absent:
			return p.Value
		case o.Proto == value.Null:
			return value.Absent
		}
		holder = o.Proto
	}
	return value.Bottom
}

// lookup is what a search along prototype chains may find.
type lookup struct {
	values   value.Union // of data properties
	getters  value.Value
	setters  value.Value
	exotics  value.Value // the search may reach these
	writable bool        // it may find a writable data property
	readOnly bool        // or one that is not
	missing  bool        // or nothing
}

// search adds to l what key, or the wide part of k, may find from the holders on.
func (a *analysis) search(h *heap.Heap, l *lookup, holders value.Value, k *keys, key value.Value) {
	var seen map[value.Addr]bool // chains may meet, and summaries can make a cycle
	for depth := 0; holders != value.Bottom; depth++ {
		l.missing = l.missing || a.d.May(holders, value.KindNull)
		if seen == nil && depth >= 3 {
			seen = map[value.Addr]bool{}
		}
		var next value.Union
		for o := range a.objects(h, holders, key) {
			if seen != nil {
				if seen[o.Addr] {
					continue
				}
				seen[o.Addr] = true
			}
			if a.visit(l, o, k, key) {
				a.d.Add(&next, o.Proto)
			}
		}
		holders = a.d.Joined(&next)
	}
}

// visit adds the own property of o to l, and reports whether the search may go on.
func (a *analysis) visit(l *lookup, o *heap.Object, k *keys, key value.Value) bool {
	a.steps++
	if o.Class == heap.Exotic {
		l.exotics = a.d.Join(l.exotics, o.Addr.Value())
		return false
	}
	if o.Class == heap.Env {
		return false
	}
	if a.dissolves && a.readsAsUnknown(o, k, key) {
		l.exotics = a.d.Join(l.exotics, value.UnknownObject.Value())
		return !o.Dissolved
	}
	p := a.ownAt(o, k, key)
	if data := a.d.Without(p.Value, value.KindAbsent); data != value.Bottom {
		a.d.Add(&l.values, data)
		l.writable = l.writable || p.On&code.Writable != 0
		l.readOnly = l.readOnly || p.Off&code.Writable != 0
	}
	l.getters, l.setters = a.d.Join(l.getters, p.Getter), a.d.Join(l.setters, p.Setter)
	return a.d.May(p.Value, value.KindAbsent)
}

// receiver is a part of a value whose properties are looked up from one place.
type receiver struct{ this, holder value.Value }

// receivers divides the objects of base from each kind of its other values.
func (a *analysis) receivers(base value.Value) []receiver {
	if a.absorbs(base) {
		return []receiver{{value.UnknownObject.Value(), value.UnknownObject.Value()}}
	}
	var parts []receiver
	if objects := a.d.Only(base, value.KindAnyObject); objects != value.Bottom {
		parts = append(parts, receiver{objects, objects})
	}
	for i, kinds := range [...]value.Kinds{value.KindString, value.KindNumber, value.KindBoolean, value.KindSymbol, value.KindBigInt} {
		if part := a.d.Only(base, kinds); part != value.Bottom {
			parts = append(parts, receiver{part, a.Constants[code.StringPrototype+code.Root(i)]})
		}
	}
	return parts
}

// rejectNullish raises the error for a base that may be null or undefined, and returns the rest of it.
func (a *analysis) rejectNullish(f *frame, base, key value.Value) value.Value {
	if !a.d.May(base, value.KindNullish) {
		return base
	}
	rest := a.d.Without(base, value.KindNullish)
	a.raise(f, fault{name: typeError, cause: facts.NullAccess, subject: key, value: base}, rest == value.Bottom)
	if rest == value.Bottom || !a.keepKinds(f, f.instr().Args[0], value.KindEverything&^value.KindNullish) {
		return value.Bottom
	}
	return rest
}

// get is the Get instruction, or if global is set, GetGlobal.
func (a *analysis) get(f *frame, base, key value.Value, global bool) value.Value {
	if base = a.rejectNullish(f, base, key); base == value.Bottom {
		return value.Bottom
	}
	var calls []call
	if key = a.converted(f, key); a.d.May(key, value.KindAnyObject) {
		calls = append(calls, a.helperCall("getByObjectKey", base, a.d.Only(key, value.KindAnyObject)))
		key = a.d.Without(key, value.KindAnyObject)
	}
	k := a.keysOf(key)
	result, missing := value.Bottom, false
	for _, r := range a.receivers(base) {
		var l lookup
		for _, key := range k.each() {
			named := l.getters
			if !a.d.May(r.this, value.KindString) || a.searchString(&l, r.this, &k, key) {
				a.search(f.heap, &l, r.holder, &k, key)
			}
			if key == everyKey {
				l.getters = a.d.Join(named, a.byUnknownName(f.heap, l.getters))
			}
		}
		if a.d.May(l.getters, value.KindUndefined) {
			a.d.Add(&l.values, value.Undefined)
		}
		result, missing = a.d.Join(result, a.d.Joined(&l.values)), missing || l.missing
		calls = a.accessorCalls(f, calls, l.getters, r.this, &k, nil)
		calls = a.exoticGets(calls, l.exotics, key, r.this)
	}
	if a.flat != nil && !a.flat.rung.heapContexts {
		a.checkSmear(f, result, mostFound)
	}
	switch {
	case !missing:
	case global:
		a.raise(f, fault{name: referenceError, cause: facts.UndefinedVariable, subject: key}, result == value.Bottom && calls == nil)
	case !a.isKnownToHit(f, base):
		result = a.d.Join(result, value.Undefined)
	}
	return a.complete(f, result, calls)
}

// byUnknownName replaces each built-in getter that has a slot of that name by what the slot holds.
func (a *analysis) byUnknownName(h *heap.Heap, getters value.Value) value.Value {
	return a.d.Rename(getters, func(addr value.Addr) value.Addr {
		if addr.Index() < a.builtins {
			if o := a.read(h, addr, header); o != nil && o.Slot(a.names.byUnknownName).IsObject() {
				return o.Slot(a.names.byUnknownName).Addr()
			}
		}
		return addr
	})
}

// accessorCalls appends a call of each accessor, on those of the receivers that have it.
// With an argument they are setters.
func (a *analysis) accessorCalls(f *frame, calls []call, accessors, receivers value.Value, k *keys, args []value.Value) []call {
	const mostSorted = 32
	if !a.d.May(accessors, value.KindAnyObject) {
		return calls
	}
	found := map[value.Value]value.Value{} // the accessors of each receiver, if they are few
	if atoms := a.d.Atoms(receivers); len(atoms) > 1 && len(atoms) <= mostSorted && atoms[0].IsObject() && !k.isWide() {
		for _, atom := range atoms {
			var l lookup
			for _, key := range k.exact {
				a.search(f.heap, &l, atom, k, key)
			}
			found[atom] = a.d.Join(l.getters, l.setters)
		}
	}
	for o := range a.objects(f.heap, accessors, header) {
		this := receivers
		if len(found) > 0 {
			this = a.d.Filter(receivers, func(atom value.Value) bool { return a.includesObject(f.heap, found[atom], o) })
		}
		if this != value.Bottom {
			calls = append(calls, a.callOf(f, o, this, value.Undefined, args, spread{}))
		}
	}
	return calls
}

func (a *analysis) includesObject(h *heap.Heap, v value.Value, wanted *heap.Object) bool {
	for o := range a.objects(h, v, header) {
		if o.Addr == wanted.Addr {
			return true
		}
	}
	return false
}

// searchString adds the own properties of strings to l, and reports whether the key may be none of them.
func (a *analysis) searchString(l *lookup, strings value.Value, k *keys, key value.Value) bool {
	lengths := a.d.LengthOf(strings)
	if key == a.names.length || key == everyKey && a.widelyMatches(k, a.names.length) {
		a.d.Add(&l.values, lengths)
		l.readOnly = true
	}
	low, high := k.indices()
	if key.IsNumber() {
		low, high = key.Float(), key.Float()
	} else if key != everyKey {
		return key != a.names.length
	}
	shortest, longest := a.bounds(lengths)
	if last := min(high, longest-1); low <= last {
		a.d.Add(&l.values, a.charsOf(strings, int(low), int(last)))
		l.readOnly = true
	}
	return high >= shortest || key == everyKey && !k.onlyIndices()
}

func (a *analysis) charsOf(strings value.Value, low, high int) value.Value {
	const mostChars = 64
	set := a.d.Set(strings)
	if high-low >= mostChars || set.HasText && high >= a.d.Length(set.Text.Prefix) {
		return a.d.Strings(value.Text{Prefix: value.EmptyString, MinLength: 1, MaxLength: 1})
	}
	if set.HasText {
		set.Atoms = append(set.Atoms[:len(set.Atoms):len(set.Atoms)], set.Text.Prefix)
	}
	var chars value.Union
	for _, atom := range set.Atoms {
		for i := low; i <= high && i < a.d.Length(atom); i++ {
			a.d.Add(&chars, a.d.CharAt(atom, i))
		}
	}
	return a.d.Joined(&chars)
}

// has is the Has instruction.
func (a *analysis) has(f *frame, base, key value.Value) value.Value {
	objects := a.d.Only(base, value.KindAnyObject)
	if objects != base {
		a.raise(f, fault{name: typeError, cause: facts.Builtin, subject: key, value: base}, objects == value.Bottom)
	}
	if objects == value.Bottom {
		return value.Bottom
	}
	var calls []call
	if keyObjects := a.d.Only(key, value.KindAnyObject); keyObjects != value.Bottom {
		calls = append(calls, a.helperCall("hasByObjectKey", objects, keyObjects))
		key = a.d.Without(key, value.KindAnyObject)
	}
	var l lookup
	k := a.keysOf(key)
	for _, key := range k.each() {
		a.search(f.heap, &l, objects, &k, key)
	}
	if l.exotics != value.Bottom {
		calls = append(calls, a.helperCall("exoticHas", l.exotics, key))
	}
	return a.complete(f, value.Maybe(l.writable || l.readOnly || l.getters != value.Bottom, l.missing), calls)
}
