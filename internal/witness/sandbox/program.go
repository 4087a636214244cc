// Package sandbox runs a program natively on V8, on one concrete input. Its host, in js/, is a small Node
// whose files, clients and clock are data: a run gets no file system, network or process. Where that
// host cannot tell what Node would do, it abandons the run.
package sandbox

import (
	"slices"
	"strings"
	"sync"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/internal/witness/input"
	"github.com/sealjs/sealjs/internal/witness/instrument"
	"github.com/sealjs/sealjs/v8bridge"
)

// Options says where a program runs. Most are those of its analysis.
type Options struct {
	NodeMajor               int
	Hosted, Script, Library bool
	CurrentProcess          bool
	// WasRead reports whether the analysis has read a file. No other can be loaded.
	WasRead func(path string) bool
	// IsOwn tells the user's files from those of dependencies.
	IsOwn func(path string) bool
}

// Program is the instrumented code of an analysed program. Several sandboxes can use it at once.
type Program struct {
	// Counters is indexed by a counter's number. The first SpareCounters stand for facts about data, and have no Unit.
	Counters []Counter
	Words    *input.Words
	// Tokens has the short literals of each file. A parser lists its keywords far from where it tests for them.
	Tokens map[*code.Unit][]string

	options Options
	texts   map[*code.Unit]*text
	byPath  map[string]*text
	// settings is the JSON that each realm starts with, by whether it is one for searching.
	settings map[bool]string

	mutex   sync.Mutex // for the rest
	code    *code.Program
	members map[string]v8bridge.Value
}

// SpareCounters is how many counters belong to no code.
const SpareCounters = 4096

// Counter is a place in the code whose runs are counted.
type Counter struct {
	instrument.Counter
	Unit *code.Unit
	Own  bool
}

// text is a unit as V8 is given it.
type text struct {
	*source.Edited
	unit  *code.Unit
	lines *source.Lines
}

// New instruments the files that program has loaded.
func New(program *code.Program, options Options) (*Program, error) {
	p := &Program{
		Counters: make([]Counter, SpareCounters), Tokens: map[*code.Unit][]string{}, options: options, code: program,
		texts: map[*code.Unit]*text{}, byPath: map[string]*text{}, members: map[string]v8bridge.Value{},
	}
	var literals, names, keys, numbers, ownFiles []string
	for _, unit := range program.Units {
		if unit.Source == nil {
			continue
		}
		own := options.IsOwn(unit.Source.Path)
		result := instrument.Text(unit.Text, len(p.Counters))
		for _, counter := range result.Counters {
			if p.Counters = append(p.Counters, Counter{counter, unit, own}); own {
				literals = append(literals, counter.Words...)
			}
		}
		p.Tokens[unit] = tokensOf(result.Counters)
		if own {
			names, keys = append(names, result.Names...), append(keys, result.Keys...)
			numbers, ownFiles = append(numbers, result.Numbers...), append(ownFiles, unit.Source.Path)
		}
		t := newText(unit, result.Edits)
		p.texts[unit], p.byPath[unit.Source.Path] = t, t
	}
	p.Words = input.NewWords(literals, names, keys, numbers)
	return p, p.makeSettings(ownFiles)
}

func tokensOf(counters []instrument.Counter) (tokens []string) {
	const longest = 10
	for _, counter := range counters {
		for _, literal := range counter.Words {
			if len(literal) <= longest {
				tokens = append(tokens, literal)
			}
		}
	}
	slices.Sort(tokens)
	return slices.Compact(tokens)
}

// newText makes a script of a unit. That of a module gives its function. That of an ES module gives
// a function of the object that holds its imports, which gives their names and the module's function.
func newText(unit *code.Unit, edits []source.Edit) *text {
	var prefix, suffix string
	if w := unit.Wrapper; w != nil {
		if prefix, suffix = w.Prefix, w.Suffix; w.Strict {
			prefix += "'use strict';"
		}
		if strings.Contains(w.Prefix, "function*") {
			scope := "return [[], "
			if len(w.Imports) > 0 {
				scope = "with (arguments[0]) return [['" + strings.Join(w.Imports, "','") + "'], "
			}
			// The hooks are bound inside the `with`, which would make each use of them a slow lookup.
			prefix = "(function () {" + scope + "(function (" + instrument.Hooks + ") { return " + prefix
			suffix += "})(" + instrument.Hooks + ")]})"
		}
	}
	edited := source.Apply(prefix, unit.Text, suffix, edits)
	return &text{edited, unit, source.NewLines(edited.Text)}
}

// Locate returns the place in the user's file of a site that V8 has named.
func (p *Program) Locate(site Site) (code.Position, bool) {
	t := p.byPath[site.File]
	if t == nil {
		return code.Position{}, false
	}
	offset, written := t.Origin(t.lines.Offset(code.Position{Line: site.Line, Column: site.Column}))
	position, located := t.unit.Locate(int32(offset))
	return position, written && located
}

// Constructs reports whether a site is that of a `new`.
func (p *Program) Constructs(site Site) bool {
	t := p.byPath[site.File]
	return t != nil && strings.HasPrefix(t.Text[t.lines.Offset(code.Position{Line: site.Line, Column: site.Column}):], "new ")
}
