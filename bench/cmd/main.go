// Command bench runs the experiments that docs/performance.md describes.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"syscall"
	"time"

	"github.com/sealjs/sealjs/bench"
)

func main() {
	options := bench.Options{Progress: os.Stderr}
	node, _ := exec.LookPath("node") // empty if it is not installed
	flag.StringVar(&options.Analyzer, "bin", "bin/sealjs", "the analyzer")
	flag.StringVar(&options.Node, "node", node, "the Node to compare with; empty for none")
	flag.StringVar(&options.Corpus, "corpus", "", "the folder of the paper's Lodash tests (default: the built-in programs)")
	flag.StringVar(&options.Lodash, "lodash", "", "lodash.js, if it is not in that folder")
	flag.Func("only", "measure only the modules that match this regular expression", func(pattern string) (err error) {
		options.Only, err = regexp.Compile(pattern)
		return err
	})
	flag.IntVar(&options.Every, "every", 1, "measure only each nth module")
	flag.DurationVar(&options.Timeout, "timeout", 5*time.Minute, "the time for one analysis")
	flag.StringVar(&options.Out, "out", "bench/out", "the folder for the results")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := bench.Run(ctx, options)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}
