package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// The errors that instructions raise.
const (
	typeError      = "TypeError"
	referenceError = "ReferenceError"
	rangeError     = "RangeError"
)

// fault is an error that an instruction raises.
type fault struct {
	name    string
	cause   facts.Cause
	subject value.Value // the property or variable concerned, if any
	value   value.Value // the offending value, if any
}

// raise throws an error from the frame's instruction. If that is its only outcome,
// the frame's heap is used up.
func (a *analysis) raise(f *frame, e fault, certain bool) {
	if f.library {
		e = fault{name: e.name, cause: facts.Builtin, value: onlyIf(e.cause != facts.Builtin, e.value)}
	}
	origin := facts.OriginOf(f.place(), e.cause)
	if record, isNew := a.errorAt(f, origin); isNew || !f.library {
		a.describeFault(f, origin, record, e)
	}
	h, thrown := f.heap, a.possibleErrors[e.name]
	if certain || thrown == value.Bottom {
		c := a.helperCall("engineError", a.literal(e.name))
		thrown, h = a.invoke(f, h, &c)
	} else {
		h = h.Fork()
	}
	a.throw(f, h, thrown, originValue(origin))
}

func originValue(origin facts.Origin) value.Value {
	return value.Tagged(value.TagOrigin, uint32(origin))
}

func (a *analysis) raiseOperatorErrors(f *frame, errors value.Errors, operands value.Value, certain bool) {
	both := errors&value.TypeError != 0 && errors&value.RangeError != 0
	if errors&value.TypeError != 0 {
		a.raise(f, fault{name: typeError, cause: facts.Builtin, value: operands}, certain && !both)
	}
	if errors&value.RangeError != 0 {
		a.raise(f, fault{name: rangeError, cause: facts.Builtin, value: operands}, certain && !both)
	}
}

// throwStatement is the Throw instruction.
func (a *analysis) throwStatement(f *frame, thrown value.Value) {
	origin := a.originHere(f)
	// Described now, since exceptions of many origins are joined on their way out.
	if record := a.Facts.Errors[facts.Origin(origin.Payload())]; record.Value == "" {
		record.Value = a.describeThrown(f.heap, thrown)
	}
	a.throw(f, f.heap, thrown, origin)
}

func (a *analysis) originHere(f *frame) value.Value {
	cause := facts.Thrown
	if f.library {
		cause = facts.Builtin
	}
	origin := facts.OriginOf(f.place(), cause)
	a.errorAt(f, origin)
	return originValue(origin)
}

// uncaught records that nothing caught an exception, or handled a rejection.
func (a *analysis) uncaught(h *heap.Heap, thrown, origins value.Value, rejected bool) {
	atoms := a.d.Atoms(a.d.Only(origins, value.KindOrigin))
	if len(atoms) == 0 {
		atoms = []value.Value{originValue(facts.OriginOf(0, facts.Builtin))}
	}
	for _, atom := range atoms {
		origin := facts.Origin(atom.Payload())
		record, _ := a.errorAt(nil, origin)
		record.Uncaught, record.Rejected = record.Uncaught || !rejected, record.Rejected || rejected
		if record.Value == "" && (origin.Cause() == facts.Thrown || origin.Cause() == facts.Builtin) {
			record.Value = a.describeThrown(h, thrown)
		}
	}
}

// calleeName returns the name by which the frame's call found its callee, or Bottom.
func (a *analysis) calleeName(f *frame) value.Value {
	switch _, in := f.source(f.pc, f.instr().Args[0]); {
	case in == nil:
	case in.Op == code.GetGlobal:
		return f.read(in.Args[0])
	case in.Op == code.Get && in.Args[1].IsConst():
		return f.read(in.Args[1])
	}
	return value.Bottom
}
