package interp

import (
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// allocate adds an object that the frame's instruction makes. part tells apart those of one instruction.
func (m *Machine) allocate(f *Frame, h *heap.Heap, o *heap.Object, bits value.Addr, part uint64) value.Value {
	if birth := m.Solver.Birth(f); birth != 0 {
		o.Birth, o.Home = value.Mix(birth, part), f.HomeOfCall()
	}
	return h.Add(bits, o).Value()
}

func (m *Machine) newArray(f *Frame, h *heap.Heap, elements []value.Value, rest object.Spread) value.Value {
	return m.allocate(f, h, m.Objects.NewArray(elements, rest), 0, 1)
}

func (m *Machine) newObject(f *Frame, args []code.Operand) value.Value {
	o := &heap.Object{Proto: m.Constants[code.ObjectPrototype], Props: make([]heap.Property, 0, len(args)/2)}
	for i := 0; i < len(args); i += 2 {
		o.Define(heap.Data(m.D.Key(f.Read(args[i])), f.Read(args[i+1]), heap.AllAttributes))
	}
	return m.allocate(f, f.Heap, o, 0, 0)
}

func (m *Machine) newEnv(f *Frame, parent value.Value, variables []value.Value) value.Value {
	return m.allocate(f, f.Heap, &heap.Object{Class: heap.Env, Env: parent, Elems: variables}, 0, 0)
}

func (m *Machine) newClosure(f *Frame, function *code.Function, env value.Value) value.Value {
	o := &heap.Object{
		Class: heap.Closure, Constructor: function.Kind != code.Method, Function: function.ID,
		Env: env, Proto: m.Constants[code.FunctionPrototype], Props: make([]heap.Property, 2, 2+function.Kind%2),
	}
	o.Props[0] = heap.Data(m.Objects.Names.Length, value.Int(int(function.Length)), code.Configurable)
	o.Props[1] = heap.Data(m.Objects.Names.Name, m.D.Literal(function.Name), code.Configurable)
	closure := m.allocate(f, f.Heap, o, value.Callable, 0)
	if function.Kind == code.Plain {
		prototype := &heap.Object{
			Proto: m.Constants[code.ObjectPrototype],
			Props: []heap.Property{heap.Data(m.Objects.Names.Constructor, closure, code.Writable|code.Configurable)},
		}
		o.Define(heap.Data(m.Objects.Names.Prototype, m.allocate(f, f.Heap, prototype, 0, 2+uint64(function.ID)), code.Writable))
	}
	return closure
}

func (m *Machine) createExotic(f *Frame, callable, constructor value.Value) (made value.Value) {
	create := func(bits value.Addr, isConstructor bool) {
		o := &heap.Object{Class: heap.Exotic, Proto: value.Null, Constructor: isConstructor}
		made = m.D.Join(made, m.allocate(f, f.Heap, o, bits, 0))
	}
	if callable != value.True {
		create(0, false)
	}
	for _, isConstructor := range m.D.Atoms(value.If(callable != value.False, constructor)) {
		create(value.Callable, isConstructor == value.True)
	}
	return made
}

func (m *Machine) instantiate(f *Frame, ids, env value.Value) value.Value {
	var closures value.Union
	add := func(id int) { m.D.Add(&closures, m.newClosure(f, m.Program.Functions[id], env)) }
	set := m.D.Set(m.D.Only(ids, value.KindNumber))
	for _, id := range set.Atoms {
		if n := int(id.Float()); n >= 0 && n < len(m.Program.Functions) {
			add(n)
		}
	}
	// A range also has the functions that lie between those meant. Only whole units are ever loaded.
	for n := int(max(set.Range.Min, 0)); set.HasRange && float64(n) <= min(set.Range.Max, float64(len(m.Program.Functions)-1)); n++ {
		if function := m.Program.Functions[n]; function == function.Unit.Main {
			add(n)
		}
	}
	return m.D.Joined(&closures)
}

func (m *Machine) newSymbol(f *Frame, description value.Value) value.Value {
	birth := m.Solver.Birth(f)
	if birth == 0 {
		return m.D.NewSymbol(description)
	}
	birth = value.Mix(birth, m.Objects.Generation)
	if _, ok := m.summarySymbols[birth]; !ok {
		m.summarySymbols[birth] = m.D.NewSummarySymbol()
	}
	return m.summarySymbols[birth]
}

// identity numbers objects and symbols as generated code does. An object that may
// be merged into a summary later has a number that every summary may have.
func (m *Machine) identity(h *heap.Heap, v value.Value) value.Value {
	return m.D.Map(m.D.Only(v, value.KindAnyObject|value.KindSymbol), func(atom value.Value) value.Value {
		switch {
		case atom.IsSummary():
		case atom.IsSymbol():
			return value.Int(int(atom.Payload()) + 1)
		case !m.Objects.MayMove(atom):
			if o := m.Objects.Peek(h, atom.Addr()); o != nil && o.Birth == 0 || m.Fixpoints == 0 {
				return value.Int(int(atom.Addr().Index()) * 2)
			}
		}
		return m.D.Integers(0, value.MaxArrayLength-1)
	})
}
