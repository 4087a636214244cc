package shortcuts

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

// collectFacts empties the runtime's log. What a run found is true even if it is thrown away.
func (s *realm) collectFacts() {
	found, log := s.state.Facts, s.runtime.Log
	for entries := log[1 : 1+log[0]]; len(entries) > 0; entries = entries[3:] {
		switch kind, site, detail := entries[0], code.Site(entries[1]), entries[2]; kind {
		case runtime.FactReached, runtime.FactBefore:
			s.mark(site, kind == runtime.FactReached)
		case runtime.FactHeld, runtime.FactFailed:
			outcomes := found.Assertions[site]
			outcomes.Held = outcomes.Held || kind == runtime.FactHeld
			outcomes.Failed = outcomes.Failed || kind == runtime.FactFailed
			found.Assertions[site] = outcomes
		case runtime.FactEdge:
			found.Edges[facts.Edge{Site: site, Callee: detail}] = struct{}{}
			fallthrough
		case runtime.FactInnerCall:
			s.callees[site] = append(s.callees[site], detail)
		case runtime.FactImplicit:
			s.implicit[site] = true
		case runtime.FactTrace:
			s.trace(facts.Origin(detail), site)
		}
	}
	log[0] = 0
	clear(s.tracing)
}

// mark records that a run came as far as site, and so completed all before it in its block.
func (s *realm) mark(site code.Site, begun bool) {
	if site == 0 {
		return
	}
	body, instr := s.state.Program.At(site)
	if body.Function.Unit.Library {
		return
	}
	const done = facts.Sealed | facts.Completed
	marks := &s.state.Facts.Sites
	switch {
	case begun && instr.Op.IsTerminator() && instr.Op < code.Throw:
		marks.Add(int(site), done)
	case begun:
		marks.Add(int(site), facts.Sealed)
	}
	pc := int32(site - body.Base)
	for earlier := body.Blocks[body.BlockAt(pc)].Start; earlier < pc; earlier++ {
		marks.Add(int(body.Base)+int(earlier), done)
	}
}

// errorAt returns the record of an origin. If it is new, the log's traces may fill it in.
func (s *realm) errorAt(origin facts.Origin) *facts.Error {
	errors := s.state.Facts.Errors
	if errors[origin] == nil {
		errors[origin] = &facts.Error{}
		s.tracing[origin] = true
	}
	return errors[origin]
}

func (s *realm) trace(origin facts.Origin, site code.Site) {
	// A frame that catches an exception and throws it on is noted twice.
	record := s.errorAt(origin)
	if last := len(record.Trace) - 1; s.tracing[origin] && site != 0 && (last < 0 || record.Trace[last] != site) {
		record.Trace = append(record.Trace, site)
	}
}

// raised describes an error that the user's instruction has raised on V8.
func (s *realm) raised(origin facts.Origin, culprit, key value.Value) {
	d, record := s.state.Domain, s.errorAt(origin)
	body, instr := s.state.Program.At(origin.Site())
	if origin.Cause() != facts.UndefinedVariable && record.Value == "" {
		record.Value = d.Describe(culprit, nil)
	}
	if origin.Cause() != facts.NullAccess {
		key = value.Bottom
		if name := nameAt(body, int32(origin.Site()-body.Base), instr); name.IsConst() {
			key = d.FromConst(body.Consts[^name])
		}
	}
	if key.IsString() || key.IsNumber() {
		record.Subject = d.Text(d.KeyName(key)).Go()
	}
}

// nameAt returns the operand that names the variable that an instruction uses, or the
// function that it calls. If there is no name, that is not a constant.
func nameAt(body *code.Body, pc int32, instr *code.Instr) code.Operand {
	if instr.Op.IsCall() {
		for _, earlier := range slices.Backward(body.Instrs[body.Blocks[body.BlockAt(pc)].Start:pc]) {
			if earlier.Dst == instr.Args[0] {
				instr = &earlier
				break
			}
		}
	}
	switch instr.Op {
	case code.GetGlobal:
		return instr.Args[0]
	case code.Get, code.CheckInit:
		return instr.Args[1]
	}
	return 0
}

// reached reports whether a run has begun an instruction that ends a block.
func (s *realm) reached(site code.Site) bool { return s.runtime.Marks[site]&runtime.FactReached != 0 }
