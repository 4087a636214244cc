package bench

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/sealjs/sealjs/v8bridge"
)

func (r *runner) write(measured, published results) error {
	all := tools(measured, published)
	shortcuts := slices.DeleteFunc(slices.Clone(all), func(t tool) bool { return t.mode == off })
	first, gains, unproved, uses := overview(all), speedUps(shortcuts), precision(shortcuts), builtins(shortcuts)
	sections := []section{first, gains, timeSplit(shortcuts), unproved, uses}
	if r.Corpus != "" {
		sections = append(sections, publishedSummary())
	}
	columns := tabwriter.NewWriter(r.Progress, 0, 0, 2, ' ', 0)
	for _, s := range []section{first, gains, unproved} {
		fmt.Fprintf(columns, "\n%s\n", s.Title)
		for _, row := range s.Table.lines() {
			fmt.Fprintln(columns, strings.Join(row, "\t"))
		}
	}
	fmt.Fprintf(columns, "\n* published, from another machine\nThe plots are in %s\n", filepath.Join(r.Out, "index.html"))
	return errors.Join(r.writeTSV("results.tsv", rawTable(measured)), r.writeTSV("builtins.tsv", uses.Table), r.writePage(sections), columns.Flush())
}

func (t *table) lines() [][]string { return append([][]string{t.Head}, t.Rows...) }

func rawTable(measured results) table {
	t := table{Head: strings.Fields(`module variant shortcuts status total_ms load_ms abstract_ms sealed_ms bridge_ms node_ms peak_mb
		finished resumed abandoned assertions unproved`)}
	for _, r := range measured {
		row, stats := []string{r.module, r.variant, r.mode, r.status}, r.stats
		for _, x := range []float64{r.totalMs, stats.LoadMs, stats.AbstractMs, stats.SealedMs, stats.BridgeMs, r.nodeMs, r.peakMB} {
			row = append(row, strconv.FormatFloat(x, 'f', 1, 64))
		}
		for _, n := range []int{stats.Shortcuts.Finished, stats.Shortcuts.Resumed, stats.Shortcuts.Abandoned, r.assertions, r.unproved} {
			row = append(row, strconv.Itoa(n))
		}
		t.add(row...)
	}
	return t
}

func (r *runner) writeTSV(name string, t table) error {
	var text bytes.Buffer
	w := csv.NewWriter(&text)
	w.Comma = '\t'
	if err := w.WriteAll(t.lines()); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(r.Out, name), text.Bytes(), 0o644)
}

func (r *runner) writePage(sections []section) error {
	page, err := template.New("index.html").Funcs(template.FuncMap{"draw": (*plot).draw}).ParseFS(embedded, "page/index.html")
	if err != nil {
		return err
	}
	setting := fmt.Sprintf("Measured on %s, with %s for each analysis, on %s/%s with %d processors and V8 %s.",
		cmp.Or(r.Corpus, "the built-in programs"), r.Timeout, runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), v8bridge.Version())
	var text bytes.Buffer
	if err := page.Execute(&text, struct {
		Setting  string
		Sections []section
	}{setting, sections}); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(r.Out, "index.html"), text.Bytes(), 0o644)
}
