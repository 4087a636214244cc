package check

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/project"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir"
)

// MostSearched is the size of the largest file that WhyUnloaded parses, which it does outside the limits of an analysis.
const MostSearched = 2 << 20

// WhyUnloaded looks for the functions that a query means in the files that no program
// loads: the project's own and, if they have none, those that are installed.
func (r *Result) WhyUnloaded(ctx context.Context, p *project.Project, q Query) []Answer {
	if q.file != "" {
		return r.unloadedIn(ctx, p, q, []string{q.file, p.Absolute(q.file)})
	}
	// Parsing is slow, so only a file that seems to define the name is parsed.
	word := q.name[strings.LastIndexAny(q.name, ".# ")+1:]
	quoted := regexp.QuoteMeta(strings.ToValidUTF8(word, ""))
	defines := regexp.MustCompile(`(function\s*\*?\s*|class\s+)` + quoted + `\b|\b` + quoted + `\s*([=:<]|\([^()]*\)\s*[{:])`)
	const mostParsed = 100
	var candidates []string
	consider := func(path string) {
		if file, err := source.Read(path); err == nil && word != "" && strings.Contains(file.Text, word) && defines.MatchString(file.Text) {
			candidates = append(candidates, path)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(p.Files)) {
		consider(p.Absolute(name))
	}
	if answers := r.unloadedIn(ctx, p, q, candidates); len(answers) > 0 {
		return answers
	}
	candidates = nil
	dirs := []string{"."}
	for _, pkg := range p.Packages {
		dirs = append(dirs, pkg.Dir)
	}
	for _, dir := range sortedSet(dirs) {
		_ = filepath.WalkDir(p.Absolute(filepath.Join(dir, "node_modules")), func(path string, entry fs.DirEntry, err error) error {
			if ctx.Err() != nil || len(candidates) >= mostParsed {
				return fs.SkipAll
			}
			if err == nil && entry.Type().IsRegular() && slices.Contains([]string{".js", ".cjs", ".mjs"}, filepath.Ext(path)) {
				consider(path)
			}
			return nil // what cannot be read cannot run
		})
	}
	return r.unloadedIn(ctx, p, q, candidates)
}

func (r *Result) unloadedIn(ctx context.Context, p *project.Project, q Query, paths []string) (answers []Answer) {
	seen := map[string]bool{}
	for _, s := range r.Report.Sources {
		seen[s.File] = true
	}
	for _, path := range paths {
		path, _ = filepath.Abs(path)
		path, _ = filepath.EvalSymlinks(path)
		name := r.shown(p.Relative(path))
		if info, err := os.Stat(path); err != nil || info.IsDir() || info.Size() > MostSearched || seen[name] || ctx.Err() != nil {
			continue
		}
		seen[name] = true
		program, err := ir.Load(ir.Options{Entries: []string{path}, Node: true, Workspace: p.Workspace})
		if err != nil {
			continue
		}
		var functions []sealjs.Function
		for _, f := range report.Build(program, facts.New(), report.Options{Entries: []string{path}}).Functions {
			if sameFile(f.File, path) {
				place := sealjs.Place{File: name, Line: f.Line, Column: f.Column}
				functions = append(functions, sealjs.Function{Name: f.Name, FullName: f.FullName, Place: place, EndLine: f.EndLine, Reached: r.mayRun(name)})
			}
		}
		for _, f := range q.selectFrom(functions) {
			answers = append(answers, Answer{Function: f})
		}
	}
	return answers
}
