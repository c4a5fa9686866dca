package main

import (
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// release is set by the linker in release builds.
var release string

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "ccg",
		Short: "Check, fix and solve edge-coloured graphs",
		Long: `ccg finds one colour for each vertex of an edge-coloured graph, so that as many
edges as possible agree with all their ends, and proves that none does better.`,
		Example: `  ccg check teams.ccg       # show the conflicts
  ccg fix teams.ccg         # write the best colouring into the file
  ccg solve edges.csv       # print the best colouring of an edge list`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("ccg {{.Version}}\n")
	root.SetUsageFunc(printUsage)
	root.SetGlobalNormalizationFunc(eitherSpelling)
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	registerColour(root)

	// One a line, in the order that help lists them.
	cobra.EnableCommandSorting = false
	root.AddCommand(
		newCheckCommand(),
		newFixCommand(),
		newFmtCommand(),
		newSolveCommand(),
		newVerifyCommand(),
		newStatsCommand(),
		newConvertCommand(),
		newRenderCommand(),
		newGenCommand(),
		newExplainCommand(),
		newLSPCommand(),
	)
	return root
}

// eitherSpelling lets every flag be written with "color" or "colour".
func eitherSpelling(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	name = strings.ReplaceAll(name, "color", "colour")
	if name == "colour" {
		name = "color"
	}
	return pflag.NormalizedName(name)
}

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" && info.Main.Version != "" {
		return strings.TrimPrefix(info.Main.Version, "v")
	}
	return "devel"
}
