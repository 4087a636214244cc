package check

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs"
)

// Query asks for functions by name, or for those at FILE:LINE.
type Query struct {
	name, file   string
	line, column int
}

// ParseQuery reads NAME, FILE:LINE or FILE:LINE:COLUMN.
func ParseQuery(text string) Query {
	q := Query{name: text}
	for rest := text; q.column == 0; {
		at := strings.LastIndexByte(rest, ':')
		number, err := strconv.Atoi(rest[at+1:])
		if at < 1 || err != nil || number < 1 {
			break
		}
		rest = rest[:at]
		q = Query{file: filepath.Clean(rest), line: number, column: q.line}
	}
	return q
}

// selectFrom returns the functions that the query means. A line means those that start on it, or else the one around it.
func (q Query) selectFrom(functions []sealjs.Function) (found []sealjs.Function) {
	if q.file == "" {
		return slices.DeleteFunc(slices.Clone(functions), func(f sealjs.Function) bool { return !q.names(f) })
	}
	files := map[string]bool{}
	for _, f := range functions {
		if _, seen := files[f.File]; !seen {
			files[f.File] = sameFile(f.File, q.file)
		}
	}
	if !slices.Contains(slices.Collect(maps.Values(files)), true) {
		for file := range files {
			files[file] = strings.HasSuffix(file, "/"+q.file)
		}
	}
	for _, file := range slices.Sorted(maps.Keys(files)) {
		if !files[file] {
			continue
		}
		starting := slices.DeleteFunc(slices.Clone(functions), func(f sealjs.Function) bool { return f.File != file || f.Line != q.line })
		if len(starting) > 0 && q.column == 0 {
			found = append(found, starting...)
		} else if around := enclosing(functions, sealjs.Place{File: file, Line: q.line, Column: max(q.column, 1)}); around != nil {
			found = append(found, *around)
		}
	}
	return found
}

func sameFile(a, b string) bool {
	if filepath.Base(a) != filepath.Base(b) {
		return false
	}
	first, err := os.Stat(a)
	second, otherErr := os.Stat(b)
	return a == b || err == nil && otherErr == nil && os.SameFile(first, second)
}

// names accepts any end of the full name, with or without "prototype".
func (q Query) names(f sealjs.Function) bool {
	plain := func(name string) string {
		name = strings.TrimPrefix(strings.TrimPrefix(name, "get "), "set ")
		return "." + strings.ReplaceAll(strings.ReplaceAll(name, ".prototype.", "."), ".#", "#")
	}
	wanted, full := plain(q.name), plain(f.FullName)
	return q.name != "" && (f.Name == q.name || strings.HasSuffix(full, wanted) || strings.HasSuffix(full, strings.Replace(wanted, "#", ".", 1)))
}

// Answer says whether a function can run, and how.
type Answer struct {
	Function sealjs.Function
	// Program is the one with the shortest chain, or nil if no chain is known.
	Program *Program
	// Chain has the calls that lead to the function, outermost first. Origin is the function that
	// makes the first, unless that is the top level of a file; it is called from no place in the files.
	Chain  []Step
	Origin *sealjs.Function
	// Loaded is false for a function in a file that no program loads.
	Loaded bool
}

// Step is a call, and the function that it leads to.
type Step struct {
	sealjs.Place
	Callee sealjs.Function
}

// Why answers a query for each loaded function that it means, those with the shortest chains first.
func (r *Result) Why(q Query) (answers []Answer) {
	for _, f := range q.selectFrom(r.Report.Functions) {
		answers = append(answers, Answer{Function: f, Loaded: true})
	}
	for i := range r.Programs {
		program := &r.Programs[i]
		if program.Status != Complete || len(answers) == 0 {
			continue
		}
		ways, ids := shortestWays(program.Report), map[sealjs.Function]int{}
		identity := func(f sealjs.Function) sealjs.Function {
			return sealjs.Function{Place: f.Place, FullName: f.FullName, EndLine: f.EndLine}
		}
		for _, f := range program.Report.Functions {
			if f.Reached {
				ids[identity(f)] = f.ID
			}
		}
		for i := range answers {
			if id, reached := ids[identity(answers[i].Function)]; reached {
				answers[i].consider(program, ways, id)
			}
		}
	}
	slices.SortStableFunc(answers, func(a, b Answer) int {
		if (a.Program == nil) != (b.Program == nil) {
			return map[bool]int{true: 1, false: -1}[a.Program == nil]
		}
		return cmp.Compare(len(a.Chain), len(b.Chain))
	})
	return answers
}

func (a *Answer) consider(program *Program, ways map[int]*sealjs.Call, id int) {
	var chain []Step
	for ; ways[id] != nil; id = ways[id].Caller {
		chain = append(chain, Step{ways[id].Place, program.Report.Functions[id]})
	}
	if a.Program != nil && len(a.Chain) <= len(chain) {
		return
	}
	slices.Reverse(chain)
	a.Program, a.Chain, a.Origin = program, chain, nil
	if id != sealjs.TopLevel {
		a.Origin = &program.Report.Functions[id]
	}
}

// shortestWays returns, by function, the last call of a shortest chain to it. Chains start at the top
// level of a file, the user's own before a dependency's, or at a function that is called from outside.
func shortestWays(report *sealjs.Report) map[int]*sealjs.Call {
	foreign := map[string]bool{}
	for _, s := range report.Sources {
		foreign[s.File] = s.Dependency != ""
	}
	within := map[int][]*sealjs.Call{}
	for _, wanted := range []bool{false, true} {
		for i := range report.Calls {
			if call := &report.Calls[i]; foreign[call.File] == wanted {
				within[call.Caller] = append(within[call.Caller], call)
			}
		}
	}
	ways, queue := map[int]*sealjs.Call{}, []int{sealjs.TopLevel}
	for _, f := range report.Functions {
		if f.Entered {
			ways[f.ID], queue = nil, append(queue, f.ID)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, call := range within[queue[0]] {
			for _, callee := range call.Callees {
				if _, seen := ways[callee]; !seen {
					ways[callee], queue = call, append(queue, callee)
				}
			}
		}
	}
	return ways
}
