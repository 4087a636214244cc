package absint

import (
	"slices"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/value"
)

// recorder is what the interpreter needs to write facts cheaply.
type recorder struct {
	recentEdges [1 << 10]facts.Edge
	offending   map[facts.Origin]value.Value
	shown       map[code.Site]value.Value
	profiler    *profiler
}

func newRecorder(options Options) recorder {
	r := recorder{offending: map[facts.Origin]value.Value{}, shown: map[code.Site]value.Value{}}
	if options.Profile {
		r.profiler = &profiler{nodes: map[[2]int32]int32{}, current: -1, since: time.Now()}
	}
	return r
}

// mark records that the frame's block has completed up to end, and reached that instruction.
func (a *analysis) mark(f *frame, end int32) {
	block := &f.info.blocks[f.block]
	if f.library || end <= block.completed && block.reached {
		return
	}
	bounds := f.body.Blocks[f.block]
	if last := f.body.Instrs[bounds.End-1].Op; end == bounds.End-1 && last != code.Throw && last != code.Rethrow {
		end++
	}
	for pc := max(block.completed, bounds.Start, f.resumedAt); pc < end; pc++ {
		a.Facts.Sites.Add(int(f.body.Base)+int(pc), facts.Abstract|facts.Completed)
	}
	if end < bounds.End {
		a.Facts.Sites.Add(int(f.body.Base)+int(end), facts.Abstract)
	}
	if f.resumedAt <= bounds.Start {
		block.completed, block.reached = end, true
	}
}

func (a *analysis) recordCall(f *frame, c *call) {
	if c.Callee == value.Undefined || f.library && c.Function.Unit.Library {
		return
	}
	edge := facts.Edge{Site: c.Site, Callee: c.Function.ID}
	if recent := &a.recentEdges[(uint32(edge.Site)*31+uint32(edge.Callee))%uint32(len(a.recentEdges))]; *recent != edge {
		*recent, a.Facts.Edges[edge] = edge, struct{}{}
	}
}

// doubtUnknownAssertions allows anything for a call that is written as an assertion and
// may be one of the unknown object, which can stand for sealjs.assert itself.
func (a *analysis) doubtUnknownAssertions() {
	for site := range a.Facts.UnknownCalls {
		if site == 0 {
			continue
		}
		body, in := a.Program.At(site)
		if in.Op.IsCall() && slices.ContainsFunc(body.Function.Unit.Assertions, func(written code.Assertion) bool { return written.Pos == in.Pos }) {
			a.Facts.Assertions[site] = facts.Outcomes{Held: true, Failed: true}
		}
	}
}

// lose records where precision was given up, and how.
func (a *analysis) lose(site code.Site, how string) {
	a.Facts.Losses[facts.Note{Site: site, Message: how}] = struct{}{}
}

// userPlace returns the place of a call, or if the host made it, the start of the callee.
func (a *analysis) userPlace(f *frame, c *call) code.Site {
	if f.place() == 0 && !c.Function.Unit.Library {
		return a.infoOf(c.Function).body.Base
	}
	return f.place()
}

// errorAt returns the record of an origin. A new one gets the calls that led to f.
func (a *analysis) errorAt(f *frame, origin facts.Origin) (record *facts.Error, isNew bool) {
	const longestTrace = 16
	if record = a.Facts.Errors[origin]; record != nil {
		return record, false
	}
	record = &facts.Error{}
	for ; f != nil && len(record.Trace) < longestTrace; f = f.parent {
		if !f.library && f.site != 0 {
			record.Trace = append(record.Trace, f.site)
		}
	}
	a.Facts.Errors[origin] = record
	return record, true
}

// profiler divides steps and time among the stacks of functions.
type profiler struct {
	nodes   map[[2]int32]int32 // by parent and function
	current int32
	since   time.Time
	steps   int64
}

func (a *analysis) profileEnter(f *frame) {
	key := [2]int32{f.parent.profile, f.body.Function.ID}
	if f.previous != nil { // recursion would make the tree as deep as the stack
		key = [2]int32{a.Facts.Stats.Profile[f.previous.profile].Parent, key[1]}
	}
	node, ok := a.profiler.nodes[key]
	if !ok {
		node = int32(len(a.Facts.Stats.Profile))
		a.Facts.Stats.Profile = append(a.Facts.Stats.Profile, facts.ProfileNode{Parent: key[0], Function: key[1]})
		a.profiler.nodes[key] = node
	}
	f.profile = node
	a.profileSwitch(node)
}

func (a *analysis) profileSwitch(node int32) {
	p, now := a.profiler, time.Now()
	if p.current >= 0 {
		spent := &a.Facts.Stats.Profile[p.current]
		spent.Steps, spent.Time = spent.Steps+a.steps-p.steps, spent.Time+now.Sub(p.since)
	}
	p.current, p.since, p.steps = node, now, a.steps
}
