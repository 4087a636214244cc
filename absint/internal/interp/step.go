package interp

import (
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// straight runs the frame's instructions up to end, within one block, and reports
// whether the running state got there.
func (m *Machine) straight(f *Frame, end int32) bool {
	instrs := f.Body.Instrs
	for f.PC < end {
		in := &instrs[f.PC]
		m.Objects.Steps++
		if len(m.Objects.Moved) > 0 {
			m.resolveOperands(f, in)
		}
		result := m.quickStep(f, in)
		if result == value.Bottom {
			if !m.Terse && (!f.Library || m.isTypeTest(f, in)) {
				m.nameOperands(f, in)
			}
			if plan, ok := m.planSplit(f, in, end); ok {
				if !m.split(f, plan) {
					return false
				}
				continue
			}
			f.stretchEnd = end
			if result = m.watchedStep(f, in); result == value.Bottom {
				m.Mark(f, f.PC)
				return false
			}
			if f.second.heap != nil {
				m.goOnApart(f, result)
				return false
			}
		}
		if result.IsSet() && f.Heap.HasFacts() {
			result = f.RecallFacts(in, result)
		}
		if f.HasRelations() || (in.Op == code.Get || in.Op == code.TypeOf) && result.IsSet() {
			result = f.Recall(in, result)
		}
		if in.Dst != code.NoDst {
			if result.IsSet() {
				result = m.Objects.Bounded(f.Heap, result)
			}
			f.Regs[in.Dst] = result
		}
		f.PC++
	}
	m.Mark(f, f.PC)
	return true
}

// resolveOperands lets an instruction compare objects by address.
func (m *Machine) resolveOperands(f *Frame, in *code.Instr) {
	for _, operand := range in.Args {
		if !operand.IsConst() {
			f.Regs[operand] = m.Objects.Current(f.Heap, f.Regs[operand])
		}
	}
}

// quickStep gives the result of an instruction that has no effect and one simple
// outcome, and otherwise Bottom.
func (m *Machine) quickStep(f *Frame, in *code.Instr) value.Value {
	switch in.Op {
	case code.Move:
		return f.Read(in.Args[0])
	case code.Not:
		return m.D.Not(f.Read(in.Args[0]))
	case code.TypeOf:
		return m.D.TypeOf(f.Read(in.Args[0]))
	case code.Get:
		return m.Objects.QuickGet(f.Heap, f.Read(in.Args[0]), f.Read(in.Args[1]))
	case code.GetGlobal:
		return m.Objects.QuickGlobal(f.Heap, f.Read(in.Args[0]))
	case code.LoadVar:
		return m.Objects.LoadVar(f.Heap, f.Read(in.Args[0]), in.X, in.Y)
	case code.LoadLib:
		return m.Constants[in.X]
	case code.Catch:
		return m.catch(f, in)
	}
	return value.Bottom
}

// step runs any other instruction. Its result is Bottom if it does not complete.
func (m *Machine) step(f *Frame, in *code.Instr) value.Value {
	switch op := in.Op; {
	case op.IsBinary():
		return m.binary(f, op, f.Read(in.Args[0]), f.Read(in.Args[1]))
	case op.IsUnary():
		return m.unary(f, op, f.Read(in.Args[0]))
	case op.IsCall():
		return m.callValue(f, in)
	}
	switch in.Op {
	case code.Get:
		return m.get(f, f.Read(in.Args[0]), f.Read(in.Args[1]), false)
	case code.GetGlobal:
		return m.get(f, m.Constants[code.GlobalObject], f.Read(in.Args[0]), true)
	case code.Set:
		return m.set(f, f.Read(in.Args[0]), f.Read(in.Args[1]), f.Read(in.Args[2]), in.X == 1)
	case code.Has:
		return m.has(f, f.Read(in.Args[0]), f.Read(in.Args[1]))
	case code.Init:
		return m.defineOwn(f, f.Read(in.Args[0]), f.Read(in.Args[1]), heap.Data(value.Bottom, f.Read(in.Args[2]), heap.AllAttributes))
	case code.NewObject:
		return m.newObject(f, in.Args)
	case code.NewArray:
		return m.newArray(f, f.Heap, f.readAll(in.Args), object.Spread{})
	case code.NewEnv:
		return m.newEnv(f, f.Read(in.Args[0]), f.readAll(in.Args[1:]))
	case code.Closure:
		return m.newClosure(f, m.Program.Functions[in.X], f.Read(in.Args[0]))
	case code.StoreVar:
		f.Touch()
		m.Objects.StoreVar(f.Heap, f.Read(in.Args[0]), in.X, in.Y, f.Read(in.Args[1]))
		return value.Undefined
	case code.CheckInit:
		return m.checkInit(f, in)
	case code.StoreLib:
		m.Constants[in.X] = f.Read(in.Args[0])
		return value.Undefined
	case code.CallHelper:
		return m.callHelper(f, in)
	case code.CallIntrinsic:
		return m.intrinsic(f, in)
	case code.CallLeaf:
		return m.leaf(f, in)
	}
	return value.Bottom // a quick instruction without a value
}

func (m *Machine) checkInit(f *Frame, in *code.Instr) value.Value {
	v := f.Read(in.Args[0])
	if !m.D.May(v, value.KindEmpty) {
		return value.Undefined
	}
	m.raise(f, fault{name: referenceError, cause: facts.UndefinedVariable, subject: f.Read(in.Args[1])}, v == value.Empty)
	if v == value.Empty || !f.KeepKinds(in.Args[0], value.KindEverything&^value.KindEmpty) {
		return value.Bottom
	}
	return value.Undefined
}
