package project

import (
	"path"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/unsupported"
)

// Role says what a file is for if no program loads it. A file without a Reason is then unused.
type Role struct {
	Reason string `json:"reason,omitempty"`
	// Runs is set for a part of the product, so that nothing that it imports can be called dead.
	// Tests and tools keep a file in use, but not its functions.
	Runs bool `json:"runs,omitempty"`
}

func inFolder(file string, names ...string) bool {
	return slices.ContainsFunc(strings.Split(path.Dir(file), "/"), func(folder string) bool { return slices.Contains(names, folder) })
}

func isTest(file string) bool {
	name := strings.TrimSuffix(file[strings.LastIndex(file, "/")+1:], path.Ext(file))
	return inFolder(file, "test", "tests", "spec", "__tests__", "__mocks__", "__fixtures__", "fixtures", "e2e", "cypress", "test-d") ||
		slices.Contains([]string{".test", ".spec", ".e2e", ".cy", ".test-d", ".e2e-spec"}, path.Ext(name)) ||
		name == "test" || name == "setupTests" || strings.HasSuffix(name, "_test") || strings.HasSuffix(name, "-test")
}

func isToolSetting(file string) bool {
	name := strings.ToLower(strings.TrimSuffix(path.Base(file), path.Ext(file)))
	return name == "" || name[0] == '.' || !inFolder(file, "src", "lib") && (strings.Contains(name, ".conf") || strings.HasSuffix(name, ".setup") ||
		slices.Contains([]string{"gulpfile", "gruntfile", "knexfile", "dangerfile", "plopfile", "vitest.workspace"}, name))
}

// roleOfName judges a file by its path.
func roleOfName(file string) Role {
	switch {
	case isTest(file):
		return Role{Reason: unsupported.Tests}
	case unsupported.File(file) != "":
		return Role{unsupported.File(file), true}
	case isToolSetting(file):
		return Role{Reason: "the configuration of another tool"}
	case inFolder(file, "example", "examples", "bench", "benchmark", "benchmarks", "demo", "docs", "migrations", "seeders", "seeds") || strings.Contains(file, ".stories."):
		return Role{Reason: "examples, benchmarks, documents or migrations that no package.json runs"}
	}
	return Role{}
}

// roleOfText judges a file by its tokens.
func roleOfText(text string, tokens scan.Tokens) Role {
	usesBrowser, guarded := false, false
	for i, token := range tokens {
		switch token.Text {
		case "describe", "it", "test", "suite":
			if token.Depth == 0 && !tokens.IsMember(i) && tokens.Are(i+1, "(") && tokens.At(i+2).Kind == scan.String {
				return Role{Reason: unsupported.Tests}
			}
		case "window", "document", "localStorage", "customElements":
			usesBrowser = usesBrowser || !tokens.IsMember(i) && tokens.Are(i+1, ".")
			guarded = guarded || slices.Contains([]string{"typeof", "const", "let", "var"}, tokens.At(i-1).Text)
		}
	}
	switch {
	case usesBrowser && !guarded:
		return Role{unsupported.Browser, true}
	case len(tokens) > 0 && strings.Contains(text[:tokens[0].Start], "@flow"):
		return Role{unsupported.Flow, true}
	case strings.HasPrefix(text, "#!"):
		return Role{Reason: "it starts with #!, but no package.json runs it; name it in " + ConfigName}
	}
	return Role{}
}

// roleOfPackage judges a file by the package around it.
func (p *Project) roleOfPackage(file string) Role {
	m := p.owner(file)
	if m == nil {
		return Role{Reason: "outside every package"}
	}
	isBuilt := func(program Program) bool { return p.owner(program.Entry) == m && isOutput(m, program.Entry) }
	if m.role.Reason == "" && Within(file, path.Join(m.dir, "src")) && slices.ContainsFunc(p.Programs, isBuilt) {
		return Role{Reason: "a source of built files, which were analysed in its place"}
	}
	return m.role
}

// isOutput reports whether a file of m seems to be made by a build.
func isOutput(m *manifest, file string) bool {
	first, _, nested := strings.Cut(strings.TrimPrefix(file, m.dir+"/"), "/")
	return nested && (slices.Contains([]string{"dist", "build", "out", "coverage"}, first) || first == "lib" && m.table("scripts")["build"] != "")
}
