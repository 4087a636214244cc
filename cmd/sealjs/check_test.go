package main

import (
	"context"
	"encoding/json"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// workspace has two commands that share a library in TypeScript, which is not built.
func workspace() map[string]string {
	return map[string]string{
		"package.json":                   `{"private": true, "workspaces": ["packages/*"]}`,
		".nvmrc":                         "20",
		"packages/cli/package.json":      `{"name": "cli", "bin": {"a": "a.js", "b": "b.js"}, "dependencies": {"core": "*", "left": "1", "idle": "1", "lazy": "1"}}`,
		"packages/cli/a.js":              "const s = require('./shared');\ns.onlyA(require('core').twice(2));\ns.crash(sealjs.oneOf(null, {}));\n",
		"packages/cli/b.js":              "const s = require('./shared');\nrequire('left').pad();\ns.crash(sealjs.oneOf(null, {}));\n",
		"packages/cli/shared.js":         "exports.onlyA = () => {};\nexports.never = () => require('lazy');\nexports.crash = function (o) {\n  return o.x;\n};\n",
		"packages/cli/orphan.js":         "function lonely() {}",
		"packages/cli/a.test.js":         "describe('a', () => require('./helper'));",
		"packages/cli/helper.js":         "",
		"packages/core/package.json":     `{"name": "core", "main": "dist/index.js"}`,
		"packages/core/tsconfig.json":    `{"compilerOptions": {"outDir": "dist"}}`,
		"packages/core/src/index.ts":     "import { N } from './types';\nexport const twice = (n: N) => [n, n];\n",
		"packages/core/src/types.ts":     "export type N = number;",
		"node_modules/left/index.js":     "function Pad() {}\nPad.prototype.fill = function () {};\nPad.prototype.trim = function () {};\nexports.pad = () => new Pad().fill();\n",
		"node_modules/idle/index.js":     "exports.rest = function () {};",
		"node_modules/lazy/index.js":     "",
		"node_modules/left/package.json": "{}", "node_modules/idle/package.json": "{}", "node_modules/lazy/package.json": "{}",
	}
}

func put(t testing.TB, files map[string]string) {
	t.Helper()
	for name, text := range files {
		err := os.MkdirAll(filepath.Dir(name), 0o777)
		if err == nil {
			err = os.WriteFile(name, []byte(text), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

// enter makes a project the working directory, with a cache of its own, which it returns.
func enter(t testing.TB, files ...map[string]string) (cache string) {
	t.Helper()
	cache = t.TempDir()
	t.Setenv("XDG_CACHE_HOME", cache)
	t.Chdir(t.TempDir())
	for _, more := range files {
		put(t, more)
	}
	return filepath.Join(cache, "sealjs")
}

// expect runs a command, and checks its status and that its output has, or with a leading ! lacks, each text.
func expect(t *testing.T, line string, wantStatus int, texts ...string) string {
	t.Helper()
	status, stdout, stderr := execute(t.Context(), line)
	if status != wantStatus {
		t.Errorf("%s: status %d, want %d\n%s%s", line, status, wantStatus, stdout, stderr)
	}
	for _, text := range texts {
		if text, lacks := strings.CutPrefix(text, "!"); strings.Contains(stdout+stderr, text) == lacks {
			t.Errorf("%s: %q should be there: %t\n%s%s", line, text, !lacks, stdout, stderr)
		}
	}
	return stdout
}

type checked struct {
	Programs []struct {
		Entry, Status string
		Cached        bool
	}
	Findings []struct {
		File, Certainty string
		Programs        []string
	}
	Functions []struct {
		FullName string
		Reached  bool
	}
	UnusedFiles, UnusedDependencies, Uncertain []string
}

func checkJSON(t *testing.T, flags string, status int) (c checked) {
	t.Helper()
	out := expect(t, "check --format=json --fail-on=never "+flags, status, "!:null")
	if err := json.Unmarshal([]byte(out), &c); err != nil {
		t.Fatal(err)
	}
	return c
}

func (c checked) dead() (names []string) {
	for _, f := range c.Functions {
		if !f.Reached {
			names = append(names, f.FullName)
		}
	}
	return names
}

// fresh names the programs that were analysed, and not taken from the cache.
func (c checked) fresh() string {
	var names []string
	for _, p := range c.Programs {
		if !p.Cached {
			names = append(names, filepath.Base(p.Entry))
		}
	}
	return strings.Join(names, " ")
}

func same(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCheckGivesOneReport(t *testing.T) {
	enter(t, workspace())
	c := checkJSON(t, "", 0)
	if c.fresh() != "a.js b.js index.ts" || len(c.Findings) != 1 {
		t.Fatalf("got %+v", c)
	}
	same(t, c.Findings[0].Programs, "packages/cli/a.js", "packages/cli/b.js")
	same(t, c.dead(), "Pad.prototype.trim", "exports.never")
	same(t, c.UnusedFiles, "packages/cli/orphan.js")
	same(t, c.UnusedDependencies, "idle", "lazy")
	expect(t, "check --fail-on=possible", 1, `packages/cli/a.js: "bin" of cli`, `src/index.ts: "main" of core, as a library`,
		"a.test.js: tests are not supported", "skipped code may call", "packages/cli/package.json: idle")
	for _, name := range []string{"sarif", "html"} {
		expect(t, "check --fail-on=never --format="+name, 0, "orphan.js")
	}
	if dot := expect(t, "check --fail-on=never --format=dot", 0, "Pad.prototype.fill"); strings.Count(dot, "digraph") != 1 {
		t.Errorf("got %s", dot)
	}
	expect(t, "check -o packages/cli/orphan.js", 2, "it is an input")

	t.Chdir("packages")
	same(t, checkJSON(t, "cli", 0).UnusedFiles, "cli/orphan.js")
}

func TestFindingIsDefiniteOnlyIfItIsSoInEveryProgram(t *testing.T) {
	enter(t, map[string]string{
		"package.json": `{"bin": {"a": "a.js", "b": "b.js"}}`,
		"a.js":         "require('./get')(null);", "b.js": "require('./get')({});", "get.js": "module.exports = (o) => {\n  return o.x;\n};",
	})
	if c := checkJSON(t, "", 0); len(c.Findings) != 1 || c.Findings[0].Certainty != "possible" {
		t.Errorf("got %+v", c.Findings)
	}
	put(t, map[string]string{"b.js": "require('./get');"})
	if c := checkJSON(t, "", 0); len(c.Findings) != 1 || c.Findings[0].Certainty != "definite" {
		t.Errorf("got %+v", c.Findings)
	}
}

func TestWhatIsNotAnalysedIsNotCalledDead(t *testing.T) {
	enter(t, map[string]string{
		"package.json": `{"bin": {"a": "a.js", "page": "page.js", "flow": "flow.js"}}`,
		"a.js":         "require('./shared'); require('./forworker'); require('./forvue'); const w = './worker.js'; function idle() {}",
		"page.js":      "document.title = require('./shared').title();",
		"flow.js":      "// @flow\nlet a: number = require('./typed');",
		"App.vue":      "<script>import { x } from './forvue';</script>",
		"index.html":   `<script src="/web/main.js"></script>`,
		"worker.js":    "require('./forworker').work();",
		"shared.js":    "exports.title = () => 'a';", "forworker.js": "exports.work = () => {};", "forvue.js": "exports.x = () => {};",
		"typed.js": "", "web/main.js": "",
	})
	c := checkJSON(t, "", 0)
	same(t, c.dead(), "idle")
	same(t, c.UnusedFiles)
	expect(t, "check", 0, "browser code is not supported", "Flow is not supported", "Vue components", "HTML pages", "worker.js: a program names it", "!syntax error")
	expect(t, "why title", 3, "code that was not analysed may")

	put(t, map[string]string{"flow.js": "let = = 1;"})
	expect(t, "check", 2, "flow.js:1:", "syntax error", "idle", "Not every program could be analysed")
	put(t, map[string]string{"flow.js": ""})
	c = checkJSON(t, "--no-cache --timeout=1ns", 3)
	same(t, slices.Concat(c.dead(), c.UnusedFiles))
}

func TestUnknownCodeIsADoubt(t *testing.T) {
	enter(t, map[string]string{"package.json": `{"bin": "a.js"}`, "a.js": "require(process.argv[2]);", "plugin.js": ""})
	expect(t, "check --fail-on=never", 0, "Unused files:\n  plugin.js", "unknown code may load more files")
}

func TestUnbuiltPackagesMayShareOneTSConfig(t *testing.T) {
	enter(t, map[string]string{
		"package.json":   `{"private": true, "workspaces": ["*"]}`,
		"tsconfig.json":  `{"compilerOptions": {"noEmit": true}}`,
		"a/package.json": `{"name": "a", "type": "module", "exports": "./dist/index.mjs"}`,
		"a/src/index.ts": "export const one: number = 1;",
		"b/package.json": `{"name": "b"}`,
		"b/src/main.ts":  "import { one } from 'a'; console.log(one);",
	})
	expect(t, "check", 0, `a/src/index.ts: "exports" of a`, "b/src/main.ts: the main file of b")
}

func TestFileThatAToolIsGivenIsInUse(t *testing.T) {
	enter(t, map[string]string{
		"package.json": `{"bin": "a.js", "files": ["old.js"], "database": {"seed": "tsx --quiet db/seed.ts"}}`,
		"a.js":         "", "db/seed.ts": "", "old.js": "",
	})
	same(t, checkJSON(t, "", 0).UnusedFiles, "old.js")
}

func TestLargeFileStillKeepsWhatItNamesInUse(t *testing.T) {
	enter(t, map[string]string{
		"package.json":  `{"bin": "a.js"}`,
		"a.js":          "",
		"test/large.js": "const data = [" + strings.Repeat("1,", 1<<20) + "]; require('./../required'); import a from \"../imported.js\";",
		"required.js":   "", "imported.js": "", "orphan.js": "",
	})
	same(t, checkJSON(t, "", 0).UnusedFiles, "orphan.js")
}

func TestInterruptedSurveyIsIncomplete(t *testing.T) {
	enter(t, workspace())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if status, _, stderr := execute(ctx, "check"); status != statusIncomplete {
		t.Errorf("status %d: %s", status, stderr)
	}
}

func TestConfiguration(t *testing.T) {
	enter(t, workspace())
	for config, texts := range map[string][]string{
		`{"failOn": "possible", "rules": {"null-access": "off"}}`:                       {"1 silenced"},
		`{"failOn": "possible", "ignore": ["**/shared.js", "packages/*/orphan.js"]}`:    {"!exports.never", "!orphan"},
		`{"libraries": ["packages/core/src/index.ts"], "ignoreDependencies": ["idle"]}`: {"b.js: not among the entries", "!: idle"},
	} {
		put(t, map[string]string{"sealjs.json": config})
		expect(t, "check", 0, texts...)
	}
	put(t, map[string]string{"env.js": "process.env.MODE === 'a' || null.x;", "sealjs.json": `{"entries": ["env.js"], "env": {"MODE": "a"}, "failOn": "possible"}`})
	expect(t, "check", 0)
	expect(t, "check --setenv MODE=b", 1)
	expect(t, "check --setenv MODE=b --fail-on=never", 0)
	for config, want := range map[string]string{
		`{"timeout": "soon"}`:   `sealjs.json:1:13: "timeout" cannot be "soon"`,
		`{"node": 18}`:          `sealjs.json:1:10: "node" cannot be "18"`,
		`{"entries": ["x.js"]}`: `sealjs.json:1:14: "x.js" matches no file`,
	} {
		put(t, map[string]string{"sealjs.json": config})
		expect(t, "check", 2, want)
	}
}

func TestBaseline(t *testing.T) {
	enter(t, workspace())
	expect(t, "check --fail-on=possible --write-baseline base.json", 0, "base.json: 1")
	recorded, _ := os.ReadFile("base.json")

	// Another checkout, with edits around the finding.
	const check = "check --fail-on=possible --baseline base.json"
	shared := workspace()["packages/cli/shared.js"]
	enter(t, workspace(), map[string]string{"base.json": string(recorded), "packages/cli/shared.js": "// new\r\n\r\n" + strings.ReplaceAll(shared, "  return", "\treturn")})
	expect(t, check, 0, "1 finding recorded", "![null-access]", "!No longer needed")
	expect(t, check+" --format=sarif", 0, `"baselineState": "unchanged"`)

	put(t, map[string]string{"packages/cli/shared.js": "(function (o) {\n  return o.x;\n})(sealjs.oneOf(null, {}));\n" + shared})
	expect(t, check, 1, "shared.js:2:12", "!shared.js:7:12")
	put(t, map[string]string{"packages/cli/shared.js": strings.ReplaceAll(shared, "o.x", "o?.x")})
	expect(t, check, 0, "No longer needed in the baseline:\n  packages/cli/shared.js: null-access in exports.crash")

	put(t, map[string]string{"base.json": strings.Replace(string(recorded), `"version": 1`, `"version": 2`, 1)})
	expect(t, check, 2, "base.json:3:14: the version is 2")
	expect(t, "check --baseline package.json", 2, "this is not a baseline")
	expect(t, "check --write-baseline package.json", 2, "it is an input")
}

func TestCacheFollowsContentResolutionAndOptions(t *testing.T) {
	cache := enter(t, workspace())
	step := func(flags, want string, files map[string]string) {
		t.Helper()
		put(t, files)
		if got := checkJSON(t, flags, 0).fresh(); got != want {
			t.Errorf("after %q, analysed %q, want %q", slices.Collect(maps.Keys(files)), got, want)
		}
	}
	const all = "a.js b.js index.ts"
	step("", all, nil)
	answer := expect(t, "check --format=json --fail-on=never", 0)
	step("", "", workspace())
	step("", "b.js", map[string]string{"node_modules/left/index.js": workspace()["node_modules/left/index.js"] + " "})
	step("", "a.js index.ts", map[string]string{"packages/core/tsconfig.json": `{"compilerOptions": {"outDir": "dist", "strict": true}}`})
	step("--setenv A=1", all, nil)

	entries, _ := filepath.Glob(filepath.Join(cache, "*"))
	for i, name := range entries {
		data, _ := os.ReadFile(name)
		data[len(data)/2] ^= 1
		put(t, map[string]string{name: string(data[:[]int{len(data), len(data) / 3, 0}[i%3]])})
	}
	step("", all, nil)
	if again := expect(t, "check --format=json --fail-on=never", 0); again != answer {
		t.Errorf("got %s\nwant %s", again, answer)
	}
	step("", "a.js b.js", map[string]string{"packages/cli/node_modules/other.js": ""})
	step("", "b.js", map[string]string{"packages/cli/node_modules/left.js": "exports.pad = () => {};"})
	step("--cache-dir package.json", all, nil)
}

func TestCacheAndShardsHoldNoSecret(t *testing.T) {
	const secret = "s3cr3t-t0k3n-value"
	cache := enter(t, map[string]string{"package.json": `{"bin": "a.js"}`, "a.js": "sealjs.oneOf(null, {})[process.env.TOKEN];"})
	t.Setenv("TOKEN", secret)
	expect(t, "check --fail-on=never --process-env=current", 0, "!"+secret)
	expect(t, "check --process-env=current --shard=1/1 -o shard.json", 0)
	entries, _ := filepath.Glob(filepath.Join(cache, "*"))
	for _, name := range append(entries, "shard.json") {
		if data, _ := os.ReadFile(name); strings.Contains(string(data), secret) {
			t.Errorf("%s has the secret", name)
		}
	}
}

func TestShardsGiveTheSameReport(t *testing.T) {
	shards := t.TempDir() + "/"
	for _, shard := range []string{"1/2", "2/2", "4/4"} { // each on a machine of its own
		enter(t, workspace())
		expect(t, "check --shard="+shard+" -o "+shards+shard[:1], 0)
	}
	enter(t, workspace())
	for _, name := range []string{"text", "json", "sarif", "html", "dot"} {
		flags := " --fail-on=possible --format=" + name
		whole := strings.ReplaceAll(expect(t, "check"+flags, 1), `"cached":true`, `"cached":false`)
		if merged := expect(t, "merge "+shards+"2 "+shards+"1"+flags, 1); merged != whole {
			t.Errorf("%s: got %s\nwant %s", name, merged, whole)
		}
	}
	put(t, map[string]string{"packages/cli/shared.js": workspace()["packages/cli/shared.js"] + " "})
	expect(t, "check --shard=2/2 -o "+shards+"later", 0)
	first, _ := os.ReadFile(shards + "1")
	t.Chdir(shards)
	put(t, map[string]string{"cut": string(first[:len(first)/2]), "odd": strings.Replace(string(first), `"callees":[`, `"callees":[999,`, 1)})
	for files, want := range map[string]string{
		"1": "missing shard 2/2", "1 2 1": "shard 1/2 is repeated", "1 4": "one of 4 shards", "1 later": "not the same in all shards",
		"cut 2": "cut:1:", "odd 2": "odd:1:", "absent": "absent: no such file",
	} {
		expect(t, "merge "+files, 2, want)
	}
	expect(t, "check --shard=3/2 -o a", 2, "want I/N")
	expect(t, "check --shard=1/2 -o a --format=html", 2, "give --format to 'sealjs merge'")
}

func TestWhy(t *testing.T) {
	enter(t, workspace())
	expect(t, "why Pad.prototype.fill", 0, "can run, in packages/cli/b.js:\n  packages/cli/b.js:2:17: the top level calls exports.pad\n"+
		"  node_modules/left/index.js:4:31: exports.pad calls Pad.prototype.fill\n")
	for line, status := range map[string]int{
		"fill": 0, "Pad#fill": 0, "Pad.fill": 0, "ad.fill": 2, "trim": 1, "nothing": 2, "lonely": 1, "exports.rest": 1,
		"packages/cli/shared.js:4": 0, "shared.js:2": 1, "packages/cli/a.js:1": 2, "packages/cli/orphan.js:1": 1,
		"crash packages/cli/b.js": 0, "onlyA packages/cli/b.js": 1, "never --library packages/cli/shared.js": 0, "crash absent.js": 2,
	} {
		expect(t, "why "+line, status)
	}
	expect(t, "why twice packages/core", 0, "a client of the library")
}

// announcer passes on that a text has been written.
type announcer struct {
	text string
	seen chan struct{}
}

func (a announcer) Write(data []byte) (int, error) {
	if strings.Contains(string(data), a.text) {
		a.seen <- struct{}{}
	}
	return len(data), nil
}

func TestWatch(t *testing.T) {
	enter(t, workspace())
	ctx, cancel := context.WithCancel(t.Context())
	watching := announcer{"watching", make(chan struct{}, 16)}
	var running sync.WaitGroup
	running.Go(func() { run(ctx, strings.Fields("check --watch --format=json -o out.json"), io.Discard, watching) })
	defer running.Wait()
	defer cancel()
	for _, step := range [][3]string{
		{"notes.txt", "", "a.js b.js index.ts"},
		{"packages/cli/a.js", "", "a.js"},
		{"node_modules/left/index.js", "exports.pad = () => {};", "b.js"},
		{"packages/cli/new.js", "", ""},
	} {
		put(t, map[string]string{step[0]: step[1]})
		select {
		case <-watching.seen:
		case <-time.After(time.Minute):
			t.Fatalf("no check after %s", step[0])
		}
		var c checked
		data, _ := os.ReadFile("out.json")
		if err := json.Unmarshal(data, &c); err != nil || c.fresh() != step[2] {
			t.Errorf("after %s: analysed %q, %v", step[0], c.fresh(), err)
		}
	}
}
