package supervise

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sealjs/sealjs"
)

func TestMain(m *testing.M) {
	Main()
	os.Exit(m.Run())
}

func programOf(t *testing.T, name, text string) sealjs.Options {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return sealjs.Options{Entries: []string{path}, Timeout: time.Minute, MaxMemory: 1 << 30}
}

func timeless(t *testing.T, report *sealjs.Report) string {
	t.Helper()
	report.Stats = sealjs.Stats{}
	text, err := json.Marshal(report)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestOutcomesCrossUnchanged(t *testing.T) {
	programs := []sealjs.Options{
		programOf(t, "a.js", "function f(o) { return o.x; } f(sealjs.oneOf(null, {})); sealjs.show(1);"),
		programOf(t, "broken.js", "let = = 1;"),
		programOf(t, "empty.js", ""),
	}
	for i, got := range Run(t.Context(), programs, Options{Jobs: 1}) {
		want, err := sealjs.Analyze(t.Context(), programs[i])
		if len(got.Inputs) == 0 || (got.Err == nil) != (err == nil) || err != nil && got.Err.Error() != err.Error() {
			t.Errorf("program %d: read %q, with the error %v; want %v", i, got.Inputs, got.Err, err)
		}
		if want != nil && (timeless(t, got.Report) != timeless(t, want) || got.Report.Sources[0].Text != want.Sources[0].Text) {
			t.Errorf("program %d:\n got %s\nwant %s", i, timeless(t, got.Report), timeless(t, want))
		}
	}
}

// poolOf returns a pool in which the first programs have begun.
func poolOf(ctx context.Context, options Options, programs ...sealjs.Options) *pool {
	options.Began, options.Ended = func(int) {}, func(int, Outcome) {}
	jobs := make([]*job, len(programs))
	for i, program := range programs {
		jobs[i] = &job{index: i, program: program}
	}
	p := newPool(jobs, options)
	p.admit(ctx, nil)
	return p
}

const endless = "for (let i = 0; ; i++) globalThis.n = i;"

func TestAFailingWorkerCostsOneReport(t *testing.T) {
	for signal, want := range map[syscall.Signal]string{
		syscall.SIGSEGV: "internal error: the analysis crashed",
		syscall.SIGABRT: "internal error: the analysis crashed",
		syscall.SIGKILL: "was killed",
		syscall.SIGSTOP: "the time limit of 1s", // as deaf as native code is
	} {
		first := programOf(t, "a.js", endless)
		first.Timeout = time.Second
		p := poolOf(t.Context(), Options{Jobs: 1, MaxMemory: 1 << 30}, first, programOf(t, "b.js", "null.x"))
		if err := p.running[0].worker.process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		outcomes := p.run(t.Context())
		failed := outcomes[0].Report
		if failed.Status != sealjs.Incomplete || !failed.MayThrow || !strings.Contains(failed.Reason, want) || strings.Contains(failed.Reason, "\n") {
			t.Errorf("%v: %s", signal, timeless(t, failed))
		}
		if strings.Contains(timeless(t, failed), "null") {
			t.Errorf("%v: a list is null in %s", signal, timeless(t, failed))
		}
		if next := outcomes[1]; next.Err != nil || len(next.Report.Findings) != 1 {
			t.Errorf("%v: the next program gave %+v", signal, next)
		}
	}
}

func TestCancellingEndsADeafWorker(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	p := poolOf(ctx, Options{Jobs: 1, MaxMemory: 1 << 30}, programOf(t, "a.js", endless), programOf(t, "b.js", endless))
	if err := p.running[0].worker.process.Signal(syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	cancel(errors.New("interrupted"))
	for i, o := range p.run(ctx) {
		if o.Report.Status != sealjs.Incomplete || o.Report.Reason != "interrupted" {
			t.Errorf("program %d: %s", i, timeless(t, o.Report))
		}
	}
}

func TestTheMemoryLimitHoldsInsideTheParser(t *testing.T) {
	program := programOf(t, "large.ts", "export default ["+strings.Repeat("{a:[1,2,3]},", 1<<20)+"];")
	program.MaxMemory = leastMemory
	o := Run(t.Context(), []sealjs.Options{program}, Options{})[0]
	if o.Report.Status != sealjs.Incomplete || o.Report.Reason != "the memory limit of 128MB was reached" || len(o.Inputs) == 0 {
		t.Errorf("read %q: %s", o.Inputs, timeless(t, o.Report))
	}
}

func TestProgramsWaitForMemory(t *testing.T) {
	// Each takes more than half of the memory.
	program := programOf(t, "a.js", "const all = []; for (let i = 0; i < 3e5; i++) all.push({ i }); sealjs.assert(all[7].i === 7);")
	program.Shortcuts = sealjs.ShortcutsOff
	p := poolOf(t.Context(), Options{Jobs: 2, MaxMemory: 2 * leastMemory}, program, program)
	younger := p.running[1].job
	for i, o := range p.run(t.Context()) {
		if o.Err != nil || o.Report.Assertions[0].Verdict != sealjs.Proved {
			t.Errorf("program %d: %s", i, timeless(t, o.Report))
		}
	}
	if younger.need == 0 {
		t.Error("the second program never waited")
	}
}

func TestCrashesAreToldInOneLine(t *testing.T) {
	for output, want := range map[string]string{
		"runtime: goroutine stack exceeds 1000000000-byte limit\nfatal error: stack overflow\n\nruntime stack:\n": "crashed: fatal error: stack overflow",
		"\n\n#\n# Fatal error in , line 0\n# Check failed: x.\n#\n":                                               "crashed: Check failed: x",
		"fatal error: runtime: out of memory\n\nruntime stack:\n":                                                 "see ulimit",
	} {
		if got := crash(nil, output).Error(); !strings.HasSuffix(got, want) {
			t.Errorf("%q gives %q", output, got)
		}
	}
}
