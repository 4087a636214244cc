package prelude

import (
	"encoding/binary"
	"math"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/library"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/ir/internal/lower"
)

// An image is made of records, each a run of numbers and strings, which refer to each other by
// offset. So a reader touches only what it needs, and its strings are parts of the image. The
// first four bytes are the offset of the list of editions. Only the build that made an image
// reads it, so it has no version and is not checked.

// record is one that is being written.
type record []byte

func (r *record) int(n int)       { *r = binary.AppendVarint(*r, int64(n)) }
func (r *record) int32(n int32)   { r.int(int(n)) }
func (r *record) string(s string) { r.int(len(s)); *r = append(*r, s...) }

func (r *record) flags(flags ...bool) {
	bits := 0
	for i, flag := range flags {
		if flag {
			bits |= 1 << i
		}
	}
	r.int(bits)
}

type packer struct {
	image   []byte
	offsets map[string]int // of each record, since editions have most in common
}

// place adds a record to the image, and returns its offset.
func (p *packer) place(r record) int {
	offset, placed := p.offsets[string(r)]
	if !placed {
		offset = len(p.image)
		p.offsets[string(r)], p.image = offset, append(p.image, r...)
	}
	return offset
}

func editions() (list []Edition) {
	for major := nodeversion.Oldest; major <= nodeversion.Newest; major++ {
		if nodeversion.IsModelled(major) {
			list = append(list, Edition{false, major}, Edition{true, major})
		}
	}
	return list
}

// Pack compiles every edition of the library, and returns their image.
func Pack() ([]byte, error) {
	p := &packer{image: make([]byte, 4), offsets: map[string]int{}}
	var list record
	for _, edition := range editions() {
		r, err := p.edition(edition)
		if err != nil {
			return nil, err
		}
		list.int(p.place(r))
	}
	offset := p.place(list)
	binary.LittleEndian.PutUint32(p.image, uint32(offset))
	return p.image, nil
}

func (p *packer) edition(edition Edition) (r record, err error) {
	program := &code.Program{}
	l, err := compile(program, lower.New(program, edition.NodeMajor), edition)
	if err != nil {
		return nil, err
	}
	r.int(len(program.Functions))
	r.int(len(program.Units))
	for _, unit := range program.Units {
		r.flags(l.IsStandard(unit))
		r.int(p.place(p.unit(program, unit)))
	}
	p.names(&r, program)

	var modules []string
	if edition.Hosted {
		modules = library.HostModules()
	}
	r.int(len(modules))
	for _, name := range modules {
		main, err := l.HostModule(name)
		if err != nil {
			return nil, err
		}
		r.string(name)
		r.int(p.place(p.unit(program, main.Unit)))
	}
	return r, nil
}

// names writes Program.Library.
func (p *packer) names(r *record, program *code.Program) {
	l := &program.Library
	r.int(len(l.Boot))
	for _, f := range l.Boot {
		r.int32(f.ID)
	}
	r.int(len(l.Helpers))
	for _, f := range program.Functions {
		if l.Helpers[string(f.Name)] == f {
			r.int32(f.ID)
		}
	}
	r.int(len(l.Constants))
	for _, name := range l.Constants {
		r.string(name)
	}
	r.int(len(l.Leaves))
	for _, leaf := range l.Leaves {
		r.string(leaf.Name)
		r.string(leaf.Result)
		r.string(leaf.Source)
	}
}

// unit counts its functions from its first, since a module of the host gets its IDs when it is required.
func (p *packer) unit(program *code.Program, unit *code.Unit) (r record) {
	first := unit.Functions[0].ID
	r.int(len(unit.Text))
	r.int(p.place(record(unit.Text)))
	r.int(len(unit.Functions))
	for _, f := range unit.Functions {
		parent := int32(-1)
		if f.Parent != nil {
			parent = f.Parent.ID - first
		}
		for _, n := range []int32{parent, int32(f.Kind), f.Length, f.Params, f.Start, f.End} {
			r.int32(n)
		}
		r.flags(f.Variadic, f.Async, f.Generator, f.Sloppy)
		r.string(string(f.Name))
		r.string(f.Label)
		r.int(p.place(packBody(program.Body(f), first)))
	}
	r.int32(unit.Main.ID - first)
	return r
}

func packBody(body *code.Body, first int32) (r record) {
	r.int32(body.Registers)
	r.flags(body.UsesCallee, body.UsesArguments)
	operands, pos := 0, int32(0)
	for _, instr := range body.Instrs {
		operands += len(instr.Args)
	}
	r.int(operands)
	r.int(len(body.Instrs))
	for _, instr := range body.Instrs {
		if instr.Op == code.Closure {
			instr.X -= first
		}
		r.flags(instr.Settles)
		for _, n := range []int32{int32(instr.Op), int32(instr.Dst), instr.X, instr.Y, instr.Pos - pos, int32(len(instr.Args))} {
			r.int32(n)
		}
		for _, arg := range instr.Args {
			r.int(int(arg))
		}
		pos = instr.Pos
	}
	r.int(len(body.Blocks))
	for _, block := range body.Blocks {
		r.int32(block.End)
		r.int32(block.Handler)
		r.int32(block.LoopEnd)
	}
	r.int(len(body.Consts))
	for _, c := range body.Consts {
		if r.int(int(c.Kind)); c.Kind == code.Number {
			r = binary.LittleEndian.AppendUint64(r, math.Float64bits(c.Number))
		} else {
			r.string(string(c.Text))
		}
	}
	return r
}
