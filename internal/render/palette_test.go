package render

import "testing"

func hexPalette(t *testing.T, source string) (values []string) {
	for _, c := range Palette(parse(t, source)) {
		values = append(values, hexOf(c))
	}
	return values
}

func TestPalette(t *testing.T) {
	for source, want := range map[string][]string{
		`colours red = "#123456", b = "#F80"`: {"#123456", "#ff8800"},
		`colours Teal, rebeccapurple`:         {"#008080", "#663399"},
		`colours one, two`:                    {"#0072b2", "#e69f00"},
		`colours one, two, orange`:            {"#0072b2", "#009e73", "#ffa500"},
	} {
		expect(t, source, hexPalette(t, source), want)
	}
}

func TestManyColoursAllDiffer(t *testing.T) {
	seen := map[string]bool{}
	for _, value := range hexPalette(t, lines(100, "colours c<i>")) {
		seen[value] = true
	}
	expect(t, "distinct values", len(seen), 100)
}
