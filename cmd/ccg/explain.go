package main

import (
	"errors"

	"github.com/spf13/cobra"
)

func newExplainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [RULE]",
		Short: "Print a rule's manual page, or list the rules",
		Args:  operands("[RULE]"),
		RunE: func(*cobra.Command, []string) error {
			return errors.New("there are no rules yet")
		},
	}
}
