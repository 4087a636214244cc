package witness

import (
	"maps"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/witness/input"
)

// types is what the runs have shown of the arguments that the functions of a library take.
type types struct {
	// taken has the types on which each function has returned. A key without a type says that it has returned at all.
	taken map[parameter]struct{}
	// passed has the targets whose place a run has come to without any error.
	passed map[int]struct{}
}

func newTypes() types { return types{map[parameter]struct{}{}, map[int]struct{}{}} }

type parameter struct {
	function string
	index    int
	typeName string
}

func functionOf(in *input.Input, call input.Call) string {
	name := strings.Join(call.Path, ".")
	if call.On != input.Exports {
		return functionOf(in, in.Calls[call.On]) + "()." + name
	}
	return name
}

func typeOf(in *input.Input, arg string) string {
	if from := input.ResultIn(arg); from >= 0 {
		return functionOf(in, in.Calls[from]) + "()"
	}
	return input.TypeOf(arg)
}

func (t types) add(other types) {
	maps.Copy(t.taken, other.taken)
	maps.Copy(t.passed, other.passed)
}

// note records the calls of a run that all have returned.
func (t types) note(in *input.Input) {
	for _, call := range in.Calls {
		function := functionOf(in, call)
		t.taken[parameter{function: function}] = struct{}{}
		for i, arg := range call.Args {
			// Many functions take a falsy argument for a missing one.
			if !slices.Contains([]string{`""`, "0", "-0", "false"}, arg) {
				t.taken[parameter{function, i, typeOf(in, arg)}] = struct{}{}
			}
		}
	}
}

// allow reports whether each call gives its function all its arguments, with such types.
// If lenient is set, a function that has never returned takes any.
func (t types) allow(in *input.Input, lenient bool) bool {
	for _, call := range in.Calls {
		function := functionOf(in, call)
		_, returns := t.taken[parameter{function: function}]
		if len(call.Args) < call.Arity || !returns && !lenient {
			return false
		}
		for i, arg := range call.Args {
			if _, seen := t.taken[parameter{function, i, typeOf(in, arg)}]; returns && !seen || typeOf(in, arg) == "nothing" {
				return false
			}
		}
	}
	return true
}

// blameMembers reports whether a call or a conversion that fails on in is likely to fail for
// the type of something inside an argument: on other inputs it works, or the callee is such a member.
func (t types) blameMembers(in *input.Input, index int, target Target) bool {
	_, works := t.passed[index]
	_, name, _ := strings.Cut(target.Message, "'")
	name, _, _ = strings.Cut(name, "'")
	return slices.ContainsFunc(in.Calls, func(call input.Call) bool {
		return slices.ContainsFunc(call.Args, func(arg string) bool {
			return (arg[0] == '{' || arg[0] == '[') && (works || name != "" && strings.Contains(arg, input.Quote(name)+":"))
		})
	})
}
