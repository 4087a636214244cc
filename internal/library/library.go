// Package library holds the JavaScript that implements the built-ins, the larger
// parts of the language, module loading and the Node host.
package library

import (
	"embed"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/nodeversion"
)

//go:embed core language builtins modules all:node
var files embed.FS

// File is one file of the library.
type File struct {
	Name string // such as "builtins/array.js"
	Text string
	// Standard is set for the files that implement ECMAScript.
	Standard bool
}

// Boot returns the files that run before the program on a major version of Node,
// in order. Module loading and the Node host are among them if hosted is set.
func Boot(hosted bool, major int) []File {
	folders := []string{"core", "language", "builtins"}
	for version := nodeversion.Oldest + 1; version <= major; version++ {
		folders = append(folders, "builtins/node"+strconv.Itoa(version))
	}
	standard := len(folders)
	if hosted {
		folders = append(folders, "modules", "node")
	}
	var boot []File
	for i, folder := range folders {
		names, _ := fs.Glob(files, folder+"/*.js") // the pattern is well formed
		for _, name := range names {
			file, _ := read(name)
			file.Standard = i < standard
			boot = append(boot, file)
		}
	}
	return boot
}

// HostModule returns the model of the Node module with this name, if there is one.
func HostModule(name string) (File, bool) {
	if !fs.ValidPath(name) {
		return File{}, false
	}
	return read(path.Join("node/modules", name+".js"))
}

// read copies the text once, where ReadFile and a conversion would twice.
func read(name string) (File, bool) {
	file, err := files.Open(name)
	if err != nil {
		return File{}, false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return File{}, false
	}
	var text strings.Builder
	text.Grow(int(info.Size()))
	_, err = io.CopyBuffer(&text, file, make([]byte, 512))
	return File{Name: name, Text: text.String()}, err == nil
}
