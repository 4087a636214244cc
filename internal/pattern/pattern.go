// Package pattern says whether a version of Node accepts a regular expression. It
// only reads the syntax (ECMA-262 22.2.1 and B.1.2); V8 does the matching.
package pattern

import (
	"errors"
	"math"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/sealjs/sealjs/internal/jsstr"
)

const (
	end         = -1 // what peek gives past the last character
	maxCaptures = 32767
)

type parser struct {
	text []rune // code points under the flags u and v, and otherwise code units
	at   int
	err  error

	major         int
	unicode, sets bool // sets is the flag v, which implies unicode
	isRecent      bool

	groups     []group // those that are open; the first is the whole pattern
	captures   int
	highest    int            // the largest number that is referred to
	names      map[string]int // where the last group of each name starts
	references []string
	hasNames   bool // known from an earlier pass, as it changes what \k means
}

type group struct {
	start, alternative int // where it and its current alternative start
	repeats            bool
}

// Check returns why Node of a major version refuses the pattern. If it does not, isRecent
// says that an older V8 might: for a modifier, a repeated name, a property or the flag v.
func Check(source jsstr.String, flags string, major int) (isRecent bool, err error) {
	for i, flag := range flags {
		if !strings.ContainsRune("dgimsuvy", flag) || strings.ContainsRune(flags[:i], flag) {
			return false, errors.New("a flag is unknown or repeated")
		}
	}
	start := parser{major: major, unicode: strings.ContainsAny(flags, "uv"), sets: strings.Contains(flags, "v")}
	if start.sets && strings.Contains(flags, "u") {
		return false, errors.New("the flags u and v exclude each other")
	}
	for _, unit := range source.Units() {
		if last := len(start.text) - 1; start.unicode && last >= 0 && utf16.DecodeRune(start.text[last], rune(unit)) > 0xffff {
			start.text[last] = utf16.DecodeRune(start.text[last], rune(unit))
		} else {
			start.text = append(start.text, rune(unit))
		}
	}
	p := start
	if p.pattern(); p.err == nil && len(p.names) > 0 && !p.unicode {
		p = start
		p.hasNames = true
		p.pattern()
	}
	return p.isRecent || p.sets, p.err
}

// fail keeps the first reason, and skips the rest of the text.
func (p *parser) fail(reason string) {
	if p.err == nil {
		p.err = errors.New(reason)
	}
	p.at = len(p.text)
}

func (p *parser) peek(ahead int) rune {
	if p.at+ahead >= len(p.text) {
		return end
	}
	return p.text[p.at+ahead]
}

func (p *parser) next() rune {
	c := p.peek(0)
	p.at = min(p.at+1, len(p.text))
	return c
}

func (p *parser) sees(text string) bool {
	for i, c := range text {
		if p.peek(i) != c {
			return false
		}
	}
	return true
}

func (p *parser) takes(text string) bool {
	if !p.sees(text) {
		return false
	}
	p.at += len(text)
	return true
}

func isOneOf(c rune, characters string) bool {
	return c != end && c < 128 && strings.ContainsRune(characters, c)
}

func (p *parser) pattern() {
	p.groups = []group{{start: -1, alternative: -1}}
	for p.peek(0) != end {
		repeats := p.term()
		if p.quantifier() && !repeats {
			p.fail("there is nothing to repeat")
		}
	}
	switch {
	case len(p.groups) > 1:
		p.fail("a group is not closed")
	case p.captures > maxCaptures:
		p.fail("there are too many groups")
	case p.unicode && p.highest > p.captures:
		p.fail("a reference has the number of no group")
	case slices.ContainsFunc(p.references, func(name string) bool { return p.names[name] == 0 }):
		p.fail("a reference has the name of no group")
	}
}

// term reads one piece, and reports whether a quantifier may follow.
func (p *parser) term() (repeats bool) {
	if p.quantifier() {
		p.fail("there is nothing to repeat")
	}
	switch c := p.next(); c {
	case '^', '$':
		return false
	case '|':
		p.groups[len(p.groups)-1].alternative = p.at
		return false
	case '(':
		p.open()
		return false
	case ')':
		if len(p.groups) == 1 {
			p.fail("a parenthesis closes no group")
			return false
		}
		closed := p.groups[len(p.groups)-1]
		p.groups = p.groups[:len(p.groups)-1]
		return closed.repeats
	case '[':
		p.class()
	case '\\':
		return p.atomEscape()
	case ']', '{', '}':
		if p.unicode {
			p.fail(string(c) + " must be escaped under the flag u or v")
		}
	}
	return true
}

// quantifier reads one, if one is next.
func (p *parser) quantifier() bool {
	start := p.at
	switch p.next() {
	case '*', '+', '?':
	case '{':
		least, hasLeast := p.decimal()
		most := least
		if p.takes(",") {
			if n, hasMost := p.decimal(); hasMost {
				most = n
			}
		}
		if !hasLeast || !p.takes("}") {
			p.at = start
			return false
		}
		if most < least {
			p.fail("the numbers of a quantifier are out of order")
		}
	default:
		p.at = start
		return false
	}
	p.takes("?")
	return true
}

func (p *parser) decimal() (n int, found bool) {
	for isOneOf(p.peek(0), digits) {
		n, found = min(10*n+int(p.next()-'0'), math.MaxInt32), true
	}
	return n, found
}

// open reads what follows a parenthesis.
func (p *parser) open() {
	g := group{start: p.at, alternative: p.at, repeats: true}
	switch {
	case p.takes("?="), p.takes("?!"):
		g.repeats = !p.unicode
	case p.takes("?<="), p.takes("?<!"):
		g.repeats = false
	case p.takes("?:"):
	case p.takes("?<"):
		p.captures++
		p.declare(p.groupName(), g.start)
	case p.takes("?"):
		p.modifiers()
	default:
		p.captures++
	}
	p.groups = append(p.groups, g)
}

// declare notes a group's name. It may be that of an earlier group, if no match has both.
func (p *parser) declare(name string, start int) {
	if earlier := p.names[name]; earlier > 0 {
		// The innermost group around both.
		after, _ := slices.BinarySearchFunc(p.groups, earlier, func(g group, at int) int { return g.start - at })
		if p.isRecent = true; p.groups[after-1].alternative < earlier {
			p.fail("two groups have the name " + name)
		} else if p.major < 24 {
			p.fail("two groups have the name " + name + ", which needs Node 24")
		}
	}
	if p.names == nil {
		p.names = map[string]int{}
	}
	p.names[name] = start
}

// modifiers reads the rest of a head such as (?i-s:.
func (p *parser) modifiers() {
	seen := ""
	for isOneOf(p.peek(0), "ims-") && !isOneOf(p.peek(0), seen) {
		seen += string(p.next())
	}
	if p.isRecent = true; seen == "-" || !p.takes(":") {
		p.fail("a group is of an unknown kind")
	} else if p.major < 24 {
		p.fail("a group with modifiers needs Node 24")
	}
}
