package mirror_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/v8bridge"
)

// A crossing in which ten objects change, five on each side.
const changesOnEachSide = 5

// chain adds count objects of the form {count, next} to h, and returns their addresses.
func chain(f *fixture, h *heap.Heap, count int) (objects []value.Value) {
	next := value.Null
	for range count {
		o := &heap.Object{Proto: f.Constants[code.ObjectPrototype]}
		o.Define(heap.Data(f.Domain.Literal("count"), value.Zero, heap.AllAttributes))
		o.Define(heap.Data(f.Domain.Literal("next"), next, heap.AllAttributes))
		next = h.Add(0, o).Value()
		objects = append(objects, next)
	}
	return objects
}

const countUp = `(o) => { for (let i = 0; i < 5; i++, o = o.next) put(o, 'count', o.count + 1, true); }`

// crossAndChange makes a crossing, and returns the words that it took.
func crossAndChange(t testing.TB, f *fixture, h *heap.Heap, objects []value.Value, round int) int64 {
	for i := range changesOnEachSide {
		h.Edit(objects[(round*31+i*997)%len(objects)].Addr()).Props[0].Value = value.Int(-round)
	}
	before := f.mirror.Sent + f.mirror.Received
	if err := f.cross(h, objects[len(objects)-1]); err != nil {
		t.Fatal(err)
	}
	return f.mirror.Sent + f.mirror.Received - before
}

func mirrored(t testing.TB, live int) (*fixture, *heap.Heap, []value.Value) {
	f, h := newFixture(newIsolate(t), countUp)
	objects := chain(f, h, live)
	if err := f.cross(h, objects[live-1]); err != nil {
		t.Fatal(err)
	}
	return f, h, objects
}

func TestOnlyChangesCross(t *testing.T) {
	f, h, objects := mirrored(t, 10_000)
	if words := crossAndChange(t, f, h, objects, 1); words > 100 || f.mirror.Scanned != 0 {
		t.Errorf("ten changes took %d words and a search of %d objects", words, f.mirror.Scanned)
	}
	if got := h.Object(objects[len(objects)-1].Addr()).Props[0].Value; got != value.Int(2) {
		t.Errorf("after two runs the count is %v", got.Float())
	}
}

func BenchmarkCrossing(b *testing.B) {
	for _, live := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("mirror/live=%d", live), func(b *testing.B) {
			f, h, objects := mirrored(b, live)
			for round := 1; b.Loop(); round++ {
				crossAndChange(b, f, h, objects, round)
			}
		})
		b.Run(fmt.Sprintf("json/live=%d", live), func(b *testing.B) { crossAsJSON(b, live) })
	}
}

// crossAsJSON sends the same state whole, there and back.
func crossAsJSON(b *testing.B, live int) {
	realm, err := newIsolate(b).NewRealm()
	if err != nil {
		b.Fatal(err)
	}
	run, err := realm.Keep(b.Context(), v8bridge.Script(`(text) => {
		const objects = JSON.parse(text);
		for (let i = 0, o = objects.at(-1); i < 5; i++, o = objects[o.Next]) o.Count++;
		return JSON.stringify(objects);
	}`))
	if err != nil {
		b.Fatal(err)
	}
	objects := make([]struct{ Count, Next int }, live)
	for i := range objects {
		objects[i].Next = i - 1
	}
	for b.Loop() {
		text, err := json.Marshal(objects)
		if err != nil {
			b.Fatal(err)
		}
		back, err := realm.Call(b.Context(), run, v8bridge.String(string(text)))
		if err != nil {
			b.Fatal(err)
		}
		if err := json.Unmarshal([]byte(back.Text()), &objects); err != nil {
			b.Fatal(err)
		}
	}
}
