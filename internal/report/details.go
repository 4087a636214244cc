package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

// addDetails fills the parts of the report that explain the analysis itself.
func (b *builder) addDetails() {
	b.report.Builtins = b.builtins()
	b.report.Stops = b.stops()
	b.report.Profile = b.profile()
	b.report.Costs = costsOf(b.report.Profile)
	for _, f := range b.files {
		f.Coverage = b.coverage(f)
	}
}

func (b *builder) builtins() []Builtin {
	marks := map[string]facts.Mark{}
	for _, f := range b.program.Functions {
		if mark := b.facts.Functions.At(int(f.ID)) & ran; mark != 0 && f.Unit.Library && f.Label != "" {
			marks[f.Label] |= mark
		}
	}
	var list []Builtin
	for _, name := range slices.Sorted(maps.Keys(marks)) {
		list = append(list, Builtin{name, marks[name]&facts.Sealed != 0, marks[name]&facts.Abstract != 0})
	}
	return list
}

func (b *builder) stops() []Stop {
	counts := map[Note]int{}
	for note, count := range b.facts.Stats.Stops {
		counts[Note{b.nearest(note.Site), note.Message}] += count
	}
	var list []Stop
	for note, count := range counts {
		list = append(list, Stop{note, count})
	}
	slices.SortFunc(list, func(x, y Stop) int { return cmp.Or(y.Count-x.Count, compareNotes(x.Note, y.Note)) })
	return list
}

func (b *builder) profile() []ProfileNode {
	named := map[int32]Cost{}
	list := make([]ProfileNode, len(b.facts.Stats.Profile))
	for i, node := range b.facts.Stats.Profile {
		cost, ok := named[node.Function]
		if !ok {
			f := b.program.Functions[node.Function]
			cost.Name = displayName(f)
			if !f.Unit.Library {
				cost.Place = b.nearestAt(f.Unit, f.Start)
			}
			named[node.Function] = cost
		}
		cost.Steps, cost.Time = node.Steps, node.Time
		list[i] = ProfileNode{cost, int(node.Parent)}
	}
	return list
}

func displayName(f *code.Function) string {
	if f == f.Unit.Main && f.Unit.Library {
		return "(start-up)"
	}
	if f == f.Unit.Main {
		return "(top level)"
	}
	return cmp.Or(f.Label, f.Name.Go(), "(anonymous)")
}

// costsOf adds up each function's nodes.
func costsOf(profile []ProfileNode) []Cost {
	var list []Cost
	index := map[Cost]int{}
	for _, node := range profile {
		key := Cost{Name: node.Name, Place: node.Place}
		i, ok := index[key]
		if !ok {
			i, index[key], list = len(list), len(list), append(list, key)
		}
		list[i].Steps += node.Steps
		list[i].Time += node.Time
	}
	slices.SortFunc(list, func(x, y Cost) int {
		return cmp.Or(cmp.Compare(y.Time, x.Time), ComparePlaces(x.Place, y.Place), strings.Compare(x.Name, y.Name))
	})
	return list
}

// coverage says how each line of a file ran. A line is dead if it has code, and none of that ran.
func (b *builder) coverage(file *file) []Coverage {
	lines := make([]Coverage, len(Lines(file.Text)))
	for _, unit := range file.units {
		// Neither the file's prologue nor making a dead function counts as running a line.
		ignored := map[int32]bool{0: true}
		for _, f := range unit.Functions {
			if f.Listed && b.facts.Functions.At(int(f.ID))&ran == 0 {
				markDead(lines, f)
				ignored[f.Start] = true
			}
		}
		for _, f := range unit.Functions {
			if body := f.Lowered(); body != nil {
				b.markInstructions(lines, body, ignored)
			}
		}
	}
	for i, c := range lines {
		if c != Dead || b.partial {
			lines[i] &^= Dead
		}
	}
	return lines
}

func markDead(lines []Coverage, f *code.Function) {
	start, ok := f.Unit.Locate(f.Start)
	end, endOK := f.Unit.Locate(f.End - 1)
	if !ok || !endOK {
		return
	}
	for line := start.Line; line <= min(end.Line, len(lines)); line++ {
		lines[line-1] |= Dead
	}
}

func (b *builder) markInstructions(lines []Coverage, body *code.Body, ignored map[int32]bool) {
	for pc := range body.Instrs {
		instr := &body.Instrs[pc]
		if instr.Op == code.Jump || instr.Op == code.Catch || instr.Op == code.Rethrow || ignored[instr.Pos] {
			continue
		}
		position, ok := body.Function.Unit.Locate(instr.Pos)
		if !ok || position.Line > len(lines) {
			continue
		}
		mark, line := b.facts.Sites.At(int(body.Base)+pc), &lines[position.Line-1]
		if mark&facts.Abstract != 0 {
			*line |= RanAbstractly
		}
		if mark&facts.Sealed != 0 {
			*line |= RanOnV8
		}
		if mark&ran == 0 {
			*line |= Dead
		}
	}
}
