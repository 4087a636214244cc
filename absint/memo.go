package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// A test cannot narrow the heap where an address stands for many objects, or where
// the key is unknown. But a register holds one object in any one run, so a state
// remembers what its tests showed about expressions such as x.next or table[key],
// until a register in them is written or something happens that may change them.

// memo is what a state remembers. It is never changed in place, and is mostly nil.
type memo []remark

const (
	maxRemarks = 12
	maxSteps   = 3
)

// path is an expression: a register, and reads that start from it.
type path struct {
	root  code.Operand
	count int8
	steps [maxSteps]access
}

// access reads a property, a slot or a variable.
type access struct {
	op code.Op
	// key is what is read, unless that is Bottom and the register holds it.
	key      value.Value
	register code.Operand
}

type remarkKind uint8

const (
	holdsValue   remarkKind = iota // path is one of value
	isTypeOf                       // subject is typeof path, which has no steps
	hasKey                         // path has the property in the register subject
	withinLength                   // subject is a number that is at most the length of path
	belowLength                    // or less than it
)

type remark struct {
	kind    remarkKind
	subject code.Operand
	path    path
	value   value.Value
	spoilt  changes // by these
}

func (r *remark) sameTopic(other *remark) bool {
	return r.path == other.path && r.subject == other.subject && min(r.kind, withinLength) == min(other.kind, withinLength)
}

// needs reports whether test accepts one of the remark's registers.
func (r *remark) needs(test func(code.Operand) bool) bool {
	for _, step := range r.path.steps[:r.path.count] {
		if step.key == value.Bottom && test(step.register) {
			return true
		}
	}
	return test(r.path.root) || r.kind != holdsValue && test(r.subject)
}

func (m memo) with(r remark) memo {
	m = m.without(func(old *remark) bool { return old.sameTopic(&r) })
	return append(slices.Clip(m[max(len(m)+1-maxRemarks, 0):]), r)
}

func (m memo) without(drop func(*remark) bool) memo {
	for i := range m {
		if !drop(&m[i]) {
			continue
		}
		kept := slices.Clone(m[:i])
		for j := i + 1; j < len(m); j++ {
			if !drop(&m[j]) {
				kept = append(kept, m[j])
			}
		}
		if len(kept) == 0 {
			return nil
		}
		return kept
	}
	return m
}

// joinMemos keeps what both remember, and reports whether that is less than m.
func (a *analysis) joinMemos(m, other memo) (joined memo, changed bool) {
	for _, r := range m {
		i := slices.IndexFunc(other, func(o remark) bool { return o.sameTopic(&r) })
		if i < 0 {
			continue
		}
		r.kind, r.value, r.spoilt = min(r.kind, other[i].kind), a.d.Join(r.value, other[i].value), r.spoilt|other[i].spoilt
		joined = append(joined, r)
	}
	return joined, !slices.Equal(joined, m)
}

// pruneMemo forgets what the block that starts cannot use. Values do not go round
// a loop, where their objects may be renamed.
func (f *frame) pruneMemo() {
	live, isHead := f.body.Live(f.block), f.body.Blocks[f.block].LoopEnd > 0
	f.memo = f.memo.without(func(r *remark) bool {
		return isHead && r.kind == holdsValue || r.needs(func(register code.Operand) bool { return !live.Has(register) })
	})
}

// named is a path with the changes that may give it another value.
type named struct {
	path   path
	spoilt changes
}

// pathsOf appends the expressions that still give what the instruction at pc read from operand.
func (a *analysis) pathsOf(f *frame, pc int32, operand code.Operand, found []named) []named {
	if operand.IsConst() {
		return found
	}
	if f.holds(pc, operand) {
		found = append(found, named{path: path{root: operand}})
	}
	at, in := f.source(pc, operand)
	switch {
	case in == nil:
		return found
	case in.Op == code.Move:
		return a.pathsOf(f, at, in.Args[0], found)
	}
	return a.pathsRead(f, at, in, found)
}

// pathsRead appends the expressions that still give what the instruction at pc read, if it is a read.
func (a *analysis) pathsRead(f *frame, pc int32, in *code.Instr, found []named) []named {
	if pc <= f.lastEffect {
		return found
	}
	step, spoilt, ok := a.accessOf(f, pc, in)
	if !ok {
		return found
	}
	start := len(found)
	found = a.pathsOf(f, pc, in.Args[0], found)
	extended := found[:start]
	for _, base := range found[start:] {
		if base.path.count < maxSteps {
			base.path.steps[base.path.count] = step
			base.path.count++
			extended = append(extended, named{base.path, base.spoilt | spoilt})
		}
	}
	return extended
}

func (a *analysis) accessOf(f *frame, pc int32, in *code.Instr) (step access, spoilt changes, ok bool) {
	switch {
	case in.Op == code.LoadVar || in.Op == code.StoreVar:
		return access{op: code.LoadVar, key: value.Number(float64(in.X)*(1<<32) + float64(in.Y))}, variableChange(in.Y), true
	case in.Op == code.Get || in.Op == code.Set:
		step.op = code.Get
	case in.Op == code.CallIntrinsic && (code.Intrinsic(in.X) == code.GetSlot || code.Intrinsic(in.X) == code.SetSlot):
		step.op = code.CallIntrinsic
	default:
		return step, 0, false
	}
	key := f.read(in.Args[1])
	switch {
	case !f.holds(pc, in.Args[1]) || a.d.May(key, value.KindAnyObject):
		return step, 0, false
	case key.IsKnown():
		step.key = key
	default:
		step.register = in.Args[1]
	}
	if step.op == code.Get {
		return step, a.propertyChange(key) &^ shrinks, true
	}
	return step, slotChange(key), true
}

// noteValue remembers that the read at pc gave v, unless the heap can hold that itself.
func (a *analysis) noteValue(f *frame, pc int32, in *code.Instr, v value.Value) {
	if in.Op != code.Get && in.Op != code.LoadVar && in.Op != code.CallIntrinsic || pc <= f.lastEffect || a.readsExactly(f, pc, in) {
		return
	}
	var room [maxSteps + 1]named
	for _, p := range a.pathsRead(f, pc, in, room[:0]) {
		f.memo = f.memo.with(remark{path: p.path, value: v, spoilt: p.spoilt})
	}
}

func (a *analysis) readsExactly(f *frame, pc int32, in *code.Instr) bool {
	if len(in.Args) == 0 || !f.holds(pc, in.Args[0]) {
		return false
	}
	base := f.read(in.Args[0])
	if in.Op == code.LoadVar || in.Op == code.StoreVar {
		base = a.outerEnv(f.heap, base, in.X)
	} else if len(in.Args) < 2 || !f.read(in.Args[1]).IsKnown() {
		return false
	}
	return a.exactObject(f.heap, base) != nil
}

// recall is called when the frame's instruction has given result, which is yet to
// be stored. It returns that result, narrowed by what is remembered.
func (a *analysis) recall(f *frame, in *code.Instr, result value.Value) value.Value {
	if in.Dst == code.NoDst {
		return result
	}
	var room [maxSteps + 1]named
	if result.IsSet() && f.memo != nil {
		for _, p := range a.pathsRead(f, f.pc, in, room[:0]) {
			if r := f.memo.find(remark{path: p.path}); r != nil && !a.d.Includes(r.value, result) {
				result = r.value
				break
			}
		}
	}
	derived := a.deriveRelations(f, in, result)
	f.memo = f.memo.without(func(r *remark) bool {
		return r.needs(func(register code.Operand) bool { return register == in.Dst })
	})
	for _, r := range derived {
		if r.subject = r.path.root; !r.needs(func(register code.Operand) bool { return register == in.Dst }) {
			r.subject = in.Dst
			f.memo = f.memo.with(r)
		}
	}
	return result
}

func (m memo) find(topic remark) *remark {
	for i := range m {
		if m[i].sameTopic(&topic) {
			return &m[i]
		}
	}
	return nil
}
