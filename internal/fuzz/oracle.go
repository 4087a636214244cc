package fuzz

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sealjs/sealjs/v8bridge"
)

//go:embed oracle.js
var oracleSource string

const (
	samples     = 12
	maxObserved = 4 // values of one probe
	runTimeout  = 2 * time.Second
)

var (
	errExhausted = errors.New("a run did not end within its limits")
	errSyntax    = errors.New("the program does not parse")
)

// truth is what the real runs of a program did.
type truth struct {
	observed [][]string // for each probe, conditions on v that were false there
	entered  []bool
	threw    bool
}

// observe runs the program on V8 with sampled inputs.
func observe(ctx context.Context, isolate *v8bridge.Isolate, p *program, seed uint64) (*truth, error) {
	t := &truth{observed: make([][]string, len(p.probes)), entered: make([]bool, len(p.functions))}
	for sample := range uint64(samples) {
		r := run{truth: t, random: rand.New(rand.NewPCG(seed, sample)), narrow: sample%3 == 0}
		if err := r.execute(ctx, isolate, p); err != nil {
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
	if r.chose = true; r.narrow && count > 6 {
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
		seen := &r.observed[int(args[1].Float())]
		if condition := differsFrom(args[2].Text(), args[3]); !slices.Contains(*seen, condition) {
			if len(*seen) < maxObserved {
				*seen = append(*seen, condition)
			} else {
				(*seen)[r.random.IntN(maxObserved)] = condition
			}
		}
	default:
		r.stop(errExhausted)
	}
	return v8bridge.Value{}, nil
}

// differsFrom returns a condition on v that is false for the value, which has the given typeof.
func differsFrom(typeName string, value v8bridge.Value) string {
	const longestString = 200
	switch n := value.Float(); {
	case value.Kind() == v8bridge.KindNull:
		return "v !== null"
	case typeName == "boolean":
		return "v !== " + strconv.FormatBool(value.Bool())
	case typeName == "bigint":
		return "v !== " + value.Text() + "n"
	case typeName == "number" && math.IsNaN(n):
		return "v === v"
	case typeName == "number" && n == 0:
		return "!Object.is(v, " + strconv.FormatFloat(n, 'g', -1, 64) + ")"
	case typeName == "number":
		return "v !== " + strings.Replace(strconv.FormatFloat(n, 'g', -1, 64), "Inf", "Infinity", 1)
	case typeName == "string" && len(value.Units()) <= longestString:
		return "v !== " + quote(value.Units())
	}
	return "typeof v !== '" + typeName + "'"
}

func quote(units []uint16) string {
	var quoted strings.Builder
	for _, unit := range units {
		if unit < ' ' || unit > '~' || unit == '\'' || unit == '\\' {
			fmt.Fprintf(&quoted, `\u%04x`, unit)
		} else {
			quoted.WriteByte(byte(unit))
		}
	}
	return "'" + quoted.String() + "'"
}
