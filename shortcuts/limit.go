package shortcuts

import (
	"context"
	"errors"
	"syscall"
	"time"
)

var errTimeout = errors.New("the run reached its time limit")

// withTimeLimit ends a context once limit has passed, both on the clock and in the
// process's use of the processor. A busy machine alone must not change a report.
func withTimeLimit(parent context.Context, limit time.Duration) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(parent)
	// Nearly all runs are over before the first look, and so make no system call.
	first := min(limit, 10*time.Millisecond)
	timer := time.AfterFunc(first, func() {
		end := processorTime() + limit - first
		for left := limit - first; left > 0 && ctx.Err() == nil; left = end - processorTime() {
			select {
			case <-ctx.Done():
			case <-time.After(max(left, time.Millisecond)):
			}
		}
		cancel(errTimeout)
	})
	return ctx, func() {
		timer.Stop()
		cancel(nil)
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return time.Duration(time.Now().UnixNano())
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
