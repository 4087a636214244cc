package interp

import (
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// splitPlan is a stretch of a block that runs once for each part of a register's
// value, because its instructions must agree on which part it is.
type splitPlan struct {
	register code.Operand
	parts    []value.Value
	end      int32
	branches bool // the stretch ends with the block's last instruction
}

func (m *Machine) planSplit(f *Frame, in *code.Instr, end int32) (plan splitPlan, ok bool) {
	switch {
	case in.Op != code.Get && in.Op != code.Call && in.Op != code.CallHelper:
	case len(in.Args) > 0 && m.Objects.Yields() && m.D.MayBeUnknown(f.Read(in.Args[0])):
	case f.Splits >= policy.MaxSplitDepth || m.Solver.Splits() == policy.NoSplits:
	case in.Op == code.Get:
		if plan = m.planKeySplit(f, in, end); plan.parts == nil {
			plan = m.planMethodSplit(f, in, end)
		}
	case in.Op == code.CallHelper && in.X == m.Helpers[contract.OrdinaryToPrimitive].ID && !in.Args[0].IsConst() && f.Regs[in.Args[0]].IsSet():
		// Each toString is called on only the objects that have it.
		plan = splitPlan{register: in.Args[0], parts: m.Objects.GroupByMethod(f.Heap, f.Regs[in.Args[0]], m.Objects.Names.ToString), end: f.PC + 1}
	default:
		plan = m.planTestSplit(f, in, end)
	}
	return plan, len(plan.parts) > 1
}

// planKeySplit keeps the keys apart in target[key] = source[key].
func (m *Machine) planKeySplit(f *Frame, in *code.Instr, end int32) splitPlan {
	key := in.Args[1]
	if key.IsConst() || !f.Regs[key].IsSet() || in.Dst == key {
		return splitPlan{}
	}
	set := m.D.Set(f.Regs[key])
	if set.Kinds&(value.KindString|value.KindSymbol) == 0 || len(set.Atoms) > policy.MaxSplitParts {
		return splitPlan{}
	}
	parts := set.Atoms
	if set.IsWide() {
		// An inherited method is then copied under its own name only. On a weak heap that would give
		// every target such methods, which no stand-in replaces.
		names, rest := m.D.InheritedNames(f.Regs[key])
		if names == nil || m.Solver.Splits() < policy.AllSplits {
			return splitPlan{}
		}
		parts = append(names, rest)
	}
	plan := splitPlan{register: key}
	for pc := f.PC + 1; pc < min(end, f.PC+policy.MaxSplitSpan); pc++ {
		later := &f.Body.Instrs[pc]
		if (later.Op == code.Set || later.Op == code.Init) && later.Args[1] == key ||
			(later.Op == code.Call || later.Op == code.CallHelper) && (m.Solver.Splits() == policy.AllSplits || m.asksForSplit(f, in)) && !set.IsWide() && uses(later, key) {
			plan.parts, plan.end = parts, pc+1
		}
		if later.Dst == key {
			break
		}
	}
	return plan
}

// asksForSplit reports whether the Get is how the library asks for names to be kept apart.
func (m *Machine) asksForSplit(f *Frame, in *code.Instr) bool {
	_, source := f.Source(f.PC, in.Args[0])
	return f.Library && source != nil && source.Op == code.LoadLib && m.Program.Library.Constants[source.X] == contract.NoKeys.String()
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
func (m *Machine) planMethodSplit(f *Frame, in *code.Instr, end int32) splitPlan {
	base := in.Args[0]
	if base.IsConst() || !f.Regs[base].IsSet() || !f.Read(in.Args[1]).IsKnown() {
		return splitPlan{}
	}
	for pc := f.PC + 1; pc < min(end, f.PC+policy.MaxSplitSpan); pc++ {
		later := &f.Body.Instrs[pc]
		if (later.Op == code.Call || later.Op == code.CallList) && later.Args[0] == in.Dst && later.Args[1] == base {
			return splitPlan{register: base, parts: m.Objects.GroupByMethod(f.Heap, f.Regs[base], f.Read(in.Args[1])), end: pc + 1}
		}
		if later.Dst == base || later.Dst == in.Dst {
			break
		}
	}
	return splitPlan{}
}

// planTestSplit runs a small test once for each type of its argument. Unlike a name, that narrows
// the argument by what the test has found on its prototypes.
func (m *Machine) planTestSplit(f *Frame, in *code.Instr, end int32) splitPlan {
	args := in.Args
	if in.Op == code.Call {
		args = args[2:]
	}
	if len(args) == 0 || end != f.Body.Blocks[f.Block].End-1 || f.Splits > 0 || !m.D.Plain(f.Read(args[0])).IsSet() ||
		!m.D.May(f.Read(args[0]), value.KindAnyObject) || !m.fateOf(f).IsTested || !m.isSmallTest(f, in) {
		return splitPlan{}
	}
	return splitPlan{register: args[0], parts: m.Objects.PartsByType(f.Heap, f.Regs[args[0]], m.Solver.Splits() == policy.AllSplits), end: end, branches: true}
}

func (m *Machine) isSmallTest(f *Frame, in *code.Instr) bool {
	id := in.X
	if in.Op == code.Call {
		callee := f.Read(in.Args[0])
		if !callee.IsObject() {
			return false
		}
		o := m.Objects.Read(f.Heap, callee.Addr(), store.Header)
		if o == nil || o.Class != heap.Closure {
			return false
		}
		id = o.Function
	}
	function := m.Program.Functions[id]
	if m.learns(function, policy.DeepestLearning) {
		return false // each part would learn a fact of its own, and their join none
	}
	info := m.InfoOf(function)
	return len(info.Body.Instrs) <= policy.MaxTestSize && info.Active == nil && (m.Solver.Splits() == policy.AllSplits || function.Unit.Library)
}

// usesAsKey reports whether a later instruction takes for a key what the frame's instruction reads from a register.
func (f *Frame) usesAsKey(register code.Operand) bool {
	_, source := f.Source(f.PC, register)
	for pc := f.PC + 1; pc < min(int32(len(f.Body.Instrs)), f.PC+policy.FarthestKey); pc++ {
		in := &f.Body.Instrs[pc]
		if in.Op != code.Get && in.Op != code.Set {
			continue
		}
		key := in.Args[1]
		if key == register || source != nil && source.Op == code.Move && source.Args[0] == key {
			return true
		}
		if before := &f.Body.Instrs[pc-1]; source != nil && source.Op == code.LoadVar && before.Op == code.LoadVar &&
			before.Dst == key && before.X == source.X && before.Y == source.Y {
			return true
		}
	}
	return false
}

// split carries out a plan, and reports whether the frame runs on from its end.
func (m *Machine) split(f *Frame, plan splitPlan) bool {
	start, pc := f.State, f.PC
	var joined path.State
	f.Splits++
	m.Forks++
	for _, part := range plan.parts {
		f.Restart(start.Fork(), pc)
		// The variable that the register was read from may hold more than the register does.
		whole := f.Regs[plan.register]
		feasible := f.Narrow(pc, plan.register, func(v value.Value) value.Value {
			if v == whole {
				return part
			}
			return v
		})
		switch {
		case !feasible || m.Unwinding != nil || !m.straight(f, plan.end):
		case plan.branches:
			m.terminate(f)
		case joined.Heap == nil:
			joined = f.State
		default:
			joined.Merge(&f.State, heap.Join)
		}
	}
	f.Splits--
	f.State = joined
	f.Skip(plan.end, 0)
	return joined.Heap != nil
}
