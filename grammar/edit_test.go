package grammar

import (
	"strings"
	"testing"
)

func TestReplaceKeepsNamesApart(t *testing.T) {
	const old = `"x y"`
	for _, c := range []struct{ line, text, want string }{
		{`pin"x y"=red`, `z`, `pin z=red`},
		{`pin"x y"=red`, `"z z"`, `pin"z z"=red`},
		{`a="x y"#note`, `z`, `a=z #note`},
		{`a="x y"//note`, `"z z"`, `a="z z"//note`},
		{`vertex"x y"z`, ``, `vertex z`},
		{`"x y"--b:red`, `z`, `z--b:red`},
	} {
		start := strings.Index(c.line, old)
		if got := Apply(c.line, Parse(c.line).Replace(Span{start, start + len(old)}, c.text)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.line, got, c.want)
		}
	}
}
