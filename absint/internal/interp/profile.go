package interp

import (
	"time"

	"github.com/sealjs/sealjs/internal/facts"
)

// profiler divides steps and time among the stacks of functions.
type profiler struct {
	nodes   map[[2]int32]int32 // by parent and function
	current int32
	since   time.Time
	steps   int64
}

func (m *Machine) profileEnter(f *Frame) {
	key := [2]int32{f.Parent.profile, f.Body.Function.ID}
	if f.Previous != nil { // recursion would make the tree as deep as the stack
		key = [2]int32{m.Facts.Stats.Profile[f.Previous.profile].Parent, key[1]}
	}
	node, ok := m.recorder.profiler.nodes[key]
	if !ok {
		node = int32(len(m.Facts.Stats.Profile))
		m.Facts.Stats.Profile = append(m.Facts.Stats.Profile, facts.ProfileNode{Parent: key[0], Function: key[1]})
		m.recorder.profiler.nodes[key] = node
	}
	f.profile = node
	m.profileSwitch(node)
}

func (m *Machine) profileSwitch(node int32) {
	p, now := m.recorder.profiler, time.Now()
	if p.current >= 0 {
		spent := &m.Facts.Stats.Profile[p.current]
		spent.Steps, spent.Time = spent.Steps+m.Objects.Steps-p.steps, spent.Time+now.Sub(p.since)
	}
	p.current, p.since, p.steps = node, now, m.Objects.Steps
}
