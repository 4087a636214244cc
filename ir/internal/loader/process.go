package loader

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// process holds the environment variables that the analysis takes as known.
type process struct {
	variables map[string]string
	names     []string // sorted
}

func newProcess(options Options) process {
	variables := map[string]string{}
	if options.CurrentProcess {
		for _, pair := range os.Environ() {
			name, value, _ := strings.Cut(pair, "=")
			variables[name] = value
		}
	}
	maps.Copy(variables, options.Variables)
	return process{variables, slices.Sorted(maps.Keys(variables))}
}

// globalFolders returns those of Node's global module folders that are known.
func (p process) globalFolders(current bool) (folders []string) {
	for _, folder := range filepath.SplitList(p.variables["NODE_PATH"]) {
		if absolute, err := filepath.Abs(folder); err == nil && folder != "" {
			folders = append(folders, absolute)
		}
	}
	if home := p.variables["HOME"]; home != "" {
		folders = append(folders, filepath.Join(home, ".node_modules"), filepath.Join(home, ".node_libraries"))
	}
	if current {
		folders = append(folders, filepath.Join(nodeExecutable(), "../../lib/node"))
	}
	return folders
}

// nodeArchitecture returns this machine's process.arch.
func nodeArchitecture() string {
	if name, ok := map[string]string{"amd64": "x64", "386": "ia32", "ppc64le": "ppc64"}[runtime.GOARCH]; ok {
		return name
	}
	return runtime.GOARCH
}

// nodeExecutable returns the node that the user's shell would start.
func nodeExecutable() string {
	if path, err := exec.LookPath("node"); err == nil {
		if path, err = realPath(path); err == nil {
			return path
		}
	}
	return "/usr/bin/node"
}
