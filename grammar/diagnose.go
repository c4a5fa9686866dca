package grammar

func (f *File) show(s Span) string { return f.Slice(s) }

func (f *File) diagnoseSyntax(line int) *Error {
	lexemes := lexLine(nil, f.text, f.LineSpan(line))
	_, at := runGrammar(f.text, lexemes)
	for _, l := range lexemes {
		if l.Start == at {
			return &Error{Span: l.Span, Message: "this was not expected here"}
		}
	}
	return &Error{Span: f.LineSpan(line), Message: "this line does not parse"}
}
