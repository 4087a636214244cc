package mirror

import (
	"context"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/codegen"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// receiver reads one message from V8.
type receiver struct {
	*Mirror
	target *heap.Heap
	words  []uint64
	props  []heap.Property
}

// Receive writes what a run has changed to h, which must be as it was sent. It
// returns the run's outcome, but for its Ending, or ErrTooLarge for more than maxWords.
func (m *Mirror) Receive(h *heap.Heap, maxWords int64) (machine.Outcome, error) {
	texts, err := m.runtime.Realm.Call(context.Background(), m.runtime.Send, v8bridge.Number(float64(maxWords)))
	if err != nil {
		return machine.Outcome{}, err
	}
	if texts.Kind() != v8bridge.KindArray {
		return machine.Outcome{}, ErrTooLarge
	}
	for _, text := range texts.Elements() {
		m.received = append(m.received, ValueFromV8(m.state.Domain, text))
	}
	r := &receiver{Mirror: m, target: h, words: m.runtime.Arena}
	frames, born := r.word()
	for h.Born() < born {
		h.NewAddr(0)
	}
	outcome := machine.Outcome{Value: r.value(), Origin: r.value()}
	for range frames {
		outcome.Frames = append(outcome.Frames, r.frame())
	}
	for command, addr := r.command(); command == runtime.DoSelect; {
		command, addr = r.object(value.Addr(addr))
	}
	m.heap = h.Fork()
	m.Received += int64(len(m.runtime.Arena) - len(r.words))
	return outcome, nil
}

func (r *receiver) word() (high, low uint32) {
	word := r.words[0]
	r.words = r.words[1:]
	return uint32(word >> 32), uint32(word)
}

func (r *receiver) command() (runtime.Command, uint32) {
	high, low := r.word()
	return runtime.Command(high), low
}

func (r *receiver) value() value.Value {
	v := value.Value(r.words[0])
	r.words = r.words[1:]
	if v.Tag() == runtime.TagNewString {
		return r.received[v.Payload()]
	}
	return v
}

func (r *receiver) frame() machine.Frame {
	at, from := r.word()
	body, _ := r.state.Program.At(code.Site(at))
	frame := machine.Frame{
		Body: body, PC: int32(at) - int32(body.Base), Site: code.Site(from),
		Registers: make([]value.Value, body.Registers),
	}
	for _, register := range codegen.HandedOver(body, frame.PC) {
		frame.Registers[register] = r.value()
	}
	return frame
}

// object reads one object, and returns the command that follows it.
func (r *receiver) object(addr value.Addr) (runtime.Command, uint32) {
	old, o := r.target.Object(addr), r.newObject()
	if old != nil {
		// What V8 cannot see, it has not changed.
		o.Birth, o.Home, o.Unordered = old.Birth, old.Home, old.Unordered
		if old.Others != nil {
			others := *old.Others
			o.Others = &others
		}
	}
	// The properties are gathered in a slice that is used again, and then copied to one that fits.
	o.Props = r.props[:0]
	for {
		switch command, detail := r.command(); command {
		case runtime.DoElement:
			o.Elems = make([]value.Value, detail)
			for i := range o.Elems {
				o.Elems[i] = r.value()
			}
		case runtime.DoData, runtime.DoAccessor, runtime.DoUncertain:
			r.property(o, old, command, uint8(detail))
		case runtime.DoEnv:
			o.Env = r.value()
		case runtime.DoPrototype:
			o.Proto = r.value()
		case runtime.DoSlots:
			r.slots(o, old, detail)
		case runtime.DoPreventExtensions:
			o.NotExtensible = heap.Yes
		default:
			r.props, o.Props = o.Props, append([]heap.Property(nil), o.Props...)
			o.Holey = o.Class == heap.Array && r.hasHoles(o, old)
			r.target.Put(addr, o)
			r.objects.add(addr.Index())
			return command, detail
		}
	}
}

func (r *receiver) newObject() *heap.Object {
	class, detail := r.word()
	o := &heap.Object{Class: heap.Class(class)}
	switch o.Class {
	case heap.Closure:
		o.Function = int32(detail)
		o.Constructor = r.state.Program.Functions[detail].Kind != code.Method
	case heap.Exotic:
		o.Constructor, o.Proto = detail != 0, value.Null
	}
	return o
}

func (r *receiver) property(o, old *heap.Object, command runtime.Command, flags uint8) {
	switch key := r.state.Domain.Key(r.value()); {
	case command == runtime.DoUncertain:
		o.Define(old.Own(r.state.Domain, key))
	case command == runtime.DoAccessor:
		o.Define(heap.Accessor(key, r.value(), r.value(), flags))
	case key == r.length && o.Class == heap.Array:
		if o.Length = r.value(); flags&code.Writable == 0 {
			o.LengthReadOnly = heap.Yes
		}
	default:
		o.Define(heap.Data(key, r.value(), flags))
	}
}

func (r *receiver) slots(o, old *heap.Object, count uint32) {
	if count == unknownSlots {
		o.Slots = append(o.Slots, old.Slots...)
		return
	}
	o.Slots = make([]heap.Slot, count)
	for i := range o.Slots {
		o.Slots[i] = heap.Slot{Key: r.value(), Value: r.value()}
	}
}

func (r *receiver) hasHoles(array, old *heap.Object) bool {
	if old != nil && !old.Holey && old.Length == array.Length && isPartial(r.state.Domain, old) {
		return false // nothing can be removed from a partly known object
	}
	count := 0
	array.EachListed(func(p heap.Property) {
		if p.Key.IsNumber() && !mayBeAbsent(r.state.Domain, p.Value) && (p.Getter == value.Bottom || p.Value != value.Absent) {
			count++
		}
	})
	return value.Int(count) != array.Length
}
