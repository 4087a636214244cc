package report

import (
	"cmp"
	"strings"
	"time"
)

// Report is what the facts say of the user's files. The meaning of each field,
// here and in the types below, is documented at its public twin in the root package.
type Report struct {
	MayThrow        bool
	Assertions      []Assertion
	Findings        []Finding
	Caught          []Finding
	Functions       []Function
	Calls           []Call
	Values          []Value
	Assumptions     []Note
	PrecisionLosses []Note
	Unsupported     []Note
	Sources         []Source

	Builtins []Builtin
	Stops    []Stop
	Costs    []Cost
	Profile  []ProfileNode
}

// Place is a position in one of the user's files.
type Place struct {
	File         string
	Line, Column int
}

// ComparePlaces orders places by file, line and column.
func ComparePlaces(a, b Place) int {
	if a.File != b.File {
		return strings.Compare(a.File, b.File)
	}
	return cmp.Or(a.Line-b.Line, a.Column-b.Column)
}

// Assertion is a call of sealjs.assert.
type Assertion struct {
	Place
	Label   string
	Verdict Verdict
}

// Verdict is what is known of an assertion's condition.
type Verdict string

// The verdicts.
const (
	Proved      Verdict = "proved"
	MayFail     Verdict = "may-fail"
	Fails       Verdict = "fails"
	Unreachable Verdict = "unreachable"
	Unknown     Verdict = "unknown"
)

// Finding is an error that the program may leave uncaught.
type Finding struct {
	Place
	Rule           Rule
	Certainty      Certainty
	Message, Value string
	Trace          []Place
	Dependency     string
	Via            *Place
	Silenced       bool
	Caught         bool
	Kind           Kind
	Blurred        *Place
	Misused        string
}

// Kind says who is at fault.
type Kind string

// The kinds.
const (
	Bug         Kind = "bug"
	Environment Kind = "environment"
	Deliberate  Kind = "deliberate"
)

// Certainty says whether an error is raised every time.
type Certainty string

// The certainties.
const (
	Definite Certainty = "definite"
	Possible Certainty = "possible"
)

// Function is a function or class of a loaded file.
type Function struct {
	Place
	ID      int
	Name    string
	Reached bool

	FullName string
	EndLine  int
	Entered  bool
}

// TopLevel is the Caller of a call that stands in no function.
const TopLevel = -1

// Call is a place that may call functions.
type Call struct {
	Place
	Caller   int
	Callees  []int
	Builtins []string
	Unknown  bool
}

// Value is what the argument of a call of sealjs.show can be.
type Value struct {
	Place
	Value string
}

// Note is a remark about a place.
type Note struct {
	Place
	Message string
}

// Source is a loaded file.
type Source struct {
	File, Text, Dependency string
	Coverage               []Coverage
}

// Coverage says how the code on a line ran.
type Coverage uint8

// The bits of a Coverage.
const (
	RanAbstractly Coverage = 1 << iota
	RanOnV8
	Dead
)

// Builtin says which engines ran a built-in function.
type Builtin struct {
	Name             string
	Sealed, Abstract bool
}

// Stop says how often shortcuts stopped at a place for one reason.
type Stop struct {
	Note
	Count int
}

// Cost is the analysis time spent in one function.
type Cost struct {
	Place
	Name  string
	Steps int64
	Time  time.Duration
}

// ProfileNode is the cost of a function on one stack of calls.
type ProfileNode struct {
	Cost
	Parent int
}
