// Package absint is the abstract interpreter. It follows each call in its full
// context and unrolls loops while their conditions are known, and where that costs
// too much it steps down to fixpoints, and then to a weak heap with shared contexts.
package absint

import (
	"cmp"
	"context"
	"time"

	"github.com/sealjs/sealjs/absint/internal/interp"
	"github.com/sealjs/sealjs/absint/internal/solve"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
)

// Options tunes an analysis. The zero value of each number means its default.
type Options struct {
	Leaves    machine.Leaves
	Shortcuts machine.Shortcuts // nil turns them off

	// CallDepth is how many call sites tell the contexts of a function apart once
	// it is no longer followed in full. The default is 1; a negative depth is none.
	CallDepth int
	// Unroll is how often a loop that may end for an unknown reason is unrolled
	// before it is summarised. The default is 256; a negative count is never.
	Unroll int
	// Rung is the level of precision on which the user's functions and loops start: 0
	// follows them in full, 1 shares contexts and a weak heap, 2 has no
	// contexts, 3 also merges the objects that are mixed up, and 4 takes functions for unknown code.
	Rung int
	// Deadline and MaxMemory, in bytes, make precision give way as they come near.
	Deadline  time.Time
	MaxMemory int64
	// Profile asks for facts.Stats.Profile.
	Profile bool
}

// Run analyses the state's program and adds what it finds to the state's facts.
// After an error they are incomplete.
func Run(ctx context.Context, state *machine.State, options Options) error {
	m, root := interp.New(state, options.Leaves, options.Profile)
	err := solve.Run(ctx, m, root, solve.Options{
		Shortcuts: options.Shortcuts, Level: options.Rung, Deadline: options.Deadline, MaxMemory: options.MaxMemory,
		CallDepth: cmp.Or(options.CallDepth, 1), Unroll: cmp.Or(options.Unroll, policy.DefaultUnroll),
	})
	m.AllowUnknownAssertions()
	state.Facts.Stats.Steps = m.Objects.Steps
	if state.Facts.GaveUp && state.Program.LoadAll != nil {
		state.Program.LoadAll()
	}
	return err
}
