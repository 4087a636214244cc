package shortcuts

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// compute applies the abstract domain to seals, so that a run can go on past a step
// that has one successor whatever they stand for. Bottom means that it must stop.
func (s *realm) compute(question runtime.Question, args []v8bridge.Value) value.Value {
	d, name := s.state.Domain, args[0].Text()
	if question == runtime.AskUnknown {
		return map[string]value.Value{
			code.AnyBoolean.String(): value.AnyBoolean, code.AnyNumber.String(): value.AnyNumber,
			code.AnyString.String(): value.AnyString, code.AnyBigInt.String(): value.AnyBigInt,
			code.Unknown.String(): value.Unknown,
		}[name]
	}
	a, b := s.fromPortable(args[1]), s.fromPortable(args[2])
	switch question {
	case runtime.AskIntegers:
		return d.Integers(a.Float(), b.Float())
	case runtime.AskSameValue:
		return agreed(d.SameValue(a, b))
	case runtime.AskJoin:
		// A seal would hide an object that is new to Go from the way back.
		if d.May(a, value.KindAnyObject) || d.May(b, value.KindAnyObject) {
			return value.Bottom
		}
		return d.Join(a, b)
	}
	op := code.Neg
	for op.String() != name {
		op++
	}
	return operate(d, op, a, b)
}

func operate(d *value.Domain, op code.Op, a, b value.Value) value.Value {
	if op != code.StrictEq && (d.May(a, value.KindAnyObject) || d.May(b, value.KindAnyObject)) {
		return value.Bottom
	}
	var result value.Value
	var thrown value.Errors
	if op.IsUnary() {
		result, thrown = d.Unary(op, a)
	} else {
		result, thrown = d.Binary(op, a, b)
	}
	switch {
	case thrown != 0:
		return value.Bottom
	case op >= code.Less:
		return agreed(result)
	}
	return result
}

// agreed keeps the result of a comparison only if it is known. Otherwise a branch
// is likely to follow, and the abstract interpreter learns from it about the operands.
func agreed(result value.Value) value.Value {
	if !result.IsKnown() {
		return value.Bottom
	}
	return result
}

func (s *realm) fromPortable(v v8bridge.Value) value.Value {
	if v.Kind() == v8bridge.KindArray {
		return value.Value(v.Elements()[0].Float())
	}
	return mirror.ValueFromV8(s.state.Domain, v)
}

func (s *realm) toAnswer(v value.Value) v8bridge.Value {
	if c, ok := s.state.Domain.ToConst(v); ok {
		return mirror.ToV8(c)
	}
	if !v.IsSet() {
		return v8bridge.Array()
	}
	return v8bridge.Array(number(v), number(mirror.Traits(s.state.Domain, v)))
}
