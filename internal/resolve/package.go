package resolve

import (
	"cmp"
	"errors"
	"net/url"
	"path/filepath"
	"strings"
)

// Package is what a package.json says about loading.
type Package struct {
	Type string // "module", "commonjs" or ""

	dir, name, main, types, command string
	exports, imports                subpaths
}

// subpaths is an "exports" or "imports" map. It is nil if there is none.
type subpaths map[string]value

func (s subpaths) present() bool { return s != nil }

// Scope returns the nearest package around dir. If there is none it is empty.
func (r *Resolver) Scope(dir string) (*Package, error) {
	for ; filepath.Base(dir) != "node_modules"; dir = filepath.Dir(dir) {
		if pkg, err := r.packageAt(dir); pkg != nil || err != nil {
			return pkg, err
		}
		if dir == filepath.Dir(dir) {
			break
		}
	}
	return &Package{}, nil
}

// packageAt returns the package whose folder is dir, or nil.
func (r *Resolver) packageAt(dir string) (*Package, error) {
	if pkg, seen := r.packages[dir]; seen {
		return pkg, nil
	}
	var pkg *Package
	if path := filepath.Join(dir, "package.json"); r.kind(path) == file {
		fields, err := r.readJSON(path, func(text string) string { return text })
		if err != nil {
			return nil, err
		}
		pkg = newPackage(dir, fields)
	}
	r.packages[dir] = pkg
	return pkg, nil
}

func newPackage(dir string, fields map[string]value) *Package {
	pkg := &Package{dir: dir, name: fields["name"].text(), main: fields["main"].text(), command: fields["bin"].text()}
	pkg.types = cmp.Or(fields["types"].text(), fields["typings"].text())
	if kind := fields["type"].text(); kind == "module" || kind == "commonjs" {
		pkg.Type = kind
	}
	if commands := fields["bin"].members(); len(commands) > 0 {
		pkg.command = commands[0].value.text()
	}
	if exports := fields["exports"]; exports.present() {
		pkg.exports = subpaths{".": exports}
		if members := exports.members(); len(members) > 0 && strings.HasPrefix(members[0].key, ".") {
			pkg.exports = exports.fields()
		}
	}
	if imports := fields["imports"]; imports.present() {
		pkg.imports = imports.fields()
	}
	return pkg
}

func (p *Package) mainFor(q Request) string {
	switch {
	case p == nil:
		return ""
	case q.goal == declarations:
		return cmp.Or(p.types, p.main)
	}
	return p.main
}

// match finds the entry for key, and what its star stands for. Of several
// patterns the one with the longest prefix wins, and then the longest.
func (s subpaths) match(key string) (target value, star string) {
	if target, ok := s[key]; ok && !strings.Contains(key, "*") && !strings.HasSuffix(key, "/") {
		return target, ""
	}
	bestPrefix, bestLength := -1, 0
	for pattern, candidate := range s {
		prefix, suffix, ok := strings.Cut(pattern, "*")
		if !ok || strings.Contains(suffix, "*") || len(key) < len(pattern) ||
			!strings.HasPrefix(key, prefix) || !strings.HasSuffix(key, suffix) {
			continue
		}
		if len(prefix) > bestPrefix || len(prefix) == bestPrefix && len(pattern) > bestLength {
			bestPrefix, bestLength = len(prefix), len(pattern)
			target, star = candidate, key[len(prefix):len(key)-len(suffix)]
		}
	}
	return target, star
}

const invalidTarget = "ERR_INVALID_PACKAGE_TARGET"

// mapping is the search for one key's target.
type mapping struct {
	Request
	star     string
	internal bool // in "imports", where a target may be another package
}

// choose returns the string that target gives under the request's conditions.
// It reports false if no condition applies; a null target gives "".
func (m mapping) choose(target value) (chosen string, applies bool, err error) {
	switch {
	case target.starts('"'):
		chosen, err = m.expand(target.text())
		return chosen, true, err
	case target.starts('['):
		return m.chooseFallback(target.members())
	case target.starts('{'):
		for _, member := range target.members() {
			if !m.holds(member.key) {
				continue
			}
			if chosen, applies, err = m.choose(member.value); applies {
				return chosen, true, err
			}
		}
		return "", false, nil
	case target.present():
		return "", true, fail(invalidTarget, "the package maps %q to %s", m.Specifier, target)
	}
	return "", true, nil
}

func (m mapping) chooseFallback(targets []member) (string, bool, error) {
	var last error
	anyApplies := len(targets) == 0
	for _, target := range targets {
		chosen, applies, err := m.choose(target.value)
		if failure, failed := errors.AsType[*Failure](err); chosen != "" || failed && failure.Code != invalidTarget {
			return chosen, true, err
		}
		if applies {
			anyApplies, last = true, err
		}
	}
	return "", anyApplies, last
}

func (q Request) holds(condition string) bool {
	switch condition {
	case "default", "node", "node-addons", "module-sync":
		return true
	case "types":
		return q.goal == declarations
	case "import":
		return q.Import
	case "require":
		return !q.Import
	}
	return false
}

func (m mapping) expand(target string) (string, error) {
	inside, relative := strings.CutPrefix(target, "./")
	isPackage := m.internal && target != "" && !isPath(target) && !hasScheme(target)
	switch {
	case !relative && !isPackage, relative && leavesPackage(inside):
		return "", fail(invalidTarget, "the package maps %q to %q, which is outside it", m.Specifier, target)
	case m.star == "":
		return target, nil
	case relative && leavesPackage(m.star):
		return "", fail("ERR_INVALID_MODULE_SPECIFIER", "%q leads out of its package", m.Specifier)
	}
	return strings.ReplaceAll(target, "*", m.star), nil
}

func leavesPackage(path string) bool {
	if plain, err := url.PathUnescape(path); err == nil {
		path = plain
	}
	for segment := range strings.FieldsFuncSeq(path, func(char rune) bool { return char == '/' || char == '\\' }) {
		if segment == "." || segment == ".." || strings.EqualFold(segment, "node_modules") {
			return true
		}
	}
	return false
}

func (r *Resolver) packageExport(q Request, pkg *Package, subpath string) (Target, error) {
	target, star := pkg.exports.match(subpath)
	chosen, _, err := mapping{Request: q, star: star}.choose(target)
	switch {
	case err != nil:
		return Target{}, err
	case chosen == "":
		return Target{}, fail("ERR_PACKAGE_PATH_NOT_EXPORTED", "the package does not export %q", q.Specifier)
	}
	return r.mappedFile(q, pkg, chosen)
}

func (r *Resolver) packageImport(q Request) (Target, error) {
	pkg, err := r.Scope(q.Dir)
	if err != nil {
		return Target{}, err
	}
	if !pkg.imports.present() && !q.Import {
		return r.bare(q)
	}
	target, star := pkg.imports.match(q.Specifier)
	chosen, _, err := mapping{Request: q, star: star, internal: true}.choose(target)
	switch {
	case err != nil:
		return Target{}, err
	case chosen == "":
		return Target{}, fail("ERR_PACKAGE_IMPORT_NOT_DEFINED", "package.json does not define the import %q", q.Specifier)
	case strings.HasPrefix(chosen, "./"):
		return r.mappedFile(q, pkg, chosen)
	case IsBuiltin(chosen) && !q.Import && !q.Compiled:
		return Target{}, fail("ERR_INVALID_URL_SCHEME", "require cannot follow %q to a module of Node's", q.Specifier)
	case IsBuiltin(chosen):
		return Target{Builtin: chosen}, nil
	}
	q.Specifier, q.Dir = chosen, pkg.dir
	return r.bare(q)
}

func (r *Resolver) mappedFile(q Request, pkg *Package, target string) (Target, error) {
	path, err := unescapePath(target)
	if err != nil {
		return Target{}, err
	}
	found := r.sourceOf(q, filepath.Join(pkg.dir, path))
	if found == "" {
		return Target{}, q.notFound()
	}
	return Target{Path: found}, nil
}
