package report

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/unsupported"
)

// unsupported lists the uncaught uses, in the user's own files, of the globals of a host that has no model.
func (b *builder) unsupported() []Note {
	list := []Note{}
	for origin, e := range b.facts.Errors {
		if origin.Cause() != facts.UndefinedVariable || !e.Uncaught && !e.Rejected {
			continue
		}
		message := unsupported.Global(e.Subject)
		if place, exact := b.exact(origin.Site()); exact && message != "" && b.dependencyAt(place) == "" && b.isGlobal(origin) {
			list = append(list, Note{place, message})
		}
	}
	return sortedNotes(list)
}

// isGlobal tells a variable that is not declared from one that is not initialised yet.
func (b *builder) isGlobal(origin facts.Origin) bool {
	_, instr := b.program.At(origin.Site())
	return instr.Op == code.GetGlobal
}
