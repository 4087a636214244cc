package flow

import "github.com/sealjs/sealjs/internal/code"

// Finish returns the body that starts at the first block.
func (b *Builder) Finish() *code.Body {
	fixed := make([]code.Operand, int32(code.RegFirstParam)+b.params)
	for i := range fixed {
		fixed[i] = code.Operand(i)
	}
	return b.finish(b.order, fixed)
}

// finisher makes one body from the blocks that an entry reaches.
type finisher struct {
	*Builder
	body      *code.Body
	edges     []int32 // by label: how many edges lead to it
	index     []int32 // by label: its block in body
	registers []code.Operand
	constants []code.Operand
	operands  []code.Operand
}

// finish drops what order[0] does not reach, merges straight runs of blocks and
// renumbers everything. The register fixed[i] becomes i, unless it is NoDst.
func (b *Builder) finish(order []Label, fixed []code.Operand) *code.Body {
	f := finisher{
		Builder: b, body: &code.Body{Registers: int32(len(fixed))},
		edges: make([]int32, len(b.blocks)), index: make([]int32, len(b.blocks)),
		registers: make([]code.Operand, len(b.registers)), constants: make([]code.Operand, len(b.consts)),
	}
	for i := range f.registers {
		f.registers[i] = code.NoDst
	}
	for i, r := range fixed {
		if r != code.NoDst {
			f.registers[r] = code.Operand(i)
		}
	}
	f.reach(order)
	for _, label := range order {
		if f.edges[label] > 0 {
			f.copyBlock(label)
		}
	}
	f.link()
	markLoops(f.body)
	return f.body
}

func (b *Builder) terminator(label Label) *code.Instr { return &b.instrs[b.blocks[label].end-1] }

func (b *Builder) isBare(label Label, op code.Op) bool {
	block := &b.blocks[label]
	return block.end-block.start == 1 && !block.head && b.terminator(label).Op == op
}

// thread follows jumps to jumps. It ends, because every cycle has a head.
func (b *Builder) thread(target int32) int32 {
	for b.isBare(Label(target), code.Jump) {
		target = b.terminator(Label(target)).X
	}
	return target
}

// reach counts edges. One pass is enough, since only heads are entered from later blocks.
func (f *finisher) reach(order []Label) {
	f.edges[order[0]] = 1
	instrs, operands := 0, 0
	for _, label := range order {
		if f.edges[label] == 0 {
			continue
		}
		f.followTerminator(f.terminator(label))
		block, throws := &f.blocks[label], false
		for pc := block.start; pc < block.end; pc++ {
			throws = throws || mayThrow(f.instrs[pc].Op)
			operands += len(f.instrs[pc].Args)
		}
		instrs += int(block.end - block.start)
		if !throws {
			block.handler = None
		} else if block.handler != None {
			f.edges[block.handler]++
		}
	}
	f.body.Instrs = make([]code.Instr, 0, instrs)
	f.operands = make([]code.Operand, 0, operands)
}

func (f *finisher) followTerminator(last *code.Instr) {
	if last.Op == code.Branch {
		last.X, last.Y = f.thread(last.X), f.thread(last.Y)
		if last.X != last.Y {
			f.edges[last.X]++
			f.edges[last.Y]++
			return
		}
		last.Op, last.Y, last.Args = code.Jump, 0, nil
	}
	if last.Op != code.Jump {
		return
	}
	if last.X = f.thread(last.X); f.isBare(Label(last.X), code.Return) {
		*last = *f.terminator(Label(last.X))
	} else {
		f.edges[last.X]++
	}
}

func mayThrow(op code.Op) bool {
	switch op {
	case code.Get, code.Set, code.Has, code.GetGlobal, code.CheckInit, code.CallHelper, code.Throw, code.Rethrow:
		return true
	}
	return op.IsUnary() || op.IsCall() || op.IsBinary() && op != code.StrictEq
}

// continues reports whether label can be the rest of the last block copied.
func (f *finisher) continues(label Label) bool {
	if len(f.body.Blocks) == 0 || f.edges[label] != 1 {
		return false
	}
	last := &f.body.Instrs[len(f.body.Instrs)-1]
	before, own := Label(f.body.Blocks[len(f.body.Blocks)-1].Handler), f.blocks[label].handler
	if last.Op != code.Jump || Label(last.X) != label {
		return false
	}
	return before == own || own == None && !f.throws(label) || before == None && !f.lastThrows()
}

func (f *finisher) throws(label Label) bool {
	return anyThrows(f.instrs[f.blocks[label].start:f.blocks[label].end])
}

func (f *finisher) lastThrows() bool {
	return anyThrows(f.body.Instrs[f.body.Blocks[len(f.body.Blocks)-1].Start:])
}

func anyThrows(instrs []code.Instr) bool {
	for i := range instrs {
		if mayThrow(instrs[i].Op) {
			return true
		}
	}
	return false
}

func (f *finisher) copyBlock(label Label) {
	body, source := f.body, f.blocks[label]
	if f.continues(label) {
		body.Instrs = body.Instrs[:len(body.Instrs)-1]
	} else {
		body.Blocks = append(body.Blocks, code.Block{Start: int32(len(body.Instrs)), Handler: code.NoBlock})
	}
	for pc := source.start; pc < source.end; pc++ {
		if !erased(&f.instrs[pc]) {
			body.Instrs = append(body.Instrs, f.renumber(f.instrs[pc]))
		}
	}
	f.index[label] = int32(len(body.Blocks) - 1)
	target := &body.Blocks[f.index[label]]
	target.End = int32(len(body.Instrs))
	if source.handler != None {
		target.Handler = int32(source.handler)
	}
}

func (f *finisher) renumber(instr code.Instr) code.Instr {
	start := len(f.operands)
	for _, arg := range instr.Args {
		arg = f.operand(arg)
		f.body.UsesCallee = f.body.UsesCallee || arg == code.RegCallee
		f.body.UsesArguments = f.body.UsesArguments || arg == code.RegArguments
		f.operands = append(f.operands, arg)
	}
	instr.Args = f.operands[start:len(f.operands):len(f.operands)]
	if instr.Dst != code.NoDst {
		instr.Dst = f.operand(instr.Dst)
	}
	if instr.Op == code.Catch {
		instr.X = int32(f.operand(code.Operand(instr.X)))
	}
	return instr
}

func (f *finisher) operand(old code.Operand) code.Operand {
	if old.IsConst() {
		if f.constants[^old] == 0 {
			f.constants[^old] = ^code.Operand(len(f.body.Consts))
			f.body.Consts = append(f.body.Consts, f.ConstOf(old))
		}
		return f.constants[^old]
	}
	if f.registers[old] == code.NoDst {
		f.registers[old] = code.Operand(f.body.Registers)
		f.body.Registers++
	}
	return f.registers[old]
}

// link turns labels into indexes of blocks.
func (f *finisher) link() {
	for i := range f.body.Blocks {
		block := &f.body.Blocks[i]
		if block.Handler != code.NoBlock {
			block.Handler = f.index[block.Handler]
		}
		switch last := &f.body.Instrs[block.End-1]; last.Op {
		case code.Branch:
			last.X, last.Y = f.index[last.X], f.index[last.Y]
		case code.Jump:
			last.X = f.index[last.X]
		}
	}
}

// markLoops ends each loop at its last edge back, or with the last loop that starts inside it.
func markLoops(body *code.Body) {
	blocks := body.Blocks
	for i := range int32(len(blocks)) {
		last := &body.Instrs[blocks[i].End-1]
		if (last.Op == code.Jump || last.Op == code.Branch) && last.X <= i {
			blocks[last.X].LoopEnd = i + 1
		}
		if last.Op == code.Branch && last.Y <= i {
			blocks[last.Y].LoopEnd = i + 1
		}
	}
	for head := int32(len(blocks)) - 1; head > 0; head-- {
		for i := head + 1; i < blocks[head].LoopEnd; i = max(i+1, blocks[i].LoopEnd) {
			blocks[head].LoopEnd = max(blocks[head].LoopEnd, blocks[i].LoopEnd)
		}
	}
}
