package sealjs_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
)

// layers holds the row of each folder in the table of docs/architecture.md, from the top.
type layers map[string]int

func readLayers(t *testing.T) layers {
	t.Helper()
	text, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(text), "\n## Layout\n")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := layers{}
	for row, cell := range regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(section, -1) {
		for _, folder := range regexp.MustCompile("`(.+?)`").FindAllStringSubmatch(cell, -1) {
			if _, err := os.Stat(folder[1]); err != nil {
				t.Errorf("the table lists a folder that is gone: %v", err)
			}
			rows[folder[1]] = row
		}
	}
	if len(rows) == 0 {
		t.Fatal("docs/architecture.md has no table under Layout")
	}
	return rows
}

// rowOf gives a package the row of the nearest listed folder. The small ones that are not listed lie at the bottom.
func (l layers) rowOf(folder string) int {
	for {
		if row, ok := l[folder]; ok {
			return row
		}
		if folder = path.Dir(folder); folder == "." {
			return l["internal/code"]
		}
	}
}

func TestImportsRunOneWay(t *testing.T) {
	rows := readLayers(t)
	err := fs.WalkDir(os.DirFS("."), ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && file != "." && (entry.Name()[0] == '.' || entry.Name() == "testdata" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go"):
			return nil
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range parsed.Imports {
			rest, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/sealjs/sealjs")
			if imported := path.Clean("." + rest); isOurs && rows.rowOf(imported) < rows.rowOf(path.Dir(file)) {
				t.Errorf("%s imports %s, which lies above it in docs/architecture.md", file, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
