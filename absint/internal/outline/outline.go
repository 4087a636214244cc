// Package outline reads off a function's instructions, in one pass, all that a call of it can reach other than
// through its arguments. That is enough to treat it as unknown code, which is what is left when time runs out.
package outline

import (
	"maps"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// Outline is about a function and those within it.
type Outline struct {
	Bodies        []*code.Body
	Reads, Writes []Variable
	Imports       []Import
	Globals       []jsstr.String // those that it reads
}

// Variable is one of the closure's, as in code.LoadVar.
type Variable struct{ Up, Slot int32 }

// Import is a binding that a module imports.
type Import struct {
	Module Variable
	Index  float64
}

// Library tells the helpers and constants apart.
type Library struct {
	Program *code.Program
	Helpers []*code.Function // by contract.Helper
}

// Of returns the outline of a function, or nil if it may do what unknown code cannot: make code or name a file
// to load, change a global variable or the shape of an object, or use a private member or a variable that is not lexical.
func Of(library Library, function *code.Function) *Outline {
	r := reader{Library: library, outline: &Outline{}, seen: map[use]bool{}}
	if !r.function(function, &held{}) {
		return nil
	}
	return r.outline
}

// held is what is followed of a register's value. It is nil for the program's own values, but for those of variables outside.
type held struct {
	// An environment is the closure's own, or one that is made within it.
	isInner bool
	parent  *held
	slots   map[int32]*held

	variable *Variable // the value has been read from there
	isGlobal bool      // it is the global object
}

// use is what is listed only once.
type use struct {
	op       code.Op
	variable Variable
	index    float64
	name     jsstr.String
}

type reader struct {
	Library
	outline *Outline
	seen    map[use]bool
}

func (r *reader) isNew(u use) bool {
	isNew := !r.seen[u]
	r.seen[u] = true
	return isNew
}

// registers holds those that are followed. Where paths meet, one that is in use has the same environment on all that have any.
type registers map[code.Operand]*held

func (r *reader) function(function *code.Function, env *held) bool {
	body := r.Program.Body(function)
	if slices.ContainsFunc(body.Consts, isBeyondUnknownCode) {
		return false
	}
	r.outline.Bodies = append(r.outline.Bodies, body)
	entries := make([]registers, len(body.Blocks))
	entries[0] = registers{code.RegEnv: env}
	for i, block := range body.Blocks {
		regs := registers{}
		maps.Copy(regs, entries[i])
		reach := func(next int32) {
			if next > int32(i) {
				if entries[next] == nil {
					entries[next] = registers{}
				}
				for register, value := range regs {
					if body.Live(next).Has(register) {
						entries[next][register] = value
					}
				}
			}
		}
		reach(block.Handler)
		for pc := block.Start; pc < block.End; pc++ {
			in := &body.Instrs[pc]
			result, ok := r.instruction(body, pc, regs)
			if !ok {
				return false
			}
			if delete(regs, in.Dst); result != nil {
				regs[in.Dst] = result
			}
			switch in.Op {
			case code.Branch:
				reach(in.X)
				reach(in.Y)
			case code.Jump:
				reach(in.X)
			}
		}
	}
	return true
}

func (r *reader) instruction(body *code.Body, pc int32, regs registers) (result *held, ok bool) {
	in := &body.Instrs[pc]
	var first *held
	if len(in.Args) > 0 {
		first = regs[in.Args[0]]
	}
	if in.Op == code.Get && first != nil && first.isGlobal && in.Args[1].IsConst() {
		return nil, r.readGlobal(body.Consts[^in.Args[1]].Text)
	}
	if slices.ContainsFunc(in.Args, func(arg code.Operand) bool { return regs[arg] != nil && regs[arg].isGlobal }) {
		return nil, false
	}
	switch in.Op {
	case code.Move:
		return first, true
	case code.GetGlobal:
		return nil, r.readGlobal(body.Consts[^in.Args[0]].Text)
	case code.LoadLib:
		if in.X == int32(code.GlobalObject) {
			return &held{isGlobal: true}, true
		}
	case code.NewEnv:
		env := &held{isInner: true, parent: first, slots: map[int32]*held{}}
		for i, arg := range in.Args[1:] {
			env.slots[int32(i)] = regs[arg]
		}
		return env, true
	case code.LoadVar, code.StoreVar:
		return r.variable(body, pc, regs), true
	case code.Closure:
		return nil, r.function(r.Program.Functions[in.X], first)
	case code.CallHelper:
		return nil, r.helper(body, in, first)
	case code.CallIntrinsic:
		op := code.Intrinsic(in.X)
		return nil, op != code.HasSlot && op != code.GetSlot && op != code.SetSlot || in.Args[1].IsConst()
	}
	return nil, true
}

func (r *reader) readGlobal(name jsstr.String) bool {
	if r.isNew(use{op: code.GetGlobal, name: name}) {
		r.outline.Globals = append(r.outline.Globals, name)
	}
	return name != "globalThis" && name != "global" && name != "Function" && name != "eval"
}

// variable notes a use of one outside. A suspended function keeps its environments in variables, so those are followed.
func (r *reader) variable(body *code.Body, pc int32, regs registers) *held {
	in := &body.Instrs[pc]
	env, up := regs[in.Args[0]], in.X
	for ; up > 0 && env != nil && env.isInner; up-- {
		env = env.parent
	}
	switch {
	case env == nil: // one of its own, to which it comes back
		return nil
	case env.isInner && in.Op == code.LoadVar:
		if kept := env.slots[in.Y]; kept != nil && kept.variable == nil {
			return kept
		}
		return nil
	case env.isInner:
		return nil
	}
	variable := Variable{up, in.Y}
	switch next := &body.Instrs[pc+1]; {
	case in.Op == code.LoadVar && next.Op == code.CallHelper && r.isAboutImport(next):
		return &held{variable: &variable}
	case !r.isNew(use{op: in.Op, variable: variable}):
	case in.Op == code.LoadVar:
		r.outline.Reads = append(r.outline.Reads, variable)
	default:
		r.outline.Writes = append(r.outline.Writes, variable)
	}
	return nil
}

func (r *reader) calls(in *code.Instr, helpers ...contract.Helper) bool {
	return slices.ContainsFunc(helpers, func(helper contract.Helper) bool { return r.Helpers[helper] == r.Program.Functions[in.X] })
}

func (r *reader) isAboutImport(in *code.Instr) bool {
	return r.calls(in, contract.ReadImport, contract.IsImportUninitialized, contract.AssignImport)
}

func (r *reader) helper(body *code.Body, in *code.Instr, first *held) bool {
	if r.calls(in, contract.ReadImport) {
		if first == nil || first.variable == nil || !in.Args[1].IsConst() {
			return false
		}
		if binding := (Import{*first.variable, body.Consts[^in.Args[1]].Number}); r.isNew(use{op: in.Op, variable: binding.Module, index: binding.Index}) {
			r.outline.Imports = append(r.outline.Imports, binding)
		}
	}
	return !r.calls(in, contract.AddPrivate, contract.HasPrivate, contract.PerformEval, contract.DynamicImporter, contract.WithHasBinding,
		contract.HasEvalVariable, contract.DeclareEvalVariable, contract.WriteParameter, contract.ParameterHolder, contract.NoteStackSettings)
}

// isBeyondUnknownCode reports whether a constant may name a file to load, or a way to change more of an object than its data.
func isBeyondUnknownCode(c code.Const) bool {
	switch c.Text {
	case "freeze", "seal", "preventExtensions", "defineProperty", "defineProperties", "setPrototypeOf", "__proto__", "__defineGetter__", "__defineSetter__":
		return true
	}
	return strings.HasPrefix(string(c.Text), "./") || strings.HasPrefix(string(c.Text), "../")
}
