package grammar

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// A Span is the bytes of the decoded text from Start up to, but without, End.
type Span struct{ Start, End int }

// Empty reports whether s holds no text. A part that a line lacks is empty.
func (s Span) Empty() bool { return s.Start == s.End }

// An Edit replaces a span with Text.
type Edit struct {
	Span Span
	Text string
}

// A Fix is a change that can be offered to a person. Its edits are in
// ascending order, do not overlap, and all refer to the unchanged text.
type Fix struct {
	Title string
	Edits []Edit
}

// Related is a further place that explains a finding.
type Related struct {
	Span    Span
	Message string
}

// Replace is the edit that writes text in place of whole tokens. It keeps a bare name
// apart from a keyword or comment that quotes could touch, as in pin"a b"=red.
func (f *File) Replace(s Span, text string) Edit {
	before, _ := utf8.DecodeLastRuneInString(f.text[:s.Start])
	first, _ := utf8.DecodeRuneInString(cmp.Or(text, f.text[s.End:]))
	last, _ := utf8.DecodeLastRuneInString(cmp.Or(text, f.text[:s.Start]))
	if isWordRune(before) && isWordRune(first) {
		text = " " + text
	}
	if isWordRune(last) && s.End < len(f.text) && startsComment(f.text, s.End) {
		text += " "
	}
	return Edit{s, text}
}

// Apply returns text with the edits made. They must be ordered as in a [Fix].
func Apply(text string, edits ...Edit) string {
	size := len(text)
	for _, e := range edits {
		size += len(e.Text) - (e.Span.End - e.Span.Start)
	}
	var out strings.Builder
	out.Grow(size)
	done := 0
	for _, e := range edits {
		out.WriteString(text[done:e.Span.Start])
		out.WriteString(e.Text)
		done = e.Span.End
	}
	out.WriteString(text[done:])
	return out.String()
}
