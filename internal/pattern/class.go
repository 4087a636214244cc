package pattern

// maxSetNesting is far beyond what V8's own stack allows.
const maxSetNesting = 100_000

// member is one part of a class.
type member struct {
	character   rune
	isCharacter bool // else it is a set
	hasStrings  bool // it may hold a text that is not one character
}

func single(c rune) member { return member{character: c, isCharacter: true} }

// class reads what follows a bracket.
func (p *parser) class() {
	if p.sets {
		p.setClass(0)
		return
	}
	p.takes("^")
	for p.goesOn() {
		from := p.classAtom()
		if p.sees("-") && p.peek(1) != ']' && p.peek(1) != end {
			p.at++
			p.checkRange(from, p.classAtom())
		}
	}
}

// goesOn reports whether the class has more members, and otherwise reads its end.
func (p *parser) goesOn() bool {
	if p.peek(0) == end {
		p.fail("a class is not closed")
		return false
	}
	return !p.takes("]")
}

func (p *parser) classAtom() member {
	if !p.takes(`\`) {
		return single(p.next())
	}
	if isClass, hasStrings := p.classEscape(); isClass {
		return member{hasStrings: hasStrings}
	}
	return single(p.characterEscape(true))
}

func (p *parser) checkRange(from, to member) {
	switch {
	case !from.isCharacter || !to.isCharacter:
		if p.unicode {
			p.fail(`under the flag u or v a range cannot start or end at a class such as \w; write \- for a hyphen`)
		}
	case from.character > to.character:
		p.fail("a range is out of order")
	}
}

// setClass reads what follows a bracket under the flag v.
func (p *parser) setClass(depth int) (set member) {
	if depth > maxSetNesting {
		p.fail("classes are nested too deeply")
	}
	isNegated := p.takes("^")
	if !p.goesOn() {
		return set
	}
	first := p.setOperand(depth)
	if operator := string([]rune{p.peek(0), p.peek(1)}); operator == "&&" || operator == "--" {
		set.hasStrings = p.setOperation(operator, first, depth)
	} else {
		set.hasStrings = p.setUnion(first, depth)
	}
	if isNegated && set.hasStrings {
		p.fail("a negated class cannot hold strings")
	}
	return set
}

func (p *parser) setOperation(operator string, first member, depth int) (hasStrings bool) {
	hasStrings = first.hasStrings
	for p.goesOn() {
		if !p.takes(operator) || operator == "&&" && p.sees("&") {
			p.fail("a class mixes operations")
		}
		hasStrings = (p.setOperand(depth).hasStrings || operator == "--") && hasStrings
	}
	return hasStrings
}

func (p *parser) setUnion(operand member, depth int) (hasStrings bool) {
	for {
		hasStrings = hasStrings || operand.hasStrings
		if p.takes("-") {
			p.checkRange(operand, p.setOperand(depth))
		}
		if !p.goesOn() {
			return hasStrings
		}
		operand = p.setOperand(depth)
	}
}

func (p *parser) setOperand(depth int) member {
	switch {
	case p.takes("["):
		return p.setClass(depth + 1)
	case p.takes(`\q{`):
		return p.setStrings()
	case p.sees(`\`) && isOneOf(p.peek(1), "dDsSwWpP"):
		return p.classAtom()
	}
	return single(p.setCharacter())
}

// setStrings reads the rest of \q{ab|c}.
func (p *parser) setStrings() (set member) {
	for length := 0; p.err == nil; length++ {
		if !isOneOf(p.peek(0), "|}") {
			p.setCharacter()
			continue
		}
		set.hasStrings, length = set.hasStrings || length != 1, -1
		if p.next() == '}' {
			break
		}
	}
	return set
}

func (p *parser) setCharacter() rune {
	switch c := p.next(); {
	case c == '\\' && isOneOf(p.peek(0), "&-!#%,:;<=>@`~"):
		return p.next()
	case c == '\\':
		return p.characterEscape(true)
	case c == end:
		p.fail("a class is not closed")
	case isOneOf(c, "()[]{}/-|") || c == p.peek(0) && isOneOf(c, "&!#$%*+,.:;<=>?@^`~"):
		p.fail(string(c) + " must be escaped in a class under the flag v")
	default:
		return c
	}
	return 0
}
