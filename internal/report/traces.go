package report

import "slices"

// callers continues the traces that the engines leave short: those of resumed
// functions, of calls that share a context, and of very deep stacks.
type callers struct {
	// only has the call of each function that nothing else calls, not even the host.
	only map[int]*Call
	// nearest has, for each function, the last call on a shortest way to it from the user's own code.
	nearest map[int]*Call
}

func (b *builder) findCallers() *callers {
	c := &callers{only: map[int]*Call{}, nearest: map[int]*Call{}}
	var queue []*Call
	within, counts := map[int][]*Call{}, map[int]int{}
	for i := range b.report.Calls {
		call := &b.report.Calls[i]
		for _, callee := range call.Callees {
			c.only[callee] = call
			counts[callee]++
		}
		if b.dependencyAt(call.Place) == "" {
			queue = append(queue, call)
		} else {
			within[call.Caller] = append(within[call.Caller], call)
		}
	}
	for edge := range b.facts.Edges {
		if id := b.listed[edge.Callee] - 1; id >= 0 && (counts[id] > 1 || !b.written(edge.Site)) {
			delete(c.only, id)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, callee := range queue[i].Callees {
			if c.nearest[callee] == nil {
				c.nearest[callee] = queue[i]
				queue = append(queue, within[callee]...)
			}
		}
	}
	return c
}

// traceOf returns the calls that lead to an error at place. Where the recorded
// ones end, it goes on as far as the call graph leaves no choice, and out of a
// dependency by the shortest way.
func (b *builder) traceOf(place Place, r raised) []Place {
	if b.callers == nil {
		b.callers = b.findCallers()
	}
	isOwn := func(p Place) bool { return b.dependencyAt(p) == "" }
	trace := r.trace
	inOwnCode := isOwn(place) || slices.ContainsFunc(trace, isOwn)
	for function, seen := r.outermost, map[int]bool{}; !seen[function]; {
		seen[function] = true
		call := b.callers.nearest[function]
		if inOwnCode || call == nil {
			call = b.callers.only[function]
		}
		if call == nil {
			break
		}
		trace, function, inOwnCode = append(trace, call.Place), call.Caller, inOwnCode || isOwn(call.Place)
	}
	return trace
}
