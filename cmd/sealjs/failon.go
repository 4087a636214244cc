package main

import (
	"errors"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
)

// failOn says which findings and assertions give exit status 1.
type failOn struct {
	certainties []sealjs.Certainty
	confirmed   bool
}

func addFailOn(cmd *cobra.Command, target *failOn, initial string) {
	addChoice(cmd, target, "fail-on", initial, "which findings and assertions give exit status 1", map[string]failOn{
		"possible":  {certainties: []sealjs.Certainty{sealjs.Possible, sealjs.Definite}},
		"definite":  {certainties: []sealjs.Certainty{sealjs.Definite}},
		"confirmed": {confirmed: true},
		"never":     {},
	})
}

func (on failOn) finding(f sealjs.Finding) bool {
	return !f.Silenced && (on.confirmed && f.Confirmed() || !f.Caught && slices.Contains(on.certainties, f.Certainty))
}

func (on failOn) assertion(a sealjs.Assertion) bool {
	return slices.Contains(on.certainties, format.Failure(a.Verdict))
}

func (on failOn) report(r *sealjs.Report) bool {
	return slices.ContainsFunc(r.Findings, on.finding) || slices.ContainsFunc(r.Caught, on.finding) || slices.ContainsFunc(r.Assertions, on.assertion)
}

// runs is the flag --confirm.
type runs int

func addConfirm(cmd *cobra.Command, target *int) {
	cmd.Flags().Var((*runs)(target), "confirm", "search for an input that triggers each finding, in at most `RUNS` runs")
	cmd.Flags().Lookup("confirm").NoOptDefVal = strconv.Itoa(sealjs.DefaultConfirm)
}

func (r *runs) String() string { return "" }
func (r *runs) Type() string   { return "RUNS" }

func (r *runs) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || n < 1 {
		return errors.New("want a number of runs, from 1 to 2147483647")
	}
	*r = runs(n)
	return nil
}
