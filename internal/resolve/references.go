package resolve

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Config returns the settings under which a file is compiled: those of the nearest tsconfig.json or
// jsconfig.json, unless that leaves the file to a project that it refers to. If there is none it is empty.
func (r *Resolver) Config(path string) (*Config, error) {
	nearest := r.nearestConfig(filepath.Dir(path))
	if nearest == "" {
		return newConfig(filepath.Dir(path)), nil
	}
	projects, err := r.projects(nearest)
	if err != nil {
		return nil, err
	}
	if len(projects) > 1 {
		if i := slices.IndexFunc(projects, func(c *Config) bool { return c.includes(path) }); i >= 0 {
			return projects[i], nil
		}
		// A project also compiles whatever its own files import.
		if len(projects[0].files.list) == 0 && projects[0].files.given && !projects[0].include.given {
			return projects[1], nil
		}
	}
	return projects[0], nil
}

func (r *Resolver) nearestConfig(dir string) string {
	found, seen := r.nearest[dir]
	if seen {
		return found
	}
	if found = r.firstFile(dir, "/tsconfig.json", "/jsconfig.json"); found != "" {
		found = filepath.Clean(found)
	} else if dir != filepath.Dir(dir) && filepath.Base(dir) != "node_modules" {
		found = r.nearestConfig(filepath.Dir(dir))
	}
	r.nearest[dir] = found
	return found
}

// projects returns the configuration at path, and then all that it refers to.
func (r *Resolver) projects(path string) ([]*Config, error) {
	if projects, seen := r.configs[path]; seen {
		return projects, nil
	}
	var projects []*Config
	for queue := []string{path}; len(projects) < len(queue); {
		next := queue[len(projects)]
		config := newConfig(filepath.Dir(next))
		config.found = true
		if err := r.extend(config, next, nil); err != nil {
			return nil, err
		}
		projects = append(projects, config)
		for _, reference := range config.references {
			if found := r.firstFile(reference, "", "/tsconfig.json"); found != "" && !slices.Contains(queue, found) {
				queue = append(queue, found)
			}
		}
	}
	r.configs[path] = projects
	return projects, nil
}

// patterns is "files", "include" or "exclude", and the folder of the file that gave it.
type patterns struct {
	given bool
	list  []string
	dir   string
}

func (p *patterns) set(v value, dir string) {
	if !v.present() {
		return
	}
	*p = patterns{given: true, dir: dir}
	for _, item := range v.members() {
		p.list = append(p.list, item.value.text())
	}
}

func (c *Config) includes(file string) bool {
	included := c.matches(c.include, file) || !c.include.given && !c.files.given && strings.HasPrefix(file, c.dir+"/")
	return c.matches(c.files, file) || included && !c.matches(c.exclude, file)
}

// matches knows TypeScript's wildcards, which are * ** and ? alone. A pattern may name a folder.
func (c *Config) matches(p patterns, file string) bool {
	literal := strings.NewReplacer("[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)
	return slices.ContainsFunc(p.list, func(pattern string) bool {
		pattern = literal.Replace(c.absolute(p.dir, pattern))
		return doublestar.MatchUnvalidated(pattern, file) || doublestar.MatchUnvalidated(path.Join(pattern, "**"), file)
	})
}
