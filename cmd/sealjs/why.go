package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs/internal/check"
	"github.com/sealjs/sealjs/internal/format"
	"github.com/sealjs/sealjs/internal/project"
)

func whyCommand() *cobra.Command {
	var s projectSettings
	cmd := &cobra.Command{
		Use:   "why [flags] FUNCTION [DIR|ENTRY]",
		Short: "Say whether a function can run, and by which calls",
		Long: `Show a shortest chain of calls to a function, in the programs that 'sealjs check' finds in DIR
or in the one that starts at ENTRY. FUNCTION is a name, the end of a name, or FILE:LINE.

Exit status: 0 it can run, 1 no run calls it, 2 there is no such function, 3 it is not known.`,
		Example: `  sealjs why res.json
  sealjs why Layer.prototype.handle_request server.js
  sealjs why node_modules/qs/lib/parse.js:45`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || len(args) > 2 || args[0] == "" {
				return errors.New("name one function, and perhaps a folder or an entry; see 'sealjs why --help'")
			}
			return s.why(cmd, args[0], append(args, ".")[1])
		},
	}
	cmd.Flags().BoolVar(&s.analysis.Library, "library", false, "the exports of ENTRY are used in any order with unknown arguments")
	cmd.Flags().BoolVarP(&s.style.Verbose, "verbose", "v", false, "show every function of that name")
	s.addAnalysisFlags(cmd)
	return cmd
}

func (s *projectSettings) why(cmd *cobra.Command, function, place string) error {
	p, err := s.openEither(cmd, place)
	if err != nil {
		return err
	}
	part := s.runner(cmd.ErrOrStderr()).Run(cmd.Context(), p, 1, 1)
	result := check.Summarize(part)
	if len(result.Programs) == 0 {
		return nothingToAnalyse(cmd.ErrOrStderr(), place, result)
	}
	explainProject(cmd.ErrOrStderr(), result)
	if !result.Has(check.Complete, check.GaveUp, check.Incomplete) {
		return exitStatus(statusBadInput)
	}
	query := check.ParseQuery(function)
	answers := result.Why(query)
	if len(answers) == 0 {
		answers = result.WhyUnloaded(cmd.Context(), p, query)
	}
	if len(answers) == 0 && !result.Has(check.GaveUp, check.Incomplete) {
		return fmt.Errorf("there is no function %q in a loaded file, or in another of up to %d MiB; give its name, as in parse or Layer.prototype.match, or its FILE:LINE",
			function, check.MostSearched>>20)
	}
	if err := format.WriteAnswers(cmd.OutOrStdout(), result, answers, s.style); err != nil {
		return err
	}
	switch {
	case len(answers) > 0 && answers[0].Program != nil:
		return nil
	case len(answers) == 0 || slices.ContainsFunc(answers, func(a check.Answer) bool { return a.Function.Reached }):
		return exitStatus(statusIncomplete)
	}
	return exitStatus(statusFindings)
}

// openEither opens the project in a folder, or the program that starts at a file.
func (s *projectSettings) openEither(cmd *cobra.Command, place string) (*project.Project, error) {
	if info, err := os.Stat(place); err == nil && info.IsDir() {
		if s.analysis.Library {
			return nil, errors.New("--library is for an entry; in a folder, package.json says what is a library")
		}
		return s.open(cmd, place)
	}
	if err := s.check(nil); err != nil {
		return nil, err
	}
	return project.Single(place, s.analysis.Library)
}
