package store

import (
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// world is a memory whose only built-ins are Object.prototype and its one method, with the heap of one path.
type world struct {
	Memory
	t      *testing.T
	h      *heap.Heap
	weak   *Weak
	method value.Value
}

func newWorld(t *testing.T) *world {
	w := &world{t: t}
	w.h = w.Init(machine.New(&code.Program{}))
	w.method = w.h.Add(value.Callable, &heap.Object{Proto: value.Null}).Value()
	w.Constants = make([]value.Value, code.RootCount)
	w.Constants[code.ObjectPrototype] = w.object(0, "toString", w.method)
	w.Builtins = w.Space.Born()
	return w
}

func (w *world) key(name string) value.Value { return w.D.Literal(jsstr.String(name)) }

// object makes one with a single property, at the place birth.
func (w *world) object(birth uint64, name string, v value.Value) value.Value {
	o := &heap.Object{Proto: value.Null, Birth: birth}
	o.Define(heap.Data(w.key(name), v, heap.AllAttributes))
	return w.h.Add(0, o).Value()
}

// beginRegion puts a weak store in use, on a path without objects of its own.
func (w *world) beginRegion() {
	w.weak = NewWeak(&w.Memory, true)
	w.weak.Begin(w.h, 0, false)
	w.h = w.Space.Blank()
}

func (w *world) settle() {
	for w.weak.Settle() {
	}
}

func (w *world) get(object value.Value, name string) value.Value {
	return w.Read(w.h, object.Addr(), w.key(name)).Own(w.D, w.key(name)).Value
}

// set writes as the store's users must: to the object and all that is linked to it, and weakly unless it is exact.
func (w *world) set(object value.Value, name string, v value.Value) {
	target := w.Read(w.h, object.Addr(), Header)
	v = w.Storable(w.h, object, v)
	for _, o := range append(w.Linked(w.h, target), target) {
		old, next := o.Own(w.D, w.key(name)), heap.Data(w.key(name), v, heap.AllAttributes)
		if !w.IsExact(o) {
			next = w.Weakly().Properties(w.D, old, next)
		}
		w.EditValue(w.h, o, next.Key, next.SameShape(w.D, old)).Define(next)
	}
}

func (w *world) mustHold(object value.Value, name string, members ...value.Value) {
	w.t.Helper()
	if got, want := w.get(object, name), w.D.JoinAll(members); got != want {
		w.t.Errorf("%s is %s, not %s", name, w.D.Describe(got, nil), w.D.Describe(want, nil))
	}
}

func (w *world) isExact(object value.Value) bool { return w.ExactObject(w.h, object) != nil }

func (w *world) hasEscaped(object value.Value) bool { return w.Peek(w.h, object.Addr()).Escaped }

// reader counts how often it is told of a change.
type reader struct{ told int }

func (r *reader) Stale() { r.told++ }

func (w *world) reading(read func()) *reader {
	r := &reader{}
	w.weak.Reader = w.weak.NewRun(r, 0)
	read()
	w.weak.Reader = 0
	return r
}

func TestExactWritesReplaceOnOnePath(t *testing.T) {
	w := newWorld(t)
	o := w.object(0, "x", value.Null)
	other := w.h.Fork()
	w.set(o, "x", value.True)
	w.mustHold(o, "x", value.True)
	w.h = other
	w.mustHold(o, "x", value.Null)
}

func TestWeakWritesAddOnAllPaths(t *testing.T) {
	w := newWorld(t)
	o, before := w.object(0, "x", value.Null), w.h
	w.beginRegion()
	other := w.h.Fork()
	w.set(o, "x", value.True)
	w.h = other
	w.mustHold(o, "x", value.Null, value.True)

	w.weak.End()
	w.h = before
	w.mustHold(o, "x", value.Null)
	w.h = w.weak.Shared.Fork()
	w.mustHold(o, "x", value.Null, value.True)
	if !w.isExact(o) {
		t.Error("the object is not exact again after the region")
	}
}

func TestANewObjectIsExactUntilItIsPublished(t *testing.T) {
	w := newWorld(t)
	shared := w.object(0, "held", value.Null)
	w.beginRegion()
	inner, outer := w.object(1, "x", value.Null), w.object(2, "inner", value.Null)
	w.set(outer, "inner", inner)
	w.set(inner, "x", value.True)
	if w.mustHold(inner, "x", value.True); !w.isExact(inner) || !w.MayMove(inner) {
		t.Fatal("to be held by another local object has published it")
	}
	w.set(shared, "held", outer)
	summary := w.Current(w.h, inner)
	if !summary.IsSummary() || w.isExact(inner) || w.MayMove(w.get(shared, "held")) {
		t.Fatal("a shared object leads to a local one")
	}
	w.mustHold(outer, "inner", summary)
	w.set(inner, "x", value.False)
	w.h = w.Space.Blank()
	w.mustHold(summary, "x", value.AnyBoolean)
}

func TestObjectsArePublishedByBirthplace(t *testing.T) {
	w := newWorld(t)
	w.beginRegion()
	publish := func(birth uint64, x value.Value) value.Value { return w.Publish(w.h, w.object(birth, "x", x)) }
	first, second, elsewhere := publish(1, value.True), publish(1, value.False), publish(2, value.Null)
	if first != second || first == elsewhere {
		t.Fatal("summaries do not follow birthplaces")
	}
	w.mustHold(first, "x", value.AnyBoolean)
	w.mustHold(elsewhere, "x", value.Null)

	cycle := w.object(3, "self", value.Null)
	w.set(cycle, "self", cycle)
	cycle = w.Publish(w.h, cycle)
	w.mustHold(cycle, "self", cycle)
}

func TestEachPathPublishesItsOwnVersion(t *testing.T) {
	w := newWorld(t)
	w.beginRegion()
	o := w.object(1, "x", value.Null)
	other := w.h.Fork()
	w.set(o, "x", value.True)
	w.Publish(w.h, o)
	w.h = other
	w.mustHold(o, "x", value.Null, value.True)
}

func TestReadersHearOfWhatTheyRead(t *testing.T) {
	for _, test := range []struct {
		name, key          string
		x, shape, all, top int // how often each reader is told
	}{
		{name: "a new value", key: "x", x: 1, all: 1},
		{name: "a new property", key: "y", shape: 1, all: 1},
	} {
		for _, how := range []string{"written", "published"} {
			w := newWorld(t)
			w.beginRegion()
			o, other := w.Publish(w.h, w.object(1, "x", value.Null)), w.Publish(w.h, w.object(2, "x", value.Null))
			read := func(key value.Value) func() { return func() { w.Read(w.h, o.Addr(), key) } }
			x, all, top := w.reading(read(w.key("x"))), w.reading(read(EveryKey)), w.reading(read(Header))
			shape := w.reading(func() { w.ForShape(read(EveryKey)) })
			bystander := w.reading(func() {
				w.get(other, "x")
				w.Peek(w.h, o.Addr())
			})
			for _, v := range []value.Value{value.True, value.False} {
				if how == "written" {
					w.set(o, test.key, v)
					continue
				}
				sibling := w.object(1, "x", value.Null)
				w.set(sibling, test.key, v)
				w.Publish(w.h, sibling)
			}
			if got, want := [...]int{x.told, shape.told, all.told, top.told, bystander.told}, [...]int{test.x, test.shape, test.all, test.top, 0}; got != want {
				t.Errorf("%s is %s: the readers are told %v times, not %v", test.name, how, got, want)
			}
		}
	}
}

func TestManyReadersOfManyKeys(t *testing.T) {
	w := newWorld(t)
	o := w.object(0, "x", value.Null)
	w.beginRegion()
	const names = "abcdefghijklmnopqrstuvwxyz"
	readers := make([]*reader, 20*len(names))
	for i := range readers {
		readers[i] = w.reading(func() {
			if w.get(o, string(names[i%len(names)])); i%3 == 0 {
				w.weak.EndRun(w.weak.Reader)
			}
		})
	}
	w.set(o, "b", value.True)
	w.set(o, "y", value.True)
	for i, r := range readers {
		name := names[i%len(names)]
		if want := (name == 'b' || name == 'y') && i%3 != 0; (r.told == 1) != want {
			t.Errorf("reader %d, of %c, is told %d times", i, name, r.told)
		}
	}
}

func TestAKeptStoreHearsWhatChangedMeanwhile(t *testing.T) {
	w := newWorld(t)
	changes, stays := w.object(0, "x", value.Null), w.object(0, "x", value.Null)
	w.beginRegion()
	ofChanged, ofOther := w.reading(func() { w.get(changes, "x") }), w.reading(func() { w.get(stays, "x") })
	w.weak.End()
	w.h = w.weak.Shared.Fork()
	w.set(changes, "x", value.True)
	w.weak.Begin(w.h, 0, false)
	if w.mustHold(changes, "x", value.True); ofChanged.told != 1 || ofOther.told != 0 {
		t.Errorf("the readers are told %d and %d times", ofChanged.told, ofOther.told)
	}
}

func TestWhatOutlivesARoundIsSummarised(t *testing.T) {
	w := newWorld(t)
	old := w.object(0, "held", value.Null)
	round, head := w.FirstRound(), w.h.Fork()
	first, second, garbage := w.object(1, "x", value.True), w.object(1, "x", value.False), w.object(1, "x", value.Null)
	w.set(old, "held", second)
	regs := []value.Value{first, old}
	w.EndRound(&round, head, w.h, regs)
	if !regs[0].IsSummary() || regs[1] != old || !w.isExact(old) || w.h.Object(garbage.Addr()) != nil {
		t.Fatalf("the registers are %x", regs)
	}
	w.mustHold(old, "held", regs[0])
	w.mustHold(regs[0], "x", value.AnyBoolean)
}

// nullOracle says whether a property of some objects may be null.
type nullOracle struct {
	*world
	asked int
}

func (o *nullOracle) Answer(h *heap.Heap, q Question) (a Answer) {
	o.asked++
	for object := range o.Each(h, q.Objects, q.Key) {
		a.Values[0] = o.D.Join(a.Values[0], o.D.Only(object.Own(o.D, q.Key).Value, value.KindNull))
	}
	return a
}

func TestAskersHearOnlyOfAnotherAnswer(t *testing.T) {
	w := newWorld(t)
	oracle, o := &nullOracle{world: w}, w.object(0, "x", value.True)
	if w.Oracle = oracle; w.Remembers(o, true) {
		t.Error("the exact store keeps answers")
	}
	w.beginRegion()
	if !w.Remembers(o, true) || w.Remembers(w.D.Join(o, w.object(1, "x", value.True)), true) {
		t.Error("answers are to be kept about shared objects alone")
	}
	ask := func() value.Value { return w.Ask(Question{Objects: o, Key: w.key("x")}).Values[0] }
	first, second := w.reading(func() { ask() }), w.reading(func() { ask() })
	if oracle.asked != 1 {
		t.Errorf("the answer was worked out %d times", oracle.asked)
	}
	w.set(o, "x", value.False)
	if w.settle(); first.told+second.told != 0 {
		t.Error("the askers are told, although the answer is the same")
	}
	w.set(o, "x", value.Null)
	if w.settle(); first.told != 1 || second.told != 1 || ask() != value.Null {
		t.Errorf("the askers are told %d and %d times", first.told, second.told)
	}
}

func TestStandIns(t *testing.T) {
	w := newWorld(t)
	own := w.object(0, "toString", w.method)
	byAnyName := func(object value.Value) value.Value {
		holder := w.Read(w.h, object.Addr(), EveryKey)
		return w.ByAnyName(holder, holder.Own(w.D, w.key("toString"))).Value
	}
	if byAnyName(w.Constants[code.ObjectPrototype]) != w.method {
		t.Error("the exact store does not give the built-in itself")
	}
	w.beginRegion()
	if byAnyName(own) != w.method || w.weak.UsedStandIns {
		t.Error("a property of the program's own object has a stand-in")
	}
	found := byAnyName(w.Constants[code.ObjectPrototype])
	if !w.IsStandIn(found.Addr()) || !found.Addr().IsCallable() || !w.weak.UsedStandIns || !w.MayAlias(w.method, found) || w.MayAlias(own, found) {
		t.Fatal("an unknown name does not find a stand-in for the method")
	}
	w.set(found, "x", value.True)
	w.mustHold(found, "x", value.Absent)
}
