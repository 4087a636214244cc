// Package absinttest prepares small scripts for the tests of the abstract interpreter, which need no V8.
package absinttest

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/ir"
)

// Load returns the state of an analysis of a script without a host.
func Load(t *testing.T, script string) *machine.State {
	t.Helper()
	file := filepath.Join(t.TempDir(), "main.js")
	if err := os.WriteFile(file, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	program, err := ir.Load(ir.Options{Entries: []string{file}, Script: true})
	if err != nil {
		t.Fatal(err)
	}
	return machine.New(program)
}

// NoLeaves answers nothing, so each native function gives its declared result.
type NoLeaves struct{}

// Apply implements machine.Leaves.
func (NoLeaves) Apply(int32, []value.Value) (value.Value, []value.Value, error) {
	return value.Bottom, nil, errors.New("there is no V8")
}

// Shown returns what the calls of sealjs.show that were reached saw, in the order of their instructions.
func Shown(found *facts.Facts) (shown []string) {
	for _, site := range slices.Sorted(maps.Keys(found.Values)) {
		shown = append(shown, found.Values[site])
	}
	return shown
}

// Uncaught returns the causes of the errors that may go uncaught, in the same order.
func Uncaught(found *facts.Facts) (causes []facts.Cause) {
	for _, origin := range slices.Sorted(maps.Keys(found.Errors)) {
		if found.Errors[origin].Uncaught {
			causes = append(causes, origin.Cause())
		}
	}
	return causes
}
