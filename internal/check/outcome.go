// Package check analyses all the programs of a project, and makes one report of them. It keeps
// analyses in a cache, splits the work into shards, and holds findings against a baseline.
package check

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/project"
	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/unsupported"
	"github.com/sealjs/sealjs/ir"
)

// Outcome is the analysis of one program. Its paths are relative to the project's root.
type Outcome struct {
	Entry  string `json:"entry"`
	Cached bool   `json:"cached"`
	// One of Report and Refusal is set.
	Report  *sealjs.Report `json:"report,omitempty"`
	Refusal *Refusal       `json:"refusal,omitempty"`
	// Packages names the installed packages of which it read a file other than package.json.
	Packages []string `json:"packages,omitempty"`
	// Sources stands for those of the Report, in a shard.
	Sources []storedSource `json:"sources,omitempty"`
}

// Refusal is input that could not be analysed.
type Refusal struct {
	sealjs.Place
	Cause string `json:"cause"`
}

func (r *Refusal) Error() string {
	return (&ir.InputError{File: r.File, Line: r.Line, Column: r.Column, Cause: r.Cause}).Error()
}

// newOutcome takes over a report, or the error in its place, whose paths are relative to workDir.
func newOutcome(p *project.Project, entry, workDir string, report *sealjs.Report, err error, inputs []string) Outcome {
	o := Outcome{Entry: entry, Report: report}
	if bad, ok := errors.AsType[*ir.InputError](err); ok && report == nil {
		o.Refusal = &Refusal{sealjs.Place{File: bad.File, Line: bad.Line, Column: bad.Column}, bad.Cause}
	} else if report == nil {
		o.Refusal = &Refusal{sealjs.Place{File: p.Absolute(entry)}, err.Error()}
	}
	for _, input := range inputs {
		if at := strings.LastIndex(input, "/node_modules/"); at >= 0 && filepath.Base(input) != "package.json" {
			name, _ := resolve.SplitPackage(input[at+len("/node_modules/"):])
			o.Packages = append(o.Packages, name)
		}
	}
	o.Packages = sortedSet(o.Packages)
	if report != nil {
		report.Warnings = withFiles(report.Warnings, p.Absolute(entry))
	}
	o.move(func(file string) string {
		if !filepath.IsAbs(file) {
			file = filepath.Join(workDir, file)
		}
		return p.Relative(file)
	})
	return o
}

// withFiles puts the entry before each warning that is about no file, and so about its program.
func withFiles(warnings []string, entry string) []string {
	for i, warning := range warnings {
		file, _, _ := strings.Cut(warning, ":")
		if _, err := os.Lstat(file); err != nil {
			warnings[i] = entry + ": " + warning
		}
	}
	return warnings
}

// move renames every file that the outcome speaks of, but for its Entry.
func (o *Outcome) move(rename func(string) string) {
	renamed := map[string]string{"": ""}
	move := func(file *string) {
		if _, seen := renamed[*file]; !seen {
			renamed[*file] = rename(*file)
		}
		*file = renamed[*file]
	}
	if o.Refusal != nil {
		move(&o.Refusal.File)
	}
	r := o.Report
	if r == nil {
		return
	}
	r.Entries = []string{o.Entry}
	for i := range r.Sources {
		move(&r.Sources[i].File)
	}
	for i, warning := range r.Warnings { // each starts with the path of its file
		file, rest, _ := strings.Cut(warning, ":")
		move(&file)
		r.Warnings[i] = file + ":" + rest
	}
	// The long lists have one place an item. The others are searched, so that no new field is missed.
	for i := range r.Functions {
		move(&r.Functions[i].File)
	}
	for i := range r.Calls {
		move(&r.Calls[i].File)
	}
	rest, places := *r, map[*sealjs.Place]bool{}
	rest.Functions, rest.Calls, rest.Sources = nil, nil, nil
	findPlaces(reflect.ValueOf(&rest), places)
	for place := range places {
		move(&place.File)
	}
}

func findPlaces(v reflect.Value, found map[*sealjs.Place]bool) {
	switch v.Kind() {
	case reflect.Pointer:
		findPlaces(v.Elem(), found)
	case reflect.Slice:
		for i := range v.Len() {
			findPlaces(v.Index(i), found)
		}
	case reflect.Struct:
		if place, ok := reflect.TypeAssert[*sealjs.Place](v.Addr()); ok {
			found[place] = true
			return
		}
		for i := range v.NumField() {
			findPlaces(v.Field(i), found)
		}
	}
}

// unsupported returns the place at which the program proves to be of a kind that there is no
// model of: it cannot be loaded for that reason, or it cannot start for want of such a global.
func (o *Outcome) unsupported() *Refusal {
	if o.Report == nil {
		if unsupported.IsCause(o.Refusal.Cause) {
			return o.Refusal
		}
		return nil
	}
	r := o.Report
	// A program with other findings does something on Node, and those must not be lost.
	if len(r.Unsupported) == 0 || len(r.Caught) > 0 || slices.ContainsFunc(r.Findings, func(f sealjs.Finding) bool {
		return !slices.ContainsFunc(r.Unsupported, func(n sealjs.Note) bool { return n.Place == f.Place })
	}) {
		return nil
	}
	for _, f := range r.Findings {
		outermost := f.Place
		if len(f.Trace) > 0 {
			outermost = f.Trace[len(f.Trace)-1]
		}
		if f.Certainty == sealjs.Definite && enclosing(r.Functions, outermost) == nil {
			i := slices.IndexFunc(r.Unsupported, func(n sealjs.Note) bool { return n.Place == f.Place })
			return &Refusal{f.Place, r.Unsupported[i].Message}
		}
	}
	return nil
}

// enclosing returns the innermost function around a place, as far as lines tell, or nil.
func enclosing(functions []sealjs.Function, place sealjs.Place) (found *sealjs.Function) {
	for i := range functions {
		if f := &functions[i]; f.File == place.File && comparePlaces(f.Place, place) <= 0 && place.Line <= f.EndLine {
			found = f
		}
	}
	return found
}
