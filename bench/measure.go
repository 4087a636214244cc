package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/sealjs/sealjs"
)

// How an analysis ended.
const (
	finished   = "finished"
	unfinished = "unfinished"
	crashed    = "crashed"
)

type result struct {
	module, variant, mode, status string

	totalMs, peakMB      float64 // of the whole process
	nodeMs               float64 // 0 if Node did not run it to its end
	assertions, unproved int
	stats                sealjs.Stats
	builtins             []sealjs.Builtin
}

func (r *result) shortcuts() int {
	counts := r.stats.Shortcuts
	return counts.Finished + counts.Resumed + counts.Abandoned
}

func (r *runner) measure(ctx context.Context, p program, mode string) (*result, error) {
	measured := &result{module: p.module, variant: p.variant, mode: mode}
	report, err := r.analyze(ctx, p, measured)
	if err != nil {
		return nil, err
	}
	measured.stats = report.Stats
	for _, assertion := range report.Assertions {
		if assertion.Verdict != sealjs.Unreachable {
			measured.assertions++
			if assertion.Verdict != sealjs.Proved {
				measured.unproved++
			}
		}
	}
	if measured.status == finished && mode != off {
		// Collecting details takes time, so they come from a run that is not timed.
		if report, err = r.analyze(ctx, p, &result{mode: mode}, "--stats"); err != nil {
			return nil, err
		}
		measured.builtins = report.Builtins
	}
	return measured, nil
}

// analyze runs the analyzer in into's mode, and notes there how the process fared.
func (r *runner) analyze(ctx context.Context, p program, into *result, flags ...string) (*sealjs.Report, error) {
	const grace, badInput = 10 * time.Second, 2
	limited, cancel := context.WithTimeout(ctx, r.Timeout+grace)
	defer cancel()
	common := []string{"analyze", "--script", "--env=none", "--format=json", "--timeout=" + r.Timeout.String()}
	var stdout, stderr bytes.Buffer
	cmd := timedCommand(limited, r.Analyzer, slices.Concat(common, flagsOf(into.mode), flags, p.files)...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	into.totalMs = milliseconds(time.Since(start))
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case cmd.ProcessState == nil:
		return nil, err
	case cmd.ProcessState.ExitCode() == badInput && !bytes.Contains(stderr.Bytes(), []byte("goroutine ")):
		return nil, fmt.Errorf("%s, %s: %s", p.module, p.variant, bytes.TrimSpace(stderr.Bytes()))
	}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		into.peakMB = float64(usage.Maxrss) / 1024
		if runtime.GOOS == "darwin" { // which counts bytes
			into.peakMB /= 1024
		}
	}
	var report sealjs.Report
	switch err := json.Unmarshal(stdout.Bytes(), &report); {
	case err != nil && limited.Err() == nil:
		into.status = crashed
	case err != nil || report.Status != sealjs.Complete:
		into.status = unfinished
	default:
		into.status = finished
	}
	return &report, nil
}

// timeNode returns how long a Node process takes to run the program, or 0.
func (r *runner) timeNode(ctx context.Context, p program) float64 {
	const runScripts = `{
		const { readFileSync } = require('fs'), { runInThisContext } = require('vm');
		for (const name of ['module', 'exports', 'require']) delete globalThis[name];
		for (const file of process.argv.slice(1)) runInThisContext(readFileSync(file, 'utf8'), file);
	}`
	if r.Node == "" {
		return 0
	}
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	cmd := timedCommand(ctx, r.Node, append([]string{"-e", harness("plain.js") + runScripts, "--"}, p.files...)...)
	start := time.Now()
	if cmd.Run() != nil {
		return 0
	}
	return milliseconds(time.Since(start))
}

// timedCommand prepares a process whose time counts. It does not inherit
// NODE_EXTRA_CA_CERTS, under which Node starts several times more slowly.
func timedCommand(ctx context.Context, name string, arguments ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, arguments...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "NODE_EXTRA_CA_CERTS=") })
	return cmd
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }
