package policy

import "testing"

func TestOnlyUndecidedRecursionCounts(t *testing.T) {
	const outer = 3
	known, undecided, inFixpoint := Recursion(outer, false, false), Recursion(outer, true, false), Recursion(outer, true, true)
	if known != outer || undecided <= known || inFixpoint <= undecided {
		t.Errorf("from %d: %d if known, %d if undecided, %d in a fixpoint", outer, known, undecided, inFixpoint)
	}
}

func TestInlining(t *testing.T) {
	const huge = 1 << 20
	for _, test := range []struct {
		name        string
		callee      Callee
		first, last bool // on those levels
	}{
		{"a short function", Callee{Instructions: 10, HasWorkLeft: true}, true, false},
		{"a long one", Callee{Instructions: huge, HasWorkLeft: true}, false, false},
		{"a test", Callee{Instructions: MaxTestSize, IsTested: true, HasWorkLeft: true}, true, true},
		{"a constructor", Callee{Instructions: 100, Constructs: true, HasWorkLeft: true}, true, true},
		{"a long constructor", Callee{Instructions: huge, Constructs: true, HasWorkLeft: true}, false, false},
		{"what sets up a new object", Callee{Instructions: 100, Fresh: true, HasWorkLeft: true}, true, true},
		{"the same, out of work", Callee{Instructions: 100, Fresh: true}, false, false},
		{"the same, as one of several", Callee{Instructions: 100, Fresh: true, HasWorkLeft: true, OneOfSeveral: true}, false, false},
		{"the same, deep in the user's calls", Callee{Instructions: 100, Fresh: true, HasWorkLeft: true, UserDepth: huge}, false, false},
		{"what a constructor builds with, out of work", Callee{Instructions: 100, Builds: true, UserDepth: huge}, true, true},
		{"the same, but long", Callee{Instructions: huge, Builds: true}, false, false},
		{"a built-in", Callee{Library: true, Blocks: huge, HasWorkLeft: true}, true, true},
		{"a built-in, out of work", Callee{Library: true, Blocks: huge}, false, false},
		{"a small helper, out of work", Callee{Library: true, Blocks: 1}, true, true},
		{"a built-in among many", Callee{Library: true, HasWorkLeft: true, Among: huge}, false, false},
		{"a built-in, deep in calls", Callee{Library: true, HasWorkLeft: true, Depth: huge}, false, false},
		{"the loader, out of work", Callee{Library: true, Loading: true, Blocks: huge}, true, true},
		{"the loader, deep in calls", Callee{Library: true, Loading: true, Depth: huge}, false, false},
		{"a file that it runs", Callee{Instructions: 10, Loading: true, HasWorkLeft: true}, false, false},
	} {
		first, last := LevelOf(WithContexts, 1), LevelOf(Merging, 1)
		if onFirst, onLast := first.Inlines(test.callee), last.Inlines(test.callee); onFirst != test.first || onLast != test.last {
			t.Errorf("%s: inlined on the first level: %v; on the last: %v", test.name, onFirst, onLast)
		}
	}
}

func TestShortFunctionsGetMoreVariants(t *testing.T) {
	last := MostVariants(0)
	for instructions := 1; instructions < 1<<20; instructions *= 2 {
		most := MostVariants(instructions)
		if most > last || most < 1 {
			t.Errorf("%d instructions get %d variants, and fewer %d", instructions, most, last)
		}
		last = most
	}
	if last == MostVariants(0) {
		t.Error("all functions get the same")
	}
}
