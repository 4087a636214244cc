package value

import (
	"math"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// Domain holds the strings, symbols and sets that the values of one analysis
// refer to. It only grows, and is used by one goroutine at a time.
type Domain struct {
	// MaxStringBytes is the size of all strings from which on only short results are kept exact.
	MaxStringBytes int

	strings     []stringEntry
	stringIndex map[jsstr.String]uint32
	stringBytes int
	wideUnits   map[uint32][]uint16

	symbols []Value // descriptions

	sets        []*Set
	setIndex    map[uint64]*Set
	joins       [1 << 14]joinEntry
	widenings   [1 << 10]joinEntry
	scratch     []Value
	spare       [][]Value // buffers that no one is using
	work        int64
	merger      Merger
	mergerEpoch uint32

	operators  [1 << 12]operatorEntry
	narrowings [1 << 11]narrowingEntry
	typeNames  []typeName
}

// NewDomain returns a domain that holds only the predeclared values.
func NewDomain() *Domain {
	d := &Domain{
		MaxStringBytes: 1 << 29,

		stringIndex: make(map[jsstr.String]uint32, 1<<12),
		wideUnits:   map[uint32][]uint16{},
		setIndex:    map[uint64]*Set{},
	}
	d.Literal("")
	d.declareInheritedNames()
	numbers := Range{Min: math.Inf(-1), Max: math.Inf(1)}
	texts := Text{Prefix: EmptyString, MaxLength: MaxStringLength}
	for _, set := range []Set{ // in the order of their constants
		{Atoms: []Value{False, True}},
		{Atoms: []Value{NaN, NegativeZero}, HasRange: true, Range: numbers},
		{HasText: true, Text: texts},
		{AnyBigInt: true},
		{HasRange: true, Range: Range{Max: MaxArrayLength, Integer: true}},
		{
			Atoms: []Value{
				Undefined, Null, False, True, NaN, NegativeZero, AnySymbol,
				UnknownObject.Value(), UnknownFunction.Value(),
			},
			HasRange: true, Range: numbers, HasText: true, Text: texts, AnyBigInt: true,
		},
	} {
		d.Make(set)
	}
	d.NewSummarySymbol() // AnySymbol
	d.declareTypeNames()
	return d
}

// Work returns how many atoms the domain's operations have gone through. It is the same on every run.
func (d *Domain) Work() int64 { return d.work }

// NewSymbol returns a symbol that differs from all others.
func (d *Domain) NewSymbol(description Value) Value {
	d.symbols = append(d.symbols, description)
	return Tagged(TagSymbol, uint32(len(d.symbols)-1)<<1)
}

// NewSummarySymbol returns an atom for any number of symbols, which differ from
// those of every other atom but AnySymbol.
func (d *Domain) NewSummarySymbol() Value { return d.NewSymbol(d.Join(AnyString, Undefined)) | 1 }

// Description returns what the description of a symbol atom can be.
func (d *Domain) Description(symbol Value) Value { return d.symbols[symbol.Payload()>>1] }

// BigInt returns the BigInt with these decimal digits, which have no leading zero.
func (d *Domain) BigInt(digits jsstr.String) Value {
	return Tagged(TagBigInt, d.intern(digits))
}

// FromConst returns the value of a constant.
func (d *Domain) FromConst(c code.Const) Value {
	switch c.Kind {
	case code.Number:
		return Number(c.Number)
	case code.String:
		return d.Literal(c.Text)
	case code.BigInt:
		return d.BigInt(c.Text)
	case code.Empty:
		return Empty
	default:
		return Undefined + Value(c.Kind-code.Undefined)
	}
}

// ToConst is the reverse of FromConst. It reports false unless v is exactly one
// primitive other than a symbol.
func (d *Domain) ToConst(v Value) (code.Const, bool) {
	switch {
	case v.IsNumber():
		return code.Const{Kind: code.Number, Number: v.Float()}, true
	case v.IsString():
		return code.Const{Kind: code.String, Text: d.Text(v)}, true
	case v.Tag() == TagBigInt:
		return code.Const{Kind: code.BigInt, Text: d.Text(v)}, true
	case Undefined <= v && v <= True:
		return code.Const{Kind: code.Undefined + code.ConstKind(v-Undefined)}, true
	}
	return code.Const{}, false
}
