package report

import (
	"cmp"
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

// misusedBy names the export of a library whose unknown arguments seem to be all that is wrong in a finding.
func (b *builder) misusedBy(f Finding, r raised) string {
	if !b.options.Library || f.Kind != Bug || f.Certainty == Definite || f.Rule == UndefinedVariable || r.outermost == TopLevel {
		return ""
	}
	// A client's value can be undefined and null alike, which one of the library's own seldom can.
	isClients := strings.Contains(f.Value, "unknown") || strings.Contains(f.Value, "null") && strings.Contains(f.Value, "undefined")
	if f.Rule == NullAccess && !isClients {
		return ""
	}
	function := r.outermost
	if len(f.Trace) > 0 {
		if call, ok := b.callAt(f.Trace[len(f.Trace)-1]); ok && call.Caller != TopLevel {
			function = call.Caller
		}
	}
	return ExportName(b.report.Functions[function].FullName)
}

// ExportName words the name of an export, which is empty for the module's own function.
func ExportName(name string) string { return cmp.Or(name, "the module's function") }
