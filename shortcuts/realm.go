package shortcuts

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
)

// realm is where runs are made, with its mirror. It lasts until a run leaves it in a state that Go
// does not know. It has an isolate of its own, so that the analysis can use leaves while it starts.
type realm struct {
	*engine
	mirror *mirror.Mirror

	ready    chan struct{} // closed when the next three are set
	leaves   *leaves
	runtime  *runtime.Runtime
	startErr error

	helpers  map[*code.Function]bool
	salt     int                      // see variant
	implicit map[code.Site]bool       // see runtime.FactImplicit
	callees  map[code.Site][]int32    // the functions that have been called for each of the user's places
	cells    map[*code.Function]int32 // where each that has run starts in Runtime.Code
	tracing  map[facts.Origin]bool    // the origins that this run was the first to reach

	encoded int64 // instructions
	symbols int   // that were born on V8 and have come back
	failure error // of a question, which ends the analysis
}

// startRealm makes a realm in the background. If h is not nil, V8 takes that heap in too,
// and the first run has only to send what has changed since.
func startRealm(e *engine, h *heap.Heap) *realm {
	s := &realm{
		engine: e, mirror: mirror.New(e.state), ready: make(chan struct{}),
		callees: map[code.Site][]int32{}, cells: map[*code.Function]int32{},
		implicit: map[code.Site]bool{}, tracing: map[facts.Origin]bool{},
	}
	deliver := func() error { return nil }
	if h != nil {
		deliver = s.mirror.Prepare(h)
	}
	go func() {
		defer close(s.ready)
		s.leaves = newLeaves(e.state, e.options.HeapBytes)
		if s.runtime, s.startErr = runtime.Start(e.ctx, s.leaves.isolate, s.answer); s.startErr == nil {
			s.mirror.Attach(s.runtime)
			s.startErr = deliver()
		}
	}()
	return s
}

// dropRealm frees the realm, if there is one.
func (e *engine) dropRealm() {
	if s := e.realm; s != nil {
		<-s.ready
		s.leaves.isolate.Close()
		e.realm = nil
	}
}
