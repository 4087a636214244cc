package absint

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

// combinations calls visit with each choice of known primitives from args. It
// reports false if there are more than limit, or if visit does.
func (a *analysis) combinations(args []value.Value, limit int, visit func([]value.Value) bool) bool {
	if slices.ContainsFunc(args, func(v value.Value) bool {
		return a.d.May(v, value.KindEverything&^(value.KindPrimitive&^value.KindSymbol))
	}) {
		return false
	}
	if !slices.ContainsFunc(args, value.Value.IsSet) {
		return visit(args)
	}
	count, members := 1, make([][]value.Value, len(args))
	for i, v := range args {
		if members[i] = a.members(v, limit/count); members[i] == nil {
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

// needKnown is called where the library relies on values being known, and they are not.
// In a region that may be because a unit has joined the arguments of several calls.
func (a *analysis) needKnown(f *frame, why string) {
	for g := f; a.flat != nil && g.library; g = g.parent {
		if g.unit == nil {
			continue
		}
		if !g.info.keepsArguments {
			g.info.keepsArguments = true
			a.restartRegion()
			return
		}
		break
	}
	a.giveUp(f, why)
}

// members lists the values of v, or returns nil if there are more than limit.
func (a *analysis) members(v value.Value, limit int) []value.Value {
	set := a.d.Set(v)
	if set.HasText || set.AnyBigInt || len(set.Atoms) > limit {
		return nil
	}
	if !set.HasRange {
		return set.Atoms
	}
	r := set.Range
	if !r.Integer || r.Min < -(1<<53) || r.Max >= 1<<53 || r.Max-r.Min >= float64(limit-len(set.Atoms)) {
		return nil
	}
	members := slices.Clone(set.Atoms)
	for n := r.Min; n <= r.Max; n++ {
		members = append(members, value.Number(n))
	}
	return members
}

const impossibleArguments = "a built-in is assumed not to be reached with internal state that it cannot have"

// leaf is the CallLeaf instruction.
func (a *analysis) leaf(f *frame, in *code.Instr) value.Value {
	const mostCombinations, cost = 32, 20
	start := len(a.arguments)
	args := a.stackArguments(f, in.Args)
	a.arguments = a.arguments[:start]
	var results value.Union
	if a.combinations(args, mostCombinations, func(known []value.Value) bool {
		a.steps += cost
		result, list, err := a.applyLeaf(in.X, known)
		if errors.Is(err, machine.ErrLeafThrew) && a.forks > 0 {
			// Joining paths makes such arguments, as when a slot seems to be missing.
			a.Facts.Assumptions[facts.Note{Site: f.place(), Message: impossibleArguments}] = struct{}{}
			return true
		}
		if list != nil {
			result = a.newArray(f, f.heap, append([]value.Value(nil), list...), spread{})
		}
		a.d.Add(&results, result)
		return err == nil
	}) {
		return a.d.Joined(&results)
	}
	leaf := a.Program.Library.Leaves[in.X]
	if leaf.Result == "known" {
		a.needKnown(f, "a built-in ("+leaf.Name+") has no answer here")
		return value.Bottom
	}
	if a.leafResults[in.X] == value.Bottom {
		result, err := a.d.FromResult(leaf.Result)
		if err != nil {
			a.fail(fmt.Errorf("leaf %s: %w", leaf.Name, err))
		}
		a.leafResults[in.X] = result
	}
	return a.leafResults[in.X]
}

// leafCall is a call of a leaf, with its outcome.
type leafCall struct {
	leaf       int32
	args, list []value.Value
	result     value.Value
	err        error
}

// applyLeaf has V8 evaluate a leaf, unless it did so lately. Each path and each round of a fixpoint asks again.
func (a *analysis) applyLeaf(leaf int32, args []value.Value) (value.Value, []value.Value, error) {
	hash := uint64(leaf)
	for _, v := range args {
		hash = value.Mix(hash, uint64(v))
	}
	c := &a.recentLeaves[hash%uint64(len(a.recentLeaves))]
	if c.args == nil || c.leaf != leaf || !slices.Equal(c.args, args) {
		result, list, err := a.options.Leaves.Apply(leaf, args)
		*c = leafCall{leaf, append(c.args[:0], args...), slices.Clone(list), result, err}
	}
	return c.result, c.list, c.err
}

// host is the intrinsic $host.
func (a *analysis) host(f *frame, args []value.Value) value.Value {
	const mostCombinations = 4096
	var answers value.Union
	if !a.combinations(args, mostCombinations, func(known []value.Value) bool {
		consts := make([]code.Const, len(known))
		for i, v := range known {
			consts[i], _ = a.d.ToConst(v)
		}
		answer, err := a.Program.Host(string(consts[0].Text), consts[1:])
		if err != nil {
			a.fail(err)
		}
		a.d.Add(&answers, a.d.FromConst(answer))
		return err == nil
	}) {
		if args[0].IsString() && strings.HasSuffix(string(a.d.Text(args[0])), "?") {
			return value.Undefined
		}
		if !a.halted {
			a.needKnown(f, "the code to load here is not known")
		}
		return value.Bottom
	}
	return a.d.Joined(&answers)
}
