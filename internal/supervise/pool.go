package supervise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/sealjs/sealjs"
)

const (
	watchEvery = 5 * time.Millisecond
	// grace is how long a worker has for its report once it must stop, unless a twentieth of its time is longer.
	grace     = 600 * time.Millisecond
	ownMemory = 24 << 20 // about what the supervisor takes
	// leastMemory is what a small program takes. No lower limit is enforced from outside.
	leastMemory = 128 << 20
)

// errCrowded ends an attempt that says nothing about its program.
var errCrowded = errors.New("the program must wait for memory")

// job is a program that has no outcome yet.
type job struct {
	index   int
	program sealjs.Options
	need    int64 // the bytes that it waits for, known from an earlier attempt; or 0
}

// attempt is a job on a worker.
type attempt struct {
	*job
	worker   *worker
	began    time.Time
	endAt    time.Time
	late     error // the cause, should it last until endAt
	resident int64
	ended    error // why the supervisor ended it, if it did

	// These two are set by the goroutine that waits for the worker.
	outcome Outcome
	alive   bool
}

// pool is one call of Run. Only that call's goroutine uses it.
type pool struct {
	Options
	waiting  []*job
	running  []*attempt // oldest first
	done     chan *attempt
	outcomes []Outcome
	texts    map[string]string // of sources, which programs share
	leaving  sync.WaitGroup    // the workers that are no longer needed
}

func newPool(jobs []*job, options Options) *pool {
	return &pool{Options: options, waiting: jobs, done: make(chan *attempt), outcomes: make([]Outcome, len(jobs)), texts: map[string]string{}}
}

func (p *pool) run(ctx context.Context) []Outcome {
	defer p.leaving.Wait()
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	stopping := ctx.Done()
	for p.admit(ctx, nil); len(p.running) > 0; {
		select {
		case a := <-p.done:
			p.admit(ctx, p.settle(ctx, a))
		case <-ticker.C:
			p.watch()
		case <-stopping:
			stopping = nil
			p.stop(context.Cause(ctx))
		}
	}
	return p.outcomes
}

// admit starts the waiting jobs for which there is room, the first on idle if there is such a worker.
func (p *pool) admit(ctx context.Context, idle *worker) {
	for len(p.waiting) > 0 && (ctx.Err() != nil || p.hasRoom(p.waiting[0])) {
		j := p.waiting[0]
		p.waiting = p.waiting[1:]
		if j.need == 0 {
			p.Began(j.index)
		}
		if ctx.Err() != nil {
			p.finish(j, incomplete(j.program, context.Cause(ctx)))
		} else if idle != nil && j.need == 0 {
			p.begin(j, idle)
			idle = nil
		} else if w, err := startWorker(); err != nil {
			p.finish(j, incomplete(j.program, fmt.Errorf("cannot start a process for the analysis: %w", err)))
		} else {
			p.begin(j, w)
		}
	}
	if idle != nil {
		p.dismiss(idle)
	}
}

func (p *pool) hasRoom(j *job) bool {
	total := max(j.need, leastMemory)
	for _, a := range p.running {
		total += max(a.need, a.resident, leastMemory)
	}
	return len(p.running) == 0 || len(p.running) < p.Jobs && total <= p.MaxMemory
}

func (p *pool) begin(j *job, w *worker) {
	timeout := j.program.Timeout
	a := &attempt{job: j, worker: w, began: time.Now(), late: fmt.Errorf("the time limit of %v was reached", timeout)}
	a.endAt = a.began.Add(timeout).Add(max(grace, timeout/20))
	p.running = append(p.running, a)
	dir, _ := os.Getwd()
	w.send(order{Program: &j.program, Dir: dir})
	go func() {
		a.outcome, a.alive = w.receive(j.program.Searching)
		p.done <- a
	}()
}

func (p *pool) dismiss(w *worker) {
	w.kill()
	p.leaving.Go(func() { w.wait() })
}

func (p *pool) stop(cause error) {
	last := time.Now().Add(grace)
	for _, a := range p.running {
		a.worker.send(order{Stop: cause.Error()})
		if last.Before(a.endAt) {
			a.endAt, a.late = last, cause
		}
	}
}

// watch ends the attempts that are past their limits, and the youngest ones if memory is short.
func (p *pool) watch() {
	now, total := time.Now(), int64(0)
	for _, a := range p.running {
		if a.ended != nil {
			continue
		}
		a.resident = residentBytes(a.worker.process.Pid)
		limit := max(a.program.MaxMemory, leastMemory)
		// The eighth is for the moments before a collection catches up.
		tooLarge := a.resident+ownMemory-limit > limit/8
		switch {
		case now.After(a.endAt):
			a.ended = a.late
		case tooLarge && !a.worker.used:
			a.ended = fmt.Errorf("the memory limit of %dMB was reached", limit>>20)
		case tooLarge, total > 0 && total+a.resident > p.MaxMemory:
			// What an earlier program left in the worker is not held against this one.
			a.ended = errCrowded
		default:
			total += a.resident
			continue
		}
		a.worker.kill()
	}
}

// settle acts on the end of an attempt, and returns its worker if that can take another.
func (p *pool) settle(ctx context.Context, a *attempt) (idle *worker) {
	p.running = slices.DeleteFunc(p.running, func(other *attempt) bool { return other == a })
	switch {
	case a.alive:
		p.finish(a.job, a.outcome)
		// A longer program may have left much behind, and makes a new process look cheap.
		if a.ended == nil && (a.outcome.Report == nil || a.outcome.Err == nil) && a.resident <= 2*leastMemory && time.Since(a.began) < time.Second {
			a.worker.used = true
			return a.worker
		}
		p.dismiss(a.worker)
	case errors.Is(a.ended, errCrowded):
		a.need = 2 * max(a.need, a.resident, leastMemory/2)
		p.waiting = slices.Insert(p.waiting, 0, a.job)
	default:
		// The signal that ended ctx may have met a worker before it could ignore it.
		o := incomplete(a.program, cmp.Or(a.ended, context.Cause(ctx), a.outcome.Err))
		o.Inputs, o.Report.Stats.TotalMs = a.outcome.Inputs, float64(time.Since(a.began).Milliseconds())
		p.finish(a.job, o)
	}
	return nil
}

func (p *pool) finish(j *job, o Outcome) {
	if o.Report != nil && len(p.outcomes) > 1 {
		for i := range o.Report.Sources {
			text := &o.Report.Sources[i].Text
			if _, seen := p.texts[*text]; !seen {
				p.texts[*text] = *text
			}
			*text = p.texts[*text]
		}
	}
	p.outcomes[j.index] = o
	p.Ended(j.index, o)
}
