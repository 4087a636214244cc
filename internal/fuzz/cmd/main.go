// Command fuzz runs the differential tester on a range of seeds, and saves each fault as a script.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/sealjs/sealjs/internal/fuzz"
)

type settings struct {
	from, programs    uint64
	maxSteps          int64
	maxFaults         int
	modes, out, nodes string
	timeout, shrink   time.Duration
	print             bool
}

func main() {
	var s settings
	flag.Uint64Var(&s.from, "from", 0, "the first seed")
	flag.Uint64Var(&s.programs, "programs", 1000, "how many seeds to test")
	flag.IntVar(&s.maxFaults, "faults", 10, "stop after so many faults")
	flag.Int64Var(&s.maxSteps, "steps", 0, "count an analysis of more steps as a fault")
	flag.StringVar(&s.modes, "modes", "off,on,eager", "some of off, on, eager, whole-calls, coarse, shared, weak, least, coarse-eager, shared-eager and weak-eager")
	flag.StringVar(&s.nodes, "host", "", "test the model of the host against these executables of Node, with commas between them")
	flag.StringVar(&s.out, "out", "fuzz-out", "the folder for faults")
	flag.DurationVar(&s.timeout, "timeout", time.Minute, "the time for one analysis")
	flag.DurationVar(&s.shrink, "shrink", time.Minute, "the time for shrinking one fault")
	flag.BoolVar(&s.print, "print", false, "print the programs instead of testing them")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := s.run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "fuzz:", err)
		os.Exit(1)
	}
}

func (s *settings) run(ctx context.Context) error {
	dir, err := os.MkdirTemp("", "sealjs-fuzz")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	tester, err := s.tester(ctx, dir)
	if err != nil {
		return err
	}
	defer tester.Close()
	tester.Timeout, tester.ShrinkTime, tester.Modes = s.timeout, s.shrink, nil
	tester.MaxSteps = s.maxSteps
	for name := range strings.SplitSeq(s.modes, ",") {
		at := slices.IndexFunc(fuzz.Modes(), func(m fuzz.Mode) bool { return m.Name == name })
		if at < 0 {
			return fmt.Errorf("-modes: there is no mode %q", name)
		}
		tester.Modes = append(tester.Modes, fuzz.Modes()[at])
	}
	if !s.print {
		return s.test(ctx, tester)
	}
	for seed := s.from; seed < s.from+s.programs; seed++ {
		source, err := tester.Source(ctx, seed)
		if err != nil {
			return err
		}
		fmt.Print(source)
	}
	return nil
}

func (s *settings) tester(ctx context.Context, dir string) (*fuzz.Tester, error) {
	if s.nodes == "" {
		return fuzz.NewTester(dir)
	}
	return fuzz.NewHostTester(ctx, dir, strings.Split(s.nodes, ","))
}

func (s *settings) test(ctx context.Context, tester *fuzz.Tester) error {
	start, faults, seed := time.Now(), 0, s.from
	progress := func() {
		tally := tester.Tally
		fmt.Printf("%d programs, %d faults, %d excused, %d values checked (%d exactly known), %.1f programs/s; go on with -from %d\n",
			seed-s.from, faults, tally.Excused, tally.Values, tally.Exact, float64(seed-s.from)/time.Since(start).Seconds(), seed)
	}
	defer progress()
	for shown := start; seed < s.from+s.programs && faults < s.maxFaults; seed++ {
		if time.Since(shown) > 30*time.Second {
			progress()
			shown = time.Now()
		}
		fault, err := tester.Check(ctx, seed)
		if err == nil && fault != nil {
			faults++
			err = s.save(fault)
		}
		if err != nil {
			return err
		}
	}
	if faults > 0 {
		return errors.New("the analysis has faults; their programs are in " + s.out)
	}
	return nil
}

func (s *settings) save(fault *fuzz.Fault) error {
	headline, _, _ := strings.Cut(fault.String(), "\n")
	fmt.Println(headline)
	if err := os.MkdirAll(s.out, 0o755); err != nil {
		return err
	}
	comment := "// " + strings.ReplaceAll(fault.String(), "\n", "\n// ") + "\n"
	return os.WriteFile(filepath.Join(s.out, fmt.Sprintf("%d.js", fault.Seed)), []byte(fault.Source+comment), 0o644)
}
