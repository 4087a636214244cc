// Package machine holds what the abstract interpreter and the shortcuts share
// while they take turns on one program, and the interface between them.
package machine

import (
	"errors"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/value"
)

// State is the part of an analysis that does not depend on the path taken.
type State struct {
	Program *code.Program
	Domain  *value.Domain
	Facts   *facts.Facts

	// Constants holds what LoadLib reads, the roots first. It is complete, and never
	// changes again, before the first shortcut is offered.
	Constants []value.Value
	// Parsed counts the members of the objects that the abstract interpreter has made of JSON. They took it next to no steps.
	Parsed int64
}

// New returns the state of an analysis that has not begun.
func New(program *code.Program) *State {
	return &State{Program: program, Domain: value.NewDomain(), Facts: facts.New()}
}

// Root returns the address of a root object.
func (s *State) Root(root code.Root) value.Addr { return s.Constants[root].Addr() }

// Engine is V8's side of one analysis.
type Engine interface {
	Shortcuts
	Leaves
	// Close frees V8's memory.
	Close()
}

// ErrLeafThrew is in the error of a leaf that threw, which none does on arguments that can occur.
var ErrLeafThrew = errors.New("it threw an exception")

// Leaves evaluates the library's pure native functions.
type Leaves interface {
	// Apply calls Library.Leaves[leaf] on known primitives other than symbols. If it
	// gives an array, list is not nil. An error means that there is no answer, as
	// when the leaf ran out of time.
	Apply(leaf int32, args []value.Value) (result value.Value, list []value.Value, err error)
}
