package loader

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/internal/unsupported"
	"github.com/sealjs/sealjs/ir/internal/esm"
	"github.com/sealjs/sealjs/ir/internal/lower"
	"github.com/sealjs/sealjs/ir/internal/transform"
)

// compiled is one of the user's files on its way to a unit: from the source, by
// esbuild if need be, and then by the edits that remove module syntax.
type compiled struct {
	file        *source.File
	transformed *transform.Result // or nil
	syntax      *esm.Syntax       // nil if the parser took the text as it was
	edited      *source.Edited    // likewise
	unit        *code.Unit

	// analysed is set if the scout has done all but add it to the program.
	analysed *lower.Analysed
	// transforming is set if esbuild was started ahead, and waits for it.
	transforming func() (*transform.Result, error)

	isModule bool
	// interop is set for an ES module that a compiler would turn into CommonJS.
	interop bool
	// tolerant is set for TypeScript and JSX, whose imports follow their compilers' rules.
	tolerant bool
}

func newCompiled(file *source.File) *compiled {
	return &compiled{file: file, tolerant: transform.Needed(file.Path)}
}

// javaScript returns the text before the edits.
func (c *compiled) javaScript() string {
	text := c.file.Text
	if c.transformed != nil {
		text = c.transformed.Text
	}
	if strings.HasPrefix(text, "#!") {
		return "//" + text[2:]
	}
	return text
}

// sourceOffset maps an offset in javaScript to one in the file.
func (c *compiled) sourceOffset(offset int) (int, bool) {
	if c.transformed == nil {
		return offset, true
	}
	return c.transformed.Origin(offset)
}

// unedit maps an offset in the unit to one in javaScript.
func (c *compiled) unedit(offset int32) (int, bool) {
	if c.edited == nil {
		return int(offset), true
	}
	return c.edited.Origin(int(offset))
}

func (c *compiled) locate(offset int32) (code.Position, bool) {
	unedited, written := c.unedit(offset)
	origin, mapped := c.sourceOffset(unedited)
	if !written || !mapped {
		return code.Position{}, false
	}
	return c.file.Lines.Position(origin), true
}

// errorAt returns an error at an offset in javaScript.
func (c *compiled) errorAt(offset int, cause string) *source.Error {
	origin, _ := c.sourceOffset(offset)
	return c.file.ErrorAt(origin, cause)
}

// syntaxErrorPrefix marks the errors after which another reading of the file is worth trying.
const syntaxErrorPrefix = "syntax error: "

func (c *compiled) syntaxError(offset int, message string) error {
	if strings.Contains(message, "nesting depth") {
		return c.errorAt(offset, fmt.Sprintf("nested deeper than the limit of %d levels", scan.MaxNesting))
	}
	if strings.Contains(message, "levels deep") {
		return c.errorAt(offset, message)
	}
	return c.errorAt(offset, syntaxErrorPrefix+message)
}

func isSyntaxError(err error) bool {
	failure, ok := errors.AsType[*source.Error](err)
	return ok && strings.HasPrefix(failure.Cause, syntaxErrorPrefix)
}

// prepareUnit returns the unit for the text as it is now.
func (c *compiled) prepareUnit() *code.Unit {
	if c.unit == nil {
		c.unit = &code.Unit{Text: c.javaScript(), Source: &c.file.Source, Locate: c.locate}
		if c.edited != nil {
			c.unit.Text = c.edited.Text
		}
	}
	return c.unit
}

// lower compiles the text as it is now, by one of the compiler's methods.
func (l *loader) lower(c *compiled, compile func(*code.Unit) error) error {
	err := compile(c.prepareUnit())
	if err != nil {
		c.unit = nil
	}
	if failure, ok := errors.AsType[*lower.SyntaxError](err); ok {
		offset, _ := c.unedit(failure.Offset)
		return c.syntaxError(offset, failure.Message)
	}
	if err == nil && (c.edited != nil || c.transformed != nil) {
		c.restoreFunctions()
		l.restorers[c.unit] = c.restoreText
	}
	return err
}

// restoreFunctions hides the functions that were added, and gives the others their names back.
func (c *compiled) restoreFunctions() {
	for _, function := range c.unit.Functions {
		start, written := c.unedit(function.Start)
		function.Listed = function.Listed && written && (c.transformed == nil || c.transformed.IsWritten(start))
		function.FullName = c.restoreFullName(function.FullName)
		name := function.Name.Go()
		if c.syntax != nil && name == c.syntax.Default {
			function.Name = "default"
		} else if c.transformed != nil && c.transformed.SourceName(name) != name {
			function.Name = jsstr.FromGo(c.transformed.SourceName(name))
		}
	}
}

// restoreFullName gives the variable that a path such as a.b.c starts with its name back.
func (c *compiled) restoreFullName(path string) string {
	start := 0
	if strings.HasPrefix(path, "get ") || strings.HasPrefix(path, "set ") {
		start = len("get ")
	}
	end := start + strings.IndexAny(path[start:]+".", ".[( ")
	variable := path[start:end]
	if c.syntax != nil && variable == c.syntax.Default {
		variable = "default"
	} else if c.transformed != nil {
		variable = c.transformed.SourceName(variable)
	}
	return path[:start] + variable + path[end:]
}

// restoreText undoes the edits in the text of a function.
func (c *compiled) restoreText(text string) string {
	if c.syntax == nil {
		return text
	}
	return strings.NewReplacer(c.syntax.Importer+"arguments", "arguments", c.syntax.Importer, "import", " "+c.syntax.Default, "").Replace(text)
}

// withTransform runs compile on the file itself and, if the parser refuses
// that, on what esbuild makes of it.
func (l *loader) withTransform(c *compiled, compile func() error) error {
	if cause := unsupported.File(c.file.Path); cause != "" {
		return &source.Error{File: c.file.Path, Cause: cause}
	}
	err := l.compileEither(c, compile)
	if failure, ok := errors.AsType[*source.Error](err); ok && isSyntaxError(err) &&
		!strings.Contains(filepath.Ext(c.file.Path), "ts") && unsupported.IsFlow(c.file.Text) {
		failure.Cause = unsupported.Flow
	}
	return err
}

func (l *loader) compileEither(c *compiled, compile func() error) error {
	var refusal error
	if !c.tolerant {
		if refusal = compile(); !isSyntaxError(refusal) {
			return refusal
		}
	}
	err := l.transform(c)
	if err != nil {
		// Where both refuse, the one that read further knew more of the syntax.
		return furthest(refusal, err)
	}
	if err = compile(); err != nil && refusal != nil {
		return furthest(refusal, err)
	}
	return err
}

func furthest(first, second error) error {
	a, _ := errors.AsType[*source.Error](first)
	b, _ := errors.AsType[*source.Error](second)
	if a != nil && b != nil && (a.File != b.File || a.Line > b.Line || a.Line == b.Line && a.Column > b.Column) {
		return first
	}
	return second
}

func (l *loader) transform(c *compiled) (err error) {
	if c.transforming != nil {
		c.transformed, err = c.transforming()
		return err
	}
	tsconfig, err := l.configFor(c.file.Path)
	if err != nil {
		return err
	}
	c.syntax, c.edited = nil, nil
	c.transformed, err = transform.File(c.file, tsconfig, l.options.NodeMajor)
	return err
}

// findSyntax looks for module syntax, and makes the edits that remove it.
func (c *compiled) findSyntax() error {
	text := c.javaScript()
	syntax, err := esm.Find(text, scan.Scan(text))
	if err != nil {
		return c.syntaxError(err.Offset, err.Message)
	}
	c.syntax, c.edited = syntax, source.Apply("", text, "", syntax.Edits)
	return nil
}

func (l *loader) compileScript(c *compiled) error {
	return l.withTransform(c, func() error {
		err := l.lower(c, l.compiler.Script)
		if !isSyntaxError(err) || c.findSyntax() != nil || !c.syntax.IsModule {
			return err
		}
		return c.errorAt(c.syntax.First, syntaxErrorPrefix+"a script cannot import or export; analyse the file as a module")
	})
}

// compileFile compiles a module, in the format that Node would choose for it.
func (l *loader) compileFile(path string) (*compiled, error) {
	if c := l.files[path]; c != nil {
		return c, nil
	}
	format, err := l.declaredFormat(path)
	if err != nil {
		return nil, err
	}
	c, err := l.open(path, format)
	if err != nil {
		return nil, err
	}
	if err := l.withTransform(c, func() error { return l.compileAs(c, format) }); err != nil {
		return nil, err
	}
	if l.files[path] = c; c.analysed == nil {
		l.scout.follow(leadFrom(c))
	}
	return c, nil
}

// declaredFormat returns "module" or "commonjs", or "" if the text must decide.
func (l *loader) declaredFormat(path string) (string, error) { return formatOf(l.resolver, path) }

func formatOf(resolver *resolve.Resolver, path string) (string, error) {
	switch filepath.Ext(path) {
	case ".mjs", ".mts":
		return "module", nil
	case ".cjs", ".cts":
		return "commonjs", nil
	}
	scope, err := resolver.Scope(filepath.Dir(path))
	if err != nil {
		return "", err
	}
	return scope.Type, nil
}

func (l *loader) compileAs(c *compiled, format string) error {
	if c.analysed != nil {
		return l.lower(c, func(*code.Unit) error { l.compiler.Add(c.analysed); return nil })
	}
	var refusal error
	if format != "module" {
		// Most files are CommonJS that the parser takes as it is.
		if refusal = l.lowerCommonJS(c); !isSyntaxError(refusal) {
			return refusal
		}
	}
	if err := c.findSyntax(); err != nil {
		return err
	}
	if format != "module" && !c.syntax.IsModule && c.syntax.UsesImporter {
		if refusal = l.lowerCommonJS(c); !isSyntaxError(refusal) {
			return refusal
		}
	}
	if format == "commonjs" && !c.tolerant {
		if c.syntax.IsModule {
			return c.errorAt(c.syntax.First, `a CommonJS module cannot import or export; name it .mjs, or set "type": "module" in package.json`)
		}
		return refusal
	}
	c.interop = c.tolerant && format != "module" && (format == "commonjs" || !l.isStripped(c.file.Path))
	err := l.lowerModule(c)
	if err != nil && refusal != nil && !c.syntax.IsModule {
		return furthest(err, refusal)
	}
	return err
}

func commonJSParams() []string {
	return []string{"exports", "require", "module", "__filename", "__dirname"}
}

func (c *compiled) commonJSWrapper() lower.Wrapper {
	wrapper := lower.Wrapper{Params: commonJSParams(), Strict: c.transformed != nil && c.transformed.WasModule}
	if c.syntax != nil && c.syntax.UsesImporter {
		wrapper.Params = append(wrapper.Params, c.syntax.Importer)
	}
	return wrapper
}

func (l *loader) lowerCommonJS(c *compiled) error {
	return l.lower(c, func(unit *code.Unit) error { return l.compiler.Module(unit, c.commonJSWrapper()) })
}
