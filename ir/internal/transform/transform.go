// Package transform compiles TypeScript, JSX and recent syntax to ES2022 with
// esbuild, and maps the result back to the source.
package transform

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// Result is the JavaScript for one file.
type Result struct {
	Text string
	// WasModule is set if the source had import or export declarations, even if none is left.
	WasModule bool

	file     *source.File
	segments []segment
	renamed  map[string]string
}

// Needed reports whether the file's extension says that it is not JavaScript.
func Needed(path string) bool {
	switch filepath.Ext(path) {
	case ".ts", ".mts", ".cts", ".tsx", ".jsx":
		return true
	}
	return false
}

// File compiles a file under the given tsconfig.json, for a version of Node. Import and export declarations
// stay, unless TypeScript's "export =" makes it a CommonJS module.
func File(file *source.File, tsconfig string, nodeMajor int) (*Result, error) {
	tokens := scan.Scan(file.Text)
	if token, tooDeep := tokens.TooDeep(); tooDeep {
		return nil, file.ErrorAt(int(token.Start), fmt.Sprintf("nested deeper than the limit of %d levels", scan.MaxNesting))
	}
	result := &Result{file: file}
	options := api.TransformOptions{
		Loader:         loaderFor(file.Path),
		Target:         api.ES2022,
		Supported:      keptSyntax(file.Path, nodeMajor),
		Platform:       api.PlatformNode,
		Charset:        api.CharsetUTF8,
		Sourcemap:      api.SourceMapExternal,
		SourcesContent: api.SourcesContentExclude,
		Sourcefile:     filepath.Base(file.Path),
		TsconfigRaw:    tsconfig,
	}
	text := withConstEnums(file.Text, tokens)
	if resolve.IsDeclaration(file.Path) {
		text = ofDeclarations(file.Text, tokens)
		tokens = scan.Scan(text)
	}
	for i, token := range tokens {
		if token.Depth > 0 || tokens.IsMember(i) {
			continue
		}
		if tokens.Are(i, "export", "=") {
			options.Format = api.FormatCommonJS
		}
		result.WasModule = result.WasModule || token.Text == "export" || token.Text == "import" && !tokens.Are(i+1, "(")
	}
	// esbuild would follow a source map of the file's own, away from the text that was analysed.
	output := api.Transform(withoutSourceMap(text), options)
	if len(output.Errors) > 0 {
		return nil, syntaxError(file, output.Errors[0])
	}
	result.Text = string(output.Code)
	if err := result.readMap(output.Map, tokens); err != nil {
		return nil, fmt.Errorf("source map of %s: %w", file.Path, err)
	}
	return result, nil
}

// keptSyntax lists what is newer than ES2022 and stays as it is, to be run or refused as Node would.
func keptSyntax(path string, nodeMajor int) map[string]bool {
	return map[string]bool{
		"import-attributes": true, "import-assertions": true, "hashbang": true, "regexp-set-notation": true,
		"using": nodeMajor >= 24 || !Needed(path),
	}
}

func withoutSourceMap(text string) string {
	at := strings.LastIndex(text, " sourceMappingURL=data:")
	if at < 3 || strings.Contains(strings.TrimSpace(text[at:]), "\n") || text[at-3] != '/' || strings.ContainsAny(text[at:], "\"'`") {
		return text
	}
	return text[:at] + "_" + text[at+1:]
}

func loaderFor(path string) api.Loader {
	switch filepath.Ext(path) {
	case ".ts", ".mts", ".cts":
		return api.LoaderTS
	case ".tsx":
		return api.LoaderTSX
	case ".js", ".jsx":
		return api.LoaderJSX
	}
	return api.LoaderJS
}

func syntaxError(file *source.File, message api.Message) error {
	if message.Location == nil {
		return &source.Error{File: file.Path, Cause: message.Text}
	}
	lineStart := file.Lines.Offset(code.Position{Line: message.Location.Line, Column: 1})
	return file.ErrorAt(lineStart+message.Location.Column, "syntax error: "+message.Text)
}

// SourceName returns the name that the source has for a variable. esbuild
// renames those that shadow others, which would show in the names of functions.
func (r *Result) SourceName(name string) string {
	if original, ok := r.renamed[name]; ok {
		return original
	}
	return name
}

// IsWritten reports whether the function at an offset of Text is one in the
// source, and not a helper or the body of an enum or a namespace.
func (r *Result) IsWritten(offset int) bool {
	origin, ok := r.Origin(offset)
	if !ok {
		return false
	}
	tokens := scan.Scan(r.file.Text[origin:min(origin+64, len(r.file.Text))])
	switch tokens.At(0).Text {
	case "enum", "namespace", "module", "const", "export":
		return tokens.At(1).Kind != scan.Word
	}
	return true
}
