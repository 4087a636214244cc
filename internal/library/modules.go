package library

import (
	"io/fs"
	"strings"
)

// HostModules lists the names that HostModule knows.
func HostModules() (names []string) {
	const folder = "node/modules"
	// Embedded files cannot fail to be read.
	_ = fs.WalkDir(files, folder, func(path string, _ fs.DirEntry, _ error) error {
		if name, ok := strings.CutSuffix(path, ".js"); ok {
			names = append(names, name[len(folder)+1:])
		}
		return nil
	})
	return names
}
