package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Every use of an object goes through read and edit, since in a flat region most
// objects are not in the state's heap, and readers must hear of changes. Each names
// the property, slot or variable concerned, or one of these.
const (
	everyKey = value.Bottom // any part of the object
	header   = value.Null   // when reading: only what is not a property, slot or variable
)

// read returns the object at addr, or nil if no run has one there. Its Addr may differ from addr.
func (a *analysis) read(h *heap.Heap, addr value.Addr, key value.Value) *heap.Object {
	if a.flat == nil {
		return h.Object(addr)
	}
	return a.readFlat(h, addr, key)
}

// edit returns an object that read gave, to be changed.
func (a *analysis) edit(h *heap.Heap, o *heap.Object, key value.Value) *heap.Object {
	if a.isStandIn(o.Addr) {
		return o.Clone()
	}
	if a.flat == nil || a.flat.isLocal(o.Addr) {
		return h.Edit(o.Addr)
	}
	a.flat.wake(o.Addr, key)
	return a.flat.store.Edit(o.Addr)
}

// isExact reports whether a write to o replaces what was there.
func (a *analysis) isExact(o *heap.Object) bool {
	return !o.Addr.IsSummary() && !o.Escaped && (a.flat == nil || a.flat.isLocal(o.Addr))
}

// weakly is how a write that may not happen is merged with what was there.
func (a *analysis) weakly() heap.Merge {
	if a.flat != nil {
		return heap.Widen
	}
	return heap.Join
}

// storable prepares v to be stored in one of the targets, and returns what to store.
func (a *analysis) storable(h *heap.Heap, targets, v value.Value) value.Value {
	if !a.d.May(v, value.KindAnyObject) {
		return v
	}
	v = a.sharedWith(h, targets, v)
	for o := range a.objects(h, targets, header) {
		if o.Escaped || a.exposed[o.Addr] {
			a.escape(h, v)
			break
		}
	}
	return v
}

// sharedWith returns v, published if one of the targets is in a region's store.
func (a *analysis) sharedWith(h *heap.Heap, targets, v value.Value) value.Value {
	if a.flat == nil || a.d.Youngest(v) < a.flat.watermark {
		return v
	}
	for o := range a.objects(h, targets, header) {
		if !a.flat.isLocal(o.Addr) {
			return a.publish(h, v)
		}
	}
	return v
}

// objects iterates over the objects that v may be.
func (a *analysis) objects(h *heap.Heap, v, key value.Value) func(yield func(*heap.Object) bool) {
	return func(yield func(*heap.Object) bool) {
		atoms := []value.Value{v}
		if v.IsSet() {
			atoms = a.d.Atoms(v)
		}
		for _, atom := range atoms {
			if !atom.IsObject() {
				continue
			}
			if o := a.read(h, atom.Addr(), key); o != nil && !yield(o) {
				return
			}
		}
	}
}

// allocate adds an object that the frame's instruction makes. part tells apart those of one instruction.
func (a *analysis) allocate(f *frame, h *heap.Heap, o *heap.Object, bits value.Addr, part uint64) value.Value {
	if a.fixpoints > 0 || a.flat != nil {
		o.Birth = value.Mix(a.birthOf(f), part)
	}
	return h.Add(bits, o).Value()
}

func (a *analysis) birthOf(f *frame) uint64 {
	context := f.context
	if f.loading > resolving {
		context = f.loading
	} else if a.flat != nil && !a.flat.rung.heapContexts {
		context = 0
		if a.flat.rung.heapPlaces {
			context = uint64(f.place())
		}
	}
	return value.Mix(context, uint64(f.body.Base)+uint64(f.pc))
}

func (a *analysis) newObject(f *frame, args []code.Operand) value.Value {
	o := &heap.Object{Proto: a.Constants[code.ObjectPrototype], Props: make([]heap.Property, 0, len(args)/2)}
	for i := 0; i < len(args); i += 2 {
		o.Define(heap.Data(a.d.Key(f.read(args[i])), f.read(args[i+1]), heap.AllAttributes))
	}
	return a.allocate(f, f.heap, o, 0, 0)
}

// spread is the uncertain end of a list. The zero value is none.
type spread struct {
	element value.Value
	length  value.Value // of the whole list
}

// newArray makes an array without holes from elements, which it takes over, and what may follow them.
func (a *analysis) newArray(f *frame, h *heap.Heap, elements []value.Value, rest spread) value.Value {
	o := &heap.Object{Class: heap.Array, Proto: a.Constants[code.ArrayPrototype], Elems: elements, Length: value.Int(len(elements))}
	if rest.element != value.Bottom {
		o.Length = rest.length
		o.SetOther(heap.NumericKeys, heap.Data(value.Bottom, a.d.Join(rest.element, value.Absent), heap.AllAttributes))
	}
	return a.allocate(f, h, o, 0, 1)
}

func (a *analysis) newClosure(f *frame, function *code.Function, env value.Value) value.Value {
	o := &heap.Object{
		Class: heap.Closure, Constructor: function.Kind != code.Method, Function: function.ID,
		Env: env, Proto: a.Constants[code.FunctionPrototype], Props: make([]heap.Property, 2, 2+function.Kind%2),
	}
	o.Props[0] = heap.Data(a.names.length, value.Int(int(function.Length)), code.Configurable)
	o.Props[1] = heap.Data(a.names.name, a.d.Literal(function.Name), code.Configurable)
	closure := a.allocate(f, f.heap, o, value.Callable, 0)
	if function.Kind == code.Plain {
		prototype := &heap.Object{
			Proto: a.Constants[code.ObjectPrototype],
			Props: []heap.Property{heap.Data(a.names.constructor, closure, code.Writable|code.Configurable)},
		}
		o.Define(heap.Data(a.names.prototype, a.allocate(f, f.heap, prototype, 0, 2+uint64(function.ID)), code.Writable))
	}
	return closure
}
