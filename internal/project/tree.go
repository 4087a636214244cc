package project

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/internal/unsupported"
)

// maxFiles keeps a check that is started in the wrong folder from reading a whole disk.
const maxFiles = 500_000

// tree is the project's own files: not installed, hidden or ignored by Git.
type tree struct {
	code     []string // sorted
	packages []string // the folders with a package.json, each before those inside it
	all      []string // every folder and file that was seen
	owners   map[string]*manifest
}

func isScript(file string) bool {
	return slices.Contains([]string{".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx"}, path.Ext(file))
}

func (p *Project) walk() error {
	err := p.walkFolder(".", nil)
	slices.Sort(p.tree.code)
	return err
}

func (p *Project) walkFolder(dir string, rules []ignoreRule) error {
	entries, err := os.ReadDir(p.Absolute(dir))
	if err != nil && dir == "." {
		return source.FileError(p.Root, err)
	} else if err != nil {
		p.skip("the folder cannot be read", dir)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
	}
	if has(".gitignore") {
		rules = slices.Concat(rules, p.readIgnoreRules(dir))
	}
	if has("package.json") {
		p.tree.packages = append(p.tree.packages, dir)
	}
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		if entry.Name() == "node_modules" || entry.IsDir() && entry.Name()[0] == '.' || isIgnored(rules, name, entry.IsDir()) {
			continue
		}
		if p.tree.all = append(p.tree.all, name); len(p.tree.all) > maxFiles {
			return &source.Error{File: p.Root, Cause: fmt.Sprintf("more than the limit of %d files, besides those that Git ignores", maxFiles)}
		}
		if entry.IsDir() {
			if err := p.walkFolder(name, rules); err != nil {
				return err
			}
		} else if entry.Type().IsRegular() && (isScript(name) || unsupported.File(name) != "") {
			p.tree.code = append(p.tree.code, name)
		}
	}
	return nil
}

// Relevant lists the absolute paths in dir of the files whose coming, going or changing may change a check.
func Relevant(dir string) []string {
	p, err := newProject(dir)
	if err != nil {
		return nil
	}
	_ = p.walk() // the check itself says what is wrong
	var paths []string
	for _, file := range p.tree.all {
		if name := path.Base(file); isScript(file) || unsupported.File(file) != "" || strings.HasPrefix(name, "tsconfig") ||
			slices.Contains([]string{ConfigName, "package.json", "package-lock.json", "pnpm-lock.yaml", "pnpm-workspace.yaml", "yarn.lock", "lerna.json", ".gitignore", ".nvmrc", ".node-version"}, name) {
			paths = append(paths, p.Absolute(file))
		}
	}
	return paths
}

// ignoreRule is a line of a .gitignore.
type ignoreRule struct {
	dir, pattern        string
	negated, onlyFolder bool
	anchored            bool // otherwise it is matched against the last name alone
}

func (p *Project) readIgnoreRules(dir string) (rules []ignoreRule) {
	file, err := source.Read(p.Absolute(path.Join(dir, ".gitignore")))
	if err != nil {
		return nil
	}
	for line := range strings.Lines(file.Text) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		rule := ignoreRule{dir: dir}
		line, rule.negated = strings.CutPrefix(line, "!")
		line, rule.onlyFolder = strings.CutSuffix(line, "/")
		rule.anchored, rule.pattern = strings.Contains(line, "/"), strings.ReplaceAll(strings.TrimPrefix(line, "/"), "{", `\{`)
		if strings.HasSuffix(rule.pattern, "/**") {
			rule.pattern += "/*" // what is inside, and not the folder itself
		}
		if doublestar.ValidatePattern(rule.pattern) {
			rules = append(rules, rule)
		}
	}
	return rules
}

func isIgnored(rules []ignoreRule, name string, folder bool) bool {
	for _, rule := range slices.Backward(rules) {
		subject := path.Base(name)
		if rule.anchored {
			subject = strings.TrimPrefix(name, rule.dir+"/")
		}
		if (folder || !rule.onlyFolder) && doublestar.MatchUnvalidated(rule.pattern, subject) {
			return !rule.negated
		}
	}
	return false
}
