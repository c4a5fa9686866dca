//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"time"
)

// againstLP sets whole ccg processes against the time that HiGHS spends on the
// LP relaxation alone.
func (b *bench) againstLP() error {
	if len(b.files) == 0 {
		return errNoFiles
	}
	printHeader("instance", "unstable", "`solve`", "HiGHS LP", "HiGHS ÷ `solve`", "`check`", "`solve` ÷ `check`",
		"`verify` ÷ `check`", "`solve` memory", "HiGHS memory")
	for _, file := range b.files {
		proof := b.temporary("certificate")
		ours, _, err := b.solve(file, "--certificate", proof)
		if err != nil {
			return err
		}
		costs, err := b.medians(b.command("solve", file), b.command("check", file).allowing(1), b.command("verify", file, proof).allowing(1))
		if err != nil {
			return err
		}
		solve, check, verify := costs[0], costs[1], costs[2]
		patience := max(time.Duration(b.patience*float64(solve.time)), 5*time.Second)
		theirs, err := b.highs("lp", file, patience)
		if err != nil {
			return err
		}
		over := ""
		if !theirs.Finished {
			over = "more than "
		}
		printRow(instanceName(file), ours.String(), duration(solve.time), over+duration(theirs.time()), over+ratio(theirs.time(), solve.time),
			duration(check.time), ratio(solve.time, check.time), ratio(verify.time, check.time), megabytes(solve.memory), megabytes(theirs.memory))
	}
	return nil
}

// againstMIP gives ccg and HiGHS's integer solver the same time.
func (b *bench) againstMIP() error {
	if len(b.files) == 0 {
		return errNoFiles
	}
	printHeader("instance", "ccg", "time", "HiGHS", "time")
	for _, file := range b.files {
		ours, spent, err := b.solve(file, "--time-limit", b.timeLimit.String())
		if err != nil {
			return err
		}
		theirs, err := b.highs("mip", file, b.timeLimit)
		if err != nil {
			return err
		}
		printRow(instanceName(file), ours.String(), duration(spent.time), theirs.String(), duration(theirs.time()))
	}
	return nil
}

// bounds are a solver's two ends of the least unstable weight.
type bounds struct {
	Unstable   json.Number `json:"unstable"`
	LowerBound json.Number `json:"lower_bound"`
}

func (b bounds) String() string {
	switch b.Unstable {
	case "":
		return "nothing"
	case b.LowerBound:
		return fmt.Sprintf("%s, proved", b.Unstable)
	}
	return fmt.Sprintf("%s, bound %s", b.Unstable, b.LowerBound)
}

func (b *bench) solve(file string, flags ...string) (bounds, cost, error) {
	output := b.temporary("solved.json")
	spent, err := b.command(append([]string{"solve", file, "--format", "json"}, flags...)...).into(output).once()
	if err != nil {
		return bounds{}, cost{}, err
	}
	found, err := readBounds(output)
	return found, spent, err
}

// readBounds stops at the fields that it needs, ahead of the long lists.
func readBounds(path string) (found bounds, err error) {
	file, err := os.Open(path)
	if err != nil {
		return found, err
	}
	defer file.Close()
	tokens := json.NewDecoder(file)
	tokens.UseNumber()
	for key := json.Token(nil); found.Unstable == "" || found.LowerBound == ""; {
		token, err := tokens.Token()
		if err != nil {
			return found, fmt.Errorf("reading ccg's result: %w", err)
		}
		if number, ok := token.(json.Number); ok && key == "unstable" {
			found.Unstable = number
		} else if ok && key == "lower_bound" {
			found.LowerBound = number
		}
		key = token
	}
	return found, nil
}

func (b *bench) highs(problem, file string, limit time.Duration) (peerResult, error) {
	hif := b.temporary("instance.hif.json")
	if _, err := b.command("convert", file, "-o", hif).once(); err != nil {
		return peerResult{}, err
	}
	return b.peer(problem, hif, strconv.FormatFloat(limit.Seconds(), 'f', 3, 64))
}
