package project

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/internal/unsupported"
)

func (p *Project) findPrograms() error {
	configured := len(p.Config.Entries)+len(p.Config.Libraries) > 0
	if len(p.manifests) == 0 && !configured {
		return &source.Error{File: p.Root, Cause: "the folder has no package.json, and no " + ConfigName + ` with "entries"; for one file, run 'sealjs analyze FILE'`}
	}
	for _, m := range p.manifests {
		if m.forBrowser() {
			m.role = Role{unsupported.Browser, true}
		}
		p.findIn(m)
	}
	if configured {
		found := p.Programs
		p.Programs = nil
		if err := cmp.Or(p.addConfigured("entries", p.Config.Entries), p.addConfigured("libraries", p.Config.Libraries)); err != nil {
			return err
		}
		for _, program := range found {
			p.roles[program.Entry] = Role{Reason: "not among the entries of " + ConfigName}
		}
	}
	slices.SortFunc(p.Programs, func(a, b Program) int { return strings.Compare(a.Entry, b.Entry) })
	return nil
}

func (p *Project) addConfigured(member string, patterns []string) error {
	for i, pattern := range patterns {
		entries := []string{p.entry(pattern)}
		if entries[0] == "" {
			entries = slices.DeleteFunc(slices.Clone(p.tree.code), func(file string) bool {
				return !doublestar.MatchUnvalidated(pattern, file) || resolve.IsDeclaration(file) || p.Config.Ignores(file)
			})
		}
		if len(entries) == 0 {
			return p.Config.ErrorAt(fmt.Sprintf("%q matches no file", pattern), member, strconv.Itoa(i))
		}
		for _, entry := range entries {
			if known := p.program(entry); known == nil {
				p.Programs = append(p.Programs, Program{entry, member == "libraries", fmt.Sprintf("%q of %s", member, ConfigName)})
			} else if member == "libraries" {
				known.Library = true
			}
		}
	}
	return nil
}

func (p *Project) program(entry string) *Program {
	if i := slices.IndexFunc(p.Programs, func(known Program) bool { return known.Entry == entry }); i >= 0 {
		return &p.Programs[i]
	}
	return nil
}

// entry returns the file that Node would start for a path, or its source, or "".
func (p *Project) entry(file string) string {
	found, _ := p.resolver.Entry(p.Absolute(file)) // the analysis says what is wrong with a package.json
	if found == "" {
		return ""
	}
	return p.Relative(found)
}

// findIn adds the programs of one package. Its "main" and "exports" are a library, unless
// the package is private and has a program: then nobody else can use them.
func (p *Project) findIn(m *manifest) {
	before := len(p.Programs)
	commands := m.commands()
	for _, name := range slices.Sorted(maps.Keys(commands)) {
		p.add(m, commands[name], false, `"bin"`)
	}
	p.addScripts(m)
	library := !as[bool](m.fields["private"]) || len(p.Programs) == before
	targets := exports(m.fields["exports"], false, 0)
	for _, e := range targets {
		if e.foreign {
			p.setRole(m, e.target, Role{"exported under a condition that Node does not meet", true})
			continue
		}
		for _, target := range p.expand(m, e.target) {
			p.add(m, target, library, `"exports"`)
		}
	}
	switch main := m.text("main"); {
	case len(targets) > 0:
		p.setRole(m, main, Role{`"main" is hidden by "exports"`, true})
	case main != "" && (len(p.Programs) == before || p.entry(path.Join(m.dir, main)) != ""):
		p.add(m, main, library, `"main"`)
	case p.entry(path.Join(m.dir, "index")) != "":
		p.add(m, "index", library, "the index file")
	case len(p.Programs) == before && p.entry(path.Join(m.dir, "server.js")) != "":
		p.add(m, "server.js", false, "the default of 'npm start'")
	case len(p.Programs) == before && p.entry(path.Join(m.dir, "src/index")) != "" && m.role.Reason == "":
		p.add(m, "src/index", true, "the index file")
	case len(p.Programs) == before && p.entry(path.Join(m.dir, "src/main")) != "" && m.role.Reason == "":
		p.add(m, "src/main", false, "the main file")
	}
	for _, file := range append(slices.Collect(maps.Values(m.table("browser"))), m.text("browser")) {
		p.setRole(m, file, Role{unsupported.Browser, true})
	}
	p.setRole(m, m.text("module"), Role{`"module" is for bundlers, and Node does not read it`, true})
	p.noteToolFiles(m)
	if len(p.Programs) == before && m.role.Reason == "" && (m.dir != "." || len(p.manifests) == 1) {
		m.role = Role{"its package.json names no program that Node runs", true}
	}
}

func (p *Project) addScripts(m *manifest) {
	scripts := m.table("scripts")
	names := slices.Sorted(maps.Keys(scripts))
	if scripts["start"] != "" { // the best reason for a file that several scripts run
		names = append([]string{"start"}, slices.DeleteFunc(names, func(name string) bool { return name == "start" })...)
	}
	for _, name := range names {
		for _, words := range splitCommands(scripts[name]) {
			file := launched(words)
			if file != "" && !strings.Contains(file, "node_modules/") && !strings.ContainsAny(file, "$`*") {
				p.add(m, file, false, fmt.Sprintf("the script %q", name))
			}
			for _, word := range words {
				if word = word[strings.LastIndex(word, "=")+1:]; isScript(word) && !isTest(word) {
					p.setRole(m, word, Role{Reason: "a script hands it to another tool"})
				}
			}
		}
	}
}

// noteToolFiles finds the files that the settings of other tools name, as in "prisma": {"seed": "tsx seed.ts"}.
func (p *Project) noteToolFiles(m *manifest) {
	for _, member := range slices.Sorted(maps.Keys(m.fields)) {
		if slices.Contains([]string{"files", "scripts", "exports", "imports"}, member) || !strings.HasPrefix(string(m.fields[member]), "{") {
			continue
		}
		for _, word := range strings.FieldsFunc(string(m.fields[member]), func(c rune) bool { return c == '"' || c == ' ' }) {
			if isScript(word) {
				p.setRole(m, word, Role{Reason: fmt.Sprintf("%q of package.json hands it to another tool", member)})
			}
		}
	}
}

// setRole says what a file that m names is for, in case no program loads it.
func (p *Project) setRole(m *manifest, file string, role Role) {
	if file == "" {
		return
	}
	if entry := p.entry(path.Join(m.dir, file)); entry != "" && p.roles[entry].Reason == "" {
		p.roles[entry] = role
	}
}

// add makes a program of a file that a part of m names.
func (p *Project) add(m *manifest, file string, library bool, part string) {
	file, reason := path.Join(m.dir, file), part+" of "+m.title()
	entry := p.entry(file)
	switch extension := path.Ext(cmp.Or(entry, file)); {
	case p.Config.Ignores(file) || entry != "" && p.Config.Ignores(entry):
		p.skipOnce("ignored by "+ConfigName, cmp.Or(entry, file))
	case unsupported.File(file) != "" && entry != "":
		p.roles[entry] = Role{unsupported.File(file), true}
	case extension != "" && !isScript(extension) && entry != "", resolve.IsDeclaration(entry), p.program(entry) != nil:
	case entry == "":
		p.skipOnce(reason+" names a file that does not exist; if it is built, build it first", file)
		m.role = Role{cmp.Or(m.role.Reason, "its package has an entry that does not exist"), true}
	case extension == "" && !p.isForNode(entry):
		p.skipOnce("a command that is not written for Node", entry)
	default:
		p.Programs = append(p.Programs, Program{entry, library, reason})
	}
}

func (p *Project) skipOnce(reason, file string) {
	if !slices.ContainsFunc(p.Skipped, func(s Skipped) bool { return slices.Contains(s.Paths, file) }) {
		p.skip(reason, file)
	}
}

func (p *Project) isForNode(entry string) bool {
	file, err := source.Read(p.Absolute(entry))
	if err != nil {
		return false
	}
	first, _, _ := strings.Cut(file.Text, "\n")
	return !strings.HasPrefix(first, "#!") || strings.Contains(first, "node")
}

// expand returns the paths in m that a target of "exports" stands for.
func (p *Project) expand(m *manifest, target string) (paths []string) {
	before, after, isPattern := strings.Cut(path.Clean(target), "*")
	if strings.HasSuffix(target, "/") {
		return nil // Node no longer maps folders
	} else if !isPattern {
		return []string{target}
	}
	// What the star stands for is the end of the path of a file or, for one that is built, of its source.
	for _, file := range p.tree.code {
		if p.owner(file) != m || !isScript(file) || isTest(file) || isToolSetting(file) {
			continue
		}
		for star, more := strings.TrimPrefix(file, m.dir+"/"), true; more; _, star, more = strings.Cut(star, "/") {
			stem := strings.TrimSuffix(star, path.Ext(star))
			for _, candidate := range []string{before + stem + after, before + star + after, before + path.Dir(star) + after} {
				if p.entry(path.Join(m.dir, candidate)) == file {
					paths = append(paths, candidate)
				}
			}
		}
	}
	// Built files that Git ignores are not in the tree.
	if folder := path.Dir(before + "x"); folder != "." {
		built, _ := doublestar.Glob(os.DirFS(p.Absolute(m.dir)), folder+"/**", doublestar.WithFilesOnly(), doublestar.WithNoFollow())
		for _, file := range built {
			if strings.HasPrefix(file, before) && strings.HasSuffix(file, after) && isScript(file) && !isTest(file) {
				paths = append(paths, file)
			}
		}
	}
	return paths
}

// skipUninstalled sets aside the programs that would stop at once for want of a package.
func (p *Project) skipUninstalled() {
	missing := map[[2]string]bool{}
	lacks := func(file, name string) bool {
		m := p.owner(file)
		if m == nil || p.Workspace[name] != "" {
			return false
		}
		key := [2]string{m.dir, name}
		if _, seen := missing[key]; !seen {
			missing[key] = p.installed(m, name) == nil && (m.table("dependencies")[name] != "" || m.table("devDependencies")[name] != "")
		}
		return missing[key]
	}
	p.Programs = slices.DeleteFunc(p.Programs, func(program Program) bool {
		for _, file := range slices.Sorted(maps.Keys(p.Reach([]string{program.Entry}, func(f *File) []string { return f.atOnce }))) {
			for _, name := range p.file(file).needs {
				if lacks(file, name) {
					p.skip(fmt.Sprintf("it needs %q, which is not installed; install the dependencies first", name), program.Entry)
					return true
				}
			}
		}
		return false
	})
}
