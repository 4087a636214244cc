package interp

import (
	"slices"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/value"
)

// FirstVirtual is the first of the sites that a Solver may make up, to stand for several real ones.
const FirstVirtual code.Site = 1 << 28

// recorder is what the interpreter needs to write facts cheaply.
type recorder struct {
	recentEdges [1 << 10]facts.Edge
	offending   map[facts.Origin]value.Value
	described   map[facts.Origin]value.Value // the last offending value of each
	shown       map[code.Site]value.Value
	profiler    *profiler
}

func newRecorder(profile bool) recorder {
	r := recorder{described: map[facts.Origin]value.Value{}, offending: map[facts.Origin]value.Value{}, shown: map[code.Site]value.Value{}}
	if profile {
		r.profiler = &profiler{nodes: map[[2]int32]int32{}, current: -1, since: time.Now()}
	}
	return r
}

// Mark records that the frame's block has completed up to end, and reached that instruction.
func (m *Machine) Mark(f *Frame, end int32) {
	block := &f.Function.blocks[f.Block]
	if f.Library || end <= block.completed && block.reached {
		return
	}
	bounds := f.Body.Blocks[f.Block]
	if last := f.Body.Instrs[bounds.End-1].Op; end == bounds.End-1 && last != code.Throw && last != code.Rethrow {
		end++
	}
	for pc := max(block.completed, bounds.Start, f.resumedAt); pc < end; pc++ {
		m.Facts.Sites.Add(int(f.Body.Base)+int(pc), facts.Abstract|facts.Completed)
	}
	if end < bounds.End {
		m.Facts.Sites.Add(int(f.Body.Base)+int(end), facts.Abstract)
	}
	if f.resumedAt <= bounds.Start {
		block.completed, block.reached = end, true
	}
}

func (m *Machine) recordCall(f *Frame, c *Call) {
	if c.Callee == value.Undefined || f.Library && c.Function.Unit.Library {
		return
	}
	edge := facts.Edge{Site: c.Site, Callee: c.Function.ID}
	if recent := &m.recorder.recentEdges[(uint32(edge.Site)*31+uint32(edge.Callee))%uint32(len(m.recorder.recentEdges))]; *recent != edge {
		*recent, m.Facts.Edges[edge] = edge, struct{}{}
	}
}

// AllowUnknownAssertions allows anything for a call that is written as an assertion and
// may be one of the unknown object, which can stand for sealjs.assert itself.
func (m *Machine) AllowUnknownAssertions() {
	for site := range m.Facts.UnknownCalls {
		if site == 0 {
			continue
		}
		body, in := m.Program.At(site)
		if in.Op.IsCall() && slices.ContainsFunc(body.Function.Unit.Assertions, func(written code.Assertion) bool { return written.Pos == in.Pos }) {
			m.Facts.Assertions[site] = facts.Outcomes{Held: true, Failed: true}
		}
	}
}

// Lose records where precision was given up, and how.
func (m *Machine) Lose(site code.Site, how string) {
	m.Facts.Losses[facts.Note{Site: site, Message: how}] = struct{}{}
}

// ErrorAt returns the record of an origin. It gets the calls that led to f, unless it has a way
// with no more of the user's handlers on it: the fewer they are, the likelier the error goes uncaught.
func (m *Machine) ErrorAt(f *Frame, origin facts.Origin) (record *facts.Error, isNew bool) {
	const longestTrace = 16
	record = m.Facts.Errors[origin]
	if isNew = record == nil; isNew {
		record = &facts.Error{}
		m.Facts.Errors[origin] = record
	}
	if f == nil || !isNew && f.Handlers >= record.Handlers {
		return record, isNew
	}
	record.Trace, record.Handlers = record.Trace[:0], f.Handlers
	for ; f != nil && len(record.Trace) < longestTrace; f = f.Parent {
		if !f.Library && f.Site != 0 {
			record.Trace = append(record.Trace, f.Site)
		}
	}
	return record, isNew
}

func (m *Machine) show(f *Frame, v value.Value) {
	site := f.Place()
	m.recorder.shown[site] = m.D.Join(m.recorder.shown[site], m.Objects.Sample(f.Heap, v))
	m.Facts.Values[site] = m.Objects.Describe(f.Heap, m.recorder.shown[site])
}
