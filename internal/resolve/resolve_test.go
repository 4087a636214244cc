package resolve

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/sealjs/sealjs/internal/source"
)

// project writes empty files, given as one list, and others with their text.
func project(t testing.TB, empty string, texts map[string]string) string {
	t.Helper()
	files := fstest.MapFS{}
	for _, name := range strings.Fields(empty) {
		files[name] = &fstest.MapFile{}
	}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func describe(dir string, target Target, err error) string {
	if failure, ok := errors.AsType[*Failure](err); ok {
		return failure.Code
	} else if err != nil {
		return strings.ReplaceAll(err.Error(), dir+"/", "")
	}
	return strings.TrimPrefix(target.Path, dir+"/") + target.Suffix + target.Builtin
}

func TestResolve(t *testing.T) {
	dir := project(t, `src/a.js src/a/index.js src/b.json src/t.ts src/é#.js lib/x.ts real/index.js
		node_modules/old/lib/main.js node_modules/old/sub.js node_modules/@s/p/index.js
		node_modules/new/r.js node_modules/new/i.js node_modules/new/f/a.js node_modules/new/g/b.js`,
		map[string]string{
			"package.json":                      "\ufeff" + `{"name": "me", "exports": "./src/a.js", "imports": {"#o/*": "old/*.js", "#fs": {"browser": "./x", "node": "fs"}}}`,
			"tsconfig.json":                     `{"extends": ["shared"], /* c */ "compilerOptions": {"baseUrl": ".",},}`,
			"node_modules/shared/tsconfig.json": `{"compilerOptions": {"paths": {"~/*": ["none/*", "lib/*"]}}}`,
			"node_modules/old/package.json":     `{"main": "lib/main"}`,
			"node_modules/bad/package.json":     "{\n  main }",
			"node_modules/new/package.json": `{"exports": {
				".": {"types": "./t", "node": {"browser": "./b"}, "import": "./i.js", "default": "./r.js"},
				"./*": "./f/*.js", "./deep/*": ["bad", "./g/*.js"], "./hidden/*": null, "./out": "../old/sub.js"}}`,
		})
	if err := os.Symlink("../real", filepath.Join(dir, "node_modules/linked")); err != nil {
		t.Fatal(err)
	}
	resolver := New(source.Read, nil)
	for _, test := range [][3]string{
		{"require", "./a", "src/a.js"},
		{"require", "./a/", "src/a/index.js"},
		{"require", "./b", "src/b.json"},
		{"require", "./t", "MODULE_NOT_FOUND"},
		{"require", "./é#", "src/é#.js"},
		{"require", "", "MODULE_NOT_FOUND"},
		{"import", "./%C3%A9%23.js?q#f", "src/é#.js?q#f"},
		{"import", "file://" + dir + "/src/a.js", "src/a.js"},
		{"import", "./a", "ERR_UNSUPPORTED_DIR_IMPORT"},
		{"import", "./b", "ERR_MODULE_NOT_FOUND"},
		{"import", "./a%2Findex.js", "ERR_INVALID_MODULE_SPECIFIER"},
		{"import", "ftp://example/a.js", "ERR_UNSUPPORTED_ESM_URL_SCHEME"},
		{"require", "node:fs/promises", "fs/promises"},
		{"require", "node:test", "test"},
		{"require", "test", "MODULE_NOT_FOUND"},
		{"require", "old", "node_modules/old/lib/main.js"},
		{"import", "old", "node_modules/old/lib/main.js"},
		{"require", "old/sub", "node_modules/old/sub.js"},
		{"import", "old/sub", "ERR_MODULE_NOT_FOUND"},
		{"import", "@s/p", "node_modules/@s/p/index.js"},
		{"require", "linked", "real/index.js"},
		{"require", "new", "node_modules/new/r.js"},
		{"import", "new", "node_modules/new/i.js"},
		{"require", "new/a", "node_modules/new/f/a.js"},
		{"require", "new/deep/b", "node_modules/new/g/b.js"},
		{"require", "new/hidden/a", "ERR_PACKAGE_PATH_NOT_EXPORTED"},
		{"require", "new/out", "ERR_INVALID_PACKAGE_TARGET"},
		{"require", "new/../r", "ERR_INVALID_MODULE_SPECIFIER"},
		{"require", "new/none", "MODULE_NOT_FOUND"},
		{"require", "me", "src/a.js"},
		{"import", "#o/sub", "node_modules/old/sub.js"},
		{"import", "#fs", "fs"},
		{"import", "#none", "ERR_PACKAGE_IMPORT_NOT_DEFINED"},
		{"require", "bad", "node_modules/bad/package.json:2:3: invalid JSON: invalid character 'm' looking for beginning of object key string"},
		{"compiled", "./t", "src/t.ts"},
		{"compiled", "./t.js", "src/t.ts"},
		{"compiled", "~/x", "lib/x.ts"},
		{"compiled", "src/a", "src/a.js"},
		{"require", "~/x", "MODULE_NOT_FOUND"},
	} {
		how, specifier, want := test[0], test[1], test[2]
		target, err := resolver.Resolve(Request{Specifier: specifier, Dir: filepath.Join(dir, "src"), Import: how != "require", Compiled: how == "compiled"})
		if got := describe(dir, target, err); got != want {
			t.Errorf("%s %q: got %s, want %s", how, specifier, got, want)
		}
	}
}

func TestEntry(t *testing.T) {
	dir := project(t, "main/m.js exports/e.mjs bin/b.js index/index.js typed/index.ts file.js empty/other.js", map[string]string{
		"main/package.json":    `{"main": "m"}`,
		"exports/package.json": `{"exports": {"import": "./e.mjs"}}`,
		"bin/package.json":     `{"bin": {"b": "b.js"}}`,
	})
	for entry, want := range map[string]string{
		"main": "main/m.js", "exports": "exports/e.mjs", "bin": "bin/b.js", "index": "index/index.js",
		"typed": "typed/index.ts", "file": "file.js", "empty": "",
	} {
		path, err := New(source.Read, nil).Entry(filepath.Join(dir, entry))
		if got := describe(dir, Target{Path: path}, err); got != want {
			t.Errorf("%s: got %q, want %q", entry, got, want)
		}
	}
}

func TestBadConfig(t *testing.T) {
	for text, want := range map[string]string{
		`{"extends": "./tsconfig"}`: "tsconfig.json: it extends itself",
		`{"extends": "none"}`:       `tsconfig.json: cannot find "none", which it extends`,
		"// c\n{a}":                 "tsconfig.json:2:2: invalid JSON",
	} {
		dir := project(t, "", map[string]string{"tsconfig.json": text})
		_, err := New(source.Read, nil).Config(filepath.Join(dir, "a.ts"))
		if got := describe(dir, Target{}, err); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
