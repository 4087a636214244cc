package value

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
)

// A set says what a value may be, but not that two places hold the same one. A label does. A labelled
// set has a word of its own, which is copied wherever the value goes, and so needs no other bookkeeping. Joining
// it with another value drops the label, and whoever merges many runs into one place must call Plain.

// label is what is known of a value besides its members.
type label struct {
	plain Value // the same members
	// name, unless it is Bottom, stands for one value. All that have it are that value.
	name Value
	// listing, unless it is Bottom, stands for one listing of an object's keys. Each string of the set was among them.
	listing Value
	certain Value   // the keys that were listed for certain
	except  []Value // strings that it is not
}

// mostExcepted is how many strings a label rules out.
const mostExcepted = 8

func (d *Domain) labelOf(v Value) *label {
	if v.IsSet() {
		return d.sets[v.Payload()].label
	}
	return nil
}

// IsLabelled reports whether v differs from its Plain form.
func (d *Domain) IsLabelled(v Value) bool { return d.labelOf(v) != nil }

// Plain returns v without a label.
func (d *Domain) Plain(v Value) Value {
	if l := d.labelOf(v); l != nil {
		return l.plain
	}
	return v
}

// labelled returns a new word for the members of v. A known value needs no label.
func (d *Domain) labelled(v Value, l label) Value {
	if l.plain = d.Plain(v); l.plain == Bottom || l.plain.IsKnown() || l.name == Bottom && l.listing == Bottom {
		return l.plain
	}
	stored := &struct {
		set   Set
		label label
	}{d.Set(l.plain), l}
	if !l.plain.IsSet() {
		stored.set.summarise()
	}
	stored.set.label, stored.set.value, stored.set.next, stored.set.mergedAt = &stored.label, d.nextSet(), nil, 0
	d.sets = append(d.sets, &stored.set)
	return stored.set.value
}

func (d *Domain) nextSet() Value { return Tagged(TagSet, uint32(len(d.sets))) }

// Named returns v with a name, which is new unless it has one.
func (d *Domain) Named(v Value) Value {
	var l label
	if old := d.labelOf(v); old != nil {
		if l = *old; l.name != Bottom {
			return v
		}
	}
	l.name = d.nextSet()
	return d.labelled(v, l)
}

// Identity returns a word that stands for the one value that v is in any run, or Bottom if there is none.
func (d *Domain) Identity(v Value) Value {
	if l := d.labelOf(v); l != nil {
		return l.name
	}
	return If(v.IsKnown(), v)
}

// Listed returns keys as those of a new listing, which has the certain ones too.
func (d *Domain) Listed(keys, certain Value) Value {
	return d.labelled(keys, label{listing: d.nextSet(), certain: certain})
}

// Listing returns the listing that the strings of v come from, or Bottom.
func (d *Domain) Listing(v Value) Value {
	if l := d.labelOf(v); l != nil {
		return l.listing
	}
	return Bottom
}

// Excepting returns the named value v, known not to be the string.
func (d *Domain) Excepting(v, text Value) Value {
	l := d.labelOf(v)
	if l == nil || len(l.except) == mostExcepted || slices.Contains(l.except, text) {
		return v
	}
	next := *l
	next.except = append(slices.Clip(l.except), text)
	return d.labelled(v, next)
}

// Excepted returns the strings that v is known not to be, although its members may include them.
func (d *Domain) Excepted(v Value) []Value {
	if l := d.labelOf(v); l != nil {
		return l.except
	}
	return nil
}

// PartOf gives part, which is whole after a test, the label of whole.
func (d *Domain) PartOf(whole, part Value) Value {
	l := d.labelOf(whole)
	switch {
	case l == nil || d.IsLabelled(part) && (l.name == Bottom || d.Identity(part) == l.name):
		return part
	case d.Plain(part) == l.plain:
		return whole
	}
	return d.labelled(part, *l)
}

// joinLabelled is Join where one of two different values has a label. It keeps what holds of both.
func (d *Domain) joinLabelled(a, b Value) Value {
	joined, x, y := d.Join(d.Plain(a), d.Plain(b)), d.labelOf(a), d.labelOf(b)
	var kept label
	switch {
	case x != nil && y != nil:
		kept = label{name: If(x.name == y.name, x.name), listing: If(x.listing == y.listing, x.listing), certain: x.certain}
		if kept.name != Bottom {
			kept.except = slices.DeleteFunc(slices.Clone(x.except), func(text Value) bool { return !slices.Contains(y.except, text) })
		}
	case x != nil && d.Includes(x.certain, d.Only(b, KindString)):
		kept = label{listing: x.listing, certain: x.certain}
	case y != nil && d.Includes(y.certain, d.Only(a, KindString)):
		kept = label{listing: y.listing, certain: y.certain}
	}
	for _, v := range [...]Value{a, b} {
		if l := d.labelOf(v); l != nil && l.plain == joined && l.name == kept.name && l.listing == kept.listing && len(l.except) == len(kept.except) {
			return v
		}
	}
	return d.labelled(joined, kept)
}

// widenLabelled keeps a label only where nothing is added, so that labels do not prolong a fixpoint.
func (d *Domain) widenLabelled(old, next Value) Value {
	if old != Bottom && d.Join(old, next) == old {
		return old
	}
	return d.Widen(d.Plain(old), d.Plain(next))
}

func (d *Domain) binaryLabelled(op code.Op, a, b Value) (Value, Errors) {
	if op == code.StrictEq {
		switch {
		case d.Identity(a) != Bottom && d.Identity(a) == d.Identity(b) && !d.Includes(a, NaN):
			return True, 0
		case slices.Contains(d.Excepted(a), b) || slices.Contains(d.Excepted(b), a):
			return False, 0
		}
	}
	return d.Binary(op, d.Plain(a), d.Plain(b))
}

// onlyLabelled keeps a listing, since the keys in an array may be absent too, and are read without that.
func (d *Domain) onlyLabelled(v Value, kinds Kinds) Value {
	part := d.Only(d.Plain(v), kinds)
	if d.Listing(v) != Bottom {
		return d.PartOf(v, part)
	}
	return part
}
