//go:build unix

package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A cost is what one whole process took.
type cost struct {
	time   time.Duration
	memory int64 // at the peak, in bytes
}

// A command is a process to measure. Its output goes to a file: a child's peak
// memory is never reported below its parent's, so this process must stay small.
type command struct {
	args   []string
	output string       // "" discards it
	before func() error // runs outside the measurement
	codes  []int        // the exit codes besides 0 that are no failure
}

func (b *bench) command(args ...string) command {
	return command{args: append([]string{b.ccg}, args...)}
}

func (c command) allowing(codes ...int) command {
	c.codes = codes
	return c
}

func (c command) into(output string) command {
	c.output = output
	return c
}

func (c command) once() (cost, error) {
	if c.before != nil {
		if err := c.before(); err != nil {
			return cost{}, err
		}
	}
	output, err := os.Create(cmp.Or(c.output, os.DevNull))
	if err != nil {
		return cost{}, err
	}
	defer output.Close()
	var stderr bytes.Buffer
	process := exec.Command(c.args[0], c.args[1:]...)
	process.Stdout, process.Stderr = output, &stderr

	began := time.Now()
	err = process.Run()
	elapsed := time.Since(began)
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || !slices.Contains(c.codes, exit.ExitCode())) {
		return cost{}, fmt.Errorf("%s: %w\n%s", process, err, &stderr)
	}
	return cost{elapsed, peakMemory(process.ProcessState)}, nil
}

func peakMemory(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	if runtime.GOOS == "darwin" {
		return usage.Maxrss
	}
	return usage.Maxrss << 10
}

// medians runs the commands in turns, so that a noisy spell falls on all alike.
func (b *bench) medians(commands ...command) ([]cost, error) {
	times, memories := make([][]time.Duration, len(commands)), make([][]int64, len(commands))
	for range b.runs {
		for i, c := range commands {
			spent, err := c.once()
			if err != nil {
				return nil, err
			}
			times[i], memories[i] = append(times[i], spent.time), append(memories[i], spent.memory)
		}
	}
	costs := make([]cost, len(commands))
	for i := range costs {
		costs[i] = cost{median(times[i]), median(memories[i])}
	}
	return costs, nil
}

func median[T cmp.Ordered](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
