package witness

import (
	"maps"
	"strings"

	"github.com/sealjs/sealjs/internal/witness/input"
)

// types has the types of argument on which the functions of a library have been seen to return.
// A key without a type says that the function has returned at all.
type types map[parameter]struct{}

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

func (t types) add(other types) { maps.Copy(t, other) }

// note records the calls of a run that all have returned.
func (t types) note(in *input.Input) {
	for _, call := range in.Calls {
		function := functionOf(in, call)
		t[parameter{function: function}] = struct{}{}
		for i, arg := range call.Args {
			t[parameter{function, i, input.TypeOf(arg)}] = struct{}{}
		}
	}
}

// allow reports whether each call gives its function all its arguments, with such types.
// If lenient is set, a function that has never returned takes any.
func (t types) allow(in *input.Input, lenient bool) bool {
	for _, call := range in.Calls {
		function := functionOf(in, call)
		_, returns := t[parameter{function: function}]
		if len(call.Args) < call.Arity || !returns && !lenient {
			return false
		}
		for i, arg := range call.Args {
			if _, seen := t[parameter{function, i, input.TypeOf(arg)}]; returns && !seen || input.TypeOf(arg) == "nothing" {
				return false
			}
		}
	}
	return true
}
