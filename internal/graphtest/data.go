package graphtest

import (
	"os"
	"path/filepath"
	"testing"
)

// DataPath returns the path of a benchmark file, such as "real/london.ccg", in
// the folder that CCG_DATA names. Without that folder it skips the test.
func DataPath(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("CCG_DATA")
	if root == "" {
		t.Skip("CCG_DATA is not set")
	}
	return filepath.Join(root, filepath.FromSlash(name))
}
