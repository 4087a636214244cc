package fuzz

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A phrase is a rule with its holes filled.
type phrase struct {
	rule     *rule
	children []*phrase
}

// A generator makes one program. Each leaves out a different part of the grammar, so
// that the rest meets more often and no one source of imprecision hides all faults.
type generator struct {
	random  *rand.Rand
	weights map[*rule]float64
}

func (g *grammar) generate(random *rand.Rand) *phrase {
	gen := generator{random, make(map[*rule]float64, len(g.rules))}
	inputs := [...]float64{0.05, 0.3, 0.5, 1, 1, 1, 1, 2}[random.IntN(8)]
	share := 0.25 + 0.6*random.Float64()
	for _, r := range g.rules {
		weight := float64(r.weight)
		switch {
		case r.rare && random.IntN(12) != 0:
			weight = 0
		case r.rare:
		case r.weight >= 4 || len(r.category.rules) <= 8:
		case random.Float64() < share:
			weight /= share
		default:
			weight = 0
		}
		if r.input {
			weight *= inputs
		}
		gen.weights[r] = weight
	}
	return gen.expand(g.categories["program"], 0, endless)
}

// expand makes a phrase with about size rules that could have led to more.
func (g *generator) expand(c *category, where setting, size int) *phrase {
	p := &phrase{rule: g.choose(c, where, size)}
	where = where&^p.rule.clears | p.rule.sets
	if p.rule.size != 0 {
		size = min(size, p.rule.size)
	}
	open := 0
	for _, part := range p.rule.parts {
		if part.hole != nil && part.hole.height() == endless {
			open++
		}
	}
	for _, part := range p.rule.parts {
		if part.hole != nil {
			share := (size - 1 + g.random.IntN(open+1)) / max(open, 1)
			p.children = append(p.children, g.expand(part.hole, where, min(share, size-1)))
		}
	}
	return p
}

func (g *generator) choose(c *category, where setting, size int) *rule {
	const overdraft = -2 // statements and bodies have no small rules, and would all be empty
	chosen, total := c.rules[0], 0.0
	small := size <= 0 && (size <= overdraft || c.hasSmallRules())
	for _, r := range c.rules {
		if weight := g.weights[r]; weight > 0 && where&r.needs == r.needs && where&r.shuns == 0 && (!small || r.height < endless) {
			if total += weight; g.random.Float64()*total < weight {
				chosen = r
			}
		}
	}
	return chosen
}

func (c *category) hasSmallRules() bool {
	for _, r := range c.rules[1:] {
		if r.height < endless && r.weight > 3 {
			return true
		}
	}
	return c.height() < endless
}

// simplest returns the phrase that uses only first rules.
func (c *category) simplest() *phrase {
	p := &phrase{rule: c.rules[0]}
	for _, part := range p.rule.parts {
		if part.hole != nil {
			p.children = append(p.children, part.hole.simplest())
		}
	}
	return p
}

type position struct{ line, column int }

// A program is the text that V8 and the analysis share. Each defines the names that
// its marks became in its own way, so a function prints the same source in both.
type program struct {
	text      string
	probes    []*phrase  // where p0, p1... stand
	functions []position // where the functions that read e0, e1... start
}

type renderer struct {
	program
	out       strings.Builder
	line      int
	lineStart int
	uniques   int
	defined   []position
}

func render(root *phrase) *program {
	r := renderer{line: 1}
	r.phrase(root)
	r.text = r.out.String()
	return &r.program
}

func (r *renderer) phrase(p *phrase) {
	children := p.children
	for _, part := range p.rule.parts {
		if last := strings.LastIndexByte(part.text, '\n'); last >= 0 {
			r.line, r.lineStart = r.line+strings.Count(part.text, "\n"), r.out.Len()+last+1
		}
		r.out.WriteString(part.text)
		if part.hole != nil {
			r.phrase(children[0])
			children = children[1:]
		} else {
			r.mark(part.mark, p)
		}
	}
}

func (r *renderer) mark(mark string, p *phrase) {
	switch mark {
	case markSee:
		fmt.Fprintf(&r.out, "p%d", len(r.probes))
		r.probes = append(r.probes, p)
	case markCatch:
		r.out.WriteString("caught")
	case markUnique:
		r.uniques++
		fmt.Fprintf(&r.out, "'v%d'", r.uniques)
	case markTick:
		r.out.WriteString("tick; ")
	case markDefine:
		r.defined = append(r.defined, position{r.line, r.out.Len() - r.lineStart + 1})
	case markEnter:
		fmt.Fprintf(&r.out, "e%d; ", len(r.functions))
		last := len(r.defined) - 1
		r.functions, r.defined = append(r.functions, r.defined[last]), r.defined[:last]
	}
}
