package sandbox

import "github.com/sealjs/sealjs/internal/witness/input"

// Outcome is what a run has done.
type Outcome struct {
	input.Uses
	Errors []Error      `json:"errors"`
	Hints  []input.Hint `json:"hints"` // only under Mode.Probing
	// Choices has, under Mode.Exact, the literal of what each call of sealjs.oneOf has returned, or "".
	Choices []string `json:"choices"`
	// Abandoned, if it is not empty, says why the run was given up. What it did until then still holds.
	Abandoned string `json:"abandoned"`
	// Varies says that the run has seen a time, a random number or something else that Mode.Variant decides.
	Varies   bool `json:"varies"`
	Listens  bool `json:"listens"`  // it has started an HTTP server
	Returned int  `json:"returned"` // how many of the input's calls have
	Spoilt   bool `json:"spoilt"`   // its realm is of no more use
	// Glances says that a dependency has read the arguments as it loaded. They are then worth a search if nothing else is.
	Glances bool `json:"glances"`

	// Steps has the features of the program's start, and then of each request. It lasts until the next run.
	Steps [][]Feature `json:"-"`
	// Work counts the counters that have run, and the like of the host. It is roughly proportional to time.
	Work int `json:"-"`
}

// Feature says that a counter has run, and roughly how often.
type Feature int32

// Counter returns the counter's number.
func (f Feature) Counter() int { return int(f >> 3) }

// Bit returns a bit that stands for how often it has run.
func (f Feature) Bit() uint8 { return 1 << (f & 7) }

// Error is an error that has gone uncaught, or one of the engine's that the program has caught in the user's own files.
type Error struct {
	Step int `json:"step"`
	End  End `json:"end"`
	// Site is where it was made, unless a throw statement was the first to raise it.
	Site Site `json:"site"`
	// Name is TypeError or ReferenceError, if it is one of those.
	Name    string `json:"name"`
	Message string `json:"message"`
	Throws  []int  `json:"throws"` // the counters of the throw statements that it has passed
}

// End is what has become of an error.
type End string

// The ends.
const (
	Caught    End = ""
	Uncaught  End = "uncaught"
	Rejected  End = "rejected"
	Assertion End = "assertion" // it is no error, but a call of sealjs.assert that fails
)

// Site is the innermost place of a stack that is in the program's files, in the text that V8 was given.
type Site struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	// Under is "builtin" or "host" if the stack goes on in one of those.
	Under string `json:"under"`
}
