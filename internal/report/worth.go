package report

import (
	"strings"

	"github.com/sealjs/sealjs/internal/facts"
)

// kindOf gives the gravest kind among the errors of one finding.
func kindOf(errors []raised) Kind {
	var makers facts.Makers
	for _, r := range errors {
		makers |= makersOf(r)
	}
	switch {
	case makers&facts.ByEngine != 0:
		return Bug
	case makers&facts.BySystem != 0:
		return Environment
	}
	return Deliberate
}

func makersOf(r raised) facts.Makers {
	switch cause := r.origin.Cause(); {
	case cause == facts.Thrown && r.Makers == facts.BySystem:
		return facts.BySystem // it is only passed on
	case cause == facts.Thrown:
		return facts.ByProgram
	case cause != facts.Builtin:
		return facts.ByEngine
	case r.Makers != 0:
		return r.Makers
	}
	// The host words each failure of the system as a plain Error that "may" happen.
	var makers facts.Makers
	for value := range strings.SplitSeq(r.Value, " | ") {
		name, reason, _ := strings.Cut(value, ": ")
		switch {
		case name == "AbortError", name == "Error" && strings.Contains(reason, " may "):
			makers |= facts.BySystem
		case r.Rejected && !r.Uncaught && (name == "Error" || !strings.HasSuffix(name, "Error")):
			makers |= facts.ByProgram
		default:
			makers |= facts.ByEngine
		}
	}
	return makers
}

// blurredAt gives the place where imprecision began, unless one of the errors does without it.
func (b *builder) blurredAt(errors []raised) *Place {
	for _, r := range errors {
		if r.Blurred == 0 {
			return nil
		}
	}
	place := b.nearest(errors[0].Blurred)
	return &place
}
