// Package prelude puts the library into a program.
//
// Compiling the library takes a good part of a short analysis. So make does that once and
// writes the result, the image, and a build with the tag "precompiled" embeds it. Any other
// build compiles the library's text. Both give the same program, number for number.
package prelude

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/library"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

// Edition chooses the files of the library.
type Edition struct {
	Hosted    bool // with module loading and the Node host
	NodeMajor int
}

// Library is the library of one program.
type Library struct {
	// HostModule adds the model of a Node module to the program, and returns its function, or nil if there is none.
	HostModule func(name string) (*code.Function, error)

	standard []*code.Unit
}

// IsStandard reports whether unit is one of the files that implement ECMAScript.
func (l *Library) IsStandard(unit *code.Unit) bool { return slices.Contains(l.standard, unit) }

// Load adds the files that boot to an empty program, and tells its compiler their names.
func Load(program *code.Program, compiler *lower.Compiler, edition Edition) (*Library, error) {
	if embedded == "" {
		return compile(program, compiler, edition)
	}
	return unpack(embedded, program, compiler, edition)
}

func compile(program *code.Program, compiler *lower.Compiler, edition Edition) (*Library, error) {
	l := &Library{HostModule: func(name string) (*code.Function, error) { return compileHostModule(compiler, name) }}
	files := library.Boot(edition.Hosted, edition.NodeMajor)
	units := make([]*code.Unit, len(files))
	for i, file := range files {
		if units[i] = (&code.Unit{Text: file.Text, Library: true}); file.Standard {
			l.standard = append(l.standard, units[i])
		}
	}
	err := compiler.Library(units)
	if failure, ok := errors.AsType[*lower.SyntaxError](err); ok {
		return nil, located(files[slices.Index(units, failure.Unit)].Name, err)
	}
	if err != nil {
		return nil, err
	}
	return l, contract.Check(&program.Library, edition.Hosted, library.Text)
}

func compileHostModule(compiler *lower.Compiler, name string) (*code.Function, error) {
	file, ok := library.HostModule(name)
	if !ok {
		return nil, nil
	}
	unit := &code.Unit{Text: file.Text, Library: true}
	err := compiler.Module(unit, lower.Wrapper{Params: []string{"exports", "require", "module"}, Strict: true})
	return unit.Main, located(file.Name, err)
}

// located names the place of a fault of ours. It is not the error for bad input.
func located(name string, err error) error {
	failure, ok := errors.AsType[*lower.SyntaxError](err)
	if !ok {
		return err
	}
	at := source.NewLines(failure.Unit.Text).Position(int(failure.Offset))
	return fmt.Errorf("library file %s:%d:%d: %w", name, at.Line, at.Column, failure)
}
