package path

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// A test cannot narrow the heap where an address stands for many objects, or where
// the key is unknown. But a register holds one object in any one run, so a path
// remembers what its tests showed about expressions such as x.next or table[key],
// until a register in them is written or something happens that may change them.

// relations is what a path remembers. It is never changed in place, and is mostly nil.
type relations []relation

// expression is a register, and reads that start from it.
type expression struct {
	root  code.Operand
	count int8
	steps [policy.MaxAccesses]access
}

// access reads a property, a slot or a variable.
type access struct {
	op code.Op
	// key is what is read, unless that is Bottom and the register holds it.
	key      value.Value
	register code.Operand
}

type relationKind uint8

const (
	holdsValue   relationKind = iota // path is one of value
	exists                           // the property that path ends in has been assigned, and not removed since
	hasIndex                         // the value that has the identity value is below the length of path
	isTypeOf                         // subject is typeof path, which has no steps
	hasKey                           // path has the property in the register subject
	withinLength                     // subject is a number that is at most the length of path
	belowLength                      // or less than it
)

type relation struct {
	kind    relationKind
	subject code.Operand
	path    expression
	value   value.Value
	spoilt  Changes // by these
}

func (r *relation) sameTopic(other *relation) bool {
	return r.path == other.path && r.subject == other.subject && min(r.kind, withinLength) == min(other.kind, withinLength)
}

func (r *relation) hasSubject() bool { return r.kind > hasIndex }

// needs reports whether test accepts one of the relation's registers.
func (r *relation) needs(test func(code.Operand) bool) bool {
	for _, step := range r.path.steps[:r.path.count] {
		if step.key == value.Bottom && test(step.register) {
			return true
		}
	}
	return test(r.path.root) || r.hasSubject() && test(r.subject)
}

func (m relations) with(r relation) relations {
	kept := make(relations, 0, len(m)+1)
	for i := range m {
		if !m[i].sameTopic(&r) {
			kept = append(kept, m[i])
		}
	}
	return append(kept[max(len(kept)+1-policy.MaxRelations, 0):], r)
}

func (m relations) without(drop func(*relation) bool) relations {
	for i := range m {
		if !drop(&m[i]) {
			continue
		}
		kept := append(make(relations, 0, len(m)-1), m[:i]...)
		for j := i + 1; j < len(m); j++ {
			if !drop(&m[j]) {
				kept = append(kept, m[j])
			}
		}
		if len(kept) == 0 {
			return nil
		}
		return kept
	}
	return m
}

func (m relations) find(topic relation) *relation {
	for i := range m {
		if m[i].sameTopic(&topic) {
			return &m[i]
		}
	}
	return nil
}

// join keeps what both remember.
func (m relations) join(d *value.Domain, other relations) (joined relations) {
	for _, r := range m {
		if o := other.find(r); o != nil && (r.kind != hasIndex || r.value == o.value) {
			r.kind, r.value, r.spoilt = min(r.kind, o.kind), d.Join(r.value, o.value), r.spoilt|o.spoilt
			joined = append(joined, r)
		}
	}
	return joined
}
