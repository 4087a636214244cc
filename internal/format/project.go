package format

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
	"github.com/sealjs/sealjs/internal/project"
)

// entryOf returns the program whose run a finding's trace and witness describe.
func (o Options) entryOf(report *sealjs.Report, f sealjs.Finding) string {
	if o.Project != nil && len(o.Project.Origins(f)) > 0 {
		return o.Project.Origins(f)[0]
	}
	if len(report.Entries) == 0 {
		return ""
	}
	return report.Entries[len(report.Entries)-1]
}

func (o Options) isBaselined(f sealjs.Finding) bool {
	return o.Project != nil && o.Project.Baselined[check.KeyOf(f)]
}

func (o Options) inProject(f sealjs.Finding) projectFinding {
	if o.Project == nil {
		return projectFinding{Finding: f}
	}
	return projectFinding{f, o.Project.Origins(f), o.isBaselined(f)}
}

// Mishaps names each program whose analysis fell short, and says how.
func Mishaps(result *check.Result) (lines []string) {
	for _, p := range result.Programs {
		if p.Status != check.Complete {
			lines = append(lines, p.Entry+": "+mishap(p))
		}
	}
	return lines
}

func mishap(p check.Program) string {
	switch p.Status {
	case check.GaveUp:
		return "gave up; raise --timeout or --max-memory, or ignore it in " + project.ConfigName
	case check.Incomplete:
		return "incomplete: " + p.Error
	case check.Failed:
		return "cannot be analysed: " + p.Error
	}
	return ""
}

// SkippedLines gives each reason for which code was skipped one line.
func SkippedLines(result *check.Result, all bool) (lines []string) {
	const shown = 3
	for _, s := range result.Skipped {
		paths := strings.Join(s.Paths, ", ")
		if len(s.Paths) > shown+1 && !all {
			paths = fmt.Sprintf("%s and %d more", strings.Join(s.Paths[:shown], ", "), len(s.Paths)-shown)
		}
		lines = append(lines, paths+": "+s.Reason)
	}
	return lines
}

func describeProgram(p check.Program) string {
	text := p.Reason
	if p.Library {
		text += ", as a library"
	}
	if p.Status != check.Complete {
		text += "; " + mishap(p)
	}
	return text
}

func describeStale(e check.BaselineEntry) string {
	if e.Function == "" {
		return fmt.Sprintf("%s: %s at %s", e.File, e.Rule, e.Code)
	}
	return fmt.Sprintf("%s: %s in %s, at %s", e.File, e.Rule, e.Function, e.Code)
}

// projectSection is a list that the report of a project has, and that of one program has not.
type projectSection struct {
	Title string   `json:"title"`
	Lines []string `json:"lines"`
}

func projectSections(result *check.Result, all bool) []projectSection {
	var dependencies, stale, programs, doubts []string
	for _, d := range result.UnusedDependencies {
		dependencies = append(dependencies, d.Manifest+": "+d.Name)
	}
	for _, e := range result.Stale {
		stale = append(stale, describeStale(e))
	}
	for _, p := range result.Programs {
		programs = append(programs, p.Entry+": "+describeProgram(p))
	}
	if len(result.UnusedFiles)+len(dependencies) > 0 || result.Has(check.GaveUp, check.Incomplete) ||
		slices.ContainsFunc(result.Report.Functions, func(f sealjs.Function) bool { return !f.Reached }) {
		doubts = result.Doubts
	}
	return slices.DeleteFunc([]projectSection{
		{"Unused files", slices.Clone(result.UnusedFiles)},
		{"Unused dependencies", dependencies},
		{"What is dead or unused is uncertain", doubts},
		{"No longer needed in the baseline", stale},
		{"Programs", programs},
		{"Skipped", SkippedLines(result, all)},
	}, func(s projectSection) bool { return len(s.Lines) == 0 })
}

// projectLists writes those sections as text.
func (p *printer) projectLists() {
	if p.Project == nil {
		return
	}
	for _, s := range projectSections(p.Project, p.Verbose) {
		p.section(s.Title, s.Lines)
	}
	if n := len(p.Project.Baselined); n > 0 {
		p.line("Baseline:   " + count(n, "finding") + " recorded, and not shown")
	}
}

// projectJSON is the JSON report of a project. docs/json.md describes it.
type projectJSON struct {
	Version  int               `json:"version"`
	Status   sealjs.Status     `json:"status"`
	MayThrow bool              `json:"mayThrow"`
	Programs []check.Program   `json:"programs"`
	Skipped  []project.Skipped `json:"skipped"`

	Findings        []projectFinding   `json:"findings"`
	Assertions      []sealjs.Assertion `json:"assertions"`
	Functions       []sealjs.Function  `json:"functions"`
	Calls           []sealjs.Call      `json:"calls"`
	Values          []sealjs.Value     `json:"values"`
	Assumptions     []sealjs.Note      `json:"assumptions"`
	PrecisionLosses []sealjs.Note      `json:"precisionLosses"`
	Unsupported     []sealjs.Note      `json:"unsupported"`
	Warnings        []string           `json:"warnings"`

	UnusedFiles        []string                 `json:"unusedFiles"`
	UnusedDependencies []string                 `json:"unusedDependencies"`
	UnusedIn           []check.UnusedDependency `json:"unusedDependenciesByPackage"`
	Uncertain          []string                 `json:"uncertain"`
	Stale              []check.BaselineEntry    `json:"staleBaseline"`
}

type projectFinding struct {
	sealjs.Finding
	Programs  []string `json:"programs"`
	Baselined bool     `json:"baselined,omitempty"`
}

// ProjectJSONType returns the type of that report, for the test that pins its fields.
func ProjectJSONType() reflect.Type { return reflect.TypeFor[projectJSON]() }

func writeProjectJSON(w io.Writer, result *check.Result) error {
	r := result.Report
	out := projectJSON{
		Version: r.Version, Status: r.Status, MayThrow: r.MayThrow, Programs: listed(result.Programs), Skipped: listed(result.Skipped),
		Findings: []projectFinding{}, Assertions: r.Assertions, Functions: r.Functions, Calls: r.Calls, Values: r.Values,
		Assumptions: r.Assumptions, PrecisionLosses: r.PrecisionLosses, Unsupported: r.Unsupported, Warnings: r.Warnings,
		UnusedFiles: listed(result.UnusedFiles), UnusedIn: listed(result.UnusedDependencies), Uncertain: listed(result.Doubts), Stale: listed(result.Stale),
	}
	if result.Has(check.GaveUp, check.Failed) {
		out.Status = sealjs.Incomplete
	}
	for _, f := range slices.Concat(r.Findings, r.Caught) {
		out.Findings = append(out.Findings, Options{Project: result}.inProject(f))
	}
	slices.SortStableFunc(out.Findings, func(a, b projectFinding) int { return comparePlaces(a.Place, b.Place) })
	for _, d := range result.UnusedDependencies {
		out.UnusedDependencies = append(out.UnusedDependencies, d.Name)
	}
	slices.Sort(out.UnusedDependencies)
	out.UnusedDependencies = listed(slices.Compact(out.UnusedDependencies))
	return encodeJSON(w, out, "")
}

// listed keeps an empty list from being written as null.
func listed[T any](list []T) []T { return append([]T{}, list...) }
