package supervise

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// firstCollectionPercent scales Go's 4 MB of initial heap to 128 MB, within
	// which most analyses end without collecting at all.
	firstCollectionPercent = 3200
	laterCollectionPercent = 200
)

// tuneCollector trades memory for time, unless the user has set GOGC.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(firstCollectionPercent)
	// The first collection finds this object dead.
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, laterCollectionPercent)
}

// paceCollector leaves Go what V8 and the code have not taken of limit, unless the user has set GOMEMLIMIT.
func paceCollector(limit int64) (stop func()) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	most := limit - limit/4
	debug.SetMemoryLimit(most)
	done := make(chan struct{})
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for ticks := time.Tick(4 * watchEvery); ; {
			select {
			case <-done:
				return
			case <-ticks:
			}
			if resident := residentBytes(os.Getpid()); resident > limit/2 {
				metrics.Read(samples)
				others := resident - int64(samples[0].Value.Uint64()-samples[1].Value.Uint64())
				debug.SetMemoryLimit(min(most, max(limit/4, limit-limit/8-others)))
			}
		}
	}()
	return func() { close(done) }
}
