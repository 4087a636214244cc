package bench

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/sealjs/sealjs"
)

type table struct {
	Head []string
	Rows [][]string
}

func (t *table) add(cells ...string) { t.Rows = append(t.Rows, cells) }

type section struct {
	Title, Note string
	Plots       []*plot
	Table       table
}

// A tool is one analyzer in one mode, on one variant.
type tool struct {
	name, variant, mode string
	published           bool
	results             results
	baseline            results // the same analyzer's finished results without shortcuts
}

// tools lists the measured results beside the published ones for the same modules.
func tools(measured, published results) []tool {
	var all []tool
	for _, variant := range variants() {
		for _, mode := range modes() {
			all = append(all, tool{mode, variant, mode, false, measured.of(variant, mode), measured.of(variant, off).finished()})
		}
		theirs := published.among(measured)
		for i, name := range []string{"SAFE*", "SAFE_DS*"} {
			all = append(all, tool{name, variant, modes()[i], true, theirs.of(variant, modes()[i]), theirs.of(variant, off).finished()})
		}
	}
	return slices.DeleteFunc(all, func(t tool) bool { return len(t.results) == 0 })
}

// paired returns the results for the modules that finished both with and without shortcuts.
func (t *tool) paired() results { return t.results.finished().among(t.baseline) }

// plotsByVariant makes a plot for each variant, with a series for each tool that has points.
func plotsByVariant(all []tool, style plot, points func(tool) []point) []*plot {
	var plots []*plot
	for _, variant := range variants() {
		p := style
		p.Title = variant
		for _, t := range all {
			if found := points(t); t.variant == variant && len(found) > 0 {
				p.series = append(p.series, series{t.name, t.mode, t.published, found})
			}
		}
		if len(p.series) > 0 {
			plots = append(plots, &p)
		}
	}
	return plots
}

func ranked(s sample) []point {
	var points []point
	for i, x := range s {
		points = append(points, point{x, float64(i + 1)})
	}
	return points
}

func overview(all []tool) section {
	s := section{
		Title: "1a. Modules finished over time",
		Note:  "Times and memory are of the whole process, over the modules that finished.",
		Table: table{Head: []string{
			"Tests", "Shortcuts", "Finished", "Mean ms", "Median ms", "Bridge %", "Peak MB", "Mean × Node", "Median × Node",
		}},
		Plots: plotsByVariant(all, plot{X: axis{Label: "ms", log: true}, Y: axis{Label: "modules finished"}},
			func(t tool) []point { return ranked(t.results.finished().sample(totalMs)) }),
	}
	for _, t := range all {
		done := t.results.finished()
		times, bridge := done.sample(totalMs), done.sample(func(r *result) float64 { return r.stats.BridgeMs })
		peaks := done.where(func(r *result) bool { return r.peakMB > 0 }).sample(func(r *result) float64 { return r.peakMB })
		ratios := done.where(func(r *result) bool { return r.nodeMs > 0 }).sample(func(r *result) float64 { return r.totalMs / r.nodeMs })
		s.Table.add(t.variant, t.name, fmt.Sprintf("%d of %d", len(done), len(t.results)), figure(times.mean()), figure(times.quantile(0.5)),
			figure(100*bridge.sum()/times.sum()), figure(peaks.quantile(1)), figure(ratios.mean()), figure(ratios.quantile(0.5)))
	}
	return s
}

func speedUps(all []tool) section {
	gains := func(t tool) sample {
		return t.paired().sample(func(r *result) float64 { return t.baseline.find(r.module).totalMs / r.totalMs })
	}
	s := section{
		Title: "1b. Speed-up from shortcuts",
		Note:  "Time without shortcuts over time with them, for the modules that finished both ways.",
		Table: table{Head: []string{"Tests", "Shortcuts", "Modules", "Least", "Lower quartile", "Median", "Upper quartile", "Most", "Mean"}},
		Plots: plotsByVariant(all, plot{X: axis{Label: "speed-up", log: true}, Y: axis{Label: "modules with at most that"}},
			func(t tool) []point { return ranked(gains(t)) }),
	}
	for _, t := range all {
		g := gains(t)
		s.Table.add(t.variant, t.name, strconv.Itoa(len(g)), figure(g.quantile(0)), figure(g.quantile(0.25)), figure(g.quantile(0.5)),
			figure(g.quantile(0.75)), figure(g.quantile(1)), figure(g.mean()))
	}
	return s
}

func timeSplit(all []tool) section {
	s := section{
		Title: "1c. Where the time goes, by number of shortcuts",
		Note:  "Mean milliseconds. The rest is starting the process, loading and reporting.",
		Table: table{Head: []string{"Tests", "Shortcuts", "Taken", "Modules", "Abstract", "Sealed", "Bridge", "Rest"}},
	}
	bounds := []int{0, 1, 2, 4, 16, 64, 256, math.MaxInt}
	labels := []string{"0", "1", "2-3", "4-15", "16-63", "64-255", "256+"}
	for _, t := range all {
		p := &plot{Title: t.variant + ", " + t.name, X: axis{Label: "shortcuts taken"}, Y: axis{Label: "mean ms"}}
		for i, label := range labels {
			group := t.results.finished().where(func(r *result) bool { return bounds[i] <= r.shortcuts() && r.shortcuts() < bounds[i+1] })
			if len(group) == 0 {
				continue
			}
			abstract := group.sample(func(r *result) float64 { return r.stats.AbstractMs }).mean()
			sealed := group.sample(func(r *result) float64 { return r.stats.SealedMs }).mean()
			bridge := group.sample(func(r *result) float64 { return r.stats.BridgeMs }).mean()
			rest := max(0, math.Round(group.sample(totalMs).mean()-abstract-sealed-bridge))
			p.stacks = append(p.stacks, stack{label, []layer{{"abstract", abstract}, {"sealed", sealed}, {"bridge", bridge}, {"rest", rest}}})
			s.Table.add(t.variant, t.name, label, strconv.Itoa(len(group)), figure(abstract), figure(sealed), figure(bridge), figure(rest))
		}
		if len(p.stacks) > 0 {
			s.Plots = append(s.Plots, p)
		}
	}
	return s
}

func precision(all []tool) section {
	s := section{
		Title: "2. Unproved assertions",
		Note:  "For the modules that finished both ways. Many assertions of the abstracted tests really can fail.",
		Table: table{Head: []string{"Tests", "Shortcuts", "Modules", "Unproved without", "Unproved with", "Fall %", "Modules better", "Modules worse"}},
		Plots: plotsByVariant(all, plot{X: axis{Label: "unproved without shortcuts"}, Y: axis{Label: "unproved with them"}, Dots: true},
			func(t tool) (points []point) {
				for _, r := range t.paired() {
					points = append(points, point{float64(t.baseline.find(r.module).unproved), float64(r.unproved)})
				}
				return points
			}),
	}
	for _, t := range all {
		var without, with, better, worse int
		for _, r := range t.paired() {
			before := t.baseline.find(r.module).unproved
			without, with = without+before, with+r.unproved
			if r.unproved < before {
				better++
			} else if r.unproved > before {
				worse++
			}
		}
		s.Table.add(t.variant, t.name, strconv.Itoa(len(t.paired())), strconv.Itoa(without), strconv.Itoa(with),
			figure(100*float64(without-with)/float64(without)), strconv.Itoa(better), strconv.Itoa(worse))
	}
	return s
}

// use counts the modules that call a built-in, and those in which only V8 ran it.
type use struct{ modules, sealedOnly int }

// withShortcuts leaves out the modules that ended before V8 was used, and so say nothing about it.
func (t *tool) withShortcuts() results {
	return t.results.where(func(r *result) bool { return r.shortcuts() > 0 })
}

func (t *tool) uses() map[string]use {
	uses := map[string]use{}
	for _, r := range t.withShortcuts() {
		for _, builtin := range r.builtins {
			uses[builtin.Name] = uses[builtin.Name].with(builtin)
		}
	}
	return uses
}

func (u use) with(builtin sealjs.Builtin) use {
	u.modules++
	if !builtin.Abstract {
		u.sealedOnly++
	}
	return u
}

func builtins(all []tool) section {
	s := section{
		Title: "3. Built-ins that V8 alone handled",
		Note:  "Of the modules that took a shortcut: for each built-in, those in which only V8 ran it, of those that call it.",
		Table: table{Head: []string{"Built-in"}},
	}
	var columns []map[string]use
	names := map[string]use{}
	modules, totals, some := []string{"Modules that took a shortcut"}, []string{"Built-ins never run abstractly"}, []string{"By V8 alone in some module"}
	for _, t := range all {
		if t.published || t.mode == off {
			continue
		}
		uses, never, once := t.uses(), 0, 0
		for _, u := range uses {
			if u.sealedOnly == u.modules {
				never++
			}
			once += min(u.sealedOnly, 1)
		}
		maps.Copy(names, uses)
		columns, totals = append(columns, uses), append(totals, fmt.Sprintf("%d of %d", never, len(uses)))
		modules = append(modules, fmt.Sprintf("%d of %d", len(t.withShortcuts()), len(t.results)))
		some = append(some, fmt.Sprintf("%d of %d", once, len(uses)))
		s.Table.Head = append(s.Table.Head, t.variant+", "+t.name)
	}
	s.Table.Rows = [][]string{modules, totals, some}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		row := []string{name}
		for _, uses := range columns {
			row = append(row, fmt.Sprintf("%d of %d", uses[name].sealedOnly, uses[name].modules))
		}
		s.Table.add(row...)
	}
	return s
}

func publishedSummary() section {
	return section{
		Title: "Published figures*",
		Note:  "On 269 of the 306 Lodash modules, with a patched Lodash and without Map, Set, Symbol or typed arrays.",
		Table: table{
			Head: []string{"Tests", "Tool", "Finished", "Mean ms", "Mean speed-up", "Fall in failed assertions %", "Built-ins without a model"},
			Rows: [][]string{
				{original, "SAFE", "200", "49460", "-", "-", "-"},
				{original, "SAFE_DS", "265", "3210", "22.30", "92.79", "45 of 63"},
				{abstracted, "SAFE", "158", "44880", "-", "-", "-"},
				{abstracted, "SAFE_DS", "193", "19050", "7.81", "12.31", "22 of 63"},
			},
		},
	}
}
