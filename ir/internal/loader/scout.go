package loader

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

const (
	// maxUntaken bounds the bytes of source that wait for the program, whose trees take some 30 times as much.
	maxUntaken = 1 << 20
	// A file above maxSearched bytes is a bundle, and is not searched for what it requires.
	maxSearched = 128 << 10
)

// scout reads, parses and analyses on another core the modules that the program seems about to load,
// in the order in which it would. That is only a guess, so it leaves no trace: it has a resolver of its
// own, gives no function its number, and drops a file that has an error for the loader to find again.
type scout struct {
	nodeMajor int
	resolver  *resolve.Resolver // only for the goroutine that is running

	mutex   sync.Mutex
	running bool
	leads   []lead // the last comes next
	finds   map[string]*find
	untaken int
}

// lead is a file to prepare, or else one whose text says which come after it.
type lead struct {
	path    string
	text    string
	imports []string
}

// find is a file that the scout or the loader has begun.
type find struct {
	done     chan struct{} // nil if it was the loader
	format   string
	compiled *compiled // nil if it was dropped
}

func newScout(options Options) *scout {
	s := &scout{nodeMajor: options.NodeMajor, resolver: resolve.New(source.Read, nil), finds: map[string]*find{}}
	s.resolver.Workspace = options.Workspace
	return s
}

// take returns a file that is ready to be added to the program, if the scout has begun it in that format.
func (s *scout) take(path, format string) *compiled {
	s.mutex.Lock()
	found := s.finds[path]
	s.finds[path] = &find{}
	s.mutex.Unlock()
	if found == nil || found.done == nil {
		return nil
	}
	if <-found.done; found.compiled == nil {
		return nil
	}
	s.mutex.Lock()
	s.untaken -= len(found.compiled.file.Text)
	s.mutex.Unlock()
	s.follow()
	if found.format != format {
		return nil
	}
	return found.compiled
}

// leadFrom is the lead to what a file needs.
func leadFrom(c *compiled) lead {
	l := lead{path: c.file.Path, text: c.javaScript()}
	if c.isModule {
		for _, request := range c.syntax.Requests {
			l.imports = append(l.imports, request.Specifier)
		}
	}
	return l
}

// follow has the scout go on, with these leads first.
func (s *scout) follow(leads ...lead) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, l := range slices.Backward(leads) {
		s.leads = append(s.leads, l)
	}
	if !s.running && len(s.leads) > 0 {
		s.running = true
		go func() {
			for s.step() {
			}
		}()
	}
}

// step follows one lead, and reports whether there may be more.
func (s *scout) step() (more bool) {
	s.mutex.Lock()
	if s.running = len(s.leads) > 0 && s.untaken <= maxUntaken; !s.running {
		s.mutex.Unlock()
		return false
	}
	next := s.leads[len(s.leads)-1]
	s.leads = s.leads[:len(s.leads)-1]
	var found *find
	if next.text == "" && s.finds[next.path] == nil {
		found = &find{done: make(chan struct{})}
		s.finds[next.path] = found
	}
	s.mutex.Unlock()

	// The loader meets the same panic, if the program needs the file.
	defer func() { _, more = recover(), true }()
	if found != nil {
		s.prepare(next.path, found)
	} else if next.text != "" {
		s.follow(s.needs(next)...)
	}
	return true
}

func (s *scout) prepare(path string, found *find) {
	defer close(found.done)
	format, err := formatOf(s.resolver, path)
	if extension := filepath.Ext(path); err != nil || !slices.Contains([]string{"", ".js", ".cjs", ".mjs"}, extension) {
		return
	}
	file, err := source.Read(path)
	if err != nil {
		return
	}
	c := newCompiled(file)
	wrapper := c.commonJSWrapper()
	if c.isModule = format == "module"; c.isModule {
		if err = c.findSyntax(); err == nil {
			wrapper, err = c.makeGenerator()
		}
	}
	if err != nil {
		return
	}
	file.Lines.Prepare()
	if c.analysed, err = lower.Analyse(c.prepareUnit(), wrapper, s.nodeMajor); err != nil {
		return
	}
	found.format, found.compiled = format, c
	s.mutex.Lock()
	s.untaken += len(file.Text)
	s.mutex.Unlock()
	s.follow(leadFrom(c))
}

// needs returns the files that a module imports, or requires at or near its top level.
func (s *scout) needs(from lead) (leads []lead) {
	add := func(specifier string, byImport bool) {
		if target, err := s.resolver.Resolve(newRequest(specifier, from.path, byImport)); err == nil && filepath.IsAbs(target.Path) {
			leads = append(leads, lead{path: target.Path})
		}
	}
	for _, specifier := range from.imports {
		add(specifier, true)
	}
	if len(from.text) > maxSearched || !strings.Contains(from.text, "require(") {
		return leads
	}
	tokens := scan.Scan(from.text)
	for i, token := range tokens {
		if specifier, ok := tokens.CallArgument(i, "require"); ok && token.Depth <= 1 {
			add(specifier, false)
		}
	}
	return leads
}
