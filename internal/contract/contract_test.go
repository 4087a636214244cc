package contract

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/library"
)

func completeLibrary() *code.Library {
	l := &code.Library{Helpers: map[string]*code.Function{}}
	for h := range HelperCount {
		l.Helpers[h.String()] = &code.Function{}
	}
	for c := range constantCount {
		l.Constants = append(l.Constants, c.String())
	}
	return l
}

func TestCheck(t *testing.T) {
	renamedSlot := func(file string) string { return strings.ReplaceAll(library.Text(file), "'backing'", "'behind'") }
	for _, c := range []struct {
		lacks  string
		hosted bool
		text   func(string) string
		want   string
	}{
		{"", true, library.Text, ""},
		{"exoticGet", false, library.Text, "no helper exoticGet"},
		{"requireFile", true, library.Text, "no helper requireFile"},
		{"requireFile", false, library.Text, ""},
		{"IterationDone", true, library.Text, "no constant IterationDone"},
		{"", true, renamedSlot, "core/exotic.js does not use the slot backing"},
	} {
		l := completeLibrary()
		delete(l.Helpers, c.lacks)
		l.Constants = slices.DeleteFunc(l.Constants, func(name string) bool { return name == c.lacks })
		if err := Check(l, c.hosted, c.text); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("without %q: got %v, want %q", c.lacks, err, c.want)
		}
	}
}

// The runtime of shortcuts asks for helpers by name too.
func TestRuntimeNamesOnlyDeclaredHelpers(t *testing.T) {
	files, _ := filepath.Glob("../../shortcuts/internal/runtime/*.js")
	declared, seen := completeLibrary().Helpers, 0
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`\bhelper\('(\w+)'\)`).FindAllSubmatch(text, -1) {
			if seen++; declared[string(match[1])] == nil {
				t.Errorf("%s uses the helper %s, which is not declared", file, match[1])
			}
		}
	}
	if seen == 0 {
		t.Error("found no use of a helper")
	}
}
