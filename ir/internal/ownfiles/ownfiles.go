// Package ownfiles decides which files the analysis may take as known beside the
// modules: the templates, data and folders of the packages that the program has loaded.
package ownfiles

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/resolve"
)

// Kind is what a path leads to.
type Kind string

// The kinds.
const (
	Unknown Kind = "" // not the package's own, or the program may write it
	File    Kind = "file"
	Folder  Kind = "folder"
	Missing Kind = "missing"
)

// Files remembers the packages, what the program has been told, and what it may write.
type Files struct {
	roots       map[string]bool
	seen        map[string]Kind
	told        map[string]Kind
	writes      []Write
	retractions int
}

// New returns a Files without packages.
func New() *Files {
	return &Files{roots: map[string]bool{}, seen: map[string]Kind{}, told: map[string]Kind{}}
}

// AddPackage makes the files in a folder known. Its path has no symbolic links.
func (f *Files) AddPackage(root string) { f.roots[root] = true }

// Kind returns what an absolute path leads to, and notes that the program relies on it.
func (f *Files) Kind(given string) Kind {
	path := filepath.Clean(given)
	if !f.isOwn(path) || f.retractions > mostRetractions {
		return Unknown
	}
	kind, seen := f.seen[given]
	if !seen {
		kind = kindOnDisk(given)
		f.seen[given] = kind
	}
	if kind == Unknown || slices.ContainsFunc(f.writes, func(w Write) bool { return w.changes(path, kind) }) {
		return Unknown
	}
	f.told[path] = kind
	return kind
}

func (f *Files) isOwn(path string) bool {
	for !f.roots[path] {
		if parent := filepath.Dir(path); parent != path && IsVisible(filepath.Base(path)) {
			path = parent
		} else {
			return false
		}
	}
	return true
}

// IsVisible reports whether an entry of a package's folder is the package's own, and not hidden.
func IsVisible(name string) bool { return !strings.HasPrefix(name, ".") && name != "node_modules" }

// kindOnDisk does not follow symbolic links, which may lead anywhere.
func kindOnDisk(path string) Kind {
	info, err := os.Lstat(path)
	switch {
	case realPath(path) != filepath.Clean(path):
	case os.IsNotExist(err):
		return Missing
	case err != nil:
	case info.IsDir():
		return Folder
	case info.Mode().IsRegular():
		return File
	}
	return Unknown
}

// realPath resolves the links in as much of a path as exists.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// Write is a place that the program may change, with all that is below it.
type Write struct {
	// Path is absolute, or relative to a folder that is not known.
	Path string
	// Anywhere is set if the place is not known. Then Path, if it is not empty, is a likely folder.
	Anywhere bool
}

// Each retraction costs a new start of the analysis. After this many, no file is known.
const mostRetractions = 2

// AddWrite notes a write. It reports whether all that the program has been told still holds.
func (f *Files) AddWrite(w Write) bool {
	if filepath.IsAbs(w.Path) {
		w.Path = realPath(filepath.Clean(w.Path))
	}
	if slices.Contains(f.writes, w) {
		return true
	}
	f.writes = append(f.writes, w)
	for path, kind := range f.told {
		if w.changes(path, kind) {
			f.retractions++
			clear(f.told)
			return false
		}
	}
	return true
}

// A program is often run in its own project, and not in an installed package. So only a
// path that is known to lead into such a package counts as a write to it.
func (w Write) changes(path string, kind Kind) bool {
	if filepath.IsAbs(w.Path) && (isWithin(path, w.Path) || isWithin(w.Path, path)) {
		return true
	}
	switch {
	case resolve.IsDependency(path):
		return false
	case w.Anywhere:
		return true
	case filepath.IsAbs(w.Path):
		return false
	}
	names := slices.DeleteFunc(strings.Split(filepath.Clean(w.Path), "/"), func(name string) bool { return name == "." || name == ".." })
	return kind == Folder || len(names) == 0 || strings.Contains(path+"/", "/"+names[0]+"/")
}

func isWithin(path, folder string) bool {
	return strings.HasPrefix(path+"/", strings.TrimSuffix(folder, "/")+"/")
}
