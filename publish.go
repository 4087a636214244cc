package sealjs

import "github.com/sealjs/sealjs/internal/report"

// publish gives a built report the public types, which stay fixed while the builder's are free to change.
func publish(built *report.Report) *Report {
	return &Report{
		MayThrow: built.MayThrow,
		Assertions: each(built.Assertions, func(a report.Assertion) Assertion {
			return Assertion{Place(a.Place), a.Label, Verdict(a.Verdict)}
		}),
		Findings: each(built.Findings, publishFinding),
		Caught:   each(built.Caught, publishFinding),
		Functions: each(built.Functions, func(f report.Function) Function {
			return Function{f.ID, f.Name, Place(f.Place), f.Reached, f.FullName, f.EndLine, f.Entered}
		}),
		Calls: each(built.Calls, func(c report.Call) Call {
			return Call{Place(c.Place), c.Caller, c.Callees, c.Builtins, c.Unknown}
		}),
		Values:          each(built.Values, func(v report.Value) Value { return Value{Place(v.Place), v.Value} }),
		Assumptions:     each(built.Assumptions, publishNote),
		Unsupported:     each(built.Unsupported, publishNote),
		PrecisionLosses: each(built.PrecisionLosses, publishNote),
		Sources: each(built.Sources, func(s report.Source) Source {
			return Source{s.File, s.Text, s.Dependency, each(s.Coverage, func(c report.Coverage) Coverage { return Coverage(c) })}
		}),
		Builtins: each(built.Builtins, func(b report.Builtin) Builtin { return Builtin(b) }),
		Stops:    each(built.Stops, func(s report.Stop) Stop { return Stop{publishNote(s.Note), s.Count} }),
		Costs:    each(built.Costs, publishCost),
		Profile:  each(built.Profile, func(n report.ProfileNode) ProfileNode { return ProfileNode{publishCost(n.Cost), n.Parent} }),
	}
}

func publishFinding(f report.Finding) Finding {
	evidence := ByAnalysis
	if f.Blurred != nil {
		evidence = ByImprecision
	}
	return Finding{
		Rule:       Rule(f.Rule),
		Certainty:  Certainty(f.Certainty),
		Place:      Place(f.Place),
		Message:    f.Message,
		Value:      f.Value,
		Trace:      each(f.Trace, func(p report.Place) Place { return Place(p) }),
		Dependency: f.Dependency,
		Via:        (*Place)(f.Via),
		Silenced:   f.Silenced,
		Caught:     f.Caught,
		Kind:       Kind(f.Kind),
		Misused:    f.Misused,
		Evidence:   evidence,
		Blurred:    (*Place)(f.Blurred),
	}
}

func publishNote(n report.Note) Note { return Note{Place(n.Place), n.Message} }

func publishCost(c report.Cost) Cost { return Cost{c.Name, Place(c.Place), c.Steps, c.Time} }

// each converts a list. It keeps nil and empty apart, as JSON does.
func each[From, To any](list []From, convert func(From) To) []To {
	if list == nil {
		return nil
	}
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
