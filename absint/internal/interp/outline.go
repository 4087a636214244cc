package interp

import (
	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/absint/internal/outline"
	"github.com/sealjs/sealjs/absint/internal/path"
	"github.com/sealjs/sealjs/absint/internal/store"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/value"
)

// outlined is what is kept about a function that may be run in outline.
type outlined struct {
	*outline.Outline // nil if it has none
	isRecorded       bool
}

// HasOutline reports whether RunOutline can stand for the calls of a function.
func (m *Machine) HasOutline(function *Function) bool {
	if written := function.Body.Function; function.outline == nil {
		function.outline = &outlined{}
		if written.Listed && !written.Unit.Library {
			function.outline.Outline = outline.Of(outline.Library{Program: m.Program, Helpers: m.Helpers[:]}, written)
		}
	}
	return function.outline.Outline != nil
}

// RunOutline makes a call as if its function were unknown code that holds the variables which it names. The closure
// escapes too, so that this is done again whenever unknown code runs, and with it the closures that the call has made.
// It declines a function that may load code, which has to be followed or would count as dead.
func (m *Machine) RunOutline(f *Frame, c *Call) (taken bool) {
	o := f.Function.outline
	handed := append([]value.Value{c.Callee, c.This, c.NewTarget, c.Rest.Element}, c.Args...)
	for _, v := range o.Reads {
		read := m.Objects.LoadVar(f.Heap, c.Env, v.Up, v.Slot)
		if handed = append(handed, read); m.mayLoad(f, read) {
			return false
		}
	}
	m.Change(path.Anything)
	f.Heap.Forget(uint64(path.Anything))
	for _, v := range o.Writes {
		m.Objects.StoreVar(f.Heap, c.Env, v.Up, v.Slot, value.Unknown)
	}
	for _, name := range o.Globals {
		l := m.Objects.LookUp(f.Heap, m.Constants[code.GlobalObject], m.D.Literal(name))
		calls := m.accessorCalls(f, nil, l.Getters, m.Constants[code.GlobalObject], &object.Keys{}, nil)
		handed = append(handed, m.D.Joined(&l.Values), m.resultOfAny(f, calls...))
	}
	for _, binding := range o.Imports {
		module := m.Objects.LoadVar(f.Heap, c.Env, binding.Module.Up, binding.Module.Slot)
		handed = append(handed, m.resultOfAny(f, m.HelperCall(contract.ReadImport, module, value.Number(binding.Index))))
	}
	for _, v := range handed {
		m.Objects.Escape(f.Heap, m.D.Only(v, value.KindAnyObject))
	}
	if !o.isRecorded {
		o.isRecorded = true
		m.noteUnknownCode(f)
		for _, body := range o.Bodies {
			m.allowAnything(f, body)
		}
	}
	call := m.HelperCall(contract.CallOutline, value.Bool(c.NewTarget != value.Undefined))
	result, h := m.Invoke(f, f.Heap, &call)
	if f.Heap = h; result != value.Bottom {
		m.ReturnFrom(f, result)
	}
	return true
}

func (m *Machine) mayLoad(f *Frame, v value.Value) bool {
	for o := range m.Objects.Each(f.Heap, m.D.Only(v, value.KindFunction), store.Header) {
		if o.Class == heap.Closure && m.IsLoader(m.Program.Functions[o.Function]) {
			return true
		}
	}
	return false
}

// IsLoader reports whether a function is a module's require, or what stands for its keyword import.
func (m *Machine) IsLoader(function *code.Function) bool {
	return function.Parent != nil && (function.Parent == m.Helpers[contract.MakeRequire] || function.Parent == m.Helpers[contract.MakeImporter])
}

// resultOfAny returns what the calls may give. The frame goes on whether or not they end.
func (m *Machine) resultOfAny(f *Frame, calls ...Call) (results value.Value) {
	for i := range calls {
		if result, h := m.Invoke(f, f.Heap.Fork(), &calls[i]); result != value.Bottom {
			results = m.D.Join(results, m.Objects.Publish(h, result))
		}
	}
	return results
}

// allowAnything records that each instruction of a body may run, and may fail in each way that it can.
func (m *Machine) allowAnything(f *Frame, body *code.Body) {
	m.Facts.Functions.Add(int(body.Function.ID), facts.Abstract)
	for pc := range body.Instrs {
		in, site := &body.Instrs[pc], body.Base+code.Site(pc)
		m.Facts.Sites.Add(int(site), facts.Abstract|facts.Completed)
		if in.Op.IsCall() {
			m.Facts.UnknownCalls[site] = struct{}{}
		}
		if in.Op == code.GetGlobal && m.Objects.QuickGlobal(f.Heap, m.D.FromConst(body.Consts[^in.Args[0]])) != value.Bottom {
			continue
		}
		for _, cause := range causesOf(in) {
			record, isNew := m.ErrorAt(nil, facts.OriginOf(site, cause))
			if record.Uncaught = true; isNew {
				record.Value, record.Blurred = "unknown", m.unknownCode
			}
		}
	}
}

func causesOf(in *code.Instr) []facts.Cause {
	switch op := in.Op; {
	case op == code.Get:
		return []facts.Cause{facts.NullAccess}
	case op == code.Set:
		return []facts.Cause{facts.NullAccess, facts.Builtin}
	case op.IsCall():
		return []facts.Cause{facts.NotCallable, facts.Builtin}
	case op == code.GetGlobal, op == code.CheckInit:
		return []facts.Cause{facts.UndefinedVariable}
	case op == code.Throw:
		return []facts.Cause{facts.Thrown}
	case op == code.CallHelper, op == code.Has, op.IsUnary(), op.IsBinary() && op != code.StrictEq:
		return []facts.Cause{facts.Builtin}
	}
	return nil
}
