package loader

import (
	"slices"

	"github.com/sealjs/sealjs/internal/nodeapi"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/esm"
)

// export is a name that a module's own text exports: a binding of its own, or one that it passes on.
type export struct {
	binding
	from *esm.Import
}

type outcome uint8

const (
	absent outcome = iota
	resolved
	ambiguous
)

type exportQuery struct {
	module *module
	name   string
}

// isOpen reports whether any name can be imported from the module.
func (m *module) isOpen() bool { return m.interop || m.kind == builtin || m.kind == opaque }

func (m *module) stars() (modules []*module) {
	if m.kind == esModule {
		for _, request := range m.compiled.syntax.Stars {
			modules = append(modules, m.dependencies[request])
		}
	}
	return modules
}

func (l *loader) ownExports(m *module) map[string]export {
	if m.own != nil {
		return m.own
	}
	m.own = map[string]export{}
	if m.kind != esModule {
		m.own["default"] = export{binding: binding{module: m, name: "default"}}
		if m.kind == commonJS && l.options.NodeMajor >= 24 {
			m.own["module.exports"] = export{binding: binding{module: m, name: "default"}}
		}
		for _, name := range l.detectedNames(m, map[*module]bool{}) {
			m.own[name] = export{binding: binding{module: m, name: name}}
		}
		return m.own
	}
	getters := map[string]int{} // one variable is one binding, under whatever names
	for i, own := range m.compiled.syntax.Exports {
		if _, seen := getters[own.Variable]; !seen {
			getters[own.Variable] = i + 1
		}
		m.own[own.As] = export{binding: binding{module: m, getter: getters[own.Variable]}}
	}
	for _, passed := range m.compiled.syntax.Reexports {
		m.own[passed.As] = export{from: &passed.Import}
	}
	return m.own
}

// detectedNames returns the names that Node finds in the text of a CommonJS module.
func (l *loader) detectedNames(m *module, seen map[*module]bool) []string {
	if m.kind != commonJS || seen[m] {
		return nil
	}
	seen[m] = true
	found := esm.FindCommonJS(scan.Scan(m.compiled.javaScript()))
	for _, specifier := range found.Reexports {
		// If this fails, the require fails as well, when it runs.
		if other, err := l.resolve(newRequest(specifier, m.Path, false)); err == nil && isCode(other.Path) && l.load(other) == nil {
			found.Names = append(found.Names, l.detectedNames(other, seen)...)
		}
	}
	return found.Names
}

// starProviders indexes the modules behind export *, so that finding a name in a
// large index module does not search all of them.
func (l *loader) starProviders(m *module) map[string][]*module {
	if m.providers != nil {
		return m.providers
	}
	m.providers = map[string][]*module{}
	seen := map[*module]bool{m: true}
	for queue := m.stars(); len(queue) > 0; queue = queue[1:] {
		star := queue[0]
		if seen[star] {
			continue
		}
		seen[star] = true
		queue = append(queue, star.stars()...)
		if star.isOpen() {
			m.open = append(m.open, star)
		}
		for name := range l.ownExports(star) {
			if name != "default" {
				m.providers[name] = append(m.providers[name], star)
			}
		}
	}
	return m.providers
}

func (l *loader) openModules(m *module) []*module {
	if m.isLinked() {
		l.starProviders(m)
	}
	return m.open
}

func (l *loader) resolveImport(m *module, wanted esm.Import, asked map[exportQuery]bool) (binding, outcome) {
	if enum, ok := m.enums[wanted]; ok {
		return l.resolveExport(enum.module, enum.name, asked)
	}
	from := m.dependencies[wanted.Request]
	if wanted.Namespace && from.interop && !l.copiesNamespaces(m) {
		return binding{module: from, name: "module.exports"}, resolved
	}
	if wanted.Namespace {
		return binding{module: from, namespace: true}, resolved
	}
	if from.kind == builtin && !m.compiled.tolerant && !l.hasBuiltinExport(from.Builtin, wanted.Name) {
		return binding{}, absent
	}
	if from.isOpen() || from.kind != esModule && m.compiled.tolerant {
		return binding{module: from, name: wanted.Name}, resolved
	}
	found, outcome := l.resolveExport(from, wanted.Name, asked)
	if outcome == absent && wanted.Name != "default" && len(from.open) > 0 {
		return binding{module: from, name: wanted.Name}, resolved
	}
	return found, outcome
}

// hasBuiltinExport reports whether a name can be imported from one of Node's modules, on any system.
func (l *loader) hasBuiltinExport(module, name string) bool {
	switch {
	case name == "default", module == "constants":
		return true
	case module == "process" && slices.Contains([]string{"channel", "connected", "disconnect", "send"}, name): // of a forked one
		return true
	}
	return slices.Contains(nodeapi.Of(l.options.NodeMajor).Exports(module), name)
}

func (l *loader) copiesNamespaces(m *module) bool {
	config, err := l.resolver.Config(m.Path)
	return err != nil || !m.compiled.interop || config.CopiesNamespaces()
}

// resolveExport is ECMA-262 16.2.1.6.3 ResolveExport.
func (l *loader) resolveExport(m *module, name string, asked map[exportQuery]bool) (found binding, result outcome) {
	if asked[exportQuery{m, name}] {
		return binding{}, absent
	}
	asked[exportQuery{m, name}] = true
	if own, ok := l.ownExports(m)[name]; ok && own.from != nil {
		return l.resolveImport(m, *own.from, asked)
	} else if ok {
		return own.binding, resolved
	}
	candidates := l.starProviders(m)[name]
	if len(candidates) > 1 {
		candidates = m.stars() // one provider may hide another
	}
	for _, candidate := range candidates {
		switch other, outcome := l.resolveExport(candidate, name, asked); {
		case outcome == absent:
		case outcome == ambiguous || result == resolved && other != found:
			return binding{}, ambiguous
		default:
			found, result = other, resolved
		}
	}
	return found, result
}
