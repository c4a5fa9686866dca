package terminal

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"Zürich 🦊":          "Zürich 🦊",
		"\x1b[2J":           `\u001b[2J`,
		"a\r\nb\t":          `a\r\nb\t`,
		"\u009b\x7f":        `\u009b\u007f`,
		"\u202eevil\u2028":  `\u202eevil\u2028`,
		"caf\xe9 is \ufffd": `caf\xe9 is ` + "\ufffd",
	} {
		if got := Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
	if got, want := SafeLines("a\a\n\tb"), "a\\u0007\n\tb"; got != want {
		t.Errorf("SafeLines gave %q, want %q", got, want)
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"abc": 3, "🦊": 2, "東京": 4, "e\u0301": 1, "\u1112\u1161\u11ab": 2, "a\u200bb": 2} {
		if got := Width(text); got != want {
			t.Errorf("Width(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestTruncate(t *testing.T) {
	for text, want := range map[string]string{"abcd": "abcd", "abcde": "abc…", "東京": "東京", "東京都": "東…", "a東京": "a東…"} {
		if got := Truncate(text, 4); got != want {
			t.Errorf("Truncate(%q, 4) = %q, want %q", text, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "",
		"one two three four":     "one|two three|four",
		"interminable a b":       "interminable|a b",
		"run `ccg fix a.ccg` ok": "run|`ccg fix a.ccg`|ok",
		"a ` b c d e":            "a ` b|c d e",
		"東京 大阪 京都":               "東京|大阪 京都",
	} {
		if got := strings.Join(Wrap(text, 4, 9), "|"); got != want {
			t.Errorf("Wrap(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestSafeWriterJoinsACharacterCutInTwo(t *testing.T) {
	var screen strings.Builder
	w := SafeWriter{W: &screen}
	for _, b := range []byte("é\t\x1b\r\n🦊") {
		if _, err := w.Write([]byte{b}); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Flush(); err != nil || screen.String() != "é\t\\u001b\n🦊" {
		t.Errorf("got %q, %v", screen.String(), err)
	}
}

func TestProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		after := func(d time.Duration, want string) {
			t.Helper()
			time.Sleep(d)
			synctest.Wait()
			if screen.String() != want {
				t.Errorf("got %q, want %q", screen.String(), want)
			}
			screen.Reset()
		}
		piped := StartProgress(&screen)
		piped.Setf("not on a terminal")
		p := startProgress(&screen)
		p.Setf("solving %s", "\a")
		after(499*time.Millisecond, "")
		after(time.Millisecond, "\r  0.5s  solving \\u0007\x1b[K")
		p.Stop()
		after(time.Second, "\r\x1b[K")
	})
}
