package value

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/v8bridge"
)

// everyOperator gives the results of the operators from Neg to StrictEq, with null for a
// TypeError and the string "range" for a RangeError, and then three more.
const everyOperator = `(a, b) => [
	a => -a, a => ~a, a => ++a, a => --a, a => +a, a => a++, a => ''.concat(a), a => a ?? 0,
	...'+ - * / % ** & | ^ << >> >>> < <= > >= == ==='.split(' ').map(op => globalThis[op] ??= Function('a, b', 'return a' + op + 'b')),
	a => !a, a => typeof a, Object.is,
].map(f => { try { return f(a, b) } catch (error) { return error instanceof TypeError ? null : 'range' } })`

type oracle struct {
	*Domain
	realm     *v8bridge.Realm
	operators v8bridge.Value
}

func newOracle(t *testing.T) *oracle {
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	t.Cleanup(isolate.Close)
	realm, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	operators, err := realm.Keep(t.Context(), v8bridge.Script(everyOperator))
	if err != nil {
		t.Fatal(err)
	}
	return &oracle{NewDomain(), realm, operators}
}

func (o *oracle) toV8(v Value) v8bridge.Value {
	switch v.Tag() {
	case TagNumber:
		return v8bridge.Number(v.Float())
	case TagString:
		return v8bridge.UTF16(o.Text(v).Units())
	case TagBigInt:
		return v8bridge.BigInt(string(o.Text(v)))
	default:
		return [...]v8bridge.Value{{}, v8bridge.Null(), v8bridge.Boolean(false), v8bridge.Boolean(true)}[v-Undefined]
	}
}

func (o *oracle) fromV8(v v8bridge.Value) (Value, Errors) {
	switch {
	case v.Kind() == v8bridge.KindNull:
		return Bottom, TypeError
	case v.Kind() == v8bridge.KindNumber:
		return Number(v.Float()), 0
	case v.Kind() == v8bridge.KindBoolean:
		return Bool(v.Bool()), 0
	case v.Kind() == v8bridge.KindBigInt:
		return o.BigInt(jsstr.String(v.Text())), 0
	case v.Text() == "range":
		return Bottom, RangeError
	}
	return o.String(jsstr.FromUnits(v.Units())), 0
}

func (o *oracle) compare(t rapid.TB, a, b Value) {
	results, err := o.realm.Call(context.Background(), o.operators, o.toV8(a), o.toV8(b))
	if err != nil {
		t.Fatal(err)
	}
	for i, result := range results.Elements() {
		op := code.Neg + code.Op(i)
		want, wantErrors := o.fromV8(result)
		got, errors := want, Errors(0)
		switch {
		case op == code.ToKey:
		case op.IsUnary():
			got, errors = o.Unary(op, a)
		case op.IsBinary():
			got, errors = o.Binary(op, a, b)
		default:
			got = [...]Value{o.Not(a), o.TypeOf(a), o.SameValue(a, b)}[op-code.StrictEq-1]
		}
		approximate := op == code.Pow && holds(o.Domain, got, want) ||
			got == AnyBigInt && (want == Bottom && errors == wantErrors || want.Tag() == TagBigInt && len(o.Text(want)) > 9999)
		if !approximate && (got != want || errors != wantErrors) {
			t.Errorf("%v of %s and %s is %s (errors %b), but on V8 %s (errors %b)",
				op, o.Describe(a, nil), o.Describe(b, nil), o.Describe(got, nil), errors, o.Describe(want, nil), wantErrors)
		}
	}
}

func TestEdgeCasesAgreeWithV8(t *testing.T) {
	o := newOracle(t)
	all := edgePrimitives(o.Domain)
	for _, a := range all {
		for _, b := range all {
			o.compare(t, a, b)
		}
	}
}

func TestRandomOperandsAgreeWithV8(t *testing.T) {
	o := newOracle(t)
	rapid.Check(t, func(t *rapid.T) {
		a, b := Number(drawNumber(t)), Number(drawNumber(t))
		o.compare(t, a, b)
		o.compare(t, o.String(jsstr.String(rapid.StringMatching(`[-+ 019.exXb_]{0,6}`).Draw(t, "text"))), b)
	})
}
