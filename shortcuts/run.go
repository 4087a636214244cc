package shortcuts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// session is one realm and its mirror. It lasts until a run leaves it in a state that Go does not know.
type session struct {
	*Engine
	runtime  *runtime.Runtime
	mirror   *mirror.Mirror
	helpers  map[*code.Function]bool
	salt     int                   // see variant
	implicit map[code.Site]bool    // see runtime.FactImplicit
	tracing  map[facts.Origin]bool // the origins that this run was the first to reach

	encoded int64 // instructions
	failure error // of a question, which ends the analysis
}

func newSession(e *Engine) (s *session, err error) {
	s = &session{
		Engine: e, salt: len(e.state.Program.Functions),
		implicit: map[code.Site]bool{}, tracing: map[facts.Origin]bool{},
	}
	if s.runtime, err = runtime.Start(e.ctx, e.isolate, s.answer); err != nil {
		return nil, err
	}
	s.mirror = mirror.New(e.state, s.runtime)
	return s, nil
}

// request is a run to be made.
type request struct {
	place  place
	site   code.Site
	final  bool
	inputs []value.Value
	code   []v8bridge.Value // what runCall or runLoop needs to find it
}

// result is how a run went.
type result struct {
	machine.Outcome
	fuelUsed int64
	reason   string    // why it did not finish; empty if it did, or left its loop
	site     code.Site // the user's place where it stopped
	cutOff   bool      // it reached a limit
}

func (e *Engine) run(h *heap.Heap, r *request) (machine.Outcome, error) {
	<-e.started
	if !mirror.CanHold(e.state, h) {
		e.costs.record(r.place, &result{}, work{})
		return machine.Outcome{}, nil
	}
	res, spent, err := e.attempt(h, r)
	if errors.Is(err, mirror.ErrSpent) {
		res, spent, err = e.attempt(h, r)
	}
	switch {
	case e.ctx.Err() != nil:
		return machine.Outcome{}, context.Cause(e.ctx)
	case errors.Is(err, v8bridge.ErrHeapLimit) || errors.Is(err, errTimeout) || errors.Is(err, errOverflow) || errors.Is(err, mirror.ErrTooLarge):
		res = result{reason: err.Error(), cutOff: true}
	case err != nil:
		return machine.Outcome{}, err
	}
	e.costs.record(r.place, &res, spent)
	e.count(r, &res)
	if res.Ending == machine.Declined {
		return machine.Outcome{}, nil
	}
	return res.Outcome, nil
}

var errOverflow = errors.New("the run is too deep for V8's stack")

// attempt makes a run, and drops the session if it cannot serve another.
func (e *Engine) attempt(h *heap.Heap, r *request) (res result, spent work, err error) {
	fresh := e.session == nil
	if fresh {
		began := time.Now()
		e.session, err = newSession(e)
		if e.state.Facts.Stats.Sealed += time.Since(began); err != nil {
			return res, spent, err
		}
	}
	s := e.session
	before := s.work()
	res, err = s.cross(h, r)
	spent = s.work().since(before)
	spent.fresh = fresh
	if err != nil || r.final && res.Ending == machine.Returned {
		s.runtime.Realm.Close()
		e.session = nil
	}
	if errors.Is(err, v8bridge.ErrHeapLimit) {
		// The abstract interpreter will need that memory.
		e.isolate.Close()
		e.start()
	}
	return res, spent, err
}

func (s *session) work() work {
	return work{sent: s.mirror.Sent, received: s.mirror.Received, scanned: s.mirror.Scanned, encoded: s.encoded}
}

// cross seals h, runs and unseals.
func (s *session) cross(h *heap.Heap, r *request) (result, error) {
	stats := &s.state.Facts.Stats
	clock := time.Now()
	lap := func(total *time.Duration) {
		now := time.Now()
		*total, clock = *total+now.Sub(clock), now
	}
	defer lap(&stats.Bridge)
	if err := s.mirror.Send(h, r.inputs); err != nil {
		return result{}, err
	}
	lap(&stats.Bridge)
	res, err := s.execute(r)
	s.collectFacts()
	lap(&stats.Sealed)
	if err != nil || r.final && res.Ending == machine.Returned {
		return res, err
	}
	ending := res.Ending
	if ending == machine.Declined || ending == machine.Stopped && s.options.Mode == WholeCalls {
		// The mirror learns what the run did, so that it can undo it.
		ending, h = machine.Declined, h.Fork()
	}
	res.Outcome, err = s.mirror.Receive(h)
	res.Ending = ending
	res.site = stopSite(res.Frames)
	res.Frames = s.handOver(res.Frames)
	return res, err
}

func (s *session) execute(r *request) (result, error) {
	ctx, cancel := withTimeLimit(s.ctx, s.options.Timeout)
	defer cancel()
	entry, fuel := s.runtime.RunCall, s.costs.Fuel
	if r.place.block != 0 {
		entry = s.runtime.RunLoop
	}
	answer, err := s.runtime.Realm.Call(ctx, entry, append([]v8bridge.Value{number(r.site), number(fuel)}, r.code...)...)
	var exception *v8bridge.Exception
	switch {
	case s.failure != nil:
		return result{}, s.failure
	case errors.As(err, &exception):
		return result{}, fmt.Errorf("a shortcut failed: %w", err)
	case err != nil:
		return result{}, err
	case answer.Kind() != v8bridge.KindArray:
		return result{}, errOverflow
	}
	parts := answer.Elements()
	left := int64(parts[1].Float())
	return result{
		Outcome:  machine.Outcome{Ending: machine.Ending(parts[0].Float()), Value: value.Undefined},
		fuelUsed: fuel - left, reason: parts[2].Text(), cutOff: left < 0,
	}, nil
}

func (e *Engine) count(r *request, res *result) {
	stats := &e.state.Facts.Stats
	switch {
	case res.reason == "":
		stats.Finished++
		return
	case res.Ending == machine.Stopped:
		stats.Resumed++
	default:
		stats.Abandoned++
	}
	stats.Stops[facts.Note{Site: cmp.Or(res.site, r.site), Message: res.reason}]++
}

func stopSite(frames []machine.Frame) code.Site {
	if len(frames) == 0 {
		return 0
	}
	last := frames[len(frames)-1]
	return userSite(&last, last.PC)
}
