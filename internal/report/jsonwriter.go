package report

import (
	"bufio"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// A jsonWriter streams JSON without reflection, for lists of millions. Each
// method writes the literal text before, such as `, "line": `, and then a value.
type jsonWriter struct{ *bufio.Writer }

func (w jsonWriter) literal(before, value string) {
	w.WriteString(before)
	w.WriteString(value)
}

func (w jsonWriter) number(before string, n int64) {
	w.WriteString(before)
	w.Write(strconv.AppendInt(w.AvailableBuffer(), n, 10))
}

// text also escapes what a terminal would obey, though JSON allows some of it.
func (w jsonWriter) text(before, s string) {
	w.literal(before, `"`)
	done := 0
	for i := 0; i < len(s); {
		if c := s[i]; ' ' <= c && c <= '~' && c != '"' && c != '\\' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if escape := jsonEscape(r); escape != "" {
			w.literal(s[done:i], escape)
			done = i + size
		}
		i += size
	}
	w.literal(s[done:], `"`)
}

func jsonEscape(r rune) string {
	switch {
	case r == '"':
		return `\"`
	case r == '\\':
		return `\\`
	case r == '\n':
		return `\n`
	case r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control):
		return fmt.Sprintf(`\u%04x`, r)
	}
	return ""
}

// A list puts commas between the items of an array or object.
type list struct {
	w       jsonWriter
	indent  string // what starts each item's line, or "" for all on one line
	started bool
}

func (w jsonWriter) open(before, indent string) list {
	w.WriteString(before)
	return list{w: w, indent: indent}
}

func (l *list) next() {
	switch {
	case l.started && l.indent == "":
		l.w.WriteString(", ")
	case l.started:
		l.w.literal(",\n", l.indent)
	case l.indent != "":
		l.w.literal("\n", l.indent)
	}
	l.started = true
}

func (l *list) close(bracket string) {
	if l.started && l.indent != "" {
		l.w.literal("\n", l.indent[len("  "):])
	}
	l.w.WriteString(bracket)
}
