package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// straight runs the frame's instructions up to end, within one block, and reports
// whether the running state got there.
func (a *analysis) straight(f *frame, end int32) bool {
	instrs := f.body.Instrs
	for f.pc < end {
		in := &instrs[f.pc]
		a.steps++
		if a.flat != nil {
			a.resolveOperands(f, in)
		}
		result := a.quickStep(f, in)
		if result == value.Bottom {
			if plan, ok := a.planSplit(f, in, end); ok {
				if !a.split(f, plan) {
					return false
				}
				continue
			}
			if result = a.watchedStep(f, in); result == value.Bottom {
				a.mark(f, f.pc)
				return false
			}
		}
		if f.memo != nil || (in.Op == code.Get || in.Op == code.TypeOf) && result.IsSet() {
			result = a.recall(f, in, result)
		}
		if in.Dst != code.NoDst {
			if a.flat != nil && result.IsSet() {
				result = a.shrunk(f, result, listsEscaped(in))
			}
			f.regs[in.Dst] = result
		}
		f.pc++
	}
	a.mark(f, f.pc)
	return true
}

// quickStep gives the result of an instruction that has no effect and one simple
// outcome, and otherwise Bottom.
func (a *analysis) quickStep(f *frame, in *code.Instr) value.Value {
	switch in.Op {
	case code.Move:
		return f.read(in.Args[0])
	case code.Not:
		return a.d.Not(f.read(in.Args[0]))
	case code.TypeOf:
		return a.d.TypeOf(f.read(in.Args[0]))
	case code.Get:
		return a.quickGet(f.heap, f.read(in.Args[0]), f.read(in.Args[1]))
	case code.GetGlobal:
		return a.quickGlobal(f.heap, f.read(in.Args[0]))
	case code.LoadVar:
		return a.loadVar(f.heap, f.read(in.Args[0]), in.X, in.Y)
	case code.LoadLib:
		return a.Constants[in.X]
	case code.Catch:
		if in.Dst != code.NoDst {
			return f.regs[in.Dst] // put there by throw
		}
		return value.Undefined
	}
	return value.Bottom
}

// step runs any other instruction. Its result is Bottom if it does not complete.
func (a *analysis) step(f *frame, in *code.Instr) value.Value {
	switch op := in.Op; {
	case op.IsBinary():
		return a.binary(f, op, f.read(in.Args[0]), f.read(in.Args[1]))
	case op.IsUnary():
		return a.unary(f, op, f.read(in.Args[0]))
	case op.IsCall():
		return a.callValue(f, in)
	}
	switch in.Op {
	case code.Get:
		return a.get(f, f.read(in.Args[0]), f.read(in.Args[1]), false)
	case code.GetGlobal:
		return a.get(f, a.Constants[code.GlobalObject], f.read(in.Args[0]), true)
	case code.Set:
		return a.set(f, f.read(in.Args[0]), f.read(in.Args[1]), f.read(in.Args[2]), in.X == 1)
	case code.Has:
		return a.has(f, f.read(in.Args[0]), f.read(in.Args[1]))
	case code.Init:
		return a.initialise(f, f.read(in.Args[0]), f.read(in.Args[1]), f.read(in.Args[2]))
	case code.NewObject:
		return a.newObject(f, in.Args)
	case code.NewArray:
		return a.newArray(f, f.heap, f.readAll(in.Args), spread{})
	case code.NewEnv:
		return a.newEnv(f, f.read(in.Args[0]), f.readAll(in.Args[1:]))
	case code.Closure:
		return a.newClosure(f, a.Program.Functions[in.X], f.read(in.Args[0]))
	case code.StoreVar:
		return a.storeVar(f, f.read(in.Args[0]), in.X, in.Y, f.read(in.Args[1]))
	case code.CheckInit:
		return a.checkInit(f, in)
	case code.StoreLib:
		a.Constants[in.X] = f.read(in.Args[0])
		return value.Undefined
	case code.CallHelper:
		return a.callHelper(f, in)
	case code.CallIntrinsic:
		return a.intrinsic(f, in)
	case code.CallLeaf:
		return a.leaf(f, in)
	}
	return value.Bottom // a quick instruction without a value
}

// readAll returns the values of operands in a new slice.
func (f *frame) readAll(operands []code.Operand) []value.Value {
	values := make([]value.Value, len(operands))
	for i, operand := range operands {
		values[i] = f.read(operand)
	}
	return values
}

func (a *analysis) unary(f *frame, op code.Op, v value.Value) value.Value {
	v = a.converted(f, v)
	objects := a.d.Only(v, value.KindAnyObject)
	result, errors := value.Bottom, value.Errors(0)
	if v != objects {
		result, errors = a.d.Unary(op, a.d.Without(v, value.KindAnyObject))
	}
	if objects == value.Bottom && errors == 0 {
		return result
	}
	var calls []call
	if objects != value.Bottom {
		calls = append(calls, a.helperCall("unaryOnObject", a.literal(op.String()), objects))
	}
	a.raiseOperatorErrors(f, errors, v, result == value.Bottom && calls == nil)
	return a.complete(f, result, calls)
}

func (a *analysis) binary(f *frame, op code.Op, x, y value.Value) value.Value {
	var calls []call
	var result value.Value
	var errors value.Errors
	if op != code.StrictEq && op != code.LooseEq {
		x, y = a.converted(f, x), a.converted(f, y)
	}
	if op == code.StrictEq || (a.d.Kinds(x)|a.d.Kinds(y))&value.KindAnyObject == 0 {
		result, errors = a.d.Binary(op, x, y)
	} else {
		result, errors, calls = a.binaryOnObjects(op, x, y)
	}
	if (op == code.StrictEq || op == code.LooseEq) && a.mayBeSameBuiltIn(x, y) {
		result = value.AnyBoolean
	} else if result == value.AnyBoolean {
		f.compared, f.comparedAt = [2]value.Value{x, y}, f.pc
		if args := f.instr().Args; op == code.StrictEq && args[0] == args[1] && !a.d.Includes(x, value.NaN) {
			return value.True
		}
	}
	if errors == 0 && calls == nil {
		return result
	}
	a.raiseOperatorErrors(f, errors, a.d.Join(x, y), result == value.Bottom && calls == nil)
	return a.complete(f, result, calls)
}

// binaryOnObjects divides the operands into the pairs that the domain can work
// out and those that the library must convert.
func (a *analysis) binaryOnObjects(op code.Op, x, y value.Value) (result value.Value, errors value.Errors, calls []call) {
	direct := func(xKinds, yKinds value.Kinds) {
		if left, right := a.d.Only(x, xKinds), a.d.Only(y, yKinds); left != value.Bottom && right != value.Bottom {
			r, e := a.d.Binary(op, left, right)
			result, errors = a.d.Join(result, r), errors|e
		}
	}
	converted := func(xKinds, yKinds value.Kinds) {
		if left, right := a.d.Only(x, xKinds), a.d.Only(y, yKinds); left != value.Bottom && right != value.Bottom {
			calls = append(calls, a.helperCall("binaryOnObjects", a.literal(op.String()), left, right))
		}
	}
	const objects, primitives = value.KindAnyObject, value.KindPrimitive
	direct(primitives, primitives)
	if op == code.LooseEq {
		direct(objects, objects|value.KindNullish)
		direct(value.KindNullish, objects)
		converted(objects, primitives&^value.KindNullish)
		converted(primitives&^value.KindNullish, objects)
	} else {
		converted(objects, objects|primitives)
		converted(primitives, objects)
	}
	return result, errors, calls
}

// complete ends an instruction that gives result, unless that is Bottom, or makes one of the calls.
func (a *analysis) complete(f *frame, result value.Value, calls []call) value.Value {
	if len(calls) == 0 {
		return result
	}
	count := len(calls)
	if result != value.Bottom {
		count++
	}
	outcomes := a.choose(f, count)
	for i := range calls {
		outcomes.add(a.invoke(f, outcomes.take(), &calls[i]))
	}
	if result != value.Bottom {
		outcomes.add(result, outcomes.take())
	}
	return outcomes.finish()
}
