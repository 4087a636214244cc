package value

import (
	"math"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

const (
	falsyKinds = KindNullish | KindFalse | KindEmpty | KindAbsent
	mixedKinds = KindNumber | KindString | KindBigInt // they have members of either truth
)

// Truthy is ToBoolean.
func (d *Domain) Truthy(v Value) Value {
	switch {
	case v == True || v == False || v == AnyBoolean || v == Bottom:
		return v
	case !v.IsSet():
		return Bool(d.isTruthy(v))
	}
	set := d.sets[v.Payload()]
	truthy := set.IsWide() || set.Kinds&^(falsyKinds|mixedKinds) != 0
	falsy := set.AnyBigInt || set.Kinds&falsyKinds != 0 || d.inWideParts(set, Zero) || d.inWideParts(set, EmptyString)
	for i := 0; i < len(set.Atoms) && set.Kinds&mixedKinds != 0 && (!truthy || !falsy); i++ {
		is := d.isTruthy(set.Atoms[i])
		truthy, falsy = truthy || is, falsy || !is
	}
	return Maybe(truthy, falsy)
}

func (d *Domain) isTruthy(atom Value) bool {
	switch atom.Tag() {
	case TagSpecial:
		return atom == True
	case TagNumber:
		return atom != Zero && atom != NegativeZero && atom != NaN
	case TagBigInt:
		return d.Text(atom) != "0"
	default:
		return atom != EmptyString
	}
}

// Not is the operator !.
func (d *Domain) Not(v Value) Value {
	truth := d.Truthy(v)
	if truth == True || truth == False {
		return Bool(truth == False)
	}
	return truth
}

// typeName is a result of typeof, and the kinds that give it.
type typeName struct {
	name  Value
	kinds Kinds
}

func (d *Domain) declareTypeNames() {
	declare := func(name jsstr.String, kinds Kinds) {
		d.typeNames = append(d.typeNames, typeName{d.Literal(name), kinds})
	}
	declare("object", KindObject|KindNull|KindOrigin)
	declare("function", KindFunction)
	declare("string", KindString)
	declare("number", KindNumber)
	declare("undefined", KindUndefined|KindEmpty|KindAbsent)
	declare("boolean", KindBoolean)
	declare("symbol", KindSymbol)
	declare("bigint", KindBigInt)
}

// TypeOf is the operator typeof.
func (d *Domain) TypeOf(v Value) Value {
	names, kinds := Bottom, d.Kinds(v)
	for _, t := range d.typeNames {
		if kinds&t.kinds != 0 {
			names = d.Join(names, t.name)
		}
	}
	return names
}

// NarrowTypeOf returns the part of v whose typeof is among names.
func (d *Domain) NarrowTypeOf(v, names Value) Value {
	var kinds Kinds
	for _, t := range d.typeNames {
		if names == t.name || names.IsSet() && d.mayHold(d.sets[names.Payload()], t.name) {
			kinds |= t.kinds
		}
	}
	return d.Only(v, kinds)
}

// NarrowTruthy returns the part of v that converts to outcome.
func (d *Domain) NarrowTruthy(v Value, outcome bool) Value {
	switch truth := d.Truthy(v); {
	case truth == Bool(outcome):
		return v
	case truth != AnyBoolean:
		return Bottom
	case v == AnyBoolean:
		return Bool(outcome)
	}
	if !d.May(v, mixedKinds) {
		if outcome {
			return d.Without(v, falsyKinds)
		}
		return d.Only(v, falsyKinds)
	}
	set := d.withAtoms(v, func(atom Value) bool { return d.isTruthy(atom) == outcome })
	if outcome {
		set.trim(Zero)
		set.trim(EmptyString)
		return d.Make(set)
	}
	falsy := Set{Atoms: set.Atoms}
	for _, atom := range [...]Value{Zero, EmptyString, d.BigInt("0")} {
		if d.inWideParts(&set, atom) {
			falsy.Atoms = append(falsy.Atoms, atom)
		}
	}
	return d.Make(falsy)
}

// trim takes atom out of the wide parts, if it is at an end of one.
func (s *Set) trim(atom Value) {
	switch {
	case atom == EmptyString:
		s.Text.MinLength = max(s.Text.MinLength, 1)
	case !atom.IsNumber():
		s.Text.lacks |= nameBit(atom)
	case atom.Float() == s.Range.Min:
		s.Range.Min = math.Nextafter(s.Range.Min, math.Inf(1))
	case atom.Float() == s.Range.Max:
		s.Range.Max = math.Nextafter(s.Range.Max, math.Inf(-1))
	}
}

// NarrowCompare returns the part of v for which a comparison (Less to StrictEq)
// with other can give outcome. Objects that would be converted stay.
func (d *Domain) NarrowCompare(op code.Op, v, other Value, vIsLeft, outcome bool) Value {
	if d.IsLabelled(v) {
		kept := d.PartOf(v, d.NarrowCompare(op, d.Plain(v), other, vIsLeft, outcome))
		if op >= code.LooseEq && !outcome && other.IsString() && d.Includes(kept, other) {
			return d.Excepting(kept, other)
		}
		return kept
	}
	if op < code.LooseEq && !vIsLeft {
		op = [...]code.Op{code.Greater, code.GreaterEq, code.Less, code.LessEq}[op-code.Less]
	}
	other = d.Plain(other)
	question := narrowing{v: v, other: other, op: op, outcome: outcome}
	entry := &d.narrowings[Mix(Mix(uint64(op)<<3|uint64(Bool(outcome)), uint64(v)), uint64(other))%uint64(len(d.narrowings))]
	if entry.narrowing != question {
		*entry = narrowingEntry{question, d.narrowLeft(op, v, other, outcome)}
	}
	return entry.kept
}

type narrowing struct {
	v, other Value
	op       code.Op
	outcome  bool
}

type narrowingEntry struct {
	narrowing
	kept Value
}

func (d *Domain) narrowLeft(op code.Op, v, other Value, outcome bool) Value {
	switch {
	case v == Bottom || other == Bottom:
		return Bottom
	case op == code.StrictEq:
		return d.narrowStrict(v, other, outcome)
	case op == code.LooseEq && d.Kinds(other)&^KindNullish == 0 && outcome:
		return d.Only(v, KindNullish)
	case op == code.LooseEq && d.Kinds(other)&^KindNullish == 0:
		return d.Without(v, KindNullish)
	case op != code.LooseEq && d.May(other, KindEverything&^KindPrimitive):
		return v
	}
	if !v.IsSet() {
		return d.narrowPiece(op, v, other, outcome)
	}
	var kept Union
	for _, piece := range d.pieces(v) {
		d.Add(&kept, d.narrowPiece(op, piece, other, outcome))
	}
	return d.Joined(&kept)
}

func (d *Domain) narrowStrict(v, other Value, outcome bool) Value {
	switch result, _ := d.Binary(code.StrictEq, v, other); {
	case result == Bool(!outcome):
		return Bottom
	case !v.IsSet():
		return v
	case outcome:
		return d.Meet(v, d.equalTo(other))
	case result == False || !other.IsKnown():
		return v
	case other.Tag() == TagSpecial:
		return d.Without(v, other.Kind())
	}
	set := d.withAtoms(v, func(atom Value) bool {
		return atom != other && (!atom.IsNumber() || !other.IsNumber() || atom.Float() != other.Float())
	})
	set.trim(other)
	return d.makeSorted(&set)
}

func (d *Domain) narrowPiece(op code.Op, piece, other Value, outcome bool) Value {
	kind := d.Kinds(piece)
	if op != code.LooseEq && kind&KindPrimitive == 0 {
		return piece
	}
	switch result, _ := d.Binary(op, piece, other); {
	case result == Bottom || result == Bool(!outcome):
		return Bottom
	case !piece.IsSet():
		return piece
	case op == code.LooseEq && d.Kinds(other) == kind:
		return d.narrowStrict(piece, other, outcome)
	case op == code.LooseEq || kind != KindNumber || d.May(other, KindBigInt):
		return piece
	}
	numbers, _ := d.Unary(code.ToNumber, other)
	bounds, hasNaN := d.extent(numbers)
	wanted := accepted(op)
	if !outcome {
		if hasNaN {
			return piece
		}
		wanted = ^wanted
	}
	return d.Make(Set{HasRange: true, Range: d.Set(piece).Range.tightened(wanted, bounds)})
}

// tightened returns the part of r that can compare as wanted to a number within bounds.
func (r Range) tightened(wanted ordering, bounds Range) Range {
	if wanted&level == 0 {
		bounds.Min, bounds.Max = math.Nextafter(bounds.Min, math.Inf(1)), math.Nextafter(bounds.Max, math.Inf(-1))
	}
	if wanted&below != 0 {
		r.Max = min(r.Max, bounds.Max)
	} else {
		r.Min = max(r.Min, bounds.Min)
	}
	return r
}

// NarrowLength returns v without the strings whose length is not among lengths.
func (d *Domain) NarrowLength(v, lengths Value) Value {
	if !d.May(v, KindString) {
		return v
	}
	allowed := d.Set(lengths)
	keep := func(atom Value) bool { return !atom.IsString() || d.mayHold(&allowed, Int(d.Length(atom))) }
	if !v.IsSet() {
		return d.Filter(v, keep)
	}
	set := d.withAtoms(v, keep)
	if text := &set.Text; set.HasText {
		possible := d.Set(d.Meet(d.Integers(float64(text.MinLength), float64(text.MaxLength)), lengths))
		var hull Range
		hull, set.HasText = possible.Hull()
		text.MinLength, text.MaxLength = uint32(hull.Min), uint32(hull.Max)
	}
	return d.Make(set)
}
