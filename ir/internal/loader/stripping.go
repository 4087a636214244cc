package loader

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// strippingConfig makes esbuild do what Node does, which only removes the types.
const strippingConfig = `{"compilerOptions": {"verbatimModuleSyntax": true, "useDefineForClassFields": true}}`

// isStripped reports whether Node itself runs the TypeScript file, rather than a compiler's output for it.
func (l *loader) isStripped(path string) bool {
	isTypeScript := slices.Contains([]string{".ts", ".mts", ".cts"}, filepath.Ext(path))
	if l.options.NodeMajor < 22 || !isTypeScript || resolve.IsDependency(path) || resolve.IsDeclaration(path) {
		return false
	}
	config, err := l.resolver.Config(path)
	return err == nil && config.AllowsStripping() && l.entryNamesFiles()
}

// namesFiles reports whether each relative import of a module is a file's whole name, as
// Node needs. If the entry's are not, the program is written for some other way to run it.
func namesFiles(path string) bool {
	file, err := source.Read(path)
	if err != nil {
		return false // the error comes when it is loaded
	}
	tokens, isType := scan.Scan(file.Text), false
	for i, token := range tokens {
		switch {
		case token.Depth > 0:
		case token.Text == "import" || token.Text == "export":
			isType = tokens.Are(i+1, "type")
		case token.Kind == scan.String && !isType && (tokens.Are(i-1, "from") || tokens.Are(i-1, "import")) && strings.HasPrefix(token.Value(), "."):
			if info, err := os.Stat(filepath.Join(filepath.Dir(path), token.Value())); err != nil || info.IsDir() {
				return false
			}
		}
	}
	return true
}

// configFor returns the tsconfig.json under which esbuild compiles a file.
func (l *loader) configFor(path string) (string, error) {
	if l.isStripped(path) {
		return strippingConfig, nil
	}
	config, err := l.resolver.Config(path)
	if err != nil {
		return "", err
	}
	return config.JSON(), nil
}
