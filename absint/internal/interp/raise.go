package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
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
func (m *Machine) raise(f *Frame, e fault, certain bool) {
	blurred := m.blurOf(e.value)
	if f.Library {
		e = fault{name: e.name, cause: facts.Builtin, value: value.If(e.cause != facts.Builtin, e.value)}
	}
	origins := f.origins(e.cause)
	for _, atom := range m.D.Atoms(origins) {
		origin := facts.Origin(atom.Payload())
		record, isNew := m.ErrorAt(f, origin)
		if isNew || blurred == 0 {
			record.Blurred = blurred
		}
		if record.Value == "" || !f.Library && m.recorder.described[origin] != e.value {
			m.recorder.described[origin] = e.value
			m.describeFault(f, origin, record, e)
		}
	}
	h, thrown := f.Heap, m.PossibleErrors[e.name]
	if certain && !m.Objects.IsShared(thrown) || thrown == value.Bottom {
		c := m.HelperCall(contract.EngineError, m.literal(e.name))
		thrown, h = m.Invoke(f, h, &c)
	} else {
		h = h.Fork()
	}
	m.Throw(f, h, thrown, origins)
}

// origins returns where an error of the frame's instruction stands: at its place, or else at those of its task.
func (f *Frame) origins(cause facts.Cause) value.Value {
	if f.Place() == 0 && f.Task != value.Bottom {
		return f.Task
	}
	return OriginValue(facts.OriginOf(f.Place(), cause))
}

// OriginValue returns an origin as a value.
func OriginValue(origin facts.Origin) value.Value {
	return value.Tagged(value.TagOrigin, uint32(origin))
}

func (m *Machine) raiseOperatorErrors(f *Frame, errors value.Errors, operands value.Value, certain bool) {
	both := errors&value.TypeError != 0 && errors&value.RangeError != 0
	if errors&value.TypeError != 0 {
		m.raise(f, fault{name: typeError, cause: facts.Builtin, value: operands}, certain && !both)
	}
	if errors&value.RangeError != 0 {
		m.raise(f, fault{name: rangeError, cause: facts.Builtin, value: operands}, certain && !both)
	}
}

// throwStatement is the Throw instruction.
func (m *Machine) throwStatement(f *Frame, thrown value.Value) {
	origin := m.originHere(f)
	// Described now, since exceptions of many origins are joined on their way out.
	for _, atom := range m.D.Atoms(origin) {
		if record := m.Facts.Errors[facts.Origin(atom.Payload())]; record.Value == "" {
			record.Value = m.Objects.DescribeThrown(f.Heap, thrown)
		}
	}
	if !f.Library {
		m.Facts.Errors[facts.Origin(origin.Payload())].Makers |= m.Objects.MakersOf(f.Heap, thrown)
		m.keepOrigin(f.Heap, thrown, origin)
	}
	m.Throw(f, f.Heap, thrown, origin)
}

func (m *Machine) originHere(f *Frame) value.Value {
	cause := facts.Thrown
	if f.Library {
		cause = facts.Builtin
	}
	origins := f.origins(cause)
	for _, atom := range m.D.Atoms(origins) {
		if record, isNew := m.ErrorAt(f, facts.Origin(atom.Payload())); isNew && f.Library {
			record.Blurred = m.blurOfCall(f)
		}
	}
	return origins
}

// uncaught records that nothing caught an exception, or handled a rejection.
func (m *Machine) uncaught(h *heap.Heap, thrown, origins value.Value, rejected bool) {
	atoms := m.D.Atoms(m.D.Only(origins, value.KindOrigin))
	if len(atoms) == 0 {
		atoms = []value.Value{OriginValue(facts.OriginOf(0, facts.Builtin))}
	}
	for _, atom := range atoms {
		origin := facts.Origin(atom.Payload())
		record, _ := m.ErrorAt(nil, origin)
		record.Uncaught, record.Rejected = record.Uncaught || !rejected, record.Rejected || rejected
		if record.Value == "" && (origin.Cause() == facts.Thrown || origin.Cause() == facts.Builtin) {
			record.Value = m.Objects.DescribeThrown(h, thrown)
		}
	}
}

// calleeName returns the name by which the frame's call found its callee, or Bottom.
func (m *Machine) calleeName(f *Frame) value.Value {
	switch _, in := f.Source(f.PC, f.Instr().Args[0]); {
	case in == nil:
	case in.Op == code.GetGlobal:
		return f.Read(in.Args[0])
	case in.Op == code.Get && in.Args[1].IsConst():
		return f.Read(in.Args[1])
	}
	return value.Bottom
}

func (m *Machine) describeFault(f *Frame, origin facts.Origin, record *facts.Error, e fault) {
	if e.subject.IsString() || e.subject.IsNumber() {
		record.Subject = m.D.Text(m.D.KeyName(e.subject)).Go()
	}
	if e.cause == facts.Builtin {
		if record.Value == "" {
			record.Value = e.name + m.explain(f, e)
		}
		return
	}
	if joined := m.D.Join(m.recorder.offending[origin], m.Objects.Sample(f.Heap, e.value)); joined != m.recorder.offending[origin] {
		m.recorder.offending[origin], record.Value = joined, m.Objects.Describe(f.Heap, joined)
	}
}

// explain says why an instruction raises an error that has no rule of its own.
func (m *Machine) explain(f *Frame, e fault) string {
	switch op := f.Instr().Op; {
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
