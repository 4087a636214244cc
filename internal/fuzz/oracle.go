package fuzz

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/v8bridge"
)

//go:embed oracle.js
var oracleSource string

const (
	samples    = 8
	runTimeout = 20 * time.Second // generous, so that a busy machine gets the same programs
)

var (
	errExhausted = errors.New("a run did not end within its limits")
	errSyntax    = errors.New("the program does not parse")
)

// truth is what the real runs of a program did.
type truth struct {
	observed [][]observation // for each probe
	entered  []bool
	threw    bool
}

func newTruth(p *program) *truth {
	return &truth{observed: make([][]observation, len(p.probes)), entered: make([]bool, len(p.functions))}
}

// engine is the oracle for the language: the embedded V8.
type engine struct{ isolate *v8bridge.Isolate }

func newEngine() engine {
	return engine{v8bridge.NewIsolate(v8bridge.Options{HeapBytes: 256 << 20})}
}

func (e engine) close() { e.isolate.Close() }

func (engine) options(uint64) sealjs.Options {
	return sealjs.Options{Script: true, Env: sealjs.EnvNone}
}

// excuses knows one assumption: that built-ins found under unknown names do nothing.
func (engine) excuses(assumption sealjs.Note) bool {
	return strings.Contains(assumption.Message, "under an unknown name")
}

// observe runs the program with sampled inputs.
func (e engine) observe(ctx context.Context, p *program, seed uint64) (*truth, error) {
	t := newTruth(p)
	for sample := range uint64(samples) {
		r := run{truth: t, random: rand.New(rand.NewPCG(seed, sample)), narrow: sample%3 == 0}
		if err := r.execute(ctx, e.isolate, p); err != nil {
			return nil, err
		}
		if !r.chose {
			break
		}
	}
	return t, nil
}

type run struct {
	*truth
	random       *rand.Rand
	narrow       bool // it takes only the first few values of each type, so that inputs often coincide
	chose        bool
	began, ended bool // the script itself
	over         bool // it threw, and V8 went on to promise jobs that no longer count
	stop         context.CancelCauseFunc
}

func (r *run) execute(ctx context.Context, isolate *v8bridge.Isolate, p *program) error {
	realm, err := isolate.NewRealm()
	if err != nil {
		return err
	}
	defer realm.Close()
	ctx, cancel := context.WithTimeoutCause(ctx, runTimeout, errExhausted)
	defer cancel()
	ctx, r.stop = context.WithCancelCause(ctx)
	defer r.stop(nil)
	if _, err := realm.Call(ctx, v8bridge.Script(oracleSource), realm.NewFunction(r.record), realm.NewFunction(r.choose),
		v8bridge.Number(float64(len(p.probes))), v8bridge.Number(float64(len(p.functions)))); err != nil {
		return err
	}
	_, err = realm.Eval(ctx, "began;"+p.text+"\n;ended")
	var exception *v8bridge.Exception
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, v8bridge.ErrHeapLimit):
		return errExhausted
	case !errors.As(err, &exception):
		return err
	case !r.began:
		return fmt.Errorf("%w: %s", errSyntax, exception.Text)
	case strings.Contains(exception.Text, "Maximum call stack"):
		return errExhausted
	}
	r.threw = true
	return nil
}

func (r *run) choose(args []v8bridge.Value) (v8bridge.Value, error) {
	count := int(args[0].Float())
	if r.chose = true; r.narrow && count > 8 {
		count = 4
	}
	return v8bridge.Number(float64(r.random.IntN(count))), nil
}

func (r *run) record(args []v8bridge.Value) (v8bridge.Value, error) {
	event := args[0].Text()
	if r.over && event != "exhausted" {
		return v8bridge.Value{}, nil
	}
	switch event {
	case "ended":
		r.ended = true
	case "jobs":
		r.over = !r.ended
	case "began":
		r.began = true
	case "enter":
		r.entered[int(args[1].Float())] = true
	case "see":
		id := int(args[1].Float())
		r.observed[id] = keepExtremes(r.observed[id], observationOf(args[2].Text(), args[3]))
	default:
		r.stop(errExhausted)
	}
	return v8bridge.Value{}, nil
}
