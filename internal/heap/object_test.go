package heap

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/value"
)

func testKeys(d *value.Domain) []value.Value {
	keys := []value.Value{d.NewSymbol(value.Undefined), d.String("-1")}
	for _, index := range []int{0, 1, 2, 3, maxGap + 2, 1000} {
		keys = append(keys, value.Int(index))
	}
	for letter := 'a'; letter <= 'j'; letter++ {
		keys = append(keys, d.String(jsstr.String(letter)))
	}
	return keys
}

// An exact object stands beside the list of its properties in order of creation.
type exact struct {
	object *Object
	model  []Property
}

func (e exact) own(key value.Value) Property {
	if at := slices.IndexFunc(e.model, func(p Property) bool { return p.Key == key }); at >= 0 {
		return e.model[at]
	}
	return Missing(key)
}

// drawChanges returns a copy of e after some definitions and removals.
func drawChanges(t *rapid.T, e exact, keys []value.Value) exact {
	e = exact{e.object.Clone(), slices.Clone(e.model)}
	for range rapid.IntRange(0, 24).Draw(t, "changes") {
		key, content := rapid.SampledFrom(keys).Draw(t, "key"), value.Int(rapid.IntRange(0, 3).Draw(t, "content"))
		p := Data(key, content, AllAttributes)
		switch rapid.IntRange(0, 9).Draw(t, "action") {
		case 5:
			p = Data(key, content, rapid.Uint8Max(AllAttributes).Draw(t, "attributes"))
		case 6:
			p = Accessor(key, value.UnknownFunction.Value(), value.Undefined, rapid.Uint8Max(AllAttributes).Draw(t, "attributes"))
		case 7, 8:
			e.object.Remove(key)
			e.model = slices.DeleteFunc(e.model, func(p Property) bool { return p.Key == key })
			continue
		case 9:
			e.object.Truncate(int(content.Float()))
			e.model = slices.DeleteFunc(e.model, func(p Property) bool { return p.Key.IsNumber() && p.Key.Float() >= content.Float() })
			continue
		}
		e.object.Define(p)
		if at := slices.Index(e.model, e.own(key)); at >= 0 {
			e.model[at] = p
		} else {
			e.model = append(e.model, p)
		}
	}
	return e
}

// namesAmong returns the keys of list, other than indices, that e has.
func (e exact) namesAmong(list []Property) []value.Value {
	var names []value.Value
	for _, p := range list {
		if own := e.own(p.Key); !p.Key.IsNumber() && !own.IsMissing() {
			names = append(names, p.Key)
		}
	}
	return names
}

func (e exact) mustBeAllowedBy(t *rapid.T, d *value.Domain, object *Object, keys []value.Value) {
	for _, key := range keys {
		if got, want := object.Own(d, key), e.own(key); Join.Properties(d, got, want) != got {
			t.Fatalf("%s is %+v, which does not allow %+v", d.Describe(key, nil), got, want)
		}
	}
	listed := slices.DeleteFunc(e.namesAmong(e.model), func(key value.Value) bool { return !object.Lists(key) })
	if !object.Unordered && !slices.Equal(e.namesAmong(object.Props), listed) {
		t.Fatal("the keys are out of order")
	}
}

func TestPropertiesFollowTheirModel(t *testing.T) {
	d := value.NewDomain()
	keys := testKeys(d)
	rapid.Check(t, func(t *rapid.T) {
		first := drawChanges(t, exact{object: &Object{}}, keys)
		for _, e := range []exact{first, drawChanges(t, first, keys)} {
			e.mustBeAllowedBy(t, d, e.object, keys)
			listed := 0
			e.object.EachListed(func(p Property) {
				if listed++; p != e.own(p.Key) || p != e.object.Own(d, p.Key) {
					t.Fatalf("%+v is not %+v", p, e.own(p.Key))
				}
			})
			if listed != len(e.model) {
				t.Fatalf("%d properties are listed, not %d", listed, len(e.model))
			}
		}
	})
}

func TestMergedObjectsAllowBothSides(t *testing.T) {
	d := value.NewDomain()
	keys := testKeys(d)
	rapid.Check(t, func(t *rapid.T) {
		base := drawChanges(t, exact{object: &Object{}}, keys)
		var members []exact
		var merge func(depth int) *Object
		merge = func(depth int) *Object {
			if depth == 0 {
				members = append(members, drawChanges(t, base, keys))
				return members[len(members)-1].object
			}
			how := rapid.SampledFrom([]Merge{Join, Widen, Collapse}).Draw(t, "how")
			old, next := merge(depth-1), merge(depth-1)
			merged := how.Objects(d, old, next)
			// Keys that went to Others may raise it once more, but no further.
			if again := how.Objects(d, merged, next); how.Objects(d, again, next) != again {
				t.Fatal("merging the same object keeps changing the result")
			}
			return merged
		}
		merged := merge(rapid.IntRange(1, 2).Draw(t, "depth"))
		for _, member := range members {
			member.mustBeAllowedBy(t, d, merged, keys)
		}
	})
}
