package interp

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Call is a call of one function. Without a Function it just gives undefined.
type Call struct {
	machine.Call
	Rest object.Spread // further arguments that there may be
	// OnUnknown is set if it is an operation on just the unknown object, which is the same in every place.
	OnUnknown bool
	// Home is that of the callee, if that is a closure which the library has made for some place.
	Home int32
	Fate Fate
	// Among is how many functions the instruction may call.
	Among    int
	escapes  value.Value // what that operation is handed
	standsIn bool        // the callee is a stand-in
}

// PlainCall returns the call of a function that needs no closure.
func PlainCall(function *code.Function, args ...value.Value) Call {
	return Call{Call: machine.Call{
		Function: function, Args: args,
		Callee: value.Undefined, Env: value.Undefined, This: value.Undefined, NewTarget: value.Undefined,
	}}
}

// HelperCall returns the call of a helper.
func (m *Machine) HelperCall(helper contract.Helper, args ...value.Value) Call {
	return PlainCall(m.Helpers[helper], args...)
}

func (m *Machine) literal(ascii string) value.Value { return m.D.Literal(jsstr.String(ascii)) }

// callOf returns the call of a callable object.
func (m *Machine) callOf(f *Frame, callee *heap.Object, this, newTarget value.Value, args []value.Value, rest object.Spread) Call {
	switch {
	case callee.IsGroup():
		c := m.HelperCall(contract.CallMembers, args...)
		c.Env, c.This, c.NewTarget, c.Rest = callee.Addr.Value(), this, newTarget, rest
		return c
	case callee.Class == heap.Closure:
		return Call{Rest: rest, Home: m.homeOf(callee), Call: machine.Call{
			Function: m.Program.Functions[callee.Function], Callee: callee.Addr.Value(), Env: callee.Env,
			This: this, NewTarget: newTarget, Args: args,
		}}
	case callee.Class == heap.Exotic:
		if callee.Addr.IsUnknown() {
			return m.unknownCall(append([]value.Value{this, newTarget, rest.Element}, args...), newTarget != value.Undefined)
		}
		list := m.newArray(f, f.Heap, slices.Clone(args), rest)
		if newTarget != value.Undefined {
			return m.HelperCall(contract.ExoticConstruct, callee.Addr.Value(), newTarget, list)
		}
		return m.HelperCall(contract.ExoticCall, callee.Addr.Value(), this, list)
	}
	return Call{standsIn: m.Objects.IsStandIn(callee.Addr)}
}

func (m *Machine) homeOf(closure *heap.Object) int32 {
	switch function := m.Program.Functions[closure.Function]; {
	case !function.Unit.Library || function.Parent == function.Unit.Main || closure.Addr.Index() < m.Objects.Builtins:
		return 0
	case closure.Birth == 0:
		return ^int32(closure.Addr.Index())
	}
	return closure.Home
}

// stackArguments returns the values of operands, until m.arguments is cut back.
func (m *Machine) stackArguments(f *Frame, operands []code.Operand) []value.Value {
	start := len(m.arguments)
	for _, operand := range operands {
		m.arguments = append(m.arguments, f.Read(operand))
	}
	return slices.Clip(m.arguments[start:])
}

func (m *Machine) callHelper(f *Frame, in *code.Instr) (result value.Value) {
	start, calls := len(m.arguments), m.newCalls()
	calls = append(calls, PlainCall(m.Program.Functions[in.X], m.stackArguments(f, in.Args)...))
	result = m.invokeAlone(f, &calls[0])
	m.arguments, m.spareCalls = m.arguments[:start], append(m.spareCalls, calls)
	return result
}

// newCalls returns an empty list, which may be put among the spare ones when its calls have been made.
func (m *Machine) newCalls() (calls []Call) {
	if last := len(m.spareCalls) - 1; last >= 0 {
		calls, m.spareCalls = m.spareCalls[last][:0], m.spareCalls[:last]
	}
	return calls
}

// callValue is the instructions that call or construct a value.
func (m *Machine) callValue(f *Frame, in *code.Instr) (result value.Value) {
	start := len(m.arguments)
	var args []value.Value
	var rest object.Spread
	if in.Op == code.CallList || in.Op == code.ConstructList {
		args, rest = m.Objects.ListArguments(f.Heap, f.Read(in.Args[2]))
	} else {
		args = m.stackArguments(f, in.Args[2:])
	}
	callees, this, newTarget := f.Read(in.Args[0]), f.Read(in.Args[1]), value.Undefined
	constructs := in.Op == code.Construct || in.Op == code.ConstructList
	if constructs {
		this, newTarget = value.Undefined, this
	}
	calls, fails := m.newCalls(), m.D.Without(callees, value.KindFunction) != value.Bottom
	for o := range m.Objects.Each(f.Heap, m.D.Only(callees, value.KindFunction), store.Header) {
		if constructs && (!o.Constructor || o.Addr.IsUnknown()) {
			fails = true
		}
		if constructs && in.Args[0] == in.Args[1] {
			newTarget = itself(o)
		}
		if !constructs || o.Constructor {
			calls = append(calls, m.callOf(f, o, this, newTarget, args, rest))
		}
	}
	if fails {
		m.raise(f, fault{name: typeError, cause: facts.NotCallable, subject: m.calleeName(f), value: callees}, len(calls) == 0)
	}
	m.mixed(f, callees, policy.MostCalled)
	if len(calls) == 1 {
		result = m.invokeAlone(f, &calls[0])
	} else {
		awaited := m.fateOf(f).Awaited
		for i := range calls {
			calls[i].Fate.Awaited = awaited
		}
		result = m.complete(f, value.Bottom, calls)
	}
	m.arguments, m.spareCalls = m.arguments[:start], append(m.spareCalls, calls)
	return result
}

// itself returns the new.target for a constructor that is its own. For a group that is null.
func itself(constructor *heap.Object) value.Value {
	if constructor.IsGroup() {
		return value.Null
	}
	return constructor.Addr.Value()
}

// CallMembers is the body of the helper of that name. It calls any member of the group in c.Env.
func (m *Machine) CallMembers(f *Frame, c *Call) {
	var calls []Call
	for o := range m.Objects.Each(f.Heap, m.Objects.Members(f.Heap, c.Env.Addr()), store.Header) {
		newTarget := m.D.Join(m.D.Without(c.NewTarget, value.KindNull), value.If(m.D.May(c.NewTarget, value.KindNull), itself(o)))
		calls = append(calls, m.callOf(f, o, c.This, newTarget, c.Args, c.Rest))
		calls[len(calls)-1].Fate.Awaited = c.Fate.Awaited
	}
	m.Objects.Steps += int64(len(calls))
	if result := m.complete(f, value.Bottom, calls); result != value.Bottom {
		m.ReturnFrom(f, result)
	}
}

// invokeAlone makes the one call whose result is that of the frame's instruction.
func (m *Machine) invokeAlone(f *Frame, c *Call) (result value.Value) {
	c.Fate = m.fateOf(f)
	c.Fate.IsTested = c.Fate.IsTested && !m.Terse && f.PC+1 <= f.stretchEnd && f.stretchEnd == f.Body.Blocks[f.Block].End-1 && f.Splits < policy.MaxSplitDepth
	result, f.Heap = m.Invoke(f, f.Heap, c)
	return result
}

// Invoke is Solver.Call, after the facts of the call have been noted.
func (m *Machine) Invoke(f *Frame, h *heap.Heap, c *Call) (value.Value, *heap.Heap) {
	switch {
	case m.Unwinding != nil:
		return value.Bottom, nil
	case c.standsIn:
		return m.callStandIn(f, h)
	case c.Function == nil:
		return value.Undefined, h
	}
	f.Touch()
	c.Site = m.placeOfCall(f, c.Function)
	m.recordCall(f, c)
	m.Objects.Escape(h, c.escapes)
	return m.Solver.Call(f, h, c)
}

// Bind gives the parameters the values of the call's arguments.
func (m *Machine) Bind(params []value.Value, c *Call) {
	for i := copy(params, c.Args); i < len(params); i++ {
		params[i] = value.Undefined
		if c.Rest.Element == value.Bottom {
			continue
		}
		if _, most := m.D.Bounds(c.Rest.Length); float64(i) < most {
			params[i] = m.D.Join(c.Rest.Element, value.Undefined)
		}
	}
}

// Enter gives a new frame the values of a call.
func (m *Machine) Enter(f *Frame, c *Call) {
	if f.Constructs = c.NewTarget != value.Undefined && !f.Library; f.Constructs && f.Handlers > 0 && f.Boundary == nil {
		f.building, f.born = f.Heap.Fork(), m.Objects.Space.Born()
	}
	f.Fate, f.IsTest = c.Fate, c.Fate.IsTested
	f.Regs[code.RegEnv], f.Regs[code.RegThis], f.Regs[code.RegNewTarget], f.Regs[code.RegCallee] = c.Env, c.This, c.NewTarget, c.Callee
	end := code.RegFirstParam + code.Operand(c.Function.Params)
	m.Bind(f.Regs[code.RegFirstParam:end], c)
	for i := code.RegThis; i < end; i++ {
		if f.Regs[i].IsSet() {
			f.Regs[i] = m.Objects.Bounded(f.Heap, f.Regs[i])
		}
	}
	m.beginTask(f)
	if f.Body.UsesArguments {
		f.Regs[code.RegArguments] = m.newArray(f, f.Heap, slices.Clone(c.Args), c.Rest)
	}
	m.Facts.Functions.Add(int(c.Function.ID), facts.Abstract)
}

// beginTask notes which task a frame of runFor is. They all run on one stack, and what they allocate is to stay apart.
func (m *Machine) beginTask(f *Frame) {
	if f.Body.Function != m.Helpers[contract.RunFor] {
		return
	}
	if f.Site, f.Task = 0, m.D.Only(f.Regs[code.RegFirstParam], value.KindOrigin); !f.Task.IsSet() {
		f.CallString = value.Mix(f.CallString, uint64(f.Task))
	}
}
