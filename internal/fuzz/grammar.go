package fuzz

import (
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// In the files of the grammar, "= name" starts a category and each further line is
// one of its rules: a template, after "TAGS :: " if it has any. The first rule is
// the simplest, and is what shrinking aims for. In a template, \n is a line break
// and @name is a phrase of that category or one of the marks. The tags are:
//
//	3        the weight, if not 1
//	size=14  how many rules its phrases may use
//	input    it makes an unknown value
//	rare     few programs may use it
//	?loop    only inside a loop; !loop only outside
//	+loop    its phrases are inside a loop; -loop they are not
//	fresh    it is a function body, so no loop, label, yield or await reaches in
//
//go:embed grammar/*.txt grammar/host/*.txt
var grammarFiles embed.FS

// The files of each grammar.
const (
	languageGrammar = "grammar/*.txt"
	hostGrammar     = "grammar/host/*.txt"
)

// The marks, which rendering replaces.
const (
	markSee    = "see"    // a function that observes and returns its argument
	markCatch  = "catch"  // a function that takes whatever was caught
	markDefine = "define" // a function's text starts here
	markEnter  = "enter"  // and its body here
	markUnique = "unique" // a string literal that stands nowhere else
	markTick   = "tick"   // a turn of a loop
)

// setting is a set of facts about the place of a phrase.
type setting uint16

func settingNamed(name string) setting {
	names := []string{"loop", "label", "generator", "async", "function", "strict", "method", "class", "arguments"}
	return 1 << (slices.Index(names, name) + 1) >> 1
}

type category struct {
	rules []*rule
}

type rule struct {
	category                   *category
	parts                      []part
	weight, size               int
	input, rare                bool
	needs, shuns, sets, clears setting
	height                     int // of its tallest phrase
}

// A part is text, followed by a hole, a mark or nothing.
type part struct {
	text string
	hole *category
	mark string
}

type grammar struct {
	categories map[string]*category
	rules      []*rule
}

func loadGrammar(pattern string) (*grammar, error) {
	g := &grammar{categories: map[string]*category{}}
	names, err := fs.Glob(grammarFiles, pattern)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		text, err := grammarFiles.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if err := g.parse(string(text)); err != nil {
			return nil, fmt.Errorf("%s:%w", name, err)
		}
	}
	for name, c := range g.categories {
		if len(c.rules) == 0 {
			return nil, fmt.Errorf("the grammar has no rule for @%s", name)
		}
	}
	g.measure()
	return g, nil
}

func (g *grammar) category(name string) *category {
	if g.categories[name] == nil {
		g.categories[name] = &category{}
	}
	return g.categories[name]
}

func (g *grammar) parse(text string) error {
	hole := regexp.MustCompile(`(?s)([^@]*)(?:@([a-zA-Z]+) ?|$)`)
	var current *category
	for i, line := range strings.Split(text, "\n") {
		if name, ok := strings.CutPrefix(line, "= "); ok {
			current = g.category(name)
			continue
		}
		if line == "" || line[0] == '#' {
			continue
		}
		r := &rule{category: current, weight: 1}
		if tags, template, ok := strings.Cut(line, " :: "); ok {
			for tag := range strings.FieldsSeq(tags) {
				if !r.tag(tag) {
					return fmt.Errorf("%d: unknown tag %q", i+1, tag)
				}
			}
			line = template
		}
		for _, match := range hole.FindAllStringSubmatch(strings.ReplaceAll(line, `\n`, "\n"), -1) {
			switch name := match[2]; name {
			case "", markSee, markCatch, markDefine, markEnter, markUnique, markTick:
				r.parts = append(r.parts, part{text: match[1], mark: name})
			default:
				space := match[0][len(match[1])+1+len(name):]
				r.parts = append(r.parts, part{text: match[1], hole: g.category(name)}, part{text: space})
			}
		}
		current.rules, g.rules = append(current.rules, r), append(g.rules, r)
	}
	return nil
}

func (r *rule) tag(tag string) bool {
	var err error
	switch named := settingNamed(tag[1:]); {
	case tag == "input":
		r.input = true
	case tag == "rare":
		r.rare = true
	case tag == "fresh":
		r.clears |= settingNamed("function") - 1
	case strings.HasPrefix(tag, "size="):
		r.size, err = strconv.Atoi(tag[len("size="):])
	case named != 0 && strings.Contains("?!+-", tag[:1]):
		*map[byte]*setting{'?': &r.needs, '!': &r.shuns, '+': &r.sets, '-': &r.clears}[tag[0]] |= named
	default:
		r.weight, err = strconv.Atoi(tag)
	}
	return err == nil
}

// endless is the height of a rule whose phrases can be of any size.
const endless = 1 << 20

// measure finds the height of each rule's tallest phrase.
func (g *grammar) measure() {
	for _, r := range g.rules {
		r.height = endless
	}
	for changed := true; changed; {
		changed = false
		for _, r := range g.rules {
			height := 0
			for _, p := range r.parts {
				if p.hole != nil {
					height = max(height, p.hole.height()+1)
				}
			}
			if height < r.height {
				r.height, changed = height, true
			}
		}
	}
}

func (c *category) height() (height int) {
	for _, r := range c.rules {
		height = max(height, r.height)
	}
	return height
}
