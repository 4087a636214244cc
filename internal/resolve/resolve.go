// Package resolve finds the file that a module specifier names, by the rules of
// Node 20 and, from TypeScript and JSX files, by those of their compilers too.
package resolve

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/source"
)

// Resolver resolves specifiers. It remembers what it saw of the file system, so
// that its answers never change.
type Resolver struct {
	// Workspace, if not nil, has the folders of the user's own packages by name. They need not be
	// installed, and a file that is built from TypeScript resolves to its source.
	Workspace map[string]string
	// Looked, if set, hears each path whose existence, or whose target as a link, bears on an answer.
	Looked func(path string)
	// Warn, if set, hears of an answer that Node would not give.
	Warn func(message string)

	read     func(path string) (*source.File, error)
	global   []string
	kinds    map[string]kind
	real     map[string]string
	packages map[string]*Package
	nearest  map[string]string    // the tsconfig.json that serves each folder
	configs  map[string][]*Config // by that path
	layouts  map[string][]layout  // by folder
}

// New returns a resolver that gets package.json and tsconfig.json files from read.
// require looks for a package in the global folders last.
func New(read func(path string) (*source.File, error), global []string) *Resolver {
	return &Resolver{
		global:   global,
		read:     read,
		kinds:    map[string]kind{},
		real:     map[string]string{},
		packages: map[string]*Package{},
		nearest:  map[string]string{},
		configs:  map[string][]*Config{},
		layouts:  map[string][]layout{},
	}
}

// Request is one use of a specifier.
type Request struct {
	Specifier string
	Dir       string // the folder of the module that uses it
	File      string // that module, if it is Compiled
	Import    bool   // by import, not require
	// Compiled is set for a module that a compiler would have read first. Then
	// extensions may be left out, and tsconfig.json has a say.
	Compiled bool
	// Within, if set, is the only folder in which a package is looked for.
	Within string

	goal goal
}

// Target is what a specifier names. One of Path and Builtin is set.
type Target struct {
	Path    string // absolute, without symbolic links; or a data: URL
	Suffix  string // a URL's query and fragment, which make a separate instance
	Builtin string // without "node:"
}

// Failure is an error that Node would throw, and that the program may catch.
type Failure struct {
	Code, Reason string
}

func (f *Failure) Error() string { return f.Reason }

func fail(code, format string, args ...any) *Failure {
	return &Failure{Code: code, Reason: fmt.Sprintf(format, args...)}
}

func (q Request) notFound() *Failure {
	code := "MODULE_NOT_FOUND"
	if q.Import {
		code = "ERR_MODULE_NOT_FOUND"
	}
	return fail(code, "cannot find module %q", q.Specifier)
}

// guesses reports whether extensions and index files are tried.
func (q Request) guesses() bool { return !q.Import || q.Compiled }

// Resolve returns the target of a request. An error that is not a *Failure is bad input.
func (r *Resolver) Resolve(q Request) (Target, error) {
	target, err := r.resolve(q)
	if err == nil && target.Path == "" && target.Builtin == "" {
		err = q.notFound()
	}
	if failure, ok := errors.AsType[*Failure](err); ok && failure.Code == q.notFound().Code {
		if target.Path = r.standIn(q); target.Path != "" {
			err = nil
		}
	}
	if filepath.IsAbs(target.Path) {
		target.Path = r.preferred(target.Path)
	}
	return target, err
}

// resolve, like the methods it calls, gives the zero Target if there is no such file.
func (r *Resolver) resolve(q Request) (Target, error) {
	specifier := q.Specifier
	name, prefixed := strings.CutPrefix(specifier, "node:")
	switch {
	case IsBuiltin(specifier):
		return Target{Builtin: name}, nil
	case prefixed:
		return Target{}, fail("ERR_UNKNOWN_BUILTIN_MODULE", "Node has no module %q", specifier)
	case isPath(specifier):
		return r.path(q, q.Dir, specifier)
	case q.Import && hasScheme(specifier) && !q.Compiled, q.Import && strings.HasPrefix(specifier, "file:"):
		return r.url(q)
	}
	if q.Compiled {
		if target, err := r.alias(q); err != nil || target.Path != "" {
			return target, err
		}
	}
	if strings.HasPrefix(specifier, "#") {
		return r.packageImport(q)
	}
	return r.bare(q)
}

func isPath(specifier string) bool {
	first, _, _ := strings.Cut(specifier, "/")
	return first == "." || first == ".." || strings.HasPrefix(specifier, "/")
}

func hasScheme(specifier string) bool {
	colon := strings.IndexByte(specifier, ':')
	return colon > 0 && !strings.Contains(specifier[:colon], "/")
}

func (r *Resolver) url(q Request) (Target, error) {
	switch scheme, rest, _ := strings.Cut(q.Specifier, ":"); scheme {
	case "file":
		return r.path(q, "/", strings.TrimPrefix(rest, "//localhost"))
	case "data":
		return Target{Path: q.Specifier}, nil
	default:
		return Target{}, fail("ERR_UNSUPPORTED_ESM_URL_SCHEME", "cannot import a %s: URL", scheme)
	}
}

// path resolves a path against dir. For import it is a URL.
func (r *Resolver) path(q Request, dir, path string) (target Target, err error) {
	if q.Import {
		if at := strings.IndexAny(path, "?#"); at >= 0 {
			path, target.Suffix = path[:at], path[at:]
		}
		if path, err = unescapePath(path); err != nil {
			return Target{}, err
		}
	}
	last := path[strings.LastIndexByte(path, '/')+1:]
	folderOnly := last == "" || last == "." || last == ".."
	path = join(dir, path)
	switch {
	case !q.guesses() && r.kind(path) == folder:
		return Target{}, fail("ERR_UNSUPPORTED_DIR_IMPORT", "cannot import %q, which is a folder", q.Specifier)
	case folderOnly:
	case q.guesses():
		target.Path = r.guessFile(q, path)
	default:
		target.Path = r.sourceOf(q, path)
	}
	if target.Path == "" && q.guesses() {
		target.Path, err = r.folderMain(q, path)
	}
	return target, err
}

func join(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

func unescapePath(path string) (string, error) {
	plain, err := url.PathUnescape(path)
	if lower := strings.ToLower(path); err != nil || strings.Contains(lower, "%2f") || strings.Contains(lower, "%5c") {
		return "", fail("ERR_INVALID_MODULE_SPECIFIER", "%q is not a valid path in a URL", path)
	}
	return plain, nil
}

func (q Request) extensions(path string) []string {
	plain, compiled := []string{".js", ".json", ".node"}, []string{".ts", ".tsx", ".jsx"}
	switch {
	case q.goal == declarations:
		return []string{".d.ts"}
	case !q.Compiled:
		return plain
	case IsDependency(path):
		return append(plain, compiled...)
	default:
		return append(compiled, plain...)
	}
}

// IsDependency reports whether path is inside a node_modules folder.
func IsDependency(path string) bool { return strings.Contains(path, "/node_modules/") }

func (r *Resolver) guessFile(q Request, path string) string {
	if found := r.sourceOf(q, path); found != "" {
		return found
	}
	return r.firstFile(path, q.extensions(path)...)
}

// sourceOf returns path, or the TypeScript file that would be compiled to it.
func (r *Resolver) sourceOf(q Request, path string) string {
	switch q.goal {
	case unbuilt:
		return r.unbuiltSource(q, path)
	case declarations:
		return r.declarationOf(path)
	}
	extension := filepath.Ext(path)
	candidates := []string{extension}
	if q.Compiled {
		switch extension {
		case ".js", ".jsx":
			candidates = []string{".ts", ".tsx", extension, ".jsx"}
		case ".mjs", ".cjs":
			candidates = []string{extension[:2] + "ts", extension}
		}
		if IsDependency(path) {
			candidates = slices.Insert(candidates, 0, extension)
		}
	}
	return r.firstFile(strings.TrimSuffix(path, extension), candidates...)
}

func (r *Resolver) firstFile(stem string, extensions ...string) string {
	for _, extension := range extensions {
		if r.kind(stem+extension) == file {
			return stem + extension
		}
	}
	return ""
}

func (r *Resolver) index(q Request, dir string) string {
	stem := filepath.Join(dir, "index")
	return r.firstFile(stem, q.extensions(stem)...)
}

func (r *Resolver) folderMain(q Request, dir string) (string, error) {
	if r.kind(dir) != folder {
		return "", nil
	}
	pkg, err := r.packageAt(dir)
	if err != nil {
		return "", err
	}
	if main := pkg.mainFor(q); main != "" {
		if found := r.fileOrIndex(q, join(dir, main)); found != "" {
			return found, nil
		}
	}
	return r.index(q, dir), nil
}

func (r *Resolver) fileOrIndex(q Request, path string) string {
	if found := r.guessFile(q, path); found != "" {
		return found
	}
	return r.index(q, path)
}

// SearchPaths lists the node_modules folders that serve dir, nearest first.
func SearchPaths(dir string) (paths []string) {
	for ; ; dir = filepath.Dir(dir) {
		if filepath.Base(dir) != "node_modules" {
			paths = append(paths, filepath.Join(dir, "node_modules"))
		}
		if dir == filepath.Dir(dir) {
			return paths
		}
	}
}

func (r *Resolver) packageFolders(q Request) []string {
	switch {
	case q.Within != "":
		return []string{q.Within}
	case q.Import:
		return SearchPaths(q.Dir)
	}
	return append(SearchPaths(q.Dir), r.global...)
}

// SplitPackage divides a bare specifier into the name of a package and a path, such as "." or "./a".
func SplitPackage(specifier string) (name, subpath string) {
	parts := strings.SplitN(specifier, "/", 3)
	name = parts[0]
	if strings.HasPrefix(name, "@") && len(parts) > 1 {
		name += "/" + parts[1]
	}
	return name, "." + specifier[len(name):]
}

func (r *Resolver) bare(q Request) (Target, error) {
	name, subpath := SplitPackage(q.Specifier)
	scope, err := r.Scope(q.Dir)
	switch {
	case err != nil || name == "":
		return Target{}, err
	case scope.name == name && scope.exports.present():
		return r.packageExport(q, scope, subpath)
	}
	for _, modules := range r.packageFolders(q) {
		if r.kind(modules) != folder {
			continue
		}
		dir := filepath.Join(modules, name)
		pkg, err := r.packageAt(dir)
		switch {
		case err != nil:
			return Target{}, err
		case pkg != nil && pkg.exports.present():
			return r.packageExport(q, pkg, subpath)
		case q.guesses():
			if target, err := r.path(q, modules, q.Specifier); err != nil || target.Path != "" {
				return target, err
			}
		case r.kind(dir) == folder && subpath == ".":
			path, err := r.folderMain(q, dir)
			return Target{Path: path}, err
		case r.kind(dir) == folder:
			return r.path(q, dir, subpath)
		}
	}
	if dir := r.Workspace[name]; dir != "" {
		return r.inWorkspace(q, dir, subpath)
	}
	return Target{}, nil
}

func (r *Resolver) inWorkspace(q Request, dir, subpath string) (Target, error) {
	pkg, err := r.packageAt(dir)
	switch {
	case err != nil:
		return Target{}, err
	case pkg != nil && pkg.exports.present():
		return r.packageExport(q, pkg, subpath)
	case subpath == ".":
		path, err := r.folderMain(q, dir)
		return Target{Path: path}, err
	}
	return r.path(q, dir, subpath)
}

// Entry returns the file that Node would start for an absolute path, or "".
// For a folder it also tries what package.json exports, and its command.
func (r *Resolver) Entry(path string) (string, error) {
	for _, q := range []Request{{}, {Compiled: true}, {goal: unbuilt}} {
		found, err := r.entry(q, path)
		if found != "" {
			return r.preferred(found), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", nil
}

func (r *Resolver) entry(q Request, path string) (string, error) {
	if found := r.guessFile(q, path); found != "" && (found == path || r.kind(path) != folder) {
		return found, nil
	}
	pkg, err := r.packageAt(path)
	if err != nil || pkg == nil {
		return r.index(q, path), err
	}
	if pkg.exports.present() {
		for _, q.Import = range []bool{pkg.Type == "module", pkg.Type != "module"} {
			target, err := r.packageExport(q, pkg, ".")
			if _, failed := errors.AsType[*Failure](err); !failed && (err != nil || target.Path != "") {
				return target.Path, err
			}
		}
	}
	found, err := r.folderMain(q, path)
	if found == "" && err == nil && pkg.command != "" {
		found = r.guessFile(q, join(path, pkg.command))
	}
	return found, err
}

type kind uint8

const (
	missing kind = iota
	file
	folder
)

func (r *Resolver) kind(path string) kind {
	found, seen := r.kinds[path]
	if seen {
		return found
	}
	r.look(path)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		found = folder
	} else if err == nil {
		found = file
	}
	r.kinds[path] = found
	return found
}

func (r *Resolver) look(path string) {
	if r.Looked != nil {
		r.Looked(path)
	}
}

// realPath follows symbolic links, once for each folder.
func (r *Resolver) realPath(path string) string {
	resolved, seen := r.real[path]
	if seen {
		return resolved
	}
	resolved = path
	if parent := filepath.Dir(path); parent != path {
		resolved = filepath.Join(r.realPath(parent), filepath.Base(path))
	}
	r.look(resolved)
	if _, err := os.Readlink(resolved); err == nil {
		if target, err := filepath.EvalSymlinks(resolved); err == nil {
			resolved = target
		}
	}
	r.real[path] = resolved
	return resolved
}
