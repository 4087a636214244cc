package resolve

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/sealjs/sealjs/internal/source"
)

func TestSourcesStandForWhatIsBuilt(t *testing.T) {
	dir := project(t, `p/plain/src/index.ts p/plain/src/deep/a.ts p/dual/src/index.ts p/built/code/index.ts p/built/out/index.js
		p/inplace/index.ts p/hand/lib/index.js p/hand/src/index.ts node_modules/dep/src/index.ts node_modules/dep/tsconfig.json`,
		map[string]string{
			"p/plain/package.json":          `{"main": "dist/index"}`,
			"p/plain/tsconfig.json":         `{"compilerOptions": {"outDir": "dist"}}`,
			"p/dual/package.json":           `{"exports": {"require": "./dist/cjs/index.cjs"}}`,
			"p/dual/tsconfig.json":          `{}`,
			"p/built/package.json":          `{"main": "out/index.js"}`,
			"p/built/tsconfig.json":         `{"compilerOptions": {"outDir": "out", "rootDir": "code"}}`,
			"p/inplace/package.json":        `{"main": "index.js"}`,
			"p/hand/package.json":           `{"main": "lib/index.js"}`,
			"p/hand/tsconfig.json":          `{}`,
			"node_modules/dep/package.json": `{"main": "dist/index.js"}`,
		})
	workspace := map[string]string{}
	for _, name := range []string{"plain", "dual", "built", "inplace", "hand"} {
		workspace[name] = filepath.Join(dir, "p", name)
		if name == "hand" {
			continue
		}
		if err := os.Symlink(workspace[name], filepath.Join(dir, "node_modules", name)); err != nil {
			t.Fatal(err)
		}
	}
	// Each has the specifier, its file alone, and its file in a workspace.
	for _, test := range [][3]string{
		{"plain", "p/plain/src/index.ts", "p/plain/src/index.ts"},
		{"./p/plain/dist/deep/a.js", "p/plain/src/deep/a.ts", "p/plain/src/deep/a.ts"},
		{"./p/plain/dist/other/index.js", "MODULE_NOT_FOUND", "MODULE_NOT_FOUND"},
		{"dual", "p/dual/src/index.ts", "p/dual/src/index.ts"},
		{"built", "p/built/out/index.js", "p/built/code/index.ts"},
		{"inplace", "p/inplace/index.ts", "p/inplace/index.ts"},
		{"hand", "MODULE_NOT_FOUND", "p/hand/lib/index.js"},
		{"dep", "MODULE_NOT_FOUND", "MODULE_NOT_FOUND"},
	} {
		for i, workspace := range []map[string]string{nil, workspace} {
			resolver := New(source.Read, nil)
			resolver.Workspace = workspace
			target, err := resolver.Resolve(Request{Specifier: test[0], Dir: dir})
			if got := describe(dir, target, err); got != test[1+i] {
				t.Errorf("%s, workspace %d: got %s, want %s", test[0], i, got, test[1+i])
			}
		}
	}
}

func TestDependencyMayExtendWhatIsNotInstalled(t *testing.T) {
	dir := project(t, "", map[string]string{
		"node_modules/dep/tsconfig.json": `{"extends": "@tsconfig/node20", "compilerOptions": {"strict": true}}`,
	})
	config, err := New(source.Read, nil).Config(filepath.Join(dir, "node_modules/dep/a.ts"))
	if err != nil || config.JSON() != `{"compilerOptions":{"strict":true}}` {
		t.Errorf("got %+v, %v", config, err)
	}
}
