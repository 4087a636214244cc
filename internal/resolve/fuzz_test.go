package resolve

import (
	"encoding/json"
	"errors"
	"path/filepath"
	"testing"

	"github.com/sealjs/sealjs/internal/source"
)

// fuzzFile hands check a resolver for a small project, in which each file with this name has a fuzzed text.
func fuzzFile(f *testing.F, name string, seeds []string, check func(t *testing.T, r *Resolver, dir, specifier string)) {
	dir := project(f, "src/a.ts src/b.js lib/index.js node_modules/p/index.js node_modules/p/f/a.js",
		map[string]string{"package.json": "{}", "tsconfig.json": "{}", "base.json": "{}", "node_modules/p/package.json": "{}"})
	for _, seed := range seeds {
		for _, specifier := range []string{"p", "p/a", "#x/a", "~/a"} {
			f.Add(seed, specifier)
		}
	}
	f.Fuzz(func(t *testing.T, text, specifier string) {
		check(t, New(func(path string) (*source.File, error) {
			if filepath.Base(path) == name {
				return source.New(path, text), nil
			}
			return source.Read(path)
		}, nil), dir, specifier)
	})
}

// expectExplained fails unless err is nil, one of Node's errors, or bad input that names its file.
func expectExplained(t *testing.T, err error) {
	t.Helper()
	_, failed := errors.AsType[*Failure](err)
	if bad, ok := errors.AsType[*source.Error](err); err != nil && !failed && (!ok || bad.File == "" || bad.Cause == "") {
		t.Fatalf("%#v", err)
	}
}

func FuzzPackageJSON(f *testing.F) {
	fuzzFile(f, "package.json", []string{
		`{"name": "p", "type": "module", "main": "lib", "bin": {"b": "src/b.js"}}`,
		`{"exports": {".": {"import": "./index.js", "default": null}, "./*": ["x", "./f/*.js"]}, "imports": {"#x/*": "p/*"}}`,
	}, func(t *testing.T, r *Resolver, dir, specifier string) {
		_, err := r.Entry(dir)
		expectExplained(t, err)
		for _, byImport := range []bool{false, true} {
			_, err = r.Resolve(Request{Specifier: specifier, Dir: filepath.Join(dir, "src"), Import: byImport})
			expectExplained(t, err)
		}
	})
}

func FuzzTSConfig(f *testing.F) {
	fuzzFile(f, "tsconfig.json", []string{
		`{"extends": ["./base"], /* c */ "compilerOptions": {"baseUrl": "${configDir}", "paths": {"~/*": ["src/*"]}, "jsx": "react",},}`,
		`{"files": [], "include": ["src/**/*"], "exclude": ["?"], "references": [{"path": "."}], "compilerOptions": {"outDir": "lib", "rootDir": "src"}}`,
	}, func(t *testing.T, r *Resolver, dir, specifier string) {
		file := filepath.Join(dir, "src/a.ts")
		config, err := r.Config(file)
		if expectExplained(t, err); err == nil && !json.Valid([]byte(config.JSON())) {
			t.Fatalf("esbuild would be given %q", config.JSON())
		}
		_, err = r.Resolve(Request{Specifier: specifier, Dir: filepath.Dir(file), File: file, Import: true, Compiled: true})
		expectExplained(t, err)
	})
}
