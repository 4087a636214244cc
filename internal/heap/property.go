package heap

import (
	"math/bits"
	"slices"

	"github.com/sealjs/sealjs/internal/value"
)

const (
	maxScanned = 8  // longer lists of properties get a hash table
	maxGap     = 64 // how many holes Elems takes on to hold a further element
)

// Listed returns the entry of Props for key, or nil.
func (o *Object) Listed(key value.Value) *Property {
	if o.index == nil {
		if len(o.Props) <= maxScanned {
			for i := range o.Props {
				if o.Props[i].Key == key {
					return &o.Props[i]
				}
			}
			return nil
		}
		o.buildIndex()
	}
	mask := len(o.index) - 1
	for at := hashKey(key) & mask; o.index[at] != 0; at = (at + 1) & mask {
		if p := &o.Props[o.index[at]-1]; p.Key == key {
			return p
		}
	}
	return nil
}

// Lists reports whether Elems or Props has key.
func (o *Object) Lists(key value.Value) bool {
	if key.IsNumber() {
		if i := int(key.Float()); i < len(o.Elems) && o.Elems[i] != value.Absent {
			return true
		}
	}
	return o.Listed(key) != nil
}

func hashKey(key value.Value) int { return int(uint64(key^key>>32) * 0x9e3779b97f4a7c15 >> 33) }

func (o *Object) buildIndex() {
	o.index = make([]int32, 2<<bits.Len(uint(len(o.Props))))
	for i := range o.Props {
		o.addToIndex(i)
	}
}

func (o *Object) addToIndex(i int) {
	if o.Props[i].Key == value.Bottom {
		return
	}
	mask := len(o.index) - 1
	at := hashKey(o.Props[i].Key) & mask
	for o.index[at] != 0 {
		at = (at + 1) & mask
	}
	o.index[at] = int32(i + 1)
}

// Own returns the own property key, other than an array's length.
func (o *Object) Own(d *value.Domain, key value.Value) Property {
	if key.IsNumber() {
		if i := int(key.Float()); i < len(o.Elems) && o.Elems[i] != value.Absent {
			return Data(key, o.Elems[i], AllAttributes)
		}
	}
	if p := o.Listed(key); p != nil {
		return *p
	}
	if o.Others == nil {
		return Missing(key)
	}
	p := o.Others[ClassOf(d, key)]
	p.Key = key
	return p
}

// Define makes or replaces the property p.Key, and leaves an array's Length alone.
// A new key comes last.
func (o *Object) Define(p Property) {
	if p.IsMissing() {
		o.Remove(p.Key)
		return
	}
	listed := o.Listed(p.Key)
	if p.Key.IsNumber() {
		i := int(p.Key.Float())
		if listed == nil && p.IsPlain() && i <= len(o.Elems)+maxGap {
			for len(o.Elems) <= i {
				o.Elems = append(o.Elems, value.Absent)
			}
			o.Elems[i] = p.Value
			return
		}
		if i < len(o.Elems) {
			o.Elems[i] = value.Absent
		}
		o.indexed = true
	}
	if listed != nil {
		*listed = p
		return
	}
	o.Props = append(o.Props, p)
	if 2*len(o.Props) > len(o.index) {
		o.index = nil
	} else {
		o.addToIndex(len(o.Props) - 1)
	}
}

// Remove stops listing key, which leaves it to Others.
func (o *Object) Remove(key value.Value) {
	if key.IsNumber() {
		if i := int(key.Float()); i < len(o.Elems) {
			o.Elems[i] = value.Absent
		}
	}
	listed := o.Listed(key)
	if listed == nil {
		return
	}
	*listed = Property{}
	if o.removed++; int(o.removed)*2 > len(o.Props) {
		o.Props = slices.DeleteFunc(o.Props, func(p Property) bool { return p.Key == value.Bottom })
		o.index, o.removed = nil, 0
	}
}

// Truncate removes the listed properties at the indices from length on.
func (o *Object) Truncate(length int) {
	o.Elems = o.Elems[:min(length, len(o.Elems))]
	if !o.indexed {
		return
	}
	o.Props = slices.DeleteFunc(o.Props, func(p Property) bool {
		return p.Key == value.Bottom || p.Key.IsNumber() && int(p.Key.Float()) >= length
	})
	o.index, o.removed = nil, 0
}

// Other returns what the keys of a class that are not listed can be.
func (o *Object) Other(class KeyClass) Property {
	if o.Others == nil {
		return Missing(value.Bottom)
	}
	return o.Others[class]
}

// SetOther replaces that. p must allow a key to be missing.
func (o *Object) SetOther(class KeyClass, p Property) {
	if o.Others == nil {
		missing := Missing(value.Bottom)
		o.Others = &[KeyClasses]Property{missing, missing, missing}
	}
	p.Key = value.Bottom
	o.Others[class] = p
}

// EachListed calls visit with each property of Elems and Props.
func (o *Object) EachListed(visit func(Property)) {
	for i, v := range o.Elems {
		if v != value.Absent {
			visit(Data(value.Int(i), v, AllAttributes))
		}
	}
	for _, p := range o.Props {
		if p.Key != value.Bottom {
			visit(p)
		}
	}
}
