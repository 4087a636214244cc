package heap

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// Class is the sort of an object. It never changes.
type Class uint8

// The classes.
const (
	Ordinary Class = iota // Function.prototype too, whose address is callable
	Array
	Closure
	Exotic // has only slots
	Env    // has only Env and Elems
)

// Object is what is known of the object, or of all the objects, at an address.
// Its zero value is an empty, extensible, ordinary object that still needs a Proto.
type Object struct {
	epoch uint64
	Addr  value.Addr // set by the heap

	Class       Class
	Constructor bool
	// Escaped is set if unknown code may hold it, and so may change it at any time.
	Escaped bool
	// Withheld is set if it has also been merged with an object that had not escaped.
	Withheld bool
	// Unordered is set if Props may not be in their order of creation.
	Unordered bool

	NotExtensible  Truth
	LengthReadOnly Truth // of an array
	// Holey is clear only if an array has an element at every index below its length.
	Holey bool

	Function int32 // a closure's index in Program.Functions
	// Birth identifies the place and the calls that made it. Objects that must be
	// merged are merged by Birth.
	Birth uint64
	// Home identifies the place in the user's code for whose sake the library made it, if it has a Birth.
	Home int32

	Proto  value.Value
	Env    value.Value // a closure's environment, or an environment's parent
	Length value.Value // of an array, whose "length" is not in Props

	// Elems holds an environment's variables. For any other object it holds the
	// writable, enumerable, configurable data properties at the first indices; where
	// it has just value.Absent, or has ended, Props and Others have the answer.
	Elems []value.Value
	// Props holds the other known keys. Entries whose Key is Bottom were removed.
	Props []Property
	// Others, if it is not nil, describes all the keys that are not listed.
	Others *[KeyClasses]Property
	Slots  []Slot
	// Grouping is nil unless it is a group or a member of one.
	Grouping *Grouping

	index   []int32 // a hash table over Props, for large objects
	removed int32
	indexed bool // Props may hold an array index
}

// Grouping links a group, which is one address for many objects, with those objects.
type Grouping struct {
	// Groups lists those that it is a member of.
	Groups value.Value
	// A group has a list of its Members, and an object that holds the Writes made through it.
	Members, Writes value.Value
}

// Links returns the object's Grouping, or an empty one.
func (o *Object) Links() Grouping {
	if o.Grouping == nil {
		return Grouping{}
	}
	return *o.Grouping
}

// IsGroup reports whether o stands for members that have addresses of their own.
func (o *Object) IsGroup() bool { return o.Grouping != nil && o.Grouping.Members != value.Bottom }

// Truth is a fact that may be uncertain.
type Truth uint8

// The truths.
const (
	No Truth = iota
	Yes
	Perhaps
)

// Join returns what holds if either does.
func (t Truth) Join(other Truth) Truth {
	if t == other {
		return t
	}
	return Perhaps
}

// Slot is internal state or a private member. Its Value includes value.Absent if it may be missing.
type Slot struct{ Key, Value value.Value }

// KeyClass divides the keys that an object does not list.
type KeyClass uint8

// The classes of key.
const (
	NumericKeys KeyClass = iota // what numbers convert to
	NameKeys                    // the other strings
	SymbolKeys
	KeyClasses
)

// ClassOf returns the class of a key.
func ClassOf(d *value.Domain, key value.Value) KeyClass {
	switch {
	case key.IsSymbol():
		return SymbolKeys
	case d.IsNumericKey(key):
		return NumericKeys
	}
	return NameKeys
}

// Property is what a property can be.
type Property struct {
	Key value.Value // as Domain.Key gives it, and never a summary
	// Value is what it holds as a data property, with value.Absent if it may not exist.
	Value value.Value
	// Getter and Setter are Bottom unless it may be an accessor; a missing half is undefined.
	Getter, Setter value.Value
	// On and Off hold the bits code.Writable, Enumerable and Configurable that may
	// be set, and that may be clear. An accessor has Writable in neither.
	On, Off uint8
}

// AllAttributes are the attributes that an assignment gives.
const AllAttributes = code.Writable | code.Enumerable | code.Configurable

// Data returns a data property with exactly these attributes.
func Data(key, v value.Value, attributes uint8) Property {
	return Property{Key: key, Value: v, On: attributes & AllAttributes, Off: AllAttributes &^ attributes}
}

// Accessor returns an accessor property with exactly these attributes.
func Accessor(key, getter, setter value.Value, attributes uint8) Property {
	const both = code.Enumerable | code.Configurable
	return Property{Key: key, Getter: getter, Setter: setter, On: attributes & both, Off: both &^ attributes}
}

// Missing returns a property that does not exist.
func Missing(key value.Value) Property { return Property{Key: key, Value: value.Absent} }

// IsMissing reports whether the property certainly does not exist.
func (p *Property) IsMissing() bool { return p.Value == value.Absent && p.Getter == value.Bottom }

// SameShape reports whether two properties differ in nothing but the values that they hold.
func (p *Property) SameShape(d *value.Domain, other Property) bool {
	return p.On == other.On && p.Off == other.Off && p.Getter == other.Getter && p.Setter == other.Setter && SamePresence(d, p.Value, other.Value)
}

// SamePresence reports whether two values agree on whether they may be there, and on whether they may be absent.
func SamePresence(d *value.Domain, x, y value.Value) bool {
	a, b := d.Kinds(x), d.Kinds(y)
	return (a^b)&value.KindAbsent == 0 && (a&^value.KindAbsent == 0) == (b&^value.KindAbsent == 0)
}

// IsPlain reports whether the property, if it exists, is like one that an assignment made.
func (p *Property) IsPlain() bool { return p.Off == 0 && p.Getter == value.Bottom }

// Clone returns a copy that shares nothing that can change.
func (o *Object) Clone() *Object {
	clone := *o
	clone.Elems, clone.Props = slices.Clone(o.Elems), slices.Clone(o.Props)
	clone.Slots, clone.index = slices.Clone(o.Slots), slices.Clone(o.index)
	if o.Others != nil {
		others := *o.Others
		clone.Others = &others
	}
	if o.Grouping != nil {
		clone.Grouping = new(*o.Grouping)
	}
	return &clone
}

// Slot returns what the slot holds, with value.Absent if it may be missing.
func (o *Object) Slot(key value.Value) value.Value {
	for _, slot := range o.Slots {
		if slot.Key == key {
			return slot.Value
		}
	}
	return value.Absent
}

// SetSlot makes or replaces a slot.
func (o *Object) SetSlot(key, v value.Value) {
	for i := range o.Slots {
		if o.Slots[i].Key == key {
			o.Slots[i].Value = v
			return
		}
	}
	o.Slots = append(o.Slots, Slot{key, v})
}

// EachValue calls visit with the place of each value that may hold an address.
func (o *Object) EachValue(visit func(*value.Value)) {
	visit(&o.Proto)
	visit(&o.Env)
	if o.Grouping != nil {
		visit(&o.Grouping.Groups)
		visit(&o.Grouping.Members)
		visit(&o.Grouping.Writes)
	}
	for i := range o.Elems {
		visit(&o.Elems[i])
	}
	for i := range o.Slots {
		visit(&o.Slots[i].Value)
	}
	eachValueOf(o.Props, visit)
	if o.Others != nil {
		eachValueOf(o.Others[:], visit)
	}
}

func eachValueOf(props []Property, visit func(*value.Value)) {
	for i := range props {
		visit(&props[i].Value)
		if props[i].Getter != value.Bottom {
			visit(&props[i].Getter)
			visit(&props[i].Setter)
		}
	}
}
