package sealjs

import (
	"fmt"
	"time"

	"github.com/sealjs/sealjs/internal/report"
)

// Report is the result of analysing one program. If it is Complete, whatever
// can happen in a real run is allowed by it, except for running out of stack,
// memory or string length, and what Assumptions lists. Its lists are in source
// order, and it marshals to the JSON that docs/json.md describes.
type Report struct {
	Version int      `json:"version"`
	Entries []string `json:"entries"`
	Node    int      `json:"node"` // the major version that was modelled
	Status  Status   `json:"status"`
	Reason  string   `json:"reason,omitempty"` // why it is incomplete
	// MayThrow says that some run may end in an uncaught exception or, under
	// EnvNode, an unhandled rejection.
	MayThrow bool `json:"mayThrow"`
	// GaveUp says that the analysis stopped following the program. The report is
	// still sound, but only because it allows anything.
	GaveUp bool `json:"gaveUp"`
	// Shortage is "time" or "memory" if the report is less precise because that ran short. Another run may then differ.
	Shortage string `json:"shortage,omitempty"`

	Assertions      []Assertion `json:"assertions"`
	Findings        []Finding   `json:"findings"`
	Caught          []Finding   `json:"caught"` // errors of the engine in the user's own files that are always caught
	Functions       []Function  `json:"functions"`
	Calls           []Call      `json:"calls"`
	Values          []Value     `json:"values"`
	Assumptions     []Note      `json:"assumptions"`
	PrecisionLosses []Note      `json:"precisionLosses"`
	Warnings        []string    `json:"warnings"` // about the input files
	Stats           Stats       `json:"stats"`
	Sources         []Source    `json:"-"`
	// Unsupported lists the uses of what there is no model of, such as the globals of a browser.
	Unsupported []Note `json:"unsupported"`
	// Looked lists the absolute paths at which a file, a folder or a link was looked for.
	Looked []string `json:"-"`

	// The rest is filled only under Options.Details.

	Builtins []Builtin     `json:"builtins,omitempty"`
	Stops    []Stop        `json:"stops,omitempty"` // most frequent first
	Costs    []Cost        `json:"costs,omitempty"` // costliest first
	Profile  []ProfileNode `json:"-"`
}

// Status says whether a report can be relied on.
type Status string

// The statuses. An incomplete report claims nothing proved, unreachable or definite.
const (
	Complete   Status = "complete"
	Incomplete Status = "incomplete"
)

// Place is a position in one of the user's files. File is absolute, or relative
// to the working directory. Line and Column count from 1, columns in UTF-16 code units.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// Position returns the place as file:line:column.
func (p Place) Position() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Assertion is a call of sealjs.assert. Calls that share a label share a verdict.
type Assertion struct {
	Place
	Label   string  `json:"label"`
	Verdict Verdict `json:"verdict"`
}

// Verdict is what is known of an assertion's condition.
type Verdict string

// The verdicts.
const (
	Proved      Verdict = "proved" // truthy whenever reached
	MayFail     Verdict = "may-fail"
	Fails       Verdict = "fails" // falsy whenever reached
	Unreachable Verdict = "unreachable"
	Unknown     Verdict = "unknown" // the report is incomplete
)

// Finding is an error that the program may leave uncaught, at the place that raises it.
type Finding struct {
	Rule      Rule      `json:"rule"`
	Certainty Certainty `json:"certainty"`
	Place
	Message string  `json:"message"`
	Value   string  `json:"value,omitempty"` // what the offending or thrown value can be
	Trace   []Place `json:"trace"`           // calls that lead there, innermost first
	// Dependency is the package that Place is in, unless that is the user's own.
	// Via is then the innermost call of Trace in the user's own code, if there is one.
	Dependency string `json:"dependency,omitempty"`
	Via        *Place `json:"via,omitempty"`
	Silenced   bool   `json:"silenced,omitempty"` // by a sealjs-ignore comment
	Caught     bool   `json:"caught,omitempty"`   // it is one of Report.Caught

	Kind     Kind     `json:"kind"`
	Evidence Evidence `json:"evidence"`
	Witness  *Witness `json:"witness,omitempty"` // set if Evidence is ByWitness
	// Blurred is where merging or unknown code began, if Evidence is ByImprecision.
	Blurred *Place `json:"blurred,omitempty"`
	// Misused names an export, under Options.Library, if the error seems to need a call of it with an argument of the wrong type.
	Misused string `json:"misused,omitempty"`
}

// Confirmed reports whether the finding is a bug that has a witness.
func (f Finding) Confirmed() bool { return f.Kind == Bug && f.Witness != nil }

// Kind says what raises a finding's error.
type Kind string

// The kinds.
const (
	Bug         Kind = "bug"         // the engine, a built-in or the host refuses a value
	Environment Kind = "environment" // a file, a socket or a process may fail
	Deliberate  Kind = "deliberate"  // the program's own throw or rejection
)

// Evidence says what speaks for a finding.
type Evidence string

// The kinds of evidence, strongest first.
const (
	ByWitness     Evidence = "witness"     // a run raises the error
	ByAnalysis    Evidence = "analysis"    // it follows from the inputs and the code
	ByImprecision Evidence = "imprecision" // the offending value comes only from merging or from unknown code
)

// Certainty says whether an error is raised every time.
type Certainty string

// The certainties.
const (
	Definite Certainty = "definite" // whenever the place is reached
	Possible Certainty = "possible"
)

// Function is a function or class of a loaded file. ID is its index in Report.Functions.
type Function struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
	Place
	Reached bool `json:"reached"`
	// FullName is what people call it, such as Layer.prototype.handle or res.json. Name is its "name" property.
	FullName string `json:"fullName"`
	EndLine  int    `json:"endLine"`
	// Entered says that it may be called from no place in the files: by the event loop, by the
	// clients of a library, or by unknown code.
	Entered bool `json:"entered"`
}

// TopLevel is the Caller of a call that stands in no function.
const TopLevel = -1

// Call is a place that may call functions: by itself, through an accessor or a
// conversion, or by way of built-ins.
type Call struct {
	Place
	Caller   int      `json:"caller"`  // a Function's ID, or TopLevel
	Callees  []int    `json:"callees"` // Function IDs
	Builtins []string `json:"builtins"`
	Unknown  bool     `json:"unknown"` // it may also call code that is not listed
}

// Value is what the argument of a call of sealjs.show can be.
type Value struct {
	Place
	Value string `json:"value"`
}

// Note is a remark about a place.
type Note struct {
	Place
	Message string `json:"message"`
}

// Stats is what the analysis cost. Only its times differ between runs.
type Stats struct {
	TotalMs    float64 `json:"totalMs"`
	LoadMs     float64 `json:"loadMs"`
	AbstractMs float64 `json:"abstractMs"`
	SealedMs   float64 `json:"sealedMs"` // compiling and running generated code
	BridgeMs   float64 `json:"bridgeMs"` // moving state, on both sides
	Steps      int64   `json:"steps"`    // instructions interpreted abstractly
	SearchMs   float64 `json:"searchMs"` // searching for witnesses
	Runs       int     `json:"runs"`     // of that search

	Shortcuts ShortcutCounts `json:"shortcuts"`
}

// ShortcutCounts says how the runs on V8 ended.
type ShortcutCounts struct {
	Finished  int `json:"finished"`  // ran to their end
	Resumed   int `json:"resumed"`   // stopped, and were continued abstractly
	Abandoned int `json:"abandoned"` // were thrown away
}

// Source is a loaded file.
type Source struct {
	File       string
	Text       string
	Dependency string // the package that it belongs to, unless that is the user's own
	// Coverage says how each line ran, from line 1. It is filled only under Options.Details.
	Coverage []Coverage
}

// Lines splits the text at JavaScript's line terminators. Line n of a Place is at index n-1.
func (s Source) Lines() []string { return report.Lines(s.Text) }

// Coverage says how the code on a line ran. It is 0 for a line without code.
type Coverage uint8

// The bits of a Coverage. Dead excludes the others.
const (
	RanAbstractly Coverage = 1 << iota
	RanOnV8
	Dead
)

// Builtin says which engines ran a built-in function.
type Builtin struct {
	Name     string `json:"name"`
	Sealed   bool   `json:"sealed"`
	Abstract bool   `json:"abstract"`
}

// Stop says how often shortcuts stopped at a place for one reason.
type Stop struct {
	Note
	Count int `json:"count"`
}

// Cost is the analysis time spent in one function, without its callees.
// The Place of a built-in is zero.
type Cost struct {
	Name string `json:"name"`
	Place
	Steps int64         `json:"steps"`
	Time  time.Duration `json:"nanoseconds"`
}

// ProfileNode is the cost of a function on one stack of calls.
type ProfileNode struct {
	Cost
	Parent int // an earlier index in Report.Profile, or -1
}
