package bench

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func smallCorpus(t *testing.T, changes map[string]string) string {
	const head = "#\tstatus\tds-sse-time\tcomm-time\ttotal-time\t#DS\t#fail\n"
	test := func(input string) string {
		return `QUnit.test('t', function (assert) {
			assert.deepEqual([_.half(4), { a: NaN }], [2, { a: NaN }]);
			assert.strictEqual(_.half(` + input + `), 1);
		});`
	}
	files := fstest.MapFS{}
	for _, texts := range []map[string]string{{
		"lodash.js":                    "var _ = { half: (n) => Math.floor(n / 2) };",
		"test-setting.js":              "",
		"tests/test1.js":               test("2"),
		"tests-rewritten-1/test1.js":   test("__num_top__"),
		"published/original-no-DS.tsv": head + "1\tS\t0\t\t30000\t0\t2\n2\tT\n",
		"published/original-DS.tsv":    head + "1\tS\t500\t1400\t2000\t1\t0\n2\tT\n",
	}, changes} {
		for name, text := range texts {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	dir := filepath.Join(t.TempDir(), "<corpus>")
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestRun(t *testing.T) {
	options := Options{Analyzer: buildAnalyzer(t), Corpus: smallCorpus(t, nil), Out: t.TempDir(), Timeout: time.Minute}
	if err := Run(t.Context(), options); err != nil {
		t.Fatal(err)
	}
	for name, patterns := range map[string][]string{
		"results.tsv": {
			`test1\toriginal\toff\tfinished\t.*\t0\t0\t0\t3\t0\n`,
			`test1\tabstracted\twhole-calls\tfinished\t.*\t3\t1\n`,
			`test1\tabstracted\ton\tfinished\t.*\t3\t1\n`,
		},
		"builtins.tsv": {`Math.floor(\t[01] of 1\t[01] of 1\t0 of 0){2}\n`, `took a shortcut\t1 of 1\t1 of 1\t0 of 1`},
		"index.html":   {`&lt;corpus&gt;`, `<polyline class="on"`, `<rect class="bridge"`, `<td>SAFE_DS\*</td><td>1</td><td>15</td>`},
	} {
		text, err := os.ReadFile(filepath.Join(options.Out, name))
		if err != nil {
			t.Fatal(err)
		}
		for _, pattern := range patterns {
			if !regexp.MustCompile(pattern).Match(text) {
				t.Errorf("%s does not match %s:\n%s", name, pattern, text)
			}
		}
	}
}

func TestBadOptions(t *testing.T) {
	for want, options := range map[string]Options{
		"not complete":                   {Corpus: t.TempDir()},
		"no module matches":              {Only: regexp.MustCompile("^$")},
		"original-DS.tsv:2: 3 columns":   {Corpus: smallCorpus(t, map[string]string{"published/original-DS.tsv": "#\n1\tS\t5"})},
		"no-such-analyzer: no such file": {},
	} {
		options.Analyzer, options.Out, options.Timeout = "./no-such-analyzer", t.TempDir(), time.Minute
		if err := Run(t.Context(), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestTimedProcessesGetNoExtraCertificates(t *testing.T) {
	t.Setenv("NODE_EXTRA_CA_CERTS", "certificates.pem")
	t.Setenv("KEPT", "yes")
	fake := filepath.Join(t.TempDir(), "fake")
	const script = `#!/bin/sh
test -z "${NODE_EXTRA_CA_CERTS+set}" && test "$KEPT" = yes && echo '{"status": "complete"}'`
	if err := os.WriteFile(fake, []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	r := &runner{Options: Options{Analyzer: fake, Node: fake, Timeout: time.Minute}}
	if r.timeNode(t.Context(), program{}) == 0 {
		t.Error("Node got the wrong environment")
	}
	if measured, err := r.measure(t.Context(), program{}, off); err != nil || measured.status != finished {
		t.Errorf("the analyzer got the wrong environment: %+v, %v", measured, err)
	}
}

func TestQuantiles(t *testing.T) {
	s := sample{1, 2, 4, 9}
	if got := [...]float64{s.quantile(0), s.quantile(0.5), s.quantile(1), s.mean()}; got != [...]float64{1, 3, 9, 4} {
		t.Errorf("got %v", got)
	}
	if got := figure(sample{}.quantile(0.5)); got != "-" {
		t.Errorf("an empty sample gives %s", got)
	}
}
