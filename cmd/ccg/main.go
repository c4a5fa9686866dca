// Ccg checks, fixes, solves, converts and draws edge-coloured graphs.
// Run "ccg help" for its commands.
package main

import (
	"io"
	"os"

	"github.com/ccg-lang/ccg/internal/huge"
)

func main() {
	huge.PrepareHeap(inputSize(os.Args[1:]))
	os.Exit(int(run(os.Args[1:], os.Stdout, os.Stderr)))
}

// inputSize estimates how much a run will read, from the arguments that name files.
func inputSize(args []string) (size int64) {
	for _, arg := range args {
		if info, err := os.Stat(arg); err == nil {
			size += info.Size()
		}
	}
	return size
}

func run(args []string, stdout, stderr io.Writer) exitCode {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	return conclude(root.ExecuteC())
}
