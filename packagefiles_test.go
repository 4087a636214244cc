package sealjs_test

import (
	"fmt"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

// TestWhichFilesAreKnown reads a file in a project, or in a package that is installed in it.
func TestWhichFilesAreKnown(t *testing.T) {
	const data, installed = "data/a.txt", "node_modules/tool/"
	for name, c := range map[string]struct {
		home, file, after string
		off, known        bool
	}{
		"its own":             {file: data, known: true},
		"turned off":          {file: data, off: true},
		"hidden":              {file: ".env"},
		"in a hidden folder":  {file: ".git/config"},
		"outside":             {file: "../secret.txt"},
		"behind a link":       {file: "link.txt"},
		"of another package":  {file: "node_modules/other/a.txt"},
		"written later":       {file: data, after: "setTimeout(() => fs.writeFileSync(file, 'b'))"},
		"opened for writing":  {file: data, after: "fs.promises.open(file, 'r+')"},
		"streamed to":         {file: data, after: "fs.createWriteStream(file)"},
		"its folder removed":  {file: data, after: "fs.rmSync(__dirname + '/data', { recursive: true })"},
		"a relative write":    {file: data, after: "fs.writeFileSync('./data/a.txt', 'b')"},
		"an unknown write":    {file: data, after: "fs.writeFileSync(sealjs.string(), 'b')"},
		"another is written":  {file: data, after: "fs.writeFileSync(__dirname + '/log', 'b'); fs.mkdirSync('out')", known: true},
		"opened for reading":  {file: data, after: "fs.openSync(file); fs.createReadStream(file)", known: true},
		"installed":           {home: installed, file: data, after: "fs.writeFileSync(sealjs.string(), 'b')", known: true},
		"installed, and used": {home: installed, file: data, after: "fs.writeFileSync(path.join(__dirname, 'data', sealjs.string()), 'b')"},
	} {
		for _, shortcuts := range []sealjs.ShortcutMode{sealjs.ShortcutsOff, sealjs.ShortcutsEager} {
			t.Run(fmt.Sprint(name, "/", shortcuts), func(t *testing.T) {
				home := "app/" + c.home
				files := map[string]string{
					home + "package.json":                    `{"name": "p"}`,
					home + "node_modules/other/package.json": `{"name": "other"}`,
					home + "main.js": fmt.Sprintf("const fs = require('fs'), path = require('path'), file = path.join(__dirname, %q);\n"+
						"sealjs.assert(fs.readFileSync(file, 'utf8') === 'a');\n%s", c.file, c.after),
				}
				for _, file := range []string{data, ".env", ".git/config", "../secret.txt", "node_modules/other/a.txt"} {
					files[path.Join(home, file)] = "a"
				}
				project(t, files)
				if err := os.Symlink("../secret.txt", home+"link.txt"); err != nil {
					t.Fatal(err)
				}
				report := analyze(t, sealjs.Options{Entries: []string{home + "main.js"}, UnknownFiles: c.off, Shortcuts: shortcuts, Tuning: atOnce})
				listed := strings.Contains(fmt.Sprint(report.Assumptions), "own files")
				if proved := report.Assertions[0].Verdict == sealjs.Proved; proved != c.known || listed != c.known {
					t.Errorf("the verdict is %s, under the assumptions %v", report.Assertions[0].Verdict, report.Assumptions)
				}
			})
		}
	}
}

func TestPartlyKnownNamesLoadWhatCanMatch(t *testing.T) {
	files := map[string]string{
		"app/package.json":                    `{"name": "app"}`,
		"app/node_modules/dates/package.json": `{"name": "dates"}`,
		"app/main.js": "for (const start of ['./rules/no-', '../outside/', 'dates/locale/']) {\n" +
			"  try { require(start + sealjs.string()); } catch {}\n}",
	}
	want := map[string]bool{"app/rules/no-x/deep.js": true, "app/node_modules/dates/locale/fr.js": true}
	for i := range 70 {
		want[fmt.Sprintf("app/rules/no-%d.js", i)] = true
	}
	for file := range want {
		files[file] = "(function run() {})();"
	}
	for _, file := range []string{"app/rules/other.js", "app/rules/no-x/.hidden.js", "app/rules/no-x/node_modules/a.js", "outside/a.js"} {
		files[file] = "(function run() {})();"
	}
	project(t, files)
	for _, function := range analyze(t, sealjs.Options{Entries: []string{"app/main.js"}}).Functions {
		if !want[function.File] || !function.Reached {
			t.Errorf("%s is loaded, and reached is %v", function.File, function.Reached)
		}
		delete(want, function.File)
	}
	if len(want) > 0 {
		t.Errorf("not loaded: %v", want)
	}
}
