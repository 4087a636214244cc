package loader

import (
	"path/filepath"
	"sync"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/transform"
)

// aheadBudget is how many bytes are searched for requires at start-up. It is
// enough to get from an entry, through a package's index file, to its bulk.
const aheadBudget = 32 << 10

// parseAhead starts to parse the CommonJS files that the entry seems to need, while
// the library is compiled and the engines start. It is only a guess, so it leaves
// no trace: a file's errors and warnings come when the program asks for it.
func (l *loader) parseAhead(entry string) {
	budget := aheadBudget
	for queue := []string{entry}; len(queue) > 0; queue = queue[1:] {
		path := queue[0]
		if extension := filepath.Ext(path); l.ahead[path] != nil || extension != ".js" && extension != ".cjs" {
			continue
		}
		if format, err := l.declaredFormat(path); err != nil || format == "module" {
			continue
		}
		file, err := source.Read(path)
		if err != nil {
			continue
		}
		c := newCompiled(file)
		l.ahead[path] = c
		l.compiler.ParseAhead(c.prepareUnit(), c.commonJSWrapper())
		if len(file.Text) <= budget {
			budget -= len(file.Text)
			queue = append(queue, l.requiredAtOnce(file)...)
		}
	}
}

// requiredAtOnce returns the files that a module requires outside any block or function.
func (l *loader) requiredAtOnce(file *source.File) (paths []string) {
	tokens := scan.Scan(file.Text)
	for i, token := range tokens {
		if specifier, ok := tokens.CallArgument(i, "require"); ok && token.Depth == 0 {
			if target, err := l.resolver.Resolve(newRequest(specifier, file.Path, false)); err == nil {
				paths = append(paths, target.Path)
			}
		}
	}
	return paths
}

// transformAhead starts to compile, side by side, the TypeScript and JSX that the importers need.
func (l *loader) transformAhead(importers []*module) {
	for _, m := range importers {
		if !m.compiled.tolerant {
			continue
		}
		for _, request := range m.compiled.syntax.Requests {
			target, err := l.resolver.Resolve(newRequest(request.Specifier, m.Path, !m.compiled.interop))
			if err == nil && transform.Needed(target.Path) && l.files[target.Path] == nil && l.ahead[target.Path] == nil {
				l.startTransform(target.Path)
			}
		}
	}
}

func (l *loader) startTransform(path string) {
	tsconfig, configErr := l.configFor(path)
	file, err := source.Read(path)
	if configErr != nil || err != nil {
		return
	}
	c := newCompiled(file)
	c.transforming = sync.OnceValues(func() (*transform.Result, error) { return transform.File(file, tsconfig, l.options.NodeMajor) })
	l.ahead[path] = c
	go func() {
		// The result, or the panic, comes again to whoever asks for it.
		defer func() { _ = recover() }()
		l.workers <- struct{}{}
		defer func() { <-l.workers }()
		_, _ = c.transforming()
	}()
}

// open reads a file, unless that was done ahead.
func (l *loader) open(path string) (*compiled, error) {
	if c := l.ahead[path]; c != nil {
		delete(l.ahead, path)
		l.options.Opened(path)
		l.warn(c.file)
		return c, nil
	}
	file, err := l.read(path)
	if err != nil {
		return nil, err
	}
	return newCompiled(file), nil
}
