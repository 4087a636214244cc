package report

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

// locator turns sites into places in the user's files.
type locator struct {
	program *code.Program
	edges   map[facts.Edge]struct{}
	entry   Place // stands in where no place is known

	files  []*file // by name
	byUnit map[*code.Unit]*file
	byName map[string]*file
	// entered has, for dynamic code, the first place that calls into it.
	entered map[*code.Unit]Place
}

// file is a source with the units made of it: one, unless it was loaded twice.
type file struct {
	Source
	units    []*code.Unit
	lines    []string // split on first use
	silences map[silence]bool
}

func newLocator(program *code.Program, edges map[facts.Edge]struct{}, entries []string) *locator {
	l := &locator{program: program, edges: edges, byUnit: map[*code.Unit]*file{}, byName: map[string]*file{}}
	base := WorkDir()
	own := map[string]bool{}
	for _, entry := range entries {
		root, _ := packageOf(realPath(entry))
		own[root] = true
	}
	for _, unit := range program.Units {
		if unit.Source == nil {
			continue
		}
		name := RelativeTo(base, unit.Source.Path)
		f := l.byName[name]
		if f == nil {
			f = &file{Source: Source{File: name, Text: unit.Source.Text}}
			if root, dependency := packageOf(unit.Source.Path); !own[root] {
				f.Dependency = dependency
			}
			l.byName[name] = f
			l.files = append(l.files, f)
		}
		f.units = append(f.units, unit)
		l.byUnit[unit] = f
	}
	l.entry = Place{entries[0], 1, 1}
	if len(l.files) > 0 {
		l.entry.File = l.files[0].File
	}
	slices.SortFunc(l.files, func(a, b *file) int { return strings.Compare(a.File, b.File) })
	return l
}

// WorkDir returns the folder to which the files of places are relative.
func WorkDir() string { return realPath(".") }

func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// RelativeTo shortens a path that lies inside dir.
func RelativeTo(dir, path string) string {
	if relative, err := filepath.Rel(dir, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// packageOf returns the folder and the name of the installed package that holds path, if one does.
func packageOf(path string) (root, name string) {
	const marker = "/node_modules/"
	path = filepath.ToSlash(path)
	start := strings.LastIndex(path, marker)
	if start < 0 {
		return "", ""
	}
	start += len(marker)
	parts := strings.SplitN(path[start:], "/", 3)
	name = parts[0]
	if strings.HasPrefix(name, "@") && len(parts) > 1 {
		name += "/" + parts[1]
	}
	return path[:start] + name, name
}

// exactAt returns the place of an offset in unit, if the user wrote that text in a file.
func (l *locator) exactAt(unit *code.Unit, offset int32) (Place, bool) {
	f := l.byUnit[unit]
	if f == nil {
		return Place{}, false
	}
	position, ok := unit.Locate(offset)
	return Place{f.File, position.Line, position.Column}, ok
}

func (l *locator) exact(site code.Site) (Place, bool) {
	if site == 0 {
		return Place{}, false
	}
	body, instr := l.program.At(site)
	return l.exactAt(body.Function.Unit, instr.Pos)
}

// nearest returns the place of site, or else the best place that stands for it.
func (l *locator) nearest(site code.Site) Place {
	if site == 0 {
		return l.entry
	}
	body, instr := l.program.At(site)
	return l.nearestAt(body.Function.Unit, instr.Pos)
}

func (l *locator) nearestAt(unit *code.Unit, offset int32) Place {
	if place, ok := l.exactAt(unit, offset); ok {
		return place
	}
	if f := l.byUnit[unit]; f != nil {
		return Place{f.File, 1, 1}
	}
	if l.entered == nil {
		l.findEntrances()
	}
	if place, ok := l.entered[unit]; ok {
		return place
	}
	return l.entry
}

func (l *locator) findEntrances() {
	l.entered = map[*code.Unit]Place{}
	for edge := range l.edges {
		unit := l.program.Functions[edge.Callee].Unit
		if unit.Source != nil || unit.Library {
			continue
		}
		place, ok := l.exact(edge.Site)
		if first, seen := l.entered[unit]; ok && (!seen || ComparePlaces(place, first) < 0) {
			l.entered[unit] = place
		}
	}
}

// dependencyAt returns the package that place is in, unless it is the user's own.
func (l *locator) dependencyAt(place Place) string {
	if f := l.byName[place.File]; f != nil {
		return f.Dependency
	}
	return ""
}

// Lines splits text at JavaScript's line terminators.
func Lines(text string) []string {
	for _, terminator := range []string{"\r\n", "\r", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, terminator, "\n")
	}
	return strings.Split(text, "\n")
}

// line returns the text of a line, or "" if there is none.
func (f *file) line(number int) string {
	if f.lines == nil {
		f.lines = Lines(f.Text)
	}
	if number < 1 || number > len(f.lines) {
		return ""
	}
	return f.lines[number-1]
}
