package store

import (
	"slices"

	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// Many places ask the same of the same large set of shared objects. The Weak store keeps
// each answer, works it out again when the objects change, and tells those who have asked
// only if it then differs.

// Question is an operation on objects that depends on nothing but the heap, and that need not be done twice.
type Question struct {
	Objects, Key, Value value.Value
	Op, Flags           uint32
}

// Answer is what a Question gives, in a form that its operation chooses.
type Answer struct {
	Values [4]value.Value
	Flags  uint32
	Parts  []value.Value
}

// Oracle works out the answers.
type Oracle interface {
	Answer(h *heap.Heap, q Question) Answer
}

type answers struct {
	known map[Question]*answer
	stale []*answer
}

type answer struct {
	Answer
	w        *Weak
	question Question
	run      Run
	isStale  bool
	askers   runs
}

// Stale implements Listener.
func (a *answer) Stale() { a.isStale, a.w.answers.stale = true, append(a.w.answers.stale, a) }

// Remembers reports whether answers about objects are kept. many says that even one of them is much work.
func (m *Memory) Remembers(objects value.Value, many bool) bool {
	return (many || objects.IsSet() && len(m.D.Atoms(objects)) >= policy.RememberedFrom) && m.IsShared(objects)
}

// Ask returns the answer to a question whose objects the store Remembers. It must not be changed.
func (m *Memory) Ask(q Question) *Answer {
	w := m.Store.(*Weak) //nolint:forcetypeassert // no other remembers
	q.Objects = m.D.Plain(q.Objects)
	a := w.answers.known[q]
	if a == nil {
		a = &answer{w: w, question: q, isStale: true}
		w.answers.known[q] = a
	}
	if a.isStale {
		a.refresh()
	}
	if w.Reader != 0 {
		w.join(&a.askers)
	}
	return &a.Answer
}

func (a *answer) refresh() {
	w := a.w
	reader, shapeOnly := w.Reader, w.shapeOnly
	a.run, a.isStale = w.NewRun(a, a.run), false
	w.Reader, w.shapeOnly = a.run, false
	next := w.m.Oracle.Answer(w.noLocals, a.question)
	w.Reader, w.shapeOnly = reader, shapeOnly
	if next.Values != a.Values || next.Flags != a.Flags || !slices.Equal(next.Parts, a.Parts) {
		a.Answer = next
		w.tell(&a.askers)
	}
}

// refreshAnswers reports whether any was stale. Those that nobody relies on wait until they are asked for.
func (w *Weak) refreshAnswers() bool {
	stale := w.answers.stale
	w.answers.stale = nil
	for _, a := range stale {
		if a.isStale && slices.ContainsFunc(a.askers, func(run Run) bool { return w.listeners[run] != nil }) {
			a.refresh()
		}
	}
	return len(stale) > 0
}
