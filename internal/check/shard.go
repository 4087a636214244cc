package check

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/project"
	"github.com/sealjs/sealjs/internal/stored"
)

// MaxShards bounds the N of --shard=I/N.
const MaxShards = 4096

// Part is the analyses of some of a project's programs, with all that a report needs besides.
// Stored, it is a shard, and can be merged without the project's files.
type Part struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Settings describes the sealjs and the options that made it. Parts that differ in it do not merge.
	Settings string `json:"settings"`
	Shard    int    `json:"shard"` // from 1
	Shards   int    `json:"shards"`
	// Dir is the project's root: absolute, or relative to the working directory.
	Dir      string            `json:"dir"`
	Survey   project.Survey    `json:"survey"`
	Outcomes []Outcome         `json:"outcomes"`
	Texts    map[string]string `json:"texts"` // of the files that were loaded; set only in a shard
}

// storedSource is a sealjs.Source without its text, which programs share.
type storedSource struct {
	File       string            `json:"file"`
	Dependency string            `json:"dependency,omitempty"`
	Coverage   []sealjs.Coverage `json:"coverage"`
}

func shardFormat() stored.Format {
	return stored.Format{Name: "sealjs-shard", Noun: "a shard of 'sealjs check --shard'", Version: 1, MaxSize: 2 << 30}
}

// Write stores the part as a shard.
func (p *Part) Write(w io.Writer) error {
	shard := *p
	shard.Format, shard.Version, shard.Texts, shard.Outcomes = shardFormat().Name, shardFormat().Version, map[string]string{}, slices.Clone(p.Outcomes)
	shard.Survey.Config.Env = nil // it may hold secrets, and has done its work
	for i := range shard.Outcomes {
		if o := &shard.Outcomes[i]; o.Report != nil {
			for _, s := range o.Report.Sources {
				o.Sources, shard.Texts[s.File] = append(o.Sources, storedSource{s.File, s.Dependency, s.Coverage}), s.Text
			}
		}
	}
	return json.NewEncoder(w).Encode(shard)
}

// Join reads shards, and returns the one part that has all programs.
func Join(paths []string) (*Part, error) {
	var whole *Part
	var survey []byte
	from := map[int]string{}
	for _, path := range paths {
		part := &Part{}
		document, err := shardFormat().Read(path, part)
		if err == nil {
			err = part.restore(document)
		}
		if err != nil {
			return nil, err
		}
		own, _ := json.Marshal(part.Survey) // it was JSON a moment ago
		if whole == nil {
			whole, survey = part, own
		} else if err := whole.add(part, document, paths[0], string(own) == string(survey), from[part.Shard]); err != nil {
			return nil, err
		}
		from[part.Shard] = path
	}
	var missing []string
	for shard := 1; shard <= whole.Shards; shard++ {
		if from[shard] == "" {
			missing = append(missing, fmt.Sprintf("%d/%d", shard, whole.Shards))
		}
	}
	if len(missing) > 0 {
		return nil, errors.New(paths[0] + ": the set is not complete: missing shard " + strings.Join(missing, ", "))
	}
	slices.SortFunc(whole.Outcomes, func(a, b Outcome) int { return strings.Compare(a.Entry, b.Entry) })
	return whole, nil
}

// add takes in another shard of the set whose first file is first. earlier is the file that had its number, if any.
func (p *Part) add(other *Part, document *stored.Document, first string, sameSurvey bool, earlier string) error {
	switch {
	case other.Shards != p.Shards:
		return document.ErrorAt(fmt.Sprintf("it is one of %d shards, and %s is one of %d", other.Shards, first, p.Shards), "shards")
	case earlier != "":
		return document.ErrorAt(fmt.Sprintf("shard %d/%d is repeated: it is in %s too", other.Shard, other.Shards, earlier), "shard")
	case other.Settings != p.Settings:
		return document.ErrorAt(fmt.Sprintf("it was made with other settings than %s: %s, not %s", first, other.Settings, p.Settings), "settings")
	case !sameSurvey:
		return document.ErrorAt("it was made from another project, or another state of it, than "+first, "survey")
	}
	for file, text := range other.Texts {
		if known, ok := p.Texts[file]; ok && known != text {
			return document.ErrorAt(fmt.Sprintf("%s is not the same in all shards", file), "texts", file)
		}
		p.Texts[file] = text
	}
	p.Outcomes = append(p.Outcomes, other.Outcomes...)
	return nil
}

// restore checks a shard that has been read, and gives its reports their sources back.
func (p *Part) restore(document *stored.Document) error {
	if p.Shard < 1 || p.Shard > p.Shards || p.Shards > MaxShards {
		return document.ErrorAt(fmt.Sprintf("there is no shard %d/%d", p.Shard, p.Shards), "shard")
	}
	if p.Texts == nil || len(p.Survey.Programs) == 0 {
		return document.ErrorAt(`"texts" or the programs of "survey" are missing`)
	}
	if !slices.IsSortedFunc(p.Survey.Programs, func(a, b project.Program) int { return strings.Compare(a.Entry, b.Entry) }) {
		return document.ErrorAt("the programs are not in order", "survey", "programs")
	}
	for name, file := range p.Survey.Files {
		if file == nil {
			return document.ErrorAt("a file should be an object", "survey", "files", name)
		}
	}
	if !slices.EqualFunc(share(p.Survey.Programs, p.Shard, p.Shards), p.Outcomes, func(a project.Program, o Outcome) bool { return a.Entry == o.Entry }) {
		return document.ErrorAt(fmt.Sprintf("these are not the programs of shard %d/%d", p.Shard, p.Shards), "outcomes")
	}
	for i := range p.Outcomes {
		if cause := p.Outcomes[i].restore(p.Texts); cause != "" {
			return document.ErrorAt(cause, "outcomes", strconv.Itoa(i))
		}
	}
	return nil
}

func (o *Outcome) restore(texts map[string]string) (fault string) {
	r := o.Report
	switch {
	case (r == nil) == (o.Refusal == nil):
		return `an outcome has either "report" or "refusal"`
	case r == nil:
		return ""
	case r.Status != sealjs.Complete && r.Status != sealjs.Incomplete:
		return fmt.Sprintf("a report has the unknown status %q", r.Status)
	}
	for _, s := range o.Sources {
		text, ok := texts[s.File]
		if !ok {
			return "the text of " + s.File + " is missing"
		}
		r.Sources = append(r.Sources, sealjs.Source{File: s.File, Text: text, Dependency: s.Dependency, Coverage: s.Coverage})
	}
	o.Sources = nil
	unlisted := func(id int) bool { return id < 0 || id >= len(r.Functions) }
	for id, f := range r.Functions {
		if f.ID != id {
			return "the functions are not numbered in order"
		}
	}
	for _, call := range r.Calls {
		if call.Caller != sealjs.TopLevel && unlisted(call.Caller) || slices.ContainsFunc(call.Callees, unlisted) {
			return "the call at " + call.Position() + " names a function that is not listed"
		}
	}
	return ""
}
