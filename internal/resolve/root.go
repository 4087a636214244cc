package resolve

import "path/filepath"

// Root returns the folder of the package that dir belongs to, or "" if there is none. A
// package.json without a name may only set the format of a part of the package around it.
func (r *Resolver) Root(dir string) (root string) {
	for {
		pkg, err := r.Scope(dir)
		switch {
		case err != nil || pkg.dir == "":
			return root
		case pkg.name != "":
			return pkg.dir
		case root == "":
			root = pkg.dir
		}
		if dir = filepath.Dir(pkg.dir); dir == pkg.dir {
			return root
		}
	}
}

// Installed returns the folder of the package that a bare specifier names from dir, or "",
// and the rest of the specifier.
func (r *Resolver) Installed(specifier, dir string) (root, subpath string) {
	name, subpath := SplitPackage(specifier)
	for _, modules := range SearchPaths(dir) {
		if pkg, _ := r.packageAt(filepath.Join(modules, name)); pkg != nil {
			return r.realPath(pkg.dir), subpath
		}
	}
	return "", subpath
}
