package interp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/absint/internal/object"
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// leaves is the library's pure native functions.
type leaves struct {
	machine.Leaves
	results []value.Value // what each gives for unknown arguments
	recent  [1 << 11]leafCall
}

const impossibleArguments = "a built-in is assumed not to be reached with internal state that it cannot have"

// combinations calls visit with each choice of known primitives from args. It
// reports false if there are more than limit, or if visit does.
func (m *Machine) combinations(args []value.Value, limit int, visit func([]value.Value) bool) bool {
	if slices.ContainsFunc(args, func(v value.Value) bool {
		return m.D.May(v, value.KindEverything&^(value.KindPrimitive&^value.KindSymbol))
	}) {
		return false
	}
	if !slices.ContainsFunc(args, value.Value.IsSet) {
		return visit(args)
	}
	count, members := 1, make([][]value.Value, len(args))
	for i, v := range args {
		if members[i] = m.D.Members(v, limit/count); members[i] == nil {
			return false
		}
		count *= len(members[i])
	}
	chosen := make([]value.Value, len(args))
	for n := range count {
		for i, atoms := range members {
			chosen[i], n = atoms[n%len(atoms)], n/len(atoms)
		}
		if !visit(chosen) {
			return false
		}
	}
	return true
}

// leaf is the CallLeaf instruction.
func (m *Machine) leaf(f *Frame, in *code.Instr) value.Value {
	start := len(m.arguments)
	args := m.stackArguments(f, in.Args)
	m.arguments = m.arguments[:start]
	var results value.Union
	if m.combinations(args, policy.MostLeafCalls, func(known []value.Value) bool {
		m.Objects.Steps += policy.LeafSteps
		result, list, err := m.applyLeaf(in.X, known)
		if errors.Is(err, machine.ErrLeafThrew) && m.Forks > 0 {
			// Joining paths makes such arguments, as when a slot seems to be missing.
			m.Facts.Assumptions[facts.Note{Site: f.Place(), Message: impossibleArguments}] = struct{}{}
			return true
		}
		if list != nil {
			result = m.newArray(f, f.Heap, append([]value.Value(nil), list...), object.Spread{})
		}
		m.D.Add(&results, result)
		return err == nil
	}) {
		return m.D.Joined(&results)
	}
	leaf := m.Program.Library.Leaves[in.X]
	if leaf.Result == "known" {
		m.Solver.NeedKnown(f, "a built-in ("+leaf.Name+") has no answer here")
		return value.Bottom
	}
	if m.leaves.results[in.X] == value.Bottom {
		result, err := m.D.FromResult(leaf.Result)
		if err != nil {
			m.Fail(fmt.Errorf("leaf %s: %w", leaf.Name, err))
		}
		m.leaves.results[in.X] = result
	}
	if !strings.HasPrefix(leaf.Result, "text") {
		return m.leaves.results[in.X]
	}
	missing := value.AllCharacters
	for _, operand := range in.Args {
		missing &= m.D.CharactersMissing(f.Read(operand))
	}
	return m.D.WithoutCharacters(m.leaves.results[in.X], missing)
}

// leafCall is a call of a leaf, with its outcome.
type leafCall struct {
	leaf       int32
	args, list []value.Value
	result     value.Value
	err        error
}

// applyLeaf has V8 evaluate a leaf, unless it did so lately. Each path and each round of a fixpoint asks again.
func (m *Machine) applyLeaf(leaf int32, args []value.Value) (value.Value, []value.Value, error) {
	hash := uint64(leaf)
	for _, v := range args {
		hash = value.Mix(hash, uint64(v))
	}
	c := &m.leaves.recent[hash%uint64(len(m.leaves.recent))]
	if c.args == nil || c.leaf != leaf || !slices.Equal(c.args, args) {
		result, list, err := m.leaves.Apply(leaf, args)
		*c = leafCall{leaf, append(c.args[:0], args...), slices.Clone(list), result, err}
	}
	return c.result, c.list, c.err
}

// modulesIn returns the numbers of all modules, if a question is about one and v has lost which. Otherwise it returns v.
func (m *Machine) modulesIn(question, v value.Value) value.Value {
	if !m.D.May(v, value.KindAnyObject) && m.D.Members(v, policy.MostHostCalls) != nil {
		return v
	}
	count, err := m.Program.Host("modulesFor", []code.Const{{Kind: code.String, Text: m.D.Text(question)}})
	if err != nil || count.Kind != code.Number {
		return v
	}
	return m.D.Integers(0, count.Number-1)
}

// host is the intrinsic $host.
func (m *Machine) host(f *Frame, args []value.Value) value.Value {
	var answers value.Union
	if len(args) > 1 && args[0].IsString() && args[1].IsSet() {
		args[1] = m.modulesIn(args[0], args[1])
	}
	if !m.combinations(args, policy.MostHostCalls, func(known []value.Value) bool {
		consts := make([]code.Const, len(known))
		for i, v := range known {
			consts[i], _ = m.D.ToConst(v)
		}
		answer, err := m.Program.Host(string(consts[0].Text), consts[1:])
		if err != nil {
			m.Fail(err)
		}
		m.D.Add(&answers, m.D.FromConst(answer))
		return err == nil
	}) {
		if args[0].IsString() && strings.HasSuffix(string(m.D.Text(args[0])), "?") {
			return value.Undefined
		}
		if m.Unwinding == nil {
			m.Solver.NeedKnown(f, "the code to load here is not known")
		}
		return value.Bottom
	}
	return m.D.Joined(&answers)
}
