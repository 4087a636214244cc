// Package irprint writes instructions as text.
package irprint

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
)

// Unit lowers and writes every function of unit.
func Unit(w io.Writer, program *code.Program, unit *code.Unit) error {
	// Lowering a function of the library may add more.
	for i := 0; i < len(unit.Functions); i++ {
		if err := Body(w, program, program.Body(unit.Functions[i])); err != nil {
			return err
		}
	}
	return nil
}

// Body writes one function. Functions are numbered within their unit.
func Body(w io.Writer, program *code.Program, body *code.Body) error {
	p := printer{program: program, body: body}
	p.header()
	for i, block := range body.Blocks {
		p.block(i, block)
	}
	_, err := fmt.Fprintln(w, p.out.String())
	return err
}

type printer struct {
	program *code.Program
	body    *code.Body
	out     strings.Builder
}

func number(f *code.Function) int32 { return f.ID - f.Unit.Functions[0].ID }

func (p *printer) header() {
	f := p.body.Function
	fmt.Fprintf(&p.out, "function #%d %q, %d params, %d registers", number(f), f.Name.Go(), f.Params, p.body.Registers)
	if f.Unit.Locate != nil && f.Unit.Source != nil {
		if position, own := f.Unit.Locate(f.Start); own {
			fmt.Fprintf(&p.out, ", at %q:%d:%d", f.Unit.Source.Path, position.Line, position.Column)
		}
	}
	p.out.WriteString("\n")
}

func (p *printer) block(index int, block code.Block) {
	fmt.Fprintf(&p.out, "b%d:", index)
	if block.LoopEnd > 0 {
		fmt.Fprintf(&p.out, " loop through b%d", block.LoopEnd-1)
	}
	if block.Handler != code.NoBlock {
		fmt.Fprintf(&p.out, " handler b%d", block.Handler)
	}
	p.out.WriteString("\n")
	for pc := block.Start; pc < block.End; pc++ {
		instr := &p.body.Instrs[pc]
		fmt.Fprintf(&p.out, "  %s%s\n", p.result(instr), strings.TrimSpace(p.operation(instr)))
	}
}

func (p *printer) result(instr *code.Instr) string {
	switch {
	case instr.Op == code.Catch:
		return fmt.Sprintf("r%d, r%d = ", instr.Dst, instr.X)
	case instr.Dst != code.NoDst:
		return fmt.Sprintf("r%d = ", instr.Dst)
	}
	return ""
}

func (p *printer) operation(instr *code.Instr) string {
	name, library := instr.Op.String(), &p.program.Library
	var parts []string
	for _, arg := range instr.Args {
		parts = append(parts, p.operand(arg))
	}
	prepend := func(part string) { parts = append([]string{part}, parts...) }
	switch instr.Op {
	case code.Set:
		if instr.X == 1 {
			name = "set strict"
		}
	case code.Closure:
		prepend(fmt.Sprintf("#%d", number(p.program.Functions[instr.X])))
	case code.LoadVar, code.StoreVar:
		parts[0] += fmt.Sprintf("^%d[%d]", instr.X, instr.Y)
	case code.LoadLib, code.StoreLib:
		prepend(library.Constants[instr.X])
	case code.CallHelper:
		prepend(p.program.Functions[instr.X].Name.Go())
	case code.CallLeaf:
		prepend(library.Leaves[instr.X].Name)
	case code.CallIntrinsic:
		name = "$" + code.Intrinsic(instr.X).String()
	case code.Jump:
		parts = append(parts, fmt.Sprintf("b%d", instr.X))
	case code.Branch:
		parts = append(parts, fmt.Sprintf("b%d, b%d", instr.X, instr.Y))
	}
	return name + " " + strings.Join(parts, ", ")
}

func (p *printer) operand(operand code.Operand) string {
	if !operand.IsConst() {
		return fmt.Sprintf("r%d", operand)
	}
	switch c := p.body.Consts[^operand]; c.Kind {
	case code.Number:
		if math.IsInf(c.Number, 0) {
			return strings.TrimPrefix(fmt.Sprint(c.Number), "+") + "inity"
		}
		return strconv.FormatFloat(c.Number, 'g', -1, 64)
	case code.String:
		return strconv.Quote(c.Text.Go())
	case code.BigInt:
		return string(c.Text) + "n"
	default:
		return [...]string{code.Undefined: "undefined", code.Null: "null", code.False: "false", code.True: "true", code.Empty: "empty"}[c.Kind]
	}
}
