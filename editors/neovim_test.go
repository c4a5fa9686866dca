package editors_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestNeovim starts a headless Neovim on the set-up that the manual shows.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("nvim is not installed")
	}
	dir := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", dir, "../cmd/ccg").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	setUp, file := filepath.Join(dir, "init.lua"), filepath.Join(dir, "my graph.ccg")
	write(t, setUp, documentedSetUp(t))
	write(t, file, "# A conflict at b.\na -- b : red * 2\n\"🦊\" -- b : blue\n")

	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	nvim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", setUp, "-c", "luafile testdata/session.lua", file)
	nvim.Env = append(os.Environ(), "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"),
		"XDG_CONFIG_HOME="+dir, "XDG_DATA_HOME="+dir, "XDG_STATE_HOME="+dir, "XDG_CACHE_HOME="+dir)
	var stderr strings.Builder
	nvim.Stderr = &stderr
	out, err := nvim.Output()

	// Neovim counts columns in bytes, and both from 0.
	const want = `filetype: ccg
opened: conflict-pair at 2:10-11
coloured: b = red
then: unstable-edge
`
	if err != nil || string(out) != want {
		t.Errorf("nvim: %v\n%s\ngot:\n%swant:\n%s", err, &stderr, out, want)
	}
}

func documentedSetUp(t *testing.T) string {
	manual, err := os.ReadFile("../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(manual), "```lua\n")
	lua, _, found := strings.Cut(rest, "```")
	if !found {
		t.Fatal("docs/editors.md has no Lua")
	}
	return lua
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
