package shortcuts

import (
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/codegen"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
)

// V8 keeps no record of what a run reads. But Go knows which instructions have ever begun there, and what each has
// called. Those that the run can have come to name the variables, globals and constants of the library that it may
// have read. Of any other object that these or its inputs lead to, it may have read everything.

const maxReads = 50_000

// variable is a slot in the environments of one size, or with the size 0 in any.
type variable struct{ size, slot int32 }

// reading works out what one run may have read.
type reading struct {
	*realm
	heap      *heap.Heap
	functions map[*code.Function]bool
	variables map[variable]bool
	globals   map[value.Value]bool
	objects   map[value.Addr]bool
	queue     []value.Addr
	reads     []machine.Read
}

// listReads fills in the Reads and Registers of a closed run that began on h, unless they are too many.
func (s *realm) listReads(h *heap.Heap, run *request) bool {
	r := &reading{
		realm: s, heap: h, functions: map[*code.Function]bool{}, variables: map[variable]bool{},
		globals: map[value.Value]bool{}, objects: map[value.Addr]bool{},
	}
	entry := s.state.Program.Functions[run.place.function]
	if entry.Unit.Library {
		r.calledFor(run.site)
	}
	if run.place.block == 0 {
		r.function(entry)
		for _, v := range run.inputs {
			r.value(v)
		}
	} else {
		blocks := r.blocksOfLoop(entry.Lowered(), run.place.block)
		r.instructions(entry.Lowered(), blocks)
		run.closed.Registers = r.registers(entry.Lowered(), blocks)
		for _, register := range run.closed.Registers {
			r.value(run.inputs[register])
		}
	}
	// Literals and primitives lead to the other roots.
	for root := range code.RootCount {
		if root != code.GlobalObject {
			r.value(s.state.Constants[root])
		}
	}
	global := h.Object(s.state.Root(code.GlobalObject))
	r.reads = append(r.reads, machine.Read{Addr: global.Addr, Key: value.Null})
	r.value(global.Proto)
	for i := 0; i < len(r.queue) && len(r.reads) <= maxReads; i++ {
		r.object(h.Object(r.queue[i]))
	}
	run.closed.Reads = r.reads
	return len(r.reads) <= maxReads
}

// blocksOfLoop returns those that a run from head may have come to. An exception takes it beyond the loop.
func (r *reading) blocksOfLoop(body *code.Body, head int32) []code.Block {
	end := body.Blocks[head].LoopEnd
	for _, block := range body.Blocks[head:end] {
		if block.Handler >= end && r.begunUpTo(body, body.Blocks[block.Handler]) > body.Blocks[block.Handler].Start {
			return body.Blocks
		}
	}
	return body.Blocks[head:end]
}

// begunUpTo returns the end of the instructions of a block that may have begun on V8.
func (r *reading) begunUpTo(body *code.Body, block code.Block) int32 {
	end := block.End
	for end > block.Start && r.runtime.Marks[body.Base+code.Site(end-1)] == 0 {
		end--
	}
	return end
}

func (r *reading) eachBegun(body *code.Body, blocks []code.Block, visit func(pc int32, instr *code.Instr)) {
	for _, block := range blocks {
		for pc, end := block.Start, r.begunUpTo(body, block); pc < end; pc++ {
			visit(pc, &body.Instrs[pc])
		}
	}
}

func (r *reading) registers(body *code.Body, blocks []code.Block) (used []code.Operand) {
	r.eachBegun(body, blocks, func(_ int32, instr *code.Instr) {
		if used = append(append(used, instr.Args...), instr.Dst); instr.Op == code.Catch {
			used = append(used, code.Operand(instr.X))
		}
	})
	used = slices.DeleteFunc(used, func(o code.Operand) bool { return o == code.NoDst || o.IsConst() })
	slices.Sort(used)
	return slices.Compact(used)
}

func (r *reading) function(f *code.Function) {
	if _, hasRun := r.cells[f]; hasRun && !r.functions[f] {
		r.functions[f] = true
		r.instructions(f.Lowered(), f.Lowered().Blocks)
	}
}

func (r *reading) instructions(body *code.Body, blocks []code.Block) {
	program, start := r.state.Program, r.cells[body.Function]
	r.eachBegun(body, blocks, func(pc int32, instr *code.Instr) {
		switch instr.Op {
		case code.LoadVar, code.StoreVar:
			r.variables[variable{codegen.EnvSize(r.runtime.Code, start, pc), instr.Y}] = true
		case code.LoadLib:
			r.value(r.state.Constants[instr.X])
		case code.GetGlobal:
			r.global(body, instr.Args[0])
		case code.CallHelper:
			r.function(program.Functions[instr.X])
		}
		r.calledFor(body.Base + code.Site(pc))
	})
}

func (r *reading) calledFor(site code.Site) {
	for _, id := range r.callees[site] {
		r.function(r.state.Program.Functions[id])
	}
}

func (r *reading) global(body *code.Body, name code.Operand) {
	d, addr := r.state.Domain, r.state.Root(code.GlobalObject)
	if !name.IsConst() {
		r.value(addr.Value())
		return
	}
	if key := d.Key(d.FromConst(body.Consts[^name])); !r.globals[key] {
		r.globals[key], r.reads = true, append(r.reads, machine.Read{Addr: addr, Key: key})
		p := r.heap.Object(addr).Own(d, key)
		r.value(p.Value)
		r.value(p.Getter)
	}
}

// value queues an object that is real on V8. What is in a seal, no run has read.
func (r *reading) value(v value.Value) {
	if v.IsObject() && !r.objects[v.Addr()] {
		if r.objects[v.Addr()] = true; mirror.IsReal(r.state, r.heap.Object(v.Addr())) {
			r.queue = append(r.queue, v.Addr())
		}
	}
}

func (r *reading) object(o *heap.Object) {
	if o.Class != heap.Env {
		r.reads = append(r.reads, machine.Read{Addr: o.Addr, Key: value.Bottom})
		o.EachValue(func(v *value.Value) { r.value(*v) })
		return
	}
	r.reads = append(r.reads, machine.Read{Addr: o.Addr, Key: value.Null})
	r.value(o.Env)
	for slot, v := range o.Elems {
		if r.variables[variable{codegen.SizeClass(len(o.Elems)), int32(slot)}] || r.variables[variable{0, int32(slot)}] {
			r.reads = append(r.reads, machine.Read{Addr: o.Addr, Key: value.Int(slot)})
			r.value(v)
		}
	}
}
