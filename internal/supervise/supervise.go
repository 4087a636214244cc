// Package supervise analyses programs in child processes, called workers, and holds them
// to their limits from outside. Work that cannot be interrupted, as inside esbuild or
// ICU, is ended by ending its worker, and a crash costs one program's report.
//
// Each program is analysed as if it had all the memory to itself. When the workers
// together outgrow the limit, the youngest is ended, and its program waits until there
// is room. So how many run side by side changes no report.
package supervise

import (
	"cmp"
	"context"
	"runtime"

	"github.com/sealjs/sealjs"
)

// Options says how programs share the machine.
type Options struct {
	// Jobs is how many programs may run side by side. More than there are cores never do,
	// since they would use up each other's time.
	Jobs int
	// MaxMemory bounds the bytes of all workers together. The default is the largest limit of a program.
	MaxMemory int64
	// Inline analyses the programs in this process, one by one and unsupervised, as a profile needs.
	Inline bool

	// Began and Ended, if set, hear once of each program, by its index, on the goroutine that called Run.
	Began func(index int)
	Ended func(index int, outcome Outcome)
}

// Outcome is what sealjs.Analyze gave for a program. If its worker crashed or had to be
// ended, Report is an incomplete one that lists nothing, and Err says why.
type Outcome struct {
	Report *sealjs.Report
	Err    error
	Inputs []string // the files that it read
}

// Run analyses the programs, and returns their outcomes in the same order. Of their callbacks
// only Searching is called, on another goroutine. When ctx ends, each that has not finished
// gets an incomplete report.
func Run(ctx context.Context, programs []sealjs.Options, options Options) []Outcome {
	if options.Began == nil {
		options.Began = func(int) {}
	}
	if options.Ended == nil {
		options.Ended = func(int, Outcome) {}
	}
	options.Jobs = max(1, min(options.Jobs, runtime.GOMAXPROCS(0)))
	jobs, largest := make([]*job, len(programs)), int64(0)
	for i, program := range programs {
		program.Timeout = cmp.Or(program.Timeout, sealjs.DefaultTimeout)
		program.MaxMemory = cmp.Or(program.MaxMemory, sealjs.DefaultMaxMemory)
		jobs[i], largest = &job{index: i, program: program}, max(largest, program.MaxMemory)
	}
	options.MaxMemory = max(cmp.Or(options.MaxMemory, largest), leastMemory)
	if options.Inline {
		return runInline(ctx, jobs, options)
	}
	return newPool(jobs, options).run(ctx)
}

func runInline(ctx context.Context, jobs []*job, options Options) []Outcome {
	tuneCollector()
	outcomes := make([]Outcome, len(jobs))
	for i, j := range jobs {
		o := &outcomes[i]
		options.Began(i)
		j.program.Opened = func(path string) { o.Inputs = append(o.Inputs, path) }
		o.Report, o.Err = analyze(ctx, j.program)
		options.Ended(i, *o)
	}
	return outcomes
}
