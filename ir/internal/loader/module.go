package loader

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/transform"
)

// kind says how the library runs a module.
type kind string

const (
	commonJS kind = "commonjs"
	esModule kind = "module"
	jsonData kind = "json"
	builtin  kind = "builtin"
	opaque   kind = "opaque" // unknown code: a native addon, a data: URL, a bundler's asset
)

type moduleKey struct {
	resolve.Target
	// interop marks the view that compiled code has of a module that is not an ES
	// module: every name is a property of its exports, read when it is used.
	interop bool
}

// module is one instance of a file or a built-in module. The library knows it by its number.
type module struct {
	moduleKey
	number int

	// Set by load.
	kind     kind
	compiled *compiled // for CommonJS and ES modules
	main     *code.Function
	json     string

	linkage
}

func (l *loader) moduleFor(key moduleKey) *module {
	m := l.numbers[key]
	if m == nil {
		m = &module{moduleKey: key, number: len(l.modules)}
		l.modules, l.numbers[key] = append(l.modules, m), m
	}
	return m
}

func (l *loader) moduleAt(path string) *module {
	return l.moduleFor(moduleKey{Target: resolve.Target{Path: path}})
}

// newRequest describes the use of a specifier in the file from.
func newRequest(specifier, from string, byImport bool) resolve.Request {
	return resolve.Request{Specifier: specifier, Dir: filepath.Dir(from), File: from, Import: byImport, Compiled: transform.Needed(from)}
}

func (l *loader) resolve(request resolve.Request) (*module, error) {
	target, err := l.resolver.Resolve(request)
	switch {
	case err != nil:
		return nil, err
	case target.Builtin != "" && !l.options.Node:
		return nil, &resolve.Failure{Code: "ERR_UNKNOWN_BUILTIN_MODULE", Reason: fmt.Sprintf("%q needs the Node host", request.Specifier)}
	case target.Builtin != "" && !l.isBuiltin("node:"+target.Builtin):
		return nil, &resolve.Failure{Code: "ERR_UNKNOWN_BUILTIN_MODULE", Reason: fmt.Sprintf("Node %d has no module %q", l.options.NodeMajor, request.Specifier)}
	}
	return l.moduleFor(moduleKey{Target: target}), nil
}

func isCode(path string) bool {
	switch filepath.Ext(path) {
	case "", ".js", ".mjs", ".cjs":
		return true
	}
	return transform.Needed(path)
}

// load reads and compiles a module, but not those that it needs.
func (l *loader) load(m *module) (err error) {
	switch extension := filepath.Ext(m.Path); {
	case m.kind != "":
	case m.Builtin != "":
		m.kind = builtin
	case extension == ".node" || !filepath.IsAbs(m.Path):
		m.kind = opaque
	case extension == ".json":
		if m.json, err = l.readJSON(m.Path); err == nil {
			m.kind = jsonData
		}
	default:
		if m.compiled, err = l.compileFile(m.Path); err != nil {
			return err
		}
		m.kind, m.main = commonJS, m.compiled.unit.Main
		if m.compiled.isModule {
			m.kind = esModule
		}
	}
	return err
}

// readJSON returns the text of a file that is valid JSON.
func (l *loader) readJSON(path string) (string, error) {
	file, err := l.read(path)
	if err != nil {
		return "", err
	}
	return file.Text, resolve.CheckJSON(file, file.Text)
}

// compileText compiles what a program hands to module._compile. It gives nil on a syntax error.
func (l *loader) compileText(text string) *code.Function {
	c := &compiled{file: source.New("", text)}
	if c.findSyntax() != nil {
		return nil
	}
	unit := &code.Unit{Text: c.edited.Text}
	if l.compiler.Module(unit, c.commonJSWrapper()) != nil {
		return nil
	}
	return unit.Main
}

// namedBuiltins lists Node's modules that a unit requires by name, now or later.
// A bundle is not searched: it would name many and use few.
func (l *loader) namedBuiltins(unit *code.Unit) []string {
	const largest = 128 << 10
	names, seen := l.builtins[unit]
	if seen || !l.options.Node || len(unit.Text) > largest || !strings.Contains(unit.Text, "require(") {
		return names
	}
	tokens := scan.Scan(unit.Text)
	for i := range tokens {
		if name, ok := tokens.CallArgument(i, "require"); ok && l.isBuiltin(name) {
			names = append(names, name)
		}
	}
	l.builtins[unit] = names
	return names
}

// loadAll loads whatever the loaded modules name in a literal require or import.
// The program may never ask for these, so a failure is not an error.
func (l *loader) loadAll() {
	// The list grows during the loop.
	for i := 0; i < len(l.modules); i++ {
		m := l.modules[i]
		if !isCode(m.Path) || l.load(m) != nil || m.compiled == nil {
			continue
		}
		for _, request := range m.literalRequests() {
			_, _ = l.resolve(request)
		}
	}
}

func (m *module) literalRequests() (requests []resolve.Request) {
	if m.kind == esModule {
		for _, request := range m.compiled.syntax.Requests {
			requests = append(requests, newRequest(request.Specifier, m.Path, !m.compiled.interop))
		}
	}
	tokens := scan.Scan(m.compiled.javaScript())
	for i, token := range tokens {
		if token.Text != "require" && token.Text != "import" {
			continue
		}
		if specifier, ok := tokens.CallArgument(i, token.Text); ok {
			requests = append(requests, newRequest(specifier, m.Path, token.Text == "import"))
		}
	}
	return requests
}
