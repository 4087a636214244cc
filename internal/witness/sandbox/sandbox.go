package sandbox

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
	"unsafe"

	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/v8bridge"
)

// Keeping says what a run takes over from the one before.
type Keeping int

// The levels, from the fastest to the truest. A module that has used the input, or the event loop, is never kept.
const (
	KeepModules Keeping = iota
	KeepDependencies
	KeepRealm
	KeepNothing
)

// Mode says how to run.
type Mode struct {
	Keeping Keeping
	// Exact asks for a realm of its own, without the proxies that watch the input.
	Exact bool
	// Variant chooses the time, chance, the order of events and the machine.
	Variant int
	Probing bool
	// Fuel bounds the Work, and Patience the time that is spent where nothing counts, as in a regular expression.
	Fuel     int
	Patience time.Duration
}

// Sandbox runs a program, for one goroutine at a time.
type Sandbox struct {
	program   *Program
	heapBytes int64
	isolate   *v8bridge.Isolate
	kept      *realm
	features  []Feature
}

// NewSandbox returns a sandbox, which starts V8 when it is first used. The caller must close it.
func (p *Program) NewSandbox(heapBytes int64) *Sandbox {
	return &Sandbox{program: p, heapBytes: heapBytes}
}

// Close frees V8's memory. The sandbox can be used again.
func (s *Sandbox) Close() {
	if s.isolate != nil {
		s.isolate.Close()
	}
	s.isolate, s.kept = nil, nil
}

// Forget has the next run start afresh.
func (s *Sandbox) Forget() {
	if s.kept != nil {
		s.kept.Close()
	}
	s.kept = nil
}

type realm struct {
	*v8bridge.Realm
	run v8bridge.Value
	log []int32
}

// The log holds a run's work, its own length, and the features of each step followed by stepEnds.
const (
	logWork, logLength, logStart = 0, 1, 2
	logSize                      = 1 << 21
	stepEnds                     = -1
)

// realmWork is what starting a realm costs.
const realmWork = 100_000

func (s *Sandbox) newRealm(ctx context.Context, searching bool) (*realm, error) {
	if s.isolate == nil {
		s.isolate = v8bridge.NewIsolate(v8bridge.Options{HeapBytes: s.heapBytes})
	}
	made, err := s.isolate.NewRealm()
	if err != nil {
		return nil, err
	}
	r := &realm{Realm: made}
	var memory []v8bridge.Value
	for i, size := range [...]int{len(s.program.Counters), logSize, len(s.program.Counters)} {
		buffer, bytes, err := r.NewSharedMemory(4 * size)
		if err != nil {
			return nil, err
		}
		if memory = append(memory, buffer); i == 1 {
			r.log = unsafe.Slice((*int32)(unsafe.Pointer(&bytes[0])), size)
		}
	}
	boot, err := files.ReadFile("js/boot.js")
	if err != nil {
		return nil, err
	}
	start := v8bridge.Script("(...list) => { globalThis.run = (function (ask, embedder, memory, settings) {" + string(boot) + "})(...list); }")
	if _, err := r.Call(ctx, start, r.NewFunction(s.program.answer), r.NewEmbedder(), v8bridge.Array(memory...), v8bridge.String(s.program.settings[searching])); err != nil {
		return nil, fmt.Errorf("starting the host of the search: %w", err)
	}
	r.run, err = r.Keep(ctx, v8bridge.Script("((run) => delete globalThis.run && run)(run)"))
	return r, err
}

// Run runs the program on in. An error is that of ctx, or a fault of the sandbox.
func (s *Sandbox) Run(ctx context.Context, in *input.Input, mode Mode) (*Outcome, error) {
	text, err := json.Marshal(in)
	if err != nil {
		return nil, err
	}
	o, r := &Outcome{}, s.kept
	disposable := mode.Exact || mode.Keeping == KeepNothing || s.program.options.Script
	if disposable || r == nil {
		if r, err = s.newRealm(ctx, !mode.Exact); err != nil {
			s.Close()
			return nil, err
		}
		if o.Work = realmWork; disposable {
			defer r.Close()
		} else {
			s.kept = r
		}
	}
	limited, cancel := context.WithTimeout(ctx, mode.Patience)
	defer cancel()
	result, err := r.Call(limited, r.run, v8bridge.String(string(text)), v8bridge.Number(float64(min(mode.Fuel, 1<<30-1))),
		v8bridge.Number(float64(mode.Variant)), v8bridge.Boolean(mode.Probing), v8bridge.Number(float64(mode.Keeping)))
	if err == nil {
		err = json.Unmarshal([]byte(result.Text()), o)
	}
	if err != nil {
		// Jobs may be left in the isolate's queue.
		s.Close()
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, v8bridge.ErrHeapLimit) {
			o.Work += 20 * mode.Fuel
		}
		return &Outcome{Abandoned: err.Error(), Spoilt: true, Work: o.Work}, nil
	}
	s.readLog(r.log, o)
	o.Argv = o.Argv || o.Glances && len(o.Kinds) == 0 && !o.Stdin && !o.Listens && !s.program.options.Library
	if o.Spoilt && !disposable {
		s.Forget()
	}
	return o, nil
}

func (s *Sandbox) readLog(log []int32, o *Outcome) {
	o.Work += int(log[logWork])
	s.features = s.features[:0]
	for _, feature := range log[logStart:log[logLength]] {
		s.features = append(s.features, Feature(feature))
	}
	for rest := s.features; ; {
		end := slices.Index(rest, stepEnds)
		if end < 0 {
			return
		}
		o.Steps, rest = append(o.Steps, rest[:end]), rest[end+1:]
	}
}
