// Package solve decides how far calls and loops are followed. It has two solvers.
//
// The full solver follows each call in its whole context, on exact objects, and unrolls
// loops. Where that takes more than a share of the work, it hands one call or loop to the
// region solver, which joins calls into shared contexts on one weak heap, and so ends in
// polynomial time. The numbers behind each decision are in package policy.
package solve

import (
	"context"
	"slices"
	"time"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
)

// Options are those of absint.Options, with their defaults filled in.
type Options struct {
	Shortcuts         machine.Shortcuts
	CallDepth, Unroll int
	// Level is 0, or 1 more than the level of the region in which each of the user's functions and loops starts.
	Level     int
	Deadline  time.Time
	MaxMemory int64
}

// common is what the solvers of one analysis share.
type common struct {
	*interp.Machine
	options    Options
	repeatBy   int64 // in steps; see noteLong
	limits     limits
	shortcuts  machine.Shortcuts // nil until the library has booted
	nextReview int64             // in work
	habits     []*habit          // by function
	outlined   policy.Outlined
	places     virtualSites
	origins    originGroups
}

// habit is what the solvers have learnt about the calls of a function.
type habit struct {
	// costly is set once a call of it has been too costly to follow in full.
	costly bool
	// keepsArguments is set if it must not share a context, since it needs to know its arguments.
	keepsArguments bool
	// isTiny is set for a short function of the library that calls nothing.
	isTiny bool
	// isInstalled is set if it is a package's, and not the program's own.
	isInstalled bool
	// level is the first that a region which begins with it has not proved too large for.
	level int
	closedRuns
}

// Run boots the library and runs the program, from the frame that interp.New gave.
func Run(ctx context.Context, m *interp.Machine, root *interp.Frame, options Options) error {
	c := &common{Machine: m, options: options, limits: newLimits(ctx, options), origins: originGroups{}}
	s := &full{common: c, stack: make([]spending, 1), nextCollection: policy.FirstCollection}
	m.Solver = s
	if m.Boot(root); m.Unwinding == nil {
		s.shortcuts = options.Shortcuts
		main := m.HelperCall(contract.Main)
		main.Final = true
		m.Invoke(root, root.Heap, &main)
		s.finishHandOvers(root)
	}
	c.settleVirtualSites()
	stop, _ := m.Unwinding.(interp.Stop)
	return stop.Err
}

func (c *common) habitOf(function *interp.Function) *habit {
	body := function.Body
	id := int(body.Function.ID)
	if id >= len(c.habits) {
		c.habits = append(c.habits, make([]*habit, id+1-len(c.habits))...)
	}
	if c.habits[id] == nil {
		calls := func(in code.Instr) bool { return in.Op.IsCall() || in.Op == code.CallHelper }
		c.habits[id] = &habit{
			isInstalled:    packageOf(body.Function.Unit) != "",
			keepsArguments: c.is(body.Function, contract.RunFor),
			isTiny:         body.Function.Unit.Library && !c.is(body.Function, contract.CallMembers) && len(body.Instrs) <= policy.TinyFunction && !slices.ContainsFunc(body.Instrs, calls),
		}
	}
	return c.habits[id]
}

func (c *common) is(function *code.Function, helper contract.Helper) bool {
	return function == c.Helpers[helper]
}

// isReviewDue reports whether it is time to look at the budget and the limits again.
func (c *common) isReviewDue() bool { return c.Work() >= c.nextReview }

// startReview fails the analysis if it has been cancelled, and reports whether it goes on.
func (c *common) startReview() bool {
	c.nextReview = c.Work() + policy.ReviewEvery
	if c.limits.ctx.Err() != nil {
		c.Fail(context.Cause(c.limits.ctx))
		return false
	}
	return true
}

// onward is embedded by the reasons to unwind that no frame ends by itself.
type onward struct{}

// Leaving implements interp.Unwind.
func (onward) Leaving(*interp.Frame) {}
