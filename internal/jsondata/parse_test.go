package jsondata

import (
	"encoding/json"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/value"
)

// parse returns a heap in which each object's Birth is its part.
func parse(text string) (*heap.Heap, value.Value) {
	d := value.NewDomain()
	h := heap.New(d)
	add := func(o *heap.Object, part uint64) value.Value {
		o.Birth = part
		return h.Add(0, o).Value()
	}
	return h, Parse(Realm{d, value.Null, value.Null, add}, d.String(jsstr.FromGo(text)))
}

// plain gives a value in the types of encoding/json.
func plain(h *heap.Heap, v value.Value) any {
	switch {
	case v.IsNumber():
		return v.Float()
	case v.IsString():
		return h.Domain.Text(v).Go()
	case v == value.Null:
		return nil
	case !v.IsObject():
		return v == value.True
	}
	o := h.Object(v.Addr())
	list, record := []any{}, map[string]any{}
	o.EachListed(func(p heap.Property) {
		list = append(list, plain(h, p.Value))
		record[h.Domain.Text(h.Domain.KeyName(p.Key)).Go()] = list[len(list)-1]
	})
	if o.Class == heap.Array {
		return list
	}
	return record
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		` {"a": [1, -0.5e+2, true, false, null, {}, []], "__proto__": "é\n\u00e9\ud83d\ude00😀", "7": 0, "a": "\/"} `,
		``, `01`, `1.`, `-`, `1e`, `[1,]`, `{"a":1,}`, `{"a"}`, `{1:1}`, `[1}`, `"\x"`, `"\u12"`, `"\u+123"`, "\"\t\"", `"a`, `1 1`, `- 1`, "\ufeff1",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) || len(text) > 5000 {
			return
		}
		h, got := parse(text)
		if valid := json.Valid([]byte(text)); valid != (got != value.Undefined) {
			t.Fatalf("%q: valid is %v", text, valid)
		}
		var want any
		// Go refuses infinities, and cannot tell lone surrogates apart in keys.
		if json.Unmarshal([]byte(text), &want) == nil && !reflect.DeepEqual(plain(h, got), want) && !strings.Contains(strings.ToLower(text), `\ud`) {
			t.Errorf("%q gives %#v, want %#v", text, plain(h, got), want)
		}
	})
}

func TestWhatGoCannotRead(t *testing.T) {
	h, v := parse(`["\ud800x", "\ud83d\ude00", 1e999, -0]`)
	got, d := h.Object(v.Addr()).Elems, h.Domain
	if d.Text(got[0]) != jsstr.FromUnits([]uint16{0xd800, 'x'}) || d.Text(got[1]).Go() != "😀" ||
		strconv.FormatFloat(got[2].Float(), 'g', -1, 64) != "+Inf" || got[3] != value.NegativeZero {
		t.Errorf("got %v", plain(h, v))
	}
	const depth = 100_000
	if _, v := parse(strings.Repeat("[", depth) + strings.Repeat("]", depth)); !v.IsObject() {
		t.Error("deep nesting is refused")
	}
}

func TestPartsFollowPaths(t *testing.T) {
	h, _ := parse(`{"a": {}, "b": {}, "c": [` + strings.Repeat(`{"d": []}, `, 999) + `{"d": []}]}`)
	parts := map[uint64]bool{}
	heap.Diff(nil, h, func(_, o *heap.Object) { parts[o.Birth] = true })
	// The unknown object has none.
	if want := 1 + 4 + 2*(distinctElements+1); len(parts) != want {
		t.Errorf("%d parts, want %d", len(parts), want)
	}
}
