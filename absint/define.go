package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// defineOwn gives one of the objects the property p at one of the keys, without any check.
func (a *analysis) defineOwn(f *frame, objects, key value.Value, p heap.Property) value.Value {
	h, appends, pops := f.heap, a.isAppend(f), a.isPop(f)
	f.lastEffect = f.pc
	if pops {
		a.shrink(h, objects, p)
		return value.Undefined
	}
	p.Value = a.storable(h, objects, p.Value)
	p.Getter, p.Setter = a.storable(h, objects, p.Getter), a.storable(h, objects, p.Setter)
	if objects.IsObject() && key.IsKnown() && !key.IsObject() {
		p.Key = a.d.Key(key)
		if o := a.read(h, objects.Addr(), header); o != nil && o.Class < heap.Exotic {
			a.define(h, o, p, true, appends)
		}
		return value.Undefined
	}
	k := a.keysOf(key)
	lengths := a.lengthsBefore(h, objects, appends)
	for _, key := range k.each() {
		for o := range a.objects(h, objects, header) {
			switch p.Key = key; {
			case o.Class >= heap.Exotic:
			case key == everyKey:
				a.defineWide(h, o, &k, p, true, false, appends)
			default:
				a.define(h, o, p, objects.IsObject() && k.isSingle(), appends)
			}
		}
	}
	a.countAppend(h, objects, lengths)
	return value.Undefined
}

// define writes one property of o: for certain, or perhaps. appends says that an
// index is the array's length.
func (a *analysis) define(h *heap.Heap, o *heap.Object, p heap.Property, certain, appends bool) {
	if o.Dissolved {
		return
	}
	certain = certain && a.isExact(o)
	if o.Class == heap.Array && p.Key == a.names.length {
		a.defineLength(h, o, p, certain, false)
		return
	}
	old := o.Own(a.d, p.Key)
	if !certain {
		p = a.weakly().Properties(a.d, old, p)
	}
	// A key that may or may not have been there is now in one of two places.
	moves := !p.Key.IsNumber() && !o.Unordered && old.Value.IsSet() && a.d.May(old.Value, value.KindAbsent) &&
		(len(o.Props) == 0 || o.Props[len(o.Props)-1].Key != p.Key)
	moves = moves || !p.Key.IsNumber() && !o.Unordered && old.Value == value.Absent && old.Getter != value.Bottom
	if p != old {
		o = a.edit(h, o, p.Key)
		o.Define(p)
	}
	if moves {
		o = a.edit(h, o, everyKey)
		o.Unordered = true
	}
	if o.Class == heap.Array && p.Key.IsNumber() {
		a.extend(h, o, p.Key.Float(), p.Key.Float(), certain, appends)
	}
}

// defineWide may write p at any key of the wide part of k. An assignment leaves
// attributes, accessors and read-only properties alone.
func (a *analysis) defineWide(h *heap.Heap, o *heap.Object, k *keys, p heap.Property, creates, assigns, appends bool) {
	if o.Dissolved {
		return
	}
	how := a.weakly()
	low, high := k.indices()
	a.steps += int64(len(o.Elems)+len(o.Props)) / 8
	for i := int(low); i <= int(high) && i < len(o.Elems); i++ {
		if old := o.Own(a.d, value.Int(i)); o.Elems[i] != value.Absent {
			if next := how.Properties(a.d, old, p); next != old {
				o = a.edit(h, o, everyKey)
				o.Define(next)
			}
		}
	}
	for i := range o.Props {
		old, written := o.Props[i], p
		mayBeNew := creates && a.d.May(old.Value, value.KindAbsent)
		if old.Key == value.Bottom || !a.widelyMatches(k, old.Key) || assigns && !mayBeNew && old.On&code.Writable == 0 {
			continue
		}
		if assigns && !mayBeNew {
			written.On = 0
		}
		if next := how.Properties(a.d, old, written); next != old || mayBeNew && !o.Unordered {
			o = a.edit(h, o, everyKey)
			o.Props[i], o.Unordered = next, o.Unordered || mayBeNew
		}
	}
	for class, wanted := range k.classes {
		old := o.Other(heap.KeyClass(class))
		if !wanted || !creates && old.IsMissing() {
			continue
		}
		if next := how.Properties(a.d, old, p); next != old {
			o = a.edit(h, o, everyKey)
			o.SetOther(heap.KeyClass(class), next)
		}
	}
	if o.Class == heap.Array && creates && low <= high {
		a.extend(h, o, low, high, false, appends)
	}
	if o.Class == heap.Array && !assigns && p.Off&code.Configurable != 0 && a.widelyMatches(k, a.names.length) {
		a.defineLength(h, a.read(h, o.Addr, header), p, false, false)
	}
}

// extend makes an array's length allow for an element written between two indices.
func (a *analysis) extend(h *heap.Heap, o *heap.Object, low, high float64, certain, appends bool) {
	shortest, longest := a.bounds(o.Length)
	if high < shortest {
		return
	}
	length := a.d.Integers(max(low, shortest)+1, high+1)
	if !certain {
		length = a.weakly().Values(a.d, o.Length, length)
	} else if longest > high+1 {
		length = a.d.Integers(high+1, longest)
	}
	if holey := o.Holey || high > shortest && !appends; length != o.Length || holey != o.Holey {
		o = a.edit(h, o, everyKey)
		o.Length, o.Holey = length, holey
	}
}

// lengthsBefore returns the length of the one array that is certainly appended to, or Bottom.
func (a *analysis) lengthsBefore(h *heap.Heap, targets value.Value, appends bool) value.Value {
	if appends && targets.IsObject() {
		if o := a.read(h, targets.Addr(), header); o != nil && o.Class == heap.Array && a.isExact(o) {
			return o.Length
		}
	}
	return value.Bottom
}

// countAppend gives that array its new length, which is known better than the index that was written.
func (a *analysis) countAppend(h *heap.Heap, array, lengthsBefore value.Value) {
	if lengthsBefore == value.Bottom {
		return
	}
	if o := a.read(h, array.Addr(), header); a.isExact(o) {
		longer, _ := a.d.Binary(code.Add, lengthsBefore, value.Int(1))
		if _, longest := a.bounds(longer); longest > value.MaxArrayLength {
			shortest, _ := a.bounds(longer)
			longer = a.d.Integers(min(shortest, value.MaxArrayLength), value.MaxArrayLength)
		}
		h.Edit(o.Addr).Length = longer
	}
}

// validLengths returns the array lengths among the numbers of v.
func (a *analysis) validLengths(v value.Value) value.Value {
	set := a.d.Set(a.d.Only(v, value.KindNumber))
	valid := value.Set{HasRange: set.HasRange, Range: value.Range{
		Min: max(set.Range.Min, 0), Max: min(set.Range.Max, value.MaxArrayLength), Integer: true,
	}}
	for _, atom := range set.Atoms {
		if n := atom.Float(); n >= 0 && n <= value.MaxArrayLength && n == float64(int(n)) {
			valid.Atoms = append(valid.Atoms, value.Int(int(n)))
		}
	}
	return a.d.Make(valid)
}

// shrink gives one of the arrays the length p, which is less than it has.
func (a *analysis) shrink(h *heap.Heap, arrays value.Value, p heap.Property) {
	for o := range a.objects(h, arrays, everyKey) {
		if o.Class == heap.Array {
			a.defineLength(h, o, p, arrays.IsObject() && a.isExact(o), true)
		}
	}
}

func (a *analysis) defineLength(h *heap.Heap, o *heap.Object, p heap.Property, certain, shrinks bool) {
	length := a.validLengths(p.Value)
	if length == value.Bottom {
		return
	}
	readOnly := heap.Perhaps
	if p.Off&code.Writable == 0 {
		readOnly = heap.No
	} else if p.On&code.Writable == 0 {
		readOnly = heap.Yes
	}
	shortest, longest := a.bounds(length)
	oldShortest, _ := a.bounds(o.Length)
	holey := o.Holey || longest > oldShortest && !shrinks
	if !certain {
		length, readOnly = a.weakly().Values(a.d, o.Length, length), readOnly.Join(o.LengthReadOnly)
	}
	if certain || length != o.Length || readOnly != o.LengthReadOnly || holey != o.Holey {
		o = a.edit(h, o, everyKey)
		o.Length, o.LengthReadOnly, o.Holey = length, readOnly, holey && length != value.Zero
	}
	if certain {
		o.Truncate(int(longest))
		if shortest == longest {
			return
		}
	}
	dropped := keys{numbers: value.Range{Min: shortest, Max: value.MaxArrayLength - 1, Integer: true}}
	dropped.classes[heap.NumericKeys] = true
	a.removeWide(h, o, &dropped)
}

// remove is the intrinsic $remove.
func (a *analysis) remove(f *frame, objects, key value.Value) value.Value {
	h, k := f.heap, a.keysOf(key)
	for _, key := range k.each() {
		for o := range a.objects(h, objects, k.watched()) {
			if o.Class >= heap.Exotic {
				continue
			}
			old := a.ownAt(o, &k, key)
			if old.IsMissing() {
				continue
			}
			if o.Class == heap.Array && !o.Holey && (key.IsNumber() || key == everyKey && k.classes[heap.NumericKeys]) {
				o = a.edit(h, o, everyKey)
				o.Holey = true
			}
			switch {
			case key == everyKey:
				a.removeWide(h, o, &k)
			case objects.IsObject() && k.isSingle() && a.isExact(o):
				h.Edit(o.Addr).Remove(key)
			default:
				a.perhapsRemove(h, o, o.Own(a.d, key))
			}
		}
	}
	return value.Undefined
}

func (a *analysis) removeWide(h *heap.Heap, o *heap.Object, k *keys) {
	var matches []heap.Property
	o.EachListed(func(p heap.Property) {
		if a.widelyMatches(k, p.Key) {
			matches = append(matches, p)
		}
	})
	for _, p := range matches {
		o = a.perhapsRemove(h, o, p)
	}
}

func (a *analysis) perhapsRemove(h *heap.Heap, o *heap.Object, p heap.Property) *heap.Object {
	if p.On&code.Configurable != 0 && !a.d.May(p.Value, value.KindAbsent) {
		p.Value = a.d.Join(p.Value, value.Absent)
		o = a.edit(h, o, p.Key)
		o.Define(p)
	}
	return o
}
