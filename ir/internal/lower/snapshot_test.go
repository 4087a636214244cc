package lower_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/irprint"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

var update = flag.Bool("update", false, "rewrite the snapshots")

func TestSnapshots(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.js")
	if len(paths) == 0 {
		t.Fatal("no snapshots")
	}
	b := boot(t, false)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		unit := &code.Unit{Text: string(text)}
		if err := b.Module(unit, lower.Wrapper{Params: []string{"input"}}); err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		if err := irprint.Unit(&got, b.program, unit); err != nil {
			t.Fatal(err)
		}
		snapshot := strings.TrimSuffix(path, ".js") + ".ir"
		if *update {
			err = os.WriteFile(snapshot, []byte(got.String()), 0o644)
		}
		if want, _ := os.ReadFile(snapshot); err != nil || got.String() != string(want) {
			t.Errorf("%s differs (run with -update to accept it); got\n%s", snapshot, got.String())
		}
	}
}

func TestFunctionsAreListedAndLoweredLate(t *testing.T) {
	b := boot(t, false)
	unit := &code.Unit{Text: "class A { x = 1; static async *m() {} }; var f = (a, b = 1) => sealjs.assert(a, 'label')"}
	if err := b.Script(unit); err != nil {
		t.Fatal(err)
	}
	var listed []string
	for _, f := range unit.Functions {
		if f.Lowered() != nil {
			t.Errorf("%q is lowered already", f.Name)
		}
		if f.Listed {
			listed = append(listed, f.Name.Go()+" at "+unit.Text[f.Start:f.Start+6])
		}
	}
	if got := strings.Join(listed, "|"); got != "m at static|A at class |f at (a, b " {
		t.Errorf("listed %s", got)
	}
	if want := (code.Assertion{Pos: int32(strings.Index(unit.Text, "sealjs")), Label: "label"}); len(unit.Assertions) != 1 || unit.Assertions[0] != want {
		t.Errorf("found the assertions %v", unit.Assertions)
	}
}
