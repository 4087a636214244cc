package ircheck

import (
	"errors"
	"fmt"

	"github.com/sealjs/sealjs/internal/code"
)

func (c checker) instructions() error {
	for pc := range c.Instrs {
		instr := &c.Instrs[pc]
		for _, check := range []func(*code.Instr) error{c.shape, c.operands, c.immediates, c.keys} {
			if err := check(instr); err != nil {
				return fmt.Errorf("%s at offset %d %w", instr.Op, instr.Pos, err)
			}
		}
	}
	return nil
}

const many = 1 << 30

// arity returns how many operands an instruction may have.
func arity(instr *code.Instr) (least, most int) {
	switch op := instr.Op; op {
	case code.LoadLib, code.Catch, code.Jump:
		return 0, 0
	case code.Get, code.Has, code.StoreVar, code.CheckInit, code.Rethrow:
		return 2, 2
	case code.Set, code.Init, code.CallList, code.ConstructList:
		return 3, 3
	case code.NewObject, code.NewArray, code.CallHelper, code.CallLeaf:
		return 0, many
	case code.NewEnv:
		return 1, many
	case code.Call, code.Construct:
		return 2, many
	case code.CallIntrinsic:
		return intrinsicArity(code.Intrinsic(instr.X))
	default:
		if op.IsBinary() {
			return 2, 2
		}
		return 1, 1
	}
}

func intrinsicArity(intrinsic code.Intrinsic) (least, most int) {
	switch intrinsic {
	case code.AnyBoolean, code.AnyNumber, code.AnyString, code.AnyBigInt, code.Unreachable,
		code.Unknown, code.Escaped, code.EscapedState, code.CallUnknown, code.Here, code.Awaited:
		return 0, 0
	case code.SameValue, code.CreateExotic, code.SetPrototype, code.HasOwn, code.OwnFlags, code.OwnValue,
		code.OwnGetter, code.OwnSetter, code.Remove, code.HasSlot, code.GetSlot, code.Instantiate, code.AnyInteger:
		return 2, 2
	case code.SetSlot, code.AnyArray, code.Report, code.Learn, code.Knows, code.CopyListed:
		return 3, 3
	case code.DefineData:
		return 4, 4
	case code.DefineAccessor:
		return 5, 5
	}
	return 1, many
}

func hasResult(op code.Op) bool {
	switch op {
	case code.Set, code.Init, code.StoreVar, code.CheckInit, code.StoreLib:
		return false
	}
	return !op.IsTerminator()
}

func (c checker) shape(instr *code.Instr) error {
	switch least, most := arity(instr); {
	case len(instr.Args) < least || len(instr.Args) > most:
		return fmt.Errorf("has %d operands", len(instr.Args))
	case instr.Dst != code.NoDst && (!hasResult(instr.Op) || !c.isRegister(int32(instr.Dst))):
		return errors.New("has a wrong destination")
	case instr.Pos < 0 || int(instr.Pos) > len(c.Function.Unit.Text):
		return errors.New("is outside the text")
	}
	return nil
}

func (c checker) isRegister(r int32) bool { return r >= 0 && r < c.Registers }

func (c checker) operands(instr *code.Instr) error {
	for _, arg := range instr.Args {
		switch {
		case arg.IsConst() && int(^arg) >= len(c.Consts) || !arg.IsConst() && !c.isRegister(int32(arg)):
			return errors.New("has an operand that does not exist")
		case arg == code.RegCallee && !c.UsesCallee || arg == code.RegArguments && !c.UsesArguments:
			return errors.New("reads a register that is not filled")
		case arg.IsConst() && c.Consts[^arg].Kind == code.Empty && !takesEmpty(instr.Op):
			return errors.New("takes the empty value")
		}
	}
	return nil
}

func takesEmpty(op code.Op) bool {
	return op == code.Move || op == code.NewEnv || op == code.StoreVar || op == code.CheckInit
}

func (c checker) immediates(instr *code.Instr) error {
	library, limit := &c.program.Library, many
	switch instr.Op {
	case code.Closure, code.CallHelper:
		limit = len(c.program.Functions)
	case code.LoadLib, code.StoreLib:
		limit = len(library.Constants)
	case code.CallLeaf:
		limit = len(library.Leaves)
	case code.CallIntrinsic:
		limit = int(code.IntrinsicCount)
	case code.Catch:
		limit = int(c.Registers)
	}
	switch {
	case instr.X < 0 || int(instr.X) >= limit || instr.Y < 0:
		return errors.New("has an immediate out of range")
	case instr.Op == code.Closure && c.program.Functions[instr.X].Parent != c.Function:
		return errors.New("makes a function that has another parent")
	case instr.Op == code.CallHelper && library.Helpers[string(c.program.Functions[instr.X].Name)] != c.program.Functions[instr.X]:
		return errors.New("calls what is not a helper")
	}
	return nil
}

// keys checks the operands that must be constant strings.
func (c checker) keys(instr *code.Instr) error {
	isText := func(arg code.Operand) bool { return arg.IsConst() && c.Consts[^arg].Kind == code.String }
	switch instr.Op {
	case code.GetGlobal, code.CheckInit:
		if !isText(instr.Args[len(instr.Args)-1]) {
			return errors.New("has no constant name")
		}
	case code.NewObject:
		seen := map[code.Const]bool{}
		for i := 0; i < len(instr.Args); i += 2 {
			key := instr.Args[i]
			if i+1 == len(instr.Args) || !isText(key) || seen[c.Consts[^key]] {
				return errors.New("has a key that is repeated, not constant or without a value")
			}
			seen[c.Consts[^key]] = true
		}
	}
	return nil
}
