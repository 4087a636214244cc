package loader

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/pattern"
	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
)

// A question is one thing that the library can ask with $host.
type question func(*query) code.Const

// questionTable lists the questions, but for those about dynamic code, which the
// compiler answers. A list is asked for item by item, and gives undefined past its end.
func (l *loader) questionTable() map[string]question {
	table := map[string]question{
		// The program.
		"option":      l.askOption, // ('script' | 'node' | 'library')
		"nodeMajor":   func(*query) code.Const { return number(l.options.NodeMajor) },
		"entryPath":   func(*query) code.Const { return text(l.entry) },
		"scriptCount": func(*query) code.Const { return number(len(l.scripts)) },
		"script":      func(q *query) code.Const { return item(l.scripts, q.index(0), scriptID) },
		"isPattern":   remembered(l.askIsPattern),  // (source, flags): of a regular expression
		"sourceText":  remembered(l.askSourceText), // (function)
		"nativeName":  l.askNativeName,             // (function): its first name, if it is a built-in of ECMAScript
		"mentions":    remembered(l.askMentions),   // (function, words): its unit is the user's, and has one of the words
		"names":       remembered(l.askNames),

		// The process. All but the variables hold only if processKnown.
		"processKnown": func(*query) code.Const { return boolean(l.options.CurrentProcess) },
		"envCount":     func(*query) code.Const { return number(len(l.process.names)) },
		"envName":      func(q *query) code.Const { return item(l.process.names, q.index(0), text) },
		"env":          l.askVariable, // (name)
		"platform":     func(*query) code.Const { return text(runtime.GOOS) },
		"arch":         func(*query) code.Const { return text(nodeArchitecture()) },
		"execPath":     remembered(func(*query) code.Const { return text(nodeExecutable()) }),
		"cwd":          remembered(askDirectory),

		// Node's own modules.
		"hostModule":   remembered(l.askHostModule),                                                               // (name): the function of its model, or -1
		"namedBuiltin": func(q *query) code.Const { return item(l.namedBuiltins(l.unitOf(q)), q.index(1), text) }, // (function, index)

		// Finding modules. A failure is the code of Node's error, in place of a module's number.
		"resolve":    remembered(l.askResolve),   // (specifier, file, byImport)
		"resolveIn":  remembered(l.askResolveIn), // (specifier, folder of packages)
		"import":     remembered(l.askImport),    // (specifier, file, type): loads and links it too
		"link":       remembered(l.askLink),      // (module)
		"moduleAt":   func(q *query) code.Const { return moduleNumber(l.moduleAt(q.text(0))) },
		"searchPath": func(q *query) code.Const { return item(resolve.SearchPaths(q.text(0)), q.index(1), text) },
		"dirname":    func(q *query) code.Const { return text(filepath.Dir(q.text(0))) },
		"extname":    func(q *query) code.Const { return text(filepath.Ext(q.text(0))) },
		"key":        func(q *query) code.Const { return text(strconv.Itoa(q.index(0))) }, // (module): its number as a literal, which is never widened
		"isListed":   func(*query) code.Const { return boolean(true) },                    // with "?": the argument is one of a few values
		"pathOfURL":  askPathOfURL,                                                        // (URL or absolute path)
	}
	ofModules := l.moduleQuestions()
	maps.Copy(table, ofModules)
	// (question): how many modules there are, if it is about one. The engine asks this where it has lost their numbers.
	table["modulesFor"] = func(q *query) code.Const {
		if ofModules[q.text(0)] == nil {
			return code.Const{}
		}
		return number(len(l.modules))
	}
	maps.Copy(table, l.packageFileQuestions())
	maps.Copy(table, l.matchingQuestions())
	maps.Copy(table, l.nameQuestions())
	maps.Copy(table, l.childQuestions())
	return table
}

// moduleQuestions lists those about one module, whose number is the first argument.
func (l *loader) moduleQuestions() map[string]question {
	return map[string]question{
		"modulePath":     func(q *query) code.Const { return text(l.numbered(q).name()) },
		"moduleURL":      func(q *query) code.Const { return text(l.numbered(q).url()) },
		"moduleKind":     func(q *query) code.Const { return text(string(l.loaded(q).kind)) },
		"moduleFunction": func(q *query) code.Const { return functionID(l.loaded(q).main) },
		"moduleText":     remembered(l.askModuleText),
		"needsReading":   l.askNeedsReading, // whether import() of it waits for the file system
		"moduleAwaits":   func(q *query) code.Const { return boolean(l.loaded(q).awaits()) },
		"isOpen":         func(q *query) code.Const { return boolean(l.loaded(q).isOpen()) },
		"usesImporter":   func(q *query) code.Const { return boolean(l.loaded(q).usesImporter()) },
		"usesInterop":    func(q *query) code.Const { return boolean(l.loaded(q).usesInterop()) },
		"compileModule":  remembered(func(q *query) code.Const { return functionID(l.compileText(q.text(0))) }),

		// The lists of a linked module: (module) for a count, (module, index) for an item.
		"dependencyCount": func(q *query) code.Const { return number(len(l.numbered(q).dependencies)) },
		"importCount":     func(q *query) code.Const { return number(len(l.numbered(q).imports)) },
		"memberCount":     func(q *query) code.Const { return number(len(l.namespaceOf(l.numbered(q)))) },
		"openCount":       func(q *query) code.Const { return number(len(l.openModules(l.numbered(q)))) },
		"plainCount":      func(q *query) code.Const { return number(len(l.numbered(q).plainOrder())) },
		"plainModule":     func(q *query) code.Const { return item(l.numbered(q).plainOrder(), q.index(1), moduleNumber) },
		"dependency":      func(q *query) code.Const { return item(l.numbered(q).dependencies, q.index(1), moduleNumber) },
		"openModule":      func(q *query) code.Const { return item(l.openModules(l.numbered(q)), q.index(1), moduleNumber) },
		"importModule":    func(q *query) code.Const { return item(l.numbered(q).imports, q.index(1), binding.owner) },
		"importKey":       func(q *query) code.Const { return item(l.numbered(q).imports, q.index(1), binding.key) },
		"memberName":      func(q *query) code.Const { return item(l.namespaceOf(l.numbered(q)), q.index(1), member.label) },
		"memberModule":    func(q *query) code.Const { return item(l.namespaceOf(l.numbered(q)), q.index(1), member.owner) },
		"memberKey":       func(q *query) code.Const { return item(l.namespaceOf(l.numbered(q)), q.index(1), member.key) },
	}
}

// answer is Program.Host. A question mark after the name only tells the engine to
// give undefined for unknown arguments.
func (l *loader) answer(name string, args []code.Const) (code.Const, error) {
	name = strings.TrimSuffix(name, "?")
	ask := l.questions[name]
	if ask == nil {
		if answer, known := l.compiler.Answer(name, args); known {
			return answer, nil
		}
		return code.Const{}, fmt.Errorf("the library asks the unknown question %q", name)
	}
	q := &query{args: args}
	answer := ask(q)
	return answer, q.err
}

// remembered is for the questions that are costly, compile something or look at
// the machine. The others give the same answer again by themselves.
func remembered(ask question) question {
	answers := map[[3]code.Const]code.Const{}
	return func(q *query) code.Const {
		key := [3]code.Const{q.arg(0), q.arg(1), q.arg(2)}
		answer, asked := answers[key]
		if !asked {
			if answer = ask(q); q.err == nil {
				answers[key] = answer
			}
		}
		return answer
	}
}

// query is the arguments of one question, and the error that answering met.
type query struct {
	args []code.Const
	err  error
}

func (q *query) arg(i int) code.Const {
	if i >= len(q.args) {
		return code.Const{}
	}
	return q.args[i]
}

func (q *query) text(i int) string { return q.arg(i).Text.Go() }

// index reads a number, which may be written as a string. It gives -1 for anything else.
func (q *query) index(i int) int {
	if q.arg(i).Kind == code.Number {
		return int(q.arg(i).Number)
	}
	if index, err := strconv.Atoi(q.text(i)); err == nil {
		return index
	}
	return -1
}

func text(s string) code.Const { return code.Const{Kind: code.String, Text: jsstr.FromGo(s)} }
func number(n int) code.Const  { return code.Const{Kind: code.Number, Number: float64(n)} }

func boolean(b bool) code.Const {
	if b {
		return code.Const{Kind: code.True}
	}
	return code.Const{Kind: code.False}
}

func item[T any](list []T, index int, convert func(T) code.Const) code.Const {
	if index < 0 || index >= len(list) {
		return code.Const{}
	}
	return convert(list[index])
}

func functionID(function *code.Function) code.Const {
	if function == nil {
		return number(-1)
	}
	return number(int(function.ID))
}

func scriptID(script *compiled) code.Const { return functionID(script.unit.Main) }

func moduleNumber(m *module) code.Const { return number(m.number) }

// owner is null for a binding that is always undefined.
func (b binding) owner() code.Const {
	if b.module == nil {
		return code.Const{Kind: code.Null}
	}
	return moduleNumber(b.module)
}

// key is the index of a getter, the name of a property, or null for the namespace object.
func (b binding) key() code.Const {
	switch {
	case b.namespace:
		return code.Const{Kind: code.Null}
	case b.getter > 0:
		return number(b.getter - 1)
	}
	return text(b.name)
}

func (m member) label() code.Const { return text(m.as) }

// numbered returns the module that the first argument names. Where the analysis
// has merged calls it may ask about any number, so every question has an answer.
func (l *loader) numbered(q *query) *module {
	if index := q.index(0); 0 <= index && index < len(l.modules) {
		return l.modules[index]
	}
	return &module{kind: opaque}
}

func (l *loader) loaded(q *query) *module {
	m := l.numbered(q)
	q.err = l.load(m)
	return m
}

func (m *module) name() string {
	if m.Builtin != "" {
		return "node:" + m.Builtin
	}
	return m.Path
}

func (m *module) url() string {
	if !filepath.IsAbs(m.Path) {
		return m.name()
	}
	escaped := (&url.URL{Path: m.Path}).EscapedPath()
	// Go escapes these, and Node does not.
	return "file://" + strings.NewReplacer("%21", "!", "%27", "'", "%28", "(", "%29", ")", "%2A", "*").Replace(escaped) + m.Suffix
}

func (m *module) awaits() bool { return m.kind == esModule && m.compiled.syntax.TopLevelAwait }

func (m *module) usesImporter() bool {
	return m.compiled != nil && m.compiled.syntax != nil && m.compiled.syntax.UsesImporter
}

func (m *module) usesInterop() bool { return m.interop || m.kind == esModule && m.compiled.interop }

func (l *loader) askOption(q *query) code.Const {
	name := q.text(0)
	return boolean(name == "script" && l.options.Script || name == "node" && l.options.Node || name == "library" && l.options.Library)
}

func (l *loader) unitOf(q *query) *code.Unit {
	if id := q.index(0); 0 <= id && id < len(l.program.Functions) {
		return l.program.Functions[id].Unit
	}
	return &code.Unit{}
}

func (l *loader) askSourceText(q *query) code.Const {
	answer, _ := l.compiler.Answer("sourceText", q.args)
	if restore := l.restorers[l.unitOf(q)]; restore != nil && answer.Kind == code.String {
		return text(restore(answer.Text.Go()))
	}
	return answer
}

func (l *loader) askIsPattern(q *query) code.Const {
	_, err := pattern.Check(q.arg(0).Text, q.text(1), l.options.NodeMajor)
	return boolean(err == nil)
}

func (l *loader) askNativeName(q *query) code.Const {
	if !l.library.IsStandard(l.unitOf(q)) {
		return code.Const{}
	}
	return code.Const{Kind: code.String, Text: l.program.Functions[q.index(0)].Name}
}

func (l *loader) askMentions(q *query) code.Const {
	unit := l.unitOf(q)
	return boolean(!unit.Library && slices.ContainsFunc(strings.Fields(q.text(1)), func(word string) bool { return strings.Contains(unit.Text, word) }))
}

func (l *loader) askVariable(q *query) code.Const {
	if value, set := l.process.variables[q.text(0)]; set {
		return text(value)
	}
	return code.Const{}
}

func askDirectory(q *query) code.Const {
	dir, err := os.Getwd()
	if err != nil {
		q.err = source.FileError(".", err)
		return code.Const{}
	}
	dir, q.err = realPath(dir)
	return text(dir)
}

func askPathOfURL(q *query) code.Const {
	if filepath.IsAbs(q.text(0)) {
		return q.arg(0)
	}
	if parsed, err := url.Parse(q.text(0)); err == nil && parsed.Scheme == "file" {
		return text(parsed.Path)
	}
	return code.Const{}
}

func (l *loader) askHostModule(q *query) code.Const {
	var function *code.Function
	function, q.err = l.library.HostModule(q.text(0))
	return functionID(function)
}

func (q *query) moduleOrCode(m *module, err error) code.Const {
	if failure, ok := errors.AsType[*resolve.Failure](err); ok {
		return text(failure.Code)
	}
	if q.err = err; err != nil {
		return code.Const{}
	}
	return moduleNumber(m)
}

func (l *loader) askResolve(q *query) code.Const {
	return q.moduleOrCode(l.resolve(newRequest(q.text(0), q.text(1), q.arg(2).Kind == code.True)))
}

func (l *loader) askResolveIn(q *query) code.Const {
	return q.moduleOrCode(l.resolve(resolve.Request{Specifier: q.text(0), Dir: "/", Within: q.text(1)}))
}

func (l *loader) askImport(q *query) code.Const {
	from := l.files[q.text(1)]
	m, err := l.importModule(q.text(0), q.text(2), q.text(1), from != nil && from.interop)
	if err != nil {
		return q.moduleOrCode(nil, err)
	}
	return l.linkFor(q, m)
}

func (l *loader) askLink(q *query) code.Const { return l.linkFor(q, l.numbered(q)) }

func (l *loader) linkFor(q *query, m *module) code.Const {
	failure, err := l.link(m)
	if failure != nil {
		return text(failure.code)
	}
	return q.moduleOrCode(m, err)
}

func (l *loader) askNeedsReading(q *query) code.Const {
	m := l.numbered(q)
	if m.kind != commonJS {
		return boolean(m.kind != builtin)
	}
	format, _ := l.declaredFormat(m.Path) // it did not fail when the module was loaded
	return boolean(format == "")
}

func (l *loader) askModuleText(q *query) code.Const {
	if m := l.numbered(q); m.kind == jsonData {
		return text(m.json)
	}
	file, err := l.read(l.numbered(q).Path)
	if q.err = err; err != nil {
		return code.Const{}
	}
	return text(file.Text)
}
