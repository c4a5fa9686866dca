package report

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/fatih/color"

	"github.com/ccg-lang/ccg/checker"
	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/internal/terminal"
)

const (
	fewFindings = 12 // a file with no more than this shows them all
	maxRelated  = 6  // marks beside the main one
)

func writeText(w *bufio.Writer, files iter.Seq[File], opts Options) error {
	var summary summary
	for f := range files {
		shown := f.Findings
		if opts.MaxFindings == Default && f.total() > fewFindings {
			shown = screenful(shown)
		}
		for i := range shown {
			opts.writeFinding(w, f, &shown[i])
			w.WriteByte('\n')
		}
		opts.writeOmitted(w, f, shown)
		summary.add(f)
		if err := w.Flush(); err != nil {
			return err
		}
	}
	summary.write(w, opts)
	return nil
}

// screenful keeps the first findings of each rule: more of them the graver it is.
func screenful(findings []checker.Finding) (shown []checker.Finding) {
	room := [...]int{checker.Error: 10, checker.Warning: 3, checker.Info: 1}
	seen := map[string]int{}
	for _, f := range findings {
		if seen[f.Rule]++; seen[f.Rule] <= room[f.Level] {
			shown = append(shown, f)
		}
	}
	return shown
}

func (p Page) writeFinding(w io.Writer, file File, f *checker.Finding) {
	at := file.Source.Position(f.Span.Start)
	place, kind := fmt.Sprintf("%s:%d:%d:", terminal.Safe(file.Path), at.Line, at.Column), fmt.Sprintf("%s[%s]:", f.Level, f.Rule)
	const indent = "  "
	message := p.wrap(f.Message, terminal.Width(place+" "+kind+" "), len(indent))
	fmt.Fprintln(w, p.Paint(place, color.Bold), p.Paint(kind, color.Bold, levelInk(f.Level)),
		p.Paint(strings.Join(message, "\n"+indent), color.Bold))

	marks := []mark{newMark(file.Source, f.Span, "")}
	marks[0].main = true
	for _, r := range f.Related[:min(len(f.Related), maxRelated)] {
		if r.Span == f.Span && marks[0].label == "" {
			marks[0].label = r.Message
		} else {
			marks = append(marks, newMark(file.Source, r.Span, r.Message))
		}
	}
	x := excerpt{Page: p, w: w, ink: levelInk(f.Level)}
	x.write(marks)
	if rest := len(f.Related) - maxRelated; rest > 0 {
		x.row("", "⋮", p.Paint("and "+Count(rest, "more place"), color.Faint))
	}
	if f.Help != "" {
		margin := x.gutter + len(" = help: ")
		help := strings.Join(p.wrap(f.Help, margin, margin), "\n"+strings.Repeat(" ", margin))
		x.row("", "=", p.Paint("help:", color.Bold)+" "+help)
	}
}

// wrap fits text to a terminal, given where its first and later lines start.
// For a file or a pipe it stays one line, to be searched.
func (p Page) wrap(text string, first, later int) []string {
	if p.Columns == 0 {
		return []string{terminal.Safe(text)}
	}
	return terminal.Wrap(terminal.Safe(text), first-later, p.width()-later)
}

// newMark marks the first line of a span.
func newMark(source *grammar.File, s grammar.Span, label string) mark {
	number := source.LineAt(s.Start)
	line := source.LineSpan(number)
	return mark{
		line: number, text: source.Slice(line), label: label,
		start: min(s.Start, line.End) - line.Start, end: min(s.End, line.End) - line.Start,
	}
}

func (p Page) writeOmitted(w io.Writer, f File, shown []checker.Finding) {
	var parts []string
	for _, count := range f.omitted(shown) {
		parts = append(parts, fmt.Sprintf("%d more %s", count.N, p.Paint(count.Rule, color.Bold, levelInk(count.Level))))
	}
	if parts != nil {
		fmt.Fprintf(w, "%s and %s (--max-findings 0 shows all)\n\n", p.Paint(terminal.Safe(f.Path)+":", color.Bold), strings.Join(parts, ", "))
	}
}

func levelInk(level checker.Level) color.Attribute {
	return [...]color.Attribute{
		checker.Error: color.FgRed, checker.Warning: color.FgYellow, checker.Info: color.FgCyan, checker.Hint: color.Faint,
	}[level]
}
