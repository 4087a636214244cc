package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// describe returns what v can be, for users.
func (a *analysis) describe(h *heap.Heap, v value.Value) string {
	return a.d.Describe(v, func(addr value.Addr) string { return a.describeObject(h, addr) })
}

func (a *analysis) describeObject(h *heap.Heap, addr value.Addr) string {
	switch o := a.peek(h, addr); {
	case addr.IsCallable():
		return "function"
	case o != nil && o.Class == heap.Array:
		return "array"
	}
	return "object"
}

// peek is read for descriptions, which need not be redone when the object changes.
func (a *analysis) peek(h *heap.Heap, addr value.Addr) *heap.Object {
	if o := h.Object(addr); o != nil || a.flat == nil {
		return o
	}
	if summary, ok := a.flat.published[addr]; ok {
		addr = summary
	}
	return a.flat.store.Object(addr)
}

// describeThrown is describe, but with an error's name and its message or reason.
func (a *analysis) describeThrown(h *heap.Heap, thrown value.Value) string {
	return a.d.Describe(thrown, func(addr value.Addr) string {
		o := a.peek(h, addr)
		if o == nil || addr.IsCallable() {
			return a.describeObject(h, addr)
		}
		name, message := a.knownString(h, o, a.names.name), a.knownString(h, o, a.names.message)
		if reason := o.Slot(a.names.reason); reason.IsString() {
			message = a.d.Text(reason).Go()
		}
		switch {
		case name == "":
			return a.describeObject(h, addr)
		case message == "":
			return name
		}
		const longest = 200
		if runes := []rune(message); len(runes) > longest {
			message = string(runes[:longest]) + "…"
		}
		return name + ": " + message
	})
}

// knownString returns the one string that o has or inherits at key, or "".
func (a *analysis) knownString(h *heap.Heap, o *heap.Object, key value.Value) string {
	const longestChain = 8
	for i := 0; o != nil && i < longestChain; i++ {
		p := o.Own(a.d, key)
		if p.Value.IsString() {
			return a.d.Text(p.Value).Go()
		}
		if !p.IsMissing() || !o.Proto.IsObject() {
			break
		}
		o = a.peek(h, o.Proto.Addr())
	}
	return ""
}

func (a *analysis) describeFault(f *frame, origin facts.Origin, record *facts.Error, e fault) {
	if e.subject.IsString() || e.subject.IsNumber() {
		record.Subject = a.d.Text(a.d.KeyName(e.subject)).Go()
	}
	if e.cause == facts.Builtin {
		if record.Value == "" {
			record.Value = e.name + a.explain(f, e)
		}
		return
	}
	if joined := a.d.Join(a.offending[origin], a.sample(f.heap, e.value)); joined != a.offending[origin] {
		a.offending[origin], record.Value = joined, a.describe(f.heap, joined)
	}
}

// sample returns v with one address for each description, so that joining many stays cheap.
func (a *analysis) sample(h *heap.Heap, v value.Value) value.Value {
	return a.d.Rename(v, func(addr value.Addr) value.Addr {
		if addr.IsCallable() {
			return value.UnknownFunction
		}
		if o := a.peek(h, addr); o != nil && o.Class == heap.Array {
			return a.Root(code.ArrayPrototype)
		}
		return value.UnknownObject
	})
}

// explain says why an instruction raises an error that has no rule of its own.
func (a *analysis) explain(f *frame, e fault) string {
	switch op := f.instr().Op; {
	case op == code.Set:
		return ": the property cannot be written"
	case op == code.Has:
		return ": the right side of in is not an object"
	case op.IsCall():
		return ": the value is not a function"
	case op == code.Get:
		return ": the value is null or undefined"
	case e.name == rangeError:
		return ": the BigInt operation is out of range"
	case op.IsUnary() || op.IsBinary():
		return ": the operator cannot convert a symbol or a BigInt"
	}
	return ""
}
