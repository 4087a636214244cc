package resolve

import (
	"path/filepath"
	"slices"
	"strings"
)

// goal is the kind of file that a search looks for.
type goal uint8

const (
	runnable     goal = iota // what Node, or the importer's compiler, finds
	unbuilt                  // the TypeScript that a build would turn into the file
	declarations             // the .d.ts that describes the file
)

// layout says where a build puts what it makes of the sources.
type layout struct{ output, sources string }

// IsDeclaration reports whether path is a file of types alone, such as a .d.ts.
func IsDeclaration(path string) bool {
	return strings.HasSuffix(path, ".d.ts") || strings.HasSuffix(path, ".d.mts") || strings.HasSuffix(path, ".d.cts")
}

// Declarations returns the .d.ts in which TypeScript would look up a request, or "".
func (r *Resolver) Declarations(q Request) string {
	q.goal, q.Compiled = declarations, true
	if target, err := r.resolve(q); err == nil && IsDeclaration(target.Path) {
		return r.realPath(target.Path)
	}
	return ""
}

func (r *Resolver) declarationOf(path string) string {
	if IsDeclaration(path) {
		return r.firstFile(path, "")
	}
	stem := withoutExtension(path)
	if extension := path[len(stem):]; extension == ".mjs" || extension == ".cjs" {
		return r.firstFile(stem, ".d"+extension[:2]+"ts")
	}
	return r.firstFile(stem, ".d.ts")
}

func withoutExtension(path string) string {
	if extension := filepath.Ext(path); slices.Contains([]string{".js", ".mjs", ".cjs", ".jsx"}, extension) {
		return strings.TrimSuffix(path, extension)
	}
	return path
}

// Source returns the TypeScript file from which the user's build makes path, or "".
func (r *Resolver) Source(path string) string {
	path = r.realPath(path)
	if IsDependency(path) {
		return ""
	}
	for _, l := range r.layoutsAround(filepath.Dir(path)) {
		rest, inside := strings.CutPrefix(withoutExtension(path)+"/", l.output+"/")
		// A build for several formats puts each in a folder of its own, as in dist/esm.
		for ; inside; _, rest, inside = strings.Cut(rest, "/") {
			stem := filepath.Join(l.sources, rest)
			if found := r.firstFile(stem, ".ts", ".tsx", ".mts", ".cts", "/index.ts", "/index.tsx"); found != "" {
				return found
			}
			if first, _, _ := strings.Cut(rest, "/"); !slices.Contains([]string{"cjs", "commonjs", "es", "esm", "lib", "mjs", "node", "src"}, first) {
				break
			}
		}
	}
	return ""
}

// IsOutput reports whether path lies where a build of TypeScript puts its files.
func (r *Resolver) IsOutput(path string) bool {
	return slices.ContainsFunc(r.layoutsAround(filepath.Dir(path)), func(l layout) bool { return strings.HasPrefix(path, l.output+"/") })
}

// layoutsAround returns the layouts of the nearest folder with a tsconfig.json, and of the packages between, which share that file.
func (r *Resolver) layoutsAround(dir string) []layout {
	layouts, seen := r.layouts[dir]
	if seen {
		return layouts
	}
	if r.kind(filepath.Join(dir, "tsconfig.json")) == file {
		layouts = r.layoutsAt(dir)
	} else if parent := filepath.Dir(dir); parent != dir {
		layouts = r.layoutsAround(parent)
		if len(layouts) > 0 && r.kind(filepath.Join(dir, "package.json")) == file {
			layouts = append(r.layoutsAt(dir), layouts...)
		}
	}
	r.layouts[dir] = layouts
	return layouts
}

func (r *Resolver) layoutsAt(dir string) (layouts []layout) {
	add := func(output string, sources ...string) {
		for _, folder := range sources {
			if output != "" && folder != "" && !strings.HasPrefix(folder+"/", output+"/") {
				layouts = append(layouts, layout{output, folder})
			}
		}
	}
	src := filepath.Join(dir, "src")
	for _, name := range []string{"tsconfig.build.json", "tsconfig.json"} {
		if path := filepath.Join(dir, name); r.kind(path) == file {
			// A file that is at fault says so when a source is compiled under it.
			projects, _ := r.projects(path)
			for _, c := range projects {
				add(c.locate(c.outDir), c.locate(c.rootDir), src, c.dir, filepath.Join(dir, "source"), filepath.Join(dir, "lib"))
			}
		}
	}
	// Bundlers keep their settings elsewhere, and mostly use these names.
	for _, name := range []string{"dist", "build", "out", "lib"} {
		if output := filepath.Join(dir, name); name == "dist" || r.kind(output) == missing {
			add(output, src)
		}
	}
	return layouts
}

// unbuiltSource is Source, and also finds the source of a package that is compiled in place.
func (r *Resolver) unbuiltSource(q Request, path string) string {
	if found := r.Source(path); found != "" || isPath(q.Specifier) || IsDependency(r.realPath(path)) {
		return found
	}
	return r.firstFile(withoutExtension(path), ".ts", ".tsx", ".mts", ".cts")
}

// preferred returns the real path of a file or, in a workspace, that of its source.
func (r *Resolver) preferred(path string) string {
	if r.Workspace != nil && withoutExtension(path) != path {
		if source := r.Source(path); source != "" {
			path = source
		}
	}
	return r.realPath(path)
}

// standIn finds what a request means although Node would find nothing: the source of a
// file that is not built yet or, for TypeScript, a module that has types alone.
func (r *Resolver) standIn(q Request) string {
	q.goal = unbuilt
	if target, err := r.resolve(q); err == nil && target.Path != "" {
		if r.Workspace == nil && r.Warn != nil {
			r.Warn(r.realPath(target.Path) + ": analysed in place of the file that it is built to, which does not exist")
		}
		return target.Path
	}
	if q.Compiled {
		return r.Declarations(q)
	}
	return ""
}
