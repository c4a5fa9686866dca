// Ccg checks, fixes, solves, converts and draws edge-coloured graphs.
// Run "ccg help" for its commands.
package main

import "os"

func main() {
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	root := newRootCommand()
	root.SetArgs(args)
	return int(conclude(root.ExecuteC()))
}
