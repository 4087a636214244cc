package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Fate is what a caller does with a result before anything else can happen.
type Fate struct {
	// IsTested is set if it branches on the result: on its truth, or on comparing it with a constant.
	IsTested bool
	compares bool
	isLeft   bool
	op       code.Op
	other    value.Value
	Awaited  Awaited
}

// Awaited is what the intrinsic of that name gives.
type Awaited uint8

// The promises that a caller subscribes to.
const (
	AwaitsNothing Awaited = iota
	AwaitsResult
	AwaitsElements
)

// part returns the results for which the test has this outcome.
func (fate *Fate) part(d *value.Domain, v value.Value, outcome bool) value.Value {
	if fate.compares {
		return d.NarrowCompare(fate.op, v, fate.other, fate.isLeft, outcome)
	}
	return d.NarrowTruthy(v, outcome)
}

// fateOf follows the result of the frame's instruction to its first use.
func (m *Machine) fateOf(f *Frame) Fate {
	instrs, result := f.Body.Instrs, f.Instr().Dst
	var fate Fate
	inBlock, derived := true, false
	for pc, left := f.PC+1, policy.FarthestFate; left > 0 && result != code.NoDst; pc, left = pc+1, left-1 {
		in := &instrs[pc]
		if ends := f.plainReturn(in); ends != nil {
			in = ends
		}
		isUse := uses(in, result)
		switch {
		case in.Op == code.Jump && in.X > f.Block:
			pc, inBlock = f.Body.Blocks[in.X].Start-1, false
		case in.Op == code.Branch:
			fate.IsTested = isUse && inBlock
			return fate
		case in.Op == code.Return && isUse && !derived:
			fate = f.Fate
			fate.IsTested = fate.IsTested && inBlock
			return fate
		case in.Op == code.Return:
			fate.IsTested = isUse && inBlock && f.Fate.IsTested
			return fate
		case isUse && (in.Op == code.Move || in.Op == code.Not):
			result, derived = in.Dst, derived || in.Op == code.Not
		case isUse && in.Op >= code.Less && in.Op <= code.StrictEq && !derived && (in.Args[0].IsConst() || in.Args[1].IsConst()):
			fate = Fate{compares: true, op: in.Op, isLeft: in.Args[0] == result, other: f.Read(min(in.Args[0], in.Args[1]))}
			result, derived = in.Dst, true
		case isUse && !derived:
			return Fate{Awaited: m.awaitedBy(f, pc, result)}
		case isUse || in.Dst == result || !cannotFail(in.Op):
			return Fate{}
		}
	}
	return Fate{}
}

func cannotFail(op code.Op) bool {
	return op == code.Move || op == code.LoadVar || op == code.LoadLib || op == code.Closure
}

// awaitedBy says whether the instruction at pc subscribes to the promise in a register.
func (m *Machine) awaitedBy(f *Frame, pc int32, promise code.Operand) Awaited {
	switch in := &f.Body.Instrs[pc]; {
	case in.Op == code.CallHelper && in.Args[len(in.Args)-1] == promise:
		for _, helper := range [...]contract.Helper{contract.AwaitValue, contract.FinishAsyncFunction, contract.Adopted} {
			if m.Helpers[helper].ID == in.X {
				return AwaitsResult
			}
		}
	case in.Op == code.Get && in.Args[0] == promise && in.Args[1].IsConst() && f.Read(in.Args[1]).IsString():
		if name := m.D.Text(f.Read(in.Args[1])); (name == "then" || name == "catch" || name == "finally") && f.callsAtOnce(pc) {
			return AwaitsResult
		}
	case in.Op == code.Call && len(in.Args) == 3 && in.Args[2] == promise && !f.isWrittenBefore(pc, in.Args[0]) && !f.isWrittenBefore(pc, in.Args[1]):
		if m.Objects.Test(f.Heap, code.HasSlot, m.D.Join(f.Read(in.Args[0]), f.Read(in.Args[1])), m.Objects.Slots[contract.AwaitsElements]) == value.True {
			return AwaitsElements
		}
	}
	return AwaitsNothing
}

// callsAtOnce reports whether the method that the instruction at pc reads is certainly called next.
func (f *Frame) callsAtOnce(pc int32) bool {
	get := &f.Body.Instrs[pc]
	for _, in := range f.Body.Instrs[pc+1:] {
		if in.Op == code.Call {
			return in.Args[0] == get.Dst && in.Args[1] == get.Args[0]
		}
		if !cannotFail(in.Op) || in.Dst == get.Dst || in.Dst == get.Args[0] {
			break
		}
	}
	return false
}

// isWrittenBefore reports whether a register may change between the frame's instruction and the one at pc.
func (f *Frame) isWrittenBefore(pc int32, register code.Operand) bool {
	for at := f.PC; at < pc; at++ {
		if f.Body.Instrs[at].Dst == register {
			return true
		}
	}
	return false
}

// plainReturn returns the Return that a branch on new.target leads to, if the frame is no constructor's.
// Each return of a function that could be one begins so.
func (f *Frame) plainReturn(in *code.Instr) *code.Instr {
	if in.Op != code.Branch || in.Args[0] != code.RegNewTarget || f.Regs[code.RegNewTarget] != value.Undefined {
		return nil
	}
	if next := &f.Body.Instrs[f.Body.Blocks[in.Y].Start]; next.Op == code.Return {
		return next
	}
	return nil
}
