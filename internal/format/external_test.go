//go:build external

// These tests hand the reports to the programs that read them: `make test-reports`.

package format

import (
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/sealjs/sealjs"
)

func TestSchemaAcceptsSARIF(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(os.Getenv("SARIF_SCHEMA"))
	if err != nil {
		t.Fatal(err)
	}
	empty := &sealjs.Report{Status: sealjs.Incomplete, Reason: "interrupted"}
	for _, reports := range [][]*sealjs.Report{{sample(), hostileSample()}, {empty}} {
		log, err := jsonschema.UnmarshalJSON(strings.NewReader(render(t, writeSARIF, Options{Version: "1"}, reports...)))
		if err == nil {
			err = schema.Validate(log)
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestGraphvizRendersDOT(t *testing.T) {
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin = strings.NewReader(render(t, writeDOT, Options{}, hostileSample()))
	svg, err := dot.Output()
	if err != nil || !strings.Contains(html.UnescapeString(string(svg)), Visible(hostile)) {
		t.Errorf("%v\n%s", err, svg)
	}
}

// browse returns the page's elements after its script has run, without the scripts.
func browse(t *testing.T, report *sealjs.Report, fragment string) string {
	t.Helper()
	dir := t.TempDir()
	page := filepath.Join(dir, "report.html")
	if err := os.WriteFile(page, []byte(render(t, writeHTML, Options{}, report)), 0o666); err != nil {
		t.Fatal(err)
	}
	args := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom")
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	dom, err := exec.CommandContext(t.Context(), "chromium", append(args, "--user-data-dir="+filepath.Join(dir, "profile"), "file://"+page+fragment)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	_, body, _ := strings.Cut(string(dom), "<body>")
	body, _, _ = strings.Cut(body, `<script id="data"`)
	return body
}

func TestChromiumShowsThePage(t *testing.T) {
	body := browse(t, sample(), "#0/0/4")
	for _, want := range []string{`class="row ran2 selected"`, `class="row ran4"`, "null-access: may be null", `href="#0/0/1">f a b.js:1:1`, "unknown code",
		"leads to 1 finding in dep", `href="#0/1/1">node_modules/dep/index.js:1:3`} {
		if !strings.Contains(body, want) {
			t.Errorf("the page lacks %s:\n%s", want, body)
		}
	}
	if body := browse(t, hostileSample(), ""); strings.Contains(body, "<img") || !strings.Contains(body, `&lt;img src=x onerror=alert(1)&gt;\u001b`) {
		t.Errorf("the user's text is not shown as text:\n%s", body)
	}
}

func TestChromiumDrawsFewRowsOfALongFile(t *testing.T) {
	report := sample()
	report.Sources[0].Text = strings.Repeat("line();\n", 200_000) + "last();"
	if body := browse(t, report, "#0/0/200001"); !strings.Contains(body, "last();") || strings.Count(body, `class="row`) > 200 {
		t.Errorf("got %d rows", strings.Count(body, `class="row`))
	}
}
