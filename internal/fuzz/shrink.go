package fuzz

import "slices"

// shrink makes root smaller in place for as long as fails, which returns the phrase
// that the fault shows at if there is one, says that the fault is still there.
func shrink(root, culprit *phrase, fails func() (*phrase, bool)) {
	for progress := true; progress; {
		progress = false
		// Breadth first, so that large parts go before their details are tried.
		for queue := []*phrase{root}; len(queue) > 0; queue = queue[1:] {
			parent := queue[0]
			for i := range parent.children {
				for original := (*phrase)(nil); original != parent.children[i]; {
					original = parent.children[i]
					for _, smaller := range original.reductions(culprit) {
						parent.children[i] = smaller
						if at, still := fails(); still {
							culprit, progress = at, true
							break
						}
						parent.children[i] = original
					}
				}
			}
			queue = append(queue, parent.children...)
		}
	}
}

// reductions returns smaller phrases that can stand in p's place and do not lose the culprit.
func (p *phrase) reductions(culprit *phrase) []*phrase {
	c := p.rule.category
	var smaller []*phrase
	if p.rule != c.rules[0] && p.cost() > c.simplest().cost() {
		smaller = append(smaller, c.simplest())
	}
	var collect func(*phrase)
	collect = func(q *phrase) {
		for _, child := range q.children {
			if child.rule.category == c {
				smaller = append(smaller, child)
			} else {
				collect(child)
			}
		}
	}
	collect(p)
	if p.contains(culprit) {
		return slices.DeleteFunc(smaller, func(q *phrase) bool { return !q.contains(culprit) })
	}
	return smaller
}

func (p *phrase) contains(q *phrase) bool {
	return p == q || slices.ContainsFunc(p.children, func(child *phrase) bool { return child.contains(q) })
}

// cost counts the rules of p, and each that is not the first of its category much more.
func (p *phrase) cost() int {
	cost := 1
	if p.rule != p.rule.category.rules[0] {
		cost = 100
	}
	for _, child := range p.children {
		cost += child.cost()
	}
	return cost
}
