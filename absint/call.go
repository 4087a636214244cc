package absint

import (
	"fmt"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// call is a call of one function. Without a Function it just gives undefined.
type call struct {
	machine.Call
	rest spread // further arguments that there may be
	// onUnknown is set if it is an operation on just the unknown object, which is the same in every place.
	onUnknown bool
	escapes   value.Value // what that operation is handed
	standsIn  bool        // the callee is a stand-in
}

func plainCall(function *code.Function, args ...value.Value) call {
	return call{Call: machine.Call{
		Function: function, Args: args,
		Callee: value.Undefined, Env: value.Undefined, This: value.Undefined, NewTarget: value.Undefined,
	}}
}

func (a *analysis) helperCall(name string, args ...value.Value) call {
	helper := a.Program.Library.Helpers[name]
	if helper == nil {
		a.fail(fmt.Errorf("the library has no helper %s", name))
	}
	return plainCall(helper, args...)
}

func (a *analysis) literal(ascii string) value.Value { return a.d.Literal(jsstr.String(ascii)) }

// callOf returns the call of a callable object.
func (a *analysis) callOf(f *frame, callee *heap.Object, this, newTarget value.Value, args []value.Value, rest spread) call {
	switch callee.Class {
	case heap.Closure:
		return call{rest: rest, Call: machine.Call{
			Function: a.Program.Functions[callee.Function], Callee: callee.Addr.Value(), Env: callee.Env,
			This: this, NewTarget: newTarget, Args: args,
		}}
	case heap.Exotic:
		if callee.Addr.IsUnknown() {
			return a.unknownCall(append([]value.Value{this, newTarget, rest.element}, args...), newTarget != value.Undefined)
		}
		list := a.newArray(f, f.heap, slices.Clone(args), rest)
		if newTarget != value.Undefined {
			return a.helperCall("exoticConstruct", callee.Addr.Value(), newTarget, list)
		}
		return a.helperCall("exoticCall", callee.Addr.Value(), this, list)
	}
	return call{standsIn: a.isStandIn(callee.Addr)}
}

// stackArguments returns the values of operands, until a.arguments is cut back.
func (a *analysis) stackArguments(f *frame, operands []code.Operand) []value.Value {
	start := len(a.arguments)
	for _, operand := range operands {
		a.arguments = append(a.arguments, f.read(operand))
	}
	return slices.Clip(a.arguments[start:])
}

func (a *analysis) callHelper(f *frame, in *code.Instr) (result value.Value) {
	start := len(a.arguments)
	c := plainCall(a.Program.Functions[in.X], a.stackArguments(f, in.Args)...)
	result, f.heap = a.invoke(f, f.heap, &c)
	a.arguments = a.arguments[:start]
	return result
}

// callValue is the instructions that call or construct a value.
func (a *analysis) callValue(f *frame, in *code.Instr) (result value.Value) {
	start := len(a.arguments)
	var args []value.Value
	var rest spread
	if in.Op == code.CallList || in.Op == code.ConstructList {
		args, rest = a.listArguments(f.heap, f.read(in.Args[2]))
	} else {
		args = a.stackArguments(f, in.Args[2:])
	}
	callees, this, newTarget := f.read(in.Args[0]), f.read(in.Args[1]), value.Undefined
	constructs := in.Op == code.Construct || in.Op == code.ConstructList
	if constructs {
		this, newTarget = value.Undefined, this
	}
	var first [1]call
	calls, fails := first[:0], a.d.Without(callees, value.KindFunction) != value.Bottom
	for o := range a.objects(f.heap, a.d.Only(callees, value.KindFunction), header) {
		if constructs && (!o.Constructor || o.Addr.IsUnknown()) {
			fails = true
		}
		if constructs && in.Args[0] == in.Args[1] {
			newTarget = o.Addr.Value()
		}
		if !constructs || o.Constructor {
			calls = append(calls, a.callOf(f, o, this, newTarget, args, rest))
		}
	}
	if fails {
		a.raise(f, fault{name: typeError, cause: facts.NotCallable, subject: a.calleeName(f), value: callees}, len(calls) == 0)
	}
	a.checkSmear(f, callees, mostCalled)
	if len(calls) == 1 {
		result, f.heap = a.invoke(f, f.heap, &calls[0])
	} else {
		result = a.complete(f, value.Bottom, calls)
	}
	a.arguments = a.arguments[:start]
	return result
}

// listArguments returns the elements of one of the arrays.
func (a *analysis) listArguments(h *heap.Heap, lists value.Value) (args []value.Value, rest spread) {
	const mostListed = 1 << 16
	lengths := value.Bottom
	for o := range a.objects(h, lists, everyKey) {
		lengths = a.d.Join(lengths, o.Length)
	}
	if lengths == value.Bottom {
		return nil, spread{}
	}
	shortest, longest := a.bounds(lengths)
	element := func(index value.Value) value.Value {
		return a.d.Without(a.ownOfAny(h, lists, index).Value, value.KindAbsent)
	}
	args = make([]value.Value, int(min(shortest, mostListed)))
	for i := range args {
		if args[i] = element(value.Int(i)); args[i] == value.Bottom {
			args[i] = value.Undefined
		}
	}
	if float64(len(args)) < longest {
		rest = spread{element(a.d.Integers(float64(len(args)), longest-1)), lengths}
	}
	return args, rest
}

// invoke makes a call from the frame's instruction on the heap h, which it takes
// over. Exceptions go to their handlers. The result is Bottom if it does not return.
func (a *analysis) invoke(f *frame, h *heap.Heap, c *call) (value.Value, *heap.Heap) {
	if a.halted {
		return value.Bottom, nil
	}
	if c.standsIn {
		return a.callStandIn(f, h)
	}
	if c.Function == nil {
		return value.Undefined, h
	}
	f.lastEffect, c.Site = f.pc, f.place()
	a.recordCall(f, c)
	if c.escapes != value.Bottom {
		a.escape(h, c.escapes)
	}
	if a.flat != nil {
		return a.invokeFlat(f, h, c)
	}
	if result, after, taken := a.callShortcut(f, h, c); taken {
		return result, after
	}
	info := a.infoOf(c.Function)
	if a.mustFlatten(f, info) {
		return a.flatten(f, h, c)
	}
	callee := a.push(f, info, h)
	entry := a.keepEntry(callee, c)
	a.enter(callee, c)
	redo := a.redo == callee
	result, after := a.pop(callee)
	if redo {
		a.halted, a.redo = false, nil
		return a.flatten(f, entry, c)
	}
	return result, after
}

// bind gives the parameters the values of the call's arguments.
func (a *analysis) bind(params []value.Value, c *call) {
	for i := copy(params, c.Args); i < len(params); i++ {
		params[i] = value.Undefined
		if c.rest.element == value.Bottom {
			continue
		}
		if _, most := a.bounds(c.rest.length); float64(i) < most {
			params[i] = a.d.Join(c.rest.element, value.Undefined)
		}
	}
}

// enter binds the arguments and runs the frame.
func (a *analysis) enter(f *frame, c *call) {
	if len(c.Args) > 0 && c.Args[0].Tag() == value.TagOrigin {
		// The event loop tells its tasks apart this way, since they all run on one stack.
		f.context = value.Mix(f.context, uint64(c.Args[0]))
	}
	f.regs[code.RegEnv], f.regs[code.RegThis], f.regs[code.RegNewTarget], f.regs[code.RegCallee] = c.Env, c.This, c.NewTarget, c.Callee
	a.bind(f.regs[code.RegFirstParam:code.RegFirstParam+code.Operand(c.Function.Params)], c)
	for i := code.RegThis; a.flat != nil && i < code.RegFirstParam+code.Operand(c.Function.Params); i++ {
		if f.regs[i].IsSet() {
			f.regs[i] = a.shrunk(f, f.regs[i], c.Callee == value.Undefined)
		}
	}
	if f.body.UsesArguments {
		f.regs[code.RegArguments] = a.newArray(f, f.heap, slices.Clone(c.Args), c.rest)
	}
	a.Facts.Functions.Add(int(c.Function.ID), facts.Abstract)
	a.run(f, a.work() < a.nextReview || a.review(f))
}
