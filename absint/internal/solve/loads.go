package solve

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/policy"
)

// A region gives up precision where the work is. It counts what the contexts of each function
// take, and when that is too much, retires them in favour of fewer. All else stays as it is.

// load is the contexts of one function.
type load struct {
	sharing  policy.Sharing
	work     int64 // since its sharing last changed
	running  int
	contexts []*calling
}

func (r *region) loadOf(function *code.Function) *load {
	id := int(function.ID)
	if id >= len(r.loads) {
		r.loads = append(r.loads, make([]*load, id+1-len(r.loads))...)
	}
	if r.loads[id] == nil {
		r.loads[id] = &load{}
	}
	return r.loads[id]
}

// tighten follows the work that the region has taken.
func (r *region) tighten() {
	work := r.Work() - r.began
	r.strain, r.strained = r.strain+policy.Strain(work-r.strained, r.store.EscapedCount()), work
	r.grip = policy.GripOf(r.level, r.strain, int64(r.Program.Sites()), r.store.EscapedCount(), r.limits.pressed)
	r.Terse = r.grip.Yields && r.store.HasYielded
	r.store.Limit(r.grip.MostObjects, r.grip.Yields)
	if outlined := policy.Outlines(r.options.Level-1, r.limits.pressure, r.swamp(work)); outlined > r.outlined {
		r.outlined = outlined
		r.Lose(r.Merging, "from here on functions are taken for unknown code, so each of their operations may fail")
	}
}

func (r *region) swamp(work int64) (swamp policy.Swamp) {
	if !r.store.HasYielded {
		return swamp
	}
	for _, unit := range r.Program.Units {
		if !unit.Library {
			swamp.Text += int64(len(unit.Text))
		}
	}
	swamp.Work, swamp.Instructions = work, int64(r.Program.Sites())
	return swamp
}

// charge accounts for a run of u, without the runs within it.
func (r *region) charge(u *calling, work int64) {
	l, function := u.load, u.call.Function
	if u.isRetired || r.habitOf(r.InfoOf(function)).keepsArguments {
		return
	}
	l.work += work
	next := r.grip.Sharing(l.sharing, l.work, len(l.contexts), function.Unit.Library)
	if next == l.sharing {
		return
	}
	retires := l.sharing < policy.SharesAll && len(l.contexts) > 1
	if l.sharing, l.work = next, 0; !retires {
		return
	}
	for _, old := range l.contexts {
		if !old.isRoot {
			old.isRetired = true
			delete(r.contexts, old.key)
			r.variants[old.key.family]--
			r.store.EndRun(old.run)
			r.enqueueAll(&old.callers)
		}
	}
	l.contexts = nil
}
