package codegen

import (
	"math"
	"slices"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/v8bridge"
)

func TestLiteralsMeanTheirConstants(t *testing.T) {
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	defer isolate.Close()
	realm, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	evaluate := func(literal string) v8bridge.Value {
		result, err := realm.Call(t.Context(), v8bridge.Script("'use strict'; () => "+literal))
		if err != nil {
			t.Fatalf("%s: %v", literal, err)
		}
		return result
	}
	for _, n := range []float64{math.Copysign(0, -1), math.Inf(-1), math.Inf(1), 5e-324, 1e21, 0.1, math.MaxFloat64} {
		if got := evaluate(numberLiteral(n)).Float(); math.Float64bits(got) != math.Float64bits(n) {
			t.Errorf("%v came out as %v", n, got)
		}
	}
	for _, units := range [][]uint16{{'"', ')', ';', '\\'}, {0, '1', '\n', '\r', 0x2028}, {0xdc00, 0xd800, 0x7f}, jsstr.String("__proto__").Units()} {
		name := jsstr.FromUnits(units)
		for _, literal := range []string{quote(name), "(" + blankFunction(code.Plain, 2, name) + ").name"} {
			if got := evaluate(literal).Units(); !slices.Equal(got, units) {
				t.Errorf("%s came out as %v", literal, got)
			}
		}
	}
}

func TestOnlyLeavesThatUseNoPrototypeAreInlined(t *testing.T) {
	for source, want := range map[string]string{
		"(y, x) => Math.atan2(y, x)":          "(y, x) => Math.atan2(y, x)",
		"(s, i) => s.charCodeAt(i) || 0":      "(s, i) => s[native.charCodeAt](i) || 0",
		"(s, by) => s.split(by)":              "",
		"(s) => s.slice(1).trim()":            "",
		"(list) => Math.max(...list.split())": "",
	} {
		if got, _ := InlineLeaf(code.Leaf{Source: source}); got != want {
			t.Errorf("%s gives %q, want %q", source, got, want)
		}
	}
}
