package lower_test

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/library"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/ir/internal/ircheck"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

// booted is a program with the real library.
type booted struct {
	*lower.Compiler
	program *code.Program
	names   map[*code.Unit]string
}

func boot(t testing.TB, hosted bool) booted {
	t.Helper()
	b := booted{program: &code.Program{}, names: map[*code.Unit]string{}}
	b.Compiler = lower.New(b.program, nodeversion.Newest)
	var units []*code.Unit
	for _, file := range library.Boot(hosted, nodeversion.Newest) {
		units = append(units, b.libraryUnit(file))
	}
	if err := b.Library(units); err != nil {
		b.report(t, err.(*lower.SyntaxError)) //nolint:errorlint // it is never wrapped
		t.FailNow()
	}
	return b
}

func (b booted) libraryUnit(file library.File) *code.Unit {
	unit := &code.Unit{Text: file.Text, Library: true}
	b.names[unit] = file.Name
	return unit
}

func (b booted) report(t testing.TB, fault *lower.SyntaxError) {
	t.Helper()
	t.Errorf("%s:%d: %s", b.names[fault.Unit], 1+strings.Count(fault.Unit.Text[:fault.Offset], "\n"), fault.Message)
}

// check lowers and verifies the functions from the one with that ID on.
func (b booted) check(t testing.TB, first int) {
	t.Helper()
	for id := first; id < len(b.program.Functions); id++ {
		f := b.program.Functions[id]
		if err := ircheck.Body(b.program, b.program.Body(f)); err != nil {
			t.Errorf("%s: %v", b.names[f.Unit], err)
		}
	}
}

func TestLibraryHasNoFaults(t *testing.T) {
	b := boot(t, true)
	modules := os.DirFS("../../../internal/library/node/modules")
	err := fs.WalkDir(modules, ".", func(path string, _ fs.DirEntry, err error) error {
		if file, ok := library.HostModule(strings.TrimSuffix(path, ".js")); ok && strings.HasSuffix(path, ".js") {
			if err := b.Module(b.libraryUnit(file), lower.Wrapper{Params: []string{"exports", "require", "module"}}); err != nil {
				b.report(t, err.(*lower.SyntaxError)) //nolint:errorlint // it is never wrapped
			}
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
	for _, fault := range b.CheckLibrary() {
		b.report(t, fault)
	}
	b.check(t, 0)
}
