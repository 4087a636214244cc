package lower_test

import (
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

var corpus = flag.String("corpus", "../../../testdata/language", "a folder of valid scripts or CommonJS modules to lower and check")

// ES modules reach the compiler only after the loader has rewritten them.
var moduleSyntax = regexp.MustCompile(`\b(import|export)\b`)

func corpusFiles(t testing.TB) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := filepath.WalkDir(*corpus, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".js" {
			return err
		}
		text, err := os.ReadFile(path)
		files[path] = string(text)
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("no scripts in %s: %v", *corpus, err)
	}
	return files
}

func TestCorpusKeepsInvariants(t *testing.T) {
	b := boot(t, false)
	for path, text := range corpusFiles(t) {
		unit, first := &code.Unit{Text: text}, len(b.program.Functions)
		b.names[unit] = path
		if b.Script(unit) != nil {
			if err := b.Module(unit, lower.Wrapper{}); err != nil && !moduleSyntax.MatchString(text) {
				b.report(t, err.(*lower.SyntaxError)) //nolint:errorlint // it is never wrapped
			}
		}
		b.check(t, first)
	}
}

func BenchmarkLibrary(b *testing.B) {
	for b.Loop() {
		boot(b, true)
	}
}

func benchmarkCorpus(b *testing.B, lowerAll bool) {
	files := corpusFiles(b)
	for b.Loop() {
		b.StopTimer()
		booted := boot(b, false)
		b.StartTimer()
		for _, text := range files {
			unit := &code.Unit{Text: text}
			if err := booted.Module(unit, lower.Wrapper{}); err != nil {
				b.Fatal(err)
			}
			for i := 0; lowerAll && i < len(unit.Functions); i++ {
				booted.program.Body(unit.Functions[i])
			}
		}
	}
}

func BenchmarkParseAndAnalyse(b *testing.B) { benchmarkCorpus(b, false) }

func BenchmarkLowerEverything(b *testing.B) { benchmarkCorpus(b, true) }
