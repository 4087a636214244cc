package shortcuts

import (
	"context"
	"errors"
	"time"

	"github.com/sealjs/sealjs/v8bridge"
)

var errTimeout = errors.New("the run reached its time limit")

// withTimeLimit returns a context for one use of V8. It ends once the thread that runs V8
// has had limit of the processor, since a busy machine alone must not change a report, or
// when the abstract interpreter needs the rest of the analysis's time.
func (e *engine) withTimeLimit(isolate *v8bridge.Isolate, limit time.Duration) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(e.ctx)
	// Nearly all uses are over before the first look, and so make no system call.
	first := min(limit, 10*time.Millisecond)
	timer := time.AfterFunc(first, func() {
		defer cancel(errTimeout)
		var late <-chan time.Time
		if deadline := e.options.Deadline; !deadline.IsZero() {
			late = time.After(time.Until(deadline) * 2 / 5)
		}
		clock := isolate.Clock()
		for end := clock() + limit - first; clock() < end; {
			select {
			case <-ctx.Done():
				return
			case <-late:
				return
			case <-time.After(max(end-clock(), time.Millisecond)):
			}
		}
	})
	return ctx, func() {
		timer.Stop()
		cancel(nil)
	}
}

// shorter is the limit after one has been reached, so that what never ends is not waited for over and over.
func shorter(limit time.Duration) time.Duration {
	return min(limit, max(limit/8, 50*time.Millisecond))
}
