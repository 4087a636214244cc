package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Call is one call that the client of a library makes.
type Call struct {
	// On is the index of the call on whose result Path starts, or Exports.
	On   int      `json:"on"`
	Path []string `json:"path"`
	New  bool     `json:"new"`
	// Args are expressions: JSON, undefined, an empty function, or rN for the result of the Nth call.
	Args  []string `json:"args,omitempty"`
	Arity int      `json:"-"` // the function's length
}

// Exports is the On of a call of the library's exports.
const Exports = -1

const (
	undefined     = "undefined"
	emptyFunction = "() => {}"
	maxCalls      = 6
)

// ResultIn returns the index of the call whose result an argument is, or -1.
func ResultIn(arg string) int {
	digits, ok := strings.CutPrefix(arg, "r")
	if n, err := strconv.Atoi(digits); ok && err == nil && n > 0 {
		return n - 1
	}
	return -1
}

func result(index int) string { return "r" + strconv.Itoa(index+1) }

func (in *Input) mendCalls() {
	in.Calls = in.Calls[:min(len(in.Calls), maxCalls)]
	for i, call := range in.Calls {
		for j, arg := range call.Args {
			if index := ResultIn(arg); arg == undefined || arg == emptyFunction || 0 <= index && index < i && arg == result(index) {
				continue
			}
			// In a literal, this key would set the prototype.
			if tree := parseJSON(arg); tree == nil || strings.Contains(arg, `"__proto__":`) {
				call.Args[j] = Quote(arg)
			}
		}
	}
}

// removeCall removes a call, and those that are made on its result.
func (in *Input) removeCall(index int) {
	moved := make([]int, len(in.Calls))
	var kept []Call
	for i, call := range in.Calls {
		if moved[i] = -1; i == index || call.On != Exports && moved[call.On] < 0 {
			continue
		}
		if call.On != Exports {
			call.On = moved[call.On]
		}
		for j, arg := range call.Args {
			if from := ResultIn(arg); 0 <= from && from < i {
				if call.Args[j] = undefined; moved[from] >= 0 {
					call.Args[j] = result(moved[from])
				}
			}
		}
		moved[i], kept = len(kept), append(kept, call)
	}
	in.Calls = kept
}

// Statements returns the calls as JavaScript, with the exports in the variable lib.
func (in *Input) Statements() []string {
	var list []string
	for i, call := range in.Calls {
		text := "lib"
		if call.On != Exports {
			text = result(call.On)
		}
		for _, key := range call.Path {
			if consistsOf(key, "$") && (key[0] > '9' || key[0] == '$') {
				text += "." + key
			} else {
				text += "[" + Quote(key) + "]"
			}
		}
		if text = fmt.Sprintf("%s(%s);", text, strings.Join(call.Args, ", ")); call.New {
			text = "new " + text
		}
		if slices.ContainsFunc(in.Calls, func(later Call) bool { return later.On == i || slices.Contains(later.Args, result(i)) }) {
			text = "const " + result(i) + " = " + text
		}
		list = append(list, text)
	}
	return list
}

// TypeOf names the type of an argument that is no result.
func TypeOf(arg string) string {
	switch arg {
	case undefined, "null":
		return "nothing"
	case emptyFunction:
		return "function"
	case "true", "false":
		return "boolean"
	}
	if name, ok := map[byte]string{'"': "string", '[': "array", '{': "object"}[arg[0]]; ok {
		return name
	}
	return "number"
}

func (m *Mutator) argument(index int) string {
	switch n := m.IntN(20); {
	case n == 0:
		return undefined
	case n == 1:
		return emptyFunction
	case n < 4 && index > 0:
		return result(m.IntN(index))
	}
	return m.newJSON(1).String()
}

func (m *Mutator) addCall(in *Input, call Call) {
	if call.On >= len(in.Calls) {
		return
	}
	for range min(call.Arity, maxCalls) + m.IntN(5)/4 {
		call.Args = append(call.Args, m.argument(len(in.Calls)))
	}
	in.Calls = append(in.Calls, call)
}

func (m *Mutator) mutateCalls(in *Input) {
	if len(in.Calls) == 0 || m.chance(12) {
		if len(m.Words.Exports) > 0 {
			m.Follow(in, pick(m, m.Words.Exports))
		}
		return
	}
	index := len(in.Calls) - 1
	if m.chance(30) {
		index = m.IntN(len(in.Calls))
	}
	call := &in.Calls[index]
	switch n := m.IntN(20); {
	case n == 0:
		in.removeCall(index)
	case n == 1:
		m.addCall(in, Call{On: call.On, Path: call.Path, New: call.New, Arity: call.Arity})
	case n == 2 || len(call.Args) == 0:
		call.Args = append(call.Args[:min(len(call.Args), maxCalls)], m.argument(index))
	default:
		arg := &call.Args[m.IntN(len(call.Args))]
		if tree := parseJSON(*arg); tree != nil && n > 6 {
			*arg = m.mutateJSON(tree).String()
		} else {
			*arg = m.argument(index)
		}
	}
}
