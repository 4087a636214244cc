package format

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/script/*.js
	pageScripts embed.FS
)

// pageProgram is a report with what else the page shows.
type pageProgram struct {
	*sealjs.Report
	Title    string           `json:"title"`
	Findings []pageFinding    `json:"findings"` // the caught ones too, the best first
	Files    []pageFile       `json:"files"`
	Notices  []string         `json:"notices"`
	Sections []projectSection `json:"sections"`
	Failed   bool             `json:"failed"` // a program of the project could not be analysed
	// ForeignHost is set for code that is not meant for Node. What Node does not run is then not dead.
	ForeignHost bool `json:"foreignHost"`
}

type pageFinding struct {
	projectFinding
	Input []string `json:"input,omitempty"` // the witness, in words
	Help  string   `json:"help"`
	Fold  string   `json:"fold,omitempty"` // see foldOf
}

type pageFile struct {
	Name       string `json:"name"`
	Text       string `json:"text"`
	Dependency string `json:"dependency"`
	Coverage   string `json:"coverage"` // a digit for each line
}

// writeHTML writes one page that needs no other file. The reports are data,
// which its script shows through text nodes alone.
func writeHTML(w io.Writer, reports []*sealjs.Report, options Options) error {
	programs := make([]pageProgram, len(reports))
	for i, report := range reports {
		programs[i] = options.pageOf(report)
	}
	data, err := json.Marshal(programs) // escapes <, so the data cannot close its element
	if err != nil {
		return err
	}
	script, err := pageScript()
	if err != nil {
		return err
	}
	before, after, _ := strings.Cut(pageHTML, "{{data}}")
	hash := sha256.Sum256([]byte(script))
	fill := strings.NewReplacer("{{style}}", pageCSS, "{{script}}", script, "{{hash}}", base64.StdEncoding.EncodeToString(hash[:]))
	if _, err := fill.WriteString(w, before); err != nil {
		return err
	}
	if _, err := (hiddenEscaper{w}).Write(data); err != nil {
		return err
	}
	_, err = fill.WriteString(w, after)
	return err
}

// pageScript joins the page's files, which share one scope, in the order of their names.
func pageScript() (string, error) {
	script := []byte("'use strict';\n")
	err := fs.WalkDir(pageScripts, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := pageScripts.ReadFile(name)
		script = append(script, text...)
		return err
	})
	return string(script), err
}

func (o Options) pageOf(report *sealjs.Report) pageProgram {
	rest := *report
	rest.Caught = nil
	page := pageProgram{
		Report: &rest, Title: strings.Join(report.Entries, " "), Findings: []pageFinding{}, Files: []pageFile{}, Sections: []projectSection{},
		Notices: listed(report.Warnings), ForeignHost: len(report.Unsupported) > 0 && o.Project == nil,
	}
	for _, f := range ByWorth(report) {
		page.Findings = append(page.Findings, pageFinding{o.inProject(f), WitnessLines(f, o.entryOf(report, f)), f.Rule.Advice(), foldOf(f)})
	}
	for _, source := range report.Sources {
		digits := make([]byte, len(source.Coverage))
		for line, coverage := range source.Coverage {
			digits[line] = '0' + byte(coverage)
		}
		page.Files = append(page.Files, pageFile{source.File, source.Text, source.Dependency, string(digits)})
	}
	for _, note := range report.Unsupported {
		if !slices.Contains(page.Notices, note.Message) {
			page.Notices = append(page.Notices, note.Message)
		}
	}
	if o.Project != nil {
		page.Title, page.Failed = count(len(o.Project.Programs), "program"), o.Project.Has(check.Failed)
		page.Sections, page.Notices = listed(projectSections(o.Project, true)), append(page.Notices, Mishaps(o.Project)...)
	}
	return page
}
