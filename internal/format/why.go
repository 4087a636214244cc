package format

import (
	"bufio"
	"fmt"
	"io"

	"github.com/sealjs/sealjs/internal/check"
)

// WriteAnswers says of each function whether it can run, and how.
func WriteAnswers(w io.Writer, result *check.Result, answers []check.Answer, options Options) error {
	const shown = 5
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, Visible(fmt.Sprintf(format, args...))) }
	for i, a := range answers {
		if i > 0 {
			line("")
		}
		if i == shown && !options.Verbose {
			line("and %d more of that name (--verbose lists them)", len(answers)-shown)
			break
		}
		subject := fmt.Sprintf("%s (%s)", functionName(a.Function), a.Function.Position())
		switch {
		case a.Program != nil:
			line("%s can run, in %s:", subject, a.Program.Entry)
			writeChain(line, a)
		case a.Function.Reached:
			line("%s may run: no analysed run calls it, but code that was not analysed may", subject)
		case a.Loaded:
			line("%s is dead: no run calls it", subject)
		default:
			line("%s is dead: no run loads its file, so no run calls it", subject)
		}
	}
	if len(answers) == 0 || answers[0].Program == nil {
		for _, doubt := range result.Doubts {
			line("uncertain: %s", doubt)
		}
	}
	return out.Flush()
}

func writeChain(line func(string, ...any), a check.Answer) {
	caller := "the top level"
	if a.Origin != nil {
		by := "the event loop or unknown code"
		if a.Program.Library {
			by = "a client of the library, " + by
		}
		caller = functionName(*a.Origin)
		line("  %s: %s is called from outside, by %s", a.Origin.Position(), caller, by)
	}
	for _, step := range a.Chain {
		line("  %s: %s calls %s", step.Position(), caller, functionName(step.Callee))
		caller = functionName(step.Callee)
	}
}
