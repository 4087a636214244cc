// Package lower turns JavaScript text into the instructions of package code.
// A text is parsed and its scopes are analysed at once; each function's body is
// lowered when it is first needed.
package lower

import (
	"strconv"
	"strings"
	"sync"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/flow"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// Compiler adds texts to one program. Its methods take a Unit whose Text, and
// where they apply Source, Library and Locate, are set. On success they fill in
// the rest and append the unit to Program.Units; on failure they change nothing.
type Compiler struct {
	program   *code.Program
	builder   flow.Builder
	nodeMajor int

	library        map[scope.Name]libraryName
	globalLexicals map[scope.Name]globalLexical
	scriptSlots    map[*scope.Function]jsstr.String
	sources        map[*code.Function]string
	faults         []*SyntaxError

	evalSites []*scope.EvalSite
	compiled  map[dynamicCode]code.Const
	disguised map[*code.Unit]bool

	ahead sync.Map // from *code.Unit to chan parsed
}

// globalLexical is a top-level let, const or class of a script.
type globalLexical struct {
	binding *scope.Binding
	slot    jsstr.String // of GlobalLexicals; it holds the script's environment once the script runs
}

// SyntaxError says why a text is not a program.
type SyntaxError struct {
	Unit    *code.Unit
	Offset  int32 // in Unit.Text
	Message string
	// byParser is set if the parser has refused the text, which it does with a few valid ones.
	byParser bool
}

func (e *SyntaxError) Error() string { return e.Message }

// Wrapper describes the function whose body a module's text is.
type Wrapper struct {
	Params                   []string
	Strict, Async, Generator bool
	// Imports are free names. Reading the i-th calls the helper readImport(link, i),
	// where link is the parameter named Link; assigning one calls assignImport().
	Imports []string
	Link    string
}

// around returns what makes the text of a module a parenthesised function.
func (w Wrapper) around() (prefix, suffix string) {
	prefix = "(function"
	if w.Async {
		prefix = "(async function"
	}
	if w.Generator {
		prefix += "*"
	}
	return prefix + "(" + strings.Join(w.Params, ",") + "){\n", "\n})"
}

// New returns a compiler for program, which accepts the syntax of a major version of Node.
func New(program *code.Program, nodeMajor int) *Compiler {
	return &Compiler{
		program: program, nodeMajor: nodeMajor,
		globalLexicals: map[scope.Name]globalLexical{}, scriptSlots: map[*scope.Function]jsstr.String{},
		sources:  map[*code.Function]string{},
		compiled: map[dynamicCode]code.Const{}, disguised: map[*code.Unit]bool{},
	}
}

func (c *Compiler) newUnit(unit *code.Unit, shift int) *scope.Unit {
	u := scope.NewUnit(unit, shift)
	u.NodeMajor = c.nodeMajor
	u.Reveal = func(text string) jsstr.String { return c.reveal(unit, jsstr.FromGo(text)) }
	return u
}

// Script compiles a classic script. All scripts must be compiled before any runs.
func (c *Compiler) Script(unit *code.Unit) error {
	u, failure := c.topLevel(unit, scope.Script, nil)
	if failure != nil {
		return failure
	}
	slot := jsstr.String("script " + strconv.Itoa(len(c.scriptSlots)))
	c.scriptSlots[u.Main] = slot
	for _, b := range u.Main.Scope.Bindings {
		if _, taken := c.globalLexicals[b.Name]; !taken && b.Kind != scope.Hidden {
			c.globalLexicals[b.Name] = globalLexical{b, slot}
		}
	}
	c.register(u)
	return nil
}

func (c *Compiler) topLevel(unit *code.Unit, kind scope.FunctionKind, site *scope.EvalSite) (*scope.Unit, *SyntaxError) {
	tree, failure := c.parse(unit)
	if failure != nil {
		return nil, failure
	}
	u := c.newUnit(unit, 0)
	return u, early(u, u.Program(tree, kind, site))
}

// ParseScriptAhead starts to parse, in the background, a unit that Script will be given.
func (c *Compiler) ParseScriptAhead(unit *code.Unit) {
	c.ahead.Store(unit, inBackground(unit))
}

// Module compiles a function body; Unit.Main is that function. If unit.Library
// is set, it is a module of the host, and sees the library's names.
func (c *Compiler) Module(unit *code.Unit, wrapper Wrapper) error {
	analysed, err := Analyse(unit, wrapper, c.nodeMajor)
	if err == nil {
		c.Add(analysed)
	}
	return err
}

// Analysed is a module that belongs to no program yet.
type Analysed struct{ unit *scope.Unit }

// Analyse is the first half of Module, which any goroutine may do.
func Analyse(unit *code.Unit, wrapper Wrapper, nodeMajor int) (*Analysed, error) {
	prefix, suffix := wrapper.around()
	tree, failure := parseBetween(unit, prefix, suffix)
	if failure != nil {
		return nil, failure
	}
	if !unit.Library {
		unit.Wrapper = &code.Wrapper{Prefix: prefix, Suffix: suffix, Strict: wrapper.Strict, Imports: wrapper.Imports}
	}
	u := scope.NewUnit(unit, len(prefix))
	u.NodeMajor, u.Reveal = nodeMajor, jsstr.FromGo
	literal, failure := onlyFunction(u, tree)
	if failure != nil {
		return nil, failure
	}
	u.Imports, u.LinkName = map[scope.Name]int{}, nameOf(wrapper.Link)
	for i, name := range wrapper.Imports {
		u.Imports[nameOf(name)] = i
	}
	if failure := early(u, u.Function(literal, scope.Method, wrapper.Strict || unit.Library)); failure != nil {
		return nil, failure
	}
	return &Analysed{u}, nil
}

// Add is the second half of Module.
func (c *Compiler) Add(module *Analysed) { c.register(module.unit) }

func early(u *scope.Unit, failure *scope.Error) *SyntaxError {
	if failure == nil {
		return nil
	}
	return &SyntaxError{u.Code, u.Offset(failure.At), failure.Message, false}
}

func (c *Compiler) register(u *scope.Unit) {
	u.Code.Main, u.Code.Assertions = u.Main.Code, u.Assertions
	c.program.Units = append(c.program.Units, u.Code)
	c.adopt(u)
}

func (c *Compiler) addFunction(f *code.Function) {
	c.program.AddFunction(f)
	f.Unit.Functions = append(f.Unit.Functions, f)
}

// adopt adds the functions that the analysis of u has found to the program.
func (c *Compiler) adopt(u *scope.Unit) {
	for _, f := range u.Found {
		c.addFunction(f.Code)
		f.Code.Lower = func() *code.Body { return c.lower(f) }
		if f.Resume != nil {
			c.addFunction(f.Resume)
			f.Resume.Lower = func() *code.Body {
				c.program.Body(f.Code) // this makes both bodies, and replaces Resume.Lower
				return f.Resume.Lower()
			}
		}
		f.Code.Async, f.Code.Generator, f.Code.Sloppy = f.Async, f.Generator, !f.Strict && f.Code.Kind == code.Plain
		if len(f.Source) != int(f.Code.End-f.Code.Start) && f.Source != "" {
			c.sources[f.Code] = f.Source
		}
	}
	u.Found = nil
}
