// Package mirror keeps real objects on V8 in step with an abstract heap, so that a
// crossing costs what has changed and not what exists.
//
// A message is a run of 8-byte words in the arena. A value is its value.Value, unless
// the other side lacks what that names:
//
//	TagNewString   to V8, the string's number, with its text next in the list of texts;
//	               to Go, an index in that list
//	TagBigInt      to V8, the next of the texts
//	TagNewSymbol   to V8, followed by its description
//	TagNewObject   to V8, followed by its class and what makes a blank object of it
//	TagSeal        to V8, a seal's traits, followed by the value for which it stands
//
// The other words are commands, each with a detail in its low half and values after it:
//
//	DoSelect(address)               the next commands are about this object;
//	                                to Go, a word with its class follows
//	DoElement(index) value          to Go, the detail counts the values from index 0
//	DoData(flags) key value
//	DoAssign key value              the property is there, and writable
//	DoAccessor(flags) key get set
//	DoUncertain key                 touching the property stops the run
//	DoRemove key
//	DoVariable(slot) value          of an environment
//	DoEnv value                     a closure's environment, or an environment's parent
//	DoPrototype(bits) value
//	DoSlots(count) key value ...    -1 if they are not known
//	DoPreventExtensions
//	DoForget(address)
//	DoRoot(address) index
//	DoConstant(index) value
//	DoInput(index) value            of the run
//	DoStringID(number) index        of a text in the last message to Go
//	DoEnd
//
// A message to V8 is all commands. To Go come a word
// with the next address and the number of frames, the result and its origin, the
// frames, and then commands that give each changed or new object whole.
package mirror

import (
	"errors"
	"math/bits"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// After any error, a mirror and its realm must be replaced.
var (
	ErrSpent    = errors.New("a change to a root object cannot be undone")
	ErrTooLarge = errors.New("the state is too large to cross")
)

// Mirror is Go's record of what one realm holds.
type Mirror struct {
	state   *machine.State
	runtime *runtime.Runtime
	length  value.Value // the key

	heap    *heap.Heap // what the real objects stand for; nil at first
	objects bitset     // by index: those that are real
	strings bitset
	symbols bitset

	// The texts of the last message from V8, whose numbers it has yet to learn.
	received []value.Value

	// The work so far: the words that have crossed, and the objects searched for references.
	Sent, Received, Scanned int64
}

// New returns the mirror of a realm that holds nothing yet. Until Attach it can only Prepare.
func New(state *machine.State) *Mirror {
	return &Mirror{state: state, length: state.Domain.Literal("length")}
}

// Attach gives the mirror its realm.
func (m *Mirror) Attach(r *runtime.Runtime) { m.runtime = r }

// NewSymbol returns the abstract value of a symbol that was born on V8.
func (m *Mirror) NewSymbol(description value.Value) value.Value {
	symbol := m.state.Domain.NewSymbol(description)
	m.symbols.add(symbol.Payload())
	return symbol
}

// CanHold reports whether the roots of h can be V8's own objects.
func CanHold(state *machine.State, h *heap.Heap) bool {
	for root := range code.RootCount {
		if !canBeReal(state, h.Object(state.Root(root))) {
			return false
		}
	}
	top := h.Object(state.Root(code.ObjectPrototype))
	return top.Proto == value.Null && !isOpen(top)
}

// IsReal reports whether a run can look into o, which may be nil. Otherwise it meets a seal.
func IsReal(state *machine.State, o *heap.Object) bool { return canBeReal(state, o) }

// Traits returns what a seal of v can answer.
func Traits(d *value.Domain, v value.Value) uint32 {
	traits := uint32(d.Kinds(v))
	truth := d.Kinds(d.Truthy(v))
	if truth&value.KindTrue != 0 || truth == 0 {
		traits |= runtime.MayBeTruthy
	}
	if truth&value.KindFalse != 0 || truth == 0 {
		traits |= runtime.MayBeFalsy
	}
	return traits
}

// ToV8 converts a primitive other than a symbol.
func ToV8(c code.Const) v8bridge.Value {
	switch c.Kind {
	case code.Null:
		return v8bridge.Null()
	case code.False, code.True:
		return v8bridge.Boolean(c.Kind == code.True)
	case code.Number:
		return v8bridge.Number(c.Number)
	case code.BigInt:
		return v8bridge.BigInt(string(c.Text))
	case code.String:
		if c.Text.IsASCII() {
			return v8bridge.String(string(c.Text))
		}
		return v8bridge.UTF16(c.Text.Units())
	}
	return v8bridge.Value{}
}

// FromV8 is the reverse of ToV8.
func FromV8(v v8bridge.Value) code.Const {
	switch v.Kind() {
	case v8bridge.KindNull:
		return code.Const{Kind: code.Null}
	case v8bridge.KindBoolean:
		if v.Bool() {
			return code.Const{Kind: code.True}
		}
		return code.Const{Kind: code.False}
	case v8bridge.KindNumber:
		return code.Const{Kind: code.Number, Number: v.Float()}
	case v8bridge.KindString:
		if v.IsUTF8() {
			return code.Const{Kind: code.String, Text: jsstr.String(v.Text())}
		}
		return code.Const{Kind: code.String, Text: jsstr.FromUnits(v.Units())}
	case v8bridge.KindBigInt:
		return code.Const{Kind: code.BigInt, Text: jsstr.FromUnits(v.Units())}
	}
	return code.Const{}
}

// ValueFromV8 is FromV8 into a domain. A string that was computed is not a literal.
func ValueFromV8(d *value.Domain, v v8bridge.Value) value.Value {
	c := FromV8(v)
	if c.Kind == code.String {
		return d.String(c.Text)
	}
	return d.FromConst(c)
}

type bitset []uint64

func (s bitset) has(i uint32) bool { return int(i>>6) < len(s) && s[i>>6]>>(i&63)&1 != 0 }

func (s bitset) remove(i uint32) { s[i>>6] &^= 1 << (i & 63) }

func (s *bitset) add(i uint32) {
	for int(i>>6) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[i>>6] |= 1 << (i & 63)
}

func (s bitset) each(visit func(uint32)) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			visit(uint32(i<<6 + bits.TrailingZeros64(word)))
		}
	}
}
