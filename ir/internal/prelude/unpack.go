package prelude

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

// reader reads a record of an image. Its methods mirror those of pack.go.
type reader struct {
	image string
	at    int
}

func (r *reader) int() int {
	var bits uint
	for shift := 0; ; shift += 7 {
		b := r.image[r.at]
		r.at++
		if bits |= uint(b&0x7f) << (shift & 63); b < 0x80 {
			return int(bits>>1) ^ -int(bits&1)
		}
	}
}

func (r *reader) int32() int32 { return int32(r.int()) }

func (r *reader) bytes(count int) string {
	r.at += count
	return r.image[r.at-count : r.at]
}

func (r *reader) string() string { return r.bytes(r.int()) }

func (r *reader) flags(flags ...*bool) {
	bits := r.int()
	for i, flag := range flags {
		*flag = bits>>i&1 != 0
	}
}

// follow reads an offset, and returns a reader of the record there.
func (r *reader) follow() reader { return reader{r.image, r.int()} }

func unpack(image string, program *code.Program, compiler *lower.Compiler, edition Edition) (*Library, error) {
	index := slices.Index(editions(), edition)
	if index < 0 {
		return nil, fmt.Errorf("no model of Node %d", edition.NodeMajor)
	}
	list := reader{image, int(binary.LittleEndian.Uint32([]byte(image[:4])))}
	for range index {
		list.int()
	}
	r, l := list.follow(), &Library{}
	// The user's functions follow.
	program.Functions = make([]*code.Function, 0, 2*r.int())
	for range r.int() {
		var isStandard bool
		r.flags(&isStandard)
		if unit := unpackUnit(r.follow(), program); isStandard {
			l.standard = append(l.standard, unit)
		}
	}
	r.names(program)
	compiler.UseLibrary()
	l.HostModule = func(name string) (*code.Function, error) {
		modules := r
		for range modules.int() {
			if found, unit := modules.string(), modules.follow(); found == name {
				return unpackUnit(unit, program).Main, nil
			}
		}
		return nil, nil
	}
	return l, nil
}

func (r *reader) names(program *code.Program) {
	l := &program.Library
	for range r.int() {
		l.Boot = append(l.Boot, program.Functions[r.int()])
	}
	helpers := r.int()
	l.Helpers = make(map[string]*code.Function, helpers)
	for range helpers {
		f := program.Functions[r.int()]
		l.Helpers[string(f.Name)] = f
	}
	l.Constants = make([]string, r.int())
	for i := range l.Constants {
		l.Constants[i] = r.string()
	}
	l.Leaves = make([]code.Leaf, r.int())
	for i := range l.Leaves {
		l.Leaves[i] = code.Leaf{Name: r.string(), Result: r.string(), Source: r.string()}
	}
}

func unpackUnit(r reader, program *code.Program) *code.Unit {
	size, text := r.int(), r.follow()
	functions, first := make([]code.Function, r.int()), int32(len(program.Functions))
	unit := &code.Unit{Text: text.bytes(size), Library: true, Functions: make([]*code.Function, len(functions))}
	for i := range functions {
		f := &functions[i]
		if parent := r.int(); parent >= 0 {
			f.Parent = &functions[parent]
		}
		f.Kind, f.Length, f.Params, f.Start, f.End = code.FunctionKind(r.int()), r.int32(), r.int32(), r.int32(), r.int32()
		r.flags(&f.Variadic, &f.Async, &f.Generator, &f.Sloppy)
		f.Name, f.Label = jsstr.String(r.string()), r.string()
		body := r.follow()
		f.Unit, f.Lower = unit, func() *code.Body { return unpackBody(body, first) }
		unit.Functions[i] = f
		program.AddFunction(f)
	}
	unit.Main = &functions[r.int()]
	program.Units = append(program.Units, unit)
	return unit
}

func unpackBody(r reader, first int32) *code.Body {
	body := &code.Body{Registers: r.int32()}
	r.flags(&body.UsesCallee, &body.UsesArguments)
	operands, pos := make([]code.Operand, r.int()), int32(0)
	body.Instrs = make([]code.Instr, r.int())
	for i := range body.Instrs {
		instr := &body.Instrs[i]
		instr.Settles = r.int() != 0
		instr.Op, instr.Dst, instr.X, instr.Y = code.Op(r.int()), code.Operand(r.int()), r.int32(), r.int32()
		if instr.Op == code.Closure {
			instr.X += first
		}
		pos += r.int32()
		count := r.int()
		instr.Pos, instr.Args, operands = pos, operands[:count:count], operands[count:]
		for i := range instr.Args {
			instr.Args[i] = code.Operand(r.int())
		}
	}
	body.Blocks = make([]code.Block, r.int())
	for i, start := 0, int32(0); i < len(body.Blocks); i++ {
		body.Blocks[i] = code.Block{Start: start, End: r.int32(), Handler: r.int32(), LoopEnd: r.int32()}
		start = body.Blocks[i].End
	}
	body.Consts = make([]code.Const, r.int())
	for i := range body.Consts {
		c := &body.Consts[i]
		if c.Kind = code.ConstKind(r.int()); c.Kind == code.Number {
			c.Number = math.Float64frombits(binary.LittleEndian.Uint64([]byte(r.bytes(8))))
		} else {
			c.Text = jsstr.String(r.string())
		}
	}
	return body
}
