package machine

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// Shortcuts runs parts of the program on V8. A run that is not Declined has changed
// h in place to the state in which it ended. An error ends the analysis: it comes
// from Program.Host, or the analysis was cancelled.
//
// An object born on V8 has no Birth, and gets an address that is not a summary.
type Shortcuts interface {
	// Wants reports whether a run is expected to pay. It is asked at every call and
	// every time round a loop, but not on a run's first step after a stop.
	Wants(offer Offer) bool
	// Call runs a whole call.
	Call(h *heap.Heap, call *Call) (Outcome, error)
	// Loop runs from frame.PC, the start of a loop's head. Leaving the loop is a stop.
	Loop(h *heap.Heap, frame Frame) (Outcome, error)
}

// Offer is a place where a run could start.
type Offer struct {
	Function *code.Function
	Block    int32 // 0 for its entry, or the head of one of its loops
	Rounds   int32 // that the loop has made since it began
	// Steps counts the instructions so far that V8 could have run instead. Spent counts all those
	// of the loop since it began, or of the last call of Function that the interpreter finished.
	Steps, Spent int64
	// Hunch is set where the interpreter cannot tell what it would spend, since it would lose known values instead.
	Hunch bool
}

// Closed asks for a run that is all or nothing, as fixpoints and regions need. It is Declined unless it
// returns or leaves its loop, makes no symbol, and changes only objects that MayChange allows.
type Closed struct {
	MayChange func(value.Addr) bool

	// The rest is set by a run that is not Declined. Changed and Born are in order of address.
	Changed, Born []value.Addr
	// Reads covers all that it has read of the heap. On any heap that agrees in those, it would do the same.
	Reads []Read
	// Registers lists those that a loop may have read or written.
	Registers []code.Operand
}

// Read is a part of an object.
type Read struct {
	Addr value.Addr
	// Key is that of a property or the number of a variable; or else Bottom for the whole
	// object, or Null for what is not a property, slot or variable.
	Key value.Value
}

// Call is a call of a closure or a helper. Any of its values may be uncertain.
type Call struct {
	Function  *code.Function
	Callee    value.Value // undefined for a helper
	Env       value.Value
	This      value.Value
	NewTarget value.Value
	Args      []value.Value

	// Site is the user's place that led here. Its edge to Function is already recorded.
	Site code.Site
	// Final is set if nothing follows the call. If it returns, h may be left as it is.
	Final bool
	// Callers is optional.
	Callers Callers
	// Closed is optional, and excludes Callers.
	Closed *Closed
}

// Callers lists the frames that wait for an offered call or loop, from that of the Final
// call inwards, so that a long run can go on in them and its state need not come back.
// Each waits at its PC for the next one's result. It gives nil if any other path is
// waiting anywhere, or if the interpreter has more to do with one of those results.
type Callers func() []Frame

// Frame is a call in progress.
type Frame struct {
	Body *code.Body
	PC   int32
	// Quiet counts the instructions just before PC, in its block, that are known to have changed nothing in the heap.
	Quiet int32
	// Registers has Body.Registers values. Those that are dead may be Bottom or stale,
	// and may even name an object that the heap no longer has.
	Registers []value.Value
	// Site is the user's place that led to the call; a library frame acts on its behalf.
	Site code.Site
	// CutOff is that of the Outcome.
	CutOff bool
	// Callers and Closed are optional, and only for the frame of a loop that is offered.
	Callers Callers
	Closed  *Closed
}

// Ending is how a run ended.
type Ending uint8

// The endings.
const (
	Declined Ending = iota // not taken, or thrown away
	Returned
	Threw
	Stopped
)

// Outcome is the end of a run.
type Outcome struct {
	Ending Ending
	Value  value.Value // returned or thrown
	Origin value.Value // of what was thrown; its tag is value.TagOrigin, or it is a set of those

	// Frames are those of a stopped run, outermost first: that of the call or loop
	// which was offered. The last is about to execute its PC. Each other waits at
	// its PC for the next frame's result. The interpreter takes them over.
	Frames []Frame

	// CutOff is set if the run reached a limit, so that its loops may well never end.
	CutOff bool
	// Long is set if the offered part came to its end, and saved far more than a crossing costs.
	Long bool
	// Whole is set if the run went on in the Callers. Then this is the outcome of the
	// Final call, and the interpreter must drop all its frames for it.
	Whole bool
}
