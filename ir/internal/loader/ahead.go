package loader

import (
	"cmp"
	"sync"

	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/transform"
)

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
func (l *loader) open(path, format string) (*compiled, error) {
	if c := cmp.Or(l.ahead[path], l.scout.take(path, format)); c != nil {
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
