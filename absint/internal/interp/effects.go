package interp

import (
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/value"
)

// effects collects the writes that happen while some frames have relations that those could undo.
type effects struct {
	changed  path.Changes
	watching int          // how many such frames there are
	lasting  path.Changes // those of objects that the callers of the innermost Boundary may see
	isApart  bool
	since    int64 // the step at which the outermost began to watch
}

// Change notes that code has run whose writes the machine has not seen.
func (m *Machine) Change(changes path.Changes) {
	m.effects.changed |= changes
	m.effects.lasting |= changes
}

// Apart runs a frame with a Boundary, and returns the writes that its callers may see.
// No frame that is in progress hears of them.
func (m *Machine) Apart(run func()) path.Changes {
	outer := m.effects
	m.effects = effects{isApart: true}
	run()
	lasting := m.effects.lasting
	m.effects = outer
	return lasting
}

// noteLasting adds what the instruction writes, unless that is only the running path's own objects.
func (m *Machine) noteLasting(f *Frame, in *code.Instr) {
	changes := f.ChangeOf(in)
	if changes&^m.effects.lasting == 0 {
		return
	}
	if changes != path.Anything {
		target := f.Read(in.Args[0])
		if in.Op == code.StoreVar {
			target = m.Objects.OuterEnv(f.Heap, target, in.X)
		}
		if m.Objects.ExactObject(f.Heap, target) != nil {
			return
		}
	}
	m.effects.lasting |= changes
}

// WatchedSteps returns for how long some frame has had relations at stake, and false if none has.
func (m *Machine) WatchedSteps() (int64, bool) {
	return m.Objects.Steps - m.effects.since, m.effects.watching > 0
}

// watchedStep is step, after which the path has forgotten what the instruction may have changed.
func (m *Machine) watchedStep(f *Frame, in *code.Instr) (result value.Value) {
	e := &m.effects
	if in.Op == code.Get && f.ReadsUnknownPlainly(in) {
		changed, lasting := e.changed, e.lasting
		f.Quietly(func() { result = m.step(f, in) })
		e.changed, e.lasting = changed, lasting
		return result
	}
	if e.isApart {
		m.noteLasting(f, in)
	}
	if f.Heap.MayBeSpoilt() {
		f.Heap.Forget(uint64(f.ChangeOf(in)))
	}
	var assigned path.Assignment
	if !m.Terse {
		assigned = f.Assigned(in)
	}
	if !f.HasRelations() && e.watching == 0 && assigned == nil {
		if result = m.step(f, in); f.Touched() {
			f.ForgetRelations() // the step may have narrowed an operand before it called
		}
		return result
	}
	outer, forks := e.changed, m.Forks
	e.changed = f.ChangeOf(in)
	own := e.changed
	if e.watching++; e.watching == 1 {
		e.since = m.Objects.Steps
	}
	result = m.step(f, in)
	if e.watching--; e.changed != 0 {
		f.Forget(e.changed)
	}
	if e.changed == own && m.Forks == forks {
		f.Learn(assigned)
	}
	e.changed |= outer
	return result
}
