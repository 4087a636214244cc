package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/value"
)

// A finding whose offending value comes from unknown code or from merging says where that began.

// blur holds those places. Each is 0 until then.
type blur struct {
	unknownCode code.Site
	// Merging is the place of the region that is being solved, or of the last one.
	Merging code.Site
}

// noteUnknownCode hears that the frame calls code which has no model.
func (m *Machine) noteUnknownCode(f *Frame) {
	for ; f != nil && m.unknownCode == 0; f = f.Parent {
		if f.Place() < FirstVirtual {
			m.unknownCode = f.Place()
			return
		}
	}
}

// placeOfCall returns the user's place for a call from f. Unknown code that goes on from the event loop has that of its first call.
func (m *Machine) placeOfCall(f *Frame, callee *code.Function) code.Site {
	if f.Place() == 0 && callee == m.Helpers[contract.RunEscapedFunctions] {
		return m.unknownCode
	}
	return f.Place()
}

// blurOf returns where the imprecision of v began, or 0 if it has none.
func (m *Machine) blurOf(v value.Value) code.Site {
	switch {
	case m.D.MayBeUnknown(v):
		return m.unknownCode
	case m.Objects.HasGroup(v):
		return m.Merging
	}
	return 0
}

// blurOfCall is blurOf for what the user's code has given to the library, in a frame of that.
func (m *Machine) blurOfCall(f *Frame) code.Site {
	for f.Boundary == nil && f.Parent.Library && f.Parent.Body != nil {
		f = f.Parent
	}
	if f.Body == nil {
		return 0
	}
	for _, v := range f.Regs[code.RegThis : code.RegFirstParam+code.Operand(f.Body.Function.Params)] {
		if site := m.blurOf(v); site != 0 {
			return site
		}
	}
	return 0
}
