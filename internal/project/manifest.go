package project

import (
	"cmp"
	"encoding/json"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
)

// manifest is a package.json. npm puts up with members of the wrong type, so they count as absent.
type manifest struct {
	dir    string
	fields map[string]json.RawMessage
	// role, if it has a reason, is that of the package's files that no program loads.
	role Role
}

func readManifest(file, dir string) (*manifest, error) {
	text, err := source.Read(file)
	if err != nil {
		return nil, err
	}
	if err := resolve.CheckJSON(text, text.Text); err != nil {
		return nil, err
	}
	return &manifest{dir: dir, fields: as[map[string]json.RawMessage](json.RawMessage(text.Text))}, nil
}

// as decodes as much of a value as fits the type.
func as[T any](raw json.RawMessage) (value T) {
	_ = json.Unmarshal(raw, &value)
	return value
}

func (m *manifest) text(member string) string { return as[string](m.fields[member]) }

func (m *manifest) table(member string) map[string]string {
	return as[map[string]string](m.fields[member])
}

func (m *manifest) names(member string) []string { return slices.Sorted(maps.Keys(m.table(member))) }

// title names the package in a reason.
func (m *manifest) title() string { return cmp.Or(m.text("name"), path.Join(m.dir, "package.json")) }

// commands returns the files of "bin" by the name of their command.
func (m *manifest) commands() map[string]string {
	if file := m.text("bin"); file != "" {
		return map[string]string{path.Base(m.text("name")): file}
	}
	return m.table("bin")
}

// exported is a target in "exports".
type exported struct {
	target string
	// foreign is set if it stands under a condition that Node does not meet, such as "browser".
	foreign bool
}

// exports lists the targets in a value of "exports".
func exports(raw json.RawMessage, foreign bool, depth int) (list []exported) {
	const deepest = 16
	if target := as[string](raw); target != "" || depth > deepest {
		return []exported{{target, foreign}}
	}
	for _, item := range as[[]json.RawMessage](raw) {
		list = append(list, exports(item, foreign, depth+1)...)
	}
	members := as[map[string]json.RawMessage](raw)
	for _, key := range slices.Sorted(maps.Keys(members)) {
		met := strings.HasPrefix(key, ".") || slices.Contains([]string{"node", "node-addons", "module-sync", "import", "require", "default"}, key)
		if !strings.HasPrefix(key, "types") {
			list = append(list, exports(members[key], foreign || !met, depth+1)...)
		}
	}
	return list
}

// forBrowser reports whether the package uses a framework that finds files by their names.
func (m *manifest) forBrowser() bool {
	uses, builds := m.table("dependencies"), m.table("devDependencies")
	return slices.ContainsFunc([]string{"next", "nuxt", "react-scripts", "react-native", "@angular/core", "@sveltejs/kit", "astro", "gatsby", "@remix-run/react", "@docusaurus/core"},
		func(name string) bool { return uses[name] != "" || builds[name] != "" })
}
