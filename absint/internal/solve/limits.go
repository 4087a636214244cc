package solve

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/policy"
)

// limits watches the clock and the memory in use. They are only backstops for the counted work.
type limits struct {
	ctx     context.Context
	began   time.Time
	allowed time.Duration
	memory  []metrics.Sample
	// pressed is set once either has run short. Then nothing more is followed in full.
	pressed  bool
	pressure policy.Pressure // the greatest so far
}

func newLimits(ctx context.Context, options Options) limits {
	now := time.Now()
	return limits{ctx: ctx, began: now, allowed: options.Deadline.Sub(now), memory: []metrics.Sample{{Name: "/gc/heap/live:bytes"}}}
}

func (c *common) checkLimits(f *interp.Frame) {
	l := &c.limits
	feel := func(pressure policy.Pressure, what string) {
		if pressure >= policy.Short && c.Facts.Shortage == "" {
			c.Facts.Shortage = what
			c.Lose(f.Place(), what+" ran short, so from here on the analysis is as coarse as it can be")
		}
		l.pressed, l.pressure = l.pressed || pressure >= policy.Short, max(l.pressure, pressure)
		if pressure == policy.Exhausted {
			c.GiveUp(f, what+" ran short")
		}
	}
	if !c.options.Deadline.IsZero() {
		feel(policy.TimePressure(int64(time.Since(l.began)), int64(l.allowed)), "time")
	}
	if limit := c.options.MaxMemory; limit > 0 {
		if !l.pressed && policy.MemoryPressure(l.liveBytes(), limit) > policy.Easy {
			runtime.GC() // the figure is that of the last collection, which may have seen an earlier analysis
		}
		feel(policy.MemoryPressure(l.liveBytes(), limit), "memory")
	}
}

func (l *limits) liveBytes() int64 {
	metrics.Read(l.memory)
	return int64(l.memory[0].Value.Uint64())
}
