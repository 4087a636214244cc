package report

import (
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

// certainty is Definite if one operation stands for all the errors at a place,
// fails in one way, and has no other outcome.
func (b *builder) certainty(place Place, errors []raised) Certainty {
	if b.partial {
		return Possible
	}
	for _, r := range errors {
		if !r.exact || r.origin.Cause() != errors[0].origin.Cause() || b.mayComplete(r.origin.Site()) {
			return Possible
		}
	}
	if b.mayCallInstead(place, errors[0].origin.Cause()) {
		return Possible
	}
	if len(b.byName[place.File].units) > 1 {
		return Possible // it may complete in another instance of the file
	}
	return Definite
}

// mayComplete looks at site, at its copies, which finalizers make, and at the
// tests by which the same piece of source goes around it.
func (b *builder) mayComplete(site code.Site) bool {
	body, instr := b.program.At(site)
	marks := func(pc int32) facts.Mark { return b.facts.Sites.At(int(body.Base) + int(pc)) }
	isCopy := func(other code.Instr) bool {
		return other.Pos == instr.Pos && other.Op == instr.Op && (other.Op != code.CallHelper || other.X == instr.X)
	}
	goesAround := func(target int32) bool {
		block := body.Blocks[target]
		return marks(block.Start)&ran != 0 && !slices.ContainsFunc(body.Instrs[block.Start:block.End], isCopy)
	}
	for _, other := range b.completedAt(body, instr.Pos) {
		if isCopy(*other) || other.Op == code.Branch && (goesAround(other.X) || goesAround(other.Y)) {
			return true
		}
	}
	return false
}

// completedAt returns the instructions of body at an offset that may have completed.
func (b *builder) completedAt(body *code.Body, offset int32) []*code.Instr {
	if b.completed[body] == nil {
		byOffset := map[int32][]*code.Instr{}
		for pc := range body.Instrs {
			if instr := &body.Instrs[pc]; b.facts.Sites.At(int(body.Base)+pc)&facts.Completed != 0 {
				byOffset[instr.Pos] = append(byOffset[instr.Pos], instr)
			}
		}
		b.completed[body] = byOffset
	}
	return b.completed[body][offset]
}

// mayCallInstead reports whether place, which never completes, may yet get by
// without its error, in a call that does not return.
func (b *builder) mayCallInstead(place Place, cause facts.Cause) bool {
	call, ok := b.callAt(place)
	if !ok {
		return false
	}
	// A lone built-in is what raises the error. Only those of process can end a run.
	lone := len(call.Callees) == 0 && !call.Unknown && len(call.Builtins) == 1
	return !lone || cause != facts.Builtin || strings.HasPrefix(call.Builtins[0], "process")
}
