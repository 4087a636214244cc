package main

import (
	"os"
	"runtime"
	"runtime/debug"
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
