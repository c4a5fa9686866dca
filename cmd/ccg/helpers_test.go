package main

import (
	"bytes"
	"os"
	"testing"
)

// ccg runs a command in this process, requires its exit code, and returns its stdout.
func ccg(t *testing.T, want exitCode, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if got := run(args, &stdout, &stderr); got != want {
		t.Fatalf("ccg %v: %v, want %v\n%s", args, got, want, &stderr)
	}
	return stdout.Bytes()
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
