// Command sealjs analyses JavaScript and TypeScript programs. See docs/usage.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/internal/supervise"
	"github.com/sealjs/sealjs/ir"
	"github.com/sealjs/sealjs/v8bridge"
)

// version is set by the linker.
var version = "devel"

// The exit statuses. Of several programs, the highest counts.
const (
	statusClean = iota
	statusFindings
	statusBadInput
	statusIncomplete
)

// exitStatus is the error of a command that has said all it has to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	supervise.Main()
	os.Exit(run(interruptible(), os.Args[1:], os.Stdout, os.Stderr))
}

// interruptible returns a context that the first Ctrl-C ends. A second one ends the process.
func interruptible() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		signal.Stop(signals)
		cancel(errors.New("interrupted"))
	}()
	return ctx
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			complain(stderr, fmt.Sprint("internal error: ", cause))
			status = statusIncomplete
		}
	}()
	root := rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	demandShell(root)
	err := root.ExecuteContext(ctx)
	var exit exitStatus
	if err == nil || errors.As(err, &exit) {
		return int(exit)
	}
	if complain(stderr, err.Error()); ctx.Err() != nil && errors.Is(err, context.Cause(ctx)) {
		return statusIncomplete
	}
	return statusBadInput
}

func complain(stderr io.Writer, message string) {
	fmt.Fprintln(stderr, "sealjs:", format.Visible(message))
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "sealjs",
		Short: "A sound whole-program analyzer for JavaScript and TypeScript",
		Long: `sealjs follows a JavaScript or TypeScript program for all its inputs at once. It reports
the errors that can go uncaught, proves assertions, and finds the call graph and the dead functions.`,
		Example: `  sealjs check
  sealjs why res.json
  sealjs analyze server.js
  sealjs analyze --library --format=html -o report.html .
  sealjs completion bash > /etc/bash_completion.d/sealjs`,
		Version:            version,
		SilenceErrors:      true,
		SilenceUsage:       true,
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("unknown command %q; run 'sealjs check' in a project, or 'sealjs analyze FILE'", args[0])
			}
			fmt.Fprint(cmd.ErrOrStderr(), cmd.UsageString())
			return exitStatus(statusBadInput)
		},
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	// Declared here, it does not take -v, which is --verbose.
	root.Flags().Bool("version", false, "the same as the command version")
	root.SetVersionTemplate(versions())
	root.AddCommand(checkCommand(), mergeCommand(), whyCommand(), analyzeCommand(), irCommand(), versionCommand())
	return root
}

// demandShell adds the command completion, and makes it fail where cobra would
// write its help into the user's completion file.
func demandShell(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.Name() == "completion" {
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = func(*cobra.Command, []string) error {
				return errors.New("name a shell: bash, zsh, fish or powershell")
			}
		}
	}
}

func needsEntry(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("name a file or a folder; see '%s --help'", cmd.CommandPath())
	}
	return nil
}

func irCommand() *cobra.Command {
	var options ir.Options
	env, node := sealjs.EnvNode, sealjs.NodeInUse
	cmd := &cobra.Command{
		Use:     "ir [flags] FILE...",
		Short:   "Print the intermediate representation of a program",
		Example: "  sealjs ir --script loop.js",
		Args:    needsEntry,
		RunE: func(cmd *cobra.Command, args []string) error {
			options.Node = env == sealjs.EnvNode
			options.Warn = func(warning string) { complain(cmd.ErrOrStderr(), "warning: "+warning) }
			for _, entries := range programsOf(args, options.Script) {
				options.Entries, options.NodeMajor = entries, node
				if node == sealjs.NodeInUse {
					options.NodeMajor = nodeversion.InUse(cmd.Context(), entries[0]).Major
				}
				program, err := ir.Load(options)
				if err != nil {
					return err
				}
				if err := ir.Print(cmd.OutOrStdout(), program); err != nil {
					return err
				}
			}
			return nil
		},
	}
	addProgramFlags(cmd, &options.Script, &env, &node)
	return cmd
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the versions of sealjs and of its V8",
		Args:  cobra.NoArgs,
		Run:   func(cmd *cobra.Command, _ []string) { fmt.Fprint(cmd.OutOrStdout(), versions()) },
	}
}

func versions() string { return fmt.Sprintf("sealjs %s\nV8 %s\n", version, v8bridge.Version()) }
