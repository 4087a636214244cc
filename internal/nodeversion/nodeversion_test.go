package nodeversion

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInUse(t *testing.T) {
	const header, node = "include/node/node_version.h", "bin/node"
	const prints22 = "#!/bin/sh\necho v22.1.0\n"
	for name, c := range map[string]struct {
		files   map[string]string
		major   int
		warning string
	}{
		"nothing":           {nil, 24, ""},
		"nvmrc":             {map[string]string{".nvmrc": "v20.11.1\r\n", node: prints22}, 20, ""},
		"comments":          {map[string]string{".nvmrc": "\ufeff# ours\n\na=b\n 22 # since May\n"}, 22, ""},
		"code name":         {map[string]string{".nvmrc": "lts/Iron"}, 20, ""},
		"nvmrc first":       {map[string]string{".nvmrc": "20", ".node-version": "22"}, 20, ""},
		"nearest first":     {map[string]string{".nvmrc": "20", "app/.node-version": "22"}, 22, ""},
		"alias":             {map[string]string{".nvmrc": "lts/*", node: prints22}, 22, ""},
		"folder":            {map[string]string{".nvmrc/20": ""}, 24, ""},
		"older":             {map[string]string{".nvmrc": "18"}, 20, ".nvmrc: Node 18 is not modelled, so the analysis is of Node 20"},
		"odd":               {map[string]string{".nvmrc": "23.1"}, 22, "Node 23 is not"},
		"newer":             {map[string]string{node: "#!/bin/sh\necho v26.0.0\n"}, 24, "bin/node: Node 26 is not"},
		"headers, not run":  {map[string]string{node: prints22, header: "#define NODE_MAJOR_VERSION 20\n"}, 20, ""},
		"a node that fails": {map[string]string{node: "#!/bin/sh\nexit 1\n"}, 24, ""},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			t.Setenv("PATH", filepath.Join(dir, "bin"))
			for path, text := range c.files {
				path = filepath.Join(dir, path)
				if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
					t.Fatal(err)
				}
				if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
					t.Fatal(err)
				}
			}
			got := InUse(t.Context(), filepath.Join(dir, "app/main.js"))
			if got.Major != c.major || !strings.Contains(got.Warning, c.warning) || (got.Warning == "") != (c.warning == "") {
				t.Errorf("got %+v, want %d and the warning %q", got, c.major, c.warning)
			}
		})
	}
}
