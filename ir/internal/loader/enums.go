package loader

import (
	"slices"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/esm"
	"github.com/sealjs/sealjs/ir/internal/transform"
)

// declaration is what a .d.ts says about the run. No JavaScript defines its const enums.
type declaration struct {
	values  bool // it declares a variable, a function, a class or an enum that is not const
	enums   map[string]bool
	aliases map[string]alias // the names that it exports or imports from elsewhere, or under another name
	stars   []string         // the specifiers of export *
}

// alias is a name in the file that specifier names, or in the same file.
type alias struct{ specifier, name string }

// declaredModule returns what an import gets from a module that exists only as a .d.ts. Whatever
// defines its values is not there to be read, so they are unknown code.
func (l *loader) declaredModule(m *module) *module {
	if !l.declarationAt(m.Path).values {
		return m
	}
	values := l.moduleFor(moduleKey{Target: resolve.Target{Path: m.Path, Suffix: "?values"}})
	values.kind = opaque
	return values
}

// loadEnums finds the imports of a TypeScript module that are const enums of a .d.ts,
// and makes each such file a dependency.
func (l *loader) loadEnums(m *module) error {
	syntax := m.compiled.syntax
	m.enums = nil
	for _, wanted := range slices.Concat(syntax.Imports, syntax.Reexports) {
		from := m.dependencies[wanted.Request]
		if wanted.Namespace || from.Builtin != "" || transform.Needed(from.Path) && !resolve.IsDeclaration(from.Path) {
			continue
		}
		start := l.resolver.Declarations(newRequest(syntax.Requests[wanted.Request].Specifier, m.Path, !m.compiled.interop))
		path, name := l.findEnum(start, wanted.Name, map[alias]bool{})
		if path == "" {
			continue
		}
		owner := l.moduleAt(path)
		if err := l.load(owner); err != nil {
			return err
		}
		if m.enums == nil {
			m.enums = map[esm.Import]exportQuery{}
		}
		m.enums[wanted.Import], m.dependencies = exportQuery{owner, name}, append(m.dependencies, owner)
	}
	return nil
}

// findEnum follows a name that the .d.ts at path exports, and returns where it is declared as a const enum.
func (l *loader) findEnum(path, name string, asked map[alias]bool) (file, declared string) {
	if path == "" || asked[alias{path, name}] {
		return "", ""
	}
	asked[alias{path, name}] = true
	d := l.declarationAt(path)
	follow := func(a alias) (string, string) {
		if a.specifier == "" {
			return l.findEnum(path, a.name, asked)
		}
		return l.findEnum(l.resolver.Declarations(newRequest(a.specifier, path, true)), a.name, asked)
	}
	if d.enums[name] {
		return path, name
	}
	if a, ok := d.aliases[name]; ok {
		return follow(a)
	}
	for _, specifier := range d.stars {
		if file, declared = follow(alias{specifier, name}); file != "" {
			break
		}
	}
	return file, declared
}

func (l *loader) declarationAt(path string) *declaration {
	d := l.declarations[path]
	if d != nil {
		return d
	}
	d = &declaration{enums: map[string]bool{}, aliases: map[string]alias{}}
	l.declarations[path] = d
	file, err := l.read(path)
	if err != nil {
		return d // types that cannot be read change nothing at run time
	}
	tokens := scan.Scan(file.Text)
	for i, token := range tokens {
		switch {
		case token.Depth > 0:
		case tokens.Are(i, "const", "enum"):
			d.enums[tokens.At(i+2).Text] = true
		case tokens.Are(i, "export", "*", "from"):
			d.stars = append(d.stars, tokens.At(i+3).Value())
		case tokens.Are(i, "export", "{"), tokens.Are(i, "import", "{"):
			d.addAliases(tokens, i+1)
		case slices.Contains([]string{"const", "let", "var", "function", "class", "enum"}, token.Text):
			d.values = d.values || !tokens.Are(i-1, "const")
		}
	}
	return d
}

// addAliases reads the list { a, b as c } that opens at a token.
func (d *declaration) addAliases(tokens scan.Tokens, open int) {
	end, specifier := int(tokens[open].Match), ""
	if tokens.Are(end+1, "from") {
		specifier = tokens.At(end + 2).Value()
	}
	for i := open + 1; i < end; i++ {
		if !tokens.Are(i+1, ",") && i+1 != end {
			continue
		}
		name := tokens[i].Text
		if tokens.Are(i-1, "as") {
			d.aliases[name] = alias{specifier, tokens[i-2].Text}
		} else if specifier != "" {
			d.aliases[name] = alias{specifier, name}
		}
	}
}
