package bench

import "math"

// The area of a plot's data, in the units of page/index.html.
const plotWidth, plotHeight = 360, 220

type point struct{ X, Y float64 }

type series struct {
	Name, Class string
	Published   bool
	Points      []point
}

type layer struct {
	name   string
	height float64
}

type stack struct {
	label  string
	layers []layer
}

// A plot has either series, drawn as lines or dots, or stacked bars.
type plot struct {
	Title  string
	X, Y   axis
	Dots   bool
	series []series
	stacks []stack
}

type axis struct {
	Label     string
	Ticks     []tick
	log       bool
	low, high float64
}

type tick struct {
	At    float64
	Label string
}

// fit gives the axis round ends that take in the values, and ticks along its length.
func (a *axis) fit(values []float64, length float64) {
	least, most := math.Inf(1), 1.0
	for _, v := range values {
		least, most = min(least, v), max(most, v)
	}
	step := math.Pow10(int(math.Log10(most / 2)))
	if most/step > 8 {
		step *= 5
	}
	a.high = math.Ceil(most/step) * step
	next := func(v float64) float64 { return v + step }
	if a.log {
		a.low = math.Pow10(int(math.Floor(math.Log10(least))))
		a.high = max(math.Pow10(int(math.Ceil(math.Log10(most)))), 10*a.low)
		next = func(v float64) float64 { return v * 10 }
	}
	for v := a.low; v <= a.high*1.001; v = next(v) {
		a.Ticks = append(a.Ticks, tick{a.place(v, length), figure(v)})
	}
}

func (a *axis) place(v, length float64) float64 {
	share := v / a.high
	if a.log {
		share = math.Log(v/a.low) / math.Log(a.high/a.low)
	}
	return math.Round(share*length*10) / 10
}

type bar struct {
	Class               string
	X, Y, Width, Height float64
}

// A drawing is a plot with everything in its place. Y grows upwards.
type drawing struct {
	plot
	Series []series // for bars, only the legend
	Bars   []bar
}

func (p *plot) draw() drawing {
	if p.stacks != nil {
		return p.drawStacks()
	}
	d := drawing{plot: *p}
	var xs, ys []float64
	for _, s := range p.series {
		for _, at := range s.Points {
			xs, ys = append(xs, at.X), append(ys, at.Y)
		}
	}
	d.X.fit(xs, plotWidth)
	d.Y.fit(ys, plotHeight)
	for _, s := range p.series {
		placed := series{s.Name, s.Class, s.Published, nil}
		for _, at := range s.Points {
			placed.Points = append(placed.Points, point{d.X.place(at.X, plotWidth), d.Y.place(at.Y, plotHeight)})
		}
		d.Series = append(d.Series, placed)
	}
	return d
}

func (p *plot) drawStacks() drawing {
	d := drawing{plot: *p}
	totals := make([]float64, len(p.stacks))
	for i, s := range p.stacks {
		for _, l := range s.layers {
			totals[i] += l.height
		}
	}
	d.Y.fit(totals, plotHeight)
	slot := plotWidth / float64(len(p.stacks))
	for i, s := range p.stacks {
		middle, width, base := slot*(float64(i)+0.5), min(0.7*slot, 60), 0.0
		d.X.Ticks = append(d.X.Ticks, tick{middle, s.label})
		for _, l := range s.layers {
			height := d.Y.place(l.height, plotHeight)
			d.Bars, base = append(d.Bars, bar{l.name, middle - width/2, base, width, height}), base+height
			if i == 0 {
				d.Series = append(d.Series, series{Name: l.name, Class: l.name})
			}
		}
	}
	return d
}
