// Package ircheck verifies what package code promises about a body.
package ircheck

import (
	"errors"
	"fmt"

	"github.com/sealjs/sealjs/internal/code"
)

// Body returns the first broken invariant, or nil.
func Body(program *code.Program, body *code.Body) error {
	c := checker{program, body}
	for _, check := range []func() error{c.header, c.layout, c.instructions, c.loops, c.edges} {
		if err := check(); err != nil {
			return fmt.Errorf("function %q at offset %d: %w", body.Function.Name.Go(), body.Function.Start, err)
		}
	}
	return nil
}

type checker struct {
	program *code.Program
	*code.Body
}

func (c checker) header() error {
	f := c.Function
	switch {
	case f.Length > f.Params:
		return errors.New("its length exceeds its parameters")
	case c.Registers < int32(code.RegFirstParam)+f.Params:
		return errors.New("its parameters have no registers")
	case (c.UsesCallee || c.UsesArguments) && !f.Variadic:
		return errors.New("it uses its callee or its arguments, but is not variadic")
	case len(c.Blocks) == 0:
		return errors.New("it has no block")
	}
	return nil
}

func (c checker) layout() error {
	next := int32(0)
	for i, block := range c.Blocks {
		if block.Start != next || block.End <= next || int(block.End) > len(c.Instrs) {
			return fmt.Errorf("b%d is empty or does not follow the block before", i)
		}
		next = block.End
		for pc := block.Start; pc < block.End; pc++ {
			if op := c.Instrs[pc].Op; op.IsTerminator() != (pc == block.End-1) || op == code.Catch && pc != block.Start {
				return fmt.Errorf("b%d has %s in the wrong place", i, op)
			}
		}
	}
	if int(next) != len(c.Instrs) {
		return errors.New("an instruction is in no block")
	}
	return nil
}

func (c checker) isHandler(block int32) bool { return c.Instrs[c.Blocks[block].Start].Op == code.Catch }

// loops checks that loops nest.
func (c checker) loops() error {
	ends := []int32{int32(len(c.Blocks))}
	for i := range int32(len(c.Blocks)) {
		for ends[len(ends)-1] == i {
			ends = ends[:len(ends)-1]
		}
		end := c.Blocks[i].LoopEnd
		if end == 0 {
			continue
		}
		if i == 0 || c.isHandler(i) {
			return fmt.Errorf("b%d cannot be the head of a loop", i)
		}
		if end <= i || end > ends[len(ends)-1] {
			return fmt.Errorf("the loop at b%d does not nest", i)
		}
		ends = append(ends, end)
	}
	return nil
}

// innermostLoops gives each block the head of the smallest loop that it is inside of, or -1.
func (c checker) innermostLoops() []int32 {
	around, current := make([]int32, len(c.Blocks)), int32(-1)
	for i := range int32(len(c.Blocks)) {
		for current >= 0 && c.Blocks[current].LoopEnd == i {
			current = around[current]
		}
		if around[i] = current; c.Blocks[i].LoopEnd > 0 {
			current = i
		}
	}
	return around
}

func (c checker) edges() error {
	around, reached := c.innermostLoops(), make([]bool, len(c.Blocks))
	reached[0] = !c.isHandler(0)
	edge := func(from, to int32, exceptional bool) error {
		switch {
		case to < 0 || int(to) >= len(c.Blocks):
			return fmt.Errorf("b%d leads to no block", from)
		case c.isHandler(to) != exceptional:
			return fmt.Errorf("b%d leads to b%d in the wrong way", from, to)
		case to <= from && from >= c.Blocks[to].LoopEnd:
			return fmt.Errorf("b%d leads back to b%d, which is not the head of a loop around it", from, to)
		case to > from && from < around[to]:
			return fmt.Errorf("b%d enters the loop at b%d past its head", from, around[to])
		}
		reached[to] = true
		return nil
	}
	for i := range int32(len(c.Blocks)) {
		if !reached[i] {
			return fmt.Errorf("b%d is not reached", i)
		}
		var err error
		last := &c.Instrs[c.Blocks[i].End-1]
		if last.Op == code.Jump || last.Op == code.Branch {
			err = edge(i, last.X, false)
		}
		if err == nil && last.Op == code.Branch {
			err = edge(i, last.Y, false)
		}
		if err == nil && c.Blocks[i].Handler != code.NoBlock {
			err = edge(i, c.Blocks[i].Handler, true)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
