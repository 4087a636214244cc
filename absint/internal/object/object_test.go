package object

import (
	"slices"
	"testing"

	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// world is a model whose built-in prototypes are empty, with the heap of one path.
type world struct {
	Model
	t       *testing.T
	h       *heap.Heap
	x, y, f value.Value // two keys, and a function
}

func newWorld(t *testing.T) *world {
	w := &world{t: t}
	w.h = w.Init(machine.New(&code.Program{}))
	for range code.RootCount {
		w.Constants = append(w.Constants, w.object(0, value.Null))
	}
	w.Builtins = w.Space.Born()
	w.x, w.y, w.f = w.text("x"), w.text("y"), w.object(value.Callable, value.Null)
	return w
}

func (w *world) text(s string) value.Value { return w.D.Literal(jsstr.String(s)) }

func plain(key, v value.Value) heap.Property { return heap.Data(key, v, heap.AllAttributes) }

func (w *world) object(bits value.Addr, proto value.Value, props ...heap.Property) value.Value {
	o := &heap.Object{Proto: proto}
	for _, p := range props {
		o.Define(p)
	}
	return w.h.Add(bits, o).Value()
}

func (w *world) array(bits value.Addr, elements ...value.Value) value.Value {
	return w.h.Add(bits, w.NewArray(elements, Spread{})).Value()
}

// beginRegion makes all objects so far shared.
func (w *world) beginRegion() *store.Weak {
	weak := store.NewWeak(&w.Memory, true)
	weak.Begin(w.h, 0, false)
	w.h = w.Space.Blank()
	return weak
}

// get is what a read may give without a getter.
func (w *world) get(base, key value.Value) value.Value {
	l := w.LookUp(w.h, base, key)
	return w.D.Join(w.D.Joined(&l.Values), value.If(l.Missing, value.Undefined))
}

// set assigns as the interpreter does, but makes no call.
func (w *world) set(base, key, v value.Value) (plan Assignment) {
	k := w.KeysOf(key)
	if w.Remembers(base, k.HasNames()) {
		plan, _ = w.AssignShared(w.h, base, &k, v, false, false)
		return plan
	}
	w.PlanAssignment(w.h, &plan, Receiver{base, base}, &k)
	plan.Fails = plan.Fails || plan.ReadOnly
	w.ApplyWrites(w.h, plan.Writes, &k, v, !plan.Fails, false)
	return plan
}

func (w *world) mustGive(base, key value.Value, want string) {
	w.t.Helper()
	got := w.get(base, key)
	if w.Describe(w.h, got) != want {
		w.t.Errorf("%s gives %s, not %s", w.Describe(w.h, key), w.Describe(w.h, got), want)
	}
	if quick := w.QuickGet(w.h, base, key); quick != value.Bottom && quick != got {
		w.t.Errorf("%s gives %s the quick way", w.Describe(w.h, key), w.Describe(w.h, quick))
	}
}

func TestLookup(t *testing.T) {
	w := newWorld(t)
	parent := w.object(0, value.Null, plain(w.x, value.Int(1)), plain(w.y, value.Int(2)))
	child := w.object(0, parent, plain(w.x, value.Int(3)), plain(value.Zero, value.Int(4)))
	unsure := w.object(0, parent, plain(w.x, w.D.Join(value.Int(5), value.Absent)))
	w.mustGive(child, w.x, "3")
	w.mustGive(child, w.y, "2")
	w.mustGive(child, w.text("z"), "undefined")
	w.mustGive(child, w.text("0"), "4")
	w.mustGive(unsure, w.x, "1 | 5")
	w.mustGive(w.D.Join(parent, child), w.x, "1 | 3")
	w.mustGive(child, w.D.Join(w.x, w.y), "2 | 3")
	w.mustGive(child, value.AnyNumber, "undefined | 4")
	w.mustGive(parent, value.AnyString, "undefined | 1 | 2")
	w.mustGive(parent, w.D.Strings(value.Text{Prefix: w.y, MaxLength: 9}), "undefined | 2")
}

func TestLookupLeavesCallsToItsCaller(t *testing.T) {
	w := newWorld(t)
	withGetter := w.object(0, w.object(0, value.Null, heap.Accessor(w.x, w.f, value.Undefined, 0)))
	withExotic := w.object(0, value.UnknownObject.Value())
	l := w.LookUp(w.h, w.D.Join(withGetter, withExotic), w.x)
	if l.Getters != w.f || l.Exotics != value.UnknownObject.Value() || l.Missing || w.D.Joined(&l.Values) != value.Bottom {
		t.Errorf("it finds %+v", l)
	}
	if w.QuickGet(w.h, withGetter, w.x) != value.Bottom || w.QuickGet(w.h, withExotic, w.x) != value.Bottom {
		t.Error("the quick way skips a call")
	}
}

func TestLookupEndsOnASummaryThatIsItsOwnPrototype(t *testing.T) {
	w := newWorld(t)
	o := w.object(value.Summary, value.Null)
	w.SetPrototype(w.h, o, o)
	w.mustGive(o, w.x, "undefined")
}

func TestOnlyACertainWriteReplaces(t *testing.T) {
	for name, write := range map[string]func(w *world, base, key value.Value){
		"assign": func(w *world, base, key value.Value) { w.set(base, key, value.True) },
		"assign quickly": func(w *world, base, key value.Value) {
			if !w.QuickSet(w.h, base, key, value.True) {
				w.set(base, key, value.True)
			}
		},
		"define": func(w *world, base, key value.Value) {
			w.DefineOwn(w.h, base, key, plain(value.Bottom, value.True), false, false)
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			fresh := func(bits value.Addr) value.Value { return w.object(bits, value.Null, plain(w.x, value.Null)) }
			exact, summary, one, other, twoKeys, anyKey, shared := fresh(0), fresh(value.Summary), fresh(0), fresh(0), fresh(0), fresh(0), fresh(0)
			write(w, exact, w.x)
			write(w, summary, w.x)
			write(w, w.D.Join(one, other), w.x)
			write(w, twoKeys, w.D.Join(w.x, w.y))
			write(w, anyKey, value.AnyString)
			w.mustGive(exact, w.x, "true")
			for _, o := range []value.Value{summary, one, other, twoKeys, anyKey} {
				w.mustGive(o, w.x, "null | true")
			}
			w.mustGive(twoKeys, w.y, "undefined | true")
			w.mustGive(anyKey, value.Zero, "undefined | true")
			w.mustGive(anyKey, w.D.NewSymbol(value.Undefined), "undefined")

			w.beginRegion()
			local := fresh(0)
			write(w, shared, w.x)
			write(w, local, w.x)
			w.mustGive(shared, w.x, "null | true")
			w.mustGive(local, w.x, "true")
		})
	}
}

func TestAssignmentHeedsThePrototypesAndAttributes(t *testing.T) {
	w := newWorld(t)
	parent := w.object(0, value.Null, plain(w.x, value.Null))
	readOnly := w.object(0, value.Null, heap.Data(w.x, value.Null, 0))
	closed, perhapsClosed := w.object(0, value.Null), w.object(value.Summary, value.Null)
	w.PreventExtensions(w.h, closed)
	w.PreventExtensions(w.h, perhapsClosed)
	for _, test := range []struct {
		name, after   string
		base, setters value.Value
		fails         bool
	}{
		{name: "inherited", base: w.object(0, parent), after: "true"},
		{name: "read-only", base: readOnly, after: "null", fails: true},
		{name: "inherited and read-only", base: w.object(0, readOnly), after: "null", fails: true},
		{name: "not extensible", base: closed, after: "undefined", fails: true},
		{name: "perhaps not", base: perhapsClosed, after: "undefined | true", fails: true},
		{name: "a setter", base: w.object(0, w.object(0, value.Null, heap.Accessor(w.x, value.Undefined, w.f, 0))), after: "never", setters: w.f},
	} {
		if w.QuickSet(w.h, test.base, w.x, value.True) && (test.fails || test.setters != value.Bottom) {
			t.Errorf("%s: the quick way has written", test.name)
		}
		if plan := w.set(test.base, w.x, value.True); plan.Fails != test.fails || plan.Setters != test.setters {
			t.Errorf("%s: the plan is %+v", test.name, plan)
		}
		w.mustGive(test.base, w.x, test.after)
	}
	w.mustGive(parent, w.x, "null")
}

func TestAssignmentKeepsAttributesAndDefinitionSetsThem(t *testing.T) {
	w := newWorld(t)
	o := w.object(0, value.Null, heap.Data(w.x, value.Null, code.Writable))
	flags := func() value.Value { return w.FlagsOf(w.OwnOfAny(w.h, o, w.x)) }
	w.set(o, w.x, value.True)
	if w.set(o, value.AnyString, value.False); flags() != value.Int(code.Present|code.Writable) {
		t.Errorf("after assignments the flags are %s", w.Describe(w.h, flags()))
	}
	if w.DefineOwn(w.h, o, w.x, heap.Accessor(value.Bottom, w.f, w.f, code.Enumerable), false, false); flags() != value.Int(code.Present|code.Accessor|code.Enumerable) {
		t.Errorf("after a definition the flags are %s", w.Describe(w.h, flags()))
	}
}

func TestRemoving(t *testing.T) {
	w := newWorld(t)
	fresh := func(bits value.Addr) value.Value {
		return w.object(bits, value.Null, plain(w.x, value.True), heap.Data(w.y, value.True, 0))
	}
	exact, summary, anyKey := fresh(0), fresh(value.Summary), fresh(0)
	w.Remove(w.h, exact, w.x)
	w.Remove(w.h, summary, w.x)
	w.Remove(w.h, anyKey, value.AnyString)
	w.mustGive(exact, w.x, "undefined")
	w.mustGive(summary, w.x, "undefined | true")
	w.mustGive(anyKey, w.x, "undefined | true")
	w.mustGive(anyKey, w.y, "true")
}

func TestArrayLength(t *testing.T) {
	resize := func(length int) func(*world, value.Value) {
		return func(w *world, a value.Value) {
			w.DefineOwn(w.h, a, w.Names.Length, heap.Data(value.Bottom, value.Int(length), code.Writable), false, false)
		}
	}
	at := func(index int) func(*world, value.Value) {
		return func(w *world, a value.Value) { w.set(a, value.Int(index), value.Null) }
	}
	type after struct{ length, second string }
	for _, test := range []struct {
		name           string
		change         func(w *world, array value.Value)
		exact, summary after
		holes          bool
	}{
		{"within", at(1), after{"2", "null"}, after{"2", "null | true"}, false},
		{"at the end", at(2), after{"3", "true"}, after{"2 | 3", "true"}, false},
		{"past the end", at(5), after{"6", "true"}, after{"2 | 6", "true"}, true},
		{"no index", at(-1), after{"2", "true"}, after{"2", "true"}, false},
		{"cut", resize(1), after{"1", "undefined"}, after{"1 | 2", "undefined | true"}, false},
		{"lengthened", resize(4), after{"4", "true"}, after{"2 | 4", "true"}, true},
		{"removed", func(w *world, a value.Value) { w.Remove(w.h, a, value.Int(1)) }, after{"2", "undefined"}, after{"2", "undefined | true"}, true},
		{
			"one of several indices", func(w *world, a value.Value) { w.set(a, w.D.Integers(1, 20), value.Null) },
			after{"2..21", "null | true"}, after{"2..21", "null | true"}, true,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			w := newWorld(t)
			for bits, want := range []after{test.exact, value.Summary: test.summary} {
				a := w.array(value.Addr(bits), value.False, value.True)
				test.change(w, a)
				w.mustGive(a, w.Names.Length, want.length)
				w.mustGive(a, value.Int(1), want.second)
				if w.mustGive(a, value.Zero, "false"); w.IsDense(w.h, a) == test.holes {
					t.Errorf("it is dense: %v", test.holes)
				}
			}
		})
	}
}

func TestAnAssignedLengthIsLeftToTheCaller(t *testing.T) {
	w := newWorld(t)
	a := w.array(0, value.True)
	if w.QuickSet(w.h, a, w.Names.Length, value.Zero) || w.set(a, w.Names.Length, value.Zero).Lengths != a {
		t.Error("the length is not left to be converted and checked")
	}
	if w.mustGive(a, w.Names.Length, "1"); w.set(a, value.AnyString, value.Zero).Lengths != a {
		t.Error("an unknown name is not taken for the length")
	}
}

func TestAnArrayOfUnknownLength(t *testing.T) {
	w := newWorld(t)
	a := w.h.Add(0, w.NewArray(nil, Spread{Element: value.True, Length: w.D.Integers(1, 20)})).Value()
	w.mustGive(a, value.Zero, "true")
	w.mustGive(a, value.Int(1), "undefined | true")
	w.mustGive(a, value.Int(20), "undefined")
	w.DefineOwn(w.h, a, w.get(a, w.Names.Length), plain(value.Bottom, value.True), true, false)
	w.mustGive(a, w.Names.Length, "2..21")
	w.mustGive(a, value.Int(1), "true")
}

func TestKeysAreListedInTheLanguagesOrder(t *testing.T) {
	w := newWorld(t)
	o := w.object(0, value.Null, plain(w.y, value.Null), plain(value.Int(2), value.Null), heap.Data(w.text("hidden"), value.Null, 0), plain(w.x, value.Null), plain(value.Int(1), value.Null))
	list := func() ([]value.Value, Spread) {
		made, _ := w.ListKeys(w.h, code.EnumerableKeys, o, func(list *heap.Object) value.Value { return w.h.Add(0, list).Value() })
		return w.ListArguments(w.h, made)
	}
	if keys, rest := list(); !slices.Equal(keys, []value.Value{w.text("1"), w.text("2"), w.y, w.x}) || rest != (Spread{}) {
		t.Errorf("the keys are %x and %+v", keys, rest)
	}
	w.Remove(w.h, w.D.Join(o, w.object(0, value.Null)), w.y)
	if keys, rest := list(); len(keys) != 3 || w.D.Plain(keys[2]) != w.D.Join(w.x, w.y) || !w.D.Includes(rest.Element, w.x) {
		t.Errorf("with one that may be missing, the keys are %x and %+v", keys, rest)
	}
}

func TestWritesThroughAGroupReachItsMembers(t *testing.T) {
	w := newWorld(t)
	a, b := w.array(0, value.True), w.array(0, value.False)
	weak := w.beginRegion()
	weak.Limit(1, false)
	group := w.D.Join(a, b)
	if weak.Settle(); !w.HasGroup(group) {
		t.Fatal("there is no group")
	}
	w.mustGive(a, value.Zero, "true")
	w.set(group, value.Int(1), value.Null)
	w.SetSlot(w.h, group, w.x, value.Null)
	w.mustGive(a, value.Int(1), "undefined | null")
	if !w.D.Includes(w.get(a, w.Names.Length), w.D.Integers(1, 2)) || w.Describe(w.h, w.GetSlot(w.h, b, w.x)) != "undefined | null" {
		t.Error("a member lacks the length or the slot")
	}
	w.Remove(w.h, group, value.Zero)
	w.mustGive(b, value.Zero, "undefined | false")
}

func TestKeptAnswersFollowTheObjects(t *testing.T) {
	w := newWorld(t)
	var objects []value.Value
	for range 50 {
		objects = append(objects, w.object(0, value.Null, plain(w.x, value.Null)))
	}
	all := w.D.JoinAll(objects)
	if w.beginRegion(); !w.Remembers(all, false) {
		t.Fatal("no answer is kept")
	}
	w.mustGive(all, w.x, "null")
	w.set(objects[7], w.x, value.True)
	w.mustGive(all, w.x, "null | true")

	hasY := func() value.Value { return w.Test(w.h, code.HasOwn, all, w.y) }
	before := hasY()
	if w.set(all, w.y, value.True); before != value.False || hasY() != value.AnyBoolean {
		t.Error("the test does not follow the assignment")
	}
	w.mustGive(objects[3], w.y, "undefined | true")
}
