package main

import (
	"bufio"
	"io"

	"github.com/spf13/cobra"

	"github.com/ccg-lang/ccg/internal/atomicfile"
)

// outputFlag registers -o, whose value goes to writeOutput.
func outputFlag(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVarP(path, "output", "o", "", "write to `FILE` (default: stdout)")
}

// writeOutput gives write a buffered writer to the file at path, or to stdout
// if path is "" or "-". The file is replaced only if all goes well.
func writeOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		b := bufio.NewWriterSize(w, 64<<10)
		if err := write(b); err != nil {
			return err
		}
		return b.Flush()
	}
	if path == "" || path == "-" {
		return buffered(cmd.OutOrStdout())
	}
	return atomicfile.Write(path, buffered)
}
