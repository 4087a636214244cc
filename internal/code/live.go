package code

// RegisterSet is a bit set of registers.
type RegisterSet []uint64

// Has reports whether the set holds register.
func (s RegisterSet) Has(register Operand) bool { return s[register>>6]>>(register&63)&1 != 0 }

// Live returns the registers that may be read after entering block before they
// are written. The first call fixes the answer, so the body must be finished.
func (b *Body) Live(block int32) RegisterSet {
	if b.live == nil {
		b.live = b.Liveness()
	}
	return b.live[block]
}

// Liveness computes Live for every block, whatever their order.
func (b *Body) Liveness() []RegisterSet {
	words := int(b.Registers+63) / 64
	storage := make(RegisterSet, words*(len(b.Blocks)+1))
	live := make([]RegisterSet, len(b.Blocks))
	for i := range live {
		live[i], storage = storage[:words], storage[words:]
	}
	for changed := true; changed; {
		changed = false
		for i := len(b.Blocks) - 1; i >= 0; i-- {
			clear(storage)
			b.liveThrough(b.Blocks[i], live, storage)
			changed = live[i].add(storage) || changed
		}
	}
	return live
}

func (b *Body) liveThrough(block Block, live []RegisterSet, set RegisterSet) {
	switch last := &b.Instrs[block.End-1]; last.Op {
	case Branch:
		set.add(live[last.X])
		set.add(live[last.Y])
	case Jump:
		set.add(live[last.X])
	}
	for pc := block.End - 1; pc >= block.Start; pc-- {
		instr := &b.Instrs[pc]
		if instr.Dst != NoDst {
			set[instr.Dst>>6] &^= 1 << (instr.Dst & 63)
		}
		if instr.Op == Catch {
			set[instr.X>>6] &^= 1 << (instr.X & 63)
		}
		for _, arg := range instr.Args {
			if !arg.IsConst() {
				set[arg>>6] |= 1 << (arg & 63)
			}
		}
	}
	if block.Handler != NoBlock {
		set.add(live[block.Handler])
	}
}

func (s RegisterSet) add(other RegisterSet) (grew bool) {
	for i, word := range other {
		grew = grew || word&^s[i] != 0
		s[i] |= word
	}
	return grew
}
