package report

import (
	"cmp"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

const ran = facts.Abstract | facts.Sealed

// functions lists what the user wrote as functions, and fills b.listed.
func (b *builder) functions() []Function {
	type located struct {
		place    Place
		function *code.Function
	}
	compare := func(x, y located) int {
		return cmp.Or(x.place.Line-y.place.Line, x.place.Column-y.place.Column,
			int(x.function.Start-y.function.Start), int(y.function.End-x.function.End))
	}
	b.listed = make([]int, len(b.program.Functions))
	list := make([]Function, 0, len(b.program.Functions))
	var found []located
	for _, file := range b.files {
		found = found[:0]
		for _, unit := range file.units {
			for _, f := range unit.Functions {
				if !f.Listed {
					continue
				}
				if place, ok := b.exactAt(unit, f.Start); ok {
					found = append(found, located{place, f})
				}
			}
		}
		slices.SortFunc(found, compare)
		for i, f := range found {
			// A file that is loaded twice has each function twice.
			if i == 0 || compare(found[i-1], f) != 0 {
				list = append(list, b.function(len(list), f.function, f.place))
			}
			b.listed[f.function.ID] = len(list)
			if b.partial || b.facts.Functions.At(int(f.function.ID))&ran != 0 {
				list[len(list)-1].Reached = true
			}
		}
	}
	return list
}

func (b *builder) function(id int, f *code.Function, place Place) Function {
	end, _ := b.exactAt(f.Unit, f.End-1)
	name := f.Name.Go()
	return Function{ID: id, Name: name, Place: place, FullName: cmp.Or(f.FullName, name), EndLine: max(place.Line, end.Line)}
}

func (b *builder) calls() []Call {
	list := []Call{}
	bySite := map[code.Site]int{}
	byPlace := map[Place]int{}
	at := func(site code.Site) *Call {
		index, ok := bySite[site]
		if !ok {
			place := b.nearest(site)
			if index, ok = byPlace[place]; !ok {
				index = len(list)
				byPlace[place] = index
				list = append(list, Call{Place: place, Caller: TopLevel, Callees: []int{}, Builtins: []string{}, Unknown: b.partial})
			}
			bySite[site] = index
			list[index].Caller = max(list[index].Caller, b.callerAt(site))
		}
		return &list[index]
	}
	for edge := range b.facts.Edges {
		if !b.written(edge.Site) {
			if id := b.listed[edge.Callee] - 1; id >= 0 {
				b.report.Functions[id].Entered = true
			}
			continue
		}
		if id := b.listed[edge.Callee] - 1; id >= 0 {
			call := at(edge.Site)
			call.Callees = append(call.Callees, id)
		} else if callee := b.program.Functions[edge.Callee]; callee.Unit.Library && callee.Label != "" {
			call := at(edge.Site)
			call.Builtins = append(call.Builtins, callee.Label)
		}
	}
	for site := range b.facts.UnknownCalls {
		if b.written(site) {
			at(site).Unknown = true
		}
	}
	for i := range list {
		list[i].Callees, list[i].Builtins = sortedSet(list[i].Callees), sortedSet(list[i].Builtins)
	}
	slices.SortFunc(list, func(x, y Call) int { return ComparePlaces(x.Place, y.Place) })
	return list
}

// callAt returns the report's call at place, if it has one.
func (b *builder) callAt(place Place) (Call, bool) {
	i, ok := slices.BinarySearchFunc(b.report.Calls, place, func(c Call, p Place) int { return ComparePlaces(c.Place, p) })
	if !ok {
		return Call{}, false
	}
	return b.report.Calls[i], true
}

// callerAt returns the innermost listed function around site.
func (b *builder) callerAt(site code.Site) int {
	body, _ := b.program.At(site)
	for f := body.Function; f != nil; f = f.Parent {
		if id := b.listed[f.ID] - 1; id >= 0 {
			return id
		}
	}
	return TopLevel
}

// written reports whether the user wrote the call at site, in a file or as
// dynamic code. The host's calls have no site, and a transformation adds others.
func (b *builder) written(site code.Site) bool {
	if site == 0 {
		return false
	}
	body, instr := b.program.At(site)
	_, exact := b.exactAt(body.Function.Unit, instr.Pos)
	return exact || body.Function.Unit.Source == nil
}
