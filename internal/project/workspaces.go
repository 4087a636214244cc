package project

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"go.yaml.in/yaml/v3"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
)

// findPackages reads the root's package and those of its workspaces. In a root
// without a package.json, the outermost packages stand in for it.
func (p *Project) findPackages() error {
	p.tree.owners = map[string]*manifest{}
	members := map[string][]string{} // the patterns of each package that has workspaces
	if !slices.Contains(p.tree.packages, ".") {
		var err error
		if members["."], err = p.workspacePatterns(&manifest{dir: "."}); err != nil {
			return err
		}
	}
	var strangers []string
	for _, dir := range p.tree.packages {
		if p.owner(path.Join(dir, "package.json")) != nil && !isMember(members, dir) {
			// A package.json that only sets "type" does not make a package.
			if m, err := readManifest(p.Absolute(path.Join(dir, "package.json")), dir); err != nil || len(m.fields) > 1 || m.text("type") == "" {
				strangers = append(strangers, dir)
			}
			continue
		}
		m, err := readManifest(p.Absolute(path.Join(dir, "package.json")), dir)
		if err != nil && p.Config.Ignores(dir) {
			continue
		} else if err != nil {
			return err
		}
		if members[dir], err = p.workspacePatterns(m); err != nil {
			return err
		}
		p.manifests, p.tree.owners[dir] = append(p.manifests, m), m
		if name := m.text("name"); name != "" && p.Workspace[name] == "" {
			p.Workspace[name] = p.Absolute(dir)
		}
	}
	p.leaveOut(strangers)
	for _, m := range p.manifests {
		p.Packages = append(p.Packages, Package{m.dir, m.text("name"), p.dependenciesOf(m)})
	}
	return nil
}

func isMember(members map[string][]string, dir string) bool {
	for root, patterns := range members {
		matches := func(negated bool) bool {
			return slices.ContainsFunc(patterns, func(pattern string) bool {
				pattern, negates := strings.CutPrefix(pattern, "!")
				matched, _ := doublestar.Match(path.Clean(pattern), strings.TrimPrefix(dir, root+"/"))
				return matched && negates == negated
			})
		}
		if Within(dir, root) && matches(false) && !matches(true) {
			return true
		}
	}
	return false
}

// leaveOut forgets the files of packages that are not the project's own.
func (p *Project) leaveOut(strangers []string) {
	left := map[string]bool{}
	isLeft := func(file string) bool {
		dir := path.Dir(file)
		for !left[dir] && p.tree.owners[dir] == nil && dir != "." {
			dir = path.Dir(dir)
		}
		return left[dir]
	}
	for _, dir := range strangers {
		if !isLeft(dir) && !isTest(dir+"/") && !p.Config.Ignores(dir) {
			p.skip("a package outside the workspaces; check its folder by itself", dir)
		}
		left[dir] = true
	}
	p.tree.code = slices.DeleteFunc(p.tree.code, isLeft)
}

// workspacePatterns reads what npm, Yarn, pnpm and Lerna take for the workspaces of a package.
func (p *Project) workspacePatterns(m *manifest) ([]string, error) {
	type list struct{ Packages []string }
	patterns := append(as[[]string](m.fields["workspaces"]), as[list](m.fields["workspaces"]).Packages...)
	if lerna, err := source.Read(p.Absolute(path.Join(m.dir, "lerna.json"))); err == nil {
		patterns = append(patterns, as[list](json.RawMessage(lerna.Text)).Packages...)
	}
	name := p.Absolute(path.Join(m.dir, "pnpm-workspace.yaml"))
	if _, err := os.Stat(name); err != nil {
		return patterns, nil
	}
	file, err := source.Read(name)
	if err != nil {
		return nil, err
	}
	var pnpm list
	if err := yaml.Unmarshal([]byte(file.Text), &pnpm); err != nil {
		return nil, &source.Error{File: name, Cause: strings.Join(strings.Fields(err.Error()), " ")}
	}
	return append(patterns, pnpm.Packages...), nil
}

// installed returns the package.json of a dependency of m, or nil.
func (p *Project) installed(m *manifest, name string) *manifest {
	for _, modules := range resolve.SearchPaths(p.Absolute(m.dir)) {
		if found, err := readManifest(filepath.Join(modules, name, "package.json"), ""); err == nil {
			found.dir, _ = filepath.EvalSymlinks(filepath.Join(modules, name))
			return found
		}
	}
	return nil
}

// dependenciesOf leaves out those that have a use outside the code: a command that a script
// runs, a peer of another dependency, types, and the helpers that compilers import.
func (p *Project) dependenciesOf(m *manifest) (list []Dependency) {
	needed := map[string]bool{"tslib": true, "@babel/runtime": true, "@swc/helpers": true}
	for _, script := range m.table("scripts") {
		for _, word := range slices.Concat(splitCommands(script)...) {
			name, _ := resolve.SplitPackage(word[strings.LastIndex(word, "=")+1:])
			needed[name] = true
		}
	}
	names, found := m.names("dependencies"), map[string]*manifest{}
	for _, name := range names {
		if found[name] = p.installed(m, name); found[name] == nil {
			continue
		}
		for command := range found[name].commands() {
			needed[name] = needed[name] || needed[command]
		}
		for peer := range found[name].table("peerDependencies") {
			needed[peer] = true
		}
	}
	for _, name := range names {
		if !needed[name] && !strings.HasPrefix(name, "@types/") && !slices.Contains(p.Config.IgnoreDependencies, name) {
			list = append(list, Dependency{name, found[name] != nil && strings.HasSuffix(found[name].dir, "/node_modules/"+name)})
		}
	}
	return list
}
