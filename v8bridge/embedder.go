package v8bridge

// #include "shim.h"
import "C"

// NewEmbedder returns a Reference to an array of the three functions from which a host can be written in JavaScript:
//
//	evaluate(source, name)     runs a script, which stack traces call name
//	runJobs()                  runs the promise jobs that are waiting
//	watchRejections(listener)  has listener(promise, handled, reason) hear of each promise that
//	                           is rejected without a handler, and again if it gets one
func (r *Realm) NewEmbedder() Value { return r.reference(C.sj_embedder(r.open())) }
