package absint

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// unitKey is what the calls that share a unit agree on.
type unitKey struct {
	function int32
	callee   value.Value
	// Hashes of the last call sites, and of the arguments that are known names.
	sites, names                uint64
	args                        int
	rest, constructs, onUnknown bool
}

// isShared reports whether the unit of c acts for all the user's places at once.
func (a *analysis) isShared(c *call) bool {
	return c.Function.Unit.Library && a.flat.level > withContexts || c.Function == a.runEscaped
}

// keyOf returns the key of a call, and the call sites in it.
func (a *analysis) keyOf(caller *unit, c *call) (unitKey, []code.Site) {
	const mostNamed, mostClosures = 32, 8 // units of one function
	r := a.flat
	key := unitKey{
		function: c.Function.ID, callee: c.Callee, args: len(c.Args),
		rest: c.rest.element != value.Bottom, constructs: c.NewTarget != value.Undefined, onUnknown: c.onUnknown,
	}
	switch {
	case r.level == dissolving:
		if r.variants[key.function] >= mostClosures && r.units[key] == nil {
			key.callee = value.Bottom
		}
		return key, nil
	case a.isShared(c):
		// Most of the library's functions that take a name do something else for each.
		for i, v := range c.Args {
			if v.IsString() && !c.onUnknown || v.IsSymbol() {
				key.names = value.Mix(key.names, uint64(v)+uint64(i)<<48)
			}
		}
		if r.variants[key.function] >= mostNamed && r.units[key] == nil {
			key.names = 0
		}
		return key, nil
	}
	sites, depth := []code.Site{c.Site}, r.rung.callDepth
	if caller != nil {
		sites = append(sites, caller.sites...)
	}
	if c.Function.Unit.Library {
		depth = max(depth, 1) // its facts belong to the user's place
	}
	sites = sites[:min(len(sites), depth)]
	for _, site := range sites {
		key.sites = value.Mix(key.sites, uint64(site))
	}
	return key, sites
}

// fitted returns c with a number of arguments that gives its function few units.
func (a *analysis) fitted(c *call) *call {
	const mostArguments = 16
	fit := *c
	switch {
	case a.flat.level == dissolving && !a.infoOf(c.Function).body.UsesArguments:
		fit.Args, fit.rest = make([]value.Value, c.Function.Params), spread{}
		a.bind(fit.Args, c)
	case len(c.Args) > mostArguments:
		fit.Args = c.Args[:mostArguments]
		fit.rest.element = a.d.Join(c.rest.element, a.joinAll(c.Args[mostArguments:]))
		if c.rest.element == value.Bottom {
			fit.rest.length = value.Int(len(c.Args))
		}
	}
	return &fit
}
