package format

import (
	"cmp"
	_ "embed" // for replay.cjs
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/report"
)

//go:embed replay.cjs
var replay string

// ScriptMark is how each Script starts.
const ScriptMark = "// A witness that sealjs has found."

// Script is a program for Node that plays a witness.
type Script struct{ Name, Text string }

var unsafeInName = regexp.MustCompile(`[^\w.]+`)

// Scripts returns one for each witness, to be put in dir. analysis is the options of the reports.
func Scripts(reports []*sealjs.Report, options Options, analysis sealjs.Options, dir string) (scripts []Script) {
	const longestName = 150
	// The paths are relative, so that the scripts can move with the program.
	from := realPath(dir)
	fromDir := func(file string) string {
		path, err := filepath.Rel(from, realPath(file))
		if err != nil {
			return realPath(file)
		}
		return filepath.ToSlash(path)
	}
	taken := map[string]int{}
	for _, r := range reports {
		for _, f := range ByWorth(r) {
			if f.Witness == nil || f.Silenced {
				continue
			}
			entries := []string{cmp.Or(f.Witness.Entry, options.entryOf(r, f))}
			if analysis.Script {
				entries = slices.Clone(r.Entries)
			}
			for i := range entries {
				entries[i] = fromDir(entries[i])
			}
			name := strings.TrimLeft(unsafeInName.ReplaceAllString(f.Position()+"-"+string(f.Rule), "-"), "-.")
			name = name[max(0, len(name)-longestName):]
			if taken[name]++; taken[name] > 1 {
				name += fmt.Sprintf("-%d", taken[name])
			}
			scripts = append(scripts, Script{name + ".cjs", scriptOf(f, scriptFinding{fromDir(f.File), f.Line, string(f.Rule), f.Caught, entries, analysis.Script, analysis.CurrentProcess})})
		}
	}
	return scripts
}

func realPath(path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(report.WorkDir(), path)
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// scriptFinding is the constant finding of replay.cjs.
type scriptFinding struct {
	File           string   `json:"file"`
	Line           int      `json:"line"`
	Rule           string   `json:"rule"`
	Caught         bool     `json:"caught"`
	Entries        []string `json:"entries"`
	Classic        bool     `json:"classic"`
	CurrentProcess bool     `json:"currentProcess"`
}

func scriptOf(f sealjs.Finding, where scriptFinding) string {
	literal := func(value any) string {
		var out strings.Builder
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		_ = encoder.Encode(value) // it holds only text and valid JSON
		return strings.TrimSpace(out.String())
	}
	w, client := *f.Witness, "undefined"
	if len(w.Calls) > 0 {
		client = "(lib) => {\n  " + strings.Join(w.Calls, "\n  ") + "\n}"
	}
	w.Calls, w.Answers, w.Entry = nil, nil, ""
	return fmt.Sprintf(`%s
// %s
//
// "node" on this file runs the program FOR REAL, with all its effects, in a new empty folder.
// The exit status is 1 if the error happens, and 0 if it does not.
'use strict';
const witness = %s;
const client = %s;
const finding = %s;

%s`, ScriptMark, Visible(fmt.Sprintf("%s: %s [%s]", f.Position(), messageOf(f), f.Rule)), literal(w), client, literal(where), replay)
}
