package bench

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"testing"
	"time"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/v8bridge"
)

func eachProgram(tb testing.TB, visit func(name, text string)) {
	names, err := fs.Glob(embedded, "programs/*.js")
	if err != nil || len(names) == 0 {
		tb.Fatalf("no programs: %v", err)
	}
	for _, name := range names {
		text, err := embedded.ReadFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		visit(path.Base(name), string(text))
	}
}

// runPlain runs source on a fresh V8, where all its assertions must hold.
func runPlain(tb testing.TB, source string) time.Duration {
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	defer isolate.Close()
	realm, err := isolate.NewRealm()
	if err != nil {
		tb.Fatal(err)
	}
	start := time.Now()
	if failed, err := realm.Eval(tb.Context(), harness("plain.js")+source+";sealjs.failed"); err != nil || failed != "0" {
		tb.Fatalf("%s assertions failed: %v", failed, err)
	}
	return time.Since(start)
}

// analyze returns how long source takes to analyse, and whether all its assertions were proved.
func analyze(tb testing.TB, source string, mode sealjs.ShortcutMode) (elapsed time.Duration, proved bool) {
	file := filepath.Join(tb.TempDir(), "program.js")
	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		tb.Fatal(err)
	}
	start := time.Now()
	report, err := sealjs.Analyze(tb.Context(), sealjs.Options{Entries: []string{file}, Script: true, Env: sealjs.EnvNone, Shortcuts: mode})
	elapsed = time.Since(start)
	if err != nil || report.Status != sealjs.Complete {
		tb.Fatalf("the analysis did not complete: %v, %+v", err, report)
	}
	for _, assertion := range report.Assertions {
		if assertion.Verdict != sealjs.Proved {
			return elapsed, false
		}
	}
	return elapsed, true
}

func TestProgramsAreProved(t *testing.T) {
	eachProgram(t, func(name, text string) {
		for _, variant := range variants() {
			source := ownPrelude(variant, 1) + text
			runPlain(t, source)
			if _, proved := analyze(t, source, sealjs.ShortcutsOn); !proved {
				t.Errorf("%s, %s: an assertion is not proved", name, variant)
			}
		}
	})
}

// BenchmarkCompute compares a whole analysis, start-up included, with a plain run on the same V8.
// Without shortcuts that much work would take minutes or lose precision, so off/sealed is
// scaled up from a hundredth of it, after start-up is taken off.
func BenchmarkCompute(b *testing.B) {
	const scale, fraction = 2000, 100
	eachProgram(b, func(name, text string) {
		b.Run(name, func(b *testing.B) {
			exactly := func(source string, mode sealjs.ShortcutMode) time.Duration {
				elapsed, proved := analyze(b, source, mode)
				if !proved {
					b.Fatal("an assertion is not proved, so the work is not comparable")
				}
				return elapsed
			}
			var plain, sealed, interpreted time.Duration
			for b.Loop() {
				plain += runPlain(b, ownPrelude(original, scale)+text)
				sealed += exactly(ownPrelude(original, scale)+text, sealjs.ShortcutsOn)
				interpreted += exactly(ownPrelude(original, scale/fraction)+text, sealjs.ShortcutsOff) - exactly("", sealjs.ShortcutsOff)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(milliseconds(plain)/float64(b.N), "plain-ms")
			b.ReportMetric(float64(sealed)/float64(plain), "sealed/plain")
			b.ReportMetric(fraction*float64(interpreted)/float64(sealed), "off/sealed")
		})
	})
}
