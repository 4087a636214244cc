package format

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
)

// The part of SARIF 2.1.0 that code scanning reads.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation `json:"invocations"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version,omitempty"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID    string    `json:"id"`
		Short sarifText `json:"shortDescription"`
		Full  sarifText `json:"fullDescription"`
		Help  sarifText `json:"help"`
	}
	sarifInvocation struct {
		Successful    bool                `json:"executionSuccessful"`
		Notifications []sarifNotification `json:"toolExecutionNotifications,omitempty"`
		Properties    struct {
			Node int `json:"node"`
		} `json:"properties"`
	}
	sarifNotification struct {
		Level     string          `json:"level"`
		Message   sarifText       `json:"message"`
		Locations []sarifLocation `json:"locations,omitempty"`
	}
	sarifResult struct {
		RuleID       string            `json:"ruleId"`
		RuleIndex    int               `json:"ruleIndex"`
		Level        string            `json:"level"`
		Message      sarifText         `json:"message"`
		Locations    []sarifLocation   `json:"locations"`
		CodeFlows    []sarifCodeFlow   `json:"codeFlows,omitempty"`
		Fingerprints map[string]string `json:"partialFingerprints"`
	}
	sarifCodeFlow struct {
		Threads []sarifThread `json:"threadFlows"`
	}
	sarifThread struct {
		Steps []sarifStep `json:"locations"`
	}
	sarifStep struct {
		Location sarifLocation `json:"location"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI  string `json:"uri"`
				Base string `json:"uriBaseId,omitempty"`
			} `json:"artifactLocation"`
			Region struct {
				Line   int `json:"startLine"`
				Column int `json:"startColumn"`
			} `json:"region"`
		} `json:"physicalLocation"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
)

const assertionRule = "assertion"

// sarifAlert identifies a result.
type sarifAlert struct {
	rule   sealjs.Rule
	place  sealjs.Place
	folded bool
}

// sarifBuilder gathers all programs into one run, since code scanning takes one run of a tool.
type sarifBuilder struct {
	run         sarifRun
	sources     sources
	seen        map[sarifAlert]int    // the index in run.Results of a finding that programs may share
	occurrences map[string]int        // of each fingerprint
	hashes      map[sarifAlert]string // of each line
}

func writeSARIF(w io.Writer, reports []*sealjs.Report, options Options) error {
	b := sarifBuilder{seen: map[sarifAlert]int{}, occurrences: map[string]int{}, hashes: map[sarifAlert]string{}}
	b.run = sarifRun{ColumnKind: "utf16CodeUnits", Results: []sarifResult{}}
	b.run.Tool.Driver = sarifDriver{"sealjs", options.Version, sarifRules()}
	for _, report := range reports {
		b.sources = sourcesOf(report)
		b.run.Invocations = append(b.run.Invocations, invocationOf(report))
		b.addFindings(report.Findings, options.Unfold)
		for _, a := range report.Assertions {
			if certainty := Failure(a.Verdict); certainty != "" {
				b.add(sealjs.Finding{Rule: assertionRule, Certainty: certainty, Place: a.Place, Message: failureOf(a)}, a.Place)
			}
		}
	}
	return encodeJSON(w, sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{b.run}}, "  ")
}

func sarifRules() []sarifRule {
	var rules []sarifRule
	add := func(id, doc, advice string) {
		rules = append(rules, sarifRule{id, sarifText{doc}, sarifText{doc}, sarifText{"To fix it, " + advice + "."}})
	}
	for _, rule := range sealjs.Rules() {
		add(string(rule), rule.Doc(), rule.Advice())
	}
	add(assertionRule, "The condition of sealjs.assert is not always truthy.", "look at the operands with sealjs.show")
	return rules
}

func invocationOf(report *sealjs.Report) sarifInvocation {
	invocation := sarifInvocation{Successful: report.Status == sealjs.Complete}
	invocation.Properties.Node = report.Node
	add := func(level, text string, locations ...sarifLocation) {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{level, sarifMessage(text), locations})
	}
	if !invocation.Successful {
		add("error", "The analysis is incomplete: "+report.Reason)
	}
	for _, warning := range report.Warnings {
		add("warning", warning)
	}
	for _, note := range report.Assumptions {
		add("note", "Assumption: "+note.Message, locationOf(note.Place))
	}
	return invocation
}

func (b *sarifBuilder) addFindings(findings []sealjs.Finding, unfold bool) {
	// Dependencies are not in the repository, so an alert there would have no
	// source. A call that leads there gets one alert for each rule.
	folded := map[sarifAlert]int{}
	for _, f := range findings {
		if f.Via != nil && !f.Silenced {
			folded[sarifAlert{f.Rule, *f.Via, true}]++
		}
	}
	for _, f := range findings {
		if f.Silenced {
			continue
		}
		if f.Value != "" {
			f.Message += "; " + valueOf(f)
		}
		if f.Via == nil || unfold {
			b.add(f, f.Place)
			continue
		}
		f.Certainty = sealjs.Possible
		f.Message = fmt.Sprintf("in %s, at %s: %s", f.Dependency, f.Position(), f.Message)
		if others := folded[sarifAlert{f.Rule, *f.Via, true}] - 1; others > 0 {
			f.Message += fmt.Sprintf(" (and at %s)", count(others, "other place"))
		}
		b.add(f, *f.Via)
	}
}

// add shows f at place, unless that has an alert of its kind already.
func (b *sarifBuilder) add(f sealjs.Finding, place sealjs.Place) {
	identity := sarifAlert{f.Rule, place, place != f.Place}
	if index, ok := b.seen[identity]; ok {
		if f.Certainty == sealjs.Definite {
			b.run.Results[index].Level = severity(f.Certainty)
		}
		return
	}
	b.seen[identity] = len(b.run.Results)
	b.run.Results = append(b.run.Results, sarifResult{
		RuleID:       string(f.Rule),
		RuleIndex:    slices.IndexFunc(b.run.Tool.Driver.Rules, func(r sarifRule) bool { return r.ID == string(f.Rule) }),
		Level:        severity(f.Certainty),
		Message:      sarifMessage(f.Message),
		Locations:    []sarifLocation{locationOf(place)},
		CodeFlows:    flowsOf(f),
		Fingerprints: map[string]string{"sealjs/v1": b.fingerprint(f.Rule, place)},
	})
}

// fingerprint survives edits to other lines, and changes of indentation.
func (b *sarifBuilder) fingerprint(rule sealjs.Rule, place sealjs.Place) string {
	// A minified line is long, and has many findings.
	key := sarifAlert{rule: rule, place: sealjs.Place{File: place.File, Line: place.Line}}
	hash, known := b.hashes[key]
	if !known {
		line, _ := b.sources.lineAt(place)
		sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s", rule, filepath.ToSlash(place.File), strings.TrimSpace(line)))
		hash = fmt.Sprintf("%x", sum[:12])
		b.hashes[key] = hash
	}
	b.occurrences[hash]++
	return fmt.Sprintf("%s:%d", hash, b.occurrences[hash])
}

func flowsOf(f sealjs.Finding) []sarifCodeFlow {
	if len(f.Trace) == 0 {
		return nil
	}
	var steps []sarifStep
	for _, place := range slices.Backward(f.Trace) {
		steps = append(steps, sarifStep{locationOf(place)})
	}
	return []sarifCodeFlow{{[]sarifThread{{append(steps, sarifStep{locationOf(f.Place)})}}}}
}

func locationOf(place sealjs.Place) sarifLocation {
	var location sarifLocation
	artifact, uri := &location.Physical.Artifact, url.URL{Path: filepath.ToSlash(place.File)}
	if filepath.IsAbs(place.File) {
		uri.Scheme = "file"
	} else {
		artifact.Base = "%SRCROOT%"
	}
	artifact.URI = uri.String()
	location.Physical.Region.Line, location.Physical.Region.Column = place.Line, place.Column
	return location
}

// sarifMessage escapes the brackets of links and the braces of placeholders.
func sarifMessage(text string) sarifText {
	return sarifText{strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}").Replace(Visible(text))}
}
