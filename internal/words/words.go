// Package words puts figures into English.
package words

import (
	"strconv"
	"strings"
)

// Number writes n ≥ 0 with a comma between thousands.
func Number(n int) string {
	var out strings.Builder
	digits := strconv.Itoa(n)
	for i, digit := range digits {
		if i > 0 && (len(digits)-i)%3 == 0 {
			out.WriteByte(',')
		}
		out.WriteRune(digit)
	}
	return out.String()
}

// Count writes n with its noun, such as "1 edge" or "2,000 vertices".
func Count(n int, noun string) string {
	if n != 1 {
		noun = plural(noun)
	}
	return Number(n) + " " + noun
}

func plural(noun string) string {
	if stem, ok := strings.CutSuffix(noun, "vertex"); ok {
		return stem + "vertices"
	}
	return noun + "s"
}
