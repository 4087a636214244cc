package interp

import (
	"math"

	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// intrinsic is the CallIntrinsic instruction.
func (m *Machine) intrinsic(f *Frame, in *code.Instr) value.Value {
	var args [5]value.Value
	for i, operand := range in.Args[:min(len(in.Args), len(args))] {
		args[i] = f.Read(operand)
	}
	h, x, y := f.Heap, args[0], args[1]
	switch op := code.Intrinsic(in.X); op {
	case code.IsUnknown, code.IsObject, code.IsArray, code.IsExotic, code.IsConstructor,
		code.HasOwn, code.HasSlot, code.IsExtensible:
		if op == code.HasOwn && f.PresenceOf(x, y) == object.IsOwn {
			return value.True
		}
		return m.Objects.Test(h, op, x, y)
	case code.IsDense:
		return value.Bool(m.Objects.IsDense(h, x))
	case code.TryShift:
		return value.False
	case code.SameValue:
		return m.D.Join(m.D.SameValue(x, y), value.If(m.Objects.MayAlias(x, y), value.True))
	case code.IsKnown:
		return value.Bool(x.IsKnown())
	case code.IsWeak:
		return value.Bool(m.Objects.IsShared(x))
	case code.Create:
		return m.allocate(f, h, &heap.Object{Proto: m.D.Only(x, value.KindAnyObject|value.KindNull)}, 0, 0)
	case code.CreateExotic:
		return m.createExotic(f, m.D.Truthy(x), m.D.Truthy(y))
	case code.GetPrototype:
		return m.Objects.Prototypes(h, x)
	case code.OwnFlags:
		var p heap.Property
		m.Objects.ForShape(func() { p = m.Objects.OwnOfAny(h, x, y) })
		return m.Objects.FlagsOf(p)
	case code.OwnValue:
		return m.D.Without(m.Objects.OwnOfAny(h, x, y).Value, value.KindAbsent)
	case code.OwnGetter:
		return m.Objects.OwnOfAny(h, x, y).Getter
	case code.OwnSetter:
		return m.Objects.OwnOfAny(h, x, y).Setter
	case code.OwnNames, code.OwnSymbols, code.EnumerableKeys, code.PossibleKeys:
		lists, listing := m.Objects.ListKeys(h, op, x, func(list *heap.Object) value.Value { return m.allocate(f, h, list, 0, 1) })
		f.NoteListing(x, listing)
		return lists
	case code.CopyListed:
		f.Touch()
		return value.Bool(m.Objects.CopyListed(h, x, y, args[2] == value.True))
	case code.Unlisted:
		if keys, values := m.Objects.Unlisted(h, x); keys != value.Bottom {
			return m.newArray(f, h, []value.Value{keys, values}, object.Spread{})
		}
		return value.Undefined
	case code.Learn:
		h.Learn(f.LibraryFact(x, y, args[2]))
		return value.Undefined
	case code.Knows:
		if x.IsString() && m.D.Text(x) == "lacks" {
			return value.Bool(m.lacks(y, args[2]))
		}
		fact := f.LibraryFact(x, y, args[2])
		return value.Bool(h.Recall(fact.Topic, fact.A, fact.B) != nil)
	case code.Awaited:
		return value.Int(int(f.Fate.Awaited))
	case code.GetSlot:
		return m.Objects.GetSlot(h, x, y)
	case code.Identity:
		return m.identity(h, x)
	case code.NewSymbol:
		return m.newSymbol(f, x)
	case code.SymbolDescription:
		return m.D.Map(m.D.Only(x, value.KindSymbol), m.D.Description)
	case code.FunctionID:
		return m.Objects.Gather(h, m.Objects.WithMembers(h, x), functionID)
	case code.Instantiate:
		return m.instantiate(f, x, y)
	case code.Host:
		return m.host(f, f.readAll(in.Args))
	case code.ParseJSON:
		return m.parseJSON(f, x)
	case code.OneOf:
		return m.D.JoinAll(f.readAll(in.Args))
	case code.DefineData, code.DefineAccessor, code.Remove, code.SetPrototype, code.PreventExtensions, code.SetSlot, code.Escape:
		return m.mutate(f, op, args)
	case code.CallUnknown, code.Here, code.Report, code.Assume, code.Assert, code.Show:
		return m.note(f, op, args)
	default:
		return m.unknownValue(f, op, args)
	}
}

func (m *Machine) mutate(f *Frame, op code.Intrinsic, args [5]value.Value) value.Value {
	switch op {
	case code.DefineData:
		return m.defineOwn(f, args[0], args[1], m.Objects.WithFlags(heap.Property{Value: args[2]}, args[3]))
	case code.DefineAccessor:
		return m.defineOwn(f, args[0], args[1], m.Objects.WithFlags(heap.Property{Getter: args[2], Setter: args[3]}, args[4]))
	}
	f.Touch()
	switch op {
	case code.Remove:
		m.Objects.Remove(f.Heap, args[0], args[1])
	case code.SetPrototype:
		m.Objects.SetPrototype(f.Heap, args[0], args[1])
	case code.PreventExtensions:
		m.Objects.PreventExtensions(f.Heap, args[0])
	case code.SetSlot:
		m.Objects.SetSlot(f.Heap, args[0], args[1], args[2])
	default:
		m.Objects.Escape(f.Heap, args[0])
	}
	return value.Undefined
}

func (m *Machine) unknownValue(f *Frame, op code.Intrinsic, args [5]value.Value) value.Value {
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
		return m.D.Integers(m.span(args[0], args[1]))
	case code.AnyArray:
		lengths := m.Objects.ValidLengths(m.D.Integers(m.span(args[1], args[2])))
		if lengths == value.Bottom {
			return value.Bottom
		}
		return m.newArray(f, f.Heap, nil, object.Spread{Element: value.If(lengths != value.Zero, m.D.Plain(args[0])), Length: lengths})
	case code.Unknown:
		return value.Unknown
	case code.Escaped:
		return m.D.Only(m.Objects.Escaped(f.Heap), value.KindUndefined|value.KindFunction)
	case code.EscapedState:
		return m.D.Filter(m.Objects.Escaped(f.Heap), func(atom value.Value) bool {
			return atom == value.Undefined || atom.IsObject() && m.Objects.HasSlots(f.Heap, atom)
		})
	}
	return value.Bottom // $unreachable
}

// span returns the least number of low and the greatest of high.
func (m *Machine) span(low, high value.Value) (least, greatest float64) {
	hull := func(v value.Value) value.Range {
		if m.D.Includes(v, value.NegativeZero) {
			v = m.D.Join(v, value.Zero)
		}
		set := m.D.Set(v)
		if r, ok := set.Hull(); ok {
			return r
		}
		return value.Range{Min: math.Inf(-1), Max: math.Inf(1)}
	}
	return hull(low).Min, hull(high).Max
}

func (m *Machine) note(f *Frame, op code.Intrinsic, args [5]value.Value) value.Value {
	site := f.Place()
	switch op {
	case code.CallUnknown:
		m.noteUnknownCode(f)
		m.Facts.UnknownCalls[site] = struct{}{}
	case code.Here:
		return m.originHere(f)
	case code.Report:
		for _, rejected := range m.D.Atoms(m.D.Truthy(args[2])) {
			m.uncaught(f.Heap, args[1], args[0], rejected == value.True)
		}
	case code.Assume:
		messages := m.D.Set(m.D.Only(args[0], value.KindString))
		for _, message := range messages.Atoms {
			m.Facts.Assumptions[facts.Note{Site: site, Message: m.D.Text(message).Go()}] = struct{}{}
		}
		if messages.HasText || len(messages.Atoms) == 0 {
			m.Facts.Assumptions[facts.Note{Site: site, Message: "unknown code is assumed to change only what it is given"}] = struct{}{}
		}
	case code.Assert:
		truth, seen := m.D.Truthy(args[0]), m.Facts.Assertions[site]
		m.Facts.Assertions[site] = facts.Outcomes{Held: seen.Held || truth != value.False, Failed: seen.Failed || truth != value.True}
	default:
		m.show(f, args[0])
	}
	return value.Undefined
}

func functionID(o *heap.Object) value.Value {
	if o.Class != heap.Closure {
		return value.Int(-1)
	}
	return value.Int(int(o.Function))
}

// lacks is $knows('lacks', text, what), where what is 'null' or 'unprintable'.
func (m *Machine) lacks(text, what value.Value) bool {
	wanted := value.AllCharacters
	if what.IsString() && m.D.Text(what) == "null" {
		wanted = value.NullCharacter
	}
	return wanted&^m.D.CharactersMissing(text) == 0
}
