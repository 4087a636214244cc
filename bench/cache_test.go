package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkCache compares a repeat of check on an unchanged workspace of 2,000 files with the first run.
func BenchmarkCache(b *testing.B) {
	analyzer, root := buildAnalyzer(b), generateWorkspace(b, 40, 50)
	for b.Loop() {
		args := []string{"check", root, "--node=24", "--fail-on=never", "--cache-dir", b.TempDir()}
		status, first, _ := watch(b, analyzer, args...)
		again, repeat, _ := watch(b, analyzer, args...)
		if status != 0 || again != 0 {
			b.Fatal("statuses ", status, again)
		}
		b.ReportMetric(first.Seconds(), "s/first")
		b.ReportMetric(repeat.Seconds()/first.Seconds(), "repeat/first")
	}
}

// generateWorkspace writes packages that each have a command, which passes its argument through a tree of modules.
func generateWorkspace(tb testing.TB, packages, modules int) string {
	const module = `const children = [%s];
class Entry {
  constructor(name, value) { this.name = name.trim().toLowerCase(); this.value = value ?? ''; }
  toString() { return this.name + '=' + this.value; }
}
module.exports = (text) => {
  const [name, value] = text.split('=');
  return [String(new Entry(name, value)), ...children.map((child) => child(text))].join(';');
};
`
	root := tb.TempDir()
	write := func(name, text string) {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	write("package.json", `{"private": true, "workspaces": ["*"]}`)
	for p := range packages {
		write(fmt.Sprintf("p%d/package.json", p), fmt.Sprintf(`{"name": "p%d", "bin": "main.js"}`, p))
		write(fmt.Sprintf("p%d/main.js", p), "console.log(require('./m0')(process.argv[2] ?? ''));\n")
		for m := range modules - 1 {
			children := ""
			for child := 4*m + 1; child <= 4*m+4 && child < modules-1; child++ {
				children += fmt.Sprintf("require('./m%d'), ", child)
			}
			write(fmt.Sprintf("p%d/m%d.js", p, m), fmt.Sprintf(module, children))
		}
	}
	return root
}
