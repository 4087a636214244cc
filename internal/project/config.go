package project

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/stored"
)

// ConfigName is the name of the configuration, in a project's root.
const ConfigName = "sealjs.json"

// Config is a sealjs.json, as sealjs.schema.json describes it.
type Config struct {
	Schema  string `json:"$schema,omitempty"`
	Version int    `json:"version,omitempty"`

	Entries            []string          `json:"entries,omitempty"`
	Libraries          []string          `json:"libraries,omitempty"`
	Ignore             []string          `json:"ignore,omitempty"`
	IgnoreDependencies []string          `json:"ignoreDependencies,omitempty"`
	Rules              map[string]string `json:"rules,omitempty"`
	Env                map[string]string `json:"env,omitempty"`
	Baseline           string            `json:"baseline,omitempty"`

	// These are the defaults of flags, which check them.
	Node      *int   `json:"node,omitempty"`
	Timeout   string `json:"timeout,omitempty"`
	MaxMemory string `json:"maxMemory,omitempty"`
	Confirm   *int   `json:"confirm,omitempty"`
	FailOn    string `json:"failOn,omitempty"`

	document *stored.Document
}

func configFormat() stored.Format {
	return stored.Format{Noun: "a configuration of sealjs", Version: 1, Edited: true, MaxSize: 4 << 20}
}

// ErrorAt returns an error at a member of the file.
func (c *Config) ErrorAt(cause string, path ...string) error {
	if c.document == nil {
		return fmt.Errorf("%s: %s", ConfigName, cause)
	}
	return c.document.ErrorAt(cause, path...)
}

// Ignores reports whether a file, or a folder around it, is among the ignored paths.
func (c *Config) Ignores(file string) bool { return matchesAny(c.Ignore, file) }

func matchesAny(patterns []string, file string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		return doublestar.MatchUnvalidated(pattern, file) || doublestar.MatchUnvalidated(pattern+"/**", file)
	})
}

func (p *Project) readConfig() (err error) {
	file := p.Absolute(ConfigName)
	if _, err := os.Lstat(file); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if p.Config.document, err = configFormat().Read(file, &p.Config); err != nil {
		return err
	}
	return p.Config.check()
}

func (c *Config) check() error {
	for _, list := range []struct {
		member   string
		patterns []string
	}{{"entries", c.Entries}, {"libraries", c.Libraries}, {"ignore", c.Ignore}} {
		for i, pattern := range list.patterns {
			// People on Windows write backslashes.
			list.patterns[i] = path.Clean(strings.ReplaceAll(pattern, `\`, "/"))
			if pattern == "" || path.IsAbs(list.patterns[i]) || strings.HasPrefix(pattern, "!") || !doublestar.ValidatePattern(list.patterns[i]) {
				return c.ErrorAt(fmt.Sprintf("%q should be a path or a pattern, relative to this file and without a leading !", pattern), list.member, strconv.Itoa(i))
			}
		}
	}
	for _, rule := range slices.Sorted(maps.Keys(c.Rules)) {
		if !slices.Contains(report.Rules(), report.Rule(rule)) {
			return c.ErrorAt(fmt.Sprintf("there is no rule %q; the rules are %v", rule, report.Rules()), "rules", rule)
		}
		if state := c.Rules[rule]; state != "on" && state != "off" {
			return c.ErrorAt(fmt.Sprintf(`a rule is "on" or "off", not %q`, state), "rules", rule)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Env)) {
		if name == "" || strings.Contains(name, "=") {
			return c.ErrorAt(fmt.Sprintf("%q is not the name of a variable", name), "env", name)
		}
	}
	return nil
}
