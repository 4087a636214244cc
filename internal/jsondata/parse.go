// Package jsondata reads JSON straight into the abstract heap, with no tree and no
// instructions in between, so that large data costs little more than its objects.
package jsondata

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/value"
)

// The members of an array or an object past these counts are parts of one kind.
const distinctElements, distinctKeys = 16, 256

// Realm is where the values are made.
type Realm struct {
	Domain                          *value.Domain
	ObjectPrototype, ArrayPrototype value.Value
	// Add gives a finished object its address. part tells objects apart by their path from the root,
	// so that a package.json's scripts and its dependencies need never share a summary.
	Add func(o *heap.Object, part uint64) value.Value
}

// open is an array or an object whose end has not been read.
type open struct {
	closer byte
	first  int // in parser.members
	part   uint64
}

type parser struct {
	Realm
	rest     string
	intern   func(jsstr.String) value.Value
	open     []open
	members  []value.Value // of all that are open; an object's alternate between key and value
	unescape []byte
}

// Parse is JSON.parse of a string atom, without a reviver. It gives undefined if the text is not JSON.
func Parse(realm Realm, text value.Value) value.Value {
	d := realm.Domain
	p := &parser{Realm: realm, rest: string(d.Text(text)), intern: d.String}
	if d.IsLiteral(text) {
		p.intern = d.Literal
	}
	for {
		v, ok := p.start()
		for ok && v != value.Bottom {
			if len(p.open) == 0 {
				if p.skipSpace(); p.rest != "" {
					return value.Undefined
				}
				return v
			}
			v, ok = p.follow(v)
		}
		if !ok {
			return value.Undefined
		}
	}
}

// start reads a value, or gives Bottom after the opening of one that has members.
func (p *parser) start() (v value.Value, ok bool) {
	switch {
	case p.accept('['):
		if p.push(']'); p.accept(']') {
			return p.close(), true
		}
		return value.Bottom, true
	case p.accept('{'):
		if p.push('}'); p.accept('}') {
			return p.close(), true
		}
		return value.Bottom, p.key()
	case p.accept('"'):
		return p.text()
	case p.word("true"):
		return value.True, true
	case p.word("false"):
		return value.False, true
	case p.word("null"):
		return value.Null, true
	}
	return p.number()
}

// follow adds a member, and gives what that ends, or Bottom if another member follows.
func (p *parser) follow(member value.Value) (v value.Value, ok bool) {
	if len(p.members) == cap(p.members) {
		// Growing by append's quarters would leave five times as much garbage.
		p.members = slices.Grow(p.members, len(p.members))
	}
	p.members = append(p.members, member)
	closer := p.open[len(p.open)-1].closer
	if p.accept(closer) {
		return p.close(), true
	}
	return value.Bottom, p.accept(',') && (closer == ']' || p.key())
}

func (p *parser) push(closer byte) {
	part := uint64(closer)
	if len(p.open) > 0 {
		outer := p.open[len(p.open)-1]
		count := len(p.members) - outer.first
		step := uint64(min(count, distinctElements))
		if outer.closer == '}' && count/2 < distinctKeys {
			step = uint64(p.members[len(p.members)-1])
		}
		part = value.Mix(value.Mix(outer.part, step), part)
	}
	p.open = append(p.open, open{closer, len(p.members), part})
}

func (p *parser) close() value.Value {
	last := p.open[len(p.open)-1]
	members := p.members[last.first:]
	p.open, p.members = p.open[:len(p.open)-1], p.members[:last.first]
	if last.closer == ']' {
		return p.Add(&heap.Object{Class: heap.Array, Proto: p.ArrayPrototype, Elems: slices.Clone(members), Length: value.Int(len(members))}, last.part)
	}
	o := &heap.Object{Proto: p.ObjectPrototype, Props: make([]heap.Property, 0, len(members)/2)}
	for i := 0; i < len(members); i += 2 {
		o.Define(heap.Data(members[i], members[i+1], heap.AllAttributes))
	}
	return p.Add(o, last.part)
}

func (p *parser) key() bool {
	if !p.accept('"') {
		return false
	}
	name, ok := p.text()
	if ok {
		p.members = append(p.members, p.Domain.Key(name))
	}
	return ok && p.accept(':')
}

func (p *parser) skipSpace() {
	for p.rest != "" && (p.rest[0] == ' ' || p.rest[0] == '\n' || p.rest[0] == '\t' || p.rest[0] == '\r') {
		p.rest = p.rest[1:]
	}
}

func (p *parser) accept(char byte) bool {
	if p.skipSpace(); p.rest == "" || p.rest[0] != char {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) word(word string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, word)
	return ok
}

func (p *parser) digits() bool {
	n := 0
	for n < len(p.rest) && '0' <= p.rest[n] && p.rest[n] <= '9' {
		n++
	}
	p.rest = p.rest[n:]
	return n > 0
}

func (p *parser) number() (value.Value, bool) {
	start := p.rest
	p.word("-")
	ok := (p.word("0") || p.digits()) && (!p.word(".") || p.digits())
	if p.word("e") || p.word("E") {
		_ = p.word("+") || p.word("-")
		ok = ok && p.digits()
	}
	// A number that is out of range gives an error and an infinity, which is right.
	n, _ := strconv.ParseFloat(start[:len(start)-len(p.rest)], 64)
	return value.Number(n), ok
}

// text reads a string after its opening quote. One without escapes shares the bytes of the whole text.
func (p *parser) text() (value.Value, bool) {
	p.unescape = p.unescape[:0]
	for {
		n := 0
		for n < len(p.rest) && p.rest[n] != '"' && p.rest[n] != '\\' && p.rest[n] >= ' ' {
			n++
		}
		plain := p.rest[:n]
		p.rest = p.rest[n:]
		if p.word(`"`) {
			if len(p.unescape) > 0 {
				plain = string(append(p.unescape, plain...))
			}
			return p.intern(jsstr.String(plain)), true
		}
		unit, ok := p.escape()
		if !ok {
			return value.Bottom, false
		}
		p.unescape = jsstr.AppendUnit(append(p.unescape, plain...), unit)
	}
}

func (p *parser) escape() (unit uint16, ok bool) {
	if !p.word(`\`) || p.rest == "" {
		return 0, false
	}
	if i := strings.IndexByte(`"\/bfnrt`, p.rest[0]); i >= 0 {
		p.rest = p.rest[1:]
		return uint16("\"\\/\b\f\n\r\t"[i]), true
	}
	if !p.word("u") || len(p.rest) < 4 {
		return 0, false
	}
	n, err := strconv.ParseUint(p.rest[:4], 16, 16)
	p.rest = p.rest[4:]
	return uint16(n), err == nil
}
