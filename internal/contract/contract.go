// Package contract declares all that Go knows of the library by name: its helpers,
// constants and slots. Check holds a library to that, so a name that changes on one
// side alone stops every analysis at its start.
package contract

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

// Constant is a top-level constant of the library that lowered code reads.
type Constant uint8

// The constants.
const (
	AsyncFunctionPrototype Constant = iota
	EvalFunction
	GlobalLexicals
	GlobalObject
	IterationDone
	SymbolAsyncIterator

	NoKeys

	constantCount
)

// String returns the constant's name in the library.
func (c Constant) String() string {
	return [constantCount]string{
		AsyncFunctionPrototype: "AsyncFunctionPrototype", EvalFunction: "EvalFunction", GlobalLexicals: "GlobalLexicals",
		NoKeys: "NoKeys", GlobalObject: "GlobalObject", IterationDone: "IterationDone", SymbolAsyncIterator: "SymbolAsyncIterator",
	}[c]
}

// Check reports the first name that the library lacks. hosted says whether it has
// modules and a host, and text gives the text of one of its files.
func Check(library *code.Library, hosted bool, text func(file string) string) error {
	for h, function := range HelpersOf(library) {
		if function == nil && (hosted || Helper(h) < firstHosted) {
			return fmt.Errorf("the library has no helper %s", Helper(h))
		}
	}
	for c := range constantCount {
		if !slices.Contains(library.Constants, c.String()) {
			return fmt.Errorf("the library has no constant %s", c)
		}
	}
	for s := range SlotCount {
		if name, file := s.declaration(); !strings.Contains(text(file), ", '"+name+"'") {
			return fmt.Errorf("the library's file %s does not use the slot %s", file, name)
		}
	}
	return nil
}
