package format

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"

	"github.com/sealjs/sealjs"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/page.js
	pageJS string
)

// pageProgram is a report with the sources that the page shows.
type pageProgram struct {
	*sealjs.Report
	Files []pageFile `json:"files"`
}

type pageFile struct {
	Name       string `json:"name"`
	Text       string `json:"text"`
	Dependency string `json:"dependency"`
	Coverage   string `json:"coverage"` // a digit for each line
}

// writeHTML writes one page that needs no other file. The reports are data,
// which its script shows through text nodes alone.
func writeHTML(w io.Writer, reports []*sealjs.Report, _ Options) error {
	programs := make([]pageProgram, len(reports))
	for i, report := range reports {
		programs[i] = pageProgram{report, make([]pageFile, len(report.Sources))}
		for j, source := range report.Sources {
			digits := make([]byte, len(source.Coverage))
			for line, coverage := range source.Coverage {
				digits[line] = '0' + byte(coverage)
			}
			programs[i].Files[j] = pageFile{source.File, source.Text, source.Dependency, string(digits)}
		}
	}
	data, err := json.Marshal(programs) // escapes <, so the data cannot close its element
	if err != nil {
		return err
	}
	before, after, _ := strings.Cut(pageHTML, "{{data}}")
	hash := sha256.Sum256([]byte(pageJS))
	fill := strings.NewReplacer("{{style}}", pageCSS, "{{script}}", pageJS, "{{hash}}", base64.StdEncoding.EncodeToString(hash[:]))
	if _, err := fill.WriteString(w, before); err != nil {
		return err
	}
	if _, err := (hiddenEscaper{w}).Write(data); err != nil {
		return err
	}
	_, err = fill.WriteString(w, after)
	return err
}
