package mirror_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// reportEverything makes V8 send back all that it holds, as it holds it. A reference to
// an object that the mirror has replaced is an error.
const reportEverything = `() => {
	const objects = new Set();
	for (const page in pages) for (const o of pages[page]) if (o !== undefined) objects.add(o);
	objects.forEach((o) => (isEnv(o) ? touchEnv(o.s) : touch(o)));
	const check = (v) => {
		if (!isObject(v) || isSeal(v) || v === EMPTY || v === opaque || v === exoticBase) return;
		if (!objects.has(v)) stop('a stale reference');
	};
	objects.forEach((o) => {
		if (isEnv(o)) { check(o.p); for (let i = 0; i < o.s.size; i++) check(variable(o, i)); return; }
		check(getPrototypeOf(o));
		if (hasOwn(o, ENV)) check(o[ENV]);
		for (const key of ownKeys(o)) {
			const descriptor = getOwnPropertyDescriptor(o, key);
			if (!nativeSymbols.has(key)) check(hasOwn(descriptor, 'value') ? descriptor.value : descriptor.get?.[CALLS]);
		}
	});
}`

// world draws objects and changes them as an abstract interpreter might.
type world struct {
	*fixture
	t       *rapid.T
	h       *heap.Heap
	objects []value.Value // all that can be changed, in order of birth
	keys    []value.Value
	atoms   []value.Value
}

func pick[T any](w *world, options ...T) T { return rapid.SampledFrom(options).Draw(w.t, "") }

func (w *world) value() value.Value {
	v := pick(w, pick(w, w.atoms...), pick(w, w.objects...))
	if pick(w, 0, 1, 2, 3) == 3 {
		return w.Domain.Join(v, pick(w, w.atoms...))
	}
	return v
}

func (w *world) allocate() {
	d, o, bits := w.Domain, &heap.Object{Proto: w.Constants[code.ObjectPrototype], Birth: 7}, value.Addr(0)
	switch o.Class = pick(w, heap.Ordinary, heap.Array, heap.Closure, heap.Exotic, heap.Env); o.Class {
	case heap.Ordinary:
		bits = pick(w, 0, 0, value.Summary)
	case heap.Array:
		o.Proto, o.Length, o.Elems = w.Constants[code.ArrayPrototype], value.Int(2), []value.Value{w.value(), w.value()}
	case heap.Closure:
		f := pick(w, w.Program.Functions...)
		bits, o.Function, o.Constructor, o.Env = value.Callable, f.ID, f.Kind != code.Method, w.value()
		o.Define(heap.Data(d.Literal("length"), value.Int(2), code.Configurable))
		o.Define(heap.Data(d.Literal("name"), d.Literal("f"), code.Configurable))
		if f.Kind == code.Plain {
			o.Define(heap.Data(d.Literal("prototype"), w.value(), code.Writable))
		}
	case heap.Exotic:
		bits = pick(w, 0, value.Callable)
		o.Proto, o.Constructor = value.Null, bits != 0 && pick(w, false, true)
	case heap.Env:
		o.Proto, o.Env, o.Elems = value.Bottom, value.Undefined, []value.Value{value.Empty, w.value()}
	}
	w.objects = append(w.objects, w.h.Add(bits, o).Value())
}

func (w *world) change() {
	at := rapid.IntRange(0, len(w.objects)-1).Draw(w.t, "")
	o := w.h.Edit(w.objects[at].Addr())
	switch action := pick(w, "define", "define", "define", "remove", "slot", "prototype", "lock", "blur"); {
	case o.Class == heap.Env:
		o.Elems[pick(w, 0, 1)] = w.value()
	case o.Class == heap.Exotic || action == "slot":
		o.SetSlot(pick(w, w.keys[:4]...), w.Domain.Join(w.value(), pick(w, value.Bottom, value.Bottom, value.Absent)))
	case action == "prototype" && at > 0:
		// Only older objects, so that there is no cycle.
		if proto := pick(w, w.objects[:at]...); w.h.Object(proto.Addr()).Class != heap.Env {
			o.Proto = pick(w, proto, value.Null, w.Domain.Join(proto, value.Null))
		}
	case action == "lock":
		w.lock(o)
	case action == "blur" && at >= 3:
		w.blur(o)
	default:
		w.changeProperty(o, action == "remove")
	}
}

func (w *world) changeProperty(o *heap.Object, remove bool) {
	d, key := w.Domain, pick(w, w.keys...)
	if key == d.Literal("length") && o.Class == heap.Array ||
		key.IsNumber() && o.Class == heap.Array && (o.LengthReadOnly != heap.No || !o.Length.IsNumber()) {
		return
	}
	flags := pick(w, heap.AllAttributes, rapid.Uint8Range(0, 7).Draw(w.t, ""))
	o.Define(pick(w,
		heap.Data(key, w.value(), flags), heap.Data(key, d.Join(w.value(), value.Absent), flags),
		heap.Accessor(key, w.value(), pick(w, value.Undefined, w.value()), flags)))
	if remove {
		o.Remove(key)
	}
	if key.IsNumber() && o.Class == heap.Array {
		o.Length, o.Holey = value.Number(max(o.Length.Float(), key.Float()+1)), true
	}
}

func (w *world) lock(o *heap.Object) {
	switch p := o.Listed(w.Domain.Literal("prototype")); {
	case pick(w, false, true):
		o.NotExtensible = heap.Yes
	case o.Class == heap.Array:
		o.LengthReadOnly = heap.Yes
	case p != nil:
		*p = heap.Data(p.Key, w.value(), 0)
	}
}

func (w *world) blur(o *heap.Object) {
	switch pick(w, 0, 1, 2, 3) {
	case 0:
		o.Unordered = true
	case 1:
		o.SetOther(heap.NameKeys, heap.Data(value.Bottom, w.Domain.Join(value.AnyString, value.Absent), heap.AllAttributes))
	case 2:
		o.Escaped = true
	default:
		o.NotExtensible = heap.Perhaps
	}
}

// describe lists all that a program could tell of an object.
func describe(o *heap.Object) string {
	var indexed, named []string
	o.EachListed(func(p heap.Property) {
		if p.Key.IsNumber() {
			indexed = append(indexed, fmt.Sprint(p))
		} else {
			named = append(named, fmt.Sprint(p.Key.IsSymbol(), p))
		}
	})
	slices.Sort(indexed)
	slices.SortStableFunc(named, func(a, b string) int { return strings.Compare(a[:1], b[:1]) })
	var slots []string
	for _, slot := range o.Slots {
		slots = append(slots, fmt.Sprint(slot))
	}
	slices.Sort(slots)
	return fmt.Sprint(o.Class, o.Constructor, o.Escaped, o.Unordered, o.NotExtensible, o.LengthReadOnly, o.Function,
		o.Birth, o.Proto, o.Env, o.Length, indexed, named, o.Other(heap.NameKeys), slots)
}

func (w *world) checkRoundTrip() {
	if !mirror.CanHold(w.State, w.h) {
		return
	}
	back := w.h.Fork()
	err := w.cross(back, w.objects...)
	if errors.Is(err, mirror.ErrSpent) {
		w.close()
		err = w.cross(back, w.objects...)
	}
	if err != nil {
		w.t.Fatal(err)
	}
	heap.Diff(w.h, back, func(sent, received *heap.Object) {
		if sent == nil {
			w.t.Fatalf("V8 made up %s", describe(received))
		}
		if describe(sent) != describe(received) || received.Holey && !sent.Holey {
			w.t.Fatalf("sent\n%s\nreceived\n%s", describe(sent), describe(received))
		}
	})
}

// The heap goes back to earlier states, as it does when the other side of a branch has its turn.
func TestSealingAndUnsealingLosesNothing(t *testing.T) {
	isolate := newIsolate(t)
	rapid.Check(t, func(t *rapid.T) {
		f, h := newFixture(isolate, reportEverything)
		defer f.close()
		d := f.Domain
		symbol := d.NewSymbol(value.AnyString)
		w := &world{
			fixture: f, t: t, h: h,
			objects: []value.Value{f.Constants[code.ObjectPrototype], f.Constants[code.ArrayPrototype], f.Constants[code.GlobalObject]},
			keys: []value.Value{
				d.Literal("value"), d.Literal("get"), d.Literal("__proto__"), symbol, d.Literal("length"), d.Literal("name"),
				d.Literal("constructor"), value.Zero, value.Int(1), value.Int(3), value.Int(5000),
			},
			atoms: []value.Value{
				value.Undefined, value.Null, value.True, value.False, value.NaN, value.NegativeZero, value.Int(-3), value.Number(0.1),
				value.Number(math.Inf(-1)), d.String(jsstr.FromUnits([]uint16{0xd800, 'é'})), value.EmptyString, d.BigInt("-5"),
				symbol, d.NewSymbol(value.Undefined), value.AnyNumber, value.Unknown, value.Tagged(value.TagOrigin, 9),
			},
		}
		var earlier []world
		t.Repeat(map[string]func(*rapid.T){
			"allocate": func(*rapid.T) { w.allocate() },
			"change":   func(*rapid.T) { w.change(); w.change() },
			"cross":    func(*rapid.T) { w.checkRoundTrip() },
			"fork": func(*rapid.T) {
				earlier = append(earlier, *w)
				w.h, w.objects = w.h.Fork(), slices.Clone(w.objects)
			},
			"go back": func(*rapid.T) {
				if last := len(earlier) - 1; last >= 0 {
					w.checkRoundTrip()
					*w, earlier = earlier[last], earlier[:last]
				}
			},
		})
		w.checkRoundTrip()
	})
}
