package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

func (a *analysis) newEnv(f *frame, parent value.Value, variables []value.Value) value.Value {
	return a.allocate(f, f.heap, &heap.Object{Class: heap.Env, Env: parent, Elems: variables}, 0, 0)
}

// outerEnv returns the environments that lie up levels above env.
func (a *analysis) outerEnv(h *heap.Heap, env value.Value, up int32) value.Value {
	for range up {
		if env.IsObject() {
			o := a.read(h, env.Addr(), header)
			if o == nil {
				return value.Bottom
			}
			env = o.Env
			continue
		}
		var parents value.Union
		for o := range a.objects(h, env, header) {
			a.d.Add(&parents, o.Env)
		}
		env = a.d.Joined(&parents)
	}
	return env
}

// hasVariable guards against the other objects that a merged slot or register may bring along.
func hasVariable(o *heap.Object, slot int32) bool {
	return o != nil && o.Class == heap.Env && int(slot) < len(o.Elems)
}

func (a *analysis) loadVar(h *heap.Heap, env value.Value, up, slot int32) value.Value {
	env, key := a.outerEnv(h, env, up), value.Int(int(slot))
	if env.IsObject() {
		if o := a.read(h, env.Addr(), key); hasVariable(o, slot) {
			return o.Elems[slot]
		}
		return value.Bottom
	}
	var found value.Union
	for o := range a.objects(h, env, key) {
		if hasVariable(o, slot) {
			a.d.Add(&found, o.Elems[slot])
		}
	}
	return a.d.Joined(&found)
}

func (a *analysis) storeVar(f *frame, env value.Value, up, slot int32, v value.Value) value.Value {
	h := f.heap
	f.lastEffect = f.pc
	env = a.outerEnv(h, env, up)
	v = a.storable(h, env, v)
	for o := range a.objects(h, env, header) {
		if !hasVariable(o, slot) {
			continue
		}
		next := v
		if env.IsSet() || !a.isExact(o) {
			next = a.weakly().Values(a.d, o.Elems[slot], v)
		}
		if next != o.Elems[slot] {
			a.edit(h, o, value.Int(int(slot))).Elems[slot] = next
		}
	}
	return value.Undefined
}

func (a *analysis) checkInit(f *frame, in *code.Instr) value.Value {
	v := f.read(in.Args[0])
	if !a.d.May(v, value.KindEmpty) {
		return value.Undefined
	}
	a.raise(f, fault{name: referenceError, cause: facts.UndefinedVariable, subject: f.read(in.Args[1])}, v == value.Empty)
	if v == value.Empty || !a.keepKinds(f, in.Args[0], value.KindEverything&^value.KindEmpty) {
		return value.Bottom
	}
	return value.Undefined
}
