package check

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/unicode/norm"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/stored"
)

// Baseline records the findings that a project had. It names no line, so that it survives edits.
type Baseline struct {
	Format   string          `json:"format"`
	Version  int             `json:"version"`
	Findings []BaselineEntry `json:"findings"`
}

// BaselineEntry stands for one finding.
type BaselineEntry struct {
	File     string      `json:"file"` // relative to the project's root
	Rule     sealjs.Rule `json:"rule"`
	Function string      `json:"function"`
	// Code is the text around the finding without its white space, and with a mark at the place.
	Code string `json:"code"`
}

// normalized does not depend on how a file system or an editor composes accents.
func (e BaselineEntry) normalized() BaselineEntry {
	return BaselineEntry{norm.NFC.String(e.File), e.Rule, norm.NFC.String(e.Function), norm.NFC.String(e.Code)}
}

func baselineFormat() stored.Format {
	return stored.Format{Name: "sealjs-baseline", Noun: "a baseline", Version: 1, Edited: true, MaxSize: 256 << 20}
}

// ReadBaseline reads a file that Baseline.Write wrote.
func ReadBaseline(file string) (*Baseline, error) {
	b := &Baseline{}
	document, err := baselineFormat().Read(file, b)
	if err != nil {
		return nil, err
	}
	if b.Findings == nil {
		return nil, document.ErrorAt(`"findings" is missing`)
	}
	for i, e := range b.Findings {
		if e.File == "" || e.Code == "" || e.Rule == "" {
			return nil, document.ErrorAt(`a finding needs "file", "rule" and "code"`, "findings", strconv.Itoa(i))
		}
		if e.Rule != AssertionRule && !slices.Contains(sealjs.Rules(), e.Rule) {
			return nil, document.ErrorAt("there is no rule "+strconv.Quote(string(e.Rule)), "findings", strconv.Itoa(i), "rule")
		}
	}
	return b, nil
}

// Baseline records what is not silenced, in an order that edits do not upset.
func (r *Result) Baseline() *Baseline {
	_, entries := r.recordable()
	slices.SortFunc(entries, func(a, b BaselineEntry) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Function, b.Function), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Rule, b.Rule))
	})
	return &Baseline{baselineFormat().Name, baselineFormat().Version, entries}
}

// Write gives each finding a line of its own.
func (b *Baseline) Write(w io.Writer) error {
	lines := make([]string, len(b.Findings))
	for i, e := range b.Findings {
		var line strings.Builder
		encoder := json.NewEncoder(&line)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(e); err != nil {
			return err
		}
		lines[i] = "\n    " + strings.TrimSpace(line.String())
	}
	_, err := fmt.Fprintf(w, "{\n  \"format\": %q,\n  \"version\": %d,\n  \"findings\": [%s\n  ]\n}\n", b.Format, b.Version, strings.Join(lines, ","))
	return err
}

// Apply fills Baselined and Stale. An entry covers one finding: in the function that it names
// or, if that has been renamed, anywhere in its file.
func (r *Result) Apply(b *Baseline) {
	keys, entries := r.recordable()
	used := make([]bool, len(b.Findings))
	for _, blur := range []func(BaselineEntry) BaselineEntry{
		BaselineEntry.normalized,
		func(e BaselineEntry) BaselineEntry {
			return BaselineEntry{File: e.File, Rule: e.Rule, Code: e.Code}.normalized()
		},
	} {
		free := map[BaselineEntry][]int{}
		for i, e := range b.Findings {
			if !used[i] {
				free[blur(e)] = append(free[blur(e)], i)
			}
		}
		for i, e := range entries {
			if matches := free[blur(e)]; !r.Baselined[keys[i]] && len(matches) > 0 {
				r.Baselined[keys[i]], used[matches[0]], free[blur(e)] = true, true, matches[1:]
			}
		}
	}
	if r.Has(GaveUp, Incomplete, Failed) {
		return // an entry may be of what was not seen
	}
	for i, e := range b.Findings {
		if !used[i] {
			r.Stale = append(r.Stale, e)
		}
	}
}

// WithoutBaselined returns the report without what the baseline records.
func (r *Result) WithoutBaselined() *sealjs.Report {
	report := *r.Report
	recorded := func(f sealjs.Finding) bool { return r.Baselined[KeyOf(f)] }
	report.Findings, report.Caught = slices.DeleteFunc(slices.Clone(report.Findings), recorded), slices.DeleteFunc(slices.Clone(report.Caught), recorded)
	report.Assertions = slices.DeleteFunc(slices.Clone(report.Assertions), func(a sealjs.Assertion) bool { return r.Baselined[Key{AssertionRule, a.Place}] })
	return &report
}

// recordable lists the findings, and the assertions that can fail, with the entry of each.
func (r *Result) recordable() (keys []Key, entries []BaselineEntry) {
	for _, f := range slices.Concat(r.Report.Findings, r.Report.Caught) {
		if !f.Silenced {
			keys = append(keys, KeyOf(f))
		}
	}
	for _, a := range r.Report.Assertions {
		if a.Verdict == sealjs.Fails || a.Verdict == sealjs.MayFail {
			keys = append(keys, Key{AssertionRule, a.Place})
		}
	}
	slices.SortFunc(keys, compareKeys)
	var lines []string
	var line []uint16
	var functions []sealjs.Function
	for i, key := range keys {
		if i == 0 || key.File != keys[i-1].File {
			lines, functions = r.contentsOf(key.File)
		}
		if i == 0 || key.File != keys[i-1].File || key.Line != keys[i-1].Line {
			if line = nil; 0 < key.Line && key.Line <= len(lines) {
				line = utf16.Encode([]rune(lines[key.Line-1]))
			}
		}
		e := BaselineEntry{File: stableName(r.inProject(key.File)), Rule: key.Rule, Code: codeAround(line, key.Column)}
		if f := enclosing(functions, key.Place); f != nil {
			e.Function = f.FullName
		}
		entries = append(entries, e)
	}
	return keys, entries
}

func (r *Result) contentsOf(file string) (lines []string, functions []sealjs.Function) {
	if i, ok := slices.BinarySearchFunc(r.Report.Sources, file, func(s sealjs.Source, file string) int { return cmp.Compare(s.File, file) }); ok {
		lines = r.Report.Sources[i].Lines()
	}
	from := func(file string) int {
		i, _ := slices.BinarySearchFunc(r.Report.Functions, file, func(f sealjs.Function, file string) int { return cmp.Compare(f.File, file) })
		return i
	}
	return lines, r.Report.Functions[from(file):from(file+"\x00")]
}

// stableName names a file of a dependency by its package, wherever that is installed.
func stableName(file string) string {
	const marker = "node_modules/"
	if at := strings.LastIndex(file, marker); at >= 0 {
		return file[at:]
	}
	return path.Clean(file)
}

// codeAround leaves out white space and a comment at the end of the line, and takes little of a long line.
func codeAround(line []uint16, column int) string {
	const shown, searched = 60, 1000
	at := max(0, min(column-1, len(line)))
	compact := func(text string) []rune { return []rune(strings.Join(strings.Fields(text), "")) }
	rest, _, _ := strings.Cut(string(utf16.Decode(line[at:min(len(line), at+searched)])), " //")
	before, after := compact(string(utf16.Decode(line[max(0, at-searched):at]))), compact(rest)
	return string(before[max(0, len(before)-shown):]) + "‸" + string(after[:min(len(after), shown)])
}
