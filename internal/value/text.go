package value

import (
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/jsstr"
)

// Text is a class of strings: those that meet all its conditions.
type Text struct {
	Prefix               Value // a string atom
	MinLength, MaxLength uint32
	Numeric              bool // what some number prints as
	// lacks holds the inherited names that it is not. In a Set, that includes those
	// which the other conditions rule out.
	lacks nameBits
	// Without holds the characters that it cannot contain.
	Without Characters
}

// Characters is a set of the classes of character that the host refuses in some places.
type Characters uint8

// The classes.
const (
	NullCharacter Characters = 1 << iota
	Unprintable              // any other that is not printable ASCII, such as a line break
	AllCharacters = NullCharacter | Unprintable
)

func charactersMissingFrom(text jsstr.String) Characters {
	missing := AllCharacters
	for i := range len(text) {
		if text[i] == 0 {
			missing &^= NullCharacter
		} else if text[i] < ' ' || text[i] > '~' {
			missing &^= Unprintable
		}
	}
	return missing
}

// CharactersMissing returns the classes that no string of v contains.
func (d *Domain) CharactersMissing(v Value) Characters {
	if !d.May(v, KindString) {
		return AllCharacters
	}
	return d.classOf(d.Only(v, KindString)).Without
}

// WithoutCharacters returns v with a class of strings that does not contain those.
func (d *Domain) WithoutCharacters(v Value, missing Characters) Value {
	set := d.Set(v)
	if !set.HasText || missing&^set.Text.Without == 0 {
		return v
	}
	set.Atoms, set.Text.Without = slices.Clone(set.Atoms), set.Text.Without|missing
	return d.makeSorted(&set)
}

// Programs test an unknown key against the names that every object or function has
// before they use it. These are the strings after the empty one, in this order.
const inheritedNames = "__proto__ constructor prototype toString valueOf hasOwnProperty isPrototypeOf propertyIsEnumerable " +
	"toLocaleString __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ caller arguments"

// nameBits is a set of inherited names.
type nameBits uint16

const (
	nameCount          = 15
	allNames  nameBits = 1<<nameCount - 1
)

func (d *Domain) declareInheritedNames() {
	for name := range strings.FieldsSeq(inheritedNames) {
		d.Literal(jsstr.String(name))
	}
}

// nameBit returns the bit of an atom that is an inherited name, and otherwise 0.
func nameBit(atom Value) nameBits {
	if !atom.IsString() || atom.Payload()-1 >= nameCount {
		return 0
	}
	return 1 << (atom.Payload() - 1)
}

// ruledOut returns the inherited names that do not have the prefix, length or form of t.
func (d *Domain) ruledOut(t Text) nameBits {
	if t.Numeric {
		return allNames
	}
	var out nameBits
	prefix := string(d.Text(t.Prefix))
	for i := range nameCount {
		if name := &d.strings[i+1]; name.length < t.MinLength || name.length > t.MaxLength || !strings.HasPrefix(string(name.text), prefix) {
			out |= 1 << i
		}
	}
	return out
}

// InheritedNames returns the inherited names among the wide strings of v, and v without them.
func (d *Domain) InheritedNames(v Value) (names []Value, rest Value) {
	set := d.Set(v)
	if !set.HasText || set.Text.lacks == allNames {
		return nil, v
	}
	for i := range uint32(nameCount) {
		if name := Tagged(TagString, i+1); set.Text.lacks&nameBit(name) == 0 {
			names = append(names, name)
		}
	}
	set = d.withAtoms(v, func(Value) bool { return true })
	set.Text.lacks = allNames
	return names, d.makeSorted(&set)
}

// TextOf returns the smallest class that holds a string atom.
func (d *Domain) TextOf(v Value) Text {
	entry := &d.strings[v.Payload()]
	return Text{Prefix: v, MinLength: entry.length, MaxLength: entry.length, Numeric: entry.numeric, lacks: allNames &^ nameBit(v), Without: entry.missing}
}

// Covers reports whether every string of inner is in outer.
func (d *Domain) Covers(outer, inner Text) bool {
	return outer.MinLength <= inner.MinLength && inner.MaxLength <= outer.MaxLength &&
		(inner.Numeric || !outer.Numeric) && outer.lacks&^inner.lacks == 0 && outer.Without&^inner.Without == 0 &&
		strings.HasPrefix(string(d.Text(inner.Prefix)), string(d.Text(outer.Prefix)))
}

// JoinTexts returns the smallest class that covers both.
func (d *Domain) JoinTexts(a, b Text) Text {
	x, y := d.Text(a.Prefix), d.Text(b.Prefix)
	n := 0
	for n < len(x) && n < len(y) && x[n] == y[n] {
		n++
	}
	for n < len(x) && x[n]&0xc0 == 0x80 {
		n-- // back to the start of a code unit
	}
	return Text{
		Prefix:    d.String(x[:n]),
		MinLength: min(a.MinLength, b.MinLength),
		MaxLength: max(a.MaxLength, b.MaxLength),
		Numeric:   a.Numeric && b.Numeric,
		lacks:     a.lacks & b.lacks,
		Without:   a.Without & b.Without,
	}
}
