package loader

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/internal/unsupported"
	"github.com/sealjs/sealjs/ir/internal/esm"
)

// linkage is a module's place in the graph of static imports.
type linkage struct {
	linked       bool
	order        []*module // see plainOrder
	dependencies []*module // by request
	imports      []binding // by index in Syntax.Imports
	// enums has the imports that are const enums of a .d.ts. Those files follow the other dependencies.
	enums map[esm.Import]exportQuery

	own       map[string]export    // what its own text exports
	providers map[string][]*module // for each name, who has it among the modules behind export *
	open      []*module            // those behind export * whose names show only at run time
	namespace []member
}

// binding is where an imported value lives. Without a module it is undefined.
type binding struct {
	module    *module
	namespace bool
	getter    int    // for a variable of an ES module, which of its getters reads it, from 1
	name      string // otherwise the property of its exports or namespace
}

type member struct {
	as string
	binding
}

// linkFailure is an error of linking. The program can catch it unless it is in the entry's graph.
type linkFailure struct {
	code  string // Node's code for it, or "SyntaxError"
	place *source.Error
}

// link loads all that root imports statically, and binds their imports.
func (l *loader) link(root *module) (*linkFailure, error) {
	var graph []*module
	seen := map[*module]bool{}
	add := func(modules ...*module) {
		for _, m := range modules {
			if m.kind == esModule && !m.linked && !seen[m] {
				graph, seen[m] = append(graph, m), true
			}
		}
	}
	add(root)
	for i, ahead := 0, 0; i < len(graph); i++ {
		l.transformAhead(graph[ahead:])
		ahead = len(graph)
		if failure, err := l.loadDependencies(graph[i]); failure != nil || err != nil {
			return failure, err
		}
		add(graph[i].dependencies...)
	}
	for _, m := range graph {
		if failure := l.bindImports(m); failure != nil {
			return failure, nil
		}
	}
	for _, m := range graph {
		m.linked = true
	}
	return nil, nil
}

func (l *loader) loadDependencies(m *module) (*linkFailure, error) {
	m.dependencies = nil
	for _, request := range m.compiled.syntax.Requests {
		if request.Asserts && l.options.NodeMajor >= 22 && !m.compiled.tolerant {
			cause := "since Node 22 an import's attributes follow the keyword with, not assert"
			return &linkFailure{"SyntaxError", m.compiled.errorAt(request.Offset, cause)}, nil
		}
		dependency, err := l.importModule(request.Specifier, request.Type, m.Path, m.compiled.interop)
		if failure, ok := errors.AsType[*resolve.Failure](err); ok {
			return &linkFailure{failure.Code, m.compiled.errorAt(request.Offset, failure.Reason)}, nil
		} else if err != nil {
			return nil, err
		}
		m.dependencies = append(m.dependencies, dependency)
	}
	if m.compiled.tolerant {
		return nil, l.loadEnums(m)
	}
	return nil, nil
}

// importModule resolves and loads the module that an import in the file from names.
func (l *loader) importModule(specifier, attribute, from string, interop bool) (*module, error) {
	request := newRequest(specifier, from, !interop)
	m, err := l.resolve(request)
	if err != nil {
		return nil, err
	}
	if resolve.IsDeclaration(m.Path) {
		m = l.declaredModule(m)
	}
	if filepath.Ext(m.Path) == ".wasm" && l.options.NodeMajor >= 22 {
		m.kind = opaque
	} else if err := checkImportable(m, attribute, l.options.NodeMajor); err != nil {
		if !request.Compiled {
			return nil, err
		}
		if err.Code == unknownExtension {
			m.kind = opaque
		}
	}
	if err := l.load(m); err != nil || m.kind == esModule {
		return m, err
	}
	if interop || request.Compiled && m.kind == jsonData {
		view := l.moduleFor(moduleKey{Target: m.Target, interop: true})
		view.kind, view.compiled = m.kind, m.compiled
		return view, nil
	}
	return m, nil
}

const unknownExtension = "ERR_UNKNOWN_FILE_EXTENSION"

func checkImportable(m *module, attribute string, nodeMajor int) *resolve.Failure {
	missing, unknown, wrong := "ERR_IMPORT_ASSERTION_TYPE_MISSING", "ERR_IMPORT_ASSERTION_TYPE_UNSUPPORTED", "ERR_IMPORT_ASSERTION_TYPE_FAILED"
	if nodeMajor >= 22 {
		missing, unknown, wrong = "ERR_IMPORT_ATTRIBUTE_MISSING", "ERR_IMPORT_ATTRIBUTE_UNSUPPORTED", "ERR_IMPORT_ATTRIBUTE_TYPE_INCOMPATIBLE"
	}
	extension := filepath.Ext(m.Path)
	switch {
	case !filepath.IsAbs(m.Path):
	case extension == ".json" && attribute == "":
		return &resolve.Failure{Code: missing, Reason: `an import of JSON needs with { type: "json" }`}
	case extension != ".json" && !isCode(m.Path):
		return &resolve.Failure{Code: unknownExtension, Reason: cmp.Or(unsupported.File(m.Path), fmt.Sprintf("cannot import a %s file", extension))}
	case attribute != "" && attribute != "json":
		return &resolve.Failure{Code: unknown, Reason: fmt.Sprintf("%q is not a type of module", attribute)}
	case attribute != "" && extension != ".json":
		return &resolve.Failure{Code: wrong, Reason: "the module is not JSON"}
	}
	return nil
}

func (l *loader) bindImports(m *module) *linkFailure {
	syntax := m.compiled.syntax
	m.imports = nil
	for i, wanted := range slices.Concat(syntax.Imports, syntax.Reexports) {
		found, outcome := l.resolveImport(m, wanted.Import, map[exportQuery]bool{})
		// A name that TypeScript does not find may be a type.
		if outcome != resolved && !m.compiled.tolerant {
			return &linkFailure{"SyntaxError", m.compiled.errorAt(wanted.Offset, l.missingExport(m, wanted.Import, outcome))}
		}
		if i < len(syntax.Imports) {
			m.imports = append(m.imports, found)
		}
	}
	return nil
}

func (l *loader) missingExport(m *module, wanted esm.Import, outcome outcome) string {
	specifier := m.compiled.syntax.Requests[wanted.Request].Specifier
	switch {
	case outcome == ambiguous:
		return fmt.Sprintf("%q gets the export %q from more than one module", specifier, wanted.Name)
	case m.dependencies[wanted.Request].kind == builtin:
		return fmt.Sprintf("%q has no export %q in Node %d", specifier, wanted.Name, l.options.NodeMajor)
	case m.dependencies[wanted.Request].kind == commonJS:
		return fmt.Sprintf("Node finds no export %q in the CommonJS module %q; take it from the default export", wanted.Name, specifier)
	}
	return fmt.Sprintf("%q has no export %q", specifier, wanted.Name)
}

func (m *module) isLinked() bool { return m.linked || m.kind != "" && m.kind != esModule }

// plainOrder lists a linked module's graph in the order of evaluation. The list
// is empty if the graph has a cycle or top-level await.
func (m *module) plainOrder() []*module {
	if m.order != nil || !m.isLinked() {
		return m.order
	}
	finished := map[*module]bool{}
	var visit func(*module) bool
	visit = func(next *module) bool {
		if done, seen := finished[next]; seen {
			return done
		}
		finished[next] = false
		if next.awaits() || slices.ContainsFunc(next.dependencies, func(d *module) bool { return !visit(d) }) {
			return false
		}
		finished[next], m.order = true, append(m.order, next)
		return true
	}
	if !visit(m) {
		m.order = []*module{}
	}
	return m.order
}

// namespaceOf lists the members of a linked module's namespace object, but for those of open modules.
func (l *loader) namespaceOf(m *module) []member {
	if m.namespace != nil || !m.isLinked() {
		return m.namespace
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(l.ownExports(m))), maps.Keys(l.starProviders(m)))
	slices.Sort(names)
	m.namespace = []member{}
	for _, name := range slices.Compact(names) {
		if found, outcome := l.resolveExport(m, name, map[exportQuery]bool{}); outcome == resolved {
			m.namespace = append(m.namespace, member{name, found})
		}
	}
	return m.namespace
}
