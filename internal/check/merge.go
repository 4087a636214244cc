package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
)

// merge returns a report that allows whatever any of the reports allows. As in the report
// of one program, nothing is proved, dead or definite if an analysis did not see all.
func (r *Result) merge(reports []*sealjs.Report) *sealjs.Report {
	all := &sealjs.Report{Version: 1, Status: sealjs.Complete, Entries: []string{}}
	var reasons []string
	for _, report := range reports {
		all.Entries, all.Node = append(all.Entries, report.Entries...), max(all.Node, report.Node)
		all.Shortage = cmp.Or(all.Shortage, report.Shortage)
		all.MayThrow, all.GaveUp = all.MayThrow || report.MayThrow, all.GaveUp || report.GaveUp
		if report.Status != sealjs.Complete {
			all.Status, reasons = sealjs.Incomplete, append(reasons, report.Entries[0]+": "+report.Reason)
		}
		all.Warnings = append(all.Warnings, report.Warnings...)
	}
	all.Reason, all.Warnings = strings.Join(reasons, "; "), sortedSet(all.Warnings)
	partial := all.GaveUp || all.Status != sealjs.Complete

	all.Sources = mergeSources(reports)
	all.Functions, all.Calls = mergeGraphs(reports)
	all.Findings, all.Caught = r.mergeFindings(reports, partial)
	all.Assertions, all.Values = mergeAssertions(reports, partial), mergeValues(reports)
	all.Assumptions = mergeNotes(reports, func(r *sealjs.Report) []sealjs.Note { return r.Assumptions })
	all.PrecisionLosses = mergeNotes(reports, func(r *sealjs.Report) []sealjs.Note { return r.PrecisionLosses })
	all.Unsupported = mergeNotes(reports, func(r *sealjs.Report) []sealjs.Note { return r.Unsupported })
	return all
}

func mergeNotes(reports []*sealjs.Report, of func(*sealjs.Report) []sealjs.Note) []sealjs.Note {
	list := []sealjs.Note{}
	for _, report := range reports {
		list = append(list, of(report)...)
	}
	slices.SortFunc(list, func(a, b sealjs.Note) int {
		return cmp.Or(comparePlaces(a.Place, b.Place), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(list)
}

func mergeSources(reports []*sealjs.Report) (list []sealjs.Source) {
	index := map[string]int{}
	for _, report := range reports {
		for _, s := range report.Sources {
			i, seen := index[s.File]
			if !seen {
				s.Coverage = slices.Clone(s.Coverage)
				index[s.File], list = len(list), append(list, s)
				continue
			}
			for line := range min(len(s.Coverage), len(list[i].Coverage)) {
				joined := &list[i].Coverage[line]
				if *joined |= s.Coverage[line]; *joined != sealjs.Dead {
					*joined &^= sealjs.Dead
				}
			}
		}
	}
	slices.SortFunc(list, func(a, b sealjs.Source) int { return cmp.Compare(a.File, b.File) })
	return list
}

// mergeGraphs numbers the functions anew, and joins the calls at each place.
func mergeGraphs(reports []*sealjs.Report) ([]sealjs.Function, []sealjs.Call) {
	// Each item is a function or a call of one report.
	type item struct{ report, index, nth int }
	var functions, calls []item
	ids := make([][]int, len(reports))
	for r, report := range reports {
		ids[r] = make([]int, len(report.Functions))
		nth := 0 // several functions may start at one place
		for i, f := range report.Functions {
			if nth++; i == 0 || f.Place != report.Functions[i-1].Place {
				nth = 0
			}
			functions = append(functions, item{r, i, nth})
		}
		for i := range report.Calls {
			calls = append(calls, item{r, i, 0})
		}
	}
	function := func(it item) *sealjs.Function { return &reports[it.report].Functions[it.index] }
	compare := func(a, b item) int { return cmp.Or(comparePlaces(function(a).Place, function(b).Place), a.nth-b.nth) }
	slices.SortStableFunc(functions, compare)
	allFunctions := make([]sealjs.Function, 0, len(functions))
	for i, it := range functions {
		if i == 0 || compare(functions[i-1], it) != 0 {
			allFunctions = append(allFunctions, *function(it))
		}
		f := &allFunctions[len(allFunctions)-1]
		f.ID, f.Reached, f.Entered = len(allFunctions)-1, f.Reached || function(it).Reached, f.Entered || function(it).Entered
		ids[it.report][it.index] = f.ID
	}

	call := func(it item) *sealjs.Call { return &reports[it.report].Calls[it.index] }
	slices.SortStableFunc(calls, func(a, b item) int { return comparePlaces(call(a).Place, call(b).Place) })
	allCalls := make([]sealjs.Call, 0, len(calls))
	for i, it := range calls {
		own := call(it)
		if i == 0 || call(calls[i-1]).Place != own.Place {
			allCalls = append(allCalls, sealjs.Call{Place: own.Place, Caller: sealjs.TopLevel})
		}
		c := &allCalls[len(allCalls)-1]
		if own.Caller != sealjs.TopLevel {
			c.Caller = ids[it.report][own.Caller]
		}
		for _, callee := range own.Callees {
			c.Callees = append(c.Callees, ids[it.report][callee])
		}
		c.Builtins, c.Unknown = append(c.Builtins, own.Builtins...), c.Unknown || own.Unknown
	}
	for i := range allCalls {
		allCalls[i].Callees, allCalls[i].Builtins = sortedSet(allCalls[i].Callees), sortedSet(allCalls[i].Builtins)
	}
	return allFunctions, allCalls
}

// mergeFindings lists each finding once, as the program has it that makes the best case for it.
func (r *Result) mergeFindings(reports []*sealjs.Report, partial bool) (uncaught, caught []sealjs.Finding) {
	type occurrence struct {
		sealjs.Finding
		report int
	}
	byKey, coverage := map[Key][]occurrence{}, make([]map[string][]sealjs.Coverage, len(reports))
	for i, report := range reports {
		for _, f := range slices.Concat(report.Findings, report.Caught) {
			byKey[KeyOf(f)] = append(byKey[KeyOf(f)], occurrence{f, i})
		}
		coverage[i] = map[string][]sealjs.Coverage{}
		for _, s := range report.Sources {
			coverage[i][s.File] = s.Coverage
		}
	}
	uncaught, caught = []sealjs.Finding{}, []sealjs.Finding{}
	for _, key := range slices.SortedFunc(maps.Keys(byKey), compareKeys) {
		here := byKey[key]
		slices.SortStableFunc(here, func(a, b occurrence) int { return weakness(a.Finding) - weakness(b.Finding) })
		f, definite := here[0].Finding, map[int]bool{}
		for _, o := range here {
			r.origins[key], definite[o.report] = append(r.origins[key], reports[o.report].Entries[0]), o.Certainty == sealjs.Definite
			f.Caught, f.Silenced = f.Caught && o.Caught, f.Silenced && o.Silenced
		}
		for i := range reports {
			lines := coverage[i][key.File]
			isDefinite, isFound := definite[i]
			runs := isFound || 0 < key.Line && key.Line <= len(lines) && lines[key.Line-1]&(sealjs.RanAbstractly|sealjs.RanOnV8) != 0
			if f.Certainty == sealjs.Definite && (partial || runs && !isDefinite) {
				f.Certainty, f.Message = sealjs.Possible, f.Message+" when run from "+r.origins[key][0]
			}
		}
		if f.Trace = append([]sealjs.Place{}, f.Trace...); f.Caught {
			caught = append(caught, f)
		} else {
			uncaught = append(uncaught, f)
		}
	}
	return uncaught, caught
}

func compareKeys(a, b Key) int {
	return cmp.Or(comparePlaces(a.Place, b.Place), cmp.Compare(a.Rule, b.Rule))
}

// weakness orders the accounts that programs give of one finding.
func weakness(f sealjs.Finding) (score int) {
	for _, weak := range []bool{
		f.Silenced, !f.Confirmed(), f.Witness == nil, f.Caught, f.Evidence == sealjs.ByImprecision, f.Kind != sealjs.Bug, f.Certainty == sealjs.Definite,
	} {
		if score *= 2; weak {
			score++
		}
	}
	return score
}

func mergeAssertions(reports []*sealjs.Report, partial bool) []sealjs.Assertion {
	verdicts := map[sealjs.Assertion]sealjs.Verdict{}
	for _, report := range reports {
		for _, a := range report.Assertions {
			verdict := a.Verdict
			a.Verdict = ""
			verdicts[a] = joinVerdicts(cmp.Or(verdicts[a], sealjs.Unreachable), verdict)
		}
	}
	list := []sealjs.Assertion{}
	for a, verdict := range verdicts {
		if a.Verdict = verdict; partial {
			a.Verdict = joinVerdicts(verdict, sealjs.Unknown)
		}
		list = append(list, a)
	}
	slices.SortFunc(list, func(a, b sealjs.Assertion) int {
		return cmp.Or(comparePlaces(a.Place, b.Place), cmp.Compare(a.Label, b.Label))
	})
	return list
}

func joinVerdicts(a, b sealjs.Verdict) sealjs.Verdict {
	holds := func(v sealjs.Verdict) bool { return v == sealjs.Proved || v == sealjs.Unreachable }
	switch {
	case a == b || b == sealjs.Unreachable:
		return a
	case a == sealjs.Unreachable:
		return b
	case a == sealjs.Unknown && holds(b), b == sealjs.Unknown && holds(a):
		return sealjs.Unknown
	}
	return sealjs.MayFail
}

func mergeValues(reports []*sealjs.Report) []sealjs.Value {
	values := map[sealjs.Place][]string{}
	for _, report := range reports {
		for _, v := range report.Values {
			values[v.Place] = append(values[v.Place], v.Value)
		}
	}
	list := []sealjs.Value{}
	for _, place := range slices.SortedFunc(maps.Keys(values), comparePlaces) {
		list = append(list, sealjs.Value{Place: place, Value: strings.Join(sortedSet(values[place]), " | ")})
	}
	return list
}
