package fuzz

import (
	"errors"
	"math/rand/v2"
	"testing"
)

// The tester is only as good as its programs, which must parse, mostly end, and reach their probes.
func TestProgramsRun(t *testing.T) {
	const programs = 30
	g, err := loadGrammar(languageGrammar)
	if err != nil {
		t.Fatal(err)
	}
	v8 := newEngine()
	defer v8.close()
	var ended, probes, reached int
	for seed := range uint64(programs) {
		p := render(g.generate(rand.New(rand.NewPCG(seed, 0))))
		if again := render(g.generate(rand.New(rand.NewPCG(seed, 0)))); again.text != p.text {
			t.Fatalf("seed %d gives two programs", seed)
		}
		observed, err := v8.observe(t.Context(), p, seed)
		if errors.Is(err, errExhausted) {
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, p.text)
		}
		ended++
		for _, values := range observed.observed {
			probes++
			reached += min(len(values), 1)
		}
	}
	t.Logf("%d of %d programs ended, and reached %d of %d probes", ended, programs, reached, probes)
	if ended < programs/2 || reached < probes/3 {
		t.Fail()
	}
}
