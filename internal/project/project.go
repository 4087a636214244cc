// Package project finds out what a repository holds without running any of it: its
// configuration, packages, programs and files, and which files and packages each file names.
package project

import (
	"context"
	"errors"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
)

// Survey is what is known of a project before it is analysed. Paths are relative to its root.
type Survey struct {
	Config   Config           `json:"config"`
	Programs []Program        `json:"programs"` // by entry
	Skipped  []Skipped        `json:"skipped"`
	Packages []Package        `json:"packages"`
	Files    map[string]*File `json:"files"`
}

// Program is an entry that is to be analysed.
type Program struct {
	Entry   string `json:"entry"`
	Library bool   `json:"library"`
	Reason  string `json:"reason"` // why it was chosen
}

// Skipped is code that is not analysed.
type Skipped struct {
	Reason string   `json:"reason"`
	Paths  []string `json:"paths"`
}

// Package is a folder with a package.json.
type Package struct {
	Dir  string `json:"dir"`
	Name string `json:"name"`
	// Dependencies lists those that only code can be the reason for.
	Dependencies []Dependency `json:"dependencies"`
}

// Dependency is a member of a package's "dependencies".
type Dependency struct {
	Name string `json:"name"`
	// Traced is set if an analysis shows whether it is loaded: it is installed under its own name, and is no link to the user's code.
	Traced bool `json:"traced"`
}

// Project is a repository on this machine.
type Project struct {
	Survey
	Root string // absolute, without symbolic links
	// Workspace has the absolute folders of the packages by name.
	Workspace map[string]string

	resolver  *resolve.Resolver
	manifests []*manifest // the root's first
	tree      tree
	roles     map[string]Role // of the files that a package.json names, and that are no programs
}

// Open reads the project in dir. Its errors name files by way of dir.
func Open(ctx context.Context, dir string) (*Project, error) {
	p, err := newProject(dir)
	if err != nil {
		return nil, err
	}
	for _, step := range []func() error{p.readConfig, p.walk, p.findPackages, p.findPrograms} {
		if err := step(); err != nil {
			if bad, ok := errors.AsType[*source.Error](err); ok && filepath.IsAbs(bad.File) {
				bad.File = filepath.Join(dir, p.Relative(bad.File))
			}
			return nil, err
		}
	}
	if err := p.surveyFiles(ctx); err != nil {
		return nil, err
	}
	p.skipUninstalled()
	return p, nil
}

// Single returns a project that is one program, with the working directory as its root.
func Single(entry string, library bool) (*Project, error) {
	p, err := newProject(".")
	if err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(entry)
	if err != nil {
		return nil, source.FileError(entry, err)
	}
	p.Workspace, p.Programs = nil, []Program{{p.Relative(absolute), library, "named on the command line"}}
	return p, nil
}

func newProject(dir string) (*Project, error) {
	root, err := filepath.Abs(dir)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	if err != nil {
		return nil, source.FileError(dir, err)
	}
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return nil, &source.Error{File: dir, Cause: "not a folder; for one file, run 'sealjs analyze FILE'"}
	}
	p := &Project{Root: root, Workspace: map[string]string{}, resolver: resolve.New(source.Read, nil), roles: map[string]Role{}}
	p.resolver.Workspace = p.Workspace
	return p, nil
}

// Absolute returns the place of a file of the project.
func (p *Project) Absolute(file string) string { return filepath.Join(p.Root, file) }

// Relative is the inverse of Absolute. The result may lead out of the root.
func (p *Project) Relative(absolute string) string {
	if inside, ok := strings.CutPrefix(absolute, p.Root+"/"); ok {
		return inside
	}
	if relative, err := filepath.Rel(p.Root, absolute); err == nil {
		return relative
	}
	return absolute
}

// Within reports whether file is dir, or inside it.
func Within(file, dir string) bool {
	return dir == "." || strings.HasPrefix(file, dir) && (len(file) == len(dir) || file[len(dir)] == '/')
}

func (p *Project) skip(reason string, paths ...string) { p.Skipped = Skip(p.Skipped, reason, paths...) }

// Skip adds paths to a list, under their reason.
func Skip(list []Skipped, reason string, paths ...string) []Skipped {
	i := slices.IndexFunc(list, func(s Skipped) bool { return s.Reason == reason })
	if i < 0 {
		return append(list, Skipped{reason, paths})
	}
	list[i].Paths = append(list[i].Paths, paths...)
	return list
}

// owner returns the package that holds a file, or nil.
func (p *Project) owner(file string) *manifest {
	for dir := path.Dir(file); ; dir = path.Dir(dir) {
		if m := p.tree.owners[dir]; m != nil || dir == "." || dir == "/" {
			return m
		}
	}
}
