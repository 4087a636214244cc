package main

import (
	"encoding/json"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/project"
)

const (
	schemaFile = "../../sealjs.schema.json"
	fullConfig = `{"$schema": "sealjs.schema.json", "version": 1, "entries": ["a.js"], "libraries": ["*.js"], "ignore": ["b/**"],
		"ignoreDependencies": ["c"], "rules": {"type-error": "off"}, "env": {"A": "1"}, "baseline": "base.json",
		"node": 22, "timeout": "1m30s", "maxMemory": "1.5GB", "confirm": 10, "failOn": "never"}`
)

// smallProject has one finding, one assertion and one dead function.
func smallProject() map[string]string {
	return map[string]string{
		"package.json": `{"bin": "a.js"}`,
		".nvmrc":       "20",
		"a.js":         "function get(o) { return o.x; }\nfunction idle() {}\nsealjs.assert(get(sealjs.oneOf(null, {})));\n",
		"base.json":    `{"format": "sealjs-baseline", "version": 1, "findings": []}`,
	}
}

func TestSchemaNamesEveryMemberAndRule(t *testing.T) {
	var schema struct {
		Properties map[string]struct{ PropertyNames struct{ Enum []sealjs.Rule } }
	}
	if data, err := os.ReadFile(schemaFile); err != nil || json.Unmarshal(data, &schema) != nil {
		t.Fatal("the schema cannot be read: ", err)
	}
	var members []string
	for field := range reflect.TypeFor[project.Config]().Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" {
			members = append(members, name)
		}
	}
	slices.Sort(members)
	same(t, slices.Sorted(maps.Keys(schema.Properties)), members...)
	if rules := schema.Properties["rules"].PropertyNames.Enum; !slices.Equal(rules, sealjs.Rules()) {
		t.Errorf("got %q, want %q", rules, sealjs.Rules())
	}
}

func TestSchemaAndCheckAcceptTheSameConfigurations(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	enter(t, smallProject())
	for _, config := range []string{
		`{}`, fullConfig, `[]`, `{"version": 2}`, `{"entry": ["a.js"]}`, `{"entries": "a.js"}`, `{"ignore": ["!a.js"]}`, `{"ignore": ["/a.js"]}`,
		`{"rules": {"typo": "off"}}`, `{"rules": {"type-error": "warn"}}`, `{"env": {"A=": ""}}`, `{"env": {"A": 1}}`,
		`{"env": {"A": null}}`, `{"node": null}`, `{"node": 18}`, `{"timeout": "5"}`, `{"maxMemory": "much"}`, `{"confirm": 0}`, `{"failOn": "all"}`,
	} {
		put(t, map[string]string{"sealjs.json": config})
		value, _ := jsonschema.UnmarshalJSON(strings.NewReader(config))
		status, _, stderr := execute(t.Context(), "check")
		if refusal := schema.Validate(value); (refusal != nil) != (status == statusBadInput) || refusal != nil && !strings.Contains(stderr, "sealjs.json:1:") {
			t.Errorf("%s: the schema says %v, and check has status %d: %s", config, refusal, status, stderr)
		}
	}
}

func TestBaselineSurvivesDecomposedAccents(t *testing.T) {
	enter(t, smallProject(), map[string]string{"a.js": "null.caf\u00e9;"})
	expect(t, "check --write-baseline base.json", 0)
	recorded, _ := os.ReadFile("base.json")
	put(t, map[string]string{"base.json": strings.ReplaceAll(string(recorded), "\u00e9", "e\u0301")})
	expect(t, "check --fail-on=possible --baseline base.json", 0, "1 finding recorded")
}

// fuzzStored runs commands that read a file of fuzzed text. They may refuse it, but only by its name.
func fuzzStored(f *testing.F, name, seed string, commands ...string) {
	f.Add(seed)
	f.Add(seed[:len(seed)/2])
	f.Add("\ufeff" + strings.ReplaceAll(seed, ",", ",\r\n"))
	cache := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		enter(t, smallProject(), map[string]string{name: text})
		t.Setenv("XDG_CACHE_HOME", cache)
		for _, command := range commands {
			status, _, stderr := execute(t.Context(), command)
			isNamed := strings.Contains(stderr, name) || strings.Contains(stderr, "cannot be analysed")
			if status == statusBadInput && !isNamed || strings.Contains(stderr, "internal error") {
				t.Errorf("%s: status %d: %s", command, status, stderr)
			}
		}
	})
}

// written returns the file that a command writes in the small project.
func written(f *testing.F, command string) string {
	dir, _ := os.Getwd()
	defer os.Chdir(dir) //nolint:errcheck // the fuzzer finds its corpus from there, and says so if it cannot
	if err := os.Chdir(f.TempDir()); err != nil {
		f.Fatal(err)
	}
	put(f, smallProject())
	_, _, stderr := execute(f.Context(), command+" out.json --no-cache")
	data, err := os.ReadFile("out.json")
	if err != nil {
		f.Fatal(err, stderr)
	}
	return string(data)
}

func FuzzConfiguration(f *testing.F) {
	fuzzStored(f, "sealjs.json", fullConfig, "check --baseline base.json --timeout=1m --max-memory=1GB --confirm=1 --node=20")
}

func FuzzBaseline(f *testing.F) {
	fuzzStored(f, "base.json", written(f, "check --write-baseline"), "check --baseline base.json --confirm=1")
}

func FuzzShard(f *testing.F) {
	var commands []string
	for _, format := range []string{"text", "json", "sarif", "html", "dot"} {
		commands = append(commands, "merge shard.json --write-baseline base.json --unfold --format="+format)
	}
	fuzzStored(f, "shard.json", written(f, "check --shard=1/1 -o"), commands...)
}
