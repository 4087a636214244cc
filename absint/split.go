package absint

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// splitPlan is a stretch of a block that runs once for each part of a register's
// value, because its instructions must agree on which part it is.
type splitPlan struct {
	register code.Operand
	parts    []value.Value
	end      int32
	branches bool // the stretch ends with the block's branch
}

const (
	maxSplitDepth = 3
	maxSplitParts = 64
	maxSplitSpan  = 24
	maxTestParts  = 8  // of the objects that are tested
	maxTestSize   = 80 // of a function that is taken for a type test
)

func (a *analysis) planSplit(f *frame, in *code.Instr, end int32) (plan splitPlan, ok bool) {
	switch {
	case f.splits >= maxSplitDepth || a.dissolves:
	case in.Op == code.Get:
		if plan = a.planKeySplit(f, in, end); plan.parts == nil {
			plan = a.planMethodSplit(f, in, end)
		}
	case in.Op == code.CallHelper && in.X == a.toPrimitive.ID && !in.Args[0].IsConst() && f.regs[in.Args[0]].IsSet():
		// Each toString is called on only the objects that have it.
		plan = splitPlan{register: in.Args[0], parts: a.groupByMethod(f.heap, f.regs[in.Args[0]], a.names.toString), end: f.pc + 1}
	case in.Op == code.Call || in.Op == code.CallHelper:
		plan = a.planTestSplit(f, in, end)
	}
	return plan, len(plan.parts) > 1
}

// planKeySplit keeps the keys apart in target[key] = source[key].
func (a *analysis) planKeySplit(f *frame, in *code.Instr, end int32) splitPlan {
	key := in.Args[1]
	if key.IsConst() || !f.regs[key].IsSet() || in.Dst == key {
		return splitPlan{}
	}
	set := a.d.Set(f.regs[key])
	if set.Kinds&(value.KindString|value.KindSymbol) == 0 || len(set.Atoms) > maxSplitParts {
		return splitPlan{}
	}
	parts := set.Atoms
	if set.IsWide() {
		// An inherited method is then copied under its own name only. On a weak heap that would give
		// every target such methods, which no stand-in replaces.
		names, rest := a.d.InheritedNames(f.regs[key])
		if names == nil || a.flat != nil {
			return splitPlan{}
		}
		parts = append(names, rest)
	}
	plan := splitPlan{register: key}
	for pc := f.pc + 1; pc < min(end, f.pc+maxSplitSpan); pc++ {
		later := &f.body.Instrs[pc]
		if (later.Op == code.Set || later.Op == code.Init) && later.Args[1] == key ||
			(later.Op == code.Call || later.Op == code.CallHelper) && a.flat == nil && !set.IsWide() && uses(later, key) {
			plan.parts, plan.end = parts, pc+1
		}
		if later.Dst == key {
			break
		}
	}
	return plan
}

func uses(in *code.Instr, register code.Operand) bool {
	for _, arg := range in.Args {
		if arg == register {
			return true
		}
	}
	return false
}

// planMethodSplit calls each method on only the receivers that have it.
func (a *analysis) planMethodSplit(f *frame, in *code.Instr, end int32) splitPlan {
	base := in.Args[0]
	if base.IsConst() || !f.regs[base].IsSet() || !f.read(in.Args[1]).IsKnown() {
		return splitPlan{}
	}
	for pc := f.pc + 1; pc < min(end, f.pc+maxSplitSpan); pc++ {
		later := &f.body.Instrs[pc]
		if (later.Op == code.Call || later.Op == code.CallList) && later.Args[0] == in.Dst && later.Args[1] == base {
			return splitPlan{register: base, parts: a.groupByMethod(f.heap, f.regs[base], f.read(in.Args[1])), end: pc + 1}
		}
		if later.Dst == base || later.Dst == in.Dst {
			break
		}
	}
	return splitPlan{}
}

func (a *analysis) groupByMethod(h *heap.Heap, base, key value.Value) (parts []value.Value) {
	objects := a.d.Atoms(a.d.Only(base, value.KindAnyObject))
	parts = a.groupBy(objects, maxSplitParts, func(atom value.Value) value.Value { return a.quickGet(h, atom, key) })
	if parts == nil && len(objects) > 0 {
		return nil
	}
	for _, r := range a.receivers(a.d.Without(base, value.KindAnyObject)) {
		parts = append(parts, r.this)
	}
	if len(parts) < 2 {
		return nil
	}
	parts[0] = a.d.Join(parts[0], a.d.Only(base, value.KindNullish))
	return parts
}

// planTestSplit lets a branch on a small function's result narrow the function's argument.
func (a *analysis) planTestSplit(f *frame, in *code.Instr, end int32) splitPlan {
	args := in.Args
	if in.Op == code.Call {
		args = args[2:]
	}
	if len(args) == 0 || end != f.body.Blocks[f.block].End-1 || f.splits > 0 {
		return splitPlan{}
	}
	first, last := args[0], args[len(args)-1]
	testsKey := a.flat == nil && !f.library && !last.IsConst() && f.regs[last].IsSet() && a.d.Set(f.regs[last]).HasText
	if !testsKey && (first.IsConst() || !f.regs[first].IsSet()) {
		return splitPlan{}
	}
	condition, pc := in.Dst, f.pc+1
	if next := &f.body.Instrs[pc]; next.Op == code.Not && next.Args[0] == condition {
		condition, pc = next.Dst, pc+1
	}
	if branch := &f.body.Instrs[pc]; branch.Op != code.Branch || branch.Args[0] != condition || !a.isSmallTest(f, in) {
		return splitPlan{}
	}
	// A test such as hasOwn(table, key) keeps an unknown key from the names that table inherits.
	if testsKey && a.d.Kinds(f.regs[last]) == value.KindString && f.usesAsKey(last) {
		if names, rest := a.d.InheritedNames(f.regs[last]); names != nil {
			return splitPlan{register: last, parts: append(names, rest), end: end, branches: true}
		}
	}
	if first.IsConst() || !f.regs[first].IsSet() {
		return splitPlan{}
	}
	return splitPlan{register: first, parts: a.partsByType(f.heap, f.regs[first]), end: end, branches: true}
}

// usesAsKey reports whether a later instruction takes for a key what the frame's instruction reads from a register.
func (f *frame) usesAsKey(register code.Operand) bool {
	const farthest = 200
	_, source := f.source(f.pc, register)
	for pc := f.pc + 1; pc < min(int32(len(f.body.Instrs)), f.pc+farthest); pc++ {
		in := &f.body.Instrs[pc]
		if in.Op != code.Get && in.Op != code.Set {
			continue
		}
		key := in.Args[1]
		if key == register || source != nil && source.Op == code.Move && source.Args[0] == key {
			return true
		}
		if before := &f.body.Instrs[pc-1]; source != nil && source.Op == code.LoadVar && before.Op == code.LoadVar &&
			before.Dst == key && before.X == source.X && before.Y == source.Y {
			return true
		}
	}
	return false
}

func (a *analysis) isSmallTest(f *frame, in *code.Instr) bool {
	id := in.X
	if in.Op == code.Call {
		callee := f.read(in.Args[0])
		if !callee.IsObject() {
			return false
		}
		o := a.read(f.heap, callee.Addr(), header)
		if o == nil || o.Class != heap.Closure {
			return false
		}
		id = o.Function
	}
	function := a.Program.Functions[id]
	info := a.infoOf(function)
	return len(info.body.Instrs) <= maxTestSize && info.active == nil && (a.flat == nil || function.Unit.Library)
}

// partsByType divides a value by typeof, and its objects as finely as their number allows.
func (a *analysis) partsByType(h *heap.Heap, v value.Value) (parts []value.Value) {
	add := func(part value.Value) {
		if part != value.Bottom {
			parts = append(parts, part)
		}
	}
	for _, kinds := range [...]value.Kinds{
		value.KindUndefined, value.KindNull, value.KindBoolean, value.KindNumber,
		value.KindString, value.KindBigInt, value.KindSymbol, value.KindFunction,
	} {
		add(a.d.Only(v, kinds))
	}
	objects := a.d.Atoms(a.d.Only(v, value.KindObject))
	if len(objects) <= maxTestParts && a.flat == nil {
		return append(parts, objects...)
	}
	groups := a.groupBy(objects, maxTestParts, func(atom value.Value) value.Value {
		return a.gather(h, atom, func(o *heap.Object) value.Value { return o.Proto })
	})
	if groups == nil {
		groups = a.groupBy(objects, maxTestParts, func(atom value.Value) value.Value { return a.test(h, code.IsArray, atom, value.Bottom) })
	}
	return append(parts, groups...)
}

// groupBy joins the atoms that have the same trait. It gives nil if that makes too many groups.
func (a *analysis) groupBy(atoms []value.Value, most int, trait func(value.Value) value.Value) (groups []value.Value) {
	var traits []value.Value
	var members [][]value.Value
	for _, atom := range atoms {
		own := trait(atom)
		i := slices.Index(traits, own)
		if i < 0 {
			if i = len(traits); i == most {
				return nil
			}
			traits, members = append(traits, own), append(members, nil)
		}
		members[i] = append(members[i], atom)
	}
	for _, group := range members {
		groups = append(groups, a.joinAll(group))
	}
	return groups
}

// split carries out a plan, and reports whether the frame runs on from its end.
func (a *analysis) split(f *frame, plan splitPlan) bool {
	start, pc, lastEffect := f.state, f.pc, f.lastEffect
	var joined state
	f.splits++
	a.forks++
	for _, part := range plan.parts {
		f.state, f.pc, f.lastEffect, f.comparedAt = start, pc, lastEffect, -1
		f.state = f.fork()
		// The variable that the register was read from may hold more than the register does.
		whole := f.regs[plan.register]
		feasible := a.narrow(f, pc, plan.register, func(v value.Value) value.Value {
			if v == whole {
				return part
			}
			return v
		})
		switch {
		case !feasible || a.halted || !a.straight(f, plan.end):
		case plan.branches:
			a.terminate(f)
		case joined.heap == nil:
			joined = f.state
		default:
			a.merge(&joined, &f.state, heap.Join)
		}
	}
	f.splits--
	f.state, f.pc, f.lastEffect, f.comparedAt = joined, plan.end, plan.end-1, -1
	return joined.heap != nil
}
