// Package facts collects what the two engines learn about a program. Every fact
// says that something may happen, so facts only ever accumulate.
package facts

import (
	"time"

	"github.com/sealjs/sealjs/internal/code"
)

// Facts is what one analysis found. Its sites are all in code that is not the
// library's, or 0 where no such code was on the stack.
type Facts struct {
	Functions Marks // by function ID
	Sites     Marks // by site

	Edges        map[Edge]struct{}
	UnknownCalls map[code.Site]struct{}
	Assertions   map[code.Site]Outcomes
	Values       map[code.Site]string // what sealjs.show saw
	Errors       map[Origin]*Error
	Assumptions  map[Note]struct{}
	Losses       map[Note]struct{} // where precision was given up, and how

	// GaveUp is set if the analysis stopped following the program. Then anything
	// may happen: every function may run and throw, and every assertion may fail.
	GaveUp bool
	// Shortage is "time" or "memory" if precision was given up because that ran short.
	Shortage string

	Stats Stats
}

// New returns an empty collection.
func New() *Facts {
	return &Facts{
		Edges:        map[Edge]struct{}{},
		UnknownCalls: map[code.Site]struct{}{},
		Assertions:   map[code.Site]Outcomes{},
		Values:       map[code.Site]string{},
		Errors:       map[Origin]*Error{},
		Assumptions:  map[Note]struct{}{},
		Losses:       map[Note]struct{}{},
		Stats:        Stats{Stops: map[Note]int{}},
	}
}

// Mark says how a function or an instruction ran.
type Mark uint8

// The marks.
const (
	Abstract  Mark = 1 << iota // the abstract interpreter reached it
	Sealed                     // it ran on V8
	Completed                  // an instruction may have ended without an exception
)

// Marks is a table of marks that grows as needed.
type Marks []Mark

// At returns the marks of index.
func (m Marks) At(index int) Mark {
	if index >= len(m) {
		return 0
	}
	return m[index]
}

// Add adds mark to index.
func (m *Marks) Add(index int, mark Mark) {
	if index >= len(*m) {
		*m = append(*m, make(Marks, index+1-len(*m))...)
	}
	(*m)[index] |= mark
}

// Edge says that the instruction at Site may call a closure of Callee: itself,
// through an accessor or a conversion, or by way of built-ins.
type Edge struct {
	Site   code.Site
	Callee int32
}

// Outcomes is what an assertion's condition may be.
type Outcomes struct{ Held, Failed bool }

// Note is a remark about a place.
type Note struct {
	Site    code.Site
	Message string
}

// Cause is how an exception was raised.
type Cause uint8

// The causes.
const (
	Thrown            Cause = iota // by the user's throw statement
	Builtin                        // by the library, or by the engine for no cause below
	NullAccess                     // by using a property of null or undefined
	NotCallable                    // by calling or constructing what cannot be
	UndefinedVariable              // by using an undeclared or uninitialised variable
)

// Origin is where and how an exception was raised. It travels with the
// exception, through finally blocks and rejected promises.
type Origin uint32

// OriginOf packs an origin.
func OriginOf(site code.Site, cause Cause) Origin { return Origin(site)<<3 | Origin(cause) }

// Site returns the place that raised the exception.
func (o Origin) Site() code.Site { return code.Site(o >> 3) }

// Cause returns how it was raised.
func (o Origin) Cause() Cause { return Cause(o & 7) }

// Error is what is known of the exceptions of one origin. It is a finding if it
// is Uncaught or Rejected, and a definite one if its site is never Completed.
type Error struct {
	Uncaught bool
	Rejected bool
	Subject  string      // the property or variable concerned, if there is one
	Value    string      // what the offending or thrown value can be
	Trace    []code.Site // calls that lead there, innermost first
	Handlers int32       // how many of those calls lie in a try statement

	// Blurred is zero if the offending value follows from the inputs and the code.
	// Otherwise it is the place where merging or unknown code began.
	Blurred code.Site
	// Makers says who may have made the value that is thrown. It is zero if that was not recorded.
	Makers Makers
}

// Makers is a set of those who make errors.
type Makers uint8

// The makers.
const (
	ByEngine  Makers = 1 << iota // an instruction, a built-in or the host refuses a value
	BySystem                     // a file, a socket or a process fails
	ByProgram                    // the value is the program's own
)

// Stats is what the analysis cost.
type Stats struct {
	Steps                        int64 // instructions interpreted abstractly
	Sealed, Bridge               time.Duration
	Finished, Resumed, Abandoned int
	Stops                        map[Note]int // where shortcuts stopped, and why

	// Profile has a node for each stack of functions that was interpreted, parents
	// first. It is kept only on request.
	Profile []ProfileNode
}

// ProfileNode is the abstract interpreter's work in one function on one stack.
type ProfileNode struct {
	Parent   int32 // index in Stats.Profile, or -1
	Function int32
	Steps    int64
	Time     time.Duration // without callees, with the shortcuts that started here
}
