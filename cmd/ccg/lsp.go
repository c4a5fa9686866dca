package main

import (
	"errors"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/ccg-lang/ccg/lsp"
)

func newLSPCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server",
		Long: `Speak the Language Server Protocol on stdin and stdout. An editor starts this
command, to show findings as you type and to offer their fixes.`,
		Example: `  ccg lsp   # the command to give your editor for .ccg files`,
		Args:    operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			log := slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
			err := lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), lsp.Options{Version: version(), Log: log})
			if errors.Is(err, lsp.ErrNoShutdown) {
				return exitFound // the protocol asks for 1
			}
			return err
		},
	}
	// Clients pass these unasked. The server ends with its stdin, so it has no need to watch a process.
	cmd.Flags().Bool("stdio", true, "use stdin and stdout, which is the only way")
	cmd.Flags().Int("clientProcessId", 0, "the editor's process `ID`; accepted and ignored")
	return cmd
}
