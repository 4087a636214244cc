package scripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// getV8 runs get-v8.sh on a make-believe system that has libnode-dev installed
// and no network. It returns the root of that system and the folder that it fills.
func getV8(t *testing.T, major, minor int, byPrefix bool) (root, dir, output string, err error) {
	t.Helper()
	root = filepath.Join(t.TempDir(), "a system")
	version := fmt.Sprintf("#define V8_MAJOR_VERSION %d\n#define V8_MINOR_VERSION %d\n", major, minor)
	for name, text := range map[string]string{
		"usr/include/node/v8.h":         "",
		"usr/include/node/v8-version.h": version,
		"usr/lib/libnode.so":            "",
		"opt/include/node/v8.h":         "",
		"opt/include/node/v8-version.h": version,
		"opt/lib/libnode.so.137":        "",
		"bin/dpkg-query":                "#!/bin/sh\necho installed",
		"bin/dpkg":                      "#!/bin/sh\n[ \"$*\" = '-L libnode-dev' ] && find \"$ROOT/usr\"",
		"bin/apt-get":                   "#!/bin/sh\nexit 1",
		"bin/apt-cache":                 "#!/bin/sh\nexit 1",
	} {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	dir = filepath.Join(root, "v8")
	script := exec.CommandContext(t.Context(), "./get-v8.sh", dir)
	script.Env = append(os.Environ(), "V8_PREFIX=", "ROOT="+root, "PATH="+filepath.Join(root, "bin")+":"+os.Getenv("PATH"))
	if byPrefix {
		script.Env = append(script.Env, "V8_PREFIX="+filepath.Join(root, "opt"))
	}
	text, err := script.CombinedOutput()
	return root, dir, string(text), err
}

func TestInstalledV8IsLinkedTo(t *testing.T) {
	root, dir, output, err := getV8(t, 10, 2, false)
	if err != nil {
		t.Fatal(err, output)
	}
	for link, want := range map[string]string{"include": "usr/include/node", "lib/libnode.so": "usr/lib/libnode.so"} {
		if got, err := os.Readlink(filepath.Join(dir, link)); got != filepath.Join(root, want) {
			t.Errorf("%s leads to %q: %v", link, got, err)
		}
	}
}

func TestV8IsTakenFromAPrefix(t *testing.T) {
	root, dir, output, err := getV8(t, 13, 6, true)
	if err != nil {
		t.Fatal(err, output)
	}
	const library = "opt/lib/libnode.so.137"
	for link, want := range map[string]string{"include": "opt/include/node", "lib/libnode.so": library, "lib/libnode.so.137": library} {
		if got, err := os.Readlink(filepath.Join(dir, link)); got != filepath.Join(root, want) {
			t.Errorf("%s leads to %q: %v", link, got, err)
		}
	}
}

func TestOtherVersionsOfV8AreRefused(t *testing.T) {
	for _, version := range [][2]int{{7, 8}, {10, 1}, {14, 1}} {
		_, dir, output, err := getV8(t, version[0], version[1], version[0] > 10)
		left, _ := os.ReadDir(dir)
		if err == nil || !strings.Contains(output, fmt.Sprintf("has V8 %d.%d", version[0], version[1])) || len(left) > 0 {
			t.Errorf("%v: got the error %v and the files %v:\n%s", version, err, left, output)
		}
	}
}
