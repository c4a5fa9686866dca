package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"
)

const manual = "../../docs/cli.md"

// TestManualShowsRealOutput replays the console blocks in order, in one folder.
// "$ cat FILE" makes the file that it shows, or copies the project's own.
// CCG_UPDATE=1 rewrites the manual.
func TestManualShowsRealOutput(t *testing.T) {
	for _, page := range []string{"../README.md", "cli.md", "certificates.md", "formats.md", "generators.md", "stats.md"} {
		t.Run(page, func(t *testing.T) { replayPage(t, page) })
	}
}

func replayPage(t *testing.T, page string) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(root, "docs", page)
	shown := string(readFile(t, path))
	t.Chdir(t.TempDir())
	replayed := regexp.MustCompile("(?m)^\\$ .*\n(?:(?:[^$`\n].*)?\n)*").ReplaceAllStringFunc(shown, func(step string) string {
		command, output, _ := strings.Cut(step, "\n")
		words := strings.Fields(command)[1:]
		if words[0] == "cat" {
			if example, err := os.ReadFile(filepath.Join(root, words[1])); err == nil {
				output = string(example)
			}
			if err := os.MkdirAll(filepath.Dir(words[1]), 0o700); err != nil {
				t.Fatal(err)
			}
			writeFile(t, words[1], []byte(output))
			return command + "\n" + output
		}
		var screen strings.Builder
		if run(words[1:], &screen, &screen) == exitTrouble {
			t.Errorf("%s failed:\n%s", command, &screen)
		}
		return command + "\n" + screen.String()
	})
	if os.Getenv("CCG_UPDATE") != "" {
		writeFile(t, path, []byte(replayed))
	} else if diff := cmp.Diff(shown, replayed); diff != "" {
		t.Errorf("%s has drifted; CCG_UPDATE=1 mends it (-shown +real):\n%s", page, diff)
	}
}

func TestManualCoversEveryCommand(t *testing.T) {
	text := string(readFile(t, manual))
	for _, cmd := range newRootCommand().Commands() {
		if !strings.Contains(text, "`ccg "+cmd.Name()) {
			t.Errorf("%s lacks ccg %s", manual, cmd.Name())
		}
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			// The server's flags are there only because editors pass them.
			if cmd.Name() != "lsp" && !strings.Contains(text, "`--"+flag.Name) {
				t.Errorf("%s lacks ccg %s --%s", manual, cmd.Name(), flag.Name)
			}
		})
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range newRootCommand().Commands() {
		if help := string(ccg(t, exitOK, "help", cmd.Name())); !strings.Contains(help, "Examples:") {
			t.Errorf("ccg %s has none", cmd.Name())
		}
	}
}
