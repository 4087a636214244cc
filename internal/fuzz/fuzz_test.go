package fuzz

import (
	"context"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

func newTester(t *testing.T) *Tester {
	tester, err := NewTester(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(tester.Close)
	return tester
}

func TestReportsAllowRealRuns(t *testing.T) {
	tester := newTester(t)
	tester.Modes = Modes()
	for seed := range uint64(6) {
		fault, err := tester.Check(t.Context(), seed)
		if err != nil {
			t.Fatal(err)
		}
		if fault != nil {
			t.Fatalf("%s\n%s", fault, fault.Source)
		}
	}
	if tally := tester.Tally; tally.Exact == 0 || tally.Exact == tally.Values {
		t.Errorf("the programs do not mix known and unknown values: %+v", tally)
	}
}

// A report is spoilt in each way that the tester claims to notice.
func TestWrongReportsAreCaughtAndShrunk(t *testing.T) {
	for kind, spoil := range map[Kind]func(*sealjs.Report){
		MissedValue: func(r *sealjs.Report) {
			for i := range r.Assertions {
				r.Assertions[i].Verdict = sealjs.Proved
			}
		},
		MissedFunction: func(r *sealjs.Report) { r.Functions = nil },
		MissedThrow:    func(r *sealjs.Report) { r.MayThrow = false },
		Incomplete:     func(r *sealjs.Report) { r.Status = sealjs.Incomplete },
	} {
		t.Run(string(kind), func(t *testing.T) {
			tester := newTester(t)
			tester.Modes = Modes()[:1]
			tester.analyze = func(ctx context.Context, options sealjs.Options) (*sealjs.Report, error) {
				report, err := sealjs.Analyze(ctx, options)
				if err == nil {
					spoil(report)
				}
				return report, err
			}
			fault := firstFault(t, tester, kind)
			whole, err := tester.Source(t.Context(), fault.Seed)
			if err != nil {
				t.Fatal(err)
			}
			if fault.Kind != kind || strings.Count(fault.Source, "try {") > 2 || len(fault.Source) > len(whole)/4 {
				t.Errorf("%s\n%s", fault, fault.Source)
			}
		})
	}
}

func firstFault(t *testing.T, tester *Tester, kind Kind) *Fault {
	for seed := range uint64(200) {
		if _, observed, err := tester.generate(t.Context(), seed); err == nil && kind == MissedThrow && !observed.threw {
			continue
		}
		fault, err := tester.Check(t.Context(), seed)
		if err != nil {
			t.Fatal(err)
		}
		if fault != nil {
			return fault
		}
	}
	t.Fatal("no fault was found")
	return nil
}
