package project

import (
	"cmp"
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/unsupported"
)

// File is what the text of one of the project's files says, whether or not that code runs.
type File struct {
	Role
	// Quiet is set for a file that is listed neither as unused nor as skipped: ignored, built, or types alone.
	Quiet bool `json:"quiet,omitempty"`

	// The files that it names: in import and export declarations, in calls of require
	// and import(), and in any other string, as for a worker or a child process.
	Imports  []string `json:"imports,omitempty"`
	Requires []string `json:"requires,omitempty"`
	Names    []string `json:"names,omitempty"`
	// The packages that it names: in calls of require and import(), and anywhere else.
	Loads    []string `json:"loads,omitempty"`
	Mentions []string `json:"mentions,omitempty"`
	// Computes is set if it may load a package that it does not name.
	Computes bool `json:"computes,omitempty"`

	atOnce, needs []string // the files and the packages that it loads before anything else
}

// All lists the files that f names in any way.
func (f *File) All() []string { return slices.Concat(f.Imports, f.Requires, f.Names) }

func (s *Survey) file(name string) *File { return cmp.Or(s.Files[name], &File{}) }

// Reach returns the roots, and all that next leads to from them.
func (s *Survey) Reach(roots []string, next func(*File) []string) map[string]bool {
	reached := map[string]bool{}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if name := queue[0]; !reached[name] {
			reached[name], queue = true, append(queue, next(s.file(name))...)
		}
	}
	return reached
}

// surveyFiles reads the project's files, and any other of its own that they or its packages lead to.
func (p *Project) surveyFiles(ctx context.Context) error {
	p.Files = map[string]*File{}
	s := surveyor{Project: p, declared: map[string]bool{}, byName: map[string][]string{}}
	for _, m := range p.manifests {
		for name := range m.table("dependencies") {
			s.declared[name] = true
		}
	}
	for _, name := range p.tree.code {
		s.byName[path.Base(name)] = append(s.byName[path.Base(name)], name)
	}
	next := slices.AppendSeq(slices.Clone(p.tree.code), maps.Keys(p.roles))
	for _, program := range p.Programs {
		next = append(next, program.Entry)
	}
	for _, skipped := range p.Skipped {
		next = append(next, slices.DeleteFunc(slices.Clone(skipped.Paths), func(name string) bool { return !isScript(name) })...)
	}
	for len(next) > 0 {
		slices.Sort(next)
		names := slices.DeleteFunc(slices.Compact(next), func(name string) bool { return p.Files[name] != nil })
		next = nil
		for batch := range slices.Chunk(names, filesAtOnce) {
			for i, found := range p.scanAll(ctx, batch) {
				p.Files[batch[i]] = s.describe(batch[i], found)
				next = append(next, p.Files[batch[i]].All()...)
			}
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
		}
	}
	return nil
}

// surveyor resolves the strings of files.
type surveyor struct {
	*Project
	declared map[string]bool     // the dependencies of all packages
	byName   map[string][]string // the files, by their last name
}

func (s surveyor) describe(name string, found scanned) *File {
	f := &File{Computes: found.computes}
	f.Role = cmp.Or(roleOfName(name), s.roles[name], found.role, s.roleOfPackage(name))
	_, inTree := slices.BinarySearch(s.tree.code, name)
	m := s.owner(name)
	f.Quiet = !inTree && s.roles[name].Reason == "" || s.Config.Ignores(name) || resolve.IsDeclaration(name) || s.resolver.IsOutput(s.Absolute(name)) ||
		m != nil && isOutput(m, name) && !Within(name, path.Join(m.dir, "lib"))
	for _, l := range found.literals {
		s.add(f, name, l)
	}
	for _, list := range []*[]string{&f.Imports, &f.Requires, &f.Names, &f.Loads, &f.Mentions} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	return f
}

func (s surveyor) add(f *File, name string, l literal) {
	dependency, _ := resolve.SplitPackage(l.text)
	switch {
	case !s.declared[dependency]:
	case (l.use == called || l.use == calledAtOnce) && s.namesCode(name, l.text):
		f.Loads = append(f.Loads, dependency)
	default:
		f.Mentions = append(f.Mentions, dependency)
	}
	if l.use == plain {
		f.Names = append(f.Names, s.named(name, l.text)...)
		return
	}
	target, err := s.resolveFrom(name, l.text)
	urgent := l.use == declared || l.use == calledAtOnce
	// TypeScript drops an import of types, but a package that it needs to run is among the dependencies.
	if err != nil && (urgent || l.use == typesOnly && s.declared[dependency]) {
		f.needs = append(f.needs, dependency)
	}
	switch {
	case target == "":
		return
	case l.use == declared || l.use == typesOnly:
		f.Imports, f.atOnce = append(f.Imports, target), append(f.atOnce, target)
	case urgent:
		f.atOnce = append(f.atOnce, target)
		fallthrough
	default:
		f.Requires = append(f.Requires, target)
	}
}

// namesCode reports whether an analysis would read the module, which it does not for an addon or an asset.
func (s surveyor) namesCode(name, specifier string) bool {
	target, _ := s.resolver.Resolve(resolve.Request{Specifier: specifier, Dir: path.Dir(s.Absolute(name))})
	return isScript(target.Path)
}

// resolveFrom returns the project's file that a specifier names, or "" for any other module.
func (s surveyor) resolveFrom(name, specifier string) (string, error) {
	from := s.Absolute(name)
	request := resolve.Request{Specifier: specifier, Dir: path.Dir(from), File: from, Import: true, Compiled: strings.Contains(path.Ext(name), "ts")}
	target, err := s.resolver.Resolve(request)
	if err != nil {
		// Bundlers and test runners guess as TypeScript does.
		request.Import, request.Compiled = false, true
		if target, err = s.resolver.Resolve(request); err != nil {
			request.Compiled = false
			target, err = s.resolver.Resolve(request)
		}
	}
	file, inside := strings.CutPrefix(target.Path, s.Root+"/")
	if !inside || resolve.IsDependency("/"+file) || !isScript(file) && unsupported.File(file) == "" {
		return "", err
	}
	return file, nil
}

// named returns the file whose path a string of the file from seems to be, or to end.
func (s surveyor) named(from, text string) []string {
	if !isScript(text) && (!strings.HasPrefix(text, "./") && !strings.HasPrefix(text, "../") || strings.Trim(text, "./") == "") {
		return nil
	}
	if file, _ := s.resolveFrom(from, "./"+text); file != "" {
		return []string{file}
	}
	end := "/" + strings.TrimLeft(path.Clean(text), "./")
	matches := slices.DeleteFunc(slices.Clone(s.byName[path.Base(end)]), func(file string) bool {
		return !strings.HasSuffix("/"+file, end) || s.owner(file) != s.owner(from)
	})
	if len(matches) > 1 {
		return nil
	}
	return matches
}
