package shortcuts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"syscall"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/v8bridge"
)

// request is a run to be made.
type request struct {
	place   place
	site    code.Site
	final   bool
	inputs  []value.Value
	code    []v8bridge.Value // what runCall or runLoop needs to find it
	callers machine.Callers
	closed  *machine.Closed
}

// endsProgram reports whether nothing follows the run, so that its state need not come back.
func (r *request) endsProgram(res *result) bool {
	return (r.final || res.Whole) && res.Ending == machine.Returned
}

// result is how a run went.
type result struct {
	machine.Outcome
	fuelUsed int64
	reason   string    // why it did not finish; empty if it did, or left its loop
	site     code.Site // the user's place where it stopped
}

func (e *engine) run(h *heap.Heap, r *request) (machine.Outcome, error) {
	switch canHold := mirror.CanHold(e.state, h); {
	case e.warmsUp && canHold:
		e.realm = startRealm(e, h)
		return machine.Outcome{}, nil
	case e.warmsUp:
		return machine.Outcome{}, nil
	case !canHold:
		e.costs.record(r.place, &result{}, work{})
		return machine.Outcome{}, nil
	}
	res, spent, err := e.attempt(h, r)
	if errors.Is(err, mirror.ErrSpent) {
		res, spent, err = e.attempt(h, r)
	}
	if errors.Is(err, errOnward) && isLimit(err) {
		e.costs.staysPut = true
		res, spent, err = e.attempt(h, r)
	}
	switch {
	case e.ctx.Err() != nil:
		return machine.Outcome{}, context.Cause(e.ctx)
	case errors.Is(err, syscall.ENOMEM):
		e.costs.Mode, res = Off, result{reason: "the system refuses the address space that shortcuts need; see ulimit -v"}
	case isLimit(err):
		res = result{Outcome: machine.Outcome{CutOff: true}, reason: err.Error()}
	case err != nil:
		return machine.Outcome{}, err
	}
	e.costs.record(r.place, &res, spent)
	e.count(r, &res)
	for i := range res.Frames {
		res.Frames[i].CutOff = res.CutOff
	}
	if res.Ending == machine.Declined {
		return machine.Outcome{CutOff: res.CutOff}, nil
	}
	return res.Outcome, nil
}

func isLimit(err error) bool {
	return errors.Is(err, v8bridge.ErrHeapLimit) || errors.Is(err, errTimeout) || errors.Is(err, errOverflow) || errors.Is(err, mirror.ErrTooLarge)
}

var errOverflow = errors.New("the run is too deep for V8's stack")

// attempt makes a run, and drops the realm if it cannot serve another.
func (e *engine) attempt(h *heap.Heap, r *request) (res result, spent work, err error) {
	fresh := e.realm == nil
	if fresh {
		e.realm = startRealm(e, nil)
	}
	s, began := e.realm, time.Now()
	<-s.ready
	if e.state.Facts.Stats.Sealed += time.Since(began); s.startErr != nil {
		e.dropRealm()
		return res, spent, s.startErr
	}
	before := s.work()
	res, err = s.cross(h, r)
	spent = s.work().since(before)
	spent.fresh = fresh
	switch {
	case err != nil:
		e.dropRealm()
	case r.endsProgram(&res):
		// The report need not wait for that.
		go s.leaves.isolate.Close()
		e.realm = nil
	}
	return res, spent, err
}

func (s *realm) work() work {
	return work{sent: s.mirror.Sent, received: s.mirror.Received, scanned: s.mirror.Scanned, encoded: s.encoded}
}

// cross seals h, runs and unseals.
func (s *realm) cross(h *heap.Heap, r *request) (result, error) {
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
	entry := s.runtime.RunCall
	if r.place.block != 0 {
		entry = s.runtime.RunLoop
	}
	symbols := s.symbols
	res, err := s.execute(entry, r, s.costs.Fuel)
	lap(&stats.Sealed)
	res.Long = res.reason == "" && res.fuelUsed >= onwardFuel
	if err == nil && r.closed != nil {
		return s.unsealClosed(h, r, res, symbols)
	}
	var waiting []machine.Frame
	if err == nil {
		waiting = s.waitingFrames(r, &res)
	}
	if len(waiting) > 0 {
		if err := s.mirror.SendMore(h, describeFrames(waiting)); err != nil {
			return res, errors.Join(errOnward, err)
		}
		lap(&stats.Bridge)
		res, err = s.runOnward(r, res)
		lap(&stats.Sealed)
	}
	if err != nil || r.endsProgram(&res) {
		return res, err
	}
	return s.unseal(h, r, res, waiting)
}

// unseal brings back the state in which a run ended. waiting are the frames in which it went on.
func (s *realm) unseal(h *heap.Heap, r *request, res result, waiting []machine.Frame) (result, error) {
	if res.Ending == machine.Declined || res.Ending == machine.Stopped && s.options.Mode == WholeCalls {
		// The mirror learns what the run did, so that it can undo it.
		res.Ending, h = machine.Declined, h.Fork()
	}
	outcome, err := s.mirror.Receive(h, s.options.HeapBytes/bytesPerWord)
	if err != nil && res.Whole {
		err = errors.Join(errOnward, err)
	}
	res.Value, res.Origin, res.site = outcome.Value, outcome.Origin, stopSite(outcome.Frames)
	res.Frames = s.handOver(outcome.Frames, waiting, r.place)
	return res, err
}

// bytesPerWord is about what a word of the state that comes back takes in Go's heap, with its garbage.
const bytesPerWord = 42

func (s *realm) execute(entry v8bridge.Value, r *request, fuel int64) (result, error) {
	ctx, cancel := s.withTimeLimit(s.leaves.isolate, s.costs.Timeout)
	defer cancel()
	defer s.collectFacts()
	answer, err := s.runtime.Realm.Call(ctx, entry, append([]v8bridge.Value{number(r.site), number(fuel)}, r.code...)...)
	var exception *v8bridge.Exception
	switch {
	case (err != nil || s.failure != nil) && ctx.Err() != nil:
		// A question may have failed for the same reason.
		return result{}, context.Cause(ctx)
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
		Outcome:  machine.Outcome{Ending: machine.Ending(parts[0].Float()), Value: value.Undefined, CutOff: left < 0},
		fuelUsed: fuel - left, reason: parts[2].Text(),
	}, nil
}

func (e *engine) count(r *request, res *result) {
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
