// Package nodeversion says which versions of Node are modelled, and finds the one
// that a program is meant to run on.
package nodeversion

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// The modelled major versions are the even ones from Oldest to Newest.
const (
	Oldest = 20
	Newest = 24
)

// IsModelled reports whether a major version has a model of its own.
func IsModelled(major int) bool { return nearest(major) == major }

func nearest(major int) int { return min(max(major-major%2, Oldest), Newest) }

// Choice is the version for one program.
type Choice struct {
	Major int // a modelled one
	// File is the .nvmrc or .node-version that was read, if any.
	File string
	// Warning, if Major is not what was asked for, starts with the path that asked.
	Warning string
}

// InUse returns the version of the nearest .nvmrc or .node-version at or above
// entry, else that of the node on the path, else Newest.
func InUse(ctx context.Context, entry string) Choice {
	file, word := nearestFile(entry)
	major, from := majorOf(word), file
	if major == 0 {
		major, from = onPath(ctx)
	}
	if major == 0 {
		return Choice{Major: Newest, File: file}
	}
	choice := Choice{Major: nearest(major), File: file}
	if choice.Major != major {
		choice.Warning = fmt.Sprintf("%s: Node %d is not modelled, so the analysis is of Node %d", from, major, choice.Major)
	}
	return choice
}

// nearestFile returns the first version file from entry upwards, and the version that it names.
func nearestFile(entry string) (path, word string) {
	// An entry that is a file holds no such names, and is passed like any folder.
	for dir, err := filepath.Abs(entry); err == nil; dir = filepath.Dir(dir) {
		for _, name := range []string{".nvmrc", ".node-version"} {
			path = filepath.Join(dir, name)
			for line := range strings.Lines(strings.TrimPrefix(startOf(path), "\ufeff")) {
				line, _, _ = strings.Cut(line, "#")
				if word = strings.TrimSpace(line); word != "" && !strings.Contains(word, "=") {
					return path, word
				}
			}
		}
		if dir == filepath.Dir(dir) {
			break
		}
	}
	return "", ""
}

// startOf returns the first few kilobytes of a regular file, or nothing.
func startOf(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	text, _ := io.ReadAll(io.LimitReader(file, 4<<10))
	return string(text)
}

// majorOf reads a version such as v22.3.0 or lts/jod. It gives 0 for an alias
// that depends on what is installed, such as lts/* or system.
func majorOf(word string) int {
	word = strings.ToLower(word)
	if name, ok := strings.CutPrefix(word, "lts/"); ok {
		return map[string]int{"erbium": 12, "fermium": 14, "gallium": 16, "hydrogen": 18, "iron": 20, "jod": 22, "krypton": 24}[name]
	}
	digits, _, _ := strings.Cut(strings.TrimPrefix(word, "v"), ".")
	major, _ := strconv.ParseUint(digits, 10, 8)
	return int(major)
}

// onPath returns the major version of the node on the path, or 0. Starting it would
// take a good part of a small analysis, so that is left for one without headers, such as a shim.
func onPath(ctx context.Context) (major int, path string) {
	path, err := exec.LookPath("node")
	if err != nil {
		return 0, ""
	}
	if binary, err := filepath.EvalSymlinks(path); err == nil && filepath.Base(binary) == "node" {
		_, rest, _ := strings.Cut(startOf(filepath.Join(binary, "../../include/node/node_version.h")), "#define NODE_MAJOR_VERSION ")
		digits, _, _ := strings.Cut(rest, "\n")
		if major = majorOf(strings.TrimSpace(digits)); major != 0 {
			return major, path
		}
	}
	const patience = 2 * time.Second
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	command := exec.CommandContext(ctx, path, "--version")
	command.WaitDelay = patience
	version, _ := command.Output() // one that fails names no version
	return majorOf(strings.TrimSpace(string(version))), path
}
