package code

import "errors"

// ErrRetracted is the error of Program.Host when it takes an earlier answer back, as when
// the program may write a file whose text it was given. The analysis has to start
// again, on the same Program, and then gets a weaker answer. That happens only a few times.
var ErrRetracted = errors.New("an answer of the host no longer holds")
