package sealjs_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/ir"
)

func TestBadOptions(t *testing.T) {
	entry := script(t, "").Entries
	for name, options := range map[string]sealjs.Options{
		"no entry":       {},
		"empty name":     {Entries: []string{""}},
		"two modules":    {Entries: []string{entry[0], entry[0]}},
		"script library": {Entries: entry, Script: true, Library: true},
		"negative":       {Entries: entry, Timeout: -1},
		"unknown host":   {Entries: entry, Env: 9},
	} {
		if report, err := sealjs.Analyze(t.Context(), options); report != nil || err == nil {
			t.Errorf("%s: got a report, and the error %v", name, err)
		}
	}
}

func TestBadInputGivesNoReport(t *testing.T) {
	project(t, map[string]string{"a.js": "require('./b.js')", "b.js": "\nlet = = 1"})
	report, err := sealjs.Analyze(t.Context(), sealjs.Options{Entries: []string{"a.js"}})
	var bad *ir.InputError
	if report != nil || !errors.As(err, &bad) || bad.File != "b.js" || bad.Line != 2 {
		t.Errorf("got the report %v and the error %v", report, err)
	}
}

func TestCancellingStopsV8(t *testing.T) {
	options := script(t,
		"function never() { sealjs.assert(true); }",
		"sealjs.assert(true);",
		"for (let i = 0; i < 1e15; i++);",
	)
	// With these limits, the test ends only if cancelling works.
	options.Timeout = time.Hour
	options.Tuning = sealjs.Tuning{ShortcutAfter: -1, ShortcutFuel: 1 << 60, ShortcutTimeout: time.Hour}
	cause := errors.New("enough")
	ctx, cancel := context.WithTimeoutCause(t.Context(), 500*time.Millisecond, cause)
	defer cancel()

	report, err := sealjs.Analyze(ctx, options)
	if !errors.Is(err, cause) || report.Status != sealjs.Incomplete || report.Reason != "enough" || !report.MayThrow {
		t.Fatalf("got the report %+v and the error %v", report, err)
	}
	if got := fmt.Sprint(verdictsOf(report)); got != "[1 unknown 2 unknown]" || !report.Functions[0].Reached {
		t.Errorf("an incomplete report makes claims: %s, %+v", got, report.Functions)
	}
}

var leakRuns = flag.Int("leak-runs", 100, "how many analyses TestAnalysesLeakNothing makes")

func TestAnalysesLeakNothing(t *testing.T) {
	options := script(t, "const x = sealjs.number(); sealjs.assert([1, 2].map((n) => (x > n ? 1 : 0)).length === 2)")
	options.Shortcuts = sealjs.ShortcutsEager
	after := func(analyses int) (goroutines, bytes int) {
		for range analyses {
			analyze(t, options)
		}
		debug.FreeOSMemory()
		return runtime.NumGoroutine(), residentBytes(t)
	}
	goroutines, bytes := after(*leakRuns / 5)
	moreGoroutines, moreBytes := after(*leakRuns - *leakRuns/5)
	// A few goroutines may be on their way out. One lost isolate takes over a megabyte.
	if moreGoroutines > goroutines+5 || moreBytes > bytes+40<<20 {
		t.Errorf("goroutines grew from %d to %d, and memory from %d MB to %d MB", goroutines, moreGoroutines, bytes>>20, moreBytes>>20)
	}
}

// residentBytes counts V8's memory too, which Go's statistics leave out.
func residentBytes(t *testing.T) int {
	data, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Skip("this system does not tell a process its size")
	}
	var total, resident int
	if _, err := fmt.Sscan(string(data), &total, &resident); err != nil {
		t.Fatal(err)
	}
	return resident * os.Getpagesize()
}

func TestMemoryThatOthersUse(t *testing.T) {
	options := script(t, "let n = 0;", "for (let i = 0; i < 20000; i++) n += 2;", "sealjs.assert(n === 40000);")
	options.MaxMemory, options.Shortcuts = 1<<30, sealjs.ShortcutsOff
	ballast := make([]byte, 300<<20)
	runtime.GC()
	if report := analyze(t, options); len(report.PrecisionLosses) == 0 {
		t.Error("precision did not give way while memory was short")
	}
	runtime.KeepAlive(ballast)
	if got := fmt.Sprint(verdictsOf(analyze(t, options))); got != "[3 proved]" {
		t.Errorf("once the memory is free the verdicts are %s", got)
	}
}
