package mirror_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/codegen"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// fixture is a mirror whose runs all call one function, written against the runtime.
type fixture struct {
	*machine.State
	isolate  *v8bridge.Isolate
	function string
	runtime  *runtime.Runtime
	mirror   *mirror.Mirror
}

func newIsolate(t testing.TB) *v8bridge.Isolate {
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	t.Cleanup(isolate.Close)
	return isolate
}

// newFixture returns a fixture and a heap that holds the roots.
func newFixture(isolate *v8bridge.Isolate, function string) (*fixture, *heap.Heap) {
	f := &fixture{State: machine.New(&code.Program{}), isolate: isolate, function: function}
	for _, kind := range []code.FunctionKind{code.Method, code.Plain, code.Constructor} {
		f.Program.AddFunction(&code.Function{Kind: kind, Name: "f", Length: 2})
	}
	h := heap.New(f.Domain)
	top := h.Add(0, &heap.Object{Proto: value.Null}).Value()
	for root := range code.RootCount {
		v := top
		switch root {
		case code.ObjectPrototype:
		case code.FunctionPrototype:
			v = h.Add(value.Callable, &heap.Object{Proto: top}).Value()
		case code.ArrayPrototype:
			v = h.Add(0, &heap.Object{Proto: top, Class: heap.Array, Length: value.Zero}).Value()
		case code.StringPrototype:
			length := heap.Data(f.Domain.Literal("length"), value.Zero, 0)
			v = h.Add(0, &heap.Object{Proto: top, Props: []heap.Property{length}}).Value()
		default:
			v = h.Add(0, &heap.Object{Proto: top}).Value()
		}
		f.Constants = append(f.Constants, v)
	}
	return f, h
}

func (f *fixture) answer(args []v8bridge.Value) (v8bridge.Value, error) {
	switch runtime.Question(args[0].Float()) {
	case runtime.AskPlan: // with no patience, so that it is compiled
		zero := v8bridge.Number(0)
		return v8bridge.Array(v8bridge.Array(zero, zero), zero, zero, zero, zero, zero, zero, zero, zero, v8bridge.String("")), nil
	case runtime.AskBody:
		return v8bridge.String(f.function), nil
	case runtime.AskBlank:
		return v8bridge.String(codegen.Blank(code.FunctionKind(args[1].Float()), int32(args[2].Float()))), nil
	}
	return v8bridge.Value{}, fmt.Errorf("unexpected question %v", args[0].Float())
}

func (f *fixture) close() {
	if f.runtime != nil {
		f.runtime.Realm.Close()
		f.runtime = nil
	}
}

// cross sends h, calls the function with args, and brings its changes back into h.
func (f *fixture) cross(h *heap.Heap, args ...value.Value) (err error) {
	ctx := context.Background()
	if f.runtime == nil {
		if f.runtime, err = runtime.Start(ctx, f.isolate, f.answer); err != nil {
			return err
		}
		f.mirror = mirror.New(f.State)
		f.mirror.Attach(f.runtime)
	}
	if err := f.mirror.Send(h, append(make([]value.Value, 4), args...)); err != nil {
		return err
	}
	zero := v8bridge.Number(0)
	const unusedID = 99
	ending, err := f.runtime.Realm.Call(ctx, f.runtime.RunCall, zero, zero, v8bridge.Number(unusedID), v8bridge.Number(runtime.HelperKind))
	if err != nil {
		return err
	}
	if parts := ending.Elements(); len(parts) == 0 || parts[0].Float() != float64(machine.Returned) {
		return fmt.Errorf("the run ended with %v", parts)
	}
	_, err = f.mirror.Receive(h, 1<<24)
	return err
}
