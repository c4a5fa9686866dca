package main

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/fatih/color"
	"github.com/spf13/cobra"

	"github.com/ccg-lang/ccg/internal/terminal"
)

// An exitCode ends the process. A command returns one as its error when it has
// said all there is to say. Any other error is printed, and means exitTrouble.
type exitCode int

const (
	exitOK        exitCode = iota // clean, done, or "yes"
	exitFound                     // findings, a change to make, "no", a wrong certificate
	exitTrouble                   // could not do the job
	exitUndecided                 // time ran out before the answer was known
)

func (c exitCode) Error() string { return fmt.Sprintf("exit status %d", int(c)) }

// A usageError is a mistake in the command line. It is printed with a pointer to the help.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// conclude turns the outcome of a command into the exit code.
func conclude(cmd *cobra.Command, err error) exitCode {
	if err == nil {
		return exitOK
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return code
	}
	printError(cmd, err)
	if _, ok := errors.AsType[usageError](err); ok {
		cmd.PrintErrf("Run `%s --help` for usage.\n", cmd.CommandPath())
	}
	return exitTrouble
}

// printError tells the user of a failure, on stderr.
func printError(cmd *cobra.Command, err error) {
	message := err.Error()
	// The name of the system call means nothing to the reader.
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		message = strings.Replace(message, cause.Error(), cause.Path+": "+cause.Err.Error(), 1)
	}
	printLabelled(cmd, "error", color.FgRed, message)
}

// printNote tells the user of a guess or a loss, on stderr.
func printNote(cmd *cobra.Command, message string) {
	printLabelled(cmd, "note", color.FgCyan, message)
}

func printLabelled(cmd *cobra.Command, label string, ink color.Attribute, message string) {
	style := styleOf(cmd, cmd.ErrOrStderr())
	cmd.PrintErrf("%s %s\n", style.Paint(label+":", color.Bold, ink), terminal.SafeLines(strings.TrimSpace(message)))
}
