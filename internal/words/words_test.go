package words

import "testing"

func TestCount(t *testing.T) {
	for _, test := range []struct {
		n          int
		noun, want string
	}{
		{0, "edge", "0 edges"},
		{1, "vertex", "1 vertex"},
		{999, "contested vertex", "999 contested vertices"},
		{1000, "edge", "1,000 edges"},
		{123456789, "pair", "123,456,789 pairs"},
	} {
		if got := Count(test.n, test.noun); got != test.want {
			t.Errorf("Count(%d, %q) = %q, want %q", test.n, test.noun, got, test.want)
		}
	}
}
