package resolve

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/source"
)

// Config is a tsconfig.json, merged with those it extends.
type Config struct {
	dir            string
	found, interop bool
	isForStripping bool
	options        map[string]json.RawMessage // those that change the compiled code
	baseURL        setting
	paths          subpaths
	pathsDir       string

	outDir, rootDir         setting
	files, include, exclude patterns
	references              []string // absolute
}

// setting is a path, and the folder of the file that gave it.
type setting struct{ path, dir string }

func changesCode(option string) bool {
	switch option {
	case "alwaysStrict", "experimentalDecorators", "importsNotUsedAsValues", "jsx", "jsxFactory", "jsxFragmentFactory",
		"jsxImportSource", "preserveValueImports", "strict", "target", "useDefineForClassFields", "verbatimModuleSyntax":
		return true
	}
	return false
}

// JSON returns a tsconfig.json with the options that change the compiled code.
func (c *Config) JSON() string {
	text, _ := json.Marshal(map[string]map[string]json.RawMessage{"compilerOptions": c.options}) // all of it was valid JSON
	return string(text)
}

// CopiesNamespaces reports whether import * gives a copy of a CommonJS module's
// exports, as under esModuleInterop, rather than the exports themselves.
func (c *Config) CopiesNamespaces() bool { return c.interop || !c.found }

// AllowsStripping reports whether the files may be meant for Node itself, which only strips their types.
func (c *Config) AllowsStripping() bool { return c.isForStripping || !c.found }

func newConfig(dir string) *Config { return &Config{dir: dir, options: map[string]json.RawMessage{}} }

// extend adds the file at path to config, after those that it extends.
func (r *Resolver) extend(config *Config, path string, children []string) error {
	if slices.Contains(children, r.realPath(path)) {
		return &source.Error{File: path, Cause: "it extends itself"}
	}
	fields, err := r.readJSON(path, BlankComments)
	if err != nil {
		return err
	}
	dir := filepath.Dir(path)
	parents := fields["extends"].members()
	if fields["extends"].starts('"') {
		parents = []member{{value: fields["extends"]}}
	}
	for _, parent := range parents {
		found := r.parentConfig(dir, parent.value.text())
		if found == "" && IsDependency(path) {
			continue // what a package needs only for its own build is not installed with it
		}
		if found == "" {
			return &source.Error{File: path, Cause: fmt.Sprintf("cannot find %s, which it extends", parent.value)}
		}
		if err := r.extend(config, found, append(children, r.realPath(path))); err != nil {
			return err
		}
	}
	config.files.set(fields["files"], dir)
	config.include.set(fields["include"], dir)
	config.exclude.set(fields["exclude"], dir)
	if len(children) == 0 { // references are not inherited
		for _, reference := range fields["references"].members() {
			config.references = append(config.references, join(dir, reference.value.fields()["path"].text()))
		}
	}
	for option, value := range fields["compilerOptions"].fields() {
		switch {
		case option == "esModuleInterop":
			config.interop = value.starts('t')
		case option == "module":
			name := strings.ToLower(value.text())
			config.interop = config.interop || name == "preserve" || strings.HasPrefix(name, "node")
		case option == "erasableSyntaxOnly" || option == "allowImportingTsExtensions" || option == "rewriteRelativeImportExtensions":
			config.isForStripping = config.isForStripping || value.starts('t')
		case option == "baseUrl":
			config.baseURL = setting{value.text(), dir}
		case option == "outDir":
			config.outDir = setting{value.text(), dir}
		case option == "rootDir":
			config.rootDir = setting{value.text(), dir}
		case option == "paths":
			config.paths, config.pathsDir = value.fields(), dir
		case changesCode(option):
			config.options[option] = json.RawMessage(value)
		}
	}
	return nil
}

func (r *Resolver) parentConfig(dir, specifier string) string {
	if isPath(specifier) {
		return r.firstFile(join(dir, specifier), "", ".json")
	}
	for _, modules := range SearchPaths(dir) {
		if found := r.firstFile(filepath.Join(modules, specifier), "", ".json", "/tsconfig.json"); found != "" {
			return found
		}
	}
	if target, err := r.bare(Request{Specifier: specifier, Dir: dir}); err == nil && filepath.Ext(target.Path) == ".json" {
		return target.Path
	}
	return ""
}

func (c *Config) absolute(dir, path string) string {
	return join(dir, strings.Replace(path, "${configDir}", c.dir, 1))
}

// locate returns the absolute path of a setting, or "" if it is not set.
func (c *Config) locate(s setting) string {
	if s.path == "" {
		return ""
	}
	return c.absolute(s.dir, s.path)
}

// alias resolves a bare specifier by "paths" and "baseUrl".
func (r *Resolver) alias(q Request) (Target, error) {
	config, err := r.Config(cmp.Or(q.File, filepath.Join(q.Dir, "index.ts")))
	if err != nil {
		return Target{}, err
	}
	base := cmp.Or(config.locate(config.baseURL), config.pathsDir)
	var candidates []string
	targets, star := config.paths.match(q.Specifier)
	for _, target := range targets.members() {
		candidates = append(candidates, config.absolute(base, strings.Replace(target.value.text(), "*", star, 1)))
	}
	if config.baseURL.path != "" {
		candidates = append(candidates, join(base, q.Specifier))
	}
	q.Import = false // these are paths, not URLs
	for _, candidate := range candidates {
		target, err := r.path(q, base, candidate)
		if _, failed := errors.AsType[*Failure](err); err != nil && !failed {
			return Target{}, err
		}
		if target.Path != "" && (q.goal == declarations || !IsDeclaration(target.Path)) {
			return target, nil
		}
	}
	return Target{}, nil
}
