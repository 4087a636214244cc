package heap

import (
	"flag"
	"maps"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/value"
)

// TestMain sets rapid's defaults, which the command line can still override.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// A version is a heap of one-variable environments, beside a plain map that says the same.
type version struct {
	heap  *Heap
	model map[value.Addr]value.Value
}

func (v version) addresses() []value.Addr { return slices.Sorted(maps.Keys(v.model)) }

func (v version) change(t *rapid.T, other version) {
	content := value.Int(rapid.IntRange(0, 3).Draw(t, "content"))
	action := rapid.SampledFrom([]string{"add", "edit", "edit", "delete", "merge", "collect"}).Draw(t, "action")
	if action == "add" || len(v.model) == 0 {
		v.heap.born += rapid.SampledFrom([]uint32{0, fan, fan * fan, fan * fan * fan}).Draw(t, "gap")
		v.model[v.heap.Add(0, &Object{Class: Env, Elems: []value.Value{content}})] = content
		return
	}
	switch addr := rapid.SampledFrom(v.addresses()).Draw(t, "address"); action {
	case "edit":
		v.heap.Edit(addr).Elems[0], v.model[addr] = content, content
	case "delete":
		v.heap.Delete(addr)
		delete(v.model, addr)
	case "collect":
		delete(v.model, addr)
		var roots []value.Value
		for _, root := range v.addresses() {
			roots = append(roots, root.Value())
		}
		v.heap.Collect(roots)
	default:
		grew := false
		for addr, theirs := range other.model {
			ours, shared := v.model[addr]
			v.model[addr] = v.heap.Domain.Join(ours, theirs)
			grew = grew || shared && v.model[addr] != ours
		}
		if changed := v.heap.Merge(other.heap, Join); changed != grew {
			t.Fatalf("Merge reports %v", changed)
		}
	}
}

func (v version) check(t *rapid.T) {
	found := map[value.Addr]value.Value{}
	Diff(nil, v.heap, func(_, object *Object) {
		if !object.Addr.IsUnknown() {
			found[object.Addr] = object.Elems[0]
		}
	})
	if !maps.Equal(found, v.model) {
		t.Fatalf("the heap holds %v, not %v", found, v.model)
	}
}

func checkDiff(t *rapid.T, a, b version) {
	var visited, unshared []value.Addr
	Diff(a.heap, b.heap, func(before, after *Object) {
		either := before
		if either == nil {
			either = after
		}
		if before != a.heap.Object(either.Addr) || after != b.heap.Object(either.Addr) {
			t.Fatalf("Diff gives the wrong objects at %v", either.Addr)
		}
		visited = append(visited, either.Addr)
	})
	for _, addr := range append(a.addresses(), b.addresses()...) {
		if a.heap.Object(addr) != b.heap.Object(addr) {
			unshared = append(unshared, addr)
		}
	}
	slices.Sort(unshared)
	if !slices.Equal(visited, slices.Compact(unshared)) {
		t.Fatalf("Diff visits %v, not %v", visited, unshared)
	}
}

func TestVersionsAreIndependent(t *testing.T) {
	d := value.NewDomain()
	rapid.Check(t, func(t *rapid.T) {
		versions := []version{{New(d), map[value.Addr]value.Value{}}}
		pick := func() version { return versions[rapid.IntRange(0, len(versions)-1).Draw(t, "version")] }
		for range 30 {
			if v := pick(); rapid.IntRange(0, 5).Draw(t, "fork") == 0 {
				versions = append(versions, version{v.heap.Fork(), maps.Clone(v.model)})
			} else {
				v.change(t, pick())
			}
		}
		for _, v := range versions {
			v.check(t)
			checkDiff(t, v, pick())
		}
	})
}

func TestCollectFollowsEveryReference(t *testing.T) {
	d := value.NewDomain()
	h := New(d)
	fresh := func() value.Value { return d.Join(value.Null, h.Add(0, &Object{}).Value()) }
	root := &Object{Proto: fresh(), Env: fresh(), Elems: []value.Value{fresh()}}
	root.Define(Data(d.String("data"), fresh(), 0))
	root.Define(Accessor(d.String("accessor"), fresh(), fresh(), 0))
	root.SetOther(NameKeys, Data(value.Bottom, d.Join(fresh(), value.Absent), 0))
	root.SetSlot(d.String("slot"), fresh())
	roots := []value.Value{h.Add(0, root).Value()}
	reachable := int(h.Born())
	garbage := h.Add(0, &Object{Proto: roots[0]})
	if live := h.Collect(roots); live != reachable || h.Object(garbage) != nil {
		t.Errorf("%d objects are left, not %d", live, reachable)
	}
}
