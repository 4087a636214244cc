package check

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/project"
)

// Result is the one report of a project. Its paths are absolute, or relative to the working directory.
type Result struct {
	// Report joins the reports of all programs. Its Entries are theirs.
	Report   *sealjs.Report
	Programs []Program
	Skipped  []project.Skipped

	UnusedFiles        []string
	UnusedDependencies []UnusedDependency
	// Doubts gives the reasons for which something that is listed as dead or unused may be needed after all.
	Doubts []string

	// Baselined has the findings and assertions that the baseline records, and Stale its other entries.
	Baselined map[Key]bool
	Stale     []BaselineEntry

	dir     string
	origins map[Key][]string
	// running has the project's files that a skipped program may load. sharesPackages says that it may load dependencies too.
	running        map[string]bool
	sharesPackages bool
}

// Status is how the analysis of a program ended.
type Status string

// The statuses.
const (
	Complete   Status = "complete"
	GaveUp     Status = "gave-up"
	Incomplete Status = "incomplete"
	Failed     Status = "failed" // its input is bad
)

// Program is one that was chosen for analysis.
type Program struct {
	project.Program
	Status Status `json:"status"`
	Cached bool   `json:"cached"`
	Node   int    `json:"node,omitempty"`
	Error  string `json:"error,omitempty"`

	Report *sealjs.Report `json:"-"` // nil if it failed
}

// UnusedDependency is a member of "dependencies" that nothing needs.
type UnusedDependency struct {
	Name     string `json:"name"`
	Manifest string `json:"file"` // the package.json
}

// Key identifies a finding, or an assertion, across programs.
type Key struct {
	Rule sealjs.Rule
	sealjs.Place
}

// AssertionRule stands in for the rule of an assertion.
const AssertionRule sealjs.Rule = "assertion"

// KeyOf returns the key of a finding.
func KeyOf(f sealjs.Finding) Key { return Key{f.Rule, f.Place} }

// Origins returns the entries of the programs that have a finding. The first is the one that its trace and witness are of.
func (r *Result) Origins(f sealjs.Finding) []string { return r.origins[KeyOf(f)] }

// Summarize makes the result of a part that has all programs, and uses the part up.
func Summarize(part *Part) *Result {
	r := &Result{dir: part.Dir, origins: map[Key][]string{}, Baselined: map[Key]bool{}}
	use := newUsage(&part.Survey)
	var reports []*sealjs.Report
	for i := range part.Outcomes {
		o := &part.Outcomes[i]
		use.add(o)
		if o.Entry = r.shown(o.Entry); r.dir != "." {
			o.move(r.shown)
		}
		if refusal := o.unsupported(); refusal != nil {
			r.Skipped = project.Skip(r.Skipped, refusal.Error(), o.Entry)
			continue
		}
		program := Program{Program: part.Survey.Programs[i], Cached: o.Cached, Report: o.Report}
		program.Entry = o.Entry
		r.Programs = append(r.Programs, program.withStatus(o))
		if o.Report != nil {
			o.Report.Entries, reports = []string{o.Entry}, append(reports, o.Report)
		}
	}
	r.Report = r.merge(reports)
	r.silence(&part.Survey.Config)
	use.judge(r)
	return r
}

func (p Program) withStatus(o *Outcome) Program {
	switch {
	case o.Report == nil:
		p.Status, p.Error = Failed, o.Refusal.Error()
		return p
	case o.Report.Status != sealjs.Complete:
		p.Status, p.Error = Incomplete, o.Report.Reason
	case o.Report.GaveUp:
		p.Status = GaveUp
	default:
		p.Status = Complete
	}
	p.Node = o.Report.Node
	return p
}

// Has reports whether some program ended in one of these ways.
func (r *Result) Has(statuses ...Status) bool {
	return slices.ContainsFunc(r.Programs, func(p Program) bool { return slices.Contains(statuses, p.Status) })
}

// shown returns the name in the report of a file of the project.
func (r *Result) shown(file string) string {
	if r.dir == "." || filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(r.dir, file)
}

// inProject is the inverse of shown.
func (r *Result) inProject(file string) string {
	if relative, err := filepath.Rel(r.dir, file); err == nil {
		return relative
	}
	return file
}

// silence applies the configuration's rules and ignored paths.
func (r *Result) silence(config *project.Config) {
	for _, list := range [][]sealjs.Finding{r.Report.Findings, r.Report.Caught} {
		for i := range list {
			f := &list[i]
			f.Silenced = f.Silenced || config.Rules[string(f.Rule)] == "off" || config.Ignores(r.inProject(f.File))
		}
	}
}

func comparePlaces(a, b sealjs.Place) int {
	return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
}

func sortedSet[T cmp.Ordered](list []T) []T {
	list = append([]T{}, list...)
	slices.Sort(list)
	return slices.Compact(list)
}
