// Package lower turns JavaScript text into the instructions of package code.
// A text is parsed and its scopes are analysed at once; each function's body is
// lowered when it is first needed.
package lower

import (
	"errors"

	"github.com/sealjs/sealjs/internal/code"
)

// Compiler adds texts to one program. Its methods take a Unit whose Text, and
// where they apply Source, Library and Locate, are set. On success they fill in
// the rest and append the unit to Program.Units; on failure they change nothing.
type Compiler struct {
	program *code.Program
}

// SyntaxError says why a text is not a program.
type SyntaxError struct {
	Unit    *code.Unit
	Offset  int32 // in Unit.Text
	Message string
}

func (e *SyntaxError) Error() string { return e.Message }

// Wrapper describes the function whose body a module's text is.
type Wrapper struct {
	Params                   []string
	Strict, Async, Generator bool
}

// New returns a compiler for program.
func New(program *code.Program) *Compiler { return &Compiler{program: program} }

// Library compiles all files of the library, in boot order, and fills Program.Library.
func (c *Compiler) Library(units []*code.Unit) error { return errors.ErrUnsupported }

// CheckLibrary lowers all library code compiled so far and returns its faults.
func (c *Compiler) CheckLibrary() []*SyntaxError { return nil }

// Script compiles a classic script. All scripts must be compiled before any runs.
func (c *Compiler) Script(unit *code.Unit) error { return errors.ErrUnsupported }

// Module compiles a function body. If unit.Library is set, it is a module of the host.
func (c *Compiler) Module(unit *code.Unit, wrapper Wrapper) error { return errors.ErrUnsupported }

// Answer replies to the $host questions about dynamic code and the text of functions.
func (c *Compiler) Answer(name string, args []code.Const) (answer code.Const, known bool) {
	return code.Const{}, false
}
