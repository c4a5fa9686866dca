package graph

import (
	"errors"
	"strings"
)

// A Decimal is a number ≥ 0 as it was written, before a graph gives it a
// [Scale]. It rounds and compares exactly at every scale. The zero value is 0.
type Decimal struct {
	whole uint64 // stops at weightLimit
	// fraction holds 18 places. The last is made non-zero if any later one is,
	// which is all that rounding to at most 9 needs to know of them.
	fraction uint64
}

const fractionPlaces = 18

var powersOfTen = func() (p [fractionPlaces + 1]uint64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = 10 * p[i-1]
	}
	return p
}()

var (
	errNotDecimal = errors.New("not a decimal number, such as 2, 0.25 or 1e-3")
	errNegative   = errors.New("a weight cannot be negative")
)

// Whole returns the whole number n as a Decimal.
func Whole(n uint64) Decimal { return Decimal{whole: min(n, weightLimit)} }

// ParseDecimal reads a number such as 2, 0.25, .5, 1e-3 or 1e+06.
func ParseDecimal(text string) (Decimal, error) {
	rest, negative := strings.CutPrefix(text, "-")
	whole, rest := cutDigits(rest)
	var fraction string
	if after, ok := strings.CutPrefix(rest, "."); ok {
		fraction, rest = cutDigits(after)
	}
	exponent, ok := parseExponent(rest)
	if !ok || len(whole)+len(fraction) == 0 {
		return Decimal{}, errNotDecimal
	}

	var d Decimal
	power := len(whole) + exponent
	for _, digits := range [...]string{whole, fraction} {
		for i := range len(digits) {
			power--
			d.addDigit(uint64(digits[i]-'0'), power)
		}
	}
	if negative && d != (Decimal{}) {
		return Decimal{}, errNegative
	}
	return d, nil
}

// addDigit adds digit × 10^power. Digits must come in descending powers.
func (d *Decimal) addDigit(digit uint64, power int) {
	switch {
	case digit == 0:
	case power > fractionPlaces:
		d.whole = weightLimit
	case power >= 0:
		d.whole = min(d.whole+digit*powersOfTen[power], weightLimit)
	case power >= -fractionPlaces:
		d.fraction += digit * powersOfTen[fractionPlaces+power]
	default:
		d.fraction |= 1
	}
}

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return s[:i], s[i:]
}

func parseExponent(s string) (exponent int, ok bool) {
	if s == "" {
		return 0, true
	}
	if s[0] != 'e' && s[0] != 'E' {
		return 0, false
	}
	s, negative := strings.CutPrefix(s[1:], "-")
	if !negative {
		s = strings.TrimPrefix(s, "+")
	}
	digits, rest := cutDigits(s)
	const beyondAnyText = 1 << 27
	for i := range len(digits) {
		exponent = min(10*exponent+int(digits[i]-'0'), beyondAnyText)
	}
	if negative {
		exponent = -exponent
	}
	return exponent, digits != "" && rest == ""
}
