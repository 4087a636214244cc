package format

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/check"
	"github.com/sealjs/sealjs/internal/report"
)

// GitHub refuses a run with more results, and shows no more steps of a flow.
const (
	mostResults = 25_000
	mostSteps   = 1000
)

const sourceRoot = "%SRCROOT%"

// sarifAlert identifies a result.
type sarifAlert struct {
	rule   sealjs.Rule
	place  sealjs.Place
	folded bool // it stands at a call of the user's, for findings in a dependency
}

// alertKey has either an alert or, for findings that share one wherever they stand, their foldOf.
type alertKey struct {
	sarifAlert
	fold string
}

// alertGroup is the findings of one alert, the best first.
type alertGroup struct {
	sarifAlert
	findings []sealjs.Finding
	entry    string // of the first
	fold     string
}

// sarifBuilder gathers all programs into one run, since code scanning takes one run of a tool.
type sarifBuilder struct {
	Options
	sources
	rules      []sarifRule
	callers    map[sealjs.Place]string
	groups     []*alertGroup
	byAlert    map[alertKey]*alertGroup
	lineHashes map[string][]string // by file
}

func writeSARIF(w io.Writer, reports []*sealjs.Report, options Options) error {
	b := &sarifBuilder{
		Options: options, sources: sourcesOf(&sealjs.Report{}), rules: sarifRules(),
		callers: map[sealjs.Place]string{}, byAlert: map[alertKey]*alertGroup{}, lineHashes: map[string][]string{},
	}
	root := url.URL{Scheme: "file", Path: strings.TrimSuffix(report.WorkDir(), "/") + "/"}
	run := sarifRun{ColumnKind: "utf16CodeUnits", Results: []sarifResult{}, Bases: map[string]sarifArtifact{sourceRoot: {URI: root.String()}}}
	run.Tool.Driver = sarifDriver{"sealjs", options.Version, b.rules}
	for _, r := range reports {
		maps.Copy(b.files, sourcesOf(r).files)
		maps.Copy(b.callers, callersOf(r))
		b.gather(r)
		run.Invocations = append(run.Invocations, b.invocationOf(r))
	}
	fingerprints := b.fingerprints()
	slices.SortStableFunc(b.groups, func(x, y *alertGroup) int { return CompareWorth(x.findings[0], y.findings[0]) })
	if left := len(b.groups) - mostResults; left > 0 {
		run.Invocations[0].notify("warning", fmt.Sprintf("Code scanning takes %d results, so the %d of least worth are left out. The JSON report has all.", mostResults, left))
	}
	for _, group := range b.groups[:min(len(b.groups), mostResults)] {
		run.Results = append(run.Results, b.resultOf(group, fingerprints[group]))
	}
	return encodeJSON(w, sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}}, "  ")
}

func sarifRules() []sarifRule {
	var rules []sarifRule
	add := func(id sealjs.Rule, doc, advice string) {
		rules = append(rules, sarifRule{string(id), sarifText{doc}, sarifText{doc}, sarifText{"To fix it, " + advice + "."}})
	}
	for _, rule := range sealjs.Rules() {
		add(rule, rule.Doc(), rule.Advice())
	}
	add(check.AssertionRule, "The condition of sealjs.assert is not always truthy.", "look at the operands with sealjs.show")
	return rules
}

func (i *sarifInvocation) notify(level, text string, locations ...sarifLocation) {
	i.Notifications = append(i.Notifications, sarifNotification{level, sarifMessage(text), locations})
}

func (b *sarifBuilder) invocationOf(r *sealjs.Report) sarifInvocation {
	invocation := sarifInvocation{Successful: r.Status == sealjs.Complete}
	invocation.Properties.Node = r.Node
	if !invocation.Successful {
		invocation.notify("error", "The analysis is incomplete: "+r.Reason)
	}
	for _, warning := range r.Warnings {
		invocation.notify("warning", warning)
	}
	for _, note := range r.Unsupported {
		invocation.notify("warning", note.Message, b.locationOf(note.Place))
	}
	if b.Project != nil {
		invocation.Successful = !b.Project.Has(check.GaveUp, check.Incomplete, check.Failed)
		for _, section := range projectSections(b.Project, true) {
			for _, line := range section.Lines {
				invocation.notify("note", section.Title+": "+line)
			}
		}
	}
	for _, note := range r.Assumptions {
		invocation.notify("note", "Assumption: "+note.Message, b.locationOf(note.Place))
	}
	return invocation
}

func (b *sarifBuilder) gather(r *sealjs.Report) {
	findings := ByWorth(r)
	for _, a := range r.Assertions {
		if certainty := Failure(a.Verdict); certainty != "" {
			findings = append(findings, sealjs.Finding{Rule: check.AssertionRule, Certainty: certainty, Place: a.Place, Message: failureOf(a)})
		}
	}
	for _, f := range findings {
		if f.Silenced {
			continue
		}
		// Dependencies are not in the repository, so an alert there would have no
		// source. A call that leads there gets one alert for each rule.
		alert := sarifAlert{f.Rule, f.Place, false}
		if f.Via != nil && !b.Unfold {
			alert = sarifAlert{f.Rule, *f.Via, true}
		}
		key := alertKey{sarifAlert: alert}
		if fold := foldOf(f); fold != "" && !b.Unfold {
			key = alertKey{fold: fold}
		}
		group := b.byAlert[key]
		if group == nil {
			group = &alertGroup{fold: key.fold}
			b.byAlert[key], b.groups = group, append(b.groups, group)
		}
		if group.findings = append(group.findings, f); len(group.findings) == 1 || CompareWorth(f, group.findings[0]) < 0 {
			group.findings[len(group.findings)-1], group.findings[0], group.entry = group.findings[0], f, b.entryOf(r, f)
			group.sarifAlert = alert
		}
	}
}

func (b *sarifBuilder) resultOf(group *alertGroup, fingerprint string) sarifResult {
	f := group.findings[0]
	result := sarifResult{
		RuleID:       string(f.Rule),
		RuleIndex:    slices.IndexFunc(b.rules, func(r sarifRule) bool { return r.ID == string(f.Rule) }),
		Level:        severity(sealjs.Possible),
		Message:      group.message(),
		Locations:    []sarifLocation{b.locationOf(group.place)},
		CodeFlows:    b.flowsOf(f),
		Fingerprints: map[string]string{"sealjs/v1": fingerprint},
		Properties:   sarifProperties{f.Kind, f.Evidence, f.Caught, f.Witness},
	}
	// A definite error in a dependency need not happen at each call that leads there.
	if f.Confirmed() || f.Certainty == sealjs.Definite && !group.folded && !f.Caught {
		result.Level = severity(sealjs.Definite)
	}
	if source := b.files[group.place.File]; source != nil {
		if b.lineHashes[source.File] == nil {
			b.lineHashes[source.File] = lineHashes(source.Text)
		}
		if hashes := b.lineHashes[source.File]; 0 < group.place.Line && group.place.Line <= len(hashes) {
			result.Fingerprints["primaryLocationLineHash"] = hashes[group.place.Line-1]
		}
	}
	if b.Project != nil && len(b.Project.Baselined) > 0 {
		if result.BaselineState = "unchanged"; slices.ContainsFunc(group.findings, func(f sealjs.Finding) bool { return !b.isBaselined(f) }) {
			result.BaselineState = "new"
		}
	}
	return result
}

func (g *alertGroup) message() sarifText {
	f := g.findings[0]
	text := f.Message
	if f.Value != "" {
		text += "; " + valueOf(f)
	}
	if f.Caught {
		text += "; the program catches the error"
	}
	if g.folded {
		text = fmt.Sprintf("in %s, at %s: %s", f.Dependency, f.Position(), text)
	}
	places := map[sealjs.Place]bool{}
	for _, other := range g.findings {
		places[other.Place] = true
	}
	if len(places) > 1 {
		text += fmt.Sprintf(" (and at %s)", count(len(places)-1, "other place"))
	}
	if g.fold != "" {
		text += "; this seems to come " + g.fold
	}
	message := sarifMessage(text)
	if f.Witness != nil {
		message.Text += "\n\nThis input triggers it:"
		for _, line := range WitnessLines(f, g.entry) {
			message.Text += "\n" + sarifMessage(line).Text
		}
	}
	return message
}

// fingerprints survive edits to other lines, and changes of indentation. Alerts
// that share one are numbered in the order of their places, not of their worth.
func (b *sarifBuilder) fingerprints() map[*alertGroup]string {
	slices.SortStableFunc(b.groups, func(x, y *alertGroup) int { return comparePlaces(x.place, y.place) })
	fingerprints, occurrences, hashes := map[*alertGroup]string{}, map[string]int{}, map[sarifAlert]string{}
	for _, group := range b.groups {
		// A minified line is long, and has many findings.
		key := sarifAlert{rule: group.rule, place: sealjs.Place{File: group.place.File, Line: group.place.Line}}
		if hashes[key] == "" {
			line, _ := b.lineAt(group.place)
			sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s", group.rule, filepath.ToSlash(group.place.File), strings.TrimSpace(line)))
			hashes[key] = fmt.Sprintf("%x", sum[:12])
		}
		occurrences[hashes[key]]++
		fingerprints[group] = fmt.Sprintf("%s:%d", hashes[key], occurrences[hashes[key]])
	}
	return fingerprints
}

func (b *sarifBuilder) flowsOf(f sealjs.Finding) []sarifCodeFlow {
	if len(f.Trace) == 0 {
		return nil
	}
	var steps []sarifStep
	add := func(place sealjs.Place, text string) {
		steps = append(steps, sarifStep{b.locationOf(place)})
		steps[len(steps)-1].Location.Message = sarifMessage(text)
	}
	for _, place := range slices.Backward(f.Trace[:min(len(f.Trace), mostSteps-1)]) {
		if name := b.callers[place]; name != "" {
			add(place, "a call in "+name)
		} else {
			add(place, "a call")
		}
	}
	add(f.Place, f.Message)
	return []sarifCodeFlow{{[]sarifThread{{steps}}}}
}

// locationOf covers the word at a place, or else one character.
func (b *sarifBuilder) locationOf(place sealjs.Place) sarifLocation {
	var location sarifLocation
	artifact, uri := &location.Physical.Artifact, url.URL{Path: filepath.ToSlash(place.File)}
	if filepath.IsAbs(place.File) {
		uri.Scheme = "file"
	} else {
		artifact.Base = sourceRoot
	}
	artifact.URI = uri.String()
	width := 0
	if line, ok := b.lineAt(place); ok {
		for _, r := range line[b.offsetOf(place, line):] {
			if width == 0 || isWordPart(r) {
				width += utf16.RuneLen(r)
			}
			if !isWordPart(r) {
				break
			}
		}
	}
	location.Physical.Region = sarifRegion{place.Line, place.Column, place.Line, place.Column + width}
	return location
}

// sarifMessage escapes the brackets of links and the braces of placeholders.
func sarifMessage(text string) sarifText {
	var out strings.Builder
	for _, r := range Visible(text) {
		switch r {
		case '\\', '[', ']':
			out.WriteByte('\\')
		case '{', '}':
			out.WriteRune(r)
		}
		out.WriteRune(r)
	}
	return sarifText{out.String()}
}
