package absint

import (
	"math"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// intrinsic is the CallIntrinsic instruction.
func (a *analysis) intrinsic(f *frame, in *code.Instr) value.Value {
	var args [5]value.Value
	for i, operand := range in.Args[:min(len(in.Args), len(args))] {
		args[i] = f.read(operand)
	}
	h, x, y := f.heap, args[0], args[1]
	switch op := code.Intrinsic(in.X); op {
	case code.IsUnknown:
		if a.dissolves && a.mayBeUnknown(x) {
			a.mayThrowOnUse(f)
		}
		return a.test(h, op, x, y)
	case code.IsObject, code.IsArray, code.IsExotic, code.IsConstructor,
		code.HasOwn, code.HasSlot, code.IsExtensible:
		return a.test(h, op, x, y)
	case code.IsDense:
		return value.Bool(a.isDense(h, x))
	case code.TryShift:
		return value.False
	case code.SameValue:
		return a.d.Join(a.d.SameValue(x, y), onlyIf(a.mayBeSameBuiltIn(x, y), value.True))
	case code.IsKnown:
		return value.Bool(x.IsKnown())
	case code.Create:
		return a.allocate(f, h, &heap.Object{Proto: a.d.Only(x, value.KindAnyObject|value.KindNull)}, 0, 0)
	case code.CreateExotic:
		return a.createExotic(f, a.d.Truthy(x), a.d.Truthy(y))
	case code.GetPrototype:
		return a.gather(h, x, func(o *heap.Object) value.Value { return o.Proto })
	case code.OwnFlags:
		return a.flagsOf(a.ownOfAny(h, x, y))
	case code.OwnValue:
		return a.d.Without(a.ownOfAny(h, x, y).Value, value.KindAbsent)
	case code.OwnGetter:
		return a.ownOfAny(h, x, y).Getter
	case code.OwnSetter:
		return a.ownOfAny(h, x, y).Setter
	case code.OwnNames, code.OwnSymbols, code.EnumerableKeys, code.PossibleKeys:
		return a.listKeys(f, op, x)
	case code.GetSlot:
		return a.getSlot(h, x, y)
	case code.Identity:
		return a.identity(h, x)
	case code.NewSymbol:
		return a.newSymbol(f, x)
	case code.SymbolDescription:
		return a.mapAtoms(a.d.Only(x, value.KindSymbol), a.d.Description)
	case code.FunctionID:
		return a.gather(h, x, functionID)
	case code.Instantiate:
		return a.instantiate(f, x, y)
	case code.Host:
		return a.host(f, f.readAll(in.Args))
	case code.OneOf:
		return a.joinAll(f.readAll(in.Args))
	case code.DefineData, code.DefineAccessor, code.Remove, code.SetPrototype, code.PreventExtensions, code.SetSlot, code.Escape:
		return a.mutate(f, op, args)
	case code.CallUnknown, code.Here, code.Report, code.Assume, code.Assert, code.Show:
		return a.note(f, op, args)
	default:
		return a.unknownValue(f, op, args)
	}
}

func (a *analysis) mutate(f *frame, op code.Intrinsic, args [5]value.Value) value.Value {
	switch op {
	case code.DefineData:
		return a.defineOwn(f, args[0], args[1], a.withFlags(heap.Property{Value: args[2]}, args[3]))
	case code.DefineAccessor:
		return a.defineOwn(f, args[0], args[1], a.withFlags(heap.Property{Getter: args[2], Setter: args[3]}, args[4]))
	}
	f.lastEffect = f.pc
	switch op {
	case code.Remove:
		a.remove(f, args[0], args[1])
	case code.SetPrototype:
		a.setPrototype(f.heap, args[0], args[1])
	case code.PreventExtensions:
		a.preventExtensions(f.heap, args[0])
	case code.SetSlot:
		a.setSlot(f.heap, args[0], args[1], args[2])
	default:
		a.escape(f.heap, args[0])
	}
	return value.Undefined
}

func (a *analysis) unknownValue(f *frame, op code.Intrinsic, args [5]value.Value) value.Value {
	switch op {
	case code.AnyBoolean:
		return value.AnyBoolean
	case code.AnyNumber:
		return value.AnyNumber
	case code.AnyString:
		return value.AnyString
	case code.AnyBigInt:
		return value.AnyBigInt
	case code.AnyInteger:
		return a.d.Integers(a.span(args[0], args[1]))
	case code.AnyArray:
		lengths := a.validLengths(a.d.Integers(a.span(args[1], args[2])))
		if lengths == value.Bottom {
			return value.Bottom
		}
		return a.newArray(f, f.heap, nil, spread{onlyIf(lengths != value.Zero, args[0]), lengths})
	case code.Unknown:
		return value.Unknown
	case code.Escaped:
		return a.d.Only(a.escaped(f.heap), value.KindUndefined|value.KindFunction)
	case code.EscapedState:
		return a.d.Filter(a.escaped(f.heap), func(atom value.Value) bool {
			return !atom.IsObject() || a.hasSlots(f.heap, atom)
		})
	}
	return value.Bottom // $unreachable
}

// span returns the least number of low and the greatest of high.
func (a *analysis) span(low, high value.Value) (least, greatest float64) {
	hull := func(v value.Value) value.Range {
		if a.d.Includes(v, value.NegativeZero) {
			v = a.d.Join(v, value.Zero)
		}
		set := a.d.Set(v)
		if r, ok := set.Hull(); ok {
			return r
		}
		return value.Range{Min: math.Inf(-1), Max: math.Inf(1)}
	}
	return hull(low).Min, hull(high).Max
}

func (a *analysis) note(f *frame, op code.Intrinsic, args [5]value.Value) value.Value {
	site := f.place()
	switch op {
	case code.CallUnknown:
		a.Facts.UnknownCalls[site] = struct{}{}
	case code.Here:
		return a.originHere(f)
	case code.Report:
		for _, rejected := range a.d.Atoms(a.d.Truthy(args[2])) {
			a.uncaught(f.heap, args[1], args[0], rejected == value.True)
		}
	case code.Assume:
		messages := a.d.Set(a.d.Only(args[0], value.KindString))
		for _, message := range messages.Atoms {
			a.Facts.Assumptions[facts.Note{Site: site, Message: a.d.Text(message).Go()}] = struct{}{}
		}
		if messages.HasText || len(messages.Atoms) == 0 {
			a.Facts.Assumptions[facts.Note{Site: site, Message: "unknown code is assumed to change only what it is given"}] = struct{}{}
		}
	case code.Assert:
		truth, seen := a.d.Truthy(args[0]), a.Facts.Assertions[site]
		a.Facts.Assertions[site] = facts.Outcomes{Held: seen.Held || truth != value.False, Failed: seen.Failed || truth != value.True}
	default:
		a.show(f, args[0])
	}
	return value.Undefined
}

func (a *analysis) show(f *frame, v value.Value) {
	site := f.place()
	a.shown[site] = a.d.Join(a.shown[site], a.sample(f.heap, v))
	a.Facts.Values[site] = a.describe(f.heap, a.shown[site])
}

func (a *analysis) joinAll(values []value.Value) value.Value {
	var all value.Union
	for _, v := range values {
		a.d.Add(&all, v)
	}
	return a.d.Joined(&all)
}

// mapAtoms joins what convert gives for each atom of v.
func (a *analysis) mapAtoms(v value.Value, convert func(value.Value) value.Value) value.Value {
	var all value.Union
	for _, atom := range a.d.Atoms(v) {
		a.d.Add(&all, convert(atom))
	}
	return a.d.Joined(&all)
}

// gather joins what part gives for the header of each object of v.
func (a *analysis) gather(h *heap.Heap, v value.Value, part func(*heap.Object) value.Value) value.Value {
	var all value.Union
	for o := range a.objects(h, v, header) {
		a.d.Add(&all, part(o))
	}
	return a.d.Joined(&all)
}

func functionID(o *heap.Object) value.Value {
	if o.Class != heap.Closure {
		return value.Int(-1)
	}
	return value.Int(int(o.Function))
}

func (a *analysis) instantiate(f *frame, ids, env value.Value) value.Value {
	const mostFunctions = 256
	listed := a.members(a.d.Only(ids, value.KindNumber), mostFunctions)
	if listed == nil && a.d.May(ids, value.KindNumber) {
		a.needKnown(f, "too many pieces of code may be loaded here")
	}
	var closures value.Union
	for _, id := range listed {
		if n := int(id.Float()); n >= 0 && n < len(a.Program.Functions) {
			a.d.Add(&closures, a.newClosure(f, a.Program.Functions[n], env))
		}
	}
	return a.d.Joined(&closures)
}

func (a *analysis) newSymbol(f *frame, description value.Value) value.Value {
	if a.fixpoints == 0 && a.flat == nil {
		return a.d.NewSymbol(description)
	}
	birth := value.Mix(a.birthOf(f), a.generation)
	if _, ok := a.summarySymbols[birth]; !ok {
		a.summarySymbols[birth] = a.d.NewSummarySymbol()
	}
	return a.summarySymbols[birth]
}

// identity numbers objects and symbols as generated code does. An object that may
// be merged into a summary later has a number that every summary may have.
func (a *analysis) identity(h *heap.Heap, v value.Value) value.Value {
	return a.mapAtoms(a.d.Only(v, value.KindAnyObject|value.KindSymbol), func(atom value.Value) value.Value {
		switch {
		case atom.IsSummary():
		case atom.IsSymbol():
			return value.Int(int(atom.Payload()) + 1)
		case a.flat == nil || !a.flat.isLocal(atom.Addr()):
			if o := a.peek(h, atom.Addr()); o != nil && o.Birth == 0 || a.fixpoints == 0 {
				return value.Int(int(atom.Addr().Index()) * 2)
			}
		}
		return a.d.Integers(0, value.MaxArrayLength-1)
	})
}
