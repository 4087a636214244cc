package mirror

import (
	"context"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// change is a real object to be brought in step. before is nil if it is still blank.
type change struct {
	before, after *heap.Object
	proto         value.Value // what a blank ordinary object was made with
}

const maxDepth = 64

// sender writes one message to V8.
type sender struct {
	*Mirror
	target   *heap.Heap
	words    []uint64
	texts    []v8bridge.Value
	changes  []change
	replaced map[value.Value]bool // objects whose real one is discarded
	depth    int                  // of the prototypes being written within one another
	scratch  heap.Object
}

// Send brings V8 in step with h, for which CanHold must be true, and gives it the inputs of a
// run. The next use of the mirror must be SendMore or Receive.
func (m *Mirror) Send(h *heap.Heap, inputs []value.Value) error {
	s := &sender{Mirror: m, target: h, words: m.runtime.Arena[:0]}
	if err := s.catchUp(); err != nil {
		return err
	}
	return s.finish(inputs)()
}

// Prepare is Send for a new mirror, and without a run. The function that it returns does V8's part,
// and may be called on any goroutine once the mirror is attached. The next use must then be Send.
func (m *Mirror) Prepare(h *heap.Heap) (deliver func() error) {
	s := &sender{Mirror: m, target: h}
	_ = s.catchUp() // nothing is there to be undone
	m.heap = h.Fork()
	return s.finish(nil)
}

func (s *sender) catchUp() error {
	m := s.Mirror
	for i, text := range m.received {
		if text.IsString() {
			s.command(runtime.DoStringID, text.Payload())
			s.value(value.Int(i))
			m.strings.add(text.Payload())
		}
	}
	m.received = m.received[:0]
	if m.heap == nil {
		s.roots()
	} else if !s.findChanges() {
		return ErrSpent
	}
	if m.heap == nil || len(s.replaced) > 0 {
		for i, v := range m.state.Constants {
			s.command(runtime.DoConstant, uint32(i))
			s.value(v)
		}
	}
	return nil
}

// SendMore gives further inputs to a run that began on h. What they lead to that V8
// lacks, the run cannot have changed.
func (m *Mirror) SendMore(h *heap.Heap, inputs []value.Value) error {
	s := &sender{Mirror: m, target: h, words: m.runtime.Arena[:0]}
	return s.finish(inputs)()
}

// finish ends the message, and returns the function that hands it to V8.
func (s *sender) finish(inputs []value.Value) func() error {
	for i, v := range inputs {
		s.command(runtime.DoInput, uint32(i))
		s.value(v)
	}
	for i := 0; i < len(s.changes); i++ {
		s.object(s.changes[i])
	}
	s.command(runtime.DoEnd, 0)
	s.Sent += int64(len(s.words))
	born := s.target.Born()
	return func() error {
		arena := s.runtime.Arena
		if len(s.words) > len(arena) {
			return ErrTooLarge
		}
		if &s.words[0] != &arena[0] {
			copy(arena, s.words)
		}
		_, err := s.runtime.Realm.Call(context.Background(), s.runtime.Receive, v8bridge.Array(s.texts...), v8bridge.Number(float64(born)))
		return err
	}
}

func (s *sender) roots() {
	for root := range code.RootCount {
		addr := s.state.Root(root)
		s.objects.add(addr.Index())
		s.command(runtime.DoRoot, uint32(addr))
		s.value(value.Int(int(root)))
		s.changes = append(s.changes, change{before: &heap.Object{Length: value.Zero}, after: s.target.Object(addr)})
	}
}

// findChanges lists the real objects that are out of step. It fails if a root cannot be patched.
func (s *sender) findChanges() bool {
	heap.Diff(s.heap, s.target, func(before, after *heap.Object) {
		switch {
		case before == nil || !s.objects.has(before.Addr.Index()):
		case after == nil:
			s.forget(before.Addr)
		default:
			s.changes = append(s.changes, change{before: before, after: after})
		}
	})
	for s.replaceUnpatchable() {
		s.addReferrers()
	}
	// Prototypes may have changed places, and V8 refuses a cycle even for a moment.
	for _, c := range s.changes {
		if c.before.Proto != c.after.Proto {
			s.command(runtime.DoSelect, uint32(c.after.Addr))
			s.command(runtime.DoPrototype, 0)
			s.value(value.Null)
		}
	}
	return !slices.ContainsFunc(s.state.Constants[:code.RootCount], func(root value.Value) bool { return s.replaced[root] })
}

func (s *sender) forget(addr value.Addr) {
	s.objects.remove(addr.Index())
	s.command(runtime.DoForget, uint32(addr))
}

// replaceUnpatchable discards the real objects that cannot follow, and reports whether there were any.
func (s *sender) replaceUnpatchable() bool {
	count := len(s.changes)
	s.changes = slices.DeleteFunc(s.changes, func(c change) bool {
		if canBeReal(s.state, c.after) && s.canPatch(c.before, c.after) {
			return false
		}
		if s.replaced == nil {
			s.replaced = map[value.Value]bool{}
		}
		s.replaced[c.after.Addr.Value()] = true
		s.forget(c.after.Addr)
		return true
	})
	return len(s.changes) < count
}

// addReferrers adds to the changes the objects that are as they were, but hold a replaced one.
// This is the one step whose cost grows with the heap.
func (s *sender) addReferrers() {
	listed := map[*heap.Object]bool{}
	for _, c := range s.changes {
		listed[c.after] = true
	}
	var replaced bitset
	for v := range s.replaced {
		replaced.add(v.Addr().Index())
	}
	refers := false
	check := func(v *value.Value) { refers = refers || v.IsObject() && replaced.has(v.Addr().Index()) }
	s.objects.each(func(index uint32) {
		o := s.target.Object(value.AddrAt(index, 0))
		refers = false
		if o.EachValue(check); refers && !listed[o] {
			s.changes = append(s.changes, change{before: o, after: o})
		}
		s.Scanned++
	})
}

// same reports whether what V8 holds for before will do for after.
func (s *sender) same(before, after value.Value) bool {
	return before == after && (s.replaced == nil || !s.replaced[after])
}

func (s *sender) sameProperty(before, after *heap.Property) bool {
	return before.On == after.On && before.Off == after.Off &&
		s.same(before.Value, after.Value) && s.same(before.Getter, after.Getter) && s.same(before.Setter, after.Setter)
}

func (s *sender) word(high, low uint32) { s.words = append(s.words, uint64(high)<<32|uint64(low)) }

func (s *sender) command(command runtime.Command, detail uint32) { s.word(uint32(command), detail) }

func (s *sender) value(v value.Value) {
	d, id := s.state.Domain, v.Payload()
	switch tag := v.Tag(); {
	case tag == value.TagSet || tag == value.TagOrigin || v.IsSummary():
		s.seal(v)
	case tag == value.TagObject && !s.objects.has(v.Addr().Index()):
		s.newObject(v)
	case tag == value.TagString && !s.strings.has(id):
		s.strings.add(id)
		s.word(uint32(runtime.TagNewString), id)
		s.texts = append(s.texts, ToV8(code.Const{Kind: code.String, Text: d.Text(v)}))
	case tag == value.TagBigInt:
		s.word(uint32(tag), 0)
		s.texts = append(s.texts, v8bridge.BigInt(string(d.Text(v))))
	case tag == value.TagSymbol && !s.symbols.has(id):
		s.symbols.add(id)
		s.word(uint32(runtime.TagNewSymbol), id)
		s.value(d.Description(v))
	default:
		s.words = append(s.words, uint64(v))
	}
}

func (s *sender) seal(v value.Value) {
	s.word(uint32(runtime.TagSeal), Traits(s.state.Domain, v))
	s.words = append(s.words, uint64(v))
}

func (s *sender) newObject(v value.Value) {
	o := s.target.Object(v.Addr())
	if !canBeReal(s.state, o) {
		s.seal(v)
		return
	}
	s.objects.add(o.Addr.Index())
	// Objects share their shapes on V8 only if they are born with their prototype.
	proto := o.Proto
	if proto == value.Null || s.depth >= maxDepth {
		proto = s.state.Constants[code.ObjectPrototype]
	}
	s.changes = append(s.changes, change{after: o, proto: proto})
	s.word(uint32(runtime.TagNewObject), uint32(o.Addr))
	switch {
	case o.Class == heap.Closure:
		f := s.state.Program.Functions[o.Function]
		s.word(uint32(o.Class), uint32(f.ID))
		s.value(value.Int(int(f.Kind)))
		s.value(value.Int(int(f.Length)))
		s.value(s.state.Domain.Literal(f.Name))
	case o.Class == heap.Ordinary:
		s.word(uint32(o.Class), 0)
		s.depth++
		s.value(proto)
		s.depth--
	case o.Class == heap.Env:
		s.word(uint32(o.Class), uint32(len(o.Elems)))
	case o.Constructor:
		s.word(uint32(o.Class), 1)
	default:
		s.word(uint32(o.Class), 0)
	}
}
