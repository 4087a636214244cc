package fuzz

import (
	"fmt"
	"strings"

	"github.com/sealjs/sealjs"
)

// Kind is a way in which a report can be wrong.
type Kind string

// The kinds of fault.
const (
	MissedValue    Kind = "missed-value"    // an assertion that failed in a real run cannot fail
	MissedFunction Kind = "missed-function" // a function that ran is not reached
	MissedThrow    Kind = "missed-throw"    // a real run threw, and the report allows none to
	Incomplete     Kind = "incomplete"      // the analysis failed, or refused the program
	TimedOut       Kind = "timed-out"       // it did not complete in time; such a program is not shrunk
	Costly         Kind = "costly"          // the report is right, but took more than Tester.MaxSteps
)

type complaint struct {
	kind   Kind
	detail string
	probe  *phrase // where the value was missed
}

// source returns the program for the analysis. Each of its probes asserts that it
// does not get the values that it really got, so none of the assertions may be proved.
func (p *program) source(t *truth) string {
	var out strings.Builder
	out.WriteString(p.text + "\nfunction caught() {}\nfunction repeat(trial) { trial(); }\nvar tick")
	for id := range p.functions {
		fmt.Fprintf(&out, ", e%d", id)
	}
	out.WriteString(";\n")
	if strings.Contains(p.text, "foreign(") {
		out.WriteString("function foreign(object, callback) { return new Function(sealjs.string())(object, callback); }\n")
	}
	for id, observed := range t.observed {
		fmt.Fprintf(&out, "function p%d(v) { ", id)
		for _, o := range observed {
			fmt.Fprintf(&out, "sealjs.assert(%s); ", o.condition)
		}
		out.WriteString("return v; }\n")
	}
	return out.String()
}

// judge returns what the report rules out although it happened, or nil.
func (p *program) judge(t *truth, report *sealjs.Report) *complaint {
	if report.Status != sealjs.Complete {
		return &complaint{kind: Incomplete, detail: report.Reason}
	}
	assertions := report.Assertions // in source order, as the conditions are
	for id, observed := range t.observed {
		for _, o := range observed {
			verdict := sealjs.Verdict("missing")
			if len(assertions) > 0 {
				verdict, assertions = assertions[0].Verdict, assertions[1:]
			}
			if verdict != sealjs.MayFail && verdict != sealjs.Fails {
				return &complaint{MissedValue, fmt.Sprintf("in p%d, %s is %s, but a real run fails it", id, o.condition, verdict), p.probes[id]}
			}
		}
	}
	reached := map[position]bool{}
	for _, f := range report.Functions {
		if f.Reached {
			reached[position{f.Line, f.Column}] = true
		}
	}
	for id, at := range p.functions {
		if t.entered[id] && !reached[at] {
			return &complaint{kind: MissedFunction, detail: fmt.Sprintf("the function at %d:%d ran, but is not reached", at.line, at.column)}
		}
	}
	if t.threw && (!report.MayThrow || len(report.Findings) == 0) {
		return &complaint{kind: MissedThrow, detail: "a real run threw, but the report has no finding or says that none throws"}
	}
	return nil
}
