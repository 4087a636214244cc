package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/value"
)

func (m *Machine) unary(f *Frame, op code.Op, v value.Value) value.Value {
	if op == code.ToNumeric && m.D.Kinds(v) == value.KindNumber {
		return v // with its name
	}
	objects := m.D.Only(v, value.KindAnyObject)
	result, errors := value.Bottom, value.Errors(0)
	if v != objects {
		result, errors = m.D.Unary(op, m.D.Without(v, value.KindAnyObject))
	}
	if objects == value.Bottom && errors == 0 {
		return result
	}
	var calls []Call
	if objects != value.Bottom {
		calls = append(calls, m.HelperCall(contract.UnaryOnObject, m.literal(op.String()), objects))
	}
	m.raiseOperatorErrors(f, errors, v, result == value.Bottom && calls == nil)
	return m.complete(f, result, calls)
}

func (m *Machine) binary(f *Frame, op code.Op, x, y value.Value) value.Value {
	var calls []Call
	var result value.Value
	var errors value.Errors
	if op == code.StrictEq || (m.D.Kinds(x)|m.D.Kinds(y))&value.KindAnyObject == 0 {
		result, errors = m.D.Binary(op, x, y)
	} else {
		result, errors, calls = m.binaryOnObjects(op, x, y)
	}
	if (op == code.StrictEq || op == code.LooseEq) && m.Objects.MayAlias(x, y) {
		result = value.AnyBoolean
	} else if result == value.AnyBoolean {
		f.Compare(x, y)
		if args := f.Instr().Args; op == code.StrictEq && args[0] == args[1] && !m.D.Includes(x, value.NaN) {
			return value.True
		}
	}
	if errors == 0 && calls == nil {
		return result
	}
	m.raiseOperatorErrors(f, errors, m.D.Join(x, y), result == value.Bottom && calls == nil)
	return m.complete(f, result, calls)
}

// binaryOnObjects divides the operands into the pairs that the domain can work
// out and those that the library must convert.
func (m *Machine) binaryOnObjects(op code.Op, x, y value.Value) (result value.Value, errors value.Errors, calls []Call) {
	direct := func(xKinds, yKinds value.Kinds) {
		if left, right := m.D.Only(x, xKinds), m.D.Only(y, yKinds); left != value.Bottom && right != value.Bottom {
			r, e := m.D.Binary(op, left, right)
			result, errors = m.D.Join(result, r), errors|e
		}
	}
	converted := func(xKinds, yKinds value.Kinds) {
		if left, right := m.D.Only(x, xKinds), m.D.Only(y, yKinds); left != value.Bottom && right != value.Bottom {
			calls = append(calls, m.HelperCall(contract.BinaryOnObjects, m.literal(op.String()), left, right))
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
