package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
)

// Worth is how much a finding deserves its reader's time. The least comes first.
type Worth int

// The classes of worth.
const (
	ConfirmedBug Worth = iota // a bug with a witness, or any error that a request leaves uncaught
	DefiniteBug
	PossibleBug
	Misuse // it needs a call of a library with an argument of the wrong type
	EnvironmentFailure
	DeliberateThrow
	Imprecise // it has no witness, and its value comes only from merging or unknown code
)

// WorthOf classifies a finding.
func WorthOf(f sealjs.Finding) Worth {
	switch {
	case f.Evidence == sealjs.ByImprecision:
		return Imprecise
	case f.Misused != "":
		return Misuse
	case f.Confirmed(), f.Witness != nil && len(f.Witness.Requests) > 0:
		return ConfirmedBug
	case f.Kind == sealjs.Environment:
		return EnvironmentFailure
	case f.Kind == sealjs.Deliberate:
		return DeliberateThrow
	case f.Certainty == sealjs.Definite:
		return DefiniteBug
	}
	return PossibleBug
}

// foldOf says what a finding has in common with those that share its entry, or is "" if it has one of its own.
func foldOf(f sealjs.Finding) string {
	switch WorthOf(f) {
	case Imprecise:
		return "from values that are merged or unknown at " + cmp.Or(f.Blurred, &f.Place).Position()
	case Misuse:
		return "from calling " + f.Misused + " with an argument of the wrong type"
	default:
		return ""
	}
}

// CompareWorth orders findings by their class. Within one, those with a witness come
// first, then those of the user's own files, then the uncaught ones.
func CompareWorth(a, b sealjs.Finding) int {
	return cmp.Or(
		cmp.Compare(WorthOf(a), WorthOf(b)),
		falseFirst(a.Witness == nil, b.Witness == nil),
		falseFirst(a.Dependency != "", b.Dependency != ""),
		falseFirst(a.Caught, b.Caught),
		comparePlaces(a.Place, b.Place))
}

// ByWorth returns the findings of a report, the caught ones too, in the order of CompareWorth.
func ByWorth(report *sealjs.Report) []sealjs.Finding {
	all := slices.Concat(report.Findings, report.Caught)
	slices.SortStableFunc(all, CompareWorth)
	return all
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

func comparePlaces(a, b sealjs.Place) int {
	return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
}
