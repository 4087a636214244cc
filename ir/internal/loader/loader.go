// Package loader builds a program from the user's files, and goes on loading
// modules for it while it is analysed.
package loader

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/ir/internal/lower"
	"github.com/sealjs/sealjs/ir/internal/prelude"
)

// Options is ir.Options, which documents it.
type Options struct {
	Entries        []string
	Script         bool
	Node           bool
	NodeMajor      int
	Library        bool
	CurrentProcess bool
	Variables      map[string]string
	Workspace      map[string]string
	UnknownFiles   bool
	Warn           func(message string)
	Opened         func(path string)
	Looked         func(path string)
}

type loader struct {
	options  Options
	program  *code.Program
	compiler *lower.Compiler
	library  *prelude.Library
	resolver *resolve.Resolver
	scout    *scout
	process  process

	entry     string // absolute
	scripts   []*compiled
	files     map[string]*compiled    // by path
	ahead     map[string]*compiled    // being transformed, and not yet asked for
	workers   chan struct{}           // holds a token for each transform that runs ahead
	builtins  map[*code.Unit][]string // see namedBuiltins
	restorers map[*code.Unit]func(string) string
	modules   []*module // by number
	numbers   map[moduleKey]*module

	declarations    map[string]*declaration // by path
	entryNamesFiles func() bool             // see namesFiles

	questions map[string]question
}

// Load compiles the library and the entries, with all that they import statically.
func Load(options Options) (*code.Program, error) {
	if len(options.Entries) == 0 || len(options.Entries) > 1 && !options.Script {
		return nil, errors.New("a program is one module, or one or more scripts")
	}
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	if options.Opened == nil {
		options.Opened = func(string) {}
	}
	options.NodeMajor = cmp.Or(options.NodeMajor, nodeversion.Oldest)
	program := &code.Program{}
	l := &loader{
		options:   options,
		program:   program,
		compiler:  lower.New(program, options.NodeMajor),
		scout:     newScout(options),
		process:   newProcess(options),
		files:     map[string]*compiled{},
		ahead:     map[string]*compiled{},
		workers:   make(chan struct{}, runtime.GOMAXPROCS(0)),
		builtins:  map[*code.Unit][]string{},
		restorers: map[*code.Unit]func(string) string{},
		numbers:   map[moduleKey]*module{},

		declarations: map[string]*declaration{},
	}
	l.resolver, l.questions = resolve.New(l.read, l.process.globalFolders(options.CurrentProcess)), l.questionTable()
	l.resolver.Workspace, l.resolver.Looked, l.resolver.Warn = options.Workspace, options.Looked, options.Warn
	program.Host, program.LoadAll = l.answer, l.loadAll
	l.entryNamesFiles = sync.OnceValue(func() bool { return !options.Script && namesFiles(l.entry) })
	load := l.loadEntryModule
	if options.Script {
		load = l.loadScripts
	}
	if err := load(); err != nil {
		return nil, err
	}
	return program, nil
}

func (l *loader) loadLibrary() (err error) {
	l.library, err = prelude.Load(l.program, l.compiler, prelude.Edition{Hosted: l.options.Node || !l.options.Script, NodeMajor: l.options.NodeMajor})
	return err
}

func (l *loader) loadScripts() error {
	for _, entry := range l.options.Entries {
		path, err := realPath(entry)
		if err != nil {
			return err
		}
		file, err := l.read(path)
		if err != nil {
			return err
		}
		script := newCompiled(file)
		if !script.tolerant {
			l.compiler.ParseScriptAhead(script.prepareUnit())
			file.Lines.Prepare()
		}
		l.scripts, l.entry = append(l.scripts, script), path
	}
	if err := l.loadLibrary(); err != nil {
		return err
	}
	for _, script := range l.scripts {
		if err := l.compileScript(script); err != nil {
			return err
		}
	}
	return nil
}

func realPath(entry string) (string, error) {
	path, err := filepath.Abs(entry)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return "", source.FileError(entry, err)
	}
	return path, nil
}

func (l *loader) loadEntryModule() (err error) {
	if l.entry, err = l.findEntry(l.options.Entries[0]); err != nil {
		return err
	}
	l.scout.follow(lead{path: l.entry})
	if err := l.loadLibrary(); err != nil {
		return err
	}
	entry := l.moduleAt(l.entry)
	if err := l.load(entry); err != nil {
		return err
	}
	failure, err := l.link(entry)
	if failure != nil {
		return failure.place
	}
	return err
}

func (l *loader) findEntry(entry string) (string, error) {
	path, err := filepath.Abs(entry)
	if err != nil {
		return "", source.FileError(entry, err)
	}
	found, err := l.resolver.Entry(path)
	if _, failed := errors.AsType[*resolve.Failure](err); failed {
		return "", &source.Error{File: entry, Cause: err.Error()}
	}
	if found != "" || err != nil {
		return found, err
	}
	if _, err := os.Stat(path); err != nil {
		return "", source.FileError(entry, err)
	}
	return "", &source.Error{File: entry, Cause: "the folder has no index file, and no package.json that names an existing entry"}
}

func (l *loader) read(path string) (*source.File, error) {
	l.options.Opened(path)
	file, err := source.Read(path)
	if err == nil {
		l.warn(file)
	}
	return file, err
}

func (l *loader) warn(file *source.File) {
	if file.Warning != "" {
		l.options.Warn(file.Warning)
	}
}
