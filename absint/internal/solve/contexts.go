package solve

import (
	"cmp"
	"slices"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// contextKey is what the calls that share a context agree on.
type contextKey struct {
	family
	// variant is a hash of the closure, of the receiver, and of the arguments that are known names.
	variant uint64
}

// family is the contexts that differ only in their variants, of which there are only so many.
type family struct {
	function                    int32
	sites                       uint64 // a hash of the last calls
	awaited                     interp.Awaited
	home                        int32
	args                        int
	objects                     uint8 // which of the first arguments may be objects, where all places share it
	rest, constructs, onUnknown bool
	onlyTask                    bool // it has no place, but a task
}

// isShared reports whether the context of c acts for all the user's places at once.
func (r *region) isShared(c *interp.Call) bool {
	return r.isAlwaysShared(c) || c.Function.Unit.Library && r.loadOf(c.Function).sharing >= policy.SharesPlaces
}

// isAlwaysShared reports whether c is, besides, never inlined.
func (r *region) isAlwaysShared(c *interp.Call) bool {
	return c.OnUnknown && !r.HeapContexts || r.is(c.Function, contract.RunEscapedFunctions) || r.is(c.Function, contract.CallMembers) || r.convertsMany(c)
}

// convertsMany reports whether c converts one of several objects to a primitive. That is long work with a simple result.
func (r *region) convertsMany(c *interp.Call) bool {
	return r.is(c.Function, contract.ToPrimitive) && c.Args[0].IsSet() && len(r.D.Atoms(r.D.Only(c.Args[0], value.KindAnyObject))) >= r.ManyConverted
}

// keyOf returns the key of a call from f, and the user's call sites in it.
func (r *region) keyOf(f *interp.Frame, caller *calling, c *interp.Call) (contextKey, []code.Site) {
	key := contextKey{family: family{
		awaited: c.Fate.Awaited, function: c.Function.ID, args: len(c.Args),
		rest: c.Rest.Element != value.Bottom, constructs: c.NewTarget != value.Undefined, onUnknown: c.OnUnknown,
	}}
	if r.isShared(c) {
		switch {
		case r.is(c.Function, contract.ToPrimitive):
			key.variant = uint64(c.Args[1]) // the hint
		case r.is(c.Function, contract.CallMembers):
			key.variant = uint64(c.Env)
		case !r.isAlwaysShared(c):
			// Most of what can go wrong in the library takes an object, which need not be held against those who pass none.
			for i, v := range c.Args[:min(len(c.Args), policy.SortedArguments)] {
				if r.D.May(v, value.KindAnyObject) {
					key.objects |= 1 << i
				}
			}
			key = r.varied(key, c)
		}
		return key, nil
	}
	key.onlyTask = c.Site == 0 && f.Task != value.Bottom
	sites, depth, library := append(r.sites[:0], c.Site), r.CallDepth, c.Function.Unit.Library
	if caller != nil && depth > 1 {
		sites = append(sites, caller.sites...)
	}
	if library {
		depth = max(depth, 1) // its facts belong to the user's place
		key.home = cmp.Or(c.Home, f.HomeOfCall())
	}
	r.sites = sites
	sites = sites[:min(len(sites), depth)]
	for _, site := range sites {
		key.sites = value.Mix(key.sites, uint64(site))
	}
	if library && f.Library && f.Body != nil {
		key.sites = value.Mix(key.sites, uint64(f.Body.Base)+uint64(f.PC))
	}
	return r.varied(key, c), sites
}

// varied gives a key the variant of c, while its family has room.
func (r *region) varied(key contextKey, c *interp.Call) contextKey {
	if r.loadOf(c.Function).sharing >= policy.SharesAll || r.outlines(r.InfoOf(c.Function)) {
		return key
	}
	most := policy.MostVariants(len(r.InfoOf(c.Function).Body.Instrs))
	if !c.Function.Listed && !c.Function.Unit.Library {
		most = policy.MostResumptions
	}
	if key.variant = r.variantOf(c); r.variants[key.family] >= most && r.contexts[key] == nil {
		key.variant = 0
	}
	return key
}

// variantOf tells apart the calls of different closures, and those on different collections, promises,
// emitters and the like. Most of the library's functions that take a name do something else for each.
func (r *region) variantOf(c *interp.Call) uint64 {
	variant := value.Mix(uint64(c.Callee), uint64(value.If(c.NewTarget.IsObject(), c.NewTarget)))
	if !c.Function.Unit.Library {
		// The body of a generator or an async function is told where to go on from, and how.
		for i := 0; !c.Function.Listed && c.Function.Parent != nil && i < min(len(c.Args), 2); i++ {
			variant = value.Mix(variant, uint64(value.If(c.Args[i].IsNumber(), c.Args[i])))
		}
		for i, v := range c.Args {
			if v.IsString() && c.Function.Listed {
				variant = value.Mix(variant, uint64(v)+uint64(i)<<48)
			}
		}
		return variant
	}
	if c.This.IsObject() {
		variant = value.Mix(variant, uint64(c.This))
	}
	for i, v := range c.Args {
		if v.IsString() || v.IsSymbol() || i == 0 && v.IsObject() && c.Callee == value.Undefined {
			variant = value.Mix(variant, uint64(v)+uint64(i)<<48)
		}
	}
	return variant
}

// fitted returns c with published values, and with a number of arguments that gives its
// function few contexts. The result lasts until the next call.
func (r *region) fitted(h *heap.Heap, c *interp.Call) *interp.Call {
	fit, args := &r.fit, r.fit.Args[:0]
	*fit = *c
	fit.Fate = interp.Fate{Awaited: c.Fate.Awaited}
	switch body := r.InfoOf(c.Function).Body; {
	case !body.UsesArguments && !r.is(c.Function, contract.CallMembers):
		fit.Args, fit.Rest = slices.Grow(args, int(c.Function.Params))[:c.Function.Params], object.Spread{}
		r.Bind(fit.Args, c)
	case len(c.Args) > policy.MostArguments:
		fit.Args = append(args, c.Args[:policy.MostArguments]...)
		fit.Rest.Element = r.D.Join(c.Rest.Element, r.D.JoinAll(c.Args[policy.MostArguments:]))
		if c.Rest.Element == value.Bottom {
			fit.Rest.Length = value.Int(len(c.Args))
		}
	default:
		fit.Args = append(args, c.Args...)
	}
	for i := 0; passed(fit, i) != nil; i++ {
		v := passed(fit, i)
		*v = r.store.Publish(h, *v)
	}
	return fit
}
