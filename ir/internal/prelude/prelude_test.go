package prelude

import (
	"math"
	"reflect"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/library"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

type loading func(*code.Program, *lower.Compiler, Edition) (*Library, error)

// loadAll loads the library, a script and the host's modules, in another order than Pack, and lowers everything.
func loadAll(t *testing.T, load loading, edition Edition) (*code.Program, *Library) {
	t.Helper()
	program := &code.Program{}
	compiler := lower.New(program, edition.NodeMajor)
	l, err := load(program, compiler, edition)
	if err != nil {
		t.Fatal(err)
	}
	if err := compiler.Script(&code.Unit{Text: "class A extends B { async *f(...a) { for await (x of a) yield eval(x); } }"}); err != nil {
		t.Fatal(err)
	}
	modules := append(library.HostModules(), "absent")
	for i := len(modules) - 1; i >= 0 && edition.Hosted; i-- {
		if main, err := l.HostModule(modules[i]); err != nil || (main == nil) != (modules[i] == "absent") {
			t.Fatalf("%s: got %v, %v", modules[i], main, err)
		}
	}
	for _, f := range program.Functions {
		body := program.Body(f)
		// DeepEqual tells nil from empty, and takes no NaN for another nor -0 for less than 0.
		body.Consts = append([]code.Const{{}}, body.Consts...)
		for i, c := range body.Consts {
			bits := math.Float64bits(c.Number)
			body.Consts = append(body.Consts, code.Const{Number: float64(bits >> 32)})
			body.Consts[i].Number = float64(uint32(bits))
		}
	}
	return program, l
}

func TestTheImageGivesTheProgramThatTheTextDoes(t *testing.T) {
	image, err := Pack()
	if err != nil {
		t.Fatal(err)
	}
	if embedded != "" && embedded != string(image) {
		t.Error("the embedded image is stale; run make")
	}
	for _, edition := range editions() {
		want, compiled := loadAll(t, compile, edition)
		got, unpacked := loadAll(t, func(program *code.Program, compiler *lower.Compiler, edition Edition) (*Library, error) {
			return unpack(string(image), program, compiler, edition)
		}, edition)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: the programs differ. Has a type of package code a field that the image lacks?", edition)
		}
		if len(unpacked.standard) == 0 || !reflect.DeepEqual(unpacked.standard, compiled.standard) {
			t.Errorf("%+v: the standard files differ", edition)
		}
	}
}
