package ir_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir"
)

// project writes files, given as names and texts in turn, and returns the path of the first.
func project(t testing.TB, namesAndTexts ...string) string {
	t.Helper()
	files := fstest.MapFS{}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		files[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, namesAndTexts[0])
}

func load(t testing.TB, entry string) *code.Program {
	t.Helper()
	program, err := ir.Load(ir.Options{Entries: []string{entry}, Node: true})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// listed describes the functions that a report would list, as name@line:column.
func listed(program *code.Program) string {
	var functions []string
	for _, function := range program.Functions {
		if function.Listed && function.Unit.Source != nil {
			at, _ := function.Unit.Locate(function.Start)
			functions = append(functions, fmt.Sprintf("%s@%d:%d", function.Name.Go(), at.Line, at.Column))
		}
	}
	slices.Sort(functions)
	return strings.Join(functions, " ")
}

func inUTF16(text string) string {
	var bytes []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		bytes = append(bytes, byte(unit), byte(unit>>8))
	}
	return string(bytes)
}

func TestFunctionsAreListedWhereWritten(t *testing.T) {
	const plain = "function f() {}\n'😀é'; const g = () => {};\n"
	for _, test := range [][3]string{
		{"plain.js", plain, "f@1:1 g@2:18"},
		{"a b é.js", "\ufeff" + plain, "f@1:1 g@2:18"},
		{"crlf.js", strings.ReplaceAll(plain, "\n", "\r\n"), "f@1:1 g@2:18"},
		{"wide.js", inUTF16(plain), "f@1:1 g@2:18"},
		{"shebang.js", "#!/bin/node\n" + plain, "f@2:1 g@3:18"},
		{"plain.mjs", plain, "f@1:1 g@2:18"},
		{"plain.ts", inUTF16(strings.ReplaceAll(plain, "\n", "\r\n")), "f@1:1 g@2:18"},
		{"import.cjs", "import('a'); function f() {}", "f@1:14"},
		{"exports.mjs", "export const f = () => {}; export default async function () {}", "default@1:43 f@1:18"},
		{"using.ts", "{ using a = null; }\nfunction f() {}", "f@2:1"},
		{"enum.ts", "enum E { A }\nnamespace N { export function f(a: E) {} }", "f@2:22"},
		{"class.ts", "class C<T> {\n  public static async m(): Promise<T> {}\n}", "C@1:1 m@2:3"},
		{"private.ts", "abstract class C {\n  protected override m() {}\n  abstract n(): void;\n}", "C@1:1 m@2:3"},
		{"shadow.ts", "let f: 1; { const f = <T>(x: T) => x; }", "f@1:23"},
		{"view.tsx", "const v = <a b={function f() {}}>it's</a>;", "f@1:17"},
		{"mapped.ts", "\nfunction f() {}\n//# sourceMappingURL=data:application/json;base64,eyJ2ZXJzaW9uIjozLCJzb3VyY2VzIjpbImEiXSwibWFwcGluZ3MiOiI7QUFTQSJ9", "f@2:1"},
	} {
		if got := listed(load(t, project(t, test[0], test[1]))); got != test[2] {
			t.Errorf("%s: got %s, want %s", test[0], got, test[2])
		}
	}
}

func TestBadInput(t *testing.T) {
	const deep = 50_000
	for _, test := range []struct {
		want  string
		files []string
	}{
		{"a.js:2:9: syntax error", []string{"a.js", "\nlet a = ;"}},
		{"a.js:2:5: syntax error", []string{"a.js", "import('b');\n1 + ;"}},
		{"a.js:2:5: syntax error", []string{"a.js", "import 'b';\n1 + ;"}},
		{"a.ts:1:13: syntax error", []string{"a.ts", "'é'; let a: = 1"}},
		{"a.cjs:2:1: a CommonJS module cannot import", []string{"a.cjs", "\nexport {};"}},
		{"a.mjs:1:1: syntax error", []string{"a.mjs", "with (a) {}"}},
		{"a.mjs:1:8: syntax error", []string{"a.mjs", "if (a) return;"}},
		{"a.mjs:1:8: syntax error", []string{"a.mjs", "if (a) export {};"}},
		{"a.mjs:1:1: syntax error", []string{"a.mjs", "new.target;"}},
		{"a.mjs:1:", []string{"a.mjs", "var f; function f() {}"}},
		{`a.mjs:1:10: syntax error: "a" is`, []string{"a.mjs", "export { a };"}},
		{`b.mjs:1:8: cannot find module "c"`, []string{"a.mjs", "import './b.mjs';", "b.mjs", "import 'c';"}},
		{`a.ts:2:15: cannot find module "./b"`, []string{"a.ts", "type T = 1;\nimport b from './b'; b;"}},
		{`a.mjs:1:10: "./b.mjs" has no export "x"`, []string{"a.mjs", "import { x } from './b.mjs';", "b.mjs", ""}},
		{`a.mjs:1:10: Node finds no export "x"`, []string{"a.mjs", "import { x } from './b.cjs';", "b.cjs", "exports[x] = 1;"}},
		{`a.mjs:1:10: "node:fs/promises" has no export "readFileSync" in Node 20`, []string{"a.mjs", "import { readFileSync } from 'node:fs/promises';"}},
		{`a.mjs:1:10: "fs" has no export "globSync"`, []string{"a.mjs", "export { globSync } from 'fs';"}},
		{"a.js:1:9: syntax error: invalid regular expression: under the flag u", []string{"a.js", `let a = /^[\w-.]+$/u;`}},
		{"a.ts:1:14: syntax error: invalid regular expression", []string{"a.ts", `let a: any = /[(]/v;`}},
		{"a.mjs:1:1: syntax error: invalid regular expression: a group with modifiers needs Node 24", []string{"a.mjs", `/(?i:a)/.test('A');`}},
		{"a.js:1:3: syntax error: a using declaration needs Node 24", []string{"a.js", "{ using a = null; }"}},
		{"a.mjs:1:8: an import of JSON needs", []string{"a.mjs", "import './b.json';", "b.json", "1"}},
		{"a.js:2:10: Flow is not supported", []string{"a.js", "// @flow\nlet count: number;"}},
		{"a.vue: Vue components (.vue) are not supported", []string{"a.vue", "<template></template>"}},
		{"a.html: HTML pages (.html) are not supported", []string{"a.html", "<p></p>"}},
		{"a.mjs:1:8: Svelte components (.svelte) are not", []string{"a.mjs", "import './b.svelte';", "b.svelte", ""}},
		{"a.json:1:4: invalid JSON", []string{"a.json", "[1,]"}},
		{"package.json:1:1: invalid JSON", []string{"a.js", "", "package.json", "x"}},
		{"a.js: binary file", []string{"a.js", "\x7fELF\x02\x00\x00\x00"}},
		{"nested deeper", []string{"a.js", strings.Repeat("[", 10*deep) + strings.Repeat("]", 10*deep)}},
		{"nested deeper", []string{"a.mjs", strings.Repeat("{", deep)}},
		{"nested deeper", []string{"a.ts", strings.Repeat("(", deep)}},
		{"nested deeper", []string{"a.ts", strings.Repeat("!", deep) + "a"}},
		{"nested deeper", []string{"a.jsx", strings.Repeat("<a>", deep)}},
		{"exceeded max depth", []string{"a.json", strings.Repeat("[", deep)}},
	} {
		_, err := ir.Load(ir.Options{Entries: []string{project(t, test.files...)}, Node: true})
		if _, isInput := errors.AsType[*ir.InputError](err); !isInput || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.40q: got %v, want %s", test.files, err, test.want)
		}
	}
}

func TestWhatLoadsDependsOnTheVersion(t *testing.T) {
	for text, accepted := range map[string][]int{
		"import { globSync } from 'node:fs';":               {22, 24},
		"import { isString } from 'node:util';":             {20, 22},
		"import b from './b.json' assert { type: 'json' };": {20},
		"import { 'module.exports' as c } from './c.cjs';":  {24},
		"await using a = null; export const b = /(?s:.)/;":  {24},
	} {
		entry := project(t, "a.mjs", text, "b.json", "1", "c.cjs", "")
		for _, major := range []int{20, 22, 24} {
			if _, err := ir.Load(ir.Options{Entries: []string{entry}, Node: true, NodeMajor: major}); (err == nil) != slices.Contains(accepted, major) {
				t.Errorf("%s on Node %d: got %v", text, major, err)
			}
		}
	}
}

func TestMissingEntry(t *testing.T) {
	for _, script := range []bool{false, true} {
		_, err := ir.Load(ir.Options{Entries: []string{"absent.js"}, Script: script})
		if want := "absent.js: no such file or directory"; err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLoadTellsOfFilesAndLosses(t *testing.T) {
	var opened, warnings []string
	_, err := ir.Load(ir.Options{
		Entries: []string{filepath.Dir(project(t, "package.json", `{"main": "a.ts"}`, "a.ts", "'\xe9'", "tsconfig.json", ""))},
		Opened:  func(path string) { opened = append(opened, filepath.Base(path)) },
		Warn:    func(message string) { warnings = append(warnings, filepath.Base(message)) },
	})
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"package.json", "a.ts", "tsconfig.json"}; !slices.Equal(opened, want) {
		t.Errorf("opened %v, want %v", opened, want)
	}
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], "a.ts:1:2: ") {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestLoadAll(t *testing.T) {
	program := load(t, project(t,
		"a.js", "if (x) require('./b'), require('absent'), require('./bad');",
		"b.js", "function b() { import('./c.mjs'); }",
		"c.mjs", "import './d.mjs';",
		"d.mjs", "function d() {}",
		"bad.js", "(",
		"unused.js", "function unused() {}"))
	if got := listed(program); got != "" {
		t.Errorf("before LoadAll: %s", got)
	}
	program.LoadAll()
	if got, want := listed(program), "b@1:1 d@1:1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPrint(t *testing.T) {
	var out strings.Builder
	if err := ir.Print(&out, load(t, project(t, "a.js", "unusualName();"))); err != nil {
		t.Fatal(err)
	}
	if want := `getglobal "unusualName"`; !strings.Contains(out.String(), want) {
		t.Errorf("no %s in:\n%s", want, &out)
	}
}

// BenchmarkLoad is the cost that every analysis starts with: the library and an empty entry.
func BenchmarkLoad(b *testing.B) {
	entry := project(b, "a.js", "")
	for b.Loop() {
		load(b, entry)
	}
}
