package sealjs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

// moduleSyntax is how one module system imports and exports.
type moduleSyntax struct{ extension, use, offer string }

// generateProject writes a tree of modules, each of which counts those below it,
// and all of which share one more. It returns the entry.
func generateProject(tb testing.TB, count int, syntax moduleSyntax) string {
	dir := tb.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name+syntax.extension)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			tb.Fatal(err)
		}
		return path
	}
	use := func(name string) string { return fmt.Sprintf(syntax.use, name, "./"+name+syntax.extension) }
	for i := range count {
		text, sizes := use("sum"), []string{"1"}
		for child := 4*i + 1; child <= 4*i+4 && child < count; child++ {
			text += use(fmt.Sprint("m", child))
			sizes = append(sizes, fmt.Sprintf("m%d()", child))
		}
		text += fmt.Sprintf("class Node { size() { return sum([%s]); } }\n", strings.Join(sizes, ", "))
		write(fmt.Sprint("m", i), text+fmt.Sprintf(syntax.offer, "() => new Node().size()"))
	}
	write("sum", fmt.Sprintf(syntax.offer, "(list) => list.reduce((a, b) => a + b)"))
	return write("main", use("m0")+fmt.Sprintf("sealjs.assert(m0() === %d);\n", count))
}

// BenchmarkModules shows how time and memory grow with the number of modules.
func BenchmarkModules(b *testing.B) {
	for _, syntax := range []moduleSyntax{
		{".cjs", "const %s = require('%s');\n", "module.exports = %s;\n"},
		{".mjs", "import %s from '%s';\n", "export default %s;\n"},
	} {
		for _, count := range []int{500, 5000} {
			b.Run(fmt.Sprintf("%s/%d", syntax.extension[1:], count), func(b *testing.B) {
				options := sealjs.Options{Entries: []string{generateProject(b, count, syntax)}}
				b.ReportAllocs()
				for b.Loop() {
					report, err := sealjs.Analyze(b.Context(), options)
					if err != nil {
						b.Fatal(err)
					}
					if len(report.Assertions) != 1 || report.Assertions[0].Verdict != sealjs.Proved {
						b.Fatalf("assertions: %+v", report.Assertions)
					}
				}
			})
		}
	}
}
