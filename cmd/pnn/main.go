// Command pnn is a workbench for nearest-neighbour search among uncertain points.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/internal/advice"
)

const (
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

func main() {
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(a.supervise(func(ctx context.Context) int { return a.run(ctx, os.Args[1:]) }))
}

// run runs one command line, and returns the exit code.
func (a *app) run(ctx context.Context, args []string) int {
	root := newRootCommand(a)
	root.SetArgs(args)
	// Whatever cobra refuses before a command starts is bad usage.
	started := false
	for _, command := range root.Commands() {
		body := command.RunE
		if body == nil { // a topic of the help
			continue
		}
		command.RunE = func(cmd *cobra.Command, args []string) error {
			started = true
			return body(cmd, args)
		}
	}
	refuseUnknownTopics(root)
	command, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[usageError](err)
	switch {
	case ctx.Err() != nil:
		return exitInterrupted
	case err == nil:
		return 0
	case misused || !started:
		a.notef("pnn: %v\nRun '%s --help' for usage.", err, command.CommandPath())
		return exitUsage
	default:
		a.notef("pnn: %s%s", advice.Spelling(advice.AsFlags).Error(err), limitAdvice(err))
		return exitFailure
	}
}

// refuseUnknownTopics makes "help nonsense" and "completion nonsense" bad usage,
// where cobra would print the help and succeed.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			command.RunE = func(*cobra.Command, []string) error {
				return usagef("name a shell: bash, zsh, fish or powershell")
			}
		}
	}
}

// usageError is a fault in the command line, as opposed to the data.
type usageError struct{ error }

// usagef returns an error that makes the program exit with code 2.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// limitAdvice names the flags that get round an error of the library.
func limitAdvice(err error) string {
	if index, ok := errors.AsType[*estimate.TooLargeError](err); ok {
		if method, _ := estimate.Lookup(index.Method); !method.Approximate {
			return ": raise the limit with --max-memory"
		}
		return ": raise the limit with --max-memory, or allow a larger --eps"
	}
	tooLarge, ok := errors.AsType[*diagram.TooLargeError](err)
	if !ok {
		return ""
	}
	method := "nonzero"
	if tooLarge.Kind == diagram.PVD {
		method = "exact"
	}
	gibibytes := max(1, tooLarge.MaxBytes>>28) // four times the limit
	return fmt.Sprintf(": raise it (--max-memory %dGiB), "+
		"or answer queries without a diagram by 'pnn query --method %s'", gibibytes, method)
}
