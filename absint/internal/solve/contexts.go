package solve

import (
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// contextKey is what the calls that share a context agree on.
type contextKey struct {
	function int32
	callee   value.Value
	// Hashes of the last call sites, and of the arguments that are known names.
	sites, names                uint64
	args                        int
	rest, constructs, onUnknown bool
}

// isShared reports whether the context of c acts for all the user's places at once.
func (r *region) isShared(c *interp.Call) bool {
	return c.Function.Unit.Library && r.level > policy.WithContexts || r.is(c.Function, contract.RunEscapedFunctions)
}

// keyOf returns the key of a call, and the call sites in it.
func (r *region) keyOf(caller *calling, c *interp.Call) (contextKey, []code.Site) {
	key := contextKey{
		function: c.Function.ID, callee: c.Callee, args: len(c.Args),
		rest: c.Rest.Element != value.Bottom, constructs: c.NewTarget != value.Undefined, onUnknown: c.OnUnknown,
	}
	switch {
	case r.level == policy.Dissolving:
		if r.variants[key.function] >= policy.MostClosures && r.contexts[key] == nil {
			key.callee = value.Bottom
		}
		return key, nil
	case r.isShared(c):
		// Most of the library's functions that take a name do something else for each.
		for i, v := range c.Args {
			if v.IsString() && !c.OnUnknown || v.IsSymbol() {
				key.names = value.Mix(key.names, uint64(v)+uint64(i)<<48)
			}
		}
		if r.variants[key.function] >= policy.MostNamed && r.contexts[key] == nil {
			key.names = 0
		}
		return key, nil
	}
	sites, depth := []code.Site{c.Site}, r.CallDepth
	if caller != nil {
		sites = append(sites, caller.sites...)
	}
	if c.Function.Unit.Library {
		depth = max(depth, 1) // its facts belong to the user's place
	}
	sites = slices.Clip(sites[:min(len(sites), depth)])
	for _, site := range sites {
		key.sites = value.Mix(key.sites, uint64(site))
	}
	return key, sites
}

// fitted returns c with a number of arguments that gives its function few contexts.
func (r *region) fitted(c *interp.Call) *interp.Call {
	fit := *c
	switch {
	case r.level == policy.Dissolving && !r.InfoOf(c.Function).Body.UsesArguments:
		fit.Args, fit.Rest = make([]value.Value, c.Function.Params), object.Spread{}
		r.Bind(fit.Args, c)
	case len(c.Args) > policy.MostArguments:
		fit.Args = c.Args[:policy.MostArguments]
		fit.Rest.Element = r.D.Join(c.Rest.Element, r.D.JoinAll(c.Args[policy.MostArguments:]))
		if c.Rest.Element == value.Bottom {
			fit.Rest.Length = value.Int(len(c.Args))
		}
	}
	return &fit
}
