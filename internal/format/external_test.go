//go:build external

// These tests hand the reports to the programs that read them: `make test-reports`.

package format

import (
	"html"
	"os"
	"os/exec"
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
