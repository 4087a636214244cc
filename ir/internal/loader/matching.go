package loader

import (
	"io/fs"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/ownfiles"
)

// mostMatches is how many files a partly known name may stand for. With more it is just unknown.
const mostMatches = 1000

// partialName is a use of a specifier of which only the start is known.
type partialName struct {
	prefix, from string
	byImport     bool
}

func (l *loader) matchingQuestions() map[string]question {
	lists := map[partialName][]string{}
	matches := func(q *query) []string {
		name := partialName{q.text(0), q.text(1), q.arg(2).Kind == code.True}
		if _, seen := lists[name]; !seen {
			lists[name] = l.matches(name)
		}
		return lists[name]
	}
	return map[string]question{
		"matchCount": func(q *query) code.Const { return number(len(matches(q))) },            // (prefix, file, byImport)
		"match":      func(q *query) code.Const { return item(matches(q), q.index(3), text) }, // (the same, index): a specifier
		"prefixOf":   func(q *query) code.Const { return q.arg(0) },                           // (string): an engine may ask with the known start of an unknown one
		"referrer":   remembered(l.askReferrer),                                               // (function)
	}
}

// matches returns a specifier for each module of the package that the name can stand for.
func (l *loader) matches(name partialName) (specifiers []string) {
	cut := strings.LastIndexByte(name.prefix, '/') + 1
	lead, start := name.prefix[:cut], name.prefix[cut:]
	if lead == "" || !filepath.IsAbs(name.from) {
		return nil
	}
	found := l.filesUnder(l.folderOf(lead, name.from), start)
	if len(found) > mostMatches {
		return nil
	}
	for _, file := range found {
		if name.byImport {
			file = (&url.URL{Path: file}).EscapedPath()
		}
		// A package's exports may name the file without its extension.
		for _, specifier := range []string{lead + file, lead + strings.TrimSuffix(file, filepath.Ext(file))} {
			// What does not load throws an error, as the unknown code beside it may.
			if m, err := l.resolve(newRequest(specifier, name.from, name.byImport)); err == nil && l.loads(m, name.byImport) {
				specifiers = append(specifiers, specifier)
				break
			}
		}
	}
	return specifiers
}

func (l *loader) loads(m *module, byImport bool) bool {
	if l.load(m) != nil {
		return false
	}
	if m.kind != esModule && !byImport {
		return true
	}
	failure, err := l.link(m)
	return failure == nil && err == nil
}

// folderOf returns the folder that the start of a specifier names, if it is in the package
// of the file that uses it or in the package that it names. Otherwise it returns "".
func (l *loader) folderOf(lead, from string) string {
	dir := filepath.Dir(from)
	root := l.resolver.Root(dir)
	if root == "" {
		root = filepath.Dir(l.entry)
	}
	var folder string
	switch parsed, err := url.Parse(lead); {
	case filepath.IsAbs(lead):
		folder = lead
	case strings.HasPrefix(lead, "./"), strings.HasPrefix(lead, "../"):
		folder = filepath.Join(dir, lead)
	case err == nil && parsed.Scheme == "file":
		folder = parsed.Path
	default:
		var subpath string
		root, subpath = l.resolver.Installed(lead, dir)
		folder = filepath.Join(root, subpath)
	}
	folder, err := filepath.EvalSymlinks(folder)
	if err != nil || root == "" {
		return ""
	}
	inside, err := filepath.Rel(root, folder)
	if err != nil || inside != "." && slices.ContainsFunc(strings.Split(inside, "/"), func(name string) bool { return !ownfiles.IsVisible(name) }) {
		return ""
	}
	return folder
}

// filesUnder lists the modules at any depth whose path in a folder has this start. It stops soon after mostMatches.
func (l *loader) filesUnder(folder, start string) (files []string) {
	if folder == "" {
		return nil
	}
	_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error { // what cannot be read is left out
		name := strings.TrimPrefix(path, folder+"/")
		switch {
		case err != nil:
		case path == folder:
			l.look(path + "/")
		case len(files) > mostMatches:
			return fs.SkipAll
		case !ownfiles.IsVisible(entry.Name()) || !strings.HasPrefix(name, start):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.IsDir():
			l.look(path + "/")
		case entry.Type().IsRegular() && isModuleName(name):
			files = append(files, name)
		}
		return nil
	})
	return files
}

func isModuleName(name string) bool {
	extension := filepath.Ext(name)
	isDeclaration := strings.HasSuffix(strings.TrimSuffix(name, extension), ".d")
	return extension == ".json" || extension != "" && isCode(name) && !isDeclaration
}

// askReferrer gives the file from which an import() in evaluated text starts. Node takes the one
// that had the text evaluated. This takes the one that spells it out, and gives undefined unless there is just one.
func (l *loader) askReferrer(q *query) code.Const {
	evaluated := l.unitOf(q)
	if evaluated.Source != nil {
		return code.Const{}
	}
	var found []string
	for _, path := range slices.Sorted(maps.Keys(l.files)) {
		if spellsImport(l.files[path].javaScript(), evaluated.Text) {
			found = append(found, path)
		}
	}
	// The same words may stand in several files. What they mean depends only on the folder.
	found = slices.CompactFunc(found, func(a, b string) bool { return filepath.Dir(a) == filepath.Dir(b) })
	if len(found) != 1 {
		return code.Const{}
	}
	return text(found[0])
}

// spellsImport reports whether a file that evaluates text has a string that is the part of evaluated with import().
func spellsImport(file, evaluated string) bool {
	if !strings.Contains(file, "import(") || !strings.Contains(file, "Function") && !strings.Contains(file, "eval") {
		return false
	}
	return slices.ContainsFunc(scan.Scan(file), func(token scan.Token) bool {
		if !strings.Contains(token.Text, "import(") {
			return false
		}
		part := token.Value()
		if token.Kind != scan.String {
			part = strings.TrimSuffix(strings.TrimSuffix(part[1:], "`"), "${")
		}
		return strings.Contains(evaluated, part)
	})
}
