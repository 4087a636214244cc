package interp

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Paths are joined where they meet, and what told them apart is lost. Some are kept apart instead: the returns of a call
// whose result is tested, the paths that disagree on a flag which is tested once more, and those that have chosen different streams.

// outcome is a result with its heap.
type outcome struct {
	result value.Value
	heap   *heap.Heap
}

func (o *outcome) add(result value.Value, h *heap.Heap) {
	switch {
	case result == value.Bottom:
	case o.heap == nil:
		o.result, o.heap = result, h
	default:
		o.result = h.Domain.Join(o.result, result)
		o.heap.Merge(h, heap.Join)
	}
}

// returnOperand is the Return instruction.
func (m *Machine) returnOperand(f *Frame, operand code.Operand) {
	v := f.Read(operand)
	if !f.Fate.IsTested {
		m.ReturnFrom(f, v)
		return
	}
	passes, fails := f.Fate.part(m.D, v, true), f.Fate.part(m.D, v, false)
	switch {
	case fails == value.Bottom:
		f.returned.add(v, f.Heap)
	case passes == value.Bottom:
		f.failed.add(v, f.Heap)
	default:
		other := f.Fork()
		if f.Narrow(f.PC, operand, func(v value.Value) value.Value { return f.Fate.part(m.D, v, true) }) {
			f.returned.add(f.Read(operand), f.Heap)
		}
		if f.State = other; f.Narrow(f.PC, operand, func(v value.Value) value.Value { return f.Fate.part(m.D, v, false) }) {
			f.failed.add(f.Read(operand), f.Heap)
		}
	}
}

// goOnApart finishes the block twice: with the result that the frame's call gave, and with its other one.
func (m *Machine) goOnApart(f *Frame, result value.Value) {
	second, pc, dst := f.second, f.PC, f.Instr().Dst
	start := path.State{Regs: slices.Clone(f.Regs), Heap: second.heap, Knowledge: f.Knowledge}
	f.second = outcome{}
	f.Splits++
	m.Forks++
	finish := func(result value.Value) {
		for i, v := range f.Regs {
			f.Regs[i] = f.Within(v)
		}
		f.ForgetRegister(dst)
		if f.Regs[dst], f.PC = m.Objects.Bounded(f.Heap, result), pc+1; m.Unwinding == nil && m.straight(f, f.Body.Blocks[f.Block].End-1) {
			m.terminate(f)
		}
	}
	finish(result)
	f.Restart(start, pc)
	finish(second.result)
	f.Splits--
}

// flagsOf returns the registers that several of a function's branches test.
func flagsOf(body *code.Body) (flags []code.Operand) {
	var once []code.Operand
	for _, block := range body.Blocks {
		last := &body.Instrs[block.End-1]
		if last.Op != code.Branch || last.Args[0].IsConst() {
			continue
		}
		tested := last.Args[0]
		if block.End-block.Start > 1 {
			if in := &body.Instrs[block.End-2]; in.Dst == tested && (in.Op == code.Not || (in.Op == code.StrictEq || in.Op == code.LooseEq) && in.Args[1].IsConst()) {
				tested = in.Args[0]
			}
		}
		switch {
		case tested.IsConst() || slices.Contains(flags, tested):
		case slices.Contains(once, tested):
			flags = append(flags, tested)
		default:
			once = append(once, tested)
		}
	}
	return flags
}

// staysApart reports whether two states that wait at the same block are better not joined.
func (m *Machine) staysApart(f *Frame, block int32, a, b *path.State) bool {
	bounds := f.Body.Blocks[block]
	if m.Terse || bounds.LoopEnd != 0 {
		return false
	}
	if last := &f.Body.Instrs[bounds.Start]; last.Op == code.Return || last.Op == code.Branch && last.Args[0] == code.RegNewTarget {
		return f.Fate.IsTested
	}
	if f.Library {
		return false
	}
	return m.holdOtherEmitters(a, b) || slices.ContainsFunc(f.Function.flags, func(flag code.Operand) bool {
		x, y := a.Regs[flag], b.Regs[flag]
		if x == y || x == value.Bottom || y == value.Bottom {
			return false
		}
		isMode := (m.D.Kinds(x)|m.D.Kinds(y))&^(value.KindString|value.KindNullish) == 0 && m.D.Meet(x, y) == value.Bottom
		return (isMode || m.D.Meet(m.D.Truthy(x), m.D.Truthy(y)) == value.Bottom) && disagreeOnNull(m.D, a.Regs, b.Regs, flag)
	})
}

// holdOtherEmitters reports whether a register is one of the host's emitters in one state, and another in the other.
// If they were joined, neither would be sure to get the listeners that follow.
func (m *Machine) holdOtherEmitters(a, b *path.State) bool {
	isEmitter := func(h *heap.Heap, v value.Value) bool {
		o := m.Objects.ExactObject(h, v)
		return o != nil && o.Slot(m.Objects.Slots[contract.OnListener]) != value.Absent
	}
	for i, x := range a.Regs {
		if y := b.Regs[i]; x != y && x.IsObject() && y.IsObject() && isEmitter(a.Heap, x) && isEmitter(b.Heap, y) {
			return true
		}
	}
	return false
}

// disagreeOnNull reports whether some other register may be null or undefined in just one of two states.
func disagreeOnNull(d *value.Domain, a, b []value.Value, flag code.Operand) bool {
	for i := range a {
		if code.Operand(i) != flag && a[i] != b[i] && d.May(a[i], value.KindNullish) != d.May(b[i], value.KindNullish) {
			return true
		}
	}
	return false
}

// nameOperands gives names to what an instruction of the user's tests, so that facts can be about it.
func (m *Machine) nameOperands(f *Frame, in *code.Instr) {
	operands := in.Args
	switch in.Op {
	case code.Has:
	case code.Less, code.LessEq, code.Greater, code.GreaterEq:
		f.NameIndex(in)
		return
	case code.StrictEq, code.LooseEq:
		if key := in.Args[0]; key.IsConst() || !f.Read(in.Args[1]).IsString() || !f.Regs[key].IsSet() || !m.D.Set(f.Regs[key]).HasText || !f.usesAsKey(key) {
			return
		}
	case code.CallHelper:
		if !m.fateOf(f).IsTested && in.X != m.Helpers[contract.ToObject].ID && !m.learns(m.Program.Functions[in.X], policy.DeepestLearning) {
			return
		}
	case code.Call:
		if operands = in.Args[1:]; !slices.ContainsFunc(operands, func(o code.Operand) bool { return m.D.Identity(f.Read(o)) == value.Bottom }) ||
			!m.fateOf(f).IsTested && !m.callsLearner(f, f.Read(in.Args[0])) {
			return
		}
	default:
		return
	}
	for _, operand := range operands {
		f.Name(operand)
	}
}

func (m *Machine) callsLearner(f *Frame, callee value.Value) bool {
	if !callee.IsObject() {
		return false
	}
	o := m.Objects.Read(f.Heap, callee.Addr(), store.Header)
	return o != nil && o.Class == heap.Closure && m.learns(m.Program.Functions[o.Function], policy.DeepestLearning)
}

// learns reports whether a function of the library, or a helper not far below it, may learn a fact whatever it returns.
func (m *Machine) learns(function *code.Function, depth int) bool {
	if !function.Unit.Library {
		return false
	}
	info := m.InfoOf(function)
	if info.learns[depth] == heap.Perhaps {
		info.learns[depth] = heap.No
		if slices.ContainsFunc(info.Body.Instrs, func(in code.Instr) bool {
			op := code.Intrinsic(in.X)
			return in.Op == code.CallIntrinsic && (op == code.Learn || op == code.EnumerableKeys || op == code.OwnNames) ||
				in.Op == code.CallHelper && depth > 0 && m.learns(m.Program.Functions[in.X], depth-1)
		}) {
			info.learns[depth] = heap.Yes
		}
	}
	return info.learns[depth] == heap.Yes
}

// isTypeTest reports whether the library branches on what a helper or a callback says of a value that is not known.
func (m *Machine) isTypeTest(f *Frame, in *code.Instr) bool {
	first := 0
	if in.Op == code.Call {
		first = 2
	}
	return (in.Op == code.Call || in.Op == code.CallHelper) && len(in.Args) > first && f.Read(in.Args[first]).IsSet() && m.fateOf(f).IsTested
}

// ShowsFacts reports whether following a call may show something about unknown values, which a run on V8 would not tell.
func (m *Machine) ShowsFacts(c *Call) bool {
	if m.D.IsLabelled(c.This) || slices.ContainsFunc(c.Args, m.D.IsLabelled) {
		return c.Fate.IsTested || m.learns(c.Function, policy.DeepestLearning)
	}
	return c.Fate.IsTested && !c.Function.Unit.Library && len(m.InfoOf(c.Function).Body.Instrs) <= policy.TinyFunction
}
