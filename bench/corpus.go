package bench

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

//go:embed programs harness page
var embedded embed.FS

// defaultScale sizes the built-in programs so that they are quick without shortcuts too.
const defaultScale = 5

// A program is one variant of a module, as scripts to run in order.
type program struct {
	module, variant string
	files           []string
}

// A suite says how to make programs of a folder of modules.
type suite struct {
	modules fs.FS
	prelude []string
	rewrite func(text string) string
}

func (r *runner) programs() ([]program, error) {
	var all []program
	for _, variant := range variants() {
		s, err := r.suite(variant)
		if err != nil {
			return nil, err
		}
		for _, name := range r.choose(s.modules) {
			text, err := fs.ReadFile(s.modules, name)
			if err != nil {
				return nil, err
			}
			file, err := r.put(variant+"-"+name, s.rewrite(string(text)))
			if err != nil {
				return nil, err
			}
			all = append(all, program{strings.TrimSuffix(name, ".js"), variant, append(slices.Clone(s.prelude), file)})
		}
	}
	if len(all) == 0 {
		return nil, errors.New("no module matches")
	}
	return all, nil
}

func (r *runner) choose(modules fs.FS) []string {
	names, _ := fs.Glob(modules, "*.js") // fails only on a bad pattern
	names = slices.DeleteFunc(names, func(name string) bool { return r.Only != nil && !r.Only.MatchString(name) })
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	var chosen []string
	for i := 0; i < len(names); i += max(r.Every, 1) {
		chosen = append(chosen, names[i])
	}
	return chosen
}

func (r *runner) suite(variant string) (suite, error) {
	if r.Corpus != "" {
		return r.lodashSuite(variant)
	}
	modules, err := fs.Sub(embedded, "programs")
	if err != nil {
		return suite{}, err
	}
	prelude, err := r.put(variant+".js", ownPrelude(variant, defaultScale))
	return suite{modules, []string{prelude}, func(text string) string { return text }}, err
}

// ownPrelude defines what the built-in programs use: their size, and their one input.
func ownPrelude(variant string, scale int) string {
	input := "literal"
	if variant == abstracted {
		input = "sealjs[typeof literal]()"
	}
	return fmt.Sprintf("const scale = %d, given = (literal) => %s;\n", scale, input)
}

func (r *runner) lodashSuite(variant string) (suite, error) {
	folder := filepath.Join(r.Corpus, map[string]string{original: "tests", abstracted: "tests-rewritten-1"}[variant])
	lodash, setting := cmp.Or(r.Lodash, filepath.Join(r.Corpus, "lodash.js")), filepath.Join(r.Corpus, "test-setting.js")
	for _, path := range []string{folder, setting, lodash} {
		if _, err := os.Stat(path); err != nil {
			return suite{}, fmt.Errorf("the corpus is not complete (see docs/performance.md): %w", err)
		}
	}
	qunit, err := r.put("qunit.js", harness("qunit.js"))
	// Each assertion gets a call of its own, and so a verdict of its own.
	assertion := regexp.MustCompile(`\bassert\.(ok|notOk|equal|notEqual|strictEqual|notStrictEqual|deepEqual|raises)\(`)
	return suite{os.DirFS(folder), []string{qunit, lodash, setting}, func(text string) string {
		return assertion.ReplaceAllString(text, "void ((a, b) => sealjs.assert(QUnit.holds.${1}(a, b)))(")
	}}, err
}

func harness(name string) string {
	text, err := embedded.ReadFile("harness/" + name)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func (r *runner) put(name, text string) (string, error) {
	path := filepath.Join(r.work, name)
	return path, os.WriteFile(path, []byte(text), 0o600)
}

// readPublished reads the paper's results for each module, if the corpus has them.
func readPublished(corpus string) (results, error) {
	var all results
	for _, variant := range variants() {
		for _, table := range [...]struct{ suffix, mode string }{{"-no-DS.tsv", off}, {"-DS.tsv", wholeCalls}} {
			path := filepath.Join(corpus, "published", variant+table.suffix)
			text, err := os.ReadFile(path)
			if corpus == "" || errors.Is(err, fs.ErrNotExist) {
				continue
			}
			if err != nil {
				return nil, err
			}
			for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
				row, err := parsePublished(strings.Split(strings.TrimSpace(line), "\t"))
				if err != nil {
					return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
				}
				row.variant, row.mode = variant, table.mode
				all = append(all, row)
			}
		}
	}
	return all, nil
}

// parsePublished reads a module's number and status, and if it finished its sealed,
// bridge and total times and its counts of shortcuts and failed assertions.
func parsePublished(fields []string) (*result, error) {
	row := &result{module: "test" + fields[0], status: unfinished}
	if len(fields) >= 2 && fields[1] != "S" {
		return row, nil
	}
	var numbers [5]float64
	if len(fields) < 2+len(numbers) {
		return nil, fmt.Errorf("%d columns are too few", len(fields))
	}
	for i := range numbers {
		var err error
		if numbers[i], err = strconv.ParseFloat(cmp.Or(fields[2+i], "0"), 64); err != nil {
			return nil, err
		}
	}
	row.status, row.totalMs, row.unproved = finished, numbers[2], int(numbers[4])
	row.stats.SealedMs, row.stats.BridgeMs, row.stats.AbstractMs = numbers[0], numbers[1], numbers[2]-numbers[1]-numbers[0]
	row.stats.Shortcuts.Finished = int(numbers[3])
	return row, nil
}
