//go:build unix

package main

import (
	_ "embed"
	"encoding/json"
	"os"
	"time"
)

//go:embed peers.py
var peers string

// A peerResult is what peers.py prints. Its time leaves out starting Python and,
// for a solver, reading and modelling the instance.
type peerResult struct {
	bounds
	Finished bool    `json:"finished"`
	Seconds  float64 `json:"seconds"`
	memory   int64
}

func (r peerResult) time() time.Duration { return time.Duration(r.Seconds * float64(time.Second)) }

func (b *bench) peer(args ...string) (result peerResult, err error) {
	output := b.temporary("peer.json")
	spent, err := command{args: append([]string{b.python, "-c", peers}, args...), output: output}.once()
	if err != nil {
		return result, err
	}
	text, err := os.ReadFile(output)
	if err != nil {
		return result, err
	}
	result.memory = spent.memory
	return result, json.Unmarshal(text, &result)
}
