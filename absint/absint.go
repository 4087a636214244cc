// Package absint is the abstract interpreter. It follows each call in its full
// context and unrolls loops while their conditions are known, and where that costs
// too much it steps down to fixpoints, and then to a weak heap with shared contexts.
package absint

import (
	"context"
	"errors"
	"time"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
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
	// Rung is where on the ladder of precision the user's functions and loops start: 0
	// follows them in full, 1 shares contexts and a weak heap, 2 has no
	// contexts, 3 counts objects that are mixed up as unknown.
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
	a := newAnalysis(ctx, state, options)
	root := a.boot()
	if !a.halted {
		a.shortcuts = options.Shortcuts
		main := a.helperCall("main")
		main.Final = true
		a.invoke(root, root.heap, &main)
		a.finishRests(root)
	}
	a.settleVirtualSites()
	a.doubtUnknownAssertions()
	a.Facts.Stats.Steps = a.steps
	if a.Facts.GaveUp && a.Program.LoadAll != nil {
		a.Program.LoadAll()
	}
	return a.err
}

// analysis is one run of the interpreter.
type analysis struct {
	*machine.State
	d         *value.Domain
	ctx       context.Context
	options   Options
	shortcuts machine.Shortcuts // nil until the library has booted
	space     *heap.Space

	names        names
	functions    []*functionInfo // by ID
	leafResults  []value.Value   // what each gives for unknown arguments
	recentLeaves [1 << 11]leafCall
	// The helpers that calls from everywhere lead to, and that are costly with many objects.
	toPrimitive, runEscaped *code.Function
	// possibleErrors holds one summary for each kind of error that may, but need not, be raised.
	possibleErrors map[string]value.Value
	// builtins is the number of addresses that booting took.
	builtins uint32

	loader
	standIns
	dissolution
	virtual      virtualSites
	originGroups originGroups

	steps int64
	forks int64 // how often one state became several
	budget
	// changed collects the writes that happen while some frames, which watching counts, have a memo.
	changed      changes
	watching     int
	watchedSince int64 // in steps

	// fixpoints counts the loops in progress that are no longer unrolled, and
	// generation tells the outermost of them, or the flat region, from earlier ones.
	fixpoints      int
	generation     uint64
	summaries      map[summaryKey]value.Addr
	summarySymbols map[uint64]value.Value
	flat           *region // nil unless a call is being analysed on a weak heap
	kept           *region // the last large one, to be solved again

	// While halted is set, frames return at once: up to redo, or if that is nil, all of them.
	halted      bool
	redo        *frame
	redoLoop    *fixpoint // set if only that loop of redo is to be redone
	rest        *rest     // set if V8 has taken over all the frames
	err         error
	spareFrames []*frame
	arguments   []value.Value // a stack of the arguments of calls in progress
	recorder
}

// names holds the strings that the interpreter itself needs.
type names struct {
	length, name, prototype, constructor, message, toString value.Value
	reason, builtIn, readsBacking, backing, byUnknownName   value.Value // of slots
}

func newAnalysis(ctx context.Context, state *machine.State, options Options) *analysis {
	d, helpers := state.Domain, state.Program.Library.Helpers
	if options.CallDepth == 0 {
		options.CallDepth = 1
	}
	if options.Unroll == 0 {
		options.Unroll = 256
	}
	return &analysis{
		State: state, d: d, ctx: ctx, options: options,
		names: names{
			d.Literal("length"), d.Literal("name"), d.Literal("prototype"),
			d.Literal("constructor"), d.Literal("message"), d.Literal("toString"),
			d.Literal("reason"), d.Literal("builtIn"), d.Literal("readsBacking"), d.Literal("backing"), d.Literal("byUnknownName"),
		},
		leafResults:    make([]value.Value, len(state.Program.Library.Leaves)),
		toPrimitive:    helpers["ordinaryToPrimitive"],
		runEscaped:     helpers["runEscapedFunctions"],
		loader:         loader{loadHostModule: helpers["loadHostModule"], makeRequire: helpers["makeRequire"], requireFile: helpers["requireFile"]},
		possibleErrors: map[string]value.Value{},
		originGroups:   originGroups{},
		summaries:      map[summaryKey]value.Addr{},
		summarySymbols: map[uint64]value.Value{},
		budget:         newBudget(options),
		recorder:       newRecorder(options),
	}
}

// boot makes the roots and runs the library's top-level code. It returns a frame
// without code, which holds the heap and from which the program is called.
func (a *analysis) boot() *frame {
	h := heap.New(a.d)
	a.space = h.Space
	a.Constants = make([]value.Value, max(len(a.Program.Library.Constants), int(code.RootCount)))
	objectPrototype := h.Add(0, &heap.Object{Proto: value.Null}).Value()
	for root := range code.RootCount {
		object, bits := &heap.Object{Proto: objectPrototype}, value.Addr(0)
		switch root {
		case code.ObjectPrototype:
			a.Constants[root] = objectPrototype
			continue
		case code.FunctionPrototype:
			bits = value.Callable
		case code.ArrayPrototype:
			object.Class, object.Length = heap.Array, value.Zero
		}
		a.Constants[root] = h.Add(bits, object).Value()
	}
	root := &frame{library: true, profile: -1}
	root.heap = h
	for _, file := range a.Program.Library.Boot {
		a.bootCall(root, plainCall(file))
	}
	a.builtins = a.space.Born()
	for _, name := range []string{typeError, referenceError, rangeError} {
		if sample := a.bootCall(root, a.helperCall("engineError", a.literal(name))); sample.IsObject() {
			a.possibleErrors[name] = root.heap.Add(value.Summary, root.heap.Object(sample.Addr()).Clone()).Value()
		}
	}
	return root
}

func (a *analysis) bootCall(root *frame, c call) value.Value {
	result, h := a.invoke(root, root.heap, &c)
	if result == value.Bottom {
		a.fail(errors.New("the library did not start"))
	} else {
		root.heap = h
	}
	return result
}

// fail ends the analysis with an error.
func (a *analysis) fail(err error) {
	if a.err == nil && !a.Facts.GaveUp {
		a.err = err
	}
	a.halted, a.redo, a.redoLoop = true, nil, nil
}

// giveUp ends the analysis with the answer that anything may happen.
func (a *analysis) giveUp(f *frame, why string) {
	a.lose(f.place(), "the analysis stopped following the program: "+why)
	a.Facts.GaveUp, a.halted, a.redo, a.redoLoop = true, true, nil, nil
}
