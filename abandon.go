package sealjs

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/nodeversion"
)

// completeOrAbandon is complete, unless that goes on long after ctx has ended, as parsers and
// native code do. The work is then left to end by itself, and its callbacks are no longer called.
func (a *analysis) completeOrAbandon(ctx context.Context) (*Report, error) {
	o := a.options
	var abandoned atomic.Bool
	unlessAbandoned := func(callback func()) {
		if !abandoned.Load() {
			callback()
		}
	}
	if o.Opened != nil {
		a.options.Opened = func(path string) { unlessAbandoned(func() { o.Opened(path) }) }
	}
	if o.Searching != nil {
		a.options.Searching = func(percent, witnesses int) { unlessAbandoned(func() { o.Searching(percent, witnesses) }) }
	}

	var report *Report
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		if failure := guard(func() error {
			report, err = a.hideVariables(a.complete(ctx))
			return nil
		}); failure != nil {
			report, err = emptyReport(ctx, o, failure), failure
		}
	}()
	select {
	case <-done:
		return report, err
	case <-ctx.Done():
	}
	// A supervisor outside the process is a little less patient, since it can end the work too.
	select {
	case <-done:
		return report, err
	case <-time.After(max(800*time.Millisecond, time.Since(a.start)/15)):
		abandoned.Store(true)
		return emptyReport(ctx, o, context.Cause(ctx)), context.Cause(ctx)
	}
}

// emptyReport is an incomplete report that lists nothing.
func emptyReport(ctx context.Context, o Options, failure error) *Report {
	if o.Node == NodeInUse {
		o.Node = nodeversion.InUse(ctx, o.Entries[0]).Major
	}
	return buildReport(&code.Program{}, facts.New(), o, failure)
}
