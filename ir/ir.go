// Package ir turns the user's files into the program that sealjs analyses. It
// finds and reads modules as Node does, compiles TypeScript and JSX, and lowers
// JavaScript to control-flow graphs whose positions point into the user's files.
package ir

import (
	"io"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/irprint"
	"github.com/sealjs/sealjs/ir/internal/loader"
)

// Options says what the program is and where it runs.
type Options struct {
	// Entries is one module or package folder or, with Script, the scripts in order.
	Entries []string
	// Script makes the entries classic scripts that share one global scope.
	Script bool
	// Node gives the program the Node host.
	Node bool
	// NodeMajor is the version of Node whose language and host are modelled: 20, 22 or 24. Zero is 20.
	NodeMajor int
	// Library makes unknown clients use the entry's exports after it has run.
	Library bool
	// CurrentProcess gives the program this process's environment variables,
	// platform and working directory. Otherwise they are unknown.
	CurrentProcess bool
	// Variables fixes single environment variables.
	Variables map[string]string
	// Workspace, if not nil, has the absolute folders of the user's own packages by name. They need
	// not be installed, and a file that is built from TypeScript stands for its source.
	Workspace map[string]string
	// UnknownFiles makes the files of the program's own packages inputs like any other.
	UnknownFiles bool

	// Warn, if set, hears of input that is read with a loss.
	Warn func(message string)
	// Opened, if set, hears the path of each file that is read.
	Opened func(path string)
	// Looked, if set, hears each path at which a file, a folder or a link is looked for.
	// One that ends in a slash is a folder whose entries are listed.
	Looked func(path string)
}

// InputError is input that cannot be analysed. It has the fields File, Line,
// Column and Cause; Line is 0 if the file as a whole is at fault.
type InputError = source.Error

// Load reads the entries and all that they import statically. Other modules are
// loaded when the program asks for them, so the options' callbacks may be called,
// and an *InputError may arise, during the analysis too.
func Load(options Options) (*code.Program, error) {
	return loader.Load(loader.Options(options))
}

// Print writes the instructions of the user's files that are loaded.
func Print(w io.Writer, program *code.Program) error {
	for _, unit := range program.Units {
		if unit.Source == nil {
			continue
		}
		if err := irprint.Unit(w, program, unit); err != nil {
			return err
		}
	}
	return nil
}
