//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
)

// A shape writes an instance of about n edges or incidences.
type shape struct {
	name    string
	write   func(w io.Writer, n int)
	invalid bool // commands but `check` refuse it
}

func eachLine(line func(w io.Writer, i int)) func(io.Writer, int) {
	return func(w io.Writer, n int) {
		for i := range n {
			line(w, i)
		}
	}
}

// uniform writes the same random edges in any layout: 5 for each vertex, in 5 colours.
func uniform(layout string) func(io.Writer, int) {
	return func(w io.Writer, n int) {
		r := rand.New(rand.NewPCG(1, 1))
		for range n {
			fmt.Fprintf(w, layout, r.IntN(n/5), r.IntN(n/5), r.IntN(5))
		}
	}
}

var shapes = []shape{
	{name: "random", write: uniform("%d -- %d : %d\n")},
	{name: "star", write: eachLine(func(w io.Writer, i int) { fmt.Fprintf(w, "hub -- %d : %d\n", i, i%2) })},
	{name: "path", write: eachLine(func(w io.Writer, i int) { fmt.Fprintf(w, "%d -- %d : %d\n", i, i+1, i%3) })},
	{name: "one hyperedge", write: func(w io.Writer, n int) {
		fmt.Fprint(w, "0 -- 1 : blue\n{0")
		for i := 1; i < n; i++ {
			fmt.Fprintf(w, ", %d", i)
		}
		fmt.Fprintln(w, "} : red")
	}},
	{name: "a colour for every edge", write: eachLine(func(w io.Writer, i int) { fmt.Fprintf(w, "%d -- %d : c%d\n", i/3, i+1, i) })},
	{name: "every line wrong", invalid: true, write: eachLine(func(w io.Writer, i int) { fmt.Fprintf(w, "%d -> %d : red\n", i, i+1) })},
}

func writeInstance(path string, write func(io.Writer, int), n int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	write(buffered, n)
	return errors.Join(buffered.Flush(), file.Close())
}
