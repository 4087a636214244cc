package path

import (
	"math/bits"

	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// Changes is a set of the kinds of write that may have happened, by which a
// state knows what to forget. Keys share bits by their hashes.
type Changes uint64

const (
	namedBits, removalBits, variableBits, slotBits = 37, 8, 10, 6

	elements     Changes = 1 << namedBits // a numeric key, or "length"
	anyProperty          = elements<<1 - 1
	shrinks              = elements << 1 // a property may have gone, as the elements of an array that is cut do
	firstRemoval         = shrinks << 1
	reparents            = firstRemoval << removalBits // one may no longer be inherited
	removes              = reparents - firstRemoval    // one has been removed by name

	// Anything is every kind of write.
	Anything = ^Changes(0)
)

func variableChange(slot int32) Changes { return reparents << 1 << (slot % variableBits) }

func slotChange(key value.Value) Changes {
	const first = reparents << 1 << variableBits
	if !key.IsKnown() {
		return ^(first - 1)
	}
	return first << (value.Mix(0, uint64(key)) % slotBits)
}

// propertyChange is what writing a property with one of the keys is.
func (c *Cursor) propertyChange(key value.Value) Changes {
	switch {
	case c.d.Kinds(key) == value.KindNumber:
		return elements
	case !key.IsKnown() || key.Kind()&value.KindPrimitive == 0:
		return anyProperty | shrinks
	}
	switch key = c.d.Key(key); {
	case key == c.Objects.Names.Length:
		return elements | shrinks
	case c.d.IsNumericKey(key):
		return elements
	}
	return 1 << (value.Mix(0, uint64(key)) % namedBits)
}

// removalChange is the part of removes that concerns the keys.
func (c *Cursor) removalChange(key value.Value) Changes {
	switch change := c.propertyChange(key) &^ shrinks; change {
	case anyProperty:
		return removes
	case elements:
		return firstRemoval
	default:
		return firstRemoval << (1 + bits.TrailingZeros64(uint64(change))%(removalBits-1))
	}
}

// ChangeOf is what an instruction does by itself, apart from the code that it calls.
func (c *Cursor) ChangeOf(in *code.Instr) Changes {
	switch in.Op {
	case code.Set, code.Init:
		return c.propertyChange(c.Read(in.Args[1]))
	case code.StoreVar:
		return variableChange(in.Y)
	case code.CallIntrinsic:
		switch code.Intrinsic(in.X) {
		case code.DefineData, code.DefineAccessor:
			return c.propertyChange(c.Read(in.Args[1]))
		case code.Remove:
			return c.propertyChange(c.Read(in.Args[1])) | shrinks | c.removalChange(c.Read(in.Args[1]))
		case code.CopyListed:
			return anyProperty
		case code.SetSlot:
			return slotChange(c.Read(in.Args[1]))
		case code.SetPrototype:
			return anyProperty | shrinks | reparents
		case code.Escape, code.Assume, code.CallUnknown:
			return Anything
		}
	}
	return 0
}

// Assignment is what some expressions will be once an instruction has assigned them. It is nil for none.
type Assignment []relation

// Learn remembers an assignment that has been made.
func (k *Knowledge) Learn(assigned Assignment) {
	for _, r := range assigned {
		k.relations = k.relations.with(r)
	}
}

// Assigned says what the expressions that the instruction assigns will be,
// where the heap cannot. The library's own writes are rarely read back at once.
func (c *Cursor) Assigned(in *code.Instr) (assigned Assignment) {
	isSetSlot := in.Op == code.CallIntrinsic && code.Intrinsic(in.X) == code.SetSlot
	if in.Op != code.Set && in.Op != code.StoreVar && !isSetSlot || c.Library && c.relations == nil || c.readsExactly(c.PC, in) {
		return nil
	}
	targets, isNew := c.pathsRead(c.PC, in, c.rooms[0][:0]), false
	if len(targets) > 0 && in.Op == code.Set {
		var plainly bool
		if plainly, isNew = c.assignsPlainly(in); !plainly {
			return nil
		}
	}
	for _, target := range targets {
		moves := c.spoilsBase(in, target.path)
		if moves&c.ChangeOf(in) != 0 {
			continue
		}
		// Whatever else is written there, the property stays.
		if isNew && c.ChangeOf(in)&elements == 0 {
			assigned = append(assigned, relation{kind: exists, path: target.path, spoilt: moves | c.removalChange(c.Read(in.Args[1]))})
		}
		assigned = append(assigned, relation{path: target.path, value: c.Read(in.Args[len(in.Args)-1]), spoilt: target.spoilt})
	}
	return assigned
}

// spoilsBase returns the changes after which target may belong to another object.
func (c *Cursor) spoilsBase(in *code.Instr, target expression) (spoilt Changes) {
	for _, base := range c.pathsOf(c.PC, in.Args[0], c.rooms[1][:0]) {
		if base.path.count == target.count-1 {
			spoilt |= base.spoilt
		}
	}
	return spoilt
}

// assignsPlainly reports whether the Set, if it completes, leaves its value in a data property, and whether a read might not find that.
func (c *Cursor) assignsPlainly(in *code.Instr) (plainly, mayBeMissing bool) {
	base := c.d.Without(c.Read(in.Args[0]), value.KindNullish)
	if c.d.Without(base, value.KindAnyObject) != value.Bottom || c.d.Includes(c.Read(in.Args[1]), c.Objects.Names.Length) && c.Objects.Test(c.Heap, code.IsArray, base, value.Bottom) != value.False {
		return false, false
	}
	var l object.Lookup
	c.Objects.ForShape(func() { l = c.Objects.LookUp(c.Heap, c.Read(in.Args[0]), c.Read(in.Args[1])) })
	cannotFail := in.X == 1 || !l.ReadOnly && c.Objects.Test(c.Heap, code.IsExtensible, base, value.Bottom) == value.True
	return l.Getters == value.Bottom && l.Exotics == value.Bottom && cannotFail, l.Missing
}

// ReadsUnknownPlainly reports whether all that the Get may call is the model of a
// read of the unknown object, which is assumed to have no effects.
func (c *Cursor) ReadsUnknownPlainly(in *code.Instr) bool {
	base := c.Read(in.Args[0])
	if !c.d.MayBeUnknown(base) || c.d.May(c.Read(in.Args[1]), value.KindAnyObject) {
		return false
	}
	if c.d.Includes(value.Unknown, base) && c.Read(in.Args[1]).IsKnown() && c.Objects.IsShared(base) {
		return c.Objects.OnUnknown(c.Read(in.Args[1])).Getters == value.Bottom
	}
	l := c.Objects.LookUp(c.Heap, c.Read(in.Args[0]), c.Read(in.Args[1]))
	return l.Getters == value.Bottom && c.d.Includes(value.Unknown, l.Exotics)
}
