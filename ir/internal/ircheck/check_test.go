package ircheck_test

import (
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/ircheck"
)

// loop is: while (r5) r5 = !r5; return undefined.
func loop() *code.Body {
	const r5 = code.RegFirstParam
	return &code.Body{
		Function: &code.Function{Params: 1, Unit: &code.Unit{}}, Registers: 6, Consts: []code.Const{{}},
		Instrs: []code.Instr{
			{Op: code.Jump, Dst: code.NoDst, X: 1},
			{Op: code.Branch, Dst: code.NoDst, X: 2, Y: 3, Args: []code.Operand{r5}},
			{Op: code.Not, Dst: r5, Args: []code.Operand{r5}},
			{Op: code.Jump, Dst: code.NoDst, X: 1},
			{Op: code.Return, Dst: code.NoDst, Args: []code.Operand{^0}},
		},
		Blocks: []code.Block{
			{Start: 0, End: 1, Handler: code.NoBlock}, {Start: 1, End: 2, Handler: code.NoBlock, LoopEnd: 3},
			{Start: 2, End: 4, Handler: code.NoBlock}, {Start: 4, End: 5, Handler: code.NoBlock},
		},
	}
}

func TestBrokenBodiesAreFound(t *testing.T) {
	if err := ircheck.Body(&code.Program{}, loop()); err != nil {
		t.Fatal(err)
	}
	for want, damage := range map[string]func(*code.Body){
		"leads back":       func(b *code.Body) { b.Blocks[1].LoopEnd = 2 },
		"past its head":    func(b *code.Body) { b.Instrs[0].X = 2 },
		"does not nest":    func(b *code.Body) { b.Blocks[2].LoopEnd = 4 },
		"cannot be the":    func(b *code.Body) { b.Blocks[0].LoopEnd = 3 },
		"is not reached":   func(b *code.Body) { b.Instrs[1].Y = 2 },
		"in the wrong way": func(b *code.Body) { b.Blocks[2].Handler = 3 },
		"the wrong place":  func(b *code.Body) { b.Instrs[3] = b.Instrs[2] },
		"does not exist":   func(b *code.Body) { b.Instrs[2].Args[0] = 6 },
		"is not filled":    func(b *code.Body) { b.Instrs[2].Args[0] = code.RegCallee },
		"the empty value":  func(b *code.Body) { b.Consts[0].Kind = code.Empty },
		"has 1 operands":   func(b *code.Body) { b.Instrs[2].Op = code.Add },
		"out of range":     func(b *code.Body) { b.Instrs[2].Op = code.Closure },
		"no constant name": func(b *code.Body) { b.Instrs[2].Op = code.GetGlobal },
		"not variadic":     func(b *code.Body) { b.UsesArguments = true },
	} {
		body := loop()
		damage(body)
		if err := ircheck.Body(&code.Program{}, body); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}
