package check

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/project"
)

// usage decides which files, functions and dependencies nothing needs. What the analyses
// cover is taken from them; for all other code, whatever its text names counts as needed.
type usage struct {
	*project.Survey
	loaded   map[string]bool // by an analysis
	packages map[string]bool // likewise
	// running has the files that are not analysed to their end, but may run as a part of the product.
	running []string
}

func newUsage(survey *project.Survey) *usage {
	return &usage{Survey: survey, loaded: map[string]bool{}, packages: map[string]bool{}}
}

func (u *usage) add(o *Outcome) {
	if o.Report == nil || o.unsupported() != nil {
		u.running = append(u.running, o.Entry)
		return
	}
	u.loaded[o.Entry] = true
	for _, s := range o.Report.Sources {
		u.loaded[s.File] = true
	}
	for _, name := range o.Packages {
		u.packages[name] = true
	}
	for _, note := range o.Report.Unsupported {
		u.running = append(u.running, note.File)
	}
}

// judge fills in what r says about skipped, unused and dead code.
func (u *usage) judge(r *Result) {
	listed := map[string]bool{}
	for _, entry := range u.running {
		listed[entry] = true
	}
	for _, skipped := range u.Skipped {
		for _, name := range skipped.Paths {
			r.Skipped, listed[name] = project.Skip(r.Skipped, skipped.Reason, r.shown(name)), true
			if u.Files[name] != nil {
				u.running = append(u.running, name)
			}
		}
	}
	// A compiler drops the imports of types, so a file may be needed and never loaded.
	typed := u.Reach(slices.Collect(maps.Keys(u.loaded)), func(f *project.File) []string { return f.Imports })
	roles := u.roles(typed)
	var others []string
	for _, name := range slices.Sorted(maps.Keys(u.Files)) {
		role, quiet := roles[name], u.Files[name].Quiet
		switch {
		case u.loaded[name] || role.Reason == "" && !u.Config.Ignores(name):
			continue
		case role.Runs && !quiet:
			u.running = append(u.running, name)
		default:
			others = append(others, name)
		}
		if !quiet && !listed[name] {
			r.Skipped = project.Skip(r.Skipped, role.Reason, r.shown(name))
		}
	}
	r.Doubts = doubts(r)
	r.running = u.Reach(u.running, (*project.File).All)
	r.sharesPackages = u.namePackages(r.running)
	keepAlive(r, func(file string) bool { return r.mayRun(file) || u.Config.Ignores(r.inProject(file)) })
	if r.Has(GaveUp, Incomplete) {
		return
	}
	unanalysed := u.Reach(append(others, u.running...), (*project.File).All)
	for _, name := range slices.Sorted(maps.Keys(u.Files)) {
		if !typed[name] && !unanalysed[name] && !u.Files[name].Quiet {
			r.UnusedFiles = append(r.UnusedFiles, r.shown(name))
		}
	}
	u.judgeDependencies(r, typed, unanalysed)
}

// roles returns what each file that is not in use is for. One that a program names in a
// string may be started as a worker or a child process, which the analysis does not follow.
func (u *usage) roles(inUse map[string]bool) map[string]project.Role {
	roles := map[string]project.Role{}
	for name, f := range u.Files {
		if !inUse[name] {
			roles[name] = f.Role
		}
	}
	for name, f := range u.Files {
		for _, named := range f.Names {
			if u.loaded[name] && !inUse[named] && roles[named].Reason == "" {
				roles[named] = project.Role{Reason: "a program names it in a string, as for a worker or a child process; if it runs, add it to " + project.ConfigName, Runs: true}
			}
		}
	}
	return roles
}

func (u *usage) namePackages(files map[string]bool) bool {
	for name := range files {
		if f := u.Files[name]; f != nil && (f.Computes || len(f.Loads)+len(f.Mentions) > 0) {
			return true
		}
	}
	return false
}

// mayRun reports whether code that was not analysed may load a file.
func (r *Result) mayRun(file string) bool {
	return r.Has(GaveUp, Incomplete) || r.running[r.inProject(file)] || r.sharesPackages && strings.Contains(file, "node_modules/")
}

// keepAlive withdraws the claim that anything in some files is dead.
func keepAlive(r *Result, mayRun func(file string) bool) {
	alive := map[string]bool{}
	for _, s := range r.Report.Sources {
		if alive[s.File] = mayRun(s.File); alive[s.File] {
			for line := range s.Coverage {
				s.Coverage[line] &^= sealjs.Dead
			}
		}
	}
	for i := range r.Report.Functions {
		f := &r.Report.Functions[i]
		f.Reached = f.Reached || alive[f.File]
	}
}

func (u *usage) judgeDependencies(r *Result, typed, unanalysed map[string]bool) {
	for _, pkg := range u.Packages {
		mentioned, required, computes := map[string]bool{}, map[string]bool{}, false
		for name, f := range u.Files {
			if !project.Within(name, pkg.Dir) || !typed[name] && !unanalysed[name] {
				continue
			}
			computes = computes || f.Computes
			for _, dependency := range f.Mentions {
				mentioned[dependency] = true
			}
			for _, dependency := range f.Loads {
				required[dependency], mentioned[dependency] = true, mentioned[dependency] || unanalysed[name]
			}
		}
		for _, d := range pkg.Dependencies {
			used := mentioned[d.Name] || required[d.Name] && !d.Traced || (required[d.Name] || computes) && u.packages[d.Name]
			if !used && !u.Config.Ignores(pkg.Dir) {
				r.UnusedDependencies = append(r.UnusedDependencies, UnusedDependency{d.Name, r.shown(path.Join(pkg.Dir, "package.json"))})
			}
		}
	}
}

func doubts(r *Result) (list []string) {
	for _, p := range r.Programs {
		switch p.Status {
		case GaveUp, Incomplete:
			list = append(list, "the analysis of "+p.Entry+" did not see the whole program, so nothing is listed as dead or unused")
		case Failed:
			list = append(list, p.Entry+" could not be analysed: what it names counts as used, but it may load more")
		}
	}
	if r.Has(GaveUp, Incomplete) {
		return list
	}
	if len(r.Skipped) > 0 {
		list = append(list, "skipped code may call a function that is listed as dead, or load a file by a computed name")
	}
	// The clients of a library can load only its entries, which are all analysed.
	notes := slices.DeleteFunc(slices.Clone(r.Report.Assumptions), func(n sealjs.Note) bool { return strings.HasPrefix(n.Message, "the clients of the library") })
	if len(notes) > 0 {
		// One about loading is the most to the point.
		note := notes[0]
		for _, subject := range []string{"unknown code", "module"} {
			if i := slices.IndexFunc(notes, func(n sealjs.Note) bool { return strings.Contains(n.Message, subject) }); i >= 0 {
				note = notes[i]
			}
		}
		list = append(list, fmt.Sprintf("unknown code may load more files or packages, and call their functions, as at %s: %s", note.Position(), note.Message))
	}
	return list
}
