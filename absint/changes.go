package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// changes is a set of the kinds of write that may have happened, by which a
// state knows what to forget. Keys share bits by their hashes.
type changes uint64

const (
	namedBits, variableBits, slotBits = 46, 10, 6

	elements    changes = 1 << namedBits // a numeric key, or "length"
	anyProperty         = elements<<1 - 1
	shrinks             = elements << 1 // a property may have gone
	anything            = ^changes(0)
)

func variableChange(slot int32) changes { return shrinks << 1 << (slot % variableBits) }

func slotChange(key value.Value) changes {
	const first = shrinks << 1 << variableBits
	if !key.IsKnown() {
		return ^(first - 1)
	}
	return first << (value.Mix(0, uint64(key)) % slotBits)
}

// propertyChange is what writing a property with one of the keys is.
func (a *analysis) propertyChange(key value.Value) changes {
	switch {
	case a.d.Kinds(key) == value.KindNumber:
		return elements
	case !key.IsKnown() || key.Kind()&value.KindPrimitive == 0:
		return anyProperty | shrinks
	}
	switch key = a.d.Key(key); {
	case key == a.names.length:
		return elements | shrinks
	case a.d.IsNumericKey(key):
		return elements
	}
	return 1 << (value.Mix(0, uint64(key)) % namedBits)
}

// changeOf is what an instruction does by itself, apart from the code that it calls.
func (a *analysis) changeOf(f *frame, in *code.Instr) changes {
	switch in.Op {
	case code.Set, code.Init:
		return a.propertyChange(f.read(in.Args[1]))
	case code.StoreVar:
		return variableChange(in.Y)
	case code.CallIntrinsic:
		switch code.Intrinsic(in.X) {
		case code.DefineData, code.DefineAccessor:
			return a.propertyChange(f.read(in.Args[1]))
		case code.Remove:
			return a.propertyChange(f.read(in.Args[1])) | shrinks
		case code.SetSlot:
			return slotChange(f.read(in.Args[1]))
		case code.SetPrototype:
			return anyProperty | shrinks
		case code.Escape, code.Assume, code.CallUnknown:
			return anything
		}
	}
	return 0
}

// watchedStep is step, after which the state has forgotten what the instruction may have changed.
func (a *analysis) watchedStep(f *frame, in *code.Instr) value.Value {
	if in.Op == code.Get && a.readsUnknownPlainly(f, in) {
		lastEffect, changed := f.lastEffect, a.changed
		result := a.step(f, in)
		f.lastEffect, a.changed = lastEffect, changed
		return result
	}
	assigned := a.assignedRemarks(f, in)
	if f.memo == nil && a.watching == 0 && assigned == nil {
		result := a.step(f, in)
		if f.lastEffect == f.pc {
			f.memo = nil // the step may have narrowed an operand before it called
		}
		return result
	}
	outer, forks := a.changed, a.forks
	a.changed = a.changeOf(f, in)
	own := a.changed
	if a.watching++; a.watching == 1 {
		a.watchedSince = a.steps
	}
	result := a.step(f, in)
	a.watching--
	if changed := a.changed; changed != 0 {
		f.memo = f.memo.without(func(r *remark) bool { return r.spoilt&changed != 0 })
	}
	if a.changed == own && a.forks == forks {
		for _, r := range assigned {
			f.memo = f.memo.with(r)
		}
	}
	a.changed |= outer
	return result
}

// keepsMemos reports whether it is too early for a shortcut, after which every memo would be lost.
func (a *analysis) keepsMemos() bool {
	const patience = 20_000
	return a.watching > 0 && a.steps < a.watchedSince+patience
}

// keepsMemo is the same for the frame's own memo, at the head of a loop.
func (f *frame) keepsMemo() bool {
	const patience = 64
	return f.memo != nil && f.loops[len(f.loops)-1].rounds < patience
}

// assignedRemarks says what the expressions that the instruction assigns will be,
// where the heap cannot. The library's own writes are rarely read back at once.
func (a *analysis) assignedRemarks(f *frame, in *code.Instr) (assigned []remark) {
	isSetSlot := in.Op == code.CallIntrinsic && code.Intrinsic(in.X) == code.SetSlot
	if in.Op != code.Set && in.Op != code.StoreVar && !isSetSlot || f.library && f.memo == nil || a.readsExactly(f, f.pc, in) {
		return nil
	}
	var room [maxSteps + 1]named
	for _, target := range a.pathsRead(f, f.pc, in, room[:0]) {
		if !a.spoilsItsBase(f, in, target.path) {
			assigned = append(assigned, remark{path: target.path, value: f.read(in.Args[len(in.Args)-1]), spoilt: target.spoilt})
		}
	}
	if assigned != nil && in.Op == code.Set && !a.assignsPlainly(f, in) {
		return nil
	}
	return assigned
}

// spoilsItsBase reports whether the assignment to target may also change the object that target belongs to.
func (a *analysis) spoilsItsBase(f *frame, in *code.Instr, target path) bool {
	var room [maxSteps + 1]named
	for _, base := range a.pathsOf(f, f.pc, in.Args[0], room[:0]) {
		if base.path.count == target.count-1 && base.spoilt&a.changeOf(f, in) != 0 {
			return true
		}
	}
	return false
}

// lookUpAll returns what the instruction's key may find on its first operand.
func (a *analysis) lookUpAll(f *frame, in *code.Instr) (l lookup) {
	k := a.keysOf(f.read(in.Args[1]))
	for _, r := range a.receivers(f.read(in.Args[0])) {
		for _, key := range k.each() {
			a.search(f.heap, &l, r.holder, &k, key)
		}
	}
	return l
}

// assignsPlainly reports whether the Set, if it completes, leaves its value in a data property.
func (a *analysis) assignsPlainly(f *frame, in *code.Instr) bool {
	base := a.d.Without(f.read(in.Args[0]), value.KindNullish)
	if a.d.Without(base, value.KindAnyObject) != value.Bottom || a.d.Includes(f.read(in.Args[1]), a.names.length) && a.test(f.heap, code.IsArray, base, value.Bottom) != value.False {
		return false
	}
	l := a.lookUpAll(f, in)
	cannotFail := in.X == 1 || !l.readOnly && a.test(f.heap, code.IsExtensible, base, value.Bottom) == value.True
	return l.getters == value.Bottom && l.exotics == value.Bottom && cannotFail
}

// readsUnknownPlainly reports whether all that the Get may call is the model of a
// read of the unknown object, which is assumed to have no effects.
func (a *analysis) readsUnknownPlainly(f *frame, in *code.Instr) bool {
	base := f.read(in.Args[0])
	if a.dissolves || !a.mayBeUnknown(base) || a.d.May(f.read(in.Args[1]), value.KindAnyObject) {
		return false
	}
	l := a.lookUpAll(f, in)
	return l.getters == value.Bottom && a.d.Includes(value.Unknown, l.exotics)
}
