package value

import (
	"math/big"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

const (
	maxExactBits = 1 << 17 // a longer result is AnyBigInt
	maxSafeBits  = 1 << 29 // V8 may refuse a longer one
)

func (d *Domain) bigIntOf(atom Value) *big.Int {
	n, _ := new(big.Int).SetString(string(d.Text(atom)), 10)
	return n
}

func (d *Domain) fromBigInt(n *big.Int) Value {
	if n.BitLen() > maxExactBits || !d.hasRoomFor(n.BitLen()/3) {
		return AnyBigInt
	}
	return d.BigInt(jsstr.String(n.String()))
}

func (d *Domain) unaryBigInt(op code.Op, v Value) Value {
	if v == AnyBigInt {
		return v
	}
	switch n := d.bigIntOf(v); op {
	case code.Neg:
		return d.fromBigInt(n.Neg(n))
	case code.BitNot:
		return d.fromBigInt(n.Not(n))
	case code.Inc:
		return d.fromBigInt(n.Add(n, big.NewInt(1)))
	case code.Dec:
		return d.fromBigInt(n.Sub(n, big.NewInt(1)))
	default:
		return v
	}
}

func (d *Domain) binaryBigInts(op code.Op, a, b Value) (Value, Errors) {
	divides := op == code.Div || op == code.Mod
	switch {
	case op == code.UShr:
		return Bottom, TypeError
	case b == AnyBigInt && (divides || op >= code.Shl || op == code.Pow):
		return AnyBigInt, RangeError
	case b == AnyBigInt:
		return AnyBigInt, 0
	}
	y := d.bigIntOf(b)
	switch {
	case divides && y.Sign() == 0, op == code.Pow && y.Sign() < 0:
		return Bottom, RangeError
	case op == code.Shr:
		return d.shiftBigInt(a, y.Neg(y))
	case op == code.Shl:
		return d.shiftBigInt(a, y)
	case op == code.Pow:
		return d.raiseBigInt(a, y)
	case a == AnyBigInt:
		return AnyBigInt, 0
	}
	return d.fromBigInt(combineBigInts(op, d.bigIntOf(a), y)), 0
}

func combineBigInts(op code.Op, x, y *big.Int) *big.Int {
	switch op {
	case code.Add:
		return x.Add(x, y)
	case code.Sub:
		return x.Sub(x, y)
	case code.Mul:
		return x.Mul(x, y)
	case code.Div:
		return x.Quo(x, y)
	case code.Mod:
		return x.Rem(x, y)
	case code.BitAnd:
		return x.And(x, y)
	case code.BitOr:
		return x.Or(x, y)
	default:
		return x.Xor(x, y)
	}
}

// hugeBigInt is a result of up to so many bits that is not worth computing.
func hugeBigInt(bits float64) (Value, Errors) {
	if bits > maxSafeBits {
		return AnyBigInt, RangeError
	}
	return AnyBigInt, 0
}

func (d *Domain) shiftBigInt(a Value, left *big.Int) (Value, Errors) {
	count, _ := left.Float64()
	if a == AnyBigInt {
		return hugeBigInt(count)
	}
	switch x := d.bigIntOf(a); {
	case count <= 0 || x.Sign() == 0:
		return d.fromBigInt(x.Rsh(x, uint(min(max(-count, 0), float64(x.BitLen()))))), 0
	case count > maxExactBits:
		return hugeBigInt(count)
	default:
		return d.fromBigInt(x.Lsh(x, uint(count))), 0
	}
}

func (d *Domain) raiseBigInt(a Value, exponent *big.Int) (Value, Errors) {
	count, _ := exponent.Float64()
	if a == AnyBigInt {
		return hugeBigInt(count * 64)
	}
	x := d.bigIntOf(a)
	if bits := count * float64(x.BitLen()); x.BitLen() > 1 && bits > 2*maxExactBits {
		return hugeBigInt(bits)
	}
	return d.fromBigInt(x.Exp(x, exponent, nil)), 0
}
