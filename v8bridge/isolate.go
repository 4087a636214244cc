// Package v8bridge runs JavaScript on V8, in this process. It offers isolates
// with limits, realms, shared memory and callbacks, and knows nothing of the
// analysis. A realm is ECMAScript alone: it has no file system, network or process.
//
// An isolate and all that it made belong to one goroutine at a time.
package v8bridge

/*
#cgo CXXFLAGS: -std=c++20 -fno-rtti -Wall -Wextra -Werror -isystem ${SRCDIR}/../.v8/include
#cgo LDFLAGS: -L${SRCDIR}/../.v8/lib -lnode
#cgo LDFLAGS: -Wl,--disable-new-dtags
#cgo !relocatable LDFLAGS: -Wl,-rpath,${SRCDIR}/../.v8/lib
#cgo relocatable LDFLAGS: -Wl,-rpath,$ORIGIN/../lib/sealjs -Wl,-rpath-link,${SRCDIR}/../.v8/lib
#include "shim.h"
*/
import "C"

import (
	"context"
	"errors"
	"sync"
	"time"
)

// ErrHeapLimit reports a script that was cut off because it filled the heap.
var ErrHeapLimit = errors.New("the script reached V8's heap limit")

// The bounds of Options.HeapBytes. In a larger heap an array could outgrow V8's
// largest, and V8 would end the process.
const (
	maxHeapBytes = 1 << 30
	minHeapBytes = 16 << 20
)

// Options are the limits of an isolate.
type Options struct {
	// HeapBytes bounds the long-lived objects. It is kept within 16 MiB and 1 GiB; 0 means the most.
	HeapBytes int64
}

// Version returns the version of V8.
func Version() string { return C.GoString(C.sj_version()) }

// Isolate is one instance of V8, with a heap of its own.
type Isolate struct {
	native *C.SjIsolate
	realms map[*Realm]struct{}
	depth  int        // of calls into V8
	life   sync.Mutex // keeps Close from Clock
}

// NewIsolate starts an isolate. The caller must close it.
func NewIsolate(options Options) *Isolate {
	if options.HeapBytes == 0 {
		options.HeapBytes = maxHeapBytes
	}
	return &Isolate{
		native: C.sj_isolate_new(C.size_t(min(max(options.HeapBytes, minHeapBytes), maxHeapBytes))),
		realms: map[*Realm]struct{}{},
	}
}

// Close frees the isolate and its realms. It may be called again.
func (i *Isolate) Close() {
	if i.native == nil {
		return
	}
	for realm := range i.realms {
		realm.Close()
	}
	i.life.Lock()
	defer i.life.Unlock()
	C.sj_isolate_free(i.native)
	i.native = nil
}

// Clock returns a reader of the processor time of the thread on which a script is
// running now. Any goroutine may call it. It is of use only while that script runs.
func (i *Isolate) Clock() func() time.Duration {
	i.life.Lock()
	defer i.life.Unlock()
	var clock C.int32_t
	if i.native != nil {
		clock = C.sj_isolate_clock(i.native)
	}
	return func() time.Duration { return time.Duration(C.sj_clock_read(clock)) }
}

// watch terminates whatever runs on the isolate when ctx ends. The function that
// it returns stops watching, and reports whether that came too late.
func (i *Isolate) watch(ctx context.Context) (fired func() bool) {
	if ctx.Done() == nil {
		return func() bool { return false }
	}
	done := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		C.sj_isolate_terminate(i.native)
		close(done)
	})
	return func() bool {
		if stop() {
			return false
		}
		<-done
		return true
	}
}
