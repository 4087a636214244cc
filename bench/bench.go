// Package bench repeats the evaluation of "Accelerating JavaScript Static Analysis
// via Dynamic Shortcuts" (Park, Park, Youn and Ryu, ESEC/FSE 2021) on sealjs.
package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"time"
)

// Options says what to measure. Analyzer, Out and Timeout are required.
type Options struct {
	Analyzer string // the sealjs program
	Node     string // the node program, to compare with; it runs the corpus outside any sandbox
	// Corpus is a folder with test-setting.js, tests and tests-rewritten-1, and perhaps
	// the paper's results in published. Without one, the built-in programs are measured.
	Corpus string
	Lodash string // lodash.js, if it is not in Corpus

	Only    *regexp.Regexp // the modules to measure; nil for all
	Every   int            // take only each nth of them
	Timeout time.Duration  // for one analysis

	Out      string    // the folder for results.tsv, builtins.tsv and index.html
	Progress io.Writer // gets a line for each analysis, and a summary
}

// The variants of a module.
const (
	original   = "original"
	abstracted = "abstracted" // one literal is unknown
)

// The ways to take shortcuts.
const (
	off        = "off"
	wholeCalls = "whole-calls" // the paper's: from the first step, and never resumed
	atOnce     = "at-once"     // from the first step
	on         = "on"          // the default, which waits until a program has run for a while
)

func flagsOf(mode string) []string {
	switch mode {
	case wholeCalls:
		return []string{"--shortcuts=whole-calls", "--shortcut-after=-1"}
	case atOnce:
		return []string{"--shortcuts=on", "--shortcut-after=-1"}
	}
	return []string{"--shortcuts=" + mode}
}

func variants() []string { return []string{original, abstracted} }

func modes() []string { return []string{off, wholeCalls, atOnce, on} }

// Run analyses each module in each variant and mode, one at a time, and writes the
// results. If ctx ends first, it writes those that it has.
func Run(ctx context.Context, options Options) error {
	if options.Analyzer == "" || options.Out == "" || options.Timeout <= 0 {
		return errors.New("an analyzer, an output folder and a positive timeout are required")
	}
	if options.Progress == nil {
		options.Progress = io.Discard
	}
	work, err := os.MkdirTemp("", "sealjs-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	r := runner{options, work}
	programs, err := r.programs()
	if err != nil {
		return err
	}
	published, err := readPublished(options.Corpus)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(options.Out, 0o755); err != nil {
		return err
	}
	measured, err := r.measureAll(ctx, programs)
	return errors.Join(err, r.write(measured, published))
}

type runner struct {
	Options
	work string
}

func (r *runner) measureAll(ctx context.Context, programs []program) (results, error) {
	var all results
	for i, p := range programs {
		nodeMs := r.timeNode(ctx, p)
		for _, mode := range modes() {
			measured, err := r.measure(ctx, p, mode)
			if err != nil {
				return all, err
			}
			measured.nodeMs = nodeMs
			all = append(all, measured)
			fmt.Fprintf(r.Progress, "[%d/%d] %s, %s, shortcuts %s: %s in %.0f ms, %d of %d assertions unproved\n",
				i+1, len(programs), p.module, p.variant, mode, measured.status, measured.totalMs, measured.unproved, measured.assertions)
		}
	}
	return all, nil
}
